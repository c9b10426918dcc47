//! Answers a problem as it was typed, from the answers to its cubic equations.

use crate::{Answer, CurveOfSolution, Error, Options, Solver, Status, Supervisor};
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use std::sync::{Arc, Mutex, OnceLock};
use thue_mahler_algebra::Family;
use thue_mahler_ingest::Tables;
use thue_mahler_syntax::{Problem, Row, Selection};

/// The most forms whose solvers are kept.
const MOST_SOLVERS: usize = 256;

/// With fewer solutions, threads cost more than they save.
const FAN_OUT_SOLUTIONS: usize = 2048;

/// The solutions of a problem that were found, and what they are worth.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reply {
    /// The problem.
    pub problem: Problem,
    /// Which of its solutions are listed.
    pub selection: Selection,
    /// The answer to each of its cubic equations.
    pub answers: Vec<Answer>,
    /// Its solutions, in order.
    pub rows: Vec<(Row, CurveOfSolution)>,
}

impl Reply {
    /// The answer that is worth least, which speaks for the whole: a problem is complete only if
    /// each of its equations is.
    pub fn weakest(&self) -> &Answer {
        let worth = |answer: &&Answer| match answer.verdict.status() {
            Status::Complete => (2, None),
            _ => (1, answer.verdict.height_bound().cloned()),
        };
        self.answers
            .iter()
            .min_by_key(worth)
            .expect("a problem has an equation")
    }

    /// The verdict on the whole, in one word.
    pub fn status(&self) -> Status {
        self.weakest().verdict.status()
    }
}

type Shared<'t> = Arc<OnceLock<Result<Arc<Solver<'t>>, Error>>>;

/// Solvers by family, so that problems with the same form share its fibres, local data and units.
pub struct Solvers<'t> {
    tables: &'t Tables,
    kept: Mutex<FxHashMap<Family, Shared<'t>>>,
}

impl<'t> Solvers<'t> {
    /// None yet.
    pub fn new(tables: &'t Tables) -> Solvers<'t> {
        Solvers {
            tables,
            kept: Mutex::default(),
        }
    }

    /// The solver of a family, which the first thread to need it makes.
    pub fn get(&self, family: &Family) -> Result<Arc<Solver<'t>>, Error> {
        let mut kept = self.kept.lock().expect("no thread panics with the lock");
        let retired = (kept.len() >= MOST_SOLVERS).then(|| std::mem::take(&mut *kept));
        let shared = kept.entry(family.clone()).or_default().clone();
        // Freeing the old solvers takes time, which no other thread should wait for.
        drop(kept);
        drop(retired);
        shared
            .get_or_init(|| Solver::new(family.clone(), self.tables).map(Arc::new))
            .clone()
    }

    /// Solves each equation of the problem, and maps their solutions back.
    pub fn reply(
        &self,
        problem: Problem,
        options: &Options,
        supervisor: &dyn Supervisor,
    ) -> Result<Reply, Error> {
        let (mut solvers, mut answers) = (Vec::new(), Vec::new());
        for equation in problem.equations() {
            let solver = self.get(&equation.family)?;
            answers.push(solver.solve(&equation.primes, options, supervisor)?);
            solvers.push(solver);
        }
        let rows = problem.rows(|number| answers[number].numbered(), options.selection);
        let mut rows = Vec::from_iter(rows.into_iter().map(|row| (row, Default::default())));
        let name_curve = |(row, curve): &mut (Row, CurveOfSolution)| {
            let found = solvers[row.equation].curve(&answers[row.equation], row.source);
            found.map(|found| *curve = found)
        };
        // An inequality has no curves, and its (0, 0) has no source.
        let is_inequality = problem.equations()[0].family.is_inequality();
        match rows.len() {
            _ if options.omits_curves || is_inequality => {}
            ..FAN_OUT_SOLUTIONS => rows.iter_mut().try_for_each(name_curve)?,
            _ => rows.par_iter_mut().try_for_each(name_curve)?,
        }
        Ok(Reply {
            problem,
            selection: options.selection,
            answers,
            rows,
        })
    }
}
