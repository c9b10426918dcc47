//! From relations on a factor base to units. It serves any field, and any way to find the relations.

use super::elimination::{Measure, Row, add_multiple, clear, size, sparse_pivots};
use super::progress::{NotFound, Progress};
use std::ops::Range;
use thue_mahler_algebra::{Int, axis, combination};
use thue_mahler_lattice::{Gauge, Lattice, Linear};

/// Relations join the dense part this many at a time.
const BATCH: usize = 10;

/// A basis of the relations on a factor base.
pub struct Relations {
    unit_rank: usize,
    bits: u32,
    logs: Range<usize>,
    pivots: Vec<(usize, Row)>,
    /// The columns that have no pivot.
    dense: Vec<usize>,
    /// Independent rows that are 0 in all other columns.
    basis: Vec<Row>,
}

/// A product whose ideal lies in those that were asked for.
pub(super) struct Unit {
    pub(super) valuations: Vec<Int>,
    pub(super) logs: Vec<Int>,
    pub(super) exponents: Vec<Int>,
}

impl Relations {
    /// The bits after the point that the logarithms must have, for a base with so many columns.
    pub fn bits_for(columns: usize, effort: u32) -> u32 {
        (128 + 2 * columns as u32) << effort.min(1)
    }

    /// From the columns and the logarithms of each element, of which there must be one.
    pub fn new(
        found: Vec<(Vec<Int>, Vec<Int>)>,
        unit_rank: usize,
        bits: u32,
        progress: Progress,
    ) -> Result<Relations, NotFound> {
        let (columns, log_count) = (found[0].0.len(), found[0].1.len());
        let mut relations = Relations {
            unit_rank,
            bits,
            logs: columns..columns + log_count,
            pivots: Vec::new(),
            dense: Vec::new(),
            basis: Vec::new(),
        };
        let row = |(number, (columns, logs))| relations.row(columns, logs, number);
        let mut rows: Vec<Row> = found.into_iter().enumerate().map(row).collect();
        relations.pivots = sparse_pivots(&mut rows, columns, progress)?;
        let is_dense = |column: &usize| relations.pivots.iter().all(|(other, _)| other != column);
        relations.dense = (0..columns).filter(is_dense).collect();
        rows.sort_by_cached_key(|row| size(&row[..columns]));
        relations.basis = match relations.basis_of(&rows, progress) {
            Some(basis) => basis,
            None if progress(1.0) => return Err(NotFound::Relations),
            None => return Err(NotFound::Stopped),
        };
        Ok(relations)
    }

    /// The bits after the point in the logarithms.
    pub fn bits(&self) -> u32 {
        self.bits
    }

    /// The row of the element with this number.
    pub fn row(&self, mut columns: Vec<Int>, logs: Vec<Int>, number: usize) -> Row {
        columns.extend(logs);
        columns.resize(self.logs.end + number, Int::ZERO);
        columns.push(Int::ONE);
        columns
    }

    /// The row that expresses an ideal of the base: 1 is that ideal times its inverse.
    pub fn row_of_column(&self, column: usize) -> Row {
        axis(column, self.logs.end)
            .iter()
            .map(|entry| -entry)
            .collect()
    }

    /// Multiplies the product of a row by a power of that of another.
    pub fn multiply(row: &mut Row, exponent: &Int, other: &Row) {
        add_multiple(row, exponent, other);
    }

    /// A basis for the rows, or for as many of them as change anything.
    fn basis_of(&self, rows: &[Row], progress: Progress) -> Option<Vec<Row>> {
        let measure = Measure {
            exact: &self.dense,
            logs: self.logs.clone(),
            bits: self.bits,
        };
        let rank = self.dense.len() + self.unit_rank;
        let (first, rest) = rows.split_at(rows.len().min(rank + BATCH));
        let (mut basis, mut log_volume) = (Vec::new(), f64::INFINITY);
        for batch in [first].into_iter().chain(rest.chunks(BATCH)) {
            let joined = [&basis[..], batch].concat();
            let separated = measure.separate(&joined, progress)?;
            let has_gained = separated.independent.len() > basis.len()
                || separated.log_volume < log_volume - 0.5;
            if has_gained {
                basis = separated
                    .independent
                    .iter()
                    .map(|multiples| combination(multiples, &joined))
                    .collect();
                log_volume = separated.log_volume;
            } else if basis.len() == rank {
                break;
            }
        }
        Some(basis)
    }

    /// The exponents of products that should generate the units for some ideals. Each ideal is given by
    /// log₂ of its norm, and by a row whose product is that ideal times those in its columns.
    pub fn generators(
        &self,
        ideals: Vec<(f64, Row)>,
        progress: Progress,
    ) -> Result<Vec<Vec<Int>>, NotFound> {
        Ok(self
            .units(ideals, progress)?
            .into_iter()
            .map(|unit| unit.exponents)
            .collect())
    }

    pub(super) fn units(
        &self,
        ideals: Vec<(f64, Row)>,
        progress: Progress,
    ) -> Result<Vec<Unit>, NotFound> {
        let (weights, mut rows): (Vec<f64>, Vec<Row>) = ideals.into_iter().unzip();
        for row in &mut rows {
            self.pivots
                .iter()
                .for_each(|(column, pivot)| clear(row, *column, pivot));
        }
        rows.extend_from_slice(&self.basis);
        // Without logarithms, `bits` only limits the stretching.
        let measure = Measure {
            exact: &self.dense,
            logs: 0..0,
            bits: self.bits,
        };
        let null = measure
            .separate(&rows, progress)
            .ok_or(NotFound::Relations)?
            .null;
        if null.len() != weights.len() + self.unit_rank {
            return Err(NotFound::Relations);
        }
        let unit = |multiples: &[Int]| {
            let row = combination(multiples, &rows);
            Unit {
                valuations: multiples[..weights.len()].to_vec(),
                logs: row[self.logs.clone()].to_vec(),
                exponents: row[self.logs.end..].to_vec(),
            }
        };
        Ok(self
            .shortened(null, &rows, &weights)
            .basis()
            .map(unit)
            .collect())
    }

    /// The same group with generators of small height. The first rows are those of the ideals.
    fn shortened(&self, multiples: Vec<Vec<Int>>, rows: &[Row], weights: &[f64]) -> Lattice {
        let valuations: Vec<Linear> = (0..weights.len()).map(Linear::entry).collect();
        let logs: Vec<Linear> = self
            .logs
            .clone()
            .map(|column| rows.iter().map(|row| row[column].clone()).collect())
            .collect();
        let finite = valuations
            .iter()
            .zip(weights)
            .map(|(form, weight)| Gauge::scaled(form, libm::log2(*weight)));
        let gauges: Vec<Gauge> = finite
            .chain(
                logs.iter()
                    .map(|form| Gauge::scaled(form, -f64::from(self.bits))),
            )
            .collect();
        let mut lattice = Lattice::spanned_by(multiples, rows.len());
        lattice.reduce(&gauges);
        lattice
    }
}

/// Products of some factors.
#[derive(Clone, Debug)]
pub struct Products<T> {
    /// The factors.
    pub factors: Vec<T>,
    /// For each product, the exponent of each factor.
    pub exponents: Vec<Vec<Int>>,
}

impl<T: Clone> Products<T> {
    /// Keeps only the factors that are used. A list of exponents may stop short.
    pub fn of(factors: &[T], exponents: &[Vec<Int>]) -> Products<T> {
        let exponent = |product: &Vec<Int>, i: usize| product.get(i).cloned().unwrap_or(Int::ZERO);
        let is_used = |&i: &usize| {
            exponents
                .iter()
                .any(|product| !exponent(product, i).is_zero())
        };
        let used: Vec<usize> = (0..factors.len()).filter(is_used).collect();
        let of_used = |product| used.iter().map(|&i| exponent(product, i)).collect();
        Products {
            factors: used.iter().map(|&i| factors[i].clone()).collect(),
            exponents: exponents.iter().map(of_used).collect(),
        }
    }
}
