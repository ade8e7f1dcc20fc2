//! The result of `schedule`, as JSON and as text.

use serde::Serialize;
use sinrcolor_sim::Power;
use sinrcolor_sim::schedule::{Attempt, RandomAccess, Schedule};

use super::findings::Findings;
use super::{Method, ScheduleResult};
use crate::input::{LoadedNetwork, NetworkJson};
use crate::text::{counted, grouped};

#[derive(Serialize)]
pub(super) struct Summary<'a> {
    method: Method,
    seed: u64,
    effort: Option<f64>,
    #[serde(flatten)]
    network: NetworkJson<'a>,
    #[serde(flatten)]
    findings: Findings<'a>,
    lower_bound: u64,
    lower_bound_nodes: Vec<&'a str>,
    random_access: Option<RandomAccessJson>,
    speedup: Option<f64>,
    distributed: Option<DistributedJson<'a>>,
    schedule: Vec<Entry<'a>>,
}

#[derive(Serialize)]
struct RandomAccessJson {
    p1: f64,
    slots: u64,
}

#[derive(Serialize)]
struct DistributedJson<'a> {
    reuse_distance_m: f64,
    power_w: f64,
    slots_spent: u64,
    attempts: &'a [Attempt],
}

#[derive(Serialize)]
struct Entry<'a> {
    id: &'a str,
    slot: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    channel: Option<u32>,
}

impl<'a> Summary<'a> {
    pub(super) fn new(result: &'a ScheduleResult) -> Self {
        let ScheduleResult {
            options,
            loaded,
            random_access,
            ..
        } = result;
        let (Schedule { frame, verdict, .. }, distributed) =
            (&result.schedule, result.distributed.as_ref());
        let deployment = loaded.network.deployment();
        Self {
            method: options.method,
            seed: options.seed,
            effort: (options.method == Method::Central).then(|| options.effort()),
            network: loaded.json(),
            findings: Findings::new(loaded, frame, verdict, options.requirement()),
            lower_bound: result.lower_bound.0,
            lower_bound_nodes: (result.lower_bound.1.iter())
                .map(|&node| deployment.id(node))
                .collect(),
            random_access: random_access
                .map(|RandomAccess { p1, slots, .. }| RandomAccessJson { p1, slots }),
            speedup: (random_access.filter(|_| verdict.is_feasible()))
                .map(|random| random.slots as f64 / frame.length() as f64),
            distributed: distributed.map(|result| DistributedJson {
                reuse_distance_m: result.attempts[result.chosen].reuse_distance_m,
                power_w: result.attempts[result.chosen].power_w,
                slots_spent: result.slots_spent(),
                attempts: &result.attempts,
            }),
            schedule: (loaded.network.graph().nodes())
                .map(|node| Entry {
                    id: deployment.id(node),
                    slot: frame.slots()[node.index()],
                    channel: frame.cell(node).and_then(|cell| cell.channel),
                })
                .collect(),
        }
    }

    pub(super) fn lines(&self, loaded: &LoadedNetwork) -> crate::Summary {
        let mut lines = loaded.summary();
        let method = match self.effort {
            Some(effort) => format!("central, effort {effort}"),
            None => "distributed".to_owned(),
        };
        lines.push(("method", format!("{method}, seed {}", self.seed)));
        if let Some(distributed) = &self.distributed {
            distributed.describe(&mut lines, loaded.network.radio().range_m());
        }
        let bound = match self.findings.feasible && self.findings.frame == self.lower_bound {
            true => "which is the lower bound: no frame is shorter".to_owned(),
            false => format!("against a lower bound of {}", grouped(self.lower_bound)),
        };
        lines.push(("frame", format!("{}, {bound}", self.findings.size())));
        if let Some((speedup, random)) = self.speedup.zip(self.random_access.as_ref()) {
            let text = format!(
                "{speedup:.1} times over random access, which served every link in {} at p = {}",
                counted(random.slots, "slot"),
                random.p1
            );
            lines.push(("speed-up", text));
        }
        self.findings.describe(&mut lines);
        lines
    }
}

impl DistributedJson<'_> {
    fn describe(&self, lines: &mut crate::Summary, range_m: f64) {
        let reach = |distance_m: f64, power_w| {
            format!(
                "{} m ({:.2} ranges) at {:.1} dBm",
                crate::input::rounded(distance_m),
                distance_m / range_m,
                Power::from_watts(power_w).dbm()
            )
        };
        for attempt in self.attempts {
            let outcome = match (attempt.feasible, attempt.coloring_valid) {
                (true, _) => "feasible".to_owned(),
                (false, true) => counted(attempt.failing_links, "failing link"),
                (false, false) => "the coloring ended invalid".to_owned(),
            };
            let text = format!(
                "{}, for {}: a frame of {}, {outcome}",
                reach(attempt.reuse_distance_m, attempt.power_w),
                counted(attempt.slots, "slot"),
                grouped(attempt.frame),
            );
            lines.push(("attempt", text));
        }
        let text = format!(
            "{}; {} spent in {}",
            reach(self.reuse_distance_m, self.power_w),
            counted(self.slots_spent, "slot"),
            counted(self.attempts.len() as u64, "attempt"),
        );
        lines.push(("reuse", text));
    }
}
