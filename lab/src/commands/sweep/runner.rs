//! From a run's number to its row.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{BufRead, BufReader};
use std::path::Path;
use std::sync::Arc;

use sha2::{Digest, Sha256};
use sinrcolor_formats::{DeploymentFile, ReadOptions, read_deployment};
use sinrcolor_protocol::Color;
use sinrcolor_sim::Observer;
use sinrcolor_sim::algorithms::{Options, Plan};
use sinrcolor_sweep::experiment::{Experiment, RunSpec};
use sinrcolor_sweep::row::Row;

use super::parameters::{Parameters, with_keys};
use crate::commands::run::fields;
use crate::commands::run::setting::{Setting, read_initial, warnings};
use crate::options::LoadedNetwork;
use crate::system::{memory, open};
use crate::wording::{Diagnostic, Record, diagnostic};
use crate::{Context, Error, Lab, Result};

pub(crate) const VERSION: &str = env!("CARGO_PKG_VERSION");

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
pub(crate) struct Runner<'a> {
    lab: &'a Lab,
    pub(crate) experiment: &'a Experiment,
    /// By setting.
    parameters: &'a [Parameters],
    deployments: Vec<(&'a str, ReadOptions, DeploymentFile)>,
    /// By setting.
    initial_colors: BTreeMap<usize, Vec<Color>>,
    /// The SHA-256 of each file and class, under the name that the experiment has for it.
    pub(crate) digests: BTreeMap<String, String>,
}

impl<'a> Runner<'a> {
    /// Reads every file and checks every radio, so that no mistake waits for its turn to show.
    pub(crate) fn new(
        lab: &'a Lab,
        experiment: &'a Experiment,
        parameters: &'a [Parameters],
    ) -> Result<Self> {
        let mut runner = Self {
            lab,
            experiment,
            parameters,
            deployments: Vec::new(),
            initial_colors: BTreeMap::new(),
            digests: BTreeMap::new(),
        };
        for setting in 0..parameters.len() {
            let prepared = runner.prepare(setting);
            prepared.map_err(|error| runner.in_setting(setting, error))?;
        }
        Ok(runner)
    }

    fn prepare(&mut self, setting: usize) -> Result<()> {
        let parameters = &self.parameters[setting];
        let network = parameters.run.network_with_inputs();
        let algorithm = parameters.run.plan.algorithm;
        if let Some(class) = algorithm.foreign() {
            self.digests.insert(algorithm.to_string(), class.digest());
        }
        for name in parameters.file.iter().chain(&parameters.initial) {
            if !self.digests.contains_key(name) {
                let digest = digest(&self.experiment.locate(name))?;
                self.digests.insert(name.clone(), digest);
            }
        }
        let Some(name) = &parameters.file else {
            return network.radio.for_generated().map(drop);
        };
        let file = match self.deployment(parameters) {
            Some(file) => file,
            None => {
                let reading = network.read_options();
                let source = open(self.lab, &self.experiment.locate(name))?;
                let file = read_deployment(source, &reading)?;
                (file.warnings.iter()).for_each(|warning| self.lab.warn(warning));
                &self.deployments.push_mut((name, reading, file)).2
            }
        };
        network.radio.for_file(file).build(&file.deployment, 1)?;
        if parameters.initial.is_some() || file.deployment.wake_slots().is_some() {
            let first = RunSpec { setting, seed: 1 };
            let loaded = self.network(first)?;
            if let Some(initial) = &parameters.initial {
                let colors = read_initial(self.lab, &loaded, &self.experiment.locate(initial))?;
                self.initial_colors.insert(setting, colors);
            }
            Plan::new(&loaded.network, self.options(first, &loaded))?;
        }
        Ok(())
    }

    fn in_setting(&self, setting: usize, error: Error) -> Error {
        let path = self.experiment.path.display();
        let setting = self.experiment.settings[setting].describe();
        error.reworded(|cause| diagnostic!("{path}, with {setting}: {}", with_keys(cause)))
    }

    fn deployment(&self, parameters: &Parameters) -> Option<&DeploymentFile> {
        let name = parameters.file.as_deref()?;
        let reading = parameters.run.network_with_inputs().read_options();
        let mut known = self.deployments.iter();
        let (.., file) = known.find(|known| known.0 == name && known.1 == reading)?;
        Some(file)
    }

    fn network(&self, RunSpec { setting, seed }: RunSpec) -> Result<LoadedNetwork> {
        let parameters = &self.parameters[setting];
        let radio = &parameters.run.network.radio;
        let nodes = parameters.nodes.unwrap_or(0);
        match parameters.file.as_ref().zip(self.deployment(parameters)) {
            Some((name, file)) => {
                LoadedNetwork::from_file(Path::new(name), file.clone(), radio, seed)
            }
            None => LoadedNetwork::generated(parameters.generator, nodes, seed, radio),
        }
    }

    fn options(&self, spec: RunSpec, loaded: &LoadedNetwork) -> Options {
        let mut options = (self.parameters[spec.setting].run).plan_on(&loaded.network, spec.seed);
        options.initial = self.initial_colors.get(&spec.setting).cloned();
        options
    }

    /// How many of the `pending` runs, up to `wanted`, fit in memory at once, if all are as large
    /// as the largest. A setting's first run stands for its others.
    pub(crate) fn runs_that_fit(&self, pending: &[usize], wanted: usize) -> Result<usize> {
        let mut specs = Vec::from_iter(pending.iter().map(|&run| self.experiment.runs[run]));
        specs.dedup_by_key(|spec| spec.setting);
        specs.iter().try_fold(wanted, |fitting, &spec| {
            self.copies_that_fit(spec, fitting)
                .map_err(|error| self.in_setting(spec.setting, error))
        })
    }

    fn copies_that_fit(&self, spec: RunSpec, wanted: usize) -> Result<usize> {
        let parameters = &self.parameters[spec.setting];
        let footprint = parameters.run.footprint().with_network();
        let nodes = match self.deployment(parameters) {
            Some(file) => file.deployment.node_count(),
            None => parameters.nodes.unwrap_or(0),
        };
        let fitting = |links| memory::require("a run", footprint.bytes(nodes, links));
        // The links are counted only if a clique would not fit.
        if fitting(nodes.saturating_mul(nodes) / 2).is_ok_and(|copies| copies >= wanted) {
            return Ok(wanted);
        }
        let links = self.network(spec)?.network.graph().link_count();
        Ok(fitting(links)?.min(wanted))
    }

    /// Constants that do not fit this seed's network are a result, noted in the column `error`.
    pub(crate) fn run(
        &self,
        index: usize,
        threads: usize,
        observer: &mut dyn Observer,
    ) -> Result<Row> {
        let spec = self.experiment.runs[index];
        let setting = &self.experiment.settings[spec.setting];
        let parameters = &self.parameters[spec.setting];
        let loaded = self.network(spec);
        let loaded = Arc::new(loaded.map_err(|error| self.in_setting(spec.setting, error))?);
        let warn_once = |warning: Diagnostic| {
            if index == setting.runs.start {
                let warning = diagnostic!("with {}: {warning}", setting.describe());
                self.lab.warn(with_keys(warning));
            }
        };
        loaded.warnings.iter().cloned().for_each(warn_once);
        let mut options = self.options(spec, &loaded);
        options.threads = threads;

        let given = (setting.values.iter())
            .filter(|(key, _)| !KEYS_WITH_COLUMNS.contains(key))
            .map(|(key, value)| format!("{key}={value}"));
        let generator = parameters.nodes.map(|_| parameters.generator.name());
        let record = Record::new()
            .with("run", index + 1)
            .with("group", setting.group_name.as_str())
            .with("setting", spec.setting + 1)
            .with("generator", generator)
            .with("file", parameters.file.as_deref())
            .with("given", Vec::from_iter(given).join(" "))
            .with("version", VERSION);
        let initial = parameters.run.initial.clone();
        let columns = match Plan::new(&loaded.network, options.clone()) {
            Ok(plan) => {
                warnings(&plan, &parameters.run).for_each(warn_once);
                let setting = Setting::new(&loaded, options, initial, &plan);
                let run = plan.run(observer)?;
                record.and(fields::record(&setting, &run)).columns()
            }
            Err(error) => record
                .and(fields::given(&loaded, &options, initial.is_some()))
                .with("finished", false)
                .with("valid", false)
                .with("error", with_keys(error).to_string())
                .columns(),
        };
        Ok(Row::new(columns))
    }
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
    let bytes = hash.finalize();
    Ok(bytes.iter().map(|byte| format!("{byte:02x}")).collect())
}
