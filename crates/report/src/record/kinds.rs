//! The `kind` and the form of a problem, as every format gives them.

use crate::words::wording::joined;
use thue_mahler_algebra::{Int, Unknowns};
use thue_mahler_syntax::{Kind, Problem};

/// The `kind` of an equation, in every format. The coefficients alone do not tell x² + 7 from
/// (x² + 7y²)y.
pub(crate) fn kind(problem: &Problem) -> &'static str {
    match problem.kind() {
        Kind::Inequality => INEQUALITY,
        Kind::Plain => kind_of_unknowns(problem.equations()[0].family.unknowns()),
        Kind::ThueWithEitherSign => "two-unknowns-either-sign",
        Kind::Respelt => RESPELT,
        Kind::Points => POINTS,
    }
}

pub(crate) const RESPELT: &str = "respelt";

pub(crate) const POINTS: &str = "integral-points";

pub(crate) const INEQUALITY: &str = "inequality";

pub(crate) fn kind_of_unknowns(unknowns: Unknowns) -> &'static str {
    match unknowns {
        Unknowns::Two(..) => "two-unknowns",
        Unknowns::One {
            either_sign: false, ..
        } => "one-unknown",
        Unknowns::One {
            either_sign: true, ..
        } => "one-unknown-either-sign",
    }
}

/// The columns a, b, c and d, which are empty in any other degree.
pub(crate) fn cubic_cells(coefficients: &[Int]) -> [String; 4] {
    match <&[Int; 4]>::try_from(coefficients) {
        Ok(four) => four.each_ref().map(Int::to_string),
        Err(_) => Default::default(),
    }
}

/// The column `form`. A spreadsheet would take a leading minus sign for a formula.
pub(crate) fn form_cell(coefficients: &[Int]) -> String {
    let is_negative = coefficients.first().is_some_and(|first| first.signum() < 0);
    let margin = if is_negative { " " } else { "" };
    margin.to_owned() + &joined(coefficients, " ")
}
