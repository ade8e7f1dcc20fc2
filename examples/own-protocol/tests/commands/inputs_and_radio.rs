//! Inputs, metrics, carrier sense, RSSI and power, through every command.

use std::fmt::Write;

use serde_json::{Value, json};

use crate::folder::Folder;

const OFFICE: &str = include_str!("../../../office.csv");
const SINR: &str = "--range 10 --channel sinr";

fn reading(node: usize) -> i64 {
    (node * node % 83) as i64 - 30
}

/// With the example deployments, and the office with a column of readings.
fn folder() -> Folder {
    let folder = Folder::new();
    folder.write("far.csv", include_str!("../../far.csv"));
    folder.write("pairs.csv", include_str!("../../pairs.csv"));
    folder.write("line.csv", include_str!("../../../line.csv"));
    let mut office = "id,x,y,reading\n".to_owned();
    for (node, row) in OFFICE.lines().skip(1).enumerate() {
        writeln!(office, "{row},{}", reading(node)).unwrap();
    }
    folder.write("office.csv", &office);
    folder
}

fn per_node(result: &Value, name: &str) -> Vec<f64> {
    let nodes = result["per_node"].as_array().unwrap().iter();
    nodes.map(|node| node[name].as_f64().unwrap()).collect()
}

fn events(trace: &str, kind: &str) -> Vec<Value> {
    let all = trace
        .lines()
        .map(|line| serde_json::from_str::<Value>(line).unwrap());
    all.filter(|event| event["event"] == kind).collect()
}

#[test]
fn the_true_sum_is_in_the_text_the_json_the_table_and_the_report() {
    let folder = folder();
    let sum: i64 = (0..54).map(reading).sum();
    let run = "run office.csv --range 8 --algorithm tree-sum";
    for clock in ["aligned", "offset"] {
        let result = folder.json(&format!("{run} --clock {clock}"), 0);
        let total = sum as f64;
        let expected = json!({"nodes": 1, "mean": total, "max": total, "sum": total});
        assert_eq!(result["metrics"]["total"], expected);
        assert_eq!(result["metrics"]["children"]["sum"], 53.0);
        for count in ["transmissions", "receptions"] {
            let counted: f64 = per_node(&result, count).iter().sum();
            assert_eq!(Some(counted), result[count].as_f64());
        }
    }
    let text = folder.run(&format!("{run} --out nodes.csv --report r.html"), 0);
    assert!(text.contains(&format!("total: {sum}")), "{text}");
    let table = folder.read("nodes.csv");
    let header = "id,color,total,children,transmissions,receptions";
    assert!(
        table.starts_with(&format!("{header}\nlab-1,,{sum},")),
        "{table}"
    );
    assert!(table.contains("\nlab-2,,,"), "{table}");
    assert!(folder.read("r.html").contains("Sum at the root"));
}

#[test]
fn a_bad_input_is_refused_and_an_absent_one_is_told() {
    let folder = folder();
    folder.write("bad.csv", "id,x,y,reading\na,0,0,1\nb,1,0,warm\n");
    for command in [
        "run bad.csv --algorithm tree-sum",
        "check tree-sum --topology bad.csv",
        "probability tree-sum --topology bad.csv",
    ] {
        let refusal = folder.run(&format!("{command} --range 8"), 2);
        assert!(refusal.contains("bad.csv, line 3: reading"), "{refusal}");
    }
    let text = folder.run("run row.csv --range 8 --algorithm tree-sum", 0);
    assert!(
        text.contains("total: 6") && text.contains("warning"),
        "{text}"
    );
}

#[test]
fn a_sweep_has_a_column_and_a_plot_of_a_metric() {
    let folder = folder();
    folder.write(
        "e.toml",
        "format = 1\nfile = 'office.csv'\nseeds = 2\n\
        [[group]]\nalgorithm = 'tree-sum'\nrange = [8, 12]\n\
        [[plot]]\nname = 'children'\nx = 'range'\ny = 'children_max'\n",
    );
    assert_eq!(folder.json("sweep e.toml --out out", 0)["failed"], 0);
    let table = folder.read("out/results.csv");
    let mut rows = table.lines().map(|line| Vec::from_iter(line.split(',')));
    let column = rows
        .next()
        .unwrap()
        .iter()
        .position(|&name| name == "total_sum");
    let totals = Vec::from_iter(rows.map(|row| row[column.unwrap()].parse::<f64>().unwrap()));
    assert_eq!(totals, [(0..54).map(reading).sum::<i64>() as f64; 4]);
    assert!(folder.read("out/plots/children.svg").contains("Children"));
}

#[test]
fn least_power_ends_with_the_powers_of_a_plain_loop() {
    let coordinates =
        |row: &str| Vec::from_iter(row.split(',').skip(1).map(|it| it.parse::<f64>().unwrap()));
    let places = Vec::from_iter(OFFICE.lines().skip(1).map(coordinates));
    // A link at the range has twice β times the noise of -60 dBm.
    let at_range_dbm = -60.0 + 10.0 * f64::log10(20.0);
    let spare_db = |own: &Vec<f64>| {
        let meters = places
            .iter()
            .map(|other| f64::hypot(own[0] - other[0], own[1] - other[1]));
        let farthest = meters.filter(|&meters| meters <= 8.0).fold(0.0, f64::max);
        (at_range_dbm + 40.0 * (8.0 / farthest).log10()).round() - at_range_dbm.round()
    };
    let expected = Vec::from_iter(places.iter().map(spare_db));
    assert!(expected.iter().any(|&db| db >= 10.0));
    for clock in ["aligned", "offset"] {
        let run = format!("run office.csv --range 8 --algorithm least-power --clock {clock}");
        assert_eq!(per_node(&folder().json(&run, 0), "saved_db"), expected);
    }
}

#[test]
fn beep_mis_is_independent_and_maximal_only_while_it_senses_its_neighbors() {
    let folder = folder();
    for seed in 1..=10 {
        folder.run(
            &format!("run --random 300 --algorithm beep-mis --seed {seed}"),
            0,
        );
    }
    let deaf = folder.json("run --random 300 --algorithm beep-mis --sense 1W", 1);
    assert_eq!(deaf["violations"][0]["property"], "independent");
    assert!(
        folder
            .run("run row.csv --range 8 --sense 1W", 0)
            .contains("--sense")
    );
}

#[test]
fn a_trace_has_the_busy_slots_the_powers_and_the_rssi() {
    let folder = folder();
    folder.run(
        "run far.csv --range 10 --algorithm beep-mis --choices 2 --trace t.jsonl",
        0,
    );
    // In this slot c and d spell the first bit of their ids, and only their sum reaches a and b.
    let busy = |node| json!({"event": "busy", "start": 2.0, "node": node});
    assert_eq!(
        events(&folder.read("t.jsonl"), "busy")[..2],
        [busy("a"), busy("b")]
    );

    folder.write("two.csv", "x,y\n0,0\n5,0\n");
    folder.run(
        "run two.csv --range 10 --algorithm least-power --trace t.jsonl",
        0,
    );
    let sends = events(&folder.read("t.jsonl"), "send");
    let heard = sends.iter().filter(|send| send["heard_by"] != json!([]));
    let mut powers =
        Vec::from_iter(heard.map(|send| format!("{} {}", send["attenuation"], send["rssi"])));
    powers.sort();
    powers.dedup();
    assert_eq!(powers, ["0 [-35]", "12 [-47]"]);
}

#[test]
fn each_example_holds_under_sinr_and_its_broken_variant_is_violated_and_replays() {
    for (check, fault, property, words) in [
        (
            "tree-sum --topology line.csv",
            "--rising",
            "summed",
            "has reading -1",
        ),
        (
            "beep-mis --topology far.csv",
            "--hasty",
            "maximal",
            "0 senses a busy channel from 2 and 3",
        ),
        (
            "least-power --topology pairs.csv",
            "--low-beacons",
            "kept",
            "1 hears it at -19 dBm",
        ),
    ] {
        let folder = folder();
        folder.run(&format!("check {check} {SINR}"), 0);
        for engine in ["reduced", "stateright"] {
            let broken = format!("check {check} {SINR} {fault} --property {property}");
            let story = folder.run(&format!("{broken} --engine {engine} --save found.json"), 1);
            assert!(story.contains(words), "{story}");
            assert_eq!(folder.json("replay found.json", 1)["recurs"], true);
        }
    }
}

#[test]
fn a_model_takes_the_inputs_of_its_file() {
    let folder = folder();
    // The broken variant fails only if a sum falls.
    for (last, code) in [(5, 0), (-5, 1)] {
        folder.write(
            "line.csv",
            &format!("x,y,reading\n0,0,-3\n8,0,-3\n16,0,{last}\n"),
        );
        for channel in ["sinr", "reliable"] {
            let check =
                format!("check tree-sum --topology line.csv --range 10 --channel {channel}");
            folder.run(&format!("{check} --rising"), code);
        }
    }
}

#[test]
fn stored_counterexamples_with_inputs_and_busy_slots_replay_by_the_radio() {
    let folder = folder();
    let with_inputs = include_str!("../samples/counterexample-1-inputs.json");
    let with_busy_slots = include_str!("../samples/counterexample-1-busy.json");
    for sample in [with_inputs, with_busy_slots] {
        folder.write("stored.json", sample);
        assert_eq!(folder.json("replay stored.json", 1)["recurs"], true);
    }
    let mut edited: Value = serde_json::from_str(with_busy_slots).unwrap();
    edited["steps"][1]["busy"] = json!(["0"]);
    folder.write("wrong.json", &edited.to_string());
    let refusal = folder.run("replay wrong.json", 2);
    assert!(refusal.contains("a busy channel"), "{refusal}");
}

#[test]
fn a_command_without_powers_refuses_and_names_the_channel() {
    for (command, words) in [
        ("check beep-mis --all 3", "--channel sinr"),
        (
            "check beep-mis --topology path:3 --channel sinr",
            "--topology",
        ),
        (
            "check least-power --topology pairs.csv --range 10",
            "--channel sinr",
        ),
        (
            "explore least-power --topology path:2 --port 0",
            "--channel sinr",
        ),
        ("prove beep-mis --max-degree 2", "carrier sense"),
        (
            "check least-power --topology pairs.csv --range 10 --channel sinr --fading rayleigh",
            "any value",
        ),
    ] {
        let refusal = folder().run(command, 2);
        assert!(refusal.contains(words), "{command}: {refusal}");
    }
}

#[test]
fn the_exact_chance_knows_that_far_senders_add_up() {
    let folder = folder();
    let chance = |flags: &str| {
        let command =
            format!("probability beep-mis --topology far.csv --range 10 --choices 2{flags}");
        let json = folder.json(&command, 0);
        assert_eq!(json["method"], "exact");
        json["chance_of_failure"]["high"].as_f64().unwrap()
    };
    assert!(chance("") < 1e-6);
    // Both far leaders must choose the same slot while a and b still compete.
    assert!(chance(" --hasty") >= 0.5);
    assert!(chance(" --hasty --sense -46dBm") < 1e-6);
}
