//! Seeded fields, and what GP needs to know them. The tests of the `units` crate share this file.

use crate::pari::list;
use fastrand::Rng;
use thue_mahler_algebra::{Effort, Factorisation, Form, Int};
use thue_mahler_field::{Element, Order};

/// `K` lists the fields, each with θ in it. An element is a polynomial in θ, and `at` takes it to a field.
pub(crate) const FIELDS: &str = "
    field(v, init) = [init(Pol(vector(#v, i, v[i] * v[1]^(i - 2)))), x / v[1]];
    at(k, g) = Mod(subst(g, x, k[2]), k[1].pol);
    ideals(p) = concat([[[k, P] | P <- idealprimedec(k[1], p)] | k <- K]);
    val(P, g) = nfeltval(P[1][1], at(P[1], g), P[2]);";

/// Sets `K`, with `nfinit` or `bnfinit`.
pub(crate) fn fields_in_gp(order: &Order, init: &str) -> String {
    let factors = list(order.fields().factors().map(|factor| list(&factor.0)));
    format!("K = [field(v, {init}) | v <- {factors}]")
}

pub(crate) fn element_in_gp(order: &Order, x: &Element) -> String {
    format!("Pol({})/{}", list(order.polynomial(x)), order.denominator())
}

pub(crate) fn primes_of(n: &Int) -> Vec<Int> {
    let factors = Factorisation::of(n, Effort::Brief);
    assert!(factors.is_complete());
    factors.primes().cloned().collect()
}

/// The irreducible factors of some forms. In the first ones 2 is a common index divisor, or there are
/// roots of unity, or one field comes twice, or the regulator is the least of all.
pub(crate) fn samples(count: usize) -> Vec<Vec<Form>> {
    let mut samples = vec![
        vec![Form::from([1, -1, -2, -8])],
        vec![Form::from([2, 1, 0, 1, 2])],
        vec![Form::from([1, 0, -60, 0, 16])],
        vec![Form::from([1, 0, 0, 0, 1])],
        vec![Form::from([1, 0, 1]), Form::from([1, 1, 1])],
        vec![Form::from([1, 0, -2]), Form::from([9, 0, -8])],
        vec![Form::from([1, -2, 2, -2, 2, -1, 1])],
    ];
    let rng = &mut Rng::with_seed(1);
    while samples.len() < count {
        let form = random_form(rng);
        if form.0[0].is_zero() || form.discriminant().is_zero() {
            continue;
        }
        let factors = form.factors().irreducible;
        if matches!(
            Vec::from_iter(factors.iter().map(Form::degree))[..],
            [_] | [2, 2]
        ) {
            samples.push(factors);
        }
    }
    samples
}

/// Generic, pure, with a subfield, wildly ramified or a product, and often far from maximal.
fn random_form(rng: &mut Rng) -> Form {
    let [a, b, c, d, e, f] = [(); 6].map(|()| rng.i64(-4..=4));
    let form = match rng.u8(0..9) {
        0 => Form::from([a, b, c, d]),
        1 => Form::from([a, 0, 0, 0, 3 * b + c]),
        2 => Form::from([a, 0, b, 0, c]),
        3 => Form::from([a.signum(), 0, 0, b, 0, 0, c]),
        4 => Form::from([1, 2 * a, 2 * b, 2 * c, 2]),
        5 => Form::from([a, b, c]).times(&Form::from([d, e, f])),
        6 => Form::from([a, b, c, d, e, f]),
        _ => Form::from([a, b, c, d, e]),
    };
    let mut scale = || Int::from(rng.choice([1, 1, 1, 1, 2, 3]).unwrap());
    form.substitute(&[[scale(), Int::ZERO], [Int::ZERO, scale()]])
}
