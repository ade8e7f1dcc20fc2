//! MIS(ℓ), the paper's Algorithm 3: one competition, for both levels and for MW-coloring.
//!
//! A node listens for κ slots, and then counts up from Ξ, sending its counter. It wins when the
//! counter passes κ. On hearing a counter within κ of its own, it falls back to Ξ: the largest
//! value, at most 0, that is more than κ from every counter it knows. Neighbors therefore win more
//! than κ slots apart, which leaves the first one time to tell the other.
//!
//! With offset clocks a received counter may be up to one slot old, so a rival is less than one
//! slot further on than it seems. Counters that seem κ + 1 apart are then still more than κ apart,
//! and the value is used as it is.

use core::fmt;

use smallvec::SmallVec;

use crate::{Contest, Message, NodeId, Rate, Reaction, Renaming, Slots, Streams};

/// The κ of one level.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Kappa(i64);

impl Kappa {
    /// Far beyond any run, and small enough that sums of counters cannot overflow.
    const LARGEST: Slots = 1 << 40;

    pub(crate) fn new(slots: Slots) -> Self {
        Self(slots.clamp(1, Self::LARGEST) as i64)
    }

    #[inline]
    pub(crate) fn slots(self) -> Slots {
        self.0.unsigned_abs()
    }
}

/// One node's part in one competition.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Competition {
    listening: bool,
    /// c_v in the current slot. While the node listens, the number of that slot, from 1.
    counter: i64,
    /// P_v, in rising order.
    rivals: SmallVec<[Rival; 2]>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct Rival {
    /// d_v(w) − c_v. Both grow with each slot, so waiting leaves this as it is.
    lead: i64,
    id: NodeId,
}

impl Competition {
    /// The lowest counter believed. No network has enough rivals to push one further down.
    const LOWEST: i64 = -(1 << 60);

    /// Starts to listen with the slot that is about to begin.
    pub(crate) fn begin() -> Self {
        Self {
            listening: true,
            counter: 1,
            rivals: SmallVec::new(),
        }
    }

    /// Starts to listen on a reception, when the current slot no longer counts.
    pub(crate) fn begin_after_this_slot() -> Self {
        Self {
            counter: 0,
            ..Self::begin()
        }
    }

    #[inline]
    pub(crate) fn is_listening(&self) -> bool {
        self.listening
    }

    #[inline]
    pub(crate) fn has_won(&self, kappa: Kappa) -> bool {
        self.counter > kappa.0
    }

    /// M_A at `rate`, unless the node is listening.
    #[inline]
    pub(crate) fn streams(&self, rate: Rate, contest: Contest) -> Streams<Message> {
        if self.listening {
            return Streams::silent();
        }
        let value = self.counter;
        Streams::at(rate, Message::Counter { contest, value })
    }

    /// The slots until the listen phase ends, or until the node wins.
    #[inline]
    pub(crate) fn deadline(&self, kappa: Kappa) -> Slots {
        (kappa.0 + 1 - self.counter).unsigned_abs()
    }

    #[inline]
    pub(crate) fn advance(&mut self, slots: Slots, kappa: Kappa) {
        self.counter += slots as i64;
        if self.listening && self.counter > kappa.0 {
            // The paper takes Ξ in the last listening slot, and then counts.
            self.listening = false;
            self.counter -= 1;
            self.fall_back(kappa);
            self.counter += 1;
        }
        // A counter past κ is more than κ from any value that Ξ can give.
        while self
            .rivals
            .last()
            .is_some_and(|rival| self.counter + rival.lead > kappa.0)
        {
            self.rivals.pop();
        }
    }

    pub(crate) fn hear_counter(&mut self, id: NodeId, value: i64, kappa: Kappa) -> Reaction {
        let rival = Rival {
            lead: value.clamp(Self::LOWEST, kappa.0) - self.counter,
            id,
        };
        if !self.rivals.contains(&rival) {
            self.rivals.retain(|known| known.id != id);
            let place = self.rivals.partition_point(|known| *known < rival);
            self.rivals.insert(place, rival);
        }
        let too_close = !self.listening && rival.lead.abs() <= kappa.0;
        if too_close {
            self.fall_back(kappa);
        }
        Reaction::changed_if(too_close)
    }

    fn fall_back(&mut self, kappa: Kappa) {
        let target = xi(
            self.rivals
                .iter()
                .rev()
                .map(|rival| self.counter + rival.lead),
            kappa.0,
        );
        for rival in &mut self.rivals {
            rival.lead += self.counter - target;
        }
        self.counter = target;
    }

    pub(crate) fn rename(&mut self, renaming: &mut dyn Renaming) {
        for rival in &mut self.rivals {
            rival.id = renaming.node(rival.id);
        }
        self.rivals.sort_unstable();
    }

    pub(crate) fn describe(&self, kappa: Kappa, out: &mut dyn fmt::Write) -> fmt::Result {
        if self.listening {
            write!(out, "listens for {}", self.deadline(kappa))?;
        } else {
            write!(out, "c = {}", self.counter)?;
        }
        self.rivals
            .iter()
            .try_for_each(|rival| write!(out, ", d({}) = {}", rival.id, self.counter + rival.lead))
    }
}

/// Ξ: the largest value, at most 0, that is more than `kappa` from each of the falling `counters`.
fn xi(counters: impl Iterator<Item = i64>, kappa: i64) -> i64 {
    counters.fold(0, |value, counter| {
        if (value - counter).abs() <= kappa {
            counter - kappa - 1
        } else {
            value
        }
    })
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use super::*;

    #[test]
    fn xi_is_the_largest_value_clear_of_every_counter() {
        fn agrees(counters: Vec<i8>, kappa: u8) -> bool {
            let kappa = i64::from(kappa % 20);
            let mut counters: Vec<i64> = counters.into_iter().take(8).map(i64::from).collect();
            counters.sort_unstable();
            let is_clear = |value: &i64| {
                counters
                    .iter()
                    .all(|counter| (value - counter).abs() > kappa)
            };
            Some(xi(counters.iter().rev().copied(), kappa)) == (-1000..=0).rev().find(is_clear)
        }
        crate::seeded::check(agrees as fn(Vec<i8>, u8) -> bool);
    }

    #[test]
    fn a_close_counter_resets_and_a_distant_one_does_not() {
        let kappa = Kappa::new(3);
        let mut node = Competition::begin();
        node.advance(3, kappa);
        node.advance(2, kappa);
        assert_eq!(node.counter, 3);
        assert_eq!(node.hear_counter(NodeId(1), -1, kappa), Reaction::Quiet);
        assert_eq!(node.hear_counter(NodeId(2), 0, kappa), Reaction::Changed);
        assert_eq!(node.counter, -5);
        node.advance(5, kappa);
        assert!(node.rivals.is_empty() && !node.has_won(kappa));
        node.advance(4, kappa);
        assert!(node.has_won(kappa));
    }
}
