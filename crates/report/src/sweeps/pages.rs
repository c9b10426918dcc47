//! A sweep's digest as documents: its grids, its boxes, and its part of the web page.

use super::Presentation;
use super::digest::Digest;
use super::series::Series;
use crate::answers;
use crate::document::{Block, Span};
use crate::record::{Outcome, Record, SolutionRecord};
use crate::words::wording::{counted, grouped, set};

/// The web page shows less than the files do, so that it stays small.
pub(super) const FORMS_ON_PAGE: usize = 4;
const ROWS_ON_PAGE: usize = 100;
pub(super) const CELLS_ON_PAGE: usize = 720;
const SOLUTIONS_ON_PAGE: usize = 1000;
const NEW_SOLUTIONS_ON_PAGE: usize = 200;

const CELLS_ON_SCREEN: u64 = 99;

pub(super) const LEGEND: &str = "Not proved: * marks a count that is bounded (searched up to a height), \
    ? one that is partial, and ! a cell that was skipped or failed.";

const WITHOUT_LETTERS: &str = "Counts alone keep no letters, so every form is written in x and y.";

fn summary(sweep: &Presentation, digest: &Digest) -> Vec<Block> {
    let totals = &digest.totals;
    let mut blocks: Vec<Block> = sweep
        .title
        .iter()
        .map(|title| Block::paragraph(title.as_str()))
        .collect();
    blocks.push(Block::paragraph(format!("{totals}.")));
    blocks.extend((!totals.are_all_complete()).then(|| Block::paragraph(LEGEND)));
    blocks.extend((!sweep.has_solutions).then(|| Block::paragraph(WITHOUT_LETTERS)));
    blocks
}

fn titled(sweep: &Presentation, digest: &Digest) -> Vec<Block> {
    [
        vec![Block::Heading(vec![sweep.name.as_str().into()])],
        summary(sweep, digest),
    ]
    .concat()
}

/// Says so when only the first of something is shown.
pub(super) fn cut(shown: usize, all: u64, things: &str, file: &str) -> Option<Block> {
    let note = || {
        format!(
            "Shown: the first {} of {} {things}. All are in {file}.",
            grouped(shown as u64),
            grouped(all)
        )
    };
    ((shown as u64) < all).then(|| Block::paragraph(note()))
}

fn cell_table(digest: &Digest, most: usize) -> Vec<Block> {
    let rows = &digest.rows[..digest.rows.len().min(most)];
    // Curves have no multiplier, and seldom primes.
    let header = ["form", "multiplier", "S", "solutions", "status"];
    let is_used = |column: &usize| {
        let is_blank = |row: &Vec<Span>| ["", "{}"].contains(&row[*column].text.as_str());
        ![1, 2].contains(column)
            || !rows
                .iter()
                .all(|row| row[1].text.is_empty() && is_blank(row))
    };
    let columns = Vec::from_iter((0..header.len()).filter(is_used));
    let table = Block::table(
        &Vec::from_iter(columns.iter().map(|&i| header[i])),
        rows.iter()
            .map(|row| columns.iter().map(|&i| row[i].clone()).collect()),
    );
    [table]
        .into_iter()
        .chain(cut(
            rows.len(),
            digest.totals.cells(),
            "cells",
            "counts.csv",
        ))
        .collect()
}

fn series_title(series: &Series) -> Vec<Span> {
    let multiplier = if matches!(series.multiplier.as_str(), "1" | "") {
        String::new()
    } else {
        format!(", multiplier {}", series.multiplier)
    };
    let primes = set(series.base.iter().map(u64::to_string).chain(["p".into()]));
    vec![
        series.form.clone(),
        format!("{multiplier}, S = {primes}").into(),
    ]
}

fn grid(sweep: &Presentation, series: &Series, most: usize) -> Vec<Block> {
    let [offset, step] = sweep.grid;
    let meaning = match sweep.grid {
        [0, 1] => "m is the number of solutions".to_owned(),
        _ => format!("there are {offset} + {step}m solutions"),
    };
    let mut misfits = "";
    let cells = series
        .cells
        .iter()
        .take(most)
        .map(|&(p, solutions, outcome)| {
            let m = match solutions
                .checked_sub(offset)
                .filter(|rest| rest.is_multiple_of(step))
            {
                _ if !outcome.has_count() => String::new(),
                Some(rest) => (rest / step).to_string(),
                None => {
                    misfits = " A number of solutions of another shape stands in brackets.";
                    format!("({solutions})")
                }
            };
            Span::marked(format!("{p}:{m}"), outcome.mark())
        });
    let cells: Vec<Span> = cells.collect();
    let cut = cut(cells.len(), series.cell_count, "cells", "counts.csv");
    [
        Block::paragraph(format!("Entries are p:m, where {meaning}.{misfits}")),
        Block::Grid(cells),
    ]
    .into_iter()
    .chain(cut)
    .collect()
}

fn exceptional_primes(series: &Series, most: usize) -> Vec<Block> {
    let shown = &series.exceptional[..series.exceptional.len().min(most)];
    let (count, is_proved) = series.base_solutions;
    let count = counted(
        count,
        if series.base.is_empty() {
            "coprime solution"
        } else {
            "solution"
        },
    );
    let base = format!(
        "S0 = {} has {}{count}.",
        set(&series.base),
        if is_proved { "" } else { "at least " }
    );
    if series.exceptional_count == 0 {
        return vec![Block::paragraph(format!(
            "{base} No prime was found to add any."
        ))];
    }
    let (count, entries) = (
        counted(series.exceptional_count, "exceptional prime"),
        shown.iter(),
    );
    let entries =
        entries.map(|&(p, new, outcome, _)| Span::marked(format!("{p}:+{new}"), outcome.mark()));
    let blocks = [
        Block::paragraph(format!("{base} More were found with {count}:")),
        Block::Grid(entries.collect()),
    ];
    blocks
        .into_iter()
        .chain(cut(
            shown.len(),
            series.exceptional_count,
            "primes",
            "exceptional.csv",
        ))
        .collect()
}

/// For each exceptional prime whose answer was kept, the solutions that S0 lacks.
fn new_solutions<'a>(
    series: &'a Series,
    digest: &'a Digest,
) -> impl Iterator<Item = (u64, &'a Record, Vec<&'a SolutionRecord>)> {
    series.exceptional.iter().filter_map(|(p, _, _, number)| {
        let record = digest.exceptional.get(number)?;
        let position = record.primes.iter().position(|q| q == p)?;
        Some((
            *p,
            record,
            record
                .solutions
                .iter()
                .filter(|s| s.exponents.get(position) > Some(&0))
                .collect(),
        ))
    })
}

fn averages(series: &Series) -> Vec<Block> {
    let rows = series.classes.iter().map(|(residue, class)| {
        let average = Span::marked(format!("{:.4}", class.now.value()), class.outcome().mark());
        let numbers = [class.now.primes, class.now.last].map(Span::number);
        [
            format!("A{residue}").into(),
            format!("{residue} mod {}", series.modulus).into(),
        ]
        .into_iter()
        .chain(numbers)
        .chain([average])
        .collect()
    });
    let table = Block::table(&["", "p", "primes", "up to", "mean count"], rows);
    if series.classes.is_empty() {
        Vec::new()
    } else {
        vec![table]
    }
}

/// The p:m grids with what the paper reads from them, or else a table of the cells.
pub(super) fn grids(sweep: &Presentation, digest: &Digest) -> Vec<Block> {
    let mut blocks = titled(sweep, digest);
    if !sweep.varies_one_prime {
        return [blocks, cell_table(digest, usize::MAX)].concat();
    }
    for series in &digest.series {
        let mut inner = [
            grid(sweep, series, usize::MAX),
            averages(series),
            exceptional_primes(series, usize::MAX),
        ]
        .concat();
        let lists = new_solutions(series, digest).map(|(p, record, new)| {
            let opening = format!("New at p = {p}{}: ", record.status.0.mark());
            Block::Paragraph([vec![opening.into()], answers::listing(record, &new)].concat())
        });
        let lists: Vec<Block> = lists.collect();
        let cut = cut(
            lists.len(),
            series.exceptional_count,
            "lists of new solutions",
            "solutions.jsonl",
        );
        inner.extend(lists.into_iter().chain(cut.filter(|_| sweep.has_solutions)));
        blocks.push(Block::Section(series_title(series), inner));
    }
    blocks.extend(cut(
        digest.series.len(),
        digest.series_count,
        "forms",
        "counts.csv",
    ));
    blocks
}

fn answer(record: &Record) -> Block {
    let count = Span::marked(
        format!(": {}", counted(record.solutions.len(), "solution")),
        record.status.0.mark(),
    );
    let mut inner = answers::verdict(record);
    inner.push(answers::boxes(record, record.solutions.iter()));
    Block::Section(vec![answers::equation(record), count], inner)
}

/// The paper's boxes.
pub(super) fn boxes(sweep: &Presentation, digest: &Digest) -> Vec<Block> {
    let key = "A box holds a solution. For a cubic equation it goes on with the value, its factors, the curve, and the factors of its conductor.";
    let mut blocks = titled(sweep, digest);
    blocks.push(Block::paragraph(key));
    blocks.extend(digest.answers.iter().map(answer));
    blocks.extend(cut(
        digest.answers.len(),
        digest.totals.cells(),
        "cells",
        "solutions.jsonl",
    ));
    blocks
}

/// The grid, if there is just one and it fits on a screen.
pub(super) fn terminal(sweep: &Presentation, digest: &Digest) -> Vec<Block> {
    match &digest.series[..] {
        [series] if digest.totals.cells() <= CELLS_ON_SCREEN => {
            let legend = series
                .cells
                .iter()
                .any(|cell| cell.2 != Outcome::Complete)
                .then(|| Block::paragraph(LEGEND));
            grid(sweep, series, usize::MAX)
                .into_iter()
                .chain(legend)
                .collect()
        }
        _ => Vec::new(),
    }
}

/// The sweep's part of `report.html`.
pub(super) fn web(sweep: &Presentation, digest: &Digest, plots: Vec<[String; 2]>) -> Vec<Block> {
    let mut blocks = summary(sweep, digest);
    if !sweep.varies_one_prime {
        blocks.extend(cell_table(digest, ROWS_ON_PAGE));
        let records = digest.answers.iter().take(ROWS_ON_PAGE);
        blocks.extend(
            within(SOLUTIONS_ON_PAGE, records, |record| record.solutions.len()).map(answer),
        );
        return blocks;
    }
    for (series, plots) in digest.series.iter().zip(plots) {
        blocks.push(Block::Heading(series_title(series)));
        blocks.extend(
            plots
                .into_iter()
                .filter(|_| !series.classes.is_empty())
                .map(Block::Plot),
        );
        blocks.extend(averages(series));
        blocks.extend(grid(sweep, series, CELLS_ON_PAGE));
        let mut inner = exceptional_primes(series, CELLS_ON_PAGE);
        for (p, record, new) in within(
            NEW_SOLUTIONS_ON_PAGE,
            new_solutions(series, digest),
            |(_, _, new)| new.len(),
        ) {
            inner.extend([
                Block::paragraph(format!("New at p = {p}:")),
                answers::boxes(record, new.into_iter()),
            ]);
        }
        blocks.push(Block::Section(
            vec!["Exceptional primes, and the first new solutions".into()],
            inner,
        ));
    }
    blocks.extend(cut(
        digest.series.len().min(FORMS_ON_PAGE),
        digest.series_count,
        "forms",
        "counts.csv",
    ));
    blocks
}

/// The items that begin before their sizes have used up the room.
fn within<T>(
    mut room: usize,
    items: impl Iterator<Item = T>,
    size: impl Fn(&T) -> usize,
) -> impl Iterator<Item = T> {
    items.take_while(move |item| {
        let left = room.saturating_sub(size(item));
        std::mem::replace(&mut room, left) > 0
    })
}
