//! The SINR channel: what a node can hear, once it is known who sends.

use sinrcolor_protocol::{Dbm, NodeId};
use smallvec::{SmallVec, smallvec};

use crate::radio::{NodeSet, OnAir, members, set_of};
use crate::{Channel, Senders, Setting};

/// Each list of senders that a node may hear in one slot, the shorter ones first.
pub type Hearings = SmallVec<[Senders; 4]>;

/// Why a neighbor's message did not arrive.
pub(crate) enum Loss {
    ListenerSends,
    Collision(Vec<NodeId>),
    Fade,
    /// It was sent too far below full power.
    TooWeak,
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
    pub(super) fn hearings(&self, node: NodeId, neighbors: NodeSet, on_air: &OnAir) -> Hearings {
        let senders = on_air.senders;
        let audible = senders & neighbors;
        let mut sets: SmallVec<[NodeSet; 4]> = smallvec![0];
        match &self.radio {
            _ if on_air.has(node) => {}
            None if senders.count_ones() == 1 => sets[0] = audible,
            None => sets.extend(members(audible).map(|from| set_of([from]))),
            Some(radio) if !radio.has_fading() => sets[0] = radio.decoded(node, on_air),
            Some(radio) => {
                for from in members(audible) {
                    let larger = sets.clone().into_iter().map(|set| set | 1 << from.0);
                    sets.extend(larger.filter(|set| radio.can_decode_at_once(set.count_ones())));
                }
                sets.sort_by_key(|set| set.count_ones());
            }
        }
        let in_order = |set| members(set).fold(Senders::default(), Senders::then);
        let mut hearings: Hearings = sets.iter().copied().map(in_order).collect();
        if let Some(radio) = &self.radio
            && self.radio_use.carrier_sense
            && sets[0] == 0
            && !on_air.has(node)
        {
            match radio.has_fading() {
                false if radio.senses(node, on_air) => hearings[0] = Senders::BUSY,
                true if radio.may_fade_to_busy(node, on_air) => hearings.insert(1, Senders::BUSY),
                _ => {}
            }
        }
        hearings
    }

    /// What `node` is told with the message of `from`, if the protocol reads the RSSI.
    pub(crate) fn rssi(&self, node: NodeId, from: NodeId, on_air: &OnAir) -> Option<Dbm> {
        let radio = self.radio.as_ref().filter(|_| self.radio_use.rssi)?;
        Some(radio.rssi(node, from, on_air))
    }

    /// For a message of `from` that its awake neighbor `node` has missed.
    pub(crate) fn loss(
        &self,
        node: NodeId,
        neighbors: NodeSet,
        from: NodeId,
        on_air: &OnAir,
    ) -> Loss {
        if on_air.has(node) {
            return Loss::ListenerSends;
        }
        let interferers = match &self.radio {
            Some(radio) => radio.interferers(node, from, on_air),
            None => {
                // Any sender can be to blame in some geometry, but a neighbor is the likeliest.
                let others = members(on_air.senders).filter(|&other| other != from);
                let is_near = |&other: &NodeId| neighbors >> other.0 & 1 == 1;
                match others.clone().any(|other| is_near(&other)) {
                    true => Some(others.filter(is_near).collect()),
                    false => Some(Vec::from_iter(others)).filter(|others| !others.is_empty()),
                }
            }
        };
        match interferers {
            None => Loss::Fade,
            Some(others) if others.is_empty() => Loss::TooWeak,
            Some(others) => Loss::Collision(others),
        }
    }
}
