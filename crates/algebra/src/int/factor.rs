//! Factoring with a cap on the work: trial division, perfect powers, then Pollard's rho.

use crate::writing::notation::{Notation, product};
use crate::{Int, primes_up_to};
use std::fmt;
use std::sync::LazyLock;

static TRIAL_PRIMES: LazyLock<Vec<u32>> = LazyLock::new(|| primes_up_to(1 << 10));

/// One primality test of a larger number would take longer than the whole budget.
const LARGEST_PRIME_BITS: u32 = 4096;

/// How long to try before giving up. Work is counted, not timed, so results are reproducible.
#[derive(Clone, Copy, Debug)]
pub enum Effort {
    /// Finds prime factors up to about 2¹⁶, and costs next to nothing.
    Slight = 1 << 8,
    /// Finds prime factors up to about 2³⁶, and gives up within about 0.1 s.
    Brief = 1 << 19,
    /// Finds prime factors up to about 2⁴⁴, and gives up within about 2 s.
    Thorough = 1 << 23,
}

/// n = `rest` · ∏ pᵉ. Primes above 2⁶⁴ are only probable primes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factorisation {
    /// The primes with their exponents, ascending.
    pub powers: Vec<(Int, u32)>,
    /// ±1, or the part that resisted. It is coprime to the listed primes.
    pub rest: Int,
}

impl Factorisation {
    /// Factors `n` ≠ 0.
    pub fn of(n: &Int, effort: Effort) -> Factorisation {
        let mut found = Factorisation {
            powers: Vec::new(),
            rest: n.clone(),
        };
        for &p in TRIAL_PRIMES.iter() {
            if found
                .rest
                .to::<i32>()
                .is_some_and(|rest| rest.unsigned_abs() < p * p)
            {
                break;
            }
            found.extract(p.into());
        }
        let mut budget = effort as u64;
        let mut pending = vec![found.rest.abs()];
        while let Some(part) = pending.pop() {
            let part = part.gcd(&found.rest);
            if part.is_unit() {
                continue;
            } else if part.bits() <= LARGEST_PRIME_BITS && part.is_prime() {
                found.extract(part);
            } else if let Some(root) = proper_root(&part) {
                pending.push(root);
            } else if let Some(divisor) = rho(&part, &mut budget) {
                pending.extend([part / &divisor, divisor]);
            }
        }
        found.powers.sort();
        found
    }

    fn extract(&mut self, p: Int) {
        let exponent = self.rest.remove(&p);
        if exponent > 0 {
            self.powers.push((p, exponent));
        }
    }

    /// Whether nothing resisted.
    pub fn is_complete(&self) -> bool {
        self.rest.is_unit()
    }

    /// Whether nothing resisted, and no factor is only a probable prime.
    pub fn is_proved(&self) -> bool {
        self.is_complete() && self.primes().all(Int::has_exact_prime_test)
    }

    /// The primes found, together with some others, ascending and distinct.
    pub fn primes_with(&self, others: &[u64]) -> Vec<Int> {
        let mut all = Vec::from_iter(others.iter().map(|&p| Int::from(p)));
        all.extend(self.primes().cloned());
        all.sort();
        all.dedup();
        all
    }

    /// The primes found.
    pub fn primes(&self) -> impl Iterator<Item = &Int> {
        self.powers.iter().map(|(p, _)| p)
    }

    /// The product in the given notation.
    pub fn written(&self, notation: Notation) -> String {
        product(
            &self.rest,
            self.powers.iter().map(|(p, e)| (p, *e)),
            notation,
        )
    }
}

impl fmt::Display for Factorisation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.written(Notation::Plain))
    }
}

fn proper_root(n: &Int) -> Option<Int> {
    if !n.is_perfect_power() {
        return None;
    }
    TRIAL_PRIMES
        .iter()
        .find_map(|&exponent| n.exact_root(exponent))
}

/// A proper divisor by Brent's form of Pollard's rho, unless the budget runs out first.
fn rho(n: &Int, budget: &mut u64) -> Option<Int> {
    let step_cost = 1 + u64::from(n.bits() / 256).pow(2);
    for (shift, steps_per_gcd) in (1i64..).zip([64].into_iter().chain(std::iter::repeat(1))) {
        let (mut anchor, mut walker, mut gaps) = (Int::from(2), Int::from(2), Int::ONE);
        for step in 1u64.. {
            *budget = budget.checked_sub(step_cost)?;
            walker = (&walker * &walker + shift).modulo(n);
            gaps = (gaps * (&walker - &anchor)).modulo(n);
            if step % steps_per_gcd == 0 {
                match gaps.gcd(n) {
                    divisor if divisor == *n => break,
                    divisor if !divisor.is_unit() => return Some(divisor),
                    _ => {}
                }
            }
            if step.is_power_of_two() {
                anchor = walker.clone();
            }
        }
    }
    None
}
