//! One simulated run.

use std::io::{self, Write};
use std::sync::Arc;
use std::time::Instant;

use sinrcolor_formats::{Label, OutputFormat, write_labels_with};
use sinrcolor_properties::Violation;
use sinrcolor_protocol::Goal;
use sinrcolor_report::finding::Finding;
use sinrcolor_report::history::History;
use sinrcolor_report::motion::slots_per_snapshot;
use sinrcolor_report::page::Page;
use sinrcolor_report::plot::plot;
use sinrcolor_report::subject::{Measure, Subject};
use sinrcolor_sim::algorithms::{Moves, Run};
use sinrcolor_sim::{Network, VectorPath};

use super::observer::{RunObserver, Trace};
use super::setting::Setting;
use super::{fields, metrics, summary};
use crate::options::{LabelsOut, Pictures};
use crate::system::{check_distinct, output};
use crate::wording::{Record, grouped};
use crate::{Command, CommandResult, Conclusion, Keys, Lab, Result, RunOptions, write_lines};

/// What [`RunOptions`] give.
pub struct RunResult {
    setting: Setting,
    run: Run,
    /// The network at the end, if the nodes have moved.
    moved: Option<Network>,
    history: Option<History>,
    out: Option<LabelsOut>,
    pictures: Pictures,
}

impl Command for RunOptions {
    type Output = RunResult;

    fn keys(lab: &Lab) -> Keys<Self> {
        Self::all_keys(lab)
    }

    fn execute(&self, lab: &Lab) -> Result<RunResult> {
        self.validate()?;
        let inputs = &[self.network.file.as_deref(), self.initial.as_deref()];
        let out = output(&self.out, inputs)?.map(LabelsOut::new).transpose()?;
        let trace_file = output(&self.trace, inputs)?;
        let pictures = self.pictures.pictures(inputs)?;
        check_distinct(&[
            pictures.report.as_ref(),
            pictures.plot.as_ref(),
            out.as_ref().map(|out| &out.file),
            trace_file.as_ref(),
        ])?;

        self.network.require_memory(self.footprint())?;
        let loaded = Arc::new(self.network_with_inputs().load(lab, self.plan.seed)?);
        pictures.check_size(&loaded.network)?;
        let (plan, setting) = Setting::plan(lab, &loaded, self)?;
        let nodes = loaded.network.graph().node_count();
        let step = |moves: &Moves| slots_per_snapshot(loaded.network.graph(), moves.end());
        let grain = plan.moves().map_or(1, step);
        let mut history = (pictures.are_wanted()).then(|| History::new(nodes).in_steps_of(grain));
        let trace = trace_file.map(|file| Trace::begin(&file, &setting));
        let mut trace = trace.transpose()?;
        let started = Instant::now();
        let run = plan.run(&mut RunObserver {
            lab,
            loaded: &loaded,
            progress: lab.progress("slots", plan.known_slots()),
            trace: trace.as_mut(),
            history: history.as_mut(),
        })?;
        lab.fail_if_stopped()?;
        let seconds = started.elapsed().as_secs_f64();
        trace.map(|trace| trace.finish(&run)).transpose()?;
        if let Some(history) = &mut history {
            history.finish(run.outcome.slots, &run.outcome.statuses);
        }
        if run.outcome.crashed.len() == nodes {
            lab.warn("every node is down, so the verdict speaks of none");
        }
        lab.note(format_args!(
            "simulated {} transmissions in {seconds:.2} s, on the {} path",
            grouped(run.outcome.transmissions),
            VectorPath::detect()
        ));
        let moved = plan
            .moves()
            .map(|_| setting.last_network(&run).into_owned());
        Ok(RunResult {
            moved,
            setting,
            run,
            history,
            out,
            pictures,
        })
    }
}

impl RunResult {
    /// What the simulator counted and saw.
    pub fn run(&self) -> &Run {
        &self.run
    }

    fn record(&self) -> Record<'_> {
        fields::record(&self.setting, &self.run)
    }

    /// The one that the result is for.
    fn last_network(&self) -> &Network {
        self.moved.as_ref().unwrap_or(&self.setting.loaded.network)
    }

    fn subject<'a>(&'a self, history: &'a History) -> Subject<'a> {
        let outcome = &self.run.outcome;
        Subject::Run {
            history,
            end: outcome.slots,
            has_conflicts: match self.setting.promise.goal {
                Goal::Broadcast => false,
                Goal::Custom => outcome.conflicts.is_some(),
                _ => true,
            },
            unheard: &outcome.unheard,
            links_unheard: outcome.links_unheard,
            motion: self.setting.moves.as_ref().map(|moves| &moves.motion),
        }
    }
}

serialize_as_record!(RunResult);

impl CommandResult for RunResult {
    /// Success if no property failed, and the run finished with a valid result or owes none because
    /// links kept changing.
    fn conclusion(&self) -> Conclusion {
        Conclusion::of(self.run.has_failed(), self.run.has_passed())
    }

    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        write_lines(out, &self.record())
    }

    fn network(&self) -> Option<&Network> {
        Some(self.last_network())
    }

    /// The map at the end, for which no history need have been kept.
    fn plots(&self) -> Vec<String> {
        let outcome = &self.run.outcome;
        let mut history = History::new(outcome.statuses.len());
        (outcome.crashed.iter()).for_each(|&node| history.crash(0, node));
        history.finish(outcome.slots, &outcome.statuses);
        vec![plot(self.last_network(), self.subject(&history))]
    }

    fn write_files(&self, lab: &Lab) -> Result<()> {
        let Self { setting, run, .. } = self;
        let network = self.last_network();
        if let Some(out) = &self.out {
            let colors = Vec::from_iter(run.colors().into_iter().map(|color| Some(color?.0)));
            let nodes = network.deployment();
            // A plain coloring keeps its two columns.
            let columns = if run.metrics.is_empty() {
                Vec::new()
            } else {
                metrics::columns(run)
            };
            let more = Vec::from_iter(columns.iter().map(|(name, _, values)| (*name, &values[..])));
            out.write(lab, &setting.loaded, |out, format, degrees| {
                if self.moved.is_some() && degrees.is_some() && format == OutputFormat::GeoJson {
                    lab.warn("the GeoJSON has the colors at the end, but the places at the start");
                }
                write_labels_with(out, format, Label::Color, nodes, degrees, &colors, &more)
            })?;
        }
        let Some(history) = &self.history else {
            return Ok(());
        };
        let watched = |&property| summary::watched(property, setting, run);
        let finding = |violation: &Violation| {
            let text = summary::describe_violation(setting, violation);
            Finding::of_nodes(violation.slot, text, &violation.nodes)
        };
        let columns = metrics::columns(run);
        let page = Page {
            title: format!("{} on {}", setting.options.algorithm, setting.loaded.origin),
            result: self.record(),
            watched: setting.properties.iter().map(watched).collect(),
            findings: run.outcome.violations.iter().map(finding).collect(),
            subject: self.subject(history),
            measures: columns
                .iter()
                .map(|(_, caption, values)| Measure { caption, values })
                .collect(),
        };
        self.pictures.write(lab, network, page)
    }
}
