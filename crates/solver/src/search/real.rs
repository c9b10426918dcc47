//! The real side: how small the form can be at a point, from its nearest zero.
//!
//! Write |G| = M ∏ |Lⱼ|, where the larger coefficient of each linear form Lⱼ has size 1. The *sector*
//! of a zero is where ℓ = |Lᵢ| is the least. With T = max(|x|, |y|) and δⱼ = |det(Lᵢ, Lⱼ)| / 2,
//! Cramer's rule gives |Lⱼ| ≥ max(ℓ, δⱼT) there. So for k = 1, …, n,
//!
//!   |G| ≥ cₖ ℓᵏ Tⁿ⁻ᵏ,
//!
//! where cₖ is M times the n − k largest δⱼ. This follows a cluster of zeros at every scale, so the
//! form need not be reduced. All sizes here are base 2 logarithms.

use super::plane::{Pair, swapped_if};
use super::rough::RoughForm;
use rug::{Assign, Integer};
use thue_mahler_algebra::{Complex, ComplexZeros, Form, Int, Real};

/// Distances and sizes of zeros are known to this many bits before their logarithms are taken.
const ACCURACY: u32 = 32;

/// It has coordinates V = y and U = 2^precision · x − slope · y, with x and y swapped if need be.
/// Then U / 2^precision is within |V| / 2^precision of the real part of Lᵢ.
pub(super) struct Sector {
    swapped: bool,
    slope: Integer,
    precision: u32,
    /// c₁, …, cₙ.
    pub(super) constants: Vec<f64>,
    /// c₀, with |G| ≥ c₀Tⁿ. It is −∞ at a real zero.
    pub(super) definite: f64,
    /// The least δⱼ.
    pub(super) gap: f64,
    /// The area of the largest rectangle in which those inequalities allow |G| ≤ 1.
    area: f64,
}

pub(super) struct RealSide {
    /// One for each real zero and each conjugate pair.
    pub(super) sectors: Vec<Sector>,
    pub(super) degree: f64,
    /// M.
    pub(super) measure: f64,
    /// The largest of the sectors' areas. It affects only the speed.
    pub(super) area: f64,
    /// The bits in the slopes.
    pub(super) precision: u32,
    pub(super) rough: RoughForm,
}

/// A zero of G.
#[derive(Clone)]
struct Zero {
    /// `None` at (1 : 0).
    theta: Option<Complex>,
    /// max(1, |θ|), by which x − θy is divided. At (1 : 0) the linear form is y.
    scale: f64,
}

impl Zero {
    fn at(theta: Complex) -> Zero {
        Zero {
            scale: (theta.norm().log2() / 2.0).max(0.0),
            theta: Some(theta),
        }
    }

    fn conjugate(&self) -> Option<Zero> {
        let theta = self.theta.as_ref().filter(|theta| !theta.im.is_zero())?;
        Some(Zero {
            theta: Some(theta.conjugate()),
            scale: self.scale,
        })
    }

    /// δ, if the balls are narrow enough.
    fn distance(&self, other: &Zero) -> Option<f64> {
        let difference = match (&self.theta, &other.theta) {
            (Some(own), Some(other)) => {
                let norm = (own - other).norm();
                norm.is_accurate(ACCURACY).then(|| norm.log2() / 2.0)?
            }
            _ => 0.0,
        };
        Some(difference - self.scale - other.scale - 1.0)
    }

    /// Whether x and y are swapped, and the slope, if the ball is narrow enough.
    fn line(&self, precision: u32) -> Option<(bool, Int)> {
        let Some(theta) = &self.theta else {
            return Some((true, Int::ZERO));
        };
        let swapped = self.scale > 0.0;
        let slope = match swapped {
            true => Complex::from(Real::new(&Int::ONE, theta.re.bits())).over(theta)?,
            false => theta.clone(),
        };
        let has_scale = match swapped {
            true => theta.norm().is_accurate(ACCURACY),
            false => theta.im.to_fixed(ACCURACY).is_some(),
        };
        Some((swapped, slope.re.to_fixed(precision).filter(|_| has_scale)?))
    }
}

impl RealSide {
    /// For a squarefree form, with slopes so precise that up to `height` their errors add few points.
    pub(super) fn new(form: &Form, height: &Int) -> RealSide {
        let precision = (2 * height.bits() + 16).max(ACCURACY);
        let has_infinity = form.0[0].is_zero();
        let finite = Form(form.0[usize::from(has_infinity)..].to_vec());
        let isolated = (finite.degree() > 0).then(|| ComplexZeros::of(&finite));
        let mut bits = precision + 16;
        // The balls shrink to points, so this ends.
        loop {
            let balls = isolated.iter().flat_map(|zeros| zeros.balls(bits));
            let infinity = has_infinity.then_some(Zero {
                theta: None,
                scale: 0.0,
            });
            let places: Vec<Zero> = balls.map(Zero::at).chain(infinity).collect();
            match RealSide::with(form, &places, precision) {
                Some(side) => return side,
                None => bits *= 2,
            }
        }
    }

    /// `places` has one zero of each conjugate pair.
    fn with(form: &Form, places: &[Zero], precision: u32) -> Option<RealSide> {
        let first_coefficient = &form.0[usize::from(form.0[0].is_zero())];
        let conjugates = places.iter().filter_map(Zero::conjugate);
        let zeros: Vec<Zero> = places.iter().cloned().chain(conjugates).collect();
        let measure = first_coefficient.log2() + zeros.iter().map(|zero| zero.scale).sum::<f64>();
        let sectors: Vec<Sector> = (0..places.len())
            .map(|i| Sector::new(&zeros, i, measure, precision))
            .collect::<Option<_>>()?;
        let areas = sectors.iter().map(|sector| sector.area);
        Some(RealSide {
            area: areas.fold(f64::MIN, f64::max),
            sectors,
            degree: zeros.len() as f64,
            measure,
            precision,
            rough: RoughForm::new(form),
        })
    }
}

impl Sector {
    fn new(zeros: &[Zero], number: usize, measure: f64, precision: u32) -> Option<Sector> {
        let (own, degree) = (&zeros[number], zeros.len() as f64);
        let (swapped, slope) = own.line(precision)?;
        // A conjugate zero is just as near, so ℓ ≥ least · T, and so is every |Lⱼ|.
        let least = match own.conjugate() {
            Some(conjugate) => own.distance(&conjugate)?,
            None => f64::NEG_INFINITY,
        };
        let mut distances: Vec<f64> = (0..zeros.len())
            .filter(|&j| j != number)
            .map(|j| Some(own.distance(&zeros[j])?.max(least)))
            .collect::<Option<_>>()?;
        distances.sort_by(|a, b| b.total_cmp(a));

        let (mut constants, mut constant) = (vec![measure], measure);
        let mut area = -2.0 * measure / degree;
        for (distance, power) in distances.iter().zip((1..zeros.len()).rev()) {
            constant += distance;
            constants.push(constant);
            // The region has a corner where ℓ = δⱼT.
            let corner = -(constant + power as f64 * distance) / degree;
            area = area.max(distance + 2.0 * corner);
        }
        constants.reverse();
        Some(Sector {
            swapped,
            slope: slope.to_gmp(),
            precision,
            constants,
            definite: constant + least,
            gap: distances.last().copied().unwrap_or(f64::NEG_INFINITY),
            area,
        })
    }

    /// Sets U and V on a basis, from its x and y.
    pub(super) fn coordinates(&self, [x, y]: &[Pair; 2], [u, v]: &mut [Pair; 2]) {
        let (x, y) = swapped_if(self.swapped, (x, y));
        for i in 0..2 {
            u.0[i].assign(&x.0[i] << self.precision);
            u.0[i] -= &self.slope * &y.0[i];
        }
        v.copy(y);
    }

    /// The lattice point with these coordinates.
    pub(super) fn point(&self, u: &Integer, v: &Integer) -> (Int, Int) {
        let other = Integer::from(u + &self.slope * v) >> self.precision;
        swapped_if(self.swapped, (other.into(), v.into()))
    }
}
