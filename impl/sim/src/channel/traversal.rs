//! Splits the senders on the air into near ones, which are listed, and far ones, which are bounded.
//!
//! A batch of queries descends the tree breadth first. Each level is one long loop of independent
//! steps, which the processor can overlap, and which avoids the mispredicted exits of short loops.

use std::ops::Range;

use super::Signal;
use super::lanes::{LANES, Lanes, vector_mut};
use super::path_loss::{Precision, ROUNDING, Space};
use super::tree::SenderTree;
use super::visitor::{FarSums, NearSenders, Visitor};

/// A lower and an upper bound on a sum of gains.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Bounds {
    pub(super) low: f32,
    pub(super) high: f32,
}

/// The results of a traversal, and its buffers.
#[derive(Default)]
pub(super) struct Traversal {
    pub(super) near: NearSenders,
    /// By query: where its near senders end. The next query's start there.
    near_ends: Vec<usize>,
    /// By query. Empty if all senders are near.
    sums: Vec<FarSums>,
    /// How many vectors were added to the sums in all, which bounds their rounding error.
    additions: usize,
    /// The boxes to open on this level and on the next, with the query above `BOX_BITS`.
    steps: [Vec<u32>; 2],
}

const BOX_BITS: u32 = 24;
const LANE_NUMBERS: [u32; LANES] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];
/// With at most this many senders, listing them all is cheaper than bounding some.
pub(super) const FEW: usize = 10;

impl Traversal {
    #[inline(always)]
    pub(super) fn run<V: Lanes>(
        &mut self,
        visitor: Visitor<V, impl Space>,
        tree: &SenderTree,
        queries: &[Signal],
    ) {
        self.near.len = 0;
        self.sums.clear();
        if self.near_ends.len() < queries.len() {
            self.near_ends.resize(queries.len(), 0);
        }
        if let ([leaf], ..=FEW) = (&tree.leaves[..], tree.len())
            && leaf.more().is_empty()
        {
            for (query, end) in queries.iter().zip(&mut self.near_ends) {
                let (offsets, others) = visitor.others_in(&leaf.first, &query.site);
                visitor.list(&leaf.first, offsets, others, &mut self.near);
                *end = self.near.len;
            }
            return;
        }

        self.sums.resize(queries.len(), FarSums::default());
        let [steps, next] = &mut self.steps;
        make_room(steps, queries.len());
        for (query, step) in (0..).zip(&mut steps[..queries.len()]) {
            *step = query << BOX_BITS;
        }
        let untag = |step: u32| ((step >> BOX_BITS) as usize, step as usize % (1 << BOX_BITS));
        let mut step_count = queries.len();
        self.additions = 0;
        for groups in &tree.levels {
            make_room(next, (step_count + 1) * LANES);
            let mut next_count = 0;
            for &step in &steps[..step_count] {
                let (at, group) = untag(step);
                let to_open =
                    visitor.bound_boxes(&groups[group], &queries[at].site, &mut self.sums[at]);
                let first_child = step + (group * (LANES - 1)) as u32;
                V::pack_words(
                    visitor.cpu,
                    &LANE_NUMBERS,
                    first_child,
                    to_open,
                    vector_mut(next, next_count),
                );
                next_count += to_open.count_ones() as usize;
            }
            std::mem::swap(steps, next);
            self.additions += std::mem::replace(&mut step_count, next_count);
        }
        // Every query opens at least its sender's leaf, so each has its `near_ends` set.
        for &step in &steps[..step_count] {
            let (at, leaf) = untag(step);
            let (leaf, mut more) = (&tree.leaves[leaf], 0);
            let mut block = &leaf.first;
            loop {
                visitor.split_senders(block, &queries[at].site, &mut self.sums[at], &mut self.near);
                let Some(next) = leaf.more().get(more) else {
                    break;
                };
                (block, more) = (next, more + 1);
            }
            self.additions += 1 + more;
            self.near_ends[at] = self.near.len;
        }
    }

    /// Where a query's senders are in `near`.
    #[inline(always)]
    pub(super) fn near_of(&self, query: usize) -> Range<usize> {
        let start = self.near_ends.get(query.wrapping_sub(1)).copied();
        start.unwrap_or(0)..self.near_ends[query]
    }

    /// A query's far interference, at any instant and anywhere within its reach. `None` if there
    /// are so [`FEW`] senders that all are near.
    #[inline(always)]
    pub(super) fn far_of<V: Lanes>(
        &self,
        visitor: Visitor<V, impl Space>,
        query: usize,
    ) -> Option<Bounds> {
        let FarSums { low, high } = self.sums.get(query)?;
        // A distance is off by at most 8 roundings, which the path loss multiplies by α ≤ 8.
        let error =
            visitor.space.loss().error(Precision::Rough) + (self.additions + 64) as f32 * ROUNDING;
        Some(Bounds {
            low: V::load(visitor.cpu, low).sum() * (1.0 - error),
            high: V::load(visitor.cpu, high).sum() * (1.0 + error),
        })
    }
}

#[inline(always)]
fn make_room<T: Copy + Default>(column: &mut Vec<T>, room: usize) {
    if column.len() < room {
        std::hint::cold_path();
        column.resize(2 * room, T::default());
    }
}
