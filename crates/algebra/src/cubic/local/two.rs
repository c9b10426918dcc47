//! The exponents f_2(t), by splitting discs until Tate's algorithm is certain on each.

use super::Exponents;
use super::tate_at_two::{Approximate, exponent_at_two};
use crate::forms::disc::Disc;
use crate::{Int, Valuations};

/// The most runs of Tate's algorithm for one form. Typical forms need a few hundred.
const WORK_CAP: u32 = 1 << 22;

/// The exponents at the allowed points of `discs`, or `None` when the work cap is hit.
pub(super) fn allowed(mut discs: Vec<Disc>, valuations: Valuations) -> Option<Exponents> {
    let two = &Int::from(2);
    let mut walk = Walk {
        exponents: Exponents::default(),
        budget: WORK_CAP,
    };
    while let Some(disc) = discs.pop() {
        if valuations.least_from(disc.valuation).is_none() {
            continue;
        }
        let is_level = disc.roots(two).is_empty();
        if is_level && !valuations.allows(disc.valuation) {
            continue;
        }
        // On the disc, j = 256 H³ / (D g²) for its own form g, and v(g) ≥ 0.
        let hessian = disc.form.hessian();
        let of_discriminant = disc.form.discriminant().valuation(two);
        let [p, q, r] = hessian.each_ref().map(|c| c.valuation(two));
        let pole_throughout = r < p.min(q) && 8 + 3 * r < of_discriminant;
        if pole_throughout && (is_level || disc.is_linear(two)) {
            walk.exponents.insert(1);
        } else if is_level {
            // The curve is a twist of y² = x³ − 3H x + G, with Δ = 2⁴ 3⁶ D g². Twist the common
            // powers of 2 away, or the discs would have to resolve them bit by bit.
            let covariant = disc.form.cubic_covariant().0;
            let of_covariant = covariant
                .iter()
                .fold(u32::MAX, |v, c| v.min(c.valuation(two)));
            let scale = (p.min(q).min(r) / 2).min(of_covariant / 3);
            let [p, q, r] = hessian.map(|c| (&(-3 * c) >> (2 * scale)).low_bits());
            let a6 = covariant.map(|c| (&c >> (3 * scale)).low_bits());
            walk.level_disc(
                Cubic([0, p, q, r]),
                Cubic(a6),
                4 + of_discriminant - 6 * scale,
            )?;
        } else {
            discs.extend([Int::ZERO, Int::ONE].map(|residue| disc.part(&residue, two)));
        }
    }
    Some(walk.exponents)
}

/// A polynomial in u modulo 2⁶⁴, with the leading coefficient first.
#[derive(Clone, Copy)]
struct Cubic([u64; 4]);

impl Cubic {
    /// The digits that its values on Z_2 share.
    fn value(self) -> Approximate {
        let [a, b, c, d] = self.0;
        Approximate::new(d, (a | b | c).trailing_zeros())
    }

    /// Substitutes 2u + `r` for u.
    fn half(self, r: u64) -> Cubic {
        let ([a, b, c, d], r) = (self.0.map(std::num::Wrapping), std::num::Wrapping(r));
        let (a3, b2) = (a + a + a, b + b);
        Cubic(
            [
                a << 3,
                (a3 * r + b) << 2,
                ((a3 + b2) * r + c) << 1,
                (a + b + c) * r + d,
            ]
            .map(|n| n.0),
        )
    }
}

struct Walk {
    exponents: Exponents,
    budget: u32,
}

impl Walk {
    /// Adds the exponents of y² = x³ + a4(u) x + a6(u), whose Δ has valuation `n` for every u.
    fn level_disc(&mut self, a4: Cubic, a6: Cubic, n: u32) -> Option<()> {
        self.budget = self.budget.checked_sub(4)?;
        if let Some(exponent) = least_over_twists(a4.value(), a6.value(), n) {
            self.exponents.insert(exponent);
            return Some(());
        }
        if a4.value().is_exact() && a6.value().is_exact() {
            return None;
        }
        (0..2).try_for_each(|r| self.level_disc(a4.half(r), a6.half(r), n))
    }
}

/// The least exponent among the twists by 1, −1, 2 and −2, if the known digits decide it.
fn least_over_twists(a4: Approximate, a6: Approximate, n: u32) -> Option<u32> {
    // As c4 = −48 a4, this says that v(j) < 0.
    if a4.valuation().is_some_and(|v| 3 * (v + 4) < n) {
        return Some(1);
    }
    let twists = [(0, 1), (0, -1), (1, 1), (1, -1)];
    twists.into_iter().try_fold(u32::MAX, |least, (k, sign)| {
        Some(least.min(exponent_at_two(
            a4.times(1, 2 * k),
            a6.times(sign, 3 * k),
            n + 6 * k,
        )?))
    })
}
