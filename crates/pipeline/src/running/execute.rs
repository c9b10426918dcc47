//! Solves cells, and turns them into lines of the result files.

use super::journalled::Journalled;
use crate::config::Sweep;
use crate::grid::cells::Stretch;
use crate::grid::row::Row;
use crate::stored::journal::Journal;
use crate::stored::results::Lines;
use crate::{Error, Observer, Shard};
use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use thue_mahler_reply::Reply;
use thue_mahler_report::{Outcome, Record, write_unsolved};
use thue_mahler_solver::{Method, Options, Proof, Solver, Status, Verdict};
use thue_mahler_syntax::Selection;

pub(crate) struct Executor<'a> {
    pub(crate) sweep: &'a Sweep,
    pub(crate) journal: &'a Journal,
    pub(crate) observer: &'a dyn Observer,
    pub(crate) share: Share,
}

/// Which pieces of long work are done here, if the journal lacks them.
#[derive(Clone, Copy)]
pub(crate) enum Share {
    Of(Shard),
    /// In a merge, where a missing piece is an error.
    None,
}

pub(crate) const INTERNAL_FAULT: &str = "an internal check failed; please report it";

impl Executor<'_> {
    /// The lines of these cells. It takes them by value, so that a form's solver is freed as soon
    /// as its last cell is done.
    pub(crate) fn lines(&self, stretches: Vec<Stretch>) -> Result<Lines, Error> {
        let (mut lines, reported) = (Lines::default(), Cell::new(0));
        let report = |cells: u64| self.observer.advanced(cells - reported.replace(cells));
        for Stretch { row, sets } in stretches {
            for primes in &sets {
                let marks = (lines.counts.len(), lines.solutions.len());
                // A fault in one cell must not cost the night. Nothing that it touched is trusted.
                let searched =
                    catch_unwind(AssertUnwindSafe(|| self.cell(&row, primes, &mut lines)))
                        .unwrap_or_else(|_| {
                            lines.counts.truncate(marks.0);
                            lines.solutions.truncate(marks.1);
                            self.unsolved(&row, primes, Outcome::Error, INTERNAL_FAULT, &mut lines);
                            lines.reach = None;
                            Ok(false)
                        })?;
                lines.cells += 1;
                if self.observer.is_cancelled() {
                    return Err(Error::Interrupted);
                } else if searched {
                    report(lines.cells);
                }
            }
        }
        report(lines.cells);
        Ok(lines)
    }

    fn unsolved(
        &self,
        row: &Row,
        primes: &[u64],
        outcome: Outcome,
        cause: &str,
        lines: &mut Lines,
    ) {
        row.counts
            .write_unsolved(primes, outcome, &mut lines.counts);
        if self.sweep.display.has_solutions {
            write_unsolved(row.form(), primes, outcome, cause, &mut lines.solutions);
        }
    }

    /// Appends the lines of one cell, and says whether it took more than the tables.
    fn cell(&self, row: &Row, primes: &[u64], lines: &mut Lines) -> Result<bool, Error> {
        if self.count(row, primes, lines)? {
            return Ok(false);
        }
        let problem = match row.problem(primes) {
            Ok(problem) => problem,
            Err(refusal) => {
                self.unsolved(row, primes, refusal.outcome, &refusal.cause, lines);
                return Ok(false);
            }
        };
        let supervisor = Journalled::new(self);
        let reply = Reply::to(problem, &row.solvers, &self.sweep.options, &supervisor)?;
        self.journal.check()?;
        supervisor.finish()?;
        let is_new = |exponents: &[u32]| {
            primes
                .iter()
                .zip(exponents)
                .any(|(p, &e)| e > 0 && !row.base.contains(p))
        };
        let new = reply
            .rows
            .iter()
            .filter(|(listed, _)| is_new(&listed.solution.exponents))
            .count();
        row.counts
            .write_reply(primes, &reply, new, &mut lines.counts);
        let reaches: Vec<Option<u64>> = reply.verdicts().map(reach).collect();
        reaches.iter().for_each(|&reach| lines.depend_on(reach));
        if self.sweep.display.has_solutions {
            Record::from(reply).write_json(&mut lines.solutions);
        }
        Ok(reaches.contains(&None))
    }

    /// Appends the count of a cell without listing its solutions, if that is possible.
    fn count(&self, row: &Row, primes: &[u64], lines: &mut Lines) -> Result<bool, Error> {
        let options = &self.sweep.options;
        let uses_tables = matches!(options.method, Method::Auto | Method::Table);
        if self.sweep.display.has_solutions
            || !uses_tables
            || options.selection != Selection::default()
        {
            return Ok(false);
        }
        let Some(solver) = row.direct_solver(primes)? else {
            return Ok(false);
        };
        let (count, verdict) = solver.count(primes)?;
        if options.method == Method::Auto && verdict.status() != Status::Complete {
            return Ok(false);
        }
        let new = if primes.len() == row.base.len() {
            0
        } else {
            count.saturating_sub(base_count(row, solver)?)
        };
        row.counts
            .write_count(primes, count, new, &verdict, &mut lines.counts);
        lines.depend_on(reach(&verdict));
        Ok(true)
    }
}

fn base_count(row: &Row, solver: &Solver) -> Result<usize, Error> {
    if let Some(&count) = row.base_count.get() {
        return Ok(count);
    }
    let answer = solver.solve(
        &row.base,
        &Options {
            method: Method::Table,
            ..Options::default()
        },
        &(),
    )?;
    let coprime = answer
        .solutions()
        .iter()
        .filter(|solution| solution.x.gcd(&solution.y).is_unit())
        .count();
    Ok(*row.base_count.get_or_init(|| coprime))
}

/// The largest conductor that an answer depends on, or `None` if any new table could change it.
fn reach(verdict: &Verdict) -> Option<u64> {
    match verdict.proof()? {
        Proof::Obstruction(_) => Some(0),
        Proof::Cremona => verdict.conductor_bound()?.to(),
        _ => None,
    }
}
