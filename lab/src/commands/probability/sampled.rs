//! Many simulated runs of one plan, on all cores.
//!
//! Each run has a seed that follows from its number, and the runs are counted in that order. So the
//! counts do not depend on the threads, and a cut-off leaves the first runs, not the quickest.

use std::time::Instant;

use rayon::ThreadPoolBuilder;
use rayon::prelude::*;
use sinrcolor_model::CutOff;
use sinrcolor_radio::random::{Purpose, key, mix};
use sinrcolor_sim::Observer;
use sinrcolor_sim::algorithms::{Plan, Run};

use crate::commands::run::setting::Setting;
use crate::system::{Footprint, memory};
use crate::{Lab, Result};

#[derive(Clone, Copy)]
pub(super) struct Sampling {
    pub(super) runs: u64,
    pub(super) deadline: Option<Instant>,
}

/// How many runs had each outcome.
pub(super) struct Counts {
    pub(super) runs: u64,
    pub(super) failures: u64,
    pub(super) unfinished: u64,
    /// By property.
    pub(super) violations: Vec<u64>,
    /// Of all runs together.
    pub(super) slots: u128,
    /// That of the first run that failed.
    pub(super) failing_seed: Option<u64>,
    pub(super) cut_off: Option<CutOff>,
}

/// What is kept of one run.
struct Sample {
    seed: u64,
    is_valid: bool,
    is_finished: bool,
    slots: u64,
    /// By property.
    is_violated: Vec<bool>,
}

/// The runs that each thread takes before all are counted: first one, and then ever more up to this.
const MOST_AT_ONCE: u64 = 512;

pub(super) fn count(
    lab: &Lab,
    plan: &Plan<'_>,
    setting: &Setting,
    sampling: Sampling,
) -> Result<Counts> {
    let network = &setting.loaded.network;
    let graph = network.graph();
    let footprint = Footprint::run(&setting.options).with_network();
    let bytes = footprint.bytes(graph.node_count(), graph.link_count());
    let threads = lab
        .runs_at_once(setting.options.threads)
        .min(memory::require("the run", bytes).unwrap_or(1));
    let pool = ThreadPoolBuilder::new().num_threads(threads).build()?;
    let limits = Limits {
        lab,
        deadline: sampling.deadline,
    };
    let first_key = key(setting.options.seed, Purpose::Samples);
    let sample = |number: u64| {
        // Below 2^53, which every reader of JSON keeps whole.
        let seed = mix(first_key.wrapping_add(number)) >> 11;
        let faded = network.with_fades_of(seed);
        let plan = plan.with_seed(faded.as_ref().unwrap_or(network), seed)?;
        let run = plan.run(&mut { limits })?;
        Ok(limits
            .cut_off()
            .is_none()
            .then(|| Sample::of(seed, &run, setting)))
    };
    let mut counts = Counts::new(setting.properties.len());
    let progress = lab.progress("runs", Some(sampling.runs));
    while counts.runs < sampling.runs && counts.cut_off.is_none() {
        let at_once = counts
            .runs
            .clamp(threads as u64, threads as u64 * MOST_AT_ONCE);
        let numbers = counts.runs..sampling.runs.min(counts.runs + at_once);
        let samples: Result<Vec<_>> =
            pool.install(|| lab.host(|| numbers.into_par_iter().map(sample).collect()));
        for sample in samples? {
            let Some(sample) = sample else {
                counts.cut_off = limits.cut_off();
                break;
            };
            counts.add(&sample);
        }
        progress.set(counts.runs);
    }
    Ok(counts)
}

/// Ends the runs under way, once the time is up or the work is stopped.
#[derive(Clone, Copy)]
struct Limits<'a> {
    lab: &'a Lab,
    deadline: Option<Instant>,
}

impl Limits<'_> {
    fn cut_off(&self) -> Option<CutOff> {
        let is_late = self
            .deadline
            .is_some_and(|deadline| Instant::now() >= deadline);
        (self.lab.is_stopped().then_some(CutOff::Interrupted)).or(is_late.then_some(CutOff::Time))
    }
}

impl Observer for Limits<'_> {
    fn should_stop(&self) -> bool {
        self.cut_off().is_some()
    }
}

impl Sample {
    fn of(seed: u64, run: &Run, setting: &Setting) -> Self {
        let violations = &run.outcome.violations;
        let is_violated = |&property: &_| violations.iter().any(|found| found.property == property);
        Self {
            seed,
            is_valid: run.is_valid(),
            is_finished: run.finished,
            slots: run.outcome.slots,
            is_violated: setting.properties.iter().map(is_violated).collect(),
        }
    }
}

impl Counts {
    fn new(properties: usize) -> Self {
        Self {
            runs: 0,
            failures: 0,
            unfinished: 0,
            violations: vec![0; properties],
            slots: 0,
            failing_seed: None,
            cut_off: None,
        }
    }

    fn add(&mut self, sample: &Sample) {
        self.runs += 1;
        self.failures += u64::from(!sample.is_valid);
        self.unfinished += u64::from(!sample.is_finished);
        self.slots += u128::from(sample.slots);
        for (count, &is_violated) in self.violations.iter_mut().zip(&sample.is_violated) {
            *count += u64::from(is_violated);
        }
        self.failing_seed = self
            .failing_seed
            .or((!sample.is_valid).then_some(sample.seed));
    }
}
