//! Divisibility, roots and residues of [`Int`].

use super::{Big, Int, Small};
use rug::Integer;
use rug::integer::IsPrime;
use rug::ops::RemRounding;

impl Int {
    /// The residue in `0..modulus`, for a positive modulus.
    #[inline]
    pub fn modulo(&self, modulus: &Int) -> Int {
        if let (Some(n), Some(modulus)) = (self.to::<i64>(), modulus.to::<i64>()) {
            return n.rem_euclid(modulus).into();
        }
        match (&self.0, &modulus.0) {
            (Small(n), Small(modulus)) => n.rem_euclid(*modulus).into(),
            _ => self.by_gmp(modulus, |n, modulus| n.rem_euc(modulus).into()),
        }
    }

    /// The residue of least absolute value, for a positive modulus.
    pub fn least_residue(&self, modulus: &Int) -> Int {
        let residue = self.modulo(modulus);
        if &residue + &residue > *modulus {
            residue - modulus
        } else {
            residue
        }
    }

    /// The integer nearest to the quotient by a non-zero divisor.
    pub fn rounded_div(&self, divisor: &Int) -> Int {
        (self - self.least_residue(&divisor.abs())) / divisor
    }

    /// The residue in `0..modulus`.
    #[inline]
    pub fn residue(&self, modulus: u64) -> u64 {
        self.modulo(&modulus.into()).low_bits()
    }

    /// The quotient by a non-zero divisor, if it is an integer.
    #[inline]
    pub fn exact_div(&self, divisor: &Int) -> Option<Int> {
        let quotient = self / divisor;
        (&quotient * divisor == *self).then_some(quotient)
    }

    /// Whether this non-zero number divides `n`.
    #[inline]
    pub fn divides(&self, n: &Int) -> bool {
        match &n.0 {
            Small(_) => n.modulo(&self.abs()).is_zero(),
            Big(n) => self.with_gmp(|divisor| n.is_divisible(divisor)),
        }
    }

    /// Divides out `factor` > 1 as often as it goes, and returns how often. Zero is left alone, and
    /// counts as divisible `u32::MAX` times.
    pub fn remove(&mut self, factor: &Int) -> u32 {
        if self.is_zero() {
            return u32::MAX;
        }
        let (Small(n), Some(factor)) = (&mut self.0, factor.to::<u64>()) else {
            let (rest, count) = factor.with_gmp(|factor| self.to_gmp().remove_factor(factor));
            *self = rest.into();
            return count;
        };
        if factor == 2 {
            let count = n.trailing_zeros();
            *n >>= count;
            return count;
        }
        let (mut rest, mut count) = (n.unsigned_abs(), 0);
        loop {
            let quotient = match u64::try_from(rest) {
                Ok(word) => u128::from(word / factor),
                Err(_) => rest / u128::from(factor),
            };
            if quotient * u128::from(factor) != rest {
                *n = if *n < 0 {
                    -(rest as i128)
                } else {
                    rest as i128
                };
                return count;
            }
            (rest, count) = (quotient, count + 1);
        }
    }

    /// The part that none of the primes divides, with the sign.
    pub fn without(&self, primes: &[u64]) -> Int {
        let mut rest = self.clone();
        for &p in primes {
            rest.remove(&p.into());
        }
        rest
    }

    /// The exponent of the prime `p`; `u32::MAX` for zero.
    pub fn valuation(&self, p: &Int) -> u32 {
        self.clone().remove(p)
    }

    /// The greatest common divisor, which is not negative.
    pub fn gcd(&self, other: &Int) -> Int {
        let (Some(a), Some(b)) = (self.to::<i64>(), other.to::<i64>()) else {
            return self.by_gmp(other, |a, b| a.gcd_ref(b).into());
        };
        let (mut a, mut b) = (a.unsigned_abs(), b.unsigned_abs());
        if a.min(b) <= 1 {
            return if a.min(b) == 0 { a.max(b) } else { 1 }.into();
        }
        // Stein's algorithm, after one division that makes the sizes alike.
        (a, b) = (a.min(b), a.max(b) % a.min(b));
        let twos = (a | b).trailing_zeros();
        a >>= a.trailing_zeros();
        while b != 0 {
            b >>= b.trailing_zeros();
            (a, b) = (a.min(b), a.abs_diff(b));
        }
        (a << twos).into()
    }

    /// The inverse modulo `modulus`, to which this number must be coprime.
    pub fn inverse_mod(&self, modulus: &Int) -> Int {
        if let Some(word) = modulus.to::<i64>() {
            // Euclid's algorithm, with remainder ≡ multiple · self throughout.
            let (mut last, mut next) = ((word, 0i64), (self.residue(word as u64) as i64, 1i64));
            while next.0 != 0 {
                let quotient = last.0 / next.0;
                (last, next) = (
                    next,
                    (last.0 - quotient * next.0, last.1 - quotient * next.1),
                );
            }
            assert_eq!(last.0, 1, "a unit");
            return last.1.rem_euclid(word).into();
        }
        self.by_gmp(modulus, |n, modulus| {
            n.invert_ref(modulus).expect("a unit").into()
        })
    }

    /// The power modulo `modulus`. A negative exponent needs a number that is coprime to it.
    pub fn pow_mod(&self, exponent: &Int, modulus: &Int) -> Int {
        self.by_gmp(modulus, |n, modulus| {
            exponent.with_gmp(|e| n.pow_mod_ref(e, modulus).expect("a unit").into())
        })
    }

    /// The `n`-th root, rounded towards zero. An even root needs a number that is not negative.
    pub fn root(&self, n: u32) -> Int {
        self.with_gmp(|value| Integer::from(value.root_ref(n)))
            .into()
    }

    /// The `n`-th root, if it is an integer.
    pub fn exact_root(&self, n: u32) -> Option<Int> {
        if n.is_multiple_of(2) && self.signum() < 0 {
            return None;
        }
        Some(self.root(n)).filter(|root| root.pow(n) == *self)
    }

    /// The Legendre symbol, for an odd prime.
    pub fn legendre(&self, p: u64) -> i32 {
        self.with_gmp(|n| Int::from(p).with_gmp(|p| n.legendre(p)))
    }

    pub(crate) fn is_perfect_power(&self) -> bool {
        self.with_gmp(Integer::is_perfect_power)
    }

    /// Whether it is below 2⁶⁴, where [`Int::is_prime`] is a proof.
    pub fn has_exact_prime_test(&self) -> bool {
        self.bits() <= 64
    }

    /// The Baillie-PSW test, which is a proof below 2⁶⁴ and has no known exception above.
    pub fn is_prime(&self) -> bool {
        // GMP runs Baillie-PSW alone for up to 24 repetitions.
        self.signum() > 0 && self.with_gmp(|n| n.is_probably_prime(24) != IsPrime::No)
    }
}
