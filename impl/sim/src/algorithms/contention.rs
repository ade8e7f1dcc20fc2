//! How hard a network's links are to get a message through, estimated from a sample of them.
//!
//! A link can bear some interference before its SINR falls below β. Each other node takes a share
//! of that allowance when it sends, counted as at most 1, and the sum of the shares is the link's
//! *load*. If all nodes send with probability p and p · load is at most 1, a message survives with
//! probability about exp(−p · load).

use libm::pow;
use sinrcolor_protocol::NodeId;

use crate::{Clock, Network};

const SAMPLE_SIZE: usize = 192;
/// Keeps the terms of a Poisson sum within the range of a float.
const MOST_EXPECTED: f64 = 600.0;
const NEGLIGIBLE: f64 = 1e-4;

/// The few nodes that send fast near a link.
#[derive(Clone, Copy)]
pub(super) struct Few {
    /// How many are always there.
    pub(super) certain: f64,
    /// The mean of a Poisson number of others.
    pub(super) expected: f64,
    /// The chance that two of the others can be there together.
    pub(super) apart: f64,
}

/// One directed link, standing for others like it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Link {
    /// The number of directed links that it stands for.
    weight: f64,
    /// Includes the receiver, which is deaf while it sends.
    pub(super) load: f64,
    /// The part of the load from nodes that are not the sender's neighbors.
    hidden_load: f64,
    /// The same with each share squared, which leaves little of those that do harm only together.
    hidden_strong_load: f64,
    /// The receiver's degree.
    pub(super) degree: u32,
}

impl Link {
    /// The interferers that have the sender's color, as any node but its neighbors has with chance
    /// `alike`, when each of them is on the air with probability `p`.
    pub(super) fn same_colored(&self, alike: f64, p: f64) -> Few {
        let weak = alike * (self.hidden_load - self.hidden_strong_load);
        Few {
            certain: 0.0,
            // The emptier the air, the less the weak ones count.
            expected: alike * self.hidden_strong_load + weak * (p * weak).min(1.0),
            // Two of them cannot be neighbors.
            apart: self.hidden_load / (self.hidden_load + f64::from(self.degree)),
        }
    }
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
    /// get through but for a `few` other nodes that send with `p` throughout.
    pub(super) fn miss_among_few(&self, p: f64, survival: f64, few: Few, slots: f64) -> f64 {
        let spared_by_one = pow(1.0 - p, self.overlap);
        let mut delivery = p * survival * pow(spared_by_one, few.certain);
        let (mut chance, mut total, mut miss) = (1.0, 0.0, 0.0);
        let mut room_for_another = few.expected.min(MOST_EXPECTED);
        for others in 1.. {
            total += chance;
            miss += chance * pow(1.0 - delivery, slots);
            chance *= room_for_another / f64::from(others);
            room_for_another *= few.apart;
            delivery *= spared_by_one;
            if chance <= miss * NEGLIGIBLE {
                break;
            }
        }
        miss / total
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
    let add = |(sum, squares): (f64, f64), share: f64| (sum + share, squares + share * share);
    let all = graph.nodes().map(share).fold((0.0, 0.0), add);
    let near_sender = graph
        .neighbors(from)
        .iter()
        .copied()
        .map(share)
        .fold((0.0, 0.0), add);
    Link {
        weight,
        load: all.0,
        hidden_load: (all.0 - near_sender.0).max(0.0),
        hidden_strong_load: (all.1 - near_sender.1).max(0.0),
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
