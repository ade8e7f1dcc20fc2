//! Ctrl-C and SIGTERM.

use std::fs;
use std::os::unix::process::ExitStatusExt;
use std::process::{Output, Stdio};
use std::time::Duration;

use libc::{SIGHUP, SIGINT, SIGTERM};

use crate::common::{Folder, Ran};

/// Starts a command that would go on for long, and signals it once `is_ready` says so of its id.
fn interrupt(
    folder: &Folder,
    arguments: &str,
    signal: i32,
    is_ready: impl Fn(u32) -> bool,
) -> Output {
    let mut command = folder.command(arguments);
    let mut child = command
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    while !is_ready(child.id()) {
        assert_eq!(child.try_wait().unwrap(), None, "it ended by itself");
        std::thread::sleep(Duration::from_millis(1));
    }
    // SAFETY: it takes no pointer, and the id is the child's until it has been waited for.
    assert_eq!(unsafe { libc::kill(child.id() as i32, signal) }, 0);
    child.wait_with_output().unwrap()
}

/// Stops a command once it has `mib` of memory, which only a large search takes.
fn interrupted_search(arguments: &str, signal: i32, mib: u64) -> Ran {
    let is_large = |id| {
        let status = fs::read_to_string(format!("/proc/{id}/status")).unwrap();
        let kib = status
            .lines()
            .find_map(|line| line.strip_prefix("RssAnon:"));
        kib.is_some_and(|kib| kib.trim_end_matches("kB").trim().parse::<u64>().unwrap() > mib << 10)
    };
    interrupt(&Folder::new(), arguments, signal, is_large).into()
}

#[test]
fn check_keeps_the_verdicts_of_the_models_that_it_finished() {
    let json = interrupted_search("check mis --all 4 --threads 1 --json", SIGTERM, 50)
        .exits(3)
        .json();
    let results = json["results"].as_array().unwrap();
    assert_eq!(results.len(), 9);
    assert_eq!(results[0]["properties"][0]["verdict"], "holds");
    assert_eq!(results[8]["cut_off"], "interrupted");
    assert_eq!(results[8]["properties"][0]["verdict"], "inconclusive");

    let text = interrupted_search("check mis --topology path:5", SIGINT, 10)
        .exits(3)
        .stdout;
    assert!(
        text.contains("interrupted") && text.contains("inconclusive") && !text.contains("holds")
    );
}

#[test]
fn prove_keeps_the_degree_that_it_reached() {
    let text = interrupted_search("prove mis --max-degree 9", SIGINT, 8)
        .exits(3)
        .stdout;
    assert!(text.contains("interrupted") && text.contains("inconclusive; it holds up to degree"));
}

#[test]
fn check_keeps_a_violation() {
    let text = interrupted_search("check mis --topology path:5 --channel lossy", SIGINT, 25)
        .exits(1)
        .stdout;
    assert!(
        text.contains("interrupted") && text.contains("The shortest run"),
        "{text}"
    );
}

#[test]
fn a_signal_leaves_no_temporary_file_and_spares_the_old_one() {
    for signal in [SIGINT, SIGTERM, SIGHUP] {
        let folder = Folder::new();
        folder.write("t.jsonl", "old");
        let files = || fs::read_dir(folder.path("")).unwrap().flatten();
        let is_writing = |_| files().any(|file| file.metadata().is_ok_and(|file| file.len() > 3));
        let arguments = "run --random 20000 --trace t.jsonl --out c.csv";
        // SAFETY: it installs no handler. Under `nohup` the child would inherit an ignored signal.
        unsafe { libc::signal(SIGHUP, libc::SIG_DFL) };
        let output = interrupt(&folder, arguments, signal, is_writing);
        assert_eq!(output.status.signal(), Some(signal));
        assert_eq!(
            (files().count(), folder.read("t.jsonl").as_str()),
            (1, "old")
        );
    }
}
