//! The LLL algorithm in doubles. It only makes things fast: whatever the doubles do, each change of
//! basis is applied exactly, and the points stay the same.
//!
//! A pass works on the Gram-Schmidt coefficients for as long as they are accurate, and collects its
//! changes in a small matrix. Then the exact basis is changed, and the next pass starts from it.

use crate::Lattice;
use crate::linear::{Gauge, Linear, dot, subtract};
use thue_mahler_algebra::Int;

/// Lovász's constant.
const DELTA: f64 = 0.9;

/// Rounding makes 1/2 itself unattainable.
const LARGEST_COEFFICIENT: f64 = 0.51;

/// The entries of the matrix of a pass, and so their products, fit in a word.
const LARGEST_ENTRY: i64 = 1 << 30;

/// A pass ends when cancellation has cost a vector this factor of its accuracy.
const MOST_CANCELLATION: f64 = (1u64 << 38) as f64;

/// A component below this share of a vector is left alone, since it may be nothing but rounding.
const NEGLIGIBLE: f64 = 1.0 / (1u64 << 30) as f64;

/// Each pass gains many bits, so this is never met unless the doubles overflow.
const MOST_PASSES: usize = 5000;

impl Lattice {
    /// Makes the basis nearly orthogonal for the coordinates `gauges`, and brings the origin near to
    /// their centre. Returns the squared length of each vector's part that is orthogonal to those
    /// before it.
    pub fn reduce(&mut self, gauges: &[Gauge]) -> Vec<f64> {
        self.reduced_shape(gauges).squares
    }

    /// The same, with the angles of the new basis too.
    pub fn reduced_shape(&mut self, gauges: &[Gauge]) -> Shape {
        let mut pass = Pass::new(self, gauges);
        for _ in 0..MOST_PASSES {
            let is_finished = pass.run(self);
            pass.apply(self);
            if is_finished {
                break;
            }
            pass = Pass::new(self, gauges);
        }
        pass.squares.truncate(self.rank());
        Shape {
            squares: pass.squares,
            mu: pass.mu,
        }
    }
}

/// The Gram-Schmidt form of a reduced basis.
#[derive(Clone, Debug, Default)]
pub struct Shape {
    /// The squared length of each vector's part that is orthogonal to those before it.
    pub squares: Vec<f64>,
    /// As in [`Pass`].
    mu: Vec<f64>,
}

impl Shape {
    /// Coordinates of the combinations of the basis, with short coefficients, in which they have about
    /// their true lengths. Each is a form, and log₂ of its scale.
    pub fn coordinates(&self) -> Vec<(Linear, f64)> {
        const BITS: i32 = 16;
        let rank = self.squares.len();
        let along = |j: usize| {
            let coefficient = |i: usize| match self.mu[i * (rank + 1) + j] {
                _ if i == j => 1.0,
                // A larger one was left as negligible.
                mu if i > j && mu.abs() < 1.0 => mu,
                _ => 0.0,
            };
            let form = (0..rank).map(|i| Int::from((coefficient(i) * f64::from(1 << BITS)) as i64));
            (
                form.collect(),
                libm::log2(self.squares[j]) / 2.0 - f64::from(BITS),
            )
        };
        (0..rank).map(along).collect()
    }
}

/// The rows are the basis and then the origin.
struct Pass {
    rows: usize,
    /// `mu[i · rows + j]` is the coefficient of row i along the orthogonal part of row j < i.
    mu: Vec<f64>,
    /// The squared lengths of those parts.
    squares: Vec<f64>,
    /// The length of each row when the pass began.
    lengths: Vec<f64>,
    /// The rows, in terms of the exact ones.
    matrix: Vec<i64>,
    has_changed: bool,
}

fn identity(rows: usize) -> Vec<i64> {
    (0..rows * rows)
        .map(|i| i64::from(i % (rows + 1) == 0))
        .collect()
}

impl Pass {
    fn new(lattice: &Lattice, gauges: &[Gauge]) -> Pass {
        let (rows, width) = (lattice.rank() + 1, gauges.len());
        let mut pass = Pass {
            rows,
            mu: vec![0.0; rows * rows],
            squares: Vec::with_capacity(rows),
            lengths: Vec::with_capacity(rows),
            matrix: identity(rows),
            has_changed: false,
        };
        let mut parts: Vec<f64> = Vec::with_capacity(rows * width);
        for (i, vector) in lattice.rows().enumerate() {
            let is_origin = i == rows - 1;
            parts.extend(
                gauges
                    .iter()
                    .map(|gauge| gauge.of(vector) - if is_origin { gauge.centre } else { 0.0 }),
            );
            let (before, own) = parts.split_at_mut(i * width);
            let square = dot(own, own);
            for (j, other) in before.chunks_exact(width.max(1)).enumerate() {
                pass.mu[i * rows + j] = dot(own, other) / pass.squares[j];
                subtract(own, pass.mu[i * rows + j], other);
            }
            // Below this, what is left is rounding.
            let floor = square * f64::EPSILON * f64::EPSILON + f64::MIN_POSITIVE;
            pass.squares.push(dot(own, own).max(floor));
            pass.lengths.push(square.sqrt());
        }
        pass
    }

    /// Says whether it got to the end before its accuracy ran out.
    fn run(&mut self, lattice: &mut Lattice) -> bool {
        let origin = self.rows - 1;
        let mut k = 1;
        while k < origin {
            if !self.shorten(k, lattice) {
                return false;
            }
            let mu = self.mu[k * self.rows + k - 1];
            if self.squares[k] < (DELTA - mu * mu) * self.squares[k - 1] {
                self.swap(k);
                k = (k - 1).max(1);
            } else {
                k += 1;
            }
        }
        // The origin may lie in the span, so its accuracy is measured against the region's size, 1.
        self.squares[origin] = self.squares[origin].max(1.0);
        self.shorten(origin, lattice)
    }

    /// Subtracts the earlier rows from row k, and says whether it is still accurate.
    fn shorten(&mut self, k: usize, lattice: &mut Lattice) -> bool {
        let (rows, mut has_moved, mut is_accurate) = (self.rows, false, true);
        // The square of the part of the row that stays. Its rounding blurs all that is far smaller.
        let mut staying = self.squares[k];
        for j in (0..k).rev() {
            let mu = self.mu[k * rows + j];
            let along = mu * mu * self.squares[j];
            let is_worth_it =
                mu.abs() > LARGEST_COEFFICIENT && along > NEGLIGIBLE * NEGLIGIBLE * staying;
            if !is_worth_it || !mu.is_finite() {
                staying += along;
                continue;
            }
            let multiple = nearest(mu);
            staying += (mu - multiple) * (mu - multiple) * self.squares[j];
            let (before, own) = self.mu.split_at_mut(k * rows);
            subtract(&mut own[..j], multiple, &before[j * rows..][..j]);
            own[j] -= multiple;
            if !self.record(k, multiple, j) {
                self.apply(lattice);
                lattice.add_to_row(k, &Int::from_f64(-multiple), j);
                is_accurate = false;
            }
            has_moved = true;
        }
        if has_moved && is_accurate {
            let terms = self.matrix[k * rows..][..rows].iter().zip(&self.lengths);
            let cancelled: f64 = terms
                .map(|(&multiple, length)| multiple.abs() as f64 * length)
                .sum();
            is_accurate =
                cancelled * cancelled <= MOST_CANCELLATION * MOST_CANCELLATION * self.squares[k];
        }
        is_accurate
    }

    /// Subtracts a multiple of row j from row k in the matrix, unless an entry would grow too large.
    fn record(&mut self, k: usize, multiple: f64, j: usize) -> bool {
        if multiple.abs() > LARGEST_ENTRY as f64 {
            return false;
        }
        let (multiple, rows) = (multiple as i64, self.rows);
        let (before, own) = self.matrix.split_at_mut(k * rows);
        let (own, other) = (&mut own[..rows], &before[j * rows..][..rows]);
        // Every entry is at most 2³⁰, so nothing wraps.
        let mut sizes = 0;
        for (own, other) in own.iter_mut().zip(other) {
            *own = own.wrapping_sub(multiple.wrapping_mul(*other));
            sizes |= own.unsigned_abs();
        }
        if sizes >= LARGEST_ENTRY as u64 {
            own.iter_mut()
                .zip(other)
                .for_each(|(own, other)| *own += multiple * other);
            return false;
        }
        self.has_changed = true;
        true
    }

    /// Exchanges rows k − 1 and k (Cohen, A Course in Computational Algebraic Number Theory, 2.6.3).
    fn swap(&mut self, k: usize) {
        let rows = self.rows;
        let (before, own) = self.matrix.split_at_mut(k * rows);
        before[(k - 1) * rows..].swap_with_slice(&mut own[..rows]);
        let (before, own) = self.mu.split_at_mut(k * rows);
        before[(k - 1) * rows..][..k - 1].swap_with_slice(&mut own[..k - 1]);

        let mu = self.mu[k * rows + k - 1];
        let first = self.squares[k] + mu * mu * self.squares[k - 1];
        let share = self.squares[k - 1] / first;
        self.mu[k * rows + k - 1] = mu * share;
        self.squares[k] *= share;
        self.squares[k - 1] = first;
        for later in self.mu[(k + 1) * rows..].chunks_exact_mut(rows) {
            let along_second = later[k];
            later[k] = later[k - 1] - mu * along_second;
            later[k - 1] = along_second + mu * share * later[k];
        }
        self.has_changed = true;
    }

    fn apply(&mut self, lattice: &mut Lattice) {
        if std::mem::take(&mut self.has_changed) {
            lattice.transform(&std::mem::replace(&mut self.matrix, identity(self.rows)));
        }
    }
}

/// `f64::round` is a call into the C library on most processors.
#[inline]
fn nearest(value: f64) -> f64 {
    const ROUNDER: f64 = (3u64 << 51) as f64;
    if value.abs() < ROUNDER / 4.0 {
        (value + ROUNDER) - ROUNDER
    } else {
        value.trunc()
    }
}
