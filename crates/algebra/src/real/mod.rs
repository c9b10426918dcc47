//! Real and complex numbers that carry a bound on their own error, as the balls of Arb do.
//!
//! Each operation encloses its result for all operands within their balls, so no margin has to be
//! argued elsewhere. A computation that comes out too wide is repeated with more bits. The middles
//! are MPFR's, whose functions round correctly; `elementary` counts its own roundings. We found no kept crate for this that builds without FLINT.

mod complex;
mod elementary;
mod inverse;
mod radius;

pub use complex::Complex;
pub use inverse::Inverse;

use crate::Int;
use radius::{NARROW_BITS, Radius};
use rug::Float;
use rug::float::{Constant, Round};
use rug::ops::AssignRound;
use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

/// A real number that is within `radius` of `middle`. A result has the bits of its finest operand.
#[derive(Clone, Debug)]
pub struct Real {
    middle: Float,
    radius: Radius,
}

impl Real {
    /// Rounds a value of MPFR's that was within `radius` of the truth before it was rounded.
    fn rounded<T>(bits: u32, value: T, radius: Radius) -> Real
    where
        Float: AssignRound<T, Round = Round, Ordering = Ordering>,
    {
        let (middle, direction) = Float::with_val_round(bits, value, Round::Nearest);
        assert!(middle.is_finite(), "no number here is beyond MPFR's range");
        let radius = match direction {
            Ordering::Equal => radius,
            _ => {
                let exponent = middle
                    .get_exp()
                    .expect("no number here is below MPFR's range");
                radius.plus(Radius::power_of_two(exponent - bits as i32))
            }
        };
        Real { middle, radius }
    }

    /// An integer, to this many significant bits.
    pub fn new(n: &Int, bits: u32) -> Real {
        match n.to::<i64>() {
            Some(small) => Real::rounded(bits, small, Radius::ZERO),
            None => Real::rounded(bits, n.to_gmp(), Radius::ZERO),
        }
    }

    /// The fraction `top`/`bottom`, with `bottom` ≠ 0.
    pub fn ratio(top: i64, bottom: i64, bits: u32) -> Real {
        Real::rounded(bits, rug::Rational::from((top, bottom)), Radius::ZERO)
    }

    /// Exactly this finite double, with room for `bits` bits.
    pub fn from_f64(value: f64, bits: u32) -> Real {
        Real::rounded(bits, value, Radius::ZERO)
    }

    /// Some number within 2^−`point` of n · 2^−`point`. This undoes [`Real::to_fixed`].
    pub fn from_fixed(n: &Int, point: u32) -> Real {
        let mut scaled = Real::new(n, n.bits().max(point).max(64));
        scaled.radius = Radius::power_of_two(0);
        scaled.shifted(-(point as i32))
    }

    /// π.
    pub fn pi(bits: u32) -> Real {
        Real::rounded(bits, Constant::Pi, Radius::ZERO)
    }

    /// The number of bits in the middle.
    pub fn bits(&self) -> u32 {
        self.middle.prec()
    }

    /// The same with a middle of this many bits.
    pub fn with_bits(&self, bits: u32) -> Real {
        Real::rounded(bits, &self.middle, self.radius)
    }

    /// The middle as an exact number. That is for guesses, which are then checked.
    pub fn middle(&self) -> Real {
        Real {
            middle: self.middle.clone(),
            radius: Radius::ZERO,
        }
    }

    /// Any number within |`error`| of this one.
    pub fn widened(mut self, error: &Real) -> Real {
        self.radius = self.radius.plus(error.size());
        self
    }

    /// At least the absolute value.
    fn size(&self) -> Radius {
        Radius::of(&self.middle).plus(self.radius)
    }

    /// A positive number that is at most the absolute value, unless the ball holds 0.
    fn distance_from_zero(&self) -> Option<Float> {
        let radius = self.radius.to_float();
        let (distance, _) =
            Float::with_val_round(32, &*self.middle.as_abs() - &radius, Round::Down);
        (distance > 0).then_some(distance)
    }

    /// At least 1/|x| for every x in the ball, unless it holds 0.
    fn size_of_inverse(&self) -> Option<Radius> {
        if self.is_accurate(NARROW_BITS) {
            return Radius::of_inverse(&self.middle);
        }
        let mut distance = self.distance_from_zero()?;
        distance.recip_round(Round::Up);
        Some(Radius::of(&distance))
    }

    /// The sign, unless the ball holds 0.
    pub fn sign(&self) -> Option<i64> {
        self.size_of_inverse()?;
        Some(if self.middle > 0 { 1 } else { -1 })
    }

    /// Whether it is exactly 0.
    pub fn is_zero(&self) -> bool {
        self.middle.is_zero() && self.radius.is_zero()
    }

    /// Whether it is certainly less than the other.
    pub fn is_below(&self, other: &Real) -> bool {
        (other - self).sign() == Some(1)
    }

    /// Whether the error is below 2^−`bits` of the size.
    pub fn is_accurate(&self, bits: u32) -> bool {
        let below = |exponent: i32| self.radius.is_below(exponent - 1 - bits as i32);
        self.radius.is_zero() || self.middle.get_exp().is_some_and(below)
    }

    fn end(&self, direction: Round) -> Float {
        let mut radius = self.radius.to_float();
        if direction == Round::Down {
            radius = -radius;
        }
        Float::with_val_round(self.bits(), &self.middle + &radius, direction).0
    }

    /// The top of the ball, as an exact number.
    pub fn upper(&self) -> Real {
        Real {
            middle: self.end(Round::Up),
            radius: Radius::ZERO,
        }
    }

    fn integer(value: &Float, direction: Round) -> Int {
        value
            .to_integer_round(direction)
            .expect("a finite number")
            .0
            .into()
    }

    /// The greatest integer that is certainly not above it.
    pub fn integer_below(&self) -> Int {
        Real::integer(&self.end(Round::Down), Round::Down)
    }

    /// The least integer that is certainly not below it.
    pub fn integer_above(&self) -> Int {
        Real::integer(&self.end(Round::Up), Round::Up)
    }

    /// An integer within 1 of the number times 2^`point`, if the ball is narrow enough.
    pub fn to_fixed(&self, point: u32) -> Option<Int> {
        let is_narrow = self.radius.is_below(-1 - point as i32);
        is_narrow.then(|| Real::integer(&(self.middle.clone() << point), Round::Nearest))
    }

    /// The middle, roughly.
    pub fn to_f64(&self) -> f64 {
        self.middle.to_f64()
    }

    /// log₂ of the size of the middle, roughly. It is −∞ at 0.
    pub fn log2(&self) -> f64 {
        let (fraction, exponent) = self.middle.to_f64_exp();
        libm::log2(fraction.abs()) + f64::from(exponent)
    }

    /// The number times 2^`by`.
    pub fn shifted(mut self, by: i32) -> Real {
        self.middle <<= by;
        self.radius = self.radius.shifted(by);
        self
    }

    /// The absolute value.
    pub fn abs(&self) -> Real {
        Real {
            middle: self.middle.clone().abs(),
            radius: self.radius,
        }
    }

    /// The larger of two.
    pub fn max(&self, other: &Real) -> Real {
        match () {
            _ if self.is_below(other) => other.clone(),
            _ if other.is_below(self) => self.clone(),
            _ => (&(self + other) + &(self - other).abs()).shifted(-1),
        }
    }

    /// The number times an integer.
    pub fn times(&self, n: &Int) -> Real {
        let Some(word) = n.to::<i64>() else {
            return self * &Real::new(n, self.bits());
        };
        let radius = self.radius.times(Radius::above(word.unsigned_abs(), 0));
        Real::rounded(self.bits(), &self.middle * word, radius)
    }

    /// The quotient, unless the divisor's ball holds 0.
    pub fn over(&self, divisor: &Real) -> Option<Real> {
        // |a/b − a₀/b₀| ≤ (|a − a₀| + |a₀/b₀| |b − b₀|) / |b|.
        let inverse = divisor.size_of_inverse()?;
        let bits = self.bits().max(divisor.bits());
        let mut quotient = Real::rounded(bits, &self.middle / &divisor.middle, Radius::ZERO);
        let moved = self.radius.plus(quotient.size().times(divisor.radius));
        quotient.radius = quotient.radius.plus(moved.times(inverse));
        Some(quotient)
    }

    /// √|x|, unless the ball holds 0.
    pub fn sqrt(&self) -> Option<Real> {
        // |√a − √a₀| = |a − a₀| / (√a + √a₀) ≤ √a₀ |a − a₀| / a₀.
        let inverse = self.size_of_inverse()?;
        let mut root = Real::rounded(self.bits(), self.middle.as_abs().sqrt_ref(), Radius::ZERO);
        root.radius = root
            .radius
            .plus(root.size().times(self.radius).times(inverse));
        Some(root)
    }

    /// log |x|, unless the ball holds 0.
    pub fn ln(&self) -> Option<Real> {
        let radius = self.radius.times(self.size_of_inverse()?);
        let by_mpfr = || Real::rounded(self.bits(), self.middle.as_abs().ln_ref(), radius);
        Some(elementary::ln(&self.middle, radius).unwrap_or_else(by_mpfr))
    }

    /// log |n| for an integer n ≠ 0.
    pub fn ln_of(n: &Int, bits: u32) -> Real {
        Real::new(n, bits).ln().expect("the integer is not 0")
    }
}

impl Neg for &Real {
    type Output = Real;

    fn neg(self) -> Real {
        Real {
            middle: -self.middle.clone(),
            radius: self.radius,
        }
    }
}

impl Add for &Real {
    type Output = Real;

    fn add(self, other: &Real) -> Real {
        let bits = self.bits().max(other.bits());
        Real::rounded(
            bits,
            &self.middle + &other.middle,
            self.radius.plus(other.radius),
        )
    }
}

impl Sub for &Real {
    type Output = Real;

    fn sub(self, other: &Real) -> Real {
        let bits = self.bits().max(other.bits());
        Real::rounded(
            bits,
            &self.middle - &other.middle,
            self.radius.plus(other.radius),
        )
    }
}

impl Mul for &Real {
    type Output = Real;

    fn mul(self, other: &Real) -> Real {
        // |ab − a₀b₀| ≤ |a| |b − b₀| + |b| |a − a₀|, where |a| and |b| are the largest in their balls.
        let moved = |a: &Real, b: &Real| match b.radius.is_zero() {
            true => Radius::ZERO,
            false => a.size().times(b.radius),
        };
        let radius = moved(self, other).plus(moved(other, self));
        Real::rounded(
            self.bits().max(other.bits()),
            &self.middle * &other.middle,
            radius,
        )
    }
}

/// The empty sum is an exact 0.
impl std::iter::Sum for Real {
    fn sum<I: Iterator<Item = Real>>(terms: I) -> Real {
        terms
            .reduce(|sum, term| &sum + &term)
            .unwrap_or_else(|| Real::new(&Int::ZERO, 64))
    }
}
