//! Frames, as the nodes behave in them.
//!
//! A frame starts with each node's own packets in its queue, and no others. In its cell a node sends
//! the first of its queue, and keeps it until it is acknowledged. A receiver drops a packet that it
//! already has from that sender.

use std::collections::{BTreeMap, HashMap};

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use rayon::prelude::*;
use sinrcolor_protocol::NodeId;
use sinrcolor_radio::random::mix;

use super::losses::{Loss, Losses};
use crate::collection::{Collection, Plan};
use crate::progress::{Cancelled, Task, TryProgress};

/// The frames of one stream of draws take about this many cells.
const CELLS_PER_BATCH: u64 = 2_000_000;

/// Sums over some frames.
#[derive(Clone, Default)]
pub(crate) struct Counts {
    pub(crate) frames: u64,
    pub(crate) nodes: Vec<NodeCounts>,
    /// How often a packet of the first node ended its frame at the second.
    pub(crate) stranded: BTreeMap<(NodeId, NodeId), u64>,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct NodeCounts {
    /// The frames in which one of its packets reached no sink.
    pub(crate) misses: u64,
    /// Over the other frames, the slots until the last of them did.
    pub(super) delay: u64,
    pub(super) sends: u64,
    pub(super) receptions: u64,
    pub(super) longest_queue: u32,
    pub(super) most_retries: u32,
}

pub(super) struct Replay<'a> {
    plan: &'a Plan,
    packets: &'a [u32],
    /// By cell, the number of its link.
    links: Vec<u32>,
    start: State,
}

#[derive(Clone)]
struct State {
    queues: Vec<Queue>,
    /// The queues' packets. Each queue has room for all that it can get in a frame.
    entries: Vec<u32>,
    /// By link, the entry of the sender's queue that the receiver got last.
    last_received: Vec<Option<u32>>,
    /// By packet. Those of one node follow each other.
    places: Vec<Place>,
}

#[derive(Clone, Copy)]
struct Queue {
    first: u32,
    end: u32,
    retries: u32,
    is_sink: bool,
}

#[derive(Clone, Copy)]
enum Place {
    At(NodeId),
    ArrivedIn(u32),
}

impl<'a> Replay<'a> {
    pub(super) fn new(problem: Collection<'a>, plan: &'a Plan) -> Self {
        let mut room = problem.packets.to_vec();
        let mut numbers = HashMap::new();
        let mut links = Vec::new();
        for cell in plan.cells() {
            room[cell.to.index()] += 1;
            let next = numbers.len() as u32;
            links.push(*numbers.entry((cell.from, cell.to)).or_insert(next));
        }
        let mut start = State {
            queues: Vec::new(),
            entries: Vec::new(),
            last_received: vec![None; numbers.len()],
            places: Vec::new(),
        };
        for node in problem.network.graph().nodes() {
            let first = start.entries.len() as u32;
            for _ in 0..problem.packets[node.index()] {
                start.entries.push(start.places.len() as u32);
                start.places.push(Place::At(node));
            }
            start.queues.push(Queue {
                first,
                end: start.entries.len() as u32,
                retries: 0,
                is_sink: false,
            });
            (start.entries).resize((first + room[node.index()]) as usize, 0);
        }
        (problem.sinks.iter()).for_each(|sink| start.queues[sink.index()].is_sink = true);
        Self {
            plan,
            packets: problem.packets,
            links,
            start,
        }
    }

    fn no_counts(&self) -> Counts {
        let of_node = |&own: &u32| NodeCounts {
            longest_queue: own,
            ..NodeCounts::default()
        };
        Counts {
            nodes: self.packets.iter().map(of_node).collect(),
            ..Counts::default()
        }
    }

    /// One frame in which no loss is left to chance. It also gives each node's last packet's way,
    /// as places in the plan.
    pub(super) fn once(&self, losses: &Losses<'_>) -> (Counts, Vec<Vec<u32>>) {
        let mut counts = self.no_counts();
        let mut ways = vec![Vec::new(); self.start.places.len()];
        let note = |packet: u32, cell: usize| ways[packet as usize].push(cell as u32);
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(0);
        self.frame(losses, &mut rng, &mut self.start.clone(), &mut counts, note);
        let mut ways = ways.into_iter();
        let last_way = |&own: &u32| ways.by_ref().take(own as usize).last().unwrap_or_default();
        (counts, self.packets.iter().map(last_way).collect())
    }

    /// This many `frames`, with the draws that follow from `key` at any number of threads.
    pub(super) fn sample(
        &self,
        losses: &Losses<'_>,
        frames: u64,
        key: u64,
        progress: TryProgress<'_>,
    ) -> Result<Counts, Cancelled> {
        let per_batch = (CELLS_PER_BATCH / self.work_per_frame(losses)).max(1);
        let batches = frames.div_ceil(per_batch);
        let done = std::sync::atomic::AtomicU64::new(0);
        let add_batch = |mut counts: Counts, batch: u64| {
            let mut rng = Xoshiro256PlusPlus::seed_from_u64(mix(key).wrapping_add(mix(batch)));
            let mut state = self.start.clone();
            for _ in 0..per_batch.min(frames - batch * per_batch) {
                self.frame(losses, &mut rng, &mut state, &mut counts, |_, _| {});
            }
            let done = done.fetch_add(1, std::sync::atomic::Ordering::Relaxed);
            progress(Task::Replaying, done as f64 / batches as f64).map(|()| counts)
        };
        let parts = (0..batches).into_par_iter();
        (parts.try_fold(|| self.no_counts(), add_batch))
            .try_reduce(|| self.no_counts(), |a, b| Ok(a.and(b)))
    }

    pub(super) fn work_per_frame(&self, losses: &Losses<'_>) -> u64 {
        let nodes_and_packets = self.packets.len() + self.start.places.len();
        self.links.len() as u64 * losses.work_per_cell() + nodes_and_packets as u64
    }

    /// `note` is told each packet that a cell takes a hop further.
    fn frame(
        &self,
        losses: &Losses<'_>,
        rng: &mut Xoshiro256PlusPlus,
        state: &mut State,
        counts: &mut Counts,
        note: impl FnMut(u32, usize),
    ) {
        state.queues.copy_from_slice(&self.start.queues);
        state.places.copy_from_slice(&self.start.places);
        state.last_received.fill(None);
        match losses {
            Losses::Steady(all) => self.send(|cell| all[cell], rng, state, counts, note),
            Losses::OverTrace(trace) => {
                let instant = trace.draw_instant(rng);
                self.send(|cell| trace.losses(cell, instant), rng, state, counts, note);
            }
        }
        self.count_arrivals(state, counts);
    }

    fn send(
        &self,
        losses_of: impl Fn(usize) -> [Loss; 2],
        rng: &mut Xoshiro256PlusPlus,
        state: &mut State,
        counts: &mut Counts,
        mut note: impl FnMut(u32, usize),
    ) {
        for (at, (cell, &link)) in self.plan.cells().iter().zip(&self.links).enumerate() {
            let sender = &mut state.queues[cell.from.index()];
            let entry = sender.first;
            if entry == sender.end {
                continue;
            }
            let [data_loss, acknowledgment_loss] = losses_of(at);
            let draw = rng.next_u64();
            let is_received = !data_loss.happens(draw as u32);
            let of_sender = &mut counts.nodes[cell.from.index()];
            of_sender.sends += 1;
            of_sender.most_retries = of_sender.most_retries.max(sender.retries);
            if is_received && !acknowledgment_loss.happens((draw >> 32) as u32) {
                sender.first += 1;
                sender.retries = 0;
            } else {
                sender.retries += 1;
            }
            if !is_received {
                continue;
            }
            let of_receiver = &mut counts.nodes[cell.to.index()];
            of_receiver.receptions += 1;
            if state.last_received[link as usize].replace(entry) == Some(entry) {
                continue;
            }
            let packet = state.entries[entry as usize];
            let receiver = &mut state.queues[cell.to.index()];
            if !receiver.is_sink {
                state.entries[receiver.end as usize] = packet;
                receiver.end += 1;
                let length = receiver.end - receiver.first;
                of_receiver.longest_queue = of_receiver.longest_queue.max(length);
            }
            // A node with two parents may have passed on two copies.
            if let place @ Place::At(_) = &mut state.places[packet as usize] {
                note(packet, at);
                *place = match receiver.is_sink {
                    true => Place::ArrivedIn(cell.slot),
                    false => Place::At(cell.to),
                };
            }
        }
    }

    fn count_arrivals(&self, state: &State, counts: &mut Counts) {
        counts.frames += 1;
        let mut places = state.places.iter();
        let first_slot = self.plan.first_slot();
        for (node, &own) in (0..).map(NodeId).zip(self.packets) {
            let mut delay = Some(0);
            for &place in places.by_ref().take(own as usize) {
                match place {
                    Place::ArrivedIn(slot) => {
                        delay = delay.map(|most| u64::max(most, u64::from(slot - first_slot) + 1));
                    }
                    Place::At(holder) => {
                        *counts.stranded.entry((node, holder)).or_default() += 1;
                        delay = None;
                    }
                }
            }
            let of_node = &mut counts.nodes[node.index()];
            of_node.misses += u64::from(delay.is_none());
            of_node.delay += delay.unwrap_or(0);
        }
    }
}

impl Counts {
    pub(super) fn and(mut self, other: Self) -> Self {
        self.frames += other.frames;
        for (own, other) in self.nodes.iter_mut().zip(other.nodes) {
            own.misses += other.misses;
            own.delay += other.delay;
            own.sends += other.sends;
            own.receptions += other.receptions;
            own.longest_queue = own.longest_queue.max(other.longest_queue);
            own.most_retries = own.most_retries.max(other.most_retries);
        }
        for (ends, count) in other.stranded {
            *self.stranded.entry(ends).or_default() += count;
        }
        self
    }
}
