//! Many simulated runs of one plan, on all cores.
//!
//! Each run has a seed that follows from its number, and the runs are counted in that order. So the
//! counts do not depend on the threads, and a cut-off leaves the first runs, not the quickest.

use std::time::Instant;

use rayon::ThreadPoolBuilder;
use rayon::prelude::*;
use sinrcolor_model::CutOff;
use sinrcolor_radio::random::{Purpose, key, mix};
use sinrcolor_sim::algorithms::{Plan, Run};

use crate::commands::run::setting::Setting;
use crate::lab::StopWhen;
use crate::system::{Footprint, memory};
use crate::{Lab, Result};

/// How many runs had each outcome.
#[derive(Default)]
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

/// The runs that each thread takes before all are counted: first one, and then ever more up to this.
const MOST_AT_ONCE: u64 = 512;

pub(super) fn count(
    lab: &Lab,
    plan: &Plan<'_>,
    setting: &Setting,
    runs: u64,
    deadline: Option<Instant>,
) -> Result<Counts> {
    let network = &setting.loaded.network;
    let graph = network.graph();
    let footprint = Footprint::run(&setting.options).with_network();
    let bytes = footprint.bytes(graph.node_count(), graph.link_count());
    let threads = lab
        .runs_at_once(setting.options.threads)
        .min(memory::require("the run", bytes).unwrap_or(1));
    let pool = ThreadPoolBuilder::new().num_threads(threads).build()?;
    let cut_off = || {
        let is_late = deadline.is_some_and(|deadline| Instant::now() >= deadline);
        (lab.is_stopped().then_some(CutOff::Interrupted)).or(is_late.then_some(CutOff::Time))
    };
    let first_key = key(setting.options.seed, Purpose::Samples);
    let sample = |number: u64| {
        // Below 2^53, which every reader of JSON keeps whole.
        let seed = mix(first_key.wrapping_add(number)) >> 11;
        let faded = network.with_fades_of(seed);
        let plan = plan.with_seed(faded.as_ref().unwrap_or(network), seed)?;
        let run = plan.run(&mut StopWhen(|| cut_off().is_some()))?;
        Ok(cut_off().is_none().then(|| Counts::of(seed, &run, setting)))
    };
    let mut counts = Counts {
        violations: vec![0; setting.properties.len()],
        ..Counts::default()
    };
    let progress = lab.progress("runs", Some(runs));
    while counts.runs < runs && counts.cut_off.is_none() {
        let at_once = counts
            .runs
            .clamp(threads as u64, threads as u64 * MOST_AT_ONCE);
        let numbers = counts.runs..runs.min(counts.runs + at_once);
        let samples: Result<Vec<_>> =
            pool.install(|| lab.host(|| numbers.into_par_iter().map(sample).collect()));
        for sample in samples? {
            let Some(sample) = sample else {
                counts.cut_off = cut_off();
                break;
            };
            counts.add(&sample);
        }
        progress.set(counts.runs);
    }
    Ok(counts)
}

impl Counts {
    /// Those of one run.
    fn of(seed: u64, run: &Run, setting: &Setting) -> Self {
        let violations = &run.outcome.violations;
        let is_violated = |&property: &_| violations.iter().any(|found| found.property == property);
        let violated = setting.properties.iter().map(is_violated);
        Self {
            runs: 1,
            failures: u64::from(!run.is_valid()),
            unfinished: u64::from(!run.finished),
            violations: violated.map(u64::from).collect(),
            slots: run.outcome.slots.into(),
            failing_seed: (!run.is_valid()).then_some(seed),
            cut_off: None,
        }
    }

    fn add(&mut self, later: &Self) {
        self.runs += later.runs;
        self.failures += later.failures;
        self.unfinished += later.unfinished;
        self.slots += later.slots;
        for (count, more) in self.violations.iter_mut().zip(&later.violations) {
            *count += more;
        }
        self.failing_seed = self.failing_seed.or(later.failing_seed);
    }
}
