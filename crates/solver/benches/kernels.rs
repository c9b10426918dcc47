//! Micro-benchmarks of the kernels: `cargo bench`.

use divan::{Bencher, black_box};
use thue_mahler_algebra::{Cubic, Equation, Fibres, Int, Point, Splitting, Valuations};
use thue_mahler_algebra::{allowed_at, rational_zeros, sextic};
use thue_mahler_ingest::Tables;
use thue_mahler_solver::{Method, Options, Solver};

fn main() {
    divan::main();
}

fn equation(text: &str) -> Equation {
    let problem: thue_mahler_syntax::Problem = text.parse().expect("a valid equation");
    problem.equations()[0].clone()
}

#[divan::bench]
fn parse() -> Equation {
    equation(black_box(
        "x^3 - 3xy^2 - y^3 = \\pm 3^{e_1} 17^{e_2} 19^{e_3}",
    ))
}

#[divan::bench(args = ["guess", "cubics", "sextic"])]
fn fibre(bencher: Bencher, route: &str) {
    let (form, t) = (
        Cubic::from([1, 0, -3, -1]),
        Point::new(1091.into(), Int::from(-712)),
    );
    let (fibres, (c4, c6)) = (Fibres::of(&form), form.invariants_at(&t));
    let j = fibres.j_at(&t);
    bencher.bench(|| match route {
        "guess" => fibres.over(black_box(&j)),
        "cubics" => fibres.by_cubics(black_box(&j)),
        _ => rational_zeros(&sextic(&form, black_box(&c4), &c6).0),
    });
}

#[divan::bench]
fn splitting_pattern() -> Splitting {
    Splitting::of_curve(black_box(&496.into()), black_box(&20_008.into()))
}

#[divan::bench(args = ["x^3 - 2y^3", "x(x-y)y", "(x^2 - 2y^2)y", "x^3 - 2^20 y^3", "x(x - 2^20 y)y"])]
fn exponents_at_two(bencher: Bencher, form: &str) {
    let family = equation(form).family;
    bencher.bench(|| allowed_at(black_box(&family), &2.into(), Valuations::AtLeast(0)));
}

/// Factoring, the local analysis at every prime, and the verdict.
#[divan::bench(args = ["x^3-23x^2y+5xy^2+24y^3", "x^3 - 2y^3", "x(x - 2^20 y)y", "x(x - 3^15 y)y"])]
fn verdict_for_a_new_form(bencher: Bencher, form: &str) {
    let (family, tables) = (equation(form).family, Tables::embedded());
    bencher
        .bench(|| Solver::new(family.clone(), &tables).map(|solver| solver.verdict(&[2, 3, 5, 7])));
}

#[divan::bench]
fn count_for_a_known_form(bencher: Bencher) {
    let tables = Tables::embedded();
    let solver = Solver::new(equation("x(x-y)y").family, &tables).expect("a sound table");
    bencher.bench(|| solver.count(black_box(&[2, 3, 5, 7])));
}

#[divan::bench(args = ["x^3 - 2y^3 = 6", "x^3 - 3xy^2 - y^3 = 3^a 17^b"])]
fn search_to_the_default_height(bencher: Bencher, text: &str) {
    let (Equation { family, primes }, tables) = (equation(text), Tables::embedded());
    let solver = Solver::new(family, &tables).expect("a sound table");
    bencher.bench(|| {
        solver.solve(
            &primes,
            &Options {
                method: Method::Search,
                ..Options::default()
            },
            &(),
        )
    });
}
