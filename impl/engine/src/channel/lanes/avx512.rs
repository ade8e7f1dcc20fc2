//! [`Lanes`] in one AVX-512 register.

use std::arch::x86_64::{__m512, _CMP_LT_OQ, _MM_FROUND_FLOOR};
use std::ops::{Add, Div, Mul, Sub};

use pulp::cast;
use pulp::x86::V4;

use super::vector::{LANES, Lanes, MANTISSA_BITS};

#[derive(Clone, Copy)]
pub(super) struct Avx512(V4, __m512);

macro_rules! operators {
    ($($operator:ident $method:ident $instruction:ident),*) => {$(
        impl $operator for Avx512 {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(self.0, self.0.avx512f.$instruction(self.1, other.1))
            }
        }
    )*};
}
operators!(
    Add add _mm512_add_ps,
    Sub sub _mm512_sub_ps,
    Mul mul _mm512_mul_ps,
    Div div _mm512_div_ps
);

impl Lanes for Avx512 {
    type Cpu = V4;

    #[inline(always)]
    fn splat(cpu: V4, value: f32) -> Self {
        Self(cpu, cpu.avx512f._mm512_set1_ps(value))
    }

    #[inline(always)]
    fn load(cpu: V4, values: &[f32; LANES]) -> Self {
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
        Self(
            self.0,
            self.0.avx512f._mm512_fmadd_ps(self.1, factor.1, term.1),
        )
    }

    #[inline(always)]
    fn max(self, other: Self) -> Self {
        Self(self.0, self.0.avx512f._mm512_max_ps(self.1, other.1))
    }

    #[inline(always)]
    fn recip(self) -> Self {
        Self(self.0, self.0.avx512f._mm512_rcp14_ps(self.1))
    }

    #[inline(always)]
    fn recip_sqrt(self) -> Self {
        Self(self.0, self.0.avx512f._mm512_rsqrt14_ps(self.1))
    }

    #[inline(always)]
    fn mantissa(self) -> Self {
        let avx = self.0.avx512f;
        let fraction = avx._mm512_and_si512(cast(self.1), cast([MANTISSA_BITS; LANES]));
        Self(
            self.0,
            cast(avx._mm512_or_si512(fraction, cast([1_f32; LANES]))),
        )
    }

    #[inline(always)]
    fn bits_as_number(self) -> Self {
        Self(self.0, self.0.avx512f._mm512_cvtepi32_ps(cast(self.1)))
    }

    #[inline(always)]
    fn number_as_bits(self) -> Self {
        Self(self.0, cast(self.0.avx512f._mm512_cvttps_epi32(self.1)))
    }

    #[inline(always)]
    fn floor(self) -> Self {
        Self(
            self.0,
            self.0
                .avx512f
                ._mm512_roundscale_ps::<_MM_FROUND_FLOOR>(self.1),
        )
    }

    #[inline(always)]
    fn below(self, other: Self) -> u16 {
        self.0
            .avx512f
            ._mm512_cmp_ps_mask::<_CMP_LT_OQ>(self.1, other.1)
    }

    #[inline(always)]
    fn replace_below(self, limit: Self, other: Self) -> Self {
        Self(
            self.0,
            self.0
                .avx512f
                ._mm512_mask_blend_ps(self.below(limit), self.1, other.1),
        )
    }

    #[inline(always)]
    fn keep(self, mask: u16) -> Self {
        Self(self.0, self.0.avx512f._mm512_maskz_mov_ps(mask, self.1))
    }

    #[inline(always)]
    fn pack_words(cpu: V4, words: &[u32; LANES], tag: u32, mask: u16, out: &mut [u32; LANES]) {
        let tagged = cpu
            .avx512f
            ._mm512_add_epi32(cast(*words), cast([tag; LANES]));
        // Merging into the source avoids Zen's false dependency in the zeroing form.
        *out = cast(cpu.avx512f._mm512_mask_compress_epi32(tagged, mask, tagged));
    }

    #[inline(always)]
    fn sum(self) -> f32 {
        self.0.avx512f._mm512_reduce_add_ps(self.1)
    }
}
