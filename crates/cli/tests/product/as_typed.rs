//! The equation that is solved is the one that was typed, and is answered in its own letters.

use crate::support::{Sandbox, count, installed, needs, repository};
use serde_json::json;

#[test]
fn each_spelling_gets_what_brute_force_on_its_text_gets() {
    needs!(installed("python3"));
    let script = repository().join("crates/cli/tests/as_typed.py");
    let printed = Sandbox::new()
        .shell(&format!("python3 '{}' 1 1500", script.display()))
        .ok();
    let [answered, solutions, refused] = serde_json::from_str::<[u32; 3]>(&printed).unwrap();
    assert!(
        answered > 800 && solutions > 800 && refused > 100,
        "{printed}"
    );
}

#[test]
fn both_signs_are_listed_or_the_verdict_says_that_one_is() {
    let sandbox = Sandbox::new();
    assert_eq!(
        ["|x^3-2y^3| = 1", "x^3-2y^3 = \\pm 1", "x^3-2y^3 = 1"]
            .map(|text| count(&sandbox.answer(text))),
        [4, 4, 2]
    );
    assert_eq!(
        count(&sandbox.answer("|-2^n| = x^3-2y^3")),
        count(&sandbox.answer("x^3-2y^3 = 2^n"))
    );
    let says_so = |text| {
        sandbox.answer(text)["reason"]
            .as_str()
            .unwrap()
            .contains("Of each pair ±(x, y), one")
    };
    assert!(says_so("x^3-2y^3 = ±2^a") && !says_so("x^3-2y^3 = 2^a") && !says_so("x^3-2y^3 = ±1"));
    sandbox
        .run(&["solve", "x^3+x^2+3*x-1", "-m", "1"])
        .fails(0, "'x^3 + x^2y + 3xy^2 - y^3'");
    let empty = sandbox
        .run(&[
            "solve",
            "x^3-2y^3 = 11",
            "--method",
            "search",
            "--height",
            "2",
        ])
        .ok();
    assert!(
        empty.contains("0 solutions") && !empty.contains("other"),
        "{empty}"
    );
}

#[test]
fn answers_show_the_letters_that_were_typed() {
    let sandbox = Sandbox::new();
    assert_eq!(
        sandbox.answer("x^2 + 7 = 2^n")["solutions"][9]["unknowns"],
        json!({"x": "181", "n": "15"})
    );
    let run = |arguments: &[&str]| sandbox.run(&[&["solve"], arguments].concat()).ok();
    assert!(run(&["2^a - 3^b = 5"]).contains("  a  b\n  3  1\n  5  3\n"));
    assert!(run(&["n(n+1)/2 = 2^k - 1"]).contains("The value is that of n^2 + n + 2."));
    assert!(!run(&["x^2 + 7 = 2^n"]).contains("The value is"));
    assert!(run(&["2^a - 3^b = 5", "--format", "csv"]).contains("a=5 b=3"));
    assert!(run(&["2^a - 3^b = 5", "--format", "gp"]).contains("\"unknowns\", [[3, 1], [5, 3]]"));
    assert!(run(&["2^a - 3^b = 5", "--format", "latex"]).contains("$a = 5, b = 3$"));
}

#[test]
fn a_selection_leaves_out_what_it_says() {
    let sandbox = Sandbox::new();
    for (arguments, expected) in [
        (&["x(x-y)y", "-S", "2,3,5"][..], 99),
        (&["x(x-y)y", "-S", "2,3,5", "--up-to-symmetry"], 17),
        (&["x(x-y)y", "-S", "2,3,5", "--positive"], 66),
        (&["a + b = c", "-S", "2,3,5"], 17),
        (&["x^2 + 7 = 2^n", "--up-to-symmetry"], 5),
        (&["x^2 + 7 = 2^n", "--positive"], 5),
        (&["|2^m - 3^n| = 1", "--positive"], 3),
        (&["2^a + 2^b = 3^c"], 4),
        (&["2^a + 2^b = 3^c", "--up-to-symmetry"], 2),
    ] {
        let record = &sandbox
            .run(&[&["solve", "--format", "json"], arguments].concat())
            .records()[0];
        assert_eq!(count(record), expected, "{arguments:?}");
        let reason = record["reason"].as_str().unwrap();
        assert_eq!(
            reason.contains("left out"),
            arguments.contains(&"--positive")
        );
        assert_eq!(
            reason.contains("symmetry"),
            arguments.contains(&"--up-to-symmetry")
        );
    }
}

#[test]
fn a_sweep_takes_every_shape_and_a_file_of_forms_and_its_counts_read_back() {
    let sandbox = Sandbox::new();
    sandbox.write("forms.txt", "37 1 1 -3 -1\n0 1 0 0 0\n108 1 0 0 -2\n");
    sandbox.write("pipeline.toml", "[[sweep]]\nname = 's'\nforms = ['2^a - 3^b = 5', 'x^2+7 = 2^n', 'x^3-2y^3 = ±1', 'x^3+y^3 = 728, (x,y) = 1']\n\
        family = { form = 'x^2 + 7 = d^n', parameter = 'd', from = 1, to = 4 }\n\
        forms_file = 'forms.txt'\ncolumns = '_,a,b,c,d'\n\
        [[sweep]]\nname = 't'\nforms = ['a + b = c']\nprimes = [2]\nextra = { up_to = 7 }\n\
        [[sweep]]\nname = 'u'\nforms = ['x(x-y)y']\nprimes = [2]\nextra = { up_to = 7 }\nup_to_symmetry = true\ncounts_only = true\n");
    sandbox.run(&["run"]).ok();
    let counts = |name: &str| {
        let text = sandbox.read(&format!("output/{name}/counts.csv"));
        Vec::from_iter(
            text.lines()
                .skip(1)
                .map(|row| row.split(',').nth(5).unwrap().to_owned()),
        )
    };
    assert_eq!(
        counts("s"),
        ["2", "10", "4", "2", "", "10", "0", "2", "5", "", "2"]
    );
    assert_eq!([counts("t"), counts("u")], [["4", "2", "2"]; 2]);
    assert!(
        sandbox.read("output/s/grid.txt").contains("x^2 + 7 = 4^n")
            && sandbox.read("output/u/grid.txt").contains("x(x - y)y")
    );
    for name in ["s", "t"] {
        let records = sandbox
            .run(&[
                "solve",
                "--batch",
                &format!("output/{name}/counts.csv"),
                "--format",
                "json",
            ])
            .records();
        let again = records.iter().map(|record| {
            record
                .get("status")
                .map_or(String::new(), |_| count(record).to_string())
        });
        assert_eq!(Vec::from_iter(again), counts(name));
    }
    sandbox.write("forms.txt", "37 1 1 -3 -1\n1 1 -3 -1\n");
    sandbox
        .run(&["run"])
        .fails(2, "forms.txt, line 2: this row has 4 cells");
}

#[test]
fn a_polynomial_alone_equals_one_in_a_sweep_only_beside_other_prime_sets() {
    let sandbox = Sandbox::new();
    let sweep = "[[sweep]]\nname = 's'\nforms = ['x^2 - 3']\n";
    sandbox.write("pipeline.toml", sweep);
    sandbox
        .run(&["run"])
        .fails(2, "'x^2 - 3 = 0' or 'x^2 - 3 = 1'");
    sandbox.write("pipeline.toml", format!("{sweep}prime_sets = [[], [2]]\n"));
    sandbox.run(&["run"]).ok();
    let counts = sandbox.read("output/s/counts.csv");
    assert!(counts.contains("0,1,0,-3,,2,complete"), "{counts}");
}

#[test]
fn a_record_with_either_sign_and_a_negative_multiplier_reads_back() {
    let sandbox = Sandbox::new();
    let line = r#"{"form":[0,1,0,-5],"multiplier":-4,"kind":"one-unknown-either-sign"}"#;
    sandbox.write("list.jsonl", line);
    let batch = sandbox.run(&["solve", "--batch", "list.jsonl", "--format", "json"]);
    assert_eq!(count(&batch.records()[0]), 4);
}
