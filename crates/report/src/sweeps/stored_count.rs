//! A row of `counts.csv` as it is read back, from this release or an earlier one.

use super::counts::COUNTS_HEADER;
use crate::document::Span;
use crate::record::Outcome;
use crate::record::kinds::{INEQUALITY, POINTS, RESPELT, cubic_cells, form_cell};
use crate::words::lettering::{Lettering, Meaning};
use thue_mahler_algebra::{Int, factored};
use thue_mahler_syntax::{Problem, letter};

/// A row as it is read back.
pub(crate) struct Count<'a> {
    /// `a,b,c,d`, or the column `form` if those are empty.
    pub(crate) coefficients: &'a str,
    pub(crate) primes: &'a str,
    pub(crate) solutions: u64,
    pub(crate) outcome: Outcome,
    pub(crate) extra_primes: &'a str,
    pub(crate) new: u64,
    /// `multiplier,kind,parameter`.
    pub(crate) ending: &'a str,
}

impl Count<'_> {
    pub(crate) fn parse(line: &str) -> Option<Count<'_>> {
        let mut commas = line
            .bytes()
            .enumerate()
            .filter(|(_, byte)| *byte == b',')
            .map(|(i, _)| i);
        let mut end = commas.nth(3)?;
        let coefficients = &line[..end];
        let mut field = || Some(&line[std::mem::replace(&mut end, commas.next()?) + 1..end]);
        let number = |text: &str| {
            if text.is_empty() {
                Some(0)
            } else {
                text.parse().ok()
            }
        };
        let (primes, solutions, outcome) = (field()?, number(field()?)?, field()?.parse().ok()?);
        let (extra_primes, new) = (field()?, number(field()?)?);
        // Older files end before the column `proof`, or before `form`.
        let start = commas.nth(1)? + 1;
        let ending = line[start..commas.nth(2).unwrap_or(line.len())].trim_end();
        let form = commas.next().map(|comma| line[comma + 1..].trim());
        let form = form.filter(|form| coefficients == ",,," && !form.is_empty());
        Some(Count {
            coefficients: form.unwrap_or(coefficients),
            primes,
            solutions,
            outcome,
            extra_primes,
            new,
            ending,
        })
    }

    pub(crate) fn multiplier(&self) -> &str {
        self.ending.split(',').next().unwrap_or_default()
    }

    /// The left side of the equation, in the letters of the cell's problem if that is known.
    pub(crate) fn left_side(&self, problem: Option<&Problem>) -> Span {
        let mut fields = self.ending.split(',').skip(1);
        let (kind, parameter) = (
            fields.next().unwrap_or_default(),
            fields.next().unwrap_or_default(),
        );
        if let Some(echo) = kind.strip_prefix(RESPELT).or(kind.strip_prefix(POINTS)) {
            return Span::equation(echo.trim_start());
        }
        let coefficients = integers(self.coefficients.split([',', ' ']));
        if coefficients.is_empty() {
            return if parameter.is_empty() {
                "no equation".into()
            } else {
                format!("no equation for the parameter {parameter}").into()
            };
        }
        let [x, y] = match problem.map(|problem| Lettering::of(problem).meaning()) {
            Some(Meaning::Pair(names)) => names,
            Some(Meaning::Single(name)) => [name, ""],
            _ if kind.starts_with("one") => ["x", ""],
            _ => ["x", "y"],
        };
        let bar = if kind.ends_with("sign") || kind == INEQUALITY {
            "|"
        } else {
            ""
        };
        Span::math(|notation| {
            let [x, y] = [x, y].map(|name| letter(name, notation));
            format!("{bar}{}{bar}", factored(&coefficients, [&x, &y], notation))
        })
    }

    pub(crate) fn primes(&self) -> impl Iterator<Item = u64> {
        self.primes.split(' ').filter_map(|p| p.parse().ok())
    }
}

/// The columns `a,b,c,d` and `form`, from what [`Count::coefficients`] holds.
pub(crate) fn form_columns(coefficients: &str) -> [String; 2] {
    let form = integers(coefficients.split([',', ' ']));
    [cubic_cells(&form).join(","), form_cell(&form)]
}

/// Whether this is the header of a file that ends with the column `proof`.
pub fn lacks_form_column(header: &[u8]) -> bool {
    COUNTS_HEADER.as_bytes().strip_suffix(b",form\n") == Some(header)
}

/// Adds the column `form` to a row of such a file, in which every form is a cubic.
pub fn add_form_column(row: &mut Vec<u8>) {
    let text = String::from_utf8_lossy(row);
    let form = form_cell(&integers(text.split(',').take(4)));
    row.push(b',');
    row.extend(form.as_bytes());
}

fn integers<'a>(cells: impl Iterator<Item = &'a str>) -> Vec<Int> {
    cells.filter_map(|cell| cell.parse().ok()).collect()
}
