use crate::{random_form, random_point, random_unimodular};
use fastrand::Rng;
use thue_mahler_algebra::{
    Cubic, Fibres, Int, Point, Splitting, Weierstrass, rational_zeros, sextic,
};

#[test]
fn the_curve_of_a_point_has_the_stated_invariants() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..2000 {
        let form = random_form(&mut rng);
        let t = random_point(&form, 9, &mut rng);
        let (curve, (c4, c6)) = (Weierstrass::at(&form, &t), form.invariants_at(&t));
        assert_eq!(
            (curve.invariants().0, curve.invariants().1.abs()),
            (c4.clone(), c6.abs())
        );
        assert_eq!(
            curve.discriminant(),
            16 * form.discriminant() * form.at(&t).pow(2)
        );
        assert!(Splitting::of_form(&form).may_equal(Splitting::of_curve(&c4, &c6)));
    }
}

#[test]
fn three_routes_give_one_fibre() {
    let mut rng = Rng::with_seed(4);
    for round in 0..3000 {
        let mut form = random_form(&mut rng);
        if round % 5 == 0 {
            form = form.substitute(&random_unimodular(30, &mut rng));
        }
        // A curve of another form mostly has an empty fibre.
        let source = if round % 3 == 0 {
            random_form(&mut rng)
        } else {
            form.clone()
        };
        let t = random_point(&source, 1 << rng.u32(1..40), &mut rng);
        let (fibres, curve) = (Fibres::of(&form), Weierstrass::at(&source, &t));
        let ((c4, c6), fibre) = (curve.invariants(), fibres.over(&curve.j()));
        assert_eq!(fibre, fibres.by_cubics(&curve.j()), "{form} at {t:?}");
        assert_eq!(
            fibre,
            rational_zeros(&sextic(&form, &c4, &c6).0),
            "{form} at {t:?}"
        );
        if source == form {
            assert!(fibre.contains(&t));
            assert!(
                c4.is_zero() || c6.is_zero() || fibre.len() == 1 + fibres.automorphisms().len()
            );
        }
    }
}

#[test]
fn rational_zeros_agree_with_trying_every_small_fraction() {
    let mut rng = Rng::with_seed(5);
    for _ in 0..3000 {
        let coefficients: Vec<i64> = (0..rng.usize(2..8)).map(|_| rng.i64(-4..=4)).collect();
        if coefficients.iter().all(|&c| c == 0) {
            continue;
        }
        let value = |x: i64, y: i64| {
            coefficients
                .iter()
                .zip(0..)
                .fold(0, |sum, (c, i)| sum * x + c * y.pow(i))
        };
        let pairs = (-4..=4)
            .flat_map(|x| (0..=4).map(move |y| (x, y)))
            .filter(|&(x, y)| (x, y) != (0, 0) && value(x, y) == 0);
        let expected: std::collections::BTreeSet<Point> =
            pairs.map(|(x, y)| Point::new(x.into(), y.into())).collect();
        let found = rational_zeros(
            &coefficients
                .iter()
                .map(|&c| Int::from(c))
                .collect::<Vec<_>>(),
        );
        assert_eq!(found, Vec::from_iter(expected), "{coefficients:?}");
    }
}

#[test]
fn automorphism_groups_have_the_four_possible_orders() {
    for (form, order) in [
        ([1, 0, 0, -2], 1),
        ([0, 1, 0, 7], 2),
        ([1, 0, -3, -1], 3),
        ([0, 1, -1, 0], 6),
    ] {
        assert_eq!(1 + Cubic::from(form).automorphisms().len(), order);
    }
}
