//! Checks that renaming a node and then taking a step equals taking the step and then renaming.

use std::ops::Range;

use sinrcolor_protocol::{Color, NodeId, Protocol, Renaming, Status, Symmetry};

use super::step::{Checked, require};
use super::{ContractRule, NodeEvent};

/// Picks with more options are not checked, as that takes a try of each.
const MAX_OPTIONS: u32 = 64;

/// Moves the ids up, and reverses the order of those ids and colors that are interchangeable.
#[derive(Debug)]
pub(super) struct TrialRenaming {
    reversed_ids: Range<u32>,
    added_to_ids: u32,
    reversed_colors: Range<u32>,
}

impl Renaming for TrialRenaming {
    fn node(&mut self, id: NodeId) -> NodeId {
        NodeId(reverse(id.0, &self.reversed_ids).saturating_add(self.added_to_ids))
    }

    fn color(&mut self, color: Color) -> Color {
        Color(reverse(color.0, &self.reversed_colors))
    }
}

fn reverse(value: u32, range: &Range<u32>) -> u32 {
    match range.contains(&value) {
        true => range.start + (range.end - 1 - value),
        false => value,
    }
}

impl TrialRenaming {
    pub(super) fn new(symmetry: Symmetry, nodes: u32, added_to_ids: u32) -> Self {
        Self {
            reversed_ids: 0..if symmetry.node_ids { nodes } else { 0 },
            added_to_ids,
            reversed_colors: symmetry.colors,
        }
    }

    pub(super) fn renamed<P: Protocol>(&mut self, protocol: &P, node: &P::Node) -> P::Node {
        let mut node = node.clone();
        let keeps_ids = self.reversed_ids.is_empty() && self.added_to_ids == 0;
        if !(keeps_ids && self.reversed_colors.is_empty()) {
            protocol.rename(&mut node, self);
        }
        node
    }

    /// A message in `event` must be the one that the renamed sender offers.
    pub(super) fn check_step<P: Protocol>(
        &mut self,
        protocol: &P,
        mut event: NodeEvent<P::Message>,
        nodes: [&P::Node; 2],
    ) -> Checked {
        let [before, after] = nodes.map(|node| self.renamed(protocol, node));
        match &mut event {
            NodeEvent::Wake(start) => start.id = self.node(start.id),
            NodeEvent::Receive { from, .. } | NodeEvent::ReceiveWithRssi { from, .. } => {
                *from = self.node(*from)
            }
            NodeEvent::Pick(_) | NodeEvent::Advance(_) | NodeEvent::Busy => {}
        }
        let fits = |event: NodeEvent<_>| event.apply(protocol, &before).0 == after;
        let commutes = match (event, protocol.pending_pick(&before).unwrap_or(0)) {
            // The renamed outcome may have another index.
            (NodeEvent::Pick(_), n) => n > MAX_OPTIONS || (0..n).map(NodeEvent::Pick).any(fits),
            _ => fits(event),
        };
        let detail = format_args!("under {self:?}, the step does not lead to {after:?}");
        require(commutes, ContractRule::Symmetry, detail)?;
        self.check_status(protocol, nodes[1], &after)
    }

    /// A status may show a color that is only a label, so colors are not compared.
    fn check_status<P: Protocol>(
        &mut self,
        protocol: &P,
        node: &P::Node,
        renamed: &P::Node,
    ) -> Checked {
        if protocol.pending_pick(node).is_some() {
            return Ok(());
        }
        let found = Status::observe(protocol, renamed);
        let mut expected = Status::observe(protocol, node);
        expected.leader = expected.leader.map(|id| self.node(id));
        expected.color = found.color;
        expected.input_color = found.input_color;
        let detail = format_args!("under {self:?}, the status is {found:?}, and not {expected:?}");
        require(found == expected, ContractRule::Symmetry, detail)
    }
}
