//! The bound on the index of U in G, from a determinant and a lower bound on the regulator.

use crate::cubic::real::Wanted;
use crate::measure::Measure;
use crate::{Completion, Group, Kind, Place, Torus};
use thue_mahler_algebra::{Int, Real, axis};

/// The bits of the numbers that are no part of a matrix.
const BITS: u32 = 64;

/// Where the lower bound ρ on the regulator comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RegulatorBound {
    /// There are no units, and ρ = 1.
    NoUnits,
    /// A real quadratic unit of norm 1 has an integer trace, so it or its inverse exceeds e^0.96.
    Quadratic,
    /// No cubic field has a regulator below 0.28.
    LeastCubic,
    /// ⅓ log((d − 24)/4), for one real zero.
    Artin,
    /// log²(d/4)/16, for three.
    Cusick,
}

impl Group {
    /// The index bound, and the bits of [`Group::exponent_bits`]. `None` unless the first `unit_count`
    /// generators are as many as the rank of G, and independent.
    pub(crate) fn measure(&self, unit_count: usize) -> Option<(Int, u32)> {
        // Of three coordinates at one place, the last is minus the sum of the others.
        let independent = self
            .places()
            .iter()
            .flat_map(|place| place.coordinates.iter().take(2));
        let mut exact: Vec<Vec<Int>> = independent.cloned().collect();
        let unit_rank = self.torus().unit_rank();
        if exact.len() + unit_rank != unit_count {
            return None;
        }
        // The exponent of t₀ is one more coordinate, which leaves the determinant as it is.
        if self.has_coset() {
            exact.push(axis(unit_count, unit_count + 1));
        }
        let rows = |bits: u32| {
            let finite = exact
                .iter()
                .map(|row| row.iter().map(|n| Real::new(n, bits)).collect());
            let logs =
                (unit_rank > 0).then(|| self.some_real_logs(bits, Wanted::Coordinates).coordinates);
            let real = logs.iter().flatten().take(unit_rank);
            let real = real.map(|row| row.iter().map(|n| Real::from_fixed(n, bits)).collect());
            finite.chain(real).collect()
        };
        let largest_bits = exact.iter().flatten().map(Int::bits).max().unwrap_or(0);
        let measure = Measure::of(2 * (BITS + largest_bits), rows)?;
        let least_valuations: Int = self
            .places()
            .iter()
            .map(|place| self.least_determinant(place))
            .product();
        let (_, least_regulator) = least_regulator(self.torus());
        let index_bound = measure.index_bound(&least_regulator.times(&least_valuations))?;
        Some((index_bound, measure.exponent_bits))
    }

    /// The lower bound on the regulator that the bound on the index uses.
    pub fn regulator_bound(&self) -> RegulatorBound {
        least_regulator(self.torus()).0
    }

    /// c_p, which divides the determinant of the coordinates of G at one prime.
    fn least_determinant(&self, place: &Place) -> Int {
        let is_unramified = || Completion::new(self.torus(), &place.p).symbol() != 0;
        Int::from(if place.coordinates.len() == 3 {
            // They add up to 0, and are all congruent modulo 3.
            3
        } else if self.torus().kind() == Kind::Cubic && is_unramified() {
            // The other two zeros are conjugate with an integer valuation, so it is even.
            2
        } else {
            1
        })
    }
}

/// ρ, which is at most the real determinant of the elements of G with no finite coordinates. For
/// those, ξ_z² / ξⱼ ξₖ or u is a unit.
fn least_regulator(torus: &Torus) -> (RegulatorBound, Real) {
    let fraction = |top: i64, bottom: i64| Real::ratio(top, bottom, BITS);
    match (torus.kind(), torus.unit_rank()) {
        (_, 0) => return (RegulatorBound::NoUnits, fraction(1, 1)),
        (Kind::Quadratic, _) => return (RegulatorBound::Quadratic, fraction(96, 100)),
        _ => {}
    }
    // This divides the discriminant of the field.
    let d: Int = torus.odd_primes().into_iter().product();
    let log_quarter = |n: Int| &Real::ln_of(&n.max(4.into()), BITS) - &Real::ln_of(&4.into(), BITS);
    let (theorem, by_discriminant) = if torus.unit_rank() == 1 {
        (
            RegulatorBound::Artin,
            &log_quarter(d - 24) * &fraction(1, 3),
        )
    } else {
        let log = log_quarter(d);
        (RegulatorBound::Cusick, &(&log * &log) * &fraction(1, 16))
    };
    let of_any_field = fraction(28, 100);
    if of_any_field.is_below(&by_discriminant) {
        (theorem, by_discriminant)
    } else {
        (RegulatorBound::LeastCubic, of_any_field)
    }
}
