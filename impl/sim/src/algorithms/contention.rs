//! How hard a network's links are to get a message through, estimated from a sample of them.
//!
//! A link can bear some interference before its SINR falls below β. Each other node takes a share
//! of that allowance when it sends, counted as at most 1, and the sum of the shares is the link's
//! *load*. If all nodes send with probability p and p · load is at most 1, a message survives with
//! probability about exp(−p · load).

use libm::{exp, log, pow};
use sinrcolor_protocol::NodeId;

use crate::{Clock, Network};

const SAMPLE_SIZE: usize = 192;

/// One directed link, standing for others like it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Link {
    /// The number of directed links that it stands for.
    weight: f64,
    /// Includes the receiver, which is deaf while it sends.
    pub(super) load: f64,
    /// The part of the load from nodes that are not the sender's neighbors.
    pub(super) hidden_load: f64,
    /// The receiver's degree.
    pub(super) degree: u32,
}

#[derive(Clone, Debug)]
pub(super) struct Contention {
    links: Vec<Link>,
    /// How many of another node's slots a transmission overlaps.
    pub(super) overlap: f64,
}

impl Contention {
    pub(super) fn of(network: &Network, clock: Clock) -> Self {
        let graph = network.graph();
        let directed = 2 * graph.link_count();
        let samples = directed.min(SAMPLE_SIZE);
        let weight = directed as f64 / samples.max(1) as f64;
        let mut links = Vec::with_capacity(samples + 1);
        let mut passed = 0;
        for to in graph.nodes() {
            let senders = graph.neighbors(to);
            while links.len() < samples {
                let Some(&from) =
                    senders.get(sampled_place(links.len(), samples, directed) - passed)
                else {
                    break;
                };
                links.push(measure(network, from, to, weight));
            }
            passed += senders.len();
        }
        // A sample can miss a small dense spot, so the weakest link into the densest node is added.
        if let Some(to) = graph
            .nodes()
            .max_by_key(|&node| graph.neighbors(node).len())
        {
            let power = |from: &&NodeId| network.received_power(**from, to);
            let weakest = graph
                .neighbors(to)
                .iter()
                .min_by(|a, b| power(a).total_cmp(&power(b)));
            links.extend(
                weakest.map(|&from| measure(network, from, to, graph.neighbors(to).len() as f64)),
            );
        }
        Self {
            links,
            overlap: if clock == Clock::Aligned { 1.0 } else { 2.0 },
        }
    }

    /// The p at which the hardest link delivers most often, when all nodes send.
    pub(super) fn best_probability(&self) -> f64 {
        1.0 / (1.0 + self.overlap * self.links.iter().map(|link| link.load).fold(1.0, f64::max))
    }

    /// The chance that a message survives, when all other nodes send with probability `p`.
    pub(super) fn survival(&self, link: &Link, p: f64) -> f64 {
        pow(1.0 - p, self.overlap * link.load)
    }

    /// The chance that `slots` slots of sending with `p` all fail, when a `survival` share would
    /// get through but for a few other nodes that send with `p` throughout. Their number is
    /// `certain` and a Poisson number with mean `expected`.
    pub(super) fn miss_among_few(
        &self,
        p: f64,
        survival: f64,
        certain: f64,
        expected: f64,
        slots: f64,
    ) -> f64 {
        let spared_by_one = pow(1.0 - p, self.overlap);
        let mut delivery = p * survival * pow(spared_by_one, certain);
        let (mut log_chance, mut miss) = (-expected, 0.0);
        for others in 1..=(40.0 + 3.0 * expected) as u32 {
            miss += exp(log_chance) * pow(1.0 - delivery, slots);
            log_chance += log(expected / f64::from(others));
            delivery *= spared_by_one;
        }
        miss
    }

    /// The sum of `value` over all directed links of the network.
    pub(super) fn total(&self, value: impl Fn(&Link) -> f64) -> f64 {
        self.links
            .iter()
            .map(|link| link.weight * value(link))
            .sum()
    }
}

/// One place in each of `samples` equal strata, varied so that a grid's rhythm cannot bias it.
fn sampled_place(sample: usize, samples: usize, total: usize) -> usize {
    let (start, end) = (sample * total / samples, (sample + 1) * total / samples);
    start + sample.wrapping_mul(7919) % (end - start)
}

fn measure(network: &Network, from: NodeId, to: NodeId, weight: f64) -> Link {
    let (graph, radio) = (network.graph(), network.radio());
    let allowance =
        (network.received_power(from, to) / radio.beta() - radio.noise_w()).max(f64::MIN_POSITIVE);
    let share = |other: NodeId| match other {
        _ if other == from => 0.0,
        _ if other == to => 1.0,
        _ => (network.received_power(other, to) / allowance).min(1.0),
    };
    let load: f64 = graph.nodes().map(share).sum();
    let near_sender: f64 = graph.neighbors(from).iter().copied().map(share).sum();
    Link {
        weight,
        load,
        hidden_load: (load - near_sender).max(0.0),
        degree: graph.neighbors(to).len() as u32,
    }
}

/// The least count from 1 at which the falling `risk` is at most `allowed`, if there is one that
/// a run could get through.
pub(super) fn least_count(allowed: f64, risk: impl Fn(f64) -> f64) -> Option<u64> {
    const HOPELESS: u64 = 1 << 28;
    let is_enough = |count: u64| risk(count as f64) <= allowed;
    let mut enough = (0..)
        .map(|doublings| 1 << doublings)
        .take_while(|&count| count <= HOPELESS)
        .find(|&count| is_enough(count))?;
    let mut too_few = enough / 2;
    while enough - too_few > 1 {
        let middle = too_few.midpoint(enough);
        *(if is_enough(middle) {
            &mut enough
        } else {
            &mut too_few
        }) = middle;
    }
    Some(enough)
}
