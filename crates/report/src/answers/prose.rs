//! An answer as a document.

use crate::document::{self, Block, Span};
use crate::record::{Record, SolutionRecord};
use crate::words::lettering::Lettering;
use crate::words::wording::{counted, joined, listed, short_height};
use thue_mahler_algebra::{Effort, Factorisation, Int, Notation, homogeneous};
use thue_mahler_syntax::letter;

pub(crate) fn equation(record: &Record) -> Span {
    Span::equation(&record.equation)
}

/// The equations of a problem that was respelt. The record has them in the x and y of its
/// solutions, which may be letters that the user has taken.
fn auxiliary_equations(record: &Record) -> Vec<Span> {
    let relettered = |number: usize, stored: &str| {
        let problem = record.problem()?;
        let equation = problem.equations().get(number)?;
        (equation.to_string() == stored)
            .then(|| Span::math(|notation| Lettering::of(problem).equation(equation, notation)))
    };
    // A curve has many, which only `explain` shows.
    let shown = record.parts.iter().filter(|_| !record.is_on_curves());
    let parts = shown.map(|part| &part.equation).enumerate();
    parts
        .map(|(number, stored)| {
            relettered(number, stored).unwrap_or_else(|| Span::equation(stored))
        })
        .collect()
}

/// The verdict's sentence, with its letters set as mathematics.
pub(crate) fn reason(record: &Record) -> Vec<Span> {
    let mut formulas = auxiliary_equations(record);
    // One equation may be the start of another.
    formulas.sort_by_key(|formula| std::cmp::Reverse(formula.text.len()));
    if let Some(lettering) = record.problem().map(Lettering::of) {
        formulas.push(Span::math(|notation| lettering.height(notation)));
        formulas.push(Span::math(|notation| lettering.both_signs(notation)));
        formulas.extend(lettering.size_of_abscissa());
    }
    Span::with_formulas(&record.reason, &formulas)
}

/// The count and the verdict, and then what that rests on.
pub(crate) fn verdict(record: &Record) -> Vec<Block> {
    let count = counted(record.solutions.len(), "solution");
    let opening = format!("{count}, {}. ", record.status).into();
    let mut blocks = vec![Block::Paragraph([vec![opening], reason(record)].concat())];
    if record.parts.len() > 1 && !record.is_on_curves() {
        let parts = record.parts.iter().zip(auxiliary_equations(record));
        let rows = parts.map(|(part, equation)| {
            let proof = part.proof.as_deref().unwrap_or("-");
            vec![equation, part.status.to_string().into(), proof.into()]
        });
        let heading = if record.is_cubic() {
            "cubic equation"
        } else {
            "equation"
        };
        blocks.push(Block::table(&[heading, "status", "proof"], rows));
    }
    if !record.theorems.is_empty() {
        blocks.push(Block::paragraph(format!(
            "Rests on: {}.",
            record.theorems.join("; ")
        )));
    }
    if !record.assumptions.is_empty() {
        blocks.push(Block::paragraph(format!(
            "Assumed: {}.",
            record.assumptions.join("; ")
        )));
    }
    if let Some(height) = &record.cross_checked_to {
        let height = short_height(&height.0);
        blocks.push(Block::paragraph(format!(
            "Cross-check passed: {} agree wherever they apply. The search went to height {height}.",
            listed(&record.cross_checked_by)
        )));
    }
    blocks
}

fn curve(solution: &SolutionRecord) -> Span {
    Span::curve(solution.curve.as_ref().map(|label| label.0))
}

/// How many of the value, its factors, the curve and its conductor are shown. They belong to the
/// equation that was solved, so a problem that was respelt shows none.
fn detail_count(record: &Record) -> usize {
    if record.is_respelt() {
        0
    } else if record.is_cubic() {
        4
    } else {
        1 + usize::from(!record.is_inequality())
    }
}

/// The solutions in the user's letters.
fn solution_table(record: &Record) -> String {
    let letters = record.letters();
    let mut header: Vec<Span> = letters
        .iter()
        .map(|name| letter(name, Notation::Plain).into())
        .collect();
    let details = detail_count(record);
    let headings = ["value", "factored", "curve", "conductor"].map(Span::from);
    header.extend(headings.into_iter().take(details));
    let row = |s: &SolutionRecord| {
        let values = s.values().into_iter().take(letters.len());
        let mut row: Vec<String> = values.map(Int::to_string).collect();
        if details > 0 {
            let cells = [
                s.value.to_string(),
                record.factored(s, Notation::Plain),
                s.curve.as_ref().map_or("-".into(), ToString::to_string),
                s.conductor.as_ref().map_or("-".into(), ToString::to_string),
            ];
            row.extend(cells.into_iter().take(details));
        }
        row.into_iter().map(Span::from).collect()
    };
    document::aligned([header].into_iter().chain(record.solutions.iter().map(row)))
}

/// The echo keeps its denominators and the sides of its terms, and the values do not.
fn note_on_values(record: &Record) -> Option<Block> {
    let is_echoed_as_typed = record.solutions[0].unknowns.is_some() || record.is_inequality();
    if record.is_respelt() || !is_echoed_as_typed {
        return None;
    }
    let letters = record.letters();
    let y = if record.has_one_unknown() {
        ""
    } else {
        &letters[1]
    };
    let left = homogeneous(&record.coefficients(), [&letters[0], y], Notation::Plain);
    let starts = [format!("{left} ="), format!("|{left}|")];
    let is_as_typed = starts
        .iter()
        .any(|start| record.equation.starts_with(start));
    (!is_as_typed).then(|| Block::paragraph(format!("The value is that of {left}.")))
}

/// Some solutions in a line: `(u, v) = (1, 2), (3, 4)`, or `n = 1, 3`.
pub(crate) fn listing(record: &Record, solutions: &[&SolutionRecord]) -> Vec<Span> {
    let letters = record.letters();
    let tuple = |items: Vec<String>| match &items[..] {
        [only] => only.clone(),
        _ => format!("({})", items.join(", ")),
    };
    let names = |notation| tuple(letters.iter().map(|name| letter(name, notation)).collect());
    let values = solutions.iter().map(|s| {
        let values = s.values().into_iter().take(letters.len());
        tuple(values.map(Int::to_string).collect())
    });
    vec![
        Span::math(names),
        format!(" = {}", joined(values, ", ")).into(),
    ]
}

pub(super) fn as_text(record: &Record) -> String {
    let mut parts = vec![document::text(&[Block::paragraph(
        record.equation.as_str(),
    )])];
    let mut ending = Vec::new();
    if !record.solutions.is_empty() {
        parts.push(solution_table(record));
        ending.extend(note_on_values(record));
    }
    ending.extend(verdict(record));
    parts.push(document::text(&ending));
    parts.join("\n")
}

/// The paper's boxes: the point, the value, its factors, the curve, and the conductor's factors.
pub(crate) fn boxes<'a>(
    record: &Record,
    solutions: impl Iterator<Item = &'a SolutionRecord>,
) -> Block {
    let letters = record.letters();
    let details = detail_count(record);
    let stack = |s: &SolutionRecord| {
        let assignments = |notation| {
            let pairs = letters
                .iter()
                .zip(s.values())
                .map(|(name, value)| format!("{} = {value}", letter(name, notation)));
            pairs.collect::<Vec<_>>().join(", ")
        };
        if record.is_respelt() {
            return vec![Span::math(assignments)];
        }
        let conductor = s
            .conductor
            .as_ref()
            .filter(|n| n.0 > Int::ZERO)
            .map(|n| Factorisation::of(&n.0, Effort::Brief));
        let mut lines = vec![
            if s.unknowns.is_none() && letters == ["x", "y"] {
                Span::number(format!("({}, {})", s.x, s.y))
            } else {
                Span::math(assignments)
            },
            Span::number(&s.value),
            Span::math(|notation| record.factored(s, notation)),
            curve(s),
            conductor.map_or("-".into(), |factors| {
                Span::math(|notation| factors.written(notation))
            }),
        ];
        lines.truncate(1 + details);
        lines
    };
    Block::Boxes(solutions.map(stack).collect())
}

pub(super) fn as_boxes(record: &Record) -> Vec<Block> {
    let mut blocks = vec![Block::Heading(vec![equation(record)])];
    blocks.extend(verdict(record));
    blocks.push(boxes(record, record.solutions.iter()));
    blocks
}
