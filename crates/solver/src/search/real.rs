//! The real side: coordinates in which every form looks like U (V² ± U²).
//!
//! Each real root line has a sector, with integer linear forms U and V, where U nearly vanishes on
//! the line. With T = max(|U|, |V|), in that sector
//!
//!   |h| ≥ c |U| T² − ε T³.
//!
//! The constants are read from the exact coefficients of h in U and V. So they hold however the
//! root was approximated, and a poor approximation only makes ε too large to accept.

use super::plane::Pair;
use rug::Integer;
use thue_mahler_algebra::{Cubic, Int, Point};

pub(super) struct Sector {
    /// The coefficients of U and of V.
    pub(super) forms: [Pair; 2],
    determinant: Integer,
    /// log₂ c.
    pub(super) log_c: f64,
    /// At least log₂(ε / c) + 10.
    pub(super) drift: i32,
    /// log₂ of the largest T at height 1.
    pub(super) log_reach: f64,
}

pub(super) struct RealSide {
    /// One, which is the whole plane, if D < 0. Otherwise three, each with |U| ≤ |V| / 3.
    pub(super) sectors: Vec<Sector>,
    /// log₂ of the determinant of (U, V).
    pub(super) log_area: f64,
    /// log₂ of how far the user's coordinates are from these.
    pub(super) log_skew: f64,
    /// The bits in the coefficients of U and V.
    pub(super) precision: u32,
}

/// The coefficients of x and of y.
type Linear = [Int; 2];

impl RealSide {
    /// Coordinates that are precise enough for heights up to `height`.
    pub(super) fn new(form: &Cubic, height: &Int) -> RealSide {
        let coefficient_bits = form.0.iter().map(Int::bits).max().unwrap_or(0);
        let mut precision = 2 * (height.bits() + coefficient_bits) + 30;
        // The error tends to 0, so this ends.
        loop {
            let first = first_coordinates(form, precision, precision + 4 * coefficient_bits + 16);
            match RealSide::with(form, first, precision) {
                Some(side) if side.has_little_drift(height) => return side,
                _ => precision *= 2,
            }
        }
    }

    /// The sectors that come from the first one's U and V, if each has its inequality.
    fn with(form: &Cubic, first: [Linear; 2], precision: u32) -> Option<RealSide> {
        let sectors = if form.discriminant().signum() < 0 {
            vec![Sector::new(form, &first, Extent::Plane)?]
        } else {
            // The three U add up to 0, and each V is the difference of the other two. So where a U
            // is the least in size, it is at most a third of its V, and the sectors cover the plane.
            let second = turned(&first);
            let third = turned(&second);
            let sectors =
                [first, second, third].map(|forms| Sector::new(form, &forms, Extent::Third));
            sectors.into_iter().collect::<Option<_>>()?
        };
        let log_area = Int::from(sectors[0].determinant.clone()).log2();
        let log_reach = sectors
            .iter()
            .map(|sector| sector.log_reach)
            .fold(f64::MIN, f64::max);
        Some(RealSide {
            sectors,
            log_area,
            log_skew: log_reach - log_area / 2.0,
            precision,
        })
    }

    /// Whether drifting points are rare up to this height. It affects only the speed.
    fn has_little_drift(&self, height: &Int) -> bool {
        let log_box_area = 2.0 * (height.log2() + self.log_skew);
        self.sectors
            .iter()
            .all(|sector| f64::from(sector.drift) + log_box_area < -4.0)
    }
}

/// A choice of U and V with about `precision` bits, on which no claim depends.
///
/// At a zero z of h, 4 H(z) H(t) = V² + 3D det(z, t)², where V is the polar of H at z. So with
/// U = √|D| det(z, t), the form h is a multiple of U (V² ± U²).
fn first_coordinates(form: &Cubic, precision: u32, working_bits: u32) -> [Linear; 2] {
    let zero = form.near_real_zero(working_bits);
    let [determinant, polar] = form.chart_at(&zero);
    let root = (&form.discriminant().abs() << (2 * working_bits)).root(2);
    let u = determinant.map(|c| c * &root);
    let v = polar.map(|c| &c << working_bits);
    let bits = u.iter().chain(&v).map(Int::bits).fold(0, u32::max);
    let excess = bits.saturating_sub(precision);
    // Even coefficients keep the other sectors' integral.
    [u, v].map(|linear| linear.map(|c| 2 * (&c >> excess)))
}

/// The next sector has U' = (V − U) / 2 and V' = −(V + 3U) / 2.
fn turned([u, v]: &[Linear; 2]) -> [Linear; 2] {
    [
        [0, 1].map(|i| (&v[i] - &u[i]) / 2),
        [0, 1].map(|i| (&v[i] + 3 * &u[i]) / -2),
    ]
}

/// Does what [`turned`] does, in place, to the values of U and V on a basis.
pub(super) fn next_sector([u, v]: &mut [Pair; 2]) {
    for (u, v) in u.0.iter_mut().zip(&mut v.0) {
        // With U' = (V − U) / 2, the new V' = −(V + 3U) / 2 is −2U − U'.
        *v -= &*u;
        *v >>= 1;
        *u *= -2;
        *u -= &*v;
        std::mem::swap(u, v);
    }
}

/// The part of the plane that a sector is.
#[derive(Clone, Copy)]
enum Extent {
    Plane,
    /// Where |U| ≤ |V| / 3.
    Third,
}

/// The inequality keeps this many bits between the drift and ε / c; see `strips`.
const DRIFT_MARGIN: i32 = 10;

impl Sector {
    /// Reads c and ε from the exact identity h · det³ = U (A U² + B U V + C V²) + E V³.
    fn new(form: &Cubic, [u, v]: &[Linear; 2], extent: Extent) -> Option<Sector> {
        let determinant = &u[0] * &v[1] - &u[1] * &v[0];
        let adjugate = [[v[1].clone(), -&u[1]], [-&v[0], u[0].clone()]];
        let [a, b, c, e] = form.substitute(&adjugate).0;
        // In the sector, |A U² + B U V + C V²| ≥ least · T².
        let least = match extent {
            // Here T = |V|. The 2 makes up for the two divisions, which round down.
            Extent::Third => c.abs() - b.abs() / 3 - a.abs() / 9 - 2,
            Extent::Plane if a.signum() == c.signum() => a.abs().min(c.abs()) - b.abs(),
            Extent::Plane => return None,
        };
        let is_well_shaped = 2 * &least > a.abs().max(c.abs());
        if determinant.is_zero() || !is_well_shaped {
            return None;
        }
        // ε / c = |E| / least, where |E| < 2^bits and least ≥ 2^(bits − 1).
        let log_error = e.bits() as i32 - (least.bits() as i32 - 1);
        let log_norm = |[x, y]: &Linear| (x.abs() + y.abs()).log2();
        Some(Sector {
            forms: [u, v].map(|linear| Pair(linear.each_ref().map(Int::to_gmp))),
            log_c: least.log2() - 3.0 * determinant.log2(),
            drift: log_error + DRIFT_MARGIN,
            log_reach: log_norm(u).max(log_norm(v)),
            determinant: determinant.to_gmp(),
        })
    }

    /// The lattice point with these coordinates.
    pub(super) fn point(&self, u: &Integer, v: &Integer) -> Point {
        let [Pair([ux, uy]), Pair([vx, vy])] = &self.forms;
        let [x, y] = [
            Integer::from(vy * u) - uy * v,
            Integer::from(ux * v) - vx * u,
        ];
        Point::new(
            x.div_exact(&self.determinant).into(),
            y.div_exact(&self.determinant).into(),
        )
    }
}
