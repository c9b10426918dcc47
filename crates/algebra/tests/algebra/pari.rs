//! Puts claims to PARI/GP. The tests of the `field` and `units` crates share this file.

use std::io::{ErrorKind, Write};
use std::process::{Command, Stdio};

/// A vector, as GP reads it.
pub(crate) fn list(items: impl IntoIterator<Item = impl ToString>) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    format!("[{}]", items.join(","))
}

/// Asserts that GP finds each claim true, after these definitions. Without GP the test is skipped, except
/// under `.ci/run`, which installs everything.
#[track_caller]
pub(crate) fn confirm(definitions: &str, claims: &[String]) {
    assert!(!claims.is_empty(), "nothing is claimed");
    let started = Command::new("gp")
        .args(["-q", "-f", "-s", "100M"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn();
    let may_skip = std::env::var_os("THUE_MAHLER_TEST_ALL").is_none();
    let mut gp = match started {
        Err(error) if error.kind() == ErrorKind::NotFound && may_skip => {
            // The test harness would hide `eprintln!`.
            let mut screen = std::io::stderr();
            let _ = writeln!(screen, "skipping a test, since gp is not installed");
            return;
        }
        started => started.expect("gp is installed"),
    };
    let questions = claims.iter().map(|claim| format!("print({claim})\n"));
    let script = format!("{definitions}\n{}", String::from_iter(questions));
    let mut input = gp.stdin.take().unwrap();
    let writer = std::thread::spawn(move || input.write_all(script.as_bytes()));
    let output = gp.wait_with_output().unwrap();
    assert_eq!(String::from_utf8_lossy(&output.stderr), "");
    writer.join().unwrap().unwrap();
    let answers = String::from_utf8(output.stdout).unwrap();
    assert_eq!(answers.lines().count(), claims.len());
    for (claim, answer) in claims.iter().zip(answers.lines()) {
        assert!(answer == "1", "PARI answers {answer} to {claim}");
    }
}
