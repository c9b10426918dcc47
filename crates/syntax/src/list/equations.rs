//! The lines of a list that has at most one column, each with its layout taken off or put in doubt.

use super::comments::{has_content, without_comment};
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
            let is_wanted = self.columns().is_none() && self.warnings.has_room();
            let doubt = is_wanted.then(|| rows::doubt(trimmed(without_comment(&text))));
            let entry = Entry::new(number, Ok(text));
            if let Some(warning) = doubt.flatten().filter(|_| entry.draft().is_ok()) {
                self.warnings.add_doubt(number, &warning);
            }
            return Ok(entry);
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
