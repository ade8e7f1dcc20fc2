//! What a map shows: a run or a frame.

use sinrcolor_protocol::{NodeId, Slots};
use sinrcolor_radio::Network;
use sinrcolor_schedule::{Frame, Reception, Verdict};

use crate::history::{Appearance, History};

#[derive(Clone, Copy)]
pub enum Subject<'a> {
    Run {
        history: &'a History,
        end: Slots,
        /// Whether neighbors must differ in color.
        has_conflicts: bool,
    },
    Frame {
        frame: &'a Frame,
        verdict: &'a Verdict,
    },
}

impl Subject<'_> {
    pub(crate) fn noun(&self) -> &'static str {
        match self {
            Self::Run { .. } => "color",
            Self::Frame { .. } => "slot",
        }
    }

    pub(crate) fn fault_noun(&self) -> &'static str {
        match self {
            Self::Run { .. } => "conflict",
            Self::Frame { .. } => "failing link",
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
            Self::Run { has_conflicts, .. } if !has_conflicts => Vec::new(),
            Self::Run { .. } => network.graph().links().filter(clashes).collect(),
            Self::Frame { verdict, .. } => ends(&verdict.failures),
        }
    }

    pub(crate) fn weakest_links(&self) -> Vec<(NodeId, NodeId)> {
        match self {
            Self::Run { .. } => Vec::new(),
            Self::Frame { verdict, .. } => ends(&verdict.weakest),
        }
    }
}

fn ends(links: &[Reception]) -> Vec<(NodeId, NodeId)> {
    links.iter().map(|link| (link.from, link.to)).collect()
}
