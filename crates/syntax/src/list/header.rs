//! The header of a table, also as pandas prints it: with numbers for names, and none for its index.

use super::cells::{self, Separator};
use super::columns::Columns;
use super::numbers::spelt_out;
use std::sync::Arc;

pub(super) const MAY_BE_HEADER: &str = "this row is solved as a form, but may be the header that pandas writes; if so remove it, and if not put it in brackets";

#[derive(Clone)]
pub(super) struct Header {
    pub(super) columns: Arc<Columns>,
    pub(super) separator: Separator,
}

impl Header {
    /// The header on `line`, which names these columns, above the row `below`.
    pub(super) fn named(line: &str, columns: Columns, separator: Separator, below: &str) -> Header {
        let may_have_spaces = separator == Separator::Spaces || columns.count() == 1;
        let is_indexed = |row: Vec<String>| row.len() == columns.count() + 1 && row[0] == "0";
        let has_index = may_have_spaces
            && line.starts_with(' ')
            && columns
                .split(below, Separator::Spaces)
                .is_some_and(is_indexed);
        let (columns, separator) = if has_index {
            (columns.after_index(), Separator::Spaces)
        } else {
            (columns, separator)
        };
        Header {
            columns: columns.into(),
            separator,
        }
    }

    /// The header `,0,1,2,3`, if what stands below shows that it is no form.
    pub(super) fn numbered(line: &str, below: &str) -> Option<Header> {
        let count = numbered_columns(line)?;
        let is_its_own = |separator: &Separator| {
            separator
                .split(line)
                .is_some_and(|row| cells::without_margins(row).len() == count)
        };
        let separator = Separator::candidates(line).find(is_its_own)?;
        let has_gap = separator.split(line)?[0].is_empty() || line.starts_with(' ');
        let row = separator.split(below)?;
        let columns = Columns::of_coefficients(count);
        let columns = match separator {
            Separator::Bars if !below.contains("--") => return None,
            Separator::Bars if has_gap => columns.after_index(),
            Separator::Bars => columns,
            _ if has_gap && row.len() > count && !row[0].is_empty() => columns.after_index(),
            _ => return None,
        };
        Some(Header {
            columns: columns.into(),
            separator,
        })
    }
}

/// How many cells the line has, if they are 0, 1, 2 and so on.
pub(super) fn numbered_columns(line: &str) -> Option<usize> {
    let cells = cells::numbers(line)?;
    let is_numbered = cells
        .iter()
        .enumerate()
        .all(|(i, cell)| spelt_out(cell).is_ok_and(|digits| digits == i.to_string()));
    is_numbered.then_some(cells.len())
}
