//! The first bound, from linear forms in logarithms.
//!
//! Near a zero, a product of N algebraic numbers is near 1. Matveev's and Yu's theorems bound each z_w by
//! a constant C_w times the logarithm of its exponents, and those are at most a constant times Σ z_w.
//!
//! All sizes here are base 2 logarithms, in doubles. Their rounding is far below [`SPARE_BITS`].

use super::Setting;
use libm::{log, log2};
use std::f64::consts::{E, LN_2};
use thue_mahler_algebra::{Int, axis};
use thue_mahler_units::FieldGroup;

/// Both theorems are weakened by this factor, against a slip in quoting them.
const MARGIN: f64 = 1e6;

/// The bound is 2^this times as large as is needed, so that a checker need not round as we do.
const SPARE_BITS: f64 = 12.0;

/// The product of N numbers in a field of degree at most d.
struct LinearForm {
    count: f64,
    degree: f64,
    /// Of ∏ (hⱼ + 1), where hⱼ bounds the height of a number.
    heights: f64,
}

impl LinearForm {
    /// The numbers are ratios of two conjugates: of each generator, of θᵢ − θ, and of a root of unity.
    fn of(setting: &Setting, group: &FieldGroup) -> LinearForm {
        let (n, generators) = (setting.degree() as f64, group.products().exponents.len());
        let of_generators =
            (0..generators).map(|i| group.height(&axis(i, generators)).upper().to_f64());
        let of_difference = 4.0 * setting.geometry.height_of_zeros.upper().to_f64() + 2.0 * LN_2;
        LinearForm {
            count: generators as f64 + 2.0,
            degree: n * (n - 1.0) * (n - 2.0),
            heights: of_generators
                .chain([of_difference])
                .map(|height| log2(height + 1.0))
                .sum(),
        }
    }

    /// Matveev: 3 · 30^(N+4) (N + 1)^5.5 d² (1 + log d) ∏ Aⱼ, where Aⱼ = d (hⱼ + 1) will do.
    fn at_infinity(&self) -> f64 {
        let LinearForm {
            count,
            degree,
            heights,
        } = *self;
        log2(3.0 * degree * degree * (1.0 + log(degree)))
            + (count + 4.0) * log2(30.0)
            + 5.5 * log2(count + 1.0)
            + count * log2(degree)
            + heights
    }

    /// Yu: (16ed)^(2N+2) N^2.5 log(2Nd) log(2d) · eᴺ p^f / (f log p)² · ∏ hⱼ, times log p to make z_p of a
    /// valuation. Then log p / (f log p)² is below 2.
    fn at_prime(&self, p: &Int, ramification: f64, residue_degree: f64) -> f64 {
        let LinearForm {
            count,
            degree,
            heights,
        } = *self;
        (2.0 * count + 2.0) * log2(16.0 * E * degree)
            + 2.5 * log2(count)
            + log2(2.0 * log(2.0 * count * degree) * log(2.0 * degree))
            + count * log2(ramification)
            + residue_degree * p.log2()
            + heights
    }
}

/// Bounds on e and f for Q_p(θⱼ, θₖ), for each of some choices of two zeros other than this one. `primes`
/// has e and f of each prime over p.
fn local_fields(primes: &[(u32, u32)], zero: usize, n: u32) -> Vec<(u32, u32)> {
    let others = || (0..primes.len()).filter(|&i| i != zero);
    let is_rational = |i: usize| primes[i] == (1, 1);
    // An unramified completion holds the conjugates of its zero. Any completion holds a zero in Q_p.
    let holds_two =
        |&i: &usize| matches!(primes[i], (1, 2..)) || others().any(|j| j != i && is_rational(j));
    let completions = others().filter(holds_two).map(|i| primes[i]);
    completions
        .chain([((n - 1) * (n - 2), (n - 1) * (n - 2))])
        .collect()
}

/// A bound on Σ z_w. `settled` bounds the part of that sum which does not come from nearness to a zero.
pub(super) fn first_bound(setting: &Setting, group: &FieldGroup, settled: f64) -> Int {
    let form = LinearForm::of(setting, group);
    let at_zeros = setting.completions.iter().flat_map(|(p, completion)| {
        let form = &form;
        let primes = completion.primes().iter();
        let primes = Vec::from_iter(primes.map(|prime| (prime.ramification, prime.degree)));
        completion.zeros().map(move |zero| {
            let choices = local_fields(&primes, zero, setting.degree() as u32);
            let constants = choices
                .into_iter()
                .map(|(e, f)| form.at_prime(p, e.into(), f.into()));
            constants.fold(f64::INFINITY, f64::min)
        })
    });
    let constants = at_zeros.chain([form.at_infinity(), log2(settled + 1.0)]);
    let places = setting.near_primes().count() as f64 + 2.0;
    let constant = constants.fold(0.0, f64::max) + log2(MARGIN * places) + SPARE_BITS;
    // With Z = Σ z_w, the exponents are at most I · 2^bits · 4 (Z + log M), and log M is below the bound.
    let log_scale =
        group.index_bound().log2() + f64::from(group.exponent_bits()) + log2(8.0 * form.count);
    let log_measure = log2(setting.geometry.log_measure.upper().to_f64() + 1.0);
    let is_too_large = |bits: &u32| {
        let total = f64::from(*bits);
        total >= constant + log2(1.0 + LN_2 * (log_scale + total))
    };
    let bits = (constant.max(log_measure) as u32 + 1..).find(is_too_large);
    &Int::ONE << bits.expect("a logarithm grows slowly")
}

#[cfg(test)]
mod tests {
    use super::super::planted::planted_points;
    use super::*;

    /// Five numbers in a field of degree 24, for which ∏ (hⱼ + 1) = 8.
    const FORM: LinearForm = LinearForm {
        count: 5.0,
        degree: 24.0,
        heights: 3.0,
    };

    /// The expected values are GP's, for the formulas in the comments above.
    #[test]
    fn the_constants_are_those_of_the_theorems() {
        assert!((FORM.at_infinity() - 97.12184020).abs() < 1e-6);
        assert!((FORM.at_prime(&7.into(), 3.0, 4.0) - 153.69806824).abs() < 1e-6);
    }

    #[test]
    fn a_completion_serves_only_if_it_holds_two_other_zeros() {
        let always = (12, 12);
        assert_eq!(local_fields(&[(1, 1), (1, 4)], 0, 5), [(1, 4), always]);
        assert_eq!(local_fields(&[(1, 1), (4, 1)], 0, 5), [always]);
        assert_eq!(local_fields(&[(1, 1), (2, 2)], 0, 5), [always]);
        // The zero itself is not one of the two, and neither is one zero twice.
        assert_eq!(
            local_fields(&[(3, 1), (1, 1), (1, 1)], 1, 5),
            [(3, 1), always]
        );
    }

    /// The bound must lie past the last Z for which Z ≤ settled + Σ C_w (1 + log 4NIC(Z + log M)), by about the spare bits.
    #[test]
    fn the_first_bound_is_where_the_inequality_of_the_method_fails() {
        for planted in planted_points() {
            let (setting, group) = (planted.setting(), &planted.group);
            let (n, generators) = (setting.degree() as u32, group.products().exponents.len());
            let of_difference = 4.0 * setting.geometry.height_of_zeros.to_f64() + log(4.0);
            let heights = (0..generators).map(|i| group.height(&axis(i, generators)).to_f64());
            let product: f64 = heights.chain([of_difference]).map(|h| h + 1.0).product();
            let form = LinearForm {
                count: (generators + 2) as f64,
                degree: f64::from(n * (n - 1) * (n - 2)),
                heights: log2(product),
            };

            let mut constant = libm::exp2(form.at_infinity());
            for (p, completion) in &setting.completions {
                let primes = Vec::from_iter(
                    completion
                        .primes()
                        .iter()
                        .map(|own| (own.ramification, own.degree)),
                );
                let at_zero = |zero| {
                    let choices = local_fields(&primes, zero, n).into_iter();
                    choices
                        .map(|(e, f)| form.at_prime(p, e.into(), f.into()))
                        .fold(f64::INFINITY, f64::min)
                };
                constant += libm::exp2(completion.zeros().map(at_zero).fold(0.0, f64::max));
            }
            let scale = 4.0
                * form.count
                * group.index_bound().to_f64()
                * libm::exp2(group.exponent_bits().into());

            for settled in [0.0, 1e3 * constant] {
                let bound = first_bound(&setting, group, settled);
                let z = bound.to_f64() + setting.geometry.log_measure.to_f64();
                let allowed = MARGIN * (settled + constant) * (1.0 + log(scale * z));
                let spare = bound.log2() - log2(allowed);
                assert!((SPARE_BITS..SPARE_BITS + 3.0).contains(&spare), "{spare}");
            }
            // A valuation is z_p / log p, and log 2 > 1/2.
            let (bound, limits) = (
                first_bound(&setting, group, 0.0),
                setting.first_limits(group),
            );
            assert!(setting.near_primes().all(|p| limits.at(p) >= 2 * &bound));
        }
    }
}
