//! The state of a whole network between two steps.

use std::hash::{Hash, Hasher};

use sinrcolor_protocol::{NodeId, Rate, Start};
use smallvec::SmallVec;

use crate::{Run, Topology};

pub const RATES: [Rate; 2] = [Rate::Slow, Rate::Fast];

/// `S` is how an engine holds a node.
#[derive(Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct World<S> {
    pub locals: SmallVec<[LocalState<S>; 5]>,
    /// Whether the premise of `stable` has held. Kept only if that property is checked.
    pub was_settled: bool,
    /// How many there have been.
    pub crashes: u8,
    /// How many links have appeared or vanished.
    pub link_changes: u8,
}

/// One node, with what the medium knows of it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct LocalState<S> {
    pub station: S,
    /// The steps before the one that ends its slot.
    pub turn_in: u8,
    /// With offset clocks: in its last slot it slept or sent for certain, so it has missed the
    /// start of what others have on the air.
    pub was_deaf: bool,
    pub misses: Misses,
    /// A bit for each node to which its link is not as in the starting graph.
    pub changed_links: u16,
}

/// For each sender and rate, how many slots in a row a node has missed the message.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Misses([[u8; 2]; Topology::MAX_NODES]);

// The derived one hashes each sender's counts by themselves, with their length.
impl Hash for Misses {
    #[inline]
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        hasher.write(self.0.as_flattened());
    }
}

impl Misses {
    #[inline]
    pub fn get(&self, from: NodeId, rate: Rate) -> u8 {
        self.0[from.index()][rate as usize]
    }

    #[inline]
    pub fn set(&mut self, from: NodeId, rate: Rate, misses: u8) {
        self.0[from.index()][rate as usize] = misses;
    }

    /// Takes the counts of `old`, after each of `sources` has moved to its place in that list.
    #[inline]
    pub fn gather(&mut self, old: &Self, sources: &[NodeId]) {
        for (counts, source) in self.0.iter_mut().zip(sources) {
            *counts = old.0[source.index()];
        }
    }

    #[inline]
    pub fn nowhere_above(&self, other: &Self) -> bool {
        let pairs = self.0.as_flattened().iter().zip(other.0.as_flattened());
        pairs.fold(true, |below, (own, theirs)| below & (own <= theirs))
    }
}

/// The senders that a node has heard in this step, in order: four bits each, and one in the mask.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Senders {
    order: u64,
    pub mask: u16,
    /// It has heard none, and is told that the channel was busy.
    pub is_busy: bool,
}

impl Senders {
    pub const BUSY: Self = Self {
        order: 0,
        mask: 0,
        is_busy: true,
    };

    #[inline]
    pub fn contains(self, sender: NodeId) -> bool {
        self.mask >> sender.0 & 1 == 1
    }

    #[inline]
    pub fn then(self, sender: NodeId) -> Self {
        Self {
            order: self.order | u64::from(sender.0) << (4 * self.mask.count_ones()),
            mask: self.mask | 1 << sender.0,
            is_busy: false,
        }
    }

    pub fn starts_with(self, first: Self) -> bool {
        let count = first.mask.count_ones() as usize;
        self.iter().take(count).eq(first.iter())
    }

    pub fn iter(self) -> impl Iterator<Item = NodeId> {
        (0..self.mask.count_ones()).map(move |at| NodeId((self.order >> (4 * at)) as u32 & 15))
    }
}

// The derived one clones one node at a time, and this runs for every transition.
impl<S: Copy> Clone for World<S> {
    #[inline]
    fn clone(&self) -> Self {
        Self {
            locals: SmallVec::from_slice(&self.locals),
            was_settled: self.was_settled,
            crashes: self.crashes,
            link_changes: self.link_changes,
        }
    }
}

impl<S: Copy> World<S> {
    /// With no settling, crash or change of links behind it.
    #[inline]
    pub fn new(locals: impl IntoIterator<Item = LocalState<S>>) -> Self {
        Self {
            locals: locals.into_iter().collect(),
            was_settled: false,
            crashes: 0,
            link_changes: 0,
        }
    }

    /// All nodes asleep, as `run` starts.
    pub fn before(run: &Run, mut asleep: impl FnMut(Start) -> S) -> Self {
        let local = |(&start, &turn_in)| LocalState {
            station: asleep(start),
            turn_in,
            was_deaf: false,
            misses: Misses::default(),
            changed_links: 0,
        };
        Self::new(run.starts.iter().zip(&run.clock_ranks).map(local))
    }

    /// The run that is about to start, if all nodes sleep.
    pub fn run_from_here(&self, start: impl Fn(&S) -> Option<Start>) -> Run {
        Run::new(
            (self.locals.iter().filter_map(|local| start(&local.station))).collect(),
            self.locals.iter().map(|local| local.turn_in).collect(),
        )
    }

    #[inline]
    pub fn local(&self, node: NodeId) -> &LocalState<S> {
        &self.locals[node.index()]
    }

    #[inline]
    pub fn station(&self, node: NodeId) -> S {
        self.local(node).station
    }

    #[inline]
    pub fn stations(&self) -> impl Iterator<Item = S> {
        self.locals.iter().map(|local| local.station)
    }

    #[inline]
    pub fn has_misses(&self) -> bool {
        self.locals
            .iter()
            .any(|local| local.misses != Misses::default())
    }

    /// The number of steps in a slot.
    #[inline]
    pub fn clock_count(&self) -> u8 {
        let turns = self.locals.iter().map(|local| local.turn_in);
        turns.max().unwrap_or(0) + 1
    }
}
