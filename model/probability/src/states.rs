//! Every state that the network can be in between two phases, up to a renaming of the colors.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use sinrcolor_properties::{Graph, conflicts};
use sinrcolor_protocol::{Color, NodeId, Protocol, Rand4Delta, Rand4DeltaNode};

use crate::lumping::number_colors;
use crate::moves::Moves;
use crate::phase::Phase;

#[derive(Debug)]
pub(crate) struct StateSpace {
    pub(crate) palette: u32,
    pub(crate) states: Vec<State>,
    /// The chance of each state after the first draw.
    pub(crate) first_draw: Vec<f64>,
}

#[derive(Debug)]
pub(crate) struct State {
    pub(crate) colors: Vec<Option<Color>>,
    /// The nodes that share their color with a neighbor, as a bit set.
    conflicted: u32,
    pub(crate) phase: Phase,
}

impl State {
    pub(crate) fn is_invalid(&self) -> bool {
        self.conflicted != 0 || self.colors.contains(&None)
    }

    pub(crate) fn has_conflict_at(&self, node: NodeId) -> bool {
        self.conflicted >> node.0 & 1 == 1
    }
}

impl StateSpace {
    pub(crate) fn explore(graph: &Graph) -> Self {
        // Only what is heard in a phase matters, not when, so one slot stands for all κ0.
        let protocol = &Rand4Delta::new(graph.max_degree(), 1);
        let palette = protocol.promise().palette;
        assert_eq!(protocol.symmetry().colors, 0..palette, "lumping needs it");

        let mut found = Numbering::default();
        let waking = graph.nodes().map(|id| Moves::on_waking(protocol, id));
        let first = Phase::new(protocol, 0, waking.collect(), |network| {
            found.number(protocol, network)
        });

        let mut states = Vec::new();
        while let Some((network, &colors_in_use)) = found.networks.get_index(states.len()) {
            let network = network.clone();
            let moves = graph
                .nodes()
                .map(|id| Moves::in_phase(protocol, graph, &network, colors_in_use, id));
            let colors: Vec<_> = network
                .iter()
                .map(|node| protocol.status(node).color)
                .collect();
            states.push(State {
                conflicted: conflicts(graph, &colors)
                    .iter()
                    .fold(0, |set, (a, b)| set | 1 << a.0 | 1 << b.0),
                colors,
                phase: Phase::new(protocol, colors_in_use, moves.collect(), |network| {
                    found.number(protocol, network)
                }),
            });
        }
        let draws = first.moves.iter().map(|node| &node.responses[0]);
        Self {
            palette,
            first_draw: first.distribution(draws, states.len()),
            states,
        }
    }

    /// 1 for each state that passes `test`, and 0 for the others.
    pub(crate) fn indicator(&self, test: impl Fn(&State) -> bool) -> Vec<f64> {
        let of_state = |state| f64::from(u8::from(test(state)));
        self.states.iter().map(of_state).collect()
    }
}

/// The states found so far, each with its colors numbered in the order of their appearance.
#[derive(Default)]
struct Numbering {
    /// Each with the number of colors in use.
    networks: IndexMap<Vec<Rand4DeltaNode>, u32, FxBuildHasher>,
    renamed: Vec<Rand4DeltaNode>,
}

impl Numbering {
    fn number(&mut self, protocol: &Rand4Delta, network: &[Rand4DeltaNode]) -> u32 {
        network.clone_into(&mut self.renamed);
        let colors = number_colors(protocol, &mut self.renamed, 0);
        let known = self.networks.get_index_of(&self.renamed);
        known.unwrap_or_else(|| self.networks.insert_full(self.renamed.clone(), colors).0) as u32
    }
}
