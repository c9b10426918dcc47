//! Numbered lines, with a look ahead.

use std::collections::VecDeque;
use std::io;

/// One problem may run over this many lines.
pub(super) const LINES_PER_ENTRY: usize = 100;

pub(super) struct Line {
    /// Counted from 1.
    pub(super) number: usize,
    pub(super) text: String,
}

pub(super) struct Lines<I> {
    source: std::iter::Fuse<std::iter::Enumerate<I>>,
    ahead: VecDeque<Line>,
}

impl<I: Iterator<Item = io::Result<String>>> Lines<I> {
    pub(super) fn new(source: I) -> Lines<I> {
        Lines {
            source: source.enumerate().fuse(),
            ahead: VecDeque::new(),
        }
    }

    pub(super) fn take(&mut self) -> io::Result<Option<Line>> {
        if let Some(line) = self.ahead.pop_front() {
            return Ok(Some(line));
        }
        let Some((index, text)) = self.source.next() else {
            return Ok(None);
        };
        Ok(Some(Line {
            number: index + 1,
            text: text?,
        }))
    }

    /// Makes this the next line.
    pub(super) fn put_back(&mut self, line: Line) {
        self.ahead.push_front(line);
    }

    /// The text of the next line, which is empty at the end.
    pub(super) fn peek(&mut self) -> io::Result<&str> {
        if self.ahead.is_empty()
            && let Some(line) = self.take()?
        {
            self.put_back(line);
        }
        Ok(self.ahead.front().map_or("", |line| &line.text))
    }

    /// The same, once the lines of nothing but empty cells have been dropped.
    pub(super) fn peek_filled(&mut self) -> io::Result<&str> {
        while let Some(line) = self.take()? {
            if line
                .text
                .contains(|c: char| !c.is_whitespace() && !",;".contains(c))
            {
                self.put_back(line);
                break;
            }
        }
        self.peek()
    }
}

/// Without spaces, a byte-order mark or the end mark of DOS.
pub(super) fn trimmed(line: &str) -> &str {
    line.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{1a}'))
}
