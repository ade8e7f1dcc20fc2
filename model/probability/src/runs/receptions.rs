//! What each node hears, and with what chance, for each set of senders.

use std::borrow::Cow;
use std::sync::Arc;

use sinrcolor_protocol::{NodeId, RadioUse};
use sinrcolor_radio::Fading;
use sinrcolor_search::{ListenerTable, NodeSet, OnAir, RadioTable, members, set_of};
use smallvec::{SmallVec, smallvec};

use super::model::Unsolvable;

/// Each set of senders that one listener may decode, with its chance. The chances add up to 1.
type Decoded = SmallVec<[(NodeSet, f64); 2]>;

/// Each listener has fades of its own, so what two of them hear is independent.
pub(super) struct Receptions {
    pub(super) radio: Arc<RadioTable>,
    decoded: ListenerTable<Decoded>,
}

impl Receptions {
    pub(super) fn new(radio: &Arc<RadioTable>, uses: RadioUse) -> Result<Self, Unsolvable> {
        let network = &radio.network;
        let fading = network.radio().fading();
        if fading.is_some_and(|fading| fading.shape() != 1.0) {
            return Err(Unsolvable::Nakagami);
        }
        if fading.is_some() && radio.can_decode_at_once(2) {
            return Err(Unsolvable::FadingWithLowBeta);
        }
        if fading.is_some() && (uses.carrier_sense || uses.rssi) {
            return Err(Unsolvable::FadingWithPowers);
        }
        Ok(Self {
            radio: radio.clone(),
            decoded: ListenerTable::new(network, |node, on_air| work_out(radio, node, on_air)),
        })
    }

    #[inline]
    pub(super) fn of(&self, listener: NodeId, on_air: &OnAir) -> Cow<'_, [(NodeSet, f64)]> {
        match on_air.is_at_full_power() {
            true => self.decoded.get(listener, on_air.senders)[..].into(),
            false => work_out(&self.radio, listener, on_air).into_vec().into(),
        }
    }
}

fn work_out(radio: &RadioTable, listener: NodeId, on_air: &OnAir) -> Decoded {
    match radio.network.radio().fading() {
        Some(_) if !on_air.has(listener) => under_rayleigh_fading(radio, listener, on_air),
        _ => smallvec![(radio.decoded(listener, on_air), 1.0)],
    }
}

/// With β of at least 1 the listener decodes at most one sender, so their chances add up.
fn under_rayleigh_fading(table: &RadioTable, listener: NodeId, on_air: &OnAir) -> Decoded {
    let network = &table.network;
    let senders = on_air.senders;
    let radio = network.radio();
    let power = |from| table.power_w(listener, from, on_air);
    let mut decoded = Decoded::new();
    let mut outages = Vec::new();
    for from in members(senders).filter(|&from| network.graph().are_neighbors(from, listener)) {
        let share = |watts: f64| radio.beta() * watts / power(from);
        let noise = share(radio.noise_w());
        let others = members(senders).filter(|&other| other != from);
        let mut interferers = Vec::from_iter(others.map(|other| share(power(other))));
        // Mirrored listeners then get the same bits.
        interferers.sort_by(f64::total_cmp);
        let reliability = Fading::Rayleigh.reliability(noise, &interferers);
        decoded.push((set_of([from]), reliability));
        outages.push((Fading::rayleigh_outage(noise, &interferers), reliability));
    }
    // Starting from the least outage, and not from 1, keeps the digits of a tiny chance.
    outages.sort_by(|a, b| a.0.total_cmp(&b.0));
    let nothing = match outages.split_first() {
        Some((&(outage, _), others)) => outage - others.iter().map(|other| other.1).sum::<f64>(),
        None => 1.0,
    };
    decoded.push((0, nothing));
    decoded.retain(|&mut (_, chance)| chance > 0.0);
    decoded
}
