//! The search for the S-units of a cubic. Nothing here is trusted: `Group::checked` tests what it finds,
//! and the solver tests that this is the group it asked for.
//!
//! It is the usual one for a class group. Points at which the form of the maximal order is smooth
//! give relations, and linear algebra combines them. That is done once for a form. A set of primes
//! then adds a relation for each of its ideals, by a descent if the ideal is large.

mod base;
mod field;
mod plane;
mod smooth;

use crate::attempts::{Attempts, Budget, with_growing_effort};
use crate::{Generators, Group, Kind, Torus};
use field::Field;
use plane::Plane;
use std::sync::{Arc, OnceLock};
use thue_mahler_algebra::{Cubic, Effort, Factorisation, Int, Point, axis};
use thue_mahler_field::{NotFound, Progress};

/// The base point is the best of this many.
const BASE_POINTS: usize = 48;

/// Finds groups of units for one form. What it learns serves every set of primes, and a group
/// depends only on its primes and its budget, not on what was asked before.
pub struct Finder {
    torus: Torus,
    /// The known primes of D.
    factors: Vec<Int>,
    small_values: OnceLock<Vec<(Point, Int)>>,
    order: OnceLock<Plane>,
    fields: Attempts<Field>,
}

impl Finder {
    /// `discriminant` is D, as far as it has been factored.
    pub fn new(form: &Cubic, discriminant: &Factorisation) -> Finder {
        Finder {
            torus: Torus::new(form),
            factors: discriminant.primes().cloned().collect(),
            small_values: OnceLock::new(),
            order: OnceLock::new(),
            fields: Attempts::new(),
        }
    }

    /// The form and its algebra.
    pub fn torus(&self) -> &Torus {
        &self.torus
    }

    fn order(&self) -> &Plane {
        self.order.get_or_init(|| {
            let reduced = Plane::whole(self.torus.norm_form()).reduced().0;
            let is_square = |p: &&Int| p.pow(2).divides(self.torus.discriminant());
            self.factors
                .iter()
                .filter(is_square)
                .fold(reduced, Plane::maximal_at)
                .reduced()
                .0
        })
    }

    /// The number of digits in the discriminant of the largest order that is known.
    pub fn field_digits(&self) -> u32 {
        match self.torus.kind() {
            Kind::Split => 1,
            _ => self.field_discriminant().abs().to_string().len() as u32,
        }
    }

    /// That discriminant. It is the field's, unless a square factor resisted.
    pub fn field_discriminant(&self) -> Int {
        if self.torus.kind() == Kind::Split {
            Int::ONE
        } else {
            self.order().discriminant()
        }
    }

    /// A group whose set S' holds `primes`, which must be ascending and distinct.
    pub fn group(
        &self,
        primes: &[Int],
        budget: Budget,
        progress: Progress,
    ) -> Result<Group, NotFound> {
        if self.field_digits() > budget.field_digits {
            return Err(NotFound::LargeField(self.field_digits()));
        }
        let (base_point, primes) = self.base_point(primes, progress)?;
        if self.torus.kind() == Kind::Split {
            return Group::checked(
                &self.torus,
                self.rational_units(&primes),
                base_point,
                &primes,
                &[],
            )
            .ok_or(NotFound::Relations);
        }
        let checked_group = |effort| {
            let field = self.field(effort, progress).ok()?;
            let (units, mut known) = field.units(&self.torus, &primes, progress).ok()?;
            known.extend_from_slice(&self.factors);
            known.sort();
            known.dedup();
            Group::checked(&self.torus, units, base_point.clone(), &primes, &known)
        };
        with_growing_effort(progress, checked_group, |group| {
            *group.volume_bound() > budget.saturation.into() || group.saturate(progress)
        })
    }

    fn field(&self, effort: u32, progress: Progress) -> Result<Arc<Field>, NotFound> {
        self.fields.at(effort, |effort| {
            Field::new(&self.torus, self.order(), &self.factors, effort, progress)
        })
    }

    /// A point whose norm adds as little as it can to the primes, and all of them.
    fn base_point(
        &self,
        primes: &[Int],
        progress: Progress,
    ) -> Result<(Point, Vec<Int>), NotFound> {
        let values = self.small_values.get_or_init(|| {
            Plane::whole(self.torus.norm_form())
                .small_points()
                .take(BASE_POINTS)
                .collect()
        });
        let rest_of = |(t, value): &(Point, Int)| {
            let mut rest = value.abs();
            primes.iter().for_each(|p| _ = rest.remove(p));
            (rest, t.clone())
        };
        let mut candidates: Vec<(Int, Point)> = values.iter().map(rest_of).collect();
        candidates.sort_by(|a, b| a.0.cmp(&b.0));
        for (rest, t) in candidates {
            if !progress(0.0) {
                return Err(NotFound::Stopped);
            }
            let factors = Factorisation::of(&rest, Effort::Brief);
            if factors.is_proved() {
                let mut all: Vec<Int> = primes.iter().chain(factors.primes()).cloned().collect();
                all.sort();
                return Ok((t, all));
            }
        }
        Err(NotFound::BasePoint)
    }

    /// For a split form, the points at which u is a prime.
    fn rational_units(&self, primes: &[Int]) -> Generators {
        let root = self.torus.discriminant().root(2);
        Generators {
            points: primes
                .iter()
                .map(|p| self.torus.point_with_ratio(&(p - 1), &((p + 1) * &root)))
                .collect(),
            exponents: (0..primes.len()).map(|i| axis(i, primes.len())).collect(),
        }
    }
}
