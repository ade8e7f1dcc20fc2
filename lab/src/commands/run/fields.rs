//! The result of a run as JSON.

use serde::Serialize;
use sinrcolor_protocol::Slots;
use sinrcolor_sim::algorithms::{Constants, Latency, Run, Stage};

use super::Setting;
use crate::input::NetworkJson;

/// The keys that are known before the run. A trace opens with them too.
#[derive(Serialize)]
pub(super) struct Head<'a> {
    algorithm: &'static str,
    seed: u64,
    clock: &'static str,
    wake_window: Option<Slots>,
    crash: Option<f64>,
    crash_window: Option<Slots>,
    reboot_after: Option<Slots>,
    as_printed: bool,
    /// Where a reduction's input coloring came from. It is given, and none of the run's work.
    given_coloring: Option<&'static str>,
    #[serde(flatten)]
    network: NetworkJson<'a>,
    constants: &'a Constants,
}

impl<'a> Head<'a> {
    pub(super) fn new(setting: &'a Setting) -> Self {
        let options = &setting.options;
        let source = if setting.initial.is_some() {
            "file"
        } else {
            "random"
        };
        Self {
            algorithm: options.algorithm.name(),
            seed: options.seed,
            clock: options.clock.name(),
            wake_window: options.wake_window,
            crash: options.crash,
            crash_window: options.crash_window,
            reboot_after: options.reboot_after,
            as_printed: options.as_printed,
            given_coloring: options.algorithm.is_reduction().then_some(source),
            network: setting.loaded.json(),
            constants: &setting.constants,
        }
    }
}

#[derive(Serialize)]
pub(super) struct Report<'a> {
    #[serde(flatten)]
    head: Head<'a>,
    finished: bool,
    valid: bool,
    colors_used: usize,
    slots: Slots,
    slots_to_valid: Option<Slots>,
    stages: &'a [Stage],
    wake_to_color: Option<Latency>,
    transmissions: u64,
    receptions: u64,
    links_unheard: usize,
    max_active: u32,
    max_probability_sum: f64,
    watched: Vec<&'static str>,
    violations: Vec<Violation<'a>>,
    crashed: Vec<&'a str>,
    coloring: Vec<Colored<'a>>,
}

#[derive(Serialize)]
struct Violation<'a> {
    property: &'static str,
    slot: Slots,
    nodes: Vec<&'a str>,
}

#[derive(Serialize)]
struct Colored<'a> {
    id: &'a str,
    color: Option<u32>,
}

impl<'a> Report<'a> {
    pub(super) fn new(setting: &'a Setting, run: &'a Run) -> Self {
        let outcome = &run.outcome;
        let violations = outcome.violations.iter().map(|violation| Violation {
            property: violation.property.name(),
            slot: violation.slot,
            nodes: violation
                .nodes
                .iter()
                .map(|&node| setting.id(node))
                .collect(),
        });
        let ids = setting.loaded.network.deployment().ids();
        Self {
            head: Head::new(setting),
            finished: run.finished,
            valid: run.is_valid(),
            colors_used: run.colors_used(),
            slots: outcome.slots,
            slots_to_valid: outcome.slots_to_valid,
            stages: &run.stages,
            wake_to_color: run.latency,
            transmissions: outcome.transmissions,
            receptions: outcome.receptions,
            links_unheard: outcome.links_unheard,
            max_active: outcome.max_active,
            max_probability_sum: outcome.max_probability_sum,
            watched: setting
                .properties
                .iter()
                .map(|property| property.name())
                .collect(),
            violations: violations.collect(),
            crashed: outcome
                .crashed
                .iter()
                .map(|&node| setting.id(node))
                .collect(),
            coloring: ids
                .iter()
                .zip(run.colors())
                .map(|(id, color)| Colored {
                    id,
                    color: color.map(|color| color.0),
                })
                .collect(),
        }
    }
}
