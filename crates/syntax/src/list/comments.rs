//! What holds no problem: the comments of Python, GP and Magma, and the frame of a table.

use super::lines::trimmed;
use crate::Draft;

/// Whether the line holds more than spaces, empty cells, a frame and a comment.
pub(super) fn has_content(line: &str) -> bool {
    let text = trimmed(line);
    let is_rule = (text.contains("--") || text.starts_with('|'))
        && text.chars().all(|c| "-|:+=[] ".contains(c));
    // A spreadsheet may name its separator, and NumPy may wrap before the last two.
    let is_frame = is_rule
        || ["```", "sep=", "dtype=", "shape="]
            .iter()
            .any(|mark| text.starts_with(mark));
    !is_frame
        && !is_comment(text)
        && text.contains(|c: char| !c.is_whitespace() && !",;\"|".contains(c))
}

/// Whether all of the text is a comment.
pub(super) fn is_comment(text: &str) -> bool {
    match text.as_bytes() {
        [b'#', ..] => !is_failed_cell(&text[1..]),
        [b'/', b'/', ..] => true,
        // In LaTeX, `\\ &= 5` goes on with the equation above.
        [b'\\', b'\\', ..] => !text[2..].trim_start().starts_with('&'),
        _ => false,
    }
}

/// A spreadsheet's `#REF!` or `#N/A` is no comment: it stands for a cell.
fn is_failed_cell(after_hash: &str) -> bool {
    let mut words = after_hash.split(|c: char| c.is_whitespace() || ",;\"".contains(c));
    let word = words.next().unwrap_or_default();
    let is_in_capitals = word.contains(char::is_uppercase) && !word.contains(char::is_lowercase);
    word == "N/A" || (is_in_capitals && word.ends_with(['!', '?']))
}

/// The text before its comment.
pub(super) fn without_comment(text: &str) -> &str {
    for (at, byte) in text.bytes().enumerate() {
        if !matches!(byte, b'#' | b'/' | b'\\') {
            continue;
        }
        let (before, rest) = text.split_at(at);
        if byte == b'#' {
            return if is_comment(rest) { before } else { text };
        }
        let begins_comment = match rest.split_at_checked(2) {
            Some(("//", after)) => !is_division(before, after),
            Some(("\\\\", after)) => !is_line_break(before, after, text),
            Some(("/*", after)) => after
                .split_once("*/")
                .is_some_and(|(_, end)| end.trim().is_empty()),
            _ => false,
        };
        if begins_comment {
            return before;
        }
    }
    text
}

/// Python's `x*(x+1)//2` must not lose its end.
fn is_division(before: &str, after: &str) -> bool {
    let before = before.trim_end();
    before.contains(char::is_alphabetic)
        && !before.ends_with([',', ';'])
        && after
            .trim_start()
            .starts_with(|c: char| c.is_ascii_digit() || "(-".contains(c))
}

/// Whether `\\` is LaTeX's, so that the equation goes on after it.
fn is_line_break(before: &str, after: &str, whole: &str) -> bool {
    let goes_on = after
        .trim_start()
        .starts_with(['&', '=', '+', '-', '\\', '$']);
    let is_in_formula = before.contains(char::is_alphabetic) && !before.trim_end().ends_with(';');
    !after.trim().is_empty()
        && !before.trim().is_empty()
        && ((goes_on && is_in_formula) || Draft::parse(whole).is_ok())
}
