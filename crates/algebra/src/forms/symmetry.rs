//! Maps of the projective line, and those in GL₂(Z) that keep a form.

use crate::{Form, Int, Point, Substitution, composed, content, evaluate};

/// A primitive integer matrix, acting on the projective line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matrix([Int; 4]);

impl Matrix {
    pub(crate) fn new(entries: [Int; 4]) -> Matrix {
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

    /// The largest factor by which it can raise a height.
    pub fn stretch(&self) -> Int {
        let [p, q, r, s] = &self.0;
        (p.abs() + q.abs()).max(r.abs() + s.abs())
    }
}

impl Form {
    /// The maps in GL₂(Z) that take the form to ± itself, one of each pair ±A, and without the
    /// identity. With it they are a group, of order at most 6. None is listed if the form has fewer
    /// than three distinct zeros.
    pub fn automorphisms(&self) -> Vec<Matrix> {
        let radical = self.radical();
        if radical.degree() < 3 {
            return Vec::new();
        }
        let reducing = radical.covariant_reduction();
        let reduced = self.substitute(&reducing);
        let negated = Form(reduced.0.iter().map(|c| -c).collect());
        let first_size = reduced.0[0].abs();
        let preserves = |map: &Substitution| {
            evaluate(&reduced.0, &map[0][0], &map[1][0]).abs() == first_size
                && [&reduced, &negated].contains(&&reduced.substitute(map))
        };
        let candidates = small_maps().chain(reduced.reflection_at_infinity());
        let group = generated_by(candidates.filter(preserves).collect());

        let [[p, q], [r, s]] = &reducing;
        let undoing = [[s.clone(), -q], [-r, p.clone()]];
        let in_own_variables = |map: &Substitution| {
            let [[p, q], [r, s]] = composed(&composed(&reducing, map), &undoing);
            Matrix([p, q, r, s])
        };
        group[1..].iter().map(in_own_variables).collect()
    }

    /// The only map (x, y) → (ky − x, y) that keeps the mean of the finite zeros. Where those are far
    /// apart, the covariant is not known well enough to make k small.
    fn reflection_at_infinity(&self) -> Option<Substitution> {
        let first = self.0.iter().position(|c| !c.is_zero())?;
        let finite_zeros = (self.degree() - first) as i64;
        let k = (-2 * &self.0[first + 1]).exact_div(&(&self.0[first] * finite_zeros))?;
        Some([[-Int::ONE, k], [Int::ZERO, Int::ONE]])
    }
}

/// The unimodular maps with entries 0 and ±1, up to sign. They hold every isometry of a reduced
/// positive quadratic form.
pub fn small_maps() -> impl Iterator<Item = Substitution> {
    let rows = [[0i64, 1], [1, -1], [1, 0], [1, 1]];
    let signed_rows = rows.into_iter().flat_map(|[r, s]| [[r, s], [-r, -s]]);
    signed_rows
        .flat_map(move |second| rows.map(|first| [first, second]))
        .filter(|[[p, q], [r, s]]| (p * s - q * r).abs() == 1)
        .map(|map| map.map(|row| row.map(Int::from)))
}

/// The finite group that some maps generate, up to sign, with the identity first.
fn generated_by(generators: Vec<Substitution>) -> Vec<Substitution> {
    let mut group = vec![[[Int::ONE, Int::ZERO], [Int::ZERO, Int::ONE]]];
    let mut done = 0;
    while done < group.len() {
        for generator in &generators {
            let product = composed(&group[done], generator);
            let negated = product.clone().map(|row| row.map(|entry| -entry));
            if !group.contains(&product) && !group.contains(&negated) {
                group.push(product);
            }
        }
        done += 1;
    }
    group
}
