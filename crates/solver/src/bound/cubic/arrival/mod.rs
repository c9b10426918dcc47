//! What is asked of a group when it arrives from the search for units, which is not trusted.
//!
//! `Group::checked` has shown that it is a group for some form and some S'. It remains to see that
//! they are this equation's, and that it assumes nothing of which the answer would be silent.

use thue_mahler_algebra::{Family, Int};
use thue_mahler_units::Group;

/// Whether every solution lies in its coset: the form is h, and S' holds S and the primes of m.
pub(crate) fn holds_the_solutions(group: &Group, family: &Family, primes: &[u64]) -> bool {
    let mut rest_of_multiplier = family.multiplier().clone();
    for p in group.primes() {
        rest_of_multiplier.remove(p);
    }
    group.torus().form() == family.as_cubic()
        && primes.iter().all(|&p| group.primes().contains(&p.into()))
        && rest_of_multiplier.is_unit()
}

/// Whether a proof may use it, if the answer lists `assumed` as its probable primes.
pub(crate) fn is_admissible(
    group: &Group,
    family: &Family,
    primes: &[u64],
    assumed: &[Int],
) -> bool {
    holds_the_solutions(group, family, primes)
        && group.probable_primes().iter().all(|p| assumed.contains(p))
}

#[cfg(test)]
pub(super) mod tests;
