//! The options of a search, and several at once within the memory and the time that there is.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

use rayon::prelude::*;
use sinrcolor_formats::Flag;
use sinrcolor_model::{CutOff, Engine, Options, Report};

use super::Task;
use crate::error::Context;
use crate::keys::whole_in;
use crate::memory;
use crate::text::Size;
use crate::{Key, Keys, Lab, Result};

pub(super) fn search_keys() -> Keys<Options> {
    let engine = Key::new(
        "engine",
        "ENGINE",
        "Our reduced search, which reaches much further, or Stateright's checker on its actor model [default: reduced]",
        |options: &mut Options, text| {
            let engine = Engine::ALL.iter().find(|engine| engine.name() == text);
            options.engine = *engine.ok_or("it must be reduced or stateright")?;
            Ok(())
        },
    );
    let keys = [
        engine.one_of(Engine::ALL.iter().map(|engine| engine.name())),
        Key::switch(
            "times",
            "Also find the least and the most slots from the last wake-up to the goal",
            |options: &mut Options, times| options.times = times,
        ),
        Key::switch(
            "no_reductions",
            "Keep symmetric states apart, and explore the losses that change nothing",
            |options: &mut Options, is_on| options.reduce = !is_on,
        ),
    ];
    Keys::section("The search", keys)
}

pub(super) fn limit_keys() -> Keys<Options> {
    let positive = |text: &str| {
        let number = text.parse().ok().filter(|&number: &f64| number > 0.0);
        number.ok_or_else(|| "it must be a number above 0".to_owned())
    };
    let keys = [
        Key::new(
            "max_states",
            "N",
            "Give up on a search after this many states",
            |options: &mut Options, text| {
                whole_in(text, 1..=u64::MAX).map(|most| options.max_states = Some(most))
            },
        ),
        Key::new(
            "timeout",
            "SECONDS",
            "Give up after this many seconds",
            move |options: &mut Options, text| {
                positive(text).map(|time| options.timeout = Duration::try_from_secs_f64(time).ok())
            },
        ),
        Key::new(
            "max_memory",
            "GIB",
            "Give up before using about this many GiB [default: 7]",
            move |options: &mut Options, text| {
                positive(text).map(|gib| options.max_bytes = (gib * f64::from(1 << 30)) as u64)
            },
        ),
    ];
    Keys::section("The search", keys)
}

/// The time limit is for all the tasks together, from when the command `started`. With 0 threads there is one for each core.
pub(super) fn check_all(
    lab: &Lab,
    tasks: &[Task],
    mut options: Options,
    threads: usize,
    started: Instant,
) -> Result<Vec<Report>> {
    let (all_threads, max_bytes) = memory::for_searches(memory::threads(threads))?;
    let threads = all_threads.min(tasks.len());
    options.stop.get_or_insert_with(|| lab.stop.clone());
    let is_capped = max_bytes < options.max_bytes;
    options.max_bytes = options.max_bytes.min(max_bytes);
    let progress = Arc::new((lab.progress("states", None), AtomicU64::new(0)));
    let check = |task: &Task, sharing: usize| {
        let mut options = options.clone();
        options.timeout = options
            .timeout
            .map(|time| time.saturating_sub(started.elapsed()));
        options.max_bytes /= sharing as u64;
        options.threads = all_threads / sharing;
        let (progress, own) = (progress.clone(), AtomicU64::new(0));
        options.progress = Some(Arc::new(move |states| {
            let new = states.saturating_sub(own.fetch_max(states, Ordering::Relaxed));
            progress
                .0
                .set(progress.1.fetch_add(new, Ordering::Relaxed) + new);
        }));
        let report = task.scenario.model.check(&task.properties, &options);
        report.with_context(|| task.scenario.title())
    };
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(threads)
        .build()?;
    // They start in their order, so that a long one at the head of the list does not end last.
    let in_order = tasks.iter().enumerate().par_bridge();
    let reports: BTreeMap<_, _> = pool.install(|| {
        in_order
            .map(|(at, task)| (at, check(task, threads)))
            .collect()
    });

    let mut all = Vec::new();
    for (task, report) in tasks.iter().zip(reports.into_values()) {
        let mut report = report?;
        // Its verdict must not depend on how many others shared the memory.
        if threads > 1 && report.cut_off == Some(CutOff::Memory) {
            let alone = check(task, 1)?;
            // If time or a signal ends it sooner, the first search may know more.
            if alone.states >= report.states {
                report = alone;
            } else {
                report.cut_off = alone.cut_off;
            }
        }
        all.push(report);
    }
    drop(progress);
    if is_capped && (all.iter()).any(|report| report.cut_off == Some(CutOff::Memory)) {
        warn_of_memory(lab, max_bytes);
    }
    lab.note(format_args!(
        "searched for {:.2} s",
        started.elapsed().as_secs_f64()
    ));
    Ok(all)
}

pub(super) fn warn_of_memory(lab: &Lab, max_bytes: u64) {
    lab.warn(format_args!(
        "the available memory limits a search to {}, which is less than {}",
        Size(max_bytes),
        Flag::named("max_memory")
    ));
}
