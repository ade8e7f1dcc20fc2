//! What a node remembers of its neighbors: the last color that it heard from each.
//!
//! Where links change, it also forgets. Time is cut into periods, and a neighbor that has not been
//! heard for a whole period is taken to have gone.

use core::fmt;

use smallvec::SmallVec;

use crate::{Color, NodeId, Renaming, Slots};

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct NeighborTable {
    /// In order of id.
    entries: SmallVec<[Entry; 4]>,
    /// How much of the period has passed, in a unit that the protocol chooses.
    into_period: u32,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct Entry {
    id: NodeId,
    /// Twice the color, and 1 more if the neighbor has not been heard in this period. Each reception
    /// searches the entries, so they are kept small.
    heard: u32,
}

impl Entry {
    #[inline]
    fn new(id: NodeId, color: Color, is_overdue: bool) -> Self {
        let heard = color.0 << 1 | u32::from(is_overdue);
        Self { id, heard }
    }

    #[inline]
    fn color(self) -> Color {
        Color(self.heard >> 1)
    }

    fn is_overdue(self) -> bool {
        self.heard & 1 == 1
    }
}

impl NeighborTable {
    #[inline]
    pub(crate) fn len(&self) -> u32 {
        self.entries.len() as u32
    }

    pub(crate) fn colors(&self) -> impl Iterator<Item = Color> {
        self.entries.iter().map(|entry| entry.color())
    }

    /// `color` is below 2^31, as it is in any palette that fits in memory.
    #[inline]
    pub(crate) fn note(&mut self, neighbor: NodeId, color: Color) {
        let entry = Entry::new(neighbor, color, false);
        match self
            .entries
            .binary_search_by_key(&neighbor, |known| known.id)
        {
            Ok(place) => self.entries[place] = entry,
            Err(place) => self.entries.insert(place, entry),
        }
    }

    /// Lets `time` pass, where a period lasts `period`. With a period of 0 it never forgets.
    #[inline(always)]
    pub(crate) fn age(&mut self, time: Slots, period: u32) {
        if period == 0 {
            return;
        }
        let into_period = time.saturating_add(self.into_period.into());
        match into_period < period.into() {
            true => self.into_period = into_period as u32,
            false => self.end_periods(into_period, period.into()),
        }
    }

    #[cold]
    fn end_periods(&mut self, into_period: Slots, period: Slots) {
        let ends_only_one = into_period < 2 * period;
        self.entries
            .retain(|entry| ends_only_one && !entry.is_overdue());
        for entry in &mut self.entries {
            *entry = Entry::new(entry.id, entry.color(), true);
        }
        self.into_period = (into_period % period) as u32;
    }

    pub(crate) fn rename(&mut self, renaming: &mut dyn Renaming) {
        for entry in &mut self.entries {
            let id = renaming.node(entry.id);
            *entry = Entry::new(id, renaming.color(entry.color()), entry.is_overdue());
        }
        self.entries.sort_unstable();
    }

    pub(crate) fn describe(&self, out: &mut dyn fmt::Write) -> fmt::Result {
        (self.entries.iter()).try_for_each(|entry| write!(out, ", {entry:?}"))
    }
}

impl fmt::Debug for Entry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let verb = if self.is_overdue() { "had" } else { "has" };
        write!(f, "{} {verb} {}", self.id, self.color())
    }
}
