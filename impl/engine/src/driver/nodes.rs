//! The nodes of a simulation, and the loop over their rounds. It has no part that depends on where
//! they are, so it outlasts a channel.

use sinrcolor_protocol::{Protocol, Slots};

use super::Observer;
use super::aligned::Aligned;
use super::offset::Offset;
use super::recorder::RunRecorder;
use super::shard::{Shard, Shared};
use crate::channel::{Channel, Scratch, Signal};

/// Is asked after each round, with its slot, whether the run stops there.
pub(super) type Stop<'s> = dyn FnMut(Slots, &RunRecorder<'_>, &mut dyn Observer) -> bool + 's;

pub(super) struct Nodes<'a, P: Protocol> {
    pub(super) shards: Vec<Shard<P>>,
    pub(super) rounds: Rounds<P::Message>,
    pub(super) recorder: RunRecorder<'a>,
    /// The slot that every node has started, or `None` before the first.
    pub(super) now: Option<Slots>,
}

pub(super) enum Rounds<M> {
    Aligned(Aligned<M>),
    Offset(Offset<M>),
}

impl<P: Protocol> Nodes<'_, P> {
    pub(super) fn slot(&self) -> Slots {
        self.now.unwrap_or(0)
    }

    /// Takes rounds until slot `last`. Returns whether it was told to `stop`.
    pub(super) fn run(
        &mut self,
        last: Slots,
        shared: &Shared<'_, P>,
        channel: &mut Channel<'_>,
        observer: &mut dyn Observer,
        stop: &mut Stop<'_>,
    ) -> bool {
        loop {
            let slot = match self.now {
                None => 0,
                Some(now) if stop(now, &self.recorder, observer) => return true,
                Some(now) if now >= last => return false,
                Some(_) => self.next_busy_slot().min(last),
            };
            self.round(slot, shared, channel, observer);
        }
    }

    #[inline]
    pub(super) fn on_air(&self) -> &[Signal] {
        match &self.rounds {
            Rounds::Aligned(rounds) => rounds.on_air(),
            Rounds::Offset(rounds) => rounds.on_air(),
        }
    }

    /// Gives a new `channel` the transmissions that are on the air, from where their senders now are.
    pub(super) fn fill(
        &mut self,
        channel: &mut Channel<'_>,
        shared: &Shared<'_, P>,
        has_moved: bool,
    ) {
        for shard in &mut self.shards {
            shard.scratch = Scratch::default();
        }
        let next_slot = self.slot() + 1;
        match &mut self.rounds {
            Rounds::Aligned(rounds) => rounds.fill(channel, shared.layout),
            Rounds::Offset(rounds) => {
                rounds.fill(channel, shared.layout);
                if has_moved {
                    rounds.sense_after_move(next_slot, shared, &mut self.shards[0]);
                }
            }
        }
    }

    /// Moves each node to a new place in the layout. For each place, `old_places` has the one that
    /// its node comes from.
    pub(super) fn reorder(&mut self, old_places: &[u32]) {
        Shard::reorder(&mut self.shards, old_places);
        if let Rounds::Offset(rounds) = &mut self.rounds {
            rounds
                .sensing
                .reorder(old_places, &mut self.shards[0].wheel);
        }
    }

    #[inline]
    fn next_busy_slot(&self) -> Slots {
        if !self.on_air().is_empty() {
            return self.slot() + 1;
        }
        let next_due = self.shards.iter().map(|shard| shard.wheel.next_slot());
        next_due.fold(Slots::MAX, Slots::min)
    }

    #[inline]
    fn round(
        &mut self,
        slot: Slots,
        shared: &Shared<'_, P>,
        channel: &mut Channel<'_>,
        observer: &mut dyn Observer,
    ) {
        self.now = Some(slot);
        let shards = &mut self.shards[..];
        let recorder = &mut self.recorder;
        match &mut self.rounds {
            Rounds::Aligned(rounds) => {
                rounds.round(slot, shared, shards, channel, recorder, observer)
            }
            Rounds::Offset(rounds) => {
                rounds.round(slot, shared, &mut shards[0], channel, recorder, observer)
            }
        }
        if recorder.must_recount_links() {
            shared.first_heard.recount(shared.layout, slot, recorder);
        }
    }
}
