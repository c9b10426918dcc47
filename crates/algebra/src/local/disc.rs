//! Discs of P¹(Z_p), each with the form restricted to it.

use crate::Cubic;
use crate::{Int, roots_mod_p};

/// The points (centre + pᵈ u : 1) with u in Z_p, or the same with the coordinates swapped.
#[derive(Clone, Debug)]
pub(super) struct Disc {
    pub(super) swapped: bool,
    pub(super) centre: Int,
    /// pᵈ.
    pub(super) modulus: Int,
    /// h = p^valuation · form(u, 1) on the disc.
    pub(super) valuation: u32,
    /// Primitive at p, and equivalent to h over Q up to a factor, so it has the same j.
    pub(super) form: Cubic,
}

impl Disc {
    /// The disc where y is a unit and, unless `affine`, the one where it is not.
    pub(super) fn covering(form: &Cubic, p: &Int, affine: bool) -> Vec<Disc> {
        let whole = Disc {
            swapped: false,
            centre: Int::ZERO,
            modulus: Int::ONE,
            valuation: 0,
            form: form.clone(),
        }
        .made_primitive(p);
        if affine {
            return vec![whole];
        }
        let mut swapped = Disc {
            swapped: true,
            ..whole.clone()
        };
        swapped.form.0.reverse();
        vec![whole, swapped.part(&Int::ZERO, p)]
    }

    fn made_primitive(mut self, p: &Int) -> Disc {
        let mut content = 0;
        if self.form.0.iter().rev().all(|c| p.divides(c)) {
            content = crate::form::content(&self.form.0).valuation(p);
            let power = p.pow(content);
            self.form.0.iter_mut().for_each(|c| *c = &*c / &power);
        }
        self.valuation += content;
        self
    }

    /// The smaller disc u ≡ `residue` mod p.
    pub(super) fn part(&self, residue: &Int, p: &Int) -> Disc {
        let [a, b, c, d] = &self.form.0;
        let (r, ar) = (residue, a * residue);
        let form = Cubic([
            a * p * p * p,
            (3 * &ar + b) * p * p,
            ((3 * &ar + 2 * b) * r + c) * p,
            ((ar + b) * r + c) * r + d,
        ]);
        let (centre, modulus) = (&self.centre + r * &self.modulus, &self.modulus * p);
        Disc {
            centre,
            modulus,
            form,
            ..*self
        }
        .made_primitive(p)
    }

    /// The residues of u on which v_p(h) exceeds `valuation`.
    pub(super) fn roots(&self, p: &Int) -> Vec<Int> {
        roots_mod_p::roots(&self.form.0, p)
    }

    /// Whether the form is linear in u mod p. The disc then holds exactly one zero of h, and
    /// v_p(h) takes every value from `valuation` on.
    pub(super) fn is_linear(&self, p: &Int) -> bool {
        let [a, b, c, _] = &self.form.0;
        p.divides(a) && p.divides(b) && !p.divides(c)
    }
}
