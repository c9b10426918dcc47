use crate::{TABLES, brute_force, pairs, random_equation, solve};
use fastrand::Rng;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use thue_mahler_algebra::{Cubic, Equation, Family, Int, Point, Unknowns};
use thue_mahler_solver::{Error, Method, Options, Searched, Solver, Status, Supervisor, Task};

fn ten_to(exponent: u32) -> Int {
    Int::from(10).pow(exponent)
}

#[test]
fn the_search_equals_brute_force_and_keeps_solutions_on_the_edge() {
    let (mut rng, mut edges) = (Rng::with_seed(5), 0);
    for _ in 0..700 {
        let equation = random_equation(rng.choice([2, 5, 40]).unwrap(), &mut rng);
        let all = brute_force(&equation, 70);
        let heights = all
            .iter()
            .map(|(x, y)| x.abs().max(y.abs()))
            .flat_map(|height| [&height - 1, height]);
        let heights: std::collections::BTreeSet<Int> =
            heights.filter(|height| !height.is_zero()).collect();
        edges += heights.len();
        for height in heights
            .into_iter()
            .rev()
            .take(6)
            .chain([1, 32, 64, 70].map(Int::from))
        {
            let expected = all
                .iter()
                .filter(|(x, y)| x.abs().max(y.abs()) <= height)
                .cloned()
                .collect();
            assert_eq!(
                pairs(&solve(&equation, Method::Search, Some(height.clone()))),
                expected,
                "{equation} to {height}"
            );
        }
        assert!(
            all.is_subset(&pairs(&solve(&equation, Method::Search, Some(ten_to(12))))),
            "{equation}"
        );
    }
    assert!(edges > 1000);
}

/// A form with h(x, y) = n.
fn form_through(x: &Int, y: &Int, n: &Int, rng: &mut Rng) -> Cubic {
    let (a, b) = (Int::from(rng.i64(1..99)), Int::from(rng.i64(-99..99)));
    let rest = n - (&a * x + &b * y) * x * x;
    // x and y are coprime, and n ≡ a x³ + b x² y modulo y² is arranged by moving a.
    let a = a + (rest * x.pow(3).inverse_mod(&(y * y))).modulo(&(y * y));
    let rest = (n - (&a * x + &b * y) * x * x) / (y * y);
    let c = (&rest * x.inverse_mod(y)).modulo(y);
    let d = (rest - &c * x) / y;
    Cubic([a, b, c, d])
}

#[test]
fn planted_solutions_of_many_digits_are_found_at_their_exact_height() {
    let mut rng = Rng::with_seed(6);
    let sets: [&[u64]; 5] = [
        &[],
        &[2],
        &[2, 3, 5],
        &[7, 1_000_003],
        &[3, 9_007_199_254_740_881],
    ];
    for round in 0..60 {
        let digits = rng.u32(20..45);
        let mut random = || {
            (0..3)
                .fold(Int::ZERO, |n, _| &n * ten_to(18) + Int::from(rng.u64(..)))
                .modulo(&ten_to(digits))
                + ten_to(digits)
        };
        let t = Point::new(-random(), random());
        let ((x, y), primes) = (t.coordinates(), sets[round % 5].to_vec());
        let value: Int = primes
            .iter()
            .map(|&p| Int::from(p).pow(rng.u32(0..=120 / p.ilog2())))
            .product();
        let form = form_through(x, y, &(&value * 6), &mut rng);
        let equation = Equation {
            family: Family::of_cubic(form, 6.into(), Unknowns::xy()).unwrap(),
            primes,
        };
        let is_found = |height: Int| {
            pairs(&solve(&equation, Method::Search, Some(height))).contains(&(x.clone(), y.clone()))
        };
        assert!(
            is_found(t.height()) && !is_found(t.height() - 1),
            "{equation}"
        );
    }
}

#[test]
fn close_roots_and_high_powers_in_the_discriminant_hide_nothing() {
    let big = ten_to(12);
    for (text, x, y) in [
        // Mignotte's form has two roots that are 10⁻³⁰ apart.
        (
            format!("x^3 - 2({big}x - y)^2 y = 2^a"),
            Int::ONE,
            big.clone(),
        ),
        (format!("x^3 - ({big}^3 + 1)y^3"), -&big, -Int::ONE),
        (
            "x^3 - 2(2^40 y)^3 = 2^a 3^b 5^c".into(),
            37 * Int::from(2).pow(40),
            29.into(),
        ),
        (
            "x(x - 3^30 y)y = 2^a 3^b".into(),
            Int::from(3).pow(32),
            8.into(),
        ),
        (
            "x^2 + 7*4^30 = 2^a".into(),
            181 * Int::from(2).pow(30),
            Int::ONE,
        ),
    ] {
        let equation = crate::equation(&text);
        let found = pairs(&solve(&equation, Method::Search, Some(ten_to(25))));
        assert!(found.contains(&(x, y)), "{text}");
        let by_table = solve(&equation, Method::Table, None);
        assert!(
            by_table.verdict.status() != Status::Complete || pairs(&by_table) == found,
            "{text}"
        );
    }
}

#[test]
fn published_equations_beyond_the_table() {
    for (text, count) in [
        ("x^3-23x^2y+5xy^2+24y^3 = 2^a 3^b 5^c 7^d", 72),
        ("7x^3+x^2y+29xy^2-25y^3 = 2^a 3^b 17^c 37^d 53^e", 7),
    ] {
        let answer = solve(&crate::equation(text), Method::Search, None);
        assert_eq!(
            (answer.solutions().len(), answer.verdict.height_bound()),
            (count, Some(&ten_to(30)))
        );
        assert!(answer.lowered.is_none());
    }
}

#[test]
fn many_primes_lower_the_default_height_but_not_a_chosen_one() {
    let Equation { family, primes } =
        crate::equation("x(x-y)y = 2^a 3^b 5^c 7^d 11^e 13^f 17^g 19^h");
    let solver = Solver::new(family, &TABLES).unwrap();
    let (lowered, chosen) = (
        solver.plan(&primes, None),
        solver.plan(&primes, Some(&ten_to(30))),
    );
    assert!(
        ten_to(3) < *lowered.height() && *lowered.height() < ten_to(30) && lowered.seconds() < 10.0
    );
    assert!(*chosen.height() == ten_to(30) && chosen.seconds() > 10.0);
}

#[test]
fn one_unknown_is_searched_along_its_line_when_m_resists_factoring() {
    // The right side is the product of two large primes.
    let (x, m) = (
        Int::from(-654_321),
        (Int::from(2).pow(127) - 1) * (Int::from(2).pow(107) - 1),
    );
    let equation = crate::equation(&format!("x^2 + {} = {m}", &m - &x * &x));
    assert!(pairs(&solve(&equation, Method::Search, Some(x.abs()))).contains(&(x, Int::ONE)));
}

#[test]
fn a_cancelled_search_claims_only_the_height_that_it_finished() {
    struct StopEarly(AtomicBool);
    impl Supervisor for StopEarly {
        fn advanced(&self, fraction: f64) {
            self.0.fetch_or(fraction > 0.3, Relaxed);
        }
        fn is_cancelled(&self) -> bool {
            self.0.load(Relaxed)
        }
    }
    let equation: Equation = crate::equation("x(x-y)y = 2^a 3^b 5^c 7^d 11^e");
    let options = Options {
        method: Method::Search,
        height: Some(ten_to(30)),
        ..Options::default()
    };
    let solver = Solver::new(equation.family.clone(), &TABLES).unwrap();
    let stopped = solver
        .solve(&equation.primes, &options, &StopEarly(false.into()))
        .unwrap();
    let height = stopped.verdict.height_bound().unwrap().clone();
    assert!(height < ten_to(30));
    assert_eq!(
        pairs(&stopped),
        pairs(&solve(&equation, Method::Search, Some(height)))
    );
    let never_started = solver
        .solve(&equation.primes, &options, &StopEarly(true.into()))
        .unwrap();
    assert_eq!(never_started.verdict.status(), Status::Partial);
}

#[test]
fn the_cross_check_fails_when_the_methods_disagree() {
    struct Forgetful;
    impl Supervisor for Forgetful {
        fn recall(&self, _: &Task) -> Option<Searched> {
            Some(Searched {
                height: Some(100.into()),
                points: Vec::new(),
            })
        }
    }
    let Equation { family, primes } = crate::equation("x^3-2y^3 = 2^a");
    let options = Options {
        cross_check: true,
        ..Options::default()
    };
    let result = Solver::new(family, &TABLES)
        .unwrap()
        .solve(&primes, &options, &Forgetful);
    assert!(matches!(result, Err(Error::Disagreement(_))));
}
