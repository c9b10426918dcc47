//! A lattice in the plane with exact coordinates, and its points in a rectangle.
//!
//! Floats choose the changes of basis, in batches as in Lehmer's gcd, but each is applied exactly.
//! So whatever the floats do, the result is a basis of the same lattice.

use rug::{Assign, Integer};

/// The values of one linear form on the two vectors of a basis.
#[derive(Clone, Default)]
pub(super) struct Pair(pub(super) [Integer; 2]);

/// A change of basis.
#[derive(Clone, Copy)]
pub(super) enum Change {
    /// Each row gives a new vector.
    Matrix([[i64; 2]; 2]),
    /// Subtracts `quotient` · 2^`shift` times one vector from the other one, `long`.
    Subtract {
        long: usize,
        quotient: i64,
        shift: u32,
    },
}

impl Pair {
    pub(super) fn copy(&mut self, other: &Pair) {
        self.0[0].assign(&other.0[0]);
        self.0[1].assign(&other.0[1]);
    }

    /// The value at i b1 + j b2.
    #[inline]
    pub(super) fn at(&self, [i, j]: [i64; 2], value: &mut Integer) {
        value.assign(&self.0[0] * i);
        *value += &self.0[1] * j;
    }

    #[inline]
    pub(super) fn change(&mut self, change: Change, spare: &mut Pair) {
        match change {
            Change::Matrix(rows) => {
                self.at(rows[0], &mut spare.0[0]);
                self.at(rows[1], &mut spare.0[1]);
                std::mem::swap(self, spare);
            }
            Change::Subtract {
                long,
                quotient,
                shift,
            } => {
                spare.0[0].assign(&self.0[1 - long] * quotient);
                spare.0[0] <<= shift;
                self.0[long] -= &spare.0[0];
            }
        }
    }
}

/// mantissa · 2^exponent, within a relative 2⁻⁵² and never larger than the true value.
#[derive(Clone, Copy)]
pub(super) struct Float {
    /// Zero, or of size in [1/2, 1).
    pub(super) mantissa: f64,
    pub(super) exponent: i32,
}

impl Float {
    #[inline]
    pub(super) fn of(n: &Integer) -> Float {
        match n.to_f64_exp() {
            (_, 0) => Float {
                mantissa: 0.0,
                exponent: i32::MIN / 8,
            },
            (mantissa, exponent) => Float {
                mantissa,
                exponent: exponent as i32,
            },
        }
    }

    /// log₂ of its size.
    #[inline]
    pub(super) fn log2(self) -> f64 {
        libm::log2(self.mantissa.abs()) + f64::from(self.exponent)
    }
}

/// 2^exponent, kept between 2⁻⁵⁰⁰ and 2⁵⁰⁰.
#[inline]
pub(super) fn two_to(exponent: i32) -> f64 {
    f64::from_bits(((exponent.clamp(-500, 500) + 1023) as u64) << 52)
}

/// The rectangle |U| ≤ 2^sides[0], |V| ≤ 2^sides[1].
pub(super) type Sides = [i32; 2];

/// A basis, as doubles.
#[derive(Clone, Copy)]
pub(super) struct Sketch([[Float; 2]; 2]);

/// A vector in the units of a rectangle: `direction` · 2^`exponent`, with the larger entry of
/// `direction` of size in [1/2, 1).
#[derive(Clone, Copy)]
struct Vector {
    direction: [f64; 2],
    exponent: i32,
}

fn dot(a: [f64; 2], b: [f64; 2]) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}

/// Far above the rounding errors of the few operations that it covers, which are near 2⁻⁵⁰.
const OUTWARD: f64 = 1e-9;

impl Sketch {
    #[inline]
    pub(super) fn of(u: &Pair, v: &Pair) -> Sketch {
        Sketch([0, 1].map(|i| [Float::of(&u.0[i]), Float::of(&v.0[i])]))
    }

    /// The shorter vector, the longer one, and the index of the longer.
    #[inline]
    fn vectors(&self, sides: Sides) -> (Vector, Vector, usize) {
        let vectors = self.0.map(|[u, v]| {
            let exponents = [u.exponent - sides[0], v.exponent - sides[1]];
            let exponent = exponents[0].max(exponents[1]);
            let direction = [
                u.mantissa * two_to(exponents[0] - exponent),
                v.mantissa * two_to(exponents[1] - exponent),
            ];
            Vector {
                direction,
                exponent,
            }
        });
        let [a, b] = vectors;
        let ratio = two_to(2 * (b.exponent - a.exponent).clamp(-9, 9));
        let long =
            usize::from(dot(b.direction, b.direction) * ratio >= dot(a.direction, a.direction));
        (vectors[1 - long], vectors[long], long)
    }

    /// A step towards a basis that is nearly orthogonal for the rectangle, or `None` if it is.
    #[inline]
    pub(super) fn improvement(&self, sides: Sides) -> Option<Change> {
        const LARGEST_ENTRY: f64 = (1 << 26) as f64;
        const ROUNDER: f64 = (3u64 << 51) as f64;
        let (short, long, long_index) = self.vectors(sides);
        let (mut a, b, gap) = (
            short.direction,
            long.direction,
            long.exponent - short.exponent,
        );
        if dot(a, b) * dot(a, b) <= 0.3 * dot(a, a) * dot(b, b) {
            return None;
        } else if gap > 24 {
            let quotient = (dot(a, b) / dot(a, a) * two_to(gap.min(50))) as i64;
            return Some(Change::Subtract {
                long: long_index,
                quotient,
                shift: (gap - gap.min(50)) as u32,
            });
        }
        // Gauss's reduction, for as long as doubles can follow it.
        let mut b = b.map(|entry| entry * two_to(gap));
        let (mut of_a, mut of_b) = swapped_if(long_index == 0, ([1.0, 0.0], [0.0, 1.0]));
        loop {
            let ratio = dot(a, b) / dot(a, a);
            let quotient = (ratio + ROUNDER) - ROUNDER;
            let row = [of_b[0] - quotient * of_a[0], of_b[1] - quotient * of_a[1]];
            if !(ratio.abs() > 0.51
                && row[0].abs() <= LARGEST_ENTRY
                && row[1].abs() <= LARGEST_ENTRY)
            {
                return Some(Change::Matrix(
                    [of_a, of_b].map(|row| row.map(|entry: f64| entry as i64)),
                ));
            }
            (a, b) = ([b[0] - quotient * a[0], b[1] - quotient * a[1]], a);
            (of_a, of_b) = (row, of_a);
        }
    }

    /// Bounds the lattice points in the rectangle. The basis must need no improvement.
    #[inline]
    pub(super) fn window(&self, sides: Sides) -> Window {
        let (short, long, long_index) = self.vectors(sides);
        let (a, b) = (short.direction, long.direction);
        // By Cramer's rule, the point w = i a + j b has |j| = |det(a, w)| / |det(a, b)|. The basis
        // is nearly orthogonal, so this determinant is above 1/5.
        let determinant = (a[0] * b[1] - a[1] * b[0]).abs() - OUTWARD;
        let bound = |other: [f64; 2], exponent: i32| {
            ((other[0].abs() + other[1].abs() + OUTWARD) / determinant * two_to(-exponent)) as i64
        };
        Window {
            columns: bound(b, short.exponent),
            rows: bound(a, long.exponent),
            short: a.map(|entry| entry * two_to(short.exponent)),
            long: b.map(|entry| entry * two_to(long.exponent)),
            long_index,
        }
    }
}

/// The points i · short + j · long with |i| ≤ `columns` and |j| ≤ `rows`.
pub(super) struct Window {
    columns: i64,
    pub(super) rows: i64,
    short: [f64; 2],
    long: [f64; 2],
    long_index: usize,
}

impl Window {
    /// The coefficients of the points in row `j` that may lie in the rectangle. Rows 0 to `rows`
    /// hold every primitive point, up to sign.
    #[inline]
    pub(super) fn row(&self, j: i64) -> impl Iterator<Item = [i64; 2]> {
        let columns = if j == 0 {
            1..=self.columns.min(1)
        } else {
            -self.columns..=self.columns
        };
        let may_be_inside = move |&i: &i64| {
            (0..2).all(|c| {
                let (first, second) = (i as f64 * self.short[c], j as f64 * self.long[c]);
                (first + second).abs() <= 1.0 + OUTWARD * (1.0 + first.abs() + second.abs())
            })
        };
        columns
            .filter(may_be_inside)
            .map(move |i| if self.long_index == 1 { [i, j] } else { [j, i] })
    }
}

/// Reduces the basis (U, V) for a rectangle. `sketch` must be that of the basis, and is kept so.
#[inline]
pub(super) fn reduce(sketch: &mut Sketch, [u, v]: &mut [Pair; 2], sides: Sides, spare: &mut Pair) {
    while let Some(change) = sketch.improvement(sides) {
        u.change(change, spare);
        v.change(change, spare);
        *sketch = Sketch::of(u, v);
    }
}

pub(super) fn swapped_if<T>(swap: bool, (x, y): (T, T)) -> (T, T) {
    if swap { (y, x) } else { (x, y) }
}
