use crate::{Pairs, TABLES, brute_force, pairs, random_equation, solve};
use fastrand::Rng;
use thue_mahler_algebra::{Effort, Equation, Factorisation, Family, Int, Point, Unknowns};
use thue_mahler_algebra::{Weierstrass, conductor_exponent, rational_zeros, sextic};
use thue_mahler_solver::{Gap, Grounds, Method, Options, Proof, Solver, Status};

/// The paper's route: the sextic of every curve whose conductor its bound allows.
fn by_the_paper(equation: &Equation) -> Pairs {
    let solver = Solver::new(equation.family.clone(), &TABLES).unwrap();
    let bound = solver
        .explain(&equation.primes)
        .unwrap()
        .paper_bound
        .unwrap();
    let curves = TABLES
        .all_curves()
        .unwrap()
        .iter()
        .filter(|curve| Int::from(curve.label().conductor).divides(&bound));
    let invariants = curves
        .map(|curve| curve.model().invariants())
        .chain([(0.into(), 1.into()), (1.into(), 0.into())]);
    let points = invariants
        .flat_map(|(c4, c6)| rational_zeros(&sextic(equation.family.as_cubic(), &c4, &c6).0));
    points
        .filter_map(|t| equation.family.solution_at(&t, &equation.primes))
        .map(|s| (s.x, s.y))
        .collect()
}

#[test]
fn the_fast_route_finds_what_the_sextic_does() {
    let (mut rng, mut solutions) = (Rng::with_seed(1), 0);
    for _ in 0..120 {
        let equation = random_equation(3, &mut rng);
        let answer = solve(&equation, Method::Table, None);
        assert_eq!(pairs(&answer), by_the_paper(&equation), "{equation}");
        solutions += answer.solutions().len();
    }
    assert!(solutions > 200);
}

#[test]
fn a_complete_answer_holds_every_small_solution_and_equals_the_search() {
    let (mut rng, mut proved) = (Rng::with_seed(2), 0);
    for _ in 0..2500 {
        let equation = random_equation(4, &mut rng);
        let solver = Solver::new(equation.family.clone(), &TABLES).unwrap();
        let options = Options {
            method: Method::Table,
            height: Some(Int::from(10).pow(9)),
            cross_check: true,
            ..Options::default()
        };
        let answer = solver
            .solve(&equation.primes, &options, &())
            .unwrap_or_else(|error| panic!("{equation}: {error}"));
        assert_eq!(
            solver.count(&equation.primes).unwrap().0,
            answer.solutions().len(),
            "{equation}"
        );
        if answer.verdict.status() == Status::Complete {
            assert!(
                brute_force(&equation, 20).is_subset(&pairs(&answer)),
                "{equation}"
            );
            proved += usize::from(!answer.solutions().is_empty());
        }
    }
    assert!(proved > 200, "{proved}");
}

#[test]
fn the_least_conductor_of_a_solution_divides_the_bound_of_its_equation() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..600 {
        let form = random_equation(30, &mut rng).family.as_cubic().clone();
        let t = Point::new(rng.i64(-60..60).into(), rng.i64(1..60).into());
        let Some(value) = Some(form.at(&t)).filter(|value| !value.is_zero()) else {
            continue;
        };
        // Each prime of the value goes into S or into m.
        let factors = Factorisation::of(&value, Effort::Brief);
        let (in_s, in_m): (Vec<_>, Vec<_>) = factors.powers.iter().partition(|_| rng.bool());
        let multiplier = in_m.iter().map(|(p, e)| p.pow(*e)).product();
        let primes: Vec<u64> = in_s.iter().map(|(p, _)| p.to().unwrap()).collect();
        let solver = Solver::new(
            Family::of_cubic(form.clone(), multiplier, Unknowns::xy()).unwrap(),
            &TABLES,
        )
        .unwrap();

        let curve = Weierstrass::at(&form, &t);
        let least = |p: &Int| {
            [Int::ONE, -Int::ONE, p.clone(), -p]
                .map(|d| conductor_exponent(&curve.twist(&d), p))
                .into_iter()
                .min()
        };
        let bad = Factorisation::of(&curve.discriminant(), Effort::Thorough);
        let conductor: Int = bad.primes().map(|p| p.pow(least(p).unwrap())).product();
        assert!(
            conductor.divides(solver.verdict(&primes).conductor_bound().unwrap()),
            "{form} at {t:?}"
        );
    }
}

#[test]
fn a_unimodular_change_of_variables_changes_neither_bound_nor_count() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..300 {
        let Equation { family, primes } = random_equation(3, &mut rng);
        let (k, l) = (Int::from(rng.i64(..)), Int::from(rng.i64(..)));
        let moved = family
            .as_cubic()
            .substitute(&[[&k * &l + 1, k], [l, Int::ONE]]);
        let [before, after] = [family.as_cubic().clone(), moved].map(|form| {
            let family =
                Family::of_cubic(form, family.multiplier().clone(), Unknowns::xy()).unwrap();
            Solver::new(family, &TABLES)
                .unwrap()
                .count(&primes)
                .unwrap()
        });
        assert_eq!(before, after);
    }
}

#[test]
fn one_solver_gives_each_set_of_primes_its_own_answer() {
    let family = crate::equation("x^3 - 9xy^2 = 8").family;
    let solver = Solver::new(family.clone(), &TABLES).unwrap();
    for subset in 0..32 {
        let primes: Vec<u64> = [2, 3, 5, 7, 11]
            .into_iter()
            .zip(0..)
            .filter(|(_, i)| subset >> i & 1 == 1)
            .map(|(p, _)| p)
            .collect();
        let shared = solver
            .solve(
                &primes,
                &Options {
                    method: Method::Table,
                    ..Options::default()
                },
                &(),
            )
            .unwrap();
        let alone = solve(
            &Equation {
                family: family.clone(),
                primes,
            },
            Method::Table,
            None,
        );
        assert_eq!(
            (shared.solutions(), shared.verdict),
            (alone.solutions(), alone.verdict)
        );
    }
}

#[test]
fn each_verdict_has_its_grounds() {
    const P: &str = "1267650600228229401496703205653";
    const Q: &str = "1298074214633706907132624082305051";
    let grounds = |text: &str| {
        solve(&crate::equation(text), Method::Table, None)
            .verdict
            .grounds()
            .clone()
    };
    assert_eq!(
        grounds("x^3-2y^3 = 2^a 3^b 5^c"),
        Grounds::Proved(Proof::Cremona)
    );
    assert_eq!(
        grounds("x(x-y)y = 3^a 1000003^b"),
        Grounds::Proved(Proof::Obstruction(2.into()))
    );
    assert_eq!(
        grounds("x^3-2y^3 = 7"),
        Grounds::Proved(Proof::Obstruction(7.into()))
    );
    assert_eq!(
        grounds("x^3-3xy^2-y^3 = 3^a 17^b 19^c"),
        Grounds::Open(Gap::NotIngested(209_304))
    );
    assert_eq!(
        grounds("x^3-23x^2y+5xy^2+24y^3 = 2^a"),
        Grounds::Open(Gap::BeyondCremona)
    );
    assert_eq!(
        grounds(&format!("x^3 + {P}*{Q}y^3")),
        Grounds::Open(Gap::DiscriminantUnfactored)
    );
    assert_eq!(
        grounds(&format!("x^3 + 2y^3 = {P}*{Q}")),
        Grounds::Open(Gap::MultiplierUnfactored)
    );
    let large: Int = P.parse().unwrap();
    // Both a proof and a search take the large factor of m for a prime.
    for method in [Method::Table, Method::Search] {
        let verdict = solve(
            &crate::equation(&format!("{P}(x^3 + 2y^3) = {P}")),
            method,
            None,
        )
        .verdict;
        assert_eq!(verdict.probable_primes(), std::slice::from_ref(&large));
        assert_eq!(
            verdict.proof(),
            Some(&Proof::Cremona).filter(|_| method == Method::Table)
        );
    }
    let searched = solve(&crate::equation("x^3-2y^3 = 2^a"), Method::Search, None).verdict;
    assert_eq!(
        (searched.status(), searched.height_bound()),
        (Status::Bounded, Some(&Int::from(10).pow(30)))
    );
}

#[test]
fn the_paper_s_fibres() {
    let fibre = |form: &str, label: &str| {
        let solver = Solver::new(crate::equation(form).family, &TABLES).unwrap();
        let fibre = solver
            .fibre_of_curve(label.parse().unwrap(), &[2, 3, 5])
            .unwrap()
            .unwrap();
        let points = fibre.points.iter().map(|(t, _, solution)| {
            assert!(solution.is_some());
            <[&Int; 2]>::from(t.coordinates()).map(|n| n.to::<i64>().unwrap())
        });
        (
            points.collect::<Vec<_>>(),
            fibre.sextic.0[0].clone(),
            fibre.sextic.1.clone(),
        )
    };
    let orbit = vec![
        [-125, 3],
        [-3, 125],
        [3, 128],
        [125, 128],
        [128, 3],
        [128, 125],
    ];
    // The paper factors the three sextics. These are their leading coefficients.
    assert_eq!(
        fibre("x(x-y)y", "960e6"),
        (
            orbit,
            Int::from(-64i64 * 9 * 125 * 125 * 128 * 128),
            Int::ONE
        )
    );
    assert_eq!(
        fibre("x(x-y)y", "960e5"),
        (vec![], Int::from(-64i64 * 25 * 25 * 13824), Int::ONE)
    );
    assert_eq!(fibre("(x^2+7y^2)y", "210e1").0, [[-47, 45], [47, 45]]);
}
