//! Every output speaks in the letters that were typed, and gives none of them a second meaning.

use crate::support::{Sandbox, gp, installed, needs};

#[track_caller]
fn assert_has(text: &str, phrases: &[&str]) {
    for phrase in phrases {
        assert!(text.contains(phrase), "no '{phrase}' in:\n{text}");
    }
}

fn printed(arguments: &[&str]) -> String {
    Sandbox::new().run(arguments).ok()
}

#[test]
fn a_height_bounds_the_typed_unknowns_or_a_point_with_new_letters() {
    for (equation, height) in [
        ("615+2^x=y^2", "|y|"),
        ("u^3 - 2v^3 = 5^x", "max(|u|, |v|)"),
        ("n^2 + 7 = 8^x", "|n|"),
        ("x_1^3 - 2x_2^3 = 5^a", "max(|x_1|, |x_2|)"),
        ("2^x - 5^y = 3", "max(|X|, |Y|)"),
        ("2^X - 5^y = 3", "max(|X'|, |Y|)"),
    ] {
        let solved = |method| printed(&["solve", equation, "--method", method]);
        assert_has(&solved("lattice"), &[&format!("has {height} above")]);
        assert_has(&solved("search"), &[&format!("with {height} up to 10^30")]);
        let explained = printed(&["explain", equation]);
        assert_has(&explained, &[&format!("has {height} above")]);
    }
}

#[test]
fn a_cubic_equation_takes_no_typed_letter_for_its_own() {
    for (equation, cubic) in [
        ("2^x - 5^y = 3", "X(X - Y)Y = ±3 * 2^a * 5^b"),
        ("2^a - 5^c = 3", "X(X - Y)Y = ±3 * 2^b * 5^d"),
        ("n^2 + 7 = 8^a", "n^2 + 7 = 2^b"),
    ] {
        for method in ["auto", "search"] {
            assert_has(&printed(&["solve", equation, "--method", method]), &[cubic]);
        }
        assert_has(&printed(&["explain", equation]), &[cubic]);
        // What is shown can be typed, and is the equation that was solved.
        let [typed, shown] = [equation, cubic].map(|text| Sandbox::new().answer(text));
        for field in ["form", "multiplier", "primes"] {
            assert_eq!(typed[field], shown[field]);
        }
    }
    let several = printed(&["solve", "x^2 = 2^a + 3^y"]);
    let (_, parts) = several.split_once("status").unwrap();
    assert!(parts.contains("X^2") && !parts.contains("x^2") && !parts.contains("^a"));
}

#[test]
fn explain_names_points_and_fibres_by_the_typed_letters() {
    let explain = |more: &[&str]| printed(&[&["explain", "t(t-u)u", "-S", "2..5"], more].concat());
    assert_has(
        &explain(&["--point", "3,128"]),
        &[
            "t' = (3 : 128)",
            "(t, u) = (-3, -128)",
            "h(u',v) (uu' - tv)",
        ],
    );
    assert_has(&explain(&["--curve", "960e6"]), &["t^5u", "h(t')"]);
    assert_has(
        &printed(&["explain", "y^2+615=2^x", "--point", "59"]),
        &["taken at (X, Y) = (y, 1)", "the solution y = 59"],
    );
}

#[test]
fn latex_sets_the_typed_letters_as_mathematics() {
    let latex = |command, equation, method| {
        printed(&[command, equation, "--format", "latex", "--method", method])
    };
    assert_has(
        &latex("solve", "u^3 - 2v^3 = ±5", "lattice"),
        &["$\\max(|u|, |v|)$"],
    );
    assert_has(
        &latex("solve", "u^3 - 2v^3 = 6", "auto"),
        &["$u = 2, v = 1$"],
    );
    for command in ["solve", "explain"] {
        assert_has(
            &latex(command, "2^x - 5^y = 3", "search"),
            &["$X(X - Y)Y = \\pm 3 \\cdot 2^{a} \\cdot 5^{b}$"],
        );
    }
    assert_has(
        &latex("explain", "615+2^x=y^2", "lattice"),
        &["$(X, Y) = (y, 1)$", "Hence $|y| \\le"],
    );
    assert_has(
        &latex("explain", "s^3 - 2t^3 = 5^N", "lattice"),
        &[
            "$h(s, t) = ",
            "$t' = (s, t)$",
            "$N' = ",
            "$\\max(|s|, |t|) \\le",
        ],
    );
}

#[test]
fn csv_and_certificates_say_what_their_x_and_y_are() {
    let csv = |equation| printed(&["solve", equation, "--format", "csv"]);
    assert_has(&csv("y^3 - 2z^3 = 6"), &[",y=2 z=1,"]);
    assert!(!csv("x^3 - 2y^3 = 6").contains("x="));
    let sandbox = Sandbox::new();
    sandbox
        .run(&["solve", "615+2^x=y^2", "--certificate", "proof.gp"])
        .ok();
    assert_has(&sandbox.read("proof.gp"), &["writes x for y"]);
}

/// Letters that are constants, functions or keywords somewhere, and an equation with no solution.
fn script(format: &str) -> String {
    let sandbox = Sandbox::new();
    let equations = [
        "2^I - 5^O = 3",
        "2^e - 5^{e_1} = 3",
        "2^α - 5^β = 3",
        "2^\\gamma - 5^{n_{ab}} = 3",
        "y^2 + 2 = 5^x",
        "2^x - 5^y = 3",
    ];
    sandbox.write("batch", equations.join("\n"));
    sandbox
        .run(&["solve", "--batch", "batch", "--format", format])
        .ok()
}

#[test]
fn gp_gets_the_typed_letters_first_and_keeps_its_own_variables() {
    let script = script("gp");
    assert!(script.find("\nunknowns = ").unwrap() < script.find("\nsolutions = ").unwrap());
    let check = "print(letters, unknowns, [2^s[1] - 5^s[2] | s <- unknowns]);\n\
        print([abs(s[1] * s[2] * (s[1] - s[2])) | s <- solutions]);\n\
        print([mapget(a, \"letters\") | a <- Vec(answers)]);\n\
        print([I^2, x, y, e, e_1]);\n";
    let expected = r#"["x", "y"][[2, 0], [3, 1], [7, 3]][3, 3, 3]
[12, 120, 48000]
[["I", "O"], ["e", "e_1"], ["alpha", "beta"], ["\\gamma", "n_{ab}"], ["y", "x"], ["x", "y"]]
[-1, x, y, e, e_1]
"#;
    assert_eq!(needs!(gp(&(script + check))), expected);
}

#[test]
fn sage_and_magma_get_the_same() {
    assert_has(
        &script("magma"),
        &[
            "// Each entry of unknowns is a solution [x, y] of 2^x - 5^y = 3.\n\
            letters := [\"x\", \"y\"];\nunknowns := [[2, 0], [3, 1], [7, 3]];\n\
            // Each entry of solutions is the point [X, Y] of an auxiliary",
        ],
    );
    needs!(installed("python3"));
    let sandbox = Sandbox::new();
    let check = "print(letters, unknowns, [name for name in dir() if name[0] != '_'])\n";
    sandbox.write("load.py", script("sage") + check);
    assert_eq!(
        sandbox.shell("python3 load.py").ok(),
        "['x', 'y'] [[2, 0], [3, 1], [7, 3]] ['answers', 'letters', 'solutions', 'status', 'unknowns']\n"
    );
}

#[test]
fn a_bad_line_leaves_no_values_of_the_line_before() {
    let script = Sandbox::new()
        .shell("printf '2^x - 5^y = 3\\nx^^\\n' | thue-mahler solve --batch - --format gp")
        .out;
    let loaded = needs!(gp(&(script + "print([status, letters, unknowns])")));
    assert_eq!(loaded, "[\"error\", [], []]\n");
}

#[test]
fn the_reports_on_a_sweep_keep_the_letters_of_each_form() {
    let sandbox = Sandbox::new();
    let forms = "forms = ['u^3 - 2v^3', 'y^2 + 7']\nprimes = [2]";
    sandbox.write(
        "pipeline.toml",
        format!(
            "[[sweep]]\nname = 'grid'\n{forms}\nextra = {{ from = 11, up_to = 11 }}\n\
             [[sweep]]\nname = 'list'\n{forms}\n\
             [[sweep]]\nname = 'counts'\n{forms}\ncounts_only = true\n"
        ),
    );
    sandbox.run(&["run"]).ok();
    let read = |name: &str| sandbox.read(&format!("output/{name}.txt"));
    assert_has(
        &read("grid/grid"),
        &[
            "u^3 - 2v^3, S",
            "y^2 + 7, S",
            "11: (u, v) = (",
            "11: y = -2, 2, ",
        ],
    );
    assert_has(&read("list/grid"), &["u^3 - 2v^3", "y^2 + 7"]);
    assert_has(&read("list/boxes"), &["u = 1, v = 0", "y = 181"]);
    assert_has(&read("counts/grid"), &["every form is written in x and y"]);
}
