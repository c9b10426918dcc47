//! The cells of one row of a table.
//!
//! The `csv` crate is not used, since it knows neither runs of spaces nor brackets.

use super::numbers::{is_in_brackets, is_number};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Separator {
    Character(char),
    /// As in Markdown, with or without one at each end.
    Bars,
    Spaces,
}

impl Separator {
    /// Those that may split this line, in the order in which they are tried. Bars count only at
    /// both ends, since they also make an absolute value.
    pub(super) fn candidates(line: &str) -> impl Iterator<Item = Separator> + use<> {
        let has_bars = between_bars(line).is_some();
        let characters = ['\t', ';', ','].map(Separator::Character);
        (characters.into_iter())
            .chain(has_bars.then_some(Separator::Bars))
            .chain([Separator::Spaces])
    }

    pub(super) fn occurs_in(self, line: &str) -> bool {
        line.contains(|c| self.matches(c))
    }

    fn matches(self, c: char) -> bool {
        match self {
            Separator::Character(own) => c == own,
            Separator::Bars => c == '|',
            Separator::Spaces => c.is_whitespace(),
        }
    }

    /// The cells, trimmed and unquoted. A list in brackets stays whole. `None` if a quote is open.
    pub(super) fn split(self, line: &str) -> Option<Vec<String>> {
        if self == Separator::Bars {
            return Some(markdown_cells(line));
        }
        let (mut cells, mut cell) = (Vec::new(), String::new());
        let mut characters = line.chars().peekable();
        let mut has_begun = false;
        while let Some(c) = characters.next() {
            match c {
                _ if self.matches(c) => {
                    if has_begun || self != Separator::Spaces {
                        cells.push(std::mem::take(&mut cell));
                    }
                    has_begun = false;
                }
                '"' if !has_begun => {
                    has_begun = true;
                    loop {
                        match characters.next()? {
                            '"' if characters.next_if_eq(&'"').is_none() => break,
                            inner => cell.push(inner),
                        }
                    }
                }
                '[' | '{' if !has_begun && characters.clone().any(is_closing) => {
                    has_begun = true;
                    cell.push(c);
                    cell.extend(std::iter::from_fn(|| {
                        characters.next_if(|&inner| !is_closing(inner))
                    }));
                }
                '(' | '<' if !has_begun && is_tuple(characters.clone()) => {
                    has_begun = true;
                    cell.push(c);
                    cell.extend(std::iter::from_fn(|| {
                        characters.next_if(|&inner| is_in_tuple(inner))
                    }));
                }
                _ => {
                    has_begun |= !c.is_whitespace();
                    cell.push(c);
                }
            }
        }
        if has_begun || self != Separator::Spaces {
            cells.push(cell);
        }
        Some(cells.iter().map(|cell| cell.trim().to_owned()).collect())
    }
}

fn is_closing(c: char) -> bool {
    c == ']' || c == '}'
}

fn is_in_tuple(c: char) -> bool {
    c.is_ascii_digit() || ", .-−+".contains(c)
}

/// Whether only numbers stand before the bracket closes.
fn is_tuple(mut after_opening: impl Iterator<Item = char>) -> bool {
    matches!(after_opening.find(|&c| !is_in_tuple(c)), Some(')' | '>'))
}

fn between_bars(line: &str) -> Option<&str> {
    line.trim().strip_prefix('|')?.strip_suffix('|')
}

/// Markdown writes a bar within a cell as `\|`, and may set a cell as code or in bold.
fn markdown_cells(line: &str) -> Vec<String> {
    let mut cells: Vec<String> = Vec::new();
    for piece in between_bars(line).unwrap_or(line).split('|') {
        match cells.last_mut() {
            Some(last) if last.ends_with('\\') => {
                last.pop();
                last.extend(["|", piece]);
            }
            _ => cells.push(piece.to_owned()),
        }
    }
    let plain = |cell: &String| without_markup(cell.trim()).to_owned();
    cells.iter().map(plain).collect()
}

pub(super) fn without_markup(text: &str) -> &str {
    let within = |mark: &str| {
        let inner = text.strip_prefix(mark)?.strip_suffix(mark)?;
        (!inner.contains(mark)).then_some(inner.trim())
    };
    ["`", "**", "$"]
        .into_iter()
        .find_map(within)
        .unwrap_or(text)
}

/// What follows the bracket that closes one which was opened before this text.
pub(super) fn after_closing(inside: &str) -> Option<&str> {
    let (mut depth, mut is_quoted) = (1, false);
    for (at, byte) in inside.bytes().enumerate() {
        match byte {
            b'"' => is_quoted = !is_quoted,
            _ if is_quoted => {}
            b'[' | b'(' | b'{' => depth += 1,
            b']' | b')' | b'}' if depth == 1 => return Some(&inside[at + 1..]),
            b']' | b')' | b'}' => depth -= 1,
            _ => {}
        }
    }
    None
}

/// What stands within the brackets round a row. GP ends a column with `~`, and NumPy names its type.
pub(super) fn within_brackets(text: &str) -> Option<&str> {
    let text = text.trim().trim_end_matches([',', ';', '~']);
    if let Some(call) = ["array(", "np.array("]
        .iter()
        .find_map(|name| text.strip_prefix(name))
    {
        let argument = call.strip_suffix(')')?;
        let row = argument
            .split_once("dtype=")
            .map_or(argument, |(row, _)| row);
        return row
            .trim_end()
            .trim_end_matches(',')
            .strip_prefix('[')?
            .strip_suffix(']');
    }
    [('[', ']'), ('(', ')'), ('<', '>'), ('{', '}')]
        .into_iter()
        .find_map(|(opening, closing)| text.strip_prefix(opening)?.strip_suffix(closing))
        .filter(|inner| after_closing(inner).is_none())
}

/// The cells of a row that holds two or more numbers, and nothing else.
pub(super) fn numbers(line: &str) -> Option<Vec<String>> {
    let is_numeric = |cell: &String| {
        is_number(cell) || (is_in_brackets(cell) && is_number(&cell[1..cell.len() - 1]))
    };
    Separator::candidates(line)
        .filter(|separator| separator.occurs_in(line))
        .filter_map(|separator| separator.split(line))
        .map(without_margins)
        .find(|cells| cells.len() > 1 && cells.iter().all(is_numeric))
}

/// Mends the formulas that spaces have split: an operator alone joins its neighbours.
pub(super) fn joined_at_operators(pieces: Vec<String>) -> Vec<String> {
    let (mut cells, mut is_open) = (Vec::<String>::new(), false);
    for piece in pieces {
        let is_operator = ["+", "-", "−", "*", "=", "=="].contains(&piece.as_str());
        match cells.last_mut() {
            Some(last) if is_operator || is_open => last.extend([" ", &piece]),
            _ => cells.push(piece),
        }
        is_open = is_operator;
    }
    cells
}

/// Without the empty cells at either end.
pub(super) fn without_margins(mut cells: Vec<String>) -> Vec<String> {
    while cells.pop_if(|cell| cell.is_empty()).is_some() {}
    cells.into_iter().skip_while(String::is_empty).collect()
}

/// Whether the first cell that is not empty is a word such as Total.
pub(super) fn is_row_of_totals(line: &str) -> bool {
    let is_total = |cells: Vec<String>| {
        let first = without_margins(cells)
            .into_iter()
            .next()
            .unwrap_or_default();
        ["total", "totals", "subtotal", "grand total"]
            .contains(&first.trim_end_matches(':').to_ascii_lowercase().as_str())
    };
    (line.contains("otal") || line.contains("OTAL"))
        && Separator::candidates(line)
            .filter_map(|separator| separator.split(line))
            .any(|cells| cells.iter().any(|cell| is_number(cell)) && is_total(cells))
}
