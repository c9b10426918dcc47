//! A proved bound on the height of every solution, with no table. `docs/lattice.md` has the argument.
//!
//! 1. [`limits`]: modularity bounds how near a solution can be to a zero of h, at each place.
//! 2. [`ellipsoid`]: so the solutions lie in an ellipsoid in a group of S-units.
//! 3. [`thinning`] and [`reduction`]: few of its points are near a zero, which gives better bounds.
//! 4. [`limits`] again: those bound the height.
//!
//! [`ellipsoid`] and [`thinning`] hold for any degree. [`cubic`] gives them their rows, and reads their
//! results. [`arrival`] checks the group before any of this.

pub(crate) mod any_degree;
mod arrival;
pub(crate) mod cubic;
mod cubic_steps;
mod ellipsoid;
pub(crate) mod fixed;
pub(crate) mod limits;
mod reduction;
#[cfg(test)]
mod tests;
mod thinning;

pub use any_degree::{LinearForms, Nearness};
pub(crate) use arrival::is_admissible;
pub use limits::{Depth, Limits, conductor_multiple};
pub use reduction::Reduction;

use thue_mahler_algebra::{Family, Int};
use thue_mahler_units::{Group, Kind, Torus};

/// A height that no solution exceeds, and why.
#[derive(Clone, Debug)]
pub struct HeightBound {
    /// A power of ten.
    pub height: Int,
    /// Why.
    pub argument: Argument,
}

/// The ways in which a height is bounded.
#[derive(Clone, Debug)]
pub enum Argument {
    /// A polynomial equals a constant, so Cauchy's bound on its roots applies.
    Roots,
    /// A reducible form equals a constant, so each of its factors divides that.
    Divisors,
    /// Modularity, and reduction in this group.
    Modular(Box<Group>, Reduction),
}

/// The least power of ten that is at least `n`.
fn rounded_up(n: &Int) -> Int {
    Int::from(10).pow((n - 1).to_string().len() as u32)
}

impl HeightBound {
    /// The bound for an equation that needs no theorem.
    pub(crate) fn elementary(
        torus: &Torus,
        family: &Family,
        primes: &[u64],
    ) -> Option<HeightBound> {
        assert_eq!(torus.form(), family.form());
        let size = family.multiplier().abs();
        let (height, argument) = match torus.kind() {
            _ if !primes.is_empty() => return None,
            _ if family.is_affine() => (
                family.form().0.iter().map(Int::abs).sum::<Int>() + size,
                Argument::Roots,
            ),
            Kind::Cubic => return None,
            // Both factors of h are at most |m|, so every ξ is at most 2 √|D| |m|.
            _ => (
                4 * limits::coefficient_bound(torus) * size,
                Argument::Divisors,
            ),
        };
        Some(HeightBound {
            height: rounded_up(&height),
            argument,
        })
    }

    /// A rough time for finding it, on one thread. Fitted to timings.
    pub(crate) fn rough_seconds(&self) -> f64 {
        let Argument::Modular(group, reduction) = &self.argument else {
            return 0.0;
        };
        HeightBound::reduction_seconds(group.rank(), reduction.limits().depths.len())
            + 5e-5 * group.generators().points.len() as f64
    }

    /// A rough time for the reduction in a group of this rank, with this many primes that have a depth.
    pub(crate) fn reduction_seconds(rank: usize, primes: usize) -> f64 {
        let square = rank as f64 * rank as f64;
        let at_a_prime = square * square * (1e-6 + 3e-9 * square);
        // The real place costs as much as four primes.
        1e-4 * (primes + 1) as f64 + (primes + 4) as f64 * at_a_prime
    }

    /// The bound by reduction in a group for the primes of S and m. `None` if it is stopped.
    pub(crate) fn modular(
        group: Group,
        family: &Family,
        primes: &[u64],
        progress: reduction::Progress,
    ) -> Option<HeightBound> {
        assert!(
            arrival::holds_the_solutions(&group, family, primes),
            "the group holds every solution"
        );
        let reduction = Reduction::new(&group, family, primes, progress)?;
        let of_points = Int::from(10).pow(
            reduction
                .limits()
                .digits()
                .to()
                .expect("the bounds were reduced"),
        );
        // A solution of a Thue equation is a point times a number whose cube divides m.
        let scale = if family.is_thue(primes) {
            family.multiplier().abs().root(3)
        } else {
            Int::ONE
        };
        Some(HeightBound {
            height: rounded_up(&(of_points * scale)),
            argument: Argument::Modular(group.into(), reduction),
        })
    }
}
