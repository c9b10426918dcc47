//! One form's counts for S = S0 ∪ {p}, as p grows.

use super::stored_count::Count;
use crate::document::Span;
use crate::record::Outcome;
use std::collections::BTreeMap;

/// The primes in one residue class.
#[derive(Default)]
pub(super) struct Class {
    pub(super) now: Average,
    has_partial: bool,
    /// The running average, at ever wider steps.
    pub(super) history: Vec<Average>,
    /// For each count, and whether it is proved, the primes that have it, at ever wider steps.
    pub(super) dots: BTreeMap<(u64, bool), Vec<u64>>,
}

impl Class {
    /// The weakest status among its cells.
    pub(super) fn outcome(&self) -> Outcome {
        match self.now.unproved {
            0 => Outcome::Complete,
            _ if self.has_partial => Outcome::Partial,
            _ => Outcome::Bounded,
        }
    }
}

/// The mean number of solutions over the primes of a class up to `last`.
#[derive(Clone, Copy, Default)]
pub(super) struct Average {
    pub(super) last: u64,
    pub(super) primes: u64,
    sum: u64,
    pub(super) unproved: u64,
}

impl Average {
    pub(super) fn value(self) -> f64 {
        self.sum as f64 / self.primes as f64
    }
}

pub(super) struct Series {
    pub(super) coefficients: String,
    pub(super) multiplier: String,
    pub(super) ending: String,
    pub(super) form: Span,
    /// S0.
    pub(super) base: Vec<u64>,
    /// The most solutions of S0 that any cell has, and whether some cell proves that.
    pub(super) base_solutions: (u64, bool),
    pub(super) modulus: u64,
    /// Those coprime to the modulus.
    pub(super) classes: BTreeMap<u64, Class>,
    /// The first cells, as p, the number of solutions and the status.
    pub(super) cells: Vec<(u64, u64, Outcome)>,
    pub(super) cell_count: u64,
    /// The latest p.
    pub(super) last: u64,
    /// The first primes at which there are new solutions, with how many, and the number of the cell.
    pub(super) exceptional: Vec<(u64, u64, Outcome, u64)>,
    pub(super) exceptional_count: u64,
}

impl Series {
    pub(super) fn new(row: &Count, form: Span, p: u64, modulus: u64) -> Series {
        Series {
            coefficients: row.coefficients.into(),
            multiplier: row.multiplier().into(),
            ending: row.ending.into(),
            form,
            base: row.primes().filter(|&q| q != p).collect(),
            base_solutions: (0, false),
            modulus,
            classes: BTreeMap::new(),
            cells: Vec::new(),
            cell_count: 0,
            last: p,
            exceptional: Vec::new(),
            exceptional_count: 0,
        }
    }

    /// Adds the cell of `p`, which is cell `number` of the sweep. At most `show` are kept.
    pub(super) fn add(&mut self, row: &Count, p: u64, number: u64, show: usize) {
        (self.cell_count, self.last) = (self.cell_count + 1, p);
        self.exceptional_count += u64::from(row.new > 0);
        let is_proved = row.outcome == Outcome::Complete;
        let (found, was_proved) = self.base_solutions;
        self.base_solutions = (
            found.max(row.solutions.saturating_sub(row.new)),
            was_proved || is_proved,
        );
        if self.cells.len() < show {
            self.cells.push((p, row.solutions, row.outcome));
        }
        if row.new > 0 && self.exceptional.len() < show {
            self.exceptional.push((p, row.new, row.outcome, number));
        }
        if !row.outcome.has_count() || self.modulus.is_multiple_of(p) {
            return;
        }
        let class = self.classes.entry(p % self.modulus).or_default();
        class.has_partial |= row.outcome == Outcome::Partial;
        let Average {
            primes,
            sum,
            unproved,
            ..
        } = class.now;
        class.now = Average {
            last: p,
            primes: primes + 1,
            sum: sum + row.solutions,
            unproved: unproved + u64::from(!is_proved),
        };
        if show > 0 {
            // On a logarithmic axis, a step of a few per cent is about the size of a dot.
            let is_far = |previous: u64| p > previous + previous / 24;
            if class
                .history
                .last()
                .is_none_or(|average| is_far(average.last))
            {
                class.history.push(class.now);
            }
            let dots = class.dots.entry((row.solutions, is_proved)).or_default();
            if dots.last().is_none_or(|&previous| is_far(previous)) {
                dots.push(p);
            }
        }
    }

    /// Ends each history with the final average.
    pub(super) fn close(&mut self) {
        for class in self.classes.values_mut() {
            class
                .history
                .pop_if(|average| average.last == class.now.last);
            class.history.push(class.now);
        }
    }
}
