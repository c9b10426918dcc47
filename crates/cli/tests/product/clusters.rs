//! What shared file systems and Slurm do, played by stand-ins.

use crate::support::{Sandbox, allcurves, installed, needs, repository};
use std::os::unix::fs::MetadataExt;

const SWEEP: &str =
    "[[sweep]]\nname = 's'\nforms = ['x(x-y)y']\nprimes = [2]\nextra = { up_to = 50 }\n";

#[test]
#[cfg(target_os = "linux")]
fn a_file_system_without_locks_still_has_one_writer() {
    needs!(installed("cc"));
    let sandbox = Sandbox::new();
    sandbox.write("pipeline.toml", SWEEP);
    sandbox.write("data/more", "20001 a 1 [0,0,1,-1,0] 1 1\n");
    sandbox.write(
        "noflock.c",
        "#include <errno.h>\nint flock(int fd, int how) { errno = ENOSYS; return -1; }",
    );
    sandbox
        .shell("cc -shared -fPIC -o noflock.so noflock.c")
        .ok();
    let run = "LD_PRELOAD=./noflock.so thue-mahler run";
    let ended = sandbox.shell(run);
    assert_eq!(
        ended.err.matches("without locks").count(),
        1,
        "{}",
        ended.err
    );
    assert!(ended.ok().contains("all complete") && !sandbox.path("output/.claim").exists());

    let living = "for i in $(seq 30); do echo >> output/.claim; sleep 0.1; done & sleep 0.2";
    sandbox
        .shell(&format!("{living}; {run}; status=$?; wait; exit $status"))
        .fails(1, "another run");
    // Now the claim stands still, as after a kill.
    sandbox.shell(run).fails(0, "up to date");
}

#[test]
fn a_copy_of_the_same_tables_leaves_the_cache_alone() {
    let (sandbox, lines) = (Sandbox::new(), needs!(allcurves(10_000..12_000)).concat());
    let identity = || {
        sandbox
            .path("cache/curves.cache")
            .metadata()
            .map(|about| (about.ino(), about.ctime_nsec()))
            .unwrap()
    };
    sandbox.write("one", &lines);
    sandbox.run(&["ingest", "one"]).ok();
    let before = identity();
    for name in ["one", "two"] {
        sandbox.write(name, &lines);
        assert!(sandbox.run(&["ingest", name]).ok().contains("Read 1 file"));
        assert!(sandbox.run(&["ingest", name]).ok().contains("Read 0 files"));
        assert_eq!(identity(), before);
    }
    sandbox.write("two", needs!(allcurves(12_000..13_000)).concat());
    assert!(sandbox.run(&["ingest", "two"]).ok().contains("1 to 12,999"));
}

/// Notes its arguments, and runs the job at once.
const SBATCH: &str = r#"#!/usr/bin/env bash
echo "$*" >> submitted
cat > job
size=$(sed -n 's/.*--array=1-\([0-9]*\).*/\1/p' <<< "$*")
for i in $(seq "${size:-1}"); do SLURM_ARRAY_TASK_ID=$i bash job >&2 || exit 1; done
wc -l < submitted | tr -d ' '
"#;

#[test]
fn slurm_gets_arrays_that_fit_and_one_merge() {
    let sandbox = Sandbox::new();
    sandbox.write("pipeline.toml", SWEEP);
    sandbox.write("bin/sbatch", SBATCH);
    sandbox.write(
        "bin/scontrol",
        "#!/bin/sh\necho 'MaxArraySize            = 4'\n",
    );
    let script = repository().join("scripts/slurm-submit");
    let submit = |options: &str| {
        sandbox.shell(&format!(
            "chmod +x bin/*; PATH=$PWD/bin:$PATH '{}' 7 pipeline.toml merged {options}",
            script.display()
        ))
    };
    submit("--array=2-5").fails(2, "every shard");
    submit("--array %2 -d afterany:99 --time=5").ok();
    let submitted = sandbox.read("submitted");
    let jobs: Vec<&str> = submitted.lines().collect();
    let endings = [
        "afterany:99 --array=1-3%2",
        "afterany:99,afterany:1 --array=1-3%2",
        "afterany:99,afterany:2 --array=1-1%2",
    ];
    for (job, ending) in jobs.iter().zip(endings) {
        let ending = format!("--time=5 --dependency={ending}");
        assert!(job.ends_with(&ending), "{job}");
    }
    assert!(
        jobs[3].contains("--time=5 --dependency=afterok:1:2:3")
            && !jobs[3].contains("array")
            && !jobs[3].contains("99")
    );
    // Without a throttle that binds, no array waits.
    for options in ["", "--array=%7"] {
        sandbox.write("submitted", "");
        submit(options).ok();
        assert_eq!(sandbox.read("submitted").matches("dependency").count(), 1);
    }
    submit("--array=%2 '-dafterok:8?afterok:9'").fails(2, "in turn");
    sandbox.run(&["run"]).ok();
    assert_eq!(
        sandbox.read("merged/s/solutions.jsonl"),
        sandbox.read("output/s/solutions.jsonl")
    );
}
