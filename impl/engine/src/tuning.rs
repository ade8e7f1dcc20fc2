//! How the work of a run is divided. Only speed depends on it, and never a result.

use sinrcolor_radio::machine::threads_or_cores;

/// A thread needs about this many nodes to be worth its start in each slot.
const NODES_PER_THREAD: usize = 32_768;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Tuning {
    /// The parts of the network that each get a thread.
    pub(crate) shards: usize,
    /// With fewer transmissions and visits in a round, waking a thread costs more than it saves.
    pub(crate) work_for_threads: usize,
    /// The expected share of nodes that send in a slot.
    pub(crate) sending_share: f64,
    /// From half this many to this many nodes of a leaf of the tree send in a slot.
    pub(crate) senders_per_leaf: f64,
    /// The least for a time bin: a vector of them.
    pub(crate) senders_per_bin: f64,
    /// With fewer cells on a level of the tree, each would list nearly all senders.
    pub(crate) fewest_cells: usize,
}

impl Tuning {
    pub(crate) fn new(nodes: usize, threads: usize, sending_share: f64) -> Self {
        Self {
            shards: threads_or_cores(threads)
                .min(nodes / NODES_PER_THREAD)
                .max(1),
            work_for_threads: 512,
            sending_share,
            senders_per_leaf: 48.0,
            senders_per_bin: 16.0,
            fewest_cells: 48,
        }
    }
}

#[cfg(test)]
impl Tuning {
    /// Gives a small network the threads and the deep tree of a huge one.
    pub(crate) fn as_if_huge(shards: usize, sending_share: f64) -> Self {
        Self {
            shards,
            work_for_threads: 32,
            sending_share,
            senders_per_leaf: 4.0,
            senders_per_bin: 2.0,
            fewest_cells: 2,
        }
    }
}
