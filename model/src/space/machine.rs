//! The nodes' states and messages by number, so that the rest of the checker is not generic.

use std::any::Any;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};
use std::sync::{Arc, Mutex};

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use sinrcolor_properties::{ContractBreach, NodeEvent, NodeState};
use sinrcolor_protocol::{
    Color, NodeId, Protocol, Renaming, Start, Status, Streams, Subject, Symmetry,
};

use crate::Assumptions;
use crate::channel::Offer;
use crate::station::{self, Station, StationOf};

/// One state of one node.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct StationId(pub(crate) u32);

/// A message, and the number that it shares with all others of its subject.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Offered {
    pub(crate) message: MessageId,
    pub(crate) subject: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct MessageId(u32);

#[derive(Clone, Copy, Debug)]
pub(crate) enum Event {
    Hear(NodeId, MessageId),
    /// The node wakes, or ends its slot.
    Turn,
    Pick(u32),
    Crash,
}

/// A [`Renaming`] from two functions.
pub(crate) struct Rename<N, C>(pub(crate) N, pub(crate) C);

impl<N: FnMut(NodeId) -> NodeId, C: FnMut(Color) -> Color> Renaming for Rename<N, C> {
    fn node(&mut self, id: NodeId) -> NodeId {
        self.0(id)
    }

    fn color(&mut self, color: Color) -> Color {
        self.1(color)
    }
}

/// A protocol without its type. States are numbered in the order first met.
pub(crate) trait Machine: Send {
    /// With the same numbers so far, and its own from here on.
    fn copy(&self) -> Arc<Mutex<dyn Machine>>;
    fn symmetry(&self) -> Symmetry;
    fn asleep(&mut self, start: Start) -> StationId;
    /// The next state, and the number of options if the node then waits for a pick.
    fn react(&mut self, station: StationId, event: Event) -> (StationId, Option<u32>);
    fn breach(&self, station: StationId, event: Event) -> Option<ContractBreach>;
    fn is_in_breach(&self, station: StationId) -> bool;
    fn is_down(&self, station: StationId) -> bool;
    /// `Err` while the node sleeps or is down.
    fn status(&self, station: StationId) -> Result<Status, Start>;
    fn offer(&mut self, station: StationId) -> Offer<Offered>;
    /// Only for a node at the start of its slot, since the offer is composed anew.
    fn renamed(&mut self, station: StationId, renaming: &mut dyn Renaming) -> StationId;
    /// The hash of the node under a renaming, which need not be one-to-one.
    fn renamed_hash(&self, station: StationId, renaming: &mut dyn Renaming) -> u64;
    fn node(&self, station: StationId) -> Option<&dyn Any>;
    fn node_state(&self, station: StationId) -> Option<NodeState>;
    fn describe(&self, station: StationId) -> String;
    fn debug(&self, station: StationId) -> String;
    fn message_text(&self, message: MessageId) -> String;
    fn hash(&self, station: StationId) -> u64;
    fn station_count(&self) -> u32;
    fn station_bytes(&self) -> usize;
}

pub(crate) struct Numbered<P: Protocol> {
    protocol: Arc<P>,
    assumptions: Assumptions,
    stations: IndexSet<StationOf<P>, FxBuildHasher>,
    messages: IndexSet<P::Message, FxBuildHasher>,
    subjects: IndexSet<Subject, FxBuildHasher>,
}

impl<P: Protocol> Numbered<P> {
    pub(crate) fn new(protocol: Arc<P>, assumptions: Assumptions) -> Self {
        Self {
            protocol,
            assumptions,
            stations: IndexSet::default(),
            messages: IndexSet::default(),
            subjects: IndexSet::default(),
        }
    }

    fn station(&self, id: StationId) -> &StationOf<P> {
        &self.stations[id.0 as usize]
    }

    fn with_new_names(&self, id: StationId, renaming: &mut dyn Renaming) -> StationOf<P> {
        let mut station = self.station(id).clone();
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

    fn after(&self, id: StationId, event: Event) -> (StationOf<P>, Option<ContractBreach>) {
        let event = match (event, self.station(id)) {
            (Event::Hear(from, said), _) => NodeEvent::Receive {
                from,
                message: self.messages[said.0 as usize],
            },
            (Event::Crash, station) => {
                return (
                    station
                        .start()
                        .map_or_else(|| station.clone(), Station::Down),
                    None,
                );
            }
            (Event::Turn, &Station::Asleep(start) | &Station::Down(start)) => {
                NodeEvent::Wake(start)
            }
            (Event::Turn, _) => NodeEvent::Advance(1),
            (Event::Pick(index), _) => NodeEvent::Pick(index),
        };
        station::react(&*self.protocol, &self.assumptions, self.station(id), event)
    }
}

/// The same in every run. Unlike the tables' quick hash, it has no pattern.
pub(super) fn strong_hash(value: impl Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::new().hash_one(value)
}

fn number<T: Eq + Hash>(known: &mut IndexSet<T, FxBuildHasher>, value: T) -> u32 {
    known.insert_full(value).0 as u32
}

impl<P: Protocol + Send + 'static> Machine for Numbered<P> {
    fn copy(&self) -> Arc<Mutex<dyn Machine>> {
        Arc::new(Mutex::new(Self {
            protocol: self.protocol.clone(),
            assumptions: self.assumptions,
            stations: self.stations.clone(),
            messages: self.messages.clone(),
            subjects: self.subjects.clone(),
        }))
    }

    fn symmetry(&self) -> Symmetry {
        self.protocol.symmetry()
    }

    fn asleep(&mut self, start: Start) -> StationId {
        StationId(number(&mut self.stations, Station::Asleep(start)))
    }

    fn react(&mut self, station: StationId, event: Event) -> (StationId, Option<u32>) {
        let (next, _) = self.after(station, event);
        let options = next.pending_pick(&*self.protocol);
        (StationId(number(&mut self.stations, next)), options)
    }

    fn breach(&self, station: StationId, event: Event) -> Option<ContractBreach> {
        self.after(station, event).1
    }

    fn is_in_breach(&self, station: StationId) -> bool {
        self.station(station).is_in_breach()
    }

    fn is_down(&self, station: StationId) -> bool {
        matches!(self.station(station), Station::Down(_))
    }

    fn status(&self, station: StationId) -> Result<Status, Start> {
        match self.station(station) {
            Station::Asleep(start) | Station::Down(start) => Err(*start),
            Station::Awake { node, .. } => Ok(Status::observe(&*self.protocol, node)),
        }
    }

    fn offer(&mut self, station: StationId) -> Offer<Offered> {
        let &Station::Awake { offer, .. } = self.station(station) else {
            return Offer::SILENT;
        };
        let mut numbered = |message: P::Message| Offered {
            message: MessageId(number(&mut self.messages, message)),
            subject: number(&mut self.subjects, self.protocol.subject(&message)),
        };
        let streams = Streams {
            slow: offer.streams.slow.map(&mut numbered),
            fast: offer.streams.fast.map(&mut numbered),
        };
        Offer {
            streams,
            is_deaf: offer.is_deaf,
        }
    }

    fn renamed(&mut self, station: StationId, renaming: &mut dyn Renaming) -> StationId {
        let mut renamed = self.with_new_names(station, renaming);
        if let Station::Awake { node, offer, .. } = &mut renamed {
            *offer = Offer::of(&*self.protocol, node, &self.assumptions);
        }
        StationId(number(&mut self.stations, renamed))
    }

    fn renamed_hash(&self, station: StationId, renaming: &mut dyn Renaming) -> u64 {
        FxBuildHasher.hash_one(self.with_new_names(station, renaming))
    }

    fn node(&self, station: StationId) -> Option<&dyn Any> {
        Some(self.station(station).node()?)
    }

    fn node_state(&self, station: StationId) -> Option<NodeState> {
        self.station(station).node_state()
    }

    fn describe(&self, station: StationId) -> String {
        let mut text = String::new();
        if let Station::Awake { node, .. } = self.station(station) {
            // Whatever was written before a failure is still the best description there is.
            let _ = self.protocol.describe(node, &mut text);
        }
        text
    }

    fn debug(&self, station: StationId) -> String {
        match self.station(station) {
            Station::Asleep(start) => format!("asleep, {start:?}"),
            Station::Down(start) => format!("down, {start:?}"),
            Station::Awake { node, .. } => format!("{node:?}"),
        }
    }

    fn message_text(&self, message: MessageId) -> String {
        self.messages[message.0 as usize].to_string()
    }

    fn hash(&self, station: StationId) -> u64 {
        strong_hash(self.station(station))
    }

    fn station_count(&self) -> u32 {
        self.stations.len() as u32
    }

    fn station_bytes(&self) -> usize {
        size_of::<StationOf<P>>()
    }
}
