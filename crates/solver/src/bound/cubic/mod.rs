//! A bound on the height for a cubic form. `docs/method/lattice.md` has the argument.
//!
//! 1. [`arrival`] checks the group that the search for units proposed.
//! 2. [`limits`]: modularity bounds how near a solution can be to a zero of h, at each place.
//! 3. [`rows`]: so the solutions lie in an ellipsoid, in which few points are near a zero.
//! 4. [`steps`]: that lowers each limit in turn, and the last limits bound the height.

mod arrival;
mod limits;
mod rows;
mod steps;
#[cfg(test)]
mod tests;

pub(crate) use arrival::{holds_the_solutions, is_admissible};
pub use limits::{Depth, Limits, conductor_multiple};
pub(crate) use limits::{coefficient_bound, is_away_from_the_zero};
pub(crate) use rows::{doubled_outside, real_bits};
