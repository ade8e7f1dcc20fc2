//! The central method: first-fit under SINR, and then one slot fewer at a time.
//!
//! To save a slot, its senders are queued. Each queued node takes the cell for which the senders that
//! must make way weigh least, and those join the queue. A node grows heavier each time it is moved,
//! so the nodes that are hard to place settle and the others move around them. When the queue runs
//! empty, the shorter frame is complete.
//!
//! Cells are numbered by slot, and within a slot by channel.

use std::collections::VecDeque;
use std::ops::Range;

use rand::RngExt;
use rand::seq::SliceRandom;
use rand_xoshiro::Xoshiro256PlusPlus;
use sinrcolor_properties::Graph;
use sinrcolor_protocol::NodeId;
use sinrcolor_radio::random::{Purpose, stream};

use crate::evictions::{Evictions, Weight};
use crate::packing::Packing;
use crate::progress::{Cancelled, Task, TryProgress};

/// The work of the improvement at an effort of 1, for each node and in all.
const WORK_PER_NODE: f64 = 60e3;
const MAX_WORK: f64 = 6e8;

const UNPLACED: u32 = u32::MAX;

pub(crate) struct Search<'a> {
    rivals: &'a Graph,
    /// With several channels, the pairs that may share a slot only if they share its channel.
    two_hops: Option<&'a Graph>,
    channels: usize,
    packing: Packing<'a>,
    rng: Xoshiro256PlusPlus,
    cell_of: Vec<u32>,
    weights: Vec<Weight>,
    is_rival: Vec<bool>,
    /// For the node at hand, the weight of those that must leave the other channels of each cell's slot.
    elsewhere: Vec<u64>,
    /// That, plus the weight of its rivals in each cell: the least that the cell can cost.
    floors: Vec<u64>,
    /// The cells worth trying for it, with their floors.
    candidates: Vec<(u64, usize)>,
    leavers: Vec<NodeId>,
    cheapest_leavers: Vec<NodeId>,
    /// The work done outside the packing.
    work: u64,
}

impl<'a> Search<'a> {
    pub(crate) fn new(
        rivals: &'a Graph,
        two_hops: Option<&'a Graph>,
        channels: u32,
        packing: Packing<'a>,
        seed: u64,
    ) -> Self {
        let nodes = rivals.node_count();
        let mut rng: Xoshiro256PlusPlus = stream(seed, Purpose::FrameSearch);
        // A generated deployment has drawn from the start of this seed's stream.
        rng.jump();
        Self {
            rivals,
            two_hops,
            channels: channels as usize,
            packing,
            rng,
            cell_of: vec![UNPLACED; nodes],
            weights: vec![1; nodes],
            is_rival: vec![false; nodes],
            elsewhere: Vec::new(),
            floors: Vec::new(),
            candidates: Vec::new(),
            leavers: Vec::new(),
            cheapest_leavers: Vec::new(),
            work: 0,
        }
    }

    /// Gives each node the first slot with room for it, in a random order.
    pub(crate) fn first_fit(&mut self, progress: TryProgress<'_>) -> Result<(), Cancelled> {
        let mut order: Vec<NodeId> = self.rivals.nodes().collect();
        // Going from place to place would be kinder to the cache, but the first places would use up
        // their slack and shut the later ones out, which doubles the frame of a large network.
        order.shuffle(&mut self.rng);
        let mut cells = Vec::new();
        for (done, &node) in order.iter().enumerate() {
            progress(Task::FirstFit, done as f64 / order.len() as f64)?;
            self.weigh_rivals(node);
            cells.clear();
            cells.extend((0..self.floors.len()).filter(|&cell| self.floors[cell] == 0));
            // The emptiest channel first, so that spare channels become margin.
            cells.sort_by_key(|&cell| (cell / self.channels, self.packing.senders(cell).len()));
            let free = cells
                .iter()
                .find(|&&cell| self.price(node, cell, 1).is_some());
            if free.is_none() {
                (0..self.channels).for_each(|_| self.packing.open_cell());
            }
            self.settle(node, free.copied().unwrap_or(self.floors.len()));
        }
        Ok(())
    }

    /// Shortens the frame until it has `lower_bound` slots or the work is spent, and gives each
    /// node's cell in the last complete frame.
    pub(crate) fn improve(
        mut self,
        lower_bound: usize,
        effort: f64,
        progress: TryProgress<'_>,
    ) -> Result<Vec<u32>, Cancelled> {
        let budget = effort * (self.cell_of.len() as f64 * WORK_PER_NODE).min(MAX_WORK);
        let start = self.total_work();
        loop {
            let complete = self.cell_of.clone();
            if self.slots() <= lower_bound {
                return Ok(complete);
            }
            let mut queue = self.close_smallest_slot();
            self.weights.fill(1);
            while let Some(node) = queue.pop_front() {
                let spent = (self.total_work() - start) as f64;
                if spent >= budget {
                    return Ok(complete);
                }
                progress(Task::Improving, spent / budget)?;
                self.push_in(node, &mut queue);
            }
        }
    }

    fn total_work(&self) -> u64 {
        self.work + self.packing.work()
    }

    fn slots(&self) -> usize {
        self.packing.length() / self.channels
    }

    fn cells_of(&self, slot: usize) -> Range<usize> {
        slot * self.channels..(slot + 1) * self.channels
    }

    fn close_smallest_slot(&mut self) -> VecDeque<NodeId> {
        let size = |&slot: &usize| -> usize {
            (self
                .cells_of(slot)
                .map(|cell| self.packing.senders(cell).len()))
            .sum()
        };
        let smallest = (0..self.slots()).min_by_key(size);
        let mut unplaced = VecDeque::new();
        // From the last channel on, so that the last slot's cells move here in their order.
        for cell in self.cells_of(smallest.expect("a frame has a slot")).rev() {
            unplaced.extend(self.packing.close_cell(cell));
            if cell < self.packing.length() {
                for node in self.packing.senders(cell) {
                    self.cell_of[node.index()] = cell as u32;
                }
            }
        }
        for node in &unplaced {
            self.cell_of[node.index()] = UNPLACED;
        }
        unplaced
    }

    /// Puts the node into its cheapest cell, and queues the senders that make way.
    fn push_in(&mut self, node: NodeId, queue: &mut VecDeque<NodeId>) {
        self.weigh_rivals(node);
        let Some(cell) = self.cheapest_cell(node) else {
            // Rounding can leave a link just short even in a cell that all have left.
            self.unmark_rivals(node);
            return queue.push_back(node);
        };
        let slot = self.cells_of(cell / self.channels);
        let on_other_channels = self.within_two_hops(node).iter().filter(|other| {
            let its_cell = self.cell_of[other.index()] as usize;
            its_cell != cell && slot.contains(&its_cell)
        });
        self.cheapest_leavers.extend(on_other_channels);
        for &leaver in &self.cheapest_leavers {
            let its_cell = std::mem::replace(&mut self.cell_of[leaver.index()], UNPLACED);
            self.packing.remove(leaver, its_cell as usize);
            queue.push_back(leaver);
        }
        self.weights[node.index()] = self.weights[node.index()].saturating_add(1);
        self.settle(node, cell);
    }

    /// Also fills in `cheapest_leavers`, with those of the cell itself.
    fn cheapest_cell(&mut self, node: NodeId) -> Option<usize> {
        // A random first cell breaks the ties.
        let first = self.rng.random_range(0..self.floors.len());
        let order = (first..self.floors.len()).chain(0..first);
        let likeliest = order.clone().min_by_key(|&cell| self.floors[cell])?;
        let price = self.price(node, likeliest, u64::MAX);
        std::mem::swap(&mut self.leavers, &mut self.cheapest_leavers);
        let mut limit = price.unwrap_or(u64::MAX);
        let mut cheapest = price.map(|_| likeliest);

        let floors = order.map(|cell| (self.floors[cell], cell));
        self.candidates.clear();
        (self.candidates)
            .extend(floors.filter(|&(floor, cell)| floor < limit && cell != likeliest));
        self.candidates.sort_by_key(|&(floor, _)| floor);
        for at in 0..self.candidates.len() {
            let (floor, cell) = self.candidates[at];
            if floor >= limit {
                break;
            }
            if let Some(price) = self.price(node, cell, limit) {
                limit = price;
                cheapest = Some(cell);
                std::mem::swap(&mut self.leavers, &mut self.cheapest_leavers);
            }
        }
        cheapest
    }

    /// The weight of all who must make way, if that is below `limit`, which the cell's floor is.
    /// Fills in `leavers`.
    fn price(&mut self, node: NodeId, cell: usize, limit: u64) -> Option<u64> {
        let elsewhere = self.elsewhere[cell];
        self.leavers.clear();
        let evictions = Evictions {
            newcomer: node,
            is_rival: &self.is_rival,
            weights: &self.weights,
            senders: &mut self.leavers,
            total: 0,
            limit: limit - elsewhere,
        };
        Some(self.packing.price(cell, evictions)? + elsewhere)
    }

    fn within_two_hops(&self, node: NodeId) -> &'a [NodeId] {
        self.two_hops.map_or(&[], |graph| graph.neighbors(node))
    }

    /// Marks the node's rivals, and fills in `elsewhere` and `floors`.
    fn weigh_rivals(&mut self, node: NodeId) {
        let near = self.within_two_hops(node);
        let rivals = self.rivals.neighbors(node);
        let weigh = |nodes: &[NodeId], by_cell: &mut [u64]| {
            for other in nodes {
                if let Some(weight) = by_cell.get_mut(self.cell_of[other.index()] as usize) {
                    *weight += u64::from(self.weights[other.index()]);
                }
            }
        };
        self.elsewhere.clear();
        self.elsewhere.resize(self.packing.length(), 0);
        if !near.is_empty() {
            weigh(near, &mut self.elsewhere);
            for slot in self.elsewhere.chunks_mut(self.channels) {
                let total: u64 = slot.iter().sum();
                slot.iter_mut().for_each(|own| *own = total - *own);
            }
        }
        self.floors.clone_from(&self.elsewhere);
        weigh(rivals, &mut self.floors);
        for rival in rivals {
            self.is_rival[rival.index()] = true;
        }
        self.work += 8 + (near.len() + rivals.len() + self.floors.len()) as u64 / 2;
    }

    fn unmark_rivals(&mut self, node: NodeId) {
        for rival in self.rivals.neighbors(node) {
            self.is_rival[rival.index()] = false;
        }
    }

    fn settle(&mut self, node: NodeId, cell: usize) {
        self.unmark_rivals(node);
        self.packing.insert(node, cell);
        self.cell_of[node.index()] = cell as u32;
    }
}
