//! Several searches at once, within the memory and the time that there is.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, OnceLock};
use std::time::Instant;

use rayon::ThreadPoolBuilder;
use rayon::prelude::*;
use sinrcolor_model::{CutOff, Options};
use sinrcolor_properties::Property;

use super::task::{Outcome, Task};
use crate::system::memory;
use crate::wording::{Flag, Size};
use crate::{Context, Lab, Result, Scenario};

/// The time limit is for all the tasks together, from when the command `started`. With 0 threads there is one for each core.
pub(crate) fn check_all(
    lab: &Lab,
    tasks: &[Task],
    mut options: Options,
    threads: usize,
    started: Instant,
) -> Result<Vec<Outcome>> {
    let wanted = memory::threads(threads);
    let (all_threads, system_limit) = memory::for_searches(wanted, &mut options.max_bytes)?;
    let threads = all_threads.min(tasks.len());
    options.stop.get_or_insert_with(|| lab.stop.clone());
    let progress = Arc::new(lab.progress("states", None));
    let all_states = Arc::new(AtomicU64::new(0));
    let share_of = |sharing: usize| {
        let mut options = options.clone();
        let spent = started.elapsed();
        options.timeout = options.timeout.map(|time| time.saturating_sub(spent));
        options.max_bytes /= sharing as u64;
        options.threads = all_threads / sharing;
        options
    };
    let check_one = |scenario: &Scenario, properties: &[Property], sharing: usize| {
        let mut options = share_of(sharing);
        scenario.watch_growth(&mut options);
        let progress = progress.clone();
        let all_states = all_states.clone();
        let own = AtomicU64::new(0);
        options.progress = Some(Arc::new(move |states| {
            let new = states.saturating_sub(own.fetch_max(states, Ordering::Relaxed));
            progress.set(all_states.fetch_add(new, Ordering::Relaxed) + new);
        }));
        let report = scenario.model.check(properties, &options);
        report.with_context(|| scenario.title())
    };
    let id_warning = OnceLock::new();
    let check = |task: &Task, sharing: usize| {
        // The suite's protocols are our own, and the tests try their declarations.
        if task.expected.is_none()
            && task.relies_on_ids(&options)
            && let Some(warning) = task.try_ids(&share_of(sharing))?
        {
            id_warning.get_or_init(|| warning);
        }
        task.run(|scenario, properties| check_one(scenario, properties, sharing))
    };
    let pool = ThreadPoolBuilder::new().num_threads(threads).build()?;
    // They start in their order, so that a long one at the head of the list does not end last.
    let in_order = tasks.iter().enumerate().par_bridge();
    let checks = in_order.map(|(at, task)| (at, lab.host(|| check(task, threads))));
    let outcomes: BTreeMap<_, _> = pool.install(|| checks.collect());

    let mut all = Vec::new();
    for (task, outcome) in tasks.iter().zip(outcomes.into_values()) {
        let mut outcome = outcome?;
        // Its verdict must not depend on how many others shared the memory.
        if threads > 1 && outcome.report.cut_off == Some(CutOff::Memory) {
            let alone = check(task, 1)?;
            // If time or a signal ends it sooner, the first search may know more.
            if alone.report.states >= outcome.report.states {
                outcome = alone;
            } else {
                outcome.report.cut_off = alone.report.cut_off;
            }
        }
        all.push(outcome);
    }
    drop(progress);
    if let Some(warning) = id_warning.get() {
        lab.warn(warning);
    }
    let ran_out = (all.iter()).any(|outcome| outcome.report.cut_off == Some(CutOff::Memory));
    note_the_end(lab, started, system_limit.filter(|_| ran_out));
    Ok(all)
}

/// Tells the time, and the `system_limit` on memory if that is what cut a search off.
pub(crate) fn note_the_end(lab: &Lab, started: Instant, system_limit: Option<u64>) {
    if let Some(bytes) = system_limit {
        warn_of_memory(lab, bytes);
    }
    let seconds = started.elapsed().as_secs_f64();
    lab.note(format_args!("searched for {seconds:.2} s"));
}

/// For a search that was cut off by the system's limit, and not by the user's.
pub(crate) fn warn_of_memory(lab: &Lab, bytes: u64) {
    let size = Size(bytes);
    let flag = Flag::named("max_memory");
    lab.warn(format_args!(
        "the available memory limits a search to {size}, which is less than {flag}"
    ));
}
