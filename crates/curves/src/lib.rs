//! Kim's map, run backwards: every elliptic curve over Q of some conductors. `docs/curves.md` has the
//! argument.
//!
//! 1. `conductors` says which exponents are wanted at each prime, and so how the cubic algebra of a
//!    curve's points of order 2 may ramify.
//! 2. `algebras` lists those algebras, each as the form of its maximal order.
//! 3. `equations` gives each a Thue-Mahler equation, whose solutions are the curves up to twist.
//! 4. `twists` twists them, and makes their minimal models.
//!
//! It knows no method of solving, and prints nothing. It is a part of `thue-mahler`, whose own library
//! is the interface for other programs.

mod algebras;
mod conductors;
mod equations;
mod listing;
mod squares;
mod twists;

pub use algebras::maximal_forms;
pub use conductors::Conductors;
pub use listing::{CurveList, Grounds, Listing};

/// A failure to list curves.
#[derive(Clone, Debug, thiserror::Error)]
pub enum Error {
    /// What was asked is past the limits.
    #[error("{0}")]
    Beyond(String),
    /// The cache could not be read, or a cross-check failed.
    #[error(transparent)]
    Solver(#[from] thue_mahler_solver::Error),
}

impl From<thue_mahler_ingest::Error> for Error {
    fn from(error: thue_mahler_ingest::Error) -> Error {
        Error::Solver(error.into())
    }
}
