//! A round on offset clocks: one slot of real time, in which each clock ticks once.
//!
//! The transmissions of the last round end, and nodes start their next slot, all in order of
//! their offsets. At one instant, ends come first. A reception can make its receiver send an
//! instant later and so spoil a transmission anywhere, which is why one thread does it all.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use sinrcolor_protocol::{NodeId, Protocol, Slots};
use sinrcolor_radio::Time;
use sinrcolor_radio::reference::Sent;

use super::offset_sensing::OffsetSensing;
use super::recorder::RunRecorder;
use super::shard::{Shard, Shared, Transmissions};
use super::{Observer, Transmission};
use crate::channel::{Channel, Layout, Mask, Signal};

/// This many nodes are prefetched at a time, so that their address lookups overlap.
const BURST: usize = 8;

pub(super) struct Offset<M> {
    /// The transmissions of the last round, in order.
    ending: Transmissions<M>,
    /// The transmissions in the channel. Each stays for a slot after its end, while others that it
    /// overlapped are still on the air.
    in_channel: VecDeque<Sent>,
    visits: VisitQueue,
    due: Vec<u32>,
    heard_by: Vec<NodeId>,
    pub(super) sensing: Box<OffsetSensing>,
}

/// A node's start of slot. Sorts by clock offset and then by id.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Visit(u64);

const _: () = assert!(sinrcolor_radio::Deployment::MAX_NODES < 1 << Visit::NODE_BITS);

impl Visit {
    /// Enough for the id and for the place of any node.
    const NODE_BITS: u32 = 24;

    #[inline]
    fn new<P: Protocol>(shard: &Shard<P>, node: u32) -> Self {
        let offset_and_id = u64::from(shard.offsets[node as usize]) << Self::NODE_BITS
            | u64::from(shard.id(node).0);
        Self(offset_and_id << Self::NODE_BITS | u64::from(node))
    }

    #[inline]
    fn offset(self) -> u16 {
        (self.0 >> (2 * Self::NODE_BITS)) as u16
    }

    #[inline]
    fn node(self) -> u32 {
        self.0 as u32 % (1 << Self::NODE_BITS)
    }
}

/// The visits left in this round.
#[derive(Default)]
struct VisitQueue {
    /// Those known when it began, the next one last.
    planned: Vec<Visit>,
    /// Those that its receptions have caused.
    added: BinaryHeap<Reverse<Visit>>,
}

impl VisitQueue {
    #[inline(never)]
    fn sort(&mut self) {
        self.planned.sort_unstable_by_key(|&visit| Reverse(visit));
    }

    /// The next visit, if its offset is below `limit`.
    #[inline]
    fn next_before(&mut self, limit: u32) -> Option<Visit> {
        let in_time = |visit: &mut Visit| u32::from(visit.offset()) < limit;
        match self.added.peek().copied() {
            Some(Reverse(mut added)) if self.planned.last().is_none_or(|&next| added < next) => {
                in_time(&mut added).then(|| {
                    self.added.pop();
                    added
                })
            }
            _ => self.planned.pop_if(in_time),
        }
    }
}

impl<M: Copy + std::fmt::Display> Offset<M> {
    /// For this many nodes with carrier sense.
    pub(super) fn new(sensing_nodes: usize) -> Self {
        Self {
            ending: Transmissions::default(),
            in_channel: VecDeque::new(),
            visits: VisitQueue::default(),
            due: Vec::new(),
            heard_by: Vec::new(),
            sensing: Box::new(OffsetSensing::new(sensing_nodes)),
        }
    }

    pub(super) fn on_air(&self) -> &[Signal] {
        &self.ending.signals
    }

    pub(super) fn report_cut_short(&self, observer: &mut dyn Observer) {
        for signal in &self.ending.signals {
            observer.send_cut_short(signal.start(), signal.site.id);
        }
    }

    /// Gives a new `channel` the transmissions, from where `layout` has their senders.
    pub(super) fn fill(&mut self, channel: &mut Channel<'_>, layout: &Layout) {
        for signal in &mut self.ending.signals {
            signal.site = layout.site(signal.site.id);
        }
        for sent in &self.in_channel {
            channel.start(&Signal::new(
                layout.site(sent.from),
                sent.start,
                sent.attenuation,
            ));
        }
    }

    /// The nodes have moved at the start of `slot`, which can raise a power as a new sender does.
    pub(super) fn sense_after_move<P: Protocol<Message = M>>(
        &mut self,
        slot: Slots,
        shared: &Shared<'_, P>,
        shard: &mut Shard<P>,
    ) {
        let Some(detector) = &shared.detector else {
            return;
        };
        let signals = &self.ending.signals;
        let on_air = &signals[signals.partition_point(|signal| signal.start().offset == 0)..];
        let mut due = Vec::new();
        let now = Time::new(slot, 0);
        (self.sensing).start(detector, now, on_air, shard, |_, node| due.push(node));
        for node in due {
            shard.wheel.insert(slot, node);
        }
    }

    /// Has every node end the slot before `slot`, and start `slot`.
    pub(super) fn round<P: Protocol<Message = M>>(
        &mut self,
        slot: Slots,
        shared: &Shared<'_, P>,
        shard: &mut Shard<P>,
        channel: &mut Channel<'_>,
        recorder: &mut RunRecorder<'_>,
        observer: &mut dyn Observer,
    ) {
        shard.wheel.take(slot, &mut self.due);
        self.visits
            .planned
            .extend(self.due.iter().map(|&node| Visit::new(shard, node)));
        self.visits.sort();

        if shared.prefetches {
            for first in self.visits.planned.iter().rev().take(2 * BURST) {
                shard.prefetch_visit(shared, first.node());
            }
        }
        let wants_sends = observer.wants_sends();
        // The changes of one instant are recorded together, once an event has a later one.
        let mut instant = 0;
        for at in 0..=self.ending.signals.len() {
            let next_end = self
                .ending
                .signals
                .get(at)
                .map(|signal| signal.start().offset);
            let limit = next_end.map_or(u32::MAX, u32::from);
            while let Some(visit) = self.visits.next_before(limit) {
                if visit.offset() != instant {
                    recorder.record(Time::new(slot, instant), &mut shard.changes, observer);
                    instant = visit.offset();
                }
                let planned = &self.visits.planned;
                if shared.prefetches && planned.len().is_multiple_of(BURST) {
                    for coming in planned.iter().rev().skip(BURST).take(BURST) {
                        shard.prefetch_visit(shared, coming.node());
                    }
                }
                let start = Time::new(slot, instant);
                let earlier = &self.ending.signals[at..];
                let senses = shared.protocol.radio_use().carrier_sense;
                if senses {
                    self.sensing.end_slot(
                        shared,
                        (visit.node(), slot),
                        earlier,
                        shard,
                        wants_sends,
                    );
                }
                if shard.visit(shared, visit.node(), start) {
                    let signal = &shard.begun.signals[shard.begun.signals.len() - 1];
                    channel.start(signal);
                    self.in_channel.push_back(signal.sent());
                    if senses && let Some(detector) = &shared.detector {
                        let added = &mut self.visits.added;
                        let visit =
                            |shard: &Shard<P>, node| added.push(Reverse(Visit::new(shard, node)));
                        self.sensing.start(detector, start, earlier, shard, visit);
                    }
                }
            }
            if next_end != Some(instant) {
                recorder.record(Time::new(slot, instant), &mut shard.changes, observer);
            }
            let Some(next_end) = next_end else { break };
            instant = next_end;
            if shared.prefetches && at.is_multiple_of(BURST) {
                prefetch_ends(&self.ending.signals[at..], shared, shard);
            }
            self.end_transmission(at, shared, shard, channel, wants_sends);
            if wants_sends {
                let signal = &self.ending.signals[at];
                let masks = &shard.decoded.masks;
                list_receivers(shared.layout, signal, masks, &mut self.heard_by);
                self.report_send(at, observer);
            }
        }
        recorder.transmissions += self.ending.signals.len() as u64;
        std::mem::swap(&mut self.ending, &mut shard.begun);
        shard.begun.clear();
    }

    #[inline]
    fn end_transmission<P: Protocol<Message = M>>(
        &mut self,
        at: usize,
        shared: &Shared<'_, P>,
        shard: &mut Shard<P>,
        channel: &mut Channel<'_>,
        wants_masks: bool,
    ) {
        let signals = &self.ending.signals[at..=at];
        let messages = &self.ending.messages[at..=at];
        let start = signals[0].start();
        while self
            .in_channel
            .pop_front_if(|other| other.start.a_slot_later() <= start)
            .is_some()
        {
            channel.remove_oldest();
        }
        channel.decode(signals, &mut shard.scratch, &mut shard.decoded);
        shard.deliver::<true>(shared, signals, messages, wants_masks);
        while let Some(node) = shard.changed.pop() {
            // The properties see a reception at once, as they do in the model. Otherwise a conflict
            // would show nowhere between its sender's redraw and its receiver's next slot.
            if shard.offsets[node as usize] != start.offset {
                shard.report(shared, node);
            }
            let has_ticked = shard.offsets[node as usize] < start.offset;
            if has_ticked {
                if shard.review_early(node, start.slot + 2) {
                    shard.wheel.insert(start.slot + 2, node);
                }
            } else if shard.review_early(node, start.slot + 1) {
                self.visits.added.push(Reverse(Visit::new(shard, node)));
            }
        }
    }

    fn report_send(&self, at: usize, observer: &mut dyn Observer) {
        let signal = &self.ending.signals[at];
        let (rate, message) = &self.ending.messages[at];
        observer.send(&Transmission {
            start: signal.start(),
            from: signal.site.id,
            rate: *rate,
            attenuation: signal.attenuation,
            message,
            heard_by: &self.heard_by,
        });
    }
}

fn list_receivers(layout: &Layout, signal: &Signal, masks: &[Mask], ids: &mut Vec<NodeId>) {
    ids.clear();
    ids.extend(layout.ids_in(&signal.site, masks));
    ids.sort_unstable();
}

/// Prefetches the receivers of the next burst of `signals`, and the links of the one after.
fn prefetch_ends<P: Protocol>(signals: &[Signal], shared: &Shared<'_, P>, shard: &Shard<P>) {
    let mut bursts = signals.chunks(BURST);
    let next = bursts.next();
    let later = bursts.next();
    for Signal { site, .. } in later.unwrap_or_default() {
        shared.layout.prefetch_links(site);
        shared.first_heard.prefetch(site);
    }
    let next = next.filter(|_| shard.stations_are_many());
    for Signal { site, .. } in next.unwrap_or_default() {
        for &place in shared.layout.receivers(site) {
            shard.prefetch_station(place as usize);
        }
    }
}
