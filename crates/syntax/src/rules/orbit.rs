//! When a symmetry of an equation joins two of its solutions.

use crate::terms::PowerTerm;
use thue_mahler_algebra::Int;

/// The same for two solutions exactly when a symmetry joins them.
#[derive(Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Orbit {
    coefficients: Vec<Int>,
    /// For each letter, its base in each term and its value. The names are forgotten.
    letters: Vec<(Vec<Int>, Int)>,
    unknowns: Vec<Int>,
}

const ORDERS: [[usize; 3]; 6] = [
    [0, 1, 2],
    [0, 2, 1],
    [1, 0, 2],
    [1, 2, 0],
    [2, 0, 1],
    [2, 1, 0],
];

impl Orbit {
    /// For up to three terms. A symmetry renames the letters so that the sum of the terms stays the
    /// same or changes its sign. That two terms have the same values is not enough.
    pub(super) fn of_exponents(terms: &[PowerTerm], letters: &[String], values: &[Int]) -> Orbit {
        let arranged = |order: &[usize; 3], sign: i64| {
            let terms = || order.iter().filter_map(|&i| terms.get(i));
            let bases_of = |letter| {
                let base = |term: &PowerTerm| term.bases.get(letter).cloned().unwrap_or(Int::ONE);
                terms().map(base).collect()
            };
            let mut letters = Vec::from_iter(letters.iter().map(bases_of).zip(values.to_vec()));
            letters.sort();
            Orbit {
                coefficients: terms().map(|term| &term.coefficient * sign).collect(),
                letters,
                unknowns: Vec::new(),
            }
        };
        let all = ORDERS
            .iter()
            .flat_map(|order| [1, -1].map(|sign| arranged(order, sign)));
        all.min().expect("there is an order")
    }

    /// Adds numbers that the symmetries keep, and that tell the orbits of the unknowns apart.
    pub(super) fn with(self, unknowns: Vec<Int>) -> Orbit {
        Orbit { unknowns, ..self }
    }
}
