//! Linear algebra on relations, over the integers.
//!
//! A row holds the columns of the base, then real logarithms in fixed point, and then the exponents
//! of the elements whose product it is.

use super::progress::{NotFound, Progress};
use std::ops::Range;
use thue_mahler_algebra::{Int, axis, dot};
use thue_mahler_lattice::{Gauge, Lattice, Linear};

/// A relation, or a combination of them.
pub type Row = Vec<Int>;

/// The lattice is stretched by this many bits at a time, which doubles can follow.
const STRETCH: u32 = 24;

/// Subtracts the multiple of `pivot`, whose entry in `column` is ±1, that clears that column.
pub(super) fn clear(row: &mut Row, column: usize, pivot: &Row) {
    let multiple = -(&row[column] * &pivot[column]);
    add_multiple(row, &multiple, pivot);
}

/// Adds to a row, which grows if the other has more elements.
pub(super) fn add_multiple(row: &mut Row, multiple: &Int, other: &Row) {
    if !multiple.is_zero() {
        row.resize(row.len().max(other.len()), Int::ZERO);
        row.iter_mut()
            .zip(other)
            .for_each(|(own, other)| own.add_product(multiple, other));
    }
}

/// Clears columns with entries ±1 for as long as there are any, and returns those pivots in order.
/// It takes the thinnest column first, and its smallest row (Markowitz), so that the rest stay small.
pub(super) fn sparse_pivots(
    rows: &mut Vec<Row>,
    columns: usize,
    progress: Progress,
) -> Result<Vec<(usize, Row)>, NotFound> {
    let mut pivots = Vec::new();
    loop {
        if !progress(0.8 + 0.1 * pivots.len() as f64 / columns as f64) {
            return Err(NotFound::Stopped);
        }
        let (mut counts, mut has_unit) = (vec![0; columns], vec![false; columns]);
        for (column, entry) in rows
            .iter()
            .flat_map(|row| row[..columns].iter().enumerate())
        {
            counts[column] += usize::from(!entry.is_zero());
            has_unit[column] |= entry.is_unit();
        }
        let Some(column) = (0..columns)
            .filter(|&column| has_unit[column])
            .min_by_key(|&column| counts[column])
        else {
            return Ok(pivots);
        };
        let candidates = (0..rows.len()).filter(|&i| rows[i][column].is_unit());
        let chosen = candidates
            .min_by_key(|&i| size(&rows[i][..columns]))
            .expect("the column has a unit");
        let pivot = rows.swap_remove(chosen);
        rows.iter_mut().for_each(|row| clear(row, column, &pivot));
        pivots.push((column, pivot));
    }
}

pub(super) fn size(entries: &[Int]) -> Int {
    dot(entries, entries)
}

/// Which entries of a row are measured.
pub(super) struct Measure<'a> {
    pub(super) exact: &'a [usize],
    pub(super) logs: Range<usize>,
    /// The position of the point in the logarithms.
    pub(super) bits: u32,
}

/// A basis of all combinations of some rows, as their multiples.
pub(super) struct Separated {
    /// Those that measure 0.
    pub(super) null: Vec<Vec<Int>>,
    /// The others, whose measures are independent.
    pub(super) independent: Vec<Vec<Int>>,
    /// log₂ of the volume of those measures.
    pub(super) log_volume: f64,
}

impl Measure<'_> {
    /// Reduces the lattice of combinations while the measures count for ever more, until the null
    /// combinations stand apart. `None` if the logarithms run out of bits first.
    pub(super) fn separate(&self, rows: &[Row], progress: Progress) -> Option<Separated> {
        let count = rows.len();
        let measured: Vec<usize> = self
            .exact
            .iter()
            .copied()
            .chain(self.logs.clone())
            .collect();
        let vector = |(i, row): (usize, &Row)| {
            let multiples = axis(i, count).into_iter();
            multiples
                .chain(measured.iter().map(|&column| row[column].clone()))
                .collect()
        };
        let mut lattice = Lattice::spanned_by(
            rows.iter().enumerate().map(vector).collect(),
            count + measured.len(),
        );
        let forms: Vec<Linear> = (0..count + measured.len()).map(Linear::entry).collect();
        let first_log = count + self.exact.len();
        // No unit but a root of unity has logarithms this small.
        let is_null = |vector: &[Int]| {
            vector[count..first_log].iter().all(Int::is_zero)
                && vector[first_log..]
                    .iter()
                    .all(|log| log.bits() + 12 < self.bits)
        };
        let bits_at = |position: usize, entry: &Int| {
            entry
                .bits()
                .saturating_sub(if position < first_log { 0 } else { self.bits })
        };
        let largest = lattice
            .basis()
            .flat_map(|vector| {
                vector
                    .iter()
                    .enumerate()
                    .map(|(i, entry)| bits_at(i, entry))
            })
            .max();
        let first_scale = STRETCH as i32 - largest.unwrap_or(0) as i32;
        for scale in (first_scale..self.bits as i32 - 32)
            .step_by(STRETCH as usize)
            .take_while(|_| progress(0.9))
        {
            let shift = |i: usize| {
                if i < count {
                    0
                } else if i < first_log {
                    scale
                } else {
                    scale - self.bits as i32
                }
            };
            let gauges: Vec<Gauge> = forms
                .iter()
                .enumerate()
                .map(|(i, form)| Gauge::scaled(form, shift(i).into()))
                .collect();
            let squares = lattice.reduce(&gauges);
            let (null, others): (Vec<_>, Vec<_>) = lattice
                .basis()
                .zip(squares)
                .partition(|(vector, _)| is_null(vector));
            let stands_apart =
                |(vector, square): &(&[Int], f64)| *square > 1e4 * size(&vector[..count]).to_f64();
            if others.len() <= measured.len() && others.iter().all(stands_apart) {
                let multiples = |part: &[(&[Int], f64)]| {
                    part.iter()
                        .map(|(vector, _)| vector[..count].to_vec())
                        .collect()
                };
                let log_volume = others
                    .iter()
                    .map(|(_, square)| libm::log2(*square) / 2.0 - f64::from(scale))
                    .sum();
                return Some(Separated {
                    null: multiples(&null),
                    independent: multiples(&others),
                    log_volume,
                });
            }
        }
        None
    }
}
