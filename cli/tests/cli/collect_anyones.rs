//! `verify --collection`, on plans that are unlike ours.

use serde_json::{Value, json};

use crate::collect::{LINE, assert_near, column, with_nodes};
use crate::common::Ran;

/// Each cell is "slot channel from to", and the sinks are `gate` and `east`, if the nodes have it.
fn verify(nodes: &str, cells: &[&str], flags: &str) -> Ran {
    let cell = |cell: &&str| {
        let words = Vec::from_iter(cell.split(' '));
        let [slot, channel] = [0, 1].map(|at| words[at].parse::<u32>().unwrap());
        json!({"slot": slot, "channel": channel, "from": words[2], "to": words[3]})
    };
    let sinks = ["gate", "east"].into_iter().filter(|id| nodes.contains(id));
    let plan = json!({"sinks": Value::from_iter(sinks), "cells": Value::from_iter(cells.iter().map(cell))});
    let folder = with_nodes(nodes);
    folder.write("plan.json", plan.to_string());
    folder.run(&format!(
        "verify nodes.csv plan.json --collection --json {flags}"
    ))
}

fn causes(ran: Ran) -> Value {
    let result = ran.exits(1).json();
    let failures = result["failures"].as_array().unwrap();
    failures.iter().map(|it| it["cause"].clone()).collect()
}

#[test]
fn each_way_in_which_a_cell_fails_is_named() {
    let of_line = |cells| causes(verify(LINE, cells, "--range 6"));
    assert_eq!(of_line(&["0 0 b gate"]), json!(["not-neighbors"]));
    assert_eq!(
        of_line(&["0 0 a gate", "0 1 b a"]),
        json!(["one-radio", "one-radio"])
    );
    // b hears a as well as c, and a hears b as well as the gate.
    assert_eq!(
        of_line(&["0 0 a gate", "0 0 c b"]),
        json!(["acknowledgment", "data"])
    );

    // Only an acknowledgment is drowned: east is loud, and nothing else is heard across.
    let loud = "src,dst,rssi\na,gate,-70\ngate,a,-70\nb,east,-70\neast,b,-70\neast,a,-75\n";
    let both = ["0 0 a gate", "0 0 b east"];
    assert_eq!(causes(verify(loud, &both, "")), json!(["acknowledgment"]));
    verify(loud, &both, "--beta 3").exits(0);
    verify(loud, &["0 0 a gate", "0 1 b east"], "").exits(0);
    let louder = loud.replace("east,a,-75", "east,a,-69\na,east,-80");
    assert_eq!(
        causes(verify(&louder, &both, "--beta 0.5")),
        json!(["stronger-sender"])
    );
}

#[test]
fn a_packet_that_comes_after_its_cell_does_not_arrive() {
    let cells = [
        "3 0 a gate",
        "4 0 b a",
        "5 0 a gate",
        "6 0 c b",
        "7 0 a gate",
        "9 0 b a",
    ];
    let result = verify(LINE, &cells, "--range 6").exits(1).json();
    assert_eq!(result["frame"], 7);
    assert_eq!(result["undelivered"], json!(["c"]));
    assert_eq!(column(&result, "delay_s"), json!([0.0, 0.01, 0.03, null]));
}

const PAIR: &str = "src,dst,rssi,pdr\na,gate,-70,0.8\ngate,a,-70,0.5\n";

#[test]
fn a_lost_acknowledgment_costs_a_cell_and_the_duplicate_is_dropped() {
    let nodes = format!("{PAIR}b,a,-70,1\na,b,-70,1\n");
    let cells = ["0 0 b a", "1 0 a gate", "2 0 a gate", "3 0 a gate"];
    let result = verify(&nodes, &cells, "--reliability 0.5").exits(0).json();
    let of = |id: &str| {
        let mut nodes = result["per_node"].as_array().unwrap().iter();
        nodes.find(|node| node["id"] == id).unwrap()
    };
    assert_near(&of("a")["delivery"], 1.0 - 0.2_f64.powi(3), 0.005);
    // The packet of a leaves in the first cell or the second, each with 0.8 × 0.5.
    assert_near(
        &of("b")["delivery"],
        0.4 * (1.0 - 0.04) + 0.6 * 0.4 * 0.8,
        0.03,
    );
    // It sends in the third unless both of the first two were acknowledged.
    let charge_uc = 32.6 + (3.0 - 0.16) * 54.5;
    assert_near(&of("a")["current_ua"], charge_uc / 0.04, 0.005);
    verify(&nodes, &cells, "--reliability 0.65").exits(1);
}

#[test]
fn a_duplicate_takes_no_place_in_a_queue() {
    let nodes = "src,dst,rssi,pdr\na,gate,-70,1\ngate,a,-70,1\nb,a,-70,1\na,b,-70,0.1\n";
    let cells = ["0 0 b a", "1 0 b a", "2 0 b a", "3 0 a gate", "4 0 a gate"];
    let result = verify(nodes, &cells, "--reliability 0.9").exits(0).json();
    assert_eq!(result["longest_queue"], json!({"id": "a", "packets": 2}));
}

#[test]
fn a_close_call_takes_all_the_frames_that_are_allowed() {
    let ran = verify(
        PAIR,
        &["0 0 a gate"],
        "--reliability 0.8 --runs 2e6 --confidence 0.999999",
    );
    assert_eq!(ran.exits(3).json()["sampled"]["runs"], 2_000_000);
}

#[test]
fn the_empty_slots_before_the_first_cell_count_in_the_period() {
    let result = verify(PAIR, &["150 0 a gate"], "--period 1s")
        .exits(1)
        .json();
    assert_eq!([&result["frame"], &result["least_period_s"]], [1.0, 1.51]);
}

#[test]
fn channels_that_were_not_measured_are_said_to_be_assumed() {
    let said = |nodes: &str, cell, flags| verify(nodes, &[cell], flags).exits(0).stderr;
    let whole = trace(|_, _| false);
    assert!(!said(&whole, "0 1 a gate", "--reliability 0.9").contains("channels"));
    assert!(said(&whole, "0 2 a gate", "--reliability 0.9").contains("the plan has 3 channels"));
    let part = Vec::from_iter(whole.lines().filter(|line| !line.contains(",a,gate,26"))).join("\n");
    assert!(said(&part, "0 0 a gate", "--reliability 0.9").contains("for 1 directed link"));
}

#[test]
fn a_packet_that_two_parents_pass_on_counts_once() {
    let nodes = "src,dst,rssi,pdr\na,gate,-70,0.5\ngate,a,-70,0.01\na,east,-70,0.5\neast,a,-70,1\n";
    let result = verify(nodes, &["0 0 a gate", "1 0 a east"], "--reliability 0.7");
    assert_near(&result.exits(0).json()["worst_delivery"], 0.75, 0.02);
}

/// Two channels at ten times. `is_down` tells the bursts of `a` that were lost whole.
fn trace(is_down: fn(u32, u32) -> bool) -> String {
    let mut text = "time,src,dst,channel,rssi,pdr\n".to_owned();
    for (time, channel) in (0..10).flat_map(|time| [(time, 11), (time, 26)]) {
        let pdr = u32::from(!is_down(time, channel));
        text += &format!("{time},a,gate,{channel},-70,{pdr}\n{time},gate,a,{channel},-70,1\n");
    }
    text
}

#[test]
fn over_a_trace_a_retry_escapes_a_bad_channel_but_not_a_bad_time() {
    let worst = |is_down, cells| {
        let result = verify(&trace(is_down), cells, "--reliability 0.3")
            .exits(0)
            .json();
        result["worst_delivery"].clone()
    };
    let next_slot = &["0 0 a gate", "1 0 a gate"];
    let same_channel = &["0 0 a gate", "2 0 a gate"];
    assert_eq!(worst(|_, channel| channel == 26, next_slot), 1.0);
    assert_near(&worst(|_, channel| channel == 26, same_channel), 0.5, 0.04);
    assert_near(
        &worst(|time, _| (3..6).contains(&time), next_slot),
        0.7,
        0.03,
    );

    let folder = with_nodes(&trace(|time, _| time == 4));
    folder
        .run("collect nodes.csv --sink gate --reliability 0.85")
        .exits(0);
    folder
        .run("collect nodes.csv --sink gate --reliability 0.95")
        .exits(1);
}

#[test]
fn a_damaged_plan_is_refused_with_its_line() {
    let folder = with_nodes(LINE);
    let good =
        "{\"sinks\": [\"gate\"], \"cells\": [\n{\"slot\": 0, \"from\": \"a\", \"to\": \"gate\"}]}";
    for (old, new, cause) in [
        ("0,", "-1,", "line 2: slot must be a whole number"),
        ("0,", "0.5,", "line 2: slot must be"),
        ("0,", "0, \"channel\": 256,", "line 2: channel must be"),
        ("\"slot\": 0,", "", "missing field `slot` at line 2"),
        ("\"a\"", "\"z\"", "line 2: the deployment has no node \"z\""),
        ("\"a\"", "null", "line 2: an id must be"),
        (
            "\"a\"",
            "\"gate\"",
            "line 2: a cell goes from a node to itself",
        ),
        ("}]}", "}", "at line 2"),
        ("{\"sinks", "{\"format\": 2, \"sinks", "format 2"),
        ("[\"gate\"]", "[]", "there is no sink"),
    ] {
        folder.write("plan.json", good.replace(old, new));
        (folder.run("verify nodes.csv plan.json --collection --range 6")).refuses(&[cause]);
    }
    folder
        .run("verify nodes.csv plan.json --sink a")
        .refuses(&["--collection"]);
    folder
        .run("verify nodes.csv plan.json --collection --schedule")
        .refuses(&["not both"]);
}

#[test]
fn numbers_serve_as_ids_and_what_is_not_read_is_said() {
    let folder = with_nodes("id,x,y\n7,0,0\n8,5,0\n");
    let cell = r#"{"slot": 2.0, "channel_offset": 1, "from": 8, "to": 7, "shared": true}"#;
    folder.write(
        "plan.json",
        format!("\u{feff}{{\"frame\": 9, \"cells\": [{cell}]}}"),
    );
    let ran = folder
        .run("verify nodes.csv plan.json --collection --range 6 --sink 7")
        .exits(0);
    assert!(
        ran.stderr.contains("\"shared\"") && ran.stderr.contains("9 slots"),
        "{}",
        ran.stderr
    );
}
