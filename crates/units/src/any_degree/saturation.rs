//! Proves that the index is 1, by characters modulo each prime ℓ up to its bound.
//!
//! If ℓ divided it, a product of the generators with exponents not all divisible by ℓ would be an ℓ-th
//! power times a root of unity. The ℓ-th power residue symbol at a prime q of degree 1 vanishes on that,
//! if q ≡ 1 modulo ℓw, where w counts the roots of unity whose order is a power of ℓ.

use super::FieldGroup;
use crate::span::{MOST_IDLE, Span};
use rustc_hash::FxHashMap;
use thue_mahler_algebra::{Form, Int, primes_up_to, projective_roots};

/// The characters are taken modulo primes below this, whose products fit in a word.
const LARGEST_MODULUS: u64 = 1 << 32;

fn power(base: u64, exponent: u64, q: u64) -> u64 {
    let step = |power: u64, bit: u32| {
        power * power % q * if exponent >> bit & 1 == 1 { base } else { 1 } % q
    };
    (0..u64::BITS - exponent.leading_zeros())
        .rev()
        .fold(1, step)
}

impl FieldGroup {
    /// Tries to show that the index is 1, and says whether it did. `proceed` hears the fraction done.
    pub fn saturate(&mut self, proceed: &dyn Fn(f64) -> bool) -> bool {
        let Some(bound) = self.volume_bound.to::<u32>() else {
            return false;
        };
        let factors = self.products.factors.iter();
        let polynomials = Vec::from_iter(factors.map(|x| self.order.polynomial(x)));
        let fields = Vec::from_iter(
            self.order
                .fields()
                .factors()
                .map(|factor| (factor, self.torsion_multiple(factor))),
        );
        let is_whole = primes_up_to(bound).into_iter().all(|prime| {
            proceed(f64::from(prime) / f64::from(bound))
                && self.is_saturated_at(prime.into(), &polynomials, &fields)
        });
        self.is_saturated |= is_whole;
        is_whole
    }

    /// The zeros of a factor modulo q, if q is a prime at which nothing ramifies or has a pole.
    fn good_roots(&self, factor: &Form, q: u64) -> Vec<u64> {
        let fields = self.order.fields();
        let is_good = q > 2
            && Int::from(q).is_prime()
            && fields.discriminant().residue(q) != 0
            && fields.form().0[0].residue(q) != 0;
        let roots = if is_good {
            projective_roots(&factor.0, &q.into())
        } else {
            Vec::new()
        };
        roots.iter().map(|([root, _], _)| root.low_bits()).collect()
    }

    /// A multiple of the number of roots of unity in a field. They stay distinct modulo such a q.
    fn torsion_multiple(&self, factor: &Form) -> Int {
        let moduli = (3u64..).filter(|&q| !self.good_roots(factor, q).is_empty());
        moduli
            .take(16)
            .fold(Int::ZERO, |multiple, q| multiple.gcd(&(q - 1).into()))
    }

    fn is_saturated_at(
        &self,
        prime: u64,
        polynomials: &[Vec<Int>],
        fields: &[(&Form, Int)],
    ) -> bool {
        let reduced = |row: &Vec<Int>| Vec::from_iter(row.iter().map(|n| n.residue(prime)));
        let exponents = Vec::from_iter(self.products.exponents.iter().map(reduced));
        let (mut span, mut idle) = (Span::new(prime), 0);
        for multiple in 1.. {
            for (factor, torsion) in fields {
                let q = 1 + multiple * prime.pow(1 + torsion.valuation(&prime.into()));
                if span.rank() == exponents.len() || idle >= MOST_IDLE || q >= LARGEST_MODULUS {
                    return span.rank() == exponents.len();
                }
                for root in self.good_roots(factor, q) {
                    let Some(symbols) = self.symbols(polynomials, root, q, prime) else {
                        continue;
                    };
                    let of_product = |row: &Vec<u64>| {
                        row.iter()
                            .zip(&symbols)
                            .fold(0, |sum, (n, symbol)| (sum + n * symbol) % prime)
                    };
                    idle = if span.grows_by(exponents.iter().map(of_product).collect()) {
                        0
                    } else {
                        idle + 1
                    };
                }
            }
        }
        unreachable!("the moduli reach their limit")
    }

    /// The symbol of each factor at (q, θ − root), as an exponent modulo `prime`. `None` if that ideal
    /// divides one of them.
    fn symbols(&self, polynomials: &[Vec<Int>], root: u64, q: u64, prime: u64) -> Option<Vec<u64>> {
        let inverse = power(self.order.denominator().residue(q), q - 2, q);
        let to_root_of_unity = |residue: u64| power(residue, (q - 1) / prime, q);
        let generator = (2..q).map(to_root_of_unity).find(|&root| root != 1)?;
        let powers = std::iter::successors(Some(1), |power| Some(power * generator % q));
        let exponent_of: FxHashMap<u64, u64> = powers.zip(0..prime).collect();
        let symbol = |polynomial: &Vec<Int>| {
            let value = polynomial
                .iter()
                .fold(0, |value, c| (value * root + c.residue(q)) % q);
            exponent_of
                .get(&to_root_of_unity(value * inverse % q))
                .copied()
        };
        polynomials.iter().map(symbol).collect()
    }
}
