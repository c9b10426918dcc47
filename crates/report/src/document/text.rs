//! Plain text.

use super::{Block, GRID_COLUMNS, Span};

const WIDTH: usize = 100;

pub(crate) fn text(blocks: &[Block]) -> String {
    let parts: Vec<String> = blocks
        .iter()
        .map(block)
        .filter(|part| !part.is_empty())
        .collect();
    parts.join("\n")
}

fn line(spans: &[Span]) -> String {
    spans
        .iter()
        .map(|span| span.text.replace(char::is_control, " "))
        .collect::<String>()
        + "\n"
}

fn block(block: &Block) -> String {
    match block {
        Block::Heading(spans) => {
            line(spans)
                + &"=".repeat(spans.iter().map(Span::width).sum::<usize>().min(WIDTH))
                + "\n"
        }
        Block::Paragraph(spans) => line(spans),
        Block::Table(rows) => aligned(rows.iter()),
        Block::Grid(cells) => aligned(cells.chunks(GRID_COLUMNS)),
        Block::Boxes(stacks) => boxes(stacks),
        Block::Plot(_) => String::new(),
        Block::Section(summary, blocks) => line(summary) + "\n" + &text(blocks),
    }
}

/// `format!` limits its widths, and numbers can be longer.
fn padded(span: &Span, width: usize, to_the_right: bool) -> String {
    let spaces = " ".repeat(width - span.width());
    if to_the_right {
        spaces + &span.text
    } else {
        span.text.clone() + &spaces
    }
}

/// Columns of integers go to the right, and others to the left. The rows are gone through twice, so
/// that they need not be kept.
pub(crate) fn aligned(rows: impl Iterator<Item: AsRef<[Span]>> + Clone) -> String {
    let is_integer = |span: &Span| {
        span.text
            .bytes()
            .all(|byte| byte.is_ascii_digit() || b"-,*?!".contains(&byte))
    };
    // The width of each, and whether it goes to the right. The first row says how many there are.
    let mut columns: Vec<(usize, bool)> = Vec::new();
    for (number, row) in rows.clone().enumerate() {
        let row = row.as_ref();
        if number == 0 {
            columns.extend(row.iter().map(|span| (span.width(), false)));
            continue;
        } else if number == 1 {
            columns.iter_mut().for_each(|(_, right)| *right = true);
        }
        for (span, (width, right)) in row.iter().zip(&mut columns) {
            *width = span.width().max(*width);
            *right &= is_integer(span);
        }
    }
    let lines = rows.map(|row| {
        let cells = row
            .as_ref()
            .iter()
            .zip(&columns)
            .map(|(span, &(width, right))| "  ".to_owned() + &padded(span, width, right));
        cells.collect::<String>().trim_end().to_owned() + "\n"
    });
    lines.collect()
}

fn boxes(stacks: &[Vec<Span>]) -> String {
    let width = stacks.iter().flatten().map(Span::width).max().unwrap_or(0);
    let mut out = String::new();
    for row in stacks.chunks((WIDTH / (width + 3)).max(1)) {
        let rule = format!("+{}", "-".repeat(width + 2)).repeat(row.len()) + "+\n";
        if out.is_empty() {
            out += &rule;
        }
        for i in 0..row[0].len() {
            out.extend(
                row.iter()
                    .map(|stack| format!("| {} ", padded(&stack[i], width, false))),
            );
            out += "|\n";
        }
        out += &rule;
    }
    out
}
