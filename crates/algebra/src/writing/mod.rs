//! How unknowns, polynomials and products are written.

pub(crate) mod letter;
pub(crate) mod notation;
pub(crate) mod sign;
