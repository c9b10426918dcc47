//! The cells of a sweep that lists curves: conductors, in ascending order.

use thue_mahler_algebra::Int;
use thue_mahler_curves::Conductors;
use thue_mahler_ingest::Tables;
use thue_mahler_solver::{Method, Options};
use thue_mahler_syntax::Ranges;

/// The conductors of a sweep.
#[derive(Debug)]
pub(crate) enum Wanted {
    Ranges(Ranges),
    /// Every number that these primes can make. Their equations are solved once, and are journalled.
    GoodOutside(Vec<u64>),
}

/// A rough time for one conductor below 10⁶, and for each curve that is written.
const SECONDS_PER_CONDUCTOR: f64 = 0.05;

const SECONDS_PER_CURVE: f64 = 7e-6;

impl Wanted {
    /// Those at the positions `first`, `first + step`, and so on.
    pub(crate) fn cells(&self, first: u64, step: u64) -> Box<dyn Iterator<Item = Int> + Send + '_> {
        match self {
            Wanted::GoodOutside(primes) => {
                let all = Conductors::good_outside(primes).all();
                let all = all.expect("the primes were checked").into_iter();
                Box::new(all.skip(first as usize).step_by(step as usize))
            }
            Wanted::Ranges(ranges) => Box::new(ranges.every(first, step)),
        }
    }

    /// The number of cells, or `u64::MAX` if it is more.
    pub(crate) fn count(&self) -> u64 {
        match self {
            Wanted::GoodOutside(_) => self.cells(0, 1).count() as u64,
            Wanted::Ranges(ranges) => ranges.count().to().unwrap_or(u64::MAX),
        }
    }

    /// How many of them the table covers, and a rough time for them all on one thread.
    pub(crate) fn forecast(&self, tables: &Tables, options: &Options) -> (u64, f64) {
        let (limit, uses_table) = (
            Int::from(tables.covered_below()),
            options.method != Method::Lattice,
        );
        let covered = self
            .cells(0, 1)
            .take_while(|n| uses_table && *n < limit)
            .count() as u64;
        match self {
            Wanted::Ranges(_) => (
                covered,
                (self.count() - covered) as f64 * SECONDS_PER_CONDUCTOR,
            ),
            // The curves grow about eightfold with each prime.
            Wanted::GoodOutside(primes) => {
                let seconds = 20.0 * 8f64.powi(primes.len() as i32) * SECONDS_PER_CURVE;
                (if covered == self.count() { covered } else { 0 }, seconds)
            }
        }
    }

    /// What the results depend on.
    pub(crate) fn identity(&self) -> String {
        match self {
            Wanted::Ranges(ranges) => format!("conductors {:?}", ranges.ends()),
            Wanted::GoodOutside(primes) => format!("good outside {primes:?}"),
        }
    }
}
