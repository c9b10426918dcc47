//! Binary cubic forms and their covariants.

mod chart;
pub(crate) mod classes;
pub(crate) mod fibre;
pub(crate) mod local;
pub(crate) mod splitting;
mod symmetry;

use crate::writing::notation::{Notation, homogeneous};
use crate::{Form, Int, Point, evaluate};
use std::fmt;

/// The form a x³ + b x²y + c xy² + d y³, as `[a, b, c, d]`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Cubic(pub [Int; 4]);

impl Cubic {
    /// h(t).
    pub fn at(&self, t: &Point) -> Int {
        let (x, y) = t.coordinates();
        evaluate(&self.0, x, y)
    }

    /// The discriminant D.
    pub fn discriminant(&self) -> Int {
        let [p, q, r] = self.hessian();
        (4 * p * r - &q * &q) / 3
    }

    /// The Hessian H, a quadratic form of discriminant −3D.
    pub fn hessian(&self) -> [Int; 3] {
        let [a, b, c, d] = &self.0;
        [b * b - 3 * a * c, b * c - 9 * a * d, c * c - 3 * b * d]
    }

    /// The cubic covariant G.
    pub fn cubic_covariant(&self) -> Cubic {
        let [a, b, c, d] = &self.0;
        let [p, q, r] = &self.hessian();
        Cubic([
            2 * b * p - 3 * a * q,
            4 * c * p - b * q - 6 * a * r,
            6 * d * p + c * q - 4 * b * r,
            3 * d * q - 2 * c * r,
        ])
    }

    /// The invariants (c4, c6) of the paper's curve X'_t.
    pub fn invariants_at(&self, t: &Point) -> (Int, Int) {
        let (x, y) = t.coordinates();
        (
            16 * evaluate(&self.hessian(), x, y),
            32 * self.cubic_covariant().at(t),
        )
    }

    /// The form h(px + qy, rx + sy).
    pub fn substitute(&self, [[p, q], [r, s]]: &[[Int; 2]; 2]) -> Cubic {
        let [a, b, c, d] = &self.0;
        let (by_x, by_y) = ([3 * a, 2 * b, c.clone()], [b.clone(), 2 * c, 3 * d]);
        Cubic([
            evaluate(&self.0, p, r),
            q * evaluate(&by_x, p, r) + s * evaluate(&by_y, p, r),
            p * evaluate(&by_x, q, s) + r * evaluate(&by_y, q, s),
            evaluate(&self.0, q, s),
        ])
    }
}

impl From<[i64; 4]> for Cubic {
    fn from(coefficients: [i64; 4]) -> Cubic {
        Cubic(coefficients.map(Int::from))
    }
}

impl fmt::Display for Cubic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&homogeneous(&self.0, ["x", "y"], Notation::Plain))
    }
}

impl From<Cubic> for Form {
    fn from(cubic: Cubic) -> Form {
        Form(cubic.0.into())
    }
}
