//! The built-in properties, each written once.

use std::collections::BTreeMap;

use sinrcolor_protocol::{Color, NodeId, Role, Status};

use crate::condition::{AnyCondition, Scope};
use crate::load::Load;
use crate::statement::{Asked, Statement};
use crate::{Condition, Neighborhood, Scene};

/// A condition that reads only statuses.
type OnStatus = Condition<()>;

pub(crate) const VALID_COLORING: Statement = Statement::new(
    "valid-coloring",
    "two neighbors hold the same final color",
    &OnStatus::Link(|a, b| {
        final_color(a.status).is_none() || final_color(a.status) != final_color(b.status)
    }),
)
.concerning(|status| status.color_is_final)
.vacuous_unless(|around| some_link(around, |a, b| final_color(a).and(final_color(b)).is_some()));

pub(crate) const PALETTE: Statement = Statement::new(
    "palette",
    "a node has no color within the palette",
    &OnStatus::Node(|node| {
        let is_within = |color: Color| color.0 < node.rules.promise.palette;
        node.status.color.is_none_or(is_within) && !node.status.out_of_colors
    }),
)
.vacuous_unless(|around| around.center.status.color.is_some());

pub(crate) const INDEPENDENT: Statement = Statement::new(
    "independent",
    "two neighbors have both won the same election",
    &OnStatus::Link(|a, b| {
        let both_lead = a.status.role == Role::Leader && b.status.role == Role::Leader;
        !(both_lead || (a.status.announcing && b.status.announcing))
    }),
)
.concerning(has_won)
.vacuous_unless(|around| some_link(around, |a, _| has_won(a)));

pub(crate) const MAXIMAL: Statement = Statement::new(
    "maximal",
    "a node is neither a leader nor next to one",
    &OnStatus::Neighborhood(|around| {
        let node = around.center.id;
        let is_dominated = around.scene.is_dominated(node);
        is_dominated.then_some(()).ok_or_else(|| vec![node])
    }),
)
.only_when(Asked::AllAwakeFinished)
.vacuous_unless(|around| around.scene.all_awake_have_finished());

pub(crate) const ONE_INTERVAL: Statement = Statement::new(
    "one-interval",
    "two neighbors with one leader are active together",
    &OnStatus::Link(|a, b| {
        !(share_a_leader(a.status, b.status) && a.status.active && b.status.active)
    }),
)
.concerning(|status| status.active)
.resting_on_a_third_node()
.vacuous_unless(|around| some_link(around, |a, b| a.active && share_a_leader(a, b)));

pub(crate) const ACTIVE_BOUND: Statement = Statement::new(
    "active-bound",
    "too many nodes are active in one region",
    &LoadLimit {
        is_exceeded: |scene, center, load| {
            let active = load.active.unsigned_abs();
            active > scene.rules.k || (active > 1 && active > scheduled_at_most(scene, center))
        },
        is_at_fault: |status| status.active,
    },
)
.vacuous_unless(|around| around.center.status.active);

pub(crate) const PROBABILITY_SUM: Statement = Statement::new(
    "probability-sum",
    "the sending probabilities in one region add up to more than 1",
    &LoadLimit {
        is_exceeded: |scene, _, load| load.probability_sum(scene.rules) > 1.0 + ROUNDING,
        is_at_fault: is_sending,
    },
)
.vacuous_unless(|around| is_sending(around.center.status));

/// Lets a sum that is exactly 1 on paper pass after rounding.
const ROUNDING: f64 = 1e-12;

pub(crate) const STABLE: Statement = Statement::new(
    "stable",
    "a settled coloring became invalid",
    &OnStatus::Neighborhood(|around| {
        let node = around.center.id;
        if !around.scene.has_result(node) {
            return Err(vec![node]);
        }
        let rival = around.scene.rivals(node).next();
        rival.map_or(Ok(()), |rival| Err(vec![node, rival]))
    }),
)
.only_when(Asked::InvalidAfterSettling)
.vacuous_unless(|around| around.scene.is_settled());

pub(crate) const CAN_FINISH: Statement = Statement::new(
    "can-finish",
    "the goal can no longer be reached",
    &OnStatus::Network(|network| network.scene.is_goal().then_some(()).ok_or_else(Vec::new)),
)
.into_goal();

pub(crate) const CONTRACT: Statement = Statement::new(
    "contract",
    "the protocol breaks what it owes its drivers",
    &OnStatus::Network(|network| match network.scene.breaches {
        [] => Ok(()),
        nodes => Err(nodes.to_vec()),
    }),
);

/// A limit on the load around each node, asleep or not.
struct LoadLimit {
    is_exceeded: fn(&Scene<'_>, NodeId, Load) -> bool,
    is_at_fault: fn(&Status) -> bool,
}

impl AnyCondition for LoadLimit {
    fn scope(&self) -> Scope {
        Scope::Load
    }

    fn violation_at(&self, scene: &Scene<'_>, center: NodeId) -> Option<Vec<NodeId>> {
        let region = scene.graph.region(center);
        let load = scene.loads.get(center.index()).copied().unwrap_or_else(|| {
            let awake = region.clone().filter_map(|node| scene.status(node));
            awake.map(Load::of).fold(Load::default(), Load::plus)
        });
        (self.is_exceeded)(scene, center, load).then(|| {
            let is_at_fault = |&node: &NodeId| scene.status(node).is_some_and(self.is_at_fault);
            let mut nodes: Vec<NodeId> = region.filter(is_at_fault).collect();
            nodes.sort_unstable();
            nodes
        })
    }
}

fn some_link(around: Neighborhood<'_>, test: fn(&Status, &Status) -> bool) -> bool {
    (around.neighbors()).any(|other| test(around.center.status, other.status))
}

fn has_won(status: &Status) -> bool {
    status.role == Role::Leader || status.announcing
}

fn share_a_leader(a: &Status, b: &Status) -> bool {
    a.leader.is_some() && a.leader == b.leader
}

fn is_sending(status: &Status) -> bool {
    status.sends_slow || status.sends_fast
}

fn final_color(status: &Status) -> Option<Color> {
    status.color.filter(|_| status.color_is_final)
}

/// The bound that the instance itself gives, where the paper's holds only in the plane: each
/// leader activates the followers of one input color at a time.
fn scheduled_at_most(scene: &Scene<'_>, center: NodeId) -> u32 {
    let mut groups: BTreeMap<NodeId, BTreeMap<Option<Color>, u32>> = BTreeMap::new();
    let region = scene.graph.region(center);
    for status in region.filter_map(|node| scene.status(node)) {
        if let Some(leader) = status.leader {
            let by_color = groups.entry(leader).or_default();
            *by_color.entry(status.input_color).or_default() += 1;
        }
    }
    groups
        .values()
        .filter_map(|by_color| by_color.values().max())
        .sum()
}
