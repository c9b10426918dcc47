//! How many cells of a sweep have each status.

use crate::record::Outcome;
use crate::words::wording::{counted, grouped};

/// The cells of a sweep by status, and their solutions.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Totals {
    by_outcome: [u64; 5],
    pub(super) solutions: u64,
    /// Whether the cells are conductors, and the solutions curves.
    are_of_curves: bool,
}

impl Totals {
    pub(super) fn of_curves() -> Totals {
        Totals {
            are_of_curves: true,
            ..Totals::default()
        }
    }

    pub(super) fn add(&mut self, outcome: Outcome, solutions: u64) {
        self.by_outcome[outcome as usize] += 1;
        self.solutions += solutions;
    }

    pub(super) fn are_all_complete(&self) -> bool {
        self.of(Outcome::Complete) == self.cells()
    }

    /// How many cells have this status.
    pub(super) fn of(&self, outcome: Outcome) -> u64 {
        self.by_outcome[outcome as usize]
    }

    pub(super) fn cells(&self) -> u64 {
        self.by_outcome.iter().sum()
    }

    /// `all complete`, or `7 complete, 2 bounded`.
    pub(super) fn verdicts(&self) -> String {
        let present = Outcome::ALL
            .into_iter()
            .filter(|&outcome| self.of(outcome) > 0);
        let parts = present.map(|outcome| match self.of(outcome) {
            count if count == self.cells() => format!("all {outcome}"),
            count => format!("{} {outcome}", grouped(count)),
        });
        parts.collect::<Vec<_>>().join(", ")
    }
}

impl std::fmt::Display for Totals {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        if self.cells() == 0 {
            return f.write_str("no cells, since no form or no set of primes meets its conditions");
        }
        let verdicts = format!(" ({})", self.verdicts());
        let [cell, solution] = match self.are_of_curves {
            true => ["conductor", "curve"],
            false => ["cell", "solution"],
        };
        write!(
            f,
            "{}{verdicts} with {}",
            counted(self.cells(), cell),
            counted(self.solutions, solution)
        )
    }
}
