//! Forms that are no cubics, and inequalities, from the text to each kind of output.

use crate::support::{Sandbox, count, installed, needs};
use serde_json::{Value, json};
use thue_mahler::{Equation, Solver};

fn solved(sandbox: &Sandbox, arguments: &[&str]) -> Value {
    let run = sandbox.run(&[&["solve", "--format", "json"], arguments].concat());
    let record = run.records().pop().unwrap_or_else(|| panic!("{}", run.err));
    assert_eq!(record["status"], "complete", "{arguments:?}");
    record
}

fn pairs(record: &Value) -> Vec<[i64; 2]> {
    let pair = |s: &Value| ["x", "y"].map(|name| s[name].as_str().unwrap().parse().unwrap());
    let mut pairs = Vec::from_iter(record["solutions"].as_array().unwrap().iter().map(pair));
    pairs.sort_unstable();
    pairs
}

#[test]
fn a_call_of_thue_gets_what_gp_gets() {
    needs!(installed("gp"));
    let sandbox = Sandbox::new();
    for call in [
        "thue(thueinit(x^3 - x - 1, 1), 7)",
        "thue(thueinit(x^4 - 2), -16)",
        "thue(t^4 + 1, 17)",
        "thue(x^2 + 1, 5^2*13)",
        "thue(x^2 - 1, 15)",
        "thue(2*x^5 - 3, -1);",
        "thue(x*(x^3 - 2), -1)",
        "thue((x^2 + 1)^2, 25)",
    ] {
        let bare = call.trim_end_matches(';');
        let printed = sandbox
            .shell(&format!("echo 'print(Set({bare}))' | gp -q"))
            .ok();
        let expected: Vec<[i64; 2]> = serde_json::from_str(&printed).unwrap();
        assert_eq!(pairs(&solved(&sandbox, &[call])), expected, "{call}");
    }
}

#[test]
fn in_even_degree_the_signs_are_as_typed() {
    let sandbox = Sandbox::new();
    let of = |arguments: &[&str]| pairs(&solved(&sandbox, arguments));
    assert_eq!(of(&["x^4 - 2y^4 = 1"]), [[-1, 0], [1, 0]]);
    assert_eq!(
        of(&["x^4 - 2y^4 = -1"]),
        [[-1, -1], [-1, 1], [1, -1], [1, 1]]
    );
    assert_eq!(of(&["|x^4 - 2y^4| = 1"]).len(), 6);
    assert_eq!(of(&["x^4 - 2y^4 = 2^n"]), [[-1, 0], [1, 0]]);
    assert_eq!(
        of(&["[1,0,0,0,-2]", "-S", "2"]),
        [[-1, 1], [0, 1], [1, 0], [1, 1]]
    );
    assert_eq!(of(&["x^4 - 2y^4 = 16, gcd(x,y) = 1"]).len(), 0);
}

#[test]
fn an_inequality_lists_multiples_and_the_origin() {
    let sandbox = Sandbox::new();
    for (arguments, expected) in [
        (&["|x^2 + y^2| <= 25"][..], 81),
        (&["25 > |[1,0,1]|"], 69),
        (&["|x^2 + y^2| <= 25", "--up-to-symmetry"], 15),
        (&["|x^2 + y^2| <= 25", "--positive"], 15),
        (&["|x^3 - 2y^3| < 1"], 1),
        (&["|x^3 - 2y^3| < 0"], 0),
        (&["|5x^4 + 7y^4| <= 4"], 1),
    ] {
        assert_eq!(
            count(&solved(&sandbox, arguments)),
            expected,
            "{arguments:?}"
        );
    }
}

#[test]
fn a_symmetry_is_found_in_any_basis() {
    let sandbox = Sandbox::new();
    for (text, all, orbits) in [
        ("x^4 + y^4 = 17", 8, 1),
        ("(3x + 2y)^4 + (7x + 5y)^4 = 17", 8, 1),
        ("x^2 + y^2 = 25", 12, 2),
        ("(x - 3)^4 + 7 = 2^n", 2, 1),
    ] {
        let counts =
            [&[text][..], &[text, "--up-to-symmetry"]].map(|a| count(&solved(&sandbox, a)));
        assert_eq!(counts, [all, orbits], "{text}");
    }
}

#[test]
fn what_is_infinite_is_refused_with_its_reason() {
    let sandbox = Sandbox::new();
    for (text, reason) in [
        ("x^2 - 2y^2 = 1", "Pell"),
        ("(x^2 - 2y^2)^2 = 1", "repeated"),
        ("x^2 + y^2 = 5^n", "a quadratic form can equal a power term"),
        ("x^4 = 2^n", "only one zero"),
        ("[1,0,0,0,0] = 16", "linear form"),
        ("|x^3 - y^3| <= 5", "every multiple of (1, 1)"),
        ("|x^2 + y^2| <= 10^9", "too many solutions"),
        ("|x^3 - 2y^3| >= 5", "no inequality"),
        ("|x^3 - 2y^3| <= 2^n", "not a letter"),
        ("thue(x^3 - 2*y^3, 5)", "one letter"),
        ("x^101 - 2y^101 = 1", "limit of 100"),
    ] {
        sandbox.run(&["solve", text]).fails(2, reason);
    }
}

#[test]
fn a_record_names_its_form_and_its_theorems() {
    let sandbox = Sandbox::new();
    let record = solved(&sandbox, &["x^4 - 2y^4 = 7^n"]);
    assert_eq!(record["form"], json!(["1", "0", "0", "0", "-2"]));
    assert!(record["conductor_bound"].is_null() && record["solutions"][0]["curve"].is_null());
    let theorems = record["theorems"].to_string();
    assert!(
        ["Matveev", "Yu", "Friedman"]
            .iter()
            .all(|name| theorems.contains(name))
    );
    assert!(solved(&sandbox, &["x^4 + y^4 = 17"])["theorems"].is_null());
    let csv = sandbox
        .run(&["solve", "[1,0,0,0,-2]", "--format", "csv"])
        .ok();
    let row = csv.lines().nth(1).unwrap();
    assert!(
        row.starts_with(",,,,1,") && row.ends_with(",1 0 0 0 -2"),
        "{row}"
    );

    let equation = Equation::from_coefficients([1, 0, 0, 0, -2]).unwrap();
    let solver = Solver::with_cache(sandbox.path("cache")).unwrap();
    assert_eq!(
        solver
            .solve_equation(&equation, &())
            .unwrap()
            .solutions()
            .len(),
        2
    );
    assert!(Equation::from_coefficients([1, 2]).is_err());
}

#[test]
fn a_long_row_is_a_form_unless_it_may_hold_a_discriminant() {
    let sandbox = Sandbox::new();
    let batch = |text: &str| {
        sandbox.write("list", text);
        sandbox.run(&["solve", "--batch", "list", "--format", "json"])
    };
    for row in ["-23 1 0 -1 -1", "[1,0,-1,-1,23]", "7,-108,1,0,0,-2"] {
        let error = batch(row).records()[0]["error"].to_string();
        assert!(
            error.contains("could be the discriminant"),
            "{row}: {error}"
        );
    }
    let numbered = batch("1 1 0 0 -2\n2 1 0 0 -3").out;
    assert_eq!(numbered.matches("could number the rows").count(), 2);
    batch("1 0 0 0 -2").fails(0, "read as a form of degree 4");
    for text in [
        "[1,0,0,0,-2]",
        "form\n1 0 0 0 -2",
        "{\"form\": [1,0,0,0,-2]}",
    ] {
        let run = batch(text);
        assert!(
            !run.err.contains("warning") && count(&run.records()[0]) == 2,
            "{text}"
        );
    }
    assert_eq!(batch("form\n-23 1 0 -1 -1").records()[0]["form"][0], "-23");
}

#[test]
fn a_sweep_of_other_degrees_reads_back_from_its_counts() {
    let sandbox = Sandbox::new();
    sandbox.write("pipeline.toml", "[[sweep]]\nname = 's'\ncounts_only = true\n\
        forms = [[1,0,0,0,-2], [-1,0,0,0,2], 'x^4 + 7 = 2^n', '|x^2 + y^2| <= 2', 'x^2 + y^2 = ±5']\n\
        family = { form = 'x^2 - t*y^2 = 9', parameter = 't', from = -1, to = 2 }\n\
        [[sweep]]\nname = 't'\nforms = [[1,0,0,0,1]]\nprimes = [2]\nextra = { up_to = 17 }\n");
    sandbox.run(&["run"]).ok();
    let text = sandbox.read("output/s/counts.csv");
    let counts = Vec::from_iter(
        text.lines()
            .skip(1)
            .map(|row| row.split(',').nth(5).unwrap()),
    );
    assert_eq!(counts, ["2", "4", "2", "9", "8", "4", "", "6", ""]);
    let again = sandbox.run(&[
        "solve",
        "--batch",
        "output/s/counts.csv",
        "--format",
        "json",
    ]);
    let recount = |record: &Value| {
        record
            .get("status")
            .map_or(String::new(), |_| count(record).to_string())
    };
    assert_eq!(Vec::from_iter(again.records().iter().map(recount)), counts);
    assert!(sandbox.read("output/s/grid.txt").contains("x^4 - 2y^4"));
    let exceptional = sandbox.read("output/t/exceptional.csv");
    assert!(
        exceptional.contains("\n,,,,2 17,17,4,complete,1,two-unknowns,,1 0 0 0 1\n"),
        "{exceptional}"
    );
}

/// A real form in few of the variables makes the lattice very uneven.
#[test]
fn a_product_of_two_real_quadratics_is_proved() {
    let sandbox = Sandbox::new();
    for equation in [
        "(x^2 - 3xy - y^2)(x^2 + xy - y^2) = 11^a",
        "(x^2 + 2xy - 4y^2)(x^2 + xy - 5y^2) = 5^a",
        "(x^2 - 3xy - 2y^2)(2x^2 - 3y^2) = 2 * 3^a * 5^b",
    ] {
        let searched = sandbox.run(&["solve", equation, "--method", "search", "--format", "json"]);
        let proved = solved(&sandbox, &[equation]);
        assert_eq!(pairs(&proved), pairs(&searched.records()[0]), "{equation}");
    }
}

#[test]
fn an_inequality_is_never_shown_as_another_problem() {
    let sandbox = Sandbox::new();
    let note = "The value is that of 2x^4 - 4y^4.";
    assert!(
        sandbox
            .run(&["solve", "|x^4 - 2y^4| < 5/2"])
            .ok()
            .contains(note)
    );
    assert!(
        !sandbox
            .run(&["solve", "|x^4 - 2y^4| < 3"])
            .ok()
            .contains("The value")
    );

    let family = "family = { form = '|x^4 - k*y^4| <= 3', parameter = 'k', from = 1, to = 2 }";
    sandbox.write(
        "pipeline.toml",
        format!("[[sweep]]\nname = 's'\n{family}\n"),
    );
    sandbox.run(&["run"]).ok();
    let counts = sandbox.read("output/s/counts.csv");
    let skipped = counts.lines().nth(1).unwrap();
    assert!(
        skipped.contains(",skipped,") && skipped.contains(",3,inequality,"),
        "{skipped}"
    );
}
