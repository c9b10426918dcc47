//! A bound on the height for a form of any degree. `docs/method/any-degree.md` has the argument.
//!
//! G is a divisor of the form, with at least three zeros, and F is G in better variables. z_w says how near
//! a point is to the zeros of F at the place w, and the sum of the z_w gives the height.
//!
//! 1. [`first`]: linear forms in logarithms bound that sum.
//! 2. [`rows`]: so the solutions lie in an ellipsoid, in which few points are near a zero.
//! 3. [`steps`]: that lowers each z_w in turn.

mod first;
mod geometry;
#[cfg(test)]
mod planted;
mod rows;
mod steps;
#[cfg(test)]
mod tests;

use super::fixed::Fixed;
use super::reduction::{Progress, Reduction};
use geometry::Geometry;
use std::sync::Arc;
use steps::Reducer;
use thue_mahler_algebra::{
    Complex, Factorisation, Form, Int, Real, Substitution, projective_roots,
};
use thue_mahler_field::{Completion, Fields, Order};
use thue_mahler_units::FieldGroup;

/// A bound on every z_w, for the solutions that are not set aside.
#[derive(Clone, Debug)]
pub struct Nearness {
    /// z_∞ is at most this.
    pub real: Int,
    /// Each prime of S or m, ascending, with a bound on v_p(F).
    pub primes: Vec<(Int, Int)>,
    /// The other solutions lie on spared lines, and have log max(|x|, |y|) at most this.
    pub set_aside: Int,
}

impl Nearness {
    /// The bound on Σ z_w.
    fn total(&self) -> Fixed {
        let finite: Fixed = self
            .primes
            .iter()
            .map(|(p, most)| Fixed::log_above(p) * most.clone())
            .sum();
        finite + &Fixed::whole(&self.real)
    }

    /// The bound on v_p(F).
    fn at(&self, p: &Int) -> Int {
        let own = self.primes.iter().find(|(other, _)| other == p);
        own.map_or(Int::ZERO, |(_, most)| most.clone())
    }

    fn at_mut(&mut self, p: &Int) -> &mut Int {
        let own = self.primes.iter_mut().find(|(other, _)| other == p);
        &mut own.expect("it is a prime of S").1
    }
}

/// The coprime (x, y) at which F divides m times an S-unit.
pub(crate) struct Setting<'a> {
    order: &'a Arc<Order>,
    geometry: Geometry,
    /// Each prime of S or m, with v_p(m) unless it is in S.
    primes: Vec<(Int, Option<u32>)>,
    /// Those of S at which F has a zero.
    completions: Vec<(Int, Completion<'a>)>,
}

impl<'a> Setting<'a> {
    /// `None` unless m is factored, and the order is maximal at the primes of S.
    pub(crate) fn new(
        order: &'a Arc<Order>,
        primes: &[u64],
        multiplier: &Factorisation,
    ) -> Option<Setting<'a>> {
        let degrees = Vec::from_iter(order.fields().factors().map(Form::degree));
        assert!(
            matches!(degrees[..], [(3..)] | [2, 2]),
            "the proof is for one field with three zeros, or for two quadratic ones"
        );
        let of_multiplier = multiplier
            .powers
            .iter()
            .map(|(p, exponent)| (p.clone(), Some(*exponent)));
        let mut all = Vec::from_iter(
            primes
                .iter()
                .map(|&p| (Int::from(p), None))
                .chain(of_multiplier),
        );
        all.sort();
        all.dedup_by(|later, first| later.0 == first.0);
        // Such a prime never divides F.
        all.retain(|(p, _)| !projective_roots(&order.fields().form().0, p).is_empty());
        let mut completions = Vec::new();
        for (p, _) in all.iter().filter(|(_, exponent)| exponent.is_none()) {
            let completion = Completion::new(order, p)?;
            if completion.zeros().next().is_some() {
                completions.push((p.clone(), completion));
            }
        }
        multiplier.is_complete().then(|| Setting {
            order,
            geometry: Geometry::of(order.fields()),
            primes: all,
            completions,
        })
    }

    fn fields(&self) -> &Fields {
        self.order.fields()
    }

    fn degree(&self) -> usize {
        self.order.degree()
    }

    /// The zeros, so fine that their differences have about `bits` bits. Those of two factors may be far
    /// nearer to each other than to their conjugates, but by no more than exp(c_∞ + Λ).
    fn zeros(&self, bits: u32) -> Vec<Complex> {
        let crowding = (&self.geometry.slack + &self.geometry.log_lengths).to_f64();
        let is_product = self.fields().factors().len() > 1;
        let lost = if is_product { 2.0 * crowding } else { 0.0 };
        self.fields().zeros(bits + lost as u32)
    }

    fn has_real_zero(&self) -> bool {
        self.fields().places().iter().any(|place| place.degree == 1)
    }

    /// The primes at which a solution can come near a zero.
    pub(crate) fn near_primes(&self) -> impl Iterator<Item = &Int> {
        self.completions.iter().map(|(p, _)| p)
    }

    /// The number of zeros that a solution can come near. With none, no group is needed.
    pub(crate) fn near_zero_count(&self) -> usize {
        let real = self
            .fields()
            .places()
            .into_iter()
            .filter(|place| place.degree == 1);
        real.count()
            + self
                .completions
                .iter()
                .map(|(_, own)| own.zeros().count())
                .sum::<usize>()
    }

    /// The primes that can divide F, for which the group is asked.
    pub(crate) fn primes(&self) -> Vec<Int> {
        self.primes.iter().map(|(p, _)| p.clone()).collect()
    }

    /// c_p = v_p(aD).
    fn slack_at(&self, p: &Int) -> u32 {
        self.fields().discriminant().valuation(p) + self.fields().form().0[0].valuation(p)
    }

    /// The bounds that hold with no reduction. At a place with a zero they are c_w plus `near`.
    fn limits(&self, near: &Int) -> Nearness {
        let at_prime = |(p, exponent): &(Int, Option<u32>)| {
            let most = match exponent {
                Some(exponent) => Int::from(*exponent),
                None if self.near_primes().any(|other| other == p) => {
                    near + Int::from(self.slack_at(p))
                }
                None => self.fields().discriminant().valuation(p).into(),
            };
            (p.clone(), most)
        };
        let slack = self.geometry.slack.integer_above();
        Nearness {
            real: if self.has_real_zero() {
                near + slack
            } else {
                slack
            },
            primes: self.primes.iter().map(at_prime).collect(),
            set_aside: Int::ZERO,
        }
    }

    /// The first bounds. Since log p > 1/2, a valuation is less than twice z_p.
    fn first_limits(&self, group: &FieldGroup) -> Nearness {
        let settled = self.limits(&Int::ONE).total().to_f64();
        self.limits(&(2 * first::first_bound(self, group, settled)))
    }

    /// Whether x − θy is a T-unit of the group, for every solution.
    fn is_held_by(&self, group: &FieldGroup) -> bool {
        std::ptr::eq(group.order(), &**self.order) && group.primes() == self.primes()
    }
}

/// The proof that no point at which G divides m times an S-unit is higher than some bound.
#[derive(Clone, Debug)]
pub struct LinearForms {
    /// G.
    pub divisor: Form,
    /// What takes G to F. It is unimodular.
    pub substitution: Substitution,
    /// The order, and with it F.
    pub order: Arc<Order>,
    /// There is none if no place has a zero.
    pub group: Option<FieldGroup>,
    /// The bounds, in the variables of F.
    pub reduction: Reduction<Nearness>,
    /// Whether a solution can come near a zero at a prime, so that Yu's theorem is needed.
    pub is_p_adic: bool,
    /// log M.
    log_measure: Real,
}

/// Why there is no proof.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Failure {
    /// What the search for units proposed is not for this equation.
    WrongGroup,
    Stopped,
}

impl LinearForms {
    /// The substitution and the group come from the search for units, and are tested here.
    pub(crate) fn new(
        divisor: &Form,
        substitution: &Substitution,
        setting: &Setting,
        group: Option<FieldGroup>,
        progress: Progress,
    ) -> Result<LinearForms, Failure> {
        let [[p, q], [r, s]] = substitution;
        if !(p * s - q * r).is_unit()
            || divisor.substitute(substitution) != *setting.fields().form()
        {
            return Err(Failure::WrongGroup);
        }
        let reduction = match &group {
            None if setting.near_zero_count() == 0 => Reduction {
                rounds: vec![setting.limits(&Int::ZERO)],
            },
            Some(group) if setting.is_held_by(group) => {
                let reducer = Reducer::new(setting, group, setting.first_limits(group));
                Reduction::by(reducer, progress).ok_or(Failure::Stopped)?
            }
            _ => return Err(Failure::WrongGroup),
        };
        Ok(LinearForms {
            divisor: divisor.clone(),
            substitution: substitution.clone(),
            order: setting.order.clone(),
            group,
            reduction,
            is_p_adic: setting.near_primes().next().is_some(),
            log_measure: setting.geometry.log_measure.clone(),
        })
    }

    /// The number of digits in the height that these bounds give to a primitive point, in the variables of
    /// G. In those of F, n log ‖t‖ = Σ z_w − log M.
    pub fn digits(&self, limits: &Nearness) -> Int {
        let number = |n: &Int| Real::new(n, 64);
        let total = &number(&limits.total().whole_above()) - &self.log_measure;
        let log_height = (&total * &Real::ratio(1, self.order.degree() as i64, 64))
            .max(&number(&limits.set_aside));
        let stretch = self
            .substitution
            .iter()
            .map(|[x, y]| x.abs() + y.abs())
            .fold(Int::ONE, Int::max);
        let digits = (&log_height + &Real::ln_of(&stretch, 64)).over(&Real::ln_of(&10.into(), 64));
        digits.expect("log 10 is not 0").integer_above()
    }
}
