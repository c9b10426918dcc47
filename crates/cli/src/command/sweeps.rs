//! `run`, `merge` and `report`.

use super::arguments::Run;
use super::console::{self, Meter};
use super::failure::Failure;
use super::notes::note_on_unknowns;
use super::tables::ingest_paths;
use super::watch::Watch;
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use thue_mahler_ingest::{CREMONA_LIMIT, Previous, Tables, installed_tables};
use thue_mahler_pipeline::{Observer, Pipeline, Shard};
use thue_mahler_report::{REPORT_FILE, Summary, counted, grouped, rough_time};
use thue_mahler_solver::{Stage, Supervisor};

/// The meter of the current sweep, with the cells done and to do in this run.
struct Progress {
    sweep: Mutex<Option<(Meter, u64, u64)>>,
    long_stage: Watch,
}

impl Progress {
    fn new() -> Progress {
        Progress {
            sweep: Mutex::default(),
            long_stage: Watch::for_sweep(),
        }
    }
}

impl Observer for Progress {
    fn started(&self, name: &str, done: u64, cells: u64) {
        let Ok(mut current) = self.sweep.lock() else {
            return;
        };
        *current = Some((Meter::new(name), 0, cells.saturating_sub(done)));
        match done {
            0 => {}
            _ if done == cells => console::note(&format!("{name}: up to date")),
            _ => console::note(&format!(
                "{name}: resuming after {} of {}",
                grouped(done),
                counted(cells, "cell")
            )),
        }
    }

    fn advanced(&self, cells: u64) {
        if let Ok(Some((meter, done, total))) = self.sweep.lock().as_deref_mut() {
            *done += cells;
            meter.count(*done, *total);
        }
    }

    fn long_stage_started(&self, stage: &Stage) {
        self.long_stage.started(stage);
    }

    fn long_stage_advanced(&self, fraction: f64) {
        self.long_stage.advanced(fraction);
    }

    fn is_cancelled(&self) -> bool {
        console::is_interrupted()
    }
}

pub(crate) fn run(arguments: &Run, cache: &Path) -> Result<(), Failure> {
    let pipeline = Pipeline::load(&arguments.file)?;
    pipeline
        .warnings()
        .iter()
        .for_each(|warning| console::warn(warning));
    if let Some((place, problem)) = pipeline.bare_polynomial() {
        note_on_unknowns(problem).inspect(|note| console::note(&format!("{place}: {note}")));
    }
    let project = arguments.file.parent().unwrap_or(Path::new(""));
    let paths = match arguments.no_ingest {
        true => Vec::new(),
        false => [&installed_tables(project), pipeline.tables()].concat(),
    };
    let ingested = ingest_paths(&paths, Previous::Extend, cache)?;
    if ingested.read > 0 {
        console::note(&format!(
            "Ingested {} into {}.",
            counted(ingested.read, "file"),
            cache.display()
        ));
    }
    let (tables, shard, output) = (
        &ingested.tables,
        arguments.shard.unwrap_or(Shard::WHOLE),
        &arguments.output,
    );
    if tables.covered_below() < u64::from(CREMONA_LIMIT) {
        console::warn(&format!(
            "Cremona's table is covered only below conductor {}, so cells that need more are slower, or unproved by the method `table`; \
             install PARI's elldata, or run `thue-mahler download`",
            grouped(tables.covered_below())
        ));
    }
    if arguments.dry_run {
        return dry_run(&pipeline, tables, shard);
    }
    console::catch_interrupts();
    let summary = thue_mahler_pipeline::run(&pipeline, tables, output, shard, &Progress::new())?;
    if shard == Shard::WHOLE {
        return summarise(&summary, output);
    }
    Ok(console::print(format!(
        "Shard {shard} is finished in {}. Join all the shards with `thue-mahler merge`.\n",
        output.display()
    ))?)
}

fn dry_run(pipeline: &Pipeline, tables: &Tables, shard: Shard) -> Result<(), Failure> {
    let threads = rayon::current_num_threads();
    let (mut cells, mut seconds) = (0, 0.0);
    for sweep in thue_mahler_pipeline::forecast(pipeline, tables, shard)? {
        let (count, time) = (
            counted(sweep.cells, "cell"),
            rough_time(sweep.seconds / threads as f64),
        );
        let about = if sweep.is_exact { "" } else { "about " };
        let by_lattice = match sweep.by_lattice {
            0 => String::new(),
            cells => format!(", about {} by the lattice proof", grouped(cells)),
        };
        console::print(format!(
            "{}: {count}, {about}{} proved by the tables{by_lattice}, {time}\n",
            sweep.name,
            grouped(sweep.proved)
        ))?;
        (cells, seconds) = (cells + u128::from(sweep.cells), seconds + sweep.seconds);
    }
    let time = rough_time(seconds / threads as f64);
    Ok(console::print(format!(
        "In all: {}, {time} on {}.\n",
        counted(cells, "cell"),
        counted(threads, "thread")
    ))?)
}

pub(crate) fn merge(shards: &[PathBuf], output: &Path, cache: &Path) -> Result<(), Failure> {
    summarise(
        &thue_mahler_pipeline::merge(shards, output, cache, &Progress::new())?,
        output,
    )
}

pub(crate) fn report(output: &Path, modulus: Option<u64>) -> Result<(), Failure> {
    summarise(&thue_mahler_pipeline::report(output, modulus)?, output)
}

fn summarise(summary: &[Summary], output: &Path) -> Result<(), Failure> {
    let mut text = String::new();
    for sweep in summary {
        text += &format!("{}\n", sweep.text);
        if sweep.failed > 0 {
            console::warn(&format!(
                "{}: {} failed; look for the status `error`",
                sweep.name,
                counted(sweep.failed, "cell")
            ));
        }
    }
    Ok(console::print(format!(
        "{text}The reports are in {0}; start with {1}.\n",
        output.display(),
        output.join(REPORT_FILE).display()
    ))?)
}
