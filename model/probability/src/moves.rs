//! All that one node can do in one phase. This is the only place that drives the protocol.

use sinrcolor_properties::Graph;
use sinrcolor_protocol::{NodeId, Protocol, Rand4Delta, Rand4DeltaNode, Rate, Start};

use crate::lumping::number_colors;

/// A value that a node can have after the phase.
#[derive(Debug, PartialEq)]
pub(crate) struct Outcome {
    pub(crate) node: Rand4DeltaNode,
    /// Whether it took a color that no node had. By symmetry those colors are equally likely, so
    /// the lowest of them stands for all.
    pub(crate) fresh: bool,
}

/// One node's outcomes, and their chances for each set of neighbors that it misses.
#[derive(Debug, Default)]
pub(crate) struct Moves {
    pub(crate) outcomes: Vec<Outcome>,
    /// The different distributions over the outcomes.
    pub(crate) responses: Vec<Vec<f64>>,
    /// The response when it misses the neighbors in a bit set, by their place among its neighbors.
    pub(crate) response_to_missed: Vec<usize>,
}

impl Moves {
    /// The first draw of the node `id`.
    pub(crate) fn on_waking(protocol: &Rand4Delta, id: NodeId) -> Self {
        Self::settling(protocol, 0, [protocol.wake(Start::new(id))])
    }

    /// One phase of the node `id`, in a network whose colors are those below `colors_in_use`.
    pub(crate) fn in_phase(
        protocol: &Rand4Delta,
        graph: &Graph,
        network: &[Rand4DeltaNode],
        colors_in_use: u32,
        id: NodeId,
    ) -> Self {
        let neighbors = graph.neighbors(id);
        let after_missing = |missed: usize| {
            let mut node = network[id.index()].clone();
            for (place, &from) in neighbors.iter().enumerate() {
                let streams = protocol.streams(&network[from.index()]);
                if let (0, Some(message)) = (missed >> place & 1, streams.get(Rate::Slow)) {
                    let _ = protocol.receive(&mut node, from, message);
                }
            }
            if let Some(phase) = protocol.deadline(&node) {
                protocol.advance(&mut node, phase);
            }
            node
        };
        let nodes = (0..1 << neighbors.len()).map(after_missing);
        Self::settling(protocol, colors_in_use, nodes)
    }

    /// Answers the picks of each of `nodes` in every way.
    fn settling(
        protocol: &Rand4Delta,
        colors_in_use: u32,
        nodes: impl IntoIterator<Item = Rand4DeltaNode>,
    ) -> Self {
        let mut moves = Self::default();
        let responses: Vec<Vec<f64>> = nodes
            .into_iter()
            .map(|node| moves.response_of(protocol, colors_in_use, node))
            .collect();
        for mut response in responses {
            response.resize(moves.outcomes.len(), 0.0);
            let place = intern(&mut moves.responses, response);
            moves.response_to_missed.push(place);
        }
        moves
    }

    fn response_of(
        &mut self,
        protocol: &Rand4Delta,
        colors_in_use: u32,
        node: Rand4DeltaNode,
    ) -> Vec<f64> {
        let mut response = Vec::new();
        let mut unsettled = vec![(node, 1.0)];
        while let Some((mut node, chance)) = unsettled.pop() {
            if let Some(options) = protocol.pending_pick(&node) {
                unsettled.extend((0..options).map(|index| {
                    let mut picked = node.clone();
                    protocol.pick(&mut picked, index);
                    (picked, chance / f64::from(options))
                }));
                continue;
            }
            let new_colors =
                number_colors(protocol, std::slice::from_mut(&mut node), colors_in_use);
            assert!(new_colors <= 1, "a node draws one color a phase");
            let fresh = new_colors == 1;
            let outcome = intern(&mut self.outcomes, Outcome { node, fresh });
            response.resize(self.outcomes.len(), 0.0);
            response[outcome] += chance;
        }
        response
    }
}

/// The place of `item` in `list`, which gains it if it is new.
fn intern<T: PartialEq>(list: &mut Vec<T>, item: T) -> usize {
    let known = list.iter().position(|known| *known == item);
    known.unwrap_or_else(|| {
        list.push(item);
        list.len() - 1
    })
}
