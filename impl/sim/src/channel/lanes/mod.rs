//! Sixteen f32 at a time, on whatever vector instructions the processor has.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod portable;

use std::fmt;
use std::ops::{Add, Div, Mul, Sub};

pub(super) const LANES: usize = 16;

/// The instructions that estimate interference. All give the same receptions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum VectorPath {
    /// Plain Rust, which the compiler turns into SSE2 or NEON where it can.
    Portable,
    /// AVX2 with FMA.
    Avx2,
    /// AVX-512.
    Avx512,
}

impl VectorPath {
    /// The paths that this processor can run, the fastest first.
    pub fn available() -> impl Iterator<Item = Self> {
        [Self::Avx512, Self::Avx2, Self::Portable]
            .into_iter()
            .filter(|&path| Processor::new(path).is_some())
    }

    /// The fastest path that this processor can run.
    pub fn detect() -> Self {
        Self::available().next().unwrap_or(Self::Portable)
    }
}

impl fmt::Display for VectorPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Portable => "portable",
            Self::Avx2 => "AVX2",
            Self::Avx512 => "AVX-512",
        })
    }
}

/// Proof that the processor can run a path.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Processor {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2(pulp::x86::V3),
    #[cfg(target_arch = "x86_64")]
    Avx512(pulp::x86::V4),
}

/// Work that is compiled once for each path. `run` and all that it calls on [`Lanes`] must be
/// `#[inline(always)]`, or the instructions are not enabled there and each becomes a call.
pub(super) trait Kernel {
    fn run<V: Lanes>(self, cpu: V::Cpu);
}

impl Processor {
    pub(crate) fn new(path: VectorPath) -> Option<Self> {
        match path {
            VectorPath::Portable => Some(Self::Portable),
            #[cfg(target_arch = "x86_64")]
            VectorPath::Avx2 => pulp::x86::V3::try_new().map(Self::Avx2),
            #[cfg(target_arch = "x86_64")]
            VectorPath::Avx512 => pulp::x86::V4::try_new().map(Self::Avx512),
            #[cfg(not(target_arch = "x86_64"))]
            _ => None,
        }
    }

    #[inline]
    pub(super) fn run(self, kernel: impl Kernel) {
        match self {
            Self::Portable => portable::run(kernel),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(cpu) => cpu.vectorize(
                #[inline(always)]
                || kernel.run::<avx2::Avx2>(cpu),
            ),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(cpu) => cpu.vectorize(
                #[inline(always)]
                || kernel.run::<avx512::Avx512>(cpu),
            ),
        }
    }
}

/// Sixteen numbers, none of them NaN. In a mask, bit i stands for lane i.
pub(super) trait Lanes:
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

pub(super) const RECIPROCAL_ERROR: f32 = 1.0 / 16_384.0;
pub(super) const ROUGH_ERROR: f32 = 1.5 / 4096.0;
const MANTISSA_BITS: u32 = 0x007f_ffff;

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

/// The indices of the set bits, lowest first.
#[derive(Clone, Copy)]
pub(crate) struct Bits(pub(crate) u32);

impl Iterator for Bits {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        (self.0 != 0).then(|| {
            let index = self.0.trailing_zeros();
            self.0 &= self.0 - 1;
            index as usize
        })
    }
}
