//! One simulated run.

#[path = "fields.rs"]
mod json;
#[path = "options.rs"]
mod options;
#[path = "report.rs"]
mod report;
#[path = "summary.rs"]
mod summary;
#[path = "trace.rs"]
mod trace;
#[path = "observers.rs"]
mod watchers;

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Instant;

use sinrcolor_formats::{Flag, Label};
use sinrcolor_properties::Property;
use sinrcolor_protocol::{Color, NodeId, Promise, Slots};
use sinrcolor_sim::algorithms::{Constants, Options, Plan, PlanError, Run, Values};
use sinrcolor_sim::{Network, VectorPath};

pub use self::options::RunOptions;
use self::trace::Trace;
use self::watchers::Watchers;
use crate::error::Context;
use crate::input::{self, LabelsOut, LoadedNetwork};
use crate::memory::{self, Footprint};
use crate::report::{History, Pictures};
use crate::text::{grouped, some_of};
use crate::{CommandResult, Conclusion, Lab, Result, write_summary};

/// What [`RunOptions`] give.
pub struct RunResult {
    setting: Setting,
    run: Run,
    history: Option<History>,
    out: Option<LabelsOut>,
    pictures: Pictures,
}

/// All that is known before the first slot.
struct Setting {
    loaded: Arc<LoadedNetwork>,
    options: Options,
    initial: Option<PathBuf>,
    constants: Constants,
    values: Values,
    properties: Vec<Property>,
    promise: Promise,
    max_slots: Slots,
}

impl Setting {
    fn id(&self, node: NodeId) -> &str {
        self.loaded.network.deployment().id(node)
    }
}

impl Lab {
    fn run(&self, options: &RunOptions) -> Result<RunResult> {
        options.validate()?;
        let inputs = [options.network.file.as_deref(), options.initial.as_deref()];
        let out = (options.out.as_deref())
            .map(|path| LabelsOut::new(path, &inputs))
            .transpose()?;
        let trace_file = (options.trace.as_deref())
            .map(|path| input::destination(path, &inputs))
            .transpose()?;
        let pictures = options.pictures.pictures(&inputs)?;
        input::check_distinct(&[
            pictures.report.as_ref(),
            pictures.plot.as_ref(),
            out.as_ref().map(|out| &out.destination),
            trace_file.as_ref(),
        ])?;

        (options.network).require_memory(Footprint::run(&options.plan))?;
        let loaded = Arc::new(options.network.load(self, options.plan.seed)?);
        pictures.check_size(&loaded.network)?;
        let (plan, setting) = self.plan(&loaded, options)?;
        let nodes = loaded.network.graph().node_count();
        let mut watchers = Watchers {
            lab: self,
            history: pictures.are_wanted().then(|| History::new(nodes)),
            progress: self.progress("slots", plan.known_slots()),
            trace: trace_file
                .map(|file| Trace::begin(&file, &setting))
                .transpose()?,
        };
        let started = Instant::now();
        let run = plan.run(&mut watchers)?;
        self.fail_if_stopped()?;
        let (seconds, (trace, mut history)) = (started.elapsed().as_secs_f64(), watchers.finish());
        trace.map(|trace| trace.finish(&run)).transpose()?;
        if let Some(history) = &mut history {
            history.finish(run.outcome.slots, &run.outcome.statuses);
        }
        if run.outcome.crashed.len() == nodes {
            self.warn("every node is down, so the verdict speaks of none");
        }
        self.note(format_args!(
            "simulated {} transmissions in {seconds:.2} s, on the {} path",
            grouped(run.outcome.transmissions),
            VectorPath::detect()
        ));
        Ok(RunResult {
            setting,
            run,
            history,
            out,
            pictures,
        })
    }

    fn plan<'a>(
        &self,
        loaded: &'a Arc<LoadedNetwork>,
        given: &RunOptions,
    ) -> Result<(Plan<'a>, Setting)> {
        let mut options = given.plan_for(loaded.network.graph().max_degree());
        options.threads = memory::threads(options.threads);
        Footprint::run(&options).require(&loaded.network)?;
        if let Some(path) = &given.initial {
            options.initial = Some(read_initial(self, loaded, path)?);
        }
        let plan = match (Plan::new(&loaded.network, options.clone()), &given.initial) {
            (Err(error @ PlanError::InitialInvalid { .. }), Some(path)) => {
                bail!(Input, "{}: {error}", path.display())
            }
            (plan, _) => plan?,
        };
        for name in options
            .given()
            .keys()
            .filter(|name| !plan.values().contains_key(*name))
        {
            self.warn(format_args!(
                "{} has no use for {}",
                options.algorithm,
                Flag::named(name)
            ));
        }
        warnings(&plan).for_each(|warning| self.warn(warning));
        let setting = Setting {
            loaded: loaded.clone(),
            options,
            initial: given.initial.clone(),
            constants: plan.constants().clone(),
            values: plan.values().clone(),
            properties: plan.properties().to_vec(),
            promise: plan.promise(),
            max_slots: plan.max_slots(),
        };
        Ok((plan, setting))
    }
}

impl RunResult {
    /// What the simulator counted and saw.
    pub fn run(&self) -> &Run {
        &self.run
    }

    fn summary(&self) -> crate::Summary {
        summary::lines(&self.setting, &self.run)
    }
}

impl CommandResult for RunResult {
    /// Success if the run finished with a valid result, and no property failed.
    fn conclusion(&self) -> Conclusion {
        let is_decided = self.run.finished || !self.run.outcome.violations.is_empty();
        Conclusion::of(is_decided && !self.run.is_valid(), self.run.finished)
    }

    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        write_summary(out, &self.summary())
    }

    fn network(&self) -> Option<&Network> {
        Some(&self.setting.loaded.network)
    }

    fn plots(&self) -> Vec<String> {
        vec![report::plot(self)]
    }

    fn write_files(&self, lab: &Lab) -> Result<()> {
        if let Some(out) = &self.out {
            let colors = self.run.colors().into_iter();
            let colors: Vec<Option<u32>> = colors.map(|color| color.map(|color| color.0)).collect();
            out.write_colors(lab, &self.setting.loaded, &colors)?;
        }
        (self.history.as_ref()).map_or(Ok(()), |history| report::write(lab, self, history))
    }
}

impl serde::Serialize for RunResult {
    fn serialize<S: serde::Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        json::Report::new(&self.setting, &self.run).serialize(out)
    }
}

/// All that speaks against the given constants.
pub(crate) fn warnings(plan: &Plan<'_>) -> impl Iterator<Item = String> {
    plan.warnings().iter().cloned().chain(shortfall(plan))
}

fn shortfall(plan: &Plan<'_>) -> Option<String> {
    let shortfall = plan.shortfall()?;
    let given: Vec<String> = (shortfall
        .given
        .iter()
        .map(|name| Flag::named(name).to_string()))
    .collect();
    Some(format!(
        "with the given {}, the chance of failure is estimated at up to {}, above {}",
        given.join(" and "),
        shortfall.failure,
        Flag::suggest("failure", plan.constants().failure)
    ))
}

pub(crate) fn read_initial(lab: &Lab, loaded: &LoadedNetwork, path: &Path) -> Result<Vec<Color>> {
    let labels = input::open(lab, path)
        .and_then(|source| loaded.read_labels(lab, source, Label::Color, None))
        .with_context(|| "cannot read the initial coloring")?;
    let ids = loaded.network.deployment().ids();
    let missing: Vec<&String> = ids
        .iter()
        .zip(&labels.values)
        .filter(|(_, color)| color.is_none())
        .map(|(id, _)| id)
        .collect();
    if !missing.is_empty() {
        bail!(
            Input,
            "{}: the initial coloring has no color for {}",
            path.display(),
            some_of(&missing)
        );
    }
    if !labels.unknown_ids.is_empty() {
        bail!(
            Input,
            "{}: the initial coloring names nodes that are not in the deployment: {}",
            path.display(),
            some_of(&labels.unknown_ids)
        );
    }
    Ok(labels.values.into_iter().flatten().map(Color).collect())
}
