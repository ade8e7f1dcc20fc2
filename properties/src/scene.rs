//! One instant of a network, as an observer sees it.

use std::any::Any;

use sinrcolor_protocol::{Goal, NodeId, Role, Status};

use crate::erased::AnyProtocol;
use crate::load::Load;
use crate::{Graph, NodeState, Rules};

/// The status of every node at one instant, with no pick pending.
#[derive(Clone, Copy, Debug)]
pub struct Scene<'a> {
    pub(crate) graph: &'a Graph,
    pub(crate) rules: &'a Rules,
    pub(crate) protocol: AnyProtocol<'a>,
    pub(crate) statuses: &'a [Option<Status>],
    /// Empty unless a property reads them.
    pub(crate) states: &'a [Option<NodeState>],
    /// By region. Empty unless a watch keeps them.
    pub(crate) loads: &'a [Load],
    pub(crate) breaches: &'a [NodeId],
    /// Empty unless a node has crashed.
    down: &'a [bool],
    pub(crate) was_settled: bool,
}

impl<'a> Scene<'a> {
    /// `statuses` has one entry for each node of the graph: `None` while it sleeps or is down.
    pub fn new(graph: &'a Graph, rules: &'a Rules, statuses: &'a [Option<Status>]) -> Self {
        Self {
            graph,
            rules,
            protocol: AnyProtocol::default(),
            statuses,
            states: &[],
            loads: &[],
            breaches: &[],
            down: &[],
            was_settled: false,
        }
    }

    /// Says whether an earlier instant of the run [was settled](Self::is_settled), which is all
    /// the history that `stable` needs.
    #[must_use]
    pub fn after_settling(mut self, was_settled: bool) -> Self {
        self.was_settled = was_settled;
        self
    }

    /// Adds each awake node's own state, for the properties that [read it](crate::Property::node_type).
    #[must_use]
    pub fn with_states(mut self, states: &'a [Option<NodeState>]) -> Self {
        self.states = states;
        self
    }

    /// Adds the protocol, for the properties that [read its constants](crate::NodeView::protocol).
    #[must_use]
    pub fn with_protocol(mut self, protocol: &'a (dyn Any + Sync)) -> Self {
        self.protocol = AnyProtocol(Some(protocol));
        self
    }

    /// Adds the nodes that have broken the contract, for [`Property::Contract`](crate::Property::Contract).
    #[must_use]
    pub fn with_breaches(mut self, nodes: &'a [NodeId]) -> Self {
        self.breaches = nodes;
        self
    }

    /// Says of each node whether it has crashed. No property or goal asks anything of such a node.
    #[must_use]
    pub fn with_down(mut self, down: &'a [bool]) -> Self {
        self.down = down;
        self
    }

    pub(crate) fn all_awake_have_finished(&self) -> bool {
        self.statuses.iter().flatten().all(|node| node.finished)
    }

    /// Whether all nodes that are up are awake and their result is valid, finished or not.
    ///
    /// A broadcast leaves no result in the nodes, so only a [`Watch`](crate::Watch) can judge it.
    pub fn result_is_valid(&self) -> bool {
        self.graph
            .nodes()
            .all(|node| self.has_result(node) && self.rivals(node).next().is_none())
    }

    /// The goal of `can-finish`: a valid result, with every node finished if the protocol ends.
    pub fn is_goal(&self) -> bool {
        let finished = |status: &Status| status.finished || !self.rules.promise.ends;
        self.statuses.iter().flatten().all(finished) && self.result_is_valid()
    }

    /// The premise of `stable`: a valid result, and no node about to redraw. A node counts as such
    /// from the instant at which it hears the conflict, which may be in the middle of its slot.
    pub fn is_settled(&self) -> bool {
        !self
            .statuses
            .iter()
            .flatten()
            .any(|status| status.conflict_pending)
            && self.result_is_valid()
    }

    #[inline]
    pub(crate) fn status(&self, node: NodeId) -> Option<&'a Status> {
        self.statuses[node.index()].as_ref()
    }

    #[inline]
    pub(crate) fn is_down(&self, node: NodeId) -> bool {
        self.down.get(node.index()) == Some(&true)
    }

    pub(crate) fn is_asleep(&self, node: NodeId) -> bool {
        self.status(node).is_none() && !self.is_down(node)
    }

    /// Whether the node is awake and has its own part of the result, or is down and owes none.
    pub(crate) fn has_result(&self, node: NodeId) -> bool {
        self.status(node)
            .map_or(self.is_down(node), |status| match self.rules.promise.goal {
                Goal::Coloring => status
                    .color
                    .is_some_and(|color| color.0 < self.rules.promise.palette),
                Goal::IndependentSet => {
                    matches!(status.role, Role::Leader | Role::Follower) && self.is_dominated(node)
                }
                _ => true,
            })
    }

    pub(crate) fn is_dominated(&self, node: NodeId) -> bool {
        self.graph.region(node).any(|other| {
            self.status(other)
                .is_some_and(|status| status.role == Role::Leader)
        })
    }

    /// What a node holds that no neighbor may hold too: its color, or the lead.
    #[inline]
    pub(crate) fn claim(&self, status: &Status) -> Option<u32> {
        match self.rules.promise.goal {
            Goal::IndependentSet => (status.role == Role::Leader).then_some(0),
            Goal::Custom => None,
            _ => status.color.map(|color| color.0),
        }
    }

    /// The neighbors that hold the same claim as `node`.
    pub(crate) fn rivals(&self, node: NodeId) -> impl Iterator<Item = NodeId> + use<'a> {
        let scene = *self;
        let claim = self.status(node).and_then(|status| self.claim(status));
        claim.into_iter().flat_map(move |claim| {
            let is_rival = move |&other: &NodeId| {
                (scene.status(other)).is_some_and(|status| scene.claim(status) == Some(claim))
            };
            scene.graph.neighbors(node).iter().copied().filter(is_rival)
        })
    }
}
