//! Frames with a reliability or channels, and their cells.

use serde_json::{Value, json};

use crate::common::{Folder, sinrcolor};

const OFFICE: &str = "office.csv --radio 802.15.4 --range 8";

fn office() -> Folder {
    let folder = Folder::new();
    folder.write("office.csv", include_str!("../../../examples/office.csv"));
    folder
}

#[test]
fn a_frame_with_no_head_room_says_what_one_decibel_costs() {
    let folder = office();
    let made = folder
        .run(&format!("schedule {OFFICE} --out frame.csv --json"))
        .exits(0);
    let lost = &folder
        .run(&format!(
            "verify {OFFICE} frame.csv --schedule --margin 1 --json"
        ))
        .exits(1)
        .json()["failing_links"];
    assert_eq!(&made.json()["fragile_links"], lost);
    let line = format!("1 dB could break {lost} of the 322 directed links");
    assert!(
        made.stderr.contains(&line) && made.stderr.contains("--margin"),
        "{}",
        made.stderr
    );
    assert!(
        folder
            .run(&format!("schedule {OFFICE}"))
            .stdout
            .contains(&line)
    );
    for flags in ["--margin 0.5", "--fading rayleigh --reliability 0.5"] {
        assert!(
            !folder
                .run(&format!("schedule {OFFICE} {flags}"))
                .exits(0)
                .stdout
                .contains("1 dB could")
        );
    }
}

#[test]
fn verify_holds_a_frame_to_its_reliability_and_its_channels() {
    let (folder, network) = (
        office(),
        format!("{OFFICE} --fading rayleigh --shadowing 3"),
    );
    for file in ["frame.csv", "frame.json"] {
        let made = folder.run(&format!(
            "schedule {network} --reliability 0.9 --channels 3 --out {file} --json"
        ));
        let made = made.exits(0).json();
        assert!(made["worst_reliability"].as_f64() >= Some(0.9));
        assert!(
            made["schedule"]
                .as_array()
                .unwrap()
                .iter()
                .any(|node| node["channel"] == 2)
        );

        let verify = |flags| folder.run(&format!("verify {network} {file} --schedule {flags}"));
        let again = verify("--reliability 0.9 --channels 3 --json")
            .exits(0)
            .json();
        assert_eq!(again["worst_reliability"], made["worst_reliability"]);
        assert!(
            verify("--reliability 0.95")
                .exits(1)
                .stdout
                .contains("NOT FEASIBLE with a reliability of 0.95")
        );
        assert_ne!(verify("--channels 2").code, 0);
    }
}

#[test]
fn what_cannot_be_asked_of_a_frame_is_refused() {
    for (flags, cause) in [
        ("--reliability 0.9", "give --fading"),
        ("--reliability 0.9 --fading rayleigh", "raise --power by"),
        ("--reliability 1 --fading rayleigh", "below 1"),
        ("--reliability 90 --fading rayleigh", "at most 1"),
        ("--channels 0", "from 1 to 256"),
        ("--channels 2 --method distributed", "central method"),
        ("--cells cells.csv", ".json, or .h"),
    ] {
        sinrcolor(&format!("schedule --random 30 {flags}")).refuses(&[cause]);
    }
}

#[test]
fn each_node_sends_in_its_own_cell_and_listens_in_its_neighbors() {
    let folder = office();
    let made = folder
        .run(&format!(
            "schedule {OFFICE} --channels 4 --cells cells.json --json"
        ))
        .exits(0)
        .json();
    let links = folder.run(&format!("links {OFFICE} --json")).json()["powers"].clone();
    let (frame, links) = (
        made["schedule"].as_array().unwrap(),
        links.as_array().unwrap(),
    );
    let of_node = |node: &Value| {
        let cell = |sender: &Value| {
            let (kind, neighbor) = if sender == node {
                ("tx", &Value::Null)
            } else {
                ("rx", &sender["id"])
            };
            json!({"slot": sender["slot"], "channel": sender["channel"], "kind": kind, "neighbor": neighbor})
        };
        let is_heard = |sender: &Value| {
            links
                .iter()
                .any(|it| it["src"] == sender["id"] && it["dst"] == node["id"])
        };
        let mut cells = Vec::from_iter(
            frame
                .iter()
                .filter(|&it| it == node || is_heard(it))
                .map(cell),
        );
        cells.sort_by_key(|cell| cell["slot"].as_u64());
        json!({"id": node["id"], "cells": cells})
    };
    assert_eq!(
        folder.read("cells.json").parse::<Value>().unwrap(),
        json!({"format": 1, "slotframe": made["frame"], "nodes": Value::from_iter(frame.iter().map(of_node))})
    );
}

#[test]
fn a_header_that_outgrows_the_defaults_of_contiki_comes_with_warnings() {
    let said = sinrcolor("schedule --random 1000 --effort 0 --channels 5 --cells cells.h")
        .exits(0)
        .stderr;
    assert!(
        said.contains("TSCH_SCHEDULE_CONF_MAX_LINKS as 36"),
        "{said}"
    );
    assert!(said.contains("hopping sequence of 5"), "{said}");
    assert!(
        !office()
            .run(&format!("schedule {OFFICE} --channels 4 --cells cells.h"))
            .stderr
            .contains("warning")
    );
}

/// Never regenerate the samples: later versions must go on reading the frame, and keep the keys.
#[test]
fn a_stored_frame_with_channels_opens_and_stored_cells_keep_their_shape() {
    let folder = Folder::new();
    folder.write("n.csv", "id,x,y\na,0,0\nb,80,0\nc,180,0\nd,260,0\n");
    folder.write(
        "frame.csv",
        include_str!("../samples/two-pairs-channels.csv"),
    );
    let checked = folder
        .run("verify n.csv frame.csv --schedule --json")
        .exits(0)
        .json();
    assert_eq!([&checked["frame"], &checked["channels"]], [2, 2]);

    folder
        .run("schedule n.csv --channels 2 --cells cells.json")
        .exits(0);
    let [stored, now] = [
        include_str!("../samples/cells-1.json"),
        &folder.read("cells.json"),
    ];
    crate::run::assert_keeps_shape(&stored.parse().unwrap(), &now.parse().unwrap(), "cells");
}
