//! One step of a [survey](super::survey): sixteen boxes or sixteen senders, seen from one point.

use super::field::{Block, Group};
use super::lanes::{LANES, Lanes, vector_mut};
use super::path_loss::Space;
use super::survey::{Near, Sums};

/// Where a survey looks from.
pub(super) trait Question {
    /// In meters.
    fn center(&self) -> &[f64; 3];
    /// The place of the sender whose own signal is no interference. It is within one range.
    fn sender(&self) -> u32;
}

/// How closely a survey looks. Lengths are in ranges, and powers are gains.
#[derive(Clone, Copy, Debug)]
pub(super) struct Detail {
    /// The bounds hold everywhere within this distance of the center.
    reach: f32,
    /// Closer senders are listed.
    near_squared: f32,
    /// A box is opened if its bounds are further apart than this.
    box_gap: f32,
    /// Within reach, a far sender at distance d has between 1 - `fall`/d and 1 + `rise`/d times
    /// its gain at the center. Both follow from the convexity of the path loss.
    rise: f32,
    fall: f32,
}

impl Detail {
    /// For all neighbors of the center at once. Senders with a gain above `near_gain` are listed.
    pub(super) fn around_sender(alpha: f64, near_gain: f64, box_gap: f64) -> Self {
        /// Far more than the error of a distance or of its reciprocal.
        const MARGIN: f64 = 1.001;
        const REACH: f64 = MARGIN;
        let near = near_gain.powf(-1.0 / alpha).max(2.0);
        Self {
            reach: REACH as f32,
            near_squared: (near * near * MARGIN) as f32,
            box_gap: box_gap as f32,
            rise: (((1.0 - REACH / near).powf(-alpha) - 1.0) * near * MARGIN) as f32,
            fall: (alpha * REACH * MARGIN) as f32,
        }
    }

    /// For one receiver at the center.
    pub(super) fn at_receiver(alpha: f64, near_gain: f64, box_gap: f64) -> Self {
        Self {
            reach: 0.0,
            near_squared: near_gain.powf(-2.0 / alpha) as f32,
            box_gap: box_gap as f32,
            rise: 0.0,
            fall: 0.0,
        }
    }
}

/// All that is the same for the questions of one survey.
#[derive(Clone, Copy)]
pub(super) struct Eye<V: Lanes, S> {
    pub(super) cpu: V::Cpu,
    pub(super) space: S,
    pub(super) per_meter: f32,
    pub(super) detail: Detail,
    pub(super) lists_places: bool,
}

impl<V: Lanes, S: Space> Eye<V, S> {
    #[inline(always)]
    fn offset(self, positions: &[[f64; LANES]; 3], question: &impl Question, axis: usize) -> V {
        let meters = V::load_relative(self.cpu, &positions[axis], question.center()[axis]);
        meters * meters.all(self.per_meter)
    }

    #[inline(always)]
    fn add(self, sum: &mut [f32; LANES], terms: V) {
        *sum = (V::load(self.cpu, sum) + terms).to_array();
    }

    /// Adds the boxes that are bounded well enough, and returns the others.
    #[inline(always)]
    pub(super) fn bound_boxes(
        self,
        group: &Group,
        question: &impl Question,
        sums: &mut Sums,
    ) -> u16 {
        let zero = V::splat(self.cpu, 0.0);
        let (mut nearest, mut farthest) = (zero, zero);
        for axis in 0..3 {
            if axis < 2 || self.space.has_height() {
                let offset = self.offset(&group.centers, question, axis);
                let to_center = offset.max(zero - offset);
                let half_width =
                    V::load(self.cpu, &group.half_widths[axis]) + zero.all(self.detail.reach);
                let (least, most) = ((to_center - half_width).max(zero), to_center + half_width);
                nearest = least.mul_add(least, nearest);
                farthest = most.mul_add(most, farthest);
            }
        }
        let most = V::load(self.cpu, &group.most);
        let fewest = if self.space.is_aligned() {
            most
        } else {
            V::load(self.cpu, &group.fewest)
        };
        let high = most * self.space.loss().gains(nearest);
        let low = fewest * self.space.loss().gains(farthest);
        let may_hold_sender = nearest.below(zero.all(1.01)) & zero.below(most);
        let to_open = may_hold_sender | zero.all(self.detail.box_gap).below(high - low);
        self.add(&mut sums.low, low.keep(!to_open));
        self.add(&mut sums.high, high.keep(!to_open));
        to_open
    }

    /// The offsets of a block's senders, and which of them interfere.
    #[inline(always)]
    pub(super) fn others_in(self, block: &Block, question: &impl Question) -> ([V; 3], u16) {
        let places = V::load(self.cpu, &block.places);
        let mut offsets = [places.all(0.0); 3];
        offsets[0] = self.offset(&block.positions, question, 0);
        offsets[1] = self.offset(&block.positions, question, 1);
        if self.space.has_height() {
            offsets[2] = self.offset(&block.positions, question, 2);
        }
        (
            offsets,
            block.occupied & places.differs(places.all(question.sender() as f32)),
        )
    }

    #[inline(always)]
    pub(super) fn split_senders(
        self,
        block: &Block,
        question: &impl Question,
        sums: &mut Sums,
        near: &mut Near,
    ) {
        let (offsets, others) = self.others_in(block, question);
        let squared = self.space.length_squared(offsets);
        let is_near = squared.below(squared.all(self.detail.near_squared));
        self.list(block, offsets, others & is_near, near);

        let gains = self.space.loss().gains(squared).keep(others & !is_near);
        let slopes = gains * squared.max(squared.all(1.0)).recip_sqrt();
        self.add(
            &mut sums.high,
            slopes.mul_add(gains.all(self.detail.rise), gains),
        );
        // On offset clocks, any one sender may be silent at the instant that counts.
        if self.space.is_aligned() {
            let least = slopes.mul_add(gains.all(-self.detail.fall), gains);
            self.add(&mut sums.low, least.max(gains.all(0.0)));
        }
    }

    #[inline(always)]
    pub(super) fn list(self, block: &Block, [x, y, z]: [V; 3], mask: u16, near: &mut Near) {
        // Room to write one vector, and to read one from the new end.
        if near.offsets[0].len() < near.len + 2 * LANES {
            near.grow();
        }
        let at = near.len;
        x.pack(mask, vector_mut(&mut near.offsets[0], at));
        y.pack(mask, vector_mut(&mut near.offsets[1], at));
        if self.space.has_height() {
            z.pack(mask, vector_mut(&mut near.offsets[2], at));
        }
        if !self.space.is_aligned() {
            V::load(self.cpu, &block.ticks).pack(mask, vector_mut(&mut near.ticks, at));
        }
        if self.lists_places {
            V::load(self.cpu, &block.places).pack(mask, vector_mut(&mut near.places, at));
        }
        near.len = at + mask.count_ones() as usize;
    }
}
