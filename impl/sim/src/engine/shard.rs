//! A run of places, whose nodes one thread drives.

use std::ops::Range;

use sinrcolor_protocol::{NodeId, Protocol, Rate, Reaction, Slots, Status};

use super::Setup;
use super::dice::{Dice, Odds, Offer};
use super::first_heard::FirstHeard;
use super::ledger::News;
use super::station::{NEVER, Station};
use super::wheel::Wheel;
use crate::channel::{BATCH, Bits, Layout, Scratch, Signal, Site};
use crate::memory::prefetch;
use crate::{Clock, Time};

/// What all shards share.
pub(super) struct World<'a, P> {
    pub(super) protocol: &'a P,
    pub(super) layout: &'a Layout,
    pub(super) odds: Odds,
    pub(super) first_heard: FirstHeard,
}

/// Transmissions: the channel's part of each, and beside it the protocol's.
pub(super) struct Sendings<M> {
    pub(super) signals: Vec<Signal>,
    pub(super) messages: Vec<(Rate, M)>,
}

impl<M> Default for Sendings<M> {
    fn default() -> Self {
        Self {
            signals: Vec::new(),
            messages: Vec::new(),
        }
    }
}

impl<M> Sendings<M> {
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
    dice: Dice,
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

/// Nodes are indexed from the shard's first place.
pub(super) struct Shard<P: Protocol> {
    pub(super) places: Range<u32>,
    pub(super) stations: Vec<Station<P>>,
    timers: Vec<Timer>,
    statuses: Vec<Option<Status>>,
    /// Empty if the clocks are aligned.
    pub(super) offsets: Vec<u16>,
    pub(super) wheel: Wheel,
    pub(super) news: News,
    /// The transmissions that its nodes have begun in the current slot.
    pub(super) begun: Sendings<P::Message>,
    /// The nodes that a reception has just changed.
    pub(super) stirred: Vec<u32>,
    pub(super) scratch: Scratch,
}

impl<P: Protocol> Shard<P> {
    pub(super) fn new(world: &World<'_, P>, setup: &Setup, places: Range<u32>) -> Self {
        let sites = &world.layout.sites[places.start as usize..places.end as usize];
        let mut shard = Self {
            places,
            stations: Vec::with_capacity(sites.len()),
            timers: Vec::with_capacity(sites.len()),
            statuses: vec![None; sites.len()],
            offsets: Vec::new(),
            wheel: Wheel::new(sites.len(), 1.0 / setup.p1),
            news: News::default(),
            begun: Sendings::default(),
            stirred: Vec::new(),
            scratch: Scratch::default(),
        };
        for (node, &Site { id, .. }) in (0..).zip(sites) {
            let (wake_slot, mut dice) = (setup.wake_slot(id), Dice::new(setup.seed, id));
            if setup.clock == Clock::Offset {
                shard.offsets.push(dice.clock_offset());
            }
            shard
                .stations
                .push(Station::new(world.protocol, setup.start(id), wake_slot));
            shard.timers.push(Timer {
                dice,
                send_at: NEVER,
                review_at: wake_slot,
                id,
                offer: Offer::Nothing,
            });
            shard.wheel.insert(wake_slot, node);
        }
        shard
    }

    #[inline]
    pub(super) fn id(&self, node: u32) -> NodeId {
        self.timers[node as usize].id
    }

    #[inline]
    pub(super) fn prefetch_visit(&self, world: &World<'_, P>, node: u32) {
        prefetch(&self.timers[node as usize]);
        prefetch(&self.stations[node as usize]);
        let site = &world.layout.sites[(self.places.start + node) as usize];
        prefetch(site);
    }

    #[inline]
    pub(super) fn prefetch_receivers(&self, world: &World<'_, P>, sender: &Site) {
        for &place in &world.layout.receivers[sender.links()] {
            if let Some(station) = self
                .stations
                .get(place.wrapping_sub(self.places.start) as usize)
            {
                prefetch(station);
            }
        }
    }

    /// Starts a slot of a node, if it is due. Returns whether it has begun to send.
    #[inline]
    pub(super) fn visit(&mut self, world: &World<'_, P>, node: u32, start: Time) -> bool {
        let (slot, index) = (start.slot, node as usize);
        let (station, timer) = (&mut self.stations[index], &mut self.timers[index]);
        if timer.due() != slot {
            return false;
        }
        station.catch_up(world.protocol, slot);
        if timer.review_at == slot {
            let status = &mut self.statuses[index];
            let pick = |options| timer.dice.pick(options);
            timer.review_at =
                station.review(world.protocol, timer.id, status, &mut self.news, pick);
            let offer = status.as_ref().map_or(Offer::Nothing, Offer::of);
            if offer != timer.offer {
                timer.offer = offer;
                timer.send_at = timer.dice.next_send(&world.odds, offer, slot);
            }
        }
        let sends = timer.send_at == slot;
        if sends {
            let rate = timer.dice.rate(&world.odds, timer.offer);
            let message = *world.protocol.streams(&station.node).get(rate).expect(
                "a protocol may stop a stream only at a deadline or with Reaction::Changed",
            );
            let site = world.layout.sites[(self.places.start + node) as usize];
            self.begun.push(Signal { site, start }, (rate, message));
            station.listens_from = slot + 1;
            timer.send_at = timer.dice.next_send(&world.odds, timer.offer, slot + 1);
        }
        self.wheel.insert(timer.due(), node);
        sends
    }

    /// Hands a message to the shard's nodes that have a bit in `masks` and were listening, and
    /// clears the other bits. Those that change are added to `stirred`.
    #[inline]
    pub(super) fn deliver<const OFFSET_CLOCKS: bool>(
        &mut self,
        world: &World<'_, P>,
        Signal { site, start }: &Signal,
        message: &P::Message,
        masks: &mut [u32],
    ) {
        let (stations, first_place) = (&mut self.stations[..], self.places.start);
        for (places, mask) in world.layout.receivers[site.links()]
            .chunks(BATCH)
            .zip(&mut *masks)
        {
            for bit in Bits(*mask) {
                let node = places[bit].wrapping_sub(first_place);
                let offset = if OFFSET_CLOCKS {
                    self.offsets[node as usize]
                } else {
                    0
                };
                // A later clock is still in its previous slot when the transmission starts, and
                // an earlier one is already in its next slot when it ends.
                let starts_early = Slots::from(OFFSET_CLOCKS && start.offset < offset);
                let ends_late = Slots::from(OFFSET_CLOCKS && start.offset > offset);
                match stations.get_mut(node as usize) {
                    Some(station) if station.listens_from + starts_early <= start.slot => {
                        let slot = start.slot + ends_late;
                        if station.receive(world.protocol, slot, site.id, message)
                            == Reaction::Changed
                        {
                            self.stirred.push(node);
                        }
                    }
                    _ => *mask &= !(1 << bit),
                }
            }
            self.news.receptions += u64::from(mask.count_ones());
        }
        self.news.links_first_heard += world.first_heard.note(site, masks);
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
