//! Variables in which a form has small coefficients. No claim depends on how well they are chosen.
//!
//! The quadratic Σ |x − θy|² / |F′(θ)|^(2/(n−2)) is a covariant, so a basis that is reduced for it
//! suits the form (Julia; Stoll and Cremona, J. reine angew. Math. 565, 2003).

use crate::{Complex, ComplexZeros, Form, Int, Real, Substitution, composed, dot, evaluate};

const BITS: u32 = 40;

impl Form {
    /// A unimodular substitution after which the coefficients are small, and the first is not 0.
    /// Needs D ≠ 0, and a degree of at least 2.
    pub fn reducing_substitution(&self) -> Substitution {
        let reducing = self.covariant_reduction();
        composed(&reducing, &self.substitute(&reducing).away_from_infinity())
    }

    /// A unimodular substitution after which the covariant is reduced.
    pub(crate) fn covariant_reduction(&self) -> Substitution {
        let first = self.away_from_infinity();
        composed(&first, &self.substitute(&first).gauss_reduction())
    }

    /// A unimodular substitution after which (1 : 0) is no zero.
    fn away_from_infinity(&self) -> Substitution {
        let mut slopes = (0i64..).flat_map(|n| [n, -n]).map(Int::from);
        let slope = slopes.find(|slope| !evaluate(&self.0, &Int::ONE, slope).is_zero());
        [
            [Int::ONE, Int::ZERO],
            [slope.expect("the zeros are few"), Int::ONE],
        ]
    }

    fn gauss_reduction(&self) -> Substitution {
        let places = ComplexZeros::of(self).balls(BITS);
        let zeros = Complex::with_conjugates(&places);
        let weight = |i: usize| {
            let others = (0..zeros.len()).filter(|&j| j != i);
            let log_slope: f64 = others.map(|j| (&zeros[i] - &zeros[j]).norm().log2()).sum();
            let log_weight = -log_slope / (zeros.len() - 2).max(1) as f64;
            Real::from_f64(libm::exp2(log_weight.fract()), 64).shifted(log_weight as i32)
        };
        let weights: Vec<Real> = (0..zeros.len()).map(weight).collect();
        let bits = zeros.iter().map(|z| z.re.bits()).max().unwrap_or(BITS);
        let total: Real = weights.iter().map(|weight| weight.with_bits(bits)).sum();
        let mean = |value: &dyn Fn(&Complex) -> Real| {
            let sum: Real = zeros
                .iter()
                .zip(&weights)
                .map(|(z, weight)| &value(z) * weight)
                .sum();
            sum.over(&total).expect("the weights are positive").middle()
        };
        // The covariant is (x − centre · y)² + (spread · y)².
        let centre = Complex::from(mean(&|z| z.re.clone()));
        let spread = mean(&|z| (z - &centre).norm())
            .sqrt()
            .expect("the zeros are distinct");
        let point = BITS as i32 + (-spread.log2()).max(0.0) as i32;
        let fixed = |x: &Real| x.middle().shifted(point).integer_below();
        let mut short = [&Int::ONE << point as u32, Int::ZERO, Int::ONE, Int::ZERO];
        let mut long = [-fixed(&centre.re), fixed(&spread), Int::ZERO, Int::ONE];
        loop {
            let square = dot(&short[..2], &short[..2]);
            let quotient = dot(&short[..2], &long[..2]).rounded_div(&square);
            long = std::array::from_fn(|i| &long[i] - &quotient * &short[i]);
            if dot(&long[..2], &long[..2]) >= square {
                return [2, 3].map(|i| [short[i].clone(), long[i].clone()]);
            }
            std::mem::swap(&mut short, &mut long);
        }
    }
}
