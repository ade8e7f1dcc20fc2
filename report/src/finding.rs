//! What a click in a report shows on the map: a violation, or a link that is weak or fails.

use serde::Serialize;
use sinrcolor_protocol::{NodeId, Slots};

/// `assets/marks.js` describes each field.
#[derive(Serialize)]
pub struct Finding {
    pub(crate) slot: Slots,
    pub(crate) text: String,
    nodes: Vec<u32>,
    roles: Vec<&'static str>,
}

impl Finding {
    pub fn of_nodes(slot: Slots, text: String, nodes: &[NodeId]) -> Self {
        Self {
            slot,
            text,
            nodes: nodes.iter().map(|node| node.0).collect(),
            roles: Vec::new(),
        }
    }

    pub fn of_link(slot: u32, text: String, from: NodeId, to: NodeId) -> Self {
        Self {
            roles: vec!["sender", "receiver"],
            ..Self::of_nodes(slot.into(), text, &[from, to])
        }
    }

    /// Adds the node that disturbs a link, with what the map calls it.
    #[must_use]
    pub fn disturbed_by(mut self, rival: Option<(NodeId, &'static str)>) -> Self {
        self.nodes.extend(rival.map(|(node, _)| node.0));
        self.roles.extend(rival.map(|(_, role)| role));
        self
    }
}
