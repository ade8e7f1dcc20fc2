//! The transmissions on the air, packed for passes over all of them.

use super::factors::{KeyColumns, Keys};
use crate::channel::Signal;
use crate::channel::lanes::LANES;

/// The oldest first. A sender's *index* counts from the first lane of the first block.
#[derive(Default)]
pub(crate) struct Senders {
    /// By index.
    pub(super) signals: Vec<Signal>,
    pub(super) blocks: Vec<Block>,
    /// How many lanes of the first block have been removed.
    pub(super) removed: usize,
}

/// A sender to each lane. A lane without one is infinitely far, and has no strength.
#[derive(Clone, Copy)]
pub(super) struct Block {
    pub(super) positions_m: [[f64; LANES]; 3],
    /// The sender's own power and gain, and its attenuation, as one factor.
    pub(super) strengths: [f32; LANES],
    pub(super) keys: KeyColumns,
}

impl Senders {
    #[inline]
    pub(super) fn push(&mut self, signal: &Signal, strength: f32, keys: Keys) {
        let index = self.signals.len();
        let lane = index % LANES;
        if lane == 0 {
            self.blocks.push(Block {
                positions_m: [[f64::INFINITY; LANES]; 3],
                strengths: [0.0; LANES],
                keys: KeyColumns::default(),
            });
        }
        let block = &mut self.blocks[index / LANES];
        for (column, meters) in block.positions_m.iter_mut().zip(signal.site.position) {
            column[lane] = meters;
        }
        block.keys.set(lane, keys);
        block.strengths[lane] = strength;
        self.signals.push(*signal);
    }

    pub(crate) fn remove_oldest(&mut self) {
        self.blocks[0].positions_m[0][self.removed] = f64::INFINITY;
        self.blocks[0].strengths[self.removed] = 0.0;
        self.removed += 1;
        if self.removed == LANES {
            self.blocks.remove(0);
            self.signals.drain(..LANES);
            self.removed = 0;
        }
    }

    pub(crate) fn clear(&mut self) {
        self.signals.clear();
        self.blocks.clear();
        self.removed = 0;
    }

    /// The strength and the keys of one sender.
    #[inline(always)]
    pub(super) fn get(&self, index: usize) -> (f32, Keys) {
        let block = &self.blocks[index / LANES];
        let lane = index % LANES;
        (block.strengths[lane], block.keys.get(lane))
    }
}
