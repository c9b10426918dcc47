//! The searches for the relations of one field, each with more effort than the last.

use std::sync::{Arc, Mutex};
use thue_mahler_field::NotFound;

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
