//! Integral points, against PARI, planted points and brute force.

use crate::support::{Sandbox, count, gp, installed, needs};
use fastrand::Rng;
use serde_json::{Value, json};
use thue_mahler::{Integer, Solver, Status, Watcher};

fn record(arguments: &[&str]) -> Value {
    let ended = Sandbox::new().run(&[&["solve", "--format", "json"], arguments].concat());
    ended.records().remove(0)
}

/// Every letter of each solution of a complete answer, sorted.
#[track_caller]
fn solutions(equation: &str) -> Vec<Vec<Integer>> {
    let answer = Solver::embedded().solve(equation).unwrap();
    assert_eq!(answer.status(), Status::Complete, "{equation}");
    let values =
        |s: &thue_mahler::Solution| Vec::from_iter(s.unknowns.iter().map(|(_, n)| n.clone()));
    let mut all = Vec::from_iter(answer.solutions().iter().map(values));
    all.sort();
    all
}

fn weierstrass([a1, a2, a3, a4, a6]: [&dyn std::fmt::Display; 5]) -> String {
    format!("y^2 + ({a1})*x*y + ({a3})*y = x^3 + ({a2})*x^2 + ({a4})*x + ({a6})")
}

#[test]
fn the_points_up_to_a_height_are_those_of_ellratpoints() {
    let (mut rng, mut script, mut expected) = (Rng::with_seed(1), String::new(), String::new());
    for round in 0..160 {
        let mut a = [3, 5, 6, 90, 300].map(|size| rng.i64(-size..=size));
        match round % 8 {
            0 => (a[0], a[1], a[3]) = (0, 0, 0),
            1 => (a[0], a[2], a[4]) = (0, 0, 0),
            // Not minimal at 2.
            2 => a = [0, 1, 2, 3, 4].map(|i| (a[i] / 8) << [1, 2, 3, 4, 6][i]),
            3 => a[4] = 0,
            _ => {}
        }
        let Ok(answer) = Solver::embedded().solve(&weierstrass(a.each_ref().map(|a| a as _)))
        else {
            script += &format!("print(ellinit({a:?}))\n");
            expected += "[]\n";
            continue;
        };
        assert_eq!(answer.status(), Status::Complete, "{a:?}");
        let low = answer.solutions().iter().filter(|s| s.x <= 1_000_000);
        let mut pairs = Vec::from_iter(low.map(|s| [&s.x, &s.y]));
        pairs.sort();
        script += &format!("print(Set(ellratpoints(ellinit({a:?}), [10^6, 1])))\n");
        expected += &format!("{pairs:?}\n");
    }
    let found = needs!(gp(&script));
    assert_eq!(found.lines().count(), 160);
    for ((theirs, ours), question) in found.lines().zip(expected.lines()).zip(script.lines()) {
        assert_eq!(ours, theirs, "{question}");
    }
}

/// On y² = x³ + ax + t², the double of (0, t) has x = (a/2t)², and on y² = x³ + x + t² the triple has
/// x = 64t⁶ + 8t². Hall's and Elkies's examples are large for their k.
#[test]
fn large_points_are_found() {
    let has_abscissa =
        |equation: &str, x: Integer| solutions(equation).iter().any(|point| point[0] == x);
    for t in [7i64, 31, 100, 211] {
        let x = Integer::from(64 * t.pow(6) + 8 * t * t);
        assert!(
            has_abscissa(&format!("y^2 = x^3 + x + {}", t * t), x),
            "{t}"
        );
    }
    for (k, x) in [(1090, 28_187_351), (-1_641_843, 5_853_886_516_781_223i64)] {
        assert!(has_abscissa(&format!("y^2 = x^3 + ({k})"), x.into()), "{k}");
    }
    // Cremona's 2082a1.
    assert!(has_abscissa(
        "y^2 + xy + y = x^3 - 118x + 584",
        507_525_709.into()
    ));
}

#[test]
fn a_quadratic_equal_to_a_cubic_or_an_even_quartic_has_the_points_of_a_box() {
    let (mut rng, mut points) = (Rng::with_seed(2), 0);
    for round in 0..120 {
        let [a, d] = [(); 2].map(|()| rng.i64(1..=3) * rng.choice([1, -1]).unwrap());
        let [b, c, e, f] = [(); 4].map(|()| rng.i64(-3..=3));
        let (shape, offset) = (round % 3, rng.i64(0..2));
        let cubic = |x: i64| match shape {
            0 => ((d * x + e) * x + f) * x,
            1 => d * x.pow(3),
            _ => d * (x * x + offset * x).pow(2) + e * (x * x + offset * x),
        };
        let b = if shape == 0 { b } else { 0 };
        let left = |x: i64, y: i64| (a * y + b * x + c) * y;
        let (x, y) = (rng.i64(-3..=3), rng.i64(-4..=4));
        let g = left(x, y) - cubic(x);
        let right = match shape {
            0 => format!("({d})*n^3 + ({e})*n^2 + ({f})*n"),
            1 => format!("({d})*n^3"),
            _ => format!("({d})*(n^2 + {offset}*n)^2 + ({e})*(n^2 + {offset}*n)"),
        };
        let equation = format!("({a})*m^2 + ({b})*m*n + ({c})*m = {right} + ({g})");
        if Solver::embedded()
            .solve(&equation)
            .is_err_and(|error| error.to_string().contains("singular"))
        {
            continue;
        }
        let square = (-400..=400).flat_map(|y| (-30..=30).map(move |x| [y, x]));
        let expected = Vec::from_iter(square.filter(|&[y, x]| left(x, y) == cubic(x) + g));
        let mut found = solutions(&equation);
        found.retain(|point| point[0].clone().abs() <= 400 && point[1].clone().abs() <= 30);
        assert_eq!(found, expected, "{equation}");
        points += found.len();
    }
    assert!(points > 400, "{points}");
}

#[test]
fn a_mordell_equation_with_powers_has_the_coprime_points_of_a_box() {
    let (mut rng, mut points) = (Rng::with_seed(3), 0);
    for _ in 0..60 {
        let [a, d] = [(); 2].map(|()| rng.choice([1i64, 1, 1, 2, 3, 4, -1, 5, 8, 9]).unwrap());
        let k = rng.choice([1i64, -1, 2, -3, 5, -7, 8, -27, 49]).unwrap();
        let base = rng.choice([2i64, 3, 5, 6, 7, 4, -2]).unwrap();
        let mut expected = Vec::new();
        for (x, e) in (-200i64..=200).flat_map(|x| (0..=12).map(move |e| (x, e))) {
            let right = d * x.pow(3) + k * base.pow(e);
            let root = (right / a).checked_isqrt().filter(|y| a * y * y == right);
            let coprime = root.filter(|&y| Integer::from(x).gcd(&y.into()) == 1);
            expected.extend(
                coprime
                    .into_iter()
                    .flat_map(|y| [[x, -y, e.into()], [x, y, e.into()]]),
            );
        }
        expected.sort();
        expected.dedup();
        let equation = format!("({a})*y^2 = ({d})*x^3 + ({k})*({base})^n");
        let mut found = solutions(&equation);
        found.retain(|point| point[0].clone().abs() <= 200 && point[2] <= 12);
        assert_eq!(found, expected, "{equation}");
        points += found.len();
    }
    assert!(points > 150, "{points}");
}

#[test]
fn cubics_and_quartics_agree_where_j_is_zero() {
    let sandbox = Sandbox::new();
    let lines = (-60..=60)
        .filter(|k| *k != 0)
        .map(|k| format!("y^2 + {}*y = x^3 + ({k})\n", k & 1));
    sandbox.write("list", lines.collect::<String>());
    let ended = sandbox.run(&[
        "solve",
        "--batch",
        "list",
        "--cross-check",
        "--height",
        "1e5",
        "--format",
        "json",
    ]);
    let methods = json!([
        "the descent to cubics",
        "the descent to quartics",
        "the sieve"
    ]);
    assert_eq!(
        ended
            .records()
            .iter()
            .filter(|record| record["cross_checked_by"] == methods)
            .count(),
        120
    );
}

#[test]
fn an_answer_without_a_proof_says_how_far_it_goes() {
    for (arguments, cause) in [
        (&["y^2 = x^3 + 10^20 x + 1"][..], "too large"),
        (&["y^2 = x^3 + 17x + 10^12"], "--effort"),
        (
            &["y^2 = x^3 - 7x + 1", "--method", "search"],
            "no proof was asked",
        ),
    ] {
        let record = record(&[arguments, &["--height", "1e5"]].concat());
        assert_eq!(
            [&record["status"], &record["height_bound"]],
            ["bounded", "100000"]
        );
        assert!(
            count(&record) >= 2 && record["reason"].as_str().unwrap().contains(cause),
            "{record}"
        );
    }
    assert_eq!(
        record(&["y^2 = x^3 - 7x + 1", "--method", "table"])["status"],
        "partial"
    );
    assert_eq!(
        record(&["y^2 = x^3 + 2^a", "--method", "search", "--height", "9"])["status"],
        "partial"
    );
}

/// Whenever it is stopped, even for a moment, an answer is right or says that it may not be.
#[test]
fn a_stop_at_any_moment_leaves_no_false_claim() {
    struct Blinking(std::sync::atomic::AtomicI64);
    impl Watcher for Blinking {
        fn is_cancelled(&self) -> bool {
            self.0.fetch_sub(1, std::sync::atomic::Ordering::Relaxed) == 0
        }
    }
    let solver = Solver::embedded().height("3").unwrap();
    for equation in [
        "y^2 + y = x^3 - 7x + 6",
        "y^2 = x^3 + 17",
        "x^2 + y^4 = 626",
    ] {
        let (whole, mut unproved) = (solutions(equation).len(), 0);
        for moment in 0..60 {
            let watcher = Blinking((moment * moment / 8).into());
            let answer = solver
                .solve_equation(&equation.parse().unwrap(), &watcher)
                .unwrap();
            match answer.status() {
                Status::Complete => {
                    assert_eq!(answer.solutions().len(), whole, "{equation}, {moment}")
                }
                _ => unproved += 1,
            }
        }
        assert!(unproved > 0, "{equation}");
    }
}

#[test]
fn the_letters_are_the_typed_ones_and_conditions_hold() {
    let pyramid = record(&["n(n+1)(2n+1)/6 = m^2", "--positive"]);
    assert_eq!(
        [&pyramid["kind"], &pyramid["proof"]],
        ["integral-points", "lattice"]
    );
    let last = &pyramid["solutions"][1];
    assert_eq!(
        json!([last["x"], last["y"], last["unknowns"]]),
        json!(["70", "24", {"m": "70", "n": "24"}])
    );
    for (arguments, expected) in [
        (&["x^2 + 1 = 2y^4"][..], 8),
        (&["x^2 + 1 = 2y^4", "--up-to-symmetry"], 2),
        (&["y^2 = x^3 + 8"], 7),
        (&["y^2 = x^3 + 8, gcd(x,y) = 1"], 2),
        (&["|x^3 - y^2| = 2"], 4),
        (&["y^2 = x^3 ± 2", "--up-to-symmetry"], 2),
    ] {
        let record = record(arguments);
        assert_eq!(count(&record), expected, "{record}");
        let echoed = [&[record["equation"].as_str().unwrap()], &arguments[1..]].concat();
        assert_eq!(self::record(&echoed), record);
    }
    for (arguments, cause) in [
        (&["y^2 = x^3 - 3x + 2"][..], "singular"),
        (&["y^2 + y - x^3 + x"], "needs a right side"),
        (&["y^2 = x^3 + 1", "-S", "2,3"], "S-integral"),
        (&["y^2 = x^3 + 1", "-m", "2"], "write it into the equation"),
    ] {
        Sandbox::new()
            .run(&[&["solve"], arguments].concat())
            .fails(2, cause);
    }
}

#[test]
fn the_certificate_and_the_written_proof_cover_the_thue_equations() {
    needs!(installed("gp"));
    needs!(installed("pdflatex"));
    for equation in [
        "y^2 = x^3 + 17",
        "Y^2 + Y = X^3 - X",
        "3U^4 - 2V^2 = 1",
        "y^2 + 7^a = x^3",
    ] {
        let sandbox = Sandbox::new();
        sandbox
            .run(&["solve", equation, "--certificate", "proof.gp"])
            .ok();
        let verdict = sandbox.shell("gp -q proof.gp | tail -1").ok();
        assert!(
            verdict.starts_with("verified") && verdict.contains("not the step"),
            "{verdict}"
        );
        let text = sandbox
            .run(&["explain", equation, "--format", "latex"])
            .ok();
        assert!(text.contains("leaves out the listing"));
        sandbox.write("proof.tex", text);
        sandbox.shell("pdflatex -halt-on-error proof.tex").ok();
        assert!(
            sandbox
                .run(&["explain", equation])
                .ok()
                .contains("Mordell's")
        );
    }
    let sandbox = Sandbox::new();
    let ended = sandbox.run(&[
        "solve",
        "y^2 = x^3 + 10^20 x + 1",
        "--height",
        "9",
        "--certificate",
        "proof.gp",
    ]);
    assert!(ended.err.contains("no certificate") && !sandbox.path("proof.gp").exists());
}

#[test]
fn a_family_of_mordell_equations_gives_its_counts() {
    let sandbox = Sandbox::new();
    let family = r#"family = { form = "y^2 = x^3 + k", parameter = "k", from = -2, to = 9 }"#;
    sandbox.write(
        "pipeline.toml",
        format!("[[sweep]]\nname = 'k'\n{family}\n"),
    );
    assert!(sandbox.run(&["run", "--dry-run"]).ok().contains("12 cells"));
    sandbox.run(&["run"]).ok();
    let counts = sandbox.read("output/k/counts.csv");
    let counts = Vec::from_iter(
        counts
            .lines()
            .skip(1)
            .map(|row| row.split(',').nth(5).unwrap()),
    );
    // Mordell's, and those of Gebel, Pethő and Zimmer.
    assert_eq!(
        counts,
        ["2", "1", "", "5", "2", "2", "2", "2", "0", "0", "7", "10"]
    );
    assert!(sandbox.read("output/k/grid.txt").contains("y^2 = x^3 + 9"));
}

#[test]
fn a_spreadsheet_says_that_only_coprime_solutions_go_with_a_power_term() {
    let table = Sandbox::new()
        .run(&["solve", "y^2 + 7^a = x^3", "--format", "csv"])
        .ok();
    assert!(
        table.contains("\"y^2 + 7^a = x^3, gcd(x, y) = 1\""),
        "{table}"
    );
}
