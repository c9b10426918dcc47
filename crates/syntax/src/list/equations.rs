//! The lines of a list that has at most one column, each with its layout taken off or put in doubt.

use super::comments::{has_content, without_comment};
use super::entry::COLUMNS_ADVICE;
use super::layout::{self, Doubt};
use super::lines::{LINES_PER_ENTRY, Line, trimmed};
use super::wrapping::{self, Sequel};
use super::{Entry, List, cells, rows};
use std::io;

fn indentation(line: &str) -> usize {
    line.len() - line.trim_start().len()
}

impl<I: Iterator<Item = io::Result<String>>> List<I> {
    /// The entry on this line, without its bullet and with the lines that it is wrapped over.
    pub(super) fn equation(&mut self, Line { number, mut text }: Line) -> io::Result<Entry> {
        let has_dash = layout::after_dash(trimmed(&text)).is_some();
        let after_bullet = layout::after_bullet(trimmed(&text));
        let is_dashed = has_dash && after_bullet.is_none();
        let was_dashed = std::mem::replace(&mut self.was_dashed, is_dashed);
        // Below a bullet, only what is indented further belongs to it.
        let margin = (has_dash || after_bullet.is_some()).then(|| indentation(&text));
        if let Some(rest) = after_bullet {
            self.revise_if(has_dash);
            text = cells::without_markup(rest).to_owned();
        }
        if !layout::is_formula(without_comment(&text)) && !text.ends_with('\\') {
            return self.numbers(number, text);
        }
        self.join_wrapped(&mut text, margin)?;
        let formula = trimmed(without_comment(&text));
        let doubt = if is_dashed {
            let is_next_dashed = layout::after_dash(trimmed(self.lines.peek_filled()?)).is_some();
            Some(layout::dash_doubt(formula, was_dashed || is_next_dashed))
        } else {
            layout::column_doubt(formula.trim_matches(['"', '\'']))
        };
        let entry = Entry::new(number, Ok(text));
        // A line that is refused in any case keeps its own error, and needs no warning.
        match doubt {
            Some(Doubt::Grave(cause)) if entry.draft().is_ok() => {
                return Ok(Entry::new(number, Err(cause)));
            }
            Some(Doubt::Slight(warning)) if self.warnings.has_room() && entry.draft().is_ok() => {
                self.warnings.add_doubt(number, &warning);
            }
            _ => {}
        }
        Ok(entry)
    }

    /// A line with no formula. Under no header, a row of numbers that is no cubic is in doubt.
    fn numbers(&mut self, number: usize, text: String) -> io::Result<Entry> {
        let row = trimmed(without_comment(&text));
        let Some(warning) = rows::doubt(row).filter(|_| self.columns().is_none()) else {
            return Ok(Entry::new(number, Ok(text)));
        };
        let below = rows::possible_index(trimmed(without_comment(self.lines.peek_filled()?)));
        let is_in_turn = |&index: &u64| {
            self.next_index == Some(index) || (index <= 1 && below == Some(index + 1))
        };
        self.next_index = rows::possible_index(row)
            .filter(is_in_turn)
            .map(|index| index + 1);
        if self.next_index.is_some() {
            let cause = format!(
                "the first column could number the rows; if it does, {COLUMNS_ADVICE} _,a,b,c,d; if not, put the header form above the rows"
            );
            return Ok(Entry::new(number, Err(cause)));
        }
        let entry = Entry::new(number, Ok(text));
        if self.warnings.has_room() && entry.draft().is_ok() {
            self.warnings.add_doubt(number, &warning);
        }
        Ok(entry)
    }

    fn join_wrapped(&mut self, text: &mut String, margin: Option<usize>) -> io::Result<()> {
        for _ in 1..LINES_PER_ENTRY {
            let Some(next) = self.lines.take()? else {
                break;
            };
            let [above, below] = [&*text, &next.text].map(|line| without_comment(line).trim());
            let is_within_margin = margin.is_none_or(|margin| indentation(&next.text) > margin);
            let sequel = is_within_margin.then(|| wrapping::sequel(above, below));
            match sequel.filter(|sequel| *sequel != Sequel::Apart && has_content(below)) {
                Some(Sequel::Rest) => {
                    *text = wrapping::joined(above, below);
                    self.warnings.add_doubt(next.number, "this is read as the rest of the line above");
                    self.revise_if(true);
                    continue;
                }
                Some(_) => self.warnings.add_doubt(
                    next.number,
                    "this is read by itself, but could be the rest of the line above; if so, join them",
                ),
                None => {}
            }
            self.lines.put_back(next);
            break;
        }
        Ok(())
    }
}
