//! The gamma distribution with mean 1, which a fading factor has.
//!
//! It works in logarithms, since the bounds on a factor need quantiles as far out as 2^-33.

use libm::{exp, lgamma, log, log1p};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Gamma {
    shape: f64,
    /// ln(m^m / Γ(m)) − m.
    log_scale: f64,
}

/// The logarithms of the chances of a value below and above some x, and of x times the density.
struct Tails {
    below: f64,
    above: f64,
    density: f64,
}

impl Gamma {
    pub(super) fn new(shape: f64) -> Self {
        Self {
            shape,
            log_scale: shape * log(shape) - shape - lgamma(shape),
        }
    }

    /// The chance of a value above `x`.
    pub fn survival(&self, x: f64) -> f64 {
        exp(self.tails(log(x)).above)
    }

    /// The density at `x` among the values from `x` up.
    pub fn hazard(&self, x: f64) -> f64 {
        let tails = self.tails(log(x));
        exp(tails.density - tails.above) / x
    }

    /// The value with a `share` of all values below it, which is above 0 and below 1.
    #[inline]
    pub fn quantile(&self, share: f64) -> f64 {
        if self.shape == 1.0 {
            return -log1p(-share);
        }
        // The logarithm of either tail is concave in ln x, so Newton's method cannot go astray.
        let is_low = share < 0.5;
        let mut log_x = 0.0;
        let wanted = if is_low { log(share) } else { log1p(-share) };
        for _ in 0..100 {
            let tails = self.tails(log_x);
            let step = match is_low {
                true => (wanted - tails.below) * exp(tails.below - tails.density),
                false => (tails.above - wanted) * exp(tails.above - tails.density),
            };
            log_x += step.min(2.0);
            if step.abs() < 1e-10 {
                break;
            }
        }
        exp(log_x)
    }

    fn tails(&self, log_x: f64) -> Tails {
        let m = self.shape;
        let x = exp(log_x);
        let density = self.log_scale + m * (log_x - libm::expm1(log_x));
        let other = |tail: f64| log1p(-exp(tail));
        let (below, above) = if m * x < m + 1.0 {
            let below = density + log(series(m, m * x));
            (below, other(below))
        } else {
            let above = density - log(continued_fraction(m, m * x));
            (other(above), above)
        };
        Tails {
            below,
            above,
            density,
        }
    }
}

/// The lower incomplete gamma function, divided by z^m e^-z.
fn series(m: f64, z: f64) -> f64 {
    let mut sum = 0.0;
    let mut term = 1.0 / m;
    let mut divisor = m;
    while term > sum * f64::EPSILON {
        divisor += 1.0;
        sum += term;
        term *= z / divisor;
    }
    sum
}

/// z^m e^-z, divided by the upper incomplete gamma function: Legendre's fraction, from the front.
fn continued_fraction(m: f64, z: f64) -> f64 {
    let mut value = z - m + 1.0;
    let mut numerators = value;
    let mut denominators = f64::INFINITY;
    for depth in (1..100_000).map(f64::from) {
        let above = depth * (m - depth);
        let beside = z - m + 1.0 + 2.0 * depth;
        numerators = beside + above / numerators;
        denominators = beside + above / denominators;
        value *= numerators / denominators;
        if (numerators / denominators - 1.0).abs() < 4.0 * f64::EPSILON {
            break;
        }
    }
    value
}

#[cfg(test)]
mod tests {
    use statrs::function::gamma::gamma_ur;

    use super::*;
    use crate::random::{mix, uniform};

    const SHAPES: [f64; 8] = [0.5, 0.73, 1.0, 1.000_001, 2.0, 7.5, 300.0, 1e6];

    #[test]
    fn a_quantile_has_its_share_below_it() {
        for m in SHAPES {
            for share in [1e-6, 0.01, 0.3, 0.5, 0.7, 0.99, 1.0 - 1e-6] {
                let (gamma, x) = (Gamma::new(m), Gamma::new(m).quantile(share));
                for above in [gamma_ur(m, m * x), gamma.survival(x)] {
                    assert!((1.0 - above - share).abs() < 1e-8, "{m} {share}: {above}");
                }
            }
        }
    }

    #[test]
    fn every_factor_is_within_its_bounds() {
        for gamma in SHAPES.map(Gamma::new) {
            let quantile = |draw| gamma.quantile(uniform(draw));
            let bounds = crate::radio::FactorBounds::new(quantile);
            let edges = (12..64).flat_map(|bit| [1 << bit, (1 << bit) - 1, !(1_u64 << bit)]);
            for draw in edges.chain([0, u64::MAX]).chain((0..300).map(mix)) {
                let [low, high] = bounds.of(draw);
                assert!((low..=high).contains(&quantile(draw)), "{gamma:?} {draw}");
            }
        }
    }
}
