//! The reports on a run.

use crate::support::{Sandbox, installed, needs};

const NAME: &str = "a<b>&_%$#{x}^~ é π";

/// A run with unproved cells, and with names that try to be markup.
fn sandbox() -> Sandbox {
    let sandbox = Sandbox::new();
    let title = r"<script>document.title='taken'</script> \input{x} [a](b) | *c*";
    let sweeps = [
        format!("name = '{NAME}'\ntitle = '''{title}'''\nforms = ['x(x-y)y']\nprimes = [2, 3]\nextra = {{ up_to = 113 }}\ngrid = '3+6m'\nmethod = 'table'"),
        "name = 'listed'\nfamily = { form = 'x^3 - d y^3', parameter = 'd', from = 0, to = 7 }\nprimes = [2, 5]\nmethod = 'table'".into(),
    ];
    sandbox.write(
        "pipeline.toml",
        sweeps.map(|sweep| format!("[[sweep]]\n{sweep}\n")).concat(),
    );
    sandbox.run(&["run"]).ok();
    sandbox
}

#[test]
fn every_format_marks_what_is_not_proved_and_keeps_text_as_text() {
    let sandbox = sandbox();
    let file = |name: &str| sandbox.read(&format!("output/{NAME}/{name}"));
    for (text, proved, unproved) in [
        (file("grid.txt"), "103:3 ", "107:4?"),
        (file("grid.md"), "103:3 ", "107:4?"),
        (file("grid.tex"), "103:3 ", "107:4?"),
        (
            sandbox.read("output/report.html"),
            "<li>103:3</li>",
            "<mark>107:4?</mark>",
        ),
    ] {
        assert!(
            text.contains(proved) && text.contains(unproved) && text.contains("Not proved"),
            "{text}"
        );
    }
    assert!(
        ["txt", "md", "tex"]
            .iter()
            .all(|kind| file(&format!("boxes.{kind}")).contains(", partial."))
    );
    assert!(
        file("grid.md").contains(r"&lt;script\>") && file("grid.md").contains(r"\[a\](b) \| \*c\*")
    );
    assert!(
        !file("grid.tex").contains("\\input")
            && !sandbox.read("output/report.html").contains("<script")
    );
    let listed = sandbox.read("output/listed/grid.txt");
    assert!(
        listed.contains("8?  partial") && listed.contains("!  skipped"),
        "{listed}"
    );
}

#[test]
fn reports_come_again_from_stored_results_with_any_modulus() {
    let sandbox = sandbox();
    let page = sandbox.read("output/report.html");
    sandbox
        .shell("rm pipeline.toml output/report.html output/*/grid.*; thue-mahler report")
        .ok();
    assert_eq!(sandbox.read("output/report.html"), page);
    sandbox.run(&["report", "output", "--modulus", "5"]).ok();
    // The primes 11, 31, 41, 61, 71 and 101 have m = 9, 5, 5, 5, 4 and 4.
    assert!(
        sandbox
            .read(&format!("output/{NAME}/averages.csv"))
            .contains(",5,1,101,6,35.000000,0,")
    );
}

#[test]
fn what_is_read_from_unproved_cells_is_not_stated_as_fact() {
    let sandbox = Sandbox::new();
    let sweep = "forms = ['1,-23,5,24']\nprimes = [2, 3]\nextra = { from = 7, up_to = 30 }\nmethod = 'table'";
    sandbox.write("pipeline.toml", format!("[[sweep]]\nname = 's'\n{sweep}"));
    sandbox.run(&["run"]).ok();
    let text = sandbox.read("output/s/grid.txt");
    assert!(
        text.contains("S0 = {2, 3} has at least") && text.contains("0000?"),
        "{text}"
    );
}

#[test]
fn the_latex_compiles() {
    needs!(installed("pdflatex"));
    let script = "for f in output/*/*.tex; do cp \"$f\" t.tex; pdflatex -halt-on-error -interaction=batchmode t.tex >/dev/null || exit; echo; done";
    assert_eq!(sandbox().shell(script).ok().lines().count(), 4);
}

#[test]
fn the_page_stands_alone_in_a_browser() {
    needs!(installed("chromium"));
    let sandbox = sandbox();
    let flags = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking \
        --disable-component-update --disable-sync --user-data-dir=profile $([ $(id -u) = 0 ] && echo --no-sandbox)";
    let page = sandbox
        .shell(&format!(
            "cp output/report.html . && chromium {flags} --dump-dom \"file://$PWD/report.html\""
        ))
        .ok();
    assert!(
        page.contains("<title>Thue-Mahler report</title>")
            && page.contains("a&lt;b&gt;&amp;_%$#{x}^~ é π</h2>")
    );
    assert!(
        page.contains("href=\"https://www.lmfdb.org/EllipticCurve/Q/27a1/\"")
            && page.matches("<svg").count() == 2
    );
    assert!(
        page.contains(env!("CARGO_PKG_VERSION"))
            && page.contains("conductors 1 to 9,999")
            && page.contains("up_to = 113")
    );
    assert!(!page.contains(" src=") && !page.contains("url(") && !page.contains("stylesheet"));
}

#[test]
fn the_page_stays_small_for_a_large_sweep() {
    let sandbox = Sandbox::new();
    let sweep = "forms = ['x(x-y)y']\nprimes = [2]\nextra = { up_to = 2_000_000 }\nmethod = 'table'\ncounts_only = true";
    sandbox.write("pipeline.toml", format!("[[sweep]]\nname = 's'\n{sweep}"));
    assert!(sandbox.run(&["run"]).ok().contains("148,932 cells"));
    let page = sandbox.read("output/report.html");
    assert!(
        page.len() < 400_000 && page.contains("the first 720 of 148,932 cells"),
        "{}",
        page.len()
    );
}

#[test]
fn a_huge_cell_is_stored_whole_and_gets_no_boxes() {
    let sandbox = Sandbox::new();
    let sweep = "name = 's'\nforms = ['a+b=c']\nprimes = '2..300'\nmethod = 'search'\nheight = 300";
    sandbox.write("pipeline.toml", format!("[[sweep]]\n{sweep}\n"));
    sandbox.run(&["run"]).ok();
    // Each c from 3 to 300 has φ(c)/2 triples, and c = 2 has one.
    let stored = sandbox.read("output/s/solutions.jsonl");
    assert_eq!(stored.matches("\"unknowns\"").count(), 13_699);
    assert!(sandbox.read("output/s/boxes.txt").contains("c = 300"));

    let higher = sweep.replace("300", "400");
    sandbox.write("pipeline.toml", format!("[[sweep]]\n{higher}\n"));
    assert!(sandbox.run(&["run"]).ok().contains("24,339 solutions"));
    let boxes = sandbox.read("output/s/boxes.txt");
    assert!(boxes.contains("the first 0 of 1 cells"), "{boxes}");
}
