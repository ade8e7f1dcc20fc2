//! The same questions answered by brute force: every coloring is a state of its own, and every set
//! of lost messages is tried on the whole network.

use std::collections::HashMap;

use sinrcolor_properties::Graph;
use sinrcolor_protocol::{NodeId, Protocol, Rand4Delta, Rand4DeltaNode, Start};

type Network = Vec<Rand4DeltaNode>;

pub(crate) struct Unlumped {
    graph: Graph,
    /// The directed links, as sender and receiver.
    links: Vec<(NodeId, NodeId)>,
    /// The first draw, which gives every state the same chance.
    colorings: Vec<Vec<u32>>,
    /// For each state and each set of lost links, the equally likely next states.
    successors: Vec<Vec<Vec<usize>>>,
}

impl Unlumped {
    pub(crate) fn new(graph: &Graph) -> Self {
        let protocol = Rand4Delta::new(graph.max_degree(), 3);
        let links: Vec<_> = graph.links().flat_map(|(a, b)| [(a, b), (b, a)]).collect();
        let awake = graph.nodes().map(|id| protocol.wake(Start::new(id)));
        let networks = all_picks(&protocol, awake.collect());
        let numbers: HashMap<&Network, usize> = networks.iter().zip(0..).collect();

        let after_phase = |network: &Network, lost: usize| {
            let mut next = network.clone();
            for (at, &(from, to)) in links.iter().enumerate() {
                if lost >> at & 1 == 0 {
                    let message = protocol.streams(&network[from.index()]).slow.unwrap();
                    let _ = protocol.receive(&mut next[to.index()], from, &message);
                }
            }
            next.iter_mut().for_each(|node| protocol.advance(node, 3));
            let nexts = all_picks(&protocol, next);
            nexts.iter().map(|next| numbers[next]).collect()
        };
        let successors = (networks.iter())
            .map(|network| {
                (0..1 << links.len())
                    .map(|lost| after_phase(network, lost))
                    .collect()
            })
            .collect();
        let color = |node| protocol.status(node).color.unwrap().0;
        Self {
            graph: graph.clone(),
            colorings: networks
                .iter()
                .map(|network| network.iter().map(color).collect())
                .collect(),
            links,
            successors,
        }
    }

    /// The chain's chance, in phases 0 to `phases`, of a conflict at any of `nodes`.
    pub(crate) fn chain(&self, nodes: &[NodeId], loss: f64, phases: usize) -> Vec<f64> {
        self.backward(nodes, phases, |by_lost| {
            let weighted = |(lost, value)| chance(lost, self.links.len(), loss) * value;
            by_lost.iter().enumerate().map(weighted).sum()
        })
    }

    /// The same against the adversary.
    pub(crate) fn worst(&self, nodes: &[NodeId], loss: f64, phases: usize) -> Vec<f64> {
        let senders = self.graph.node_count();
        let senders_of = |lost: usize| {
            (self.links.iter().enumerate())
                .fold(0, |set, (at, (from, _))| set | (lost >> at & 1) << from.0)
        };
        let must_fail: Vec<usize> = (0..1 << self.links.len()).map(senders_of).collect();
        self.backward(nodes, phases, |by_lost| {
            let weighted = |failed: usize| {
                let allowed = by_lost
                    .iter()
                    .zip(&must_fail)
                    .filter(|&(_, must)| must & !failed == 0);
                chance(failed, senders, loss)
                    * allowed.fold(0.0, |most, (value, _)| value.max(most))
            };
            (0..1 << senders).map(weighted).sum()
        })
    }

    fn backward(
        &self,
        nodes: &[NodeId],
        phases: usize,
        over_losses: impl Fn(&[f64]) -> f64,
    ) -> Vec<f64> {
        let troubled = |colors: &Vec<u32>| {
            let clashes = |&(a, b): &(NodeId, NodeId)| {
                nodes.contains(&a) && colors[a.index()] == colors[b.index()]
            };
            f64::from(u8::from(self.links.iter().any(clashes)))
        };
        let mut values: Vec<f64> = self.colorings.iter().map(troubled).collect();
        let mut chances = vec![mean(values.iter().copied())];
        for _ in 0..phases {
            let mean_of = |nexts: &Vec<usize>| mean(nexts.iter().map(|&next| values[next]));
            values = (self.successors.iter())
                .map(|by_lost| over_losses(&by_lost.iter().map(mean_of).collect::<Vec<_>>()))
                .collect();
            chances.push(mean(values.iter().copied()));
        }
        chances
    }
}

fn all_picks(protocol: &Rand4Delta, network: Network) -> Vec<Network> {
    let picking = |(at, node)| Some((at, protocol.pending_pick(node)?));
    let Some((at, options)) = network.iter().enumerate().find_map(picking) else {
        return vec![network];
    };
    (0..options)
        .flat_map(|index| {
            let mut next = network.clone();
            protocol.pick(&mut next[at], index);
            all_picks(protocol, next)
        })
        .collect()
}

fn chance(set: usize, trials: usize, each: f64) -> f64 {
    let hits = set.count_ones() as i32;
    each.powi(hits) * (1.0 - each).powi(trials as i32 - hits)
}

fn mean(values: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = values.len() as f64;
    values.sum::<f64>() / count
}
