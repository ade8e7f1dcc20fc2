//! The chances of a protocol's runs, from either method, and their record.

use sinrcolor_model::CutOff;
use sinrcolor_model::probability::Bounds;
use sinrcolor_model::probability::runs::{Chances, Solved};
use sinrcolor_sim::binomial;

use super::sampled::Counts;
use crate::commands::check::verdicts::cut_off_name;
use crate::commands::run::setting::Setting;
use crate::commands::run::{fields, summary};
use crate::wording::{Diagnostic, Flag, Record, counted, diagnostic, grouped, list, to_digits};

pub(super) struct RunChances {
    pub(super) setting: Setting,
    pub(super) chances: Chances,
    pub(super) cut_off: Option<CutOff>,
    method: Method,
    /// Whether the exact method, before it gave up, has moved an end of a sampled interval.
    is_narrowed: bool,
}

enum Method {
    Exact { states: u64, uses_symmetry: bool },
    Sampled { counts: Counts, confidence: f64 },
}

impl RunChances {
    pub(super) fn solved(setting: Setting, solved: Solved) -> Self {
        Self {
            setting,
            chances: solved.chances,
            cut_off: solved.cut_off,
            method: Method::Exact {
                states: solved.states,
                uses_symmetry: solved.uses_symmetry,
            },
            is_narrowed: false,
        }
    }

    pub(super) fn sampled(setting: Setting, counts: Counts, confidence: f64) -> Self {
        let interval = |&hits: &u64| {
            let [low, high] = binomial::interval(hits, counts.runs, confidence);
            Bounds::new(low, high)
        };
        let chances = Chances {
            failure: interval(&counts.failures),
            unfinished: interval(&counts.unfinished),
            properties: counts.violations.iter().map(interval).collect(),
            mean_slots: (counts.runs > 0).then(|| counts.slots as f64 / counts.runs as f64),
        };
        Self {
            setting,
            chances,
            cut_off: counts.cut_off,
            method: Method::Sampled { counts, confidence },
            is_narrowed: false,
        }
    }

    /// Keeps sampled intervals within the bounds that are `known`.
    pub(super) fn narrow(&mut self, known: Chances) {
        let sampled = self.chances.clone();
        self.chances.narrow(known);
        self.is_narrowed = self.chances != sampled;
    }

    pub(super) fn record(&self) -> Record<'static> {
        let Self {
            setting, chances, ..
        } = self;
        let named = || setting.properties.iter().zip(&chances.properties);
        let properties = named().map(|(property, &chance)| {
            Record::new()
                .with("name", property.name())
                .and(ends(chance))
        });
        let mut record = fields::head(setting);
        summary::describe_setting(&mut record, setting, summary::planned_faults(setting));
        let mut record = (record.and(self.method_record()))
            .with("cut_off", self.cut_off.map(cut_off_name))
            .with_json("chance_of_failure", ends(chances.failure))
            .with_json("chance_unfinished", ends(chances.unfinished))
            .with("mean_slots", chances.mean_slots)
            .with("properties", list(properties));
        record.paragraph(
            "slots",
            chances
                .mean_slots
                .map(|mean| format!("{mean:.2} on average")),
        );
        let of_each =
            named().map(|(property, &chance)| format!("{property}: {}", in_words(chance)));
        record.paragraph("violated", of_each);
        let limit = grouped(setting.max_slots);
        let is_known = setting.options.wake_window.is_none() && setting.options.crash.is_none();
        let when = match is_known {
            true => format!(", at slot {limit}"),
            false => String::new(),
        };
        let unfinished = (chances.unfinished.low > 0.0).then(|| in_words(chances.unfinished));
        record.paragraph("unfinished", unfinished.map(|chance| chance + &when));
        record.paragraph("failure", self.failure_lines());
        record
    }

    fn method_record(&self) -> Record<'static> {
        let until = self
            .cut_off
            .map(|limit| format!(", until {limit}"))
            .unwrap_or_default();
        match self.method {
            Method::Exact {
                states,
                uses_symmetry,
            } => {
                let mut record = Record::new()
                    .with("method", "exact")
                    .with("states", states)
                    .with("uses_symmetry", uses_symmetry);
                record.line(
                    "method",
                    format!("exact, over {}{until}", counted(states, "state")),
                );
                let trusted = "the symmetry that the protocol and its properties declare";
                record.paragraph("assuming", uses_symmetry.then_some(trusted));
                record
            }
            Method::Sampled {
                ref counts,
                confidence,
            } => {
                let mut record = Record::new()
                    .with("method", "sampled")
                    .with("runs", counts.runs)
                    .with("failures", counts.failures)
                    .with("confidence", confidence)
                    .with("is_narrowed", self.is_narrowed)
                    .with("failing_seed", self.failing_seed());
                let runs = counted(counts.runs, "run");
                let text = format!(
                    "sampled, {runs}{until}; each interval has a confidence of {confidence}"
                );
                let narrowed = "narrowed by the bounds that the exact method had found";
                let lines = [text]
                    .into_iter()
                    .chain(self.is_narrowed.then(|| narrowed.into()));
                record.paragraph("method", lines);
                record
            }
        }
    }

    /// A seed with which `run` fails. There is none to give if it would also change the network.
    fn failing_seed(&self) -> Option<u64> {
        let loaded = &self.setting.loaded;
        let is_fixed = loaded.reading.is_some() && loaded.network.radio().shadowing_db() == 0.0;
        match &self.method {
            Method::Sampled { counts, .. } if is_fixed => counts.failing_seed,
            _ => None,
        }
    }

    fn failure_lines(&self) -> Vec<Diagnostic> {
        let failure = self.chances.failure;
        let chance = in_words(failure);
        let mut lines = vec![match &self.method {
            Method::Sampled { counts, .. } if counts.runs == 0 => {
                diagnostic!("{chance}: no run was finished")
            }
            Method::Sampled { counts, .. } if counts.failures == 0 && !self.is_narrowed => {
                diagnostic!("{chance}: no run failed, and only more runs can exclude more")
            }
            Method::Sampled { counts, .. } => {
                diagnostic!("{chance}: {} failed", counted(counts.failures, "run"))
            }
            Method::Exact { .. } if self.cut_off.is_some() => {
                diagnostic!("{chance}, which is wide because the work was cut off")
            }
            Method::Exact { .. } => chance.into(),
        }];
        if failure.low > self.setting.constants.failure {
            let aim = summary::failure_flag(&self.setting);
            lines.push(diagnostic!("that is above {aim}"));
        }
        let seed = self.failing_seed().map(|seed| Flag::suggest("seed", seed));
        lines.extend(seed.map(|seed| diagnostic!("`run` fails with {seed}")));
        lines
    }
}

fn ends(bounds: Bounds) -> Record<'static> {
    Record::new()
        .with("low", bounds.low)
        .with("high", bounds.high)
}

/// One number if the ends agree to six digits, and else both, rounded outwards.
fn in_words(bounds: Bounds) -> String {
    let [low, high] = [bounds.low, bounds.high].map(|end| to_digits(end, 6));
    if low == high {
        return shown(low);
    }
    let low = outwards(bounds.low, -1.0);
    let high = outwards(bounds.high, 1.0);
    match low == 0.0 {
        true => format!("at most {}", shown(high)),
        false => format!("{} to {}", shown(low), shown(high)),
    }
}

/// To four digits, upwards for a `direction` of 1 and downwards for -1.
fn outwards(number: f64, direction: f64) -> f64 {
    let nearest = to_digits(number, 4);
    if (nearest - number) * direction >= 0.0 {
        return nearest;
    }
    let last_digit = 10_f64.powf(number.log10().floor() - 3.0);
    to_digits(nearest + direction * last_digit, 4)
}

fn shown(chance: f64) -> String {
    match chance == 0.0 || chance >= 0.01 {
        true => chance.to_string(),
        false => format!("{chance:e}"),
    }
}

#[cfg(test)]
mod tests {
    use super::{Bounds, in_words};

    #[test]
    fn a_printed_interval_holds_the_true_one() {
        let words = |low, high| in_words(Bounds::new(low, high));
        assert_eq!(words(1.724_061e-4, 1.724_062e-4), "1.72406e-4");
        assert_eq!(words(1.234_9e-5, 1.236_1e-5), "1.234e-5 to 1.237e-5");
        assert_eq!(words(0.099_999, 0.999_91), "0.09999 to 1");
        assert_eq!(words(0.0, 5.291_1e-4), "at most 5.292e-4");
        assert_eq!(words(0.0, 0.0), "0");
    }
}
