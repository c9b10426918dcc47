//! The convex region that holds the solutions of a cell. Every bound here is rounded outwards.

use super::cell::Cell;
use super::setting::{FormKind, Setting};
use std::f64::consts::{LN_2, PI};
use thue_mahler_lattice::{Ball, Gauge, Linear, Region};

/// Each bound is widened by this factor. It covers the rounding of doubles, and that of the real
/// forms, which is below 2⁻¹² of any bound here that is at least 1, or exp(−e_∞).
pub(super) const OUTWARD: f64 = 1.002;

/// The gauge of a form whose value, over 2^`bits`, lies within `half_width` · 2^−`thinness` of `middle`.
fn slab(
    form: &Linear,
    bits: u32,
    middle: f64,
    half_width: f64,
    thinness: i32,
    side: f64,
) -> Gauge<'_> {
    let scale = side / (half_width * OUTWARD);
    Gauge {
        form,
        scale,
        shift: thinness - bits as i32,
        centre: middle * scale,
    }
}

/// exp(−e) as a number between 1/2 and 1, and the power of 2 that it is to be divided by.
fn nearness(e: u32) -> (f64, i32) {
    let bits = f64::from(e) / LN_2;
    (libm::exp2(bits.floor() - bits), bits.floor() as i32)
}

pub(super) fn region<'a>(setting: &'a Setting, cell: &Cell) -> Region<'a> {
    let mut region = if setting.kind.is_irreducible() {
        cube(setting, cell)
    } else {
        ball(setting, cell)
    };
    region
        .gauges
        .extend(near_the_real_zero(setting, cell, region.side));
    region
}

/// The thin slab that the least e_∞ gives.
fn near_the_real_zero<'a>(setting: &'a Setting, cell: &Cell, side: f64) -> Option<Gauge<'a>> {
    let least = cell.real.low;
    let (real, (near, thinness)) = (setting.real(least), nearness(least));
    let ratio = || &real.ratios[cell.real.zero];
    let (form, half_width) = match (setting.kind, least) {
        // Any argument is within half a turn.
        (FormKind::IrreducibleComplex | FormKind::ReducibleComplex, 0) => (real.turn(), 6.0),
        // |u − 1| = exp(−e_∞) on the unit circle, and an arc is at most π/3 of its chord.
        (FormKind::IrreducibleComplex | FormKind::ReducibleComplex, 1..) => {
            (real.turn(), near * (PI / 3.0) * 6.0 / PI)
        }
        // |log u| = −log(1 − exp(−e_∞)), which is at most 2 log 2 · exp(−e_∞) once e_∞ ≥ log 2.
        (FormKind::IrreducibleReal | FormKind::ReducibleReal, 1..) => (ratio(), 2.0 * LN_2 * near),
        // The nearest of three zeros always has e_∞ ≥ log 2.
        (FormKind::IrreducibleReal, 0) => (ratio(), LN_2),
        (FormKind::ReducibleReal, 0) => return None,
    };
    Some(slab(form, real.bits, 0.0, half_width, thinness, side))
}

/// For an irreducible form, each range is one of a coordinate.
fn cube<'a>(setting: &'a Setting, cell: &Cell) -> Region<'a> {
    let mut gauges = Vec::with_capacity(cell.ranges.len() + 2);
    for (prime, range) in setting.primes.iter().zip(&cell.ranges) {
        let (low, high) = range.doubled(prime);
        if let Some(coordinate) = prime.zeros[range.zero]
            .coordinate
            .as_ref()
            .filter(|_| low < high)
        {
            gauges.push(slab(
                coordinate,
                0,
                f64::from(low + high) / 2.0,
                f64::from(high - low) / 2.0,
                0,
                1.0,
            ));
        }
    }
    // The real coordinate is 2 e_∞ less at most log 2, or for D < 0 and e_∞ = 0 at least −log 4.
    let real = setting.real(0);
    let shortfall = match (setting.kind, cell.real.low) {
        (FormKind::IrreducibleComplex, 0) => 2.0 * LN_2,
        (FormKind::IrreducibleComplex, 1..) => 0.0,
        _ => LN_2,
    };
    let (low, high) = (
        2.0 * f64::from(cell.real.low) - shortfall,
        2.0 * f64::from(cell.real.high),
    );
    gauges.push(slab(
        &real.coordinates[cell.real.zero],
        real.bits,
        (low + high) / 2.0,
        (high - low) / 2.0,
        0,
        1.0,
    ));
    Region {
        gauges,
        ball: Ball {
            count: 0,
            is_balanced: false,
        },
        side: 1.0,
    }
}

/// For a reducible form, Σ |log |u|_w| ≤ 2 Σ e_w.
fn ball<'a>(setting: &'a Setting, cell: &Cell) -> Region<'a> {
    let scale = 1.0 / (2.0 * cell.total(setting).max(1.0) * OUTWARD);
    let real = setting.real(0);
    let finite = setting.valuations.iter().map(|(form, log_p)| Gauge {
        form,
        scale: scale * log_p,
        shift: 0,
        centre: 0.0,
    });
    let infinite = real.coordinates.iter().map(|form| Gauge {
        form,
        scale: -scale,
        shift: -(real.bits as i32),
        centre: 0.0,
    });
    let mut gauges = Vec::with_capacity(setting.valuations.len() + 2);
    gauges.extend(finite.chain(infinite));
    // A slab should weigh about as much as one coordinate of a typical point of the ball.
    let side = SIDE_FACTOR / (gauges.len() + 1) as f64;
    let count = gauges.len();
    // A valuation is an integer, so a bound of 0 may as well be 1/2.
    let bounded = setting
        .bounded_valuations
        .iter()
        .map(|(form, most)| slab(form, 0, 0.0, f64::from(*most).max(0.5), 0, side));
    gauges.extend(bounded);
    Region {
        ball: Ball {
            count,
            is_balanced: setting.is_balanced,
        },
        gauges,
        side,
    }
}

/// Fitted to timings.
const SIDE_FACTOR: f64 = 2.0;
