//! [`Lanes`] in plain Rust.

use std::array::from_fn;
use std::ops::{Add, Div, Mul, Sub};

use super::{EXPONENT_BIAS, Kernel, LANES, Lanes, MANTISSA_BITS};

#[derive(Clone, Copy)]
struct Portable([f32; LANES]);

/// Kept out of line, so that its large stack frame is not set up for the other paths.
#[inline(never)]
pub(super) fn run(kernel: impl Kernel) {
    kernel.run::<Portable>(());
}

impl Portable {
    #[inline(always)]
    fn each(self, operation: impl Fn(f32) -> f32) -> Self {
        Self(from_fn(|lane| operation(self.0[lane])))
    }

    #[inline(always)]
    fn with(self, other: Self, operation: impl Fn(f32, f32) -> f32) -> Self {
        Self(from_fn(|lane| operation(self.0[lane], other.0[lane])))
    }

    #[inline(always)]
    fn mask(self, other: Self, test: impl Fn(f32, f32) -> bool) -> u16 {
        (0..LANES).fold(0, |mask, lane| {
            mask | u16::from(test(self.0[lane], other.0[lane])) << lane
        })
    }
}

macro_rules! operators {
    ($($operator:ident $method:ident),*) => {$(
        impl $operator for Portable {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                self.with(other, f32::$method)
            }
        }
    )*};
}
operators!(Add add, Sub sub, Mul mul, Div div);

impl Lanes for Portable {
    type Cpu = ();

    #[inline(always)]
    fn splat((): (), value: f32) -> Self {
        Self([value; LANES])
    }

    #[inline(always)]
    fn load((): (), values: &[f32; LANES]) -> Self {
        Self(*values)
    }

    #[inline(always)]
    fn load_relative((): (), values: &[f64; LANES], origin: f64) -> Self {
        Self(from_fn(|lane| (values[lane] - origin) as f32))
    }

    #[inline(always)]
    fn to_array(self) -> [f32; LANES] {
        self.0
    }

    #[inline(always)]
    fn all(self, value: f32) -> Self {
        Self([value; LANES])
    }

    #[inline(always)]
    fn mul_add(self, factor: Self, term: Self) -> Self {
        self * factor + term
    }

    #[inline(always)]
    fn max(self, other: Self) -> Self {
        self.with(other, |a, b| if a > b { a } else { b })
    }

    #[inline(always)]
    fn recip_sqrt(self) -> Self {
        self.each(|x| 1.0 / x.sqrt())
    }

    #[inline(always)]
    fn exponent_and_mantissa(self) -> (Self, Self) {
        (
            self.each(|x| ((x.to_bits() >> 23) as i32 - EXPONENT_BIAS) as f32),
            self.each(|x| f32::from_bits(x.to_bits() & MANTISSA_BITS | 1_f32.to_bits())),
        )
    }

    #[inline(always)]
    fn exp2_whole(self) -> Self {
        // Adding 2^23 leaves the biased exponent in the lowest bits.
        self.each(|x| f32::from_bits((x + ((1 << 23) + EXPONENT_BIAS) as f32).to_bits() << 23))
    }

    #[inline(always)]
    fn below(self, other: Self) -> u16 {
        self.mask(other, |a, b| a < b)
    }

    #[inline(always)]
    fn differs(self, other: Self) -> u16 {
        self.mask(other, |a, b| a != b)
    }

    #[inline(always)]
    fn keep(self, mask: u16) -> Self {
        Self(from_fn(|lane| {
            if mask & 1 << lane != 0 {
                self.0[lane]
            } else {
                0.0
            }
        }))
    }
}
