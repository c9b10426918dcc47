//! Polynomials and products written for people, for LaTeX and for computer algebra systems.

use crate::Int;
use std::fmt::{Display, Write};

/// How to write a formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// `x^3 - 2y^3`
    Plain,
    /// `x^3 - 2*y^3`
    Code,
    /// `x³ - 2y³`
    Unicode,
    /// `x^{3} - 2y^{3}`
    Latex,
}

impl Notation {
    /// A power, without the exponent when that is 1.
    pub fn power(self, base: impl Display, exponent: impl Display) -> String {
        let mut text = String::new();
        self.push_power(&mut text, base, &exponent.to_string());
        text
    }

    fn push_power(self, text: &mut String, base: impl Display, exponent: &str) {
        write!(text, "{base}").expect("a string takes any text");
        match self {
            _ if exponent == "1" => {}
            Notation::Latex => text.extend(["^{", exponent, "}"]),
            Notation::Unicode if can_be_raised(exponent) => {
                text.extend(exponent.chars().map(raised))
            }
            _ => text.extend(["^", exponent]),
        }
    }

    /// ≤.
    pub fn at_most(self) -> &'static str {
        match self {
            Notation::Latex => "\\le",
            Notation::Unicode => "≤",
            Notation::Plain | Notation::Code => "<=",
        }
    }

    /// The sign between two numbers that are multiplied.
    pub fn times(self) -> &'static str {
        match self {
            Notation::Plain => " * ",
            Notation::Code => "*",
            Notation::Unicode => " · ",
            Notation::Latex => " \\cdot ",
        }
    }
}

/// Each digit and letter that Unicode can raise, and the same in that order raised.
pub const RAISED: [&str; 2] = [
    "0123456789abcdefghijklmnoprstuvwxyz",
    "⁰¹²³⁴⁵⁶⁷⁸⁹ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻ",
];

/// A number, or one letter.
fn can_be_raised(exponent: &str) -> bool {
    exponent.bytes().all(|byte| byte.is_ascii_digit())
        || (exponent.len() == 1 && RAISED[0].contains(exponent))
}

fn raised(c: char) -> char {
    RAISED[0]
        .find(c)
        .and_then(|i| RAISED[1].chars().nth(i))
        .unwrap_or(c)
}

/// A binary form in the given letters. An empty second letter stands for y = 1.
pub fn homogeneous(coefficients: &[Int], letters: [&str; 2], notation: Notation) -> String {
    let mut text = String::new();
    for (i, coefficient) in coefficients
        .iter()
        .enumerate()
        .filter(|(_, c)| !c.is_zero())
    {
        let mut factors: Vec<String> = (letters.iter().zip([coefficients.len() - 1 - i, i]))
            .filter(|(letter, exponent)| *exponent > 0 && !letter.is_empty())
            .map(|(letter, exponent)| notation.power(letter, exponent))
            .collect();
        if !coefficient.is_unit() || factors.is_empty() {
            factors.insert(0, coefficient.abs().to_string());
        }
        text += match (text.is_empty(), coefficient.signum() < 0) {
            (true, true) => "-",
            (true, false) => "",
            (false, true) => " - ",
            (false, false) => " + ",
        };
        text += &factors.join(if notation == Notation::Code { "*" } else { "" });
    }
    if text.is_empty() { "0".into() } else { text }
}

/// The same with its factors x and y set apart, as in x(x - y)y.
pub fn factored(coefficients: &[Int], [x, y]: [&str; 2], notation: Notation) -> String {
    let degree = coefficients.len() - 1;
    let (has_y, has_x) = (coefficients[0].is_zero(), coefficients[degree].is_zero());
    let inner = &coefficients[usize::from(has_y)..=degree - usize::from(has_x)];
    let is_worth_brackets =
        (has_x || (has_y && !y.is_empty())) && inner.iter().filter(|c| !c.is_zero()).count() > 1;
    if !is_worth_brackets {
        return homogeneous(coefficients, [x, y], notation);
    }
    let (before, after) = (if has_x { x } else { "" }, if has_y { y } else { "" });
    format!("{before}({}){after}", homogeneous(inner, [x, y], notation))
}

/// `unit` times a product of powers, without the factors that are 1.
pub fn product<B: Display>(
    unit: &Int,
    powers: impl IntoIterator<Item = (B, u32)>,
    notation: Notation,
) -> String {
    let mut powers = powers.into_iter().filter(|(_, e)| *e > 0).peekable();
    let (mut text, mut separator) = match unit.to::<i8>() {
        _ if powers.peek().is_none() => return unit.to_string(),
        Some(1) => (String::new(), ""),
        Some(-1) => ("-".into(), ""),
        _ => (unit.to_string(), notation.times()),
    };
    for (base, exponent) in powers {
        text += std::mem::replace(&mut separator, notation.times());
        notation.push_power(&mut text, base, itoa::Buffer::new().format(exponent));
    }
    text
}
