//! The table method: the conductors that an equation allows, and the solutions above them.

mod conductors;
mod lookup;

pub(crate) use conductors::{Conductors, LocalAnalysis};
pub(crate) use lookup::{Hit, Lookup};
