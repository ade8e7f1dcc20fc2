//! Experiment files, and what a sweep makes of them.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use crate::common::{Folder, sinrcolor};

pub(crate) type Record = BTreeMap<String, String>;

pub(crate) fn records(text: &str) -> Vec<Record> {
    csv::Reader::from_reader(text.as_bytes())
        .deserialize()
        .map(Result::unwrap)
        .collect()
}

fn swept(folder: &Folder, experiment: &str) -> Vec<Record> {
    folder.write("e.toml", format!("format = 1\n{experiment}"));
    folder.run("sweep e.toml --out out").exits(0);
    records(&folder.read("out/results.csv"))
}

#[test]
fn a_row_is_what_run_reports() {
    let folder = Folder::new();
    let rows = swept(
        &folder,
        "algorithm = ['direct', 'mw']\nnodes = 30\nseeds = [7, 3]\nclock = 'offset'\nwake-window = 1e2\nbeta = ['3dB', 4]",
    );
    assert_eq!(rows.len(), 8);
    for row in rows {
        let flags = format!(
            "--algorithm {} --seed {} --{}",
            row["algorithm"], row["seed"], row["given"]
        );
        let run = sinrcolor(&format!(
            "run --random 30 --clock offset --wake-window 100 --json {flags}"
        ))
        .json();
        for key in [
            "links",
            "max_degree",
            "valid",
            "colors_used",
            "slots",
            "slots_to_valid",
            "transmissions",
            "receptions",
        ] {
            assert_eq!(row[key], run[key].to_string(), "{key} with {flags}");
        }
        assert_eq!(row["p1"], run["constants"]["p1"].to_string());
        assert_eq!(row["beta"], run["radio"]["beta"].to_string());
        assert_eq!(
            row["wake_to_color_worst"],
            run["wake_to_color"]["worst"].to_string()
        );
    }
}

#[test]
fn every_flag_of_run_that_decides_a_result_is_a_key() {
    let folder = Folder::new();
    let keys = folder
        .write("e.toml", "zzzzzzzz = 1")
        .run("sweep e.toml --out out")
        .exits(2)
        .stderr
        .replace('\n', ",");
    let others = [
        "random", "seed", "threads", "out", "trace", "report", "plot", "json",
    ];
    let help = sinrcolor("run --help").stdout;
    let flags: Vec<&str> = help
        .lines()
        .filter_map(|line| line.strip_prefix("      --")?.split(' ').next())
        .collect();
    assert!(flags.len() > 30);
    for flag in flags.iter().filter(|flag| !others.contains(flag)) {
        assert!(
            keys.contains(&format!(" {},", flag.replace('-', "_"))),
            "--{flag}"
        );
    }
}

#[test]
fn groups_override_the_shared_keys_and_files_are_found_beside_the_experiment() {
    let folder = Folder::new();
    fs::create_dir(folder.path("lab")).unwrap();
    folder
        .write("lab/=n.csv", "id,x,y\na,0,0\nb,5,0\nc,50,0\n")
        .write("lab/c.csv", "id,color\na,4\nb,2\nc,4\n");
    let experiment = "format = 1\nnodes = 20\np1 = '0.2/Δ'\n\
        [[group]]\nseeds = { from = 5, to = 6 }\ngenerator = 'line'\n\
        [[group]]\nname = '<b>lab'\nfile = '=n.csv'\nrange = 8\np1 = 'default'\nalgorithm = 'color-reduction'\ninitial = 'c.csv'";
    folder
        .write("lab/e.toml", experiment)
        .run("sweep lab/e.toml --out out")
        .exits(0);
    let rows = records(&folder.read("out/results.csv"));
    let shown = |row: &Record| {
        ["group", "generator", "file", "seed", "nodes"]
            .map(|key| row[key].as_str())
            .join("|")
    };
    assert_eq!(
        rows.iter().map(shown).collect::<Vec<_>>(),
        ["1|line||5|20", "1|line||6|20", "<b>lab||'=n.csv|1|3"]
    );
    assert_eq!(
        rows[0]["p1"].parse::<f64>(),
        rows[0]["max_degree"]
            .parse::<f64>()
            .map(|delta| 0.2 / delta)
    );
    assert_eq!(
        (rows[2]["links"].as_str(), rows[2]["input_palette"].as_str()),
        ("1", "5")
    );
    assert!(!folder.read("out/report.html").contains("<b>"));
}

#[test]
fn failed_runs_are_results_and_unfinished_ones_stay_out_of_the_means() {
    let folder = Folder::new();
    let groups = "[[group]]\nkappa1 = 3\n[[group]]\nmax_slots = 3\n[[group]]\np1 = 1\n[[plot]]\nname = 'rate'\nx = 'group'\ny = 'failure_rate'";
    let rows = swept(
        &folder,
        &format!("algorithm = 'local-broadcast'\nnodes = 20\nseeds = 4\n{groups}"),
    );
    assert!(rows.iter().all(|row| row["valid"] == "false"));
    assert!(rows[8]["error"].contains("kappa1 cannot be derived"));
    let summary = records(&folder.read("out/summary.csv"));
    let of = |measure: &str| {
        summary
            .iter()
            .filter(|row| row["measure"] == measure)
            .collect::<Vec<_>>()
    };
    assert_eq!(
        of("slots")
            .iter()
            .map(|row| &row["mean"])
            .collect::<Vec<_>>(),
        ["3"]
    );
    assert_eq!(
        of("failure_rate")
            .iter()
            .filter(|row| row["mean"] == "1" && row["low"].starts_with("0.5101"))
            .count(),
        3
    );
    assert!(
        folder
            .read("out/report.html")
            .contains(&folder.read("out/plots/rate.svg"))
    );
}

#[test]
fn a_mistake_is_named_before_anything_is_written() {
    let folder = Folder::new();
    folder.write("late.csv", "id,x,y,wake\na,0,0,0\nb,9,0,70\n");
    for (text, words) in [
        (
            "algoritm = 'mw'",
            &["line 3", "did you mean \"algorithm\""][..],
        ),
        ("seed = 5", &["did you mean \"seeds\""]),
        ("[[groups]]", &["did you mean \"group\""]),
        (
            "[[group]]\nkapa2 = 5",
            &["line 4", "did you mean \"kappa2\""],
        ),
        (
            "[[plot]]\nx = 'nodes'\ny = 'colours_used'",
            &["line 5", "did you mean \"colors_used\""],
        ),
        ("[[plot]]\nx = 'nodes'", &["needs x and y"]),
        ("[[plot]]\nname = '../x'", &["line 4", "SVG file"]),
        ("[[plot]]\nonly = { nodes = 6 }", &["no run has nodes = 6"]),
        ("algorithm = ['mw',\n'nw']", &["line 4", "mw-async"]),
        ("algorithm = mw", &["line 3", "not TOML"]),
        ("p1 = [0.1, 1.5]", &["line 3", "at most 1"]),
        ("alpha =\u{a0}3", &["line 3", "a no-break space"]),
        ("p1 = nan", &["line 3", "a number"]),
        ("kappa1 = 2.5", &["whole number"]),
        ("kappa1 = []", &["empty"]),
        ("kappa1 = [5, 5.0]", &["twice"]),
        ("max-slots = 5\nmax_slots = 6", &["line 4", "twice"]),
        ("seeds = 0", &["line 3", "a count"]),
        ("seeds = 9223372036854775807", &["1,000,000 runs"]),
        ("alpha = [4, 9]", &["alpha = 9"]),
        ("noise = -90", &["line 3", "dBm"]),
        ("wake_window = 10", &["common start"]),
        ("file = 'late.csv'", &["line 3", "two [[group]]"]),
        ("[[group]]\nfile = 'late.csv'", &["common start"]),
        ("[[group]]\nfile = 'absent.csv'", &["absent.csv"]),
        (
            "[[group]]\nname = 'a'\n[[group]]\nname = 'a'",
            &["line 5", "two groups"],
        ),
    ] {
        folder.write("e.toml", format!("format = 1\nnodes = 5\n{text}\n"));
        folder
            .run("sweep e.toml --out out")
            .refuses(&[&["e.toml"], words].concat());
    }
    folder
        .write("e.toml", "nodes = 5")
        .run("sweep e.toml --out out")
        .refuses(&["format = 1"]);
    folder
        .write("e.toml", "novel = 5\nformat = 2")
        .run("sweep e.toml --out out")
        .refuses(&["format 1, not 2"]);
    folder
        .write("e.toml", b"format = 1\ntitle = '\xe9'")
        .run("sweep e.toml --out out")
        .refuses(&["line 2", "UTF-8"]);
    folder
        .run("sweep e.toml --out out --shard 0/3")
        .refuses(&["1 to N"]);
    assert!(!folder.path("out").exists());
}

#[test]
fn an_experiment_saved_on_windows_is_the_same_experiment() {
    let folder = Folder::new();
    let text = "format = 1\nnodes = 9\np1 = '0.2/Δ'\n";
    folder
        .write("e.toml", text)
        .run("sweep e.toml --out out")
        .exits(0);
    let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    for bytes in [
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.into_bytes(),
    ] {
        folder
            .write("e.toml", bytes)
            .run("sweep e.toml --out out")
            .exits(0);
    }
}

/// The sample is a format-1 sweep. Never regenerate it: later versions must go on reading it.
#[test]
fn a_stored_sweep_is_still_read() {
    let sample = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/samples/sweep");
    let folder = Folder::new();
    fs::create_dir_all(folder.path("out/runs")).unwrap();
    let copy = |name| fs::copy(sample.join(name), folder.path(name)).unwrap();
    for name in [
        "experiment.toml",
        "office.csv",
        "out/sweep.json",
        "out/runs/1-of-2.jsonl",
        "out/runs/2-of-2.jsonl",
    ] {
        copy(name);
    }
    folder
        .run("sweep experiment.toml --out out --collect")
        .exits(0);
    let stored = |name| records(&fs::read_to_string(sample.join(name)).unwrap());
    let (rows, summary) = (
        records(&folder.read("out/results.csv")),
        records(&folder.read("out/summary.csv")),
    );
    assert_eq!(rows.len(), 12);
    for (then, now) in stored("out/results.csv").iter().zip(&rows) {
        assert!(
            then.iter().all(|(column, value)| now[column] == *value),
            "{then:?}"
        );
    }
    assert!(
        stored("out/summary.csv")
            .iter()
            .all(|row| summary.contains(row))
    );

    // Runs that are done again must get the numbers that they had.
    fs::remove_file(folder.path("out/runs/2-of-2.jsonl")).unwrap();
    let ran = folder.run("sweep experiment.toml --out out");
    let warning = r#"earlier runs are from sinrcolor "0.1.0""#;
    assert!(ran.exits(0).stderr.contains(warning));
    for (then, now) in rows.iter().zip(records(&folder.read("out/results.csv"))) {
        for column in [
            "run",
            "group",
            "algorithm",
            "clock",
            "given",
            "seed",
            "nodes",
            "links",
        ] {
            assert_eq!(then[column], now[column]);
        }
    }

    copy("out/runs/2-of-2.jsonl");
    let raised = folder
        .read("experiment.toml")
        .replace("seeds = 2", "seeds = 3");
    let ran = folder
        .write("experiment.toml", raised)
        .run("sweep experiment.toml --out out");
    assert!(ran.exits(0).stderr.contains("4 of 16 runs to do"));
    let now = records(&folder.read("out/results.csv"));
    assert_eq!(now[15]["run"], "16");
    assert_eq!(now[15]["transmissions"], rows[11]["transmissions"]);
}
