//! Runs with moving nodes, and checks with links that change.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::{Value, json};

use crate::common::{Folder, sinrcolor};

/// `b` walks up to `a` and stays there.
const MEETING: &str = "id,time,x,y\na,0,0,0\nb,0,500,0\nb,20,500,0\nb,30,10,0\n";

fn with_meeting() -> Folder {
    let folder = Folder::new();
    folder.write("meeting.csv", MEETING);
    folder
}

/// The share in conflict, and the recolorings, from nothing but the lines of a trace.
fn recount(trace: &str) -> (f64, u64) {
    let events = Vec::from_iter(trace.lines().map(|line| line.parse::<Value>().unwrap()));
    let (nodes, range) = (
        events[0]["nodes"].as_f64(),
        events[0]["radio"]["range_m"].as_f64(),
    );
    let slots = events.last().unwrap()["slots"].as_u64().unwrap();
    let mut positions: BTreeMap<&str, [f64; 2]> = BTreeMap::new();
    let mut links = BTreeSet::new();
    let (mut colors, mut last_colors) = (BTreeMap::new(), BTreeMap::new());
    let mut dated = events
        .iter()
        .filter(|event| event["slot"].is_u64())
        .peekable();
    let (mut in_conflict, mut recolorings) = (0, 0);
    for slot in 0..=slots {
        while let Some(event) = dated.next_if(|event| event["slot"] == slot) {
            if let Some(node) = event["node"].as_str() {
                colors.insert(node, event["color"].as_u64());
                let last = event["color"]
                    .as_u64()
                    .and_then(|color| last_colors.insert(node, color));
                recolorings += u64::from(last.is_some_and(|last| event["color"] != last));
                continue;
            }
            for at in event["positions"].as_array().unwrap() {
                let place = ["x", "y"].map(|axis| at[axis].as_f64().unwrap());
                positions.insert(at["id"].as_str().unwrap(), place);
            }
            let ends = |key: &str| {
                let pairs = event[key].as_array().unwrap().iter();
                BTreeSet::from_iter(
                    pairs.map(|pair| BTreeSet::from([0, 1].map(|at| pair[at].as_str().unwrap()))),
                )
            };
            links = &(&links | &ends("appear")) - &ends("vanish");
            let pairs = positions
                .iter()
                .flat_map(|a| positions.iter().map(move |b| (a, b)));
            let near = pairs.filter(|(a, b)| {
                a.0 < b.0 && Some((a.1[0] - b.1[0]).hypot(a.1[1] - b.1[1])) <= range
            });
            assert_eq!(
                links,
                near.map(|(a, b)| BTreeSet::from([*a.0, *b.0])).collect()
            );
        }
        let color = |node: &&str| colors.get(node).copied().flatten();
        let clashing = links
            .iter()
            .filter(|ends| color(ends.first().unwrap()) == color(ends.last().unwrap()));
        let uncolored = positions.keys().filter(|node| color(node).is_none());
        let all = BTreeSet::from_iter(clashing.flatten().chain(uncolored));
        in_conflict += all.len() * usize::from(slot < slots);
    }
    assert_eq!(dated.next(), None);
    (
        in_conflict as f64 / (slots as f64 * nodes.unwrap()),
        recolorings,
    )
}

#[test]
fn the_share_in_conflict_is_what_the_trace_shows() {
    for more in [
        "direct",
        "adaptive --clock offset --wake-window 300",
        "rand-coloring --epoch 7",
    ] {
        let folder = Folder::new();
        let flags = "--random 25 --range 50 --speed 5 --duration 30.05s --trace t.jsonl --json";
        let result = folder
            .run(&format!("run {flags} --algorithm {more}"))
            .json();
        let (share, recolorings) = recount(&folder.read("t.jsonl"));
        assert!(
            share > 0.0 && result["conflicts"].as_u64() > Some(0),
            "{more}"
        );
        assert!(
            (result["conflict_share"].as_f64().unwrap() - share).abs() < 1e-12,
            "{more}"
        );
        assert_eq!(result["recolorings"], recolorings, "{more}");
    }
}

#[test]
fn the_stored_trace_with_moves_still_reads() {
    let stored = include_str!("../samples/trace-format-1-moving.jsonl");
    let folder = with_meeting();
    let flags = "--move --algorithm rand-coloring --slot-length 1s --epoch 10 --duration 300s";
    folder.run(&format!("run meeting.csv {flags} --trace t.jsonl"));
    let moves = |trace: &str| {
        let lines = trace
            .lines()
            .filter(|line| line.contains(r#""event":"move""#));
        Vec::from_iter(lines.map(|line| line.parse::<Value>().unwrap()))
    };
    assert_eq!(moves(stored).len(), 2);
    assert_eq!(moves(&folder.read("t.jsonl")), moves(stored));
    assert!(recount(stored).0 > 0.0);
}

#[test]
fn a_conflict_is_a_failure_only_once_the_protocol_has_had_its_time() {
    let folder = with_meeting();
    // Alone, each node of adaptive takes color 0.
    let adaptive = "run meeting.csv --move --algorithm adaptive --gap 1000";
    let just_met = folder
        .run(&format!("{adaptive} --duration 28.6s --json"))
        .exits(0)
        .json();
    assert_eq!(
        (&just_met["valid"], &just_met["passed"]),
        (&json!(false), &json!(true))
    );
    assert_eq!(just_met["motion"]["held"], json!(["stable"]));
    assert_eq!(just_met["motion"]["first_link_change"], 2849);
    let x = just_met["positions"][1]["x"].as_f64().unwrap();
    assert!((x - (500.0 - 49.0 * 8.6)).abs() < 1e-9);

    let repaired = folder.run(&format!("{adaptive} --json")).exits(0).json();
    assert_eq!(
        (&repaired["valid"], &repaired["conflicts"]),
        (&json!(true), &json!(1))
    );
    assert_eq!(
        repaired["positions"][1],
        json!({"id": "b", "x": 10.0, "y": 0.0})
    );
    folder.run(&format!("{adaptive} --max-slots 100")).exits(3);

    // Alone, each node of mis becomes a leader, and stays one.
    let mis = "run meeting.csv --move --algorithm mis";
    let told = folder
        .run(&format!("{mis} --duration 28.6s"))
        .exits(0)
        .stdout;
    assert!(told.contains("only until the first link change"), "{told}");
    let failed = folder.run(&format!("{mis} --json")).exits(1).json();
    assert_eq!(
        (&failed["passed"], &failed["conflict_share"]),
        (&json!(false), &Value::Null)
    );
}

#[test]
fn a_change_of_links_does_not_excuse_nodes_that_never_came_to_a_result() {
    let folder = Folder::new();
    folder.write(
        "leave.csv",
        "id,time,x,y\na,0,0,0\nb,0,10,0\nb,1,10,0\nb,1.01,1000,0\n",
    );
    for flags in [
        "leave.csv --move --algorithm async-reduction --duration 1h",
        "--random 100 --speed 5 --duration 1s",
        "--random 50 --speed 5 --algorithm direct --wake-window 100000",
    ] {
        let told = folder.run(&format!("run {flags}")).exits(3).stdout;
        assert!(
            told.contains("link change") && told.contains("UNFINISHED"),
            "{told}"
        );
    }
}

#[test]
fn at_speed_0_it_is_a_moving_run_that_must_end_valid() {
    let still = sinrcolor("run --random 60 --algorithm direct --json")
        .exits(0)
        .json();
    assert!(
        still.get("conflict_share").is_none() && still["constants"].get("forget_gaps").is_none()
    );
    let command = "run --random 60 --algorithm direct --speed 0 --json";
    let moving = sinrcolor(command).exits(0).json();
    assert_eq!(
        (&moving["slots"], &moving["valid"]),
        (&json!(6000), &json!(true))
    );
    assert_eq!(moving["constants"]["budget"], still["constants"]["budget"]);
    assert!(moving["conflict_share"].as_f64() > Some(0.0) && moving["recolorings"].is_u64());
    assert_eq!(moving["positions"].as_array().unwrap().len(), 60);
    let short = sinrcolor(&format!("{command} --duration 50ms")).exits(3);
    assert!(
        short.stderr.contains("the run ends at slot 5,"),
        "{}",
        short.stderr
    );
    sinrcolor(&format!(
        "{command} --duration 1s --budget 100 --gap 1 --p1 1"
    ))
    .exits(1);
}

#[test]
fn a_probability_over_delta_is_over_that_of_the_whole_run() {
    let result = sinrcolor("run --random 80 --speed 9 --algorithm direct --p1 0.5/Δ --json").json();
    let degree = result["max_degree_in_run"].as_f64().unwrap();
    assert!(result["max_degree"].as_f64() < Some(degree));
    assert_eq!(result["constants"]["p1"], 0.5 / degree);
}

#[test]
fn options_of_motion_that_cannot_work_are_refused_or_warned_of() {
    let folder = with_meeting();
    folder.write("links.csv", "src,dst,rssi\na,b,-40\nb,a,-40\n");
    for (flags, words) in [
        ("links.csv --speed 1", "measured links say nothing"),
        ("links.csv --move", "measured links say nothing"),
        ("meeting.csv --move --speed 1", "not both"),
        ("--random 9 --move", "reads no file"),
        ("--random 9 --speed=-1", "a speed from 0 up"),
        ("--random 9 --speed 1e9", "--speed is"),
        ("--random 9 --speed 1 --epoch 0", "--epoch is 0"),
        ("--random 9 --speed 1 --duration 1ms", "--duration is"),
        ("--random 9 --speed 1 --duration 1e14s", "--duration is"),
    ] {
        folder.run(&format!("run {flags}")).refuses(&[words]);
    }
    let still = folder.run("run meeting.csv --duration 5s").exits(0).stderr;
    assert!(
        still.contains("--duration has no effect") && still.contains("--move follows"),
        "{still}"
    );
    sinrcolor("probability direct --random 3 --speed 1").refuses(&["--speed"]);
}

#[test]
fn a_sweep_varies_the_speed_and_counts_a_run_that_passed() {
    let folder = with_meeting();
    let experiment = "format = 1\nseeds = 2\nalgorithm = \"direct\"\n\
        [[group]]\nname = \"random\"\nnodes = 400\nspeed = [0, 30]\nduration = \"20s\"\n\
        [[group]]\nname = \"file\"\nfile = \"meeting.csv\"\nmove = true\n";
    folder.write("e.toml", experiment);
    let told = folder.run("sweep e.toml --out out").exits(0).stdout;
    assert!(
        told.contains("6 of 6 done, 0 failed") && told.contains("share in conflict"),
        "{told}"
    );
    let mut table = csv::Reader::from_path(folder.path("out/results.csv")).unwrap();
    let rows: Vec<BTreeMap<String, String>> = table.deserialize().map(Result::unwrap).collect();
    let alone =
        sinrcolor("run --random 400 --algorithm direct --speed 30 --duration 20s --seed 2 --json")
            .json();
    assert_eq!(
        rows[3]["conflict_share"].parse().ok(),
        alone["conflict_share"].as_f64()
    );
    assert_eq!((&*rows[3]["valid"], &*rows[3]["passed"]), ("false", "true"));
    assert!(folder.read("out/summary.csv").contains("recolorings"));
}

#[test]
fn direct_recovers_from_a_change_of_links_and_color_reduction_does_not() {
    sinrcolor("check direct --topology path:3 --link-changes 1").exits(0);
    sinrcolor("check color-reduction --topology path:3").exits(0);
    let folder = Folder::new();
    let command = "check color-reduction --topology path:3 --link-changes 1 --save found.json";
    let told = folder.run(command).exits(1).stdout;
    assert!(told.contains("the link between 0 and 2 appears"), "{told}");
    folder.write(
        "stored.json",
        include_str!("../samples/counterexample-1-links.json"),
    );
    for file in ["found.json", "stored.json"] {
        let replayed = folder.run(&format!("replay {file}")).exits(1).stdout;
        assert!(
            replayed.contains("appears") && replayed.contains("recurs"),
            "{replayed}"
        );
    }
    let stored = folder.read("stored.json");
    for (old, new) in [
        (r#"["0","2"]"#, r#"["0","9"]"#),
        (r#""link_changes":1"#, r#""link_changes":0"#),
    ] {
        folder.write("edited.json", stored.replace(old, new));
        folder
            .run("replay edited.json")
            .refuses(&["cannot change now"]);
    }
}

#[test]
fn the_model_tells_the_nodes_the_degree_of_every_graph_that_can_arise() {
    // The lone node can join the middle of the path, which then needs a fourth color.
    let folder = Folder::new();
    folder.write("nodes.csv", "x,y\n0,0\n80,0\n160,0\n900,0\n");
    let command =
        "check rand4delta --topology nodes.csv --link-changes 1 --property palette --wake together";
    assert!(
        folder
            .run(command)
            .exits(0)
            .stdout
            .contains("the constants are for Δ = 3,")
    );
    let command = "check color-reduction --topology nodes.csv --link-changes 1 --property palette --input-colors 4";
    folder.run(command).exits(0);
    folder
        .run("check direct --topology nodes.csv --channel sinr --link-changes 1")
        .refuses(&["follow from its powers"]);
    let adaptive = "check adaptive --topology path:2 --link-changes 1";
    assert!(
        sinrcolor(adaptive)
            .exits(0)
            .stdout
            .contains("degree-bound is not promised")
    );
    sinrcolor(&format!("{adaptive} --property degree-bound")).exits(1);
}
