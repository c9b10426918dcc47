//! Files that version 0.1.0 wrote, which every later version must open. Never regenerate them.

use crate::support::{Sandbox, count};

fn unpacked() -> Sandbox {
    let sandbox = Sandbox::new();
    let archive = flate2::read::GzDecoder::new(&include_bytes!("../stored/version-1.tar.gz")[..]);
    tar::Archive::new(archive).unpack(sandbox.path("")).unwrap();
    sandbox
}

#[test]
fn a_version_1_cache_opens_and_can_be_extended() {
    let sandbox = unpacked();
    let listing = sandbox.run(&["tables", "--verify"]).ok();
    assert!(
        listing.contains("1 to 999: 5,113 curves, covered")
            && listing.contains("1 curve, NOT covered")
    );
    for (equation, solutions, table) in [
        ("x(x-y)y = 2^a 3^b 5^c", 99, "Cremona"),
        ("x^3-3y^3 = 2^a 3^b", 8, "js_K_1.1.1.1_S_2_3"),
    ] {
        let record = sandbox.answer(equation);
        assert!(
            count(&record) == solutions && record["tables"][0].as_str().unwrap().contains(table),
            "{record}"
        );
    }
    sandbox.write("more", "20001 a 1 [0,0,1,-1,0] 1 1\n");
    let listing = sandbox.run(&["ingest", "more"]).ok();
    assert!(
        listing.matches("1 curve, NOT covered").count() == 2
            && listing.contains("js_K_1.1.1.1_S_2_3")
    );
}

#[test]
fn version_1_results_journal_and_configuration_open() {
    let sandbox = unpacked();
    assert!(sandbox.run(&["report"]).ok().contains("5:16"));
    let read = |name: &str| std::fs::read(sandbox.path("output").join(name)).unwrap();
    let (journal, counts) = (
        read("searches.journal"),
        sandbox.read("output/far/counts.csv"),
    );
    // The run proves the cells that were bounded, and keeps what the journal held.
    sandbox.run(&["run"]).ok();
    assert!(read("searches.journal").starts_with(&journal));
    let again = sandbox.read("output/far/counts.csv");
    assert!(counts.contains(",bounded,") && !again.contains(",bounded,"));
    assert!(again.contains(",lattice,"));
    let up_to_count = |row: &str| row.split(',').take(6).collect::<Vec<_>>().join(",");
    assert!(
        again
            .lines()
            .map(up_to_count)
            .eq(counts.lines().map(up_to_count))
    );
}

#[test]
fn searches_are_taken_from_a_version_1_journal() {
    let sandbox = unpacked();
    let journal = || std::fs::read(sandbox.path("output/searches.journal")).unwrap();
    let (before, text) = (journal(), sandbox.read("pipeline.toml"));
    // Only these cells were searched.
    let text = text
        .replace("from = 0", "from = 7")
        .replace("[[2], [2, 5]]", "[[2, 5]]");
    sandbox.write("pipeline.toml", text.replace("\"auto\"", "\"search\""));
    sandbox.run(&["run"]).ok();
    assert!(journal() == before && sandbox.read("output/far/counts.csv").contains(",bounded,"));
}

#[test]
fn files_of_a_later_version_are_left_alone() {
    for (file, old, new) in [
        ("run.json", "\"format\": 1", "\"format\": 2"),
        ("far/progress.json", "\"format\": 1", "\"format\": 2"),
        ("searches.journal", "journal 1", "journal 2"),
    ] {
        let (sandbox, file) = (unpacked(), format!("output/{file}"));
        let text =
            String::from_utf8_lossy(&std::fs::read(sandbox.path(&file)).unwrap()).replace(old, new);
        sandbox.write(&file, &text);
        sandbox.run(&["run"]).fails(2, "newer version");
        assert_eq!(sandbox.read(&file), text);
    }
}
