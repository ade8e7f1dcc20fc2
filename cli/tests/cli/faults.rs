//! Crashes and reboots, in runs and in checks.

use serde_json::{Value, json};

use crate::common::{Folder, sinrcolor};

#[test]
fn direct_colors_the_survivors_and_then_those_that_reboot() {
    for (flags, down) in [("", 60), ("--reboot-after 2000", 0), ("--clock offset", 60)] {
        let folder = Folder::new();
        let run = "run --random 300 --algorithm direct --crash 0.2 --crash-window 400";
        let result = folder
            .run(&format!("{run} {flags} --out colors.csv --json"))
            .exits(0)
            .json();
        let uncolored = result["coloring"]
            .as_array()
            .unwrap()
            .iter()
            .filter(|node| node["color"].is_null());
        assert_eq!(
            result["crashed"],
            Value::from_iter(uncolored.map(|node| node["id"].clone()))
        );
        assert_eq!(result["crashed"].as_array().unwrap().len(), down);
        let verdict = folder.run("verify --random 300 colors.csv --json");
        assert_eq!(
            verdict.exits(i32::from(down > 0)).json()["conflicts"],
            json!([])
        );
    }
}

#[test]
fn a_node_that_is_down_neither_sends_nor_hears() {
    let folder = Folder::new();
    folder.write(
        "n.csv",
        "id,x,y,crash,reboot\na,0,0,,\nb,50,0,30,90\nc,100,0,60,\n",
    );
    let run = "run n.csv --algorithm local-broadcast --p1 0.3 --kappa1 150 --trace t.jsonl --json";
    assert_eq!(folder.run(run).exits(0).json()["crashed"], json!(["c"]));

    let trace = folder.read("t.jsonl");
    let events: Vec<Value> = trace.lines().map(|line| line.parse().unwrap()).collect();
    let starts = |name: &str, is_about: &dyn Fn(&Value) -> bool| -> Vec<f64> {
        let events = events
            .iter()
            .filter(|event| event["event"] == name && is_about(event));
        events
            .map(|event| event["start"].as_f64().unwrap())
            .collect()
    };
    assert_eq!(starts("crash", &|_| true), [30.0, 60.0]);
    assert_eq!(starts("wake", &|event| event["node"] == "b"), [0.0, 90.0]);
    let of_b = starts("send", &|event| {
        event["from"] == "b" || event["heard_by"].as_array().unwrap().contains(&json!("b"))
    });
    assert!(of_b[0] < 30.0 && of_b[of_b.len() - 1] > 90.0);
    assert!(of_b.iter().all(|start| !(30.0..90.0).contains(start)));
}

#[test]
fn a_run_in_which_a_follower_waits_for_its_dead_leader_is_unfinished() {
    let folder = Folder::new();
    // Alone, a leads. It then dies just as b, which woke later, has learned of it.
    let nodes = |crash| format!("id,x,y,wake,crash\na,0,0,0,{crash}\nb,50,0,5000,\n");
    let run = "run n.csv --algorithm async-reduction --trace t.jsonl";
    folder
        .write("n.csv", nodes(String::new()))
        .run(run)
        .exits(0);
    let trace = folder.read("t.jsonl");
    let follows = trace
        .lines()
        .find(|line| line.contains(r#""leader":"a""#))
        .unwrap();
    let slot = follows.parse::<Value>().unwrap()["slot"].to_string();
    let told = folder.write("n.csv", nodes(slot)).run(run).exits(3).stdout;
    assert!(told.contains("waiting for one that is down"), "{told}");
}

#[test]
fn a_broadcast_must_reach_a_node_again_after_its_reboot() {
    let folder = Folder::new();
    folder.write("n.csv", "id,x,y,crash,reboot\na,0,0,,\nb,50,0,5000,6000\n");
    let ran = folder.run("run n.csv --algorithm local-broadcast --json");
    assert_eq!(ran.exits(1).json()["links_unheard"], 1);
}

#[test]
fn verify_asks_no_color_of_a_node_that_the_file_has_down_for_good() {
    let folder = Folder::new();
    folder.write(
        "n.csv",
        "id,x,y,crash,reboot\na,0,0,,\nb,50,0,9,\nc,99,0,9,20\n",
    );
    folder
        .run("run n.csv --algorithm direct --out colors.csv")
        .exits(0);
    let told = folder.run("verify n.csv colors.csv").exits(0).stdout;
    assert!(
        told.contains("valid, among the nodes that are up"),
        "{told}"
    );
    let verdict = folder
        .write("colors.csv", "id,color\na,0\nb,0\n")
        .run("verify n.csv colors.csv --json");
    let verdict = verdict.exits(1).json();
    assert_eq!(
        ["conflicts", "missing", "crashed"].map(|key| verdict[key].clone()),
        [json!([]), json!(["c"]), json!(["b"])]
    );
}

#[test]
fn bad_faults_are_refused() {
    for (flags, cause) in [
        ("--crash 1.5 --crash-window 9", "from 0 to 1"),
        ("--crash -0.1 --crash-window 9", "from 0 to 1"),
        ("--crash 0.2", "needs --crash-window"),
        ("--crash-window 9", "needs --crash"),
        ("--reboot-after 9", "needs --crash"),
        ("--crash 0.2 --crash-window 9 --reboot-after 0", "from 1"),
    ] {
        sinrcolor(&format!("run --random 9 {flags}")).refuses(&[cause]);
    }
    for (cells, cause) in [
        ("5,5", "not after the crash in slot 5"),
        (",5", "has no crash"),
        ("soon,", "crash"),
        ("-1,", "crash"),
    ] {
        let folder = Folder::new();
        folder.write(
            "n.csv",
            format!("id,x,y,crash,reboot\na,0,0,,\nb,1,0,{cells}\n"),
        );
        folder.run("run n.csv").refuses(&["n.csv, line 3", cause]);
    }
    sinrcolor("check mis --topology clique:2 --reboot").refuses(&["--crashes 1"]);
    sinrcolor("check async-reduction --topology clique:2 --crashes 1 --reboot --leaders given")
        .refuses(&["must be elected"]);
}

#[test]
fn a_dead_leader_is_found_by_both_engines_and_replays() {
    for engine in ["reduced", "stateright"] {
        let folder = Folder::new();
        let check = "check async-reduction --topology clique:2 --crashes 1 --save found.json";
        let told = folder
            .run(&format!("{check} --engine {engine}"))
            .exits(1)
            .stdout;
        for part in [
            "valid-coloring  holds",
            "can-finish      violated in 2 steps",
            " crashes\n",
            ": down",
        ] {
            assert!(told.contains(part), "{told}");
        }
        assert_eq!(
            folder.run("replay found.json --json").exits(1).json()["recurs"],
            true
        );
    }
}

/// Never regenerate the sample: later versions must go on reading it.
#[test]
fn a_stored_run_with_a_crash_and_a_reboot_replays() {
    let (folder, stored) = (
        Folder::new(),
        include_str!("../samples/counterexample-1-reboot.json"),
    );
    let told = folder
        .write("found.json", stored)
        .run("replay found.json")
        .exits(1)
        .stdout;
    assert!(
        told.contains(" crashes") && told.contains(" reboots"),
        "{told}"
    );
}
