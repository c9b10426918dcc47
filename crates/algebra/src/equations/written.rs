//! An equation in writing. The journal names its entries by this spelling, so it must not change.

use super::{Equation, Family, Unknowns};
use crate::{Int, Notation, homogeneous, right_side};
use std::fmt;

impl Family {
    pub(super) fn polynomial(&self, coefficients: &[Int], notation: Notation) -> String {
        let (x, y) = match self.unknowns {
            Unknowns::Two(x, y) => (x.written(notation), y.written(notation)),
            Unknowns::One { letter, .. } => (letter.written(notation), String::new()),
        };
        homogeneous(coefficients, [&x, &y], notation)
    }

    /// The left side.
    pub fn left_side(&self, notation: Notation) -> String {
        self.polynomial(self.coefficients(), notation)
    }

    /// The equation with S = `primes`, in a spelling that the parser reads back.
    pub fn written(&self, primes: &[u64], notation: Notation) -> String {
        if self.is_inequality() {
            let at_most = notation.at_most();
            return format!(
                "|{}| {at_most} {}",
                self.left_side(notation),
                self.multiplier
            );
        }
        let (taken, either_sign) = match self.unknowns {
            Unknowns::Two(x, y) => ([x, y], !primes.is_empty()),
            Unknowns::One {
                letter,
                either_sign,
            } => ([letter; 2], either_sign),
        };
        let letters: Vec<char> = ('a'..='k')
            .filter(|&letter| !taken.contains(&letter.into()))
            .collect();
        let has_e = taken.iter().any(|name| name.as_str().starts_with("e_"));
        let has_f = taken.iter().any(|name| name.as_str().starts_with("f_"));
        let stem = if !has_e {
            'e'
        } else if !has_f {
            'f'
        } else {
            'g'
        };
        let exponent = |i: usize| match primes.len() <= letters.len() {
            true => letters[i].to_string(),
            false if notation == Notation::Latex => format!("{stem}_{{{}}}", i + 1),
            false => format!("{stem}_{}", i + 1),
        };
        let powers = primes
            .iter()
            .enumerate()
            .map(|(i, p)| notation.power(p, exponent(i)));
        let right = right_side(&self.multiplier, either_sign, powers, notation);
        format!("{} = {right}", self.left_side(notation))
    }
}

impl fmt::Display for Equation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.family.written(&self.primes, Notation::Plain))
    }
}
