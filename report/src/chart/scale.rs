//! An axis: its extent, its ticks, and where a value falls on it.

use super::{Axis, Kind};
use crate::svg::{number, round_down};

pub(super) struct Scale {
    low: f64,
    high: f64,
    is_log: bool,
    pub(super) ticks: Vec<(f64, String)>,
}

impl Scale {
    /// Covers `values`. A vertical axis ends at round numbers, and a linear one includes zero.
    pub(super) fn new(axis: &Axis, values: &[f64], is_vertical: bool) -> Self {
        let is_log = axis.kind == Kind::Log;
        let usable = values
            .iter()
            .copied()
            .filter(|&value| !is_log || value > 0.0);
        let min = usable.clone().reduce(f64::min).unwrap_or(1.0);
        let max = usable.fold(min, f64::max);
        match &axis.kind {
            Kind::Categories(names) => Self {
                low: -0.5,
                high: names.len() as f64 - 0.5,
                is_log,
                ticks: (0..).map(f64::from).zip(names.iter().cloned()).collect(),
            },
            Kind::Log => Self::log(min, max),
            Kind::Linear | Kind::Count if is_vertical => {
                let low = min.min(0.0);
                let high = if max > 0.0 { max } else { 1.0 };
                let step = step(high - low, axis);
                let last_tick = (high / step - 1e-9).ceil() * step;
                Self::linear((low / step).floor() * step, last_tick, step)
            }
            Kind::Count => Self::linear(min, max.max(min + 1.0), step((max - min).max(1.0), axis)),
            Kind::Linear => {
                let span = if max > min {
                    max - min
                } else {
                    min.abs().max(1.0)
                };
                Self::linear(min - 0.04 * span, max + 0.04 * span, step(span, axis))
            }
        }
    }

    fn linear(low: f64, high: f64, step: f64) -> Self {
        let first = (low / step - 1e-9).ceil();
        let ticks = (0..20)
            .map(|at| (first + f64::from(at)) * step)
            .take_while(|&tick| tick <= high + step * 1e-9);
        Self {
            low,
            high,
            is_log: false,
            ticks: ticks.map(|tick| (tick, number(tick))).collect(),
        }
    }

    fn log(min: f64, max: f64) -> Self {
        let decades = max.log10() - min.log10();
        let margin = (0.04 * decades).max(0.05);
        let low = min.log10() - margin;
        let high = max.log10() + margin;
        let digits: &[f64] = match decades {
            ..0.6 => &[1.0, 1.2, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0],
            ..2.4 => &[1.0, 2.0, 5.0],
            ..3.6 => &[1.0, 3.0],
            _ => &[1.0],
        };
        let powers = (low.floor() as i32..=high.ceil() as i32).step_by(1 + decades as usize / 8);
        let ticks =
            powers.flat_map(|power| digits.iter().map(move |digit| digit * 10_f64.powi(power)));
        let ticks = ticks.filter(|tick| (low..=high).contains(&tick.log10()));
        Self {
            low,
            high,
            is_log: true,
            ticks: ticks.map(|tick| (tick, number(tick))).collect(),
        }
    }

    /// From 0 to 1. What is off the axis goes to its end.
    pub(super) fn fraction(&self, value: f64) -> f64 {
        let value = if self.is_log {
            value.max(f64::MIN_POSITIVE).log10()
        } else {
            value
        };
        ((value - self.low) / (self.high - self.low)).clamp(0.0, 1.0)
    }

    pub(super) fn shows(&self, value: f64) -> bool {
        !self.is_log || value > 0.0
    }
}

/// Gives three to seven ticks.
fn step(span: f64, axis: &Axis) -> f64 {
    let step = round_down(span / 2.6);
    match axis.kind {
        Kind::Count => step.max(1.0),
        _ => step,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(kind: Kind, values: &[f64], is_vertical: bool) -> String {
        let scale = Scale::new(&Axis::new("", kind), values, is_vertical);
        assert!(
            values
                .iter()
                .all(|&value| (0.0..=1.0).contains(&scale.fraction(value)))
        );
        scale
            .ticks
            .into_iter()
            .map(|(_, label)| label)
            .collect::<Vec<_>>()
            .join(" ")
    }

    #[test]
    fn ticks_are_round_whatever_the_values() {
        assert_eq!(
            labels(Kind::Linear, &[0.1, 0.31], true),
            "0 0.1 0.2 0.3 0.4"
        );
        assert_eq!(
            labels(Kind::Linear, &[-90.0, -70.0], false),
            "−90 −85 −80 −75 −70"
        );
        assert_eq!(
            labels(Kind::Log, &[0.0, 100.0, 2000.0], true),
            "100 200 500 1,000 2,000"
        );
        assert_eq!(labels(Kind::Count, &[0.0, 0.0], true), "0 1");
        assert_eq!(labels(Kind::Count, &[0.0], false), "0 1");
        assert_eq!(labels(Kind::Linear, &[5.0], false), "5");
        assert_eq!(labels(Kind::Log, &[], true), "1");
    }
}
