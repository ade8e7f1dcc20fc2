//! Means and rates with their 95% confidence intervals.

use std::collections::BTreeMap;

use statrs::distribution::{ContinuousCDF, StudentsT};

const CONFIDENCE: f64 = 0.95;
const NORMAL_QUANTILE: f64 = 1.959_963_984_540_054;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Estimate {
    pub(crate) count: usize,
    pub(crate) mean: f64,
    /// A single value has none.
    pub(crate) interval: Option<(f64, f64)>,
    pub(crate) min: f64,
    pub(crate) max: f64,
}

/// Wilson's score interval, which stays honest when no run or every run fails.
pub(crate) fn rate(hits: usize, count: usize) -> Option<Estimate> {
    let n = count as f64;
    let mean = hits as f64 / n;
    let z = NORMAL_QUANTILE;
    let shrink = 1.0 + z * z / n;
    let center = (mean + z * z / (2.0 * n)) / shrink;
    let half = z * (mean * (1.0 - mean) / n + z * z / (4.0 * n * n)).sqrt() / shrink;
    let low = if hits == 0 { 0.0 } else { center - half };
    let high = if hits == count { 1.0 } else { center + half };
    (count > 0).then_some(Estimate {
        count,
        mean,
        interval: Some((low, high)),
        min: mean.floor(),
        max: mean.ceil(),
    })
}

/// Student's intervals. It remembers the quantile of each sample size.
#[derive(Default)]
pub(crate) struct Student(BTreeMap<usize, f64>);

impl Student {
    pub(crate) fn mean(&mut self, values: &[f64]) -> Option<Estimate> {
        let min = values.iter().copied().reduce(f64::min)?;
        let max = values.iter().copied().fold(min, f64::max);
        let count = values.len();
        let n = count as f64;
        // Summing differences makes the mean of equal values exact.
        let mean = min + values.iter().map(|value| value - min).sum::<f64>() / n;
        let interval = (count > 1).then(|| {
            let squares = values.iter().map(|value| (value - mean) * (value - mean));
            let variance = squares.sum::<f64>() / (n - 1.0);
            let half =
                *self.0.entry(count).or_insert_with(|| quantile(count - 1)) * (variance / n).sqrt();
            (mean - half, mean + half)
        });
        Some(Estimate {
            count,
            mean,
            interval,
            min,
            max,
        })
    }
}

/// The t for which |T| ≤ t has the chance [`CONFIDENCE`].
fn quantile(freedom: usize) -> f64 {
    let student = StudentsT::new(0.0, 1.0, freedom as f64).expect("the freedom is at least 1");
    student.inverse_cdf((1.0 + CONFIDENCE) / 2.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[track_caller]
    fn assert_near(actual: f64, expected: f64) {
        assert!(
            (actual - expected).abs() < 1e-4,
            "{actual} is not {expected}"
        );
    }

    #[test]
    fn quantiles_are_those_of_the_tables() {
        for (freedom, t) in [
            (1, 12.7062),
            (2, 4.3027),
            (3, 3.1824),
            (9, 2.2622),
            (30, 2.0423),
            (1000, 1.9623),
            (100_000, 1.9600),
            (999_999, 1.9600),
        ] {
            assert_near(quantile(freedom), t);
        }
    }

    #[test]
    fn a_mean_has_students_interval() {
        let mut student = Student::default();
        let (low, high) = student.mean(&[1.0, 2.0, 3.0]).unwrap().interval.unwrap();
        assert_near(low, -0.4841);
        assert_near(high, 4.4841);
        assert_eq!(student.mean(&[0.1; 3]).unwrap().interval, Some((0.1, 0.1)));
        assert_eq!(student.mean(&[7.0]).unwrap().interval, None);
        assert_eq!(student.mean(&[]), None);
    }

    #[test]
    fn a_rate_has_wilsons_interval() {
        for (hits, count, low, high) in [
            (0, 20, 0.0, 0.1611),
            (5, 10, 0.2366, 0.7634),
            (1, 29, 0.0061, 0.1718),
        ] {
            let interval = rate(hits, count).unwrap().interval.unwrap();
            assert_near(interval.0, low);
            assert_near(interval.1, high);
        }
        assert_eq!(rate(0, 0), None);
    }
}
