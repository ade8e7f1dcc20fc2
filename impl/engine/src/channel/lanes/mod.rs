//! Sixteen f32 at a time, on whatever vector instructions the processor has.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod portable;
mod vector;

use std::fmt;

pub(super) use vector::{Kernel, LANES, Lanes, RECIPROCAL_ERROR, ROUGH_ERROR, vector, vector_mut};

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
