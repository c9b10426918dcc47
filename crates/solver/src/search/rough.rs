//! The form in doubles, which spares the exact test most points at which it is too large.

use thue_mahler_algebra::{Form, Int};

/// Far above the error of Horner's rule on numbers whose sizes add up to 1, which is below n · 2⁻⁴⁹.
const ERROR: f64 = 1e-9;

/// Far above the rounding of the logarithms.
const OUTWARD: f64 = 0.002;

pub(super) struct RoughForm {
    /// Those of the form over 2^`exponent`. Their sizes add up to at most 1.
    coefficients: Vec<f64>,
    exponent: i32,
}

impl RoughForm {
    pub(super) fn new(form: &Form) -> RoughForm {
        let exponent = form.length().bits() as i32;
        RoughForm {
            coefficients: Vec::from_iter(form.0.iter().map(|c| c.to_f64_shifted(-exponent))),
            exponent,
        }
    }

    /// True only if log₂ |G(x, y)| is above `log_value`.
    #[inline]
    pub(super) fn exceeds(&self, x: &Int, y: &Int, log_value: f64) -> bool {
        let side = x.bits().max(y.bits()) as i32;
        let (x, y) = (x.to_f64_shifted(-side), y.to_f64_shifted(-side));
        let (mut value, mut power) = (0.0, 1.0);
        for coefficient in &self.coefficients {
            value = value * x + coefficient * power;
            power *= y;
        }
        let degree = (self.coefficients.len() - 1) as f64;
        let scale = f64::from(self.exponent) + degree * f64::from(side);
        value.abs() > ERROR && libm::log2(value.abs() - ERROR) + scale > log_value + OUTWARD
    }
}
