//! A problem written out as it was read.

use crate::meaning::expand::Expander;
use crate::meaning::reading::Reading;
use crate::rules::Value;
use crate::text::print;
use crate::text::tree::{Kind, Node};
use thue_mahler_algebra::{Form, Letter, Notation, Unknowns, homogeneous, right_side};

/// A form or a polynomial with all that has joined its right side. The primes that were `added`
/// get letters that the user has not taken.
pub(crate) fn joined(
    reading: &Reading,
    value: &Value,
    added: &[u64],
    notation: Notation,
) -> String {
    let (form, multiplier, unknowns) = value.integral();
    let (x, y) = match unknowns {
        Unknowns::Two(x, y) => (x, Some(y)),
        Unknowns::One { letter, .. } => (letter, None),
    };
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
    let either_sign = value.either_sign || (!added.is_empty() && y.is_some());
    let right = right_side(&multiplier, either_sign, powers, notation);
    let typed_left = &reading.sides().left;
    let left = if is_in_factors(typed_left) && multiplies_out_to(typed_left, &form, x, y) {
        print::expression(typed_left, notation)
    } else {
        let y = y.map_or(String::new(), |y| y.written(notation));
        homogeneous(&form.0, [&x.written(notation), &y], notation)
    };
    format!("{left} = {right}")
}

fn is_in_factors(left: &Node) -> bool {
    let is_simple = |kind: &Kind| match kind {
        Kind::Number(n) => n.signum() > 0,
        Kind::Divisor(_) | Kind::EitherSign(_) | Kind::Absolute(_) => false,
        Kind::Power(base, exponent) => {
            base.first_symbol().is_some() && exponent.first_symbol().is_none()
        }
        _ => true,
    };
    matches!(left.kind, Kind::Product(_)) && left.walk().all(|node| is_simple(&node.kind))
}

/// A typed left side need not: a term may have changed sides, or a denominator may have been cleared.
fn multiplies_out_to(product: &Node, form: &Form, x: Letter, y: Option<Letter>) -> bool {
    let Ok(sum) = (Expander { negated: &[] }).sum(product) else {
        return false;
    };
    let typed = sum.coefficients(x, y, form.degree() as u32);
    let has_other_terms = sum.0.len() > typed.iter().filter(|c| **c != 0).count();
    !has_other_terms && typed.iter().zip(&form.0).all(|(a, b)| *a == b.to_gmp())
}
