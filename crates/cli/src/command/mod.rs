//! The `thue-mahler` command: arguments, progress and exit status. The work is in the other crates.

mod arguments;
mod batch;
mod certificates;
mod console;
mod curves;
mod explain;
mod failure;
mod notes;
mod setup;
mod solve;
mod sweeps;
mod tables;
mod watch;

use arguments::{Arguments, Command};
use failure::Failure;
use std::ffi::OsString;

/// Runs the command with these words, of which the first is its name, and returns its exit status.
/// It takes over the process's threads and signals, and may end the process.
pub fn main(words: Vec<OsString>) -> u8 {
    dispatch(Arguments::from_words(words)).map_or_else(Failure::report, |()| 0)
}

fn dispatch(arguments: Arguments) -> Result<(), Failure> {
    if let Some(threads @ 1..) = arguments.threads {
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(threads.into())
            .build_global();
        pool.map_err(|error| Failure::Failed(format!("cannot start {threads} threads: {error}")))?;
    }
    thue_mahler_ingest::on_missing_locks(console::warn);
    let cache = &arguments
        .cache
        .unwrap_or_else(thue_mahler_ingest::default_cache_folder);
    match arguments.command {
        Command::Solve(solve) => match &solve.batch {
            Some(file) => batch::solve(file, &solve, cache),
            None => solve::solve(&solve, cache),
        },
        Command::Explain(explain) => explain::explain(&explain, cache),
        Command::Curves(curves) => curves::list(&curves, cache),
        Command::Run(run) => sweeps::run(&run, cache),
        Command::Merge { shards, output } => sweeps::merge(&shards, &output, cache),
        Command::Report { output, modulus } => sweeps::report(&output, modulus),
        Command::Ingest { paths, rebuild } => tables::ingest(paths, rebuild, cache),
        Command::Download {
            url,
            below,
            timeout,
        } => tables::download(&url, below, timeout, cache),
        Command::Tables { verify } => tables::show(verify, cache),
        Command::Init { file } => setup::init(&file),
        Command::Completions { shell } => setup::completions(shell),
        Command::Man => setup::man(),
    }
}
