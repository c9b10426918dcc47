//! Chooses the variables, and looks for a group. Nothing here is trusted: [`FieldGroup::checked`] tests
//! what it finds, and the solver tests that this is the group it asked for.

use super::{FieldGroup, support};
use crate::attempts::{Attempts, Budget, with_growing_effort};
use std::sync::{Arc, OnceLock};
use thue_mahler_algebra::{Effort, Factorisation, Form, Int, Substitution, composed, evaluate};
use thue_mahler_field::{Fields, NotFound, Order, Progress, UnitSearch};

/// The point that goes to (1, 0) is sought up to this height.
const BASE_HEIGHT: i64 = 6;

/// With norms of fewer bits, a larger order would gain less than factoring D costs.
const EASY_NORM_BITS: f64 = 30.0;

/// Finds groups of units for the product of some factors. What it learns serves every set of primes, and
/// a group depends only on its primes and its budget.
pub struct FieldFinder {
    substitution: Substitution,
    fields: Arc<Fields>,
    /// Primes of S or m at which the order must be maximal, and that factoring D may miss.
    known_primes: Vec<Int>,
    order: OnceLock<Arc<Order>>,
    searches: Attempts<UnitSearch>,
}

/// A unimodular substitution after which the form is small, and its first coefficient has few primes.
fn working_variables(form: &Form) -> Substitution {
    let reducing = form.reducing_substitution();
    let reduced = form.substitute(&reducing);
    let candidate = |(x, y): (i64, i64)| {
        // (p, q) completes (x, y) to a basis.
        let p = (0..y.max(1)).find(|&p| y == 0 || (1 + x * p) % y == 0)?;
        let q = if y == 0 { 0 } else { (1 + x * p) / y };
        let basis = if y == 0 {
            [[1, 0], [0, 1]]
        } else {
            [[x, q], [y, p]]
        };
        Some((evaluate(&reduced.0, &x.into(), &y.into()), basis))
    };
    let mut best = None;
    for (height, effort) in [
        (2, Effort::Slight),
        (BASE_HEIGHT, Effort::Slight),
        (2, Effort::Brief),
    ] {
        let points = (1..=height).flat_map(|y| (-height..=height).map(move |x| (x, y)));
        let rated = [(1, 0)]
            .into_iter()
            .chain(points)
            .filter_map(candidate)
            .filter_map(|(value, basis)| {
                let factors = Factorisation::of(&value, effort);
                factors
                    .is_proved()
                    .then(|| ((factors.powers.len(), value.abs()), basis))
            });
        best = rated.min_by(|a, b| a.0.cmp(&b.0));
        if best.is_some() {
            break;
        }
    }
    best.map_or(reducing.clone(), |(_, basis)| {
        composed(&reducing, &basis.map(|row| row.map(Int::from)))
    })
}

impl FieldFinder {
    /// The factors must be primitive, irreducible and distinct, and of degree at least 2.
    pub fn new(factors: &[Form]) -> FieldFinder {
        let form = Form::product(factors);
        let substitution = working_variables(&form);
        let working = Vec::from_iter(
            factors
                .iter()
                .map(|factor| factor.substitute(&substitution)),
        );
        FieldFinder::with(substitution, Fields::of(&working).into(), Vec::new())
    }

    fn with(
        substitution: Substitution,
        fields: Arc<Fields>,
        known_primes: Vec<Int>,
    ) -> FieldFinder {
        FieldFinder {
            substitution,
            fields,
            known_primes,
            order: OnceLock::new(),
            searches: Attempts::new(),
        }
    }

    /// What takes the factors to those of [`FieldFinder::order`].
    pub fn substitution(&self) -> &Substitution {
        &self.substitution
    }

    /// A finder whose order is maximal at these primes, unless this one's is.
    pub fn maximal_at(&self, primes: &[Int]) -> Option<FieldFinder> {
        let is_enough = primes.iter().all(|p| self.order().is_maximal_at(p));
        (!is_enough).then(|| {
            FieldFinder::with(
                self.substitution.clone(),
                self.fields.clone(),
                primes.to_vec(),
            )
        })
    }

    /// The largest order that is known.
    pub fn order(&self) -> &Arc<Order> {
        let leading = || Factorisation::of(&self.fields.form().0[0], Effort::Brief);
        let with_effort = |effort: Effort| {
            let found = [
                Factorisation::of(self.fields.discriminant(), effort),
                leading(),
            ];
            let proved = found
                .iter()
                .flat_map(Factorisation::primes)
                .filter(|p| p.has_exact_prime_test());
            let primes = Vec::from_iter(proved.chain(&self.known_primes).cloned());
            (
                Order::maximal_at(self.fields.clone(), &primes),
                found[0].is_complete(),
            )
        };
        self.order
            .get_or_init(|| match with_effort(Effort::Slight) {
                (order, is_factored)
                    if is_factored || UnitSearch::log_norms(&order) < EASY_NORM_BITS =>
                {
                    order.into()
                }
                _ => with_effort(Effort::Brief).0.into(),
            })
    }

    /// The number of digits in its discriminant.
    pub fn field_digits(&self) -> u32 {
        self.order().discriminant().abs().to_string().len() as u32
    }

    /// A group for the values of the form that have no primes but these.
    pub fn group(
        &self,
        primes: &[Int],
        budget: Budget,
        progress: Progress,
    ) -> Result<FieldGroup, NotFound> {
        if self.field_digits() > budget.field_digits {
            return Err(NotFound::LargeField(self.field_digits()));
        }
        let supports = support(self.order(), primes).ok_or(NotFound::BasePoint)?;
        let ideals = Vec::from_iter(supports.into_iter().flat_map(|support| support.ideals));
        let checked_group = |effort| {
            let search = self.search(effort, progress).ok()?;
            let products = search.units(&ideals, progress).ok()?;
            let others = Vec::from_iter(search.primes().cloned());
            // The check can be long, so a wish to stop is heard before it.
            progress(1.0).then(|| FieldGroup::checked(self.order(), primes, products, &others))?
        };
        with_growing_effort(progress, checked_group, |group| {
            *group.volume_bound() > budget.saturation.into() || group.saturate(progress)
        })
    }

    fn search(&self, effort: u32, progress: Progress) -> Result<Arc<UnitSearch>, NotFound> {
        self.searches.at(effort, |effort| {
            UnitSearch::new(self.order(), effort, progress)
        })
    }
}
