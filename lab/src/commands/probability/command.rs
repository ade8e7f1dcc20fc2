//! The keys of `probability`, and which of its two questions they ask.

use sinrcolor_model::probability::Solver;

use super::phases;
use super::runs::RunsOptions;
use crate::commands::check::question::protocol_key;
use crate::options::{Typed, field_keys, whole_in};
use crate::wording::Flag;
use crate::{Command, GraphOptions, Keys, Lab, ProbabilityOptions, ProbabilityResult, Result};

impl Command for ProbabilityOptions {
    type Output = ProbabilityResult;

    fn keys(lab: &Lab) -> Keys<Self> {
        let protocol = protocol_key::<Self>(lab, |options, name| options.protocol = Some(name));
        let failure = field_keys! {
            Self;
            /// The chance of an invalid result that the derived constants aim at. Without a
            /// protocol, the phases that it needs are reported [default: 0.001]
            failure: "P" = failure,
        };
        let graph = GraphOptions::keys(lab).within(|options: &mut Self| &mut options.graph);
        let mut keys = Keys(vec![protocol]).and(graph).and(failure);
        let note = |options: &mut Self, typed| options.typed.push(typed);
        keys = keys.and(Self::phase_keys().noting(note));
        let of_runs = RunsOptions::own_keys().and(RunsOptions::run_keys(lab));
        for key in of_runs.0 {
            if !keys.has(key.name) {
                keys = keys.with(key.deferred(note));
            }
        }
        keys
    }

    fn execute(&self, lab: &Lab) -> Result<ProbabilityResult> {
        let Some(protocol) = &self.protocol else {
            let phase_keys = Self::phase_keys();
            if let Some(Typed { name, .. }) = self.typed.iter().find(|it| !phase_keys.has(it.name))
            {
                bail!(
                    Options,
                    "{} needs a protocol, such as mis",
                    Flag::named(name)
                );
            }
            // Only the option is limited. A Rust program that sets the field may ask for more phases.
            let is_typed = self.typed.iter().any(|typed| typed.name == "phases");
            ensure!(
                self.phases <= Solver::MAX_PHASES || !is_typed,
                Options,
                "without a protocol, {} must be from 0 to {}",
                Flag::named("phases"),
                Solver::MAX_PHASES
            );
            return Ok(ProbabilityResult {
                solutions: phases::solutions(lab, self)?,
                is_list: self.graph.all.is_some(),
                runs: None,
            });
        };
        Ok(ProbabilityResult {
            solutions: Vec::new(),
            is_list: false,
            runs: Some(self.runs_options(lab, protocol)?.execute(lab)?),
        })
    }
}

impl ProbabilityOptions {
    fn phase_keys() -> Keys<Self> {
        let keys = field_keys! {
            Self;
            /// The chance that a phase's message is lost [default: the paper's 1/12]
            loss: "Q" = chance,
            /// How many redraw steps to follow [default: 20]. With a protocol, the number of phases
            /// of Rand4DeltaColoring
            phases: "T" = phases,
            /// Write the Markov chain in Storm's DRN format
            export: "FILE" = Some(path),
            /// Write the adversary's decision process in Storm's DRN format
            export_worst: "FILE" = Some(path),
        };
        keys.under("Without a protocol")
    }

    fn runs_options(&self, lab: &Lab, protocol: &str) -> Result<RunsOptions> {
        let algorithm = lab.registry.find(protocol)?.algorithm;
        let mut options = RunsOptions::default();
        options.run.network = self.graph.deployment(lab)?;
        options.run.plan.algorithm = algorithm;
        options.run.plan.failure = self.failure;
        let own_keys = RunsOptions::own_keys();
        let run_keys = RunsOptions::run_keys(lab);
        for Typed { name, text, .. } in &self.typed {
            let is_a_parameter = algorithm.parameters().iter().any(|one| one.name == *name);
            if own_keys.has(name) && !is_a_parameter {
                own_keys.set(&mut options, name, text)?;
            } else if run_keys.has(name) {
                run_keys.set(&mut options, name, text)?;
            } else {
                let flag = Flag::named(name);
                bail!(
                    Options,
                    "{flag} is for the losses of Rand4DeltaColoring, and takes no protocol"
                );
            }
        }
        Ok(options)
    }
}

fn phases(text: &str) -> Result<u32, String> {
    whole_in(text, 0..=u32::MAX.into())
}

fn chance(text: &str) -> Result<f64, String> {
    let number = |word: &str| word.trim().parse::<f64>().ok();
    let chance = match text.split_once('/') {
        Some((above, below)) => number(above).zip(number(below)).map(|(a, b)| a / b),
        None => number(text),
    };
    chance
        .filter(|chance| (0.0..=1.0).contains(chance))
        .map(f64::abs)
        .ok_or_else(|| "write a probability from 0 to 1, such as 0.1 or 1/12".to_owned())
}

fn failure(text: &str) -> Result<f64, String> {
    chance(text)
        .ok()
        .filter(|&chance| 0.0 < chance && chance < 1.0)
        .ok_or_else(|| "write a probability above 0 and below 1, such as 0.001 or 1e-6".to_owned())
}
