//! What the kernels ask of a vector, whichever instructions stand behind it.

use std::ops::{Add, Div, Mul, Sub};

use sinrcolor_radio::bits::Bits;

pub(crate) const LANES: usize = 16;

/// Sixteen numbers, none of them NaN. In a mask, bit i stands for lane i.
pub(crate) trait Lanes:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Div<Output = Self>
{
    type Cpu: Copy;

    fn splat(cpu: Self::Cpu, value: f32) -> Self;
    fn load(cpu: Self::Cpu, values: &[f32; LANES]) -> Self;
    /// The words in the mask as the bits of floats, and 0 in the other lanes.
    #[inline(always)]
    fn load_bits(cpu: Self::Cpu, words: &[u32; LANES], mask: u16) -> Self {
        Self::load(cpu, &pulp::cast(*words)).keep(mask)
    }
    fn to_array(self) -> [f32; LANES];
    /// `value` in every lane.
    fn all(self, value: f32) -> Self;

    /// `self * factor + term`, rounded once or twice.
    fn mul_add(self, factor: Self, term: Self) -> Self;
    fn max(self, other: Self) -> Self;
    /// 1/x, to within [`RECIPROCAL_ERROR`].
    #[inline(always)]
    fn recip(self) -> Self {
        self.all(1.0) / self
    }
    /// The same to within [`ROUGH_ERROR`].
    #[inline(always)]
    fn rough_recip(self) -> Self {
        self.recip()
    }
    /// 1/√x, to within [`RECIPROCAL_ERROR`].
    fn recip_sqrt(self) -> Self;
    /// The same to within [`ROUGH_ERROR`].
    #[inline(always)]
    fn rough_recip_sqrt(self) -> Self {
        self.recip_sqrt()
    }
    /// For positive x, the m in [1, 2) with x = m · 2^e.
    fn mantissa(self) -> Self;
    /// For positive x, its bits as a whole number, rounded.
    fn bits_as_number(self) -> Self;
    /// The reverse, for x from 0 to 2^31.
    fn number_as_bits(self) -> Self;
    /// For x from 0 to 2^31.
    fn floor(self) -> Self;

    fn below(self, other: Self) -> u16;
    /// Takes from `other` the lanes that are below `limit`.
    fn replace_below(self, limit: Self, other: Self) -> Self;
    /// Zeroes the lanes outside the mask.
    fn keep(self, mask: u16) -> Self;

    /// Writes the words in the mask to the front of `out`, each with `tag` added, and anything to
    /// the rest.
    #[inline(always)]
    fn pack_words(
        _cpu: Self::Cpu,
        words: &[u32; LANES],
        tag: u32,
        mask: u16,
        out: &mut [u32; LANES],
    ) {
        for (out, lane) in out.iter_mut().zip(Bits(mask.into())) {
            *out = words[lane % LANES].wrapping_add(tag);
        }
    }

    #[inline(always)]
    fn sum(self) -> f32 {
        let values = self.to_array();
        let eight: [f32; 8] = std::array::from_fn(|lane| values[lane] + values[lane + 8]);
        let four: [f32; 4] = std::array::from_fn(|lane| eight[lane] + eight[lane + 4]);
        (four[0] + four[2]) + (four[1] + four[3])
    }
}

pub(crate) const RECIPROCAL_ERROR: f32 = 1.0 / 16_384.0;
pub(crate) const ROUGH_ERROR: f32 = 1.5 / 4096.0;
pub(super) const MANTISSA_BITS: u32 = 0x007f_ffff;

/// The vector of values that starts at `at`.
#[inline(always)]
pub(crate) fn vector<T>(column: &[T], at: usize) -> &[T; LANES] {
    column[at..at + LANES]
        .try_into()
        .expect("the range is a vector long")
}

#[inline(always)]
pub(crate) fn vector_mut<T>(column: &mut [T], at: usize) -> &mut [T; LANES] {
    (&mut column[at..at + LANES])
        .try_into()
        .expect("the range is a vector long")
}

/// Work that is compiled once for each path. `run` and all that it calls on [`Lanes`] must be
/// `#[inline(always)]`, or the instructions are not enabled there and each becomes a call.
pub(crate) trait Kernel {
    fn run<V: Lanes>(self, cpu: V::Cpu);
}
