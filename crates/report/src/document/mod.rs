//! A document for people, before it takes a format.

mod latex;
mod markdown;
mod text;

pub(crate) use latex::{LATEX_END, LATEX_START, latex};
pub(crate) use markdown::markdown;
pub(crate) use text::{aligned, text};

use serde::Serialize;
use thue_mahler_algebra::Notation;
use thue_mahler_ingest::Label;
use thue_mahler_syntax::Draft;

/// A run of text. Only `latex` is trusted as markup, and it is made from numbers and letters alone.
#[derive(Clone, Debug, Default, Serialize)]
pub(crate) struct Span {
    pub(crate) text: String,
    #[serde(skip)]
    latex: Option<String>,
    /// With raised exponents, for the web page.
    typeset: Option<String>,
    link: Option<String>,
    /// Marks a figure that is not proved.
    unproved: bool,
}

impl Span {
    pub(crate) fn math(write: impl Fn(Notation) -> String) -> Span {
        let [latex, typeset] = [Notation::Latex, Notation::Unicode].map(&write).map(Some);
        Span {
            latex,
            typeset,
            ..write(Notation::Plain).into()
        }
    }

    /// A problem, from its echo.
    pub(crate) fn equation(echo: &str) -> Span {
        match Draft::parse(echo).and_then(Draft::outline) {
            Ok(problem) => Span {
                text: echo.into(),
                ..Span::math(|notation| problem.written(notation))
            },
            Err(_) => echo.into(),
        }
    }

    pub(crate) fn number(n: impl ToString) -> Span {
        let text = n.to_string();
        Span::math(|_| text.clone())
    }

    /// A Cremona label, linked to the LMFDB.
    pub(crate) fn curve(label: Option<Label>) -> Span {
        let link = label.map(|label| format!("https://www.lmfdb.org/EllipticCurve/Q/{label}/"));
        Span {
            link,
            ..label.map_or("-".into(), |label| label.to_string()).into()
        }
    }

    /// A figure followed by its mark, if it has one.
    pub(crate) fn marked(figure: impl std::fmt::Display, mark: &str) -> Span {
        Span {
            unproved: !mark.is_empty(),
            ..format!("{figure}{mark}").into()
        }
    }

    /// Plain text, cut so that each of the formulas is set as one wherever it occurs.
    pub(crate) fn with_formulas(text: &str, formulas: &[Span]) -> Vec<Span> {
        let Some((formula, others)) = formulas.split_first() else {
            return vec![text.into()];
        };
        let between = text
            .split(&formula.text)
            .map(|piece| Span::with_formulas(piece, others));
        between.collect::<Vec<_>>().join(formula)
    }

    fn width(&self) -> usize {
        self.text.chars().count()
    }
}

impl From<String> for Span {
    fn from(text: String) -> Span {
        Span {
            text,
            ..Span::default()
        }
    }
}

impl From<&str> for Span {
    fn from(text: &str) -> Span {
        text.to_owned().into()
    }
}

#[derive(Clone, Debug, Serialize)]
#[serde(tag = "kind", content = "content", rename_all = "lowercase")]
pub(crate) enum Block {
    Heading(Vec<Span>),
    Paragraph(Vec<Span>),
    /// The first row is the header.
    Table(Vec<Vec<Span>>),
    /// Short entries, laid out in as many columns as fit.
    Grid(Vec<Span>),
    /// The paper's boxes, each a stack of lines.
    Boxes(Vec<Vec<Span>>),
    /// An SVG picture that we drew. Only HTML shows it.
    Plot(String),
    /// Blocks under a summary, which HTML folds away.
    Section(Vec<Span>, Vec<Block>),
}

impl Block {
    pub(crate) fn paragraph(text: impl Into<Span>) -> Block {
        Block::Paragraph(vec![text.into()])
    }

    pub(crate) fn table(header: &[&str], rows: impl IntoIterator<Item = Vec<Span>>) -> Block {
        let header = header.iter().map(|&title| title.into()).collect();
        Block::Table([header].into_iter().chain(rows).collect())
    }
}

/// The paper's grids have nine columns.
const GRID_COLUMNS: usize = 9;
