//! What a user can choose about a check.

use std::path::PathBuf;

use sinrcolor_model::{Engine, Options, Topology};
use sinrcolor_protocol::Input;

use super::question::{Question, protocol_key};
use super::task::{Source, Task, is_reduced};
use crate::options::{Typed, field_keys, limit_keys, search_keys};
use crate::protocols::model_options::{ChannelName, ModelOptions};
use crate::wording::Flag;
use crate::{GraphOptions, Key, Keys, Lab, Result, Scenario};

/// The options for exploring every run of a protocol on some small graphs.
///
/// With no protocol, graph or model, it runs the standard suite.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct CheckOptions {
    /// The protocol's name.
    pub protocol: Option<String>,
    /// The graphs to check it on.
    pub graph: GraphOptions,
    /// When to give up. The time limit is for all the models together.
    pub search: Options,
    /// The threads, or 0 for one on each core. Models share them. No finished result depends on it.
    pub threads: usize,
    /// Where the first counterexample is to be written.
    pub save: Option<PathBuf>,
    pub(crate) question: Question,
}

impl CheckOptions {
    pub(crate) fn all_keys(lab: &Lab) -> Keys<Self> {
        let protocol = protocol_key::<Self>(lab, |options, name| options.protocol = Some(name));
        let save = field_keys! {
            Self;
            /// Write the first counterexample, for `replay` and `explore`
            save: "FILE" = Some(path),
        };
        let work = "How many threads share the models";
        let threads = Key::<Self>::threads(work, |options| &mut options.threads);
        let own = Keys(vec![protocol]).and(save).with(threads);
        let model = Question::keys(lab, ModelOptions::fault_keys(lab));
        let search = search_keys().and(limit_keys());
        own.and(model.within(|options: &mut Self| &mut options.question))
            .and(GraphOptions::keys(lab).within(|options: &mut Self| &mut options.graph))
            .and(search.within(|options: &mut Self| &mut options.search))
    }

    /// Whether it names no protocol, graph or model.
    pub fn is_empty(&self) -> bool {
        self.protocol.is_none()
            && self.graph.topology.is_none()
            && self.graph.all.is_none()
            && self.question.typed.is_empty()
            && self.question.properties.is_empty()
    }

    pub(crate) fn tasks(&self, lab: &Lab) -> Result<Vec<Task>> {
        let Some(protocol) = &self.protocol else {
            bail!(Options, "these options need a protocol, such as mis");
        };
        let entry = lab.registry.find(protocol)?;
        let model = self.question.model()?;
        let task = |topology: Topology| {
            let scenario = Scenario::asked_for(entry, topology, &model)?;
            let properties = scenario.properties(&self.question.properties)?;
            let one_stands_for_all =
                is_reduced(&self.search) && scenario.model.declares_ids_alike(&properties);
            let engine = Some(self.search.engine).filter(|&engine| engine != Engine::default());
            let flags = (self.question.typed.iter().filter_map(Typed::flag))
                .chain(engine.map(|engine| Flag::suggest("engine", engine.name())));
            // A suggested command must name the file if the radio or the inputs come from it.
            let has_input = |input: &Input| scenario.topology.input(input.name).is_some();
            let has_more = scenario.topology.network().is_some()
                || entry.algorithm.inputs().iter().any(has_input);
            let source = match has_more {
                true => Source::Deployment(self.graph.deployment_flags().chain(flags).collect()),
                false => Source::Flags(flags.collect()),
            };
            Ok(Task {
                is_for_each_numbering: self.graph.all.is_some() && !one_stands_for_all,
                source,
                expected: None,
                properties,
                scenario,
            })
        };
        let topologies = self.graph.load(
            lab,
            model.channel == ChannelName::Sinr,
            entry.algorithm.inputs(),
        )?;
        topologies.into_iter().map(task).collect()
    }
}
