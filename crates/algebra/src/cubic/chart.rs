//! Coordinates that are centred on one zero of a cubic form.

use crate::{Cubic, Int};

impl Cubic {
    /// The linear forms U = det(t, z) and V, the polar of the Hessian at z, by their coefficients of
    /// x and y. If z is a zero of h, in any field, then h is a multiple of U (V² − D U²).
    pub fn chart_at(&self, [x, y]: &[Int; 2]) -> [[Int; 2]; 2] {
        let [p, q, r] = self.hessian();
        [[y.clone(), -x], [2 * p * x + &q * y, q * x + 2 * r * y]]
    }

    /// A vector (x, y) such that a real zero of h lies very near x / y. As `bits` grows, y doubles
    /// with each, and x stays within a few units of the truth.
    ///
    /// w = 3a x/y + b is a root of w³ − 3H w + G, with H and G taken at (1, 0). Its root of the sign
    /// opposite to G is well apart from the others, even when h has close zeros, and Newton's method
    /// descends to it from outside.
    pub fn near_real_zero(&self, bits: u32) -> [Int; 2] {
        let [a, b, ..] = &self.0;
        if a.is_zero() {
            return [Int::ONE, Int::ZERO];
        }
        let ([h, ..], Cubic([g, ..])) = (self.hessian(), self.cubic_covariant());
        let size = largest_root(&(3 * h), &g.abs(), bits);
        let w = if g.signum() > 0 { -size } else { size };
        [w - (b << bits), &(3 * a) << bits]
    }
}

/// The largest root of w³ − `linear` · w − `constant` times 2^`bits`, from above and to a few units.
fn largest_root(linear: &Int, constant: &Int, bits: u32) -> Int {
    /// With more bits, the root to half of them is the start.
    const FROM_AFAR: u32 = 24;
    let (fine_linear, fine_constant) = (linear << (2 * bits), constant << (3 * bits));
    let mut size = match bits {
        ..=FROM_AFAR => &Int::from(4) << (fine_linear.bits() / 2).max(fine_constant.bits() / 3),
        _ => &largest_root(linear, constant, bits / 2) << (bits - bits / 2),
    };
    loop {
        let square = &size * &size;
        let value = (&square - &fine_linear) * &size - &fine_constant;
        let step = value / (3 * square - &fine_linear);
        if step.signum() <= 0 {
            return size;
        }
        size = size - step;
    }
}
