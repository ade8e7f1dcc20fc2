//! SINR from positions, decided in up to three stages.
//!
//! 1. [All receivers](super::all_receivers) at once, in f32: near senders singly, far by bounds.
//! 2. [One receiver](super::one_receiver) that those leave undecided, from ever longer lists.
//! 3. A receiver within rounding error of β: the [reference](sinrcolor_radio::reference) itself.
//!
//! The first two answer only when their error bounds show that the third would agree. The lower α
//! is, the more the far senders matter, and the more receivers need the second.

use fearless_simd::Simd;
use sinrcolor_radio::decay::Decay;
use sinrcolor_radio::geometry::distance_squared;
use sinrcolor_radio::{Clock, Network};

use super::far_field::{Estimate, Series};
use super::lanes::{LANES, Lanes};
use super::layout::Layout;
use super::on_air::{MOST_BINS_PER_SLOT, OnAir};
use super::path_loss::{AnyPropagation, Precision, Propagation, ROUNDING};
use super::processor::Processor;
use super::tree;
use super::tree::{DISTANCE_ERROR, Level, OPENING};
use crate::tuning::Tuning;

/// With at most this many senders, taking all as near is cheaper than bounding some.
pub(super) const FEW: usize = 12;
/// In ranges. The excess covers the rounding of a distance.
pub(super) const LONGEST_LINK: f64 = 1.002;

pub(super) struct Geometric<'a> {
    pub(super) network: &'a Network,
    pub(super) layout: &'a Layout,
    pub(super) processor: Processor,
    pub(super) propagation: AnyPropagation,
    pub(super) on_air: OnAir,
    pub(super) levels: Vec<Level>,
    pub(super) series: Series,
    pub(super) per_meter: f32,
    per_square_meter: f64,
    decay: Decay,
    /// The noise as a gain.
    pub(super) noise: f64,
    /// Stage 1 adds the senders within this many ranges one by one.
    pub(super) near: f32,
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
        tuning: &Tuning,
    ) -> Self {
        let radio = network.radio();
        let layout = Layout::of(network);
        let alpha = radio.alpha();
        let beta = radio.beta();
        let propagation = AnyPropagation::new(network, clock == Clock::Aligned);
        // Offsets from the sender are rounded in proportion to their length, so the distance
        // from an interferer to a receiver is least exact when it is short against the link. But
        // below half of β^(1/α) link lengths, that interferer alone prevents the reception.
        let distance_error = (4.0 + 8.0 / beta.powf(1.0 / alpha)) as f32 * ROUNDING;
        // A receiver at the edge of the range tolerates an interference of about 1/β. This
        // fraction of it only shifts work between the stages, and never changes a result.
        let fraction = if clock == Clock::Aligned {
            0.016
        } else {
            0.008
        };
        let near = f64::powf(fraction / beta, -1.0 / alpha).max(LONGEST_LINK / OPENING);
        let noise = radio.noise_w() / radio.power_at(radio.range_m());
        let error =
            2.02 * (propagation.loss.error(Precision::Rough) + alpha as f32 * distance_error);
        Self {
            network,
            layout,
            processor,
            propagation,
            on_air: OnAir::new(bins_per_slot(tuning, clock, layout.sites.len(), alpha)),
            levels: tree::levels(layout, radio.range_m(), tuning, near),
            series: Series::new(alpha),
            per_meter: (1.0 / radio.range_m()) as f32,
            per_square_meter: radio.range_m().powi(-2),
            decay: Decay::new(radio),
            noise,
            near: near as f32,
            error,
            near_only: Thresholds::new(beta, noise, error, FEW, Estimate::default()),
        }
    }

    #[inline(always)]
    pub(super) fn gain_between(&self, a: [f64; 3], b: [f64; 3]) -> f64 {
        self.decay
            .at(distance_squared(a, b) * self.per_square_meter)
    }

    /// The relative error of the sum of the gains of `count` listed senders that are not near.
    #[inline(always)]
    pub(super) fn far_error(&self, precision: Precision, count: usize) -> f32 {
        let distance = self.network.radio().alpha() as f32 * DISTANCE_ERROR;
        let roundings = (count / LANES + 64) as f32 * ROUNDING;
        // The margin covers the products of these errors.
        1.1 * (self.propagation.loss.error(precision) + distance + roundings)
    }
}

/// At most as many as leave enough senders in each. The higher α is, the less the far senders
/// matter, and so when they send.
fn bins_per_slot(tuning: &Tuning, clock: Clock, nodes: usize, alpha: f64) -> usize {
    if clock == Clock::Aligned {
        return 0;
    }
    let most = if alpha < 4.0 { MOST_BINS_PER_SLOT } else { 2 };
    let senders = tuning.sending_share * nodes as f64;
    ((senders / tuning.senders_per_bin) as usize).clamp(1, most)
}

/// All that stage 1 needs to know of β, the noise and the far senders.
#[derive(Clone, Copy)]
pub(super) struct Thresholds {
    beta: [f32; 2],
    rest: [f32; 2],
    gradient: [f32; 3],
}

impl Thresholds {
    #[inline(always)]
    pub(super) fn new(beta: f64, noise: f64, error: f32, near: usize, far: Estimate) -> Self {
        let error = error + (near + 8) as f32 * 2.0 * ROUNDING;
        let beta = [1.0 - error, 1.0 + error].map(|factor| beta as f32 * factor);
        Self {
            beta,
            rest: [
                (far.middle.low + noise) as f32 * beta[0],
                (far.middle.high + noise) as f32 * beta[1],
            ],
            gradient: far.gradient.map(|axis| axis as f32),
        }
    }

    /// For receivers at these `offsets` from the sender, where the near senders add up to `near`:
    /// the gain below which one surely fails, and that above which it surely decodes.
    #[inline(always)]
    pub(super) fn at<S: Simd>(
        &self,
        propagation: impl Propagation,
        offsets: [Lanes<S>; 3],
        near: Lanes<S>,
    ) -> [Lanes<S>; 2] {
        let mut sum = offsets[0].mul_add(near.all(self.gradient[0]), near);
        sum = offsets[1].mul_add(near.all(self.gradient[1]), sum);
        if propagation.has_height() {
            sum = offsets[2].mul_add(near.all(self.gradient[2]), sum);
        }
        [
            sum.mul_add(sum.all(self.beta[0]), sum.all(self.rest[0])),
            sum.mul_add(sum.all(self.beta[1]), sum.all(self.rest[1])),
        ]
    }
}
