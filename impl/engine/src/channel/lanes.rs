//! Sixteen f32 at a time: in one AVX-512 register, two of AVX2, or four of SSE or NEON.

use std::ops::{Add, Div, Mul, Sub};

use fearless_simd::prelude::*;
use fearless_simd::{f32x16, f64x8, i32x16, mask32x16, u32x16};

pub(super) const LANES: usize = 16;
/// The relative error of [`Lanes::rough_recip`].
pub(super) const ROUGH_ERROR: f32 = 1.5 / 4096.0;
const MANTISSA_BITS: u32 = 0x007f_ffff;

/// Sixteen numbers. In a mask, bit i stands for lane i. A NaN is [below](Self::below) nothing and
/// nothing is below it, but its [`max`](Self::max) depends on the processor.
#[derive(Clone, Copy)]
pub(super) struct Lanes<S: Simd>(f32x16<S>);

macro_rules! operators {
    ($($operator:ident $method:ident),*) => {$(
        impl<S: Simd> $operator for Lanes<S> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(self.0.$method(other.0))
            }
        }
    )*};
}
operators!(Add add, Sub sub, Mul mul, Div div);

impl<S: Simd> Lanes<S> {
    #[inline(always)]
    pub(super) fn splat(cpu: S, value: f32) -> Self {
        Self(f32x16::splat(cpu, value))
    }

    #[inline(always)]
    pub(super) fn load(cpu: S, values: &[f32; LANES]) -> Self {
        Self(f32x16::load_array_ref(cpu, values))
    }

    /// The words in the mask as the bits of floats, and 0 in the other lanes.
    #[inline(always)]
    pub(super) fn load_bits(cpu: S, words: &[u32; LANES], mask: u16) -> Self {
        Self(u32x16::load_array_ref(cpu, words).bitcast()).keep(mask)
    }

    /// For values below 2^31.
    #[inline(always)]
    pub(super) fn from_whole(values: u32x16<S>) -> Self {
        Self(values.bitcast::<i32x16<S>>().to_float())
    }

    /// The first of each pair, and the second.
    #[inline(always)]
    pub(super) fn load_pairs(cpu: S, pairs: &[[f32; 2]; LANES]) -> [Self; 2] {
        let values = pairs.as_flattened();
        let front = f32x16::from_slice(cpu, &values[..LANES]);
        let back = f32x16::from_slice(cpu, &values[LANES..]);
        [Self(front.unzip_low(back)), Self(front.unzip_high(back))]
    }

    /// (value − `origin`) · `scale`, which is rounded to f32 only at the end.
    #[inline(always)]
    pub(super) fn from_f64(cpu: S, values: &[f64; LANES], origin: f64, scale: f64) -> Self {
        let front = (f64x8::from_slice(cpu, &values[..LANES / 2]) - origin) * scale;
        let back = (f64x8::from_slice(cpu, &values[LANES / 2..]) - origin) * scale;
        Self(front.narrow(back))
    }

    #[inline(always)]
    pub(super) fn to_array(self) -> [f32; LANES] {
        self.0.to_array()
    }

    /// `value` in every lane.
    #[inline(always)]
    pub(super) fn all(self, value: f32) -> Self {
        Self::splat(self.0.simd, value)
    }

    /// `self * factor + term`, rounded once or twice.
    #[inline(always)]
    pub(super) fn mul_add(self, factor: Self, term: Self) -> Self {
        Self(self.0.mul_add(factor.0, term.0))
    }

    #[inline(always)]
    pub(super) fn max(self, other: Self) -> Self {
        Self(self.0.max(other.0))
    }

    #[inline(always)]
    pub(super) fn sqrt(self) -> Self {
        Self(self.0.sqrt())
    }

    #[inline(always)]
    pub(super) fn recip(self) -> Self {
        Self(self.0.recip())
    }

    /// 1/x, to within [`ROUGH_ERROR`].
    #[inline(always)]
    pub(super) fn rough_recip(self) -> Self {
        // Arm's estimate has only 8 bits.
        match cfg!(target_arch = "x86_64") {
            true => Self(self.0.approximate_recip()),
            false => self.recip(),
        }
    }

    /// For positive x, the m in [1, 2) with x = m · 2^e.
    #[inline(always)]
    pub(super) fn mantissa(self) -> Self {
        let bits: u32x16<S> = self.0.bitcast();
        Self((bits & MANTISSA_BITS | 1_f32.to_bits()).bitcast())
    }

    /// For positive x, its bits as a whole number, rounded.
    #[inline(always)]
    pub(super) fn bits_as_number(self) -> Self {
        Self(self.0.bitcast::<i32x16<S>>().to_float())
    }

    /// The reverse, for x from 0 to 2^31.
    #[inline(always)]
    pub(super) fn number_as_bits(self) -> Self {
        Self(self.0.to_int::<i32x16<S>>().bitcast())
    }

    #[inline(always)]
    pub(super) fn floor(self) -> Self {
        Self(self.0.floor())
    }

    #[inline(always)]
    pub(super) fn below(self, other: Self) -> u16 {
        self.0.simd_lt(other.0).to_bitmask() as u16
    }

    /// `below` in the lanes that are below `limit`, and `others` in the rest.
    #[inline(always)]
    pub(super) fn if_below(self, limit: Self, below: Self, others: Self) -> Self {
        Self(self.0.simd_lt(limit.0).select(below.0, others.0))
    }

    /// Zeroes the lanes outside the mask.
    #[inline(always)]
    pub(super) fn keep(self, mask: u16) -> Self {
        let mask = mask32x16::from_bitmask(self.0.simd, mask.into());
        Self(mask.select(self.0, self.all(0.0).0))
    }

    #[inline(always)]
    pub(super) fn sum(self) -> f32 {
        self.0.reduce_sum()
    }
}

/// Writes the words in the mask to the front of `out`, each with `tag` added, and anything to the
/// rest.
#[inline(always)]
pub(super) fn pack_words<S: Simd>(
    cpu: S,
    words: &[u32; LANES],
    tag: u32,
    mask: u16,
    out: &mut [u32; LANES],
) {
    // A register at a time, since joining two takes longer than a second store.
    let width = S::u32s::LEN;
    let mut count = 0;
    for first in (0..LANES).step_by(width) {
        let tagged = S::u32s::from_slice(cpu, &words[first..first + width]) + tag;
        let own = u64::from(mask) >> first & ((1 << width) - 1);
        let lanes = S::mask32s::from_bitmask(cpu, own);
        // On AVX-512, merging into the source avoids Zen's false dependency in the zeroing form.
        let packed = match width {
            LANES => tagged.compress_merge(lanes, tagged),
            _ => tagged.compress(lanes),
        };
        packed.store_slice(&mut out[count..count + width]);
        count += own.count_ones() as usize;
    }
}

/// The vector of values that starts at `at`.
#[inline(always)]
pub(super) fn vector<T>(column: &[T], at: usize) -> &[T; LANES] {
    column[at..at + LANES]
        .try_into()
        .expect("the range is a vector long")
}

#[inline(always)]
pub(super) fn vector_mut<T>(column: &mut [T], at: usize) -> &mut [T; LANES] {
    (&mut column[at..at + LANES])
        .try_into()
        .expect("the range is a vector long")
}
