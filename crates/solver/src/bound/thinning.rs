//! Thins a lattice by a congruence, or an ellipsoid by a slab, until they share no point but 0.
//!
//! Only `Ellipsoid::holds_only_zero` decides that; the rest finds where to ask. Nothing here depends
//! on the degree of the equation.

use super::ellipsoid::{Ellipsoid, RealForm, Row};
use thue_mahler_algebra::Int;
use thue_mahler_lattice::{Lattice, Linear};

/// The most bits by which the lattice is thinned between two reductions.
const STRIDE: f64 = 30.0;

/// The exact test is made once no orthogonal part is below 2^−this of the radius.
const NEARLY_EMPTY: f64 = 0.4;

/// Why a thinning has no result.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Unfinished {
    /// The form ran out of digits.
    NeedsDigits,
    Stopped,
}

/// A lattice that is kept reduced for an ellipsoid, as either of them changes.
#[derive(Clone)]
pub(crate) struct Thinning {
    lattice: Lattice,
    /// The number of variables.
    width: usize,
    /// Lengths are measured in this unit, which follows them so that doubles can hold them.
    log_unit: f64,
    /// log₂ of the length of each orthogonal part.
    logs: Vec<f64>,
}

impl Thinning {
    /// All products of `rank` generators.
    pub(crate) fn new(rank: usize, ellipsoid: &Ellipsoid) -> Thinning {
        let mut thinning = Thinning {
            lattice: Lattice::whole(rank),
            width: rank,
            log_unit: -ellipsoid.log_reach(),
            logs: Vec::new(),
        };
        thinning.reduce(ellipsoid);
        thinning
    }

    fn reduce(&mut self, ellipsoid: &Ellipsoid) {
        let squares = self.lattice.reduce(&ellipsoid.gauges(self.log_unit));
        self.logs = squares
            .iter()
            .map(|&square| libm::log2(square) / 2.0 + self.log_unit)
            .collect();
        self.log_unit = self.logs.iter().copied().reduce(f64::min).unwrap_or(0.0);
    }

    /// By how many bits the lattice is still too dense for the ellipsoid to be empty.
    pub(crate) fn surplus(&self, ellipsoid: &Ellipsoid) -> f64 {
        self.logs
            .iter()
            .map(|log| (ellipsoid.log_radius() - log).max(0.0))
            .sum()
    }

    fn is_empty(&self, ellipsoid: &Ellipsoid) -> bool {
        self.logs
            .iter()
            .all(|log| log + NEARLY_EMPTY > ellipsoid.log_radius())
            && ellipsoid.holds_only_zero(self.lattice.basis())
    }

    /// The products on which a form vanishes, if there is one.
    pub(crate) fn within_kernel(&self, form: Option<Vec<Int>>, ellipsoid: &Ellipsoid) -> Thinning {
        let mut part = self.clone();
        if let Some(form) = form {
            assert!(
                part.lattice
                    .keep_equal(&Linear::from_iter(form), &Int::ZERO),
                "0 is a point"
            );
            part.reduce(ellipsoid);
        }
        part
    }

    /// A d for which p^d divides the form at no point of the ellipsoid but 0. Its `coefficients` are
    /// known modulo p^`known_digits`.
    pub(crate) fn by_congruence(
        mut self,
        ellipsoid: &Ellipsoid,
        p: &Int,
        coefficients: &[Int],
        known_digits: u32,
        proceed: &dyn Fn() -> bool,
    ) -> Result<u32, Unfinished> {
        let form: Linear = coefficients.iter().cloned().collect();
        // The lattice is that on which `modulus` = p^digits divides the form.
        let (mut digits, mut modulus) = (0, Int::ONE);
        while !self.is_empty(ellipsoid) {
            let more = ((self.surplus(ellipsoid).min(STRIDE) / p.log2()) as u32).max(1);
            if digits + more > known_digits {
                return Err(Unfinished::NeedsDigits);
            } else if !proceed() {
                return Err(Unfinished::Stopped);
            }
            let step = p.pow(more);
            assert!(
                self.lattice.keep_divisible(&form, &modulus, &step),
                "0 is a point"
            );
            (digits, modulus) = (digits + more, modulus * step);
            self.reduce(ellipsoid);
        }
        Ok(digits)
    }

    /// A thinness n for which no solution has |form| ≤ 2^−n, unless its power is the product 0.
    /// Variables past those of the lattice may be any integers, and their coefficients must be exact.
    pub(crate) fn by_slab(
        &self,
        ellipsoid: &Ellipsoid,
        form: &RealForm,
        proceed: &dyn Fn() -> bool,
    ) -> Result<i64, Unfinished> {
        let mut own = self.padded(form.width());
        // At first the slab is as wide as the lattice is fine.
        let mut thinness: i64 = (self.log_unit as i64).min(0);
        loop {
            let thin = Row::slab(form, thinness)
                .and_then(|slab| ellipsoid.clone().with_block(vec![slab]))
                .ok_or(Unfinished::NeedsDigits)?;
            own.reduce(&thin);
            if own.is_empty(&thin) {
                return Ok(thinness);
            } else if !proceed() {
                return Err(Unfinished::Stopped);
            }
            thinness += (own.surplus(&thin).min(STRIDE) as i64).max(1);
        }
    }

    /// The lattice with free variables added, up to `width` in all. It is not yet reduced.
    fn padded(&self, width: usize) -> Thinning {
        assert!(self.width <= width, "the form has every variable");
        let padded = |vector: &[Int]| {
            let mut vector = vector.to_vec();
            vector.resize(width, Int::ZERO);
            vector
        };
        let axis = |i| (0..width).map(|j| Int::from(u32::from(i == j))).collect();
        let basis = self
            .lattice
            .basis()
            .map(padded)
            .chain((self.width..width).map(axis));
        Thinning {
            lattice: Lattice::spanned_by(basis.collect(), width),
            width,
            log_unit: self.log_unit,
            logs: Vec::new(),
        }
    }
}
