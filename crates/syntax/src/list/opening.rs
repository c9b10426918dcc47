//! Whether a line opens a whole list, as GP, Sage, Magma, NumPy, Mathematica or JSON prints one.

use super::cells::after_closing;
use super::comments::without_comment;
use super::layout::has_power;
use super::lines::trimmed;
use super::numbers::is_number;
use super::wrapping::is_unfinished;
use crate::Draft;

/// What programs write round a list.
const WRAPPERS: [&str; 10] = [
    "List(",
    "Mat(",
    "Vec(",
    "Set(",
    "Vecsmall(",
    "array(",
    "np.array(",
    "matrix(",
    "Matrix(",
    "vector(",
];

/// What sets the items of a list apart.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shape {
    /// Commas, or nothing between rows in brackets.
    Sequence,
    /// Semicolons, between rows of bare numbers.
    Matrix,
    /// There is no list round it, but one JSON object on several lines.
    Object,
}

pub(super) struct Opening {
    pub(super) shape: Shape,
    /// Where the items begin, in bytes.
    pub(super) start: usize,
}

/// What follows GP's `%1 =` or IPython's `Out[1]:`.
pub(super) fn after_label(text: &str) -> Option<&str> {
    let after = |before: &str, behind: &str| {
        let rest = text
            .strip_prefix(before)?
            .trim_start_matches(|c: char| c.is_ascii_digit());
        rest.trim_start().strip_prefix(behind)
    };
    after("%", "=")
        .or_else(|| after("Out[", "]:"))
        .or_else(|| after("Out[", "]="))
        .map(str::trim_start)
}

/// What follows `forms =` or `L :=`.
fn after_name(text: &str) -> Option<&str> {
    let rest = text.strip_prefix(char::is_alphabetic)?;
    let rest = rest
        .trim_start_matches(|c: char| c.is_alphanumeric() || c == '_')
        .trim_start();
    rest.strip_prefix(":=")
        .or_else(|| rest.strip_prefix('='))
        .map(str::trim_start)
}

/// Whether the text begins with a number that is an item by itself.
fn begins_with_number(text: &str) -> bool {
    let text = text.trim_start();
    if text.starts_with("np.") && !text.starts_with("np.array") {
        return true;
    }
    let end = text
        .find([',', ';', ']', ')', '>', '}', '\\'])
        .unwrap_or(text.len());
    let mut words = text[..end].split_whitespace().peekable();
    words.peek().is_some() && words.all(|word| is_number(word) || word == "...")
}

/// Whether the text begins with a row, a string or an object, as no formula does.
fn begins_with_item(text: &str) -> bool {
    let is_row = |rest: &str| {
        let rest = rest.trim_start();
        rest.is_empty() || rest.starts_with(['[', '"', '\'']) || begins_with_number(rest)
    };
    text.starts_with(['"', '\'', '<'])
        || text.starts_with("array(")
        || text.strip_prefix(['[', '(', '{']).is_some_and(is_row)
}

/// Whether this may stand after a list without changing it.
pub(super) fn is_ending(text: &str) -> bool {
    let rest = text.trim_start_matches([')', '~', ';', ',', ' ', '\t']);
    let is_of_numpy = (rest.starts_with("dtype=") || rest.starts_with("shape="))
        && rest.trim_end().ends_with([')', ',']);
    is_of_numpy || trimmed(without_comment(rest)).is_empty()
}

/// The list that this trimmed line opens. A slip in one equation must not swallow the lines below
/// it, so an open bracket alone is not enough.
pub(super) fn opening(line: &str) -> Option<Opening> {
    let value = after_name(line).unwrap_or(line);
    let unwrapped = WRAPPERS.iter().find_map(|name| value.strip_prefix(name));
    let bracketed = unwrapped.unwrap_or(value);
    // Magma marks its lists and indexed sets.
    let inside = ["[*", "{@", "[", "{", "("]
        .iter()
        .find_map(|mark| bracketed.strip_prefix(mark))?;
    let first = inside.trim_start();
    let ending = after_closing(inside);
    let is_latex = first.starts_with("\\displaystyle");
    if is_latex || ending.is_some_and(|ending| !is_ending(ending)) {
        return None;
    }
    let is_matrix = begins_with_number(first);
    let has_formulas = || has_power(first) && first.contains(',');
    let is_list = match ending {
        Some(ending) => {
            let content = first[..first.len() - ending.len()].trim_end_matches([']', ')', '}']);
            let has_items = if is_matrix {
                content.contains(';')
            } else {
                content.is_empty() || begins_with_item(first) || has_formulas()
            };
            (unwrapped.is_some() || has_items) && Draft::parse(line).is_err()
        }
        None if is_matrix => without_comment(first)
            .trim_end()
            .ends_with([',', ';', '\\']),
        None => {
            let is_square = bracketed.starts_with('[');
            without_comment(first).trim().is_empty()
                || begins_with_item(first)
                || (is_square && (has_formulas() || is_unfinished(first)))
        }
    };
    is_list.then_some(Opening {
        shape: if is_matrix {
            Shape::Matrix
        } else {
            Shape::Sequence
        },
        start: line.len() - inside.len(),
    })
}
