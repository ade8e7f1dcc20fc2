//! The exact chances of `probability` fit the simulator's counts.

use std::fmt::Write;

use proptest::prelude::*;
use proptest::sample::select;
use serde_json::Value;
use sinrcolor::formats::Source;
use sinrcolor::lab::{Command, Lab, ProbabilityOptions, Registry};
use sinrcolor::properties::Property;
use sinrcolor::sim::algorithms::parameters::{P1, P2};

use crate::protocol::{ENDINGS, Generated, PROPERTIES};
use crate::table::{Table, radio_uses, talkative_tables};

/// A run that needs more is made shorter.
const MOST_STATES: &str = "30000";
const RUNS: &str = "3000";
/// With about 2,000 intervals in the test, a right solver misses one for one seed in 5,000.
const CONFIDENCE: &str = "0.9999999";

#[derive(Clone, Debug)]
pub(crate) struct PlannedRun {
    table: Table,
    /// Each node's place in meters, at a range of 10, and the slot in which it wakes.
    nodes: Vec<(f64, f64, u8)>,
    beta: &'static str,
    fading: &'static str,
    slots: u64,
}

pub(crate) fn planned_runs() -> impl Strategy<Value = PlannedRun> {
    // Near and far neighbors are both common, so that one is often heard over another.
    let coordinate = || prop_oneof![-2.0..2.0, -9.0..9.0];
    let wake_slot = prop_oneof![5 => Just(0), 1 => 0..4_u8];
    let nodes = prop::collection::vec((coordinate(), coordinate(), wake_slot), 2..=4);
    let radios = [
        ("10", "none"),
        ("2", "none"),
        ("0.3", "none"),
        ("2", "rayleigh"),
    ];
    // If all nodes started by sending for certain, or never, most runs would have no chance in them.
    let tables = (talkative_tables(), prop::bool::weighted(0.9));
    let tables = tables.prop_map(|(mut table, starts_by_chance)| {
        if starts_by_chance {
            table.p1 = Some(0.4);
            table.p2 = table.p2.or(Some(0.3));
            table.rows[0].halves = table.rows[0].halves.map(|_| 1);
            table.rows[0]
                .rules
                .iter_mut()
                .for_each(|rule| rule.next = rule.next.max(1));
        }
        table
    });
    let uses = prop::option::of(radio_uses());
    let fields = (tables, nodes, select(radios.to_vec()), 2..7_u64, uses);
    fields.prop_map(|(mut table, nodes, (beta, fading), slots, uses)| {
        table.radio_use = uses.unwrap_or_default();
        // Under fading these two have no exact chance.
        table.radio_use.carrier_sense &= fading == "none";
        table.radio_use.rssi &= fading == "none";
        PlannedRun {
            table,
            nodes,
            beta,
            fading,
            slots,
        }
    })
}

fn lab_for(run: &PlannedRun, properties: &[Property]) -> Lab {
    let definition = Generated::new(&run.table)
        .definition(run.slots)
        .parameters(&[P1, P2])
        .properties(properties.to_vec().leak());
    let mut file = "x,y,wake,marked\n".to_owned();
    for (x, y, wake_slot) in &run.nodes {
        writeln!(file, "{x},{y},{wake_slot},{}", x > y).unwrap();
    }
    let source = Source::from_reader("nodes.csv", file.as_bytes()).unwrap();
    let lab = Lab::new(Registry::default().with(definition.leak())).unwrap();
    lab.with_source("nodes.csv", source)
}

/// The ends of the chance of failure and of each property's.
fn intervals(json: &Value) -> Vec<[f64; 2]> {
    let all = [&json["chance_of_failure"]]
        .into_iter()
        .chain(json["properties"].as_array().unwrap());
    Vec::from_iter(all.map(|chance| ["low", "high"].map(|end| chance[end].as_f64().unwrap())))
}

fn solve(run: &PlannedRun, properties: &[Property], method: &[(&str, &str)]) -> Value {
    let lab = lab_for(run, properties);
    let network = [
        ("topology", "nodes.csv"),
        ("range", "10"),
        ("units", "m"),
        ("threads", "1"),
    ];
    let own = [
        ("protocol", "generated"),
        ("beta", run.beta),
        ("fading", run.fading),
    ];
    let options = ProbabilityOptions::keys(&lab).read([&network[..], &own, method].concat());
    serde_json::to_value(options.unwrap().execute(&lab).unwrap()).unwrap()
}

/// Gives whether the chance of failure was far enough from 0 and 1 for the comparison to say much.
pub(crate) fn samples_fit_the_exact_chances(run: &PlannedRun) -> Result<bool, TestCaseError> {
    // Held to all of these, nearly every run would fail. So those that it mostly violates are left out.
    let all = [PROPERTIES, &ENDINGS].concat();
    let mut run = run.clone();
    let chances = loop {
        let exact = solve(
            &run,
            &all,
            &[("method", "exact"), ("max_states", MOST_STATES)],
        );
        let intervals = intervals(&exact);
        if intervals.iter().all(|[low, high]| high - low < 1e-6) {
            break intervals;
        }
        run.slots -= 1;
        // Nodes that wake late add to the slots.
        run.nodes.iter_mut().for_each(|node| node.2 /= 2);
    };
    let kept = all
        .into_iter()
        .zip(&chances[1..])
        .filter(|(_, [low, _])| *low < 0.7);
    let properties = Vec::from_iter(kept.map(|(property, _)| property));
    let exact = solve(
        &run,
        &properties,
        &[("method", "exact"), ("max_states", MOST_STATES)],
    );
    let sampling = [
        ("method", "sampled"),
        ("runs", RUNS),
        ("confidence", CONFIDENCE),
    ];
    let sampled = solve(&run, &properties, &sampling);
    for ([least, most], [low, high]) in intervals(&exact).into_iter().zip(intervals(&sampled)) {
        prop_assert!(most - least <= 1e-3, "the interval is wide: {}", exact);
        prop_assert!(low <= most && least <= high, "{}\n{}", exact, sampled);
    }
    let slots = |json: &Value| json["mean_slots"].as_f64().unwrap();
    // A run has at most 9 slots, so this is six standard errors or more.
    prop_assert!(
        (slots(&exact) - slots(&sampled)).abs() < 0.5,
        "{}\n{}",
        exact,
        sampled
    );
    let merges = exact["uses_symmetry"] == true;
    let can_merge = run.table.declares && run.table.colors.min(run.table.palette) > 1;
    prop_assert!(merges || !can_merge, "a true symmetry was taken for false");
    Ok((0.05..0.95).contains(&intervals(&exact)[0][0]))
}
