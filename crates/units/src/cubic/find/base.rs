//! The factor base: the prime ideals of degree 1 over small primes, modulo rational numbers.
//!
//! For the form of a maximal order, such an ideal is a root modulo p, and it divides the element of
//! a point as often as p divides the value, if the point reduces to that root.

use super::plane::Vector;
use thue_mahler_algebra::{Int, Point, primes_up_to, projective_roots};

/// A prime ideal.
#[derive(Clone, Debug)]
pub(super) struct Ideal {
    pub(super) p: Int,
    pub(super) root: Vector,
    /// Its class modulo rational numbers, in terms of the ideals over p that are `free`.
    pub(super) class: Vec<i64>,
    /// Whether it is one of those.
    pub(super) is_free: bool,
}

impl Ideal {
    /// The ideals over p. The free ones come first.
    pub(super) fn over(form: &[Int], p: &Int) -> Vec<Ideal> {
        let mut roots = projective_roots(form, p);
        roots.sort_by_key(|(_, is_simple)| *is_simple);
        let simple = roots.iter().filter(|(_, is_simple)| *is_simple).count();
        let classes: &[&[i64]] = match (roots.len(), simple) {
            (3, _) => &[&[1, 0], &[0, 1], &[-1, -1]],
            (2, 2) => &[&[1], &[-1]],
            (2, _) => &[&[1], &[-2]],
            (1, 1) => &[&[1]],
            // A totally ramified ideal is torsion, and has no coordinates.
            _ => &[&[]],
        };
        let ideal = |((root, _), class): ((Vector, bool), &&[i64])| Ideal {
            p: p.clone(),
            root,
            class: class.to_vec(),
            is_free: class.contains(&1),
        };
        roots.into_iter().zip(classes).map(ideal).collect()
    }

    pub(super) fn holds(&self, t: &Point) -> bool {
        let (x, y) = t.coordinates();
        self.p.divides(&(x * &self.root[1] - y * &self.root[0]))
    }
}

/// Column 0 of a relation is its degree, the sum of its exponents. The free ideals follow.
pub(super) struct Base {
    /// Each prime with its first column and its ideals.
    primes: Vec<(Int, usize, Vec<Ideal>)>,
    product: Int,
    pub(super) columns: usize,
}

impl Base {
    /// The primes up to `bound`, and those of the discriminant's `factors` that ramify totally. They
    /// have no columns, but a unit may need them.
    pub(super) fn new(form: &[Int], bound: u32, factors: &[Int]) -> Base {
        let (mut primes, mut columns) = (Vec::new(), 1);
        let is_total = |p: &&Int| {
            Ideal::over(form, p)
                .iter()
                .any(|ideal| ideal.class.is_empty())
        };
        let larger = factors
            .iter()
            .filter(|p| **p > bound.into())
            .filter(is_total)
            .cloned();
        for p in primes_up_to(bound).into_iter().map(Int::from).chain(larger) {
            let ideals = Ideal::over(form, &p);
            if let Some(count) = ideals.first().map(|ideal| ideal.class.len()) {
                primes.push((p, columns, ideals));
                columns += count;
            }
        }
        Base {
            product: primes.iter().map(|(p, ..)| p.clone()).product(),
            primes,
            columns,
        }
    }

    pub(super) fn primes(&self) -> impl Iterator<Item = &Int> {
        self.primes.iter().map(|(p, ..)| p)
    }

    /// In the order of their columns.
    pub(super) fn free_ideals(&self) -> impl Iterator<Item = &Ideal> {
        self.ideals().filter(|ideal| ideal.is_free)
    }

    pub(super) fn ideals(&self) -> impl Iterator<Item = &Ideal> {
        self.primes.iter().flat_map(|(_, _, ideals)| ideals)
    }

    /// The part of a value that no prime of the base divides.
    pub(super) fn rough_part(&self, value: &Int) -> Int {
        let mut rest = value.abs();
        let mut common = self.product.modulo(&rest).gcd(&rest);
        while !common.is_unit() {
            rest = rest / &common;
            common = rest.gcd(&common);
        }
        rest
    }

    /// The columns of a point at which the form has this value.
    pub(super) fn columns_of(&self, t: &Point, mut value: Int) -> Vec<Int> {
        let mut row = vec![Int::ZERO; self.columns];
        row[0] = Int::ONE;
        for (p, first, ideals) in &self.primes {
            let count = i64::from(value.remove(p));
            if count > 0
                && let Some(ideal) = ideals.iter().find(|ideal| ideal.holds(t))
            {
                row[*first..]
                    .iter_mut()
                    .zip(&ideal.class)
                    .for_each(|(entry, weight)| *entry = (count * weight).into());
            }
        }
        row
    }
}
