//! Forms of any degree, against PARI.

use crate::pari::{confirm, list};
use crate::random_unimodular;
use fastrand::Rng;
use thue_mahler_algebra::{Complex, ComplexZeros, Form, Int, rational_zeros};

/// A product of sparse and dense factors, some repeated. Its zeros are often crowded, or far apart.
fn random_product(rng: &mut Rng) -> Form {
    let mut product = Form::from([rng.i64(1..4)]);
    for _ in 0..rng.u8(1..4) {
        let (degree, gaps) = (rng.usize(1..7), rng.u8(0..3));
        let coefficient = |_| Int::from(rng.i64(-6..=6) * i64::from(rng.u8(0..3) >= gaps));
        let factor = Form((0..=degree).map(coefficient).collect());
        for _ in 0..rng.choice([1, 1, 1, 2]).unwrap() {
            if !factor.length().is_zero() {
                product = product.times(&factor);
            }
        }
    }
    let huge = Int::from(10).pow(rng.u32(1..25));
    match rng.u8(0..6) {
        0 => product.substitute(&random_unimodular(12, rng)),
        1 => product.substitute(&[[huge, Int::ZERO], [Int::ZERO, Int::ONE]]),
        2 => product.substitute(&[[Int::ONE, huge], [Int::ZERO, Int::ONE]]),
        _ => product,
    }
}

fn samples() -> Vec<Form> {
    let rng = &mut Rng::with_seed(1);
    let binomial = |degree: usize, last: i64| {
        Form(
            [
                vec![Int::ONE],
                vec![Int::ZERO; degree - 1],
                vec![last.into()],
            ]
            .concat(),
        )
    };
    let mut forms = Vec::from_iter((0..120).map(|_| random_product(rng)));
    forms.extend([binomial(4, 4), binomial(24, -1), binomial(16, 1)]);
    // The first is reducible modulo every prime. Two zeros of the second, Mignotte's, nearly meet.
    forms.push(Form::from([1, 0, -40, 0, 352, 0, -960, 0, 576]));
    let k = 1_000_000_000;
    forms.push(Form::from([1, 0, 0, 0, 0, -2 * k * k, 4 * k, -2]));
    forms.retain(|form| form.degree() > 0);
    forms
}

#[test]
fn discriminants_and_factors_are_paris() {
    let definitions = "
        normal(f) = f / content(f) * sign(pollead(f));
        factors(v) = Set(concat([Vec(normal(f)) | f <- factor(Pol(v))[, 1], poldegree(f) > 0], \
            if (v[1], [], [[0, 1]])));
        disc(v) = my(n = #v - 1, k = 0); while (!subst(Polrev(v), x, k), k++); \
            poldisc(sum(i = 0, n, v[i + 1] * x^(n - i) * (k * x + 1)^i));";
    let claim = |form: &Form| {
        let factors = form.factors();
        assert!(factors.rest.is_none() && factors.irreducible.is_sorted_by_key(Form::degree));
        assert_eq!(Form::product(factors.all()), form.radical());
        format!(
            "v = {}; disc(v) == {} && factors(v) == Set({})",
            list(&form.0),
            form.discriminant(),
            list(factors.all().map(|factor| list(&factor.0)))
        )
    };
    confirm(definitions, &Vec::from_iter(samples().iter().map(claim)));
}

#[test]
fn each_ball_holds_one_of_paris_zeros() {
    const POINT: u32 = 600;
    let definitions = "
        default(realprecision, 300);
        inside(t, ends) = ends[1] <= t * 2^600 && t * 2^600 <= ends[2];
        holds(v, reals, balls) = my(zeros = [z | z <- polroots(Pol(v)), imag(z) >= 0]); \
            my(held = [[z | z <- zeros, inside(real(z), b[1]) && inside(imag(z), b[2])] | b <- balls]); \
            polsturm(Pol(v)) == reals && apply(length, held) == vector(#zeros, i, 1) && #Set(held) == #zeros;";
    let ends = |ball: &Complex| {
        list([&ball.re, &ball.im].map(|part| {
            let scaled = part.with_bits(2 * POINT).shifted(POINT as i32);
            list([scaled.integer_below() - 1, scaled.integer_above() + 1])
        }))
    };
    let mut claims = Vec::new();
    for (form, bits) in samples().iter().zip([8, 70, 200].into_iter().cycle()) {
        let radical = form.radical();
        if !radical.0[0].is_zero() {
            let zeros = ComplexZeros::of(&radical);
            let (reals, balls) = (zeros.real_count(), list(zeros.balls(bits).iter().map(ends)));
            claims.push(format!("holds({}, {reals}, {balls})", list(&radical.0)));
        }
    }
    confirm(definitions, &claims);
}

#[test]
fn reduction_undoes_a_large_substitution() {
    let rng = &mut Rng::with_seed(2);
    for form in samples().iter().map(Form::radical) {
        if (3..9).contains(&form.degree()) && rational_zeros(&form.0).is_empty() {
            let moved = form.substitute(&random_unimodular(30, rng));
            let substitution = moved.reducing_substitution();
            let ([[p, q], [r, s]], reduced) = (&substitution, moved.substitute(&substitution));
            assert!((p * s - q * r).is_unit() && !reduced.0[0].is_zero());
            let least = form.substitute(&form.reducing_substitution()).length();
            assert!(reduced.length() <= &least << 10, "{form}: {reduced}");
        }
    }
}

#[test]
fn a_product_of_many_quadratics_is_factored() {
    // Each of the 2²⁰ sets of these zeros is a factor.
    let quadratics = Vec::from_iter((0..20).map(|k| Form::from([1, 0, 1 << k])));
    let factors = Form::product(&quadratics).factors();
    assert!(factors.rest.is_none() && factors.irreducible.len() == quadratics.len());
    assert!(
        quadratics
            .iter()
            .all(|own| factors.irreducible.contains(own))
    );
}

#[test]
fn a_form_with_too_many_sets_to_try_is_left_whole() {
    // All zeros but one are so near 0 that each set looks like one.
    let mut crowded = vec![Int::ZERO; 17];
    (crowded[0], crowded[1], crowded[16]) = (Int::ONE, &Int::ONE << 1150, Int::ONE);
    let factors = Form(crowded.clone()).factors();
    assert_eq!(factors.rest, Some(Form(crowded)));
}
