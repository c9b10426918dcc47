//! Each way to the points of a curve, against trying every x of an interval.

use fastrand::Rng;
use thue_mahler_algebra::{Elliptic, Form, Int, MordellPowers, evaluate};
use thue_mahler_curves::Points;
use thue_mahler_ingest::Tables;
use thue_mahler_solver::{Method, Options, Seconds, Status, Supervisor};

const WIDTH: i64 = 2000;

fn proved(equation: &Elliptic) -> Points {
    let points = Points::of(equation, &Tables::embedded(), &Options::default(), &()).unwrap();
    assert_eq!(points.status(), Status::Complete, "{equation:?}");
    points
}

/// Plants a square at a small x by the constant term, and compares.
fn check_with_planted_point(mut coefficients: Vec<i64>, rng: &mut Rng) {
    let (x, w) = (rng.i64(-9..=9), rng.i64(0..=12));
    let rest = coefficients.iter().fold(0, |value, c| value * x + c) * x;
    coefficients.push(w * w - rest);
    let polynomial = Form(coefficients.into_iter().map(Int::from).collect());
    if polynomial.discriminant().is_zero() {
        return;
    }
    let is_square = |x: &Int| {
        evaluate(&polynomial.0, x, &Int::ONE)
            .exact_root(2)
            .is_some()
    };
    let expected = Vec::from_iter((-WIDTH..=WIDTH).map(Int::from).filter(is_square));
    let found = proved(&Elliptic::Square(polynomial.clone())).found;
    let within = found
        .into_iter()
        .flatten()
        .filter(|x| x.abs() <= WIDTH.into());
    assert_eq!(Vec::from_iter(within), expected, "{polynomial}");
}

#[test]
fn a_cubic_is_a_square_where_the_quartics_say() {
    let rng = &mut Rng::with_seed(1);
    for _ in 0..60 {
        let leading = *rng.choice(&[1, 4, 4, -1, 2, -3, 8, 9]).unwrap();
        check_with_planted_point(vec![leading, rng.i64(-6..=6), rng.i64(-20..=20)], rng);
    }
}

#[test]
fn a_mordell_equation_has_the_points_that_the_cubics_give() {
    let rng = &mut Rng::with_seed(2);
    for _ in 0..100 {
        let leading = *rng.choice(&[1, 4, -1, 2, 3, 12]).unwrap();
        check_with_planted_point(vec![leading, 0, 0], rng);
    }
}

#[test]
fn an_even_quartic_is_a_square_where_its_cubic_says() {
    let rng = &mut Rng::with_seed(3);
    for leading in [1, 2, -1, -2, 3, -5] {
        check_with_planted_point(vec![leading, 0, rng.i64(-4..=4), 0], rng);
    }
}

#[test]
fn no_coprime_point_with_a_power_term_is_lost() {
    let (rng, mut seen) = (&mut Rng::with_seed(4), 0);
    for _ in 0..30 {
        let [a, d] = [rng.i64(1..=3), *rng.choice(&[1, 2, -1, 5]).unwrap()];
        let k = *rng.choice(&[1, -1, 2, -3, 5, -7, 25]).unwrap();
        let prime = *rng.choice(&[2, 3, 5, 7]).unwrap();
        let either_sign = rng.bool();
        let base = if either_sign { -prime } else { prime };
        let equation = Elliptic::Powers(MordellPowers {
            of_square: a.into(),
            of_cube: d.into(),
            of_powers: k.into(),
            either_sign,
            primes: vec![prime as u64],
        });
        let found = proved(&equation).found;
        let terms = (0..14).map(|exponent| k * i64::pow(base, exponent));
        for (term, x) in terms.flat_map(|term| (-300..=300).map(move |x| (term, x))) {
            let square = Int::from(d * x * x * x + term).exact_div(&a.into());
            let y = square.and_then(|square| square.exact_root(2));
            if let Some(y) = y.filter(|y| y.gcd(&x.into()) == Int::ONE) {
                assert!(found.contains(&vec![x.into(), y]), "{equation:?} at {x}");
                seen += 1;
            }
        }
    }
    assert!(seen > 30, "{seen}");
}

#[test]
fn without_a_proof_of_every_equation_the_points_are_never_complete() {
    struct Stopped;
    impl Supervisor for Stopped {
        fn is_cancelled(&self) -> bool {
            true
        }
    }

    // 4x³ − 28x + 25 is a square at 18 integers, up to x = 816.
    let (curve, tables) = (
        Elliptic::Square(Form::from([4, 0, -28, 25])),
        Tables::embedded(),
    );
    let with = |method: Method, effort: f64, supervisor: &dyn Supervisor| {
        let options = Options {
            method,
            effort: Seconds::new(effort).ok(),
            height: Some(500.into()),
            ..Options::default()
        };
        let points = Points::of(&curve, &tables, &options, supervisor).unwrap();
        (
            points.status(),
            points.searched_to.clone(),
            points.unproved_count() > 0,
            points.found.len(),
        )
    };
    let height = Some(Int::from(500));
    assert_eq!(
        with(Method::Auto, 30.0, &()),
        (Status::Complete, None, false, 18)
    );
    assert_eq!(
        with(Method::Search, 30.0, &()),
        (Status::Bounded, height.clone(), false, 17)
    );
    assert_eq!(
        with(Method::Auto, 0.0, &()),
        (Status::Bounded, height, false, 17)
    );
    // The forms are listed, but no table holds a quartic.
    assert_eq!(
        with(Method::Table, 30.0, &()),
        (Status::Partial, None, true, 0)
    );
    assert_eq!(with(Method::Auto, 30.0, &Stopped).0, Status::Partial);
}
