//! What is known of each node state. A search meets the same few of them again and again, so the
//! protocol is asked each question once.
//!
//! Each thread has a copy of its own, and all share the numbering of the states. That depends on
//! which thread comes first, so no result may depend on the order of the numbers.

use std::ops::Range;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rustc_hash::{FxHashMap, FxHashSet};
use sinrcolor_protocol::{NodeId, Renaming, Start, Status, Streams};
use smallvec::SmallVec;

use super::machine::{Event, Machine, MessageId, Offered, StationId};
use crate::channel::Offer;

pub(crate) type Picks = SmallVec<[u32; 2]>;

/// One way for a node to start its next slot.
#[derive(Clone, Debug)]
pub(crate) struct Beginning {
    pub(crate) station: StationId,
    pub(crate) picks: Picks,
}

/// What every step reads. The rest is apart, so that more of these fit in the cache.
#[derive(Clone)]
struct Facts {
    is_awake: bool,
    offer: Offer<Offered>,
    /// Empty until they are asked for.
    beginnings: Range<u32>,
}

#[derive(Clone)]
struct Details {
    status: Option<Status>,
    is_in_breach: bool,
    /// If it is down, what it would be told at a reboot.
    down: Option<Start>,
    hash: u64,
}

#[derive(Clone)]
pub(crate) struct Stations {
    machine: Arc<Mutex<dyn Machine>>,
    station_bytes: usize,
    facts: Vec<Facts>,
    details: Vec<Details>,
    beginnings: Vec<Beginning>,
    after_hearing: FxHashMap<(StationId, NodeId, MessageId), StationId>,
}

impl Stations {
    pub(crate) fn new(machine: impl Machine + 'static) -> Self {
        Self {
            station_bytes: machine.station_bytes(),
            machine: Arc::new(Mutex::new(machine)),
            facts: Vec::new(),
            details: Vec::new(),
            beginnings: Vec::new(),
            after_hearing: FxHashMap::default(),
        }
    }

    /// A copy that shares no numbering with this one, so that the states that it meets go with it.
    pub(crate) fn detached(&self) -> Self {
        Self {
            machine: self.machine().copy(),
            ..self.clone()
        }
    }

    /// It is locked until the guard is dropped.
    pub(crate) fn machine(&self) -> MutexGuard<'_, dyn Machine + 'static> {
        self.machine.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// `None` while the node sleeps.
    #[inline]
    pub(crate) fn status(&self, station: StationId) -> Option<&Status> {
        self.details[station.0 as usize].status.as_ref()
    }

    #[inline]
    pub(crate) fn is_awake(&self, station: StationId) -> bool {
        self.facts[station.0 as usize].is_awake
    }

    #[inline]
    pub(crate) fn offer(&self, station: StationId) -> Streams<Offered> {
        self.facts[station.0 as usize].offer.streams
    }

    #[inline]
    pub(crate) fn is_deaf(&self, station: StationId) -> bool {
        self.facts[station.0 as usize].offer.is_deaf
    }

    #[inline]
    pub(crate) fn is_in_breach(&self, station: StationId) -> bool {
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

    pub(crate) fn asleep(&mut self, start: Start) -> StationId {
        self.ask(|machine| machine.asleep(start))
    }

    pub(crate) fn renamed(&mut self, station: StationId, renaming: &mut dyn Renaming) -> StationId {
        self.ask(|machine| machine.renamed(station, renaming))
    }

    /// The next state, and the number of options if the node then waits for a pick.
    pub(crate) fn react(&mut self, station: StationId, event: Event) -> (StationId, Option<u32>) {
        self.ask(|machine| machine.react(station, event))
    }

    /// Learns of the states that other threads have met.
    pub(crate) fn catch_up(&mut self) {
        self.ask(|_| ());
    }

    #[inline]
    pub(crate) fn hear(&mut self, station: StationId, from: NodeId, said: MessageId) -> StationId {
        if let Some(&next) = self.after_hearing.get(&(station, from, said)) {
            return next;
        }
        let (next, _) = self.react(station, Event::Hear(from, said));
        self.after_hearing.insert((station, from, said), next);
        next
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

    fn answer_every_pick(&mut self, from: StationId) -> Range<u32> {
        let first = self.beginnings.len() as u32;
        let mut open = vec![(self.react(from, Event::Turn), Picks::new())];
        let mut seen = FxHashSet::default();
        while let Some(((station, options), picks)) = open.pop() {
            if !seen.insert(station) {
                continue;
            }
            let Some(options) = options else {
                self.beginnings.push(Beginning { station, picks });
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

    fn ask<T>(&mut self, question: impl FnOnce(&mut dyn Machine) -> T) -> T {
        let machine = &mut *self.machine.lock().unwrap_or_else(PoisonError::into_inner);
        let answer = question(machine);
        for station in (self.facts.len() as u32..machine.station_count()).map(StationId) {
            let status = machine.status(station);
            self.facts.push(Facts {
                is_awake: status.is_ok(),
                offer: machine.offer(station),
                beginnings: 0..0,
            });
            self.details.push(Details {
                status: status.ok(),
                is_in_breach: machine.is_in_breach(station),
                down: status.err().filter(|_| machine.is_down(station)),
                hash: machine.hash(station),
            });
        }
        answer
    }

    /// An estimate, which leaves out what the nodes keep on the heap.
    pub(crate) fn bytes(&self) -> usize {
        const INDEX_ENTRY: usize = 24;
        self.facts.len() * (self.station_bytes + size_of::<(Facts, Details)>() + INDEX_ENTRY)
            + self.beginnings.len() * size_of::<Beginning>()
            + self.after_hearing.capacity() * INDEX_ENTRY
    }
}
