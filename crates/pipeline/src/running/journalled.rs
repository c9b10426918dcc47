//! The supervisor of a cell: it keeps finished tasks in the journal, and shares out pieces.

use super::execute::{Executor, Share};
use crate::Error;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use thue_mahler_solver::{Piece, Searched, Stage, Supervisor, Task};

/// A stage of fewer seconds has no progress of its own.
const LONG_STAGE: f64 = 4.0;

/// Takes a cell's tasks from the journal, or puts them there.
pub(crate) struct Journalled<'a> {
    executor: &'a Executor<'a>,
    /// A piece that a merge lacks.
    failure: OnceLock<Error>,
    /// Whether the present stage is shown.
    is_long: AtomicBool,
}

impl<'a> Journalled<'a> {
    pub(crate) fn new(executor: &'a Executor) -> Journalled<'a> {
        Journalled {
            executor,
            failure: OnceLock::new(),
            is_long: false.into(),
        }
    }

    /// Fails if a piece was lacking.
    pub(crate) fn finish(self) -> Result<(), Error> {
        self.failure.into_inner().map_or(Ok(()), Err)
    }
}

impl Supervisor for Journalled<'_> {
    fn recall(&self, task: &Task) -> Option<Searched> {
        self.executor.journal.get(task)
    }

    fn remembers(&self) -> bool {
        !self.executor.journal.was_empty()
    }

    fn takes(&self, piece: Piece) -> bool {
        let Share::Of(shard) = self.executor.share else {
            let (number, name) = (piece.number + 1, &self.executor.sweep.display.name);
            let _ = self.failure.set(Error::Input(format!(
                "piece {number} of {} of a proof in {name} is in no shard's journal; run the shards again",
                piece.count
            )));
            return false;
        };
        piece.number % shard.of as usize + 1 == shard.number as usize
    }

    fn started(&self, stage: &Stage) {
        let shards = match self.executor.share {
            Share::Of(shard) => f64::from(shard.of),
            Share::None => f64::INFINITY,
        };
        let own = Stage {
            seconds: stage.seconds / shards,
            ..stage.clone()
        };
        self.is_long.store(own.seconds >= LONG_STAGE, Relaxed);
        if own.seconds >= LONG_STAGE {
            self.executor.observer.long_stage_started(&own);
        }
    }

    fn advanced(&self, fraction: f64) {
        if self.is_long.load(Relaxed) {
            self.executor.observer.long_stage_advanced(fraction);
        }
    }

    fn is_cancelled(&self) -> bool {
        self.executor.observer.is_cancelled() || self.executor.journal.has_failed()
    }

    fn finished(&self, task: &Task, searched: &Searched) {
        self.executor.journal.append(task, searched);
    }
}
