//! What a [traversal](super::traversal) does at one tree node: it bounds the interference from
//! sixteen boxes, or sorts sixteen senders into near and far.

use super::Site;
use super::lanes::{LANES, Lanes, vector_mut};
use super::path_loss::Precision::Rough;
use super::path_loss::Space;
use super::tree::{BoxGroup, SenderBlock};

/// How tight the bounds of a traversal are. Lengths are in ranges, and powers are gains.
#[derive(Clone, Copy, Debug)]
pub(super) struct Accuracy {
    /// The bounds hold everywhere within this distance of the center.
    reach: f32,
    /// A sender is near if its squared distance is below this.
    near_squared: f32,
    /// A box is opened, so that its children are visited, if its bounds differ by more than this.
    box_gap: f32,
    /// Within reach, a far sender at distance d has between 1 - `fall`/d and 1 + `rise`/d times
    /// its gain at the center. Both follow from the convexity of the path loss.
    rise: f32,
    fall: f32,
}

impl Accuracy {
    /// For all neighbors of the center at once. Senders with a gain above `near_gain` are listed.
    pub(super) fn around_sender(alpha: f64, near_gain: f64, box_gap: f64) -> Self {
        /// A safety factor, well above the rounding error of a distance or of its reciprocal.
        const MARGIN: f64 = 1.002;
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
}

/// The near senders of all queries, one column for each attribute. Entries past `len` are padding.
#[derive(Default)]
pub(super) struct NearSenders {
    pub(super) len: usize,
    /// By axis, from the center.
    pub(super) offsets: [Vec<f32>; 3],
    /// Only on offset clocks.
    pub(super) ticks: Vec<f32>,
}

impl NearSenders {
    #[cold]
    fn grow(&mut self) {
        for column in self.offsets.iter_mut().chain([&mut self.ticks]) {
            column.resize(2 * (self.len + 2 * LANES), 0.0);
        }
    }
}

/// Lower and upper bounds on one query's far interference, as a partial sum in each lane.
#[derive(Clone, Copy, Default)]
#[repr(C, align(64))]
pub(super) struct FarSums {
    pub(super) low: [f32; LANES],
    pub(super) high: [f32; LANES],
}

/// The settings that all queries of one traversal share.
#[derive(Clone, Copy)]
pub(super) struct Visitor<V: Lanes, S> {
    pub(super) cpu: V::Cpu,
    pub(super) space: S,
    pub(super) per_meter: f32,
    pub(super) accuracy: Accuracy,
}

impl<V: Lanes, S: Space> Visitor<V, S> {
    #[inline(always)]
    fn offset(self, positions: &[[f64; LANES]; 3], query: &Site, axis: usize) -> V {
        let meters = V::load_relative(self.cpu, &positions[axis], query.position[axis]);
        meters * meters.all(self.per_meter)
    }

    #[inline(always)]
    fn add(self, sum: &mut [f32; LANES], terms: V) {
        *sum = (V::load(self.cpu, sum) + terms).to_array();
    }

    /// Adds the bounds of the boxes that are tight enough, and returns the mask of those to open.
    #[inline(always)]
    pub(super) fn bound_boxes(self, group: &BoxGroup, query: &Site, sums: &mut FarSums) -> u16 {
        let zero = V::splat(self.cpu, 0.0);
        let (mut nearest, mut farthest) = (zero, zero);
        for axis in 0..3 {
            if axis < 2 || self.space.has_height() {
                let offset = self.offset(&group.centers, query, axis);
                let to_center = offset.max(zero - offset);
                let half_width =
                    V::load(self.cpu, &group.half_widths[axis]) + zero.all(self.accuracy.reach);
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
        let high = most * self.space.loss().gains(nearest, Rough);
        let low = fewest * self.space.loss().gains(farthest, Rough);
        let may_hold_sender = nearest.below(zero.all(1.01)) & zero.below(most);
        let to_open = may_hold_sender | zero.all(self.accuracy.box_gap).below(high - low);
        self.add(&mut sums.low, low.keep(!to_open));
        self.add(&mut sums.high, high.keep(!to_open));
        to_open
    }

    /// The offsets of a block's senders, and which of them interfere.
    #[inline(always)]
    pub(super) fn others_in(self, block: &SenderBlock, query: &Site) -> ([V; 3], u16) {
        let places = V::load(self.cpu, &block.places);
        let mut offsets = [places.all(0.0); 3];
        offsets[0] = self.offset(&block.positions, query, 0);
        offsets[1] = self.offset(&block.positions, query, 1);
        if self.space.has_height() {
            offsets[2] = self.offset(&block.positions, query, 2);
        }
        (
            offsets,
            block.occupied & places.differs(places.all(query.place as f32)),
        )
    }

    /// Lists a block's near senders, and adds the bounds of its far ones.
    #[inline(always)]
    pub(super) fn split_senders(
        self,
        block: &SenderBlock,
        query: &Site,
        sums: &mut FarSums,
        near: &mut NearSenders,
    ) {
        let (offsets, others) = self.others_in(block, query);
        let squared = self.space.length_squared(offsets);
        let is_near = squared.below(squared.all(self.accuracy.near_squared));
        self.list(block, offsets, others & is_near, near);

        let gains = self
            .space
            .loss()
            .gains(squared, Rough)
            .keep(others & !is_near);
        let slopes = gains * squared.max(squared.all(1.0)).rough_recip_sqrt();
        self.add(
            &mut sums.high,
            slopes.mul_add(gains.all(self.accuracy.rise), gains),
        );
        // On offset clocks, a sender may be silent at the peak, so its lower bound is 0.
        if self.space.is_aligned() {
            let least = slopes.mul_add(gains.all(-self.accuracy.fall), gains);
            self.add(&mut sums.low, least.max(gains.all(0.0)));
        }
    }

    #[inline(always)]
    pub(super) fn list(
        self,
        block: &SenderBlock,
        [x, y, z]: [V; 3],
        mask: u16,
        near: &mut NearSenders,
    ) {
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
        near.len = at + mask.count_ones() as usize;
    }
}
