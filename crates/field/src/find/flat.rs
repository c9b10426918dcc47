//! Sets apart the units that have a rational power. No claim depends on it.

use super::elimination::{Measure, Row};
use super::progress::{NotFound, Progress};
use super::relations::Unit;
use crate::{Order, Prime};
use thue_mahler_algebra::{Int, combination, dot};

/// The exponents of a basis of the same group in which those come last. They are the
/// units whose valuations and logarithms at each place equal their mean.
pub(super) fn with_flat_last(
    order: &Order,
    ideals: &[Prime],
    units: Vec<Unit>,
    bits: u32,
    progress: Progress,
) -> Result<Vec<Vec<Int>>, NotFound> {
    let n = order.degree() as i64;
    let by_prime = || ideals.chunk_by(|a, b| a.p == b.p);
    let is_whole = |above: &[Prime]| {
        above
            .iter()
            .map(|prime| i64::from(prime.ramification * prime.degree))
            .sum::<i64>()
            == n
    };
    let flat_count = by_prime().filter(|above| is_whole(above)).count();
    let local_degrees = Vec::from_iter(
        order
            .fields()
            .places()
            .iter()
            .map(|place| Int::from(place.degree)),
    );
    let centred = |unit: &Unit| -> Row {
        let mut row = Vec::new();
        for above in by_prime() {
            let valuations = &unit.valuations[row.len()..][..above.len()];
            let degrees = Vec::from_iter(above.iter().map(|prime| Int::from(prime.degree)));
            let of_norm = if is_whole(above) {
                dot(valuations, &degrees)
            } else {
                Int::ZERO
            };
            let pairs = valuations.iter().zip(above);
            row.extend(pairs.map(|(v, prime)| n * v - &of_norm * i64::from(prime.ramification)));
        }
        let of_norm = dot(&unit.logs, &local_degrees);
        row.extend(unit.logs.iter().map(|log| n * log - &of_norm));
        row
    };
    let rows: Vec<Row> = units.iter().map(centred).collect();
    let exponents: Vec<Vec<Int>> = units.into_iter().map(|unit| unit.exponents).collect();
    if flat_count == 0 {
        return Ok(exponents);
    }
    let measure = Measure {
        exact: &Vec::from_iter(0..ideals.len()),
        logs: ideals.len()..ideals.len() + local_degrees.len(),
        bits,
    };
    let separated = measure
        .separate(&rows, progress)
        .ok_or(NotFound::Relations)?;
    let all = separated.independent.iter().chain(&separated.null);
    Ok(all
        .map(|multiples| combination(multiples, &exponents))
        .collect())
}
