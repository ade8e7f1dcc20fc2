//! Clopper and Pearson's interval for a chance, from a count of independent trials.
//!
//! It rests on the binomial distribution itself, so it holds the true chance with at least the
//! stated confidence, however few the hits are.

use libm::{exp, lgamma, log, log1p};

/// Each end is wrong with a chance of at most half of 1 − `confidence`.
pub fn interval(hits: u64, trials: u64, confidence: f64) -> [f64; 2] {
    let risk = (1.0 - confidence) / 2.0;
    let low = 1.0 - upper_bound(trials - hits, trials, risk);
    [low, upper_bound(hits, trials, risk)]
}

/// The chance at which so few `hits` have only the probability `risk`.
fn upper_bound(hits: u64, trials: u64, risk: f64) -> f64 {
    if hits == trials {
        return 1.0;
    }
    let mut low = hits as f64 / trials as f64;
    let mut high = 1.0_f64;
    loop {
        let middle = low.midpoint(high);
        if middle <= low || middle >= high {
            return high;
        }
        match at_most(hits, trials, middle) > risk {
            true => low = middle,
            false => high = middle,
        }
    }
}

/// The probability of at most this many `hits`, which is below the mean, so that the terms fall.
fn at_most(hits: u64, trials: u64, chance: f64) -> f64 {
    let k = hits as f64;
    let n = trials as f64;
    let ways = lgamma(n + 1.0) - lgamma(k + 1.0) - lgamma(n - k + 1.0);
    let mut term = exp(ways + k * log(chance) + (n - k) * log1p(-chance));
    let mut sum = 0.0;
    for k in (0..=hits).rev().map(|k| k as f64) {
        sum += term;
        term *= k / (n - k + 1.0) * (1.0 - chance) / chance;
        if term <= 1e-17 * sum {
            break;
        }
    }
    sum
}

#[cfg(test)]
mod tests {
    use super::interval;

    #[track_caller]
    fn assert_near(hits: u64, trials: u64, confidence: f64, expected: [f64; 2]) {
        let found = interval(hits, trials, confidence);
        for (found, expected) in found.into_iter().zip(expected) {
            assert!(
                (found - expected).abs() <= 1e-7 * expected,
                "{found} for {expected}"
            );
        }
    }

    #[test]
    fn no_hit_and_all_hits_have_their_closed_forms() {
        let edge = 0.005_f64.powf(1e-4);
        assert_near(0, 10_000, 0.99, [0.0, 1.0 - edge]);
        assert_near(10_000, 10_000, 0.99, [edge, 1.0]);
        assert_near(0, 0, 0.99, [0.0, 1.0]);
    }

    /// The values are quantiles of the beta distribution, from SciPy.
    #[test]
    fn the_ends_are_quantiles_of_the_beta_distribution() {
        assert_near(3, 20, 0.95, [3.207093719e-02, 3.789268265e-01]);
        assert_near(1, 100_000, 0.99, [5.012541698e-08, 7.429890621e-05]);
        assert_near(641, 10_000, 0.99, [5.794986392e-02, 7.066924984e-02]);
        assert_near(
            4_000_000,
            10_000_000,
            0.999,
            [3.994902595e-01, 4.005098916e-01],
        );
    }
}
