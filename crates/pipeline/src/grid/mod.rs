//! The cells of a sweep: forms times sets of primes, or else conductors.

pub(crate) mod cells;
pub(crate) mod conductors;
pub(crate) mod prime_sets;
pub(crate) mod row;
