//! Long work in pieces, each of which is remembered when it is done, and may be done elsewhere.

use crate::work::pile::Pile;
use crate::work::supervisor::{Job, Piece, Searched, Supervisor, Task};
use rayon::prelude::*;
use std::hash::Hash;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use thue_mahler_algebra::{Family, Int, Point};
use xxhash_rust::xxh3::Xxh3;

/// Work of fewer seconds than this is one piece, and is not remembered.
const SPLIT_FROM: f64 = 4.0;

const SECONDS_PER_PIECE: f64 = 0.25;
const MOST_PIECES: usize = 4096;

/// A piece holds about this many items, from all over the list, so that pieces are alike in size.
pub(crate) const ITEMS_PER_PIECE: usize = 4;

/// Into how many pieces work of this many seconds is split.
pub(crate) fn count_for(seconds: f64) -> usize {
    if seconds < SPLIT_FROM {
        1
    } else {
        ((seconds / SECONDS_PER_PIECE) as usize).min(MOST_PIECES)
    }
}

/// The points that some work found, and whether all of it was done.
pub(crate) struct Gathered {
    pub(crate) points: Vec<Point>,
    pub(crate) is_whole: bool,
}

/// Items that together cover an equation, dealt into pieces.
pub(crate) struct Split<'a, T> {
    family: &'a Family,
    primes: &'a [u64],
    items: &'a [T],
    count: usize,
    hash: u128,
}

impl<'a, T: Hash + Sync> Split<'a, T> {
    /// `context` is whatever else the meaning of an item depends on.
    pub(crate) fn new(
        family: &'a Family,
        primes: &'a [u64],
        context: impl Hash,
        items: &'a [T],
        count: usize,
    ) -> Split<'a, T> {
        let mut hasher = Xxh3::new();
        (context, items).hash(&mut hasher);
        Split {
            family,
            primes,
            items,
            count,
            hash: hasher.digest128(),
        }
    }

    fn pieces(&self) -> impl Iterator<Item = Piece> {
        let (split, count) = (self.hash, self.count);
        (0..count).map(move |number| Piece {
            split,
            number,
            count,
        })
    }

    fn task(&self, piece: Piece) -> Task<'a> {
        Task {
            family: self.family,
            primes: self.primes,
            job: Job::Piece(piece),
        }
    }

    /// Whether any piece is known.
    pub(crate) fn was_begun(&self, supervisor: &dyn Supervisor) -> bool {
        self.pieces()
            .any(|piece| supervisor.recall(&self.task(piece)).is_some())
    }

    /// Recalls or does each piece.
    pub(crate) fn run(
        &self,
        supervisor: &dyn Supervisor,
        work: impl Fn(&T) -> Gathered + Sync,
    ) -> Gathered {
        let (pile, mut own, mut is_whole) = (Pile::default(), Vec::new(), true);
        for piece in self.pieces() {
            match supervisor.recall(&self.task(piece)) {
                Some(searched) => pile.add(searched.points),
                None if supervisor.takes(piece) => own.push(piece),
                None => is_whole = false,
            }
        }
        let done = AtomicUsize::new(0);
        let do_piece = |&piece: &Piece| {
            let items = self.items.par_iter().skip(piece.number).step_by(self.count);
            let gathered = Gathered::join(items.map(&work).collect());
            if gathered.is_whole {
                supervisor.finished(
                    &self.task(piece),
                    &Searched {
                        height: Some(Int::ZERO),
                        points: gathered.points.clone(),
                    },
                );
                supervisor.advanced((done.fetch_add(1, Relaxed) + 1) as f64 / own.len() as f64);
            }
            pile.add(gathered.points);
        };
        own.iter().par_bridge().for_each(do_piece);
        Gathered {
            points: pile.into_points(),
            is_whole: is_whole && done.into_inner() == own.len(),
        }
    }
}

impl Gathered {
    /// The points come sorted and distinct, so the order of the parts does not show.
    pub(crate) fn join(parts: Vec<Gathered>) -> Gathered {
        let is_whole = parts.iter().all(|part| part.is_whole);
        let mut points: Vec<Point> = parts.into_iter().flat_map(|part| part.points).collect();
        points.par_sort_unstable();
        points.dedup();
        Gathered { points, is_whole }
    }
}
