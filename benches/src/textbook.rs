//! The simulator that one would write first, written with care.

use rand::distr::Bernoulli;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use sinrcolor_protocol::NodeId;
use sinrcolor_sim::Network;

/// A coin for each node and slot, then an f64 sum over all senders for each neighbor of each
/// sender.
///
/// It has every easy advantage: a fast generator, ready neighbor lists, no allocation, and a
/// formula fixed to the plane and to α = 4, with no root or `pow`. A delivery only counts.
/// Under Rayleigh fading, each power takes one draw and its logarithm.
pub struct Textbook<'a> {
    network: &'a Network,
    positions: Vec<[f64; 2]>,
    coin: Bernoulli,
    rng: Xoshiro256PlusPlus,
    senders: Vec<(NodeId, [f64; 2])>,
    is_sending: Vec<bool>,
    received: Vec<u64>,
}

impl<'a> Textbook<'a> {
    /// Each node of `network` sends with probability `p` in each slot.
    pub fn new(network: &'a Network, p: f64) -> Self {
        assert!(network.radio().alpha() == 4.0 && network.deployment().is_planar());
        let positions = network.deployment().positions().unwrap_or_default();
        Self {
            network,
            positions: positions.iter().map(|&[x, y, _]| [x, y]).collect(),
            coin: Bernoulli::new(p).expect("a probability"),
            rng: Xoshiro256PlusPlus::seed_from_u64(1),
            senders: Vec::new(),
            is_sending: vec![false; positions.len()],
            received: vec![0; positions.len()],
        }
    }

    /// Runs one slot.
    pub fn step(&mut self) {
        self.toss_coins();
        if self.network.radio().fading().is_none() {
            return self.deliver(|| 1.0);
        }
        let mut rng = self.rng.clone();
        self.deliver(|| -rng.random::<f64>().ln());
        self.rng = rng;
    }

    fn deliver(&mut self, mut fade: impl FnMut() -> f64) {
        let radio = self.network.radio();
        let (power_w, nearest_squared) = (radio.power_w(), (radio.range_m() / 1000.0).powi(2));
        let mut power = |from: [f64; 2], to: [f64; 2]| {
            let squared = (from[0] - to[0]).powi(2) + (from[1] - to[1]).powi(2);
            fade() * power_w / squared.max(nearest_squared).powi(2)
        };
        for &(sender, from) in &self.senders {
            for receiver in self.network.graph().neighbors(sender) {
                if self.is_sending[receiver.index()] {
                    continue;
                }
                let to = self.positions[receiver.index()];
                let others = self.senders.iter().filter(|&&(other, _)| other != sender);
                let interference: f64 = others.map(|&(_, other)| power(other, to)).sum();
                let sinr = power(from, to) / (radio.noise_w() + interference);
                self.received[receiver.index()] += u64::from(sinr >= radio.beta());
            }
        }
    }

    fn toss_coins(&mut self) {
        for (sender, _) in self.senders.drain(..) {
            self.is_sending[sender.index()] = false;
        }
        let (mut rng, coin) = (self.rng.clone(), self.coin);
        for (node, &position) in (0..).map(NodeId).zip(&self.positions) {
            if rng.sample(coin) {
                self.senders.push((node, position));
                self.is_sending[node.index()] = true;
            }
        }
        self.rng = rng;
    }

    /// The messages decoded so far.
    pub fn receptions(&self) -> u64 {
        self.received.iter().sum()
    }
}

#[cfg(test)]
mod tests {
    use sinrcolor_sim::{Clock, reference};

    use super::*;
    use crate::Workload;

    #[test]
    fn it_decodes_what_the_engine_decodes() {
        let workload = Workload::new(10_000, 4.0);
        let mut textbook = Textbook::new(workload.network(), Workload::P1);
        let network = workload.network();
        let mut received = vec![0; 10_000];
        for _ in 0..500 {
            textbook.step();
            let senders: Vec<NodeId> = textbook.senders.iter().map(|&(id, _)| id).collect();
            for &from in &senders {
                for &to in network.graph().neighbors(from) {
                    received[to.index()] +=
                        u64::from(reference::decodes(network, from, to, &senders));
                }
            }
        }
        assert_eq!(textbook.received, received);

        // With other coins, the engine's whole run does the same amount of work.
        let outcome = workload
            .engine(Workload::setup(Clock::Aligned))
            .run(500, &mut ());
        let ratio = outcome.receptions as f64 / textbook.receptions() as f64;
        assert!((0.97..1.03).contains(&ratio), "{ratio}");
    }
}
