//! The radio of a small deployment: whom each node can hear, for each set of senders.

use std::fmt;

use sinrcolor_protocol::{Dbm, NodeId};
use sinrcolor_radio::bits::Bits;
use sinrcolor_radio::reference::{self, Sent};
use sinrcolor_radio::{Network, Time};

/// The most nodes in a model.
pub(crate) const MAX_NODES: usize = 12;

/// A set of nodes, with a bit for each.
pub type NodeSet = u16;

#[inline]
pub fn members(set: NodeSet) -> impl Iterator<Item = NodeId> + Clone {
    Bits(set.into()).map(|id| NodeId(id as u32))
}

pub fn set_of(nodes: impl IntoIterator<Item = NodeId>) -> NodeSet {
    nodes.into_iter().fold(0, |set, node| set | 1 << node.0)
}

/// Who sends in one slot, and how strongly.
#[derive(Clone, Copy, Default)]
pub struct OnAir {
    pub senders: NodeSet,
    /// In dB, by node. It is 0 for one that does not send.
    pub attenuations: [u8; MAX_NODES],
}

impl OnAir {
    fn at_full_power(senders: NodeSet) -> Self {
        Self {
            senders,
            ..Self::default()
        }
    }

    /// Has `node` send with this attenuation, or with `None` stay silent.
    #[inline]
    pub fn set(&mut self, node: NodeId, attenuation: Option<u8>) {
        self.senders &= !(1 << node.0);
        self.senders |= NodeSet::from(attenuation.is_some()) << node.0;
        self.attenuations[node.index()] = attenuation.unwrap_or(0);
    }

    #[inline]
    pub fn has(&self, node: NodeId) -> bool {
        self.senders >> node.0 & 1 == 1
    }

    #[inline]
    pub fn is_at_full_power(&self) -> bool {
        self.attenuations == [0; MAX_NODES]
    }

    fn sent(&self, from: NodeId) -> Sent {
        Sent::new(from, Time::default(), self.attenuations[from.index()])
    }

    fn all(&self) -> impl Iterator<Item = Sent> {
        members(self.senders).map(|from| self.sent(from))
    }
}

/// A value for each listener and each set of senders at full power.
pub struct ListenerTable<T> {
    nodes: usize,
    /// By the set of senders and then by the listener.
    values: Vec<T>,
}

impl<T> ListenerTable<T> {
    pub fn new(network: &Network, value: impl Fn(NodeId, &OnAir) -> T) -> Self {
        let graph = network.graph();
        let nodes = graph.node_count();
        let mut values = Vec::new();
        for on_air in (0..1 << nodes).map(OnAir::at_full_power) {
            values.extend(graph.nodes().map(|listener| value(listener, &on_air)));
        }
        Self { nodes, values }
    }

    #[inline]
    pub fn get(&self, listener: NodeId, senders: NodeSet) -> &T {
        &self.values[usize::from(senders) * self.nodes + listener.index()]
    }
}

/// A network, with the answers of the simulator's reference formula worked out once.
pub struct RadioTable {
    pub network: Network,
    /// The same without fading.
    steady: Network,
    /// The senders that a listener decodes.
    decoded: ListenerTable<NodeSet>,
}

impl RadioTable {
    pub(crate) fn new(network: Network) -> Self {
        let steady = network.without_fading();
        let decoded = ListenerTable::new(&steady, |node, on_air| decoded_in(&steady, node, on_air));
        Self {
            network,
            steady,
            decoded,
        }
    }

    pub(crate) fn has_fading(&self) -> bool {
        self.network.radio().fading().is_some()
    }

    /// Without fading.
    #[inline]
    pub fn decoded(&self, listener: NodeId, on_air: &OnAir) -> NodeSet {
        match on_air.is_at_full_power() {
            true => *self.decoded.get(listener, on_air.senders),
            false => decoded_in(&self.steady, listener, on_air),
        }
    }

    /// The mean power in watts at which `listener` receives `from`.
    pub fn power_w(&self, listener: NodeId, from: NodeId, on_air: &OnAir) -> f64 {
        on_air.sent(from).power_at(&self.steady, listener)
    }

    /// Without fading.
    pub(crate) fn rssi(&self, listener: NodeId, from: NodeId, on_air: &OnAir) -> Dbm {
        on_air.sent(from).rssi_at(&self.steady, listener)
    }

    /// Whether `listener` senses energy, without fading.
    pub fn senses(&self, listener: NodeId, on_air: &OnAir) -> bool {
        reference::senses_at_once(&self.steady, listener, on_air.all())
    }

    /// Whether some fades let one listener decode this many senders at once. Each needs more than
    /// β / (1 + β) of all the power that arrives, so from β = 1 on only one can be decoded.
    pub fn can_decode_at_once(&self, senders: u32) -> bool {
        let beta = self.network.radio().beta();
        f64::from(senders) * beta < 1.0 + beta
    }

    /// Whether some fades let `listener` sense energy and decode nothing.
    pub(crate) fn may_fade_to_busy(&self, listener: NodeId, on_air: &OnAir) -> bool {
        let reaches = |&from: &NodeId| self.power_w(listener, from, on_air) > 0.0;
        let reaching = || members(on_air.senders).filter(reaches);
        let count = reaching().count() as f64;
        // A node that is no neighbor is never decoded, however strong it is.
        if reaching().any(|from| !self.network.graph().are_neighbors(from, listener)) {
            return true;
        }
        // Neighbors hide each other best at equal powers. Is one decoded if they just add up to the threshold?
        let radio = self.network.radio();
        let each_w = self.network.sense_w() / count;
        count > 0.0 && each_w < radio.beta() * (radio.noise_w() + (count - 1.0) * each_w)
    }

    /// The other senders to blame if `listener` does not decode `from`: the strongest, until they
    /// suffice. `None` if the mean powers would let the message through.
    pub(crate) fn interferers(
        &self,
        listener: NodeId,
        from: NodeId,
        on_air: &OnAir,
    ) -> Option<Vec<NodeId>> {
        let power = |sent: &Sent| self.power_w(listener, sent.from, on_air);
        let mut others = Vec::from_iter(on_air.all().filter(|sent| sent.from != from));
        others.sort_by(|a, b| power(b).total_cmp(&power(a)));
        let suffice = |&count: &usize| {
            !reference::decodes_among(&self.steady, on_air.sent(from), listener, &others[..count])
        };
        others.truncate((0..=others.len()).find(suffice)?);
        others.sort_unstable();
        Some(others.iter().map(|sent| sent.from).collect())
    }

    /// Whether every reception is as before when each node v moves to the place of `image[v]`,
    /// which must be an automorphism of the graph.
    pub(crate) fn is_symmetric_under(&self, image: &[NodeId]) -> bool {
        let graph = self.network.graph();
        let moved = |node: NodeId| image[node.index()];
        // A node gets several messages in the order of their senders' ids, which a move changes.
        let has_an_order = match self.has_fading() {
            true => self.can_decode_at_once(2),
            false => self.decoded.values.iter().any(|set| set.count_ones() > 1),
        };
        if has_an_order {
            return image.is_sorted();
        }
        if self.has_fading() {
            let power = |from, to| self.network.received_power(from, to);
            let is_kept = |a, b| power(a, b) == power(moved(a), moved(b));
            return graph.nodes().all(|a| graph.nodes().all(|b| is_kept(a, b)));
        }
        let moved_set = |set| set_of(members(set).map(moved));
        (0..1 << graph.node_count()).all(|senders| {
            graph.nodes().all(|listener| {
                let after = *self.decoded.get(moved(listener), moved_set(senders));
                after == moved_set(*self.decoded.get(listener, senders))
            })
        })
    }
}

fn decoded_in(network: &Network, listener: NodeId, on_air: &OnAir) -> NodeSet {
    let all = Vec::from_iter(on_air.all());
    let is_decoded = |&&sent: &&Sent| reference::decodes_among(network, sent, listener, &all);
    set_of(all.iter().filter(is_decoded).map(|sent| sent.from))
}

impl PartialEq for RadioTable {
    fn eq(&self, other: &Self) -> bool {
        self.network.radio() == other.network.radio()
            && self.network.deployment() == other.network.deployment()
    }
}

// No deployment and no radio holds a NaN.
impl Eq for RadioTable {}

impl fmt::Debug for RadioTable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.network.radio().fmt(f)
    }
}

#[cfg(test)]
mod tests {
    use sinrcolor_radio::{Deployment, Fading, Power, Radio, Ratio};

    use super::*;

    /// Whether some of a grid of powers, in units of the noise, are sensed while none is decoded.
    fn by_trying(senders: u32, beta: f64, sense: f64) -> bool {
        (0..80_i32.pow(senders)).any(|way| {
            let power = |sender| 1.15_f64.powi(way / 80_i32.pow(sender) % 80 - 30);
            let sum: f64 = (0..senders).map(power).sum();
            sum >= sense
                && (0..senders)
                    .map(power)
                    .all(|own| own < beta * (1.0 + sum - own))
        })
    }

    #[test]
    fn a_slot_may_be_busy_under_fading_only_if_some_fades_make_it_so() {
        // Node 0 listens to three neighbors, and to one node that is none.
        let positions = [0.0, 3.0, -5.0, 7.0, 40.0].map(|x| [x, 0.0, 0.0]);
        for beta in [0.3, 0.7, 10.0] {
            for sense in [0.2, 0.6, 1.5, 4.0, 20.0] {
                let radio = Radio::builder().beta(Ratio::new(beta)).range_m(10.0);
                let radio = radio
                    .fading(Fading::Rayleigh)
                    .sense(Power::from_watts(sense * 1e-9));
                let deployment = Deployment::numbered(positions.into()).unwrap();
                let table =
                    RadioTable::new(Network::new(deployment, radio.build().unwrap()).unwrap());
                let may_be_busy =
                    |senders| table.may_fade_to_busy(NodeId(0), &OnAir::at_full_power(senders));
                for senders in [0_u16, 0b10, 0b110, 0b1110] {
                    let expected = by_trying(senders.count_ones(), beta, sense);
                    assert_eq!(
                        may_be_busy(senders),
                        expected,
                        "{senders:b}, {beta}, {sense}"
                    );
                }
                assert!(may_be_busy(0b1_0000));
            }
        }
    }
}
