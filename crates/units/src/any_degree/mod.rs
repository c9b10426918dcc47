//! A checked group of T-units in the fields of a form of any degree. `docs/method/any-degree.md` has the argument.
//!
//! The generators span a subgroup U of the T-units, modulo roots of unity, whose index is at most I. The
//! last of them are *flat*: they have rational powers. So for each T-unit α some αᵏ with 1 ≤ k ≤ I is a
//! flat element times a product of the others.

mod find;
mod logs;
mod saturation;
mod support;
mod valuations;

pub use find::FieldFinder;
pub use logs::InfiniteLogs;
pub use support::{Support, support};

use crate::measure::Measure;
use std::sync::Arc;
use thue_mahler_algebra::{Int, Real, combination};
use thue_mahler_field::{Element, Order, Products};

/// Checked generators.
#[derive(Clone, Debug)]
pub struct FieldGroup {
    order: Arc<Order>,
    primes: Vec<Int>,
    products: Products<Element>,
    /// The number of generators that are not flat.
    rank: usize,
    supports: Vec<Support>,
    /// For each prime of T and each generator, the valuation at each ideal.
    valuations: Vec<Vec<Vec<Int>>>,
    /// For each infinite place and each generator, log |g|.
    sizes: Vec<Vec<Real>>,
    volume_bound: Int,
    is_saturated: bool,
    exponent_bits: u32,
}

/// The bits that the first attempt at the index gives to a logarithm.
const FIRST_BITS: u32 = 96;

impl FieldGroup {
    /// `None` unless the products are T-units for these `primes`, have their rank, and end in a basis
    /// of the flat ones. The norms of the factors must be made of `primes`, of those of a, and of `others`
    /// below 2⁶⁴. So no number is taken for a prime without a proof, unless it is one of `primes`.
    pub fn checked(
        order: &Arc<Order>,
        primes: &[Int],
        products: Products<Element>,
        others: &[Int],
    ) -> Option<FieldGroup> {
        let is_proved = |p: &Int| primes.contains(p) || (p.has_exact_prime_test() && p.is_prime());
        let is_well_formed = primes.iter().all(Int::is_prime)
            && others.iter().all(is_proved)
            && products.factors.iter().all(|x| x.len() == order.degree())
            && products
                .exponents
                .iter()
                .all(|row| row.len() == products.factors.len());
        let supports = is_well_formed.then(|| support(order, primes))??;
        let ideal_count: usize = supports.iter().map(|support| support.ideals.len()).sum();
        let flat_count = supports.iter().filter(|support| support.is_whole).count();
        if products.exponents.len() != ideal_count + order.fields().unit_rank() {
            return None;
        }
        let of_norms = Vec::from_iter(
            supports
                .iter()
                .map(|support| &support.p)
                .chain(others)
                .cloned(),
        );
        let mut group = FieldGroup {
            valuations: valuations::of_units(order, &products, &supports, &of_norms)?,
            order: order.clone(),
            primes: primes.to_vec(),
            rank: products.exponents.len() - flat_count,
            products,
            supports,
            sizes: Vec::new(),
            volume_bound: Int::ZERO,
            is_saturated: false,
            exponent_bits: 0,
        };
        let logs = group.measure()?;
        group.has_flat_ending(logs).then_some(group)
    }

    /// Sets the bounds on the index and on the exponents, and returns the logarithms that gave them.
    ///
    /// The valuations, and the logarithms at all places of each field but one, make a square matrix. Its
    /// determinant is the index, times that of the valuations of all T-units, times the regulators.
    fn measure(&mut self) -> Option<InfiniteLogs> {
        let places = self.order.fields().places();
        let is_not_last = |&i: &usize| {
            places
                .get(i + 1)
                .is_some_and(|next| next.field == places[i].field)
        };
        let independent: Vec<usize> = (0..places.len()).filter(is_not_last).collect();
        let finest = std::cell::RefCell::new(None);
        let rows = |bits: u32| {
            let logs = InfiniteLogs::of(&self.order, &self.products, bits, false);
            let mut rows: Vec<Vec<Real>> = Vec::new();
            for (support, valuations) in self.supports.iter().zip(&self.valuations) {
                let at_ideal = |j: usize| {
                    valuations
                        .iter()
                        .map(|own| Real::new(&own[j], bits))
                        .collect()
                };
                rows.extend((0..support.ideals.len()).map(at_ideal));
            }
            for &i in &independent {
                rows.push(
                    logs.sizes[i]
                        .iter()
                        .map(|size| size.times(&places[i].degree.into()))
                        .collect(),
                );
            }
            finest.replace(Some(logs));
            rows
        };
        let measure = Measure::of(FIRST_BITS, rows)?;
        // Every number field has a regulator above 1/5 (Friedman). One with no units has 1.
        let fields_with_units = independent
            .chunk_by(|&i, &j| places[i].field == places[j].field)
            .count();
        let least_volume = Real::ratio(1, 5i64.pow(fields_with_units as u32), FIRST_BITS);
        self.volume_bound = measure.index_bound(&least_volume)?;
        self.exponent_bits = measure.exponent_bits;
        let logs = finest.into_inner()?;
        self.sizes = logs.sizes.clone();
        Some(logs)
    }

    /// Whether each generator τ past the rank is flat.
    ///
    /// If its centred valuations vanish, u = τⁿ/N(τ) is a unit, whose coordinates are at most 2n times the
    /// centred logarithms of τ. If those are so small that the exponents of uᵏ are below 1, then u is a
    /// root of unity.
    fn has_flat_ending(&self, mut logs: InfiniteLogs) -> bool {
        let flat = self.rank..self.products.exponents.len();
        let is_centred = |(support, valuations): (&Support, &Vec<Vec<Int>>)| {
            valuations[flat.clone()]
                .iter()
                .all(|own| support.centred(own).0.iter().all(Int::is_zero))
        };
        let factor = &(&self.volume_bound * (2 * self.order.degree() as i64)) << self.exponent_bits;
        if !flat.is_empty() && logs.bits < factor.bits() + 8 {
            logs = InfiniteLogs::of(&self.order, &self.products, factor.bits() + 8, false);
        }
        let one = Real::new(&Int::ONE, FIRST_BITS);
        let is_tiny = |log: &Real| log.abs().times(&factor).is_below(&one);
        self.supports.iter().zip(&self.valuations).all(is_centred)
            && logs
                .centred(&self.order)
                .iter()
                .all(|row| row[flat.clone()].iter().all(is_tiny))
    }

    /// The order, and with it the form.
    pub fn order(&self) -> &Order {
        &self.order
    }

    /// The primes that F(x, y) may have.
    pub fn primes(&self) -> &[Int] {
        &self.primes
    }

    /// The number of generators that are not flat. They come first.
    pub fn rank(&self) -> usize {
        self.rank
    }

    /// All the generators.
    pub fn products(&self) -> &Products<Element> {
        &self.products
    }

    /// Each prime of T, with the valuations of each generator that is not flat.
    pub fn places(&self) -> impl Iterator<Item = (&Support, &[Vec<Int>])> {
        let not_flat = self
            .valuations
            .iter()
            .map(|valuations| &valuations[..self.rank]);
        self.supports.iter().zip(not_flat)
    }

    /// The bound on the index that the determinant gives.
    pub fn volume_bound(&self) -> &Int {
        &self.volume_bound
    }

    /// I, the best bound that is known on the index.
    pub fn index_bound(&self) -> Int {
        if self.is_saturated {
            Int::ONE
        } else {
            self.volume_bound.clone()
        }
    }

    /// If the valuations of a product of the generators, and twice its logarithms, are at most X in
    /// size, then the sizes of its exponents add up to at most X · 2^bits.
    pub fn exponent_bits(&self) -> u32 {
        self.exponent_bits
    }

    /// The logarithms of the generators that are not flat, with their arguments.
    pub fn infinite_logs(&self, bits: u32) -> InfiniteLogs {
        let not_flat = Products::of(
            &self.products.factors,
            &self.products.exponents[..self.rank],
        );
        InfiniteLogs::of(&self.order, &not_flat, bits, true)
    }

    /// H of the product with these exponents: the height of the point whose coordinates are its
    /// conjugates. That is the sum, over the places of Q, of the logarithm of the largest.
    pub fn height(&self, exponents: &[Int]) -> Real {
        let log_size = |row: &Vec<Real>| {
            row.iter()
                .zip(exponents)
                .map(|(log, n)| log.times(n))
                .sum::<Real>()
        };
        let at_infinity = self.sizes.iter().map(log_size).reduce(|a, b| a.max(&b));
        let at_prime = |(support, valuations): (&Support, &Vec<Vec<Int>>)| {
            let own = combination(exponents, valuations)
                .into_iter()
                .zip(&support.ideals);
            let poles = own
                .map(|(v, ideal)| Real::ratio(-1, ideal.ramification.into(), FIRST_BITS).times(&v));
            let outside = (!support.is_whole).then(|| Real::new(&Int::ZERO, FIRST_BITS));
            let deepest = poles
                .chain(outside)
                .reduce(|a, b| a.max(&b))
                .expect("there is an ideal");
            &deepest * &Real::ln_of(&support.p, 64)
        };
        self.supports
            .iter()
            .zip(&self.valuations)
            .map(at_prime)
            .chain(at_infinity)
            .sum()
    }
}
