//! The observer's side of a run: the invariants, the counts, and the outcome.

use std::collections::HashSet;

use sinrcolor_properties::{Graph, LinkChange, NodeState, Property, Rules, Violation, Watch};
use sinrcolor_protocol::{Goal, NodeId, Promise, Slots, Status};
use sinrcolor_radio::Time;

use super::Observer;
use super::conflicts::{ConflictMeter, Conflicts};

/// A large broadcast that is cut off early would list nearly all its links.
const MOST_UNHEARD: usize = 100_000;

/// How a run stands.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Outcome {
    /// Whether every node that is up has finished by its own rule, with no crash or reboot to come.
    /// If the protocol promises to run until its result is valid, that counts too.
    pub all_finished: bool,
    /// The slots that have passed.
    pub slots: Slots,
    /// Whether all nodes that are up are awake and their result is valid.
    pub result_valid: bool,
    /// The slot since which the result has been valid without a break.
    pub slots_to_valid: Option<Slots>,
    /// The transmissions that have ended.
    pub transmissions: u64,
    /// The messages decoded, counting each receiver.
    pub receptions: u64,
    /// The most active nodes seen in one region.
    pub max_active: u32,
    /// The largest sum of sending probabilities seen in one region.
    pub max_probability_sum: f64,
    /// For a broadcast, the directed links between nodes that are up that have not delivered. Otherwise 0.
    pub links_unheard: usize,
    /// The first 100,000 of them, each as its sender and its receiver.
    #[doc(hidden)]
    pub unheard: Vec<(NodeId, NodeId)>,
    /// The violations of the watched properties, in order of time.
    pub violations: Vec<Violation>,
    /// Each node's status, or `None` if it still sleeps or is down.
    pub statuses: Vec<Option<Status>>,
    /// The slot in which each node's color or role last changed, or `None` if it never had one.
    pub colored_at: Vec<Option<Slots>>,
    /// The nodes that are down, in rising order.
    pub crashed: Vec<NodeId>,
    /// Each node's part of the transmissions and the receptions.
    pub traffic: Vec<Traffic>,
    /// Only if the nodes move, and have colors.
    pub conflicts: Option<Conflicts>,
}

/// What one node's radio has done in a run, before a crash too.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Traffic {
    /// Its transmissions that have ended.
    pub transmissions: u64,
    /// The messages that it has decoded.
    pub receptions: u64,
}

/// What some nodes did in one instant, gathered where no observer can be called.
#[derive(Default)]
pub(super) struct Changes {
    pub(super) statuses: Vec<(NodeId, Status)>,
    /// Only for properties that read them.
    pub(super) states: Vec<(NodeId, NodeState)>,
    pub(super) picks: Vec<Pick>,
    pub(super) crashes: Vec<NodeId>,
    /// Those told that their last slot was busy. Only for an observer that wants the sends.
    pub(super) busy: Vec<NodeId>,
    pub(super) receptions: u64,
    pub(super) links_first_heard: usize,
}

pub(super) struct Pick {
    pub(super) node: NodeId,
    pub(super) options: u32,
    pub(super) index: u32,
}

impl Changes {
    /// Takes over all of `other`.
    pub(super) fn absorb(&mut self, other: &mut Self) {
        self.statuses.append(&mut other.statuses);
        self.states.append(&mut other.states);
        self.picks.append(&mut other.picks);
        self.crashes.append(&mut other.crashes);
        self.busy.append(&mut other.busy);
        self.receptions += std::mem::take(&mut other.receptions);
        self.links_first_heard += std::mem::take(&mut other.links_first_heard);
    }
}

pub(super) struct RunRecorder<'a> {
    pub(super) watch: Watch<'a>,
    pub(super) transmissions: u64,
    /// The crashes and reboots that the run must wait for.
    pub(super) faults_to_come: usize,
    /// Only if the nodes move.
    conflicts: Option<Box<ConflictMeter>>,
    receptions: u64,
    promise: Promise,
    colored_at: Vec<Option<Slots>>,
    down: usize,
    /// For a broadcast, the nodes that have crashed or rebooted since the links were last counted.
    toggled: Vec<NodeId>,
    /// The nodes that were down at that count.
    uncounted: HashSet<NodeId>,
}

impl<'a> RunRecorder<'a> {
    pub(super) fn new(graph: &'a Graph, rules: Rules, properties: &[Property]) -> Self {
        Self {
            watch: Watch::new(graph, rules, properties),
            transmissions: 0,
            faults_to_come: 0,
            conflicts: None,
            receptions: 0,
            promise: rules.promise,
            colored_at: vec![None; graph.node_count()],
            down: 0,
            toggled: Vec::new(),
            uncounted: HashSet::new(),
        }
    }

    /// Takes the changes of one instant, has the watch judge them, and tells the observer.
    #[inline]
    pub(super) fn record(&mut self, now: Time, changes: &mut Changes, observer: &mut dyn Observer) {
        self.receptions += std::mem::take(&mut changes.receptions);
        if (changes.links_first_heard
            | changes.statuses.len()
            | changes.states.len()
            | changes.picks.len()
            | changes.crashes.len()
            | changes.busy.len())
            != 0
        {
            self.record_changes(now, changes, observer);
        }
    }

    /// The same, even if there are none.
    pub(super) fn record_changes(
        &mut self,
        now: Time,
        changes: &mut Changes,
        observer: &mut dyn Observer,
    ) {
        self.receptions += std::mem::take(&mut changes.receptions);
        let mut woken = Vec::new();
        for &(node, status) in &changes.statuses {
            let before = self.watch.statuses()[node.index()].unwrap_or_else(|| {
                woken.push(node);
                Status::default()
            });
            if (before.color, before.role) != (status.color, status.role) {
                self.colored_at[node.index()] = Some(now.slot);
            }
            if self.down > 0 && self.watch.is_down(node) {
                self.down -= 1;
                self.note_fault(node);
            }
            self.watch.update(node, status);
            if let Some(meter) = &mut self.conflicts {
                meter.update(now.slot, self.watch.graph(), node, status.color);
            }
        }
        changes.crashes.sort_unstable();
        for &node in &changes.crashes {
            self.watch.crash(node);
            if let Some(meter) = &mut self.conflicts {
                meter.crash(now.slot, self.watch.graph(), node);
            }
            self.colored_at[node.index()] = None;
            self.down += 1;
            self.note_fault(node);
        }
        for (node, state) in changes.states.drain(..) {
            self.watch.update_state(node, state);
        }
        self.watch
            .links_first_heard(std::mem::take(&mut changes.links_first_heard));
        self.watch.judge(now.slot);

        changes.busy.sort_unstable();
        for node in changes.busy.drain(..) {
            observer.busy(Time::new(now.slot - 1, now.offset), node);
        }
        woken.sort_unstable();
        for node in woken {
            observer.wake(now, node);
        }
        changes.picks.sort_by_key(|pick| pick.node);
        for pick in changes.picks.drain(..) {
            observer.pick(now.slot, pick.node, pick.options, pick.index);
        }
        changes.statuses.sort_by_key(|&(node, _)| node);
        for (node, status) in changes.statuses.drain(..) {
            observer.status(now.slot, node, &status);
        }
        for node in changes.crashes.drain(..) {
            observer.crash(now, node);
        }
    }

    pub(super) fn measure_conflicts(&mut self) {
        let meter = ConflictMeter::new(self.watch.graph().node_count());
        self.conflicts = Some(Box::new(meter));
    }

    /// An epoch starts in `slot`, in which these `changes` have made `graph`.
    pub(super) fn nodes_moved(
        &mut self,
        slot: Slots,
        graph: &Graph,
        changes: &[LinkChange],
        was_heard: &dyn Fn(NodeId, NodeId) -> bool,
    ) {
        if changes.is_empty() {
            return;
        }
        if let Some(meter) = &mut self.conflicts {
            meter.change_links(slot, changes);
        }
        self.watch.forget_invariants_of_links();
        self.change_links(graph.clone(), changes, was_heard);
        self.watch.judge(slot);
    }

    /// A broadcast owes a delivery to a new link, and none to one that has vanished.
    pub(super) fn change_links(
        &mut self,
        graph: Graph,
        changes: &[LinkChange],
        was_heard: &dyn Fn(NodeId, NodeId) -> bool,
    ) {
        self.watch.change_links(graph, changes);
        if self.promise.goal != Goal::Broadcast {
            return;
        }
        for &LinkChange { ends, appears, .. } in changes {
            let (a, b) = ends;
            if self.uncounted.contains(&a) || self.uncounted.contains(&b) {
                continue;
            }
            let unheard = usize::from(!was_heard(a, b)) + usize::from(!was_heard(b, a));
            match appears {
                true => self.watch.links_restored(2),
                false => self.watch.links_first_heard(unheard),
            }
        }
    }

    fn note_fault(&mut self, node: NodeId) {
        self.faults_to_come = self.faults_to_come.saturating_sub(1);
        (self.toggled).extend((self.promise.goal == Goal::Broadcast).then_some(node));
    }

    #[inline]
    pub(super) fn must_recount_links(&self) -> bool {
        !self.toggled.is_empty()
    }

    /// A broadcast owes nothing to a link with an end that is down. Call this within a slot of a
    /// crash or a reboot, while no thread is delivering. Returns the links whose receiver has
    /// crashed, which must count as unheard from now on.
    #[must_use]
    pub(super) fn recount_links(
        &mut self,
        slot: Slots,
        was_heard: &dyn Fn(NodeId, NodeId) -> bool,
    ) -> Vec<(NodeId, NodeId)> {
        let mut forgotten = Vec::new();
        if !self.must_recount_links() {
            return forgotten;
        }
        for node in self.toggled.drain(..) {
            let others = self.watch.graph().neighbors(node).iter();
            let up = others.filter(|other| !self.uncounted.contains(other));
            let links = up.flat_map(|&other| [(node, other), (other, node)]);
            let unheard = links.filter(|&(from, to)| !was_heard(from, to)).count();
            if self.uncounted.remove(&node) {
                self.watch.links_restored(unheard);
            } else {
                self.uncounted.insert(node);
                self.watch.links_first_heard(unheard);
                let senders = self.watch.graph().neighbors(node).iter();
                forgotten.extend(senders.map(|&from| (from, node)));
            }
        }
        self.watch.judge(slot);
        forgotten
    }

    #[inline]
    pub(super) fn all_finished(&self) -> bool {
        self.watch.run_is_over(self.down) && self.faults_to_come == 0
    }

    fn unheard(&self, was_heard: &dyn Fn(NodeId, NodeId) -> bool) -> Vec<(NodeId, NodeId)> {
        let is_up = |node| !self.uncounted.contains(&node);
        let links = self.watch.graph().links();
        let owed = links.filter(|&(a, b)| is_up(a) && is_up(b));
        let directed = owed.flat_map(|(a, b)| [(a, b), (b, a)]);
        let unheard = directed.filter(|&(from, to)| !was_heard(from, to));
        // The count is 0 for other goals, so their links are not walked.
        let count = self.watch.links_unheard().min(MOST_UNHEARD);
        unheard.take(count).collect()
    }

    /// Judges the end of the run, unless a protocol that ends was cut off before it did.
    pub(super) fn conclude(
        &mut self,
        slots: Slots,
        traffic: Vec<Traffic>,
        was_heard: &dyn Fn(NodeId, NodeId) -> bool,
    ) -> Outcome {
        if self.all_finished() || !self.promise.run_ends() {
            self.watch.conclude(slots);
        }
        let nodes = self.watch.graph().nodes();
        let goal = self.promise.goal;
        // The colors of an independent set mark its leaders, and are no coloring.
        let meter = self
            .conflicts
            .as_ref()
            .filter(|_| goal != Goal::IndependentSet);
        Outcome {
            all_finished: self.all_finished(),
            slots,
            result_valid: self.watch.result_is_valid(),
            slots_to_valid: self.watch.valid_since(),
            transmissions: self.transmissions,
            receptions: self.receptions,
            max_active: self.watch.max_active(),
            max_probability_sum: self.watch.max_probability_sum(),
            links_unheard: self.watch.links_unheard(),
            unheard: self.unheard(was_heard),
            violations: self.watch.violations().to_vec(),
            statuses: self.watch.statuses().to_vec(),
            colored_at: self.colored_at.clone(),
            crashed: nodes.filter(|&node| self.watch.is_down(node)).collect(),
            traffic,
            conflicts: meter.and_then(|meter| meter.conflicts(slots, goal == Goal::Coloring)),
        }
    }
}
