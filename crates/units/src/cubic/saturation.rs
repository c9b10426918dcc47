//! Proves that a prime ℓ does not divide the index of U and the torsion in G.
//!
//! If it did, some product of their generators with exponents not all divisible by ℓ would be an
//! ℓ-th power in G, and every character of G modulo ℓ would vanish on it. So it is enough to find
//! characters whose values on the generators have full rank modulo ℓ.

use crate::cubic::group::{Generators, Group};
use crate::cubic::residues::{Pair, Ring};
use crate::span::{MOST_IDLE, Span};
use crate::{Kind, Torus};
use thue_mahler_algebra::{Int, Point, evaluate, primes_up_to, projective_roots};

impl Group {
    /// Whether characters show that no prime up to the bound divides the index.
    pub(crate) fn is_shown_whole(&self, proceed: &dyn Fn(f64) -> bool) -> bool {
        let Some(bound) = self.volume_bound().to::<u32>() else {
            return false;
        };
        primes_up_to(bound).into_iter().all(|prime| {
            proceed(f64::from(prime) / f64::from(bound)) && self.is_saturated_at(prime.into())
        })
    }

    fn is_saturated_at(&self, prime: u64) -> bool {
        let mut elements = self.with_torsion();
        // Torsion of order prime to ℓ consists of ℓ-th powers.
        if !self
            .torus()
            .torsion()
            .is_some_and(|(_, order)| u64::from(order).is_multiple_of(prime))
        {
            elements.exponents.pop();
        }
        if self.has_coset() {
            elements.exponents.remove(self.rank() - 1);
        }
        let mut span = Span::new(prime);
        let mut idle = 0;
        let neighbours = (1..).flat_map(|multiple| [multiple * prime - 1, multiple * prime + 1]);
        let is_usable =
            |q: &u64| *q > 3 && Int::from(*q).is_prime() && !self.primes().contains(&(*q).into());
        for q in neighbours.filter(is_usable) {
            if span.rank() == elements.exponents.len() || idle >= MOST_IDLE {
                break;
            }
            for values in characters(self.torus(), &elements, q, prime) {
                idle = if span.grows_by(values) { 0 } else { idle + 1 };
            }
        }
        span.rank() == elements.exponents.len()
    }
}

/// Characters modulo `prime`, from the reduction modulo q. There are none if q is a bad prime.
fn characters(torus: &Torus, elements: &Generators, q: u64, prime: u64) -> Vec<Vec<u64>> {
    let (form, discriminant) = (torus.form(), torus.discriminant());
    let symbol = discriminant.legendre(q);
    if symbol == 0
        || elements
            .points
            .iter()
            .any(|t| torus.norm(t).residue(q) == 0)
    {
        return Vec::new();
    }
    let ring = Ring {
        p: q,
        delta: discriminant.residue(q),
    };
    let mut found = Vec::new();

    // u at each zero.
    let order = q.wrapping_add_signed((-symbol).into());
    let zeros = match torus.rational_zero().map(Point::coordinates) {
        _ if !order.is_multiple_of(prime) => Vec::new(),
        Some((x, y)) => vec![[x.clone(), y.clone()]],
        None => projective_roots(&form.0, &q.into())
            .into_iter()
            .take(2)
            .map(|(zero, _)| zero)
            .collect(),
    };
    for zero in zeros {
        let [u, v] = form
            .chart_at(&zero)
            .map(|linear| linear.map(|c| Int::from(c.residue(q))));
        let unit = |t: &Point| {
            [&v, &u].map(|linear| evaluate(linear, t.coordinates().0, t.coordinates().1).residue(q))
        };
        let units: Vec<Pair> = elements.points.iter().map(unit).collect();
        let ratio = |product: &Vec<Int>| {
            ring.ratio(ring.product_up_to_scalars(&units, product, order))
                .expect("q divides no norm")
        };
        found.push(
            ring.character(
                &Vec::from_iter(elements.exponents.iter().map(ratio)),
                order,
                prime,
                prime,
            )
            .values,
        );
    }

    // The norm of a cubic element is defined up to cubes. That of ξ(t) / √D is h(t) / D.
    if prime == 3 && q % 3 == 1 && torus.kind() == Kind::Cubic {
        let norms: Vec<Int> = elements
            .points
            .iter()
            .map(|t| form.at(t) * discriminant * discriminant)
            .collect();
        let norm = |product: &Vec<Int>| {
            let powers = norms
                .iter()
                .zip(product)
                .map(|(norm, exponent)| norm.pow(exponent.residue(3) as u32));
            [
                powers.fold(1, |product, power| product * power.residue(q) % q),
                0,
            ]
        };
        found.push(
            ring.character(
                &Vec::from_iter(elements.exponents.iter().map(norm)),
                q - 1,
                3,
                3,
            )
            .values,
        );
    }
    found
}
