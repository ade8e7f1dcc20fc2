//! The small graphs of a check: a named one, a list of links, a deployment, or all up to a size.

use std::path::{Path, PathBuf};

use sinrcolor_formats::{ROW, row_number};
use sinrcolor_model::Topology;
use sinrcolor_protocol::Input;

use super::{Typed, count, field_keys};
use crate::wording::Flag;
use crate::{Context, Keys, Lab, NetworkOptions, Result};

/// Which small graphs to work on.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct GraphOptions {
    /// A name such as `path:3`, links such as `0-1,1-2`, or a deployment file.
    pub topology: Option<PathBuf>,
    /// Or else every connected graph of 2 to this many nodes, up to isomorphism.
    pub all: Option<usize>,
    pub(crate) network: NetworkOptions,
    /// The options of `network` as they were typed, to name the deployment again.
    typed: Vec<Typed>,
}

impl GraphOptions {
    pub(crate) fn keys(lab: &Lab) -> Keys<Self> {
        let own = field_keys! {
            Self;
            /// The graph: path:3, cycle:4, clique:3, star:4, links such as 0-1,1-2, or a deployment
            /// file
            topology: "GRAPH" = Some(path),
            /// Every connected graph of 2 to this many nodes
            all: "N" = Some(count),
        };
        let network =
            NetworkOptions::keys_with_sense(lab).within(|options: &mut Self| &mut options.network);
        own.and(network.noting(|options, typed| options.typed.push(typed)))
    }

    /// The deployment, if that is what the graph comes from.
    pub(crate) fn file(&self, lab: &Lab) -> Option<&Path> {
        let path = self.topology.as_deref()?;
        let text = path.to_string_lossy();
        let looks_like_a_path = text == "-" || (text.contains(['.', '/']) && !text.contains(':'));
        let exists = path.exists() || lab.sources.contains_key(path);
        (text.parse::<Topology>().is_err() && (looks_like_a_path || exists)).then_some(path)
    }

    /// The options that give the deployment and its radio again.
    pub(crate) fn deployment_flags(&self) -> impl Iterator<Item = Flag> {
        let file = self
            .topology
            .iter()
            .map(|path| Flag::suggest("topology", path.display()));
        file.chain(self.typed.iter().filter_map(Typed::flag))
    }

    /// For work that needs a radio, which a bare graph lacks.
    pub(crate) fn deployment(&self, lab: &Lab) -> Result<NetworkOptions> {
        let file = self.file(lab);
        ensure!(
            self.all.is_none() && file.is_some() == self.topology.is_some(),
            Options,
            "a protocol's chance of failure depends on the radio, and a bare graph has none: give positions or measured links as {}, or {}",
            Flag::named("topology"),
            Flag::suggest("random", 4)
        );
        let mut network = self.network.clone();
        network.file = file.map(Path::to_owned);
        Ok(network)
    }

    /// With `keeps_the_radio`, a deployment gives more than its graph and the nodes' `inputs`.
    pub(crate) fn load(
        &self,
        lab: &Lab,
        keeps_the_radio: bool,
        inputs: &'static [Input],
    ) -> Result<Vec<Topology>> {
        let [topology, all] = ["topology", "all"].map(Flag::named);
        ensure!(
            self.file(lab).is_some() || self.network == NetworkOptions::default(),
            Options,
            "the options for the radio and for reading a file need a file as {topology}"
        );
        Ok(match (self.all, &self.topology, self.file(lab)) {
            (Some(nodes), None, _) => Topology::all_connected(nodes).with_context(|| all)?,
            (None, Some(name), None) => vec![with_rows(lab, name.to_string_lossy().parse()?)],
            (None, _, Some(path)) => vec![self.read(lab, path, keeps_the_radio, inputs)?],
            (Some(_), Some(_), _) => bail!(Options, "give {topology} or {all}, not both"),
            (None, None, None) => bail!(
                Options,
                "name a graph, as with {}, or take all small ones, as with {}",
                Flag::suggest("topology", "path:3"),
                Flag::suggest("all", 3)
            ),
        })
    }

    fn read(
        &self,
        lab: &Lab,
        path: &Path,
        keeps_the_radio: bool,
        inputs: &'static [Input],
    ) -> Result<Topology> {
        let mut source = self.network.with_inputs(inputs);
        source.file = Some(path.to_owned());
        let loaded = source.load(lab, 1)?;
        if !keeps_the_radio {
            loaded.leave_out_fading(lab, "only the graph is taken from the file");
        }
        loaded.leave_out_faults(lab);
        let network = loaded.network;
        if network.radio().shadowing_db() > 0.0 {
            lab.warn("the shadowing is that of seed 1; for another, give the links that `links` prints for it");
        }
        let topology = match keeps_the_radio {
            true => Topology::from_network(&network),
            false => Topology::from_graph(network.graph().clone()),
        };
        let mut topology = topology
            .with_context(|| format!("{} is too large to explore exhaustively", path.display()))?;
        for (name, values) in network.deployment().inputs() {
            topology = topology.with_input(name, values.to_vec());
        }
        let names: Vec<String> = (network.graph().nodes())
            .map(|node| format!("{node} is {:?}", network.deployment().id(node)))
            .collect();
        lab.note(format_args!(
            "nodes are numbered in the file's order: {}",
            names.join(", ")
        ));
        Ok(topology)
    }
}

fn with_rows(lab: &Lab, topology: Topology) -> Topology {
    let numbers = Vec::from_iter(lab.graph_rows.iter().map(|row| row_number(row)));
    match numbers.is_empty() {
        true => topology,
        false => topology.with_input(ROW.name, numbers),
    }
}
