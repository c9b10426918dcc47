//! What the columns of a table mean.

use super::cells::{self, Separator};
use super::comments::is_comment;
use super::names::{KNOWN, Meaning, Meanings};
use super::numbers::{self, INEQUALITY, of_kind, spelt_out};
use super::{rows, text};
use crate::{Draft, parse_primes};
use std::fmt::Display;
use thue_mahler_algebra::{Form, Int};

/// The columns of a table, from its header or from a list such as `_,a,b,c,d`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Columns {
    pub(super) meanings: Meanings,
    pub(super) ignored: Vec<String>,
    /// Why no row can be read by them.
    fault: Option<String>,
}

impl std::str::FromStr for Columns {
    type Err = String;

    fn from_str(text: &str) -> Result<Columns, String> {
        let names: Vec<String> = text.split(',').map(|name| name.trim().to_owned()).collect();
        let columns = Columns::named(&names);
        if !columns.names_a_problem() {
            return Err("the columns must include a, b, c and d, or equation or form".into());
        }
        if let Some(unknown) = columns.ignored.iter().find(|name| *name != "_") {
            return Err(format!(
                "{unknown:?} is no column; the columns are {KNOWN}, and _ for one to ignore"
            ));
        }
        match columns.meanings.contested() {
            Some(meaning) => Err(format!("the column {} is named twice", meaning.name())),
            None => Ok(Columns {
                fault: None,
                ..columns
            }),
        }
    }
}

fn within<E: Display>(meaning: Meaning) -> impl Fn(E) -> String {
    move |error| format!("in the cell for {}: {error}", meaning.name())
}

/// Every header has the d of a, b, c, d, or the o of equation, form and coeffs. Few other lines do.
fn may_be_header(line: &str) -> bool {
    line.bytes()
        .any(|byte| matches!(byte, b'd' | b'D' | b'o' | b'O'))
}

impl Columns {
    fn named(names: &[String]) -> Columns {
        let names: Vec<&str> = names
            .iter()
            .map(|name| cells::without_markup(name))
            .collect();
        let meanings = Meanings::of(&names);
        // A monic cubic is often listed by a, b, c and its discriminant.
        let has_doubtful_d =
            !names.contains(&"d") && ["a", "b", "c", "D"].iter().all(|name| names.contains(name));
        let fault = match meanings.contested() {
            Some(meaning) => Some(format!(
                "the header has two columns {}; say which counts with --columns",
                meaning.name()
            )),
            None if has_doubtful_d => Some("the column D could be a discriminant or the coefficient d; write d, or name the columns with --columns".into()),
            None => None,
        };
        Columns {
            ignored: meanings.ignored(&names),
            meanings,
            fault,
        }
    }

    /// This many coefficients, and nothing else.
    pub(super) fn of_coefficients(count: usize) -> Columns {
        Columns {
            meanings: Meanings {
                each: (0..count).map(|i| Some(Meaning::Coefficient(i))).collect(),
                has_other_name: false,
            },
            ignored: Vec::new(),
            fault: None,
        }
    }

    /// The same, after a column that numbers the rows.
    pub(super) fn after_index(mut self) -> Columns {
        self.meanings.each.insert(0, None);
        self
    }

    pub(super) fn count(&self) -> usize {
        self.meanings.each.len()
    }

    fn names_a_problem(&self) -> bool {
        self.meanings.has_text() || self.meanings.has_coefficients()
    }

    /// The columns that a line names, if it is a header.
    pub(super) fn of_header(line: &str) -> Option<(Columns, Separator)> {
        let line = line.trim_start_matches('\u{feff}');
        let start = line.trim_start();
        // A column of row numbers may be headed #.
        let is_comment = is_comment(start) && !start.starts_with("#,") && !start.starts_with("#;");
        if is_comment || start.starts_with('{') || !may_be_header(line) {
            return None;
        }
        let separators = Separator::candidates("").filter(|own| *own != Separator::Spaces);
        let bars = (line.contains('|') && !line.contains('=')).then_some(Separator::Bars);
        let spaces = (!line.contains(['=', '+', '^'])).then_some(Separator::Spaces);
        let headers = (separators.chain(bars).chain(spaces))
            .filter_map(|separator| Some((Columns::named(&separator.split(line)?), separator)));
        let mut headers = headers.filter(|(columns, _)| columns.names_a_problem());
        // Spaces also split a title into words, so there the evidence must be better.
        let is_no_word = |name: &String| {
            ["D", "N", "disc", "discriminant"]
                .iter()
                .any(|known| known.eq_ignore_ascii_case(name))
        };
        headers.find(|(columns, separator)| {
            *separator != Separator::Spaces
                || columns.meanings.has_coefficients()
                || columns.ignored.iter().all(is_no_word)
        })
    }

    /// The cells of a row by one separator, without empty ones beyond the last column.
    pub(super) fn split(&self, line: &str, separator: Separator) -> Option<Vec<String>> {
        let mut cells = separator.split(line)?;
        if separator == Separator::Spaces && cells.len() != self.count() && self.meanings.has_text()
        {
            cells = cells::joined_at_operators(cells);
        }
        while cells.len() > self.count() && cells.pop_if(|cell| cell.is_empty()).is_some() {}
        Some(cells)
    }

    /// The cells of a row, by the header's separator or by the first that gives as many as needed.
    fn cells(&self, line: &str, separator: Option<Separator>) -> Result<Vec<String>, String> {
        let wanted = self.count();
        // A tab or a comma shows which cells are missing at the end of a row, but a space does not.
        let may_be_short = separator.is_some_and(|own| own != Separator::Spaces);
        let is_optional = |meaning: &Option<Meaning>| {
            matches!(meaning, None | Some(Meaning::Multiplier | Meaning::Primes))
                || (*meaning == Some(Meaning::Form) && self.meanings.has_coefficients())
        };
        let fits = |count: usize| {
            let missing = self.meanings.each.get(count..);
            count == wanted
                || (may_be_short && missing.is_some_and(|rest| rest.iter().all(is_optional)))
        };
        // A row of a printed list has brackets round its cells.
        let is_one_cell = wanted == 1 || (may_be_short && self.meanings.has_text());
        let (line, separator) = match cells::within_brackets(line) {
            Some(inner) if !is_one_cell => (inner, None),
            _ => (line, separator),
        };
        let candidates = Separator::candidates(line).filter(|_| separator.is_none());
        let mut most = None;
        for cells in
            (separator.into_iter().chain(candidates)).filter_map(|own| self.split(line, own))
        {
            if fits(cells.len()) {
                return Ok(cells);
            }
            most = most.max(Some(cells.len()));
        }
        Err(match most {
            Some(count) => format!(
                "this row has {count} cells, but there are {wanted} columns; put quotes round a cell that holds a separator, or name the columns with --columns"
            ),
            None => "a quote is never closed".into(),
        })
    }

    pub(super) fn draft(&self, line: &str, separator: Option<Separator>) -> Result<Draft, String> {
        use Meaning::{Kind, Multiplier, Primes};
        if let Some(fault) = &self.fault {
            return Err(fault.clone());
        }
        let row = Row {
            meanings: &self.meanings,
            cells: self.cells(line, separator)?,
        };
        let primes = spelt_out(row.cell(Primes)).map_err(within(Primes))?;
        let primes = parse_primes(&primes).map_err(within(Primes))?;
        if let Some(equation) = row.cell(Kind).strip_prefix("respelt ") {
            let draft = Draft::parse(equation).map_err(within(Kind))?;
            return Ok(draft.with_all_primes(&primes));
        }
        let mut draft = row.left_side()?;
        if !row.cell(Multiplier).is_empty() && row.cell(Kind) != INEQUALITY {
            let multiplier = numbers::integer(Multiplier.name(), row.cell(Multiplier))?;
            draft = draft
                .with_multiplier(multiplier)
                .map_err(within(Multiplier))?;
        }
        draft
            .with_primes(primes.into_iter().map(Int::from))
            .map_err(within(Primes))
    }
}

struct Row<'a> {
    meanings: &'a Meanings,
    cells: Vec<String>,
}

impl Row<'_> {
    fn at(&self, position: usize) -> &str {
        self.cells.get(position).map_or("", String::as_str)
    }

    fn cell(&self, meaning: Meaning) -> &str {
        self.meanings.position(meaning).map_or("", |i| self.at(i))
    }

    fn text(&self, meaning: Meaning) -> Result<Draft, String> {
        let cell = self.cell(meaning);
        // The bare `1 0 0 -2` is a row too, since nothing else stands in the cell.
        let is_row = !cell.contains(char::is_alphabetic) && cells::numbers(cell).is_some();
        let read = match text::unquoted(cell) {
            _ if is_row => text::draft(&format!("[{cell}]")),
            unquoted => text::draft(unquoted.unwrap_or(cell)),
        };
        read.map_err(within(meaning))
    }

    fn of_its_kind(&self, form: Form) -> Result<Draft, String> {
        use Meaning::{Kind, Multiplier};
        let draft = match self.cell(Kind) {
            INEQUALITY => {
                let bound = numbers::integer(Multiplier.name(), self.cell(Multiplier))?;
                numbers::inequality(&form, &bound)
            }
            kind => of_kind(form, kind),
        };
        draft.map_err(within(Kind))
    }

    /// The problem without its multiplier and primes. If it is stated twice, the two must agree.
    fn left_side(&self) -> Result<Draft, String> {
        use Meaning::{Equation, Form, Kind};
        let cells = self.meanings.coefficients().map(|i| self.at(i));
        let is_filled = |meaning| !self.cell(meaning).is_empty();
        let has_coefficients = cells.clone().any(|cell| !cell.is_empty());
        let form = || {
            let coefficients = numbers::coefficients(cells.clone())?;
            // More than four stand only under the numbers that pandas writes, which name nothing.
            rows::require_no_discriminant(&coefficients)?;
            numbers::form(coefficients)
        };
        let draft = if is_filled(Equation) {
            let draft = self.text(Equation)?;
            if has_coefficients && !draft.has_form(&form()?) {
                return Err(
                    "the equation and a, b, c, d disagree; choose between them with --columns"
                        .into(),
                );
            }
            draft
        } else if has_coefficients || !self.meanings.has_text() {
            self.of_its_kind(form()?)?
        } else if is_filled(Form) {
            let draft = self.text(Form)?;
            let is_list = !self.cell(Form).contains(char::is_alphabetic);
            return match draft.coefficients().filter(|_| is_list && is_filled(Kind)) {
                Some((form, ..)) => self.of_its_kind(form),
                None => Ok(draft),
            };
        } else {
            let empty = if self.meanings.has(Equation) {
                Equation
            } else {
                Form
            };
            return Err(format!("the cell for {} is empty", empty.name()));
        };
        // Beside those, the column form may hold just a label.
        let restated = is_filled(Form).then(|| self.text(Form).ok()?.coefficients());
        match restated.flatten() {
            Some((form, ..)) if !draft.has_form(&form) => Err(
                "the column form disagrees with the others; choose between them with --columns"
                    .into(),
            ),
            _ => Ok(draft),
        }
    }
}
