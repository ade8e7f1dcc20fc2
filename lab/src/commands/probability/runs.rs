//! The chance that a run fails: its options, and the choice of a method.

use std::sync::Arc;
use std::time::Instant;

use sinrcolor_model::Options;
use sinrcolor_model::probability::runs::Patience;
use sinrcolor_sim::algorithms::Plan;
use strum::{EnumString, VariantNames};

use super::chances::RunChances;
use super::{exact, sampled};
use crate::commands::run::setting::Setting;
use crate::options::{confidence, field_keys, limit_keys, search_keys, whole_in, word, words};
use crate::system::Footprint;
use crate::wording::{Flag, diagnostic, no_effect};
use crate::{Keys, Lab, Result, RunOptions};

#[derive(Clone, Copy, PartialEq, EnumString, VariantNames)]
#[strum(serialize_all = "kebab-case")]
enum Method {
    Exact,
    Sampled,
}

#[derive(Default)]
pub(super) struct RunsOptions {
    pub(super) run: RunOptions,
    method: Option<Method>,
    runs: Option<u64>,
    confidence: Option<f64>,
    limits: Options,
}

impl RunsOptions {
    const CONFIDENCE: f64 = 0.99;

    pub(super) fn own_keys() -> Keys<Self> {
        let mut keys = field_keys! {
            Self;
            /// Follow every run with its chance, or simulate many [default: exact where that fits
            /// the limits]
            method: "METHOD" = Some(word),
            /// How many runs to sample [default: 10,000, and down to 100 on larger networks]
            runs: "N" = Some(runs),
            /// The confidence of a sampled interval [default: 0.99]
            confidence: "C" = Some(confidence),
        };
        keys.named("method").choices = words(Method::VARIANTS.iter().copied());
        let limits = search_keys()
            .without(&["engine", "times"])
            .and(limit_keys());
        let limits = limits.within(|options: &mut Self| &mut options.limits);
        keys.and(limits).under("The method")
    }

    /// Those of `run`, less its files, the motion and the choice of the protocol.
    pub(super) fn run_keys(lab: &Lab) -> Keys<Self> {
        let not_here = ["file", "algorithm", "out", "trace", "report", "plot"];
        let keys = RunOptions::keys_for_still_nodes(lab).without(&not_here);
        keys.within(|options: &mut Self| &mut options.run)
    }

    pub(super) fn execute(&self, lab: &Lab) -> Result<RunChances> {
        let started = Instant::now();
        let run = &self.run;
        run.validate()?;
        if run.network.file.is_none() && run.network.random.is_none() {
            bail!(
                Options,
                "give a deployment file as {}, or {} for a random network of that many nodes",
                Flag::named("topology"),
                Flag::suggest("random", 4)
            );
        }
        run.network.require_memory(Footprint::run(&run.plan))?;
        let loaded = Arc::new(run.network_with_inputs().load(lab, run.plan.seed)?);
        let (plan, setting) = Setting::plan(lab, &loaded, run)?;
        let chances = self.by_the_method(lab, &plan, setting, started)?;
        let seconds = started.elapsed().as_secs_f64();
        lab.note(format_args!("found the chances in {seconds:.2} s"));
        Ok(chances)
    }

    fn by_the_method(
        &self,
        lab: &Lab,
        plan: &Plan<'_>,
        setting: Setting,
        started: Instant,
    ) -> Result<RunChances> {
        if self.method == Some(Method::Sampled) {
            self.warn_of_idle_limits(lab);
            return self.sample(lab, plan, setting, started);
        }
        let is_named = self.method.is_some();
        let mut limits = self.limits.clone();
        let mut patience = Patience::UntilALimit;
        if !is_named {
            // The other half is left for the samples.
            limits.timeout = limits.timeout.map(|time| time / 2);
            if limits.max_states.is_none() {
                patience = Patience::WhileFeasible;
            }
        }
        let (cause, known) = match exact::solve(lab, plan, &setting, limits, patience)? {
            Ok(solved) if is_named || solved.cut_off.is_none() || lab.is_stopped() => {
                self.warn_of_idle_sampling(lab);
                return Ok(RunChances::solved(setting, solved));
            }
            Ok(solved) => {
                let flag = Flag::suggest("method", "exact");
                let cause = diagnostic!(
                    "the exact method takes too much here; {flag} tries it up to the limits"
                );
                (cause, Some(solved.chances))
            }
            Err(cause) => (diagnostic!("there is no exact method for {cause}"), None),
        };
        ensure!(
            !is_named,
            Options,
            "{cause}; use {}",
            Flag::suggest("method", "sampled")
        );
        lab.note(format_args!("sampling, since {cause}"));
        let mut chances = self.sample(lab, plan, setting, started)?;
        if let Some(known) = known {
            chances.narrow(known);
        }
        Ok(chances)
    }

    fn sample(
        &self,
        lab: &Lab,
        plan: &Plan<'_>,
        setting: Setting,
        started: Instant,
    ) -> Result<RunChances> {
        let nodes = setting.loaded.network.graph().node_count() as u64;
        let runs = self.runs.unwrap_or((200_000 / nodes).clamp(100, 10_000));
        let timeout = self.limits.timeout;
        let deadline = timeout.and_then(|time| started.checked_add(time));
        let counts = sampled::count(lab, plan, &setting, runs, deadline)?;
        let confidence = self.confidence.unwrap_or(Self::CONFIDENCE);
        Ok(RunChances::sampled(setting, counts, confidence))
    }

    fn warn_of_idle_sampling(&self, lab: &Lab) {
        let given = [
            ("runs", self.runs.is_some()),
            ("confidence", self.confidence.is_some()),
        ];
        warn_of_idle(lab, &given, "sampled");
    }

    fn warn_of_idle_limits(&self, lab: &Lab) {
        let given = [
            ("max_states", self.limits.max_states.is_some()),
            (
                "max_memory",
                self.limits.max_bytes != Options::default().max_bytes,
            ),
            ("no_reductions", !self.limits.reduce),
        ];
        warn_of_idle(lab, &given, "exact");
    }
}

/// Each of the `options` that is given belongs to the `method` that was not used.
fn warn_of_idle(lab: &Lab, options: &[(&'static str, bool)], method: &str) {
    for &(name, _) in options.iter().filter(|(_, is_given)| *is_given) {
        let method = Flag::suggest("method", method);
        lab.warn(no_effect(name, format_args!("it is for {method}")));
    }
}

fn runs(text: &str) -> Result<u64, String> {
    whole_in(text, 1..=1_000_000_000_000)
}
