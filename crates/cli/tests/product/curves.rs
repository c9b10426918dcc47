//! `curves`, against PARI and the table.

use crate::support::{Sandbox, gp, needs};
use serde_json::json;

#[test]
fn each_model_is_reduced_and_minimal_and_has_its_conductor() {
    let sandbox = Sandbox::new();
    for request in [
        ["--conductor", "771456,500015..500018"],
        ["-S", "2,3"],
        ["-S", "7,23"],
    ] {
        let script = sandbox
            .run(
                &[
                    &["curves", "--format", "gp", "--require-complete"],
                    &request[..],
                ]
                .concat(),
            )
            .ok();
        let check = "is_right(a, N) = my(E = ellinit(a), r = ellglobalred(E)); r[1] == N && r[2] == [1, 0, 0, 0];\n\
            all = concat([[is_right(a, mapget(e, \"conductor\")) | a <- mapget(e, \"curves\")] | e <- Vec(answers)]);\n\
            print([#all > 10, vecmin(all)]);\n";
        assert_eq!(
            needs!(gp(&(script + check))).trim(),
            "[1, 1]",
            "{request:?}"
        );
    }
}

#[test]
fn every_conductor_has_a_line_that_says_what_it_is_worth() {
    let sandbox = Sandbox::new();
    let list = |arguments: &[&str]| {
        sandbox
            .run(&[&["curves", "--format", "json"], arguments].concat())
            .records()
    };
    let records = list(&["--conductor", "2^9,11,10..11"]);
    let summary = |i: usize| {
        json!([
            records[i]["conductor"],
            records[i]["status"],
            records[i]["proof"]
        ])
    };
    assert_eq!(
        json!([summary(0), summary(1), summary(2), records.len()]),
        json!([
            ["10", "complete", "table"],
            ["11", "complete", "table"],
            ["512", "complete", "obstruction"],
            3
        ])
    );
    assert_eq!(
        records[1]["curves"][0],
        json!({"ainvs": ["0", "-1", "1", "-10", "-20"], "label": "11a1"})
    );
    let proved = list(&["--conductor", "11", "--method", "lattice", "--cross-check"]);
    assert_eq!(
        (&proved[0]["curves"], &proved[0]["proof"]),
        (&records[1]["curves"], &json!("lattice"))
    );
    assert_eq!(
        list(&["--conductor", "19047851", "--method", "table"])[0]["status"],
        "partial"
    );
    sandbox
        .run(&[
            "curves",
            "--conductor",
            "234446",
            "--effort",
            "0",
            "--method",
            "table",
            "--require-complete",
        ])
        .fails(3, "not proved");
    let csv = sandbox
        .run(&["curves", "--conductor", "10..11", "--format", "csv"])
        .ok();
    assert!(
        csv.contains("\n10,complete,,,,,,\n11,complete,11a1,0,-1,1,-10,-20\n"),
        "{csv}"
    );
}

#[test]
fn what_is_no_request_or_is_past_the_limits_is_refused() {
    for (request, cause) in [
        (["--conductor", "0"], "positive integer"),
        (["--conductor", "-11"], "positive integer"),
        (["--conductor", "500,000"], "without commas"),
        (["--conductor", "20..10"], "range is empty"),
        (["--conductor", "2^61-1"], "below 2^53"),
        (["--conductor", "1000000007*1000000009"], "too long"),
        (["-S", "2..100"], "too many primes"),
        (["-S", "4"], "not a prime"),
    ] {
        Sandbox::new()
            .run(&[&["curves"], &request[..]].concat())
            .fails(2, cause);
    }
}
