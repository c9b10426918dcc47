//! The search for S-units. Nothing here is trusted.
//!
//! It is Buchmann's. Small elements of ideals, reduced in random directions, give relations where their
//! norms are smooth, and linear algebra combines them. That is done once for a form. Each further ideal
//! adds one relation. The base need not generate the class group, so it can be small.

mod base;
mod elimination;
mod flat;
mod progress;
mod relations;
mod small;
mod wide;

pub use elimination::Row;
pub use progress::{NotFound, Progress};
pub use relations::{Products, Relations};
pub(crate) use small::short_basis;

use crate::{Element, Order, Prime};
use base::Base;
use fastrand::Rng;
use rustc_hash::FxHashSet;
use small::Space;
use std::ops::ControlFlow;
use std::sync::Arc;
use thue_mahler_algebra::{Int, content};

/// The bits after the point in the embeddings of the order, for ideals of small norm.
const POINT: u32 = 160;

/// An ideal is given up after this many reductions without a relation.
const PATIENCE: usize = 400;

/// What is known of the units of an order, whatever the primes.
pub struct UnitSearch {
    order: Arc<Order>,
    base: Base,
    elements: Vec<Element>,
    relations: Relations,
}

/// Looks for smooth elements.
struct Collector<'a> {
    space: Space<'a>,
    base: &'a Base,
    order: &'a Order,
    rng: Rng,
    seen: FxHashSet<Element>,
}

impl<'a> Collector<'a> {
    fn new(order: &'a Order, base: &'a Base, point: u32) -> Collector<'a> {
        Collector {
            space: Space::new(order, point),
            base,
            order,
            rng: Rng::with_seed(1),
            seen: FxHashSet::default(),
        }
    }

    /// A new element of the ideal with its columns. Each later `attempt` strays further: its places have
    /// more uneven weights, and it is multiplied by ideals of the base.
    fn relation(&mut self, ideal: &Prime, attempt: usize) -> Option<(Element, Vec<Int>)> {
        let (n, places, rng) = (
            self.order.degree(),
            self.order.fields().places(),
            &mut self.rng,
        );
        let spread = 3.0 + attempt.min(40) as f64 / 2.0;
        let log_weights: Vec<f64> = places.iter().map(|_| spread * (rng.f64() - 0.5)).collect();
        let mut special = vec![ideal];
        for _ in 0..(attempt + 1).ilog2().min(3) {
            let other = rng
                .choice(&self.base.primes)
                .filter(|other| !special.contains(other));
            special.extend(other);
        }
        let reduced = self.space.ideal(&special, &log_weights);
        let mut found = None;
        // As many trials as cost about the same as the reduction.
        reduced.visit(30 * n * n, &mut |coefficients, cofactor| {
            if !self.base.is_smooth(cofactor) {
                return ControlFlow::Continue(());
            }
            let mut x = reduced.element(coefficients);
            if x.iter()
                .find(|c| !c.is_zero())
                .is_some_and(|c| c.signum() < 0)
            {
                x.iter_mut().for_each(|c| *c = -&*c);
            }
            let common = content(&x);
            if (common.is_unit() || common == ideal.p) && !self.seen.contains(&x) {
                found = self
                    .base
                    .columns(&x, &special, cofactor)
                    .map(|columns| (x, columns));
            }
            if found.is_some() {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        });
        self.seen.extend(found.as_ref().map(|(x, _)| x.clone()));
        found
    }

    /// At least `count` relations, for which the ideals of the base take turns.
    fn relations(
        &mut self,
        count: usize,
        progress: Progress,
    ) -> Result<Vec<(Element, Vec<Int>)>, NotFound> {
        const FAILURES_PER_TURN: usize = 20;
        let primes = &self.base.primes;
        let (mut found, mut tallies) = (Vec::new(), vec![(0, 0); primes.len()]);
        while found.len() < count {
            if !progress(0.8 * found.len() as f64 / count as f64) {
                return Err(NotFound::Stopped);
            }
            let turns = |&i: &usize| tallies[i].0 * FAILURES_PER_TURN + tallies[i].1;
            let next = (0..primes.len())
                .rev()
                .min_by_key(turns)
                .ok_or(NotFound::Relations)?;
            let (successes, failures) = &mut tallies[next];
            match self.relation(&primes[next], *successes + *failures) {
                Some(relation) => {
                    found.push(relation);
                    *successes += 1;
                }
                None if *failures < PATIENCE => *failures += 1,
                None => return Err(NotFound::Relations),
            }
        }
        Ok(found)
    }
}

impl UnitSearch {
    /// log₂ of the norms that are met, over those of their ideals. They must fit in a word.
    pub fn log_norms(order: &Order) -> f64 {
        (order.discriminant().log2() / 2.0 + 8.0 - 1.7 * order.degree() as f64).max(0.0)
    }

    /// Each further `effort` takes a larger base and more relations.
    pub fn new(
        order: &Arc<Order>,
        effort: u32,
        progress: Progress,
    ) -> Result<UnitSearch, NotFound> {
        // Fitted to timings.
        let count = (4.0 * libm::exp2(UnitSearch::log_norms(order) / 9.0)).max(6.0)
            * libm::pow(1.6, effort.into());
        let base = Base::new(order, count as usize);
        let unit_rank = order.fields().unit_rank();
        let wanted = base.primes.len() + unit_rank + ((6 + unit_rank / 2) << effort);
        let found = Collector::new(order, &base, POINT).relations(wanted, progress)?;
        let (elements, columns): (Vec<Element>, Vec<Vec<Int>>) = found.into_iter().unzip();
        let bits = Relations::bits_for(base.primes.len(), effort);
        let found = columns
            .into_iter()
            .zip(log_sizes(order, &elements, bits)?)
            .collect();
        Ok(UnitSearch {
            order: order.clone(),
            relations: Relations::new(found, unit_rank, bits, progress)?,
            base,
            elements,
        })
    }

    /// The primes of the norms of the factors, apart from those that are asked for.
    pub fn primes(&self) -> impl Iterator<Item = &Int> {
        self.base.primes.iter().map(|prime| &prime.p)
    }

    /// Products that should generate the units for these ideals, which are in the order of their primes.
    /// Those that have rational powers come last.
    pub fn units(
        &self,
        ideals: &[Prime],
        progress: Progress,
    ) -> Result<Products<Element>, NotFound> {
        let (order, bits) = (&*self.order, self.relations.bits());
        let log_norm = |ideal: &Prime| ideal.p.log2() * f64::from(ideal.degree);
        let column_of = |ideal: &Prime| self.base.primes.iter().position(|prime| prime == ideal);
        let others = Vec::from_iter(ideals.iter().filter(|ideal| column_of(ideal).is_none()));
        let (added, columns) = self.descents(&others, progress)?;
        let mut found = columns
            .into_iter()
            .zip(log_sizes(order, &added, bits)?)
            .zip(self.elements.len()..);
        let row_of = |ideal: &Prime| match column_of(ideal) {
            Some(column) => self.relations.row_of_column(column),
            None => {
                let ((columns, logs), number) = found.next().expect("each has a relation");
                self.relations.row(columns, logs, number)
            }
        };
        let rows = ideals.iter().map(log_norm).zip(ideals.iter().map(row_of));
        let units = self.relations.units(rows.collect(), progress)?;
        let exponents = flat::with_flat_last(order, ideals, units, bits, progress)?;
        Ok(Products::of(
            &[&self.elements[..], &added].concat(),
            &exponents,
        ))
    }

    /// For each ideal, an element that is that ideal times some of the base, and its columns.
    fn descents(
        &self,
        ideals: &[&Prime],
        progress: Progress,
    ) -> Result<(Vec<Element>, Vec<Vec<Int>>), NotFound> {
        let Some(norm_bits) = ideals
            .iter()
            .map(|ideal| ideal.p.bits() * ideal.degree)
            .max()
        else {
            return Ok(Default::default());
        };
        let mut collector = Collector::new(&self.order, &self.base, POINT + 2 * norm_bits);
        let mut descend = |ideal: &&Prime| {
            let attempts = (0..PATIENCE).take_while(|_| progress(0.9));
            attempts
                .into_iter()
                .find_map(|attempt| collector.relation(ideal, attempt))
                .ok_or(NotFound::Relations)
        };
        ideals.iter().map(&mut descend).collect()
    }
}

fn log_sizes(order: &Order, elements: &[Element], bits: u32) -> Result<Vec<Vec<Int>>, NotFound> {
    if elements.is_empty() {
        return Ok(Vec::new());
    }
    // In a product of fields, rounding could pass a divisor of 0 for an element of small norm.
    if order.fields().factors().len() > 1 && elements.iter().any(|x| order.norm(x).is_zero()) {
        return Err(NotFound::Relations);
    }
    Ok(order.with_embeddings(bits, |embeddings| {
        elements
            .iter()
            .map(|x| embeddings.log_sizes(x, bits))
            .collect()
    }))
}
