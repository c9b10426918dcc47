//! One form of a sweep, and the work that its cells share.

use std::sync::{Arc, OnceLock};
use thue_mahler_algebra::{Form, Int};
use thue_mahler_ingest::Tables;
use thue_mahler_report::{CountRow, Outcome};
use thue_mahler_solver::{Error, Solver, Solvers, Status};
use thue_mahler_syntax::{Draft, InputError, Kind, Problem};

pub(crate) struct Row<'t> {
    /// The problem of the base set, with its draft, or why there is none.
    outline: Result<(Draft, Problem), Refusal>,
    /// What goes before the cause of a refusal.
    context: String,
    pub(crate) base: Vec<u64>,
    pub(crate) counts: CountRow,
    pub(crate) solvers: Solvers<'t>,
    direct: OnceLock<Result<Arc<Solver<'t>>, Error>>,
    /// How many coprime solutions the tables give for the base set.
    pub(crate) base_count: OnceLock<usize>,
}

/// A member of a family or a line of a file that is no problem.
#[derive(Clone)]
pub(crate) struct Refusal {
    pub(crate) form: Option<Form>,
    pub(crate) outcome: Outcome,
    pub(crate) cause: String,
}

impl Refusal {
    pub(crate) fn of(error: &InputError) -> Refusal {
        let outcome = if error.is_degenerate() {
            Outcome::Skipped
        } else {
            Outcome::Error
        };
        Refusal {
            form: None,
            outcome,
            cause: error.cause().into(),
        }
    }
}

impl<'t> Row<'t> {
    /// The sweep's multiplier and its base primes, `base`, must have joined the draft.
    pub(crate) fn new(
        draft: Result<Draft, Refusal>,
        parameter: Option<(char, i64)>,
        base: &[u64],
        tables: &'t Tables,
    ) -> Row<'t> {
        let base = draft.as_ref().map_or(base.to_vec(), Draft::primes);
        let value = parameter.map(|(_, value)| value);
        let mut refused = None;
        let outline = draft.and_then(|draft| match draft.clone().outline() {
            Ok(problem) => Ok((draft, problem)),
            Err(error) => {
                let form = draft.coefficients().map(|(form, ..)| form);
                refused = Some(draft);
                Err(Refusal {
                    form,
                    ..Refusal::of(&error)
                })
            }
        });
        let counts = match &outline {
            Ok((_, problem)) => CountRow::new(problem, value, &base),
            Err(_) => CountRow::refused(refused.as_ref(), value, &base),
        };
        Row {
            outline,
            context: parameter.map_or(String::new(), |(letter, value)| {
                format!("with {letter} = {value}, ")
            }),
            base,
            counts,
            solvers: Solvers::new(tables),
            direct: OnceLock::new(),
            base_count: OnceLock::new(),
        }
    }

    pub(crate) fn form(&self) -> Option<&[Int]> {
        match &self.outline {
            Ok((_, problem)) => Some(problem.equations().first()?.family.coefficients()),
            Err(refusal) => refusal.form.as_ref().map(|form| &form.0[..]),
        }
    }

    /// The problem of the cell with S = `primes`.
    pub(crate) fn problem(&self, primes: &[u64]) -> Result<Problem, Refusal> {
        let problem = match &self.outline {
            Ok((draft, _)) => draft
                .clone()
                .with_all_primes(primes)
                .finish()
                .map_err(|error| Refusal::of(&error)),
            Err(refusal) => Err(refusal.clone()),
        };
        problem.map_err(|refusal| Refusal {
            cause: self.context.clone() + &refusal.cause,
            ..refusal
        })
    }

    /// The solver, if the cell is one cubic equation and has just its solutions.
    pub(crate) fn direct_solver(&self, primes: &[u64]) -> Result<Option<&Solver<'t>>, Error> {
        let Ok((_, problem)) = &self.outline else {
            return Ok(None);
        };
        if (problem.equations().first()).is_none_or(|equation| equation.family.cubic().is_none()) {
            return Ok(None);
        }
        // With no primes, a cell may be refused, or list both signs.
        let is_direct = match primes {
            [] => self
                .problem(primes)
                .is_ok_and(|problem| problem.kind() == Kind::Plain),
            _ => problem.kind() != Kind::Respelt && problem.takes_any_primes(),
        };
        if !is_direct {
            return Ok(None);
        }
        let solver = self
            .direct
            .get_or_init(|| self.solvers.get(&problem.equations()[0].family));
        solver.as_deref().map(Some).map_err(Error::clone)
    }

    /// Whether the tables prove the cell. `None` if it has no problem.
    pub(crate) fn is_proved_by_tables(&self, primes: &[u64]) -> Result<Option<bool>, Error> {
        if let Some(solver) = self.direct_solver(primes)? {
            return Ok(Some(solver.verdict(primes).status() == Status::Complete));
        }
        let Ok(problem) = self.problem(primes) else {
            return Ok(None);
        };
        let mut are_proved = problem.kind() != Kind::Points;
        for equation in problem.equations() {
            are_proved &= self
                .solvers
                .get(&equation.family)?
                .verdict(&equation.primes)
                .status()
                == Status::Complete;
        }
        Ok(Some(are_proved))
    }
}
