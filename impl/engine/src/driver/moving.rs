//! A run whose nodes move.
//!
//! Within an epoch it is a run on a still network. Between two, the graph and the layout are
//! updated, and a new channel is given the transmissions that are on the air. So each transmission
//! is decided by the positions at its end, which count for its interferers too. On aligned clocks
//! none reaches into another epoch.

use sinrcolor_properties::LinkChange;
use sinrcolor_protocol::{NodeId, Protocol, Slots};
use sinrcolor_radio::geometry::distance;
use sinrcolor_radio::{Clock, Epochs, Motion, Network};

use super::Observer;
use super::first_heard::FirstHeard;
use super::nodes::{Nodes, Stop};
use super::shard::Shared;
use crate::channel::{Channel, EnergyDetector, GainBounds, Layout, Processor};
use crate::tuning::Tuning;

pub(super) struct Moving<'a> {
    epochs: Epochs<'a>,
    /// As it is in this epoch.
    pub(super) network: Network,
    clock: Clock,
    processor: Processor,
    tuning: Tuning,
    /// The positions by which the layout last put the nodes in order.
    sorted_at: Vec<[f64; 3]>,
}

impl<'a> Moving<'a> {
    pub(super) fn new(
        start: &Network,
        motion: &'a Motion,
        clock: Clock,
        processor: Processor,
        tuning: Tuning,
    ) -> Self {
        Self {
            epochs: Epochs::new(start, motion),
            network: start.clone(),
            clock,
            processor,
            tuning,
            sorted_at: start.positions().to_vec(),
        }
    }

    /// Runs the `nodes` until slot `last`, or until told to `stop`. `start` is what the
    /// shards would share if no node moved.
    pub(super) fn run<P: Protocol>(
        &mut self,
        last: Slots,
        nodes: &mut Nodes<'_, P>,
        start: &mut Shared<'_, P>,
        observer: &mut dyn Observer,
        stop: &mut Stop<'_>,
    ) {
        let mut has_moved = false;
        loop {
            let epoch = self.epochs.next_slot().filter(|&epoch| epoch <= last);
            // On aligned clocks the round that starts a slot decides the transmissions of the slot
            // before. On offset clocks it takes up the whole of that slot.
            let until = epoch.map_or(last, |epoch| {
                epoch - Slots::from(self.clock == Clock::Offset)
            });
            let (shared, mut channel) = self.channel_for(start);
            nodes.fill(&mut channel, &shared, has_moved);
            let has_stopped = nodes.run(until, &shared, &mut channel, observer, stop);
            start.first_heard = shared.first_heard;
            let Some(epoch) = epoch.filter(|_| !has_stopped) else {
                return;
            };
            self.advance(epoch, nodes, &mut start.first_heard);
            observer.moved(epoch, &self.network, self.epochs.changes());
            has_moved = true;
        }
    }

    /// What the shards share in this epoch, and an empty channel. It takes the deliveries so far
    /// from `start`.
    fn channel_for<'e, 's: 'e, P: Protocol>(
        &'e self,
        start: &mut Shared<'s, P>,
    ) -> (Shared<'e, P>, Channel<'e>) {
        let network = &self.network;
        let uses = start.protocol.radio_use();
        let shared = Shared {
            network,
            layout: Layout::of(network),
            detector: (uses.carrier_sense).then(|| EnergyDetector::new(network, self.processor)),
            rates: start.rates.clone(),
            first_heard: std::mem::take(&mut start.first_heard),
            ..*start
        };
        let channel = Channel::new(
            network,
            self.clock,
            uses.power_control,
            self.processor,
            &self.tuning,
        );
        (shared, channel)
    }

    /// Goes to the epoch that starts at `slot`.
    fn advance<P: Protocol>(
        &mut self,
        slot: Slots,
        nodes: &mut Nodes<'_, P>,
        first_heard: &mut FirstHeard,
    ) {
        let network = &mut self.network;
        let mut layout = (network.take_cached()).unwrap_or_else(|| Layout::of(network).clone());
        let gain_bounds = network.take_cached::<GainBounds>();
        let mut unheard = first_heard.unheard(&layout);
        (self.epochs.advance()).expect("the run's network stays within the link limit");
        let changes = self.epochs.changes();
        network.move_to(self.epochs.positions(), changes);

        // Nodes that are far from those next to them in memory make every bound loose.
        let mut drifts = self.sorted_at.iter().zip(network.positions());
        if drifts.any(|(&old, &new)| distance(old, new) > network.radio().range_m()) {
            let old = std::mem::replace(&mut layout, Layout::new(network));
            let old_places = layout.sites.iter().map(|site| old.places[site.id.index()]);
            nodes.reorder(&Vec::from_iter(old_places));
            self.sorted_at = network.positions().to_vec();
        } else {
            layout.follow(network, changes);
        }

        let was_heard = |from, to| unheard.binary_search(&(from, to)).is_err();
        nodes
            .recorder
            .nodes_moved(slot, network.graph(), changes, &was_heard);
        unheard.retain(|&(from, to)| network.graph().are_neighbors(from, to));
        first_heard.replace(&layout, unheard.into_iter().chain(new_links(changes)));
        network.cached(|| layout);
        gain_bounds.map(|bounds| network.cached(|| bounds));
    }
}

/// In both directions.
fn new_links(changes: &[LinkChange]) -> impl Iterator<Item = (NodeId, NodeId)> {
    let ends = changes.iter().filter(|it| it.appears).map(|it| it.ends);
    ends.flat_map(|(a, b)| [(a, b), (b, a)])
}
