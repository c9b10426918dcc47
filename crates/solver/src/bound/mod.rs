//! A proved bound on the [`height`] of every solution, with no table.
//!
//! There are two proofs: [`cubic`] by modularity, and [`any_degree`] by linear forms in logarithms. They
//! differ in their group and their first bound. Both put the solutions into an [`ellipsoid`], show by
//! [`thinning`] that few of its points are near a zero, and repeat that in one loop of [`reduction`].

pub(crate) mod any_degree;
pub(crate) mod cubic;
mod ellipsoid;
pub(crate) mod fixed;
mod height;
mod reduction;
mod thinning;

pub use any_degree::{LinearForms, Nearness};
pub(crate) use cubic::is_admissible;
pub use cubic::{Depth, Limits, conductor_multiple};
pub use height::{Argument, Divisor, Foundation, HeightBound};
pub use reduction::Reduction;
pub(crate) use thinning::Pace;
