//! A problem as typed, the equations that decide it, and the way back to its letters.

pub(crate) mod draft;
pub(crate) mod echo;
mod rows;

pub use rows::{Row, Selection};

use crate::meaning::reading::{Fit, Reading, RightSide};
use crate::question::evaluate::Fraction;
use crate::rules::{Curve, Part, Rule};
use crate::text::{print, tree};
use rug::Rational;
use std::fmt;
use std::sync::Arc;
use thue_mahler_algebra::{
    Elliptic, Equation, Int, Letter, Notation, Unknowns, homogeneous, letter,
};

/// What a person asked. Every solution of it comes from a solution of one of its equations, or from a
/// point of one of its curves.
#[derive(Clone, Debug)]
pub struct Problem {
    reading: Arc<Reading>,
    /// Each rule with the number of an equation that it reads.
    rules: Vec<(Rule, usize)>,
    equations: Vec<Equation>,
    kind: Kind,
    joining: Joining,
}

/// What was given apart from the text.
#[derive(Clone, Debug)]
pub(crate) struct Joining {
    /// What the multiplier multiplies the right side by.
    scale: Fraction,
    /// The primes that are not in the text, ascending.
    added: Vec<u64>,
}

impl Joining {
    pub(crate) fn new(scale: Rational, added: Vec<u64>) -> Joining {
        let (top, bottom) = scale.into_numer_denom();
        let scale = Fraction::new(top.into(), bottom.into());
        Joining { scale, added }
    }
}

/// How a problem stands to its equations.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// It is one. In odd degree it has the same solutions, and in even degree the same up to signs.
    Plain,
    /// It is |F| ≤ m, which also has the multiples of the coprime solutions.
    Inequality,
    /// It is a Thue equation with ±, which also has the negative of each solution.
    ThueWithEitherSign,
    /// Its solutions are derived from theirs.
    Respelt,
    /// It asks for points of curves, and has no equations in forms yet.
    Points,
}

impl Problem {
    pub(crate) fn new(
        reading: Arc<Reading>,
        parts: Vec<Part>,
        kind: Kind,
        joining: Joining,
    ) -> Problem {
        let (mut rules, mut equations) = (Vec::new(), Vec::new());
        for Part { rule, equation } in parts {
            let number = equations
                .iter()
                .position(|other| *other == equation)
                .unwrap_or(equations.len());
            if number == equations.len() {
                equations.push(equation);
            }
            rules.push((rule, number));
        }
        Problem {
            reading,
            rules,
            equations,
            kind,
            joining,
        }
    }

    /// For a reading whose rules are all curves. Nothing joins those.
    pub(crate) fn of_curves(reading: Arc<Reading>) -> Problem {
        Problem {
            rules: reading.rules.iter().cloned().zip(0..).collect(),
            reading,
            equations: Vec::new(),
            kind: Kind::Points,
            joining: Joining::new(1.into(), Vec::new()),
        }
    }

    /// The equations in forms. There is at least one, unless it has curves.
    pub fn equations(&self) -> &[Equation] {
        &self.equations
    }

    fn curve_rules(&self) -> impl Iterator<Item = &Curve> {
        self.rules.iter().filter_map(|(rule, _)| match rule {
            Rule::Curve(curve) => Some(curve),
            _ => None,
        })
    }

    /// Its equations of genus 1: one for each choice of its signs.
    pub fn curves(&self) -> Vec<Elliptic> {
        self.curve_rules().map(Curve::equation).collect()
    }

    /// The unknown that is their x.
    pub fn abscissa(&self) -> Option<Letter> {
        self.curve_rules().next().map(Curve::abscissa)
    }

    /// S, ascending.
    pub fn primes(&self) -> &[u64] {
        let first = self.equations.first();
        first.map_or(self.rules[0].0.primes(), |equation| &equation.primes)
    }

    /// Whether it is |F| ≤ m.
    pub fn is_inequality(&self) -> bool {
        matches!(self.rules[0].0, Rule::Inequality(_))
    }

    /// How it stands to them.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// The unknowns and then the exponents, as typed.
    pub fn letters(&self) -> &[String] {
        self.reading.question.letters()
    }

    /// How many of the letters are exponents.
    pub fn exponent_count(&self) -> usize {
        self.letters().len() - self.reading.question.unknown_count()
    }

    /// Whether it asks for the values of a form or a polynomial, at the x and y of its solutions.
    pub fn is_about_values(&self) -> bool {
        matches!(self.rules[0].0, Rule::Value(_) | Rule::Inequality(_))
    }

    /// Whether it is never refused for having more primes.
    pub fn takes_any_primes(&self) -> bool {
        self.reading.fit == Fit::Open
            && !self.reading.question.says_coprime()
            && self.equations[0].family.require_finiteness(true).is_ok()
    }

    /// Whether only coprime unknowns count.
    pub fn is_coprime(&self) -> bool {
        self.is_thue_mahler() || self.is_unit_sum() || self.is_made_coprime()
    }

    fn is_thue_mahler(&self) -> bool {
        self.is_about_values() && !self.equations[0].family.is_affine() && !self.primes().is_empty()
    }

    /// Whether its echo must say gcd(x, y) = 1. That is where the condition was typed and may leave out
    /// solutions, and on a curve with a power term, where it always holds.
    fn is_made_coprime(&self) -> bool {
        let says_coprime = self.reading.question.says_coprime();
        match self.kind {
            Kind::Respelt => says_coprime && self.equations[0].family.is_thue(self.primes()),
            Kind::Points => says_coprime || self.exponent_count() > 0,
            _ => false,
        }
    }

    /// Whether both of ±(x, y) solve it, and only one of them is listed.
    pub fn lists_one_sign(&self) -> bool {
        let Rule::Value(value) = &self.rules[0].0 else {
            return false;
        };
        let has_free_sign = value.either_sign || !self.joining.added.is_empty();
        has_free_sign
            && !value.has_negative_base()
            && self.is_thue_mahler()
            && self.reading.fit != Fit::Loose
    }

    /// Whether it is a sum a + b = c, of which those with 0 < a ≤ b are listed.
    pub fn is_unit_sum(&self) -> bool {
        matches!(self.rules[0].0, Rule::UnitSum(_))
    }

    /// For a bare polynomial in one unknown, which is how GP takes a Thue equation, the form in two.
    pub fn as_binary_form(&self) -> Option<String> {
        let family = &self.equations.first()?.family;
        let Unknowns::One { letter, .. } = family.unknowns() else {
            return None;
        };
        let other = match letter.as_str().as_bytes() {
            &[latin @ (b'a'..=b'y' | b'A'..=b'Y')] => char::from(latin + 1),
            _ => 'w',
        };
        let is_bare = self.kind == Kind::Plain
            && matches!(self.reading.right_side, RightSide::Missing { .. });
        (is_bare && !family.coefficients()[0].is_zero()).then(|| {
            homogeneous(
                family.coefficients(),
                [&letter.to_string(), &other.to_string()],
                Notation::Plain,
            )
        })
    }

    /// For five numbers with no right side, if they begin as the coefficients of a reduced model do.
    pub fn as_curve(&self) -> Option<String> {
        let tree::Kind::List(_) = self.reading.question.sides().left.kind else {
            return None;
        };
        let Equation { family, primes } = self.equations.first()?;
        let [a1, a2, a3, a4, a6] = family.coefficients() else {
            return None;
        };
        let is_bare = matches!(self.reading.right_side, RightSide::Missing { .. })
            && primes.is_empty()
            && *family.multiplier() == Int::ONE;
        let is_reduced =
            [a1, a3].iter().all(|&a| a.is_zero() || *a == Int::ONE) && a2.abs() <= Int::ONE;
        (is_bare && is_reduced).then(|| format!("EllipticCurve([{a1},{a2},{a3},{a4},{a6}])"))
    }

    /// Whether the text alone says all, so that its tree is its echo.
    fn is_as_typed(&self) -> bool {
        self.joining.added.is_empty() && self.joining.scale.is_one()
    }

    /// The problem in the user's letters, in a spelling that reads back.
    pub fn written(&self, notation: Notation) -> String {
        let is_plain = self.kind != Kind::Respelt && self.exponent_count() == 0;
        let equation = match &self.reading.rules[..] {
            [Rule::Value(typed)] if is_plain || !self.is_as_typed() => {
                let mut value = typed.clone();
                value.coefficient *= self.joining.scale.to_rational();
                echo::joined(&self.reading, &value, &self.joining.added, notation)
            }
            _ => print::equation(self.reading.sides(), notation),
        };
        match (self.letters(), notation) {
            ([x, y, ..], Notation::Latex) if self.is_made_coprime() => {
                let [x, y] = [x, y].map(|name| letter(name, notation));
                format!("{equation},\\ \\gcd({x}, {y}) = 1")
            }
            ([x, y, ..], _) if self.is_made_coprime() => format!("{equation}, gcd({x}, {y}) = 1"),
            _ => equation,
        }
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.written(Notation::Plain))
    }
}
