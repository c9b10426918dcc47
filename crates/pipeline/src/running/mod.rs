//! A run, from its forecast to its last checkpoint.

pub(crate) mod conductors;
pub(crate) mod execute;
pub(crate) mod forecast;
mod journalled;
pub(crate) mod observer;
pub(crate) mod pieces;
pub(crate) mod run;
pub(crate) mod stream;
