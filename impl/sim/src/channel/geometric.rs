//! SINR from positions, decided in up to three stages.
//!
//! 1. [All receivers](super::all_receivers) at once, in f32: near senders singly, far ones by bounds.
//! 2. [One receiver](super::one_receiver) that those bounds leave open, with ever closer bounds.
//! 3. A receiver within rounding error of β: the [reference](crate::reference) itself.
//!
//! The first two answer only when their error bounds show that the third would agree.

use super::all_receivers::{Batch, Scratch, Verdict};
use super::eye::Detail;
use super::field::Field;
use super::lanes::Processor;
use super::layout::Layout;
use super::path_loss::{AnySpace, PathLoss, ROUNDING, UsualSpace};
use super::survey::{FEW, Far};
use super::{Crowding, Decoded, Signal};
use crate::{Clock, Network};

pub(super) struct Geometric<'a> {
    pub(super) network: &'a Network,
    pub(super) layout: &'a Layout,
    pub(super) processor: Processor,
    pub(super) space: AnySpace,
    pub(super) field: Field,
    pub(super) per_meter: f32,
    /// The noise as a gain.
    pub(super) noise: f64,
    /// For stage 2.
    pub(super) closer_looks: Vec<Detail>,
    pub(super) first_look: Detail,
    /// The relative error of stage 1, apart from adding up the near senders.
    pub(super) error: f32,
    /// The verdict's numbers when there are few of those and no far ones.
    pub(super) plain: Verdict,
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
        // below half of β^(1/α) link lengths, that interferer alone settles the case.
        let distance_error = (4.0 + 8.0 / beta.powf(1.0 / alpha)) as f32 * ROUNDING;
        // A receiver at the edge of the range bears an interference of about 1/β. What follows
        // only trades one stage's work against the next's.
        let (near_gain, box_gap) = (0.004 / beta, 0.008 / beta);
        let closer_look = |step: i32| {
            let box_gap = box_gap * 0.5 * 0.25_f64.powi(step);
            // A sender that is not listed has an f32's error on aligned clocks. On offset clocks
            // it is not even known when it sends.
            let near_gain = if is_aligned {
                (box_gap * 1e4).min(16.0 * near_gain)
            } else {
                0.0
            };
            Detail::at_receiver(alpha, near_gain, box_gap)
        };
        let noise = radio.noise_w() / radio.power_at(radio.range_m());
        let error = 2.0 * (loss.error() + alpha as f32 * distance_error);
        Self {
            network,
            layout,
            processor,
            space: AnySpace {
                loss,
                has_height: layout.has_height(),
                is_aligned,
            },
            field: Field::new(layout, radio.range_m(), crowding.tile_bits(clock)),
            per_meter: (1.0 / radio.range_m()) as f32,
            noise,
            closer_looks: (0..20).map(closer_look).collect(),
            first_look: Detail::around_sender(alpha, near_gain, box_gap),
            error,
            plain: Verdict::new(beta, noise, error, FEW, Far::default()),
        }
    }

    pub(super) fn decode(&self, signals: &[Signal], scratch: &mut Scratch, decoded: &mut Decoded) {
        let batch = Batch {
            channel: self,
            signals,
            scratch,
            decoded,
        };
        match (
            self.space.loss,
            self.space.has_height,
            self.space.is_aligned,
        ) {
            (PathLoss::Fourth, false, true) => self.processor.run((batch, UsualSpace::<true>)),
            (PathLoss::Fourth, false, false) => self.processor.run((batch, UsualSpace::<false>)),
            _ => self.processor.run((batch, self.space)),
        }
    }
}
