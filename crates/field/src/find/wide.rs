//! Positive numbers with 128 significant bits, so that the norm of an element can be read off its
//! embeddings. No claim depends on them.

use thue_mahler_algebra::Int;

/// mantissa · 2^exponent. The mantissa is 0, or has its top bit set.
#[derive(Clone, Copy)]
pub(super) struct Wide {
    mantissa: u128,
    exponent: i32,
}

/// The upper half of the product, within 2.
#[inline]
fn upper_half(a: u128, b: u128) -> u128 {
    let halves = |n: u128| (n >> 64, u128::from(n as u64));
    let ((a_high, a_low), (b_high, b_low)) = (halves(a), halves(b));
    let crossed = (a_high.wrapping_mul(b_low) >> 64).wrapping_add(a_low.wrapping_mul(b_high) >> 64);
    a_high.wrapping_mul(b_high).wrapping_add(crossed)
}

impl Wide {
    #[inline]
    fn new(mantissa: u128, exponent: i32) -> Wide {
        let zeros = mantissa.leading_zeros() & 127;
        Wide {
            mantissa: mantissa << zeros,
            exponent: exponent - zeros as i32,
        }
    }

    /// 2^`exponent` / n, for n > 0.
    pub(super) fn inverse(n: &Int, exponent: i32) -> Wide {
        let bits = n.bits() + 124;
        let mantissa = ((&Int::ONE << bits) / n)
            .to()
            .expect("it has 126 bits at most");
        Wide::new(mantissa, exponent - bits as i32)
    }

    /// This times |n|.
    #[inline]
    pub(super) fn times_size(self, n: i128) -> Wide {
        self.times(Wide::new(n.unsigned_abs(), 0))
    }

    /// This times re² + im².
    #[inline]
    pub(super) fn times_norm(self, re: i128, im: i128) -> Wide {
        let (re, im) = (re.unsigned_abs(), im.unsigned_abs());
        let zeros = (re | im | 1).leading_zeros().saturating_sub(1);
        let square = |n: u128| upper_half(n << zeros, n << zeros);
        self.times(Wide::new(square(re) + square(im), 128 - 2 * zeros as i32))
    }

    #[inline]
    fn times(self, other: Wide) -> Wide {
        Wide::new(
            upper_half(self.mantissa, other.mantissa),
            self.exponent + other.exponent + 128,
        )
    }

    /// The nearest integer, if that is from 1 to 2⁶³.
    #[inline]
    pub(super) fn rounded(self) -> Option<u64> {
        let halves = (-128..-64)
            .contains(&self.exponent)
            .then(|| self.mantissa >> (-self.exponent - 1))?;
        Some(halves.div_ceil(2) as u64).filter(|&n| n > 0)
    }
}
