//! SINR from measured powers. Each receiver keeps a list of the senders that reach it.
//!
//! Here a node's place is its id, and the sums equal the reference's bit for bit: they add the
//! same powers in the same order, and only skip the zeros.

use std::collections::VecDeque;

use sinrcolor_protocol::NodeId;
use sinrcolor_radio::{MeasuredLink, Network};

use super::signal::Overlap;
use super::{Decoded, Layout, Signal};

pub(super) struct Measured<'a> {
    network: &'a Network,
    layout: &'a Layout,
    /// By sender.
    links_from: Vec<&'a [MeasuredLink]>,
    /// By receiver, in rising order of sender, and for one sender the oldest first.
    arrivals: Vec<Vec<Arrival>>,
    /// The oldest first.
    senders: VecDeque<NodeId>,
}

#[derive(Clone, Copy)]
struct Arrival {
    from: NodeId,
    tick: u32,
    power_w: f64,
}

impl<'a> Measured<'a> {
    pub(super) fn new(network: &'a Network) -> Self {
        Self {
            network,
            layout: Layout::of(network),
            links_from: network.deployment().links_by_sender(),
            arrivals: vec![Vec::new(); network.graph().node_count()],
            senders: VecDeque::new(),
        }
    }

    pub(super) fn insert(&mut self, signal: &Signal) {
        let from = signal.site.id;
        let tick = signal.tick();
        let radio = self.network.radio();
        let share = signal.sent().share_of_power();
        self.senders.push_back(from);
        for &MeasuredLink { to, power_w, .. } in self.links_from[from.index()] {
            let power_w = power_w * radio.fading_factor(from, to, signal.start().slot) * share;
            let arrivals = &mut self.arrivals[to.index()];
            let at = arrivals.partition_point(|arrival| arrival.from <= from);
            arrivals.insert(
                at,
                Arrival {
                    from,
                    tick,
                    power_w,
                },
            );
        }
    }

    pub(super) fn remove_oldest(&mut self) {
        let Some(from) = self.senders.pop_front() else {
            return;
        };
        for link in self.links_from[from.index()] {
            // Not by its tick: after a silence, the sender's next one may have the same.
            let arrivals = &mut self.arrivals[link.to.index()];
            arrivals.remove(arrivals.partition_point(|arrival| arrival.from < from));
        }
    }

    pub(super) fn clear(&mut self) {
        for from in self.senders.drain(..) {
            for link in self.links_from[from.index()] {
                self.arrivals[link.to.index()].clear();
            }
        }
    }

    pub(super) fn decode(&self, signals: &[Signal], decoded: &mut Decoded) {
        for (at, signal) in signals.iter().enumerate() {
            let is_clear = |place| self.is_clear(signal, NodeId(place));
            decoded.push_each(self.layout, at, signal, is_clear);
        }
    }

    fn is_clear(&self, signal: &Signal, receiver: NodeId) -> bool {
        let radio = self.network.radio();
        let arrivals = &self.arrivals[receiver.index()];
        let is_own = |arrival: &&Arrival| arrival.from == signal.site.id;
        let own_w = arrivals.iter().find(is_own).map_or(0.0, |own| own.power_w);
        let others = arrivals
            .iter()
            .filter(|arrival| !is_own(arrival))
            .map(|arrival| (signal.overlap_with(arrival.tick), arrival.power_w));
        let joinings = others.clone().map(|(overlap, _)| overlap);
        std::iter::once(Overlap::START)
            .chain(joinings.filter(|overlap| overlap.joins()))
            .all(|instant| {
                let on_air = others
                    .clone()
                    .filter(|(overlap, _)| overlap.covers(instant));
                let interference: f64 = on_air.map(|(_, power_w)| power_w).sum();
                own_w / (radio.noise_w() + interference) >= radio.beta()
            })
    }
}
