//! The radio of a model on a deployment, as JSON. It holds the received powers and not the
//! positions, so a saved counterexample needs no other file and fits every kind of deployment.

use serde::{Deserialize, Serialize};
use sinrcolor_model::Topology;
use sinrcolor_protocol::{NodeId, RadioUse};
use sinrcolor_sim::{Deployment, Fading, MeasuredLink, Network, Power, Radio, Ratio};

use crate::Result;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct StoredRadio {
    beta: f64,
    noise_w: f64,
    fading: Option<String>,
    /// Only for a protocol with carrier sense.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    sense_w: Option<f64>,
    /// By sender and then by receiver: the mean power, or 0 where none arrives.
    received_w: Vec<Vec<f64>>,
}

impl StoredRadio {
    pub(super) fn of(network: &Network, uses: RadioUse) -> Self {
        let nodes = || network.graph().nodes();
        let power = |from, to| match from == to {
            true => 0.0,
            false => network.received_power(from, to),
        };
        let radio = network.radio();
        Self {
            beta: radio.beta(),
            noise_w: radio.noise_w(),
            fading: radio.fading().map(|fading| fading.to_string()),
            sense_w: uses.carrier_sense.then(|| network.sense_w()),
            received_w: Vec::from_iter(
                nodes().map(|from| nodes().map(|to| power(from, to)).collect()),
            ),
        }
    }

    /// The graph of `topology` under this radio.
    pub(super) fn on(&self, topology: &Topology) -> Result<Topology> {
        let graph = topology.graph();
        let nodes = graph.node_count();
        let rows = &self.received_w;
        ensure!(
            rows.len() == nodes && rows.iter().all(|row| row.len() == nodes),
            Input,
            "\"received_w\" must have {nodes} rows of {nodes} powers, as the topology has {nodes} nodes"
        );
        let mut links = Vec::new();
        for (from, row) in graph.nodes().zip(rows) {
            let arriving = (0..)
                .map(NodeId)
                .zip(row)
                .filter(|&(_, &watts)| watts != 0.0);
            links.extend(arriving.map(|(to, &watts)| MeasuredLink::new(from, to, watts)));
        }
        let ids = graph.nodes().map(|node| node.to_string());
        let deployment = Deployment::from_measured(ids.collect(), links)?;
        let mut radio = Radio::builder()
            .beta(Ratio::new(self.beta))
            .noise(Power::from_watts(self.noise_w));
        if let Some(name) = &self.fading {
            let fading = name.parse::<Fading>();
            radio = radio.fading(fading.map_err(|cause| error!(Input, "{cause}"))?);
        }
        if let Some(watts) = self.sense_w {
            radio = radio.sense(Power::from_watts(watts));
        }
        let radio = radio.build_for(&deployment)?;
        let network = Network::with_graph(deployment, radio, graph.clone());
        let needed_w = self.beta * self.noise_w;
        let is_weak = |&(from, to): &_| network.received_power(from, to) < needed_w;
        if let Some((from, to)) = graph
            .links()
            .flat_map(|(a, b)| [(a, b), (b, a)])
            .find(is_weak)
        {
            bail!(
                Input,
                "in \"received_w\", node {to} cannot hear its neighbor {from} even alone"
            );
        }
        Ok(Topology::from_network(&network)?)
    }
}
