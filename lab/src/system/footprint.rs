//! The memory that each kind of work takes, fitted to its measured peaks.

use sinrcolor_sim::algorithms::Options;
use sinrcolor_sim::{Deployment, Generator, Network, NetworkError, Radio};

use super::memory::{not_enough, require, tightest};
use crate::Result;

/// The bytes that one step takes, beyond those of the steps before it.
#[derive(Clone, Copy)]
pub(crate) struct Footprint {
    work: &'static str,
    per_node: u64,
    per_link: u64,
}

impl Footprint {
    const DEPLOYMENT: Self = Self::new("placing the nodes", 130, 0);
    const GRAPH: Self = Self::new("storing the links", 65, 8);
    pub(crate) const CENTRAL_SCHEDULE: Self = Self::new("the schedule", 600, 100);
    /// It colors a graph that joins all nodes within the reuse distance.
    pub(crate) const DISTRIBUTED_SCHEDULE: Self = Self::new("the schedule", 1800, 680);

    /// It holds the cells too, of which a node has about as many as it is hops from its sink.
    pub(crate) const COLLECTION: Self = Self::new("the plan", 4000, 120);

    const fn new(work: &'static str, per_node: u64, per_link: u64) -> Self {
        Self {
            work,
            per_node,
            per_link,
        }
    }

    pub(crate) fn run(options: &Options) -> Self {
        let (per_node, per_link) = options.algorithm.memory();
        Self::new("the run", per_node, per_link)
    }

    /// For a run whose nodes move. It keeps copies of the network, and the pairs that may become links.
    pub(crate) fn with_motion(self, nodes_move: bool) -> Self {
        Self {
            per_node: self.per_node + 500 * u64::from(nodes_move),
            per_link: self.per_link + 100 * u64::from(nodes_move),
            ..self
        }
    }

    /// With the network that the work is done on.
    pub(crate) fn with_network(self) -> Self {
        let steps = [Self::DEPLOYMENT, Self::GRAPH, self];
        Self {
            per_node: steps.iter().map(|step| step.per_node).sum(),
            per_link: steps.iter().map(|step| step.per_link).sum(),
            ..self
        }
    }

    pub(crate) fn bytes(self, nodes: usize, links: usize) -> u64 {
        (self.per_node.saturating_mul(nodes as u64))
            .saturating_add(self.per_link.saturating_mul(links as u64))
    }

    pub(crate) fn require(self, network: &Network) -> Result<()> {
        let graph = network.graph();
        self.require_for(graph.node_count(), graph.link_count())
    }

    pub(crate) fn require_for(self, nodes: usize, links: usize) -> Result<()> {
        require(self.work, self.bytes(nodes, links)).map(drop)
    }

    /// For when the links are not known yet. Too many nodes are left to their own error.
    fn require_for_nodes(self, nodes: usize) -> Result<()> {
        match nodes {
            ..=Deployment::MAX_NODES => self.require_for(nodes, 0),
            _ => Ok(()),
        }
    }
}

/// [`Generator::generate`], if the nodes fit.
pub fn generate(kind: Generator, nodes: usize, seed: u64) -> Result<Deployment> {
    Footprint::DEPLOYMENT.require_for_nodes(nodes)?;
    Ok(kind.generate(nodes, seed)?)
}

/// [`Network::new`], if the links fit.
pub(crate) fn network(deployment: Deployment, radio: Radio) -> Result<Network> {
    let graph = Footprint::GRAPH;
    let nodes = deployment.node_count();
    graph.require_for_nodes(nodes)?;
    let could_be_large = graph.bytes(nodes, nodes.saturating_mul(nodes) / 2) >= 1 << 20;
    let Some(available) = could_be_large.then(tightest).flatten() else {
        return Ok(Network::new(deployment, radio)?);
    };
    let max_links = available.bytes.saturating_sub(graph.bytes(nodes, 0)) / graph.per_link;
    let max_links = usize::try_from(max_links).unwrap_or(usize::MAX);
    Network::with_link_limit(deployment, radio, max_links).map_err(|error| match error {
        NetworkError::OverLinkLimit { links } => {
            not_enough(graph.work, graph.bytes(nodes, links), available)
        }
        _ => error.into(),
    })
}
