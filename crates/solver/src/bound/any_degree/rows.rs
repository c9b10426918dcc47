//! The ellipsoid of the solutions, and the forms that are small near a zero.
//!
//! With α = x − θy, some αᵏ with 1 ≤ k ≤ I is a flat element times ∏ g^a. The variables are the a, and then
//! k. Every form here vanishes on flat elements.

use super::{Nearness, Setting};
use crate::bound::ellipsoid::{Ellipsoid, Power, RealForm, Row, least_limit};
use thue_mahler_algebra::{Complex, Int, Real, combination, dot};
use thue_mahler_field::{Completion, Element, Logarithms};
use thue_mahler_lattice::Linear;
use thue_mahler_units::{FieldGroup, InfiniteLogs};

/// No valuation of α, and no doubled logarithm, exceeds X = 4 (Σ z_w + log M). The group bounds the
/// exponents of αᵏ by kX, and k is one more.
pub(super) fn power(setting: &Setting, group: &FieldGroup, limits: &Nearness) -> Power {
    let largest = 4 * (limits.total().whole_above() + setting.geometry.log_measure.integer_above());
    Power {
        index: group.index_bound(),
        exponent_bits: largest.bits() + group.exponent_bits() + 1,
    }
}

/// The coordinates of α at a place are the difference of two vectors with no negative entries, which add
/// up to at most these. This bounds its length.
pub(super) fn length_of_difference(first: &Int, second: &Int) -> Int {
    (first * first + second * second).root(2) + 1
}

/// The ellipsoid of the solutions within these limits, unless the logarithms are too coarse.
pub(super) fn ellipsoid(
    setting: &Setting,
    group: &FieldGroup,
    limits: &Nearness,
    logs: &InfiniteLogs,
) -> Option<Ellipsoid> {
    let blocks = blocks(setting, group, limits, logs)?;
    Some(Ellipsoid::new(power(setting, group, limits), blocks))
}

/// Its rows: a block for k, one for each prime of T, and one for ∞. Over each, α has Σ (f / L)² ≤ 1.
pub(super) fn blocks(
    setting: &Setting,
    group: &FieldGroup,
    limits: &Nearness,
    logs: &InfiniteLogs,
) -> Option<Vec<Vec<Row>>> {
    let (power, least) = (power(setting, group, limits), least_limit(&limits.total()));
    let mut blocks = vec![vec![Row::exact(Linear::entry(group.rank()), least.clone())]];
    for (support, valuations) in group.places() {
        let of_pole = setting.fields().form().0[0].valuation(&support.p).into();
        let limit = length_of_difference(&limits.at(&support.p), &of_pole).max(least.clone());
        let centred = Vec::from_iter(valuations.iter().map(|own| support.centred(own)));
        let scale = centred.first().map_or(1, |(_, scale)| *scale);
        let row = |ideal: usize| {
            Row::exact(
                centred.iter().map(|(own, _)| own[ideal].clone()).collect(),
                scale * &limit,
            )
        };
        // One ideal alone over its prime has no centred valuation.
        if support.ideals.len() > usize::from(support.is_whole) {
            blocks.push((0..support.ideals.len()).map(row).collect());
        }
    }
    let limit = length_of_difference(&limits.real, &setting.geometry.log_lengths.integer_above())
        .max(least);
    let mut at_infinity = Vec::new();
    for (place, centred) in setting
        .fields()
        .places()
        .iter()
        .zip(logs.centred(group.order()))
    {
        let row = Row::real(RealForm::of_balls(&centred, power.real_bits(0))?, &limit);
        // A complex place stands for two zeros, and (7/5)² < 2.
        at_infinity.push(if place.degree == 2 {
            row.widened(5, 7)
        } else {
            row
        });
    }
    blocks.push(at_infinity);
    Some(blocks)
}

/// W, for which the W-th power of every flat element is real, if the form has a real zero.
pub(super) fn flat_order(setting: &Setting) -> i64 {
    match setting.fields().factors().len() {
        1 => setting.degree() as i64,
        _ => 12,
    }
}

/// The n − 2 forms that are small near the real zero at this place, with `bits` after the point. `None`
/// if the balls are too wide.
///
/// At each other place take log(∏ g^a / (θᵢ − θ)ᵏ). The forms are the differences of the real parts, and
/// the imaginary parts in units of π/W, less one more integer variable for each.
pub(super) fn real_forms(
    setting: &Setting,
    (logs, zeros): (&InfiniteLogs, &[Complex]),
    place: usize,
    bits: u32,
) -> Option<Vec<RealForm>> {
    let others = Vec::from_iter((0..zeros.len()).filter(|&j| j != place));
    let with_difference = |row: &[Real], j: usize, log: fn(&Complex) -> Option<Real>| {
        Some([row, &[-&log(&(&zeros[place] - &zeros[j]))?]].concat())
    };
    let sizes = others
        .iter()
        .map(|&j| with_difference(&logs.sizes[j], j, Complex::ln_abs));
    let sizes: Vec<Vec<Real>> = sizes.collect::<Option<_>>()?;
    let less_first =
        |row: &Vec<Real>| Vec::from_iter(row.iter().zip(&sizes[0]).map(|(a, b)| a - b));
    let mut forms: Vec<Vec<Real>> = sizes[1..].iter().map(less_first).collect();

    let places = setting.fields().places();
    let complex = others.iter().filter(|&&j| places[j].degree == 2);
    for (number, &j) in complex.enumerate() {
        let angles = with_difference(&logs.angles[j], j, Complex::arg)?;
        let working_bits = angles.iter().map(Real::bits).max()?;
        let per_radian =
            Real::new(&flat_order(setting).into(), working_bits).over(&Real::pi(working_bits))?;
        // Whole units are left to the integer variable.
        let fraction = |angle: &Real| {
            let units = angle * &per_radian;
            &units - &Real::new(&units.integer_below(), working_bits)
        };
        let integers = (0..=number).map(|other| Real::new(&u32::from(other == number).into(), 64));
        forms.push(angles.iter().map(fraction).chain(integers).collect());
    }
    forms
        .iter()
        .map(|form| RealForm::of_balls(form, bits))
        .collect()
}

/// The logarithms at one prime, for one depth.
pub(super) struct LocalLogs {
    pub(super) depth: u32,
    /// A power of p divides a logarithm if that power times p^this divides its value here.
    pub(super) offset: u32,
    /// For each zero in Q_p.
    pub(super) zeros: Vec<LocalForms>,
}

/// What holds of γ = ∏ g^a / (θᵢ − θ)ᵏ when a solution is near θᵢ.
pub(super) struct LocalForms {
    /// These vanish, since γ has one valuation in all the other completions.
    pub(super) equations: Vec<Vec<Int>>,
    /// These are divisible by p^(d + offset) if every εⱼ is divisible by p^d.
    pub(super) congruences: Vec<Vec<Int>>,
}

impl LocalLogs {
    /// `None` if it is stopped.
    pub(super) fn new(
        group: &FieldGroup,
        completion: &Completion,
        depth: u32,
        proceed: &(dyn Fn() -> bool + Sync),
    ) -> Option<LocalLogs> {
        let (factors, exponents) = (
            &group.products().factors,
            &group.products().exponents[..group.rank()],
        );
        let differences = Vec::from_iter(
            completion
                .zeros()
                .map(|zero| completion.difference_from(zero, depth)),
        );
        let elements = [&factors[..], &differences].concat();
        let Logarithms { mut values, offset } = completion.logarithms(&elements, depth, proceed)?;
        let of_differences = values.split_off(factors.len());
        let of_generators = Vec::from_iter(exponents.iter().map(|own| combination(own, &values)));

        let primes = completion.primes();
        let valuations_at = |prime: usize| {
            let of_factors = Vec::from_iter(
                factors
                    .iter()
                    .map(|x| Int::from(primes[prime].valuation(x))),
            );
            Vec::from_iter(exponents.iter().map(|own| dot(own, &of_factors)))
        };
        let valuations = Vec::from_iter((0..primes.len()).map(valuations_at));
        let at_zero = |(zero, (difference, logarithm)): (usize, (&Element, Element))| {
            let of_gamma = |prime: usize| {
                [
                    &valuations[prime][..],
                    &[-Int::from(primes[prime].valuation(difference))],
                ]
                .concat()
            };
            let others = Vec::from_iter((0..primes.len()).filter(|&prime| prime != zero));
            // v_P / e_P is the same at neighbours.
            let balance = |pair: &[usize]| {
                let [first, second] =
                    [pair[0], pair[1]].map(|prime| Int::from(primes[prime].ramification));
                combination(&[second, -first], &[of_gamma(pair[0]), of_gamma(pair[1])])
            };
            let logarithms = [
                &of_generators[..],
                &[logarithm.iter().map(|c| -c).collect()],
            ]
            .concat();
            LocalForms {
                equations: others.windows(2).map(balance).collect(),
                congruences: completion.spread(zero, &logarithms, depth + offset),
            }
        };
        let zeros = completion
            .zeros()
            .zip(differences.iter().zip(of_differences));
        Some(LocalLogs {
            depth,
            offset,
            zeros: zeros.map(at_zero).collect(),
        })
    }
}
