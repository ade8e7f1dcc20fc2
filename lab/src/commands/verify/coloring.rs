//! What the check of a coloring found, by the nodes' own ids.

use std::collections::BTreeSet;

use serde::Serialize;
use sinrcolor_formats::{Flag, Labels};
use sinrcolor_properties::conflicts;
use sinrcolor_protocol::{Color, NodeId};

use crate::input::LoadedNetwork;
use crate::text::{counted, grouped, some_of};

/// How many conflicts the summary names.
const MOST_SHOWN: usize = 20;

#[derive(Serialize)]
pub(super) struct Verdict<'a> {
    pub(super) valid: bool,
    colors_used: usize,
    highest_color: Option<u32>,
    /// Counts distinct colors, so that a coloring that starts at 1 can fit too.
    fits_delta_plus_one: bool,
    conflicts: Vec<Conflict<'a>>,
    missing: Vec<&'a str>,
    unknown: &'a [String],
    /// The nodes that the deployment has down for good, whose colors do not count.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    crashed: Vec<&'a str>,
}

#[derive(Serialize)]
struct Conflict<'a> {
    nodes: [&'a str; 2],
    color: u32,
}

fn is_up(loaded: &LoadedNetwork, node: NodeId) -> bool {
    let fault = (loaded.network.deployment().faults()).and_then(|all| all[node.index()]);
    fault.is_none_or(|fault| fault.reboot.is_some())
}

/// The colors that count, in input order.
pub(super) fn of_nodes_that_are_up(loaded: &LoadedNetwork, labels: &Labels) -> Vec<Option<u32>> {
    let color = |node: NodeId| labels.values[node.index()].filter(|_| is_up(loaded, node));
    loaded.network.graph().nodes().map(color).collect()
}

impl<'a> Verdict<'a> {
    pub(super) fn new(loaded: &'a LoadedNetwork, labels: &'a Labels) -> Self {
        let (graph, deployment) = (loaded.network.graph(), loaded.network.deployment());
        let is_up = |node: &NodeId| is_up(loaded, *node);
        let counted = of_nodes_that_are_up(loaded, labels);
        let color = |node: NodeId| counted[node.index()];
        let colors: Vec<Option<Color>> = graph.nodes().map(|node| color(node).map(Color)).collect();
        let conflicts: Vec<Conflict<'a>> = (conflicts(graph, &colors).into_iter())
            .map(|(a, b)| Conflict {
                nodes: [deployment.id(a), deployment.id(b)],
                color: labels.values[a.index()].unwrap_or_default(),
            })
            .collect();
        let missing: Vec<&str> = graph
            .nodes()
            .filter(|node| is_up(node) && colors[node.index()].is_none())
            .map(|node| deployment.id(node))
            .collect();
        let used: BTreeSet<u32> = graph.nodes().filter_map(color).collect();
        Self {
            valid: conflicts.is_empty() && missing.is_empty() && labels.unknown_ids.is_empty(),
            colors_used: used.len(),
            highest_color: used.last().copied(),
            fits_delta_plus_one: used.len() <= graph.max_degree() as usize + 1,
            conflicts,
            missing,
            unknown: &labels.unknown_ids,
            crashed: (graph.nodes().filter(|node| !is_up(node)))
                .map(|node| deployment.id(node))
                .collect(),
        }
    }

    pub(super) fn describe(&self, lines: &mut crate::Summary, loaded: &LoadedNetwork) {
        let fit = if self.fits_delta_plus_one {
            "within"
        } else {
            "more than"
        };
        lines.push((
            "colors",
            format!(
                "{} used, {fit} Δ+1 = {}",
                grouped(self.colors_used),
                loaded.network.graph().max_degree() + 1
            ),
        ));
        for Conflict {
            nodes: [a, b],
            color,
        } in self.conflicts.iter().take(MOST_SHOWN)
        {
            lines.push((
                "conflict",
                format!("neighbors {a:?} and {b:?} both have color {color}"),
            ));
        }
        if self.conflicts.len() > MOST_SHOWN {
            lines.push((
                "",
                format!(
                    "and {} more; {} lists all",
                    grouped(self.conflicts.len() - MOST_SHOWN),
                    Flag::named("json")
                ),
            ));
        }
        if !self.missing.is_empty() {
            lines.push((
                "missing",
                format!("no color for {}", some_of(&self.missing)),
            ));
        }
        if !self.unknown.is_empty() {
            lines.push((
                "unknown",
                format!("not in the deployment: {}", some_of(self.unknown)),
            ));
        }
        if !self.crashed.is_empty() {
            lines.push(("down", some_of(&self.crashed)));
        }
        let faults = [
            (self.conflicts.len(), "conflict"),
            (self.missing.len(), "missing color"),
            (self.unknown.len(), "unknown id"),
        ];
        let faults: Vec<String> = (faults.iter().filter(|(count, _)| *count > 0))
            .map(|&(count, noun)| counted(count, noun))
            .collect();
        lines.push((
            "verdict",
            if self.valid && !self.crashed.is_empty() {
                "valid, among the nodes that are up".to_owned()
            } else if self.valid {
                "valid".to_owned()
            } else {
                format!("INVALID: {}", faults.join(", "))
            },
        ));
    }
}
