//! Turns the conductors of a sweep into lines of the result files.

use crate::grid::conductors::Wanted;
use crate::running::execute::{Executor, INTERNAL_FAULT};
use crate::running::journalled::Journalled;
use crate::stored::results::Lines;
use crate::{Error, Observer};
use std::panic::{AssertUnwindSafe, catch_unwind};
use thue_mahler_algebra::Int;
use thue_mahler_curves::{self as curves, Conductors, CurveList, Listing};
use thue_mahler_ingest::Tables;
use thue_mahler_report::{Format, write_curve_count, write_unlisted};
use thue_mahler_solver::Supervisor;

/// A range has millions of short proofs, which are not worth journalling.
struct Stopper<'a>(&'a dyn Observer);

impl Supervisor for Stopper<'_> {
    fn is_cancelled(&self) -> bool {
        self.0.is_cancelled()
    }
}

/// Turns conductors into lines of the result files.
pub(crate) struct Lister<'a> {
    executor: &'a Executor<'a>,
    tables: &'a Tables,
    /// For a set of primes.
    listing: Option<Listing<'a>>,
}

impl<'a> Lister<'a> {
    pub(crate) fn new(
        wanted: &Wanted,
        executor: &'a Executor,
        tables: &'a Tables,
    ) -> Result<Lister<'a>, Error> {
        let listing = match wanted {
            Wanted::Ranges(_) => None,
            Wanted::GoodOutside(primes) => {
                let (conductors, supervisor) =
                    (Conductors::good_outside(primes), Journalled::new(executor));
                Some(Listing::new(
                    conductors,
                    tables,
                    &executor.sweep.options,
                    &supervisor,
                )?)
            }
        };
        executor.journal.check()?;
        match executor.observer.is_cancelled() {
            true => Err(Error::Interrupted),
            false => Ok(Lister {
                executor,
                tables,
                listing,
            }),
        }
    }

    fn list(&self, conductor: &Int) -> Result<CurveList, curves::Error> {
        let Executor {
            sweep, observer, ..
        } = *self.executor;
        match &self.listing {
            Some(listing) => listing.of(conductor),
            None => CurveList::of(conductor, self.tables, &sweep.options, &Stopper(observer)),
        }
    }

    pub(crate) fn lines(&self, conductors: Vec<Int>) -> Result<Lines, Error> {
        let Executor {
            sweep, observer, ..
        } = *self.executor;
        let mut lines = Lines::default();
        for conductor in conductors {
            // A fault at one conductor must not cost the night.
            let listed = catch_unwind(AssertUnwindSafe(|| self.list(&conductor)));
            let failed = || Err(curves::Error::Beyond(INTERNAL_FAULT.into()));
            let records = sweep.display.has_solutions.then_some(&mut lines.solutions);
            match listed.unwrap_or_else(|_| failed()) {
                _ if observer.is_cancelled() => return Err(Error::Interrupted),
                Ok(list) => {
                    write_curve_count(&list, &mut lines.counts);
                    records
                        .into_iter()
                        .for_each(|out| out.extend(Format::Json.curves(&list)));
                }
                Err(curves::Error::Beyond(cause)) => {
                    write_unlisted(&conductor, &cause, &mut lines.counts, records)
                }
                Err(error) => return Err(error.into()),
            }
            lines.depend_on(conductor.to());
            lines.cells += 1;
        }
        observer.advanced(lines.cells);
        Ok(lines)
    }
}
