//! Aut_Q(Y): the rational Möbius maps that permute the roots of a cubic form.

use crate::{Cubic, Matrix, evaluate, rational_zeros};

impl Cubic {
    /// The elements of Aut_Q(Y) other than the identity: none, one, two or five. Needs D ≠ 0.
    ///
    /// They are isometries of the Hessian: a reflection for each rational root, and two rotations
    /// when D is a square.
    pub fn automorphisms(&self) -> Vec<Matrix> {
        let hessian = self.hessian();
        let [p, q, r] = &hessian;
        let reflections = rational_zeros(&self.0).into_iter().map(|root| {
            let (x, y) = root.coordinates();
            let norm = evaluate(&hessian, x, y);
            let (by_x, by_y) = (2 * p * x + q * y, q * x + 2 * r * y);
            Matrix::new([&norm - x * &by_x, -x * &by_y, -y * &by_x, &norm - y * &by_y])
        });
        let square_roots = self.discriminant().exact_root(2).map(|root| [-&root, root]);
        let rotations = square_roots.into_iter().flatten();
        let rotations = rotations.map(|root| Matrix::new([&root - q, -2 * r, 2 * p, &root + q]));
        reflections.chain(rotations).collect()
    }
}
