//! SINR from positions, decided in up to three stages.
//!
//! 1. [All receivers](super::all_receivers) at once, in f32: near senders singly, far by bounds.
//! 2. [One receiver](super::one_receiver) that those leave undecided, from ever longer lists.
//! 3. A receiver within rounding error of β: the [reference](crate::reference) itself.
//!
//! The first two answer only when their error bounds show that the third would agree.

use super::Crowding;
use super::far_field::{Bounds, Series};
use super::lanes::{LANES, Processor};
use super::layout::Layout;
use super::on_air::OnAir;
use super::path_loss::{AnySpace, PathLoss, Precision, ROUNDING};
use super::tree::{self, DISTANCE_ERROR, Level};
use crate::{Clock, Network};

/// With at most this many senders, taking all as near is cheaper than bounding some.
pub(super) const FEW: usize = 12;
/// In ranges. The excess covers the rounding of a distance, and the rough 1/d in a slope.
pub(super) const LONGEST_LINK: f64 = 1.002;

pub(super) struct Geometric<'a> {
    pub(super) network: &'a Network,
    pub(super) layout: &'a Layout,
    pub(super) processor: Processor,
    pub(super) space: AnySpace,
    pub(super) on_air: OnAir,
    pub(super) levels: Vec<Level>,
    pub(super) series: Series,
    pub(super) per_meter: f32,
    pub(super) gain_per_watt: f64,
    /// The noise as a gain.
    pub(super) noise: f64,
    /// Stage 1 adds the senders within this many ranges one by one.
    pub(super) near: f32,
    /// At a neighbor, one at a distance d ≥ `near` from the sender has between 1 - `fall`/d and
    /// 1 + `rise`/d times its gain at the sender. Both follow from the convexity of the path loss.
    pub(super) rise: f64,
    pub(super) fall: f64,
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
        // Offsets from the sender are rounded in proportion to their length, so the distance
        // from an interferer to a receiver is least exact when it is short against the link. But
        // below half of β^(1/α) link lengths, that interferer alone prevents the reception.
        let distance_error = (4.0 + 8.0 / beta.powf(1.0 / alpha)) as f32 * ROUNDING;
        // A receiver at the edge of the range tolerates an interference of about 1/β. This
        // fraction of it only shifts work between the stages, and never changes a result.
        let near = (0.008 / beta).powf(-1.0 / alpha).max(2.0);
        let gain_per_watt = 1.0 / radio.power_at(radio.range_m());
        let noise = radio.noise_w() * gain_per_watt;
        let error = 2.02 * (loss.error(Precision::Rough) + alpha as f32 * distance_error);
        Self {
            network,
            layout,
            processor,
            space: AnySpace {
                loss,
                has_height: layout.has_height(),
                is_aligned: clock == Clock::Aligned,
            },
            on_air: OnAir::new(crowding.bins_per_slot(clock, layout.sites.len(), alpha)),
            levels: tree::levels(layout, radio.range_m(), crowding.leaf_bits(), near),
            series: Series::new(alpha),
            per_meter: (1.0 / radio.range_m()) as f32,
            gain_per_watt,
            noise,
            near: near as f32,
            rise: ((1.0 - LONGEST_LINK / near).powf(-alpha) - 1.0) * near * LONGEST_LINK,
            fall: alpha * LONGEST_LINK,
            error,
            near_only: Thresholds::new(beta, noise, error, FEW, Bounds::default()),
        }
    }

    /// The relative error of the sum of the gains of `count` listed senders that are not near.
    #[inline(always)]
    pub(super) fn far_error(&self, precision: Precision, count: usize) -> f32 {
        let distance = self.network.radio().alpha() as f32 * DISTANCE_ERROR;
        let roundings = (count / LANES + 64) as f32 * ROUNDING;
        // The margin covers the products of these errors.
        1.1 * (self.space.loss.error(precision) + distance + roundings)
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
                (far.low + noise) as f32 * beta[0],
                (far.high + noise) as f32 * beta[1],
            ],
        }
    }
}
