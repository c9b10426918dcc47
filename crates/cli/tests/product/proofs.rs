//! Proofs beyond the tables: their certificates, their write-ups, and their pieces.

use crate::support::{Sandbox, count, installed, needs, repository};

const TZANAKIS_DE_WEGER: &str = "x^3-23x^2y+5xy^2+24y^3 = ±2^a 3^b 5^c 7^d";

#[test]
fn a_published_equation_is_proved_with_no_cache() {
    let record = Sandbox::new()
        .run(&["solve", TZANAKIS_DE_WEGER, "--format", "json"])
        .records()
        .remove(0);
    assert_eq!(
        (count(&record), &record["status"], &record["proof"]),
        (72, &"complete".into(), &"lattice".into())
    );
    assert!(record["proved_height"].is_string() && record["height_bound"].is_null());
    assert!(
        record["theorems"][0]
            .as_str()
            .unwrap()
            .contains("modularity")
    );
}

#[test]
fn certificates_are_verified_and_forgeries_are_rejected() {
    needs!(installed("python3").and(installed("gp")));
    let script = repository().join("crates/cli/tests/forgeries.py");
    let printed = Sandbox::new()
        .shell(&format!(
            "python3 '{}' \"$(command -v thue-mahler)\"",
            script.display()
        ))
        .ok();
    assert!(printed.contains("forgeries rejected"), "{printed}");
}

#[test]
fn only_a_proved_equation_gets_a_certificate() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "list",
        "x^3-2y^3 = 2^a\nx^3 - 10^20 x y^2 + 1234567890123456789012347y^3 = 3^a\n",
    );
    let batch = [
        "solve",
        "--batch",
        "list",
        "--height",
        "10",
        "--certificate",
    ];
    sandbox
        .run(&[&batch[..], &["proofs"]].concat())
        .fails(0, "line 2: no certificate");
    assert!(
        sandbox
            .read("proofs/line-1.gp")
            .contains("\nh = [1,0,0,-2];\n")
    );
    assert!(!sandbox.path("proofs/line-2.gp").exists());
    sandbox
        .run(&[&batch[..], &["list"]].concat())
        .fails(2, "list is a file");
    sandbox
        .run(&["solve", "x^3-2y^3", "--certificate", "nowhere/proof.gp"])
        .fails(1, "cannot write");
}

#[test]
fn write_ups_compile_and_claim_only_what_is_proved() {
    needs!(installed("pdflatex"));
    let sandbox = Sandbox::new();
    for (equation, method, words) in [
        (TZANAKIS_DE_WEGER, "auto", "group of rank $8$"),
        (
            "x(x-y)y = ±2^a 3^b 5^c 7^d",
            "auto",
            "has, up to the sign of the point, exactly the 375 solutions",
        ),
        ("x^3+11xy^2-y^3 = ±5^a", "lattice", "\\bibitem{Artin}"),
        ("x^2 + 7 = 8^n", "lattice", "mapped back"),
        ("x^3 - y^3 = 987654321", "lattice", "each of its factors"),
        ("x^4 - 2y^4 = ±2^a 7^b", "auto", "\\bibitem{Yu}"),
        ("t^4 + 7 = 2^z", "auto", "let $z'_{w}$"),
        (
            "k^3 - 1 = 2^a 7^b",
            "lattice",
            "That cubic has discriminant",
        ),
        ("x^4 + y^4 = 17", "auto", "No zero is real"),
        ("x^4 + y^4 = ±2^a", "auto", "There is no such zero"),
        ("x^4 - y^4 = 15", "auto", "two coprime factors"),
        ("|x^4 - 2y^4| <= 15", "auto", "the inequality"),
        ("|x^3 - 2y^3| <= 6", "auto", "\\bibitem{BCDT}"),
        ("x^3 - 2y^3 = 4", "auto", "has no solution"),
        ("x^3 - 2y^3 = 5^{a_1}", "search", "not solved completely"),
    ] {
        let latex = sandbox
            .run(&["explain", equation, "--format", "latex", "--method", method])
            .ok();
        assert!(latex.contains(words), "{latex}");
        assert_eq!(latex.contains("\\begin{theorem}"), method != "search");
        sandbox.write("proof.tex", latex);
        sandbox.shell("pdflatex -halt-on-error -interaction=batchmode proof.tex && ! grep Overfull proof.log").ok();
    }
}

#[test]
fn any_degree_is_explained_but_has_no_curves() {
    let sandbox = Sandbox::new();
    for (equation, words) in [
        ("u^4 - 2v^4 = ±2^a 7^b", "G = u^4 - 2v^4 divides"),
        ("u^4 - 2v^4 = ±2^a 7^b", "round z_inf v_2 v_7 digits"),
        ("(x^3 - 2y^3)(x^4 + 3y^4) = ±2^a", "comes from modularity"),
        ("u^4 - 2v^4 = ±2^a 7^b", "Matveev and Yu"),
        ("|x^4 - 2y^4| <= 15", "the theorem of Matveev on"),
        ("x^4 + y^4 = 17", "h has no real zero"),
        ("x^4 - y^4 = 15", "two coprime factors"),
    ] {
        let printed = sandbox.run(&["explain", equation]).ok();
        let printed = printed.split_whitespace().collect::<Vec<_>>().join(" ");
        assert!(printed.contains(words), "{printed}");
    }
    for (flag, value) in [("--point", "1,1"), ("--curve", "11a1")] {
        sandbox
            .run(&["explain", "x^4 - 2y^4 = 1", flag, value])
            .fails(2, "need an equation in a cubic form");
    }
}

#[test]
fn a_proof_cites_the_regulator_bound_that_it_used() {
    for (form, author, words) in [
        ("x^3+11xy^2-y^3", "Artin", "Artin's lower bound"),
        ("x^3-23x^2y+5xy^2+24y^3", "Cusick", "Cusick's lower bound"),
        ("x^3-xy^2-y^3", "Siegel", "bound 0.28"),
        ("x^3-3xy^2-y^3", "Cusick", "bound 0.28"),
        ("x^2y-2y^3", "", "bound 0.96"),
        ("x^2y+y^3", "", "determinant"),
    ] {
        let explain = |format| {
            let options = ["-S", "3,5", "--method", "lattice", "--format", format];
            let printed = Sandbox::new()
                .run(&[&["explain", form], &options[..]].concat())
                .ok();
            printed.split_whitespace().collect::<Vec<_>>().join(" ")
        };
        let (latex, text) = (explain("latex"), explain("text"));
        assert!(latex.contains(words), "{latex}");
        assert!(text.contains(words), "{text}");
        for name in ["Artin", "Cusick", "Siegel"] {
            let is_cited = latex.contains(&format!("\\bibitem{{{name}}}"));
            assert_eq!(is_cited, name == author, "{name} for {form}");
        }
    }
}

#[test]
fn an_elementary_proof_is_called_what_it_is() {
    for (equation, words) in [
        ("x^3+x+1 = ±11", "Cauchy's"),
        ("x^3-y^3 = 7", "divisibility"),
    ] {
        let printed = Sandbox::new()
            .run(&["solve", equation, "--method", "lattice"])
            .ok();
        assert!(printed.contains(words), "{printed}");
    }
}

#[test]
fn a_theorem_states_its_selection_in_its_own_sentence() {
    for (arguments, words) in [
        (
            &["x^3+y^3 = 1729", "--up-to-symmetry"][..],
            "has, up to its symmetries, exactly the 2 ",
        ),
        (
            &["x^2+7 = 2^n", "--positive"],
            "In positive integers and non-negative exponents, with $n > 0$",
        ),
        (
            &["a+b = c", "-S", "2,3"],
            "up to the order of the summands, exactly the 4 ",
        ),
    ] {
        let arguments = [&["explain", "--format", "latex"], arguments].concat();
        let latex = Sandbox::new().run(&arguments).ok();
        assert!(latex.contains(words), "{latex}");
    }
}

#[test]
fn shards_share_the_pieces_of_one_proof() {
    let sandbox = Sandbox::new();
    let sweep =
        "[[sweep]]\nname = 'one'\nforms = ['x^2+1']\nprimes = '2..181'\nmethod = 'lattice'\n";
    sandbox.write("pipeline.toml", sweep);
    sandbox.run(&["run", "--output", "whole"]).ok();
    for (shard, folder) in [("1/2", "first"), ("2/2", "second")] {
        sandbox
            .run(&["run", "--shard", shard, "--output", folder])
            .ok();
        assert!(!sandbox.path(folder).join("one").exists());
    }
    sandbox
        .run(&["merge", "first", "second", "--output", "joined"])
        .ok();
    for file in ["one/counts.csv", "one/solutions.jsonl", "run.json"] {
        assert!(
            sandbox.read(&format!("joined/{file}")) == sandbox.read(&format!("whole/{file}")),
            "{file}"
        );
    }
    assert!(sandbox.read("joined/one/counts.csv").contains(",complete,"));

    // As after a kill, the last piece is cut short.
    let journal = std::fs::read(sandbox.path("second/searches.journal")).unwrap();
    sandbox.write("second/searches.journal", &journal[..journal.len() - 3]);
    sandbox
        .run(&["merge", "first", "second", "--output", "short"])
        .fails(2, "is in no shard's journal");
    sandbox
        .run(&["run", "--shard", "2/2", "--output", "second"])
        .ok();
    assert!(std::fs::read(sandbox.path("second/searches.journal")).unwrap() == journal);
    sandbox
        .run(&["merge", "first", "second", "--output", "short"])
        .ok();
    assert!(sandbox.read("short/one/solutions.jsonl") == sandbox.read("whole/one/solutions.jsonl"));
}

#[test]
fn the_effort_decides_whether_auto_makes_the_proof() {
    let sandbox = Sandbox::new();
    let solve = |equation: &str, options: &[&str]| {
        let command = ["solve", equation, "--height", "10", "--format", "json"];
        sandbox.run(&[&command[..], options].concat())
    };
    let record = |equation, options| solve(equation, options).records().remove(0);
    let declined = record(TZANAKIS_DE_WEGER, &["--effort", "0.001"]);
    assert_eq!(declined["status"], "bounded");
    assert!(declined["reason"].as_str().unwrap().contains("--effort"));
    assert!(declined.get("listed_by").is_none());
    assert_eq!(
        record(TZANAKIS_DE_WEGER, &["--effort", "5"])["status"],
        "complete"
    );
    let unlimited = &["--effort", "0", "--method", "lattice"];
    for (equation, listing) in [
        ("x^3-2y^3 = 5", "search"),
        ("x(x-y)y = ±2^a 3^b 5^c 7^d 11^e", "sieve"),
        ("x^3+x+1 = ±11", "roots"),
    ] {
        assert_eq!(
            record(equation, unlimited)["listed_by"],
            listing,
            "{equation}"
        );
    }
    for effort in ["-1", "nan", "soon"] {
        solve(TZANAKIS_DE_WEGER, &["--effort", effort]).fails(2, "number of seconds");
    }
}

#[test]
fn a_recalled_proof_reads_as_a_fresh_one_does_at_any_effort() {
    let sandbox = Sandbox::new();
    let run = |output: &str, keys: &str| {
        let sweep =
            format!("[[sweep]]\nname = 's'\nforms = ['{TZANAKIS_DE_WEGER}']\nheight = 10\n{keys}");
        sandbox.write("pipeline.toml", &sweep);
        sandbox.run(&["run", "--output", output]).ok();
        let solutions = format!("{output}/s/solutions.jsonl");
        let lines = sandbox.read(&solutions);
        std::fs::remove_dir_all(sandbox.path(&format!("{output}/s"))).unwrap();
        lines
    };
    let journal = || std::fs::read(sandbox.path("kept/searches.journal")).unwrap();
    let (fresh, entries) = (run("kept", ""), journal());
    assert!(fresh.contains("listed_by"));
    assert_eq!((run("kept", ""), journal()), (fresh, entries));
    let declined = run("kept", "effort = 0.001");
    assert!(declined.contains("bounded"));
    assert_eq!(declined, run("other", "effort = 0.001"));
}

#[test]
fn what_is_out_of_reach_is_not_advised() {
    let text = Sandbox::new().run(&["solve", "a+b=c", "-S", "2..200"]).ok();
    let verdict = text.lines().last().unwrap();
    assert!(verdict.contains("more than a thousand years"), "{verdict}");
    assert!(!verdict.contains("--height") && !verdict.contains("will take the time"));
}
