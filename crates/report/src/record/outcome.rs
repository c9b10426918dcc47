//! The status of an answer or of a cell, as it is stored.

use std::fmt;
use thue_mahler_solver::Status;

/// The status of a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// Proved.
    Complete,
    /// Searched to a height.
    Bounded,
    /// Neither.
    Partial,
    /// A degenerate member of a family.
    Skipped,
    /// It could not be solved.
    Error,
}

impl Outcome {
    pub(crate) const ALL: [Outcome; 5] = [
        Outcome::Complete,
        Outcome::Bounded,
        Outcome::Partial,
        Outcome::Skipped,
        Outcome::Error,
    ];

    pub(crate) fn as_str(self) -> &'static str {
        ["complete", "bounded", "partial", "skipped", "error"][self as usize]
    }

    /// What follows a count that is not proved.
    pub(crate) fn mark(self) -> &'static str {
        ["", "*", "?", "!", "!"][self as usize]
    }

    pub(crate) fn has_count(self) -> bool {
        !matches!(self, Outcome::Skipped | Outcome::Error)
    }
}

impl From<Status> for Outcome {
    fn from(status: Status) -> Outcome {
        match status {
            Status::Complete => Outcome::Complete,
            Status::Bounded => Outcome::Bounded,
            _ => Outcome::Partial,
        }
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl std::str::FromStr for Outcome {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Outcome, Self::Err> {
        Outcome::ALL
            .into_iter()
            .find(|outcome| outcome.as_str() == text)
            .ok_or("unknown status")
    }
}
