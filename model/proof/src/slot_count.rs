//! A count of slots that a proof keeps beside each node, where all nodes wake together.
//!
//! All nodes then have the same count, so a neighbor can say only what a node says at that count.
//! The count runs up to a last value and then goes back to an earlier one. Any two such values are
//! sound. They are the most precise where the protocol's own states repeat in the same way.

use sinrcolor_search::Clocks;

pub(crate) type Slot = u8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct SlotCount {
    pub(crate) last: Slot,
    pub(crate) after_last: Slot,
}

impl SlotCount {
    /// It stays at 0, so a neighbor may say anything at any time.
    pub(crate) const NONE: Self = Self {
        last: 0,
        after_last: 0,
    };

    pub(crate) const LONGEST: Self = Self {
        last: Slot::MAX,
        after_last: Slot::MAX,
    };

    #[inline]
    pub(crate) fn next(self, slot: Slot) -> Slot {
        if slot == self.last {
            self.after_last
        } else {
            slot + 1
        }
    }

    /// Whether a message that was composed in the slot `sent` can arrive in the slot `now`. A node
    /// whose clock is ahead of the sender's has begun its next slot by then.
    #[inline]
    pub(crate) fn can_arrive(self, sent: Slot, now: Slot, clocks: Clocks) -> bool {
        sent == now || (clocks == Clocks::Offset && self.next(sent) == now)
    }
}
