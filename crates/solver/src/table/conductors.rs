//! The twist-minimal conductors that an equation allows.
//!
//! The primes of 6·D·m are *special*, and need the full local analysis. At any other prime the
//! exponent is 1 if the prime divides h(t), and 0 if not. So a conductor is a special part times
//! a product of *active* primes: the other primes of S at which h has a zero.

use crate::work::memo::Memo;
use smallvec::SmallVec;
use thue_mahler_algebra::{Effort, Factorisation, Family, Int, LocalData, Point, Valuations};
use thue_mahler_algebra::{allowed_at, twist_minimal_exponent};

pub(crate) type Primes = SmallVec<[u64; 8]>;

/// All of S that matters at the special primes.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Pattern {
    /// The special primes of S.
    pub(crate) in_s: Primes,
    pub(crate) is_thue: bool,
}

/// What one pattern allows at the special primes.
pub(crate) struct SpecialPart {
    pub(crate) pattern: Pattern,
    /// In the order of [`LocalAnalysis::special`].
    pub(crate) local: Vec<LocalData>,
    /// The largest special part, or else a prime at which no point is allowed.
    pub(crate) largest: Result<Int, Int>,
    /// The special parts below the limit, ascending.
    pub(crate) parts: Vec<u64>,
}

/// The local analysis of one family, shared by all its sets of primes.
pub(crate) struct LocalAnalysis {
    pub(crate) family: Family,
    pub(crate) discriminant: Factorisation,
    pub(crate) multiplier: Factorisation,
    /// Ascending. Any that resisted factoring are missing.
    pub(crate) special: Vec<Int>,
    /// Those of them above 2⁶⁴, for which the test of primality is no proof.
    pub(crate) probable_primes: Vec<Int>,
    /// No table holds a conductor this large.
    limit: u64,
    has_rational_zero: bool,
    local: Memo<(usize, Valuations), LocalData>,
    patterns: Memo<Pattern, SpecialPart>,
    has_zero: Memo<u64, bool>,
}

/// Larger primes are not remembered, so that a long sweep needs no more memory than a short one.
const REMEMBER_BELOW: u64 = 1 << 20;

impl LocalAnalysis {
    pub(crate) fn new(family: Family, limit: u64) -> LocalAnalysis {
        let discriminant = Factorisation::of(&family.as_cubic().discriminant(), Effort::Brief);
        let multiplier = Factorisation::of(family.multiplier(), Effort::Thorough);
        let mut special = vec![Int::from(2), Int::from(3)];
        special.extend(discriminant.primes().chain(multiplier.primes()).cloned());
        special.sort();
        special.dedup();
        let [a, .., d] = &family.as_cubic().0;
        let has_rational_zero = d.is_zero() || (a.is_zero() && !family.is_affine());
        let (local, patterns, has_zero) = Default::default();
        LocalAnalysis {
            probable_primes: special
                .iter()
                .filter(|p| !p.has_exact_prime_test())
                .cloned()
                .collect(),
            family,
            discriminant,
            multiplier,
            special,
            limit,
            has_rational_zero,
            local,
            patterns,
            has_zero,
        }
    }

    pub(crate) fn is_fully_factored(&self) -> bool {
        self.discriminant.is_complete() && self.multiplier.is_complete()
    }

    pub(crate) fn conductors(&self, primes: &[u64]) -> Conductors<'_> {
        let mut pattern = Pattern {
            in_s: Primes::new(),
            is_thue: self.family.is_thue(primes),
        };
        let mut active = Primes::new();
        for &p in primes {
            if self.special.binary_search(&p.into()).is_ok() {
                pattern.in_s.push(p);
            } else if self.has_zero_mod(p) {
                active.push(p);
            }
        }
        let special = self
            .patterns
            .get(&pattern, || self.special_part(pattern.clone(), primes));
        Conductors {
            analysis: self,
            special,
            active,
        }
    }

    fn has_zero_mod(&self, p: u64) -> bool {
        let compute = || self.family.has_zero_mod(p);
        self.has_rational_zero
            || if p < REMEMBER_BELOW {
                *self.has_zero.get(&p, compute)
            } else {
                compute()
            }
    }

    fn special_part(&self, pattern: Pattern, primes: &[u64]) -> SpecialPart {
        let (mut local, mut largest, mut parts) = (Vec::new(), Ok(Int::ONE), vec![1u64]);
        for (i, p) in self.special.iter().enumerate() {
            let valuations = self.family.valuations(p, primes);
            let data = *self
                .local
                .get(&(i, valuations), || allowed_at(&self.family, p, valuations));
            largest = largest.and_then(|n| {
                data.exponents
                    .max()
                    .map(|f| n * p.pow(f))
                    .ok_or_else(|| p.clone())
            });
            let powers = data.exponents.iter().filter_map(|f| p.pow(f).to::<u64>());
            let products =
                powers.flat_map(|power| parts.iter().map(move |part| part.saturating_mul(power)));
            parts = products.filter(|&part| part < self.limit).collect();
            local.push(data);
        }
        parts.sort_unstable();
        SpecialPart {
            pattern,
            local,
            largest,
            parts,
        }
    }

    /// The least conductor among the quadratic twists of the curve of `t`, which must solve the
    /// equation with S = `primes`.
    pub(crate) fn conductor_at(&self, t: &Point, primes: &[u64]) -> Option<Int> {
        let (form, value) = (self.family.as_cubic(), self.family.as_cubic().at(t));
        let others = primes
            .iter()
            .map(|&p| Int::from(p))
            .filter(|p| !self.special.contains(p) && p.divides(&value));
        let special = self
            .special
            .iter()
            .map(|p| p.pow(twist_minimal_exponent(form, t, p)));
        self.is_fully_factored()
            .then(|| special.chain(others).product())
    }
}

/// The conductors that one equation allows.
pub(crate) struct Conductors<'a> {
    pub(crate) analysis: &'a LocalAnalysis,
    pub(crate) special: &'a SpecialPart,
    pub(crate) active: Primes,
}

impl Conductors<'_> {
    /// A prime at which the equation has no solution.
    pub(crate) fn obstruction(&self) -> Option<&Int> {
        self.special.largest.as_ref().err()
    }

    /// The largest conductor, which all the others divide.
    pub(crate) fn bound(&self) -> Option<Int> {
        let special = self
            .special
            .largest
            .as_ref()
            .ok()
            .filter(|_| self.analysis.is_fully_factored())?;
        Some(
            self.active
                .iter()
                .fold(special.clone(), |bound, &p| bound * Int::from(p)),
        )
    }

    /// The primes of the bound, ascending.
    pub(crate) fn bad_primes(&self) -> Vec<Int> {
        let special = self.analysis.special.iter().zip(&self.special.local);
        let special = special
            .filter(|(_, data)| data.exponents.max() > Some(0))
            .map(|(p, _)| p.clone());
        let mut primes: Vec<Int> = special
            .chain(self.active.iter().map(|&p| p.into()))
            .collect();
        primes.sort();
        primes
    }

    /// The products of distinct active primes that leave room for a special part below the limit.
    pub(crate) fn active_parts(&self) -> SmallVec<[u64; 32]> {
        let Some(least) = self.special.parts.first() else {
            return SmallVec::new();
        };
        let mut products: SmallVec<[u64; 32]> = smallvec::smallvec![1];
        let most = (self.analysis.limit - 1) / least;
        for &p in self.active.iter().take_while(|&&p| p <= most) {
            for i in 0..products.len() {
                products
                    .extend(Some(products[i].saturating_mul(p)).filter(|&product| product <= most));
            }
        }
        products
    }

    /// Every conductor below the limit.
    pub(crate) fn below_limit(&self) -> impl Iterator<Item = u64> {
        self.active_parts()
            .into_iter()
            .flat_map(|active| self.with_active_part(active))
    }

    /// Those of them that have this product of active primes.
    pub(crate) fn with_active_part(&self, active: u64) -> impl Iterator<Item = u64> {
        let conductors = self
            .special
            .parts
            .iter()
            .map(move |part| part.saturating_mul(active));
        conductors.take_while(|&conductor| conductor < self.analysis.limit)
    }
}
