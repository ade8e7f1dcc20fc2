//! A state as a few words.

use sinrcolor_protocol::{NodeId, Rate};
use smallvec::smallvec;

use crate::space::{LocalState, StationId, World};
use crate::{Clocks, Setting};

/// A word for each node's station, and then words with all else in as few bits as it needs.
#[derive(Clone)]
pub(super) struct Packing {
    nodes: usize,
    has_clocks: bool,
    has_link_changes: bool,
    /// The counts of misses that can be other than 0, by word. The first word starts with `was_settled` and `crashes`.
    counts: Vec<Vec<Count>>,
}

#[derive(Clone)]
struct Count {
    node: NodeId,
    from: NodeId,
    rate: Rate,
    shift: u32,
    mask: u8,
}

impl Packing {
    pub(super) fn new(setting: &Setting) -> Self {
        let graph = &setting.graph;
        let mut counts = Vec::new();
        let mut word = Vec::new();
        let mut shift = 1 + u8::BITS;
        for (node, from) in setting
            .possible_links()
            .into_iter()
            .flat_map(|(a, b)| [(a, b), (b, a)])
        {
            for rate in setting.loss_bound.counted_rates() {
                let most_misses = setting.loss_bound.after_a_miss(rate, u8::MAX);
                let mask = u8::MAX >> most_misses.leading_zeros();
                if shift + mask.count_ones() > u32::BITS {
                    counts.push(std::mem::take(&mut word));
                    shift = 0;
                }
                word.push(Count {
                    node,
                    from,
                    rate,
                    shift,
                    mask,
                });
                shift += mask.count_ones();
            }
        }
        counts.push(word);
        Self {
            nodes: graph.node_count(),
            has_clocks: setting.assumptions.clocks != Clocks::Aligned,
            has_link_changes: setting.links_may_differ,
            counts,
        }
    }

    pub(super) fn words(&self) -> usize {
        let clocks = usize::from(self.has_clocks) * self.nodes.div_ceil(4);
        self.nodes + self.counts.len() + self.link_words() + clocks
    }

    /// They have 16 bits for each node's changed links, and 16 more for the count of changes.
    fn link_words(&self) -> usize {
        usize::from(self.has_link_changes) * (self.nodes + 1).div_ceil(2)
    }

    /// Replaces `key`.
    #[inline]
    pub(super) fn pack(&self, world: &World, key: &mut Vec<u32>) {
        let locals = &world.locals[..];
        key.clear();
        key.extend(locals.iter().map(|local| local.station.0));
        let bits = |it: &Count| {
            u32::from(locals[it.node.index()].misses.get(it.from, it.rate)) << it.shift
        };
        for counts in &self.counts {
            key.push(counts.iter().fold(0, |word, count| word | bits(count)));
        }
        key[self.nodes] |= u32::from(world.crashes) << 1 | u32::from(world.was_settled);
        if self.has_link_changes {
            let first = key.len();
            key.resize(first + self.link_words(), 0);
            let sets = locals.iter().map(|local| local.changed_links);
            for (at, half) in sets.chain([world.link_changes.into()]).enumerate() {
                key[first + at / 2] |= u32::from(half) << (u16::BITS as usize * (at % 2));
            }
        }
        if self.has_clocks {
            let clock =
                |local: &LocalState| u32::from(local.turn_in) << 1 | u32::from(local.was_deaf);
            let word = |four: &[LocalState]| {
                four.iter()
                    .rev()
                    .fold(0, |word, local| word << u8::BITS | clock(local))
            };
            key.extend(locals.chunks(4).map(word));
        }
    }

    #[inline]
    pub(super) fn unpack(&self, key: &[u32]) -> World {
        let (stations, rest) = key.split_at(self.nodes);
        let (counts, others) = rest.split_at(self.counts.len());
        let (links, clocks) = others.split_at(self.link_words());
        let half = |at: usize| {
            links
                .get(at / 2)
                .map_or(0, |word| word >> (u16::BITS as usize * (at % 2))) as u16
        };
        let mut world = World {
            locals: smallvec![LocalState::default(); self.nodes],
            was_settled: rest[0] & 1 == 1,
            crashes: (rest[0] >> 1) as u8,
            link_changes: half(self.nodes) as u8,
        };
        let locals = &mut world.locals[..];
        for (at, (local, &station)) in locals.iter_mut().zip(stations).enumerate() {
            let clock = clocks
                .get(at / 4)
                .map_or(0, |word| word.to_le_bytes()[at % 4]);
            local.station = StationId(station);
            local.turn_in = clock >> 1;
            local.was_deaf = clock & 1 == 1;
            local.changed_links = half(at);
        }
        for (word, counts) in counts.iter().zip(&self.counts) {
            for it in counts {
                let count = (word >> it.shift) as u8 & it.mask;
                locals[it.node.index()].misses.set(it.from, it.rate, count);
            }
        }
        world
    }
}
