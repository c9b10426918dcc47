//! a + b = c in coprime S-units with 0 < a ≤ b: the solution (c, a) of x(x − y)y.

use thue_mahler_algebra::{Cubic, Equation, Family, Int, Solution, Unknowns};

#[derive(Clone, Debug)]
pub(crate) struct UnitSum {
    /// Which of a, b and c each letter is, in the order in which they were typed.
    pub(crate) roles: [usize; 3],
}

/// x(x − y)y = ± m ∏ pᵉ, for m ≠ 0.
pub(super) fn unit_equation(multiplier: Int, primes: Vec<u64>) -> Equation {
    let family = Family::of_cubic(Cubic::from([0, 1, -1, 0]), multiplier, Unknowns::xy());
    Equation {
        family: family.expect("D is 1, and m is not 0"),
        primes,
    }
}

impl UnitSum {
    pub(crate) fn equation(&self, primes: &[u64]) -> Equation {
        unit_equation(Int::ONE, primes.to_vec())
    }

    pub(super) fn values(&self, Solution { x, y, .. }: &Solution) -> Option<Vec<Int>> {
        let triple = [y.clone(), x - y, x.clone()];
        let is_listed = Int::ZERO < triple[0] && triple[0] <= triple[1];
        is_listed.then(|| {
            self.roles
                .iter()
                .map(|&role| triple[role].clone())
                .collect()
        })
    }
}
