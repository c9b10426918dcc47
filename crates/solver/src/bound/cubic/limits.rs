//! Bounds on how near a solution is to a zero at each place, and the height that they give.
//!
//! e_w is the logarithm of the largest |ξᵢ|_w over the least, or for a reducible form over that of the
//! rational zero. Every bound is rounded up.

use crate::bound::fixed::Fixed;
use thue_mahler_algebra::{Family, Int};
use thue_mahler_units::{Completion, Kind, Torus};

/// A prime of S at which a solution can come near a zero.
#[derive(Clone, Debug, Hash)]
pub struct Depth {
    /// The prime.
    pub p: u64,
    /// No solution has a greater depth at any zero.
    pub most: Int,
    /// A solution has 2 e_p ≤ (2 depth + excess) log p.
    pub excess: u32,
}

impl Depth {
    /// The bound on 2 e_p / log p.
    pub(crate) fn doubled(&self) -> Int {
        2 * &self.most + i64::from(self.excess)
    }
}

/// A bound on every e_w.
#[derive(Clone, Debug, Hash)]
pub struct Limits {
    /// At the primes of S.
    pub depths: Vec<Depth>,
    /// e_∞ is at most this.
    pub real: Int,
    /// The sum of the others.
    pub(crate) outside: Fixed,
    /// log 2C.
    log_coefficients: Fixed,
    is_irreducible: bool,
}

/// C, which bounds the coefficients of the linear forms ξᵢ.
///
/// They are roots of X³ − H X ∓ √D h at (1, 0) and (0, 1), and no root of X³ − pX − q is larger
/// than |p|^(1/2) + |q|^(1/3).
pub(crate) fn coefficient_bound(torus: &Torus) -> Int {
    let ([a, .., d], [p, _, r]) = (&torus.form().0, torus.form().hessian());
    let bound = |hessian: Int, value: &Int| {
        hessian.abs().root(2) + (torus.discriminant().abs() * value * value).root(6) + 2
    };
    bound(p, a).max(bound(r, d))
}

/// A multiple of the conductor of the curve of every solution. Outside 6D that curve has good or
/// multiplicative reduction.
pub fn conductor_multiple(family: &Family, primes: &[u64]) -> Int {
    let product: Int = primes.iter().map(|&p| Int::from(p)).product();
    256 * 243 * family.as_cubic().discriminant().pow(2) * family.multiplier().abs() * product
}

/// With y = 1 and the rational zero y = 0, the ξ of that zero is a constant that divides √D.
pub(crate) fn is_away_from_the_zero(family: &Family) -> bool {
    family.is_affine() && family.as_cubic().0[0].is_zero()
}

impl Limits {
    /// The first bounds. Modularity bounds h(j) by either number, and no e_w is larger than that.
    pub(crate) fn first(torus: &Torus, family: &Family, primes: &[u64]) -> Limits {
        let conductor = conductor_multiple(family, primes);
        // With primes, stored pieces depend on the rounds that follow. Without, this round is all the work.
        let first = match primes {
            [] => 20 * &conductor * i64::from(conductor.bits()),
            _ => conductor.pow(2) + 1000,
        };
        let (near, outside) = match is_away_from_the_zero(family) {
            true => (&[][..], torus.discriminant().clone()),
            false => (
                primes,
                (torus.discriminant() * family.multiplier().pow(2)).without(primes),
            ),
        };
        let depth = |&p: &u64| {
            let completion = Completion::new(torus, &p.into());
            // Since log p > 1/2, a depth is less than 2 e_p.
            (completion.zero_count() > 0).then(|| Depth {
                p,
                most: 2 * &first,
                excess: completion.excess(),
            })
        };
        Limits {
            depths: near.iter().filter_map(depth).collect(),
            outside: Fixed::log_above(&outside).over(2),
            log_coefficients: Fixed::log_above(&(2 * coefficient_bound(torus))),
            is_irreducible: torus.kind() == Kind::Cubic,
            real: first,
        }
    }

    /// The bound on Σ e_w.
    pub(crate) fn total(&self) -> Fixed {
        let doubled: Fixed = self
            .depths
            .iter()
            .map(|depth| Fixed::log_above(&depth.p.into()) * depth.doubled())
            .sum();
        doubled.over(2) + &Fixed::whole(&self.real) + &self.outside
    }

    /// The logarithm of a bound on the height of a point with Σ e_w ≤ `total`.
    ///
    /// The height is at most 2C exp h(ξ). For an irreducible form 3 h(ξ) ≤ Σ e_w + log 4, and for a
    /// reducible one h(ξ) = Σ e_w, by the product formula.
    pub(crate) fn log_height(&self, total: &Fixed) -> Fixed {
        let of_xi = if self.is_irreducible {
            (Fixed::log_above(&4.into()) + total).over(3)
        } else {
            total.clone()
        };
        of_xi + &self.log_coefficients
    }

    /// The number of digits in the height that these bounds give to a primitive point.
    pub fn digits(&self) -> Int {
        self.log_height(&self.total()).over_log(&10.into())
    }
}
