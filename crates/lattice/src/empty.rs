//! Whether a ball holds a lattice point other than 0, decided in exact arithmetic.

use rug::{Integer, Rational};
use thue_mahler_algebra::Int;

/// Whether no non-trivial integer combination of the vectors has squared length at most `square`.
/// It is right for any vectors, and quick for a reduced basis.
///
/// With the Gram matrix G, let dⱼ be its j-th leading minor. Fraction-free elimination leaves rows
/// rⱼ with rⱼⱼ = dⱼ, and the combination with coefficients x has squared length
///
///   Σⱼ (Σ_{i ≥ j} rⱼᵢ xᵢ)² / (dⱼ dⱼ₋₁).
pub fn ball_holds_only_zero(vectors: &[Vec<Int>], square: &Int) -> bool {
    let product = |a: &[Int], b: &[Int]| {
        let mut sum = Int::ZERO;
        a.iter().zip(b).for_each(|(a, b)| sum.add_product(a, b));
        sum.to_gmp()
    };
    // Only the upper triangle is used.
    let row_of = |i: usize| {
        (0..vectors.len())
            .map(|j| {
                if j < i {
                    Integer::new()
                } else {
                    product(&vectors[i], &vectors[j])
                }
            })
            .collect()
    };
    let mut rows: Vec<Vec<Integer>> = (0..vectors.len()).map(row_of).collect();
    let mut denominators = Vec::new();
    let mut previous = Integer::from(1);
    for j in 0..rows.len() {
        let (done, rest) = rows.split_at_mut(j + 1);
        let pivot = &done[j];
        if pivot[j] == 0 {
            // The vectors are dependent, so some combination has length 0.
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
    let square = square.to_gmp();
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
