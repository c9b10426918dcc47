//! Points whose values factor over the base, or nearly.

use super::base::{Base, Ideal};
use super::plane::Plane;
use rustc_hash::FxHashSet;
use thue_mahler_algebra::{Effort, Factorisation, Int, Point, evaluate};
use thue_mahler_field::{NotFound, Progress};

/// The most points that are tried for one relation, for each column of the base.
const PATIENCE: usize = 500;

/// A descent picks the best of this many points at a time.
const CANDIDATES: usize = 48;

/// It gives up after this many of them have failed to factor.
const MOST_FACTORINGS: usize = 40;

pub(super) struct Smooth<'a> {
    /// In its own coordinates.
    pub(super) plane: &'a Plane,
    pub(super) base: &'a Base,
}

/// Distinct points with their columns.
#[derive(Default)]
pub(super) struct Relations {
    pub(super) found: Vec<(Point, Vec<Int>)>,
    seen: FxHashSet<Point>,
}

impl Smooth<'_> {
    fn patience(&self) -> usize {
        PATIENCE * self.base.columns
    }

    pub(super) fn columns_of(&self, t: &Point) -> Vec<Int> {
        let (x, y) = t.coordinates();
        self.base.columns_of(t, evaluate(&self.plane.form, x, y))
    }

    /// `spare` more relations than columns, and enough to meet each ideal twice.
    pub(super) fn relations(
        &self,
        spare: usize,
        progress: Progress,
    ) -> Result<Relations, NotFound> {
        let (mut relations, wanted) = (Relations::default(), self.base.columns + spare);
        let ideals: Vec<&Ideal> = self.base.free_ideals().collect();
        let (mut rng, mut whole) = (fastrand::Rng::with_seed(0), self.plane.small_points());
        for attempt in 0..4 * wanted {
            if relations.found.len() >= wanted {
                break;
            } else if !progress(0.6 * relations.found.len() as f64 / wanted as f64) {
                return Err(NotFound::Stopped);
            }
            if self.plane.form.len() == 4 || ideals.is_empty() || attempt % 8 == 0 {
                // For a quadratic form that is lopsided, this soon runs dry.
                let patience = if self.plane.form.len() == 4 {
                    self.patience()
                } else {
                    CANDIDATES
                };
                self.add_one(&mut whole.by_ref().take(patience), &mut relations);
            } else {
                let sublattice = self.sublattice(
                    ideals[rng.u32(..ideals.len() as u32) as usize],
                    &ideals,
                    &mut rng,
                );
                self.add_one(
                    &mut sublattice.small_points().take(self.patience()),
                    &mut relations,
                );
            }
        }
        let needed = self
            .base
            .ideals()
            .filter(|ideal| ideal.is_free || ideal.class.is_empty());
        for (number, ideal) in needed.enumerate() {
            if !progress(0.6 + 0.2 * number as f64 / self.base.columns as f64) {
                return Err(NotFound::Stopped);
            }
            let count = relations
                .found
                .iter()
                .filter(|(t, _)| ideal.holds(t))
                .take(2)
                .count();
            if count < 2 {
                let mut points = self
                    .sublattice(ideal, &ideals, &mut rng)
                    .small_points()
                    .take(self.patience());
                (count..2).for_each(|_| self.add_one(&mut points, &mut relations));
            }
        }
        Ok(relations)
    }

    fn add_one(&self, points: &mut dyn Iterator<Item = (Point, Int)>, relations: &mut Relations) {
        let mut smooth = points.filter(|(_, value)| self.base.rough_part(value).is_unit());
        if let Some((t, _)) = smooth.find(|(t, _)| relations.seen.insert(t.clone())) {
            let columns = self.columns_of(&t);
            relations.found.push((t, columns));
        }
    }

    /// The points in an ideal. For a quadratic form they also lie in random others, until the norm
    /// passes √|D|, since only then is the class of the lattice random, and its values small.
    fn sublattice(&self, ideal: &Ideal, others: &[&Ideal], rng: &mut fastrand::Rng) -> Plane {
        let (mut plane, mut norm) = (self.plane.at_root(&ideal.root, &ideal.p), ideal.p.clone());
        let least = if self.plane.form.len() == 3 {
            self.plane.discriminant().abs().root(2)
        } else {
            Int::ONE
        };
        for _ in 0..others.len() * usize::from(norm < least) {
            let p = &others[rng.u32(..others.len() as u32) as usize].p;
            if norm < least && !p.divides(&norm) {
                let choices = Ideal::over(&plane.form, p);
                plane = plane.at_root(&choices[rng.u32(..choices.len() as u32) as usize].root, p);
                norm = norm * p;
            }
        }
        plane
    }

    /// A point in an ideal outside the base, and its other ideals outside the base with their
    /// exponents. Those are all smaller, so that a descent ends.
    pub(super) fn descent(
        &self,
        ideal: &Ideal,
        progress: Progress,
    ) -> Result<(Point, Vec<(Ideal, u32)>), NotFound> {
        let points = self.plane.at_root(&ideal.root, &ideal.p).small_points();
        let mut rough = points
            .take(self.patience())
            .map(|(t, value)| (self.base.rough_part(&value), t));
        let others: Vec<&Ideal> = self.base.free_ideals().collect();
        let (mut rng, mut failures) = (fastrand::Rng::with_seed(0), 0);
        for round in 0..self.patience() / CANDIDATES {
            if !progress(1.0) {
                return Err(NotFound::Stopped);
            }
            let mut best = best_of(rough.by_ref().take(CANDIDATES));
            if round > 0 && self.plane.form.len() == 3 && !others.is_empty() {
                let points = self
                    .sublattice(ideal, &others, &mut rng)
                    .small_points()
                    .take(CANDIDATES);
                best = best_of(
                    best.into_iter()
                        .chain(points.map(|(t, value)| (self.base.rough_part(&value), t))),
                );
            }
            let Some((rest, t)) = best.filter(|(rest, _)| *rest < ideal.p) else {
                continue;
            };
            let factors = Factorisation::of(&rest, Effort::Brief);
            if factors.is_proved() {
                let holding = |(p, count): &(Int, u32)| {
                    Some((
                        Ideal::over(&self.plane.form, p)
                            .into_iter()
                            .find(|other| other.holds(&t))?,
                        *count,
                    ))
                };
                let smaller = factors.powers.iter().filter_map(holding).collect();
                return Ok((t, smaller));
            }
            failures += 1;
            if failures == MOST_FACTORINGS {
                break;
            }
        }
        Err(NotFound::Relations)
    }
}

/// The candidate with the least rough part. Nothing beats 1.
fn best_of(candidates: impl Iterator<Item = (Int, Point)>) -> Option<(Int, Point)> {
    let mut best: Option<(Int, Point)> = None;
    for candidate in candidates {
        if candidate.0.is_unit() {
            return Some(candidate);
        } else if best.as_ref().is_none_or(|best| candidate.0 < best.0) {
            best = Some(candidate);
        }
    }
    best
}
