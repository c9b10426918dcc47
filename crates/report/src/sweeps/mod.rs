//! Reports on a run, from its stored `counts.csv` and `solutions.jsonl` alone.
//!
//! Each sweep is read once, as a stream. What is kept for display has a fixed limit, so neither
//! memory nor the reports grow with the number of cells.

pub(crate) mod counts;
mod curves;
mod digest;
mod html;
mod pages;
mod plot;
mod series;
pub(crate) mod stored_count;
mod totals;

pub use curves::{CURVE_COUNTS_HEADER, write_curve_count, write_unlisted};

use crate::Outcome;
use crate::document::{self, Block};
use curves::CurveDigest;
use digest::Digest;
use rayon::prelude::*;
use std::path::Path;
use std::{fs, io};
use totals::Totals;

/// The page for the whole run.
pub const REPORT_FILE: &str = "report.html";

/// What a report needs to know of a run, besides its results.
pub struct Run {
    /// The version of the program that made it.
    pub version: String,
    /// The tables that it used.
    pub tables: Vec<String>,
    /// The text of its `pipeline.toml`.
    pub configuration: String,
    /// Its sweeps, in order.
    pub sweeps: Vec<Presentation>,
}

/// How to show one sweep.
pub struct Presentation {
    /// The name of its folder.
    pub name: String,
    /// What it is, in the user's words.
    pub title: Option<String>,
    /// Whether each cell is a base set with one more prime p, so that it has p:m grids.
    pub varies_one_prime: bool,
    /// Grids show m, where the number of solutions is `grid[0] + grid[1] · m`.
    pub grid: [u64; 2],
    /// The modulus of the running averages.
    pub modulus: u64,
    /// The most cells that the grids and boxes show.
    pub show: usize,
    /// Whether it kept its solutions.
    pub has_solutions: bool,
    /// Whether its cells are conductors.
    pub lists_curves: bool,
}

/// A sweep in brief.
pub struct Summary {
    /// Its name.
    pub name: String,
    /// Its totals, and its p:m grid if that is short.
    pub text: String,
    /// How many of its cells failed.
    pub failed: u64,
    totals: Totals,
}

const GRID: &str = "grid";
const BOXES: &str = "boxes";
const EXTENSIONS: [&str; 3] = ["txt", "md", "tex"];
const EXCEPTIONAL_FILE: &str = "exceptional.csv";
const AVERAGES_FILE: &str = "averages.csv";
const PLOTS: [&str; 2] = ["counts.svg", "averages.svg"];

/// Removes the reports from a sweep's folder, so that none outlives its results.
pub fn remove_reports(folder: &Path) {
    let documents = [GRID, BOXES]
        .iter()
        .flat_map(|name| EXTENSIONS.map(|extension| format!("{name}.{extension}")));
    for name in documents.chain(
        [EXCEPTIONAL_FILE, AVERAGES_FILE]
            .into_iter()
            .chain(PLOTS)
            .map(String::from),
    ) {
        let _ = fs::remove_file(folder.join(name));
    }
}

/// Writes each sweep's reports into its folder, and `report.html`.
pub fn write_reports(output: &Path, run: &Run) -> io::Result<Vec<Summary>> {
    let sweeps = run
        .sweeps
        .par_iter()
        .map(|sweep| write_sweep(&output.join(&sweep.name), sweep));
    let (summaries, pages): (Vec<Summary>, Vec<Vec<Block>>) =
        sweeps.collect::<io::Result<Vec<_>>>()?.into_iter().unzip();
    fs::write(
        output.join(REPORT_FILE),
        html::page(run, &summaries, &pages)?,
    )?;
    Ok(summaries)
}

impl Summary {
    fn new(sweep: &Presentation, totals: Totals, shown: &[Block]) -> Summary {
        Summary {
            name: sweep.name.clone(),
            text: format!("{}: {totals}\n{}", sweep.name, document::text(shown)),
            failed: totals.of(Outcome::Error),
            totals,
        }
    }
}

/// Writes a document in each format.
fn write_document(folder: &Path, name: &str, blocks: &[Block]) -> io::Result<()> {
    let latex = [
        document::LATEX_START,
        &document::latex(blocks),
        document::LATEX_END,
    ]
    .concat();
    let texts = [document::text(blocks), document::markdown(blocks), latex];
    let write = |(extension, text)| fs::write(folder.join(format!("{name}.{extension}")), text);
    EXTENSIONS.iter().zip(texts).try_for_each(write)
}

/// Returns the sweep in brief, and its part of the web page.
fn write_sweep(folder: &Path, sweep: &Presentation) -> io::Result<(Summary, Vec<Block>)> {
    remove_reports(folder);
    match sweep.lists_curves {
        true => write_curves(folder, sweep),
        false => write_equations(folder, sweep),
    }
}

fn write_curves(folder: &Path, sweep: &Presentation) -> io::Result<(Summary, Vec<Block>)> {
    let digest = CurveDigest::read(folder, sweep)?;
    let heading = Block::Heading(vec![sweep.name.as_str().into()]);
    write_document(
        folder,
        GRID,
        &[vec![heading], digest.blocks(sweep, usize::MAX)].concat(),
    )?;
    let mut page = digest.blocks(sweep, pages::CELLS_ON_PAGE);
    if let Some(svg) = digest.plot()? {
        fs::write(folder.join(PLOTS[0]), &svg)?;
        page.insert(1 + usize::from(sweep.title.is_some()), Block::Plot(svg));
    }
    Ok((Summary::new(sweep, digest.totals, &[]), page))
}

fn write_equations(folder: &Path, sweep: &Presentation) -> io::Result<(Summary, Vec<Block>)> {
    let digest = Digest::read(folder, sweep)?;
    write_document(folder, GRID, &pages::grids(sweep, &digest))?;
    if sweep.has_solutions {
        write_document(folder, BOXES, &pages::boxes(sweep, &digest))?;
    }
    let plots: Vec<[String; 2]> = digest
        .series
        .iter()
        .take(pages::FORMS_ON_PAGE)
        .map(plot::both)
        .collect::<io::Result<_>>()?;
    for (name, svg) in PLOTS.iter().zip(plots.first().into_iter().flatten()) {
        fs::write(folder.join(name), svg)?;
    }
    let summary = Summary::new(sweep, digest.totals, &pages::terminal(sweep, &digest));
    Ok((summary, pages::web(sweep, &digest, plots)))
}
