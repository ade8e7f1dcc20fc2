//! Splits the senders on the air into near ones, which are listed, and far ones, which are bounded.
//!
//! A batch of questions goes down the tree together, a level at a time. Its steps form one flat
//! list, so the processor overlaps them and has few loop ends to guess.

use std::ops::Range;

use super::field::{Block, Field, Group};
use super::lanes::{LANES, Lanes, vector_mut};
use super::path_loss::{ROUNDING, Space};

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

/// What the far senders add up to, at any instant and anywhere within reach.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Far {
    pub(super) low: f32,
    pub(super) high: f32,
}

/// The near senders of all questions, as columns with room to spare after `len`.
#[derive(Default)]
pub(super) struct Near {
    len: usize,
    /// By axis, from the center.
    pub(super) offsets: [Vec<f32>; 3],
    /// Only for a receiver's question.
    pub(super) places: Vec<f32>,
    /// Only on offset clocks.
    pub(super) ticks: Vec<f32>,
}

/// The findings for one question, by lane.
#[derive(Clone, Copy, Default)]
#[repr(C, align(64))]
struct Sums {
    low: [f32; LANES],
    high: [f32; LANES],
}

/// The findings of a survey, and its buffers.
#[derive(Default)]
pub(super) struct Survey {
    pub(super) near: Near,
    /// By question: where its near senders end. The next question's start there.
    near_ends: Vec<usize>,
    /// By question. Empty if all senders are near.
    sums: Vec<Sums>,
    /// The vectors added to all the sums.
    additions: usize,
    /// The boxes to open on this level and on the next, each tagged with its question.
    steps: [Vec<u32>; 2],
}

const BOX_BITS: u32 = 24;
const LANE_NUMBERS: [u32; LANES] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];
/// With at most this many senders, listing them all is cheaper than bounding some.
const FEW: usize = 10;

impl Survey {
    #[inline(always)]
    pub(super) fn run<V: Lanes>(
        &mut self,
        eye: Eye<V, impl Space>,
        field: &Field,
        questions: &[impl Question],
    ) {
        self.near.len = 0;
        self.sums.clear();
        if self.near_ends.len() < questions.len() {
            self.near_ends.resize(questions.len(), 0);
        }
        if let ([tile], ..=FEW) = (&field.tiles[..], field.len())
            && tile.more().is_empty()
        {
            for (question, end) in questions.iter().zip(&mut self.near_ends) {
                let (offsets, others) = eye.others_in(&tile.first, question);
                eye.list(&tile.first, offsets, others, &mut self.near);
                *end = self.near.len;
            }
            return;
        }

        self.sums.resize(questions.len(), Sums::default());
        let [steps, next] = &mut self.steps;
        make_room(steps, questions.len());
        for (question, step) in (0..).zip(&mut steps[..questions.len()]) {
            *step = question << BOX_BITS;
        }
        let untag = |step: u32| ((step >> BOX_BITS) as usize, step as usize % (1 << BOX_BITS));
        let mut step_count = questions.len();
        self.additions = 0;
        for groups in &field.levels {
            make_room(next, (step_count + 1) * LANES);
            let mut next_count = 0;
            for &step in &steps[..step_count] {
                let (at, group) = untag(step);
                let to_open = eye.bound_boxes(&groups[group], &questions[at], &mut self.sums[at]);
                let first_child = step + (group * (LANES - 1)) as u32;
                V::pack_words(
                    eye.cpu,
                    &LANE_NUMBERS,
                    first_child,
                    to_open,
                    vector_mut(next, next_count),
                );
                next_count += to_open.count_ones() as usize;
            }
            std::mem::swap(steps, next);
            self.additions += std::mem::replace(&mut step_count, next_count);
        }
        // Every question opens at least its sender's tile, so each gets its end.
        for &step in &steps[..step_count] {
            let (at, tile) = untag(step);
            let (tile, mut more) = (&field.tiles[tile], 0);
            let mut block = &tile.first;
            loop {
                eye.split_senders(block, &questions[at], &mut self.sums[at], &mut self.near);
                let Some(next) = tile.more().get(more) else {
                    break;
                };
                (block, more) = (next, more + 1);
            }
            self.additions += 1 + more;
            self.near_ends[at] = self.near.len;
        }
    }

    /// Where a question's senders are in `near`.
    #[inline(always)]
    pub(super) fn near_of(&self, question: usize) -> Range<usize> {
        let start = self.near_ends.get(question.wrapping_sub(1)).copied();
        start.unwrap_or(0)..self.near_ends[question]
    }

    #[inline(always)]
    pub(super) fn far_of<V: Lanes>(&self, eye: Eye<V, impl Space>, question: usize) -> Far {
        let Some(Sums { low, high }) = self.sums.get(question) else {
            return Far::default();
        };
        // A distance is off by at most 8 roundings, which the path loss multiplies by α ≤ 8.
        let error = eye.space.loss().error() + (self.additions + 64) as f32 * ROUNDING;
        Far {
            low: V::load(eye.cpu, low).sum() * (1.0 - error),
            high: V::load(eye.cpu, high).sum() * (1.0 + error),
        }
    }
}

#[inline(always)]
fn make_room<T: Copy + Default>(column: &mut Vec<T>, room: usize) {
    if column.len() < room {
        std::hint::cold_path();
        column.resize(2 * room, T::default());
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
    fn bound_boxes(self, group: &Group, question: &impl Question, sums: &mut Sums) -> u16 {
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
    fn others_in(self, block: &Block, question: &impl Question) -> ([V; 3], u16) {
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
    fn split_senders(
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
    fn list(self, block: &Block, [x, y, z]: [V; 3], mask: u16, near: &mut Near) {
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

impl Near {
    #[cold]
    fn grow(&mut self) {
        for column in self
            .offsets
            .iter_mut()
            .chain([&mut self.places, &mut self.ticks])
        {
            column.resize(2 * (self.len + 2 * LANES), 0.0);
        }
    }
}
