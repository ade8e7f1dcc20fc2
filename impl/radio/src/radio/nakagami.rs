//! The chance of a reception under Nakagami fading, which has a closed form only for whole m.
//!
//! A signal is decoded if Z = G₀ − c − Σ xₖGₖ is positive, where each G is a gamma factor. The
//! moment generating function of m·Z is M(s) = (e^(cs) (1 − s) Π(1 + xₖs))^−m. The integral of
//! M(s) / (2πi s) upwards through the complex plane is P(Z > 0) if it passes right of 0, and
//! −P(Z < 0) if it passes left. The path here crosses the real axis at a saddle point and bends to
//! the right, so that the integrand falls quickly and the trapezoid rule is good to about 1e-9.
//!
//! Most interferers are so weak that |xₖs| stays far below 1 wherever the integrand counts. The sum of
//! their ln(1 + xₖs) is then a short series in s, so they are gone through once and not at each point.

use std::f64::consts::{FRAC_PI_8, PI, TAU};

use libm::{atan2, cos, cosh, exp, hypot, log, log1p, sin, sinh};

use super::gamma::Gamma;

const STEP: f64 = 0.08;
/// An interferer is weak below this share of c, or of 1 if that is less. The integrand is negligible
/// before |cs| reaches 150, so the series converges all along the path.
const WEAK: f64 = 1.0 / 200.0;
const TERMS: usize = 12;

/// For the weak interferers, the sums of xₖ, of xₖ², and so on.
#[derive(Default)]
struct PowerSums([f64; TERMS]);

impl PowerSums {
    fn add(&mut self, x: f64) {
        let mut power = 1.0;
        for sum in &mut self.0 {
            power *= x;
            *sum += power;
        }
    }

    /// Σ ln(1 + xₖs), for s = re + i·im.
    fn log(&self, re: f64, im: f64) -> [f64; 2] {
        let mut total = [0.0; 2];
        for (order, sum) in self.0.iter().enumerate().rev() {
            let factor = [sum / (order + 1) as f64 - total[0], -total[1]];
            total = times(factor, [re, im]);
        }
        total
    }

    /// Its derivative, for a real s.
    fn slope(&self, s: f64) -> f64 {
        self.0.iter().rfold(0.0, |higher, sum| sum - s * higher)
    }
}

fn times([a, b]: [f64; 2], [c, d]: [f64; 2]) -> [f64; 2] {
    [a * c - b * d, a * d + b * c]
}

/// `noise` is c, and `interferers` are the xₖ.
pub(super) fn reliability(m: f64, noise: f64, interferers: &[f64]) -> f64 {
    let strongest = interferers.iter().copied().fold(0.0, f64::max);
    if strongest < 1e-100 {
        return Gamma::new(m).survival(noise);
    }
    // The smaller of the two chances is the one that is computed without cancellation.
    let is_likely = noise + interferers.iter().sum::<f64>() < 1.0;
    let mut strong = Vec::new();
    let mut weak = PowerSums::default();
    for &x in interferers {
        // The lower limit keeps the powers of x and of s within the range of a float.
        match x < WEAK * noise.min(1.0) && noise > 1e-15 {
            true => weak.add(x),
            false => strong.push(x),
        }
    }
    let weights = |s: f64| strong.iter().map(move |x| x / (1.0 + x * s));
    let slope = |s: f64| {
        let interference = weights(s).sum::<f64>() + weak.slope(s);
        m * (1.0 / (1.0 - s) - noise - interference) - 1.0 / s
    };
    let pole = if is_likely { -1.0 / strongest } else { 1.0 };
    let saddle = root_towards(pole, |s| slope(s) * pole > 0.0);

    let squares = weights(saddle).map(|weight| weight * weight).sum::<f64>();
    let curvature = m * (squares + (1.0 - saddle).powi(-2)) + saddle.powi(-2);
    let width = curvature.sqrt().recip();
    let [weak_at_saddle, _] = weak.log(saddle, 0.0);
    let logs = strong.iter().map(|x| log1p(x * saddle)).sum::<f64>() + weak_at_saddle;
    let at_saddle = exp(-m * (noise * saddle + log1p(-saddle) + logs));
    let weights: Vec<f64> = weights(saddle).collect();

    let across = width * sin(FRAC_PI_8);
    let up = width * cos(FRAC_PI_8);
    let mut sum = 0.0;
    for point in 0..2000 {
        let u = f64::from(point) * STEP;
        let re = across * (cosh(u) - 1.0);
        let im = up * sinh(u);
        let [log_size, angle] = log_of_product(&weights, re, im);
        let [weak_log_size, weak_angle] = weak.log(saddle + re, im);
        let log_size = log_size + weak_log_size - weak_at_saddle;
        let angle = angle + weak_angle;
        let left = 1.0 - saddle - re;
        let right = saddle + re;
        let log_size = noise * re + log(hypot(left, im) / (1.0 - saddle)) + log_size;
        let angle = noise * im + atan2(-im, left) + angle;
        let step_re = across * sinh(u);
        let step_im = up * cosh(u);
        let size = exp(-m * log_size) * hypot(step_re, step_im) / hypot(right, im);
        let phase = atan2(step_im, step_re) - atan2(im, right) - m * angle;
        // The lower half of the path mirrors the upper.
        sum += size * sin(phase) * if point == 0 { 0.5 } else { 1.0 };
        if size * at_saddle < 1e-12 {
            break;
        }
    }
    (f64::from(is_likely) + at_saddle * sum * STEP / PI).clamp(0.0, 1.0)
}

/// The point between 0 and `end` from which `is_past` holds. It need not be exact.
fn root_towards(end: f64, is_past: impl Fn(f64) -> bool) -> f64 {
    // On a logistic scale, since it may be very close to either end.
    let at = |odds: f64| end / (1.0 + exp(-odds));
    let mut low = -300.0;
    let mut high = 30.0;
    while high - low > 1e-4 {
        let middle = f64::midpoint(low, high);
        match is_past(at(middle)) {
            true => high = middle,
            false => low = middle,
        }
    }
    at(low)
}

/// The complex logarithm of Π(1 + weight · (re + i·im)), with its angle counted past ±π.
fn log_of_product(weights: &[f64], re: f64, im: f64) -> [f64; 2] {
    let mut product = [1.0_f64, 0.0];
    let mut log_size = 0.0;
    let mut turns = 0.0;
    for weight in weights {
        let was_above = product[1] >= 0.0;
        product = times(product, [1.0 + weight * re, weight * im]);
        // Each factor turns it to the left, by less than a quarter.
        turns += f64::from(was_above && product[1] < 0.0);
        if product[0].abs() + product[1].abs() > 1e100 {
            product = product.map(|part| part * 1e-100);
            log_size += log(1e100);
        }
    }
    let [re, im] = product;
    [log_size + log(hypot(re, im)), atan2(im, re) + TAU * turns]
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};
    use rand_xoshiro::Xoshiro256PlusPlus;
    use statrs::function::beta::beta_reg;

    use super::*;

    /// For whole m, a reception is fewer than m events of a Poisson process that is stopped at a
    /// random time. Their number is a Poisson count plus a negative binomial one for each interferer.
    fn by_counting(m: usize, noise: f64, interferers: &[f64]) -> f64 {
        let shape = m as f64;
        let mut chances = vec![exp(-shape * noise)];
        (1..m).for_each(|count| chances.push(chances[count - 1] * shape * noise / count as f64));
        for x in interferers {
            let mut own = vec![(1.0 + x).powf(-shape)];
            for count in 1..m {
                let more = (shape + count as f64 - 1.0) / count as f64 * x / (1.0 + x);
                own.push(own[count - 1] * more);
            }
            let both = |total: usize| (0..=total).map(|at| chances[at] * own[total - at]).sum();
            chances = (0..m).map(both).collect();
        }
        chances.iter().sum()
    }

    #[test]
    fn it_agrees_with_the_sum_for_whole_m() {
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
        for _ in 0..3000 {
            let m = [1, 2, 3, 8, 60][rng.random_range(0..5)];
            let count = [1, 2, 5, 40][rng.random_range(0..4)];
            let highest = [-6.0, -1.0, 0.0, 4.0][rng.random_range(0..4)];
            let mut share = |highest: f64| 10_f64.powf(highest - rng.random_range(0.0..3.0));
            let interferers: Vec<f64> = (0..count).map(|_| share(highest)).collect();
            let noise = share(if count == 2 { -9.0 } else { 0.0 });
            let [found, expected] = [
                reliability(m as f64, noise, &interferers),
                by_counting(m, noise, &interferers),
            ];
            assert!(
                (found - expected).abs() < 1e-9,
                "m = {m}, {noise}, {interferers:?}: {found} for {expected}"
            );
        }
    }

    #[test]
    fn weak_interferers_count_as_they_do_one_by_one() {
        for m in [0.5, 0.8, 2.0, 60.0, 1e4] {
            for noise in [1e-12, 1e-4, 0.05, 0.5, 0.9, 3.0] {
                for (count, strong) in [(1, 0.0), (30, 0.0), (30, 0.2), (2000, 0.0), (2000, 4.0)] {
                    let [weak, not_weak] = [1.0 - 1e-13, 1.0].map(|factor| {
                        let mut interferers = vec![WEAK * f64::min(noise, 1.0) * factor; count];
                        interferers.push(strong);
                        reliability(m, noise, &interferers)
                    });
                    let case = format!("m = {m}, noise {noise}, {count} and {strong}");
                    assert!(
                        (weak - not_weak).abs() < 1e-10,
                        "{case}: {weak} for {not_weak}"
                    );
                }
            }
        }
    }

    #[test]
    fn without_noise_equal_interferers_give_the_beta_distribution() {
        for m in [0.5, 0.8, 1.5, 4.25, 33.3] {
            for (count, x) in [
                (1, 1e-9),
                (1, 0.1),
                (1, 1.0),
                (3, 0.3),
                (7, 50.0),
                (900, 1e-3),
            ] {
                let found = reliability(m, 1e-30, &vec![x; count]);
                let expected = beta_reg(m * count as f64, m, 1.0 / (1.0 + x));
                assert!((found - expected).abs() < 1e-8, "{m} {count} {x}: {found}");
            }
        }
    }

    #[test]
    fn a_large_m_is_nearly_no_fading() {
        for m in [1e4, 1e6] {
            assert!(reliability(m, 0.4, &[0.3, 0.2]) > 1.0 - 1e-9);
            assert!(reliability(m, 0.4, &[0.5, 0.2]) < 1e-9);
            assert!((reliability(m, 0.4, &[0.4, 0.2]) - 0.5).abs() < 0.01);
        }
    }
}
