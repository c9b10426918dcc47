//! Signs, and the right side that they stand before.

use crate::{Int, Notation};

/// What stands before a term.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sign {
    /// Nothing.
    Plus,
    /// −.
    Minus,
    /// ±.
    PlusMinus,
    /// ∓.
    MinusPlus,
}

impl Sign {
    /// As it is written at the start of a term.
    pub fn prefix(self, notation: Notation) -> &'static str {
        match (self, notation) {
            (Sign::Plus, _) => "",
            (Sign::Minus, _) => "-",
            (Sign::PlusMinus, Notation::Latex) => "\\pm ",
            (Sign::MinusPlus, Notation::Latex) => "\\mp ",
            (Sign::PlusMinus, _) => "±",
            (Sign::MinusPlus, _) => "∓",
        }
    }
}

/// ± m times some powers, which are written already. A factor 1 is left out, unless it is alone.
pub fn right_side(
    multiplier: &Int,
    either_sign: bool,
    powers: impl IntoIterator<Item = String>,
    notation: Notation,
) -> String {
    let mut factors = Vec::from_iter(powers);
    if !multiplier.is_unit() || factors.is_empty() {
        factors.insert(0, multiplier.abs().to_string());
    }
    let sign = match (either_sign, multiplier.signum() < 0) {
        (true, false) => Sign::PlusMinus,
        (true, true) => Sign::MinusPlus,
        (false, false) => Sign::Plus,
        (false, true) => Sign::Minus,
    };
    sign.prefix(notation).to_owned() + &factors.join(notation.times())
}
