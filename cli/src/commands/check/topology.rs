//! `--topology`: a named graph, a list of links, or a small deployment.

use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};
use sinrcolor_model::Topology;

use crate::input::{EndOfHeadings, NetworkArgs, RadioArgs, ReadingArgs};
use crate::output;

#[derive(clap::Args)]
pub(crate) struct TopologyArgs {
    /// The graph: path:3, cycle:4, clique:3, star:4, links such as 0-1,1-2, or a deployment file
    #[arg(long, value_name = "GRAPH")]
    topology: Option<PathBuf>,

    #[command(flatten)]
    radio: RadioArgs,

    #[command(flatten)]
    reading: ReadingArgs,

    #[command(flatten)]
    end: EndOfHeadings,
}

impl TopologyArgs {
    pub(crate) fn is_given(&self) -> bool {
        self.topology.is_some()
    }

    /// The deployment, if that is what the graph comes from.
    pub(crate) fn file(&self) -> Option<&Path> {
        let path = self.topology.as_deref()?;
        let text = path.to_string_lossy();
        let looks_like_a_path = text == "-" || (text.contains(['.', '/']) && !text.contains(':'));
        (text.parse::<Topology>().is_err() && (looks_like_a_path || path.exists())).then_some(path)
    }

    pub(crate) fn load(&self) -> anyhow::Result<Option<Topology>> {
        let Some(path) = self.file() else {
            ensure!(
                self.radio == RadioArgs::default() && self.reading == ReadingArgs::default(),
                "the flags for the radio and for reading a file need --topology FILE"
            );
            let named = self
                .topology
                .as_ref()
                .map(|name| name.to_string_lossy().parse());
            return Ok(named.transpose()?);
        };
        let source = NetworkArgs {
            file: Some(path.to_owned()),
            radio: self.radio.clone(),
            reading: self.reading.clone(),
            ..NetworkArgs::default()
        };
        let network = source.load(0)?.network;
        let topology = Topology::from_graph(network.graph().clone())
            .with_context(|| format!("{} is too large to explore exhaustively", path.display()))?;
        let names: Vec<String> = (network.graph().nodes())
            .map(|node| format!("{node} is {:?}", network.deployment().id(node)))
            .collect();
        output::note(format_args!(
            "nodes are numbered in the file's order: {}",
            names.join(", ")
        ));
        Ok(Some(topology))
    }
}
