//! Mordell equations, by cubic forms.
//!
//! If W² = 4X³ + b, then T³ − 3XT + W has the discriminant −27b. So its algebra has −27b = Dm², and its root
//! is a point t, primitive or not, with h(t) = ±m, H(t) = 9X and G(t) = 27W.

use super::Obstacle;
use crate::forms::cubics::{CubicAlgebras, valuations_of_discriminant};
use crate::forms::local::{Residues, is_soluble_at};
use crate::products::{few_products, products};
use thue_mahler_algebra::{
    Cubic, Effort, Equation, Factorisation, Family, Int, MordellPowers, Solution, Unknowns,
    evaluate,
};

/// With more discriminants, the equations would never be solved.
const MOST_DISCRIMINANTS: usize = 100_000;

/// The primes of a number, which must all be found, and be proved prime.
fn factored(n: &Int) -> Result<Factorisation, Obstacle> {
    let factors = Factorisation::of(n, Effort::Brief);
    factors
        .is_proved()
        .then_some(factors)
        .ok_or(Obstacle::TooLarge)
}

/// The algebras whose discriminant has one of the signs, and at each prime one of the valuations.
fn algebras(signs: &[i64], valuations: Vec<(Int, Vec<u32>)>) -> Result<CubicAlgebras, Obstacle> {
    let signs = signs.iter().map(|&sign| Int::from(sign)).collect();
    let exponents = valuations.iter().map(|(p, own)| (p, own.clone()));
    let discriminants = products(signs, exponents, MOST_DISCRIMINANTS).ok_or(Obstacle::TooLarge)?;
    let primes = valuations.into_iter().map(|(p, _)| p).collect();
    CubicAlgebras::new(discriminants, primes).ok_or(Obstacle::TooLarge)
}

/// Those of D, where Dm² has this one.
fn valuations_below(p: &Int, whole: u32) -> Vec<u32> {
    let fits = |k: &u32| *k <= whole && (whole - k).is_multiple_of(2);
    valuations_of_discriminant(p)
        .iter()
        .copied()
        .filter(fits)
        .collect()
}

fn equation(form: Cubic, multiplier: Int, primes: &[u64]) -> Equation {
    Equation {
        family: Family::of_cubic(form, multiplier, Unknowns::xy()).expect("D and m are not 0"),
        primes: primes.to_vec(),
    }
}

/// The algebras of W² = 4X³ + b.
pub(super) fn algebras_of_curve(b: &Int) -> Result<CubicAlgebras, Obstacle> {
    let below = |(p, whole): (Int, u32)| (p.clone(), valuations_below(&p, whole));
    algebras(
        &[-b.signum()],
        factored(&(27 * b))?.powers.into_iter().map(below).collect(),
    )
}

/// h = m for one of them. `None` if it has no solution modulo 7 or 13, or none with 9 | H.
pub(super) fn thue_equation(form: Cubic, b: &Int) -> Option<Equation> {
    let m = (-27 * b / form.discriminant()).root(2);
    let hessian = Residues::of(&form.hessian(), 9);
    let is_soluble = Residues::of(&form.0, 9)
        .solutions(&m)
        .any(|t| hessian.at(t) == 0)
        && is_soluble_at(&[7, 13], &form.clone().into(), &m);
    is_soluble.then(|| equation(form, m, &[]))
}

/// 12X at a solution of it, if that is an integer.
pub(super) fn centred_abscissa(form: &Cubic, Solution { x, y, .. }: &Solution) -> Option<Int> {
    (12 * evaluate(&form.hessian(), x, y)).exact_div(&9.into())
}

/// a y² = d x³ + ks, in which X = adx and W = 2a²dy give b = 4a³d²ks.
pub(super) struct Powers<'a> {
    equation: &'a MordellPowers,
    /// Of −27b at s = 1.
    fixed: Factorisation,
}

impl<'a> Powers<'a> {
    pub(super) fn of(equation: &'a MordellPowers) -> Result<Powers<'a>, Obstacle> {
        let (a, d, k) = (&equation.of_square, &equation.of_cube, &equation.of_powers);
        Ok(Powers {
            fixed: factored(&(-108 * a.pow(3) * d * d * k))?,
            equation,
        })
    }

    /// Any other prime of ks divides neither H(t) = 9X nor t, since x and y are coprime.
    fn is_special(&self, p: &Int) -> bool {
        p.divides(&(6 * &self.equation.of_square * &self.equation.of_cube))
    }

    /// The primes of −27b outside S, with their exponents.
    fn outside(&self) -> impl Iterator<Item = &(Int, u32)> {
        let is_in_s = |p: &Int| p.to().is_some_and(|p| self.equation.primes.contains(&p));
        self.fixed.powers.iter().filter(move |(p, _)| !is_in_s(p))
    }

    pub(super) fn algebras(&self) -> Result<CubicAlgebras, Obstacle> {
        let fixed = self
            .outside()
            .map(|(p, whole)| (p.clone(), valuations_below(p, *whole)));
        let free = (self.equation.primes.iter())
            .map(|&p| (Int::from(p), valuations_of_discriminant(&p.into()).to_vec()));
        let mut valuations = Vec::from_iter(fixed.chain(free));
        // A totally ramified prime divides H.
        for (_, exponents) in valuations.iter_mut().filter(|(p, _)| !self.is_special(p)) {
            exponents.retain(|&k| k <= 1);
        }
        let sign = self.fixed.rest.signum();
        algebras(
            &[sign, -sign][..1 + usize::from(self.equation.either_sign)],
            valuations,
        )
    }

    /// The Thue-Mahler equations that the primitive part of t may solve.
    pub(super) fn equations(&self, form: &Cubic) -> Vec<Equation> {
        let exponents = self.outside().map(|(p, whole)| {
            let of_m = (whole - form.discriminant().valuation(p)) / 2;
            let most_of_content = if self.is_special(p) { of_m / 3 } else { 0 };
            (p, (0..=most_of_content).map(|k| of_m - 3 * k).collect())
        });
        let multipliers = few_products(exponents);
        let with_multiplier = |m| equation(form.clone(), m, &self.equation.primes);
        multipliers.into_iter().map(with_multiplier).collect()
    }
}

/// The coprime x and y ≥ 0 that a solution may come from. They have x³/y² = 4aH³/dG², in lowest terms.
pub(super) fn pairs(
    equation: &MordellPowers,
    form: &Cubic,
    Solution { x, y, .. }: &Solution,
) -> Vec<[Int; 2]> {
    let top = 4 * &equation.of_square * evaluate(&form.hessian(), x, y).pow(3);
    let bottom = &equation.of_cube * evaluate(&form.cubic_covariant().0, x, y).pow(2);
    if bottom.is_zero() {
        return vec![[Int::ONE, Int::ZERO], [-Int::ONE, Int::ZERO]];
    }
    let common = top.gcd(&bottom) * bottom.signum();
    let roots = (top / &common)
        .exact_root(3)
        .zip((bottom / common).exact_root(2));
    roots.into_iter().map(Into::into).collect()
}
