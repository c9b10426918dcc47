//! One sweep: its cells stream through the executor in batches, with a checkpoint after each.

use crate::cells::{Cells, Grid, Stretch};
use crate::execute::Executor;
use crate::folder::StoredSweep;
use crate::results::{Lines, Results};
use crate::{Error, Shard};
use rayon::prelude::*;
use std::path::Path;
use std::time::{Duration, Instant};
use thue_mahler_ingest::Tables;
use thue_mahler_report::COUNTS_HEADER;

/// Brings one shard's cells of a sweep up to date.
pub(crate) fn run_sweep(
    executor: &Executor,
    stored: &StoredSweep,
    tables: &Tables,
    output: &Path,
    shard: Shard,
) -> Result<(), Error> {
    let Executor {
        sweep, observer, ..
    } = *executor;
    let is_fresh = |results: &Results| {
        results.checkpoint.tables_fingerprint == fingerprint(tables, results.checkpoint.reach)
    };
    let mut results = match Results::stored(output, stored, shard)?.filter(is_fresh) {
        Some(kept) => kept,
        None => Results::afresh(output, stored, shard, COUNTS_HEADER.as_bytes())?,
    };
    let done = results.checkpoint.cells;
    if results.checkpoint.finished {
        observer.started(&sweep.display.name, done, done);
    } else {
        results.widen()?;
        let grid = Grid::new(sweep, tables);
        observer.started(&sweep.display.name, done, shard.share(grid.count()));
        if sweep.sets.depends_on_tables() {
            results.checkpoint.reach = None;
        }
        let first = done
            .saturating_mul(shard.of.into())
            .saturating_add(u64::from(shard.number) - 1);
        stream(
            grid.cells(first, shard.of.into()),
            executor,
            &mut results,
            tables,
        )?;
    }
    results.commit(fingerprint(tables, results.checkpoint.reach), true)
}

pub(crate) fn fingerprint(tables: &Tables, reach: Option<u64>) -> String {
    format!("{:016x}", tables.fingerprint(reach))
}

/// Solves one batch while the previous one is written and the next one is listed.
fn stream(
    mut cells: Cells,
    executor: &Executor,
    results: &mut Results,
    tables: &Tables,
) -> Result<(), Error> {
    let tasks = 16 * rayon::current_num_threads();
    let mut list = |size: usize| -> Vec<Vec<Stretch>> {
        (0..tasks)
            .map(|_| cells.take(size))
            .take_while(|task| !task.is_empty())
            .collect()
    };
    let (mut size, mut solved) = (1, Vec::new());
    let mut batch = list(size);
    while !batch.is_empty() {
        let started = Instant::now();
        let ((written, next), lines) = rayon::join(
            || {
                let written = results.append(&solved);
                (
                    written.and_then(|()| {
                        results.commit(fingerprint(tables, results.checkpoint.reach), false)
                    }),
                    list(size),
                )
            },
            || {
                batch
                    .into_par_iter()
                    .with_max_len(1)
                    .map(|task| executor.lines(task))
                    .collect::<Result<Vec<Lines>, Error>>()
            },
        );
        (batch, solved) = (next, written.and(lines)?);
        size = next_size(&solved, started.elapsed());
    }
    results.append(&solved)
}

/// The cells for each task, so that a batch takes a moment and a few megabytes. Sizes affect only
/// when checkpoints fall, never the bytes.
fn next_size(solved: &[Lines], took: Duration) -> usize {
    let bytes: usize = solved
        .iter()
        .map(|lines| lines.counts.len() + lines.solutions.len())
        .sum();
    let bytes_per_thread = bytes as f64 / rayon::current_num_threads() as f64;
    let growth = (0.1 / took.as_secs_f64())
        .min(2e6 / bytes_per_thread)
        .min(8.0);
    ((solved[0].cells as f64 * growth) as usize).clamp(1, 2048)
}
