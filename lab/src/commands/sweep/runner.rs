//! From a run's number to its row.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::File;
use std::io::{BufRead, BufReader};
use std::path::Path;

use serde_json::{Map, Value, json};
use sha2::{Digest, Sha256};
use sinrcolor_formats::{DeploymentFile, ReadOptions, read_deployment};
use sinrcolor_protocol::Color;
use sinrcolor_sim::Observer;
use sinrcolor_sim::algorithms::{Options, Plan, Run};

use super::experiment::{Experiment, Parameters, Setting, without_dashes};
use super::row::Row;
use crate::error::Context;
use crate::input::{LoadedNetwork, open};
use crate::memory::{self, Footprint};
use crate::run::{read_initial, warnings};
use crate::{Error, Lab, Result};

pub(super) const VERSION: &str = env!("CARGO_PKG_VERSION");

/// The keys that have a column of their own, which holds the value as it was given.
const KEYS_WITH_COLUMNS: [&str; 7] = [
    "algorithm",
    "generator",
    "file",
    "nodes",
    "clock",
    "wake_window",
    "as_printed",
];

/// An experiment with its files in memory, so that changing them cannot affect a sweep under way.
pub(super) struct Runner<'a> {
    lab: &'a Lab,
    experiment: &'a Experiment,
    deployments: Vec<(&'a str, ReadOptions, DeploymentFile)>,
    /// By setting.
    initial_colors: BTreeMap<usize, Vec<Color>>,
    /// The SHA-256 of each file, under the name that the experiment has for it.
    pub(super) digests: BTreeMap<String, String>,
}

impl<'a> Runner<'a> {
    /// Reads every file and checks every radio, so that no mistake waits for its turn to show.
    pub(super) fn new(lab: &'a Lab, experiment: &'a Experiment) -> Result<Self> {
        let mut runner = Self {
            lab,
            experiment,
            deployments: Vec::new(),
            initial_colors: BTreeMap::new(),
            digests: BTreeMap::new(),
        };
        for (at, setting) in experiment.settings.iter().enumerate() {
            runner
                .prepare(at, &setting.parameters)
                .map_err(|error| runner.in_setting(setting, error))?;
        }
        Ok(runner)
    }

    fn prepare(&mut self, setting: usize, parameters: &'a Parameters) -> Result<()> {
        for name in [&parameters.file, &parameters.initial]
            .into_iter()
            .flatten()
        {
            if !self.digests.contains_key(name) {
                self.digests
                    .insert(name.clone(), digest(&self.experiment.locate(name))?);
            }
        }
        let Some(name) = &parameters.file else {
            return parameters.run.network.radio.for_generated().map(drop);
        };
        let file = match self.deployment(parameters) {
            Some(file) => file,
            None => {
                let reading = parameters.run.network.read_options();
                let file =
                    read_deployment(open(self.lab, &self.experiment.locate(name))?, &reading)?;
                file.warnings
                    .iter()
                    .for_each(|warning| self.lab.warn(warning));
                &self.deployments.push_mut((name, reading, file)).2
            }
        };
        (parameters.run.network.radio.for_file(file)).build(&file.deployment, 1)?;
        if parameters.initial.is_some() || file.deployment.wake_slots().is_some() {
            let loaded = self.network(parameters, 1)?;
            if let Some(initial) = &parameters.initial {
                self.initial_colors.insert(
                    setting,
                    read_initial(self.lab, &loaded, &self.experiment.locate(initial))?,
                );
            }
            Plan::new(&loaded.network, self.options(setting, 1, &loaded))?;
        }
        Ok(())
    }

    fn in_setting(&self, setting: &Setting, error: Error) -> Error {
        let (path, setting) = (self.experiment.path.display(), setting.describe());
        error.reworded(|cause| format!("{path}, with {setting}: {}", without_dashes(cause)))
    }

    fn deployment(&self, parameters: &Parameters) -> Option<&DeploymentFile> {
        let wanted = (
            parameters.file.as_deref()?,
            &parameters.run.network.read_options(),
        );
        self.deployments
            .iter()
            .find(|(name, reading, _)| (*name, reading) == wanted)
            .map(|(.., file)| file)
    }

    fn network(&self, parameters: &Parameters, seed: u64) -> Result<LoadedNetwork> {
        match parameters.file.as_ref().zip(self.deployment(parameters)) {
            Some((name, file)) => LoadedNetwork::from_file(
                Path::new(name),
                file.clone(),
                &parameters.run.network.radio,
                seed,
            ),
            None => LoadedNetwork::generated(
                parameters.generator,
                parameters.nodes.unwrap_or(0),
                seed,
                &parameters.run.network.radio,
            ),
        }
    }

    fn options(&self, setting: usize, seed: u64, loaded: &LoadedNetwork) -> Options {
        let parameters = &self.experiment.settings[setting].parameters;
        let mut options = parameters.options(seed, loaded.network.graph().max_degree());
        options.initial = self.initial_colors.get(&setting).cloned();
        options
    }

    /// How many of the `pending` runs, up to `wanted`, fit in memory at once, if all are as large
    /// as the largest. A setting's first run stands for its others.
    pub(super) fn runs_that_fit(&self, pending: &[usize], wanted: usize) -> Result<usize> {
        let mut specs: Vec<_> = pending
            .iter()
            .map(|&run| self.experiment.runs[run])
            .collect();
        specs.dedup_by_key(|spec| spec.setting);
        specs.iter().try_fold(wanted, |fitting, spec| {
            let setting = &self.experiment.settings[spec.setting];
            self.copies_that_fit(&setting.parameters, spec.seed, fitting)
                .map_err(|error| self.in_setting(setting, error))
        })
    }

    fn copies_that_fit(&self, parameters: &Parameters, seed: u64, wanted: usize) -> Result<usize> {
        let footprint = Footprint::run(&parameters.options(seed, 1)).with_network();
        let file = self.deployment(parameters);
        let nodes = file.map_or(parameters.nodes.unwrap_or(0), |file| {
            file.deployment.node_count()
        });
        let fitting = |links| memory::require("a run", footprint.bytes(nodes, links));
        // The links are counted only if a clique would not fit.
        if fitting(nodes.saturating_mul(nodes) / 2).is_ok_and(|copies| copies >= wanted) {
            return Ok(wanted);
        }
        let links = self.network(parameters, seed)?.network.graph().link_count();
        Ok(fitting(links)?.min(wanted))
    }

    /// Constants that do not fit this seed's network are a result, noted in the column `error`.
    pub(super) fn run(
        &self,
        index: usize,
        threads: usize,
        observer: &mut dyn Observer,
    ) -> Result<Row> {
        let spec = self.experiment.runs[index];
        let setting = &self.experiment.settings[spec.setting];
        let parameters = &setting.parameters;
        let loaded = self
            .network(parameters, spec.seed)
            .map_err(|error| self.in_setting(setting, error))?;
        let warn_once = |warning: String| {
            if index == setting.runs.start {
                self.lab.warn(format_args!(
                    "with {}: {}",
                    setting.describe(),
                    without_dashes(warning)
                ));
            }
        };
        loaded.warnings().for_each(warn_once);
        let mut options = self.options(spec.setting, spec.seed, &loaded);
        options.threads = threads;

        let given = setting
            .values
            .iter()
            .filter(|(key, _)| !KEYS_WITH_COLUMNS.contains(key));
        let given: Vec<String> = given.map(|(key, value)| format!("{key}={value}")).collect();
        let mut network = serde_json::to_value(loaded.json())?;
        let radio = network["radio"].take();
        network["input"].take();
        let mut parts = vec![
            json!({
                "run": index + 1,
                "group": setting.group_name,
                "setting": spec.setting + 1,
                "algorithm": options.algorithm.name(),
                "generator": parameters.nodes.map(|_| parameters.generator.name()),
                "file": parameters.file,
                "seed": spec.seed,
                "clock": options.clock.name(),
                "wake_window": options.wake_window,
                "as_printed": options.as_printed,
                "given": given.join(" "),
                "version": VERSION,
            }),
            radio,
            network,
        ];
        match Plan::new(&loaded.network, options) {
            Ok(plan) => {
                warnings(&plan).for_each(warn_once);
                parts.push(serde_json::to_value(plan.constants())?);
                parts.push(results(&plan.run(observer)?));
            }
            Err(error) => parts
                .push(json!({ "finished": false, "valid": false, "error": without_dashes(error) })),
        }
        let mut fields = Map::new();
        parts
            .iter_mut()
            .filter_map(Value::as_object_mut)
            .for_each(|part| fields.append(part));
        Ok(Row::new(fields))
    }
}

fn results(run: &Run) -> Value {
    let outcome = &run.outcome;
    let violated: BTreeSet<&str> = outcome
        .violations
        .iter()
        .map(|violation| violation.property.name())
        .collect();
    json!({
        "finished": run.finished,
        "valid": run.is_valid(),
        "colors_used": run.colors_used(),
        "slots": outcome.slots,
        "slots_to_valid": outcome.slots_to_valid,
        "wake_to_color_mean": run.latency.map(|latency| latency.mean),
        "wake_to_color_worst": run.latency.map(|latency| latency.worst),
        "links_unheard": outcome.links_unheard,
        "max_active": outcome.max_active,
        "max_probability_sum": outcome.max_probability_sum,
        "transmissions": outcome.transmissions,
        "receptions": outcome.receptions,
        "crashed": outcome.crashed.len(),
        "violated": Vec::from_iter(violated).join(" "),
    })
}

fn digest(path: &Path) -> Result<String> {
    let unreadable = || format!("cannot read {}", path.display());
    if !path.metadata().with_context(unreadable)?.is_file() {
        bail!(
            Options,
            "{} is not a plain file, which a sweep needs in order to resume",
            path.display()
        );
    }
    let mut file = BufReader::new(File::open(path).with_context(unreadable)?);
    let mut hash = Sha256::new();
    while let chunk @ [_, ..] = file.fill_buf().with_context(unreadable)? {
        hash.update(chunk);
        let length = chunk.len();
        file.consume(length);
    }
    Ok(hash
        .finalize()
        .iter()
        .map(|byte| format!("{byte:02x}"))
        .collect())
}
