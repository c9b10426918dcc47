//! The command line: arguments, exit status, batches, `explain`, and the terminal.

use crate::support::{Sandbox, count};
use serde_json::json;

#[test]
fn the_embedded_table_proves_an_equation_with_no_set_up() {
    let sandbox = Sandbox::new();
    let record = sandbox.answer("x^3-2y^3 = 2^a 3^b 5^c");
    assert_eq!(
        (
            count(&record),
            &record["status"],
            &record["conductor_bound"]
        ),
        (12, &json!("complete"), &json!("4320"))
    );
    assert_eq!(
        (&record["form"], &record["height_bound"]),
        (&json!(["1", "0", "0", "-2"]), &json!(null))
    );
    let one = json!({"x": "1", "y": "0", "value": "1", "exponents": [0, 0, 0], "curve": "27a1", "conductor": "27",
 "unknowns": {"x": "1", "y": "0", "a": "0", "b": "0", "c": "0"}});
    assert_eq!(
        (&record["solutions"][3], &record["tables"]),
        (&one, &json!(["Cremona's table"]))
    );
    assert!(!sandbox.path("cache").exists());
}

#[test]
fn options_come_in_any_order_and_an_equation_may_begin_with_a_minus() {
    let sandbox = Sandbox::new();
    let expected = sandbox.run(&["solve", "-x^3+2y^3 = -3", "-S", "2,5"]).ok();
    assert!(expected.starts_with("-x^3 + 2y^3 = ∓3 * 2^a * 5^b\n"));
    for arguments in [
        &["solve", "-x^3+2y^3", "-S", "5,2,2", "-m", "-3"][..],
        &[
            "--threads",
            "1",
            "solve",
            "-S2",
            "-S=5",
            "-m=-3",
            "-1,0,0,2",
        ],
        &[
            "solve",
            "--primes=2,5",
            "--multiplier",
            "-3",
            "--",
            "-x^3+2y^3",
        ],
    ] {
        assert_eq!(sandbox.run(arguments).ok(), expected);
    }
}

#[test]
fn the_exit_status_says_what_happened() {
    let sandbox = Sandbox::new();
    assert!(
        sandbox
            .run(&["solve", "x^3-2y^3=7", "--require-complete"])
            .ok()
            .contains("7-adic")
    );
    sandbox
        .run(&[
            "solve",
            "1,-23,5,24",
            "-S",
            "2",
            "--method",
            "table",
            "--require-complete",
        ])
        .fails(3, "not proved");
    sandbox
        .run(&["solve", "x^3-2y^3", "-S", "2,9"])
        .fails(2, "9 is not a prime");
    sandbox
        .run(&["solve", "x^2y = 2^n"])
        .fails(2, "a factor is repeated");
    sandbox
        .run(&["solve", "x^3-2y^3", "-m", "0"])
        .fails(2, "must not be 0");
    sandbox
        .run(&["solve", "x^3-2y^3", "--height", "0"])
        .fails(2, "at least 1");
    sandbox
        .run(&["solve", "--fromat", "json", "x^3-2y^3"])
        .fails(2, "'--format'");
    sandbox.run(&["solve", "-x^3 + y"]).fails(2, "(column 6)");
    sandbox
        .shell(r#"echo '{"form":[1,0,0,2],"T":[2]}' | thue-mahler solve --batch -"#)
        .fails(0, "is ignored");
    assert!(
        sandbox
            .run(&["solve", "x^3-2y^3 = 8*5^n"])
            .ok()
            .contains("There is no coprime solution")
    );
    sandbox
        .run(&["solve", "--batch", "absent"])
        .fails(2, "cannot read absent");
    sandbox.run(&["run"]).fails(2, "thue-mahler init");
    sandbox.run(&["ingest"]).fails(2, "thue-mahler download");
}

#[test]
fn a_batch_answers_in_order_with_an_error_in_the_place_of_a_bad_line() {
    let sandbox = Sandbox::new();
    let big = "123456789012345678901234567890123456789012";
    let lines = [
        "# a comment".to_owned(),
        "x^2 + 7 = 2^n  # Ramanujan".into(),
        String::new(),
        "x^2 - 2y^2".into(),
        format!(r#"{{"form": [1, 0, "0", {big}], "multiplier": {big}, "note": [1]}}"#),
        r#"{"equation": "x^3-2y^3", "primes": [5, "2", 3], "multiplier": null}"#.into(),
        r#"{"form": [1, 0, 0.5, 2]}"#.into(),
        r#"{"form": [1, 0"#.into(),
    ];
    sandbox.write("batch", lines.join("\n"));
    let ended = sandbox.shell("thue-mahler solve --batch - --format json < batch");
    let records = ended.records();
    ended.fails(2, "3 bad lines; the first is line 4");
    assert_eq!([0, 2, 3].map(|i| count(&records[i])), [10, 1, 12]);
    assert_eq!(
        [1, 4, 5].map(|i| records[i]["line"].as_u64()),
        [Some(4), Some(7), Some(8)]
    );
    assert_eq!(records[2]["multiplier"], big);
}

#[test]
fn output_is_the_same_for_any_number_of_threads_and_can_be_read_back() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "batch",
        (1..150)
            .map(|d| format!("(x^2+{d}y^2)y = 2^a 3^b\n"))
            .collect::<String>(),
    );
    let run = |file, threads| {
        sandbox
            .run(&[
                "solve",
                "--batch",
                file,
                "--format",
                "json",
                "--threads",
                threads,
            ])
            .ok()
    };
    sandbox.write("answers", run("batch", "1"));
    assert_eq!(run("batch", "5"), sandbox.read("answers"));
    assert_eq!(run("answers", "2"), sandbox.read("answers"));
}

#[test]
fn a_closed_pipe_ends_quietly_and_a_pipe_gets_no_colour() {
    let sandbox = Sandbox::new();
    sandbox.write("batch", "x(x-y)y = 2^a 3^b 5^c 7^d\n".repeat(100));
    let ended = sandbox.shell("thue-mahler solve --batch batch | head -n 1");
    assert_eq!((ended.status, ended.err.as_str()), (Some(0), ""));
    assert!(!sandbox.run(&["solve", "x"]).err.contains('\x1b'));
    let on_a_terminal = |setting: &str| {
        sandbox
            .shell(&format!(
                "env -u NO_COLOR -u CI TERM=xterm {setting} script -qc 'thue-mahler solve x' /dev/null"
            ))
            .out
    };
    if cfg!(target_os = "linux") {
        assert!(
            on_a_terminal("").contains('\x1b') && !on_a_terminal("NO_COLOR=1").contains('\x1b')
        );
    }
}

#[test]
fn ctrl_c_prints_what_has_been_found() {
    use std::io::{BufRead, BufReader};
    let sandbox = Sandbox::new();
    let mut child = sandbox
        .command(&[
            "solve", "x(x-y)y", "-S", "2..23", "--method", "search", "--height", "1e40",
            "--format", "json",
        ])
        .spawn()
        .unwrap();
    let (mut err, mut warning) = (BufReader::new(child.stderr.take().unwrap()), String::new());
    err.read_line(&mut warning).unwrap();
    assert!(warning.contains("will take long"), "{warning}");
    // The first line of progress comes long after the first stage has ended.
    err.read_line(&mut warning).unwrap();
    sandbox.shell(&format!("kill -INT {}", child.id())).ok();
    let ended = crate::support::Ended::from(child.wait_with_output().unwrap());
    let record = &ended.records()[0];
    assert_eq!(
        (ended.status, &record["status"]),
        (Some(130), &json!("bounded"))
    );
    assert!(record["height_bound"].as_str().unwrap().len() < 40 && count(record) > 1000);
}

#[test]
fn explain_gives_the_bounds_a_point_s_curve_and_a_curve_s_fibre() {
    let sandbox = Sandbox::new();
    let says = |arguments: &[&str], phrases: &[&str]| {
        let text = sandbox.run(&[&["explain"], arguments].concat()).ok();
        phrases
            .iter()
            .for_each(|phrase| assert!(text.contains(phrase), "no '{phrase}' in:\n{text}"));
    };
    says(
        &["x^3-3xy^2-y^3", "-S", "3,17,19"],
        &[
            "D = 81 = 3^4",
            "|Aut_Q(Y)| = 3",
            "209304",
            "20093184",
            "17 * 19",
            "7^297",
        ],
    );
    // There are 24 curves with good reduction outside 2 (Ogg), and X_0(256) has genus 21.
    says(
        &["x(x-y)y", "-S", "2"],
        &["6 * 24 = 144", "8 * 6 * 21 = 1008", "complete"],
    );
    says(
        &["3,2,7,2", "-S", "2,3,7,41"],
        &["curves_K_1.1.1.1_S_2_3_7_41"],
    );
    says(
        &["x(x-y)y", "-S", "2,3,10007"],
        &["js_K_1.1.1.1_S_2_3_10007", "from 60000 to 70000"],
    );
    says(
        &["x(x-y)y", "-S", "2..10000"],
        &["10002  is divisible by 3 * 1667"],
    );
    says(&["x^3-2y^3=7"], &["local obstruction"]);
    says(
        &["(x^2+7y^2)y", "-S", "2..5", "--point", "47,45"],
        &["2^14 * 3^2 * 5", "with this j: 210e1", "X_t"],
    );
    says(
        &["x(x-y)y", "-S", "2..5", "--curve", "960e6"],
        &["6 rational points", "(3 : 128)"],
    );
    sandbox
        .run(&["explain", "x(x-y)y", "--point", "-1,-1"])
        .fails(2, "h is 0");
    sandbox
        .run(&["explain", "x(x-y)y", "--curve", "960z9"])
        .fails(2, "no such Cremona label");
}

#[test]
fn init_help_completions_and_the_manual_page() {
    let sandbox = Sandbox::new();
    sandbox.run(&["init"]).ok();
    sandbox.run(&["init"]).fails(2, "exists already");
    // With no table to add, a run leaves the cache folder alone, which may be read-only.
    sandbox.write("data/README.md", "Put tables here.");
    assert!(sandbox.run(&["run"]).ok().contains("5:16") && !sandbox.path("cache").exists());
    assert!(
        sandbox
            .run(&["--version"])
            .ok()
            .contains(env!("CARGO_PKG_VERSION"))
    );
    let page = sandbox.run(&["man"]).ok();
    for command in
        "solve explain run merge report ingest download tables init completions man".split(' ')
    {
        assert!(
            sandbox.run(&[command, "--help"]).ok().contains("Example"),
            "{command}"
        );
        assert!(page.contains(&format!(".SH {}", command.to_uppercase())));
    }
    assert!(
        sandbox
            .shell("source <(thue-mahler completions bash) && complete -p thue-mahler")
            .ok()
            .contains("thue-mahler")
    );
}
