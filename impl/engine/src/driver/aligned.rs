//! A round on aligned clocks: all transmissions end, and then all nodes start their next slot.
//!
//! A reception touches only its receiver, so each shard does both steps without waiting for the
//! others. A sender with neighbors in two shards is decoded by both.

use std::fmt::Display;

use sinrcolor_protocol::{NodeId, Protocol, Rate, Slots};
use sinrcolor_radio::Time;
use sinrcolor_radio::machine::prefetch_lines;

use super::recorder::RunRecorder;
use super::shard::{Shard, Shared, Transmissions};
use super::worker_pool::WorkerPool;
use super::{Observer, Transmission};
use crate::channel::{Channel, Decoded, EnergyScratch, Layout, Signal};
use crate::tuning::Tuning;

pub(super) struct Aligned<M> {
    on_air: Transmissions<M>,
    buffers: Vec<Buffers<M>>,
    /// Without one, the shards take turns.
    workers: Option<WorkerPool>,
    work_for_threads: usize,
    /// Whether a node can decode several messages in a slot, so that their order counts.
    order_matters: bool,
}

/// A shard's buffers.
struct Buffers<M> {
    /// The transmissions that it may hear, where those are not simply all.
    audible: Transmissions<M>,
    order: Vec<usize>,
    due: Vec<u32>,
    /// Senders and receivers, for an observer that wants them.
    receptions: Vec<(NodeId, NodeId)>,
    energy: EnergyScratch,
    /// The nodes that have sensed energy and decoded nothing, and then room for more.
    busy: Vec<u32>,
}

/// What each shard is told of a round.
struct Round<'a, P: Protocol> {
    shared: &'a Shared<'a, P>,
    channel: &'a Channel<'a>,
    on_air: &'a Transmissions<P::Message>,
    slot: Slots,
    order_matters: bool,
    selects: bool,
    wants_sends: bool,
}

impl<M: Copy + Send + Sync + Display> Aligned<M> {
    pub(super) fn new(tuning: &Tuning, beta: f64) -> Self {
        let buffers = |_| Buffers {
            audible: Transmissions::default(),
            order: Vec::new(),
            due: Vec::new(),
            receptions: Vec::new(),
            energy: EnergyScratch::default(),
            busy: Vec::new(),
        };
        Self {
            on_air: Transmissions::default(),
            buffers: (0..tuning.shards).map(buffers).collect(),
            workers: WorkerPool::new(tuning.shards),
            work_for_threads: tuning.work_for_threads,
            order_matters: beta <= 1.0,
        }
    }

    pub(super) fn on_air(&self) -> &[Signal] {
        &self.on_air.signals
    }

    /// Gives a new `channel` the transmissions, from where `layout` has their senders.
    pub(super) fn fill(&mut self, channel: &mut Channel<'_>, layout: &Layout) {
        for signal in &mut self.on_air.signals {
            signal.site = layout.site(signal.site.id);
        }
        channel.replace_all(&self.on_air.signals);
    }

    /// Ends the slot before `slot`, and starts `slot`.
    pub(super) fn round<P: Protocol<Message = M>>(
        &mut self,
        slot: Slots,
        shared: &Shared<'_, P>,
        shards: &mut [Shard<P>],
        channel: &mut Channel<'_>,
        recorder: &mut RunRecorder<'_>,
        observer: &mut dyn Observer,
    ) {
        let round = Round {
            shared,
            channel,
            on_air: &self.on_air,
            slot,
            order_matters: self.order_matters,
            selects: self.order_matters || shards.len() > 1,
            wants_sends: observer.wants_sends(),
        };
        let visits = |shards: &[Shard<P>]| shards.iter().map(|s| s.wheel.load(slot)).sum::<usize>();
        let is_busy = |_: &&mut WorkerPool| {
            self.on_air.signals.len() + visits(shards) >= self.work_for_threads
        };
        let workers = self.workers.as_mut().filter(is_busy);
        let jobs = shards.iter_mut().zip(&mut self.buffers);
        match workers {
            Some(workers) => {
                workers.share(jobs, |(shard, buffers)| round.run_shard(shard, buffers))
            }
            None => jobs.for_each(|(shard, buffers)| round.run_shard(shard, buffers)),
        }
        if round.wants_sends {
            self.report_sends(observer);
        }
        recorder.transmissions += self.on_air.signals.len() as u64;

        let Some((first, others)) = shards.split_first_mut() else {
            return;
        };
        std::mem::swap(&mut self.on_air, &mut first.begun);
        first.begun.clear();
        for shard in others {
            self.on_air.signals.append(&mut shard.begun.signals);
            self.on_air.messages.append(&mut shard.begun.messages);
            first.changes.absorb(&mut shard.changes);
        }
        recorder.record(Time::new(slot, 0), &mut first.changes, observer);
        channel.replace_all(&self.on_air.signals);
    }

    fn report_sends(&mut self, observer: &mut dyn Observer) {
        let mut receptions = Vec::new();
        for buffers in &mut self.buffers {
            receptions.append(&mut buffers.receptions);
        }
        let message = |at: usize| {
            let (rate, message) = &self.on_air.messages[at];
            (*rate, message as &dyn Display)
        };
        report_in_order(&self.on_air.signals, &message, receptions, observer);
    }
}

// These three are not generic, so that their sorts are not compiled for each protocol.

fn report_in_order<'a>(
    signals: &[Signal],
    message: &dyn Fn(usize) -> (Rate, &'a dyn Display),
    mut receptions: Vec<(NodeId, NodeId)>,
    observer: &mut dyn Observer,
) {
    receptions.sort_unstable();
    let (senders, receivers): (Vec<NodeId>, Vec<NodeId>) = receptions.into_iter().unzip();
    let mut order: Vec<usize> = (0..signals.len()).collect();
    sort_by_sender(&mut order, signals);
    for at in order {
        let signal = signals[at];
        let from = signal.site.id;
        let (rate, message) = message(at);
        let first = senders.partition_point(|&sender| sender < from);
        let end = senders.partition_point(|&sender| sender <= from);
        observer.send(&Transmission {
            start: signal.start(),
            from,
            rate,
            attenuation: signal.attenuation,
            message,
            heard_by: &receivers[first..end],
        });
    }
}

#[inline(never)]
fn sort_by_sender(order: &mut [usize], signals: &[Signal]) {
    order.sort_unstable_by_key(|&at| signals[at].site.id);
}

#[inline(never)]
fn sort_nodes(nodes: &mut [u32]) {
    nodes.sort_unstable();
}

impl<P: Protocol> Round<'_, P> {
    fn run_shard(&self, shard: &mut Shard<P>, buffers: &mut Buffers<P::Message>) {
        /// How many visits ahead a node is prefetched.
        const LEAD: usize = 16;
        const WORTH_SORTING: usize = 128;
        shard.wheel.take(self.slot, &mut buffers.due);
        if self.shared.prefetches {
            buffers
                .due
                .iter()
                .take(LEAD)
                .for_each(|&node| shard.prefetch_visit(self.shared, node));
        } else if let Some(last) = buffers.due.len().checked_sub(1) {
            // A fixed count avoids a mispredicted branch.
            (0..5).for_each(|at| shard.prefetch_timer(buffers.due[last.min(at)]));
        }
        self.end_transmissions(shard, buffers);
        if self.shared.protocol.radio_use().carrier_sense {
            self.sense(shard, buffers);
        }
        while let Some(node) = shard.changed.pop() {
            if shard.review_early(node, self.slot) {
                buffers.due.push(node);
            }
        }

        // Through memory in order, and so that the senders of one cell are decided together. Few
        // are too far apart for either.
        if self.shared.prefetches && buffers.due.len() >= WORTH_SORTING {
            sort_nodes(&mut buffers.due);
        }
        for (at, &node) in buffers.due.iter().enumerate() {
            if self.shared.prefetches
                && let Some(&coming) = buffers.due.get(at + LEAD)
            {
                shard.prefetch_visit(self.shared, coming);
            }
            shard.visit(self.shared, node, Time::new(self.slot, 0));
        }
    }

    fn end_transmissions(&self, shard: &mut Shard<P>, buffers: &mut Buffers<P::Message>) {
        let Transmissions { signals, messages } = if self.selects {
            self.select_audible(shard, buffers);
            &buffers.audible
        } else {
            self.on_air
        };
        let batches = signals.chunks(Decoded::MAX_SIGNALS);
        for (signals, messages) in batches.zip(messages.chunks(Decoded::MAX_SIGNALS)) {
            if self.shared.prefetches {
                // In one burst, so that the lookups of their addresses overlap.
                for Signal { site, .. } in signals {
                    self.shared.first_heard.prefetch(site);
                    prefetch_lines::<1, _>(self.shared.layout.receivers(site));
                }
            }
            self.channel
                .decode(signals, &mut shard.scratch, &mut shard.decoded);
            shard.deliver::<false>(self.shared, signals, messages, self.wants_sends);
            if self.wants_sends {
                for (Signal { site, .. }, masks) in shard.decoded.masks_of(signals) {
                    let heard_by = self.shared.layout.ids_in(site, masks);
                    buffers.receptions.extend(heard_by.map(|to| (site.id, to)));
                }
            }
        }
    }

    fn sense(&self, shard: &mut Shard<P>, buffers: &mut Buffers<P::Message>) {
        let signals = &self.on_air.signals;
        let (Some(detector), Some(first)) = (&self.shared.detector, signals.first()) else {
            return;
        };
        let slot = first.start().slot;
        let places = detector.detect(signals, &shard.places, &|_| false, &mut buffers.energy);
        buffers.busy.resize(places.len().max(buffers.busy.len()), 0);
        let mut count = 0;
        for place in places {
            let node = place - shard.places.start;
            buffers.busy[count] = node;
            count += usize::from(shard.stations[node as usize].was_idle(slot));
        }
        for &node in &buffers.busy[..count] {
            shard.tell_busy(self.shared, node, slot, self.wants_sends);
        }
    }

    fn select_audible(&self, shard: &Shard<P>, buffers: &mut Buffers<P::Message>) {
        let Transmissions { signals, messages } = self.on_air;
        buffers.order.clear();
        buffers
            .order
            .extend((0..signals.len()).filter(|&at| signals[at].site.may_reach(&shard.places)));
        if self.order_matters {
            sort_by_sender(&mut buffers.order, signals);
        }
        buffers.audible.clear();
        for &at in &buffers.order {
            buffers.audible.push(signals[at], messages[at]);
        }
    }
}
