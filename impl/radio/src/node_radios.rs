//! The nodes' own powers and gains, as factors on what the shared radio would receive.

use sinrcolor_protocol::NodeId;

use crate::{Deployment, Radio, Ratio};

/// The factor of a link is that of its sender times that of its receiver.
#[derive(Clone, Debug)]
pub struct NodeRadios {
    /// By node: its power over the radio's, times its gain.
    sending: Vec<f64>,
    /// By node: its gain.
    receiving: Vec<f64>,
    /// No link has a factor below the first or above the second.
    pub extremes: [f64; 2],
    /// The same for a receiver alone.
    pub receiving_extremes: [f64; 2],
}

impl NodeRadios {
    /// `None` if every node has the radio's power and no gain.
    pub(crate) fn of(deployment: &Deployment, radio: &Radio) -> Option<Self> {
        let powers = deployment.powers();
        let gains = deployment.gains();
        if powers.is_none() && gains.is_none() {
            return None;
        }
        let gain = |node: usize| gains.map_or(1.0, |all| Ratio::get(all[node]));
        let power = |node: usize| {
            let own = powers.and_then(|all| all[node]);
            own.map_or(1.0, |own| own.watts() / radio.nominal_w)
        };
        let nodes = 0..deployment.node_count();
        let sending = Vec::from_iter(nodes.clone().map(|node| power(node) * gain(node)));
        let receiving = Vec::from_iter(nodes.map(gain));
        let extremes_of = |factors: &[f64]| {
            [f64::min, f64::max].map(|pick| factors.iter().copied().fold(factors[0], pick))
        };
        let [least, most] = extremes_of(&sending);
        let receiving_extremes = extremes_of(&receiving);
        let extremes = [least * receiving_extremes[0], most * receiving_extremes[1]];
        (extremes != [1.0; 2]).then_some(Self {
            sending,
            receiving,
            extremes,
            receiving_extremes,
        })
    }

    /// The factor on all that `node` sends.
    #[inline]
    pub fn sending(&self, node: NodeId) -> f64 {
        self.sending[node.index()]
    }

    /// The factor on all that it receives.
    #[inline]
    pub fn receiving(&self, node: NodeId) -> f64 {
        self.receiving[node.index()]
    }

    /// The factor of one link.
    #[inline]
    pub fn factor(&self, from: NodeId, to: NodeId) -> f64 {
        self.sending(from) * self.receiving(to)
    }
}
