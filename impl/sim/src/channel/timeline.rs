//! On offset clocks, how near senders leave and join during a transmission.
//!
//! The peak of their sum comes from one pass in order of time. It keeps the peak so far among the
//! senders seen, and the sum of those that have joined. One that joins may make a new peak. One
//! that leaves was there for all the instants so far, and so adds to the peak. Nothing is ever
//! subtracted, so a strong sender cannot round a weak one away.

use std::ops::Range;

use super::lanes::{LANES, Lanes, vector, vector_mut};
use super::{Signal, TICKS_PER_SLOT};

/// A sort key is an overlap with an index below it, and must fit the 24 bits of an f32.
const MOST_BY_RANK: usize = 4 * LANES;

/// The exact order, which serves all receivers of a sender.
pub(super) struct Timeline {
    /// The senders' indices, in order of time.
    order: Vec<u32>,
    /// By index: 1 for one that joins, and 0 for one that was there at the start and leaves.
    joins: Vec<f32>,
}

impl Default for Timeline {
    fn default() -> Self {
        Self {
            order: vec![0; MOST_BY_RANK],
            joins: vec![0.0; MOST_BY_RANK],
        }
    }
}

impl Timeline {
    /// Sorts the senders with `ticks[own]`, after which there is a vector of room.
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

    /// Counts the smaller keys, which has no branch to guess. A sort has one for each comparison.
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
            *keys = overlaps.mul_add(index.all(MOST_BY_RANK as f32), index)
                + index.all(1e9).keep(unused);
            each_key[at] = keys.to_array();
            *vector_mut(&mut self.joins, at * LANES) = index.all(1.0).keep(joins).to_array();
        }
        let order = &mut self.order[..MOST_BY_RANK];
        for (index, &key) in (0..).zip(&each_key.as_flattened()[..count]) {
            let mut rank = 0;
            for keys in keys {
                rank += keys.below(keys.all(key)).count_ones() as usize;
            }
            order[rank % MOST_BY_RANK] = index;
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

/// The gains at one receiver that leave and that join in each 256th of the slot. It bounds the
/// peak of many senders without sorting them. Each lane is a sixteenth of the slot.
#[repr(align(64))]
pub(super) struct Profile([[[f32; LANES]; LANES]; 2]);

impl Profile {
    #[inline(always)]
    pub(super) fn new() -> Self {
        Self([[[0.0; LANES]; LANES]; 2])
    }

    /// Adds senders that end this many ticks after the start. A gain of 0 may have any end.
    #[inline(always)]
    pub(super) fn add<V: Lanes>(&mut self, gains: V, ends: V) {
        /// Adding this leaves a whole number in the lowest bits of an f32.
        const TO_BITS: f32 = (3 << 22) as f32;
        let last_ticks = (ends + ends.all(TO_BITS - 1.0)).to_array();
        for (gain, last_tick) in gains.to_array().into_iter().zip(last_ticks) {
            let part = last_tick.to_bits() as usize / (TICKS_PER_SLOT as usize / LANES / LANES);
            self.0[part / LANES / LANES % 2][part % LANES][part / LANES % LANES] += gain;
        }
    }

    /// Within a part, letting all leave before any joins gives a lower bound, and the other order
    /// an upper one.
    #[inline(always)]
    pub(super) fn bound_peak<V: Lanes>(&self, cpu: V::Cpu) -> [f32; 2] {
        let [mut low, mut high, mut left, mut joined] = [V::splat(cpu, 0.0); 4];
        for (leaving, joining) in self.0[0].iter().zip(&self.0[1]) {
            let leaving = V::load(cpu, leaving);
            (left, joined) = (left + leaving, joined + V::load(cpu, joining));
            (low, high) = ((low + leaving).max(joined), high.max(joined) + leaving);
        }
        let (within, left, joined) = (
            [low.to_array(), high.to_array()],
            left.to_array(),
            joined.to_array(),
        );
        let (mut peaks, mut joined_before) = ([0.0; 2], 0.0);
        for lane in 0..LANES {
            for (peak, within) in peaks.iter_mut().zip(&within) {
                let (earlier, here) = (*peak + left[lane], joined_before + within[lane]);
                *peak = if earlier > here { earlier } else { here };
            }
            joined_before += joined[lane];
        }
        peaks
    }
}
