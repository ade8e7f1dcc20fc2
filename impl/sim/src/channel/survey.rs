//! Splits the senders on the air into near ones, which are listed, and far ones, which are bounded.
//!
//! A batch of questions goes down the tree together, a level at a time. Its steps form one flat
//! list, so the processor overlaps them and has few loop ends to guess.

use std::ops::Range;

use super::eye::{Eye, Question};
use super::field::Field;
use super::lanes::{LANES, Lanes, vector_mut};
use super::path_loss::{ROUNDING, Space};

/// What the far senders add up to, at any instant and anywhere within reach.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Far {
    pub(super) low: f32,
    pub(super) high: f32,
}

/// The near senders of all questions, as columns with room to spare after `len`.
#[derive(Default)]
pub(super) struct Near {
    pub(super) len: usize,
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
pub(super) struct Sums {
    pub(super) low: [f32; LANES],
    pub(super) high: [f32; LANES],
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
pub(super) const FEW: usize = 10;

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

    /// `None` if the senders are so [`FEW`] that all are near.
    #[inline(always)]
    pub(super) fn far_of<V: Lanes>(&self, eye: Eye<V, impl Space>, question: usize) -> Option<Far> {
        let Sums { low, high } = self.sums.get(question)?;
        // A distance is off by at most 8 roundings, which the path loss multiplies by α ≤ 8.
        let error = eye.space.loss().error() + (self.additions + 64) as f32 * ROUNDING;
        Some(Far {
            low: V::load(eye.cpu, low).sum() * (1.0 - error),
            high: V::load(eye.cpu, high).sum() * (1.0 + error),
        })
    }
}

#[inline(always)]
fn make_room<T: Copy + Default>(column: &mut Vec<T>, room: usize) {
    if column.len() < room {
        std::hint::cold_path();
        column.resize(2 * room, T::default());
    }
}

impl Near {
    #[cold]
    pub(super) fn grow(&mut self) {
        for column in self
            .offsets
            .iter_mut()
            .chain([&mut self.places, &mut self.ticks])
        {
            column.resize(2 * (self.len + 2 * LANES), 0.0);
        }
    }
}
