//! What `pipeline.toml` can say, and what it may not.

use crate::support::{Sandbox, count};

/// The rows of counts.csv for one sweep, as their columns from `primes` to `status`.
fn rows(sandbox: &Sandbox, sweep: &str) -> Vec<String> {
    sandbox.write("pipeline.toml", format!("[[sweep]]\nname = \"s\"\n{sweep}"));
    sandbox.run(&["run"]).ok();
    let counts = sandbox.read("output/s/counts.csv");
    assert!(counts.starts_with("a,b,c,d,primes,solutions,status,"));
    let forecast = sandbox.run(&["run", "--dry-run"]).ok();
    assert!(
        forecast.starts_with(&format!("s: {} cell", counts.lines().count() - 1)),
        "{forecast}"
    );
    counts
        .lines()
        .skip(1)
        .map(|row| row.split(',').collect::<Vec<_>>()[4..7].join(","))
        .collect()
}

#[test]
fn each_kind_of_form_and_of_prime_set() {
    let sandbox = Sandbox::new();
    let unit = |sets: &str| rows(&sandbox, &format!("forms = [[0, 1, -1, 0]]\n{sets}"));
    assert_eq!(unit("primes = \"2..5\""), ["2 3 5,99,complete"]);
    assert_eq!(
        unit("prime_sets = [[], [3, 2]]\nmultiplier = 16"),
        [",3,complete", "2 3,0,complete"]
    );
    assert_eq!(
        unit("primes = [2]\nextra = { count = 2, up_to = 7 }"),
        [
            "2 3 5,99,complete",
            "2 3 7,75,complete",
            "2 5 7,33,complete"
        ]
    );
    assert_eq!(
        unit("primes = [2]\nextra = { from = 6, up_to = 20, modulus = 4, residue = 1 }"),
        ["2 13,3,complete", "2 17,9,complete"]
    );
    assert_eq!(
        unit("product_up_to = 6"),
        [
            ",0,complete",
            "2,3,complete",
            "2 3,21,complete",
            "3,0,complete",
            "5,0,complete"
        ]
    );
    // 96 · 103 is the last conductor bound within the embedded table.
    assert_eq!(
        unit("primes = [2, 3]\nextra = { up_to = \"proved\" }")
            .last()
            .unwrap(),
        "2 3 103,21,complete"
    );
    assert_eq!(
        unit("primes = [2, 431, 3]\nmethod = \"table\""),
        ["2 3 431,33,partial"]
    );
    assert_eq!(unit("primes = [2, 431, 3]"), ["2 3 431,33,complete"]);
    assert_eq!(
        unit("primes = [2, 431, 3]\nheight = 1e6\nmethod = \"search\""),
        ["2 3 431,33,bounded"]
    );
    assert!(
        sandbox
            .read("output/s/counts.csv")
            .ends_with(",41376,1000000,1,two-unknowns,,,0 1 -1 0\n")
    );
    assert_eq!(
        rows(
            &sandbox,
            "classes = { discriminant_up_to = 4 }\nprimes = [2]"
        ),
        [
            "2,3,complete",
            "2,2,complete",
            "2,3,complete",
            "2,3,complete"
        ]
    );
}

#[test]
fn a_degenerate_or_failing_member_is_recorded_and_the_run_goes_on() {
    let sandbox = Sandbox::new();
    let found = rows(
        &sandbox,
        "family = { form = \"(x^2 + d y^2/(d-1)/2)y\", parameter = \"d\", from = 0, to = 2 }\nprimes = [2]",
    );
    assert_eq!(found, ["2,,skipped", "2,,error", "2,3,complete"]);
    let lines = sandbox.read("output/s/solutions.jsonl");
    let other = "family = { form = 'x^2 + 7 = k 2^n', parameter = 'k', from = 0, to = 1 }";
    assert_eq!(rows(&sandbox, other), [",,skipped", "2,10,complete"]);
    assert!(
        sandbox
            .read("output/s/counts.csv")
            .ends_with(",1,one-unknown,1,table,0 1 0 7\n")
    );
    assert!(sandbox.read("output/s/grid.txt").contains("x^2 + 7 "));
    assert!(
        lines.contains("with d = 0, a factor is repeated")
            && lines.contains("with d = 1, division by zero")
    );
}

#[test]
fn counts_only_gives_the_same_counts_as_the_solutions() {
    let sandbox = Sandbox::new();
    for choice in [
        "method = \"table\"\nprimes = [2]",
        "height = 1000\nmultiplier = 8",
    ] {
        let sweep = format!(
            "classes = {{ discriminant_up_to = 50 }}\nextra = {{ up_to = 13 }}\n{choice}\n"
        );
        let found = rows(&sandbox, &sweep);
        let (full, lines) = (
            sandbox.read("output/s/counts.csv"),
            sandbox.read("output/s/solutions.jsonl"),
        );
        let listed = lines
            .lines()
            .map(|line| count(&serde_json::from_str(line).unwrap()).to_string());
        assert!(listed.eq(found.iter().map(|row| row.split(',').nth(1).unwrap())));
        rows(&sandbox, &(sweep + "counts_only = true"));
        assert_eq!(sandbox.read("output/s/counts.csv"), full);
        assert!(
            !sandbox.path("output/s/solutions.jsonl").exists()
                && !sandbox.path("output/s/boxes.txt").exists()
        );
    }
}

#[test]
fn a_bad_configuration_is_placed_before_anything_is_written() {
    let sandbox = Sandbox::new();
    let named = |name: &str| format!("[[sweep]]\nname = '{name}'\nforms = ['x(x-y)y']\n");
    let with = |line: &str| named("s") + line;
    for (text, words) in [
        (
            with("prims = [2]"),
            "line 4: unknown key `prims`; did you mean `primes`?",
        ),
        (with("extra = { upto = 9 }"), "did you mean `up_to`?"),
        ("[[sweeps]]".into(), "did you mean `sweep`?"),
        (with("primes = [2, 9]"), "line 4: 9 is not a prime"),
        (with("primes = [[2], [3]]"), "prime_sets"),
        (with("method = 'fast'"), "auto, table, lattice or search"),
        (with("multiplier = 0"), "must not be 0"),
        (with("extra = { up_to = -1 }"), "expected an integer from 1"),
        (with("extra = { up_to = 9, modulus = 4 }"), "go together"),
        (
            with("extra = { up_to = 9 }\nproduct_up_to = 9"),
            "only one of",
        ),
        (with("title = “x”"), "straight quotes"),
        (
            with("family = { form = 'x^3 + d', parameter = 'e', from = 1, to = 2 }"),
            "occurs in the form",
        ),
        (
            with("family = { form = 'x^4 + d y^3', parameter = 'd', from = 1, to = 2 }"),
            "not homogeneous",
        ),
        (
            "[[sweep]]\nname = 's'\nforms = ['x^2y = 2^n']".into(),
            "line 3: a factor is repeated",
        ),
        ("[[sweep]]\nname = 's'".into(), "no forms"),
        (String::new(), "has no [[sweep]]"),
        (named("s") + &named("S"), "two sweeps"),
        (named("../up"), "name of its folder"),
        (named("/tmp/x"), "name of its folder"),
        (named(".."), "name of its folder"),
        (named("report.html"), "choose another"),
    ] {
        sandbox.write("pipeline.toml", text);
        sandbox.run(&["run"]).fails(2, words);
        assert!(!sandbox.path("output").exists());
    }
}

#[test]
fn mutated_configurations_are_read_or_refused_with_their_line() {
    let (seed, mut rng) = (
        include_bytes!("../../src/command/example.toml"),
        fastrand::Rng::with_seed(6),
    );
    for _ in 0..3000 {
        let (mut bytes, at) = (seed.to_vec(), rng.usize(..seed.len()));
        bytes.splice(
            at..at + 1,
            std::iter::repeat_n(
                *rng.choice(b"09-[]{},\"=e.\n\xe9").unwrap(),
                rng.usize(0..12),
            ),
        );
        if let Err(error) = thue_mahler_pipeline::Pipeline::parse(&bytes, "file".as_ref()) {
            assert!(error.to_string().starts_with("file, line "), "{error}");
        }
    }
}
