//! What a map shows: a run, a frame or a collection plan.

use std::collections::BTreeSet;

use serde::Serialize;
use sinrcolor_protocol::{NodeId, Role, Slots};
use sinrcolor_radio::{Motion, Network};
use sinrcolor_schedule::collection::{Judgement, NodeFigures, Plan};
use sinrcolor_schedule::{Frame, Reception, Verdict};

use crate::history::{Appearance, History};

/// A number for each node of a plan, or at the end of a run.
#[derive(Serialize)]
pub struct Measure<'a> {
    pub caption: &'a str,
    pub values: &'a [Option<f64>],
}

#[derive(Clone, Copy)]
pub enum Subject<'a> {
    Run {
        history: &'a History,
        end: Slots,
        /// Whether neighbors must differ in color.
        has_conflicts: bool,
        /// The directed links of a broadcast that never delivered, or the first of them.
        unheard: &'a [(NodeId, NodeId)],
        /// How many there are in all.
        links_unheard: usize,
        /// If the nodes move. The network that goes with it is then the last.
        motion: Option<&'a Motion>,
    },
    Frame {
        frame: &'a Frame,
        verdict: &'a Verdict,
    },
    Plan {
        plan: &'a Plan,
        judgement: &'a Judgement,
    },
}

impl Subject<'_> {
    pub(crate) fn noun(&self) -> &'static str {
        match self {
            Self::Run { .. } => "color",
            Self::Frame { .. } => "slot",
            Self::Plan { .. } => "hop count",
        }
    }

    pub(crate) fn fault_noun(&self) -> &'static str {
        match self {
            Self::Run { unheard: [], .. } => "conflict",
            Self::Run { .. } => "link that never delivered",
            Self::Frame { .. } | Self::Plan { .. } => "failing link",
        }
    }

    pub(crate) fn final_appearances(&self) -> Vec<Appearance> {
        match self {
            Self::Run { history, .. } => history.final_appearances(),
            Self::Frame { frame, .. } => frame
                .slots()
                .iter()
                .copied()
                .map(Appearance::labeled)
                .collect(),
            Self::Plan { judgement, .. } => judgement.nodes.iter().map(in_a_plan).collect(),
        }
    }

    /// The links to mark at the end.
    pub(crate) fn faults(
        &self,
        network: &Network,
        appearances: &[Appearance],
    ) -> Vec<(NodeId, NodeId)> {
        let clashes =
            |(a, b): &(NodeId, NodeId)| appearances[a.index()].clashes_with(appearances[b.index()]);
        match self {
            Self::Run {
                has_conflicts: false,
                unheard,
                ..
            } => unheard.to_vec(),
            Self::Run { .. } => network.graph().links().filter(clashes).collect(),
            Self::Frame { verdict, .. } => ends(&verdict.failures),
            Self::Plan { judgement, .. } => {
                let cells = judgement.failures.iter().map(|failure| failure.cell);
                Vec::from_iter(BTreeSet::from_iter(cells.map(|cell| (cell.from, cell.to))))
            }
        }
    }

    /// For the reader, if those are not all.
    pub(crate) fn note_on_faults(&self) -> Option<&'static str> {
        let is_cut = match *self {
            Self::Run {
                unheard,
                links_unheard,
                ..
            } => unheard.len() < links_unheard,
            Self::Frame { verdict, .. } => (verdict.failures.len() as u64) < verdict.failing_links,
            Self::Plan { .. } => false,
        };
        is_cut.then_some("More links fail than are drawn and counted here.")
    }

    pub(crate) fn weakest_links(&self) -> Vec<(NodeId, NodeId)> {
        match self {
            Self::Frame { verdict, .. } => ends(&verdict.weakest),
            _ => Vec::new(),
        }
    }

    /// From each node of a plan to its parent.
    pub(crate) fn tree_links(&self) -> Vec<(NodeId, NodeId)> {
        let Self::Plan { judgement, .. } = self else {
            return Vec::new();
        };
        let nodes = (0..).map(NodeId).zip(&judgement.nodes);
        nodes
            .filter_map(|(node, own)| Some((node, own.parent?)))
            .collect()
    }
}

/// A sink looks like a leader.
fn in_a_plan(node: &NodeFigures) -> Appearance {
    let mut shown = Appearance::labeled(node.hops);
    if node.hops == Some(0) {
        shown.role = Role::Leader;
    }
    shown
}

fn ends(links: &[Reception]) -> Vec<(NodeId, NodeId)> {
    links.iter().map(|link| (link.from, link.to)).collect()
}
