//! Traces, recomputed from the positions and the formula with none of the product's code.

use std::collections::BTreeMap;

use serde_json::Value;

use crate::common::Folder;
use crate::run::assert_keeps_shape;

fn events(trace: &str) -> Vec<Value> {
    trace
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

/// Returns the number of receptions, and of those lost to interference.
fn recompute(positions: &str, trace: &str) -> (usize, usize) {
    let place: BTreeMap<&str, Vec<f64>> = (positions.lines().skip(1))
        .map(|row| row.split_once(',').unwrap())
        .map(|(id, axes)| {
            (
                id,
                axes.split(',').map(|axis| axis.parse().unwrap()).collect(),
            )
        })
        .collect();
    let events = events(trace);
    let [alpha, beta, power, noise, range] = ["alpha", "beta", "power_w", "noise_w", "range_m"]
        .map(|key| events[0]["radio"][key].as_f64().unwrap());
    let distance = |a: &str, b: &str| {
        place[a]
            .iter()
            .zip(&place[b])
            .map(|(a, b)| (a - b) * (a - b))
            .sum::<f64>()
            .sqrt()
    };
    let received = |a: &str, b: &str| power / distance(a, b).max(range / 1000.0).powf(alpha);
    let named = |name: &'static str| events.iter().filter(move |event| event["event"] == name);
    let timed = |event: &'_ Value, key: &str| {
        (
            event[key].as_str().unwrap().to_owned(),
            event["start"].as_f64().unwrap(),
        )
    };
    let wake: BTreeMap<String, f64> = named("wake").map(|event| timed(event, "node")).collect();
    let on_air: Vec<(String, f64)> = named("send")
        .chain(named("cut"))
        .map(|event| timed(event, "from"))
        .collect();

    let (mut receptions, mut drowned) = (0, 0);
    for event in named("send") {
        let (from, start) = timed(event, "from");
        let others: Vec<_> = on_air
            .iter()
            .filter(|(other, at)| *other != from && (at - start).abs() < 1.0)
            .collect();
        let listens = |node: &&str| {
            let is_awake = wake.get(*node).is_some_and(|&wake| wake <= start);
            *node != from
                && is_awake
                && distance(&from, node) <= range
                && others.iter().all(|(other, _)| other != node)
        };
        let decodes = |node: &&str| {
            // The interference rises only when a transmission starts.
            others
                .iter()
                .map(|(_, at)| at.max(start))
                .chain([start])
                .all(|now| {
                    let sending = others.iter().filter(|(_, at)| *at <= now && now < at + 1.0);
                    received(&from, node)
                        / (noise + sending.map(|(other, _)| received(other, node)).sum::<f64>())
                        >= beta
                })
        };
        let (expected, lost): (Vec<&str>, Vec<&str>) =
            place.keys().copied().filter(listens).partition(decodes);
        let mut heard_by: Vec<&str> = event["heard_by"]
            .as_array()
            .unwrap()
            .iter()
            .map(|id| id.as_str().unwrap())
            .collect();
        heard_by.sort_unstable();
        assert_eq!(heard_by, expected, "{event}");
        (receptions, drowned) = (receptions + expected.len(), drowned + lost.len());
    }
    (receptions, drowned)
}

#[test]
fn every_line_follows_from_the_positions_and_the_formula() {
    let folder = Folder::new();
    let positions = folder.run("generate uniform --nodes 80").exits(0).stdout;
    folder.write("n.csv", &positions);
    for flags in [
        "",
        "--clock offset --alpha 3.3 --range 70 --beta 0.7",
        "--algorithm direct --clock offset --wake-window 300",
        "--algorithm local-broadcast --clock offset --p1 0.08 --kappa1 200",
        "--algorithm mis --clock offset --p1 0.08 --kappa1 20 --kappa2 9 --max-slots 45",
    ] {
        let result = folder
            .run(&format!("run n.csv --trace t.jsonl --json {flags}"))
            .json();
        let (receptions, drowned) = recompute(&positions, &folder.read("t.jsonl"));
        assert_eq!(result["receptions"], receptions, "{flags}");
        assert!(
            receptions > 100 && drowned > 20,
            "{flags}: {receptions}, {drowned}"
        );
    }
}

#[test]
fn a_released_trace_still_means_the_same() {
    let (positions, released) = (
        "id,x,y\na,0,0\nb,50,0\nc,100,0\n",
        include_str!("../samples/trace-format-1.jsonl"),
    );
    assert!(recompute(positions, released).0 > 0);

    let folder = Folder::new();
    folder
        .write("n.csv", positions)
        .run("run n.csv --algorithm direct --clock offset --gap 1 --budget 9 --trace t.jsonl");
    let now = events(&folder.read("t.jsonl"));
    assert_eq!(now[0]["format"], 1);
    for old in events(released) {
        let new = now.iter().find(|new| new["event"] == old["event"]);
        assert_keeps_shape(
            &old,
            new.unwrap_or_else(|| panic!("no event like {old}")),
            "trace",
        );
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_stops_the_run_with_an_error() {
    Folder::new()
        .run("run --random 300 --trace /dev/full")
        .refuses(&["/dev/full"]);
}
