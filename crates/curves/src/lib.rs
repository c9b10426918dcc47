//! Which Thue and Thue-Mahler equations decide a question on elliptic curves, and the way back.
//!
//! - `lists` gives every curve over Q of some conductors.
//! - `points` gives the integral points of one curve.
//! - Both take their equations from `forms`, which lists the classes with given invariants by the sieve
//!   of `squares`.
//!
//! It knows no method of solving those equations, and prints nothing. It is a part of `thue-mahler`,
//! whose own library is the interface for other programs.

mod forms;
mod lists;
mod points;
mod products;
mod squares;
mod watch;

pub use forms::cubics::CubicAlgebras;
pub use lists::{Conductors, CurveList, Grounds, Listing};
pub use points::{Descent, Model, Obstacle, Points, Way};

/// A failure to list curves or points.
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
