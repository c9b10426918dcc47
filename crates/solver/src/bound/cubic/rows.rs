//! The rows of the ellipsoid, and what an empty one says of a zero.
//!
//! A solution that is near a zero has u near 1. Then the logarithm of u is small, for ξ and for its
//! powers, and u is no root of unity. So if no point of the ellipsoid but 0 has so small a logarithm,
//! no solution is so near.

use super::limits::Limits;
use crate::bound::ellipsoid::{Ellipsoid, Power, RealForm, Row, least_limit};
use crate::bound::thinning::{Thinning, Unfinished, Watch};
use thue_mahler_algebra::{Family, Int};
use thue_mahler_lattice::Linear;
use thue_mahler_units::{Group, Kind, Logarithm, Place, RealLogs};

/// The least bound on e_∞. From there on, |log u| ≤ 2 |u − 1| and u is no twelfth root of unity.
const LEAST_REAL_BOUND: i64 = 3;

/// The bound on 2 e_p / log p at a prime outside S, where v(h) ≤ v(m): the valuation of D m².
pub(crate) fn doubled_outside(family: &Family, p: &Int) -> u32 {
    family.as_cubic().discriminant().valuation(p) + 2 * family.multiplier().valuation(p)
}

/// A coordinate of a solution is at most 2 Σ e_w / log 2 or log 4 in size, and so below 3 Σ e_w + 3.
/// Those of its k-th power are k times as large, and the group bounds the exponents by them.
fn power(group: &Group, limits: &Limits) -> Power {
    let largest_coordinate = 3 * limits.total().whole_above() + 3;
    Power {
        index: group.index_bound(),
        exponent_bits: largest_coordinate.bits() + group.exponent_bits(),
    }
}

/// The bits that real logarithms need, if a form of theirs has a limit of 2^−`thinness`.
pub(crate) fn real_bits(group: &Group, limits: &Limits, thinness: u32) -> u32 {
    power(group, limits).real_bits(thinness)
}

/// The ellipsoid of the solutions within these limits. `real` must have at least [`real_bits`].
pub(super) fn ellipsoid(
    group: &Group,
    family: &Family,
    limits: &Limits,
    real: &RealLogs,
) -> Ellipsoid {
    let least = least_limit(&limits.total());
    let raised = |limit: Int| limit.max(least.clone());
    let at_prime = |place: &Place, limit: Int| -> Vec<Row> {
        let limit = raised(limit);
        let row = |values: &Vec<Int>| Row::exact(values.iter().cloned().collect(), limit.clone());
        place.coordinates.iter().map(row).collect()
    };
    let at_infinity = |limit: Int| -> Vec<Row> {
        let limit = raised(limit);
        let row = |values: &Vec<Int>| Row::real(RealForm::new(values, real.bits), &limit);
        real.coordinates.iter().map(row).collect()
    };

    let mut blocks = Vec::new();
    if group.has_coset() {
        let exponent_of_base_point = Linear::entry(group.rank() - 1);
        blocks.push(vec![Row::exact(exponent_of_base_point, raised(Int::ONE))]);
    }
    if group.torus().kind() == Kind::Cubic {
        // A block for each place, where the coordinate of the nearest zero is at most 2 e_w.
        for place in group.places() {
            let limit = doubled_at(&place.p, family, limits);
            blocks.push(block_of_one_place(at_prime(place, limit)));
        }
        blocks.push(block_of_one_place(at_infinity(2 * &limits.real)));
    } else {
        // One block, since Σ |log |u|_w| ≤ 2 ht(ξ) = 2 Σ e_w.
        let twice_total = limits.total() * Int::from(2);
        let finite = |place: &Place| at_prime(place, twice_total.over_log(&place.p));
        let mut rows: Vec<Row> = group.places().iter().flat_map(finite).collect();
        rows.extend(at_infinity(twice_total.whole_above()));
        blocks.push(rows);
    }
    Ellipsoid::new(power(group, limits), blocks)
}

/// The bound on 2 e_p / log p at a prime where an irreducible form has a zero.
fn doubled_at(p: &Int, family: &Family, limits: &Limits) -> Int {
    match limits.depths.iter().find(|depth| Int::from(depth.p) == *p) {
        Some(depth) => depth.doubled(),
        None => doubled_outside(family, p).into(),
    }
}

/// With three zeros the squares add up to at most 3/2 of the largest, and (5/4)² > 3/2.
fn block_of_one_place(rows: Vec<Row>) -> Vec<Row> {
    match rows.len() {
        3 => rows.into_iter().map(|row| row.widened(5, 4)).collect(),
        _ => rows,
    }
}

/// A bound on the depth at the p-adic zero with this number and this logarithm.
pub(super) fn depth_step(
    group: &Group,
    (ellipsoid, thinning): (&Ellipsoid, &Thinning),
    (zero, logarithm): (usize, &Logarithm),
    proceed: &dyn Fn() -> bool,
) -> Result<Int, Unfinished> {
    let Logarithm {
        p, values, digits, ..
    } = logarithm;
    // The logarithm vanishes on p, so v(u) = 0 must be asked for as well.
    let units = thinning.within_kernel(group.imbalance(p, zero), ellipsoid);
    let (forms, watch) = (
        std::slice::from_ref(values),
        Watch::sparing_nothing(proceed),
    );
    let (too_many_digits, _) = units.by_congruence(ellipsoid, p, forms, *digits, watch)?;
    Ok(logarithm.most_depth(too_many_digits).into())
}

/// The angle at each real zero: log |u|, or arg u in twelfths of a turn with one more variable for
/// whole twelfths.
pub(super) fn angles(real: &RealLogs) -> Vec<RealForm> {
    let form = |scaled: &Vec<Int>| RealForm::new(scaled, real.bits);
    match &real.turns {
        Some(turns) if real.ratios.is_empty() => {
            let one_twelfth = &Int::ONE << real.bits;
            vec![form(&[&turns[..], &[one_twelfth]].concat())]
        }
        _ => real.ratios.iter().map(form).collect(),
    }
}

/// A bound on e_∞ at the real zero with this angle.
pub(super) fn real_step(
    (ellipsoid, thinning): (&Ellipsoid, &Thinning),
    angle: &RealForm,
    proceed: &dyn Fn() -> bool,
) -> Result<Int, Unfinished> {
    let (forms, watch) = (std::slice::from_ref(angle), Watch::sparing_nothing(proceed));
    let (thinness, _) = thinning.by_slab(ellipsoid, forms, watch)?;
    Ok(real_bound(thinness).into())
}

/// The bound on e_∞ from an empty slab of half-width 2^−`thinness`. With e_∞ ≥ E, either angle is below
/// 4 exp(−E), which is in the slab if E ≥ (thinness + 2) log 2. And log 2 < 0.6932.
pub(super) fn real_bound(thinness: i64) -> i64 {
    ((thinness + 2) * 6932 / 10_000 + 1).max(LEAST_REAL_BOUND)
}
