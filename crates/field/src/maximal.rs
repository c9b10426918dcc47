//! Enlarges an order until it is maximal at some primes, by Zassenhaus's Round 2.
//!
//! An order is maximal at p exactly if it is the ring of multipliers of its p-radical (Pohst and
//! Zassenhaus; Cohen, A Course in Computational Algebraic Number Theory, 6.1.3).

use crate::find::short_basis;
use crate::modular::Kernel;
use crate::{Element, Fields, Order};
use std::sync::Arc;
use thue_mahler_algebra::{Int, axis};

impl Order {
    /// An order that is maximal at these primes, with a basis of small elements.
    pub fn maximal_at(fields: Arc<Fields>, primes: &[Int]) -> Order {
        let mut order = Order::of_form(fields);
        for p in primes {
            while !order.is_maximal_at(p) {
                let multipliers = order.multipliers_of_radical(p);
                if multipliers.vectors().next().is_none() {
                    order.made_maximal.push(p.clone());
                } else {
                    order = order.rebased(&multipliers.basis(), p);
                }
            }
        }
        order.rebased(&short_basis(&order), &Int::ONE)
    }

    /// Whether that is known. The square of the index in the maximal order divides the discriminant.
    pub fn is_maximal_at(&self, p: &Int) -> bool {
        self.made_maximal.contains(p) || !p.pow(2).divides(self.discriminant())
    }

    /// Each ωᵢ to a power that is a power of p, modulo p. That map is linear.
    pub(crate) fn frobenius(&self, exponent: &Int, p: &Int) -> Vec<Element> {
        let n = self.degree();
        (0..n)
            .map(|i| self.power_mod(&axis(i, n), exponent, p))
            .collect()
    }

    /// The elements that are nilpotent modulo p. Their n-th powers vanish.
    pub(crate) fn radical(&self, p: &Int) -> Kernel {
        let mut exponent = p.clone();
        while exponent < Int::from(self.degree() as u64) {
            exponent = exponent * p;
        }
        Kernel::of(&self.frobenius(&exponent, p), p)
    }

    /// p times the ring of multipliers: the x that take the radical into p times itself.
    fn multipliers_of_radical(&self, p: &Int) -> Kernel {
        let radical = self.radical(p);
        let mut actions = vec![Vec::new(); self.degree()];
        for generator in radical.basis() {
            for (action, product) in actions.iter_mut().zip(self.multiples(&generator)) {
                action.extend(radical.coordinates(&product));
            }
        }
        Kernel::of(&actions, p)
    }
}
