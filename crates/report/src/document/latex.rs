//! LaTeX that needs no package, so that any part of it can be pasted into a paper.

use super::{Block, GRID_COLUMNS, Span};

pub(crate) const LATEX_START: &str = "\\documentclass{article}\n\
    \\setlength{\\parindent}{0pt}\\setlength{\\parskip}{1ex}\n\
    \\addtolength{\\textwidth}{4cm}\\addtolength{\\oddsidemargin}{-2cm}\n\
    \\begin{document}\n\\raggedright\n\n";

pub(crate) const LATEX_END: &str = "\\end{document}\n";

/// A `tabular` cannot break across pages, so a long one is written as several.
const ROWS_PER_TABULAR: usize = 40;

pub(crate) fn latex(blocks: &[Block]) -> String {
    blocks.iter().map(block).collect()
}

fn span(span: &Span) -> String {
    match &span.latex {
        // TeX cannot measure a formula that is many pages wide.
        Some(formula) if formula.len() < 1500 => format!("${formula}$"),
        Some(_) => format!("({} characters; see the JSON)", span.width()),
        None => span.text.chars().map(escaped).collect(),
    }
}

fn escaped(c: char) -> String {
    match c {
        '#' | '$' | '%' | '&' | '_' => format!("\\{c}"),
        '{' | '}' => format!("$\\{c}$"),
        '<' | '>' | '|' | '*' => format!("${c}$"),
        '\\' => "$\\backslash$".into(),
        '^' | '~' => format!("\\{c}{{}}"),
        '[' | ']' => format!("{{{c}}}"),
        '`' | '"' => "'".into(),
        '-' => "{-}".into(),
        '±' => "$\\pm$".into(),
        '…' => "\\ldots{}".into(),
        ' '..='~' | 'à'..='ï' | 'ñ'..='ö' | 'ø'..='ý' | 'À'..='Ï' | 'Ñ'..='Ö' | 'Ø'..='Ý' | 'ß' => {
            c.into()
        }
        _ if c.is_whitespace() => " ".into(),
        // pdfLaTeX stops at a character that it has no glyph for.
        _ => format!("(U+{:04X})", u32::from(c)),
    }
}

fn line(spans: &[Span]) -> String {
    spans.iter().map(span).collect()
}

fn tabular<'a>(columns: usize, rows: impl Iterator<Item = &'a [Span]>) -> String {
    let rows = rows.map(|row| {
        let cells: Vec<String> = (0..columns).map(|i| row.get(i).map_or(String::new(), span)).collect();
        cells.join(" & ") + " \\\\ \\hline\n"
    });
    format!(
        "\\begin{{tabular}}{{|{}}}\n\\hline\n{}\\end{{tabular}}\n\n",
        "c|".repeat(columns),
        rows.collect::<String>()
    )
}

fn block(block: &Block) -> String {
    match block {
        Block::Heading(spans) => format!("\\subsection*{{{}}}\n\n", line(spans)),
        Block::Paragraph(spans) => line(spans) + "\n\n",
        Block::Table(rows) => (rows[1..].chunks(ROWS_PER_TABULAR))
            .map(|part| tabular(rows[0].len(), rows[..1].iter().chain(part).map(Vec::as_slice)))
            .collect(),
        Block::Grid(cells) => (cells.chunks(GRID_COLUMNS * ROWS_PER_TABULAR))
            .map(|part| tabular(GRID_COLUMNS.min(part.len()), part.chunks(GRID_COLUMNS)))
            .collect(),
        Block::Boxes(stacks) => {
            let boxes = stacks.iter().map(|stack| {
                let lines: Vec<String> = stack.iter().map(span).collect();
                format!("\\fbox{{\\begin{{tabular}}{{c}}{}\\end{{tabular}}}}\n", lines.join(" \\\\ "))
            });
            format!("{{\\footnotesize\\lineskip=3pt\n{}\\par}}\n\n", boxes.collect::<String>())
        }
        Block::Plot(_) => String::new(),
        Block::Section(summary, blocks) => {
            format!("\\subsubsection*{{{}}}\n\n{}", line(summary), latex(blocks))
        }
    }
}
