//! Writes a tree out again, in a spelling that reads back as the same equation.

use crate::text::tree::{Kind, Node, Relation, Sides};
use thue_mahler_algebra::{Notation, Sign, letter};

pub(crate) fn equation(sides: &Sides, notation: Notation) -> String {
    let right = sides
        .right
        .as_ref()
        .map_or("0".into(), |node| expression(node, notation));
    let sign = |relation| match relation {
        Relation::Equal => "=",
        Relation::Below => "<",
        Relation::AtMost => notation.at_most(),
    };
    let before = match &sides.lower_bound {
        Some((bound, relation)) => format!("{bound} {} ", sign(*relation)),
        None => String::new(),
    };
    let left = expression(&sides.left, notation);
    format!("{before}{left} {} {right}", sign(sides.relation))
}

pub(crate) fn expression(node: &Node, notation: Notation) -> String {
    let Kind::Sum(terms) = &node.kind else {
        let (sign, rest) = signed(node, notation);
        return sign.prefix(notation).to_owned() + &rest;
    };
    let mut text = String::new();
    for term in terms {
        let (sign, rest) = signed(term, notation);
        text += &match sign {
            _ if text.is_empty() => format!("{}{rest}", sign.prefix(notation)),
            Sign::Plus => format!(" + {rest}"),
            _ => format!(" {} {rest}", sign.prefix(notation).trim_end()),
        };
    }
    text
}

/// A term as its leading sign and the rest.
fn signed(node: &Node, notation: Notation) -> (Sign, String) {
    match &node.kind {
        Kind::Number(n) if n.signum() < 0 => (Sign::Minus, n.abs().to_string()),
        Kind::Negated(inner) => match signed(inner, notation) {
            (Sign::Plus, rest) => (Sign::Minus, rest),
            (Sign::Minus, rest) => (Sign::Plus, rest),
            (Sign::PlusMinus, rest) => (Sign::MinusPlus, rest),
            (Sign::MinusPlus, rest) => (Sign::PlusMinus, rest),
        },
        Kind::EitherSign(inner) => match signed(inner, notation) {
            (Sign::Plus | Sign::PlusMinus, rest) => (Sign::PlusMinus, rest),
            (Sign::Minus | Sign::MinusPlus, rest) => (Sign::MinusPlus, rest),
        },
        Kind::Product(factors) => {
            let (sign, first) = signed(&factors[0], notation);
            (
                sign,
                factors[1..]
                    .iter()
                    .fold(first, |text, next| times(text, next, notation)),
            )
        }
        _ => (Sign::Plus, factor(node, notation)),
    }
}

fn times(text: String, next: &Node, notation: Notation) -> String {
    if let Kind::Divisor(divisor) = &next.kind {
        return format!("{text}/{}", factor(divisor, notation));
    }
    let written = factor(next, notation);
    // Letters and brackets need no sign before them, unless that would make 1/2x or 2^nx.
    let is_tight = notation != Notation::Code
        && next.first_unknown().is_some()
        && written.starts_with(|c: char| c.is_ascii_alphabetic() || c == '(')
        && !text.contains(['/', '*', '·', '\\'])
        && !text
            .rsplit_once('^')
            .is_some_and(|(_, last)| last.starts_with(|c: char| !c.is_ascii_digit() && c != '{'))
        && !(text.ends_with("ab")
            || text.ends_with("Ab")
            || text.ends_with("gc")
            || text.ends_with('e'));
    format!(
        "{text}{}{written}",
        if is_tight { "" } else { notation.times() }
    )
}

fn factor(node: &Node, notation: Notation) -> String {
    match &node.kind {
        Kind::Number(n) if n.signum() >= 0 => n.to_string(),
        Kind::Symbol(name) => letter(name, notation),
        Kind::Absolute(inner) => format!("|{}|", expression(inner, notation)),
        Kind::Power(base, exponent) => {
            let base = match base.kind {
                Kind::Power(..) => bracketed(factor(base, notation)),
                _ => factor(base, notation),
            };
            let exponent = match notation {
                Notation::Latex => expression(exponent, notation),
                Notation::Unicode => factor(exponent, Notation::Plain),
                _ => factor(exponent, notation),
            };
            notation.power(base, exponent)
        }
        _ => bracketed(expression(node, notation)),
    }
}

/// A lone letter or number stays bare, as `x(y)` reads as a function and `(2)` as a label.
fn bracketed(text: String) -> String {
    let is_lone = text.len() == 1 || text.bytes().all(|byte| byte.is_ascii_digit());
    if is_lone { text } else { format!("({text})") }
}
