//! The completions at all prime ideals over p together, and Iwasawa's logarithm in them.
//!
//! Let e be a multiple of every ramification. At each ideal, xᵉ is a power of p times a unit. That unit
//! to the power ∏ (p^f − 1) is 1 modulo the ideal, and further p-th powers bring it as near to 1 as is
//! wanted. Then the series converges. So a known multiple of log x is an element of O ⊗ Z_p.

use crate::modular::reduced;
use crate::{Element, Order, Prime};
use rayon::prelude::*;
use thue_mahler_algebra::{Int, combination};

/// O ⊗ Z_p.
pub struct Completion<'a> {
    order: &'a Order,
    p: Int,
    primes: Vec<Prime>,
    /// For each prime, the element that is 1 in its completion and 0 in the others, modulo p.
    idempotents: Vec<Element>,
}

/// c · log x for some elements, with one integer c that has v_p(c) = `offset`. Each is known modulo
/// p^(depth + `offset`), so log x itself is known modulo p^depth.
pub struct Logarithms {
    /// The multiples.
    pub values: Vec<Element>,
    /// v_p(c).
    pub offset: u32,
}

fn lcm(numbers: impl Iterator<Item = Int>) -> Int {
    numbers.fold(Int::ONE, |multiple, n| &multiple / multiple.gcd(&n) * n)
}

/// How the logarithm is taken, for one depth.
struct Series {
    ramification: u32,
    /// The power that takes a unit to 1 + z, where p^`nearness` divides z.
    exponent: Int,
    nearness: u32,
    /// Of z⁰, z¹, …, in log(1 + z) times a common denominator.
    coefficients: Vec<Int>,
    offset: u32,
}

impl<'a> Completion<'a> {
    /// `None` unless the order is maximal at the prime p.
    pub fn new(order: &'a Order, p: &Int) -> Option<Completion<'a>> {
        let (primes, idempotents) = order.decomposition(p)?.into_iter().unzip();
        Some(Completion {
            order,
            p: p.clone(),
            primes,
            idempotents,
        })
    }

    /// Every prime ideal over p.
    pub fn primes(&self) -> &[Prime] {
        &self.primes
    }

    /// The numbers of the ideals whose completion is Q_p. Each is a zero of the form.
    pub fn zeros(&self) -> impl Iterator<Item = usize> {
        (0..self.primes.len()).filter(|&i| self.primes[i].ramification * self.primes[i].degree == 1)
    }

    /// An idempotent modulo p^`digits`. Each step E → 3E² − 2E³ doubles the digits.
    fn idempotent(&self, prime: usize, digits: u32) -> Element {
        let (mut idempotent, mut known) = (self.idempotents[prime].clone(), 1);
        while known < digits {
            known = (2 * known).min(digits);
            let modulus = self.p.pow(known);
            let square = self.order.product_mod(&idempotent, &idempotent, &modulus);
            let cube = self.order.product_mod(&square, &idempotent, &modulus);
            idempotent = reduced(
                &combination(&[3.into(), (-2).into()], &[square, cube]),
                &modulus,
            );
        }
        idempotent
    }

    /// An element that is a(θᵢ − θ) times 1 modulo p^`depth` in each other completion, where θᵢ is the
    /// zero with this number. It has the same valuations there, and a logarithm that agrees so far.
    pub fn difference_from(&self, zero: usize, depth: u32) -> Element {
        let (order, scaled_zero) = (self.order, self.order.scaled_zero());
        let attempt = |spare: u32| {
            let modulus = self.p.pow(depth + spare);
            let idempotent = self.idempotent(zero, depth + spare);
            let value = order
                .trace(&order.product(scaled_zero, &idempotent))
                .modulo(&modulus);
            // The idempotent keeps it from being 0 at the zero itself.
            let terms = [order.integer(&value), scaled_zero.clone(), idempotent];
            let difference = reduced(&combination(&[1, -1, 1].map(Int::from), &terms), &modulus);
            let is_spared = |prime: &Prime| {
                prime
                    .valuation_below(&difference, spare * prime.ramification)
                    .is_some()
            };
            self.primes.iter().all(is_spared).then_some(difference)
        };
        let mut spares = std::iter::successors(Some(4u32), |spare| spare.checked_mul(4));
        spares.find_map(attempt).expect("the zeros are distinct")
    }

    fn series(&self, depth: u32) -> Series {
        let (p, ramifications) = (&self.p, self.primes.iter().map(|prime| prime.ramification));
        let ramification = lcm(ramifications.clone().map(Int::from));
        let mut exponent = lcm(self.primes.iter().map(|prime| p.pow(prime.degree) - 1));
        // A p-th power takes v(z) to at least min(p v(z), v(z) + 1), from 1/e.
        let (most_ramified, mut reach) = (Int::from(ramifications.max().unwrap_or(1)), Int::ONE);
        while reach < most_ramified {
            (reach, exponent) = (reach * p, exponent * p);
        }
        // This balances the products for those powers against the products for the series.
        let power_cost = 1.3 * p.log2();
        let nearness = libm::cbrt(f64::from(depth) / (power_cost * power_cost)) as u32 + 1;
        exponent = exponent * p.pow(nearness - 1);
        // The term zᵏ/k has a valuation of at least k · nearness − log₂ k, which never falls with k.
        let wanted = depth + (&ramification * &exponent).valuation(p);
        let is_negligible = |k: &u32| k * nearness - k.ilog2() >= wanted;
        let terms = (2..).find(is_negligible).expect("the terms tend to 0");
        let denominator = lcm((1..terms).map(Int::from));
        let coefficient = |k: u32| match k {
            0 => Int::ZERO,
            _ => &denominator / Int::from(k) * if k % 2 == 1 { 1 } else { -1 },
        };
        Series {
            ramification: ramification.to().expect("the degree is small"),
            coefficients: (0..terms).map(coefficient).collect(),
            offset: (ramification * &exponent * &denominator).valuation(p),
            exponent,
            nearness,
        }
    }

    /// The logarithms of elements whose norms are not 0. `None` if it is told not to `proceed`.
    pub fn logarithms(
        &self,
        elements: &[Element],
        depth: u32,
        proceed: &(dyn Fn() -> bool + Sync),
    ) -> Option<Logarithms> {
        let series = self.series(depth);
        let digits = depth + series.offset;
        // The power of p in xᵉ, at each prime.
        let powers_in = |x: &Element| -> Vec<u32> {
            let at =
                |prime: &Prime| prime.valuation(x) * (series.ramification / prime.ramification);
            self.primes.iter().map(at).collect()
        };
        let powers: Vec<Vec<u32>> = elements.iter().map(powers_in).collect();
        let finer_digits = digits + powers.iter().flatten().max().unwrap_or(&0);
        let (modulus, finer) = (self.p.pow(digits), self.p.pow(finer_digits));
        let idempotents =
            Vec::from_iter((0..self.primes.len()).map(|i| self.idempotent(i, finer_digits)));

        let unit_part = |x: &Element, powers: &[u32]| {
            let raised = (1..series.ramification).fold(x.clone(), |power, _| {
                self.order.product_mod(&power, x, &finer)
            });
            let mut unit = raised.clone();
            for (idempotent, &power) in idempotents
                .iter()
                .zip(powers)
                .filter(|(_, power)| **power > 0)
            {
                let (part, divisor) = (
                    self.order.product_mod(&raised, idempotent, &finer),
                    self.p.pow(power),
                );
                for (own, c) in unit.iter_mut().zip(part) {
                    *own = &*own - &c + c.exact_div(&divisor).expect("the valuation is known");
                }
            }
            unit
        };
        let logarithm = |(x, powers): (&Element, &Vec<u32>)| {
            proceed().then(|| self.log_of_unit(&unit_part(x, powers), &series, &modulus))
        };
        // Below this many bits in all, threads cost more than they save.
        let is_small = modulus.bits() as usize * self.order.degree() < 2000;
        let pairs = elements.par_iter().zip(&powers);
        let values = pairs
            .with_min_len(if is_small { elements.len().max(1) } else { 1 })
            .map(logarithm);
        Some(Logarithms {
            values: values.collect::<Option<_>>()?,
            offset: series.offset,
        })
    }

    /// Sums the series in blocks, by Horner's rule in a power of z (Paterson and Stockmeyer).
    fn log_of_unit(&self, unit: &[Int], series: &Series, modulus: &Int) -> Element {
        let order = self.order;
        let near_one = order.power_mod(unit, &series.exponent, modulus);
        let z: Element = order.complement(&near_one).iter().map(|c| -c).collect();
        let divisor = self.p.pow(series.nearness).min(modulus.clone());
        assert!(z.iter().all(|c| divisor.divides(c)), "the power is near 1");
        let block = series.coefficients.len().isqrt();
        let mut powers = vec![order.integer(&Int::ONE), z];
        for k in 2..=block {
            powers.push(order.product_mod(&powers[k / 2], &powers[k - k / 2], modulus));
        }
        let mut sum = vec![Int::ZERO; order.degree()];
        for coefficients in series.coefficients.chunks(block).rev() {
            let carried = order.product_mod(&sum, &powers[block], modulus);
            sum = combination(coefficients, &powers)
                .iter()
                .zip(carried)
                .map(|(a, b)| a + b)
                .collect();
        }
        reduced(&sum, modulus)
    }

    /// Linear forms on the `values`, modulo p^`digits`. A power of p divides them all at some combination
    /// exactly if that is, modulo this power, one number of Z_p in every completion but that of `zero`.
    pub fn spread(&self, zero: usize, values: &[Element], digits: u32) -> Vec<Vec<Int>> {
        let modulus = self.p.pow(digits);
        let others = self.order.complement(&self.idempotent(zero, digits));
        let parts = Vec::from_iter(
            values
                .iter()
                .map(|x| self.order.product_mod(x, &others, &modulus)),
        );
        let unit = others
            .iter()
            .position(|c| !self.p.divides(c))
            .expect("there is another completion");
        let form = |j: usize| {
            let minor = |part: &Element| {
                (&part[j] * &others[unit] - &part[unit] * &others[j]).modulo(&modulus)
            };
            parts.iter().map(minor).collect()
        };
        (0..others.len()).filter(|&j| j != unit).map(form).collect()
    }
}
