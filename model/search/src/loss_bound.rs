//! How many slots in a row a link may miss.

use sinrcolor_protocol::Rate;

use crate::{Channel, RATES};

/// For each rate. `None` is any number.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LossBound([Option<u8>; 2]);

impl LossBound {
    pub(crate) fn of(channel: Channel) -> Self {
        Self(match channel {
            Channel::Reliable => [Some(0); 2],
            Channel::Bounded { slow, fast } => [slow, fast].map(|w| Some(w.saturating_sub(1))),
            Channel::Lossy | Channel::Sinr => [None; 2],
        })
    }

    /// Whether a link's count of misses at this rate can be other than 0.
    #[inline]
    pub(crate) fn counts(self, rate: Rate) -> bool {
        self.0[rate as usize].is_some_and(|limit| limit > 0)
    }

    /// The rates whose counts of misses are part of a state.
    pub(crate) fn counted_rates(self) -> impl Iterator<Item = Rate> {
        RATES.into_iter().filter(move |&rate| self.counts(rate))
    }

    #[inline]
    pub(crate) fn is_due(self, rate: Rate, misses: u8) -> bool {
        self.0[rate as usize] == Some(misses)
    }

    #[inline]
    pub(crate) fn after_a_miss(self, rate: Rate, misses: u8) -> u8 {
        self.0[rate as usize].map_or(0, |limit| misses.saturating_add(1).min(limit))
    }

    /// Whether links with fewer misses allow every step that links with more do. They do not when
    /// a slow message is always due, so that a fast one is sent only by falling due itself.
    #[inline]
    pub(crate) fn is_monotone(self) -> bool {
        self.counts(Rate::Slow) || !self.counts(Rate::Fast)
    }
}
