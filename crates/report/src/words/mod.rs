//! The phrases that all formats share.

pub(crate) mod holdings;
pub(crate) mod lettering;
pub(crate) mod shortfalls;
pub(crate) mod support;
pub(crate) mod verdicts;
pub(crate) mod wording;
