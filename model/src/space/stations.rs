//! What is known of each node state. A search meets the same few of them again and again, so the
//! protocol is asked each question once.

use std::ops::Range;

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

struct Facts {
    status: Option<Status>,
    offer: Offer<Offered>,
    is_in_breach: bool,
    is_down: bool,
    beginnings: Option<Range<u32>>,
}

pub(crate) struct Stations {
    machine: Box<dyn Machine>,
    facts: Vec<Facts>,
    beginnings: Vec<Beginning>,
    after_hearing: FxHashMap<(StationId, NodeId, MessageId), StationId>,
}

impl Stations {
    pub(crate) fn new(machine: Box<dyn Machine>) -> Self {
        Self {
            machine,
            facts: Vec::new(),
            beginnings: Vec::new(),
            after_hearing: FxHashMap::default(),
        }
    }

    pub(crate) fn machine(&self) -> &dyn Machine {
        &*self.machine
    }

    /// `None` while the node sleeps.
    #[inline]
    pub(crate) fn status(&self, station: StationId) -> Option<&Status> {
        self.facts[station.0 as usize].status.as_ref()
    }

    #[inline]
    pub(crate) fn is_awake(&self, station: StationId) -> bool {
        self.status(station).is_some()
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
        self.facts[station.0 as usize].is_in_breach
    }

    #[inline]
    pub(crate) fn is_down(&self, station: StationId) -> bool {
        self.facts[station.0 as usize].is_down
    }

    pub(crate) fn asleep(&mut self, start: Start) -> StationId {
        let station = self.machine.asleep(start);
        self.learn(station)
    }

    pub(crate) fn renamed(&mut self, station: StationId, renaming: &mut dyn Renaming) -> StationId {
        let renamed = self.machine.renamed(station, renaming);
        self.learn(renamed)
    }

    /// The next state, and the number of options if the node then waits for a pick.
    pub(crate) fn react(&mut self, station: StationId, event: Event) -> (StationId, Option<u32>) {
        let (next, options) = self.machine.react(station, event);
        (self.learn(next), options)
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
        let range = known.unwrap_or_else(|| self.answer_every_pick(station));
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
        self.facts[from.0 as usize].beginnings = Some(range.clone());
        range
    }

    fn learn(&mut self, station: StationId) -> StationId {
        if station.0 as usize == self.facts.len() {
            self.facts.push(Facts {
                status: self.machine.status(station).ok(),
                offer: self.machine.offer(station),
                is_in_breach: self.machine.is_in_breach(station),
                is_down: self.machine.is_down(station),
                beginnings: None,
            });
        }
        station
    }

    /// An estimate, which leaves out what the nodes keep on the heap.
    pub(crate) fn bytes(&self) -> usize {
        const INDEX_ENTRY: usize = 24;
        self.facts.len() * (self.machine.station_bytes() + size_of::<Facts>() + INDEX_ENTRY)
            + self.beginnings.len() * size_of::<Beginning>()
            + self.after_hearing.capacity() * INDEX_ENTRY
    }
}
