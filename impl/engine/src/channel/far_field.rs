//! Bounds on what some senders add up to anywhere in a cell, from their sums at its center.
//!
//! A sender at the offset v, of length r, has the gain g at the center. At the offset δ it has
//! g (1 − 2u + t²)^(−α/2), with u = v·δ / r² and t = |δ| / r. The first-order estimate is
//! g (1 + αu). By convexity the gain is at least that, less g t² α/2. Its series in t has the
//! Gegenbauer polynomials as factors, which are largest towards the sender. So it exceeds the
//! estimate by at most g ((1 − t)^−α − 1 − αt).

use std::ops::AddAssign;

use fearless_simd::Simd;

use super::columns::FarSums;
use super::lanes::ROUGH_ERROR;
use super::path_loss::Propagation;
use super::tree::OPENING;

/// Covers each sender's part in a sum that underflows in f32.
const UNDERFLOW: f64 = 1e-17;

/// A lower and an upper bound on a sum of gains.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Bounds {
    pub(super) low: f64,
    pub(super) high: f64,
}

/// What some senders add up to at the center of a cell, or at a sender.
#[derive(Clone, Copy, Default)]
pub(super) struct FarField {
    gain: f64,
    gradient: [f64; 3],
    curvature: f64,
    /// What the roundings can amount to, anywhere in the cell.
    error: f64,
}

/// The constants of the series, for any t up to [`OPENING`].
#[derive(Clone, Copy)]
pub(super) struct Series {
    alpha: f64,
    /// The excess is at most g t² (`second` + `higher` t), since it is convex in t once divided by t².
    second: f64,
    higher: f64,
    /// All terms together are at most this many times g.
    greatest: f64,
}

/// What each sum of a [`FarField`] is multiplied by, for one ball in its cell.
#[derive(Clone, Copy)]
pub(super) struct Factors {
    middle: [f64; 3],
    curvature: Bounds,
}

/// At the offset δ from the middle of a ball, a sum is within `middle` + `gradient`·δ.
#[derive(Clone, Copy, Default)]
pub(super) struct Estimate {
    pub(super) middle: Bounds,
    pub(super) gradient: [f64; 3],
}

impl Estimate {
    /// For each of the `estimates`, bounds that hold all over its ball.
    #[inline(always)]
    pub(super) fn extremes(estimates: &[Self], radius: f64, bounds: &mut [Bounds]) {
        for (bounds, Self { middle, gradient }) in bounds.iter_mut().zip(estimates) {
            let change = radius * (gradient[0].abs() + gradient[1].abs() + gradient[2].abs());
            bounds.low = (middle.low - change).max(0.0);
            bounds.high = middle.high + change;
        }
    }
}

impl AddAssign for Estimate {
    #[inline(always)]
    fn add_assign(&mut self, other: Self) {
        self.middle += other.middle;
        for axis in 0..3 {
            self.gradient[axis] += other.gradient[axis];
        }
    }
}

impl AddAssign for Bounds {
    #[inline(always)]
    fn add_assign(&mut self, other: Self) {
        self.low += other.low;
        self.high += other.high;
    }
}

impl Series {
    pub(super) fn new(alpha: f64) -> Self {
        let greatest = (1.0 - OPENING).powf(-alpha);
        let second = alpha * (alpha + 1.0) / 2.0;
        let excess = (greatest - 1.0 - alpha * OPENING) / (OPENING * OPENING);
        Self {
            alpha,
            second,
            higher: (excess - second) / OPENING,
            greatest,
        }
    }

    /// For all points within `radius` of `offset`, when no sender is closer than `reach` to the center.
    #[inline(always)]
    pub(super) fn factors(&self, offset: [f64; 3], radius: f64, reach: f32) -> Factors {
        let [x, y, z] = offset;
        // The margin covers the rounding of the test against `reach`.
        let length = ((x * x + y * y + z * z).sqrt() + radius) * 1.0001;
        let excess = self.second + self.higher * length / f64::from(reach);
        Factors {
            middle: offset,
            curvature: Bounds {
                low: -0.5 * self.alpha * length * length,
                high: excess * length * length,
            },
        }
    }
}

impl FarField {
    /// Adds the `sums` over at most `count` senders, whose gains have the relative `error`.
    #[inline(always)]
    pub(super) fn add<S: Simd>(
        &mut self,
        (propagation, series): (impl Propagation, &Series),
        sums: FarSums<S>,
        count: usize,
        error: f32,
    ) {
        let gain = f64::from(sums.gain.sum());
        self.gain += gain;
        for axis in 0..2 + usize::from(propagation.has_height()) {
            self.gradient[axis] += series.alpha * f64::from(sums.gradient[axis].sum());
        }
        self.curvature += f64::from(sums.curvature.sum());
        // The margin covers the rough 1/r², and the use of an estimate in f32.
        let error = f64::from(error + 2.0 * ROUGH_ERROR);
        self.error += gain * series.greatest * error + count as f64 * UNDERFLOW;
    }

    #[inline(always)]
    pub(super) fn estimate(&self, factors: &Factors) -> Estimate {
        let [x, y, z] = self.gradient;
        let by = factors.middle;
        let linear = self.gain + x * by[0] + y * by[1] + z * by[2];
        Estimate {
            middle: Bounds {
                low: linear - self.error + self.curvature * factors.curvature.low,
                high: linear + self.error + self.curvature * factors.curvature.high,
            },
            gradient: self.gradient,
        }
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::TAU;

    use super::super::columns::{Columns, Numbers, Viewpoint};
    use super::super::path_loss::Precision::Rough;
    use super::super::path_loss::{AnyPropagation, PathLoss, PropagationKernel};
    use super::super::{Processor, VectorPath};
    use super::*;

    const REACH: f32 = 20.0;

    /// One sender is the worst case, since the errors of several partly cancel.
    struct LoneSender(f64);

    fn towards(turn: f64, length: f64, has_height: bool) -> [f64; 3] {
        let (sin, cos) = (TAU * turn).sin_cos();
        let (flat, up) = if has_height { (0.6, 0.8) } else { (1.0, 0.0) };
        [cos, sin * flat, sin * up].map(|axis| axis * length)
    }

    impl PropagationKernel for LoneSender {
        fn run<S: Simd>(self, cpu: S, propagation: impl Propagation) {
            let (alpha, series) = (self.0, Series::new(self.0));
            let at = |turn: f64, length: f64| towards(turn, length, propagation.has_height());
            for distance in [1.000_01, 1.5, 40.0].map(|times| times * f64::from(REACH)) {
                let (sender, mut columns) = (at(0.125, distance), Columns::default());
                columns.extend(propagation, 1, [(0, sender)].into_iter());
                let center = Viewpoint {
                    offset: [0.0; 3],
                    near: REACH,
                    near_are_rare: false,
                };
                let (how, near) = ((cpu, propagation, Rough), &mut Numbers::default());
                let (sums, mut far) = (
                    columns.split(how, 0..1, center, near, None),
                    FarField::default(),
                );
                far.add(
                    (propagation, &series),
                    sums,
                    1,
                    propagation.loss().error(Rough),
                );
                let widest = OPENING * f64::from(REACH);
                let balls = [(0.0, 0.0), (0.0, 1.0), (3.0, 0.0), (widest - 1.0, 1.0)];
                for (length, radius) in balls.into_iter().chain([(widest, 0.0)]) {
                    for step in 0..16 * 16 {
                        let middle = at(f64::from(step / 16) / 16.0, length);
                        let rim = at(f64::from(step % 16) / 16.0, radius);
                        let square =
                            |axis: usize| (middle[axis] + rim[axis] - sender[axis]).powi(2);
                        let exact = (0..3).map(square).sum::<f64>().powf(-0.5 * alpha);
                        let estimate = far.estimate(&series.factors(middle, radius, REACH));
                        let change: f64 = (0..3).map(|at| estimate.gradient[at] * rim[at]).sum();
                        let Bounds { low, high } = estimate.middle;
                        let mut all_over = [Bounds::default()];
                        Estimate::extremes(&[estimate], radius, &mut all_over);
                        let case = format!("α = {alpha}, {distance} away, {middle:?} + {rim:?}");
                        assert!((low..=high).contains(&(exact - change)), "{case}");
                        assert!(
                            (all_over[0].low..=all_over[0].high).contains(&exact),
                            "{case}"
                        );
                        // Bounds that say nothing would pass that.
                        if alpha <= 4.0 && distance > 100.0 {
                            assert!(high - low < 0.15 * exact + 2.0 * UNDERFLOW, "{case}");
                        }
                    }
                }
            }
        }
    }

    #[test]
    fn the_bounds_hold_all_over_a_cell() {
        for path in VectorPath::available() {
            for alpha in [2.0, 2.3, 3.0, 3.5, 4.0, 8.0] {
                for has_height in [false, true] {
                    let propagation = AnyPropagation {
                        loss: PathLoss::new(alpha),
                        has_height,
                        is_aligned: true,
                        nearest_squared: 1e-6,
                    };
                    propagation.run(Processor::new(path).unwrap(), LoneSender(alpha));
                }
            }
        }
    }
}
