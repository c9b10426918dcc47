//! The output of `solve`, in each format. Every format carries the status.

mod curves;
mod prose;
mod script;
mod spreadsheet;

pub(crate) use prose::{boxes, equation, listing, reason, verdict};

use crate::document::{self, Block};
use crate::record::{Record, json_line};
use script::{GP, MAGMA, SAGE};

/// An output format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// For reading.
    Text,
    /// One object a line.
    Json,
    /// One row a solution.
    Csv,
    /// A document with the paper's boxes.
    Latex,
    /// A PARI/GP script.
    Gp,
    /// A Sage or Python script.
    Sage,
    /// A Magma script.
    Magma,
}

impl Format {
    /// What comes before the first answer.
    pub fn opening(self) -> &'static str {
        match self {
            Format::Text | Format::Json => "",
            Format::Csv => spreadsheet::HEADER,
            Format::Latex => document::LATEX_START,
            Format::Gp => GP.opening,
            Format::Sage => SAGE.opening,
            Format::Magma => MAGMA.opening,
        }
    }

    /// What comes between two answers.
    pub fn separator(self) -> &'static str {
        if self == Format::Text { "\n" } else { "" }
    }

    /// What comes after the last answer.
    pub fn closing(self) -> &'static str {
        if self == Format::Latex {
            document::LATEX_END
        } else {
            ""
        }
    }

    /// One answer.
    pub fn answer(self, record: &Record) -> Vec<u8> {
        let text = match self {
            Format::Json => {
                let mut line = Vec::new();
                record.write_json(&mut line);
                return line;
            }
            Format::Csv => return spreadsheet::answer(record),
            Format::Text => prose::as_text(record),
            Format::Latex => document::latex(&prose::as_boxes(record)),
            Format::Gp => GP.answer(record),
            Format::Sage => SAGE.answer(record),
            Format::Magma => MAGMA.answer(record),
        };
        text.into_bytes()
    }

    /// What stands in the place of a bad line of a batch.
    pub fn error(self, line: usize, error: &str) -> Vec<u8> {
        #[derive(serde::Serialize)]
        struct ErrorRecord<'a> {
            line: usize,
            error: &'a str,
        }
        let message = format!("error: line {line}: {error}");
        let text = match self {
            Format::Json => {
                let mut out = Vec::new();
                json_line(&ErrorRecord { line, error }, &mut out);
                return out;
            }
            Format::Csv => return spreadsheet::error(&message),
            Format::Text => document::text(&[Block::paragraph(message)]),
            Format::Latex => document::latex(&[Block::paragraph(message)]),
            Format::Gp => GP.error(line, error),
            Format::Sage => SAGE.error(line, error),
            Format::Magma => MAGMA.error(line, error),
        };
        text.into_bytes()
    }
}
