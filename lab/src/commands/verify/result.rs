//! The result of `verify`.

use std::collections::BTreeSet;
use std::io::{self, Write};
use std::sync::Arc;

use sinrcolor_formats::Labels;
use sinrcolor_properties::conflicts;
use sinrcolor_protocol::{Color, NodeId};
use sinrcolor_report::history::History;
use sinrcolor_report::plot::plot;
use sinrcolor_report::subject::Subject;
use sinrcolor_sim::Network;

use crate::commands::collect::checked_plan::CheckedPlan;
use crate::commands::schedule::checked_frame::CheckedFrame;
use crate::options::{LoadedNetwork, Pictures};
use crate::wording::{Flag, Record, Value, counted, grouped, list, some_of};
use crate::{CommandResult, Conclusion, Lab, Result, write_lines};

/// What [`VerifyOptions`](crate::VerifyOptions) give.
pub struct VerifyResult {
    pub(crate) loaded: Arc<LoadedNetwork>,
    pub(crate) seed: u64,
    pub(crate) judged: Judged,
    pub(crate) pictures: Pictures,
}

pub(crate) enum Judged {
    Coloring(CheckedColoring),
    Frame(Box<CheckedFrame>),
    Plan(Box<CheckedPlan>),
}

impl VerifyResult {
    fn record(&self) -> Record<'_> {
        let mut record = Record::new()
            .with("seed", self.seed)
            .and(self.loaded.record());
        match &self.judged {
            Judged::Coloring(coloring) => record.and(coloring.record(&self.loaded)),
            Judged::Frame(frame) => {
                record.line("frame", frame.size());
                record.and(frame.record())
            }
            Judged::Plan(plan) => record.and(plan.record()),
        }
    }
}

serialize_as_record!(VerifyResult);

impl CommandResult for VerifyResult {
    /// Success if the coloring is valid, or the frame or the plan feasible.
    fn conclusion(&self) -> Conclusion {
        let is_good = match &self.judged {
            Judged::Coloring(coloring) => coloring.is_valid(),
            Judged::Frame(frame) => frame.verdict.is_feasible(),
            Judged::Plan(plan) => return plan.conclusion(),
        };
        Conclusion::of(!is_good, true)
    }

    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        write_lines(out, &self.record())
    }

    fn caveat(&self) -> Option<String> {
        match &self.judged {
            Judged::Coloring(_) => None,
            Judged::Frame(frame) => frame.caveat(),
            Judged::Plan(plan) => plan.caveat(),
        }
    }

    fn network(&self) -> Option<&Network> {
        Some(&self.loaded.network)
    }

    fn plots(&self) -> Vec<String> {
        let subject = match &self.judged {
            Judged::Frame(frame) => return vec![frame.plot()],
            Judged::Plan(plan) => return vec![plan.plot()],
            Judged::Coloring(coloring) => Subject::Run {
                motion: None,
                history: &History::of_colors(&coloring.colors),
                end: 0,
                has_conflicts: true,
                unheard: &[],
                links_unheard: 0,
            },
        };
        vec![plot(&self.loaded.network, subject)]
    }

    fn write_files(&self, lab: &Lab) -> Result<()> {
        match &self.judged {
            Judged::Frame(frame) if self.pictures.are_wanted() => {
                frame.write_pictures(lab, &self.pictures, self.record())
            }
            Judged::Plan(plan) if self.pictures.are_wanted() => {
                plan.write_pictures(lab, &self.pictures, self.record())
            }
            _ => Ok(()),
        }
    }
}

/// How many conflicts the summary names.
const MOST_SHOWN: usize = 20;

pub(crate) struct CheckedColoring {
    /// The colors that count, in input order.
    colors: Vec<Option<u32>>,
    conflicts: Vec<(NodeId, NodeId)>,
    missing: Vec<NodeId>,
    unknown: Vec<String>,
    /// The nodes that the deployment has down for good, whose colors do not count.
    crashed: Vec<NodeId>,
}

impl CheckedColoring {
    pub(crate) fn new(network: &Network, labels: Labels) -> Self {
        let graph = network.graph();
        let is_up = |node: &NodeId| {
            let fault = (network.deployment().faults()).and_then(|all| all[node.index()]);
            fault.is_none_or(|fault| fault.reboot.is_some())
        };
        let color = |node: NodeId| labels.values[node.index()].filter(|_| is_up(&node));
        let colors = Vec::from_iter(graph.nodes().map(|node| color(node).map(Color)));
        let is_missing = |node: &NodeId| is_up(node) && color(*node).is_none();
        Self {
            colors: graph.nodes().map(color).collect(),
            conflicts: conflicts(graph, &colors),
            missing: graph.nodes().filter(is_missing).collect(),
            crashed: graph.nodes().filter(|node| !is_up(node)).collect(),
            unknown: labels.unknown_ids,
        }
    }

    fn is_valid(&self) -> bool {
        self.conflicts.is_empty() && self.missing.is_empty() && self.unknown.is_empty()
    }

    fn record<'a>(&'a self, loaded: &'a LoadedNetwork) -> Record<'a> {
        let used = BTreeSet::from_iter(self.colors.iter().flatten().copied());
        // It counts distinct colors, so that a coloring that starts at 1 can fit too.
        let enough = loaded.network.graph().max_degree() as usize + 1;
        let fits = used.len() <= enough;
        let conflict = |index: usize| {
            let (a, b) = self.conflicts[index];
            let color = self.colors[a.index()].unwrap_or_default();
            ([loaded.id(a), loaded.id(b)], color)
        };
        let conflicts = Value::lazy(self.conflicts.len(), move |index| {
            let (ids, color) = conflict(index);
            Record::new().with("nodes", list(ids)).with("color", color)
        });
        let missing = loaded.ids(&self.missing);
        let crashed = Some(loaded.ids(&self.crashed)).filter(|ids| !ids.is_empty());
        let mut record = Record::new()
            .with("valid", self.is_valid())
            .with("colors_used", used.len())
            .with("highest_color", used.last().copied())
            .with("fits_delta_plus_one", fits)
            .with("conflicts", conflicts)
            .with("missing", list(missing.clone()))
            .with("unknown", list(self.unknown.clone()))
            .with_some("crashed", crashed.clone().map(list));

        let used = grouped(used.len());
        let fit = if fits { "within" } else { "more than" };
        record.line("colors", format!("{used} used, {fit} Δ+1 = {enough}"));
        for ([a, b], color) in (0..self.conflicts.len().min(MOST_SHOWN)).map(conflict) {
            let text = format!("neighbors {a:?} and {b:?} both have color {color}");
            record.line("conflict", text);
        }
        if self.conflicts.len() > MOST_SHOWN {
            let more = grouped(self.conflicts.len() - MOST_SHOWN);
            let json = Flag::named("json");
            record.line("", format_args!("and {more} more; {json} lists all"));
        }
        if !missing.is_empty() {
            record.line("missing", format!("no color for {}", some_of(&missing)));
        }
        if !self.unknown.is_empty() {
            let ids = some_of(&self.unknown);
            record.line("unknown", format!("not in the deployment: {ids}"));
        }
        record.paragraph("down", crashed.map(|ids| some_of(&ids)));
        record.conclude(self.is_valid(), self.verdict());
        record
    }

    fn verdict(&self) -> String {
        let faults = [
            (self.conflicts.len(), "conflict"),
            (self.missing.len(), "missing color"),
            (self.unknown.len(), "unknown id"),
        ];
        let found = faults.into_iter().filter(|&(count, _)| count > 0);
        match &Vec::from_iter(found.map(|(count, noun)| counted(count, noun)))[..] {
            [] if self.crashed.is_empty() => "valid".to_owned(),
            [] => "valid, among the nodes that are up".to_owned(),
            faults => format!("INVALID: {}", faults.join(", ")),
        }
    }
}
