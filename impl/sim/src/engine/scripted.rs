//! A run in which the caller decides every send, loss and pick, as a counterexample's replay does.

use std::collections::{BTreeMap, HashSet};

use sinrcolor_properties::{Graph, Property, Rules, Watch};
use sinrcolor_protocol::{Goal, NodeId, Protocol, Rate, Reaction, Slots, Start, Status, Streams};

use super::ledger::{Ledger, News};
use super::setup::{check_length, check_wake_slot};
use super::station::Station;
use super::{Observer, Outcome, SetupError, Transmission};
use crate::Time;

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
}

/// How one node enters a [`ScriptedRun`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cast {
    /// What it is told when it wakes.
    pub start: Start,
    /// The slot in which it wakes.
    pub wake_slot: Slots,
    /// By how many 65,536ths of a slot its slots start late.
    pub offset: u16,
}

impl Cast {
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
    graph: &'a Graph,
    protocol: &'a P,
    players: Vec<Player<P>>,
    /// The nodes that share a clock, by rising offset.
    clocks: Vec<(u16, Vec<NodeId>)>,
    /// The next instant: clock `next_clock` starts slot `next_slot`.
    next_slot: Slots,
    next_clock: usize,
    links_heard: HashSet<(NodeId, NodeId)>,
    news: News,
    ledger: Ledger<'a>,
}

struct Player<P: Protocol> {
    station: Station<P>,
    status: Option<Status>,
    review_at: Slots,
    wakes: Time,
    sending: Option<(Rate, P::Message)>,
    heard_by: Vec<NodeId>,
}

impl<'a, P: Protocol> ScriptedRun<'a, P> {
    /// A run in which no node has woken yet. `cast` has an entry for each node of the graph.
    pub fn new(
        graph: &'a Graph,
        protocol: &'a P,
        cast: Vec<Cast>,
        rules: Rules,
        properties: &[Property],
    ) -> Result<Self, SetupError> {
        check_length("cast members", cast.len(), graph.node_count())?;
        let mut clocks: BTreeMap<u16, Vec<NodeId>> = BTreeMap::new();
        for (node, member) in graph.nodes().zip(&cast) {
            check_wake_slot(member.wake_slot)?;
            clocks.entry(member.offset).or_default().push(node);
        }
        if clocks.is_empty() {
            clocks.insert(0, Vec::new());
        }
        let player = |member: Cast| Player {
            station: Station::new(protocol, member.start, member.wake_slot),
            status: None,
            review_at: member.wake_slot,
            wakes: Time::new(member.wake_slot, member.offset),
            sending: None,
            heard_by: Vec::new(),
        };
        Ok(Self {
            graph,
            protocol,
            players: cast.into_iter().map(player).collect(),
            clocks: clocks.into_iter().collect(),
            next_slot: 0,
            next_clock: 0,
            links_heard: HashSet::new(),
            news: News::default(),
            ledger: Ledger::new(graph, rules, properties),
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
        }
        for node in nodes {
            if self.players[node.index()].wakes <= now {
                self.start_slot(node, now.slot, script);
            }
        }
        self.ledger.record(now, &mut self.news, observer);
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
        self.ledger.conclude(self.slot())
    }

    /// The number of slots that have passed on every clock.
    pub fn slot(&self) -> Slots {
        self.next_slot.saturating_sub(1)
    }

    /// A copy of a node's state, or `None` while it sleeps.
    pub fn node(&self, id: NodeId) -> Option<P::Node> {
        let player = &self.players[id.index()];
        player.status.map(|_| player.station.node.clone())
    }

    /// The invariants' view of the run.
    pub fn watch(&self) -> &Watch<'a> {
        &self.ledger.watch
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
            .filter(|from| self.players[from.index()].sending.is_some())
        {
            for &to in self.graph.neighbors(from) {
                if self.players[to.index()].wakes <= start {
                    audible.entry(to).or_default().push(from);
                }
            }
        }
        for (to, mut unheard) in audible {
            let mut chosen = unheard.clone();
            script.hear(start.slot, to, &mut chosen);
            for from in chosen {
                if let Some(at) = unheard.iter().position(|&sender| sender == from) {
                    self.deliver(unheard.swap_remove(at), to, start);
                }
            }
        }
        for &from in nodes {
            let sender = &mut self.players[from.index()];
            let Some((rate, message)) = sender.sending.take() else {
                continue;
            };
            self.ledger.transmissions += 1;
            if observer.wants_sends() {
                observer.send(&Transmission {
                    start,
                    from,
                    rate,
                    message: &message,
                    heard_by: &sender.heard_by,
                });
            }
            sender.heard_by.clear();
        }
    }

    fn deliver(&mut self, from: NodeId, to: NodeId, start: Time) {
        let sender = &mut self.players[from.index()];
        let Some((_, message)) = sender.sending else {
            return;
        };
        sender.heard_by.push(to);
        let receiver = &mut self.players[to.index()];
        let slot = start.slot + Slots::from(receiver.wakes.offset < start.offset);
        if receiver
            .station
            .receive(self.protocol, slot, from, &message)
            == Reaction::Changed
        {
            receiver.review_at = slot + 1;
        }
        self.news.receptions += 1;
        if self.protocol.promise().goal == Goal::Broadcast {
            self.news.links_first_heard += usize::from(self.links_heard.insert((from, to)));
        }
    }

    fn start_slot(&mut self, node: NodeId, slot: Slots, script: &mut dyn Script) {
        let player = &mut self.players[node.index()];
        let pick = |options| {
            let index = script.pick(slot, node, options);
            assert!(
                index < options,
                "the script picks option {index} of {options}"
            );
            index
        };
        player.station.catch_up(self.protocol, slot);
        if player.review_at == slot {
            let (known, news) = (&mut player.status, &mut self.news);
            player.review_at = player
                .station
                .review(self.protocol, node, known, news, pick);
        }
        let streams = self.protocol.streams(&player.station.node);
        if streams != Streams::silent() {
            let rate = script.send(slot, node, streams.map(|_| ()));
            player.sending = rate.and_then(|rate| Some((rate, *streams.get(rate)?)));
        }
    }
}
