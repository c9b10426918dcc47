//! `solve`, for one equation.

use super::arguments::Solve;
use super::certificates;
use super::console::{self};
use super::failure::Failure;
use super::notes::note_on_reading;
use super::watch::{INTERRUPTED, Watch};
use std::path::Path;
use thue_mahler_ingest::Tables;
use thue_mahler_reply::Reply;
use thue_mahler_solver::{Solvers, Status};

pub(crate) fn solve(arguments: &Solve, cache: &Path) -> Result<(), Failure> {
    let text = arguments.equation.as_deref().unwrap_or_default();
    let problem = arguments
        .right_side
        .problem(text)
        .map_err(Failure::BadInput)?;
    note_on_reading(&problem).inspect(|note| console::note(note));
    let tables = Tables::open(cache)?;
    let reply = Reply::to(
        problem,
        &Solvers::new(&tables),
        &arguments.options(),
        &Watch::default(),
    )?;
    let (format, status) = (arguments.format, reply.status());
    // The answer is printed even if its certificate cannot be written.
    let certified = arguments
        .certificate
        .as_ref()
        .map(|file| certificates::write(&reply, file, ""));
    console::print(format.opening())?;
    console::print(console::fitted(format.answer(&reply.into()), format))?;
    console::print(format.closing())?;
    certified.transpose()?;
    match status {
        _ if console::is_interrupted() => Err(INTERRUPTED),
        Status::Bounded | Status::Partial if arguments.require_complete => Err(Failure::NotProved),
        _ => Ok(()),
    }
}
