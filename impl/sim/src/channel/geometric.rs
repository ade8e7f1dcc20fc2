//! SINR from positions, decided in up to three stages.
//!
//! 1. [All receivers](super::all_receivers) at once, in f32: near senders singly, far by bounds.
//! 2. [One receiver](super::one_receiver) that those leave undecided, by a pass over all senders.
//! 3. A receiver within rounding error of β: the [reference](crate::reference) itself.
//!
//! The first two answer only when their error bounds show that the third would agree.

use std::sync::OnceLock;

use super::bins::{Bin, Bins, Origin, Sender};
use super::lanes::{Bits, Processor};
use super::layout::Layout;
use super::path_loss::{AnySpace, PathLoss, Precision, ROUNDING};
use super::traversal::{Bounds, FEW};
use super::tree::SenderTree;
use super::visitor::Accuracy;
use super::{Crowding, Signal};
use crate::{Clock, Network};

pub(super) struct Geometric<'a> {
    pub(super) network: &'a Network,
    pub(super) layout: &'a Layout,
    pub(super) processor: Processor,
    pub(super) space: AnySpace,
    pub(super) tree: SenderTree,
    pub(super) per_meter: f32,
    pub(super) gain_per_watt: f64,
    /// The noise as a gain.
    pub(super) noise: f64,
    pub(super) origin: Origin,
    /// On offset clocks.
    pub(super) bins: Bins,
    /// On aligned clocks, once stage 2 has needed it in this slot.
    only_bin: OnceLock<Bin>,
    pub(super) accuracy: Accuracy,
    /// The relative error of stage 1, apart from adding up the near senders.
    pub(super) error: f32,
    /// For at most [`FEW`] near senders and no far ones.
    pub(super) near_only: Thresholds,
}

impl<'a> Geometric<'a> {
    pub(super) fn new(
        network: &'a Network,
        clock: Clock,
        processor: Processor,
        crowding: Crowding,
    ) -> Self {
        let (radio, layout) = (network.radio(), network.layout());
        let (alpha, beta) = (radio.alpha(), radio.beta());
        let loss = PathLoss::new(alpha);
        let is_aligned = clock == Clock::Aligned;
        // Offsets from the sender are rounded in proportion to their length, so the distance
        // from an interferer to a receiver is least exact when it is short against the link. But
        // below half of β^(1/α) link lengths, that interferer alone prevents the reception.
        let distance_error = (4.0 + 8.0 / beta.powf(1.0 / alpha)) as f32 * ROUNDING;
        // A receiver at the edge of the range tolerates an interference of about 1/β. These
        // fractions of it only shift work between the stages, and never change a result.
        let (near_gain, box_gap) = (0.004 / beta, 0.008 / beta);
        let gain_per_watt = 1.0 / radio.power_at(radio.range_m());
        let noise = radio.noise_w() * gain_per_watt;
        let error = 2.0 * (loss.error(Precision::Fine) + alpha as f32 * distance_error);
        Self {
            network,
            layout,
            processor,
            space: AnySpace {
                loss,
                has_height: layout.has_height(),
                is_aligned,
            },
            tree: SenderTree::new(layout, radio.range_m(), crowding.leaf_bits(clock)),
            per_meter: (1.0 / radio.range_m()) as f32,
            gain_per_watt,
            noise,
            origin: Origin::new(layout, radio.range_m()),
            bins: Bins::new(),
            only_bin: OnceLock::new(),
            accuracy: Accuracy::around_sender(alpha, near_gain, box_gap),
            error,
            near_only: Thresholds::new(beta, noise, error, FEW, Bounds::default()),
        }
    }

    #[inline]
    pub(super) fn replace_all(&mut self, signals: &[Signal]) {
        self.tree.replace_all(signals);
        self.only_bin.take();
    }

    #[inline]
    pub(super) fn start(&mut self, signal: &Signal) {
        self.tree.start(signal);
        self.bins.push(&self.origin, signal);
    }

    #[inline]
    pub(super) fn remove_oldest(&mut self) {
        self.tree.remove_oldest();
        self.bins.remove_oldest();
    }

    pub(super) fn only_bin(&self) -> &Bin {
        self.only_bin.get_or_init(|| {
            let mut bin = Bin::default();
            for block in self.tree.leaves.iter().flat_map(|leaf| leaf.blocks()) {
                for lane in Bits(block.occupied.into()) {
                    let sender = Sender {
                        position: block.positions.each_ref().map(|axis| axis[lane]),
                        place: block.places[lane] as u32,
                        tick: 0,
                    };
                    bin.push(&self.origin, sender);
                }
            }
            bin
        })
    }
}

/// With `near` the summed gain of the near senders, a receiver surely decodes if its own gain is
/// above `near * beta[1] + rest[1]`, and surely fails if it is below `near * beta[0] + rest[0]`.
#[derive(Clone, Copy)]
pub(super) struct Thresholds {
    pub(super) beta: [f32; 2],
    pub(super) rest: [f32; 2],
}

impl Thresholds {
    #[inline(always)]
    pub(super) fn new(beta: f64, noise: f64, error: f32, near: usize, far: Bounds) -> Self {
        let error = error + (near + 8) as f32 * 2.0 * ROUNDING;
        let beta = [1.0 - error, 1.0 + error].map(|factor| beta as f32 * factor);
        Self {
            beta,
            rest: [
                (far.low + noise as f32) * beta[0],
                (far.high + noise as f32) * beta[1],
            ],
        }
    }
}
