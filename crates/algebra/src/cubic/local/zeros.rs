//! The zeros of a cubic form over Q_p.

use crate::forms::disc::Disc;
use crate::forms::roots_mod_p;
use crate::{Cubic, Int};

impl Cubic {
    /// For each zero in P¹(Q_p), a vector that is congruent to a primitive one on it modulo
    /// p^`digits`. The order does not depend on `digits`. Needs D ≠ 0.
    pub fn p_adic_zeros(&self, p: &Int, digits: u32) -> Vec<[Int; 2]> {
        let (modulus, mut zeros) = (p.pow(digits), Vec::new());
        let mut discs = Disc::covering(self, p, false);
        while let Some(disc) = discs.pop() {
            for root in disc.roots(p) {
                if !roots_mod_p::is_simple_root(&disc.form.0, &root, p) {
                    discs.push(disc.part(&root, p));
                    continue;
                }
                // By Hensel's lemma there is exactly one zero above a simple root.
                let offset = roots_mod_p::lift(&disc.form.0, root, p, &modulus);
                let zero = (&disc.centre + &disc.modulus * offset).modulo(&modulus);
                zeros.push(if disc.swapped {
                    [Int::ONE, zero]
                } else {
                    [zero, Int::ONE]
                });
            }
        }
        zeros
    }
}
