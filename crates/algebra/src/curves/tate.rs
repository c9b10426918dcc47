//! Tate's algorithm, at any prime and in exact arithmetic (Silverman, Advanced Topics, IV.9).

use crate::forms::roots_mod_p;
use crate::{Int, Weierstrass};

/// The greatest exponent of p in the conductor of any curve.
pub fn largest_exponent(p: &Int) -> u32 {
    match p.to::<u8>() {
        Some(2) => 8,
        Some(3) => 5,
        _ => 2,
    }
}

/// The exponent of the prime `p` in the conductor of an integral model with Δ ≠ 0.
pub fn conductor_exponent(curve: &Weierstrass, p: &Int) -> u32 {
    let mut e = Local {
        a: curve.0.clone(),
        p,
    };
    let mut n = curve.discriminant().valuation(p);
    while n > 0 {
        if !p.divides(&Weierstrass(e.a.clone()).invariants().0) {
            return 1;
        }
        match e.additive_components() {
            Some(components) => return n + 1 - components, // Ogg's formula
            None => e.a = [(1, 1), (2, 2), (3, 3), (4, 4), (6, 6)].map(|(i, k)| e.over(i, k)),
        }
        n -= 12;
    }
    0
}

struct Local<'a> {
    a: [Int; 5],
    p: &'a Int,
}

impl Local<'_> {
    /// a_i / pᵏ.
    fn over(&self, i: usize, k: u32) -> Int {
        &self.a[i.min(5) - 1] / self.p.pow(k)
    }

    /// Whether a_i / pᵏ is a unit.
    fn is_unit(&self, i: usize, k: u32) -> bool {
        !self.p.divides(&self.over(i, k))
    }

    /// Substitutes x + r for x and y + sx + t for y.
    fn shift(&mut self, r: &Int, s: &Int, t: &Int) {
        let [a1, a2, a3, a4, a6] = &self.a;
        self.a = [
            a1 + 2 * s,
            a2 - s * a1 + 3 * r - s * s,
            a3 + r * a1 + 2 * t,
            a4 - s * a3 + 2 * r * a2 - (t + r * s) * a1 + 3 * r * r - 2 * s * t,
            a6 + r * a4 + r * r * a2 + r * r * r - t * a3 - t * t - r * t * a1,
        ];
    }

    fn multiple_root(&self, f: &[Int]) -> Option<Int> {
        let mut roots = roots_mod_p::roots(f, self.p).into_iter();
        roots.find(|root| !roots_mod_p::is_simple_root(f, root, self.p))
    }

    /// Moves a multiple root of `f` to 0 by a shift of x by a multiple of pᵏ. False if it has none.
    fn centre_x(&mut self, f: &[Int], k: u32) -> bool {
        let root = self.multiple_root(f);
        root.map(|root| self.shift(&(root * self.p.pow(k)), &Int::ZERO, &Int::ZERO))
            .is_some()
    }

    /// Likewise in y, for Y² + (a3 / pᵏ) Y − a6 / p²ᵏ.
    fn centre_y(&mut self, k: u32) -> bool {
        let root = self.multiple_root(&[Int::ONE, self.over(3, k), -self.over(6, 2 * k)]);
        root.map(|root| self.shift(&Int::ZERO, &Int::ZERO, &(root * self.p.pow(k))))
            .is_some()
    }

    /// The number of components of an additive fibre, or `None` if the model is not minimal.
    fn additive_components(&mut self) -> Option<u32> {
        // Put the cusp at the origin, with a horizontal tangent.
        let [b2, b4, b6] = Weierstrass(self.a.clone()).b_invariants();
        match self.p.to::<u8>() {
            Some(2) => self.centre_x(&[Int::ONE, Int::ZERO, self.over(4, 0)], 0),
            _ => self.centre_x(&[4.into(), b2, 2 * b4, b6], 0),
        };
        self.centre_y(0);
        let slope = self.multiple_root(&[Int::ONE, self.over(1, 0), -self.over(2, 0)]);
        self.shift(
            &Int::ZERO,
            &slope.expect("a cusp has one tangent"),
            &Int::ZERO,
        );

        if self.is_unit(6, 1) {
            return Some(1); // II
        } else if self.is_unit(4, 1) {
            return Some(2); // III
        } else if !self.centre_y(1) {
            return Some(3); // IV
        } else if !self.centre_x(
            &[Int::ONE, self.over(2, 1), self.over(4, 2), self.over(6, 3)],
            1,
        ) {
            return Some(5); // I_0*
        }
        if self.is_unit(2, 1) {
            // I_m*, with m + 5 components.
            return (2..).find_map(|k| {
                if !self.centre_y(k) {
                    return Some(2 * k + 2);
                }
                let quadratic = [
                    self.over(2, 1),
                    self.over(4, k + 1),
                    self.over(6, 2 * k + 1),
                ];
                (!self.centre_x(&quadratic, k)).then_some(2 * k + 3)
            });
        }
        if !self.centre_y(2) {
            Some(7) // IV*
        } else if self.is_unit(4, 3) {
            Some(8) // III*
        } else {
            self.is_unit(6, 5).then_some(9) // II*
        }
    }
}
