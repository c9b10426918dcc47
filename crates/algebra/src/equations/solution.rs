//! A solution, and the exact test that makes one.

use super::{Family, Unknowns};
use crate::{Int, Point, evaluate};
use smallvec::SmallVec;

/// A solution h(x, y) = ± m ∏ pᵉ. Only a [`Family`] makes one, by exact arithmetic.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Solution {
    /// The first unknown.
    pub x: Int,
    /// The second unknown.
    pub y: Int,
    /// h(x, y).
    pub value: Int,
    /// The exponent e of each prime of S.
    pub exponents: SmallVec<[u32; 6]>,
}

impl Solution {
    /// (kx, ky), for a form of degree n.
    pub fn scaled(&self, k: &Int, n: u32) -> Solution {
        Solution {
            x: &self.x * k,
            y: &self.y * k,
            value: &self.value * k.pow(n),
            exponents: self.exponents.clone(),
        }
    }

    /// (0, 0), which solves every inequality.
    pub fn origin() -> Solution {
        Solution {
            x: Int::ZERO,
            y: Int::ZERO,
            value: Int::ZERO,
            exponents: SmallVec::new(),
        }
    }

    /// A point of a curve, which the caller has checked. Its value is the difference of the two sides.
    pub fn on_curve(x: Int, y: Int) -> Solution {
        Solution {
            x,
            y,
            ..Solution::origin()
        }
    }

    /// max(|x|, |y|).
    pub fn height(&self) -> Int {
        self.x.abs().max(self.y.abs())
    }
}

impl Family {
    fn value_at(&self, t: &Point) -> Option<Int> {
        let (x, y) = t.coordinates();
        Some(evaluate(self.coefficients(), x, y)).filter(|value| !value.is_zero())
    }

    /// The solution that lies on the line `t`, if the equation with S = `primes` has one.
    ///
    /// In two unknowns of odd degree, it is the one of ±(x, y) at which h has the sign of m. In even
    /// degree it has y > 0 or is on y = 0 with x > 0, and its value may have either sign.
    pub fn solution_at(&self, t: &Point, primes: &[u64]) -> Option<Solution> {
        if !self.is_thue(primes) || self.is_inequality() {
            return self.coprime_solution_at(t, primes);
        }
        let ((x, y), value) = (t.coordinates(), self.value_at(t)?);
        let mut power = self.multiplier.exact_div(&value)?;
        if self.degree().is_multiple_of(2) {
            power = power.abs();
        }
        let scale = power.exact_root(self.degree())?;
        Some(Solution {
            x: x * &scale,
            y: y * &scale,
            value: value * power,
            exponents: SmallVec::new(),
        })
    }

    /// The same, but with no common factor even when S is empty.
    pub fn coprime_solution_at(&self, t: &Point, primes: &[u64]) -> Option<Solution> {
        let ((x, y), value) = (t.coordinates(), self.value_at(t)?);
        let mut rest = match self.is_inequality() {
            true => Int::from(value.signum()) * i64::from(value.abs() <= self.multiplier),
            false => value.exact_div(&self.multiplier)?,
        };
        let exponents = primes.iter().map(|&p| rest.remove(&p.into())).collect();
        let sign = match self.unknowns {
            _ if !rest.is_unit() => return None,
            Unknowns::Two(..) if self.degree().is_multiple_of(2) => Int::ONE,
            Unknowns::Two(..) => rest,
            Unknowns::One { either_sign, .. }
                if y.is_unit() && (either_sign || rest == Int::ONE) =>
            {
                Int::ONE
            }
            Unknowns::One { .. } => return None,
        };
        Some(Solution {
            x: x * &sign,
            y: y * &sign,
            value: value * sign,
            exponents,
        })
    }
}
