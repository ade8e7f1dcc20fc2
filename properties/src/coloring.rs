//! Judging a finished coloring, from whatever source.

use sinrcolor_protocol::{Color, Goal, NodeId, Promise, Status};

use crate::{Graph, Rules, Scene};

/// Every link whose ends have the same color, the smaller node first.
///
/// `colors` has one entry for each node of the graph.
pub fn conflicts(graph: &Graph, colors: &[Option<Color>]) -> Vec<(NodeId, NodeId)> {
    let holding = |&color: &Option<Color>| {
        let mut status = Status::default();
        status.color = color;
        Some(status)
    };
    let statuses: Vec<Option<Status>> = colors.iter().map(holding).collect();
    let rules = Rules::new(Promise::new(Goal::Coloring, u32::MAX));
    let scene = Scene::new(graph, &rules, &statuses);
    graph
        .nodes()
        .flat_map(|a| scene.rivals(a).filter(move |&b| a < b).map(move |b| (a, b)))
        .collect()
}
