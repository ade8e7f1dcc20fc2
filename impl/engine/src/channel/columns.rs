//! Senders packed densely for one pass over them, which tells the near from the far.

use std::ops::Range;

use fearless_simd::Simd;

use super::lanes::{LANES, Lanes, pack_words, vector, vector_mut};
use super::path_loss::{Precision, Propagation};

/// A squared distance at which a sender has no gain. A finite one would underflow, which is slow.
const NOWHERE: f32 = f32::INFINITY;
/// Any vector of this puts the lanes past some count nowhere.
static TAIL: [[f32; LANES]; 2] = [[0.0; LANES], [NOWHERE; LANES]];

/// One column for each attribute. At least a vector of finite padding follows `len`.
#[derive(Default)]
pub(super) struct Columns {
    len: usize,
    /// By axis, in ranges, from the center of a cell.
    offsets: [Vec<f32>; 3],
    numbers: Vec<u32>,
}

/// The numbers of some senders, and room for more.
#[derive(Default)]
pub(super) struct Numbers {
    len: usize,
    padded: Vec<u32>,
}

/// Where a pass looks from.
#[derive(Clone, Copy)]
pub(super) struct Viewpoint {
    /// From the same center as the columns.
    pub(super) offset: [f64; 3],
    /// Senders closer than this are near.
    pub(super) near: f32,
    /// Whether a branch around listing them would be well predicted.
    pub(super) near_are_rare: bool,
}

/// Sums over the far senders, a part in each lane. One has the gain g at the offset v, of length r.
/// The compiler drops those that a caller does not read.
#[derive(Clone, Copy)]
pub(super) struct FarSums<S: Simd> {
    /// Of g.
    pub(super) gain: Lanes<S>,
    /// Of g / r².
    pub(super) curvature: Lanes<S>,
    /// Of g v / r².
    pub(super) gradient: [Lanes<S>; 3],
}

impl Numbers {
    #[inline(always)]
    pub(super) fn clear(&mut self) {
        self.len = 0;
    }

    #[inline(always)]
    pub(super) fn as_slice(&self) -> &[u32] {
        &self.padded[..self.len]
    }
}

impl Columns {
    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.len
    }

    pub(super) fn numbers(&self) -> &[u32] {
        &self.numbers[..self.len]
    }

    /// Appends senders, of which there are at most `most`.
    #[inline(always)]
    pub(super) fn extend(
        &mut self,
        propagation: impl Propagation,
        most: usize,
        senders: impl Iterator<Item = (u32, [f64; 3])>,
    ) {
        let room = self.len..self.len + most;
        make_room(&mut self.numbers, room.end);
        let [xs, ys, zs] = &mut self.offsets;
        let [xs, ys, zs] = [xs, ys, zs].map(|column| {
            make_room(column, room.end);
            &mut column[room.clone()]
        });
        let numbers = &mut self.numbers[room];
        let mut count = 0;
        for (number, [x, y, z]) in senders {
            numbers[count] = number;
            xs[count] = x as f32;
            ys[count] = y as f32;
            if propagation.has_height() {
                zs[count] = z as f32;
            }
            count += 1;
        }
        self.len += count;
    }

    pub(super) fn remove_first(&mut self, count: usize) {
        let kept = count..self.len;
        self.len = kept.len();
        self.numbers.copy_within(kept.clone(), 0);
        for column in &mut self.offsets {
            column.copy_within(kept.clone(), 0);
        }
    }

    /// Appends those of the `entries` that are near to `near`, and adds up the others. Each one's
    /// gain, or next to nothing for a near one, goes to its index in `gains`, if that is given.
    #[inline(always)]
    pub(super) fn split<S: Simd>(
        &self,
        (cpu, propagation, precision): (S, impl Propagation, Precision),
        entries: Range<usize>,
        from: Viewpoint,
        near: &mut Numbers,
        gains: Option<&mut Vec<f32>>,
    ) -> FarSums<S> {
        let zero = Lanes::splat(cpu, 0.0);
        let mut sums = FarSums {
            gain: zero,
            curvature: zero,
            gradient: [zero; 3],
        };
        let vectors = entries.len().div_ceil(LANES);
        let padded = entries.start..entries.start + vectors * LANES;
        let [xs, ys, zs] = (self.offsets.each_ref())
            .map(|column| &column[padded.clone()].as_chunks::<LANES>().0[..vectors]);
        let numbers = &self.numbers[padded.clone()].as_chunks::<LANES>().0[..vectors];
        let mut gains = gains.map(|gains| {
            make_room(gains, padded.end);
            &mut gains[padded].as_chunks_mut::<LANES>().0[..vectors]
        });
        make_room(&mut near.padded, near.len + entries.len());
        let listed = &mut near.padded[..];
        let mut count = near.len;
        let limit = zero.all(from.near * from.near);
        for at in 0..vectors {
            let mut offsets = [zero; 3];
            offsets[0] = Lanes::load(cpu, &xs[at]) - zero.all(from.offset[0] as f32);
            offsets[1] = Lanes::load(cpu, &ys[at]) - zero.all(from.offset[1] as f32);
            let past_end = ((at + 1) * LANES).saturating_sub(entries.len()) % LANES;
            let mut squared = Lanes::load(cpu, vector(TAIL.as_flattened(), past_end));
            squared = offsets[0].mul_add(offsets[0], offsets[1].mul_add(offsets[1], squared));
            if propagation.has_height() {
                offsets[2] = Lanes::load(cpu, &zs[at]) - zero.all(from.offset[2] as f32);
                squared = offsets[2].mul_add(offsets[2], squared);
            }
            let is_near = squared.below(limit);
            if !from.near_are_rare || is_near != 0 {
                pack_words(cpu, &numbers[at], 0, is_near, vector_mut(listed, count));
                count += is_near.count_ones() as usize;
            }

            let squared = squared.if_below(limit, zero.all(NOWHERE), squared);
            let gain = propagation.loss().far_gains(squared, precision);
            if let Some(gains) = &mut gains {
                gains[at] = gain.to_array();
            }
            let curvature = gain * squared.rough_recip();
            sums.gain = sums.gain + gain;
            sums.curvature = sums.curvature + curvature;
            for (sum, offset) in sums.gradient.iter_mut().zip(offsets) {
                *sum = curvature.mul_add(offset, *sum);
            }
        }
        near.len = count;
        sums
    }
}

/// Room for a vector after the first `len`.
#[inline(always)]
fn make_room<T: Copy + Default>(column: &mut Vec<T>, len: usize) {
    if column.len() < len + LANES {
        std::hint::cold_path();
        column.resize(len + len / 4 + 2 * LANES, T::default());
    }
}
