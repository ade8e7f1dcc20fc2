//! All stored transmissions, packed densely for one pass over them, in bins by their start.

use std::collections::VecDeque;

use super::lanes::LANES;
use super::layout::{Layout, bounding_box};
use super::path_loss::ROUNDING;
use super::{Signal, TICK_PERIOD, TICKS_PER_SLOT};

pub(super) const BINS_PER_SLOT: usize = 32;
const TICKS_PER_BIN: u32 = TICKS_PER_SLOT / BINS_PER_SLOT as u32;
const BINS: usize = (TICK_PERIOD / TICKS_PER_BIN) as usize;
/// An empty lane is so far away that it has no gain.
const NOWHERE: f32 = 1e18;

/// Positions in f32: in ranges, from the middle of the network.
#[derive(Clone, Copy)]
pub(super) struct Origin {
    middle: [f64; 3],
    per_meter: f64,
    /// A sender whose squared distance is below this must be added in f64.
    pub(super) near_squared: f32,
}

impl Origin {
    /// The relative error in the distance to any other sender.
    pub(super) const DISTANCE_ERROR: f64 = 1e-5;

    pub(super) fn new(layout: &Layout, range_m: f64) -> Self {
        let [low, high] = bounding_box(&layout.sites);
        let widest = (0..3)
            .map(|axis| high[axis] - low[axis])
            .fold(0.0, f64::max);
        // Each of two points is off by a rounding of half the width, on each of three axes.
        let error = widest / range_m * f64::from(ROUNDING);
        // The wanted sender is within one range, and so is near.
        let near = (error / Self::DISTANCE_ERROR).max(4.0);
        Self {
            middle: [0, 1, 2].map(|axis| f64::midpoint(low[axis], high[axis])),
            // Past this, all nodes are put on one spot, where all are near.
            per_meter: if near < 1e6 { 1.0 / range_m } else { 0.0 },
            near_squared: near.min(1e6).powi(2) as f32,
        }
    }

    #[inline]
    pub(super) fn of(&self, position: [f64; 3]) -> [f32; 3] {
        [0, 1, 2].map(|axis| ((position[axis] - self.middle[axis]) * self.per_meter) as f32)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Sender {
    pub(super) position: [f64; 3],
    pub(super) place: u32,
    /// Of its start, on offset clocks.
    pub(super) tick: u32,
}

/// Sixteen positions from the [`Origin`], in x and y.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(super) struct Block(pub(super) [[f32; LANES]; 2]);

#[derive(Clone, Default)]
pub(super) struct Bin {
    pub(super) flat: Vec<Block>,
    /// Apart, so that a pass in the plane reads less.
    pub(super) heights: Vec<[f32; LANES]>,
    /// In the order of the lanes. Those before `first` have been removed.
    senders: Vec<Sender>,
    first: usize,
}

impl Bin {
    #[inline]
    pub(super) fn push(&mut self, origin: &Origin, sender: Sender) {
        let (block, lane) = (self.senders.len() / LANES, self.senders.len() % LANES);
        if lane == 0 {
            self.flat.push(Block([[NOWHERE; LANES]; 2]));
            self.heights.push([0.0; LANES]);
        }
        let [x, y, z] = origin.of(sender.position);
        let Block([xs, ys]) = &mut self.flat[block];
        (xs[lane], ys[lane], self.heights[block][lane]) = (x, y, z);
        self.senders.push(sender);
    }

    #[inline]
    fn remove_first(&mut self) {
        self.flat[self.first / LANES].0[0][self.first % LANES] = NOWHERE;
        self.first += 1;
        if self.first == self.senders.len() {
            self.flat.clear();
            self.heights.clear();
            self.senders.clear();
            self.first = 0;
        }
    }

    pub(super) fn senders(&self) -> &[Sender] {
        &self.senders[self.first..]
    }

    pub(super) fn sender_in(&self, block: usize, lane: usize) -> Option<&Sender> {
        self.senders()
            .get((block * LANES + lane).checked_sub(self.first)?)
    }
}

/// For offset clocks.
pub(super) struct Bins {
    bins: Vec<Bin>,
    /// The bin of each transmission, the oldest first.
    order: VecDeque<u8>,
}

impl Bins {
    pub(super) fn new() -> Self {
        Self {
            bins: vec![Bin::default(); BINS],
            order: VecDeque::new(),
        }
    }

    #[inline]
    pub(super) fn push(&mut self, origin: &Origin, signal: &Signal) {
        let sender = Sender {
            position: signal.site.position,
            place: signal.site.place,
            tick: signal.tick(),
        };
        let bin = signal.tick() / TICKS_PER_BIN;
        self.bins[bin as usize].push(origin, sender);
        self.order.push_back(bin as u8);
    }

    #[inline]
    pub(super) fn remove_oldest(&mut self) {
        if let Some(bin) = self.order.pop_front() {
            self.bins[usize::from(bin)].remove_first();
        }
    }

    /// The bins of all that overlap `signal`, in order of time. Its own is in the middle.
    pub(super) fn around(&self, signal: &Signal) -> [&Bin; 2 * BINS_PER_SLOT + 1] {
        let first = (signal.tick() / TICKS_PER_BIN) as usize + BINS - BINS_PER_SLOT;
        std::array::from_fn(|at| &self.bins[(first + at) % BINS])
    }
}
