//! Integer lattices: sublattices, reduction, an exact proof that a ball is empty, and the listing
//! of the points in a convex region.
//!
//! | module | its part in a proof |
//! | --- | --- |
//! | `lattice` | exact: a lattice or a coset, and its parts on which a congruence or an equation holds |
//! | `reduce` | none: floats choose a better basis, and each change is applied exactly |
//! | `empty` | exact: whether a ball holds a lattice point other than 0 |
//! | `frame`, `enumerate` | floats with a bound on their error: every point of a region is listed |
//!
//! It knows no number field. It is a part of `thue-mahler`, whose own library is the interface for
//! other programs.

mod empty;
mod enumerate;
mod frame;
mod lattice;
mod linear;
mod reduce;
mod region;

pub use empty::Quadratic;
pub use enumerate::{Enumeration, Part};
pub use lattice::Lattice;
pub use linear::{Gauge, Linear};
pub use reduce::Shape;
pub use region::{Ball, Region};
