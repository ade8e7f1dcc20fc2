//! A network's links with their powers.

use std::io::{self, Write};

use serde::{Serialize, Serializer};
use sinrcolor_formats::write_links;
use sinrcolor_protocol::NodeId;
use sinrcolor_sim::{Network, Power};

use crate::options::{LoadedNetwork, field_keys, parse};
use crate::wording::{Flag, Record};
use crate::{Command, CommandResult, Conclusion, Key, Keys, Lab, NetworkOptions, Result};

/// The options for listing the directed links with their mean powers.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LinksOptions {
    /// The nodes and the radio.
    pub network: NetworkOptions,
    /// Whether to list every pair that has a power, and not only the neighbors.
    pub all: bool,
    /// Places random nodes, and decides the shadowing.
    pub seed: u64,
}

impl Default for LinksOptions {
    fn default() -> Self {
        Self {
            network: NetworkOptions::default(),
            all: false,
            seed: 1,
        }
    }
}

/// What [`LinksOptions`] give. Each power is computed as it is written, so any number fit.
pub struct LinksResult {
    loaded: LoadedNetwork,
    all: bool,
    seed: u64,
}

impl Command for LinksOptions {
    type Output = LinksResult;

    fn keys(_: &Lab) -> Keys<Self> {
        let own = field_keys! {
            Self;
            /// List every pair, and not only the neighbors
            all: "" = parse,
        };
        let own = own.with(Key::seed("the shadowing", |options| &mut options.seed));
        NetworkOptions::keys_around(|options: &mut Self| &mut options.network, own)
    }

    fn execute(&self, lab: &Lab) -> Result<LinksResult> {
        let &Self { all, seed, .. } = self;
        let loaded = self.network.load(lab, seed)?;
        loaded.leave_out_fading(lab, "the powers are means");
        let graph = loaded.network.graph();
        let pairs = graph.node_count() * (graph.node_count() - 1);
        let powers = (loaded.network.deployment().measured_links()).map_or(pairs, <[_]>::len);
        if !all && powers > 2 * graph.link_count() {
            lab.warn(format_args!(
                "this lists the neighbors and lacks the interferers, so a frame that is made from it can fail; for a table to read back, pass {}",
                Flag::suggest_switch("all")
            ));
        }
        Ok(LinksResult { loaded, all, seed })
    }
}

impl CommandResult for LinksResult {
    fn conclusion(&self) -> Conclusion {
        Conclusion::Success
    }

    /// Writes the CSV `src,dst,rssi`, in dBm.
    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        write_links(out, &self.loaded.network, self.links())
    }

    fn network(&self) -> Option<&Network> {
        Some(&self.loaded.network)
    }
}

impl LinksResult {
    /// In the order of the senders, and then of the receivers.
    fn links(&self) -> Box<dyn Iterator<Item = (NodeId, NodeId)> + '_> {
        let graph = self.loaded.network.graph();
        let neighbors = |from| graph.neighbors(from).iter().map(move |&to| (from, to));
        let others = |from| {
            graph
                .nodes()
                .filter_map(move |to| (to != from).then_some((from, to)))
        };
        match (self.all, self.loaded.network.deployment().measured_links()) {
            (false, _) => Box::new(graph.nodes().flat_map(neighbors)),
            (true, Some(links)) => Box::new(links.iter().map(|link| (link.from, link.to))),
            (true, None) => Box::new(graph.nodes().flat_map(others)),
        }
    }
}

#[derive(Serialize)]
struct Document<'a> {
    #[serde(flatten)]
    head: Record<'a>,
    #[serde(serialize_with = "powers")]
    powers: &'a LinksResult,
}

#[derive(Serialize)]
struct Link<'a> {
    src: &'a str,
    dst: &'a str,
    rssi: f64,
}

fn powers<S: Serializer>(result: &&LinksResult, out: S) -> Result<S::Ok, S::Error> {
    let network = &result.loaded.network;
    out.collect_seq(result.links().map(|(from, to)| Link {
        src: network.deployment().id(from),
        dst: network.deployment().id(to),
        rssi: Power::from_watts(network.received_power(from, to)).dbm(),
    }))
}

impl Serialize for LinksResult {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let head = Record::new()
            .with("seed", self.seed)
            .and(self.loaded.record());
        Document { head, powers: self }.serialize(out)
    }
}
