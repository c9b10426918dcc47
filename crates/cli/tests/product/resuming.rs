//! Kills, full disks, changes and shards all end in the bytes of one plain run.

use crate::support::{Ended, Sandbox, allcurves, needs};
use std::time::Duration;

const PIPELINE: &str = r#"
[[sweep]]
name = "proved"
forms = ["x(x-y)y", "x^3-2y^3"]
primes = [2]
extra = { up_to = 11 }

[[sweep]]
name = "searched"
family = { form = "(x^2 + d y^2)y", parameter = "d", from = -12, to = 12 }
primes = [2, 3]
extra = { up_to = 29 }
height = "1e12"

[[sweep]]
name = "counted"
classes = { discriminant_up_to = 40 }
product_up_to = 3000
method = "table"
counts_only = true
"#;

const FILES: [&str; 6] = [
    "proved/counts.csv",
    "proved/solutions.jsonl",
    "searched/counts.csv",
    "searched/solutions.jsonl",
    "counted/counts.csv",
    "report.html",
];

/// With a plain run in the folder `plain`.
fn sandbox() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("pipeline.toml", PIPELINE);
    sandbox
        .run(&["run", "--output", "plain", "--threads", "1"])
        .ok();
    sandbox
}

#[track_caller]
fn assert_same_as_plain(sandbox: &Sandbox) {
    for file in FILES {
        assert!(
            sandbox.read(&format!("output/{file}")) == sandbox.read(&format!("plain/{file}")),
            "{file} differs"
        );
    }
}

fn journal_size(sandbox: &Sandbox, folder: &str) -> u64 {
    sandbox
        .path(folder)
        .join("searches.journal")
        .metadata()
        .unwrap()
        .len()
}

#[test]
fn a_run_that_is_killed_at_random_moments_gives_the_same_bytes() {
    let (sandbox, mut rng) = (sandbox(), fastrand::Rng::with_seed(7));
    for signal in ["KILL", "INT", "KILL"] {
        let _ = std::fs::remove_dir_all(sandbox.path("output"));
        // Waits grow, so that a slow machine finishes too.
        let stops = (0..).take_while(|round| {
            let child = sandbox
                .command(&["run", "--threads", &rng.u8(1..5).to_string()])
                .spawn()
                .unwrap();
            std::thread::sleep(Duration::from_millis(rng.u64(..20 + 15 * round)));
            sandbox.shell(&format!("kill -{signal} {}", child.id()));
            let ended = Ended::from(child.wait_with_output().unwrap());
            assert!(
                matches!(ended.status, None | Some(0 | 130)),
                "{}",
                ended.err
            );
            ended.status != Some(0)
        });
        assert!(stops.count() > 0);
        assert_same_as_plain(&sandbox);
        assert_eq!(
            journal_size(&sandbox, "output"),
            journal_size(&sandbox, "plain"),
            "a search was done twice"
        );
    }
}

/// Makes the stored counts of a sweep those of a release that had no column `form`.
fn remove_forms(sandbox: &Sandbox, folder: &str, file: &str) {
    let [counts, progress] = [file, "progress.json"].map(|name| format!("{folder}/{name}"));
    let mut checkpoint: serde_json::Value = serde_json::from_str(&sandbox.read(&progress)).unwrap();
    let length = checkpoint["files"][0][0].as_u64().unwrap() as usize;
    let without_form = |row: &str| format!("{}\n", row.rsplit_once(',').unwrap().0);
    let text: String = sandbox.read(&counts)[..length]
        .lines()
        .map(without_form)
        .collect();
    let checksum = format!("{:016x}", xxhash_rust::xxh3::xxh3_64(text.as_bytes()));
    checkpoint["files"][0] = serde_json::json!([text.len(), checksum]);
    sandbox.write(&counts, text);
    sandbox.write(&progress, checkpoint.to_string());
}

#[test]
fn counts_without_the_column_form_are_resumed_and_merged() {
    let sandbox = sandbox();
    sandbox
        .on_a_full_disk(200, "run")
        .fails(1, "run the same command again");
    remove_forms(&sandbox, "output/searched", "counts.csv.part");
    assert!(
        sandbox
            .read("output/searched/counts.csv.part")
            .lines()
            .count()
            > 1
    );
    sandbox.run(&["run"]).ok();
    assert_same_as_plain(&sandbox);

    std::fs::remove_dir_all(sandbox.path("output")).unwrap();
    for (shard, folder) in [("1/2", "old"), ("2/2", "new")] {
        sandbox
            .run(&["run", "--shard", shard, "--output", folder])
            .ok();
    }
    remove_forms(&sandbox, "old/searched", "counts.csv");
    sandbox
        .run(&["merge", "old", "new", "--output", "output"])
        .ok();
    assert_same_as_plain(&sandbox);
}

#[test]
fn a_run_resumes_after_a_full_disk_and_repairs_changed_results() {
    let sandbox = sandbox();
    for kilobytes in [1, 20, 200, 900] {
        sandbox
            .on_a_full_disk(kilobytes, "run")
            .fails(1, "run the same command again");
    }
    sandbox.run(&["report"]).fails(2, "not finished");
    sandbox.run(&["run"]).fails(0, "searched: up to date");
    assert_same_as_plain(&sandbox);

    sandbox.write(
        "output/searched/counts.csv",
        sandbox
            .read("output/searched/counts.csv")
            .replace("bounded", "complet"),
    );
    sandbox.write(
        "output/proved/solutions.jsonl",
        sandbox.read("output/proved/solutions.jsonl") + "\n",
    );
    sandbox.write("output/counted/progress.json", "{");
    sandbox.run(&["report"]).fails(2, "have been changed");
    sandbox.run(&["run"]).ok();
    assert_same_as_plain(&sandbox);
}

#[test]
fn work_that_cannot_be_journalled_stops() {
    let sandbox = Sandbox::new();
    // Left alone, this search would run for days.
    let sweep =
        "name = 's'\nforms = ['x^3-2y^3']\nprimes = '2..83'\nmethod = 'search'\nheight = '1e300'";
    sandbox.write("pipeline.toml", format!("[[sweep]]\n{sweep}\n"));
    sandbox
        .on_a_full_disk(4, "run")
        .fails(1, "searches.journal: ");
}

#[test]
fn a_change_recomputes_only_what_it_affects() {
    let sandbox = sandbox();
    sandbox.write(
        "pipeline.toml",
        PIPELINE
            .replace("to = 12", "to = 11")
            .replace("name = \"proved\"", "name = \"proved\"\nmodulus = 3"),
    );
    sandbox.run(&["run"]).ok();
    sandbox.write("pipeline.toml", PIPELINE);
    let log = sandbox.run(&["run"]).err;
    assert!(
        log.contains("proved: up to date")
            && log.contains("counted: up to date")
            && !log.contains("searched:")
    );
    assert_same_as_plain(&sandbox);
    assert_eq!(
        journal_size(&sandbox, "output"),
        journal_size(&sandbox, "plain"),
        "a search was done twice"
    );

    sandbox.write("data/more", needs!(allcurves(10_000..30_000)).concat());
    let (before, log) = (
        sandbox.read("output/searched/counts.csv"),
        sandbox.run(&["run"]).err,
    );
    assert!(
        log.contains("Ingested 1 file")
            && log.contains("proved: up to date")
            && !log.contains("counted:")
    );
    assert_eq!(
        journal_size(&sandbox, "output"),
        journal_size(&sandbox, "plain"),
        "a search was done twice"
    );
    assert!(
        sandbox
            .read("output/searched/counts.csv")
            .matches(",table,")
            .count()
            > before.matches(",table,").count()
    );
    sandbox
        .shell("rm -r plain && thue-mahler run --output plain")
        .ok();
    assert_same_as_plain(&sandbox);
}

#[test]
fn a_second_run_on_one_folder_is_turned_away() {
    let sandbox = sandbox();
    let lock = std::fs::File::open(sandbox.path("plain/.lock")).unwrap();
    lock.lock().unwrap();
    sandbox
        .run(&["run", "--output", "plain"])
        .fails(1, "another run is writing");
    let children = [(); 3].map(|()| sandbox.command(&["run"]).spawn().unwrap());
    let statuses = children.map(|child| Ended::from(child.wait_with_output().unwrap()).status);
    assert!(statuses.contains(&Some(0)));
    assert_same_as_plain(&sandbox);
}

#[test]
fn shards_merge_into_the_same_bytes() {
    let sandbox = sandbox();
    // There are more shards than the first sweep has cells.
    sandbox
        .shell(
            "for k in $(seq 11); do thue-mahler run --shard $k/11 --output shards/$k || exit; done",
        )
        .ok();
    let sizes = (1..=11).map(|k| {
        sandbox
            .read(&format!("shards/{k}/searched/counts.csv"))
            .lines()
            .count()
    });
    assert_eq!(sizes.clone().max().unwrap() - sizes.min().unwrap(), 1);
    sandbox
        .shell("thue-mahler merge shards/* --output output")
        .ok();
    assert_same_as_plain(&sandbox);
    sandbox.run(&["run"]).fails(0, "searched: up to date");

    sandbox
        .shell("thue-mahler merge shards/[1-9] --output no")
        .fails(2, "missing shards: 10/11, 11/11");
    sandbox
        .shell("thue-mahler merge shards/* shards/3 --output no")
        .fails(2, "shard 3/11 is given twice");
    sandbox
        .shell("thue-mahler merge shards/* plain --output no")
        .fails(2, "different numbers");
    sandbox
        .shell("thue-mahler merge shards/* --output shards/1")
        .fails(2, "is a shard");
    sandbox
        .run(&["run", "--shard", "1/11"])
        .fails(2, "holds a whole run");
    sandbox
        .run(&["run", "--shard", "1/11", "--output", "shards/2"])
        .fails(2, "holds shard 2/11");
    sandbox
        .run(&["run", "--shard", "0/3"])
        .fails(2, "K from 1 to N");
    sandbox.write("other.toml", PIPELINE.replace("1e12", "1e11"));
    sandbox.shell("thue-mahler run other.toml --shard 2/11 --output shards/2; thue-mahler merge shards/* --output no").fails(2, "sweeps differ");
    sandbox.write("data/more", "10001 a 1 [0,0,1,-1,0] 1 1\n");
    sandbox
        .shell("thue-mahler run --shard 2/11 --output shards/2; thue-mahler merge shards/* --output no")
        .fails(2, "different tables");
    assert!(!sandbox.path("no").exists());
}
