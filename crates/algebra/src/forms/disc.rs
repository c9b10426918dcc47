//! Discs of P¹(Z_p), each with the form restricted to it.

use crate::forms::roots_mod_p;
use crate::{Cubic, Form, Int};

/// A form of any degree, or a cubic, whose covariants the conductors need.
pub(crate) trait Coefficients: Clone {
    fn all(&self) -> &[Int];
    fn all_mut(&mut self) -> &mut [Int];
}

impl Coefficients for Cubic {
    fn all(&self) -> &[Int] {
        &self.0
    }

    fn all_mut(&mut self) -> &mut [Int] {
        &mut self.0
    }
}

impl Coefficients for Form {
    fn all(&self) -> &[Int] {
        &self.0
    }

    fn all_mut(&mut self) -> &mut [Int] {
        &mut self.0
    }
}

/// The points (centre + pᵈ u : 1) with u in Z_p, or the same with the coordinates swapped.
#[derive(Clone, Debug)]
pub(crate) struct Disc<F = Cubic> {
    pub(crate) swapped: bool,
    pub(crate) centre: Int,
    /// pᵈ.
    pub(crate) modulus: Int,
    /// h = p^valuation · form(u, 1) on the disc.
    pub(crate) valuation: u32,
    /// Primitive at p, and equivalent to h over Q up to a factor, so it has the same j.
    pub(crate) form: F,
}

impl<F: Coefficients> Disc<F> {
    /// The disc where y is a unit and, unless `affine`, the one where it is not.
    pub(crate) fn covering(form: &F, p: &Int, affine: bool) -> Vec<Self> {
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
        swapped.form.all_mut().reverse();
        vec![whole, swapped.part(&Int::ZERO, p)]
    }

    fn made_primitive(mut self, p: &Int) -> Self {
        let mut content = 0;
        if self.form.all().iter().rev().all(|c| p.divides(c)) {
            content = crate::forms::form::content(self.form.all()).valuation(p);
            let power = p.pow(content);
            self.form
                .all_mut()
                .iter_mut()
                .for_each(|c| *c = &*c / &power);
        }
        self.valuation += content;
        self
    }

    /// The smaller disc u ≡ `residue` mod p.
    pub(crate) fn part(&self, residue: &Int, p: &Int) -> Self {
        let mut form = self.form.clone();
        let coefficients = form.all_mut();
        // Horner's rule, repeated, puts u + residue for u. Then p u is put for u.
        for end in (1..coefficients.len()).rev().filter(|_| !residue.is_zero()) {
            for i in 0..end {
                coefficients[i + 1] = &coefficients[i] * residue + &coefficients[i + 1];
            }
        }
        let mut power = Int::ONE;
        for coefficient in coefficients.iter_mut().rev().skip(1) {
            power = power * p;
            *coefficient = &*coefficient * &power;
        }
        let (centre, modulus) = (&self.centre + residue * &self.modulus, &self.modulus * p);
        Disc {
            centre,
            modulus,
            form,
            ..*self
        }
        .made_primitive(p)
    }

    /// The residues of u on which v_p(h) exceeds `valuation`.
    pub(crate) fn roots(&self, p: &Int) -> Vec<Int> {
        roots_mod_p::roots(self.form.all(), p)
    }

    /// Whether the form is linear in u mod p. The disc then holds exactly one zero of h, and
    /// v_p(h) takes every value from `valuation` on.
    pub(crate) fn is_linear(&self, p: &Int) -> bool {
        let first_unit = self.form.all().iter().position(|c| !p.divides(c));
        first_unit == Some(self.form.all().len() - 2)
    }
}
