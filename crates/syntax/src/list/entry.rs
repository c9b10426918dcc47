//! One problem of a list, not yet read.

use super::cells::{self, Separator};
use super::columns::Columns;
use super::comments::without_comment;
use super::lines::trimmed;
use super::numbers::{self, is_number};
use super::{json, rows, text};
use crate::Draft;
use std::sync::Arc;
use thue_mahler_algebra::Form;

pub(super) const COLUMNS_ADVICE: &str = "name its columns in a header, or as with --columns";

/// The text of one problem. It is read apart from the list, so any thread can do it.
pub struct Entry {
    /// Where it begins, counted from 1.
    pub line: usize,
    /// Its place among the entries that begin on that line, from 1, if it is in a printed list.
    pub item: Option<usize>,
    /// Or the fault that the list has found here.
    pub(super) text: Result<String, String>,
    pub(super) columns: Option<Arc<Columns>>,
    pub(super) separator: Option<Separator>,
}

impl Entry {
    pub(super) fn new(line: usize, text: Result<String, String>) -> Entry {
        Entry {
            line,
            item: None,
            text,
            columns: None,
            separator: None,
        }
    }

    /// `line 3`, or `line 3, item 2`.
    pub fn place(&self) -> String {
        match self.item {
            Some(item) => format!("line {}, item {item}", self.line),
            None => format!("line {}", self.line),
        }
    }

    /// The problem, or what is wrong with its text.
    pub fn draft(&self) -> Result<Draft, String> {
        let line = self.text.as_ref().map_err(String::clone)?;
        if json::is_object(trimmed(line)) {
            return json::draft(trimmed(line));
        }
        let draft = match &self.columns {
            Some(columns) => self.row(line.trim_matches(['\u{feff}', '\u{1a}']), columns),
            None => without_columns(line),
        };
        draft.map_err(|error| text::cause(without_comment(line), error))
    }

    /// A cell may hold the mark of a comment, so that is looked for only if the row fails.
    fn row(&self, line: &str, columns: &Columns) -> Result<Draft, String> {
        columns.draft(line, self.separator).or_else(|error| {
            let before = without_comment(line);
            let is_apart =
                before.ends_with(' ') && !before.trim_end_matches(' ').ends_with([',', ';', '\t']);
            if before.len() < line.len() && is_apart {
                columns.draft(before, self.separator)
            } else {
                Err(error)
            }
        })
    }
}

fn without_columns(line: &str) -> Result<Draft, String> {
    let uncommented = without_comment(trimmed(line));
    if let Some(row) = rows::bare(uncommented) {
        let coefficients = numbers::coefficients(row.iter().map(String::as_str))?;
        rows::require_no_discriminant(&coefficients)?;
        return Draft::of_form(Form(coefficients)).map_err(|error| error.to_string());
    }
    // A spreadsheet puts quotes round a cell that has commas.
    let equation = without_comment(text::unquoted(trimmed(line)).unwrap_or(line));
    let draft = text::draft(equation).map_err(|error| match likely_columns(uncommented) {
        Some(names) => format!("{error}; if this is a row of a table, {COLUMNS_ADVICE} {names}"),
        None => error,
    })?;
    let is_list =
        || cells::within_brackets(equation).is_some_and(|row| cells::numbers(row).is_some());
    if draft.degree().is_some_and(|degree| degree > 3)
        && is_list()
        && let Some((form, ..)) = draft.coefficients()
    {
        rows::require_no_discriminant(&form.0)?;
    }
    Ok(draft)
}

/// The columns that a line would have, if it looks like a row.
fn likely_columns(line: &str) -> Option<&'static str> {
    let inner = cells::within_brackets(line).unwrap_or(line);
    let mut rows = Separator::candidates(inner).filter_map(|separator| separator.split(inner));
    let last = line.trim_end().rsplit_once(['\t', ';']);
    if rows.any(|cells| cells.len() > 4 && cells.iter().filter(|cell| is_number(cell)).count() >= 4)
    {
        Some("_,a,b,c,d")
    } else if last.is_some_and(|(_, last)| is_number(last.trim())) {
        Some("equation,multiplier")
    } else {
        None
    }
}
