//! Local analysis: which twist-minimal conductor exponents f_p(t) an equation allows.
//!
//! f_p(t) is the least conductor exponent at p among the quadratic twists of the curve of t.
//! `docs/method/table.md` proves the rules that this module applies.

mod odd;
mod tate_at_two;
mod two;
mod zeros;

pub use odd::{LocalAlgebra, Ramification};

use crate::forms::disc::Disc;
use crate::{Cubic, Family, Int, Point, Valuations, Weierstrass, conductor_exponent, evaluate};

/// A set of conductor exponents, which are at most 8.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Exponents(u16);

impl Exponents {
    fn insert(&mut self, exponent: u32) {
        self.0 |= 1 << exponent;
    }

    /// The members, ascending.
    pub fn iter(self) -> impl Iterator<Item = u32> + Clone {
        (0..=8).filter(move |exponent| self.0 >> exponent & 1 == 1)
    }

    /// The largest member. `None` means that no p-adic point is allowed.
    pub fn max(self) -> Option<u32> {
        self.0.checked_ilog2()
    }
}

/// What an equation allows at one prime.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LocalData {
    /// Holds f_p(t) for every t in P¹(Z_p) that the equation allows.
    pub exponents: Exponents,
    /// Whether a work cap was hit, so that `exponents` holds every value that any curve can have.
    pub capped: bool,
}

/// The exponents at the prime `p`, where v_p(h) must be among `valuations`.
pub fn allowed_at(family: &Family, p: &Int, valuations: Valuations) -> LocalData {
    let discs = Disc::covering(family.as_cubic(), p, family.is_affine());
    let exponents = match p.to::<u8>() {
        Some(2) => two::allowed(discs, valuations),
        _ => Some(odd::allowed(family.as_cubic(), discs, p, valuations)),
    };
    LocalData {
        exponents: exponents.unwrap_or(Exponents(0x1ff)),
        capped: exponents.is_none(),
    }
}

/// f_p(t), at a point where h ≠ 0.
pub fn twist_minimal_exponent(form: &Cubic, t: &Point, p: &Int) -> u32 {
    if p.to::<u8>() != Some(2) {
        let (x, y) = t.coordinates();
        // No field has a pole of j, and only the primes of D can ramify.
        return match odd::j_has_pole(form, x, y, p) {
            true => 1,
            false if !p.divides(&form.discriminant()) => 0,
            false => LocalAlgebra::of(form, p).exponent(false),
        };
    }
    let (x, y) = t.coordinates();
    let valuation = |n: Int| u64::from(n.valuation(p));
    // j = 256 H³ / (D h²), and where it has a pole some twist is a Tate curve.
    if 8 + 3 * valuation(evaluate(&form.hessian(), x, y))
        < valuation(form.discriminant()) + 2 * valuation(form.at(t))
    {
        return 1;
    }
    let curve = Weierstrass::at(form, t);
    let exponents = [1, -1, 2, -2].map(|d| conductor_exponent(&curve.twist(&d.into()), p));
    exponents.into_iter().fold(u32::MAX, u32::min)
}
