//! The two methods, and the verdict on what they find.
//!
//! A [`Solver`] belongs to one form and multiplier, and answers it for any set of primes:
//!
//! - the **table method** (`table`) reads the curves whose conductors the equation allows, and
//!   takes their fibres;
//! - the **height search** (`search`) finds every solution up to a height, without any table;
//! - the **verdict** (`verdict`) is the only code that can say `complete`.
//!
//! This crate knows no file format and prints nothing. It is a part of `thue-mahler`, whose own
//! library is the interface for other programs.

mod explain;
mod memo;
mod search;
mod solver;
mod table;
mod verdict;

pub use explain::{Coverage, CurveOfPoint, Explanation, FibreOfCurve, Place, UpperBounds};
pub use search::{Plan, Searched, Supervisor};
pub use solver::{Answer, Error, Found, Method, Options, Solver};
pub use verdict::{Gap, Grounds, Proof, Status, Verdict};
