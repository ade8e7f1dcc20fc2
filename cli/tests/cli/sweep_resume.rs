//! Sweeps that are killed, split, or pointed at the wrong folder.

use std::fs;
use std::process::{Child, Command, Stdio};
use std::thread::sleep;
use std::time::Duration;

use proptest::prelude::RngExt;
use proptest::test_runner::{RngAlgorithm, TestRng};

use crate::common::Folder;
use crate::sweep::records;

const RUNS: usize = 120;
const EXPERIMENT: &str =
    "format = 1\nalgorithm = ['direct', 'rand-coloring', 'mis']\nnodes = [30, 60]\nseeds = 20\n";

/// A folder with the experiment, and the results of an unbroken sweep.
fn prepared() -> (Folder, String) {
    let folder = Folder::new();
    folder
        .write("e.toml", EXPERIMENT)
        .run("sweep e.toml --out unbroken --threads 1")
        .exits(0);
    let results = folder.read("unbroken/results.csv");
    assert_eq!(records(&results).len(), RUNS);
    (folder, results)
}

/// The whole lines in all journals. A run that was repeated would have two.
fn recorded(folder: &Folder) -> usize {
    let journals = fs::read_dir(folder.path("out/runs")).into_iter().flatten();
    journals
        .flat_map(|entry| fs::read(entry.unwrap().path()).unwrap())
        .filter(|&byte| byte == b'\n')
        .count()
}

/// The results are those of the unbroken sweep, and no run was done twice.
#[track_caller]
fn assert_unbroken(folder: &Folder, results: &str) {
    assert_eq!(folder.read("out/results.csv"), results);
    assert_eq!(recorded(folder), RUNS);
    assert_eq!(
        folder.read("out/summary.csv"),
        folder.read("unbroken/summary.csv")
    );
}

fn start(command: &mut Command) -> Child {
    command
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn()
        .unwrap()
}

#[test]
fn a_sweep_killed_at_random_moments_loses_and_repeats_nothing() {
    let (folder, unbroken) = prepared();
    let mut rng = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    // Some kills come during the start, and some while the results are written.
    let mut moments: Vec<usize> = (0..20)
        .map(|_| rng.random_range(1..RUNS))
        .chain([0, RUNS].repeat(5))
        .collect();
    moments.sort_unstable();
    let mut cut_short = 0;
    for moment in moments {
        let before = recorded(&folder);
        let mut sweep = start(&mut folder.command("sweep e.toml --out out --threads 2"));
        while recorded(&folder) < moment && sweep.try_wait().unwrap().is_none() {
            sleep(Duration::from_micros(200));
        }
        sleep(Duration::from_micros(rng.random_range(0..4000)));
        sweep.kill().unwrap();
        assert_ne!(sweep.wait().unwrap().code(), Some(2));
        assert!(recorded(&folder) >= before);
        cut_short += usize::from((1..RUNS).contains(&recorded(&folder)));
        assert!(
            !folder.path("out/results.csv").exists() || folder.read("out/results.csv") == unbroken
        );
    }
    assert!(cut_short > 0);
    folder.run("sweep e.toml --out out").exits(0);
    assert_unbroken(&folder, &unbroken);
}

#[test]
fn three_shards_at_once_give_the_unbroken_results() {
    let (folder, unbroken) = prepared();
    let shards = [1, 2, 3].map(|index| {
        start(&mut folder.command(&format!("sweep e.toml --out out --shard {index}/3")))
    });
    for mut shard in shards {
        assert!(shard.wait().unwrap().success());
    }
    assert_unbroken(&folder, &unbroken);
}

#[test]
fn a_slurm_task_does_its_shard_and_another_split_does_the_rest() {
    let (folder, unbroken) = prepared();
    let array = [("ID", "0"), ("MIN", "0"), ("MAX", "3"), ("COUNT", "4")];
    let array = array.map(|(name, value)| (format!("SLURM_ARRAY_TASK_{name}"), value));
    assert!(
        start(folder.command("sweep e.toml --out out").envs(array))
            .wait()
            .unwrap()
            .success()
    );
    assert_eq!(
        folder.read("out/runs/1-of-4.jsonl").lines().count(),
        RUNS / 4
    );

    assert_eq!(
        folder
            .run("sweep e.toml --out out --collect --json")
            .exits(3)
            .json()["done"],
        RUNS / 4
    );
    assert_eq!(
        records(&folder.read("out/partial/results.csv")).len(),
        RUNS / 4
    );
    assert!(!folder.path("out/results.csv").exists());

    folder.run("sweep e.toml --out out --shard 2/2").exits(0);
    folder.run("sweep e.toml --out out --shard 1/2").exits(0);
    assert_unbroken(&folder, &unbroken);
}

#[test]
fn raising_the_seeds_continues_a_sweep() {
    let (folder, unbroken) = prepared();
    let sweep = |seeds: &str, flags: &str| {
        let experiment = EXPERIMENT.replace("seeds = 20", &format!("seeds = {seeds}"));
        folder
            .write("e.toml", experiment)
            .run(&format!("sweep e.toml --out out {flags}"))
    };
    sweep("[5, 2]", "--shard 1/2").exits(0);
    assert!(
        sweep("7", "")
            .exits(0)
            .stderr
            .contains("36 of 42 runs to do")
    );
    let seven = folder.read("out/results.csv");
    sweep("6", "").refuses(&["seeds can only be added"]);
    assert_eq!(folder.read("out/results.csv"), seven);

    for shard in 1..=3 {
        sweep("20", &format!("--shard {shard}/3")).exits(0);
        // Until the added seeds are done, the earlier ones can still be asked for.
        if shard == 1 {
            sweep("7", "--collect").exits(0);
            assert_eq!(folder.read("out/results.csv"), seven);
        }
    }
    assert_unbroken(&folder, &unbroken);
}

#[test]
fn torn_and_damaged_lines_are_run_again() {
    let (folder, unbroken) = prepared();
    let journal = folder
        .read("unbroken/runs/1-of-1.jsonl")
        .replacen("\"seed\":3,", "\0\0\0", 1);
    folder.write("unbroken/runs/1-of-1.jsonl", journal.trim_end());
    let stderr = folder.run("sweep e.toml --out unbroken").exits(0).stderr;
    assert!(
        stderr.contains("line 3 is damaged") && stderr.contains("2 of 120 runs to do"),
        "{stderr}"
    );
    assert_eq!(folder.read("unbroken/results.csv"), unbroken);
}

/// A limit on file sizes fails writes as a full disk does. `.ci/checks/full-disk` fills a real one.
#[cfg(unix)]
#[test]
fn a_failed_write_is_an_error_that_spoils_nothing() {
    let (folder, unbroken) = prepared();
    let script = r#"trap '' XFSZ; ulimit -f 20; exec "$0" sweep e.toml --out out"#;
    let mut shell = Command::new("sh");
    let output = shell
        .args(["-c", script, env!("CARGO_BIN_EXE_sinrcolor")])
        .current_dir(folder.path(""))
        .output()
        .unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("cannot write out/runs/1-of-1.jsonl"));
    let kept = recorded(&folder);
    assert!((1..RUNS).contains(&kept));
    assert!(
        folder
            .run("sweep e.toml --out out")
            .exits(0)
            .stderr
            .contains(&format!("{} of 120", RUNS - kept))
    );
    assert_unbroken(&folder, &unbroken);
}

#[test]
fn a_running_shard_excludes_its_twin_without_locking_its_journal() {
    let folder = Folder::new();
    folder.write("e.toml", "format = 1\nnodes = 100\nseeds = 10000");
    let mut sweep = start(&mut folder.command("sweep e.toml --out out --threads 1"));
    while recorded(&folder) == 0 {
        assert_eq!(sweep.try_wait().unwrap(), None, "it ended by itself");
        sleep(Duration::from_millis(1));
    }
    let twin = folder.run("sweep e.toml --out out");
    let journal = fs::File::open(folder.path("out/runs/1-of-1.jsonl")).unwrap();
    let is_unlocked = journal.try_lock().is_ok();
    sweep.kill().unwrap();
    sweep.wait().unwrap();
    twin.refuses(&["another sweep is running"]);
    assert!(is_unlocked);
}

#[test]
fn an_older_release_that_locks_the_journal_keeps_its_shard() {
    let folder = Folder::new();
    folder
        .write("e.toml", "format = 1\nnodes = 5")
        .run("sweep e.toml --out out")
        .exits(0);
    let journal = fs::File::open(folder.path("out/runs/1-of-1.jsonl")).unwrap();
    journal.lock().unwrap();
    folder
        .run("sweep e.toml --out out")
        .refuses(&["another sweep is running"]);
}

#[test]
fn a_foreign_folder_is_refused_and_left_alone() {
    let folder = Folder::new();
    let (experiment, nodes) = (
        "format = 1\nfile = 'n.csv'\nrange = [8, 9]\n",
        "id,x,y\na,0,0\nb,5,0\n",
    );
    let sweep = |more: &str| {
        folder
            .write("e.toml", format!("{experiment}{more}"))
            .run("sweep e.toml --out out")
    };
    folder.write("n.csv", nodes);
    sweep("").exits(0);
    let results = folder.read("out/results.csv");

    sweep("seeds = [2]").refuses(&["another experiment", "seeds"]);
    sweep("alpha = 3").refuses(&["another experiment", "alpha was left out and is now [3]"]);
    sweep("[[group]]").refuses(&["another experiment", "groups"]);
    folder.write("n.csv", nodes.replace('5', "6"));
    sweep("").refuses(&["another experiment", "content of n.csv"]);
    folder.write("n.csv", nodes);
    let redrawn = sweep("title = 'New' # and a plot\n[[plot]]\nx = 'range'\ny = 'slots'").exits(0);
    assert!(
        !redrawn.stderr.contains("to do") && folder.path("out/plots/1-slots-by-range.svg").exists()
    );

    folder.write("out/sweep.json", r#"{"format": 2}"#);
    sweep("").refuses(&["format 1, not 2"]);
    fs::remove_file(folder.path("out/sweep.json")).unwrap();
    sweep("").refuses(&["has results.csv but no sweep.json"]);
    assert_eq!(folder.read("out/results.csv"), results);
}
