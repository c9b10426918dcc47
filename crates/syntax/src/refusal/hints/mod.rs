//! For an equation that is refused, a nearby one that is not.

use crate::InputError;
use crate::text::grammar::Statement;
use crate::text::print;
use crate::text::tree::{Kind, Node, Sides};
use std::fmt;
use thue_mahler_algebra::Notation;

#[cfg(test)]
mod tests;

/// The most letters that are tried, since each costs a reading.
const MOST_LETTERS: usize = 6;

/// A longer text gets no hint, in bytes.
const LONGEST_TEXT: usize = 200;

/// How a nearby equation stands to the one that was typed.
#[derive(Debug)]
pub(crate) enum Advice {
    /// It is the same, if a letter was meant to be in the exponent before it.
    WholeExponents,
    /// It has x for each x to this power.
    Deflated(i64),
    /// It has this value for this letter.
    Fixed(String, i64),
}

impl fmt::Display for Advice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Advice::WholeExponents => write!(f, "if the letter belongs to the exponent, write"),
            Advice::Deflated(step) => {
                let powers = ["squares", "cubes", "fourth powers"][*step as usize - 2];
                write!(f, "keep the solutions that are {powers} from")
            }
            Advice::Fixed(letter, value) => write!(
                f,
                "one value of {letter} at a time can be solved, as {letter} = {value} in"
            ),
        }
    }
}

/// Offers what the error says may have been meant, or else the first of the `nearby` equations. Every
/// spelling that a message offers passes here, and so is one that `is_accepted`.
pub(crate) fn advised(
    mut error: InputError,
    text: &str,
    nearby: impl FnOnce() -> Vec<(Advice, String)>,
    is_accepted: impl Fn(&str) -> bool,
) -> InputError {
    let mut alternatives = error.take_alternatives();
    if error.is_degenerate() || text.len() > LONGEST_TEXT {
        return error;
    }
    alternatives.retain(|equation| is_accepted(equation));
    if !alternatives.is_empty() {
        return error.suggesting("write", alternatives);
    }
    match nearby()
        .into_iter()
        .find(|(_, equation)| is_accepted(equation))
    {
        Some((advice, equation)) => error.suggesting(&advice.to_string(), vec![equation]),
        None => error,
    }
}

/// Nearby equations, which may or may not be accepted.
pub(crate) fn candidates(statement: &Statement) -> Vec<(Advice, String)> {
    let Statement {
        name,
        sides,
        conditions,
        ..
    } = statement;
    // A list in the wrong place has no spelling. A condition would be lost, and so would a name
    // that is one side of the equation.
    let has_list = sides.walk().any(|node| matches!(node.kind, Kind::List(_)));
    if has_list || !conditions.is_empty() || (name.is_some() && sides.right.is_none()) {
        return Vec::new();
    }
    let mut changed: Vec<(Advice, Sides)> = [with_whole_exponents(sides)]
        .into_iter()
        .chain([2, 3, 4].map(|step| deflated(sides, step)))
        .flatten()
        .collect();
    let mut fix = |letter: &str, value: i64| {
        let mut fixed = sides.clone();
        fixed.assign(letter, value);
        if !lettered_powers(&fixed).is_empty() {
            changed.push((Advice::Fixed(letter.into(), value), fixed));
        }
    };
    for (base, exponent) in lettered_powers(sides).into_iter().take(MOST_LETTERS) {
        if let Some(letter) = base.name() {
            fix(letter, 2);
        } else if let Some(letter) = exponent.first_symbol().and_then(Node::name) {
            fix(letter, 0);
            fix(letter, 1);
        }
    }
    // Without = the echo would add a right side that the user did not mean.
    let written = |sides: &Sides| match sides.right {
        Some(_) => print::equation(sides, Notation::Plain),
        None => print::expression(&sides.left, Notation::Plain),
    };
    changed
        .into_iter()
        .map(|(advice, sides)| (advice, written(&sides)))
        .collect()
}

/// The base and the exponent of each power that has a letter in its exponent.
fn lettered_powers(sides: &Sides) -> Vec<(&Node, &Node)> {
    let lettered = sides.walk().filter_map(|node| match &node.kind {
        Kind::Power(base, exponent) if exponent.first_symbol().is_some() => {
            Some((&**base, &**exponent))
        }
        _ => None,
    });
    lettered.collect()
}

/// With 2^(2x) for 2^2x.
fn with_whole_exponents(sides: &Sides) -> Option<(Advice, Sides)> {
    fn exponent_on_a_number(node: &mut Node) -> Option<&mut Node> {
        match &mut node.kind {
            Kind::Negated(inner) => exponent_on_a_number(inner),
            Kind::Power(base, exponent) if base.first_symbol().is_none() => Some(exponent),
            _ => None,
        }
    }
    let (mut joined, mut has_changed) = (sides.clone(), false);
    joined.rewrite(|node| {
        if let Kind::Product(factors) = &mut node.kind
            && let [.., power, letter] = &mut factors[..]
            && letter.name().is_some()
            && let Some(exponent) = exponent_on_a_number(power)
            && exponent.span.end == letter.span.start
        {
            exponent.kind = Kind::Product(vec![exponent.clone(), letter.clone()]);
            factors.pop();
            has_changed = true;
        }
    });
    has_changed.then_some((Advice::WholeExponents, joined))
}

/// With x for x^step, if every unknown occurs only in such powers.
fn deflated(sides: &Sides, step: i64) -> Option<(Advice, Sides)> {
    let (mut lowered, mut others) = (sides.clone(), sides.clone());
    let quotient = |node: &Node| match &node.kind {
        Kind::Power(base, exponent) if base.name().is_some() => match &exponent.kind {
            Kind::Number(n) => n.exact_div(&step.into()),
            _ => None,
        },
        _ => None,
    };
    others.rewrite(|node| {
        if let Some(n) = quotient(node) {
            node.kind = Kind::Number(n);
        }
    });
    lowered.rewrite(|node| {
        if let (Some(n), Kind::Power(_, exponent)) = (quotient(node), &mut node.kind) {
            exponent.kind = Kind::Number(n);
        }
    });
    let has_unknown = |sides: &Sides| sides.iter().any(|side| side.first_unknown().is_some());
    (has_unknown(sides) && !has_unknown(&others)).then_some((Advice::Deflated(step), lowered))
}
