//! The path-loss formula in f32, sixteen distances at a time.
//!
//! Lengths are in ranges, and a *gain* is a power as a multiple of the power at one range. So
//! every neighbor's gain is between 1 and 1000^α, whatever the radio.

use std::f32::consts::{LN_2, SQRT_2};

use super::lanes::{Kernel, Lanes, Processor, RECIPROCAL_ERROR, ROUGH_ERROR};
use crate::Radio;

const NEAREST_SQUARED: f64 = 1.0 / (Radio::RANGE_OVER_NEAREST * Radio::RANGE_OVER_NEAREST);

/// Twice the relative error of one rounding to f32.
pub(super) const ROUNDING: f32 = f32::EPSILON;

#[derive(Clone, Copy, Debug)]
pub(super) enum PathLoss {
    Square,
    Cube,
    Fourth,
    Real { alpha: f64 },
}

/// How exact a gain must be. A rough one may come much sooner.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Precision {
    Rough,
    Fine,
}

impl PathLoss {
    pub(super) fn new(alpha: f64) -> Self {
        match alpha {
            2.0 => Self::Square,
            3.0 => Self::Cube,
            4.0 => Self::Fourth,
            _ => Self::Real { alpha },
        }
    }

    /// A bound on the relative error of [`gains`](Self::gains). A gain below 2^-99 may come out
    /// as anything from 0 to that, which no decision can notice.
    pub(super) fn error(self, precision: Precision) -> f32 {
        match (self, precision) {
            // The logarithm of a gain is below 128, and is off by a few roundings of that.
            (Self::Real { .. }, Precision::Fine) => 256.0 * ROUNDING,
            (Self::Real { alpha }, Precision::Rough) => 1.8e-3 + 2.8e-4 * alpha as f32,
            (Self::Cube, Precision::Fine) => 3.0 * RECIPROCAL_ERROR + 4.0 * ROUNDING,
            (Self::Cube, Precision::Rough) => 3.01 * ROUGH_ERROR + 4.0 * ROUNDING,
            (Self::Square | Self::Fourth, _) => RECIPROCAL_ERROR + 4.0 * ROUNDING,
        }
    }

    #[inline(always)]
    pub(super) fn gains<V: Lanes>(self, distance_squared: V, precision: Precision) -> V {
        let squared = distance_squared.max(distance_squared.all(NEAREST_SQUARED as f32));
        match self {
            Self::Square => squared.recip(),
            Self::Cube => {
                let inverse = match precision {
                    Precision::Rough => squared.rough_recip_sqrt(),
                    Precision::Fine => squared.recip_sqrt(),
                };
                inverse * inverse * inverse
            }
            Self::Fourth => (squared * squared).recip(),
            Self::Real { alpha } => exp2(
                log2(squared, precision) * squared.all((-0.5 * alpha) as f32),
                precision,
            ),
        }
    }
}

/// The settings that the inner loops branch on. A type that fixes them compiles the branches away.
pub(super) trait Space: Copy {
    fn loss(self) -> PathLoss;
    fn has_height(self) -> bool;
    fn is_aligned(self) -> bool;

    #[inline(always)]
    fn length_squared<V: Lanes>(self, [x, y, z]: [V; 3]) -> V {
        let flat = x.mul_add(x, y * y);
        if self.has_height() {
            z.mul_add(z, flat)
        } else {
            flat
        }
    }
}

/// Settings that are read at run time, at the price of those branches.
#[derive(Clone, Copy)]
pub(super) struct AnySpace {
    pub(super) loss: PathLoss,
    pub(super) has_height: bool,
    pub(super) is_aligned: bool,
}

/// The plane with one of the usual formulas, which get code of their own.
#[derive(Clone, Copy)]
struct Plane<const LOSS: usize, const ALIGNED: bool>(PathLoss);

/// Work that is compiled for each vector path, and for each of the usual spaces.
pub(super) trait SpaceKernel {
    fn run<V: Lanes>(self, cpu: V::Cpu, space: impl Space);
}

impl<K: SpaceKernel, S: Space> Kernel for (K, S) {
    #[inline(always)]
    fn run<V: Lanes>(self, cpu: V::Cpu) {
        self.0.run::<V>(cpu, self.1);
    }
}

impl AnySpace {
    #[inline(always)]
    pub(super) fn run(self, processor: Processor, kernel: impl SpaceKernel) {
        match self.loss {
            _ if self.has_height => processor.run((kernel, self)),
            PathLoss::Fourth => self.run_in_plane::<0>(processor, kernel),
            PathLoss::Cube => self.run_in_plane::<1>(processor, kernel),
            PathLoss::Real { .. } => self.run_in_plane::<2>(processor, kernel),
            PathLoss::Square => processor.run((kernel, self)),
        }
    }

    #[inline(always)]
    fn run_in_plane<const LOSS: usize>(self, processor: Processor, kernel: impl SpaceKernel) {
        match self.is_aligned {
            true => processor.run((kernel, Plane::<LOSS, true>(self.loss))),
            false => processor.run((kernel, Plane::<LOSS, false>(self.loss))),
        }
    }
}

impl Space for AnySpace {
    #[inline(always)]
    fn loss(self) -> PathLoss {
        self.loss
    }

    #[inline(always)]
    fn has_height(self) -> bool {
        self.has_height
    }

    #[inline(always)]
    fn is_aligned(self) -> bool {
        self.is_aligned
    }
}

impl<const LOSS: usize, const ALIGNED: bool> Space for Plane<LOSS, ALIGNED> {
    #[inline(always)]
    fn loss(self) -> PathLoss {
        match (LOSS, self.0) {
            (0, _) => PathLoss::Fourth,
            (1, _) => PathLoss::Cube,
            (_, PathLoss::Real { alpha }) => PathLoss::Real { alpha },
            _ => unreachable!("only a real exponent is left"),
        }
    }

    #[inline(always)]
    fn has_height(self) -> bool {
        false
    }

    #[inline(always)]
    fn is_aligned(self) -> bool {
        ALIGNED
    }
}

/// By the series of artanh around √2, whose first dropped term is below 5e-8. Or roughly, by a
/// cubic that is within 8e-4.
#[inline(always)]
fn log2<V: Lanes>(x: V, precision: Precision) -> V {
    let (exponent, mantissa) = x.exponent_and_mantissa();
    if precision == Precision::Rough {
        let t = mantissa - x.all(1.0);
        let slope = t
            .mul_add(x.all(0.165_383_8), x.all(-0.589_206_7))
            .mul_add(t, x.all(1.424_593_9));
        return slope.mul_add(t, exponent);
    }
    let s = (mantissa - x.all(SQRT_2)) / (mantissa + x.all(SQRT_2));
    let mut series = x.all(2.0 / LN_2 / 7.0);
    for odd in [5.0, 3.0, 1.0] {
        series = series.mul_add(s * s, x.all(2.0 / LN_2 / odd));
    }
    series.mul_add(s, exponent + x.all(0.5))
}

/// By the Taylor series around the nearest whole number, whose first dropped term is below 3e-6. Or
/// roughly, by a parabola that is within 1.75e-3.
#[inline(always)]
fn exp2<V: Lanes>(x: V, precision: Precision) -> V {
    /// So large that adding it rounds away any fraction.
    const NO_FRACTION: f32 = (3 << 22) as f32;
    let x = x.max(x.all(-100.0));
    let whole = (x + x.all(NO_FRACTION)) - x.all(NO_FRACTION);
    if precision == Precision::Rough {
        let slope = (x - whole).mul_add(x.all(0.238_429), x.all(0.703_448));
        return slope.mul_add(x - whole, x.all(1.000_443)) * whole.exp2_whole();
    }
    let rest = (x - whole) * x.all(LN_2);
    let mut series = x.all(1.0 / 120.0);
    for factorial in [24.0, 6.0, 2.0, 1.0, 1.0] {
        series = series.mul_add(rest, x.all(1.0 / factorial));
    }
    series * whole.exp2_whole()
}

#[cfg(test)]
mod tests {
    use super::super::lanes::{LANES, VectorPath};
    use super::*;

    struct Sweep(f64, Precision);

    impl Kernel for Sweep {
        #[inline(always)]
        fn run<V: Lanes>(self, cpu: V::Cpu) {
            let loss = PathLoss::new(self.0);
            for step in 0..2000 {
                let squares: [f32; LANES] = std::array::from_fn(|lane| {
                    (-25.0 + (step * LANES + lane) as f32 * 0.004_83).exp2()
                });
                let gains = loss.gains(V::load(cpu, &squares), self.1).to_array();
                for (squared, gain) in squares.into_iter().zip(gains) {
                    let exact = f64::from(squared).max(1e-6).powf(-0.5 * self.0);
                    let allowed = exact * f64::from(loss.error(self.1)) + 2_f64.powi(-99);
                    assert!(
                        (f64::from(gain) - exact).abs() <= allowed,
                        "α = {}, d² = {squared}: {gain} for {exact}",
                        self.0
                    );
                }
            }
        }
    }

    #[test]
    fn gains_are_within_their_stated_error_up_to_overflow() {
        for path in VectorPath::available() {
            for tenths in 20..=80 {
                let alpha = f64::from(tenths) / 10.0;
                for precision in [Precision::Rough, Precision::Fine] {
                    Processor::new(path).unwrap().run(Sweep(alpha, precision));
                }
            }
        }
    }
}
