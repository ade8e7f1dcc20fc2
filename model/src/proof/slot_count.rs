//! A count of slots that a proof keeps beside each node, where all nodes wake together.
//!
//! All nodes then have the same count, so a neighbor can say only what a node says at that count.
//! The count runs up to a last value and then goes back to an earlier one. Any two such values are
//! sound. They are the most precise where the protocol's own states repeat in the same way.

use rustc_hash::FxHashSet;

use super::alone::starts;
use super::open_node::{Halt, OpenNode};
use crate::{Assumptions, Clocks};

pub(super) type Slot = u8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct SlotCount {
    pub(super) last: Slot,
    pub(super) after_last: Slot,
}

impl SlotCount {
    /// It stays at 0, so a neighbor may say anything at any time.
    pub(super) const NONE: Self = Self {
        last: 0,
        after_last: 0,
    };

    pub(super) const LONGEST: Self = Self {
        last: Slot::MAX,
        after_last: Slot::MAX,
    };

    #[inline]
    pub(super) fn next(self, slot: Slot) -> Slot {
        if slot == self.last {
            self.after_last
        } else {
            slot + 1
        }
    }

    /// Whether a message that was composed in the slot `sent` can arrive in the slot `now`. A node
    /// whose clock is ahead of the sender's has begun its next slot by then.
    #[inline]
    pub(super) fn can_arrive(self, sent: Slot, now: Slot, clocks: Clocks) -> bool {
        sent == now || (clocks == Clocks::Offset && self.next(sent) == now)
    }

    /// Follows `node`, which has the [longest](Self::LONGEST) count, slot by slot, until it can be
    /// in the same states as in an earlier slot.
    pub(super) fn fitting(
        node: &mut dyn OpenNode,
        assumptions: &Assumptions,
    ) -> Result<Self, Halt> {
        let mut states = Vec::new();
        for start in starts(assumptions) {
            states.extend(node.wake(start, None)?);
        }
        let mut earlier = Vec::new();
        for slot in 0..Slot::MAX {
            let hashes = FxHashSet::from_iter(states.iter().map(|&state| node.node_hash(state)));
            if let Some(same) = earlier.iter().position(|known| *known == hashes) {
                return Ok(Self {
                    last: slot - 1,
                    after_last: same as Slot,
                });
            }
            earlier.push(hashes);

            for &state in &states {
                node.offer(state)?;
            }
            let mut seen = FxHashSet::from_iter(states.iter().copied());
            let mut next = FxHashSet::default();
            while let Some(state) = states.pop() {
                next.extend(node.end_slot(state)?);
                let mut note = |heard, _| states.extend(seen.insert(heard).then_some(heard));
                node.hear_others(state, 0, &mut note)?;
            }
            states.extend(next);
        }
        Ok(Self::LONGEST)
    }
}
