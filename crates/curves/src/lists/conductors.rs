//! The conductors that are asked for, by their exponents at each prime, and what they allow.

use crate::Error;
use crate::forms::cubics::{CubicAlgebras, valuations_of_discriminant};
use crate::products::products;
use std::ops::RangeInclusive;
use thue_mahler_algebra::{Effort, Factorisation, Int, largest_exponent};

/// With more discriminants, even to list them would take too long.
const MOST_DISCRIMINANTS: usize = 200_000;

/// The most that the listing of the cubic fields may take, by its estimate for one thread.
const MOST_SECONDS: f64 = 600.0;

/// A prime, and the exponents that it may have in the conductor.
#[derive(Clone, Debug)]
pub(crate) struct Place {
    pub(crate) p: Int,
    pub(crate) exponents: RangeInclusive<u32>,
}

impl Place {
    pub(crate) fn is_two(&self) -> bool {
        self.p == 2.into()
    }

    /// Whether a curve with this exponent can have an algebra whose discriminant has the valuation k.
    pub(crate) fn allows(&self, exponent: u32, k: u32) -> bool {
        match (k, exponent) {
            _ if self.is_two() => true,
            (0, 0..=2) | (1, 1..=2) => true,
            // It is totally ramified, which at 3 is wild.
            _ => k == exponent && k >= if self.p == 3.into() { 3 } else { 2 },
        }
    }

    fn valuations_of_discriminant(&self) -> Vec<u32> {
        (valuations_of_discriminant(&self.p).iter().copied())
            .filter(|&k| {
                self.exponents
                    .clone()
                    .any(|exponent| self.allows(exponent, k))
            })
            .collect()
    }
}

/// One conductor, or all those that have no primes outside a set.
#[derive(Clone, Debug)]
pub struct Conductors {
    /// Ascending, and beginning with 2.
    pub(crate) places: Vec<Place>,
}

impl Conductors {
    fn of(places: impl Iterator<Item = Place>) -> Conductors {
        let mut places = Vec::from_iter(places);
        if !places.first().is_some_and(Place::is_two) {
            let (p, exponents) = (2.into(), 0..=0);
            places.insert(0, Place { p, exponents });
        }
        Conductors { places }
    }

    /// For a positive number. `None` if it has a greater exponent than any conductor has.
    pub fn exactly(conductor: &Int) -> Result<Option<Conductors>, Error> {
        let factors = Factorisation::of(conductor, Effort::Brief);
        if factors
            .powers
            .iter()
            .any(|(p, exponent)| *exponent > largest_exponent(p))
        {
            return Ok(None);
        } else if !factors.is_complete() || factors.primes().any(|p| p.bits() > 53) {
            return Err(Error::Beyond(
                "the primes of a conductor must be found, and be below 2^53".into(),
            ));
        }
        let place = |(p, exponent): (Int, u32)| Place {
            p,
            exponents: exponent..=exponent,
        };
        Ok(Some(Conductors::of(factors.powers.into_iter().map(place))))
    }

    /// For ascending primes below 2⁵³.
    pub fn good_outside(primes: &[u64]) -> Conductors {
        let place = |&p: &u64| Place {
            p: p.into(),
            exponents: 0..=largest_exponent(&p.into()),
        };
        Conductors::of(primes.iter().map(place))
    }

    fn primes(&self) -> Vec<Int> {
        self.places.iter().map(|place| place.p.clone()).collect()
    }

    /// The greatest of them, which all the others divide.
    pub fn largest(&self) -> Int {
        self.places
            .iter()
            .map(|place| place.p.pow(*place.exponents.end()))
            .product()
    }

    /// Every product with one of these exponents at each place, or an error if they are too many.
    fn products(&self, exponents: impl Fn(&Place) -> Vec<u32>) -> Result<Vec<Int>, Error> {
        const TOO_MANY: &str =
            "there are too many primes; the first nine already give over a billion curves";
        let exponents = self.places.iter().map(|place| (&place.p, exponents(place)));
        products(vec![Int::ONE], exponents, MOST_DISCRIMINANTS)
            .ok_or_else(|| Error::Beyond(TOO_MANY.into()))
    }

    /// Ascending.
    pub fn all(&self) -> Result<Vec<Int>, Error> {
        let mut all = self.products(|place| place.exponents.clone().collect())?;
        all.sort();
        Ok(all)
    }

    /// Fails if their curves are too many to list.
    pub fn require_within_limits(&self) -> Result<(), Error> {
        self.all().and(self.algebras()).map(drop)
    }

    /// The algebras that a curve may have.
    pub(crate) fn algebras(&self) -> Result<CubicAlgebras, Error> {
        let sizes = self.products(Place::valuations_of_discriminant)?;
        let signed = sizes.into_iter().flat_map(|size| [size.clone(), -size]);
        let algebras = CubicAlgebras::new(signed, self.primes());
        algebras.filter(|algebras| algebras.seconds() <= MOST_SECONDS).ok_or_else(|| {
            Error::Beyond(
                "to list the cubic fields would take too long; the limit is a conductor of about 10^16".into(),
            )
        })
    }
}
