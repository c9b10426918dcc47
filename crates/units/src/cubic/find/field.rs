//! What is known of a field whatever the primes: a basis of the relations on its factor base.

use super::base::{Base, Ideal};
use super::plane::Plane;
use super::smooth::Smooth;
use crate::cubic::real::Wanted;
use crate::{Generators, RealLogs, Torus};
use thue_mahler_algebra::{Int, Point};
use thue_mahler_field::{NotFound, Products, Progress, Relations, Row};

pub(super) struct Field {
    /// The maximal order, within the plane of h.
    order: Plane,
    /// The same, in its own coordinates.
    plane: Plane,
    base: Base,
    /// In the plane of h.
    points: Vec<Point>,
    relations: Relations,
}

/// Points and primes that one set S' adds to those of the field.
struct Additions {
    points: Vec<Point>,
    primes: Vec<Int>,
}

impl Field {
    /// `factors` are the known primes of D. Each further `effort` takes a larger base and more relations.
    pub(super) fn new(
        torus: &Torus,
        order: &Plane,
        factors: &[Int],
        effort: u32,
        progress: Progress,
    ) -> Result<Field, NotFound> {
        let plane = order.detached();
        // Fitted to timings. For |D| = 10⁸, 10¹⁶ and 10²⁴ it is about 80, 500 and 3000.
        let bound = (12.0 * libm::exp2(plane.discriminant().log2() / 10.0)).max(24.0)
            * (1.0 + 0.5 * f64::from(effort));
        let base = Base::new(&plane.form, bound as u32, factors);
        let relations = Smooth {
            plane: &plane,
            base: &base,
        }
        .relations(8 << effort, progress)?
        .found;
        let points: Vec<Point> = relations
            .iter()
            .map(|(t, _)| order.point(t.coordinates().0, t.coordinates().1))
            .collect();
        if points.is_empty() {
            return Err(NotFound::Relations);
        }
        let bits = Relations::bits_for(base.columns, effort);
        let columns = relations.into_iter().map(|(_, columns)| columns);
        let found = columns.zip(real_logs(torus, &points, bits)).collect();
        Ok(Field {
            order: order.clone(),
            plane,
            base,
            points,
            relations: Relations::new(found, torus.unit_rank(), bits, progress)?,
        })
    }

    /// A row whose product has the class of this ideal, times that in its columns.
    fn express(
        &self,
        torus: &Torus,
        ideal: &Ideal,
        additions: &mut Additions,
        progress: Progress,
    ) -> Result<Row, NotFound> {
        if let Some(position) = self
            .base
            .free_ideals()
            .position(|other| other.p == ideal.p && other.root == ideal.root)
        {
            return Ok(self.relations.row_of_column(1 + position));
        }
        let smooth = Smooth {
            plane: &self.plane,
            base: &self.base,
        };
        let (t, smaller) = smooth.descent(ideal, progress)?;
        let point = self.order.point(t.coordinates().0, t.coordinates().1);
        let logs = real_logs(torus, std::slice::from_ref(&point), self.relations.bits()).remove(0);
        let number = self.points.len() + additions.points.len();
        let mut row = self.relations.row(smooth.columns_of(&t), logs, number);
        additions.points.push(point);
        for (other, count) in smaller {
            additions.primes.push(other.p.clone());
            if !other.class.is_empty() {
                Relations::multiply(
                    &mut row,
                    &-Int::from(count),
                    &self.express(torus, &other, additions, progress)?,
                );
            }
        }
        Ok(row)
    }

    /// Products that should generate the units for these primes, and the primes of their norms.
    pub(super) fn units(
        &self,
        torus: &Torus,
        primes: &[Int],
        progress: Progress,
    ) -> Result<(Generators, Vec<Int>), NotFound> {
        let mut additions = Additions {
            points: Vec::new(),
            primes: self.base.primes().cloned().collect(),
        };
        let mut ideals = Vec::new();
        for ideal in primes
            .iter()
            .flat_map(|p| Ideal::over(&self.plane.form, p))
            .filter(|ideal| ideal.is_free)
        {
            ideals.push((
                ideal.p.log2(),
                self.express(torus, &ideal, &mut additions, progress)?,
            ));
        }
        let exponents = self.relations.generators(ideals, progress)?;
        let points = [&self.points[..], &additions.points].concat();
        let Products { factors, exponents } = Products::of(&points, &exponents);
        let generators = Generators {
            points: factors,
            exponents,
        };
        Ok((generators, additions.primes))
    }
}

/// The independent real coordinates of each point.
fn real_logs(torus: &Torus, points: &[Point], bits: u32) -> Vec<Vec<Int>> {
    let rows = match torus.unit_rank() {
        0 => Vec::new(),
        _ => RealLogs::of_points(torus, points, bits, Wanted::Coordinates).coordinates,
    };
    let of_point = |i: usize| {
        rows[..torus.unit_rank()]
            .iter()
            .map(|row| row[i].clone())
            .collect()
    };
    (0..points.len()).map(of_point).collect()
}
