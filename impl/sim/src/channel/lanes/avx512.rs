//! [`Lanes`] in one AVX-512 register.

use std::arch::x86_64::{__m256, __m512, __m512d, _CMP_LT_OQ, _CMP_NEQ_OQ};
use std::ops::{Add, Div, Mul, Sub};

use pulp::cast;
use pulp::x86::V4;

use super::{EXPONENT_BIAS, LANES, Lanes, MANTISSA_BITS};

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
    fn load_relative(cpu: V4, values: &[f64; LANES], origin: f64) -> Self {
        let avx = cpu.avx512f;
        let [low, high]: [__m512d; 2] = cast(*values);
        let origin = avx._mm512_set1_pd(origin);
        let low: __m256 = avx._mm512_cvtpd_ps(avx._mm512_sub_pd(low, origin));
        let high: __m256 = avx._mm512_cvtpd_ps(avx._mm512_sub_pd(high, origin));
        let low = avx._mm512_castps256_ps512(low);
        Self(cpu, cpu.avx512dq._mm512_insertf32x8::<1>(low, high))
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
    fn exponent_and_mantissa(self) -> (Self, Self) {
        let (cpu, avx) = (self.0, self.0.avx512f);
        let biased = avx._mm512_cvtepi32_ps(avx._mm512_srli_epi32::<23>(cast(self.1)));
        let fraction = avx._mm512_and_si512(cast(self.1), cast([MANTISSA_BITS; LANES]));
        let mantissa = avx._mm512_or_si512(fraction, cast([1_f32; LANES]));
        (
            Self(cpu, biased) - self.all(EXPONENT_BIAS as f32),
            Self(cpu, cast(mantissa)),
        )
    }

    #[inline(always)]
    fn exp2_whole(self) -> Self {
        Self(
            self.0,
            self.0.avx512f._mm512_scalef_ps(self.all(1.0).1, self.1),
        )
    }

    #[inline(always)]
    fn below(self, other: Self) -> u16 {
        self.0
            .avx512f
            ._mm512_cmp_ps_mask::<_CMP_LT_OQ>(self.1, other.1)
    }

    #[inline(always)]
    fn differs(self, other: Self) -> u16 {
        self.0
            .avx512f
            ._mm512_cmp_ps_mask::<_CMP_NEQ_OQ>(self.1, other.1)
    }

    #[inline(always)]
    fn keep(self, mask: u16) -> Self {
        Self(self.0, self.0.avx512f._mm512_maskz_mov_ps(mask, self.1))
    }

    #[inline(always)]
    fn pack(self, mask: u16, out: &mut [f32; LANES]) {
        // Merging into the source avoids Zen's false dependency in the zeroing form.
        *out = cast(self.0.avx512f._mm512_mask_compress_ps(self.1, mask, self.1));
    }

    #[inline(always)]
    fn pack_words(cpu: V4, words: &[u32; LANES], tag: u32, mask: u16, out: &mut [u32; LANES]) {
        let tagged = cpu
            .avx512f
            ._mm512_add_epi32(cast(*words), cast([tag; LANES]));
        *out = cast(cpu.avx512f._mm512_mask_compress_epi32(tagged, mask, tagged));
    }

    #[inline(always)]
    fn sum(self) -> f32 {
        self.0.avx512f._mm512_reduce_add_ps(self.1)
    }
}
