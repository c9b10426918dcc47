//! Step 3 of the search: a square, and in each sector a chain of rectangles, that hold a cell's points.
//!
//! In a sector |G| ≥ cₖ ℓᵏ Tⁿ⁻ᵏ for each k. So where |G| ≤ N, a lower bound on T is an upper bound on
//! ℓ. The error in the sector's slope adds a *drift* of T / 2^precision.
//!
//! All sizes here are base 2 logarithms.

use super::cells::Load;
use super::plane::{Float, Sides};
use super::real::{RealSide, Sector};
use rug::Integer;

/// Added to logarithms that are used as upper bounds. It covers their rounding, which is below
/// 10⁻⁴ within the limits on input, and the factor 1 + 2⁻¹⁰.
const OUTWARD: f64 = 0.002;

/// A sum a + b is at most (1 + 2⁻¹⁰) max(a, 2¹⁰b).
const DRIFT_MARGIN: i32 = 10;

/// A rectangle that holds the sector's points with 2^`floor` < T ≤ 2^`top`.
#[derive(Clone, Copy)]
pub(super) struct Strip {
    floor: i32,
    pub(super) top: i32,
    /// They have |U| ≤ 2^(`width` + precision).
    pub(super) width: i32,
}

impl Strip {
    /// Its length over its width.
    pub(super) fn shape(self) -> i32 {
        self.top - self.width
    }
}

/// What is known of the points of one cell.
pub(super) struct Strips {
    /// N.
    value: f64,
    degree: f64,
    precision: i32,
    /// The strips hold the points with T above this. The others are listed in a square.
    pub(super) square: i32,
    /// No point within the height has a greater T.
    last: i32,
    /// A rectangle of this area holds about no lattice point. It affects only the speed.
    sparse_area: i32,
}

impl Strips {
    pub(super) fn new(real: &RealSide, load: Load, log_height: f64) -> Strips {
        let last = (log_height + OUTWARD).ceil() as i32;
        let sparse_area = load.index as i32 - 1;
        // Up to here no inequality excludes a point.
        let inner = ((load.value - real.measure) / real.degree).ceil() as i32;
        Strips {
            value: load.value,
            degree: real.degree,
            precision: real.precision as i32,
            square: inner.max(sparse_area / 2 - 1).min(last),
            last,
            sparse_area,
        }
    }

    /// Ever thinner rectangles. Each begins where the one before it ends, and the last ends where the
    /// sector's points do, so no point is lost whatever their lengths.
    pub(super) fn along(&self, sector: &Sector) -> impl Iterator<Item = Strip> {
        let end = (self.value - sector.definite) / self.degree + OUTWARD;
        let last = self.last.min(end.ceil() as i32);
        let beyond = move |floor: i32| {
            (floor < last).then(|| {
                let width = self.nearness(sector, floor.into()).ceil() as i32;
                let top = (self.sparse_area - width).clamp(floor + 1, last);
                Strip {
                    floor,
                    top,
                    width: width.max(self.drift(top)),
                }
            })
        };
        std::iter::successors(beyond(self.square), move |strip| beyond(strip.top))
    }

    /// A bound on ℓ where T ≥ 2^`floor`.
    #[inline]
    fn nearness(&self, sector: &Sector, floor: f64) -> f64 {
        let by_power = |(constant, k): (&f64, u32)| {
            let k = f64::from(k);
            (self.value - constant - (self.degree - k) * floor) / k
        };
        let bounds = sector.constants.iter().zip(1..).map(by_power);
        let bound = bounds.fold(f64::INFINITY, f64::min) + OUTWARD;
        if bound > floor + sector.gap - 3.0 {
            return bound;
        }
        // Now ℓ ≤ δⱼT/8, so each other |Lⱼ| ≥ 2δⱼT − ℓ is above 2^0.9 δⱼT.
        let sharpened = sector.constants[0] + 0.9 * (self.degree - 1.0);
        by_power((&sharpened, 1)) + OUTWARD
    }

    /// The width that the drift asks for where T ≤ 2^`top`.
    fn drift(&self, top: i32) -> i32 {
        top - self.precision + DRIFT_MARGIN + 1
    }

    /// The rectangle, in U and V.
    pub(super) fn sides(&self, strip: Strip) -> Sides {
        [strip.width + self.precision, strip.top]
    }

    /// False only if the point (U, V) is no point of the cell in this strip.
    #[inline]
    pub(super) fn may_hold(&self, sector: &Sector, strip: Strip, u: &Integer, v: &Integer) -> bool {
        let (u, v) = (Float::of(u), Float::of(v));
        let width = u.exponent - self.precision;
        // The slope is about 1 at most, so T is below four times the larger of the two.
        if width.max(v.exponent) + 2 <= strip.floor {
            return false;
        }
        let floor = v.log2().max(strip.floor.into());
        width - 1 <= self.drift(strip.top)
            || u.log2() - f64::from(self.precision) <= self.nearness(sector, floor)
    }
}
