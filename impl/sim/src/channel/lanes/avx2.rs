//! [`Lanes`] in two AVX2 registers.

use std::arch::x86_64::{__m256, __m256d, __m256i, _CMP_LT_OQ, _CMP_NEQ_OQ};
use std::ops::{Add, Div, Mul, Sub};

use pulp::cast;
use pulp::x86::V3;

use super::{EXPONENT_BIAS, LANES, Lanes, MANTISSA_BITS};

#[derive(Clone, Copy)]
pub(super) struct Avx2(V3, [__m256; 2]);

/// An array of the expression at `half` = 0 and 1. A closure might not be inlined.
macro_rules! halves {
    ($half:ident => $value:expr) => {
        [
            {
                let $half = 0;
                $value
            },
            {
                let $half = 1;
                $value
            },
        ]
    };
}

macro_rules! operators {
    ($($operator:ident $method:ident $instruction:ident),*) => {$(
        impl $operator for Avx2 {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(self.0, halves!(i => self.0.avx.$instruction(self.1[i], other.1[i])))
            }
        }
    )*};
}
operators!(
    Add add _mm256_add_ps,
    Sub sub _mm256_sub_ps,
    Mul mul _mm256_mul_ps,
    Div div _mm256_div_ps
);

/// For each mask of eight lanes, the lanes that are set, a byte each.
static SET_LANES: [u64; 256] = {
    let mut table = [0; 256];
    let mut mask = 1;
    while mask < table.len() {
        table[mask] = table[mask & (mask - 1)] << 8 | mask.trailing_zeros() as u64;
        mask += 1;
    }
    table
};

#[inline(always)]
fn pack_halves<T: Copy>(halves: [[T; 8]; 2], mask: u16, out: &mut [T; LANES]) {
    let in_low_half = (mask as u8).count_ones() as usize;
    out[..8].copy_from_slice(&halves[0]);
    out[in_low_half..in_low_half + 8].copy_from_slice(&halves[1]);
}

#[inline(always)]
fn compress(cpu: V3, halves: [__m256i; 2], mask: u16) -> [__m256i; 2] {
    halves!(i => {
        let lanes = cast([SET_LANES[usize::from(mask.to_le_bytes()[i])], 0]);
        cpu.avx2._mm256_permutevar8x32_epi32(halves[i], cpu.avx2._mm256_cvtepu8_epi32(lanes))
    })
}

impl Avx2 {
    #[inline(always)]
    fn compare<const TEST: i32>(self, other: Self) -> u16 {
        let avx = self.0.avx;
        let [low, high] =
            halves!(i => avx._mm256_movemask_ps(avx._mm256_cmp_ps::<TEST>(self.1[i], other.1[i])));
        (low | high << 8) as u16
    }
}

impl Lanes for Avx2 {
    type Cpu = V3;

    #[inline(always)]
    fn splat(cpu: V3, value: f32) -> Self {
        Self(cpu, [cpu.avx._mm256_set1_ps(value); 2])
    }

    #[inline(always)]
    fn load(cpu: V3, values: &[f32; LANES]) -> Self {
        Self(cpu, cast(*values))
    }

    #[inline(always)]
    fn load_relative(cpu: V3, values: &[f64; LANES], origin: f64) -> Self {
        let avx = cpu.avx;
        let quarters: [[__m256d; 2]; 2] = cast(*values);
        let origin = avx._mm256_set1_pd(origin);
        let halves = halves!(i => {
            let [low, high] =
                halves!(j => avx._mm256_cvtpd_ps(avx._mm256_sub_pd(quarters[i][j], origin)));
            avx._mm256_set_m128(high, low)
        });
        Self(cpu, halves)
    }

    #[inline(always)]
    fn to_array(self) -> [f32; LANES] {
        cast(self.1)
    }

    #[inline(always)]
    fn all(self, value: f32) -> Self {
        Self::splat(self.0, value)
    }

    #[inline(always)]
    fn mul_add(self, factor: Self, term: Self) -> Self {
        let fma = self.0.fma;
        Self(
            self.0,
            halves!(i => fma._mm256_fmadd_ps(self.1[i], factor.1[i], term.1[i])),
        )
    }

    #[inline(always)]
    fn max(self, other: Self) -> Self {
        Self(
            self.0,
            halves!(i => self.0.avx._mm256_max_ps(self.1[i], other.1[i])),
        )
    }

    #[inline(always)]
    fn recip_sqrt(self) -> Self {
        // One step of Newton's method. Infinity would make a NaN in it.
        let finite = Self(
            self.0,
            halves!(i => self.0.avx._mm256_min_ps(self.1[i], cast([f32::MAX; 8]))),
        );
        let rough = finite.rough_recip_sqrt();
        (finite * rough).mul_add(rough * self.all(-0.5), self.all(1.5)) * rough
    }

    #[inline(always)]
    fn rough_recip_sqrt(self) -> Self {
        Self(self.0, halves!(i => self.0.avx._mm256_rsqrt_ps(self.1[i])))
    }

    #[inline(always)]
    fn exponent_and_mantissa(self) -> (Self, Self) {
        let (cpu, avx) = (self.0, self.0.avx);
        let biased =
            halves!(i => avx._mm256_cvtepi32_ps(cpu.avx2._mm256_srli_epi32::<23>(cast(self.1[i]))));
        let mantissa = halves!(i => {
            let fraction = avx._mm256_and_ps(self.1[i], cast([MANTISSA_BITS; 8]));
            avx._mm256_or_ps(fraction, cast([1_f32; 8]))
        });
        (
            Self(cpu, biased) - self.all(EXPONENT_BIAS as f32),
            Self(cpu, mantissa),
        )
    }

    #[inline(always)]
    fn exp2_whole(self) -> Self {
        let (cpu, biased) = (self.0, self + self.all(EXPONENT_BIAS as f32));
        let bits =
            halves!(i => cpu.avx2._mm256_slli_epi32::<23>(cpu.avx._mm256_cvtps_epi32(biased.1[i])));
        Self(cpu, cast(bits))
    }

    #[inline(always)]
    fn below(self, other: Self) -> u16 {
        self.compare::<_CMP_LT_OQ>(other)
    }

    #[inline(always)]
    fn differs(self, other: Self) -> u16 {
        self.compare::<_CMP_NEQ_OQ>(other)
    }

    #[inline(always)]
    fn pack(self, mask: u16, out: &mut [f32; LANES]) {
        pack_halves(cast(compress(self.0, cast(self.1), mask)), mask, out);
    }

    #[inline(always)]
    fn pack_words(cpu: V3, words: &[u32; LANES], tag: u32, mask: u16, out: &mut [u32; LANES]) {
        let words: [__m256i; 2] = cast(*words);
        let tagged = halves!(i => cpu.avx2._mm256_add_epi32(words[i], cast([tag; 8])));
        pack_halves(cast(compress(cpu, tagged, mask)), mask, out);
    }

    #[inline(always)]
    fn keep(self, mask: u16) -> Self {
        const BITS: [u32; LANES] = [
            0x1, 0x2, 0x4, 0x8, 0x10, 0x20, 0x40, 0x80, 0x100, 0x200, 0x400, 0x800, 0x1000, 0x2000,
            0x4000, 0x8000,
        ];
        let (cpu, avx2) = (self.0, self.0.avx2);
        let bits: [__m256i; 2] = cast(BITS);
        let mask = cpu.avx._mm256_set1_epi32(mask.into());
        let kept = halves!(i => {
            let is_set = avx2._mm256_cmpeq_epi32(avx2._mm256_and_si256(mask, bits[i]), bits[i]);
            cpu.avx._mm256_and_ps(self.1[i], cast(is_set))
        });
        Self(cpu, kept)
    }
}
