//! The senders on the air as seen from one of them, and their gains at its receivers.

use fearless_simd::Simd;

use crate::channel::lanes::{LANES, Lanes};
use crate::channel::path_loss::Precision::Rough;
use crate::channel::path_loss::Propagation;

/// Offsets from a sender are rounded in proportion to their length. So f32 cannot tell the distance
/// between an interferer and a receiver that are closer than the longest link over this.
pub(super) const RESOLUTION: f32 = 64.0;

#[derive(Default)]
pub(super) struct View {
    /// For each block of senders, by axis.
    pub(super) offsets: Vec<[[f32; LANES]; 3]>,
    /// The squared distance below which f32 is too coarse.
    pub(super) coarse_below: f32,
}

impl View {
    /// The least and the most gain of pairs that are this far `apart`, but for the errors of f32.
    #[inline(always)]
    pub(super) fn gains<S: Simd>(
        &self,
        propagation: impl Propagation,
        apart: [Lanes<S>; 3],
        strengths: Lanes<S>,
        [least, most]: [Lanes<S>; 2],
    ) -> [Lanes<S>; 2] {
        let squared = propagation.length_squared(apart);
        let coarse_below = squared.all(self.coarse_below);
        let mean = propagation.gains(squared.max(coarse_below), Rough) * strengths;
        let unbounded = squared.all(f32::INFINITY);
        [
            mean * least,
            squared.if_below(coarse_below, unbounded, mean * most),
        ]
    }
}
