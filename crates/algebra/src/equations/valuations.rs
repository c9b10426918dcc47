//! What an equation allows at one prime.

use super::Family;
use crate::Int;
use crate::forms::roots_mod_p::has_root;

/// The valuations that an equation allows to h at coprime x and y, at one prime.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Valuations {
    /// At a prime of S.
    AtLeast(u32),
    /// At a prime outside S.
    Exactly(u32),
    /// v, v − n, v − 2n, …, for these v and n: in a Thue equation of degree n, whose solutions may have
    /// a common factor.
    UpToPowers(u32, u32),
}

impl Valuations {
    /// The least one that is at least `low`.
    pub fn least_from(self, low: u32) -> Option<u32> {
        match self {
            Valuations::AtLeast(v) => Some(v.max(low)),
            Valuations::Exactly(v) => (low <= v).then_some(v),
            Valuations::UpToPowers(v, n) => v.checked_sub(low).map(|room| low + room % n),
        }
    }

    /// The greatest one that is at most `high`.
    pub fn greatest_to(self, high: u32) -> Option<u32> {
        match self {
            Valuations::AtLeast(v) => (v <= high).then_some(high),
            Valuations::Exactly(v) => (v <= high).then_some(v),
            Valuations::UpToPowers(v, n) => {
                v.checked_sub(v.saturating_sub(high).next_multiple_of(n))
            }
        }
    }

    /// Whether `valuation` is one of them.
    pub fn allows(self, valuation: u32) -> bool {
        self.least_from(valuation) == Some(valuation)
    }
}

impl Family {
    /// What the equation with S = `primes` allows at the prime `p`.
    pub fn valuations(&self, p: &Int, primes: &[u64]) -> Valuations {
        let v = self.multiplier.valuation(p);
        if p.to::<u64>()
            .is_some_and(|p| primes.binary_search(&p).is_ok())
        {
            Valuations::AtLeast(v)
        } else if self.is_thue(primes) && v >= self.degree() {
            Valuations::UpToPowers(v, self.degree())
        } else {
            Valuations::Exactly(v)
        }
    }

    /// Whether `p` can divide h, for a prime that does not divide D.
    pub fn has_zero_mod(&self, p: u64) -> bool {
        let (form, p) = (self.form(), p.into());
        (!self.is_affine() && Int::divides(&p, &form.0[0])) || has_root(&form.0, &p)
    }
}
