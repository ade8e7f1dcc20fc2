//! A run in which the caller decides every send, loss and pick, as a counterexample's replay does.

use std::any::Any;
use std::collections::{BTreeMap, HashSet};

use sinrcolor_properties::{Graph, LinkChange, Property, Rules, Watch};
use sinrcolor_protocol::{
    Dbm, Goal, NodeId, Protocol, Rate, Reaction, Slots, Start, Status, Streams,
};
use sinrcolor_radio::Time;

use super::recorder::{Changes, RunRecorder};
use super::setup::{check_length, check_node_types, check_wake_slot, state_copier};
use super::station::{CopyState, Station};
use super::{Observer, Outcome, SetupError, Traffic, Transmission};

/// Stands in for chance and for the radio.
pub trait Script {
    /// Which of `options` options a node picks at the start of its slot `slot`.
    fn pick(&mut self, slot: Slots, node: NodeId, options: u32) -> u32;

    /// Which stream a node that offers some sends in its slot `slot`. One that is not on offer is
    /// silence.
    fn send(&mut self, slot: Slots, node: NodeId, offered: Streams<()>) -> Option<Rate>;

    /// Whom a node hears, in order, of the neighbors whose transmissions of their slot `slot` end
    /// at this instant. `senders` arrives with them all, and the script drops and reorders them.
    /// Any that it adds or repeats are ignored.
    fn hear(&mut self, slot: Slots, node: NodeId, senders: &mut Vec<NodeId>);

    /// Is told that a node sends in its slot `slot`, `attenuation` dB below its full power.
    fn sent(&mut self, _slot: Slots, _node: NodeId, _attenuation: u8) {}

    /// The power at which `node` hears what `from` sent in its slot `slot`. Only a protocol that
    /// reads the RSSI asks, and by default that panics.
    fn rssi(&mut self, _slot: Slots, _node: NodeId, _from: NodeId) -> Dbm {
        panic!("the protocol reads the RSSI, and this script has no `rssi`")
    }

    /// Whether a node that listened in its slot `slot`, and decoded nothing, sensed energy. Only a
    /// protocol with carrier sense asks, and by default that panics.
    fn senses(&mut self, _slot: Slots, _node: NodeId) -> bool {
        panic!("the protocol senses the carrier, and this script has no `senses`")
    }

    /// Whether a node is down in its slot `slot`. In its first slot up again it wakes with nothing
    /// remembered, unless it was to wake later anyway. By default no node ever is.
    fn is_down(&mut self, _slot: Slots, _node: NodeId) -> bool {
        false
    }

    /// The pairs of nodes whose link appears or vanishes at the instant `now`, each once. That is
    /// after the transmissions that end then have been heard. By default there are none.
    fn link_changes(&mut self, _now: Time) -> Vec<(NodeId, NodeId)> {
        Vec::new()
    }
}

/// How one node enters a [`ScriptedRun`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ScriptedNode {
    /// What it is told when it wakes.
    pub start: Start,
    /// The slot in which it wakes.
    pub wake_slot: Slots,
    /// By how many 65,536ths of a slot its slots start late.
    pub offset: u16,
}

impl ScriptedNode {
    /// A node that wakes in `wake_slot`, on a clock with this offset.
    pub const fn new(start: Start, wake_slot: Slots, offset: u16) -> Self {
        Self {
            start,
            wake_slot,
            offset,
        }
    }
}

/// The nodes and the watch of a [`Simulation`](crate::Simulation), on a channel that follows a
/// [`Script`]. There are no positions, collisions or half-duplex: a node can hear any
/// transmission of a neighbor that began when it was awake.
pub struct ScriptedRun<'a, P: Protocol> {
    protocol: &'a P,
    copy_state: CopyState<P>,
    nodes: Vec<DrivenNode<P>>,
    /// The nodes that share a clock, by rising offset.
    clocks: Vec<(u16, Vec<NodeId>)>,
    /// The next instant: clock `next_clock` starts slot `next_slot`.
    next_slot: Slots,
    next_clock: usize,
    links_heard: HashSet<(NodeId, NodeId)>,
    changes: Changes,
    recorder: RunRecorder<'a>,
}

struct DrivenNode<P: Protocol> {
    start: Start,
    is_down: bool,
    station: Station<P>,
    status: Option<Status>,
    review_at: Slots,
    wakes: Time,
    /// With its attenuation.
    sending: Option<(Rate, P::Message, u8)>,
    transmissions: u64,
    heard_by: Vec<NodeId>,
}

impl<P: Protocol> DrivenNode<P> {
    fn is_awake_at(&self, time: Time) -> bool {
        !self.is_down && self.wakes <= time
    }
}

impl<'a, P: Protocol> ScriptedRun<'a, P> {
    /// A run in which no node has woken yet. `nodes` has an entry for each node of the graph.
    pub fn new(
        graph: &'a Graph,
        protocol: &'a P,
        nodes: Vec<ScriptedNode>,
        rules: Rules,
        properties: &[Property],
    ) -> Result<Self, SetupError> {
        check_node_types(properties, None)?;
        Self::with_state_copier(graph, protocol, None, nodes, rules, properties)
    }

    /// As [`new`](Self::new), for properties that may read the nodes' own states.
    pub fn with_node_states(
        graph: &'a Graph,
        protocol: &'a P,
        nodes: Vec<ScriptedNode>,
        rules: Rules,
        properties: &[Property],
    ) -> Result<Self, SetupError>
    where
        P::Node: 'static,
    {
        let copy_state = state_copier::<P>(properties)?;
        Self::with_state_copier(graph, protocol, copy_state, nodes, rules, properties)
    }

    /// Lets properties [read the constants](sinrcolor_properties::NodeView::protocol) of `protocol`,
    /// which is the one that the nodes run, or the one that it wraps.
    #[must_use]
    pub fn with_protocol_in_view(mut self, protocol: &'a (dyn Any + Sync)) -> Self {
        self.recorder.watch.set_protocol(protocol);
        self
    }

    /// For a protocol that wraps another: `copy_state` gives the node that properties read.
    #[doc(hidden)]
    pub fn with_state_copier(
        graph: &'a Graph,
        protocol: &'a P,
        copy_state: CopyState<P>,
        nodes: Vec<ScriptedNode>,
        rules: Rules,
        properties: &[Property],
    ) -> Result<Self, SetupError> {
        check_length("scripted nodes", nodes.len(), graph.node_count())?;
        let mut clocks: BTreeMap<u16, Vec<NodeId>> = BTreeMap::new();
        for (node, entry) in graph.nodes().zip(&nodes) {
            check_wake_slot(entry.wake_slot)?;
            clocks.entry(entry.offset).or_default().push(node);
        }
        if clocks.is_empty() {
            clocks.insert(0, Vec::new());
        }
        let driven = |entry: ScriptedNode| DrivenNode {
            start: entry.start,
            is_down: false,
            station: Station::new(protocol, entry.start, entry.wake_slot),
            status: None,
            review_at: entry.wake_slot,
            wakes: Time::new(entry.wake_slot, entry.offset),
            sending: None,
            transmissions: 0,
            heard_by: Vec::new(),
        };
        Ok(Self {
            protocol,
            copy_state,
            nodes: nodes.into_iter().map(driven).collect(),
            clocks: clocks.into_iter().collect(),
            next_slot: 0,
            next_clock: 0,
            links_heard: HashSet::new(),
            changes: Changes::default(),
            recorder: RunRecorder::new(graph, rules, properties),
        })
    }

    /// Runs the next instant, at which the nodes with one clock offset start a slot, and returns
    /// it. First their transmissions end and are heard. Then they wake or advance, pick and send.
    ///
    /// # Panics
    ///
    /// If the script picks an option that does not exist.
    pub fn step_instant(&mut self, script: &mut dyn Script, observer: &mut dyn Observer) -> Time {
        let (offset, nodes) = self.clocks[self.next_clock].clone();
        let now = Time::new(self.next_slot, offset);
        if let Some(slot) = now.slot.checked_sub(1) {
            self.end_transmissions(&nodes, Time::new(slot, offset), script, observer);
            if self.protocol.radio_use().carrier_sense {
                self.sense(&nodes, slot, script, observer.wants_sends());
            }
        }
        for node in nodes {
            self.set_down(node, now, script.is_down(now.slot, node));
            if self.nodes[node.index()].is_awake_at(now) {
                self.start_slot(node, now.slot, script);
            }
        }
        let changed_links = script.link_changes(now);
        if changed_links.is_empty() {
            self.recorder.record(now, &mut self.changes, observer);
        } else {
            self.change_links(&changed_links);
            self.recorder
                .record_changes(now, &mut self.changes, observer);
        }
        let was_heard = |from, to| self.links_heard.contains(&(from, to));
        for link in self.recorder.recount_links(now.slot, &was_heard) {
            self.links_heard.remove(&link);
        }
        self.next_clock = (self.next_clock + 1) % self.clocks.len();
        self.next_slot += Slots::from(self.next_clock == 0);
        now
    }

    /// Runs instants until one more slot has passed on every clock, as
    /// [`Simulation::step`](crate::Simulation::step) does.
    pub fn step(&mut self, script: &mut dyn Script, observer: &mut dyn Observer) {
        let slots = self.slot() + 1;
        while self.slot() < slots {
            self.step_instant(script, observer);
        }
    }

    /// The outcome if the run ends here, as [`Simulation::outcome`](crate::Simulation::outcome).
    pub fn outcome(&mut self) -> Outcome {
        let traffic = |driven: &DrivenNode<P>| Traffic {
            transmissions: driven.transmissions,
            receptions: driven.station.receptions(),
        };
        let traffic = self.nodes.iter().map(traffic).collect();
        let was_heard = |from, to| self.links_heard.contains(&(from, to));
        self.recorder.conclude(self.slot(), traffic, &was_heard)
    }

    /// The number of slots that have passed on every clock.
    pub fn slot(&self) -> Slots {
        self.next_slot.saturating_sub(1)
    }

    /// A copy of a node's state, or `None` while it sleeps or is down.
    pub fn node(&self, id: NodeId) -> Option<P::Node> {
        let driven = &self.nodes[id.index()];
        driven.status.map(|_| driven.station.node.clone())
    }

    /// The invariants' view of the run.
    pub fn watch(&self) -> &Watch<'a> {
        &self.recorder.watch
    }

    fn change_links(&mut self, pairs: &[(NodeId, NodeId)]) {
        let mut graph = self.recorder.watch.graph().clone();
        let change = |&(a, b): &_| LinkChange::new((a, b), !graph.are_neighbors(a, b));
        let changes = Vec::from_iter(pairs.iter().map(change));
        graph.change_links(&changes);
        let was_heard = |from, to| self.links_heard.contains(&(from, to));
        let first_heard = std::mem::take(&mut self.changes.links_first_heard);
        self.recorder.watch.links_first_heard(first_heard);
        self.recorder.change_links(graph, &changes, &was_heard);
        for &(a, b) in pairs {
            self.links_heard.remove(&(a, b));
            self.links_heard.remove(&(b, a));
        }
    }

    fn set_down(&mut self, node: NodeId, now: Time, is_down: bool) {
        let driven = &mut self.nodes[node.index()];
        match (std::mem::replace(&mut driven.is_down, is_down), is_down) {
            (false, true) if !self.recorder.watch.is_down(node) => {
                driven.status = None;
                self.changes.crashes.push(node);
            }
            (true, false) => {
                driven.wakes = driven.wakes.max(now);
                driven.review_at = driven.wakes.slot;
                (driven.station).crash(self.protocol, driven.start, Some(driven.wakes.slot));
            }
            _ => {}
        }
    }

    fn end_transmissions(
        &mut self,
        nodes: &[NodeId],
        start: Time,
        script: &mut dyn Script,
        observer: &mut dyn Observer,
    ) {
        let mut audible: BTreeMap<NodeId, Vec<NodeId>> = BTreeMap::new();
        for &from in nodes
            .iter()
            .filter(|from| self.nodes[from.index()].sending.is_some())
        {
            for &to in self.recorder.watch.graph().neighbors(from) {
                if self.nodes[to.index()].is_awake_at(start) {
                    audible.entry(to).or_default().push(from);
                }
            }
        }
        for (to, mut unheard) in audible {
            let mut chosen = unheard.clone();
            script.hear(start.slot, to, &mut chosen);
            for from in chosen {
                if let Some(at) = unheard.iter().position(|&sender| sender == from) {
                    self.deliver(unheard.swap_remove(at), to, start, script);
                }
            }
        }
        for &from in nodes {
            let sender = &mut self.nodes[from.index()];
            let Some((rate, message, attenuation)) = sender.sending.take() else {
                continue;
            };
            sender.transmissions += 1;
            self.recorder.transmissions += 1;
            if observer.wants_sends() {
                observer.send(&Transmission {
                    start,
                    from,
                    rate,
                    attenuation,
                    message: &message,
                    heard_by: &sender.heard_by,
                });
            }
            sender.heard_by.clear();
        }
    }

    fn sense(&mut self, nodes: &[NodeId], slot: Slots, script: &mut dyn Script, is_observed: bool) {
        for &node in nodes {
            let driven = &mut self.nodes[node.index()];
            if driven.status.is_some() && driven.station.was_idle(slot) && script.senses(slot, node)
            {
                let reaction = driven.station.busy(self.protocol, slot);
                if reaction == Reaction::Changed || self.copy_state.is_some() {
                    driven.review_at = slot + 1;
                }
                self.changes.busy.extend(is_observed.then_some(node));
            }
        }
    }

    fn deliver(&mut self, from: NodeId, to: NodeId, start: Time, script: &mut dyn Script) {
        let sender = &mut self.nodes[from.index()];
        let Some((_, message, _)) = sender.sending else {
            return;
        };
        sender.heard_by.push(to);
        let receiver = &mut self.nodes[to.index()];
        let slot = start.slot + Slots::from(receiver.wakes.offset < start.offset);
        let rssi = || script.rssi(start.slot, to, from);
        let reaction = (receiver.station).receive(self.protocol, slot, from, &message, rssi);
        if reaction == Reaction::Changed || self.copy_state.is_some() {
            receiver.review_at = slot + 1;
            if receiver.wakes.offset != start.offset {
                let known = &mut receiver.status;
                let changes = &mut self.changes;
                (receiver.station).report(self.protocol, self.copy_state, to, known, changes);
            }
        }
        self.changes.receptions += 1;
        if self.protocol.promise().goal == Goal::Broadcast {
            self.changes.links_first_heard += usize::from(self.links_heard.insert((from, to)));
        }
    }

    fn start_slot(&mut self, node: NodeId, slot: Slots, script: &mut dyn Script) {
        let driven = &mut self.nodes[node.index()];
        let pick = |options| {
            let index = script.pick(slot, node, options);
            assert!(
                index < options,
                "the script picks option {index} of {options}"
            );
            index
        };
        driven.station.catch_up(self.protocol, slot);
        if driven.review_at == slot {
            let known = &mut driven.status;
            let changes = &mut self.changes;
            driven.review_at =
                driven
                    .station
                    .review(self.protocol, self.copy_state, node, known, changes, pick);
        }
        let streams = self.protocol.streams(&driven.station.node);
        if streams != Streams::silent() {
            let rate = script.send(slot, node, streams.map(|_| ()));
            if let Some(rate) = rate
                && let Some(&message) = streams.get(rate)
            {
                let attenuation = driven.station.send(self.protocol, rate);
                script.sent(slot, node, attenuation);
                driven.sending = Some((rate, message, attenuation));
            }
        }
    }
}
