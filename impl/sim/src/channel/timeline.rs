//! On offset clocks, how near senders leave and join during a transmission.
//!
//! The peak of their sum comes from one pass in order of time. It keeps the peak so far among the
//! senders seen, and the sum of those that have joined. One that joins may make a new peak. One
//! that leaves was there for all the instants so far, and so adds to the peak. Nothing is ever
//! subtracted, so a weak sender's gain cannot be lost to cancellation.

use std::ops::Range;

use super::Signal;
use super::lanes::{LANES, Lanes, vector, vector_mut};

/// The most senders for a rank sort, whose keys (overlap, then index) must fit an f32's 24 bits.
const MAX_RANKED: usize = 4 * LANES;

/// The order in which the near senders leave and join. It is the same for all receivers.
pub(super) struct Timeline {
    /// The senders' indices, in order of time.
    order: Vec<u32>,
    /// By index: 1 for one that joins, and 0 for one that was there at the start and leaves.
    joins: Vec<f32>,
}

impl Default for Timeline {
    fn default() -> Self {
        Self {
            order: vec![0; MAX_RANKED],
            joins: vec![0.0; MAX_RANKED],
        }
    }
}

impl Timeline {
    /// Sorts the senders with `ticks[own]`, which a vector of padding must follow.
    #[inline(always)]
    pub(super) fn sort<V: Lanes>(
        &mut self,
        cpu: V::Cpu,
        signal: &Signal,
        ticks: &[f32],
        own: Range<usize>,
    ) {
        match own.len().div_ceil(LANES) {
            0 | 1 => self.rank::<V, 1>(cpu, signal, &ticks[own.start..], own.len()),
            2 => self.rank::<V, 2>(cpu, signal, &ticks[own.start..], own.len()),
            3 | 4 => self.rank::<V, 4>(cpu, signal, &ticks[own.start..], own.len()),
            _ => self.sort_many(signal, &ticks[own]),
        }
    }

    /// Rank sort: counts the keys below each key, which avoids mispredicted branches.
    #[inline(always)]
    fn rank<V: Lanes, const VECTORS: usize>(
        &mut self,
        cpu: V::Cpu,
        signal: &Signal,
        ticks: &[f32],
        count: usize,
    ) {
        let lane_numbers = V::load(cpu, &std::array::from_fn(|lane| lane as f32));
        let mut keys = [lane_numbers.all(f32::MAX); VECTORS];
        let mut each_key = [[0.0; LANES]; VECTORS];
        for (at, keys) in keys.iter_mut().enumerate() {
            if at == 3 && count <= 3 * LANES {
                break;
            }
            let index = lane_numbers + lane_numbers.all((at * LANES) as f32);
            let (overlaps, joins) = signal.overlaps_with(V::load(cpu, vector(ticks, at * LANES)));
            let unused = !index.below(index.all(count as f32));
            *keys =
                overlaps.mul_add(index.all(MAX_RANKED as f32), index) + index.all(1e9).keep(unused);
            each_key[at] = keys.to_array();
            *vector_mut(&mut self.joins, at * LANES) = index.all(1.0).keep(joins).to_array();
        }
        let order = &mut self.order[..MAX_RANKED];
        for (index, &key) in (0..).zip(&each_key.as_flattened()[..count]) {
            let mut rank = 0;
            for keys in keys {
                rank += keys.below(keys.all(key)).count_ones() as usize;
            }
            order[rank % MAX_RANKED] = index;
        }
    }

    #[inline(never)]
    fn sort_many(&mut self, signal: &Signal, ticks: &[f32]) {
        let overlap = |tick: f32| signal.overlap_with(tick as u32);
        self.joins.clear();
        self.joins
            .extend(ticks.iter().map(|&tick| f32::from(overlap(tick).joins())));
        self.order.clear();
        self.order.extend(0..ticks.len() as u32);
        self.order
            .sort_by_cached_key(|&index| overlap(ticks[index as usize]));
    }

    /// The index of each of the `count` senders in turn, and whether it joins.
    #[inline(always)]
    pub(super) fn changes(&self, count: usize) -> impl Iterator<Item = (usize, f32)> {
        self.order[..count]
            .iter()
            .map(|&index| (index as usize, self.joins[index as usize]))
    }
}
