//! Shows that some products are T-units, and finds their valuations.

use super::Support;
use std::collections::BTreeMap;
use thue_mahler_algebra::{Int, dot};
use thue_mahler_field::{Element, Order, Products};

/// For each prime of T and each product, the valuation at each ideal. `None` unless the products have
/// no valuation elsewhere. Each norm of a factor must be made of `primes`.
pub(super) fn of_units(
    order: &Order,
    products: &Products<Element>,
    supports: &[Support],
    primes: &[Int],
) -> Option<Vec<Vec<Vec<Int>>>> {
    let count = products.factors.len();
    // For each prime and each of its ideals, the valuation of each factor.
    let mut of_factors: BTreeMap<&Int, Vec<Vec<Int>>> = BTreeMap::new();
    for (number, factor) in products.factors.iter().enumerate() {
        let mut norm = Some(order.norm(factor)).filter(|norm| !norm.is_zero())?;
        for p in primes {
            let exponent = norm.remove(p);
            if exponent == 0 {
                continue;
            }
            let ideals = order.primes(p)?;
            let rows = of_factors
                .entry(p)
                .or_insert_with(|| vec![vec![Int::ZERO; count]; ideals.len()]);
            let mut accounted = 0;
            for (ideal, row) in ideals.iter().zip(rows) {
                let valuation = ideal.valuation(factor);
                accounted += ideal.degree * valuation;
                row[number] = valuation.into();
            }
            // So no ideal over p that is not listed divides it.
            if accounted != exponent {
                return None;
            }
        }
        if !norm.is_unit() {
            return None;
        }
    }

    let zeros =
        |support: &Support| vec![vec![Int::ZERO; support.ideals.len()]; products.exponents.len()];
    let mut valuations: Vec<Vec<Vec<Int>>> = supports.iter().map(zeros).collect();
    for (p, rows) in of_factors {
        for (ideal, row) in order.primes(p)?.iter().zip(rows) {
            let in_support = |(i, support): (usize, &Support)| {
                Some((i, support.ideals.iter().position(|own| own == ideal)?))
            };
            let position = supports.iter().enumerate().find_map(in_support);
            for (product, exponents) in products.exponents.iter().enumerate() {
                match (position, dot(exponents, &row)) {
                    (Some((i, j)), valuation) => valuations[i][product][j] = valuation,
                    (None, valuation) if valuation.is_zero() => {}
                    (None, _) => return None,
                }
            }
        }
    }
    Some(valuations)
}
