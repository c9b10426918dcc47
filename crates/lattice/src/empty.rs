//! Whether a ball holds a lattice point other than 0, decided in exact arithmetic.

use rug::{Integer, Rational};
use thue_mahler_algebra::{Int, dot};

/// A coarse form keeps this many bits of the squared radius.
const COARSE_BITS: u32 = 64;

/// The integer vectors at which a quadratic form is at most `square`.
pub struct Quadratic {
    /// The upper triangle of its matrix G. What is below is not used.
    rows: Vec<Vec<Integer>>,
    square: Integer,
}

impl Quadratic {
    /// The combinations of the vectors that have squared length at most `square`.
    pub fn of(vectors: &[Vec<Int>], square: &Int) -> Quadratic {
        let entry = |i: usize, j: usize| match j < i {
            true => Integer::new(),
            false => dot(&vectors[i], &vectors[j]).to_gmp(),
        };
        let row = |i: usize| (0..vectors.len()).map(|j| entry(i, j)).collect();
        Quadratic {
            rows: (0..vectors.len()).map(row).collect(),
            square: square.to_gmp(),
        }
    }

    /// The other coefficients of its points, when the first `count` may be any real numbers. If that holds
    /// only 0, then every point is a combination of the first `count` vectors.
    pub fn without_first(self, count: usize) -> Quadratic {
        // By Bareiss's elimination, the rows are the Schur complement times the leading minor.
        let (mut rows, mut minor) = (self.rows, Integer::from(1));
        for _ in 0..count {
            let first = &rows[0];
            let entry = |i: usize, j: usize| match j < i {
                true => Integer::new(),
                false => (Integer::from(&first[0] * &rows[i][j]) - &first[i] * &first[j])
                    .div_exact(&minor),
            };
            let row = |i: usize| (1..first.len()).map(|j| entry(i, j)).collect();
            let rest = (1..first.len()).map(row).collect();
            // After a minor of 0 every entry is 0, and that set holds everything.
            (minor, rows) = (first[0].clone().max(Integer::from(1)), rest);
        }
        Quadratic {
            rows,
            square: self.square * minor,
        }
    }

    /// A slightly larger set, whose numbers are short. Rounding moves each entry by less than 1, and so
    /// the form by less than n |x|², which is taken off.
    pub fn coarser(mut self) -> Quadratic {
        let (dropped, size) = (
            self.square.significant_bits().saturating_sub(COARSE_BITS),
            self.rows.len(),
        );
        for (i, row) in self.rows.iter_mut().enumerate().filter(|_| dropped > 0) {
            row.iter_mut().for_each(|entry| *entry >>= dropped);
            row[i] -= size;
        }
        // The form takes integer values.
        self.square >>= dropped;
        self
    }

    /// Whether it holds no point but 0. It is right for any form, and quick for a reduced one.
    ///
    /// Let dⱼ be the j-th leading minor of G. Fraction-free elimination leaves rows rⱼ with rⱼⱼ = dⱼ, and
    /// the form is
    ///
    ///   Σⱼ (Σ_{i ≥ j} rⱼᵢ xᵢ)² / (dⱼ dⱼ₋₁).
    pub fn holds_only_zero(self) -> bool {
        let Quadratic { mut rows, square } = self;
        let mut denominators = Vec::new();
        let mut previous = Integer::from(1);
        for j in 0..rows.len() {
            let (done, rest) = rows.split_at_mut(j + 1);
            let pivot = &done[j];
            if pivot[j] <= 0 {
                // The form is not positive, as when the vectors are dependent.
                return false;
            }
            for (i, row) in (j + 1..).zip(rest) {
                for (entry, above) in row.iter_mut().zip(pivot).skip(i) {
                    *entry *= &pivot[j];
                    *entry -= &pivot[i] * above;
                    entry.div_exact_mut(&previous);
                }
            }
            denominators.push(previous * &pivot[j]);
            previous = pivot[j].clone();
        }
        // The last non-zero coefficient, at place j, alone adds at least dⱼ / dⱼ₋₁.
        let may_be_last = |&j: &usize| {
            Integer::from(rows[j][j].square_ref()) <= Integer::from(&square * &denominators[j])
        };
        let Some(last) = (0..rows.len()).rfind(may_be_last) else {
            return true;
        };
        let mut search = Search {
            rows: &rows,
            denominators: &denominators,
            coefficients: vec![Integer::new(); last + 1],
        };
        !search.finds_a_point(last + 1, square.into())
    }
}

struct Search<'a> {
    rows: &'a [Vec<Integer>],
    denominators: &'a [Integer],
    coefficients: Vec<Integer>,
}

impl Search<'_> {
    /// Whether the first `open` coefficients can be chosen so that their terms add up to at most
    /// `room`, and not all coefficients are 0.
    fn finds_a_point(&mut self, open: usize, room: Rational) -> bool {
        let Some(j) = open.checked_sub(1) else {
            return self.coefficients.iter().any(|x| *x != 0);
        };
        let row = &self.rows[j];
        let offset: Integer = (open..self.coefficients.len())
            .map(|i| Integer::from(&row[i] * &self.coefficients[i]))
            .sum();
        // The term grows in each direction from here.
        let below_centre = Integer::from(-&offset).div_rem_floor(row[j].clone()).0;
        for (mut x, step) in [(below_centre.clone(), -1), (below_centre + 1, 1)] {
            loop {
                let term = Rational::from((
                    (Integer::from(&row[j] * &x) + &offset).square(),
                    &self.denominators[j],
                ));
                if term > room {
                    break;
                }
                self.coefficients[j] = x.clone();
                if self.finds_a_point(j, room.clone() - term) {
                    return true;
                }
                x += step;
            }
        }
        false
    }
}
