//! `collect`, on networks whose right plans can be worked out by hand.

use serde_json::{Value, json};

use crate::common::Folder;

pub(crate) const LINE: &str = "id,x,y\ngate,0,0\na,5,0\nb,10,0\nc,15,0\n";
const OFFICE: &str = include_str!("../../../examples/office.csv");
const LOSSY: &str = "--radio 802.15.4 --range 8 --channels 4 --period 60s --fading rayleigh --reliability 0.99 --effort 0.02";

pub(crate) fn with_nodes(nodes: &str) -> Folder {
    let folder = Folder::new();
    folder.write("nodes.csv", nodes);
    folder
}

pub(crate) fn column(result: &Value, key: &str) -> Value {
    let nodes = result["per_node"].as_array().unwrap();
    nodes.iter().map(|node| node[key].clone()).collect()
}

#[track_caller]
pub(crate) fn assert_near(found: &Value, expected: f64, share: f64) {
    let found = found.as_f64().unwrap();
    assert!(
        (found - expected).abs() <= share * expected,
        "{found} for {expected}"
    );
}

#[test]
fn a_line_has_the_figures_that_follow_from_its_cells() {
    let flags = "--range 6 --sink gate --channels 2 --period 1min --base-current 2uA --battery 1Ah";
    let ran = with_nodes(LINE).run(&format!("collect nodes.csv {flags} --json"));
    let result = ran.exits(0).json();
    assert_eq!([&result["frame"], &result["lower_bound"]], [5, 5]);
    assert_eq!(column(&result, "parent"), json!([null, "gate", "a", "b"]));
    assert_eq!(column(&result, "hops"), json!([0, 1, 2, 3]));
    assert_eq!(column(&result, "delay_s"), json!([0.0, 0.01, 0.03, 0.05]));
    let first = &result["per_node"][1];
    let current_ua = (3.0 * 54.5 + 2.0 * 32.6) / 60.0 + 2.0;
    assert_near(&first["duty_cycle"], 0.05 / 60.0, 1e-12);
    assert_near(&first["current_ua"], current_ua, 1e-12);
    assert_near(&first["lifetime_days"], 1e6 / current_ua / 24.0, 1e-12);
    assert_eq!(result["first_battery"]["id"], "a");
    assert_eq!(result["without_spare"], json!(["a", "b", "c"]));
}

#[test]
fn the_least_period_that_is_named_works() {
    let folder = with_nodes(LINE);
    let command =
        "collect nodes.csv --range 6 --sink gate --channels 2 --slot-length 7ms --out p.json";
    let short = folder.run(&format!("{command} --period 34ms")).exits(1);
    assert!(short.stdout.contains("--period 0.035s"), "{}", short.stdout);
    assert!(!folder.path("p.json").exists());
    folder.run(&format!("{command} --period 0.035s")).exits(0);
}

#[test]
fn what_is_said_to_help_a_node_that_is_cut_off_does() {
    let far = format!("{LINE}far,22.3,0\nfarther,25,0\n");
    let weak = "src,dst,rssi\ngate,a,-70\na,gate,-70\na,far,-88.26\nfar,a,-86\n";
    for (nodes, radio, remedy) in [
        (&*far, "--radio 802.15.4 --range 6", "--range 7.3"),
        (weak, "", "--threshold -88.3dBm"),
        (weak, "--threshold -89dBm --margin 5", "--margin 1.7"),
    ] {
        let folder = with_nodes(nodes);
        let command = format!("collect nodes.csv --sink gate {radio}");
        let text = folder.run(&command).exits(1).stdout;
        let line = text.lines().find(|line| line.starts_with("cut off"));
        let line = line.unwrap().replace('=', " ");
        assert!(line.contains("\"far\"") && line.contains(remedy), "{line}");
        folder.run(&format!("{command} {remedy}")).exits(0);
    }
    let ran = with_nodes(&far).run("collect nodes.csv --sink gate --range 6 --json");
    let result = ran.exits(1).json();
    assert_eq!(result["unreachable"], json!(["far", "farther"]));
    assert_eq!(
        column(&result, "delivery"),
        json!([1.0, 1.0, 1.0, 1.0, 0.0, 0.0])
    );
}

#[test]
fn columns_give_the_sinks_and_the_packets() {
    let nodes = "id;x;y;Sink;Packets\nwest;0;0;x;0\na;5;0;;3\nb;10;0;;0\nc;15;0;;2\neast;20;0;;1\nidle;90;0;;0\n";
    let ran = with_nodes(nodes).run("collect nodes.csv --range 6 --sink east --channels 2 --json");
    let result = ran.exits(0).json();
    assert_eq!(result["sinks"], json!(["east", "west"]));
    assert_eq!(result["frame"], 3);
    assert_eq!(
        column(&result, "parent"),
        json!([null, "west", null, "east", null, null])
    );
    assert_eq!(result["per_node"][2]["lifetime_days"], Value::Null);
}

#[test]
fn bad_input_names_its_cause() {
    let folder = with_nodes(LINE);
    folder.write("minus.csv", "id,x,y,packets\ngate,0,0,1\na,5,0,-1\n");
    folder.write("many.csv", "id,x,y,packets\ngate,0,0,1\na,5,0,2e9\n");
    for (arguments, cause) in [
        ("nodes.csv", "there is no sink"),
        ("nodes.csv --sink gates", "did you mean \"gate\""),
        ("nodes.csv --sink a,b", "once for each sink"),
        ("nodes.csv --sink a --period 0", "such as 10ms"),
        ("nodes.csv --sink a --slot-length 10", "write its unit"),
        ("nodes.csv --sink a --battery 0", "above 0"),
        ("nodes.csv --sink a --channels 0", "from 1 to 256"),
        ("nodes.csv --sink a --reliability 0.9", "left to chance"),
        (
            "nodes.csv --sink a --reliability 1 --fading rayleigh",
            "below 1",
        ),
        ("nodes.csv --sink a --out plan.csv", ".json"),
        (
            "nodes.csv --sink a --period 1h --cells plan.h",
            "too long for TSCH",
        ),
        ("nodes.csv --sink a --keep none.json", "no such file"),
        ("minus.csv --sink gate", "line 3"),
        ("many.csv --sink gate", "fewer packets"),
    ] {
        (folder.run(&format!("collect --range 6 {arguments}"))).refuses(&[cause]);
    }
    let idle = folder
        .run("collect nodes.csv --range 6 --sink a --runs 5")
        .exits(0);
    assert!(idle.stderr.contains("--runs has no effect"));
}

#[test]
fn the_threads_change_nothing_and_verify_finds_the_same() {
    let folder = with_nodes(OFFICE);
    let collect = format!("collect nodes.csv --sink lab-1 {LOSSY} --json --out plan.json");
    let [one, three] =
        [1, 3].map(|count| folder.run(&format!("{collect} --threads {count}")).exits(0));
    assert_eq!(one.stdout, three.stdout);
    let flags = LOSSY.replace("--effort 0.02", "--collection --json");
    let verified = folder
        .run(&format!("verify nodes.csv plan.json {flags}"))
        .exits(0)
        .json();
    for key in ["cells", "per_node", "sampled", "lower_bound"] {
        assert_eq!(verified[key], one.json()[key], "{key}");
    }
    assert!(verified["sampled"]["low"].as_f64().unwrap() >= 0.99);
}

#[test]
fn too_few_frames_are_inconclusive_and_store_nothing() {
    let folder = with_nodes(LINE);
    let ran = folder.run(&format!(
        "collect nodes.csv --sink gate {LOSSY} --runs 100 --out p.json"
    ));
    assert!(ran.exits(3).stdout.contains("INCONCLUSIVE"));
    assert!(!folder.path("p.json").exists());
}

#[test]
fn a_plan_is_mended_in_place_for_few_nodes_and_the_others_keep_their_header() {
    let folder = with_nodes(OFFICE);
    let collect = format!("collect nodes.csv {LOSSY} --out plan.json --cells plan.h --json");
    folder
        .run(&format!("{collect} --sink lab-1 --sink lab-3"))
        .exits(0);
    let tables = || {
        let header = folder.read("plan.h");
        // Those two are the most of a replay, which is drawn anew.
        let is_fixed = |line: &&str| !line.contains("_BUFFERS ") && !line.contains("_RETRIES ");
        let header = Vec::from_iter(header.lines().filter(is_fixed)).join("\n");
        Vec::from_iter(header.split("#ifdef SINRCOLOR_NODE_").map(str::to_owned))
    };
    let before = tables();
    let others = OFFICE.lines().filter(|line| !line.starts_with("lab-7,"));
    let others = Vec::from_iter(others)
        .join("\n")
        .replacen('\n', "\nnew,20,12\n", 1);
    folder.write("nodes.csv", others);
    let result = folder
        .run(&format!("{collect} --keep plan.json"))
        .exits(0)
        .json();
    assert_eq!(result["removed"], json!(["lab-7"]));
    assert_eq!(result["sinks"], json!(["lab-1", "lab-3"]));
    assert_eq!(result["keeps_slotframe"], true);
    let after = tables();
    let differing = after[1..].iter().filter(|table| !before.contains(table));
    let differing = differing.map(|table| table.split('"').nth(1).unwrap());
    assert_eq!(result["changed"], Value::from_iter(differing));
    assert!((2..=18).contains(&result["changed"].as_array().unwrap().len()));

    let slower = folder.run(&format!("{collect} --keep plan.json --period 2min"));
    assert_eq!(slower.exits(0).json()["keeps_slotframe"], false);
}

#[test]
fn all_sinks_of_a_network_share_one_clock() {
    let folder = with_nodes(LINE);
    folder
        .run("collect nodes.csv --range 6 --sink gate --sink c --cells cells.json")
        .exits(0);
    let cells: Value = serde_json::from_str(&folder.read("cells.json")).unwrap();
    let of_nodes = |key: &str| Value::from_iter((0..4).map(|at| cells["nodes"][at][key].clone()));
    assert_eq!(of_nodes("parent"), json!([null, "gate", "c", null]));
    assert_eq!(of_nodes("time_source"), json!([null, "gate", "a", "b"]));
}

#[test]
fn the_stored_plans_of_format_1_open_whole() {
    assert_opens_whole(include_str!("../samples/plan-1.json"));
    assert_opens_whole(include_str!("../samples/plan-1-required.json"));
}

fn assert_opens_whole(sample: &str) {
    let folder = with_nodes(LINE);
    folder.write("plan.json", sample);
    let flags = "--radio 802.15.4 --range 6 --period 60s --fading rayleigh --reliability 0.99";
    folder
        .run(&format!("verify nodes.csv plan.json --collection {flags}"))
        .exits(0);
    folder
        .run(&format!(
            "collect nodes.csv {flags} --keep plan.json --out again.json"
        ))
        .exits(0);
    let [old, new] = [sample, &folder.read("again.json")].map(|it| it.parse::<Value>().unwrap());
    assert!((old.as_object().unwrap().iter()).all(|(key, value)| new[key] == *value));
}

/// Nodes 7 m apart, of which the first is the sink.
fn chain(packets: &[u32]) -> Folder {
    let row = |(at, packets)| format!("{at},{},0,{packets}\n", 7 * at);
    with_nodes(&format!(
        "id,x,y,packets\n{}",
        String::from_iter(packets.iter().enumerate().map(row))
    ))
}

#[test]
fn deep_trees_and_many_packets_keep_the_promise_with_few_spare_cells() {
    let one_source = [&[0; 39][..], &[1]].concat();
    // The last has the default radio, on which a link loses almost half of its tries.
    for (packets, radio, most_cells) in [
        (&[1; 40][..], "--radio 802.15.4", 1500),
        (&one_source, "--radio 802.15.4", 130),
        (&[0, 0, 500], "", 2300),
    ] {
        let flags = "--range 8 --sink 0 --fading rayleigh --reliability 0.99 --effort 0.01 --json";
        let ran = chain(packets).run(&format!("collect nodes.csv {radio} {flags}"));
        let cells = ran.exits(0).json()["cells"].as_array().unwrap().len();
        assert!(cells <= most_cells, "{cells}");
    }
}

#[test]
fn a_link_that_is_down_for_whole_frames_is_avoided() {
    let mut trace = "time,src,dst,rssi,pdr\n".to_owned();
    for time in 0..30 {
        for (a, b, pdr) in [
            ("a", "gate", u32::from(time != 7)),
            ("a", "b", 1),
            ("b", "gate", 1),
        ] {
            trace += &format!("{time},{a},{b},-70,{pdr}\n{time},{b},{a},-70,1\n");
        }
    }
    let ran = with_nodes(&trace).run("collect nodes.csv --sink gate --reliability 0.99 --json");
    assert_eq!(
        column(&ran.exits(0).json(), "parent"),
        json!(["b", "gate", null])
    );
}

#[test]
fn a_node_whose_time_source_has_gone_is_changed() {
    let nodes = "id,x,y,packets\nwest,0,0,0\nrelay,5,0,0\neast,10,0,0\na,15,0,1\n";
    let folder = with_nodes(nodes);
    let collect = "collect nodes.csv --range 6 --period 60s --out plan.json --json";
    folder
        .run(&format!("{collect} --sink west --sink east"))
        .exits(0);
    folder.write("nodes.csv", nodes.replace("relay,5,0,0\n", ""));
    let result = folder
        .run(&format!("{collect} --keep plan.json"))
        .exits(0)
        .json();
    assert_eq!(result["changed"], json!(["west", "east"]));
}

#[test]
fn a_flag_that_the_plan_was_made_with_is_not_dropped_in_silence() {
    let folder = with_nodes(LINE);
    folder
        .run(&format!(
            "collect nodes.csv --sink gate {LOSSY} --out plan.json"
        ))
        .exits(0);
    for command in [
        "verify nodes.csv plan.json --collection",
        "collect nodes.csv --keep plan.json",
    ] {
        let said = folder
            .run(&format!("{command} --radio 802.15.4 --range 8"))
            .stderr;
        assert!(
            said.contains("--reliability 0.99") && said.contains("--period 60"),
            "{said}"
        );
        let flags = LOSSY.replace("--effort 0.02", "");
        assert!(
            !folder
                .run(&format!("{command} {flags}"))
                .stderr
                .contains("warning")
        );
    }
}
