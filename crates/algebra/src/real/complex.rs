//! Complex numbers, as a ball for each part.

use super::radius::Radius;
use super::{Real, elementary};
use crate::Int;
use std::ops::{Add, Mul, Sub};

/// re + i · im.
#[derive(Clone, Debug)]
pub struct Complex {
    /// The real part.
    pub re: Real,
    /// The imaginary part.
    pub im: Real,
}

impl From<Real> for Complex {
    fn from(re: Real) -> Complex {
        let im = Real::new(&Int::ZERO, re.bits());
        Complex { re, im }
    }
}

impl Complex {
    /// The same change to both parts.
    pub fn map(&self, change: impl Fn(&Real) -> Real) -> Complex {
        Complex {
            re: change(&self.re),
            im: change(&self.im),
        }
    }

    /// The complex conjugate.
    pub fn conjugate(&self) -> Complex {
        Complex {
            re: self.re.clone(),
            im: -&self.im,
        }
    }

    /// Some numbers, and after them the conjugate of each that is not real.
    pub fn with_conjugates(numbers: &[Complex]) -> Vec<Complex> {
        let conjugates = numbers
            .iter()
            .filter(|z| !z.im.is_zero())
            .map(Complex::conjugate);
        numbers.iter().cloned().chain(conjugates).collect()
    }

    /// |z|².
    pub fn norm(&self) -> Real {
        &(&self.re * &self.re) + &(&self.im * &self.im)
    }

    /// log |z|, unless z may be 0.
    pub fn ln_abs(&self) -> Option<Real> {
        if self.im.is_zero() {
            return self.re.ln();
        }
        Some(self.norm().ln()?.shifted(-1))
    }

    /// One of the arguments, unless z may be 0.
    pub fn arg(&self) -> Option<Real> {
        // Along a path that keeps a distance d from 0, the argument moves by at most its length over d.
        let larger = std::cmp::max_by(&self.re, &self.im, |a, b| a.log2().total_cmp(&b.log2()));
        let length = self.re.radius.plus(self.im.radius);
        let radius: Radius = length.times(larger.size_of_inverse()?);
        let bits = self.re.bits().max(self.im.bits());
        let (x, y) = (&self.re.middle, &self.im.middle);
        let by_mpfr = || Real::rounded(bits, y.atan2_ref(x), radius);
        Some(elementary::arg(x, y, radius).unwrap_or_else(by_mpfr))
    }

    /// The quotient, unless the divisor may be 0.
    pub fn over(&self, divisor: &Complex) -> Option<Complex> {
        if divisor.im.is_zero() {
            let [re, im] = [&self.re, &self.im].map(|part| part.over(&divisor.re));
            return Some(Complex { re: re?, im: im? });
        }
        let (product, norm) = (self * &divisor.conjugate(), divisor.norm());
        Some(Complex {
            re: product.re.over(&norm)?,
            im: product.im.over(&norm)?,
        })
    }
}

impl Add for &Complex {
    type Output = Complex;

    fn add(self, other: &Complex) -> Complex {
        Complex {
            re: &self.re + &other.re,
            im: &self.im + &other.im,
        }
    }
}

impl Sub for &Complex {
    type Output = Complex;

    fn sub(self, other: &Complex) -> Complex {
        Complex {
            re: &self.re - &other.re,
            im: &self.im - &other.im,
        }
    }
}

impl Mul for &Complex {
    type Output = Complex;

    fn mul(self, other: &Complex) -> Complex {
        if self.im.is_zero() {
            return other.map(|part| part * &self.re);
        }
        Complex {
            re: &(&self.re * &other.re) - &(&self.im * &other.im),
            im: &(&self.re * &other.im) + &(&self.im * &other.re),
        }
    }
}
