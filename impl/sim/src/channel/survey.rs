//! Splits the senders on the air into near ones, which are listed, and far ones, which are bounded.

use super::field::{Block, Field, Group};
use super::lanes::{LANES, Lanes};
use super::path_loss::{PathLoss, ROUNDING};

/// What a survey asks. Lengths are in ranges and powers are gains.
#[derive(Clone, Copy)]
pub(super) struct Question {
    /// In meters.
    pub(super) center: [f64; 3],
    /// The place of the sender whose own signal is no interference. It is within one range.
    pub(super) sender: u32,
    pub(super) detail: Detail,
}

/// How closely a survey looks.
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
        const REACH: f64 = 1.0001;
        let near = near_gain.powf(-1.0 / alpha).max(2.0);
        Self {
            reach: REACH as f32,
            near_squared: (near * near * 1.0001) as f32,
            box_gap: box_gap as f32,
            rise: (((1.0 - REACH / near).powf(-alpha) - 1.0) * near) as f32,
            fall: (alpha * REACH) as f32,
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

/// The fixed facts that a survey needs.
#[derive(Clone, Copy)]
pub(super) struct Space {
    pub(super) loss: PathLoss,
    pub(super) per_meter: f32,
    pub(super) has_height: bool,
    /// Whether every sender in the field is on the air throughout. If not, far ones may add 0.
    pub(super) aligned: bool,
}

/// What the far senders add up to, at any instant and anywhere within reach.
#[derive(Clone, Copy, Debug)]
pub(super) struct Far {
    pub(super) low: f32,
    pub(super) high: f32,
}

/// The near senders, as columns with room to spare after `len`.
#[derive(Default)]
pub(super) struct Near {
    pub(super) len: usize,
    /// By axis, from the center.
    pub(super) offsets: [Vec<f32>; 3],
    pub(super) places: Vec<f32>,
    pub(super) ticks: Vec<f32>,
}

/// The boxes still to open, on this level and on the next.
#[derive(Default)]
pub(super) struct Frontier([Vec<f32>; 2]);

impl Near {
    #[inline(always)]
    fn reset(&mut self, senders: usize) {
        self.len = 0;
        if self.places.len() < senders + LANES {
            self.grow(senders + LANES);
        }
    }

    #[cold]
    fn grow(&mut self, room: usize) {
        for column in self
            .offsets
            .iter_mut()
            .chain([&mut self.places, &mut self.ticks])
        {
            column.resize(2 * room, 0.0);
        }
    }
}

#[inline(always)]
fn window(column: &mut [f32], at: usize) -> &mut [f32; LANES] {
    column[at..]
        .first_chunk_mut()
        .expect("columns have room for one more vector")
}

/// A survey under way.
struct Survey<'a, V: Lanes> {
    cpu: V::Cpu,
    space: Space,
    question: &'a Question,
    low: V,
    high: V,
    additions: u32,
}

/// With at most this many senders, listing them all is cheaper than bounding some.
const FEW: usize = 8;

#[inline(always)]
pub(super) fn survey<V: Lanes>(
    cpu: V::Cpu,
    space: Space,
    field: &Field,
    question: &Question,
    near: &mut Near,
    Frontier([open, next]): &mut Frontier,
) -> Far {
    near.reset(field.len());
    let zero = V::splat(cpu, 0.0);
    let mut survey = Survey {
        cpu,
        space,
        question,
        low: zero,
        high: zero,
        additions: 0,
    };
    if let ([tile], ..=FEW) = (&field.tiles[..], field.len()) {
        for block in tile.blocks() {
            let (offsets, others) = survey.others_in(block);
            survey.list(block, offsets, others, near);
        }
        return Far {
            low: 0.0,
            high: 0.0,
        };
    }

    if open.len() < field.tiles.len() + LANES {
        open.resize(field.tiles.len() + LANES, 0.0);
        next.resize(field.tiles.len() + LANES, 0.0);
    }
    let (mut open, mut next, mut open_count) = (&mut open[..], &mut next[..], 1);
    open[0] = 0.0;
    let lane_numbers = V::load(cpu, &std::array::from_fn(|lane| lane as f32));
    for groups in &field.levels {
        let mut next_count = 0;
        for &group in &open[..open_count] {
            let to_open = survey.bound_boxes(&groups[group as u32 as usize]);
            let children = zero.all(group * LANES as f32) + lane_numbers;
            children.pack(to_open, window(next, next_count));
            next_count += to_open.count_ones() as usize;
        }
        (open, next, open_count) = (next, open, next_count);
    }
    for &tile in &open[..open_count] {
        for block in field.tiles[tile as u32 as usize].blocks() {
            survey.split_senders(block, near);
        }
    }
    survey.far()
}

impl<V: Lanes> Survey<'_, V> {
    #[inline(always)]
    fn offset(&self, positions: &[[f64; LANES]; 3], axis: usize) -> V {
        let meters = V::load_relative(self.cpu, &positions[axis], self.question.center[axis]);
        meters * meters.all(self.space.per_meter)
    }

    /// Adds the boxes that are bounded well enough, and returns the others.
    #[inline(always)]
    fn bound_boxes(&mut self, group: &Group) -> u16 {
        let Detail { reach, box_gap, .. } = self.question.detail;
        let zero = V::splat(self.cpu, 0.0);
        let (mut nearest, mut farthest) = (zero, zero);
        for axis in 0..3 {
            if axis == 2 && !self.space.has_height {
                break;
            }
            let offset = self.offset(&group.centers, axis);
            let to_center = offset.max(zero - offset);
            let half_width = V::load(self.cpu, &group.half_widths[axis]) + zero.all(reach);
            let (least, most) = ((to_center - half_width).max(zero), to_center + half_width);
            nearest = least.mul_add(least, nearest);
            farthest = most.mul_add(most, farthest);
        }
        let counts = V::load(self.cpu, &group.counts);
        let high = counts * self.space.loss.gains(nearest);
        let low = if self.space.aligned {
            counts * self.space.loss.gains(farthest)
        } else {
            zero
        };
        let may_hold_sender = nearest.below(zero.all(1.01)) & zero.below(counts);
        let to_open = may_hold_sender | zero.all(box_gap).below(high - low);
        self.low = self.low + low.keep(!to_open);
        self.high = self.high + high.keep(!to_open);
        self.additions += 1;
        to_open
    }

    /// The offsets of a block's senders, and which of them interfere.
    #[inline(always)]
    fn others_in(&self, block: &Block) -> ([V; 3], u16) {
        let places = V::load(self.cpu, &block.places);
        let height = if self.space.has_height {
            self.offset(&block.positions, 2)
        } else {
            places.all(0.0)
        };
        (
            [
                self.offset(&block.positions, 0),
                self.offset(&block.positions, 1),
                height,
            ],
            block.occupied & places.differs(places.all(self.question.sender as f32)),
        )
    }

    #[inline(always)]
    fn split_senders(&mut self, block: &Block, near: &mut Near) {
        let detail = self.question.detail;
        let ([x, y, z], others) = self.others_in(block);
        let squared = x.mul_add(x, y.mul_add(y, z * z));
        let is_near = squared.below(x.all(detail.near_squared));
        self.list(block, [x, y, z], others & is_near, near);

        let gains = self.space.loss.gains(squared).keep(others & !is_near);
        let slopes = gains / squared.max(x.all(1.0)).sqrt();
        self.low = slopes.mul_add(x.all(-detail.fall), gains).max(x.all(0.0)) + self.low;
        self.high = slopes.mul_add(x.all(detail.rise), gains) + self.high;
        self.additions += 1;
    }

    #[inline(always)]
    fn list(&self, block: &Block, [x, y, z]: [V; 3], mask: u16, near: &mut Near) {
        x.pack(mask, window(&mut near.offsets[0], near.len));
        y.pack(mask, window(&mut near.offsets[1], near.len));
        if self.space.has_height {
            z.pack(mask, window(&mut near.offsets[2], near.len));
        }
        if !self.space.aligned {
            V::load(self.cpu, &block.ticks).pack(mask, window(&mut near.ticks, near.len));
        }
        if self.question.detail.reach == 0.0 {
            V::load(self.cpu, &block.places).pack(mask, window(&mut near.places, near.len));
        }
        near.len += mask.count_ones() as usize;
    }

    #[inline(always)]
    fn far(&self) -> Far {
        // A distance is off by at most 8 roundings, which the path loss multiplies by α ≤ 8.
        let error = self.space.loss.error() + (self.additions + 64) as f32 * ROUNDING;
        Far {
            low: if self.space.aligned {
                self.low.sum() * (1.0 - error)
            } else {
                0.0
            },
            high: self.high.sum() * (1.0 + error),
        }
    }
}
