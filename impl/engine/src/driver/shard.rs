//! A range of the layout's places, whose nodes one thread drives.

use std::ops::Range;

use sinrcolor_protocol::{NodeId, Protocol, Rate, Reaction, Slots, Start, Status};
use sinrcolor_radio::machine::{large_vec, prefetch, prefetch_whole};
use sinrcolor_radio::{Clock, Fault, Network, Time};

use super::Setup;
use super::first_heard::FirstHeard;
use super::node_rng::{NodeRng, Offer, SendRates};
use super::recorder::{Changes, Traffic};
use super::station::{CopyState, NEVER, Station, changes_unannounced};
use super::wheel::Wheel;
use crate::channel::{Decoded, EnergyDetector, Layout, Scratch, Signal, Site};

/// What all shards share.
pub(super) struct Shared<'a, P: Protocol> {
    pub(super) protocol: &'a P,
    pub(super) copy_state: CopyState<P>,
    pub(super) network: &'a Network,
    pub(super) layout: &'a Layout,
    /// Only for a protocol with carrier sense.
    pub(super) detector: Option<EnergyDetector<'a>>,
    pub(super) rates: SendRates,
    /// Whether the network is too large for the nearer caches.
    pub(super) prefetches: bool,
    pub(super) first_heard: FirstHeard,
}

/// Transmissions: the channel's part of each, and beside it the protocol's.
pub(super) struct Transmissions<M> {
    pub(super) signals: Vec<Signal>,
    pub(super) messages: Vec<(Rate, M)>,
}

impl<M> Default for Transmissions<M> {
    fn default() -> Self {
        Self {
            signals: Vec::new(),
            messages: Vec::new(),
        }
    }
}

impl<M> Transmissions<M> {
    #[inline]
    pub(super) fn push(&mut self, signal: Signal, message: (Rate, M)) {
        self.signals.push(signal);
        self.messages.push(message);
    }

    #[inline]
    pub(super) fn clear(&mut self) {
        self.signals.clear();
        self.messages.clear();
    }
}

/// When a node next needs the driver. A reception seldom touches it, so it is not in the station.
#[repr(align(64))]
struct Timer {
    rng: NodeRng,
    send_at: Slots,
    review_at: Slots,
    id: NodeId,
    offer: Offer,
}

impl Timer {
    #[inline]
    fn due(&self) -> Slots {
        self.send_at.min(self.review_at)
    }
}

/// What changes when a node sends. On aligned clocks a reception seldom reads it.
#[derive(Clone, Copy)]
struct Transmitter {
    /// It hears nothing that is on the air before this slot of its own: it slept, or it sent.
    listens_from: Slots,
    transmissions: u64,
}

/// Nodes are indexed from the shard's first place.
pub(super) struct Shard<P: Protocol> {
    pub(super) places: Range<u32>,
    pub(super) stations: Vec<Station<P>>,
    timers: Vec<Timer>,
    transmitters: Vec<Transmitter>,
    statuses: Vec<Option<Status>>,
    /// The crashes that are yet to come. Empty if the run has none.
    faults: Vec<Option<(Fault, Start)>>,
    /// Empty if the clocks are aligned.
    pub(super) offsets: Vec<u16>,
    pub(super) wheel: Wheel,
    pub(super) changes: Changes,
    /// The transmissions that its nodes have begun in the current slot.
    pub(super) begun: Transmissions<P::Message>,
    /// The nodes that a reception has just changed.
    pub(super) changed: Vec<u32>,
    pub(super) scratch: Scratch,
    pub(super) decoded: Decoded,
    /// The deliveries that found no one listening.
    missed: Vec<usize>,
}

impl<P: Protocol> Shard<P> {
    pub(super) fn new(shared: &Shared<'_, P>, setup: &Setup, places: Range<u32>) -> Self {
        let sites = &shared.layout.sites[places.start as usize..places.end as usize];
        let mut shard = Self {
            decoded: Decoded::counting_from(places.start),
            places,
            stations: large_vec(sites.len()),
            timers: large_vec(sites.len()),
            transmitters: large_vec(sites.len()),
            statuses: vec![None; sites.len()],
            faults: Vec::new(),
            offsets: Vec::new(),
            wheel: Wheel::new(sites.len(), 1.0 / setup.p1),
            changes: Changes::default(),
            begun: Transmissions::default(),
            changed: Vec::new(),
            scratch: Scratch::default(),
            missed: Vec::new(),
        };
        for (node, &Site { id, .. }) in (0..).zip(sites) {
            let wake_slot = setup.wake_slot(id);
            let mut rng = NodeRng::new(setup.seed, id);
            if setup.clock == Clock::Offset {
                shard.offsets.push(rng.clock_offset());
            }
            shard
                .stations
                .push(Station::new(shared.protocol, setup.start(id), wake_slot));
            if setup.faults.is_some() {
                let fault = setup.fault(id).map(|fault| (fault, setup.start(id)));
                shard.faults.push(fault);
            }
            let review_at = wake_slot.min(crash_slot(&shard.faults, node as usize));
            shard.timers.push(Timer {
                rng,
                send_at: NEVER,
                review_at,
                id,
                offer: Offer::NOTHING,
            });
            shard.transmitters.push(Transmitter {
                listens_from: wake_slot,
                transmissions: 0,
            });
            shard.wheel.insert(review_at, node);
        }
        shard
    }

    /// Between two rounds, moves the nodes of all `shards` to new places. For each place,
    /// `old_places` has the one that its node comes from.
    pub(super) fn reorder(shards: &mut [Self], old_places: &[u32]) {
        Self::reorder_column(shards, old_places, |shard| &mut shard.stations);
        Self::reorder_column(shards, old_places, |shard| &mut shard.timers);
        Self::reorder_column(shards, old_places, |shard| &mut shard.transmitters);
        Self::reorder_column(shards, old_places, |shard| &mut shard.statuses);
        Self::reorder_column(shards, old_places, |shard| &mut shard.faults);
        Self::reorder_column(shards, old_places, |shard| &mut shard.offsets);
        for shard in shards {
            shard.wheel.clear();
            for (node, timer) in (0..).zip(&shard.timers) {
                shard.wheel.insert(timer.due(), node);
            }
        }
    }

    fn reorder_column<T>(
        shards: &mut [Self],
        old_places: &[u32],
        column: fn(&mut Self) -> &mut Vec<T>,
    ) {
        let all = shards.iter_mut().flat_map(|shard| column(shard).drain(..));
        let mut all = Vec::from_iter(all.map(Some));
        for shard in shards {
            let own = shard.places.clone().map(|place| old_places[place as usize]);
            // A column that the run has no use for stays empty.
            column(shard).extend(own.filter_map(|old| all.get_mut(old as usize)?.take()));
        }
    }

    #[inline]
    pub(super) fn id(&self, node: u32) -> NodeId {
        self.timers[node as usize].id
    }

    /// Whether the stations, which every delivery touches, are too large to stay in the caches.
    #[inline]
    pub(super) fn stations_are_many(&self) -> bool {
        size_of_val(&self.stations[..]) > 512 << 10
    }

    #[inline]
    pub(super) fn prefetch_timer(&self, node: u32) {
        prefetch(&self.timers[node as usize]);
    }

    #[inline]
    pub(super) fn prefetch_visit(&self, shared: &Shared<'_, P>, node: u32) {
        prefetch(&self.timers[node as usize]);
        prefetch(&self.transmitters[node as usize]);
        prefetch_whole(&self.stations[node as usize]);
        prefetch_whole(&shared.layout.sites[(self.places.start + node) as usize]);
    }

    #[inline]
    pub(super) fn prefetch_station(&self, node: usize) {
        if let Some(station) = self.stations.get(node) {
            prefetch_whole(station);
        }
        if let Some(offset) = self.offsets.get(node) {
            prefetch(offset);
            prefetch(&self.transmitters[node]);
        }
    }

    /// Starts a slot of a node, if it is due. Returns whether it has begun to send.
    #[inline]
    pub(super) fn visit(&mut self, shared: &Shared<'_, P>, node: u32, start: Time) -> bool {
        let slot = start.slot;
        let index = node as usize;
        let station = &mut self.stations[index];
        let timer = &mut self.timers[index];
        if timer.due() != slot {
            return false;
        }
        station.catch_up(shared.protocol, slot);
        if timer.review_at == slot {
            let crash_slot = crash_slot(&self.faults, index);
            if crash_slot == slot {
                self.crash(shared, node);
                return false;
            }
            let status = &mut self.statuses[index];
            let pick = |options| timer.rng.pick(options);
            let id = timer.id;
            let changes = &mut self.changes;
            timer.review_at = (station.review(
                shared.protocol,
                shared.copy_state,
                id,
                status,
                changes,
                pick,
            ))
            .min(crash_slot);
            if let Some(status) = status.as_ref().filter(|status| !timer.offer.is_of(status)) {
                timer.offer = shared.rates.offer(status);
                timer.send_at = timer.rng.next_send(&shared.rates, &timer.offer, slot);
            }
        }
        let sends = timer.send_at == slot;
        if sends {
            let rate = timer.rng.rate(&shared.rates, &timer.offer);
            let message = *shared.protocol.streams(&station.node).get(rate).expect(
                "a protocol may stop a stream only at a deadline or with Reaction::Changed",
            );
            let site = shared.layout.sites[(self.places.start + node) as usize];
            // While decoding, each transmission prefetches for a later one. The first few have
            // none before them, so their links are prefetched here.
            if self.begun.signals.len() < 12 {
                shared.layout.prefetch_links(&site);
            }
            let attenuation = station.send(shared.protocol, rate);
            self.begun
                .push(Signal::new(site, start, attenuation), (rate, message));
            let transmitter = &mut self.transmitters[index];
            transmitter.listens_from = slot + 1;
            transmitter.transmissions += 1;
            timer.send_at = timer.rng.next_send(&shared.rates, &timer.offer, slot + 1);
        }
        self.wheel.insert(timer.due(), node);
        sends
    }

    #[cold]
    fn crash(&mut self, shared: &Shared<'_, P>, node: u32) {
        let index = node as usize;
        let timer = &mut self.timers[node as usize];
        let Some((Fault { reboot, .. }, start)) = self.faults[index].take() else {
            return;
        };
        self.stations[index].crash(shared.protocol, start, reboot);
        self.transmitters[index].listens_from = reboot.unwrap_or(NEVER / 2);
        self.statuses[index] = None;
        timer.send_at = NEVER;
        timer.offer = Offer::NOTHING;
        timer.review_at = reboot.unwrap_or(NEVER);
        self.wheel.insert(timer.due(), node);
        self.changes.crashes.push(start.id);
    }

    /// Hands what was last `decoded` to the shard's nodes that were listening, and clears the other
    /// deliveries from its masks if those are wanted. Nodes that change are added to `changed`.
    /// The signals share one start, so on offset clocks there is only one.
    #[inline]
    pub(super) fn deliver<const OFFSET_CLOCKS: bool>(
        &mut self,
        shared: &Shared<'_, P>,
        signals: &[Signal],
        messages: &[(Rate, P::Message)],
        wants_masks: bool,
    ) {
        /// How many deliveries ahead a station is prefetched.
        const LEAD: usize = 48;
        let all = self.decoded.len();
        let wants_masks = wants_masks || shared.first_heard.lacks_any(&self.decoded.masks);
        if !OFFSET_CLOCKS && self.stations_are_many() {
            self.decoded
                .deliveries(0..all.min(LEAD))
                .for_each(|d| self.prefetch_station(d.receiver as usize));
            self.hand_out::<OFFSET_CLOCKS, LEAD>(shared, signals, messages);
        } else {
            self.hand_out::<OFFSET_CLOCKS, 0>(shared, signals, messages);
        }
        if changes_unannounced(shared.protocol, shared.copy_state) {
            let deliveries = self.decoded.deliveries(0..all).enumerate();
            let heard = deliveries.filter(|(at, _)| self.missed.binary_search(at).is_err());
            self.changed.extend(heard.map(|(_, heard)| heard.receiver));
        }
        self.changes.receptions += (all - self.missed.len()) as u64;
        if wants_masks {
            if !self.missed.is_empty() {
                self.decoded.strike(shared.layout, signals, &self.missed);
            }
            self.changes.links_first_heard += shared.first_heard.note(&self.decoded.masks);
        }
        self.missed.clear();
    }

    /// The innermost loop of a run. It is not inlined, so that its variables stay in registers.
    #[inline(never)]
    fn hand_out<const OFFSET_CLOCKS: bool, const LEAD: usize>(
        &mut self,
        shared: &Shared<'_, P>,
        signals: &[Signal],
        messages: &[(Rate, P::Message)],
    ) {
        let ([first, ..], [first_message, ..]) = (signals, messages) else {
            return;
        };
        let protocol = shared.protocol;
        let start = first.start();
        let stations = &mut self.stations[..];
        let messages = &messages[..signals.len()];
        // With one length, a delivery needs one bounds check.
        let transmitters = &self.transmitters[..stations.len()];
        let offsets = &self.offsets[..if OFFSET_CLOCKS { stations.len() } else { 0 }];
        let all = self.decoded.len();
        let mut coming = self.decoded.deliveries(all.min(LEAD)..all);
        for (index, delivery) in self.decoded.deliveries(0..all).enumerate() {
            if LEAD > 0
                && let Some(station) = coming
                    .next()
                    .and_then(|d| stations.get(d.receiver as usize))
            {
                prefetch_whole(station);
            }
            let node = delivery.receiver as usize;
            let (offset, at) = if OFFSET_CLOCKS {
                (offsets[node], 0)
            } else {
                (0, usize::from(delivery.signal))
            };
            // A later clock is still in its previous slot when the transmission starts, and an
            // earlier one is already in its next slot when it ends.
            let starts_early = Slots::from(OFFSET_CLOCKS && start.offset < offset);
            let slot = start.slot + Slots::from(OFFSET_CLOCKS && start.offset > offset);
            let was_listening = |station: &Station<P>| {
                if !OFFSET_CLOCKS {
                    // Nearly always.
                    if station.is_behind(start.slot) {
                        return true;
                    }
                    std::hint::cold_path();
                }
                transmitters[node].listens_from + starts_early <= start.slot
            };
            match stations.get_mut(node) {
                Some(station) if was_listening(station) => {
                    // The fallbacks are never taken. Unlike a bounds check, they vanish with the
                    // rest where a protocol ignores the sender or the message.
                    let signal = signals.get(at).unwrap_or(first);
                    let (_, message) = messages.get(at).unwrap_or(first_message);
                    let rssi = || {
                        let receiver = &shared.layout.sites[self.places.start as usize + node];
                        signal.sent().rssi_at(shared.network, receiver.id)
                    };
                    if station.receive(protocol, slot, signal.site.id, message, rssi)
                        == Reaction::Changed
                    {
                        self.changed.push(node as u32);
                    }
                }
                _ => {
                    std::hint::cold_path();
                    self.missed.push(index);
                }
            }
        }
    }

    /// Tells a node that was idle in `slot` that the channel was busy. If it changes, it is added to
    /// `changed`.
    #[inline]
    pub(super) fn tell_busy(
        &mut self,
        shared: &Shared<'_, P>,
        node: u32,
        slot: Slots,
        is_observed: bool,
    ) {
        let reaction = self.stations[node as usize].busy(shared.protocol, slot);
        if reaction == Reaction::Changed || changes_unannounced(shared.protocol, shared.copy_state)
        {
            self.changed.push(node);
        }
        if is_observed {
            self.changes.busy.push(self.id(node));
        }
    }

    /// Writes its nodes' counts into a list of all nodes.
    pub(super) fn count_traffic(&self, traffic: &mut [Traffic]) {
        for (node, station) in self.stations.iter().enumerate() {
            traffic[self.timers[node].id.index()] = Traffic {
                transmissions: self.transmitters[node].transmissions,
                receptions: station.receptions(),
            };
        }
    }

    /// Reports on a node in the middle of its slot.
    #[inline]
    pub(super) fn report(&mut self, shared: &Shared<'_, P>, node: u32) {
        let id = self.id(node);
        let known = &mut self.statuses[node as usize];
        let station = &self.stations[node as usize];
        station.report(
            shared.protocol,
            shared.copy_state,
            id,
            known,
            &mut self.changes,
        );
    }

    /// Asks for a review at the start of `slot`. Returns whether the caller must see to it that
    /// the node is visited then.
    #[inline]
    pub(super) fn review_early(&mut self, node: u32, slot: Slots) -> bool {
        let timer = &mut self.timers[node as usize];
        let was_due = timer.due();
        timer.review_at = slot;
        self.wheel.cancel(was_due, node);
        was_due != slot
    }
}

#[inline]
fn crash_slot(faults: &[Option<(Fault, Start)>], node: usize) -> Slots {
    let fault = faults.get(node).and_then(Option::as_ref);
    fault.map_or(NEVER, |(fault, _)| fault.crash)
}
