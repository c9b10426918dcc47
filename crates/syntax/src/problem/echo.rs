//! A problem written out as it was read.

use crate::meaning::expand::Expander;
use crate::meaning::reading::Reading;
use crate::rules::Value;
use crate::text::print;
use crate::text::tree::{Kind, Node};
use thue_mahler_algebra::{Equation, Family, Notation, Unknowns, right_side};

/// A form or a polynomial with all that has joined its right side. The primes that were `added`
/// get letters that the user has not taken.
pub(crate) fn joined(
    reading: &Reading,
    value: &Value,
    equation: &Equation,
    added: &[u64],
    notation: Notation,
) -> String {
    let family = &equation.family;
    let letters = reading.question.letters();
    let is_free = |name: &String| !letters.contains(name);
    let mut names: Vec<String> = ('a'..='k').map(String::from).filter(is_free).collect();
    if names.len() < added.len() {
        let is_new = |name: &String| is_free(name) && is_free(&name.replace('_', ""));
        names = (1..)
            .map(|i| format!("e_{i}"))
            .filter(is_new)
            .take(added.len())
            .collect();
    }
    let typed = letters
        .iter()
        .filter_map(|letter| Some((value.bases.get(letter)?.to_string(), letter)));
    let powers = typed.chain(added.iter().map(u64::to_string).zip(&names));
    let powers = powers
        .map(|(base, letter)| notation.power(base, thue_mahler_algebra::letter(letter, notation)));
    let either_sign = value.either_sign || (!added.is_empty() && !family.is_affine());
    let right = right_side(family.multiplier(), either_sign, powers, notation);
    let left = match as_product(reading, family) {
        Some(product) => print::expression(product, notation),
        None => family.left_side(notation),
    };
    format!("{left} = {right}")
}

/// The left side, if it was typed in factors and is the very form that is solved.
fn as_product<'a>(reading: &'a Reading, family: &Family) -> Option<&'a Node> {
    let left = &reading.sides().left;
    let is_simple = |kind: &Kind| match kind {
        Kind::Number(n) => n.signum() > 0,
        Kind::Divisor(_) | Kind::EitherSign(_) | Kind::Absolute(_) => false,
        Kind::Power(base, exponent) => {
            base.first_symbol().is_some() && exponent.first_symbol().is_none()
        }
        _ => true,
    };
    let is_product =
        matches!(left.kind, Kind::Product(_)) && left.walk().all(|node| is_simple(&node.kind));
    (is_product && multiplies_out_to(left, family)).then_some(left)
}

/// It need not: a term may have changed sides, or a denominator may have been cleared.
fn multiplies_out_to(product: &Node, family: &Family) -> bool {
    let Ok(sum) = (Expander { negated: &[] }).sum(product) else {
        return false;
    };
    let (x, y) = match family.unknowns() {
        Unknowns::Two(x, y) => (x, Some(y)),
        Unknowns::One { letter, .. } => (letter, None),
    };
    let solved = family.coefficients();
    let typed = sum.coefficients(x, y, solved.len() as u32 - 1);
    let has_other_terms = sum.0.len() > typed.iter().filter(|c| **c != 0).count();
    !has_other_terms && typed.iter().zip(solved).all(|(a, b)| *a == b.to_gmp())
}
