//! [`Lanes`] in plain Rust.

use std::array::from_fn;
use std::ops::{Add, Div, Mul, Sub};

use super::vector::{Kernel, LANES, Lanes, MANTISSA_BITS};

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
    fn mantissa(self) -> Self {
        self.each(|x| f32::from_bits(x.to_bits() & MANTISSA_BITS | 1_f32.to_bits()))
    }

    #[inline(always)]
    fn bits_as_number(self) -> Self {
        self.each(|x| x.to_bits() as i32 as f32)
    }

    #[inline(always)]
    fn number_as_bits(self) -> Self {
        self.each(|x| f32::from_bits(x as i32 as u32))
    }

    #[inline(always)]
    fn floor(self) -> Self {
        self.each(|x| x as i32 as f32)
    }

    #[inline(always)]
    fn below(self, other: Self) -> u16 {
        (0..LANES).fold(0, |mask, lane| {
            mask | u16::from(self.0[lane] < other.0[lane]) << lane
        })
    }

    #[inline(always)]
    fn replace_below(self, limit: Self, other: Self) -> Self {
        Self(from_fn(|lane| {
            if self.0[lane] < limit.0[lane] {
                other.0[lane]
            } else {
                self.0[lane]
            }
        }))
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
