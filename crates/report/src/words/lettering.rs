//! What the point (x, y) of an equation in a form is called when we speak to the user.
//!
//! A letter that was typed keeps its meaning. Whatever else needs a name gets one that was not typed.

use crate::document::Span;
use thue_mahler_algebra::{Equation, Notation, Sign, Unknowns, factored, right_side};
use thue_mahler_syntax::{Kind, Problem, letter};

/// The names for one problem.
#[derive(Clone, Copy)]
pub struct Lettering<'a>(&'a Problem);

/// What the point is to the user.
pub(crate) enum Meaning<'a> {
    /// It is their two unknowns.
    Pair([&'a str; 2]),
    /// It is their one unknown, and 1.
    Single(&'a str),
    /// It is ours, and their letters are derived from it.
    Auxiliary,
}

impl<'a> Lettering<'a> {
    /// The names that go with the letters of this problem.
    pub fn of(problem: &'a Problem) -> Lettering<'a> {
        Lettering(problem)
    }

    pub(crate) fn meaning(self) -> Meaning<'a> {
        let letters = self.0.letters();
        if !self.0.is_about_values() {
            Meaning::Auxiliary
        } else if self.0.equations()[0].family.is_affine() {
            Meaning::Single(&letters[0])
        } else {
            Meaning::Pair([&letters[0], &letters[1]])
        }
    }

    /// A name of ours, with a prime if the user has taken it. No typed letter has a prime.
    pub(crate) fn own(self, name: &str) -> String {
        let is_taken = self.0.letters().iter().any(|typed| typed == name);
        format!("{name}{}", if is_taken { "'" } else { "" })
    }

    /// The two variables of the form.
    pub(crate) fn variables(self, notation: Notation) -> [String; 2] {
        match self.meaning() {
            Meaning::Pair(names) => names.map(|name| letter(name, notation)),
            // X and Y are the coordinates of its model.
            _ if self.0.kind() == Kind::Points => ["U", "V"].map(|name| self.own(name)),
            _ => ["X", "Y"].map(|name| self.own(name)),
        }
    }

    /// `(u, v)`.
    pub(crate) fn pair(self, notation: Notation) -> String {
        format!("({})", self.variables(notation).join(", "))
    }

    /// `±(u, v)`.
    pub(crate) fn both_signs(self, notation: Notation) -> String {
        Sign::PlusMinus.prefix(notation).to_owned() + &self.pair(notation)
    }

    /// `(X, Y) = (n, 1)`, if there is one unknown.
    pub(crate) fn substitution(self, notation: Notation) -> Option<String> {
        let Meaning::Single(name) = self.meaning() else {
            return None;
        };
        let (pair, name) = (self.pair(notation), letter(name, notation));
        Some(format!("{pair} = ({name}, 1)"))
    }

    /// What a height bounds: `max(|u|, |v|)`, or `|n|`.
    pub(crate) fn height(self, notation: Notation) -> String {
        if let Meaning::Single(name) = self.meaning() {
            return format!("|{}|", letter(name, notation));
        }
        let [x, y] = self.variables(notation);
        let command = if notation == Notation::Latex {
            "\\"
        } else {
            ""
        };
        format!("{command}max(|{x}|, |{y}|)")
    }

    /// The unknown of a curve that is not the quadratic one.
    pub(crate) fn abscissa(self, notation: Notation) -> Option<String> {
        self.0.abscissa().map(|x| x.written(notation))
    }

    /// `|x|`, which the sieve on a curve bounds.
    pub(crate) fn size_of_abscissa(self) -> Option<Span> {
        let x = self.0.abscissa()?;
        Some(Span::math(|notation| format!("|{}|", x.written(notation))))
    }

    /// One of the problem's equations. Its exponents are not those that were typed.
    pub(crate) fn equation(self, equation: &Equation, notation: Notation) -> String {
        let Equation { family, primes } = equation;
        let [x, y] = match self.meaning() {
            Meaning::Single(name) => [letter(name, notation), String::new()],
            _ => self.variables(notation),
        };
        let left = factored(family.coefficients(), [&x, &y], notation);
        if family.is_inequality() {
            let at_most = notation.at_most();
            return format!("|{left}| {at_most} {}", family.multiplier());
        }
        let either_sign = match family.unknowns() {
            Unknowns::Two(..) => !primes.is_empty(),
            Unknowns::One { either_sign, .. } => either_sign,
        };
        let names = primes.iter().zip(self.new_exponents(primes.len()));
        let powers = names.map(|(p, name)| notation.power(p, letter(&name, notation)));
        let right = right_side(family.multiplier(), either_sign, powers, notation);
        format!("{left} = {right}")
    }

    /// The echo is searched, since it also has letters for the primes that were given apart.
    fn new_exponents(self, count: usize) -> Vec<String> {
        let echo = self.0.to_string().replace('_', "");
        let is_new = |name: &String| !echo.contains(&name.replace('_', ""));
        let short: Vec<String> = ('a'..='k').map(String::from).filter(is_new).collect();
        if short.len() >= count {
            return short;
        }
        let numbered = (1..).map(|i| format!("e_{i}"));
        numbered.filter(is_new).take(count).collect()
    }
}
