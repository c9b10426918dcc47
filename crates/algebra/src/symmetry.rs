//! Aut_Q(Y): the rational Möbius maps that permute the roots of a form.

use crate::{Cubic, Point, content, evaluate};
use crate::{Int, rational_zeros};

/// A primitive integer matrix, acting on the projective line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matrix([Int; 4]);

impl Matrix {
    fn new(entries: [Int; 4]) -> Matrix {
        let content = content(&entries);
        Matrix(entries.map(|entry| entry / &content))
    }

    /// The image of a point.
    pub fn apply(&self, t: &Point) -> Point {
        let ([p, q, r, s], (x, y)) = (&self.0, t.coordinates());
        Point::new(p * x + q * y, r * x + s * y)
    }

    /// Whether the matrix lies in GL2(Z). An automorphism that does preserves |h|.
    pub fn is_unimodular(&self) -> bool {
        let [p, q, r, s] = &self.0;
        (p * s - q * r).is_unit()
    }

    /// Whether it fixes (1 : 0).
    pub fn is_affine(&self) -> bool {
        self.0[2].is_zero()
    }

    /// The largest factor by which it can raise a height.
    pub fn stretch(&self) -> Int {
        let [p, q, r, s] = &self.0;
        (p.abs() + q.abs()).max(r.abs() + s.abs())
    }
}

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
