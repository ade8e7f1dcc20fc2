//! Which vector instructions the processor has, and how code is compiled for each kind.

use std::fmt;

use fearless_simd::{Level, Simd};

/// The instructions that estimate interference. All give the same receptions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum VectorPath {
    /// What every processor of its kind has: SSE2 on x86-64, and NEON on Arm.
    Portable,
    /// AVX2 with FMA.
    Avx2,
    /// AVX-512, from Ice Lake and Zen 4 on.
    Avx512,
    /// SSE4.2.
    Sse4,
}

impl VectorPath {
    /// The paths that this processor can run, the fastest first.
    pub fn available() -> impl Iterator<Item = Self> {
        [Self::Avx512, Self::Avx2, Self::Sse4, Self::Portable]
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
            Self::Portable if cfg!(target_arch = "aarch64") => "NEON",
            Self::Portable => "portable",
            Self::Sse4 => "SSE4.2",
            Self::Avx2 => "AVX2",
            Self::Avx512 => "AVX-512",
        })
    }
}

/// Work that is compiled once for each path. `run` and all that it calls on vectors must be
/// `#[inline(always)]`, or the instructions are not enabled there and each becomes a call.
pub(super) trait Kernel {
    fn run<S: Simd>(self, cpu: S);
}

/// Proof that the processor can run a path.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Processor(Level);

impl Processor {
    pub(crate) fn new(path: VectorPath) -> Option<Self> {
        let level = match path {
            VectorPath::Portable => Level::baseline(),
            #[cfg(target_arch = "x86_64")]
            VectorPath::Sse4 => Level::Sse4_2(Level::new().as_sse4_2()?),
            #[cfg(target_arch = "x86_64")]
            VectorPath::Avx2 => Level::Avx2(Level::new().as_avx2()?),
            #[cfg(target_arch = "x86_64")]
            VectorPath::Avx512 => Level::Avx512(Level::new().as_avx512()?),
            #[cfg(not(target_arch = "x86_64"))]
            _ => return None,
        };
        Some(Self(level))
    }

    #[inline]
    pub(super) fn run(self, kernel: impl Kernel) {
        fearless_simd::dispatch!(self.0, cpu => kernel.run(cpu));
    }
}
