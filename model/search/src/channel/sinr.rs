//! The SINR channel: what a node can hear, once it is known who sends.

use sinrcolor_protocol::{NodeId, Rate};
use smallvec::{SmallVec, smallvec};

use crate::radio::{NodeSet, members, set_of};
use crate::{Channel, Senders, Setting};

/// Each list of senders that a node may hear in one slot, the shorter ones first.
pub type Hearings = SmallVec<[Senders; 4]>;

/// Why a neighbor's message did not arrive.
pub(crate) enum Loss {
    ListenerSends,
    Collision(Vec<NodeId>),
    Fade,
}

impl Setting {
    #[inline]
    pub(crate) fn is_sinr(&self) -> bool {
        self.assumptions.channel == Channel::Sinr
    }

    /// Whether the model leaves open who is heard when several nodes send. It then has runs that no
    /// single geometry has, so such a slot must not be what leads to a goal.
    pub(crate) fn has_open_collisions(&self) -> bool {
        self.is_sinr() && self.radio.is_none()
    }

    /// For a node that is awake. Several messages come in the order of their senders, as in the
    /// simulator.
    pub(super) fn hearings(&self, node: NodeId, sends: &[Option<Rate>]) -> Hearings {
        let senders = senders_in(sends);
        let neighbors = set_of(self.graph.neighbors(node).iter().copied());
        let audible = senders & neighbors;
        let mut sets: SmallVec<[NodeSet; 4]> = smallvec![0];
        match &self.radio {
            _ if sends[node.index()].is_some() => {}
            None if senders.count_ones() == 1 => sets[0] = audible,
            None => sets.extend(members(audible).map(|from| set_of([from]))),
            Some(radio) if !radio.has_fading() => sets[0] = radio.decoded(node, senders),
            Some(radio) => {
                for from in members(audible) {
                    let larger = sets.clone().into_iter().map(|set| set | 1 << from.0);
                    sets.extend(larger.filter(|set| radio.can_decode_at_once(set.count_ones())));
                }
                sets.sort_by_key(|set| set.count_ones());
            }
        }
        let in_order = |set| members(set).fold(Senders::default(), Senders::then);
        sets.into_iter().map(in_order).collect()
    }

    /// For a message of `from` that its awake neighbor `node` has missed.
    pub(crate) fn loss(&self, node: NodeId, from: NodeId, senders: NodeSet) -> Loss {
        if senders >> node.0 & 1 == 1 {
            return Loss::ListenerSends;
        }
        let interferers = match &self.radio {
            Some(radio) => radio.interferers(node, from, senders),
            None => {
                // Any sender can be to blame in some geometry, but a neighbor is the likeliest.
                let others = members(senders).filter(|&other| other != from);
                let is_near = |&other: &NodeId| self.graph.are_neighbors(node, other);
                match others.clone().any(|other| is_near(&other)) {
                    true => others.filter(is_near).collect(),
                    false => others.collect(),
                }
            }
        };
        match interferers.is_empty() {
            true => Loss::Fade,
            false => Loss::Collision(interferers),
        }
    }
}

fn senders_in(sends: &[Option<Rate>]) -> NodeSet {
    let ids = (0..).map(NodeId).zip(sends);
    set_of(ids.filter_map(|(node, rate)| rate.map(|_| node)))
}
