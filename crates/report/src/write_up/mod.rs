//! The section of a paper on one problem: the theorem, its proof and the references, in plain LaTeX.
//!
//! Only numbers are put into the prose here. Whatever a user typed goes through `document`.

mod any_degree;
mod proofs;
mod references;

use crate::answers;
use crate::document::{Block, LATEX_END, Span, latex};
use crate::record::{Record, SolutionRecord};
use crate::words::wording::{counted, joined};
use proofs::proofs;
use thue_mahler_algebra::Notation;
use thue_mahler_reply::Reply;
use thue_mahler_solver::Status;
use thue_mahler_syntax::letter;

const START: &str = "\\documentclass{article}\n\
    \\addtolength{\\textwidth}{3cm}\\addtolength{\\oddsidemargin}{-1.5cm}\n\
    \\newtheorem{theorem}{Theorem}\n\\begin{document}\n\\sloppy\n\n";

/// About how many characters fit across the page in the table of solutions.
const TABLE_WIDTH: usize = 92;

/// A table cannot break across pages, and this many rows fit below the theorem.
const TABLE_ROWS: usize = 36;

/// A document that states what the reply shows, and proves it if it is complete.
pub fn write_up(reply: &Reply) -> String {
    let record = Record::from(reply.clone());
    let mut body = statement(reply, &record) + &solutions(&record);
    if reply.status() == Status::Complete {
        body += "\\noindent\\emph{Proof.} ";
        body += &proofs(reply);
        body += &format!(
            "Each solution was verified in exact arithmetic. The computations were made with \\texttt{{thue-mahler}} {}.\\hfill\\framebox[0.7em]{{\\rule{{0pt}}{{0.3ex}}}}\n\n",
            env!("CARGO_PKG_VERSION")
        );
    }
    body += &references::bibliography(&body);
    format!("{START}{body}{LATEX_END}")
}

fn inline(span: impl Into<Span>) -> String {
    latex(&[Block::paragraph(span)]).trim_end().into()
}

fn centred(table: Block) -> String {
    format!(
        "\\begin{{center}}\\small\\renewcommand{{\\arraystretch}}{{1.2}}\n{}\\end{{center}}\n\n",
        latex(&[table])
    )
}

fn statement(reply: &Reply, record: &Record) -> String {
    let equation = inline(Span::equation(&record.equation));
    let count = counted(record.solutions.len(), "solution");
    let noun = match reply.problem.is_inequality() {
        true => "inequality",
        false => "equation",
    };
    let heading = format!("\\section*{{The {noun} {equation}}}\n\n");
    if reply.status() != Status::Complete {
        let version = env!("CARGO_PKG_VERSION");
        let reason = latex(&[Block::Paragraph(answers::reason(record))]);
        return format!(
            "{heading}This {noun} is \\textbf{{not solved completely}}. The program \\texttt{{thue-mahler}} {version} finds {count}. {reason}"
        );
    }
    let claim = match record.solutions.len() {
        0 => "has no solution".into(),
        _ => format!("has{} exactly the {count} listed below", equivalence(reply)),
    };
    let mut remarks = String::new();
    if !record.assumptions.is_empty() {
        remarks += &format!(
            " It is assumed that {}.",
            record
                .assumptions
                .join("; and that ")
                .replace("the generalised Riemann hypothesis (GRH)", "GRH holds")
        );
    }
    format!(
        "{heading}\\begin{{theorem}}\nIn {}, the {noun} {equation} {claim}.{}\n\\end{{theorem}}\n\n",
        domain(reply),
        inline(remarks)
    )
}

/// What the letters range over in the theorem.
fn domain(reply: &Reply) -> String {
    let (problem, is_positive) = (&reply.problem, reply.selection.positive);
    if problem.is_unit_sum() {
        return format!(
            "coprime positive integers whose prime factors are among ${}$",
            joined(problem.primes(), ", \\allowbreak ")
        );
    }
    let coprime = if problem.is_coprime() { "coprime " } else { "" };
    let positive = if is_positive { "positive " } else { "" };
    let has_exponents = !problem.primes().is_empty();
    // Primes that were given apart from the text have no letters for `positive` to restrict.
    let exponents = match &problem.letters()[problem.letters().len() - problem.exponent_count()..] {
        _ if !has_exponents => String::new(),
        typed @ [_, ..] if is_positive => {
            let names = typed.iter().map(|name| letter(name, Notation::Latex));
            format!(
                " and non-negative exponents, with ${} > 0$",
                joined(names, ", ")
            )
        }
        _ => " and non-negative exponents".into(),
    };
    format!("{coprime}{positive}integers{exponents}")
}

/// Up to what the solutions are counted, between commas.
fn equivalence(reply: &Reply) -> String {
    let (problem, selection) = (&reply.problem, reply.selection);
    let changes = [
        (problem.is_unit_sum(), "the order of the summands"),
        (
            problem.lists_one_sign() && !selection.positive,
            "the sign of the point",
        ),
        (selection.up_to_symmetry, "its symmetries"),
    ];
    let named: Vec<&str> = changes
        .into_iter()
        .filter_map(|(applies, name)| applies.then_some(name))
        .collect();
    match named.is_empty() {
        true => String::new(),
        false => format!(", up to {},", named.join(" and ")),
    }
}

/// The solutions, in as many columns side by side as fit.
fn solutions(record: &Record) -> String {
    if record.solutions.is_empty() {
        return String::new();
    }
    let letters = record.letters();
    let shows_value = !record.primes.is_empty() && record.solutions[0].unknowns.is_none();
    let mut header: Vec<Span> = letters
        .iter()
        .map(|name| Span::math(|notation| letter(name, notation)))
        .collect();
    header.extend(shows_value.then(|| "value".into()));
    let cells = |s: &SolutionRecord| -> Vec<Span> {
        let value = shows_value.then(|| Span::math(|notation| record.factored(s, notation)));
        s.values()
            .into_iter()
            .take(letters.len())
            .map(Span::number)
            .chain(value)
            .collect()
    };
    let entries: Vec<Vec<Span>> = record.solutions.iter().map(cells).collect();
    let (mut tables, mut rest) = (String::new(), &entries[..]);
    while !rest.is_empty() {
        // Later solutions are wider, so each table has as many columns as its own entries allow.
        let part = |across: usize| &rest[..rest.len().min(across * TABLE_ROWS)];
        let fits = |&across: &usize| across * width(part(across)) <= TABLE_WIDTH;
        let across = (2..=rest.len().div_ceil(8).min(8))
            .rev()
            .find(fits)
            .unwrap_or(1);
        tables += &side_by_side(&header, part(across), across);
        rest = &rest[part(across).len()..];
    }
    tables
}

/// In characters. Factors are set more tightly than they are typed, and each column has margins.
fn width(entries: &[Vec<Span>]) -> usize {
    let of_column = |i: usize| {
        let of_entry = |entry: &Vec<Span>| entry[i].text.replace([' ', '^'], "").len();
        entries.iter().map(of_entry).max().unwrap_or(0) + 3
    };
    (0..entries[0].len()).map(of_column).sum()
}

/// One table, whose entries run down each of `across` groups of columns in turn.
fn side_by_side(header: &[Span], entries: &[Vec<Span>], across: usize) -> String {
    let cells = |entry: &[Span]| joined(entry.iter().cloned().map(inline), " & ");
    let down = entries.len().div_ceil(across);
    let across = entries.len().div_ceil(down);
    let row = |i: usize| {
        joined(
            entries
                .iter()
                .skip(i)
                .step_by(down)
                .map(|entry| cells(entry)),
            " & ",
        )
    };
    format!(
        "\\begin{{center}}\\small\n\\begin{{tabular}}{{{}}}\n{} \\\\ \\hline\n{}\n\\end{{tabular}}\n\\end{{center}}\n\n",
        vec!["r".repeat(header.len()); across].join("|"),
        vec![cells(header); across].join(" & "),
        joined((0..down).map(row), " \\\\\n")
    )
}
