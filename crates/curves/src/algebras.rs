//! The cubic algebras of one discriminant, each as the form of its maximal order.
//!
//! A field has a form with 27a⁴ ≤ 16|D| and P = b² − 3ac ≤ √|D|, and then 4P³ − 27Da² is the square of
//! G = 2b³ − 9abc + 27a²d. So a, P, G and b modulo 3a give every field.

use crate::squares::square_values;
use std::collections::BTreeSet;
use thue_mahler_algebra::{Cubic, Form, Int, evaluate, projective_roots, rational_zeros};

/// A form for each algebra of discriminant D, where |D| < 2⁸⁰ has no primes but these. An algebra may
/// come twice.
pub fn maximal_forms(discriminant: i128, primes: &[Int]) -> Vec<Cubic> {
    if discriminant.rem_euclid(4) > 1 {
        return Vec::new();
    }
    let squared = Vec::from_iter(
        primes
            .iter()
            .filter(|p| p.pow(2).divides(&discriminant.into())),
    );
    let is_maximal = |form: &Cubic| squared.iter().all(|p| is_maximal_at(form, p));
    // Z times the quadratic ring of this discriminant.
    let parity = discriminant.rem_euclid(2);
    let reducible = Cubic([0, 1, parity, (parity - discriminant) / 4].map(Int::from));
    let candidates = forms_of(discriminant, totally_ramified(discriminant, primes));
    let fields = candidates
        .into_iter()
        .filter(|form| is_maximal(form) && rational_zeros(&form.0).is_empty());
    let distinct = BTreeSet::from_iter(fields.map(|form| smallest_nearby(&form)));
    let reducible = is_maximal(&reducible).then_some(reducible);
    reducible
        .into_iter()
        .chain(distinct.into_iter().map(Cubic))
        .collect()
}

/// The product of the odd primes whose square divides D. A maximal form is a cube modulo each, so its
/// Hessian vanishes there.
fn totally_ramified(discriminant: i128, primes: &[Int]) -> i128 {
    let odd = primes.iter().filter_map(Int::to::<i128>).filter(|&p| p > 2);
    odd.filter(|&p| discriminant % p == 0 && discriminant / p % p == 0)
        .product()
}

/// About how many values of P are sieved for this discriminant.
pub(crate) fn work(discriminant: i128, primes: &[Int]) -> f64 {
    libm::pow(discriminant.abs() as f64, 0.75) / totally_ramified(discriminant, primes) as f64
}

/// Forms of discriminant D with a > 0 and `step` | P, among which is every irreducible class of that kind.
fn forms_of(discriminant: i128, step: i128) -> Vec<Cubic> {
    let (size, mut forms) = (discriminant.abs(), Vec::new());
    let highest = if discriminant > 0 {
        size.isqrt()
    } else {
        (size / 3).isqrt()
    };
    for a in (1..).take_while(|a: &i128| 27 * a.pow(4) <= 16 * size) {
        let constant = -27 * discriminant * a * a;
        // Below this, 4P³ + constant is negative.
        let root: i128 = Int::from(constant.abs() / 4)
            .root(3)
            .to()
            .expect("it is smaller");
        let lowest = if discriminant > 0 { root } else { -root - 1 };
        for (multiple, g) in square_values(
            4 * step.pow(3),
            constant,
            lowest.div_euclid(step)..=highest / step,
        ) {
            let hessian = multiple * step;
            // Changing the sign of y changes those of b and G, so G ≥ 0 is enough.
            for b in (0..3 * a).filter(|b| (b * b - hessian) % (3 * a) == 0) {
                let c = (b * b - hessian) / (3 * a);
                let scaled_d = g - 2 * b.pow(3) + 9 * a * b * c;
                if scaled_d % (27 * a * a) == 0 {
                    forms.push(Cubic([a, b, c, scaled_d / (27 * a * a)].map(Int::from)));
                }
            }
        }
    }
    forms
}

/// By Davenport and Heilbronn, a ring is maximal at p unless p divides its form, or p² divides the value
/// at a multiple zero modulo p.
fn is_maximal_at(form: &Cubic, p: &Int) -> bool {
    let is_deep = |([x, y], is_simple): &([Int; 2], bool)| {
        !is_simple && p.pow(2).divides(&evaluate(&form.0, x, y))
    };
    !form.0.iter().all(|c| p.divides(c)) && !projective_roots(&form.0, p).iter().any(is_deep)
}

/// An equivalent form, which is nearly always the same for equivalent forms.
fn smallest_nearby(form: &Cubic) -> [Int; 4] {
    let mut form = form.substitute(&Form::from(form.clone()).reducing_substitution());
    loop {
        match smallest_neighbour(&form) {
            same if same == form.0 => return same,
            smaller => form = Cubic(smaller),
        }
    }
}

fn smallest_neighbour(reduced: &Cubic) -> [Int; 4] {
    let matrices = (0..81).map(|n: i64| [n % 3 - 1, n / 3 % 3 - 1, n / 9 % 3 - 1, n / 27 - 1]);
    let unimodular = matrices.filter(|[p, q, r, s]| (p * s - q * r).abs() == 1);
    let images = unimodular.map(|[p, q, r, s]| {
        reduced
            .substitute(&[[p, q], [r, s]].map(|row| row.map(Int::from)))
            .0
    });
    let size = |image: &[Int; 4]| {
        (
            image.iter().map(|c| c * c).sum::<Int>(),
            image.clone().map(|c| -c),
        )
    };
    images.min_by_key(size).expect("the identity is among them")
}
