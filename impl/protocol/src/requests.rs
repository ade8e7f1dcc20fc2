//! A leader's queue Q, from which it answers one request at a time, for κ2 slots each.

use smallvec::SmallVec;

use crate::{NodeId, Reaction, Renaming, Slots};

/// The requests not yet answered in full, each with what the answer depends on.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Requests<T> {
    queue: SmallVec<[(NodeId, T); 2]>,
    /// Until the answer to the first request ends. κ2 + 1 if it starts with the next slot.
    slots_left: Slots,
}

/// The answer that is on the air.
pub(crate) struct Answering<T> {
    pub(crate) follower: NodeId,
    pub(crate) detail: T,
    /// How many slots ago the answer began: below κ2.
    pub(crate) elapsed: Slots,
}

impl<T: Copy> Requests<T> {
    pub(crate) fn new() -> Self {
        Self {
            queue: SmallVec::new(),
            slots_left: 0,
        }
    }

    /// Queues a request, unless it is waiting or being answered.
    pub(crate) fn push(&mut self, follower: NodeId, detail: T, kappa2: Slots) -> Reaction {
        let was_idle = self.queue.is_empty();
        if was_idle {
            self.slots_left = kappa2 + 1;
        }
        if self.queue.iter().all(|&(queued, _)| queued != follower) {
            self.queue.push((follower, detail));
        }
        Reaction::changed_if(was_idle)
    }

    #[inline]
    pub(crate) fn answering(&self, kappa2: Slots) -> Option<Answering<T>> {
        let &(follower, detail) = self.queue.first()?;
        Some(Answering {
            follower,
            detail,
            elapsed: kappa2.checked_sub(self.slots_left)?,
        })
    }

    #[inline]
    pub(crate) fn deadline(&self, kappa2: Slots) -> Option<Slots> {
        (!self.queue.is_empty()).then_some(if self.slots_left > kappa2 {
            1
        } else {
            self.slots_left
        })
    }

    #[inline]
    pub(crate) fn advance(&mut self, slots: Slots, kappa2: Slots) {
        if self.queue.is_empty() {
            return;
        }
        self.slots_left -= slots;
        if self.slots_left == 0 {
            self.queue.remove(0);
            self.slots_left = if self.queue.is_empty() { 0 } else { kappa2 };
        }
    }

    pub(crate) fn rename(&mut self, renaming: &mut dyn Renaming) {
        for (follower, _) in &mut self.queue {
            *follower = renaming.node(*follower);
        }
    }

    pub(crate) fn describe(&self, out: &mut dyn core::fmt::Write) -> core::fmt::Result {
        write!(out, "Q = [")?;
        for (place, (follower, _)) in self.queue.iter().enumerate() {
            write!(out, "{}{follower}", if place == 0 { "" } else { ", " })?;
        }
        write!(out, "]")
    }
}
