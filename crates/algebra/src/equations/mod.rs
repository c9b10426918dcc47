//! Equations h(x, y) = ± m ∏ pᵉ, and inequalities |h(x, y)| ≤ m.

mod solution;
mod valuations;
mod written;

pub use solution::Solution;
pub use valuations::Valuations;

use crate::writing::notation::Notation;
use crate::{Cubic, Form, Int, Letter, Point, rational_zeros};

/// The unknowns of an equation, by the letters that the user chose.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Unknowns {
    /// A binary form.
    Two(Letter, Letter),
    /// A Ramanujan-Nagell type equation: only the points with y = 1 count.
    One {
        /// The letter for x.
        letter: Letter,
        /// Whether the right side has ±, and not only the sign of m.
        either_sign: bool,
    },
}

impl Unknowns {
    /// x and y.
    pub fn xy() -> Unknowns {
        Unknowns::Two('x'.into(), 'y'.into())
    }
}

/// An equation without its set of primes: what the cells of one row of a sweep share.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Family {
    left_side: LeftSide,
    multiplier: Int,
    unknowns: Unknowns,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum LeftSide {
    /// With D ≠ 0. Only these have curves, and so tables.
    Cubic(Cubic),
    /// Any other form that is not zero.
    Other(Form),
    /// Any form that is not zero, in the inequality |h| ≤ m.
    AtMost(Form),
}

/// Why a form and a multiplier make no family.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Degenerate {
    /// h = 0.
    ZeroForm,
    /// It has fewer than three distinct zeros, and may have infinitely many solutions. This holds the
    /// product of its distinct factors, in the equation's letters.
    FewZeros(String),
    /// An inequality whose form has a rational zero, and so infinitely many solutions.
    RationalZero(Point),
    /// m = 0.
    ZeroMultiplier,
}

/// A family with its set S.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Equation {
    /// The form, the multiplier and the unknowns.
    pub family: Family,
    /// The primes of S, ascending and distinct.
    pub primes: Vec<u64>,
}

impl Family {
    /// Refuses h = 0 and m = 0. A polynomial in one unknown is a form of degree at least 3.
    pub fn new(form: Form, multiplier: Int, unknowns: Unknowns) -> Result<Family, Degenerate> {
        let left_side = match <[Int; 4]>::try_from(form.0).map(Cubic) {
            Ok(cubic) if !cubic.discriminant().is_zero() => LeftSide::Cubic(cubic),
            Ok(cubic) => LeftSide::Other(cubic.into()),
            Err(coefficients) => LeftSide::Other(Form(coefficients)),
        };
        Family::with(left_side, multiplier, unknowns)
    }

    /// The same for a cubic form, which must have three distinct zeros.
    pub fn of_cubic(
        form: Cubic,
        multiplier: Int,
        unknowns: Unknowns,
    ) -> Result<Family, Degenerate> {
        let family = Family::new(form.into(), multiplier, unknowns)?;
        match family.cubic() {
            Some(_) => Ok(family),
            None => Err(family.few_zeros(&family.form().radical())),
        }
    }

    /// The inequality |h(x, y)| ≤ m, for m ≥ 1, which takes no primes. Its [`Solution`]s are the coprime
    /// pairs, one of each sign. All others are multiples of those.
    pub fn at_most(form: Form, bound: Int, [x, y]: [Letter; 2]) -> Result<Family, Degenerate> {
        assert!(bound.signum() >= 0, "the bound is not negative");
        Family::with(LeftSide::AtMost(form), bound, Unknowns::Two(x, y))
    }

    fn with(
        left_side: LeftSide,
        multiplier: Int,
        unknowns: Unknowns,
    ) -> Result<Family, Degenerate> {
        let family = Family {
            left_side,
            multiplier,
            unknowns,
        };
        if family.coefficients().iter().all(Int::is_zero) {
            Err(Degenerate::ZeroForm)
        } else if family.multiplier.is_zero() {
            Err(Degenerate::ZeroMultiplier)
        } else {
            Ok(family)
        }
    }

    /// Refuses what may have infinitely many solutions, with or without primes in S. Only what passes
    /// may go to a solver.
    pub fn require_finiteness(&self, has_primes: bool) -> Result<(), Degenerate> {
        if self.cubic().is_some() || (self.is_affine() && !has_primes) {
            return Ok(());
        }
        let zeros = self
            .is_inequality()
            .then(|| rational_zeros(self.coefficients()));
        if let Some(zero) = zeros.into_iter().flatten().next() {
            return Err(Degenerate::RationalZero(zero));
        }
        let radical = self.form().radical();
        let has_hidden_zero = self.is_affine() && !radical.0[0].is_zero();
        // Without primes, a quadratic will do if it is definite or has two factors.
        let is_finite_quadratic = || {
            let discriminant = radical.discriminant();
            radical.degree() == 2
                && (discriminant.signum() < 0 || discriminant.exact_root(2).is_some())
        };
        if radical.degree() + usize::from(has_hidden_zero) >= 3
            || (!has_primes && is_finite_quadratic())
        {
            return Ok(());
        }
        Err(self.few_zeros(&radical))
    }

    fn few_zeros(&self, radical: &Form) -> Degenerate {
        Degenerate::FewZeros(self.polynomial(&radical.0, Notation::Plain))
    }

    /// The coefficients of h, from that of the power of x.
    pub fn coefficients(&self) -> &[Int] {
        match &self.left_side {
            LeftSide::Cubic(cubic) => &cubic.0,
            LeftSide::Other(form) | LeftSide::AtMost(form) => &form.0,
        }
    }

    /// The form h.
    pub fn form(&self) -> Form {
        Form(self.coefficients().to_vec())
    }

    /// Its degree n.
    pub fn degree(&self) -> u32 {
        self.coefficients().len() as u32 - 1
    }

    /// The form h, if this is an equation and h is a cubic with D ≠ 0.
    pub fn cubic(&self) -> Option<&Cubic> {
        match &self.left_side {
            LeftSide::Cubic(cubic) => Some(cubic),
            _ => None,
        }
    }

    /// The same, for the methods that are given only such families.
    pub fn as_cubic(&self) -> &Cubic {
        self.cubic()
            .expect("this method is only for cubic equations")
    }

    /// Whether it is |h| ≤ m.
    pub fn is_inequality(&self) -> bool {
        matches!(self.left_side, LeftSide::AtMost(_))
    }

    /// The multiplier m.
    pub fn multiplier(&self) -> &Int {
        &self.multiplier
    }

    /// The unknowns.
    pub fn unknowns(&self) -> Unknowns {
        self.unknowns
    }

    /// Whether only the points with y = 1 count.
    pub fn is_affine(&self) -> bool {
        matches!(self.unknowns, Unknowns::One { .. })
    }

    /// Whether solutions with a common factor count.
    pub fn is_thue(&self, primes: &[u64]) -> bool {
        primes.is_empty() && !self.is_affine()
    }
}
