//! Prime ideals, and their valuations.
//!
//! An ideal P over p is held as an element τ that p does not divide, and for which p divides τP. Then
//! τ/p has the valuation −1 at P, and no other pole. So v_P(x) is how often x can be multiplied by τ/p.

use crate::modular::{Kernel, reduced};
use crate::{Element, Order};
use std::sync::Arc;
use thue_mahler_algebra::{Int, combination, projective_roots};

/// A prime ideal of an order that is maximal at its p.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Prime {
    /// The prime under it.
    pub p: Int,
    /// e.
    pub ramification: u32,
    /// f, so that its norm is p^f.
    pub degree: u32,
    /// Each ωᵢτ.
    steps: Vec<Element>,
}

impl Prime {
    /// v_P(x), unless that is at least `limit`.
    pub(crate) fn valuation_below(&self, x: &[Int], limit: u32) -> Option<u32> {
        let mut x = x.to_vec();
        for valuation in 0..limit {
            let product = combination(&x, &self.steps);
            match product.iter().map(|c| c.exact_div(&self.p)).collect() {
                Some(quotient) => x = quotient,
                None => return Some(valuation),
            }
        }
        None
    }

    /// v_P(x), for an element whose norm is not 0.
    pub fn valuation(&self, x: &[Int]) -> u32 {
        self.valuation_below(x, u32::MAX)
            .expect("the element is not 0 at this ideal")
    }

    /// The linear forms that p divides exactly on the ideal.
    pub(crate) fn conditions(&self) -> impl Iterator<Item = Vec<Int>> {
        (0..self.steps.len()).map(|j| self.steps.iter().map(|row| row[j].clone()).collect())
    }
}

impl Order {
    /// The prime ideals of degree 1 over the prime p, and all the others too if p divides aD. `None`
    /// unless the order is maximal at p.
    pub fn primes(&self, p: &Int) -> Option<Arc<[Prime]>> {
        let known = || {
            self.known_primes
                .lock()
                .expect("no thread panics with the lock")
        };
        if let Some(primes) = known().get(p) {
            return Some(primes.clone());
        }
        let (form, discriminant) = (self.fields().form(), self.fields().discriminant());
        let primes: Arc<[Prime]> = if p.divides(&form.0[0]) || p.divides(discriminant) {
            self.decomposition(p)?
                .into_iter()
                .map(|(prime, _)| prime)
                .collect()
        } else {
            let roots = projective_roots(&form.0, p);
            roots
                .iter()
                .map(|([root, _], _)| self.prime_at(root, p))
                .collect()
        };
        known().insert(p.clone(), primes.clone());
        Some(primes)
    }

    /// (p, θ − root), where p does not divide aD. By Kummer's theorem τ is the quotient of F(x, 1) by
    /// x − root, at θ. That is Σ (ζₖ + aₖ) rootⁿ⁻¹⁻ᵏ, with just a₀ for k = 0.
    fn prime_at(&self, root: &Int, p: &Int) -> Prime {
        let a = &self.fields().form().0;
        let mut tau = self.integer(&a[0]);
        for (zeta, coefficient) in self.ring.iter().zip(a).skip(1) {
            let terms = [tau, zeta.clone(), self.ring[0].clone()];
            tau = reduced(
                &combination(&[root.clone(), Int::ONE, coefficient.clone()], &terms),
                p,
            );
        }
        Prime {
            p: p.clone(),
            ramification: 1,
            degree: 1,
            steps: self.multiples(&tau),
        }
    }

    /// Every prime ideal over p, each with the idempotent of its completion modulo p.
    pub(crate) fn decomposition(&self, p: &Int) -> Option<Vec<(Prime, Element)>> {
        if !self.is_maximal_at(p) {
            return None;
        }
        let mut on_radical = vec![Vec::new(); self.degree()];
        if p.divides(self.discriminant()) {
            for generator in self.radical(p).vectors() {
                let products = on_radical.iter_mut().zip(self.multiples(generator));
                products.for_each(|(row, product)| row.extend(product));
            }
        }
        let prime_of = |idempotent: Element| {
            // The part of O/p at P has the dimension ef, and what P annihilates in it has f.
            let on_others = self.multiples(&self.complement(&idempotent));
            let local_degree = Kernel::of(&on_others, p).vectors().count() as u32;
            let on_ideal = on_others
                .iter()
                .zip(&on_radical)
                .map(|(a, b)| [&a[..], b].concat());
            let annihilator = Kernel::of(&Vec::from_iter(on_ideal), p);
            let degree = annihilator.vectors().count() as u32;
            let tau = annihilator
                .vectors()
                .next()
                .expect("the degree is positive");
            let prime = Prime {
                p: p.clone(),
                ramification: local_degree / degree,
                degree,
                steps: self.multiples(tau),
            };
            (prime, idempotent)
        };
        Some(self.idempotents(p).into_iter().map(prime_of).collect())
    }

    /// 1 − x.
    pub(crate) fn complement(&self, x: &[Int]) -> Element {
        self.ring[0]
            .iter()
            .zip(x)
            .map(|(one, own)| one - own)
            .collect()
    }

    /// The primitive idempotents of O/p, by Berlekamp's method. They span the x with xᵖ = x, and such
    /// an x has a value in F_p at each. The part where that value is c is 1 − (x − c)ᵖ⁻¹.
    fn idempotents(&self, p: &Int) -> Vec<Element> {
        let mut moves = self.frobenius(p, p);
        moves
            .iter_mut()
            .enumerate()
            .for_each(|(i, row)| row[i] = &row[i] - 1);
        let fixed = Kernel::of(&moves, p);
        let count = fixed.vectors().count();
        let mut parts = vec![reduced(&self.ring[0], p)];
        for x in fixed.vectors() {
            if parts.len() == count {
                break;
            }
            let mut finer = Vec::new();
            for value in self.values_of(x, count, p) {
                let moved = combination(&[Int::ONE, -value], &[x.clone(), self.ring[0].clone()]);
                let where_equal = self.complement(&self.power_mod(&moved, &(p - 1), p));
                finer.extend(
                    parts
                        .iter()
                        .map(|part| reduced(&self.product(part, &where_equal), p)),
                );
            }
            finer.retain(|part| !part.iter().all(Int::is_zero));
            parts = finer;
        }
        assert_eq!(
            parts.len(),
            count,
            "the fixed elements tell the primes apart"
        );
        parts
    }

    /// The roots of the minimal polynomial of x modulo p, whose degree is at most `most`.
    fn values_of(&self, x: &[Int], most: usize, p: &Int) -> Vec<Int> {
        let next = |power: &Element| Some(self.product_mod(power, x, p));
        let powers = std::iter::successors(Some(self.ring[0].clone()), next);
        let relations = Kernel::of(&Vec::from_iter(powers.take(most + 1)), p);
        let minimal = relations
            .vectors()
            .next()
            .expect("the powers are dependent");
        let descending = Vec::from_iter(minimal.iter().rev().skip_while(|c| c.is_zero()).cloned());
        projective_roots(&descending, p)
            .into_iter()
            .map(|([root, _], _)| root)
            .collect()
    }
}
