//! The nodes' states and messages by number. A search meets the same few states again and again, so
//! what the protocol says of each is remembered, and a step is a few look-ups in these tables.
//!
//! Each thread has tables of its own, and all share the numbering of the states. That depends on
//! which thread comes first, so no result may depend on the order of the numbers.

use std::convert::Infallible;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};
use std::ops::Range;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use sinrcolor_properties::{ContractBreach, NodeEvent, NodeState};
use sinrcolor_protocol::{Dbm, NodeId, Protocol, Renaming, Start, Status, Streams, Subject};
use smallvec::SmallVec;

use crate::erased::{ErasedMessage, ErasedProtocol};
use crate::station::{self, StationOf};
use crate::{Assumptions, Offer, world};

pub(crate) type Station = StationOf<ErasedProtocol>;
pub(crate) type World = world::World<StationId>;
pub(crate) type LocalState = world::LocalState<StationId>;
pub(crate) type Picks = SmallVec<[u32; 2]>;

/// Numbers values in the order first met.
type Numbering<T> = IndexSet<T, FxBuildHasher>;

/// One state of one node.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct StationId(pub u32);

/// A message, with its RSSI if it has arrived at a node that reads that.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct MessageId(u32);

/// A message, and the number that it shares with all others of its subject.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Offered {
    pub message: MessageId,
    pub(crate) subject: u32,
}

#[derive(Clone, Copy, Debug)]
pub enum Event {
    Hear(NodeId, MessageId),
    Busy,
    /// The node wakes, or ends its slot.
    Turn,
    Pick(u32),
    Crash,
}

/// One way for a node to start its next slot, with the picks that lead there.
type Beginning = (StationId, Picks);

/// What every step reads. The rest is in [`Details`], so that more of these fit in the cache.
#[derive(Clone)]
struct Facts {
    is_awake: bool,
    offer: Offer<Offered>,
    /// Empty until they are asked for.
    beginnings: Range<u32>,
}

#[derive(Clone)]
struct Details {
    station: Arc<Station>,
    status: Option<Status>,
    is_in_breach: bool,
    /// If it is down, what it would be told at a reboot.
    down: Option<Start>,
    hash: u64,
    /// Once it is asked for.
    after_busy: Option<StationId>,
}

#[derive(Clone)]
pub struct Stations {
    protocol: ErasedProtocol,
    assumptions: Assumptions,
    shared: Arc<Mutex<Numbering<Arc<Station>>>>,
    messages: Numbering<(ErasedMessage, Option<Dbm>)>,
    subjects: Numbering<Subject>,
    facts: Vec<Facts>,
    details: Vec<Details>,
    beginnings: Vec<Beginning>,
    after_hearing: FxHashMap<(StationId, NodeId, MessageId), StationId>,
}

impl Stations {
    pub(crate) fn new(protocol: ErasedProtocol, assumptions: Assumptions) -> Self {
        Self {
            protocol,
            assumptions,
            shared: Arc::default(),
            messages: Numbering::default(),
            subjects: Numbering::default(),
            facts: Vec::new(),
            details: Vec::new(),
            beginnings: Vec::new(),
            after_hearing: FxHashMap::default(),
        }
    }

    /// A copy that shares no numbering with this one, so that the states that it meets go with it.
    pub(crate) fn detached(&self) -> Self {
        let numbering = self.shared().clone();
        Self {
            shared: Arc::new(Mutex::new(numbering)),
            ..self.clone()
        }
    }

    pub(crate) fn get(&self, station: StationId) -> &Station {
        &self.details[station.0 as usize].station
    }

    /// A copy of the real node, for the properties that read it.
    pub fn node_state(&self, station: StationId) -> Option<NodeState> {
        self.get(station).node_state()
    }

    /// The number of options, if the node waits for a pick.
    pub fn pending_pick(&self, station: StationId) -> Option<u32> {
        self.get(station).pending_pick(&self.protocol)
    }

    pub(crate) fn message(&self, message: MessageId) -> ErasedMessage {
        self.messages[message.0 as usize].0
    }

    /// `message` as it arrives.
    #[inline]
    pub(crate) fn with_rssi(&mut self, message: MessageId, rssi: Option<Dbm>) -> MessageId {
        match rssi {
            Some(_) => MessageId(self.messages.insert_full((self.message(message), rssi)).0 as u32),
            None => message,
        }
    }

    /// In the protocol's own words. Empty while the node sleeps or is down.
    pub(crate) fn counters(&self, station: StationId) -> String {
        let node = self.get(station).node();
        node.map_or(String::new(), |node| self.protocol.counters(node))
    }

    /// `None` while the node sleeps.
    #[inline]
    pub fn status(&self, station: StationId) -> Option<&Status> {
        self.details[station.0 as usize].status.as_ref()
    }

    #[inline]
    pub(crate) fn is_awake(&self, station: StationId) -> bool {
        self.facts[station.0 as usize].is_awake
    }

    #[inline]
    pub fn offer(&self, station: StationId) -> Streams<Offered> {
        self.facts[station.0 as usize].offer.streams
    }

    #[inline]
    pub(crate) fn is_deaf(&self, station: StationId) -> bool {
        self.facts[station.0 as usize].offer.is_deaf
    }

    #[inline]
    pub fn is_in_breach(&self, station: StationId) -> bool {
        self.details[station.0 as usize].is_in_breach
    }

    #[inline]
    pub(crate) fn is_down(&self, station: StationId) -> bool {
        self.down(station).is_some()
    }

    /// If the node is down, what it would be told at a reboot.
    #[inline]
    pub(crate) fn down(&self, station: StationId) -> Option<Start> {
        self.details[station.0 as usize].down
    }

    /// Whether some state that was met is deaf, and some offers two messages.
    pub(crate) fn has_deafness_and_two_streams(&self) -> bool {
        let offers = || self.facts.iter().map(|facts| facts.offer);
        offers().any(|offer| offer.is_deaf)
            && offers().any(|offer| offer.streams.slow.is_some() && offer.streams.fast.is_some())
    }

    /// Orders the states alike on every thread and in every search.
    #[inline]
    pub(crate) fn rank(&self, station: StationId) -> (u64, StationId) {
        (self.details[station.0 as usize].hash, station)
    }

    pub fn asleep(&mut self, start: Start) -> StationId {
        self.number(Station::Asleep(start))
    }

    /// Only for a node at the start of its slot, since the offer is composed anew.
    pub(crate) fn renamed(&mut self, station: StationId, renaming: &mut dyn Renaming) -> StationId {
        let mut renamed = self.with_new_names(station, renaming);
        if let Station::Awake { node, offer, .. } = &mut renamed {
            *offer = Offer::of(&self.protocol, node, &self.assumptions);
        }
        self.number(renamed)
    }

    /// The hash of the node under a renaming, which need not be one-to-one.
    pub(crate) fn renamed_hash(&self, station: StationId, renaming: &mut dyn Renaming) -> u64 {
        FxBuildHasher.hash_one(self.with_new_names(station, renaming))
    }

    /// It offers nothing, since a message cannot be renamed.
    fn with_new_names(&self, station: StationId, renaming: &mut dyn Renaming) -> Station {
        let mut station = self.get(station).clone();
        match &mut station {
            Station::Asleep(start) | Station::Down(start) => start.id = renaming.node(start.id),
            Station::Awake {
                node, offer, start, ..
            } => {
                self.protocol.rename(node, renaming);
                *offer = Offer::SILENT;
                start.iter_mut().for_each(|it| it.id = renaming.node(it.id));
            }
        }
        station
    }

    /// The next state, and the number of options if the node then waits for a pick.
    pub fn react(&mut self, station: StationId, event: Event) -> (StationId, Option<u32>) {
        let (next, _) = self.after(station, event);
        let options = next.pending_pick(&self.protocol);
        (self.number(next), options)
    }

    /// The next state, and the rule of the contract that `event` breaks, if any.
    pub(crate) fn after(&self, id: StationId, event: Event) -> (Station, Option<ContractBreach>) {
        let station = self.get(id);
        let event = match (event, station) {
            (Event::Hear(from, said), _) => {
                let (message, rssi) = self.messages[said.0 as usize];
                NodeEvent::reception(from, message, rssi)
            }
            (Event::Busy, _) => NodeEvent::Busy,
            (Event::Crash, _) => {
                let down = station.start().map(Station::Down);
                return (down.unwrap_or_else(|| station.clone()), None);
            }
            (Event::Turn, &Station::Asleep(start) | &Station::Down(start)) => {
                NodeEvent::Wake(start)
            }
            (Event::Turn, _) => NodeEvent::Advance(1),
            (Event::Pick(index), _) => NodeEvent::Pick(index),
        };
        station::react(&self.protocol, &self.assumptions, station, event)
    }

    #[inline]
    pub fn hear(&mut self, station: StationId, from: NodeId, said: MessageId) -> StationId {
        let known = self.after_hearing.get(&(station, from, said)).copied();
        known.unwrap_or_else(|| self.hear_first(station, from, said))
    }

    #[cold]
    fn hear_first(&mut self, station: StationId, from: NodeId, said: MessageId) -> StationId {
        let (next, _) = self.react(station, Event::Hear(from, said));
        self.after_hearing.insert((station, from, said), next);
        next
    }

    /// The node once it is told that the channel was busy.
    pub fn sense(&mut self, station: StationId) -> StationId {
        let known = self.details[station.0 as usize].after_busy;
        let next = known.unwrap_or_else(|| self.react(station, Event::Busy).0);
        *self.details[station.0 as usize].after_busy.insert(next)
    }

    /// Every state in which the node can start its next slot, or its first.
    #[inline]
    pub(crate) fn beginnings(&mut self, station: StationId) -> &[Beginning] {
        let known = self.facts[station.0 as usize].beginnings.clone();
        let range = if known.is_empty() {
            self.answer_every_pick(station)
        } else {
            known
        };
        &self.beginnings[range.start as usize..range.end as usize]
    }

    #[cold]
    fn answer_every_pick(&mut self, from: StationId) -> Range<u32> {
        let first = self.beginnings.len() as u32;
        let mut open = vec![(self.react(from, Event::Turn), Picks::new())];
        let mut seen = FxHashSet::default();
        while let Some(((station, options), picks)) = open.pop() {
            if !seen.insert(station) {
                continue;
            }
            let Some(options) = options else {
                self.beginnings.push((station, picks));
                continue;
            };
            for index in (0..options).rev() {
                let picks = picks.iter().copied().chain([index]).collect();
                open.push((self.react(station, Event::Pick(index)), picks));
            }
        }
        let range = first..self.beginnings.len() as u32;
        self.facts[from.0 as usize].beginnings = range.clone();
        range
    }

    fn shared(&self) -> MutexGuard<'_, Numbering<Arc<Station>>> {
        self.shared.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn number(&mut self, station: Station) -> StationId {
        let mut shared = self.shared();
        // Most states are known already, and need no allocation.
        let known = shared.get_index_of(&station);
        let id = known.unwrap_or_else(|| shared.insert_full(Arc::new(station)).0);
        drop(shared);
        if id >= self.facts.len() {
            self.catch_up();
        }
        StationId(id as u32)
    }

    /// Adds the states that have been numbered since, by any thread, to the tables.
    pub fn catch_up(&mut self) {
        let new = Vec::from_iter(self.shared()[self.facts.len()..].iter().cloned());
        for station in new {
            let offer = match *station {
                Station::Awake { offer, .. } => offer,
                _ => Offer::SILENT,
            };
            let Ok(offer) = offer.try_map(|_, message| Ok::<_, Infallible>(self.offered(message)));
            let status = (station.node()).map(|node| Status::observe(&self.protocol, node));
            self.facts.push(Facts {
                is_awake: status.is_some(),
                offer,
                beginnings: 0..0,
            });
            self.details.push(Details {
                status,
                is_in_breach: station.is_in_breach(),
                down: (station.start()).filter(|_| matches!(*station, Station::Down(_))),
                hash: strong_hash(&station),
                after_busy: None,
                station,
            });
        }
    }

    fn offered(&mut self, message: ErasedMessage) -> Offered {
        let subject = self.protocol.subject(&message);
        Offered {
            message: MessageId(self.messages.insert_full((message, None)).0 as u32),
            subject: self.subjects.insert_full(subject).0 as u32,
        }
    }

    /// An estimate, which leaves out what the nodes keep on the heap.
    pub(crate) fn bytes(&self) -> usize {
        const INDEX_ENTRY: usize = 24;
        const ARC_OVERHEAD: usize = 32;
        let station = size_of::<(Station, Facts, Details)>() + self.protocol.node_bytes;
        self.facts.len() * (station + ARC_OVERHEAD + INDEX_ENTRY)
            + self.messages.len() * (self.protocol.message_bytes + INDEX_ENTRY)
            + self.beginnings.len() * size_of::<Beginning>()
            + self.after_hearing.capacity() * INDEX_ENTRY
    }
}

/// The same in every run. Unlike the tables' quick hash, it has no pattern.
pub(super) fn strong_hash(value: impl Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::new().hash_one(value)
}
