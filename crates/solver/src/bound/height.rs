//! A height that no solution exceeds, with its argument. The elementary arguments are made here.

use super::cubic::{coefficient_bound, holds_the_solutions};
use super::reduction::{Progress, Reduction};
use super::{LinearForms, Pace};
use thue_mahler_algebra::{ComplexZeros, Equation, Factors, Family, Form, Int, Matrix};
use thue_mahler_units::{Group, Kind, Torus};

/// A height that no solution exceeds, and why.
#[derive(Clone, Debug)]
pub struct HeightBound {
    /// A power of ten.
    pub height: Int,
    /// Why.
    pub argument: Argument,
    /// The cubic equation that a modular argument is about, if that is not the equation itself.
    pub divisor: Option<Box<Divisor>>,
}

/// A cubic G that divides the form, or in one unknown y times the form. At every coprime solution, G
/// divides the multiplier of this equation times a product of its primes.
#[derive(Clone, Debug)]
pub struct Divisor {
    /// G, with that multiplier and those primes.
    pub equation: Equation,
    pub(crate) automorphisms: Vec<Matrix>,
}

/// The ways in which a height is bounded.
#[derive(Clone, Debug)]
pub enum Argument {
    /// A polynomial equals a constant, so Cauchy's bound on its roots applies.
    Roots,
    /// A reducible cubic form equals a constant, so each of its factors divides that.
    Divisors,
    /// The same for any form with two coprime factors, by the distances between its zeros.
    TwoFactors,
    /// A form with no real zero is at most a constant.
    Definite,
    /// Modularity, and reduction in this group.
    Modular(Box<Group>, Reduction),
    /// Linear forms in logarithms, and reduction.
    LinearForms(Box<LinearForms>),
    /// For an inequality. At a coprime solution the form divides one of these numbers, and each comes with
    /// a bound for the points at which it does.
    EachValue(Vec<(Int, HeightBound)>),
}

/// The theorems that a bound needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Foundation {
    /// None.
    Elementary,
    /// The modularity of elliptic curves.
    Modularity,
    /// Those of Matveev and Yu.
    LinearForms,
}

/// The least power of ten that is at least `n`.
fn rounded_up(n: &Int) -> Int {
    Int::from(10).pow((n - 1).to_string().len() as u32)
}

impl HeightBound {
    fn new(height: &Int, argument: Argument) -> HeightBound {
        HeightBound {
            height: rounded_up(height),
            argument,
            divisor: None,
        }
    }

    /// From a bound of 10^`digits` on primitive points. A solution of a Thue equation or inequality is
    /// one of those times a number whose n-th power is at most |m|.
    pub(crate) fn of_points(
        digits: &Int,
        family: &Family,
        primes: &[u64],
        argument: Argument,
    ) -> HeightBound {
        let of_points = Int::from(10).pow(digits.to().expect("the bounds were reduced"));
        HeightBound::new(&(of_points * HeightBound::scale(family, primes)), argument)
    }

    fn scale(family: &Family, primes: &[u64]) -> Int {
        match family.is_thue(primes) {
            true => family.multiplier().abs().root(family.degree()),
            false => Int::ONE,
        }
    }

    /// The bound for an inequality, from those for the values that its form may divide.
    pub(crate) fn of_values(family: &Family, bounds: Vec<(Int, HeightBound)>) -> HeightBound {
        let highest = bounds
            .iter()
            .map(|(_, bound)| &bound.height)
            .max()
            .expect("1 divides a value");
        HeightBound::new(
            &(highest * HeightBound::scale(family, &[])),
            Argument::EachValue(bounds),
        )
    }

    /// The bound for a polynomial that equals a constant.
    pub(crate) fn of_roots(family: &Family) -> HeightBound {
        HeightBound::new(
            &(family.form().length() + family.multiplier().abs()),
            Argument::Roots,
        )
    }

    /// The bound for a cubic Thue equation, if it is reducible. Both factors of h are at most |m|, so every ξ
    /// is at most 2 √|D| |m|.
    pub(crate) fn of_divisors(torus: &Torus, family: &Family) -> Option<HeightBound> {
        assert_eq!(torus.form(), family.as_cubic());
        let height = || 4 * coefficient_bound(torus) * family.multiplier().abs();
        (torus.kind() != Kind::Cubic).then(|| HeightBound::new(&height(), Argument::Divisors))
    }

    /// The bound for any Thue equation or inequality whose form has two `factors`, or no real zero.
    ///
    /// With G for their product, K = (2ⁿ|G|)ⁿ⁻¹ bounds the product of the 2/d from one zero to the others.
    pub(crate) fn of_distances(factors: &Factors, family: &Family) -> Option<HeightBound> {
        let radical = Form::product(factors.all());
        let (n, size) = (radical.degree() as u32, family.multiplier().abs());
        let separation = (&radical.length() << n).pow(n - 1);
        if !radical.0[0].is_zero() && ComplexZeros::of(&radical).real_count() == 0 {
            Some(HeightBound::new(
                &((separation.pow(2) * size).root(n) + 1),
                Argument::Definite,
            ))
        } else {
            (factors.all().count() > 1)
                .then(|| HeightBound::new(&(separation * size), Argument::TwoFactors))
        }
    }

    /// The theorems that it needs.
    pub fn foundation(&self) -> Foundation {
        match &self.argument {
            Argument::Modular(..) => Foundation::Modularity,
            Argument::LinearForms(proof) if proof.group.is_some() => Foundation::LinearForms,
            Argument::EachValue(bounds) => bounds[0].1.foundation(),
            _ => Foundation::Elementary,
        }
    }

    /// The bound by reduction in a group for the primes of S and m. `None` if it is stopped.
    pub(crate) fn modular(
        group: Group,
        family: &Family,
        primes: &[u64],
        pace: Pace,
        progress: Progress,
    ) -> Option<HeightBound> {
        assert!(
            holds_the_solutions(&group, family, primes),
            "the group holds every solution"
        );
        let reduction = Reduction::new(&group, family, primes, pace, progress)?;
        let digits = reduction.limits().digits();
        Some(HeightBound::of_points(
            &digits,
            family,
            primes,
            Argument::Modular(group.into(), reduction),
        ))
    }
}
