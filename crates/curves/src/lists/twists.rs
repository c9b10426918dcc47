//! The quadratic twists of a curve, their conductors and their reduced minimal models.
//!
//! A twist by p* = ±p ≡ 1 mod 4 is unramified away from p, and one by −1 or ±2 away from 2. An unramified
//! twist changes neither the exponent nor whether a model is minimal. So each prime chooses for itself.

use super::conductors::{Conductors, Place};
use crate::products::few_products;
use thue_mahler_algebra::{Int, Weierstrass, conductor_exponent};

/// c4 and c6 of an integral model.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Invariants(pub(crate) Int, pub(crate) Int);

/// A twist at one prime.
#[derive(Clone, Copy, Debug)]
struct Choice {
    factor: i64,
    /// The model becomes minimal when x and y are divided by the square and the cube of p to this power.
    surplus: u32,
    exponent: u32,
}

/// A curve with those of its twists that have one of the conductors.
pub(crate) struct Twists {
    invariants: Invariants,
    /// For each place. None is empty.
    choices: Vec<Vec<Choice>>,
    /// For each place, the exponents of its choices as bits.
    exponents: Vec<u16>,
}

impl Invariants {
    fn twisted(&self, factor: &Int) -> Invariants {
        Invariants(&self.0 * factor.pow(2), &self.1 * factor.pow(3))
    }

    /// 1728Δ.
    fn excess(&self) -> Int {
        self.0.pow(3) - self.1.pow(2)
    }

    /// Those of the model that is smaller by p, if that is integral. The conditions at 2 and 3 are Kraus's.
    fn smaller(&self, p: &Int) -> Option<Invariants> {
        let smaller = Invariants(self.0.exact_div(&p.pow(4))?, self.1.exact_div(&p.pow(6))?);
        let Invariants(c4, c6) = &smaller;
        let is_integral = match p.to::<u8>() {
            Some(2) => {
                c6.residue(4) == 3 || (c4.residue(16) == 0 && [0, 8].contains(&c6.residue(32)))
            }
            Some(3) => c6.residue(9) != 0 || c6.residue(27) == 0,
            _ => true,
        };
        (is_integral && smaller.excess().residue(1728) == 0).then_some(smaller)
    }

    fn reduced_model(&self) -> Weierstrass {
        Weierstrass::reduced(&self.0, &self.1)
    }

    fn choice(&self, p: &Int, factor: i64) -> Choice {
        let (mut minimal, mut surplus) = (self.twisted(&factor.into()), 0);
        while let Some(smaller) = minimal.smaller(p) {
            (minimal, surplus) = (smaller, surplus + 1);
        }
        let exponent = match p.bits() {
            2 => conductor_exponent(&minimal.reduced_model(), p),
            _ if !p.divides(&minimal.excess()) => 0,
            _ => 1 + u32::from(p.divides(&minimal.0)),
        };
        Choice {
            factor,
            surplus,
            exponent,
        }
    }
}

impl Twists {
    /// For a model with a1 = a3 = 0, whose discriminant has no primes but those of the places. `None` if no
    /// twist has one of the conductors.
    pub(crate) fn of(invariants: Invariants, conductors: &Conductors) -> Option<Twists> {
        let at_place = |place: &Place| {
            let p: i64 = place.p.to().expect("it is below 2^53");
            let factors = match p % 4 {
                2 => vec![1, -1, 2, -2],
                1 => vec![1, p],
                _ => vec![1, -p],
            };
            let mut choices = Vec::from_iter(
                factors
                    .into_iter()
                    .map(|factor| invariants.choice(&place.p, factor)),
            );
            choices.retain(|choice| place.exponents.contains(&choice.exponent));
            (!choices.is_empty()).then_some(choices)
        };
        let choices: Vec<Vec<Choice>> = conductors
            .places
            .iter()
            .map(at_place)
            .collect::<Option<_>>()?;
        let as_bits = |choices: &Vec<Choice>| {
            choices
                .iter()
                .fold(0, |bits, choice| bits | 1 << choice.exponent)
        };
        Some(Twists {
            exponents: choices.iter().map(as_bits).collect(),
            invariants,
            choices,
        })
    }

    /// Whether a twist has these exponents at the places.
    pub(crate) fn has(&self, exponents: &[u32]) -> bool {
        self.exponents
            .iter()
            .zip(exponents)
            .all(|(bits, exponent)| bits >> exponent & 1 == 1)
    }

    /// The reduced minimal models of the twists that have them.
    pub(crate) fn models(&self, conductors: &Conductors, exponents: &[u32]) -> Vec<Weierstrass> {
        // Each is the number that the curve is twisted by, and that which it is scaled down by.
        let mut changes = vec![(Int::ONE, Int::ONE)];
        for ((place, choices), &exponent) in
            conductors.places.iter().zip(&self.choices).zip(exponents)
        {
            let fitting = || {
                choices
                    .iter()
                    .filter(move |choice| choice.exponent == exponent)
            };
            let extended = changes.iter().flat_map(|(factor, scale)| {
                fitting().map(move |choice| {
                    (factor * choice.factor, scale * place.p.pow(choice.surplus))
                })
            });
            changes = extended.collect();
        }
        let model = |(factor, scale): (Int, Int)| {
            let Invariants(c4, c6) = self.invariants.twisted(&factor);
            Invariants(c4 / scale.pow(4), c6 / scale.pow(6)).reduced_model()
        };
        changes.into_iter().map(model).collect()
    }
}

/// Up to quadratic twist, the curves y² = x³ + k and y² = x³ + kx that may have one of the conductors.
/// Their reduction is never multiplicative, and is additive at each prime of k above 3.
pub(crate) fn with_extra_automorphisms(conductors: &Conductors) -> Vec<Invariants> {
    let is_additive = |p: i64| {
        conductors
            .places
            .iter()
            .any(|place| place.p == p.into() && *place.exponents.end() >= 2)
    };
    let products = |highest: u32| {
        let places = conductors
            .places
            .iter()
            .filter(|place| place.is_two() || *place.exponents.end() >= 2);
        few_products(places.map(|place| (&place.p, (0..=highest).collect())))
    };
    let mut curves = Vec::new();
    if is_additive(3) {
        curves.extend(
            products(2)
                .into_iter()
                .map(|k| Invariants(Int::ZERO, -864 * k)),
        );
    }
    if is_additive(2) {
        curves.extend(
            products(1)
                .into_iter()
                .flat_map(|k| [48, -48].map(|c| Invariants(c * &k, Int::ZERO))),
        );
    }
    curves
}
