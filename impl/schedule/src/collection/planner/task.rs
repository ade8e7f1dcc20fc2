//! What stays the same throughout the search for a plan.

use sinrcolor_protocol::NodeId;

use super::links::Links;
use crate::collection::{Collection, StoredPlan, lower_bound};
use crate::progress::TryProgress;

/// The share of the misses that a node may have, which each link on its way may cause at first.
const RISK_PER_LINK: f64 = 0.3;
/// The share falls in a tree that is deeper than this, and with more nodes than this, since fewer
/// frames can then be replayed.
const MANY_HOPS: f64 = 7.0;
const MANY_NODES: f64 = 300.0;

pub(super) struct Task<'a> {
    pub(super) problem: Collection<'a>,
    pub(super) links: Links<'a>,
    pub(super) channels: u32,
    pub(super) lower_bound: u64,
    /// The estimated chance with which a link may leave a packet behind.
    pub(super) risk: f64,
    /// The plan to change as little as possible.
    pub(super) stored: Option<&'a StoredPlan>,
    /// By node, its parent there, if it can still reach it.
    pub(super) stored_parents: Vec<Option<NodeId>>,
    pub(super) progress: TryProgress<'a>,
}

impl<'a> Task<'a> {
    pub(super) fn new(
        problem: Collection<'a>,
        channels: u32,
        stored: Option<&'a StoredPlan>,
        progress: TryProgress<'a>,
    ) -> Self {
        let links = Links::new(problem);
        let nodes = links.node_count();
        let mut stored_parents = stored.map_or(vec![None; nodes], |it| it.plan.parents(nodes));
        for (node, parent) in (0..).map(NodeId).zip(&mut stored_parents) {
            parent.take_if(|&mut parent| links.from(node).iter().all(|link| link.to != parent));
        }
        let reliability = problem.requirement.reliability.unwrap_or(0.0);
        let depth = problem
            .least_hops()
            .into_iter()
            .flatten()
            .max()
            .unwrap_or(0);
        let size = f64::max(f64::from(depth) / MANY_HOPS, nodes as f64 / MANY_NODES);
        let share = RISK_PER_LINK / size.max(1.0);
        Self {
            problem,
            links,
            channels,
            lower_bound: lower_bound(problem),
            risk: share * (1.0 - reliability),
            stored,
            stored_parents,
            progress,
        }
    }
}
