//! Natural logarithms and their sums, in fixed point. Each operation says which way it rounds.

use std::iter::Sum;
use std::ops::{Add, Mul};
use thue_mahler_algebra::Int;

/// The bits after the point.
const POINT: u32 = 20;

/// A multiple of 2^−[`POINT`] that is not negative. Sums and whole multiples are exact.
#[derive(Clone, Debug, Hash)]
pub(crate) struct Fixed(Int);

impl Fixed {
    pub(crate) fn whole(n: &Int) -> Fixed {
        Fixed(n << POINT)
    }

    /// Rounded down.
    pub(crate) fn from_f64(x: f64) -> Fixed {
        Fixed(Int::from_f64(x * f64::from(1 << POINT)))
    }

    /// log |n| for n ≠ 0, too large by less than 3 units of the last place.
    pub(crate) fn log_above(n: &Int) -> Fixed {
        // The double errs by a relative 2⁻⁴⁷, which is far below one unit for any number that fits in memory.
        Fixed(Fixed::from_f64(n.log2() * std::f64::consts::LN_2).0 + 2)
    }

    /// Rounded up.
    pub(crate) fn over(&self, n: i64) -> Fixed {
        Fixed(&self.0 / n + 1)
    }

    /// A whole number that is at least this over log `n`, for n ≥ 2.
    pub(crate) fn over_log(&self, n: &Int) -> Int {
        let log_below = Fixed::log_above(n).0 - 3;
        &self.0 / log_below + 1
    }

    /// The least whole number that exceeds it.
    pub(crate) fn whole_above(&self) -> Int {
        (&self.0 >> POINT) + 1
    }

    /// Whether it is less than `before` by at least 1/`parts` of that.
    pub(crate) fn has_gained_on(&self, before: &Fixed, parts: i64) -> bool {
        (&before.0 - &self.0) * parts >= before.0
    }

    pub(crate) fn to_f64(&self) -> f64 {
        self.0.to_f64_shifted(-(POINT as i32))
    }
}

impl Add<&Fixed> for Fixed {
    type Output = Fixed;

    fn add(self, other: &Fixed) -> Fixed {
        Fixed(self.0 + &other.0)
    }
}

impl Mul<Int> for Fixed {
    type Output = Fixed;

    fn mul(self, factor: Int) -> Fixed {
        Fixed(self.0 * factor)
    }
}

impl Sum for Fixed {
    fn sum<I: Iterator<Item = Fixed>>(terms: I) -> Fixed {
        Fixed(terms.map(|term| term.0).sum())
    }
}
