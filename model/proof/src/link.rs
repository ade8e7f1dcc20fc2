//! The steps of one link: two [ends](crate::ends) with the channel's own rules between them.

use std::cmp::Ordering;

use rustc_hash::FxHashSet;
use sinrcolor_protocol::{NodeId, Rate, Start, Status};
use sinrcolor_search::{
    Channel, ChannelRules, Clocks, LocalState, Outcome, RATES, Senders, Sends, Setting, World,
};
use smallvec::SmallVec;

use crate::ends::{End, EndId, Ends};
use crate::{Halt, LetterId, OpenNode};

/// The two ends, as the channel's rules number them.
pub(crate) const OWN: NodeId = NodeId(0);
pub(crate) const PARTNER: NodeId = NodeId(1);
const SIDES: [(NodeId, NodeId); 2] = [(OWN, PARTNER), (PARTNER, OWN)];

/// One node of a link's world, in few bytes.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Side {
    pub(crate) end: EndId,
    pub(crate) turn_in: u8,
    was_deaf: bool,
    pub(crate) misses: [u8; 2],
}

pub(crate) type Pair = [Side; 2];

impl Side {
    #[inline]
    fn of(local: &LocalState<EndId>, partner: NodeId) -> Self {
        Self {
            end: local.station,
            turn_in: local.turn_in,
            was_deaf: local.was_deaf,
            misses: RATES.map(|rate| local.misses.get(partner, rate)),
        }
    }

    fn local(self, partner: NodeId) -> LocalState<EndId> {
        let mut local = LocalState {
            station: self.end,
            turn_in: self.turn_in,
            was_deaf: self.was_deaf,
            ..LocalState::default()
        };
        for rate in RATES {
            local.misses.set(partner, rate, self.misses[rate as usize]);
        }
        local
    }
}

/// What the two ends may be told when they wake.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum InputPairs {
    /// Even the same input color. One search then stands for those of all pairs.
    Any,
    Valid,
}

/// What one node has heard of the other in a step, before it starts a slot.
#[derive(Clone, Copy)]
struct Hearing {
    letter: Option<LetterId>,
    senders: Senders,
    end: EndId,
}

/// The first node's finished move with the second's hearing. Many states have these in common,
/// and they decide what can follow.
pub(crate) type HalfSteps = FxHashSet<(Pair, [[bool; 2]; 2])>;

pub(crate) struct Link<'a> {
    setting: Setting,
    pub(crate) ends: Ends<'a>,
}

impl<'a> Link<'a> {
    /// From here on one neighbor of `node` is its partner.
    pub(crate) fn new(node: &'a mut OpenNode) -> Self {
        node.single_out_partner();
        Self {
            setting: node.setting.clone(),
            ends: Ends::new(node),
        }
    }

    /// Two neighbors asleep, with their clocks and their ids in any order.
    pub(crate) fn initial_pairs(
        &mut self,
        inputs: InputPairs,
        visit: &mut dyn FnMut(&mut Self, Pair) -> Result<(), Halt>,
    ) -> Result<(), Halt> {
        let clocks = self.setting.assumptions.clocks;
        let starts = self.ends.node.starts();
        let orders = match self.ends.node.ids.are_ordered {
            true => &[Some(Ordering::Less), Some(Ordering::Greater)][..],
            false => &[None],
        };
        let mut visit_with = |starts: [Option<Start>; 2]| {
            for lag in 0..=u8::from(clocks == Clocks::Offset) {
                for &order in orders {
                    let first = (starts[0], order, 0);
                    let second = (starts[1], order.map(Ordering::reverse), lag);
                    let pair = [first, second].map(|(start, order, turn_in)| Side {
                        end: self.ends.number(End::Asleep { start, order }),
                        turn_in,
                        was_deaf: false,
                        misses: [0; 2],
                    });
                    visit(self, pair)?;
                }
            }
            Ok(())
        };
        if inputs == InputPairs::Any {
            return visit_with([None; 2]);
        }
        let are_compatible =
            |a: Start, b: Start| a.input_color.is_none() || a.input_color != b.input_color;
        for first in starts.clone() {
            for second in starts
                .clone()
                .filter(|&second| are_compatible(first, second))
            {
                visit_with([first, second].map(Some))?;
            }
        }
        Ok(())
    }

    /// Visits what can follow `pair`, with the letter that each end hears on the way. It leaves out
    /// what follows the half steps that are `taken`.
    pub(crate) fn steps(
        &mut self,
        pair: Pair,
        taken: &mut HalfSteps,
        visit: &mut dyn FnMut(Pair, [Option<LetterId>; 2]),
    ) -> Result<(), Halt> {
        let world = &World::new(SIDES.map(|(own, other)| pair[own.index()].local(other)));
        for sends in &mut self.all_sends(world) {
            let mut seconds = Vec::new();
            for hearing in self.hearings(world, SIDES[1], &sends)? {
                let half = self.outcome(world, PARTNER, &sends, hearing.senders, hearing.end);
                seconds.push((hearing, half, None));
            }
            for hearing in self.hearings(world, SIDES[0], &sends)? {
                for first in self.moves(world, OWN, &sends, hearing)? {
                    for (other, half, moves) in &mut seconds {
                        let sides = [Side::of(&first.local, PARTNER), Side::of(&half.local, OWN)];
                        if !taken.insert((sides, [first.new_subject, half.new_subject])) {
                            continue;
                        }
                        if moves.is_none() {
                            *moves = Some(self.moves(world, PARTNER, &sends, *other)?);
                        }
                        for &second in moves.iter().flatten() {
                            if let Some(next) = self.after(world, &[first, second]) {
                                let side = |(own, other)| Side::of(next.local(own), other);
                                visit(SIDES.map(side), [hearing.letter, other.letter]);
                            }
                        }
                    }
                }
            }
        }
        Ok(())
    }

    fn hearings(
        &mut self,
        world: &World<EndId>,
        (node, from): (NodeId, NodeId),
        sends: &Sends,
    ) -> Result<SmallVec<[Hearing; 2]>, Halt> {
        let end = world.station(node);
        let nobody = Senders::default();
        // On the SINR channel a sender hears nothing. A listener may always miss its partner, since
        // some node out of view may send too.
        let is_sending =
            self.setting.assumptions.channel == Channel::Sinr && sends[node.index()].is_some();
        let mut hearings = SmallVec::new();
        if let Some(letter) =
            sends[from.index()].and_then(|at| self.letter(world.station(from), at))
            && self.listens(world, node, from)
            && !is_sending
        {
            hearings.push(Hearing {
                letter: Some(letter),
                senders: nobody.then(from),
                end: self.ends.hear(end, letter)?,
            });
        }
        if self.overdue_sender(world, node, sends, nobody).is_none() {
            hearings.push(Hearing {
                letter: None,
                senders: nobody,
                end,
            });
        }
        Ok(hearings)
    }

    fn moves(
        &mut self,
        world: &World<EndId>,
        node: NodeId,
        sends: &Sends,
        hearing: Hearing,
    ) -> Result<Vec<Outcome<EndId>>, Halt> {
        let turns = (world.local(node).turn_in == 0).then(|| self.ends.turns(hearing.end));
        let turns = turns.transpose()?.unwrap_or_default();
        let stays = self.may_wait(world, node).then_some(hearing.end);
        let outcome = |end| self.outcome(world, node, sends, hearing.senders, end);
        Ok(turns.iter().copied().chain(stays).map(outcome).collect())
    }

    #[inline]
    fn letter(&self, end: EndId, rate: Rate) -> Option<LetterId> {
        match self.ends.get(end) {
            End::Asleep { .. } => None,
            End::Awake { offer, .. } => offer.streams.get(rate).copied(),
        }
    }
}

/// A subject that names a third node may be a new one in every slot, so it equals no other. That
/// restarts the count of misses, which only allows more.
pub(crate) struct KnownSubject(Option<u32>);

impl PartialEq for KnownSubject {
    fn eq(&self, other: &Self) -> bool {
        self.0.is_some() && self.0 == other.0
    }
}

impl ChannelRules for Link<'_> {
    type Station = EndId;
    type Subject = KnownSubject;

    fn setting(&self) -> &Setting {
        &self.setting
    }

    /// Only whether it is awake, which is all that the rules ask here.
    #[inline]
    fn status(&self, end: EndId) -> Option<Status> {
        matches!(self.ends.get(end), End::Awake { .. }).then(Status::default)
    }

    #[inline]
    fn subject(&self, end: EndId, rate: Rate) -> Option<KnownSubject> {
        let letter = self.letter(end, rate)?;
        let letters = &self.ends.node.alphabet.letters;
        Some(KnownSubject(letters[letter as usize].subject))
    }

    #[inline]
    fn is_deaf(&self, end: EndId) -> bool {
        matches!(self.ends.get(end), End::Awake { offer, .. } if offer.is_deaf)
    }

    fn is_part_of_a_network(&self) -> bool {
        true
    }
}
