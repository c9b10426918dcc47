//! How the complex zeros lie, as far as the proof needs it.
//!
//! d(s, t) = |det(s, t)| / ‖s‖‖t‖ is a metric on the projective line, and θ stands for (θ, 1).

use thue_mahler_algebra::{Complex, Int, Real};
use thue_mahler_field::Fields;

const BITS: u32 = 32;

/// Each is a ball that holds the number that is named.
#[derive(Clone, Debug)]
pub(super) struct Geometry {
    /// log M, where M = |a| ∏ ‖θⱼ‖.
    pub(super) log_measure: Real,
    /// Λ = Σ λⱼ, where λⱼ = log ‖θⱼ‖.
    pub(super) log_lengths: Real,
    /// c_∞, the largest 2σᵢ + λᵢ, where σᵢ = Σ log(2 / d(θᵢ, θⱼ)) over j ≠ i.
    pub(super) slack: Real,
    /// h, which is log M over the least degree of a factor. No zero has a greater height.
    pub(super) height_of_zeros: Real,
}

impl Geometry {
    pub(super) fn of(fields: &Fields) -> Geometry {
        let mut doublings = (0..16).map(|doublings| BITS << doublings);
        doublings
            .find_map(|bits| Geometry::with(fields, bits))
            .expect("the zeros are distinct")
    }

    fn with(fields: &Fields, bits: u32) -> Option<Geometry> {
        let places = fields.zeros(bits);
        let zeros = Complex::with_conjugates(&places);
        let rough = |x: Real| x.with_bits(64);
        let one = Real::new(&Int::ONE, 64);
        let squares = Vec::from_iter(zeros.iter().map(|z| rough(&z.norm() + &one)));
        let slack_at = |i: usize| {
            // (2/d)² is 4 ‖θᵢ‖² ‖θⱼ‖² / |θᵢ − θⱼ|².
            let mut product = one.clone();
            for j in (0..zeros.len()).filter(|&j| j != i) {
                let square = (&squares[i] * &squares[j]).shifted(2);
                product = &product * &square.over(&rough((&zeros[i] - &zeros[j]).norm()))?;
            }
            Some(&product.ln()? + &squares[i].ln()?.shifted(-1))
        };
        let slacks: Vec<Real> = (0..places.len()).map(slack_at).collect::<Option<_>>()?;
        let log_lengths = squares
            .iter()
            .fold(one.clone(), |product, square| &product * square)
            .ln()?
            .shifted(-1);
        let log_measure = &log_lengths + &Real::ln_of(&fields.form().0[0], 64);
        let least_degree = fields.factors().map(|factor| factor.degree()).min()?;
        Some(Geometry {
            height_of_zeros: &log_measure * &Real::ratio(1, least_degree as i64, 64),
            slack: slacks
                .into_iter()
                .reduce(|a, b| a.max(&b))
                .filter(|slack| slack.is_accurate(8))?,
            log_measure,
            log_lengths,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use thue_mahler_algebra::Form;
    use thue_mahler_units::FieldFinder;

    /// The zeros of x⁴ + 1 have ‖θ‖² = 2, and lie at the squared distances 2, 2 and 4 from each other.
    #[test]
    fn the_constants_of_a_square_of_zeros_are_the_exact_ones() {
        let finder = FieldFinder::new(&[Form::from([1, 0, 0, 0, 1])]);
        let geometry = Geometry::of(finder.order().fields());
        let is_log_of = |found: &Real, x: f64| (found.to_f64() - x.ln()).abs() < 1e-9;
        assert!(is_log_of(&geometry.log_measure, 4.0));
        assert!(is_log_of(&geometry.height_of_zeros, 2f64.sqrt()));
        assert!(is_log_of(&geometry.slack, 8.0 * 8.0 * 4.0 * 2f64.sqrt()));
    }
}
