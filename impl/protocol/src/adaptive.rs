//! Adaptive: a coloring with no knowledge of the network, and no common clock or start. It is not
//! from the paper, which leaves this problem open, and its time has no proof.
//!
//! A node yields and defends colors as in [`Direct`](crate::Direct). What Direct is told, it learns
//! from the number h of neighbors that it has heard.
//!
//! 1. Its palette is 0 to h, so one color is always free, and none is above its degree. It takes the
//!    highest free one: neighbors that picked earlier, and that it may have missed, hold low ones.
//! 2. Its gap is a ramp that grows with each transmission, or some slots for each neighbor if that
//!    is more. The ramp clears a jam in which nobody hears anything, and so nobody learns h.
//! 3. It repeats a new color after about half a gap, and then about once a gap for ever.
//! 4. After a conflict it waits a random few slots, since many may have heard the same message. That
//!    backoff doubles while it yields again and again, or a crowd would jam itself each time.
//! 5. Where links change, it [forgets](Adaptive::forget) the neighbors that it no longer hears. When
//!    it gains or loses one, its ramp starts again, so it goes quiet only while they stay the same.
//!
//! Each transmission is one slot of the fast stream, so Adaptive is meant to run with p2 = 1.

use core::fmt;

use crate::direct_node::{HURRIED, Step};
use crate::{
    DirectNode, Goal, Message, NodeId, Promise, Protocol, Reaction, Renaming, Slots, Start, Status,
    Streams, Subject, Symmetry,
};

/// Adaptive: a coloring from nothing, in which no node's color is above its degree. The default
/// numbers are meant for every network and radio.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Adaptive {
    /// The slots between transmissions at first. 0 counts as 1.
    pub first_gap: u32,
    /// What each transmission adds to that.
    pub gap_step: u32,
    /// Where that ramp ends.
    pub last_gap: u32,
    /// The gap is at least this for the node itself and for each neighbor heard.
    pub gap_per_node: u32,
    /// The transmissions after which a color is established.
    pub trial: u32,
    /// A neighbor is forgotten if the node has made between one and two times this many
    /// transmissions without hearing it. With 0, which is the default, none is.
    pub forget: u32,
}

/// The first backoff is this part of a gap.
const BACKOFFS_PER_GAP: u32 = 64;

impl Adaptive {
    /// The default numbers.
    pub const fn new() -> Self {
        Self {
            first_gap: 256,
            gap_step: 16,
            last_gap: 4096,
            gap_per_node: 4,
            trial: 6,
            forget: 0,
        }
    }

    /// The mean slots between the transmissions of a node that has made `sends` of them, and has
    /// heard `neighbors`.
    pub fn gap(&self, sends: u32, neighbors: u32) -> u32 {
        let ramp = (self.first_gap).saturating_add(self.gap_step.saturating_mul(sends));
        let crowd = (self.gap_per_node).saturating_mul(neighbors.saturating_add(1));
        ramp.min(self.last_gap)
            .max(self.first_gap)
            .max(crowd)
            .max(1)
    }

    fn gap_of(&self, node: &AdaptiveNode) -> u32 {
        self.gap(node.sends, node.direct.neighbors.len())
    }

    /// Starts the ramp again, if the node no longer remembers as many `neighbors` as it did.
    #[inline]
    fn note_change(&self, node: &mut AdaptiveNode, neighbors: u32) {
        if self.forget > 0 && node.direct.neighbors.len() != neighbors {
            node.sends = 0;
        }
    }

    /// The least silence before the node's next transmission, and the number of choices from there.
    fn silence(&self, node: &AdaptiveNode) -> (u32, u32) {
        let gap = self.gap_of(node);
        match (node.direct.color, node.direct.hurried_left) {
            (None, 0) => (0, gap),
            (_, HURRIED) => (0, node.backoff),
            (_, 0) => (gap / 2, gap),
            _ => (gap / 4, gap.div_ceil(2)),
        }
    }
}

impl Default for Adaptive {
    fn default() -> Self {
        Self::new()
    }
}

/// A node of [`Adaptive`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct AdaptiveNode {
    direct: DirectNode,
    /// Its transmissions so far, for as long as they lengthen the ramp.
    sends: u32,
    /// The slots within which it acted on its last conflict, or 0 once that is over.
    backoff: u32,
    /// Whether it has heard its own color in this slot.
    has_conflict: bool,
}

impl AdaptiveNode {
    /// Takes a color if it is about to send and has none.
    #[inline]
    fn prepare(&mut self) {
        let direct = &mut self.direct;
        if direct.must_pick_a_color() {
            let palette = direct.neighbors.len() + 1;
            let taken = direct.taken(palette);
            direct.color = Some(taken.nth_free(taken.count_free(palette) - 1));
            direct.hurried_left = HURRIED;
        }
    }
}

impl Protocol for Adaptive {
    type Node = AdaptiveNode;
    type Message = Message;

    fn promise(&self) -> Promise {
        Promise::new(Goal::Coloring, Promise::UNKNOWN_PALETTE).endless()
    }

    fn wake(&self, _start: Start) -> AdaptiveNode {
        AdaptiveNode {
            direct: DirectNode::new(self.trial),
            sends: 0,
            backoff: 0,
            has_conflict: false,
        }
    }

    #[inline]
    fn streams(&self, node: &AdaptiveNode) -> Streams<Message> {
        node.direct.streams()
    }

    #[inline]
    fn deadline(&self, node: &AdaptiveNode) -> Option<Slots> {
        node.direct.deadline()
    }

    #[inline]
    fn advance(&self, node: &mut AdaptiveNode, slots: Slots) {
        if node.direct.step == Step::Sending {
            node.sends += u32::from(self.gap(node.sends, 0) < self.gap(u32::MAX, 0));
            let neighbors = node.direct.neighbors.len();
            node.direct.neighbors.age(1, self.forget);
            self.note_change(node, neighbors);
        }
        node.direct.advance(slots);
        if core::mem::take(&mut node.has_conflict) {
            let gap = self.gap_of(node);
            // A defense must stay quick, or the newcomer's color would become established.
            let growth = if node.direct.color.is_some() { 0 } else { 2 };
            let least = gap.div_ceil(BACKOFFS_PER_GAP);
            node.backoff = node.backoff.saturating_mul(growth).clamp(least, gap);
            node.direct.step = Step::Timing;
        } else if node.direct.hurried_left == 0 {
            node.backoff = 0;
        }
        // Direct sends an established color by chance.
        if node.direct.step == Step::Resting {
            node.direct.step = Step::Timing;
        }
        node.prepare();
    }

    #[inline]
    fn receive(&self, node: &mut AdaptiveNode, from: NodeId, message: &Message) -> Reaction {
        let neighbors = node.direct.neighbors.len();
        let reaction = (node.direct).receive(from, message, Promise::UNKNOWN_PALETTE, self.trial);
        self.note_change(node, neighbors);
        node.has_conflict |= reaction == Reaction::Changed;
        reaction
    }

    #[inline]
    fn pending_pick(&self, node: &AdaptiveNode) -> Option<u32> {
        (node.direct.step == Step::Timing).then(|| self.silence(node).1)
    }

    fn pick(&self, node: &mut AdaptiveNode, index: u32) {
        let silence = Slots::from(self.silence(node).0) + Slots::from(index);
        node.direct.wait(silence);
        node.prepare();
    }

    #[inline]
    fn status(&self, node: &AdaptiveNode) -> Status {
        node.direct.status()
    }

    fn subject(&self, message: &Message) -> Subject {
        message.subject()
    }

    fn symmetry(&self) -> Symmetry {
        Symmetry::of_node_ids()
    }

    fn rename(&self, node: &mut AdaptiveNode, renaming: &mut dyn Renaming) {
        node.direct.rename(renaming);
    }

    fn describe(&self, node: &AdaptiveNode, out: &mut dyn fmt::Write) -> fmt::Result {
        node.direct.describe(out)?;
        write!(out, ", gap {}", self.gap_of(node))
    }
}
