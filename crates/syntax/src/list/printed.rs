//! The items of a printed list, one at a time, however they are spread over lines.

use super::comments::is_comment;
use super::entry::Entry;
use super::layout::is_formula;
use super::lines::{LINES_PER_ENTRY, Line, Lines};
use super::opening::{Opening, Shape, is_ending};
use super::text;
use std::io;

/// A list that has been opened.
pub(super) struct Printed {
    shape: Shape,
    first_line: usize,
    line: Line,
    /// How many bytes of the line have been read.
    position: usize,
    /// The line on which the last item began, and how many began there.
    last_place: (usize, usize),
    state: State,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Open,
    /// The rest of the line has yet to be checked.
    Closed,
    Done,
}

/// The item that is being read.
#[derive(Default)]
struct Item {
    text: String,
    line: usize,
    /// The brackets that are open in it.
    brackets: Vec<char>,
    quote: Option<char>,
    is_escaped: bool,
}

impl Item {
    fn is_at_top(&self) -> bool {
        self.brackets.is_empty() && self.quote.is_none()
    }

    /// `<` and `'` open something only here.
    fn expects_value(&self) -> bool {
        let before = self.text.trim_end();
        before.is_empty() || before.ends_with([',', '[', '(', '<'])
    }

    fn push(&mut self, c: char) {
        match (self.quote, c) {
            (Some(_), _) if self.is_escaped => self.is_escaped = false,
            (Some(_), '\\') => self.is_escaped = true,
            (Some(quote), _) if c == quote || c == '\n' => self.quote = None,
            (Some(_), _) => {}
            (None, '"') => self.quote = Some(c),
            (None, '\'') if self.expects_value() => self.quote = Some(c),
            (None, '[' | '(' | '{') => self.brackets.push(c),
            (None, '<') if self.expects_value() => self.brackets.push(c),
            (None, '>') => _ = self.brackets.pop_if(|open| *open == '<'),
            (None, ']' | ')' | '}') => _ = self.brackets.pop(),
            (None, _) => {}
        }
        self.text.push(c);
    }

    /// Whether `next` begins another item with no comma between, as NumPy prints them.
    fn ends_before(&self, next: char) -> bool {
        if !matches!(next, '[' | '.' | '\'' | '"') {
            return false;
        }
        let text = self.text.trim_end();
        let is_row = text.starts_with('[') && text.ends_with(']') && !is_formula(text);
        is_row || text == "..." || text::unquoted(text).is_some()
    }
}

impl Printed {
    pub(super) fn new(line: Line, opening: Opening) -> Printed {
        Printed {
            shape: opening.shape,
            first_line: line.number,
            line,
            position: opening.start,
            last_place: (0, 0),
            state: State::Open,
        }
    }

    /// The next item, or a fault of the list itself.
    pub(super) fn next<I>(&mut self, lines: &mut Lines<I>) -> io::Result<Option<Entry>>
    where
        I: Iterator<Item = io::Result<String>>,
    {
        let mut item = Item::default();
        while self.state == State::Open {
            if self.read_into(&mut item) {
                if !item.text.is_empty() {
                    return Ok(Some(self.entry(item)));
                }
                continue;
            }
            let is_endless =
                !item.text.is_empty() && self.line.number - item.line >= LINES_PER_ENTRY;
            let next = if is_endless { None } else { lines.take()? };
            let Some(line) = next else {
                let start = if item.text.is_empty() {
                    self.line.number
                } else {
                    item.line
                };
                let cause = format!(
                    "a bracket is never closed in what opens on line {}, so the text from here to line {} is not read{}",
                    self.first_line,
                    self.line.number,
                    if item.text.is_empty() {
                        ", and items may be missing"
                    } else {
                        ""
                    },
                );
                return Ok(Some(self.fault(start, text::cause(&item.text, cause))));
            };
            match item.text.strip_suffix('\\') {
                Some(broken_number) => item.text.truncate(broken_number.len()),
                None if item.text.is_empty() => {}
                None => item.push('\n'),
            }
            (self.line, self.position) = (line, 0);
        }
        if self.state == State::Closed && !is_ending(&self.line.text[self.position..]) {
            let cause = "more text follows the end of the list, and is not read";
            return Ok(Some(self.fault(self.line.number, cause.into())));
        }
        Ok(None)
    }

    /// Reads on in the line, and says whether the item has ended.
    fn read_into(&mut self, item: &mut Item) -> bool {
        while let Some(c) = self.line.text[self.position..].chars().next() {
            let rest = &self.line.text[self.position..];
            if item.quote.is_none() && begins_comment(rest, &item.text) {
                return false;
            }
            if item.is_at_top() && self.shape == Shape::Sequence && item.ends_before(c) {
                return true;
            }
            self.position += c.len_utf8();
            if item.is_at_top() {
                match c {
                    ']' | ')' | '}' => {
                        self.state = State::Closed;
                        return true;
                    }
                    '*' if rest.starts_with("*]") => continue,
                    '@' if rest.starts_with("@}") => continue,
                    ';' => return true,
                    ',' if self.shape == Shape::Sequence => return true,
                    _ if item.text.is_empty() && c.is_whitespace() => continue,
                    _ if item.text.is_empty() => item.line = self.line.number,
                    _ => {}
                }
            }
            item.push(c);
            if self.shape == Shape::Object && item.is_at_top() {
                self.state = State::Closed;
                return true;
            }
        }
        false
    }

    fn entry(&mut self, item: Item) -> Entry {
        let (last_line, count) = self.last_place;
        let place = if item.line == last_line { count + 1 } else { 1 };
        self.last_place = (item.line, place);
        let text = item.text.trim_end();
        let text = match text::unquoted(text) {
            _ if self.shape == Shape::Matrix => format!("[{text}]"),
            Some(inner) => {
                serde_json::from_str(text).unwrap_or_else(|_| inner.replace("\\\\", "\\"))
            }
            None => text.to_owned(),
        };
        Entry {
            item: (self.shape != Shape::Object).then_some(place),
            ..Entry::new(item.line, Ok(text))
        }
    }

    fn fault(&mut self, line: usize, cause: String) -> Entry {
        self.state = State::Done;
        Entry::new(line, Err(cause))
    }
}

/// Within an item, `//` may be Python's division, so a comment must stand after a whole value.
fn begins_comment(rest: &str, item: &str) -> bool {
    is_comment(rest)
        && (!rest.starts_with("//")
            || !rest[2..]
                .trim_start()
                .starts_with(|c: char| c.is_ascii_digit() || c == '(')
            || item.trim_end().is_empty()
            || item.trim_end().ends_with([',', ']']))
}
