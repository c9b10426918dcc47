//! The searches for the relations of one field, each with more effort than the last.

use std::sync::{Arc, Mutex};
use thue_mahler_field::{NotFound, Progress};

/// How many times the search is made, each with more effort.
const EFFORTS: u32 = 3;

/// Limits on the work.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    /// The most digits in the discriminant of the order.
    pub field_digits: u32,
    /// A bound on the index is brought down to 1 if it is at most this.
    pub saturation: u32,
}

/// The first group that an effort gives and that can be settled, or else the last that was given.
pub(crate) fn with_growing_effort<G>(
    progress: Progress,
    checked_group: impl Fn(u32) -> Option<G>,
    settle: impl Fn(&mut G) -> bool,
) -> Result<G, NotFound> {
    let mut best = Err(NotFound::Relations);
    for effort in 0..EFFORTS {
        if let Some(mut group) = checked_group(effort) {
            if settle(&mut group) {
                return Ok(group);
            }
            best = Ok(group);
        }
        if !progress(1.0) {
            return Err(NotFound::Stopped);
        }
    }
    best
}

/// What each effort gave, kept for every later set of primes.
pub(crate) struct Attempts<T>(Mutex<Vec<Result<Arc<T>, NotFound>>>);

impl<T> Attempts<T> {
    pub(crate) fn new() -> Attempts<T> {
        Attempts(Mutex::default())
    }

    /// The outcome at this effort. A search that was stopped is not kept.
    ///
    /// `search` runs under the lock, so it must not use other threads.
    pub(crate) fn at(
        &self,
        effort: u32,
        search: impl Fn(u32) -> Result<T, NotFound>,
    ) -> Result<Arc<T>, NotFound> {
        let mut made = self
            .0
            .lock()
            .unwrap_or_else(|poisoned| poisoned.into_inner());
        while made.len() <= effort as usize {
            match search(made.len() as u32) {
                Err(NotFound::Stopped) => return Err(NotFound::Stopped),
                outcome => made.push(outcome.map(Arc::new)),
            }
        }
        made[effort as usize].clone()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failure_is_kept_and_a_stop_is_not() {
        let attempts = Attempts::new();
        assert!(attempts.at(0, |_| Err(NotFound::Stopped)).is_err());
        assert!(matches!(attempts.at(0, Ok).as_deref(), Ok(0)));
        assert!(attempts.at(1, |_| Err(NotFound::Relations)).is_err());
        assert!(matches!(attempts.at(1, Ok), Err(NotFound::Relations)));
    }
}
