//! The table method: the conductors that an equation allows, and the solutions above them.

mod conductors;
mod coverage;
mod lookup;
mod method;

pub(crate) use conductors::LocalAnalysis;
pub(crate) use coverage::coverage;
pub(crate) use lookup::Lookup;
pub(crate) use method::{Outlook, TableMethod};
