//! Lists as other programs print them, in a batch and in a sweep.

use crate::support::Sandbox;

#[test]
fn each_item_on_a_line_has_its_own_place_and_certificate() {
    let sandbox = Sandbox::new();
    sandbox.write("list", "%1 = [[1, 0, 0, -2], [1, 0], [1, 0, 0, -3]]\n");
    let ended = sandbox.shell("thue-mahler solve --batch list --certificate proofs --format json");
    let records = ended.records();
    ended.fails(2, "1 bad line; the first is line 1, item 2");
    assert_eq!(
        [&records[0]["form"][3], &records[2]["form"][3]],
        ["-2", "-3"]
    );
    assert_eq!(records[1]["line"], 1);
    assert_ne!(
        sandbox.read("proofs/line-1.gp"),
        sandbox.read("proofs/line-1-3.gp")
    );
}

#[test]
fn a_sweep_reads_a_printed_list_and_stops_at_an_elision() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "pipeline.toml",
        "[[sweep]]\nname = 's'\nforms_file = 'forms'\n",
    );
    let counts = |forms: &str| {
        sandbox.write("forms", forms);
        sandbox.shell("rm -rf output; thue-mahler run").ok();
        sandbox.read("output/s/counts.csv")
    };
    assert_eq!(
        counts("array([[ 1,  0,  0, -2],\n       [ 1,  1, -3, -1]])\n"),
        counts("1 0 0 -2\n1 1 -3 -1\n")
    );
    assert_eq!(
        counts("form,m,S\n\"(1,0,0,-2)\",3,2\n"),
        counts("a,b,c,d,multiplier,primes\n1,0,0,-2,3,2\n")
    );
    sandbox.write("forms", "[[1 0 0 -2]\n ...\n [1 1 -3 -1]]\n");
    sandbox.run(&["run"]).fails(
        2,
        "forms, line 2, item 1: the program that printed this left",
    );
}

#[test]
fn a_sweep_notes_a_cubic_that_is_read_in_one_unknown() {
    let sandbox = Sandbox::new();
    sandbox.write("forms", "x^3 - 2y^3\nx^3 - 2\n");
    for (forms, place) in [
        ("forms = ['x^3 - 2']", "sweep s"),
        ("forms_file = 'forms'", "forms, line 2"),
        (
            "family = { form = 'x^3 - d', parameter = 'd', from = 2, to = 3 }",
            "sweep s",
        ),
    ] {
        sandbox.write(
            "pipeline.toml",
            format!("[[sweep]]\nname = 's'\nprimes = [3]\n{forms}\n"),
        );
        let ended = sandbox.shell("rm -rf output; thue-mahler run");
        ended.fails(0, &format!("{place}: note: this is read in one unknown"));
    }
}
