//! A problem in one piece of text: an equation, or its coefficients in brackets.

use super::{cells, numbers};
use crate::Draft;

const ELIDED: &str = "the program that printed this left a part out; print it in full, as with NumPy's tolist(), pandas' to_csv() or GP's write()";

/// Whether a mark shows that something was left out.
pub(super) fn is_elided(text: &str) -> bool {
    ["...", "…", "⋮", "[+++]"]
        .iter()
        .any(|mark| text.contains(mark))
        || text.trim_start().starts_with("..")
}

/// The true cause, where the error in this text comes from an elision.
pub(super) fn cause(text: &str, error: String) -> String {
    if is_elided(text) {
        ELIDED.into()
    } else {
        error
    }
}

pub(super) fn draft(text: &str) -> Result<Draft, String> {
    // An equation may end in a full stop, so its grammar would let these pass.
    if text.trim_end().ends_with("...") {
        return Err(ELIDED.into());
    }
    Draft::parse(text).or_else(|error| {
        let Some(row) = cells::within_brackets(text).and_then(cells::numbers) else {
            return Err(cause(text, error.to_string()));
        };
        let coefficients = numbers::coefficients(row.iter().map(String::as_str))?;
        let digits: Vec<String> = coefficients.iter().map(ToString::to_string).collect();
        Draft::parse(&format!("[{}]", digits.join(","))).map_err(|error| error.cause().to_owned())
    })
}

/// The content of a string of JSON, Python or a spreadsheet.
pub(super) fn unquoted(text: &str) -> Option<&str> {
    ['"', '\'']
        .into_iter()
        .find_map(|quote| text.strip_prefix(quote)?.strip_suffix(quote))
}
