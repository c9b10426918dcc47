//! S-units of the algebra of a form: their valuations and logarithms, and a bound on the index
//! of those that were found.
//!
//! For a cubic the notation is that of `docs/method/lattice.md`. A point t gives three numbers ξ₁, ξ₂, ξ₃ with sum 0, one
//! for each zero of h. Up to a rational factor they are an element ξ(t) of the algebra. Elements are
//! kept as products of these, with exponents of any size, and are never multiplied out.
//!
//! | module | its part in a proof |
//! | --- | --- |
//! | `cubic` | the torus, with valuations, logarithms and characters; the checked group and its index; the point that a product is |
//! | `any_degree` | the same for the fields of a form of any degree, where elements are kept as they are |
//! | `measure`, `span` | for both: the determinant that bounds an index, and the rank that removes a prime from it |
//! | `attempts`, and `find` in both | none: they look for those products, by any means |
//!
//! It knows no equation. It is a part of `thue-mahler`, whose own library is the interface for other
//! programs.

mod any_degree;
mod attempts;
mod cubic;
mod measure;
mod span;

pub use any_degree::{FieldFinder, FieldGroup, InfiniteLogs, Support, support};
pub use attempts::Budget;
pub use cubic::find::Finder;
pub use cubic::group::{Generators, Group, Place};
pub use cubic::index::RegulatorBound;
pub use cubic::p_adic::{Completion, Logarithm};
pub use cubic::real::RealLogs;
pub use cubic::recovery::Recovery;
pub use cubic::residues::Character;
pub use cubic::torus::{Kind, Torus};
pub use thue_mahler_field::{NotFound, Progress};
