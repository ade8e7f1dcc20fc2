//! The path-loss formula in f32, sixteen distances at a time.
//!
//! Lengths are in ranges, and a *gain* is a power as a multiple of the power at one range. So
//! a path within the range has a gain between 1 and 1000^α, whatever the radio.

use std::f32::consts::{LN_2, SQRT_2};

use fearless_simd::Simd;
use sinrcolor_radio::Network;

use super::lanes::{Lanes, ROUGH_ERROR};
use super::layout::Layout;
use super::processor::{Kernel, Processor};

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

    /// A bound on the relative error of [`Propagation::gains`]. A gain below 2^-99 may come out
    /// as anything from 0 to that, which a caller must allow for if powers differ.
    pub(super) fn error(self, precision: Precision) -> f32 {
        match (self, precision) {
            // The logarithm of a gain is below 128, and is off by a few roundings of that.
            (Self::Real { .. }, Precision::Fine) => 256.0 * ROUNDING,
            (Self::Real { alpha }, Precision::Rough) => 2.8e-3 + 2.9e-4 * alpha as f32,
            (_, Precision::Fine) => 4.0 * ROUNDING,
            (_, Precision::Rough) => ROUGH_ERROR + 4.0 * ROUNDING,
        }
    }

    /// The gains at squared distances at which the power still falls.
    #[inline(always)]
    pub(super) fn far_gains<S: Simd>(self, squared: Lanes<S>, precision: Precision) -> Lanes<S> {
        match self {
            Self::Square => recip(squared, precision),
            Self::Cube => recip(squared * squared.sqrt(), precision),
            Self::Fourth => recip(squared * squared, precision),
            Self::Real { alpha } => match precision {
                Precision::Rough => rough_power(squared, (-0.5 * alpha) as f32),
                Precision::Fine => exp2(log2(squared) * squared.all((-0.5 * alpha) as f32)),
            },
        }
    }
}

/// The settings that the inner loops branch on. A type that fixes them compiles the branches away.
pub(super) trait Propagation: Copy {
    fn loss(self) -> PathLoss;
    fn has_height(self) -> bool;
    fn is_aligned(self) -> bool;
    /// The squared distance below which the power stops growing.
    fn nearest_squared(self) -> f32;

    #[inline(always)]
    fn gains<S: Simd>(self, distance_squared: Lanes<S>, precision: Precision) -> Lanes<S> {
        let squared = distance_squared.max(distance_squared.all(self.nearest_squared()));
        self.loss().far_gains(squared, precision)
    }

    #[inline(always)]
    fn length_squared<S: Simd>(self, [x, y, z]: [Lanes<S>; 3]) -> Lanes<S> {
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
pub(super) struct AnyPropagation {
    pub(super) loss: PathLoss,
    pub(super) has_height: bool,
    pub(super) is_aligned: bool,
    pub(super) nearest_squared: f32,
}

/// The plane with one of the usual formulas, which get code of their own.
#[derive(Clone, Copy)]
struct Plane<const LOSS: usize, const ALIGNED: bool>(AnyPropagation);

/// Work that is compiled for each vector path, and for each of the usual kinds of propagation.
pub(super) trait PropagationKernel {
    fn run<S: Simd>(self, cpu: S, propagation: impl Propagation);
}

impl<K: PropagationKernel, P: Propagation> Kernel for (K, P) {
    #[inline(always)]
    fn run<S: Simd>(self, cpu: S) {
        self.0.run(cpu, self.1);
    }
}

impl AnyPropagation {
    pub(super) fn new(network: &Network, is_aligned: bool) -> Self {
        let radio = network.radio();
        Self {
            loss: PathLoss::new(radio.alpha()),
            has_height: Layout::of(network).has_height(),
            is_aligned,
            nearest_squared: radio.nearest_ranges().powi(2) as f32,
        }
    }

    #[inline(always)]
    pub(super) fn run(self, processor: Processor, kernel: impl PropagationKernel) {
        match self.loss {
            _ if self.has_height => processor.run((kernel, self)),
            PathLoss::Fourth => self.run_in_plane::<0>(processor, kernel),
            PathLoss::Cube => self.run_in_plane::<1>(processor, kernel),
            PathLoss::Real { .. } => self.run_in_plane::<2>(processor, kernel),
            PathLoss::Square => processor.run((kernel, self)),
        }
    }

    #[inline(always)]
    fn run_in_plane<const LOSS: usize>(self, processor: Processor, kernel: impl PropagationKernel) {
        match self.is_aligned {
            true => processor.run((kernel, Plane::<LOSS, true>(self))),
            false => processor.run((kernel, Plane::<LOSS, false>(self))),
        }
    }
}

impl Propagation for AnyPropagation {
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

    #[inline(always)]
    fn nearest_squared(self) -> f32 {
        self.nearest_squared
    }
}

impl<const LOSS: usize, const ALIGNED: bool> Propagation for Plane<LOSS, ALIGNED> {
    #[inline(always)]
    fn loss(self) -> PathLoss {
        match (LOSS, self.0.loss) {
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

    #[inline(always)]
    fn nearest_squared(self) -> f32 {
        self.0.nearest_squared
    }
}

#[inline(always)]
fn recip<S: Simd>(x: Lanes<S>, precision: Precision) -> Lanes<S> {
    match precision {
        Precision::Rough => x.rough_recip(),
        Precision::Fine => x.recip(),
    }
}

/// What one more in the exponent adds to the bits of a float.
const DOUBLING: f32 = (1 << 23) as f32;
/// The exponent of 1, as it is stored.
const BIAS: f32 = 127.0;
/// So large that adding it rounds away any fraction.
const NO_FRACTION: f32 = (3 << 22) as f32;

/// The error of [`rough_log2`] for a `factor` of 1.
pub(super) const ROUGH_LOG_ERROR: f32 = 8.2e-4;

/// log2(x) · `factor` + `term`. Read as a whole number, the bits of a float are nearly its
/// logarithm. A cubic corrects that.
#[inline(always)]
pub(super) fn rough_log2<S: Simd>(x: Lanes<S>, factor: f32, term: f32) -> Lanes<S> {
    let m = x.mantissa();
    let linear = (x.bits_as_number()).mul_add(
        x.all(factor / DOUBLING),
        x.all(term + factor * (-BIAS - 1.179_184_4)),
    );
    let cubic = m
        .mul_add(x.all(factor * 0.165_383_8), x.all(factor * -1.085_358_1))
        .mul_add(m, x.all(factor * 2.099_158_7));
    cubic.mul_add(m, linear)
}

/// The reverse turns a logarithm into bits, which a parabola corrects to within 2.7e-3.
#[inline(always)]
fn rough_power<S: Simd>(x: Lanes<S>, exponent: f32) -> Lanes<S> {
    let biased = rough_log2(x, exponent, BIAS).max(x.all(BIAS - 100.0));
    let fraction = biased - biased.floor();
    let parabola = fraction.mul_add(x.all(0.339_77 * DOUBLING), x.all(-0.339_77 * DOUBLING));
    parabola
        .mul_add(fraction, biased * x.all(DOUBLING))
        .number_as_bits()
}

/// By the series of artanh around √2, whose first dropped term is below 5e-8.
#[inline(always)]
fn log2<S: Simd>(x: Lanes<S>) -> Lanes<S> {
    let mantissa = x.mantissa();
    let doublings = x
        .bits_as_number()
        .mul_add(x.all(1.0 / DOUBLING), x.all(1.0 - BIAS));
    let exponent = (doublings - mantissa + x.all(NO_FRACTION)) - x.all(NO_FRACTION);
    let s = (mantissa - x.all(SQRT_2)) / (mantissa + x.all(SQRT_2));
    let mut series = x.all(2.0 / LN_2 / 7.0);
    for odd in [5.0, 3.0, 1.0] {
        series = series.mul_add(s * s, x.all(2.0 / LN_2 / odd));
    }
    series.mul_add(s, exponent + x.all(0.5))
}

/// By the Taylor series around the nearest whole number, whose first dropped term is below 3e-6.
#[inline(always)]
fn exp2<S: Simd>(x: Lanes<S>) -> Lanes<S> {
    let x = x.max(x.all(-100.0));
    let whole = (x + x.all(NO_FRACTION)) - x.all(NO_FRACTION);
    let rest = (x - whole) * x.all(LN_2);
    let mut series = x.all(1.0 / 120.0);
    for factorial in [24.0, 6.0, 2.0, 1.0, 1.0] {
        series = series.mul_add(rest, x.all(1.0 / factorial));
    }
    series * ((whole + x.all(BIAS)) * x.all(DOUBLING)).number_as_bits()
}

#[cfg(test)]
mod tests {
    use super::super::VectorPath;
    use super::super::lanes::LANES;
    use super::*;

    struct Sweep(f64, Precision);

    impl Kernel for Sweep {
        #[inline(always)]
        fn run<S: Simd>(self, cpu: S) {
            let loss = PathLoss::new(self.0);
            let propagation = AnyPropagation {
                loss,
                has_height: false,
                is_aligned: true,
                nearest_squared: 1e-6,
            };
            for step in 0..2000 {
                let squares: [f32; LANES] = std::array::from_fn(|lane| {
                    (-25.0 + (step * LANES + lane) as f32 * 0.004_83).exp2()
                });
                let gains = propagation
                    .gains(Lanes::load(cpu, &squares), self.1)
                    .to_array();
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
