//! The properties kept up to date through a run, at a cost that follows the changes.

use std::any::Any;
use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};

use sinrcolor_protocol::{Goal, NodeId, Slots, Status};

use crate::condition::Scope;
use crate::erased::AnyProtocol;
use crate::load::Load;
use crate::statement::{Asked, Statement};
use crate::{Graph, LinkChange, NodeState, Property, Rules, Scene};

/// A property that failed, with when and where.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Violation {
    /// The property.
    pub property: Property,
    /// The slot in which it was first seen to fail for these nodes.
    pub slot: Slots,
    /// The nodes at fault, in rising order.
    pub nodes: Vec<NodeId>,
}

/// Watches a run.
///
/// A driver reports each change with [`update`](Self::update), and calls [`judge`](Self::judge)
/// once all the changes of one instant are in. A change costs the node's degree for a condition
/// on links, its square for one on neighborhoods, and all nodes for one on the network.
#[derive(Clone, Debug)]
pub struct Watch<'a> {
    /// A copy of its own once a link has changed.
    graph: Cow<'a, Graph>,
    rules: Rules,
    protocol: AnyProtocol<'a>,
    watched: Vec<Watched>,
    statuses: Vec<Option<Status>>,
    /// Empty unless a property reads them.
    states: Vec<Option<NodeState>>,
    loads: Vec<Load>,
    has_result: Vec<bool>,
    /// Empty until a node crashes.
    down: Vec<bool>,
    changed: Vec<NodeId>,
    /// The centers of the regions whose load has risen since the last judgment.
    busier: NodeSet,
    tally: Tally,
    was_settled: bool,
    valid_since: Option<Slots>,
    max_active: u32,
    max_probability_sum: f64,
    violations: Vec<Violation>,
    reported: BTreeSet<(Property, Vec<NodeId>)>,
}

#[derive(Clone, Debug)]
struct Watched {
    property: Property,
    statement: Statement,
    /// The nodes that changed while it was not asked, which only conditions on neighborhoods can be.
    unjudged: NodeSet,
    /// For a goal, where its condition now fails, with the nodes at fault.
    unmet: BTreeMap<NodeId, Vec<NodeId>>,
    violations_kept: usize,
}

/// Adds a node in constant time, and lists its nodes in time that follows their number.
#[derive(Clone, Debug, Default)]
struct NodeSet {
    nodes: Vec<NodeId>,
    is_listed: Vec<bool>,
}

impl NodeSet {
    #[inline]
    fn insert(&mut self, node: NodeId) {
        if self.is_listed.len() <= node.index() {
            self.is_listed.resize(node.index() + 1, false);
        }
        if !std::mem::replace(&mut self.is_listed[node.index()], true) {
            self.nodes.push(node);
        }
    }

    fn clear(&mut self) {
        for node in self.nodes.drain(..) {
            self.is_listed[node.index()] = false;
        }
    }
}

#[derive(Clone, Debug, Default)]
struct Tally {
    awake: usize,
    down: usize,
    finished: usize,
    with_result: usize,
    about_to_redraw: usize,
    conflicts: usize,
    links_unheard: usize,
}

impl<'a> Watch<'a> {
    /// At most this many violations of each property are kept, so that memory stays bounded.
    pub const KEPT_PER_PROPERTY: usize = 100;

    /// Watches `properties` on a network whose nodes are all asleep.
    pub fn new(graph: &'a Graph, rules: Rules, properties: &[Property]) -> Self {
        let nodes = graph.node_count();
        let links_unheard = if rules.promise.goal == Goal::Broadcast {
            2 * graph.link_count()
        } else {
            0
        };
        let watched = |&property: &Property| Watched {
            property,
            statement: property.statement(),
            unjudged: NodeSet::default(),
            unmet: BTreeMap::new(),
            violations_kept: 0,
        };
        let reads_states = properties.iter().any(|one| one.node_type().is_some());
        Self {
            graph: Cow::Borrowed(graph),
            rules,
            protocol: AnyProtocol::default(),
            watched: (properties.iter())
                .filter(|property| !matches!(property, Property::CanFinish | Property::Contract))
                .map(watched)
                .collect(),
            statuses: vec![None; nodes],
            states: vec![None; if reads_states { nodes } else { 0 }],
            loads: vec![Load::default(); nodes],
            has_result: vec![false; nodes],
            down: Vec::new(),
            changed: Vec::new(),
            busier: NodeSet::default(),
            tally: Tally {
                links_unheard,
                ..Tally::default()
            },
            was_settled: false,
            valid_since: None,
            max_active: 0,
            max_probability_sum: 0.0,
            violations: Vec::new(),
            reported: BTreeSet::new(),
        }
    }

    /// Gives it the protocol, for the properties that [read its constants](crate::NodeView::protocol).
    pub fn set_protocol(&mut self, protocol: &'a (dyn Any + Sync)) {
        self.protocol = AnyProtocol(Some(protocol));
    }

    /// Records that `node` is awake, with this [observed](Status::observe) status. For a node that
    /// was down, that is a reboot, after which `stable` waits for the network to settle again.
    pub fn update(&mut self, node: NodeId, status: Status) {
        if self.is_down(node) {
            self.down[node.index()] = false;
            self.was_settled = false;
            self.tally.down -= 1;
        }
        if self.statuses[node.index()] != Some(status) {
            self.set_status(node, Some(status));
        }
    }

    /// Records that `node` is down, so that the properties speak only of the others.
    pub fn crash(&mut self, node: NodeId) {
        self.tally.down += usize::from(!self.is_down(node));
        self.down.resize(self.graph.node_count(), false);
        self.down[node.index()] = true;
        self.set_status(node, None);
    }

    /// Whether `node` has crashed, and not woken since.
    pub fn is_down(&self, node: NodeId) -> bool {
        self.scene().is_down(node)
    }

    fn set_status(&mut self, node: NodeId, new: Option<Status>) {
        let old = self.statuses[node.index()];
        let claim = |status: Option<Status>| self.scene().claim(&status?);
        let claim_moved = claim(old) != claim(new);
        if claim_moved {
            self.tally.conflicts -= self.scene().rivals(node).count();
        }
        self.statuses[node.index()] = new;
        if claim_moved {
            self.tally.conflicts += self.scene().rivals(node).count();
        }

        let before = old.unwrap_or_default();
        let status = new.unwrap_or_default();
        recount(&mut self.tally.awake, old.is_some(), new.is_some());
        recount(&mut self.tally.finished, before.finished, status.finished);
        recount(
            &mut self.tally.about_to_redraw,
            before.conflict_pending,
            status.conflict_pending,
        );
        if claim_moved && self.rules.promise.goal == Goal::IndependentSet {
            for member in Vec::from_iter(self.graph.region(node)) {
                self.refresh_result(member);
            }
        } else {
            self.refresh_result(node);
        }
        self.shift_load(node, &before, &status);
        self.changed.push(node);
    }

    /// Records that these `changes` have made `graph`. `stable` then waits for the network to settle again.
    #[doc(hidden)]
    pub fn change_links(&mut self, graph: Graph, changes: &[LinkChange]) {
        self.graph = Cow::Owned(graph);
        self.was_settled = false;
        for &LinkChange { ends, appears } in changes {
            let (a, b) = ends;
            let claim = |node: NodeId| self.scene().claim(self.scene().status(node)?);
            let are_rivals = claim(a).is_some() && claim(a) == claim(b);
            recount(
                &mut self.tally.conflicts,
                are_rivals && !appears,
                are_rivals && appears,
            );
            for (node, other) in [(a, b), (b, a)] {
                let theirs = self.scene().status(other).map(Load::of).unwrap_or_default();
                let load = &mut self.loads[node.index()];
                *load = match appears {
                    true => load.plus(theirs),
                    false => load.minus(theirs),
                };
                self.busier.insert(node);
                self.refresh_result(node);
                self.changed.push(node);
            }
        }
    }

    /// Stops watching the invariants that do not [outlast a change of links](Property::outlasts_link_changes).
    #[doc(hidden)]
    pub fn forget_invariants_of_links(&mut self) {
        (self.watched).retain(|watched| watched.property.outlasts_link_changes());
    }

    /// The links as they are now.
    #[doc(hidden)]
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// Records an awake node's own state. If a watched property [reads
    /// it](Property::node_type), a driver must report it when the node wakes and at each change.
    pub fn update_state(&mut self, node: NodeId, state: NodeState) {
        if let Some(known) = self.states.get_mut(node.index()) {
            *known = Some(state);
            self.changed.push(node);
        }
    }

    /// Records that this many directed links have delivered their first message, which is what
    /// the goal of a broadcast counts, or need not since one of their ends is down.
    #[doc(hidden)]
    pub fn links_first_heard(&mut self, links: usize) {
        self.tally.links_unheard = self.tally.links_unheard.saturating_sub(links);
    }

    /// Records that this many directed links must deliver after all, since a node has rebooted.
    #[doc(hidden)]
    pub fn links_restored(&mut self, links: usize) {
        self.tally.links_unheard += links;
    }

    /// Whether `stable` is being asked: the result has been valid, with no conflict pending.
    #[doc(hidden)]
    pub fn was_settled(&self) -> bool {
        self.was_settled
    }

    /// For a watch that joins a run after its start.
    #[doc(hidden)]
    pub fn set_was_settled(&mut self, was_settled: bool) {
        self.was_settled = was_settled;
    }

    /// Checks what has changed since the last call, and dates any finding to `slot`.
    pub fn judge(&mut self, slot: Slots) {
        // The order of an instant's updates must not show in the findings.
        self.changed.sort_unstable();
        self.changed.dedup();
        for at in 0..self.watched.len() {
            self.judge_property(at, slot);
        }
        self.changed.clear();
        for center in &self.busier.nodes {
            let load = self.loads[center.index()];
            self.max_active = self.max_active.max(load.active.unsigned_abs());
            self.max_probability_sum =
                (self.max_probability_sum).max(load.probability_sum(&self.rules));
        }
        self.busier.clear();
        self.valid_since = (self.result_is_valid()).then(|| self.valid_since.unwrap_or(slot));
        self.was_settled |= self.promise_is_kept() && self.tally.about_to_redraw == 0;
    }

    /// Checks what can be judged only at the end of a run that was not cut off.
    pub fn conclude(&mut self, slot: Slots) {
        for at in 0..self.watched.len() {
            let Watched {
                statement, unmet, ..
            } = &self.watched[at];
            if statement.is_goal && !(unmet.is_empty() && self.all_are_awake()) {
                let asleep = (self.graph.nodes()).filter(|&node| self.scene().is_asleep(node));
                let nodes: BTreeSet<_> = unmet.values().flatten().copied().chain(asleep).collect();
                self.report(at, slot, nodes.into_iter().collect());
            }
        }
        // Where no color is ever final, the one a node ends the run with counts as such.
        let is_coloring = |watched: &Watched| watched.property == Property::ValidColoring;
        if let Some(at) = self.watched.iter().position(is_coloring)
            && !self.rules.promise.ends
        {
            for node in self.graph.nodes() {
                let later_rivals = self.scene().rivals(node).filter(|&rival| node < rival);
                for rival in later_rivals.collect::<Vec<_>>() {
                    self.report(at, slot, vec![node, rival]);
                }
            }
        }
    }

    /// Whether all nodes that are up are awake and their result is valid, with every watched goal reached.
    pub fn result_is_valid(&self) -> bool {
        self.promise_is_kept() && self.watched.iter().all(|watched| watched.unmet.is_empty())
    }

    /// The slot since which the result has been valid without a break.
    pub fn valid_since(&self) -> Option<Slots> {
        self.valid_since
    }

    /// How many nodes have finished by their own rule.
    pub fn finished_count(&self) -> usize {
        self.tally.finished
    }

    /// Whether a run ends here by itself, with `down` nodes that cannot finish.
    #[doc(hidden)]
    #[inline]
    pub fn run_is_over(&self, down: usize) -> bool {
        self.finished_count() + down == self.graph.node_count()
            || (self.rules.promise.stops_when_valid && self.result_is_valid())
    }

    /// How many directed links have yet to deliver, for a broadcast. Otherwise 0.
    pub fn links_unheard(&self) -> usize {
        self.tally.links_unheard
    }

    /// The most active nodes seen in one region.
    pub fn max_active(&self) -> u32 {
        self.max_active
    }

    /// The largest sum of sending probabilities seen in one region.
    pub fn max_probability_sum(&self) -> f64 {
        self.max_probability_sum
    }

    /// The violations so far, in order of time.
    pub fn violations(&self) -> &[Violation] {
        &self.violations
    }

    /// Every node's status: `None` while it sleeps or is down.
    pub fn statuses(&self) -> &[Option<Status>] {
        &self.statuses
    }

    fn scene(&self) -> Scene<'_> {
        let mut scene = Scene::new(&self.graph, &self.rules, &self.statuses);
        scene.protocol = self.protocol;
        scene.loads = &self.loads;
        scene.with_states(&self.states).with_down(&self.down)
    }

    fn all_are_awake(&self) -> bool {
        self.tally.awake + self.tally.down == self.graph.node_count()
    }

    fn promise_is_kept(&self) -> bool {
        self.tally.with_result == self.graph.node_count()
            && self.tally.conflicts == 0
            && self.tally.links_unheard == 0
    }

    fn refresh_result(&mut self, node: NodeId) {
        let has_result = self.scene().has_result(node);
        let had_result = std::mem::replace(&mut self.has_result[node.index()], has_result);
        recount(&mut self.tally.with_result, had_result, has_result);
    }

    fn shift_load(&mut self, node: NodeId, before: &Status, after: &Status) {
        let shift = Load::of(after).minus(Load::of(before));
        // A follower that changes groups can lower the bound that the instance gives.
        let regrouped = before.leader.is_some()
            && (before.leader, before.input_color) != (after.leader, after.input_color);
        if shift == Load::default() && !regrouped {
            return;
        }
        let busier = regrouped || shift.active > 0 || shift.probability_sum(&self.rules) > 0.0;
        for center in self.graph.region(node) {
            self.loads[center.index()] = self.loads[center.index()].plus(shift);
            if busier {
                self.busier.insert(center);
            }
        }
    }

    fn judge_property(&mut self, at: usize, slot: Slots) {
        let statement = self.watched[at].statement;
        // Spares the walk over the neighbors, which takes a tenth of a large run.
        let colors_differ = self.rules.promise.goal == Goal::Coloring && self.tally.conflicts == 0;
        if colors_differ && self.watched[at].property == Property::ValidColoring {
            return;
        }
        let is_asked = match statement.asked {
            Asked::Always => true,
            Asked::AllAwakeFinished => self.tally.finished == self.tally.awake,
            Asked::InvalidAfterSettling => self.was_settled && !self.promise_is_kept(),
        };
        if !is_asked {
            let unjudged = &mut self.watched[at].unjudged;
            self.changed.iter().for_each(|&node| unjudged.insert(node));
            return;
        }
        let centers = self.centers_to_ask(at);
        let scene = self.scene();
        let ask = |&center: &NodeId| Some((center, scene.violation_at(&statement, center)?));
        let mut found: Vec<(NodeId, Vec<NodeId>)> = centers.iter().filter_map(ask).collect();
        if statement.is_goal {
            let centers = centers.into_owned();
            let unmet = &mut self.watched[at].unmet;
            centers.iter().for_each(|center| drop(unmet.remove(center)));
            unmet.extend(found);
        } else {
            found.sort_unstable();
            for (_, nodes) in found {
                self.report(at, slot, nodes);
            }
        }
        self.watched[at].unjudged.clear();
    }

    /// The nodes at which a property's answer may have changed since it was last asked.
    fn centers_to_ask(&self, at: usize) -> Cow<'_, [NodeId]> {
        let Watched {
            statement,
            unjudged,
            unmet,
            ..
        } = &self.watched[at];
        match statement.condition.scope() {
            Scope::Load => Cow::Borrowed(&self.busier.nodes),
            Scope::Network if self.changed.is_empty() => Cow::Borrowed(&[]),
            Scope::Network => Cow::Borrowed(&[NodeId(0)]),
            Scope::Node => Cow::Borrowed(&self.changed),
            // A link that breaks is found from the end that changed. One that mends concerns both.
            Scope::Link if !statement.is_goal => Cow::Borrowed(&self.changed),
            _ if unjudged.nodes.len() > self.graph.node_count() / 2 => self.graph.nodes().collect(),
            Scope::Link | Scope::Neighborhood => {
                let changed = self.changed.iter().chain(&unjudged.nodes);
                let mut centers: Vec<_> = changed.flat_map(|&v| self.graph.region(v)).collect();
                centers.sort_unstable();
                centers.dedup();
                if statement.condition.scope() == Scope::Link {
                    // A link that was broken still is, unless one of its ends has changed.
                    let has_changed = |node: &NodeId| self.changed.binary_search(node).is_ok();
                    centers.retain(|center| {
                        unmet
                            .get(center)
                            .is_none_or(|ends| ends.iter().any(has_changed))
                    });
                }
                Cow::Owned(centers)
            }
        }
    }

    fn report(&mut self, at: usize, slot: Slots, nodes: Vec<NodeId>) {
        let Watched {
            property,
            ref mut violations_kept,
            ..
        } = self.watched[at];
        if *violations_kept < Self::KEPT_PER_PROPERTY
            && self.reported.insert((property, nodes.clone()))
        {
            *violations_kept += 1;
            self.violations.push(Violation {
                property,
                slot,
                nodes,
            });
        }
    }
}

fn recount(count: &mut usize, was: bool, is: bool) {
    *count = *count + usize::from(is) - usize::from(was);
}
