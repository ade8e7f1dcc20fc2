//! From a file or a generator, and the radio's options, to a network.

use std::path::{Path, PathBuf};

use sinrcolor_formats::{
    Columns, Degrees, DeploymentFile, Label, Labels, ReadOptions, Reading, Source, read_deployment,
    read_labels,
};
use sinrcolor_protocol::{Input, NodeId};
use sinrcolor_sim::schedule::Requirement;
use sinrcolor_sim::{Deployment, Generator, Network};

use super::radio::{self, RadioOptions};
use super::{count, field_keys, range_hints, reading};
use crate::system::{Footprint, footprint, open};
use crate::wording::{Diagnostic, Flag, Record, Value, counted, diagnostic, grouped, no_effect};
use crate::{Context, Keys, Lab, Result};

/// A deployment, how to read it, and its radio.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct NetworkOptions {
    /// Positions or measured links, in any format that is read. `-` is standard input.
    pub file: Option<PathBuf>,
    /// In place of a file: this many nodes, uniform in a square.
    pub random: Option<usize>,
    pub(crate) radio: RadioOptions,
    pub(crate) reading: ReadOptions,
    /// Whether a frame is to be judged over the samples of a trace.
    needs_samples: bool,
    inputs: &'static [Input],
}

impl NetworkOptions {
    /// The options that say which nodes there are.
    pub(crate) fn deployment_keys() -> Keys<Self> {
        let mut keys = field_keys! {
            Self;
            /// Positions or measured links: a table, .xlsx, JSON, GeoJSON, KML, GPX, GraphML,
            /// Cooja, Sinalgo, ns-2, NetAnim, BonnMotion, TSPLIB, TOSSIM or k7, gzipped or not. -
            /// is standard input
            file: "FILE" = Some(path),
            /// In place of a file: this many nodes, uniform in a square, 1,000 to the km²
            random: "N" = Some(count),
        };
        keys.named("file").is_positional = true;
        keys
    }

    /// The options of the radio, and those for reading the file.
    pub(crate) fn keys() -> Keys<Self> {
        (RadioOptions::keys().within(|options: &mut Self| &mut options.radio))
            .and(reading::keys().within(|options: &mut Self| &mut options.reading))
    }

    /// Those, and the one that only a protocol has a use for.
    pub(crate) fn keys_with_sense(lab: &Lab) -> Keys<Self> {
        let radio = RadioOptions::keys().and(RadioOptions::sense_keys().unless_parameters(lab));
        (radio.within(|options: &mut Self| &mut options.radio))
            .and(reading::keys().within(|options: &mut Self| &mut options.reading))
    }

    /// All options of a command that has a network as its `part`, with its `own` after the nodes.
    pub(crate) fn keys_around<T: 'static>(part: fn(&mut T) -> &mut Self, own: Keys<T>) -> Keys<T> {
        (Self::deployment_keys().within(part).and(own)).and(Self::keys().within(part))
    }

    pub(crate) fn read_options(&self) -> ReadOptions {
        let radio = &self.radio;
        let mut options = self.reading.clone();
        let numbers = [radio.alpha, radio.loss_at_1m_db, radio.shadowing_db];
        options.prefers_positions =
            radio.range.is_some() || radio.power.is_some() || numbers.iter().any(Option::is_some);
        options.inputs = self.inputs;
        options.has_range = radio.range.is_some();
        options.power = radio.given_power();
        options.keeps_samples = self.needs_samples || radio.min_pdr.is_some();
        options
    }

    /// For a frame that must have this `reliability`.
    pub(crate) fn for_frame(&self, reliability: Option<f64>) -> Self {
        Self {
            needs_samples: reliability.is_some() && self.radio.fading.is_none(),
            ..self.clone()
        }
    }

    /// For a protocol whose nodes have these `inputs`.
    pub(crate) fn with_inputs(&self, inputs: &'static [Input]) -> Self {
        Self {
            inputs,
            ..self.clone()
        }
    }

    /// Refuses work on random nodes before they are placed, with the memory that all of it needs.
    pub(crate) fn require_memory(&self, work: Footprint) -> Result<()> {
        let (None, Some(nodes @ ..=Deployment::MAX_NODES)) = (&self.file, self.random) else {
            return Ok(());
        };
        // A node has 1,000 m². Where it reaches much of the square, its links must be counted.
        let degree = std::f64::consts::PI * self.radio.for_generated()?.range_m().powi(2) / 1000.0;
        let links = match degree < nodes as f64 / 100.0 {
            true => (nodes as f64 * degree / 2.0) as usize,
            false => 0,
        };
        work.with_network().require_for(nodes, links)
    }

    /// Builds the network and tells its warnings. `seed` places random nodes, and decides the
    /// shadowing and the fading.
    pub(crate) fn load(&self, lab: &Lab, seed: u64) -> Result<LoadedNetwork> {
        self.load_from(lab, |path| open(lab, path), seed)
    }

    /// As [`load`](Self::load), with `open` giving the content of the file.
    pub(crate) fn load_from(
        &self,
        lab: &Lab,
        open: impl FnOnce(&Path) -> Result<Source>,
        seed: u64,
    ) -> Result<LoadedNetwork> {
        let options = &self.read_options();
        let random = Flag::named("random");
        let mut loaded = match (&self.file, self.random) {
            (Some(path), None) => {
                let file = read_deployment(open(path)?, options)?;
                file.warnings.iter().for_each(|warning| lab.warn(warning));
                LoadedNetwork::from_file(path, file, &self.radio, seed)?
            }
            (None, Some(_)) if self.reading != ReadOptions::default() => {
                bail!(
                    Options,
                    "{random} reads no file, so the options for reading one do not apply"
                )
            }
            (None, Some(nodes)) => {
                LoadedNetwork::generated(Generator::Uniform, nodes, seed, &self.radio)?
            }
            (Some(_), Some(_)) => bail!(Options, "give a deployment file or {random}, not both"),
            (None, None) => bail!(
                Options,
                "give a deployment file, or {} for a random network of that many nodes",
                Flag::suggest("random", 100)
            ),
        };
        loaded.label_options = options.for_labels();
        loaded.warnings.iter().for_each(|warning| lab.warn(warning));
        Ok(loaded)
    }
}

/// A network, and where it came from.
#[derive(Clone, Debug)]
pub(crate) struct LoadedNetwork {
    pub(crate) network: Network,
    /// The file's name, or the generator with its size and seed.
    pub(crate) origin: String,
    /// How the file was read. A generated network has none.
    pub(crate) reading: Option<Reading>,
    pub(crate) degrees: Option<Vec<Degrees>>,
    /// A frame's reliability is over a log that has no record of a lost packet.
    pub(crate) shows_only_arrivals: bool,
    /// How to read a coloring or a frame of these nodes.
    label_options: ReadOptions,
    /// Signs of a wrong range or unit.
    pub(crate) warnings: Vec<Diagnostic>,
}

impl LoadedNetwork {
    pub(crate) fn from_file(
        path: &Path,
        file: DeploymentFile,
        radio: &RadioOptions,
        seed: u64,
    ) -> Result<Self> {
        let origin = if path == "-" {
            "standard input".to_owned()
        } else {
            path.display().to_string()
        };
        let own_range_m = file.range_m.filter(|_| radio.range.is_none());
        let radio = radio.for_file(&file);
        let loaded = Self::new(file.deployment, origin, &radio, seed);
        let loaded = match own_range_m {
            Some(range_m) => loaded.with_context(|| {
                let flag = Flag::named("range");
                diagnostic!("with the file's own range of {range_m} m, which {flag} overrides")
            })?,
            None => loaded?,
        };
        Ok(Self {
            reading: Some(file.reading),
            degrees: file.degrees,
            shows_only_arrivals: file.shows_only_arrivals && radio.fading.is_none(),
            ..loaded
        })
    }

    pub(crate) fn generated(
        kind: Generator,
        nodes: usize,
        seed: u64,
        radio: &RadioOptions,
    ) -> Result<Self> {
        let origin = format!("{} {kind} nodes from seed {seed}", grouped(nodes));
        Self::new(footprint::generate(kind, nodes, seed)?, origin, radio, seed)
    }

    fn new(
        deployment: Deployment,
        origin: String,
        options: &RadioOptions,
        seed: u64,
    ) -> Result<Self> {
        let radio = options.build(&deployment, seed)?;
        let network = footprint::network(deployment, radio)?;
        Ok(Self {
            warnings: range_hints::of(&network, options),
            network,
            origin,
            reading: None,
            degrees: None,
            shows_only_arrivals: false,
            label_options: ReadOptions::default(),
        })
    }

    pub(crate) fn id(&self, node: NodeId) -> &str {
        self.network.deployment().id(node)
    }

    pub(crate) fn ids(&self, nodes: &[NodeId]) -> Vec<&str> {
        nodes.iter().map(|&node| self.id(node)).collect()
    }

    /// The fields and the opening lines that every result about a network has.
    pub(crate) fn record(&self) -> Record<'static> {
        let graph = self.network.graph();
        let components = graph.component_count();
        let mut record = Record::new()
            .with_json("input", Value::of(&self.reading))
            .with("nodes", graph.node_count())
            .with("links", graph.link_count())
            .with("max_degree", graph.max_degree())
            .with("components", components)
            .with("radio", radio::record(&self.network));
        match &self.reading {
            Some(reading) => record.line("input", diagnostic!("{}: {reading}", self.origin)),
            None => record.line("input", &self.origin),
        }
        let size = format!(
            "{}, {}, Δ = {}, mean degree {:.1}, {}",
            counted(graph.node_count(), "node"),
            counted(graph.link_count(), "link"),
            graph.max_degree(),
            2.0 * graph.link_count() as f64 / graph.node_count() as f64,
            counted(components, "component"),
        );
        record.line("network", size);
        record.line("radio", radio::describe(&self.network));
        record
    }

    /// For work that has no use for fading, because of `cause`.
    pub(crate) fn leave_out_fading(&self, lab: &Lab, cause: &str) {
        if self.network.radio().fading().is_some() {
            lab.warn(no_effect("fading", cause));
        }
    }

    /// For work in which all nodes count.
    pub(crate) fn leave_out_faults(&self, lab: &Lab) {
        if self.network.deployment().faults().is_some() {
            lab.warn(
                "the crashes in the file are left out: they apply to a run, and to its coloring",
            );
        }
    }

    /// Warns of what the verdict on a frame with this `reliability` does not cover.
    pub(crate) fn warn_for_frame(&self, lab: &Lab, reliability: Option<f64>) {
        self.warn_for_plan(lab, reliability);
        let parts = self.network.graph().component_count();
        if parts > 1 {
            lab.warn(format_args!(
                "the network is in {} parts with no link between them; the frame serves every link, but no packet gets from one part to another",
                grouped(parts)
            ));
        }
    }

    /// The same for a collection plan, which names the nodes that are cut off itself.
    pub(crate) fn warn_for_plan(&self, lab: &Lab, reliability: Option<f64>) {
        self.leave_out_faults(lab);
        let radio = self.network.radio();
        let has_positions = self.network.deployment().positions().is_some();
        // Without either of these, the reader has warned of the delivery ratios.
        let speaks_of_delivery = reliability.or(radio.min_pdr()).is_some();
        if speaks_of_delivery && radio.fading().is_some() && !has_positions {
            lab.warn(format_args!(
                "the reliability is under {} around each link's mean power; without it, the file's delivery ratios and repeated measurements would count",
                Flag::named("fading")
            ));
        }
    }

    /// What follows "feasible" in a verdict.
    pub(crate) fn describe_requirement(&self, requirement: Requirement) -> String {
        let asked = match (requirement.margin_db, requirement.reliability) {
            (0.0, None) => String::new(),
            (0.0, Some(share)) => format!(" with a reliability of {share}"),
            (db, None) => format!(" with a margin of {db} dB"),
            (db, Some(share)) => format!(" with a margin of {db} dB and a reliability of {share}"),
        };
        match self.shows_only_arrivals && requirement.reliability.is_some() {
            true => asked + " among the packets that the file shows",
            false => asked,
        }
    }

    /// Reads a coloring or a frame for these nodes, and tells its warnings.
    pub(crate) fn read_labels(
        &self,
        lab: &Lab,
        source: Source,
        label: Label,
        columns: Option<&Columns>,
    ) -> Result<Labels> {
        let mut options = self.label_options.clone();
        options.columns = columns.cloned();
        let labels = read_labels(source, label, self.network.deployment(), &options)?;
        labels.warnings.iter().for_each(|warning| lab.warn(warning));
        Ok(labels)
    }
}
