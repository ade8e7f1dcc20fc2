//! The states found, packed into bytes and numbered in the order found.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;
use sinrcolor_protocol::{NodeId, Rate};

use super::StateId;
use crate::space::{LocalState, Space, StationId, World};

/// Whole states are compared, never hashes alone.
pub(super) struct Store {
    nodes: usize,
    /// The receiver, the sender and the rate of each count of misses that can be other than 0.
    counts: Vec<(NodeId, NodeId, Rate)>,
    stride: usize,
    packed: Vec<u8>,
    index: HashTable<StateId>,
    key: Vec<u8>,
}

const NODE_BYTES: usize = 5;
const WAS_DEAF: u8 = 0x80;

impl Store {
    pub(super) fn new(space: &Space) -> Self {
        let links = space
            .setting
            .graph
            .links()
            .flat_map(|(a, b)| [(a, b), (b, a)]);
        let counts: Vec<_> = links
            .flat_map(|(node, from)| space.counted_rates().map(move |rate| (node, from, rate)))
            .collect();
        let nodes = space.setting.graph.node_count();
        let stride = nodes * NODE_BYTES + counts.len() + 2;
        Self {
            nodes,
            counts,
            stride,
            packed: Vec::new(),
            index: HashTable::new(),
            key: vec![0; stride],
        }
    }

    pub(super) fn len(&self) -> usize {
        self.index.len()
    }

    pub(super) fn bytes(&self) -> usize {
        self.packed.len() + self.index.allocation_size()
    }

    /// The state's number. `None` if it is new and the store already holds `room` states.
    #[inline]
    pub(super) fn number(&mut self, world: &World, room: u64) -> Option<StateId> {
        self.pack(world);
        let stride = self.stride;
        let hash = FxBuildHasher.hash_one(&self.key[..]);
        let is_it = |&id: &StateId| self.packed[id as usize * stride..][..stride] == self.key;
        if let Some(&known) = self.index.find(hash, is_it) {
            return Some(known);
        }
        let id = StateId::try_from(self.len())
            .ok()
            .filter(|&id| u64::from(id) < room)?;
        self.packed.extend_from_slice(&self.key);
        let rehash =
            |&id: &StateId| FxBuildHasher.hash_one(&self.packed[id as usize * stride..][..stride]);
        self.index.insert_unique(hash, id, rehash);
        Some(id)
    }

    #[inline]
    fn pack(&mut self, world: &World) {
        let (locals, rest) = self.key.split_at_mut(self.nodes * NODE_BYTES);
        for (bytes, local) in locals
            .as_chunks_mut::<NODE_BYTES>()
            .0
            .iter_mut()
            .zip(&world.locals)
        {
            let [a, b, c, d] = local.station.0.to_le_bytes();
            *bytes = [
                a,
                b,
                c,
                d,
                local.turn_in | if local.was_deaf { WAS_DEAF } else { 0 },
            ];
        }
        for (byte, &(node, from, rate)) in rest.iter_mut().zip(&self.counts) {
            *byte = world.local(node).misses.get(from, rate);
        }
        rest[self.counts.len()] = world.was_settled.into();
        rest[self.counts.len() + 1] = world.crashes;
    }

    #[inline]
    pub(super) fn world(&self, id: StateId) -> World {
        let bytes = &self.packed[id as usize * self.stride..][..self.stride];
        let (locals, rest) = bytes.split_at(self.nodes * NODE_BYTES);
        let local = |&[a, b, c, d, clock]: &[u8; NODE_BYTES]| LocalState {
            station: StationId(u32::from_le_bytes([a, b, c, d])),
            turn_in: clock & !WAS_DEAF,
            was_deaf: clock & WAS_DEAF != 0,
            ..LocalState::default()
        };
        let mut world = World {
            locals: locals.as_chunks().0.iter().map(local).collect(),
            was_settled: rest[self.counts.len()] != 0,
            crashes: rest[self.counts.len() + 1],
        };
        for (&misses, &(node, from, rate)) in rest.iter().zip(&self.counts) {
            world.locals[node.index()].misses.set(from, rate, misses);
        }
        world
    }
}
