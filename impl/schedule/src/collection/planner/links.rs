//! What the planner knows of the links: their powers, and estimates of their losses.

use rayon::prelude::*;
use sinrcolor_protocol::NodeId;
use sinrcolor_radio::samples::{Samples, nearest};
use sinrcolor_radio::{Network, Sample};

use crate::collection::Collection;
use crate::requirement::reliability;
use crate::tolerance::CAUTION;

/// Up to this many nodes, the power between each two is kept.
const MOST_TABLED_NODES: usize = 2048;
/// A link that works less often than this is given no more cells than if it did.
const LEAST_SUCCESS: f64 = 0.05;

/// From a child to its parent. Each pair has the data, and then the acknowledgment.
#[derive(Clone, Copy, Debug)]
pub(super) struct Link {
    pub(super) from: NodeId,
    pub(super) to: NodeId,
    /// The most interference at which the SINR has its margin.
    pub(super) room_w: [f64; 2],
    /// The signal over β.
    pub(super) bearable_w: [f64; 2],
    /// The chance that both arrive, with no interferer.
    pub(super) success: f64,
    /// How often a trace has it down on all channels, so that no retry helps, as a share of the
    /// misses that a node may have. Above 1, no link is better than another.
    pub(super) outage: f64,
}

impl Link {
    pub(super) fn reversed(&self) -> Self {
        Self {
            from: self.to,
            to: self.from,
            room_w: [self.room_w[1], self.room_w[0]],
            bearable_w: [self.bearable_w[1], self.bearable_w[0]],
            ..*self
        }
    }

    /// The most interference, if it may be the share `allowance` of what the signals can bear.
    pub(super) fn most_w(&self, allowance: f64) -> [f64; 2] {
        [0, 1].map(|at| self.room_w[at].min(allowance * self.bearable_w[at]))
    }
}

pub(super) struct Links<'a> {
    network: &'a Network,
    /// Whether the plan must allow for losses.
    pub(super) are_lossy: bool,
    by_sender: Vec<Vec<Link>>,
    /// By sender and then by receiver, or empty.
    powers_w: Vec<f64>,
}

impl<'a> Links<'a> {
    pub(super) fn new(problem: Collection<'a>) -> Self {
        let network = problem.network;
        let graph = network.graph();
        let radio = network.radio();
        let are_lossy = problem.requirement.reliability.is_some();
        let needed = problem.requirement.needed_sinr(network);
        let allowed_misses = 1.0 - problem.requirement.reliability.unwrap_or(0.0);
        let trace = network.deployment().samples();
        let trace = trace.filter(|_| are_lossy && radio.fading().is_none());
        let channels = trace.map(Samples::channels).unwrap_or_default();
        let outage = |from, to| trace.map_or(0.0, |it| outage(it.of(from, to), &channels));
        let link = |from, to| {
            let signals_w = [(from, to), (to, from)].map(|(a, b)| network.received_power(a, b));
            // With β below 1, the signal must still be the strongest.
            let room_w = |signal_w: f64| f64::min(signal_w / needed - radio.noise_w(), signal_w);
            let alone = |a, b| reliability(network, a, b, &[]).unwrap_or(1.0);
            Link {
                from,
                to,
                room_w: signals_w.map(|it| room_w(it * (1.0 - CAUTION)).max(0.0)),
                bearable_w: signals_w.map(|it| it / radio.beta()),
                success: match are_lossy {
                    true => (alone(from, to) * alone(to, from)).max(1e-6),
                    false => 1.0,
                },
                outage: ((outage(from, to) + outage(to, from)) / allowed_misses).min(1.0),
            }
        };
        let links_from = |from: NodeId| {
            let neighbors = graph.neighbors(from).iter();
            let usable = neighbors.filter(|&&to| problem.can_use(from, to));
            usable.map(|&to| link(from, to)).collect()
        };
        let nodes = Vec::from_iter(graph.nodes());
        let mut powers_w = Vec::new();
        if nodes.len() <= MOST_TABLED_NODES {
            for &from in &nodes {
                powers_w.extend(nodes.iter().map(|&to| network.received_power(from, to)));
            }
        }
        Self {
            network,
            are_lossy,
            by_sender: nodes.into_par_iter().map(links_from).collect(),
            powers_w,
        }
    }

    pub(super) fn node_count(&self) -> usize {
        self.by_sender.len()
    }

    pub(super) fn from(&self, node: NodeId) -> &[Link] {
        &self.by_sender[node.index()]
    }

    /// What `source` adds to the interference at `victim`, if they share a cell.
    #[inline]
    pub(super) fn interference_w(&self, source: &Link, victim: &Link) -> [f64; 2] {
        let power_w = |from: NodeId, to: NodeId| match self.powers_w.is_empty() {
            true => self.network.received_power(from, to),
            false => self.powers_w[from.index() * self.node_count() + to.index()],
        };
        [
            power_w(source.from, victim.to),
            power_w(source.to, victim.from),
        ]
    }

    /// The chance that `link` works under this interference, which is taken to be steady. Over a
    /// trace, its effect is taken to be that under Rayleigh fading.
    pub(super) fn success(&self, link: &Link, interference_w: [f64; 2]) -> f64 {
        if !self.are_lossy {
            return 1.0;
        }
        let radio = self.network.radio();
        let shares =
            |noise_w: f64| [0, 1].map(|at| (noise_w + interference_w[at]) / link.bearable_w[at]);
        let success = match radio.fading() {
            Some(fading) => {
                let chances = shares(radio.noise_w()).map(|share| fading.reliability(share, &[]));
                chances[0] * chances[1]
            }
            None => link.success * libm::exp(-shares(0.0).iter().sum::<f64>()),
        };
        success.max(LEAST_SUCCESS)
    }
}

fn outage(samples: &[Sample], channels: &[u32]) -> f64 {
    let is_down = |sample: &&Sample| {
        let others = channels
            .iter()
            .filter_map(|&it| nearest(samples, it, sample.time));
        others.chain([*sample]).all(|burst| burst.delivery == 0.0)
    };
    let bursts = |sample: &Sample| f64::from(sample.bursts);
    let down: f64 = samples.iter().filter(is_down).map(bursts).sum();
    down / samples.iter().map(bursts).sum::<f64>().max(1.0)
}
