//! A stream of problems: equations, JSON objects, the rows of a table, or the items of a list as a
//! program prints it.
//!
//! [`List`] only finds where each problem begins and ends. An [`Entry`] reads it.

mod cells;
mod columns;
mod comments;
mod entry;
mod equations;
mod header;
mod json;
mod layout;
mod lines;
mod names;
mod numbers;
mod opening;
mod printed;
mod rows;
mod text;
mod warnings;
mod wrapping;

pub use columns::Columns;
pub use entry::Entry;

use comments::has_content;
use header::Header;
use lines::{LINES_PER_ENTRY, Line, Lines, trimmed};
use opening::{Opening, Shape};
use printed::Printed;
use std::io;
use std::sync::Arc;
use warnings::Warnings;

/// A header is looked for in this many lines, and what stands above it may be a title.
const TITLE_LINES: usize = 30;

/// The entries of a list. It holds a few lines at a time, however many there are.
pub struct List<I> {
    lines: Lines<I>,
    has_started: bool,
    has_entries: bool,
    /// The columns that the user named, which no header replaces.
    named: Option<Arc<Columns>>,
    header: Option<Header>,
    printed: Option<Printed>,
    /// Whether the last equation began with a dash and a space.
    was_dashed: bool,
    /// The number that the next row has, if the last ones were numbered.
    next_index: Option<u64>,
    revision: u8,
    warnings: Warnings,
}

impl<I: Iterator<Item = io::Result<String>>> List<I> {
    /// Reads these lines, as a table with the given columns if there are any.
    pub fn new(lines: I, columns: Option<Columns>) -> List<I> {
        List {
            lines: Lines::new(lines),
            has_started: false,
            has_entries: false,
            named: columns.map(Arc::new),
            header: None,
            printed: None,
            was_dashed: false,
            next_index: None,
            revision: 0,
            warnings: Warnings::default(),
        }
    }

    /// What the user should be told since the last call: what is ignored, and what may be misread.
    pub fn take_warnings(&mut self) -> Vec<String> {
        std::mem::take(&mut self.warnings.pending)
    }

    /// 0, unless some release took the lines so far for other problems. Results that are stored
    /// for a list hold only under the same revision.
    pub fn revision(&self) -> u8 {
        self.revision
    }

    fn revise_if(&mut self, is_read_otherwise: bool) {
        self.revision |= u8::from(is_read_otherwise);
    }

    /// Drops the lines above a header that are no problems.
    fn pass_over_title(&mut self) -> io::Result<()> {
        let mut top: Vec<Line> = Vec::new();
        while top.len() < TITLE_LINES
            && let Some(line) = self.lines.take()?
        {
            let is_header = Columns::of_header(&line.text).is_some();
            if is_header {
                top.retain(|line| {
                    let is_problem = Entry::new(0, Ok(line.text.clone())).draft().is_ok();
                    is_problem && rows::doubt(trimmed(&line.text)).is_none()
                });
            }
            let text = trimmed(&line.text);
            let text = opening::after_label(text).unwrap_or(text);
            let is_last = is_header || text.starts_with("/*") || opening::opening(text).is_some();
            top.push(line);
            if is_last {
                break;
            }
        }
        top.into_iter()
            .rev()
            .for_each(|line| self.lines.put_back(line));
        Ok(())
    }

    fn next_entry(&mut self) -> io::Result<Option<Entry>> {
        if !std::mem::replace(&mut self.has_started, true) {
            self.pass_over_title()?;
        }
        let mut entry = loop {
            if let Some(printed) = &mut self.printed {
                match printed.next(&mut self.lines)? {
                    Some(entry) => break entry,
                    None => self.printed = None,
                }
            }
            let Some(line) = self.lines.take()? else {
                return Ok(None);
            };
            if let Some(entry) = self.read(line)? {
                break entry;
            }
        };
        self.has_entries = true;
        if let Some(object) = entry
            .text
            .as_deref()
            .ok()
            .map(trimmed)
            .filter(|text| json::is_object(text))
        {
            let (meanings, ignored) = json::keys(object);
            self.revise_if(meanings.has_other_name);
            self.warnings.add_ignored(entry.line, "key", &ignored);
        }
        entry.columns = self.columns().cloned();
        entry.separator = self.header.as_ref().map(|header| header.separator);
        Ok(Some(entry))
    }

    /// The entry that begins on this line, unless it is a header, opens a list or holds nothing.
    fn read(&mut self, mut line: Line) -> io::Result<Option<Entry>> {
        if let Some(value) = opening::after_label(trimmed(&line.text)) {
            line.text = value.to_owned();
        }
        let text = trimmed(&line.text);
        self.revise_if(crate::has_joined_signs(text));
        if json::is_object(text) {
            return Ok(Some(Entry::new(line.number, Ok(line.text))));
        }
        if text.starts_with("/*") {
            return self.pass_over_comment(line);
        }
        if let Some(opening) = self.opening(text)? {
            line.text = text.to_owned();
            self.printed = Some(Printed::new(line, opening));
            return Ok(None);
        }
        if self.take_header(&line)? {
            return Ok(None);
        }
        if !has_content(text) {
            self.revise_if(text.starts_with('\\'));
            return Ok(None);
        }
        if cells::is_row_of_totals(&line.text) {
            self.warnings
                .add(line.number, "this row of totals is passed over");
            return Ok(None);
        }
        if !self.has_entries && self.header.is_none() && header::numbered_columns(text).is_some() {
            self.warnings.add(line.number, header::MAY_BE_HEADER);
        }
        // Under one heading, the lines are as free as under none.
        let has_open_quote = || text.matches('"').count() % 2 == 1;
        match self.columns() {
            Some(columns) if columns.count() > 1 || has_open_quote() => self.row(line).map(Some),
            _ => self.equation(line).map(Some),
        }
    }

    fn columns(&self) -> Option<&Arc<Columns>> {
        self.named
            .as_ref()
            .or(self.header.as_ref().map(|header| &header.columns))
    }

    /// Goes past `/* … */`.
    fn pass_over_comment(&mut self, first: Line) -> io::Result<Option<Entry>> {
        let (start, mut next) = (first.number, Some(first));
        while let Some(mut line) = next {
            if let Some((_, rest)) = line.text.split_once("*/") {
                line.text = rest.to_owned();
                self.lines.put_back(line);
                return Ok(None);
            }
            next = self.lines.take()?;
        }
        Ok(Some(Entry::new(
            start,
            Err("this comment is never closed".into()),
        )))
    }

    fn opening(&mut self, text: &str) -> io::Result<Option<Opening>> {
        if self.header.is_some() {
            return Ok(None);
        }
        if text == "{" && self.lines.peek()?.contains("\":") {
            return Ok(Some(Opening {
                shape: Shape::Object,
                start: 0,
            }));
        }
        Ok(opening::opening(text))
    }

    /// Says whether the line is a header, which then holds for the rows below.
    fn take_header(&mut self, line: &Line) -> io::Result<bool> {
        let header = match Columns::of_header(&line.text) {
            Some((columns, separator)) => {
                if self.named.is_none() {
                    self.revise_if(columns.meanings.has_other_name);
                    self.warnings
                        .add_ignored(line.number, "column", &columns.ignored);
                }
                Some(Header::named(
                    &line.text,
                    columns,
                    separator,
                    self.lines.peek_filled()?,
                ))
            }
            None if self.has_entries || self.header.is_some() => None,
            None if header::numbered_columns(&line.text).is_none() => None,
            None => {
                let header = Header::numbered(&line.text, self.lines.peek_filled()?);
                self.revise_if(header.is_some());
                header
            }
        };
        let is_header = header.is_some();
        if is_header {
            self.header = header;
        }
        Ok(is_header)
    }

    /// A row of a table, in which a quoted cell may run over several lines.
    fn row(&mut self, Line { number, mut text }: Line) -> io::Result<Entry> {
        if let Some(Header { separator, .. }) = self.header {
            for _ in 1..LINES_PER_ENTRY {
                let is_open = text.contains('"') && separator.split(&text).is_none();
                let more = if is_open { self.lines.take()? } else { None };
                let Some(more) = more else { break };
                text.extend(["\n", &more.text]);
            }
        }
        Ok(Entry::new(number, Ok(text)))
    }
}

impl<I: Iterator<Item = io::Result<String>>> Iterator for List<I> {
    type Item = io::Result<Entry>;

    fn next(&mut self) -> Option<io::Result<Entry>> {
        self.next_entry().transpose()
    }
}
