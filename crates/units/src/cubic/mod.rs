//! The torus of a cubic form, and a checked group of S-units in it.
//!
//! `any_degree` would serve an irreducible cubic too. This stays since modularity starts from a far
//! smaller bound in the torus, and the sieve lists its elements.

pub(crate) mod find;
pub(crate) mod group;
pub(crate) mod index;
pub(crate) mod p_adic;
pub(crate) mod real;
pub(crate) mod recovery;
pub(crate) mod residues;
mod saturation;
#[cfg(test)]
pub(crate) mod seeded;
pub(crate) mod torus;
