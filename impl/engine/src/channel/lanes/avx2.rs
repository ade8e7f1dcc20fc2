//! [`Lanes`] in two AVX2 registers.

use std::arch::x86_64::{__m256, __m256i, _CMP_LT_OQ};
use std::ops::{Add, Div, Mul, Sub};

use pulp::cast;
use pulp::x86::V3;

use super::vector::{LANES, Lanes, MANTISSA_BITS};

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
    fn rough_recip(self) -> Self {
        Self(self.0, halves!(i => self.0.avx._mm256_rcp_ps(self.1[i])))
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
    fn mantissa(self) -> Self {
        let avx = self.0.avx;
        Self(
            self.0,
            halves!(i => avx._mm256_or_ps(avx._mm256_and_ps(self.1[i], cast([MANTISSA_BITS; 8])), cast([1_f32; 8]))),
        )
    }

    #[inline(always)]
    fn bits_as_number(self) -> Self {
        Self(
            self.0,
            halves!(i => self.0.avx._mm256_cvtepi32_ps(cast(self.1[i]))),
        )
    }

    #[inline(always)]
    fn number_as_bits(self) -> Self {
        Self(
            self.0,
            cast(halves!(i => self.0.avx._mm256_cvttps_epi32(self.1[i]))),
        )
    }

    #[inline(always)]
    fn floor(self) -> Self {
        Self(self.0, halves!(i => self.0.avx._mm256_floor_ps(self.1[i])))
    }

    #[inline(always)]
    fn below(self, other: Self) -> u16 {
        let avx = self.0.avx;
        let is_below = halves!(i => avx._mm256_cmp_ps::<_CMP_LT_OQ>(self.1[i], other.1[i]));
        let [low, high] = halves!(i => avx._mm256_movemask_ps(is_below[i]));
        (low | high << 8) as u16
    }

    #[inline(always)]
    fn pack_words(cpu: V3, words: &[u32; LANES], tag: u32, mask: u16, out: &mut [u32; LANES]) {
        let words: [__m256i; 2] = cast(*words);
        let [low, high]: [[u32; 8]; 2] = cast(halves!(i => {
            let tagged = cpu.avx2._mm256_add_epi32(words[i], cast([tag; 8]));
            let lanes = cast([SET_LANES[usize::from(mask.to_le_bytes()[i])], 0]);
            cpu.avx2._mm256_permutevar8x32_epi32(tagged, cpu.avx2._mm256_cvtepu8_epi32(lanes))
        }));
        let in_low_half = (mask as u8).count_ones() as usize;
        out[..8].copy_from_slice(&low);
        out[in_low_half..in_low_half + 8].copy_from_slice(&high);
    }

    #[inline(always)]
    fn replace_below(self, limit: Self, other: Self) -> Self {
        let avx = self.0.avx;
        let is_below = halves!(i => avx._mm256_cmp_ps::<_CMP_LT_OQ>(self.1[i], limit.1[i]));
        Self(
            self.0,
            halves!(i => avx._mm256_blendv_ps(self.1[i], other.1[i], is_below[i])),
        )
    }

    #[inline(always)]
    fn keep(self, mask: u16) -> Self {
        const BITS: [u32; LANES] = [
            0x1, 0x2, 0x4, 0x8, 0x10, 0x20, 0x40, 0x80, 0x100, 0x200, 0x400, 0x800, 0x1000, 0x2000,
            0x4000, 0x8000,
        ];
        let cpu = self.0;
        let avx2 = self.0.avx2;
        let bits: [__m256i; 2] = cast(BITS);
        let mask = cpu.avx._mm256_set1_epi32(mask.into());
        let kept = halves!(i => {
            let is_set = avx2._mm256_cmpeq_epi32(avx2._mm256_and_si256(mask, bits[i]), bits[i]);
            cpu.avx._mm256_and_ps(self.1[i], cast(is_set))
        });
        Self(cpu, kept)
    }
}
