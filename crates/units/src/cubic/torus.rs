//! The group A^× / Q^× in which the points of a form are elements.
//!
//! If h is irreducible, A is its cubic field. Otherwise one rational zero z is chosen, and A is the
//! algebra of the other two. There an element is determined by u = −ξ₂ / ξ₃.

use thue_mahler_algebra::{
    Cubic, Effort, Factorisation, Int, Point, content, evaluate, rational_zeros,
};

/// What the algebra A is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A cubic field.
    Cubic,
    /// A quadratic field.
    Quadratic,
    /// Q × Q, so that u is rational.
    Split,
}

/// A form with the algebra that is used for it.
#[derive(Clone, Debug)]
pub struct Torus {
    form: Cubic,
    discriminant: Int,
    zero: Option<Point>,
    kind: Kind,
    /// The primitive form whose zeros are those of A.
    norm: Vec<Int>,
}

impl Torus {
    /// Needs D ≠ 0. A rational zero at y = 0 is preferred, since one unknown stays away from it.
    pub fn new(form: &Cubic) -> Torus {
        let zeros = rational_zeros(&form.0);
        let zero = zeros
            .iter()
            .min_by_key(|z| (!z.coordinates().1.is_zero(), z.height()))
            .cloned();
        let factor = zero.as_ref().map_or(form.0.to_vec(), |z| cofactor(form, z));
        let divisor = content(&factor);
        Torus {
            form: form.clone(),
            discriminant: form.discriminant(),
            zero,
            kind: [Kind::Cubic, Kind::Quadratic, Kind::Split][zeros.len().min(2)],
            norm: factor.iter().map(|c| c / &divisor).collect(),
        }
    }

    /// The form h.
    pub fn form(&self) -> &Cubic {
        &self.form
    }

    /// Its discriminant D.
    pub fn discriminant(&self) -> &Int {
        &self.discriminant
    }

    /// What the algebra is.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// The rational zero that was chosen, unless h is irreducible.
    pub fn rational_zero(&self) -> Option<&Point> {
        self.zero.as_ref()
    }

    /// The primitive cubic or quadratic factor of h that belongs to the algebra.
    pub fn norm_form(&self) -> &[Int] {
        &self.norm
    }

    /// Its value. By Gauss's lemma, all points at which a prime does not divide it have the same
    /// valuations at that prime.
    pub fn norm(&self, t: &Point) -> Int {
        let (x, y) = t.coordinates();
        evaluate(&self.norm, x, y)
    }

    /// The primes with an odd exponent in D that are quickly found and proved. They divide the
    /// discriminant of the field, which is D over a square.
    pub fn odd_primes(&self) -> Vec<Int> {
        let powers = Factorisation::of(&self.discriminant, Effort::Brief)
            .powers
            .into_iter();
        let odd = powers.filter(|(p, exponent)| exponent % 2 == 1 && p.has_exact_prime_test());
        odd.map(|(p, _)| p).collect()
    }

    /// The number of independent units.
    pub fn unit_rank(&self) -> usize {
        let is_real = usize::from(self.discriminant.signum() > 0);
        match self.kind {
            Kind::Cubic => 1 + is_real,
            Kind::Quadratic => is_real,
            Kind::Split => 0,
        }
    }

    /// The forms U and V at the rational zero, in which u = (V + U √D) / (V − U √D).
    pub(crate) fn rational_chart(&self) -> Option<[[Int; 2]; 2]> {
        let (x, y) = self.zero.as_ref()?.coordinates();
        Some(self.form.chart_at(&[x.clone(), y.clone()]))
    }

    /// The point at which a V = b U, for a reducible form.
    pub(crate) fn point_with_ratio(&self, a: &Int, b: &Int) -> Point {
        let [u, v] = self.rational_chart().expect("the form is reducible");
        Point::new(b * &u[1] - a * &v[1], a * &v[0] - b * &u[0])
    }

    /// A point whose element generates the torsion, with its order, unless that is 1.
    pub fn torsion(&self) -> Option<(Point, u32)> {
        let root_of = |factor: i64| self.discriminant.exact_div(&factor.into())?.exact_root(2);
        match (self.kind, root_of(-1), root_of(-3)) {
            // Only a pure cubic field has any: its cube roots, which lie at the zeros of H.
            (Kind::Cubic, ..) => {
                Some((rational_zeros(&self.form.hessian()).into_iter().next()?, 3))
            }
            (_, Some(root), _) => Some((self.point_with_ratio(&Int::ONE, &root), 4)),
            (_, _, Some(root)) => Some((self.point_with_ratio(&Int::ONE, &(3 * root)), 6)),
            _ => Some((self.point_with_ratio(&Int::ONE, &Int::ZERO), 2)),
        }
    }

    /// The denominator of J = H³ / (D h²), or for a reducible form of u + 1/u. The element of t has
    /// non-zero valuations exactly at its primes.
    pub(crate) fn denominator(&self, t: &Point) -> Int {
        let (x, y) = t.coordinates();
        let (top, bottom) = match self.rational_chart() {
            None => (
                evaluate(&self.form.hessian(), x, y).pow(3),
                &self.discriminant * self.form.at(t).pow(2),
            ),
            Some(chart) => {
                let [u, v] = chart.map(|linear| evaluate(&linear, x, y).pow(2));
                let w = &self.discriminant * u;
                (2 * (&v + &w), v - w)
            }
        };
        bottom.abs() / top.gcd(&bottom)
    }
}

/// The quadratic form q with h = (y₀ x − x₀ y) q.
fn cofactor(form: &Cubic, zero: &Point) -> Vec<Int> {
    let ([a, b, c, d], (x0, y0)) = (&form.0, zero.coordinates());
    if y0.is_zero() {
        return vec![-b, -c, -d];
    }
    let first = a / y0;
    let second = (b + x0 * &first) / y0;
    let third = (c + x0 * &second) / y0;
    vec![first, second, third]
}
