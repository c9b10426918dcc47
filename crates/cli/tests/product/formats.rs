//! Each output format, loaded by the program that it is for.

use crate::support::{Sandbox, gp, installed, needs};

/// A proved answer, an unproved one, one with no solution, and a line that tries to be code.
fn output(format: &str) -> String {
    let sandbox = Sandbox::new();
    sandbox.write(
        "batch",
        "x^3-2y^3 = 2^a 3^b 5^c\nx^3 + 10^15 x y^2 + 37y^3 = 5^a\nx^3-2y^3 = 7\nx\"); quit(3) \\\nx^3 + \\input y %&\n",
    );
    let ended = sandbox.run(&["solve", "--batch", "batch", "--format", format]);
    assert_eq!(ended.status, Some(2));
    ended.out
}

#[test]
fn gp_loads_its_script() {
    let check = "a = answers[1]; f = mapget(a, \"form\");\n\
        print(Set([subst(Pol(f), x, s[1] / s[2]) * s[2]^3 | s <- mapget(a, \"solutions\"), s[2]]));\n\
        print([mapget(a, \"status\") | a <- Vec(answers)]);\n";
    let expected = "[1, 2, 3, 6, 10, 15, 25, 750, 1875]\n[\"complete\", \"bounded\", \"complete\", \"error\", \"error\"]\n";
    assert_eq!(needs!(gp(&(output("gp") + check))), expected);
}

#[test]
fn python_loads_the_sage_script_and_the_csv() {
    needs!(installed("python3"));
    let sandbox = Sandbox::new();
    sandbox.write("out.csv", output("csv"));
    let check = "import csv\nrows = list(csv.DictReader(open('out.csv')))\n\
        assert [[int(r['x']), int(r['y'])] for r in rows[:12]] == answers[0]['solutions']\n\
        print([a['status'] for a in answers], [r['status'] for r in rows[-4:]], answers[3]['error'])\n";
    sandbox.write("load.py", output("sage") + check);
    assert_eq!(
        sandbox.shell("python3 load.py").ok(),
        "['complete', 'bounded', 'complete', 'error', 'error'] ['bounded', 'complete', 'error', 'error'] unexpected '\"' (column 2)\n"
    );
}

#[test]
fn latex_compiles() {
    needs!(installed("pdflatex"));
    let (sandbox, text) = (Sandbox::new(), output("latex"));
    assert!(
        text.contains("12 solutions, complete")
            && text.contains(", bounded.")
            && !text.contains("\\input")
    );
    let many = sandbox
        .run(&[
            "solve", "x(x-y)y", "-S", "2..17", "--height", "1e5", "--format", "latex",
        ])
        .ok();
    assert!(many.matches("\\fbox").count() > 8000);
    for text in [text, many] {
        sandbox.write("out.tex", text);
        sandbox
            .shell("pdflatex -halt-on-error -interaction=batchmode out.tex")
            .ok();
    }
}

#[test]
fn magma_gets_records_with_quoted_text() {
    let text = output("magma");
    assert!(text.contains("status := \"complete\";\nsolutions := [[-1, -1], [0, -1],"));
    assert!(text.contains(
        "rec<Answer | line := 4, message := \"unexpected '\\\"' (column 2)\", status := status"
    ));
}

#[test]
fn only_a_terminal_gets_a_wrapped_verdict() {
    needs!(installed("script"));
    let sandbox = Sandbox::new();
    sandbox.write("batch", "x^3 - 2y^3 = 2^a 3^b 5^c");
    let in_terminal = |command: &str| {
        let line = format!("script -qec 'stty cols 30 rows 24; {command} 2>/dev/null' /dev/null");
        sandbox.shell(&line).ok().replace('\r', "")
    };
    for command in [
        "thue-mahler solve 1,0,0,-2 -S 2..5",
        "thue-mahler solve --batch batch",
    ] {
        let (piped, shown) = (sandbox.shell(command).ok(), in_terminal(command));
        let (table, verdict) = piped.split_at(piped.find("12 solutions").unwrap());
        assert!(verdict.lines().next().unwrap().len() > 100);
        let wrapped = shown.strip_prefix(table).unwrap();
        assert!(wrapped.lines().all(|line| line.chars().count() <= 30));
        assert!(wrapped.split_whitespace().eq(verdict.split_whitespace()));

        assert_eq!(in_terminal(&format!("{command} | cat")), piped);
        let script = format!("{command} --format gp");
        assert_eq!(in_terminal(&script), sandbox.shell(&script).ok());
    }
}
