//! The search in other degrees than three, with repeated factors, and for inequalities.

use crate::TABLES;
use fastrand::Rng;
use std::collections::BTreeSet;
use thue_mahler_algebra::{Equation, Family, Form, Int, Point, Substitution, Unknowns, composed};
use thue_mahler_solver::{Method, Options, Solver};

fn ten_to(exponent: u32) -> Int {
    Int::from(10).pow(exponent)
}

/// The lines of the solutions that the search lists.
fn searched(equation: &Equation, height: &Int) -> BTreeSet<Point> {
    let options = Options {
        method: Method::Search,
        height: Some(height.clone()),
        ..Options::default()
    };
    let solver = Solver::new(equation.family.clone(), &TABLES).unwrap();
    let answer = solver.solve(&equation.primes, &options, &()).unwrap();
    let solutions = answer.solutions().into_iter();
    solutions.map(|s| Point::new(s.x, s.y)).collect()
}

/// The same by trying every line.
fn tried(Equation { family, primes }: &Equation, height: i64) -> BTreeSet<Point> {
    let pairs = (-height..=height).flat_map(|x| (1..=height).map(move |y| (x, y)));
    let is_listed = |t: &Point| {
        let solution = family.solution_at(t, primes);
        solution.is_some_and(|solution| solution.height() <= height.into())
    };
    let lines = pairs.chain([(1, 0)]);
    let lines = lines.map(|(x, y)| Point::new(x.into(), y.into()));
    lines.filter(is_listed).collect()
}

fn equation(form: Form, multiplier: Int, primes: &[u64]) -> Equation {
    Equation {
        family: Family::new(form, multiplier, Unknowns::xy()).unwrap(),
        primes: primes.to_vec(),
    }
}

fn substitution(rows: [[i64; 2]; 2]) -> Substitution {
    rows.map(|row| row.map(Int::from))
}

/// A unimodular substitution from a continued fraction with this many steps.
fn random_substitution(steps: u32, rng: &mut Rng) -> Substitution {
    (0..steps).fold(substitution([[1, 0], [0, 1]]), |map, _| {
        composed(&map, &substitution([[rng.i64(1..4), 1], [1, 0]]))
    })
}

/// Often reducible, imprimitive, symmetric, not reduced, or with a repeated factor.
fn random_form(rng: &mut Rng) -> Form {
    let mut form = Form::from([rng.choice([1, 1, 1, -1, 2, 6]).unwrap()]);
    let is_even = rng.u8(0..5) == 0;
    for _ in 0..rng.u8(1..=3) {
        let (degree, p) = (rng.usize(1..=4), rng.choice([1i64, 1, 2, 3]).unwrap());
        let coefficient = |i: usize| match is_even && i % 2 == 1 {
            true => Int::ZERO,
            false => (rng.i64(-3..=3) * p.pow(rng.u32(0..4))).into(),
        };
        let factor = Form((0..=degree).map(coefficient).collect());
        for _ in 0..rng.choice([1, 1, 1, 1, 2]).unwrap() {
            form = form.times(&factor);
        }
    }
    form.substitute(&random_substitution(rng.u32(0..6).saturating_sub(2), rng))
}

fn random_equation(rng: &mut Rng) -> Option<Equation> {
    let (form, kind) = (random_form(rng), rng.u8(0..6));
    let y = if kind == 0 { 1 } else { rng.i64(1..9) };
    let value = form.at(&Point::new(rng.i64(-9..9).into(), y.into()));
    let mut primes = vec![2, 3, 5, 7, 11, 13];
    primes.retain(|_| kind != 1 && kind != 2 && rng.u8(0..3) > 0);
    let multiplier = match rng.u8(0..3) {
        0 => Int::ONE,
        1 if kind == 2 => &value << form.degree() as u32,
        _ => value.clone(),
    };
    if form.degree() < 3 && kind == 0 || multiplier.bits() > 70 {
        return None;
    }
    let one_unknown = Unknowns::One {
        letter: 'x'.into(),
        either_sign: rng.bool(),
    };
    let family = match kind {
        0 => Family::new(form, multiplier, one_unknown),
        1 => Family::at_most(form, multiplier.abs(), ['x'.into(), 'y'.into()]),
        _ => Family::new(form, multiplier, Unknowns::xy()),
    };
    let family = family.ok()?;
    family.require_finiteness(!primes.is_empty()).ok()?;
    Some(Equation { family, primes })
}

#[test]
fn the_search_equals_brute_force_in_any_degree() {
    let (mut rng, mut solutions) = (Rng::with_seed(20), 0);
    for equation in (0..900).filter_map(|_| random_equation(&mut rng)) {
        let all = tried(&equation, 24);
        solutions += all.len();
        assert_eq!(searched(&equation, &24.into()), all, "{equation}");
        // At a greater height the same points are found in strips, and not in the box.
        if !equation.family.is_inequality() || equation.family.multiplier().bits() < 24 {
            let height = ten_to(if equation.primes.len() > 3 { 3 } else { 9 });
            assert!(all.is_subset(&searched(&equation, &height)), "{equation}");
        }
    }
    assert!(solutions > 2000, "{solutions}");
}

#[test]
fn a_change_of_variables_moves_the_solutions_far_out() {
    let mut rng = Rng::with_seed(21);
    for _ in 0..60 {
        let (form, primes) = (random_form(&mut rng), [2, 3, 7]);
        if form.0.iter().all(Int::is_zero) || form.radical().degree() < 3 {
            continue;
        }
        let map = random_substitution(rng.u32(10..50), &mut rng);
        let [[p, q], [r, s]] = &map;
        let moved = |t: Point| {
            let (x, y) = t.coordinates();
            Point::new(s * x - q * y, p * y - r * x)
        };
        let far = equation(form.substitute(&map), Int::ONE, &primes);
        let near = tried(&equation(form, Int::ONE, &primes), 12);
        let expected: BTreeSet<Point> = near.into_iter().map(moved).collect();
        if let Some(height) = expected.iter().map(Point::height).max() {
            assert!(expected.is_subset(&searched(&far, &height)), "{far}");
        }
    }
}

#[test]
fn planted_solutions_are_found_at_their_exact_height_in_any_degree() {
    let mut rng = Rng::with_seed(22);
    for degree in [4, 4, 4, 5, 5, 6, 7, 8, 11, 20] {
        let [[x, y], [u, v]] = random_substitution(rng.u32(20..60), &mut rng);
        // The first factor vanishes at (x, y), and the second is ±1 there.
        let (vanishing, unit) = (Form(vec![y.clone(), -&x]), Form(vec![v, -u]));
        let cofactor = Form((0..degree).map(|_| rng.i64(1..99).into()).collect());
        let value = Int::from(2).pow(rng.u32(0..90)) * Int::from(7).pow(rng.u32(0..40));
        let power = Form::product(std::iter::repeat_n(&unit, degree));
        let terms = vanishing.times(&cofactor).0.into_iter().zip(power.0);
        let form = Form(terms.map(|(a, b)| a + b * &value).collect());
        let (planted, t) = (equation(form, Int::ONE, &[2, 7]), Point::new(x, y));
        assert!(searched(&planted, &t.height()).contains(&t), "{planted}");
        assert!(!searched(&planted, &(t.height() - 1)).contains(&t));
    }
}

#[test]
fn clusters_of_zeros_cost_little_and_hide_nothing() {
    let big = ten_to(15);
    for (degree, sign) in [(4, 1), (7, 1), (10, -1), (30, 1)] {
        // Mignotte's form xⁿ ∓ 2(big · x − y)² yⁿ⁻² has two very close zeros, real or not.
        let mut coefficients = vec![Int::ZERO; degree + 1];
        coefficients[0] = Int::from(-sign);
        coefficients[degree - 2..].clone_from_slice(&[2 * &big * &big, -4 * &big, 2.into()]);
        let found = searched(
            &equation(Form(coefficients), Int::ONE, &[2, 3]),
            &ten_to(40),
        );
        assert!(found.contains(&Point::new(Int::ONE, big.clone())));
    }
}

#[test]
fn equations_with_elementary_bounds_are_listed_to_any_height() {
    // 10⁴⁰ is a sum of two squares in 4 · 41 ways, and 10²⁰ has 21² divisors.
    for (form, multiplier, lines) in [
        (Form::from([1, 0, 1]), ten_to(40), 82),
        (Form::from([1, 0, 2, 0, 1]), ten_to(80), 82),
        (Form::from([1, 0, 0, 0, 1]), ten_to(40), 2),
        (Form::from([0, 1, 0]), ten_to(20), 2 * 441),
        (
            Form::from([1, 0, 0, -6, 0, 0, 12, 0, 0, -8]),
            (-8).into(),
            1,
        ),
    ] {
        let equation = equation(form, multiplier, &[]);
        assert_eq!(searched(&equation, &ten_to(400)).len(), lines, "{equation}");
    }
}

#[test]
fn the_symmetries_of_a_form_do_not_depend_on_its_variables() {
    let mut rng = Rng::with_seed(23);
    let far_zeros = Form(vec![Int::ONE, Int::ZERO, Int::ONE, Int::ZERO, -ten_to(120)]);
    for (form, order) in [
        (Form::from([1, 1, 0, 0, 3]), 1),
        (Form::from([1, 0, 0, 0, -2]), 2),
        (far_zeros, 2),
        (Form::from([0, 0, 1, 0, 0, -1]), 1),
        (Form::from([1, 0, 0, 0, 1]), 4),
        (Form::from([0, 1, 0, -1, 0]), 4),
        (Form::from([1, 0, -3, 1]), 3),
        (Form::from([0, 0, 1, 2, 1, 0, 0]), 6),
    ] {
        for steps in [0, 1, 5, 40] {
            let form = form.substitute(&random_substitution(steps, &mut rng));
            let (maps, t) = (form.automorphisms(), Point::new(17.into(), 5.into()));
            assert_eq!(1 + maps.len(), order, "{form}");
            for map in maps {
                assert_eq!(form.at(&map.apply(&t)).abs(), form.at(&t).abs());
            }
        }
    }
}
