//! How long work is watched, stopped, remembered and shared.

use crate::Listing;
use thue_mahler_algebra::{Family, Int, Point};

/// Watches the methods, and may stop them or stand in for them. `()` does none of these.
pub trait Supervisor: Sync {
    /// The result of the same task, if it is known already.
    fn recall(&self, _task: &Task) -> Option<Searched> {
        None
    }
    /// Whether it knows the result of any task at all.
    fn remembers(&self) -> bool {
        false
    }
    /// Whether to do a piece of a long task that is not known already.
    fn takes(&self, _piece: Piece) -> bool {
        true
    }
    /// A stage is about to start.
    fn started(&self, _stage: &Stage) {}
    /// About this fraction of the stage is done.
    fn advanced(&self, _fraction: f64) {}
    /// Whether to stop now. Once it says so, it must always say so.
    fn is_cancelled(&self) -> bool {
        false
    }
    /// A task is done.
    fn finished(&self, _task: &Task, _searched: &Searched) {}
}

impl Supervisor for () {}

/// The same supervisor, but it only says whether to stop. It hears no progress, and remembers nothing.
pub(crate) struct Quiet<'a>(pub(crate) &'a dyn Supervisor);

impl Supervisor for Quiet<'_> {
    fn is_cancelled(&self) -> bool {
        self.0.is_cancelled()
    }
}

/// A proof or a piece is recalled only under the same epoch. Raise it when a fault in the proof is
/// mended, or when a piece comes to stand for other points than it did.
pub const PROOF_EPOCH: u32 = 1;

/// Work whose result depends on nothing but what is named here.
#[derive(Clone, Copy, Debug)]
pub struct Task<'a> {
    /// The equation.
    pub family: &'a Family,
    /// Its set S.
    pub primes: &'a [u64],
    /// What is done with it.
    pub job: Job<'a>,
}

/// The kinds of task.
#[derive(Clone, Copy, Debug)]
pub enum Job<'a> {
    /// A search, to this height or to the default one.
    Search(Option<&'a Int>),
    /// The lattice proof. Its result holds the proved height, and every solution.
    Proof {
        /// The seconds that it was allowed, since with fewer it might not have been made.
        allowance: f64,
        /// How it listed the solutions.
        listing: Listing,
    },
    /// The same from an older journal, which says only whether the work was limited.
    OlderProof(bool),
    /// A piece of either. Its result holds points that may be solutions.
    Piece(Piece),
}

/// One of the pieces into which long work is split.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Piece {
    /// A hash of the split, so that pieces of different splits are never joined.
    pub split: u128,
    /// Counted from 0.
    pub number: usize,
    /// How many there are.
    pub count: usize,
}

/// What is about to start.
#[derive(Clone, Debug)]
pub struct Stage {
    /// What it does.
    pub activity: Activity,
    /// A rough time on one thread, or 0 if there is no estimate.
    pub seconds: f64,
}

/// The kinds of stage.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Activity {
    /// Finding S-units.
    Units,
    /// Reducing the bound on the height.
    Reduction,
    /// Searching up to this height.
    Search(Int),
    /// Enumerating in the group of S-units.
    Sieve,
    /// Listing the classes of forms with some invariants.
    Forms,
    /// Solving so many equations at once.
    Equations(usize),
}

/// What a task found.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Searched {
    /// The height that was finished, if any was.
    pub height: Option<Int>,
    /// Sorted. Every solution up to that height, and any higher ones that were met on the way.
    pub points: Vec<Point>,
}
