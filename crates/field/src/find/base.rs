//! The factor base: prime ideals of small norm.

use crate::{Order, Prime};
use thue_mahler_algebra::{Int, primes_up_to};

/// An odd prime, with what tests divisibility by one product.
struct Divisor {
    inverse: u64,
    largest_quotient: u64,
}

pub(super) struct Base {
    /// By their rational primes, ascending. Each is a column of the relations.
    pub(super) primes: Vec<Prime>,
    divisors: Vec<Divisor>,
}

impl Base {
    /// About `count` ideals.
    pub(super) fn new(order: &Order, count: usize) -> Base {
        let (mut primes, mut divisors) = (Vec::new(), Vec::new());
        // In a Galois field, many ideals share one prime, and one prime is too few.
        let is_enough = |primes: &[Prime], rational: usize| primes.len() >= count && rational > 2;
        for p in primes_up_to(40 * (count + 4 * order.degree()) as u32) {
            if is_enough(&primes, divisors.len()) {
                break;
            }
            let Some(above) = order.primes(&p.into()) else {
                continue;
            };
            let is_small = |prime: &&Prime| {
                prime.degree == 1 || prime.p.pow(prime.degree) < Int::from(8 * count as u64)
            };
            let before = primes.len();
            primes.extend(above.iter().filter(is_small).cloned());
            if primes.len() > before && p > 2 {
                let inverse = Int::from(p).inverse_mod(&(&Int::ONE << 64)).low_bits();
                divisors.push(Divisor {
                    inverse,
                    largest_quotient: u64::MAX / u64::from(p),
                });
            }
        }
        Base { primes, divisors }
    }

    /// Whether a norm has no primes but 2 and those of the base.
    #[inline]
    pub(super) fn is_smooth(&self, norm: u64) -> bool {
        let mut rest = norm >> norm.trailing_zeros();
        for divisor in &self.divisors {
            while rest.wrapping_mul(divisor.inverse) <= divisor.largest_quotient {
                rest = rest.wrapping_mul(divisor.inverse);
            }
        }
        rest == 1
    }

    /// The columns of an element of the ideal `special`, if the ideals of the base make up its
    /// `cofactor`. Those of `special` are counted where they are in the base.
    pub(super) fn columns(&self, x: &[Int], special: &[&Prime], cofactor: u64) -> Option<Vec<Int>> {
        let mut rest = Int::from(cofactor);
        let mut columns = Vec::with_capacity(self.primes.len());
        for prime in &self.primes {
            let known = u32::from(special.contains(&prime));
            let valuation = if prime.p.divides(&rest) {
                prime.valuation_below(x, 200)?
            } else {
                known
            };
            if valuation > known {
                rest = rest.exact_div(&prime.p.pow(prime.degree * (valuation - known)))?;
            }
            columns.push(valuation.into());
        }
        rest.is_unit().then_some(columns)
    }
}
