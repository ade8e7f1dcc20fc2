//! What one node can do in one step: hear, and then end its slot, wake or crash, and pick.

use sinrcolor_protocol::NodeId;
use smallvec::SmallVec;

use super::stations::{Event, MessageId, Picks, StationId};
use super::{Move, Space, World};
use crate::{ChannelRules, CutOff, OnAir, Senders, Sends};

impl Space {
    /// Replaces `moves` with all that `node` can do, each outcome once, the fewest losses first.
    pub(super) fn list_moves(
        &mut self,
        world: &World,
        node: NodeId,
        sends: &Sends,
        moves: &mut Vec<Move>,
    ) -> Result<(), CutOff> {
        let mut hearings = std::mem::take(&mut self.scratch.hearings);
        self.list_hearings(world, node, sends, &mut hearings)?;
        self.list_moves_after(world, node, sends, &hearings, moves)?;
        if self.may_crash(world, node) {
            // It forgets all anyway, so it may as well have heard the most that it can.
            let lists = hearings.iter().rev().map(|&(_, heard)| heard);
            let heard = lists.max_by_key(|heard| heard.mask.count_ones());
            let heard = heard.unwrap_or_default();
            let (down, _) = self.stations.react(world.station(node), Event::Crash);
            moves.push(self.make_move(world, node, sends, heard, (down, Picks::new())));
        }
        self.scratch.hearings = hearings;
        Ok(())
    }

    /// The same after only these `hearings`, and without a crash.
    #[inline]
    pub(super) fn list_moves_after(
        &mut self,
        world: &World,
        node: NodeId,
        sends: &Sends,
        hearings: &[(StationId, Senders)],
        moves: &mut Vec<Move>,
    ) -> Result<(), CutOff> {
        moves.clear();
        let starts = self.may_start_a_slot(world, node);
        let stays = self.may_wait(world, node);
        for &(station, heard) in hearings.iter().rev() {
            self.tick()?;
            if self.overdue_sender(world, node, sends, heard).is_some() {
                continue;
            }
            if starts {
                for at in 0..self.stations.beginnings(station).len() {
                    let end = self.stations.beginnings(station)[at].clone();
                    let candidate = self.make_move(world, node, sends, heard, end);
                    self.keep_if_new(candidate, moves);
                }
            }
            if stays {
                let candidate = self.make_move(world, node, sends, heard, (station, Picks::new()));
                self.keep_if_new(candidate, moves);
            }
        }
        Ok(())
    }

    /// The messages that `node` can hear in this step, with their senders.
    #[inline]
    pub(crate) fn inbox(
        &mut self,
        world: &World,
        node: NodeId,
        sends: &Sends,
    ) -> SmallVec<[(NodeId, MessageId); 4]> {
        let mut inbox = SmallVec::new();
        for from in self.setting.neighbors(world, node) {
            let offer = self.stations.offer(world.station(from));
            if let Some(offered) = sends[from.index()].and_then(|rate| offer.get(rate))
                && self.listens(world, node, from)
            {
                inbox.push((from, offered.message));
            }
        }
        if self.setting.radio_use.rssi {
            let on_air = self.on_air(world, sends);
            for (from, message) in &mut inbox {
                *message = self.arriving(*message, node, *from, &on_air);
            }
        }
        inbox
    }

    /// The `message` of `from` as it arrives at `node`.
    #[inline]
    pub fn arriving(
        &mut self,
        message: MessageId,
        node: NodeId,
        from: NodeId,
        on_air: &OnAir,
    ) -> MessageId {
        let rssi = self.setting.rssi(node, from, on_air);
        self.stations.with_rssi(message, rssi)
    }

    /// `station` after it has `heard` those of its `inbox`, or sensed a busy channel.
    #[inline]
    pub(super) fn after_hearing(
        &mut self,
        station: StationId,
        inbox: &[(NodeId, MessageId)],
        heard: Senders,
    ) -> StationId {
        if heard.is_busy {
            return self.stations.sense(station);
        }
        let messages = heard
            .iter()
            .filter_map(|from| inbox.iter().find(|sent| sent.0 == from));
        messages.fold(station, |station, &(from, message)| {
            self.stations.hear(station, from, message)
        })
    }

    /// Replaces `found` with the node after each list of messages that it may hear, the shorter lists
    /// first. Without a radio those are all subsets of the messages, in all orders.
    pub(super) fn list_hearings(
        &mut self,
        world: &World,
        node: NodeId,
        sends: &Sends,
        found: &mut Vec<(StationId, Senders)>,
    ) -> Result<(), CutOff> {
        let inbox = self.inbox(world, node, sends);
        found.clear();
        if let Some(hearings) = self.radio_hearings(world, node, sends) {
            for heard in hearings {
                found.push((
                    self.after_hearing(world.station(node), &inbox, heard),
                    heard,
                ));
            }
            return Ok(());
        }
        found.push((world.station(node), Senders::default()));
        let mut level = 0..1;
        while !level.is_empty() {
            for at in level.clone() {
                let (station, heard): (StationId, Senders) = found[at];
                for &(from, message) in inbox.iter().filter(|(from, _)| !heard.contains(*from)) {
                    self.tick()?;
                    let next = (self.stations.hear(station, from, message), heard.then(from));
                    let is_same = |known: &(StationId, Senders)| {
                        known.0 == next.0 && known.1.mask == next.1.mask
                    };
                    if !found[level.end..].iter().any(is_same) {
                        found.push(next);
                    }
                }
            }
            level = level.end..found.len();
        }
        Ok(())
    }

    /// The move in which `node` hears `heard` and ends in `station`.
    #[inline]
    pub(super) fn make_move(
        &self,
        world: &World,
        node: NodeId,
        sends: &Sends,
        heard: Senders,
        (station, picks): (StationId, Picks),
    ) -> Move {
        Move {
            outcome: self.outcome(world, node, sends, heard, station),
            heard,
            picks,
        }
    }

    #[inline]
    fn keep_if_new(&self, candidate: Move, moves: &mut Vec<Move>) {
        let new = &candidate.outcome.local;
        let covers = |kept: &Move| {
            let kept = &kept.outcome.local;
            kept.station == new.station
                && if self.reductions.idle_losses {
                    kept.misses.nowhere_above(&new.misses)
                } else {
                    kept.misses == new.misses
                }
        };
        if !moves.iter().any(covers) {
            moves.push(candidate);
        }
    }
}
