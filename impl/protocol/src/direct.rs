//! Direct: straight to Δ+1 colors, with no common clock or start. It is not from the paper, and
//! has no proof for general n.
//!
//! A node remembers the last color it heard from each neighbor, and times its own transmissions.
//!
//! 1. On waking it listens for a random part of one gap. Then it picks a color that it does not
//!    remember for any neighbor, and sends it at once. One of Δ+1 is always free.
//! 2. It repeats the color about once a gap, give or take half. A coin in each slot would leave
//!    some nodes silent for long, and their conflicts are the last to be found.
//! 3. When it hears its own color it picks again, sends at once, and hurries the next repeat.
//! 4. A color that lasts through a trial of some transmissions is established, and is sent with
//!    p1 from then on. Its holder does not yield to a newer color but answers it in a hurry, so
//!    that nodes that join leave a colored network as it is.
//! 5. Where links change, it [forgets](Direct::forgetting) the neighbors that it no longer hears. If
//!    it still remembers every color, some of their holders have gone, and it picks among all.
//!
//! A timed transmission is one slot of the fast stream, so Direct is meant to run with p2 = 1.

use core::fmt;

use crate::direct_node::Step;
use crate::{
    ColorSet, DirectNode, Goal, Message, NodeId, Promise, Protocol, Reaction, Renaming, Slots,
    Start, Status, Streams, Subject, Symmetry,
};

/// Direct: Δ+1 colors from nothing. It keeps running, and mends conflicts when nodes join.
#[derive(Clone, Debug)]
pub struct Direct {
    palette: u32,
    gap: u32,
    trial: u32,
    choices: u32,
    /// The slots of silence after which a neighbor may be forgotten, or 0.
    period: u32,
}

impl Direct {
    /// For degrees up to `max_degree`. Transmissions are about `gap` slots apart, and a color is
    /// established after `trial` of them. Both are at least 1.
    pub fn new(max_degree: u32, gap: u32, trial: u32) -> Self {
        Self {
            palette: max_degree.saturating_add(1),
            gap: gap.max(1),
            trial: trial.max(1),
            choices: u32::MAX,
            period: 0,
        }
    }

    /// Picks among the lowest `choices` free colors only, so that few colors are used in all.
    #[must_use]
    pub fn preferring_low(mut self, choices: u32) -> Self {
        self.choices = choices.max(1);
        self
    }

    /// Forgets a neighbor that has been silent for between one and two times this many `gaps`. With
    /// 0, which is the default, it never does.
    #[must_use]
    pub fn forgetting(mut self, gaps: u32) -> Self {
        self.period = gaps.saturating_mul(self.gap);
        self
    }

    /// The colors that the node must not pick.
    fn taken(&self, node: &DirectNode) -> ColorSet {
        let taken = node.taken(self.palette);
        match self.period > 0 && taken.count_free(self.palette) == 0 {
            true => ColorSet::new(),
            false => taken,
        }
    }

    /// The least silence before the node's next transmission, and the number of choices from there.
    fn silence(&self, node: &DirectNode) -> (u32, u32) {
        match (node.color, node.hurried_left) {
            (None, _) => (0, self.gap),
            (_, 0) => (self.gap / 2, self.gap),
            _ => (0, self.gap.div_ceil(2)),
        }
    }
}

impl Protocol for Direct {
    type Node = DirectNode;
    type Message = Message;

    fn promise(&self) -> Promise {
        Promise::new(Goal::Coloring, self.palette).endless()
    }

    fn wake(&self, _start: Start) -> DirectNode {
        DirectNode::new(self.trial)
    }

    #[inline]
    fn streams(&self, node: &DirectNode) -> Streams<Message> {
        node.streams()
    }

    #[inline]
    fn deadline(&self, node: &DirectNode) -> Option<Slots> {
        node.deadline()
    }

    #[inline]
    fn advance(&self, node: &mut DirectNode, slots: Slots) {
        node.neighbors.age(slots, self.period);
        node.advance(slots);
    }

    #[inline]
    fn receive(&self, node: &mut DirectNode, from: NodeId, message: &Message) -> Reaction {
        node.receive(from, message, self.palette, self.trial)
    }

    #[inline]
    fn pending_pick(&self, node: &DirectNode) -> Option<u32> {
        if node.must_pick_a_color() {
            let free = self.taken(node).free_choices(self.palette)?;
            return Some(free.min(self.choices));
        }
        (node.step == Step::Timing).then(|| self.silence(node).1)
    }

    fn pick(&self, node: &mut DirectNode, index: u32) {
        if node.must_pick_a_color() {
            node.color = Some(self.taken(node).nth_free(index));
        } else {
            node.wait(Slots::from(self.silence(node).0) + Slots::from(index));
        }
    }

    #[inline]
    fn status(&self, node: &DirectNode) -> Status {
        Status {
            out_of_colors: node.must_pick_a_color() && self.pending_pick(node).is_none(),
            ..node.status()
        }
    }

    fn subject(&self, message: &Message) -> Subject {
        message.subject()
    }

    fn symmetry(&self) -> Symmetry {
        let interchangeable = if self.choices >= self.palette {
            self.palette
        } else {
            0
        };
        Symmetry::of_node_ids().and_colors(0..interchangeable)
    }

    fn rename(&self, node: &mut DirectNode, renaming: &mut dyn Renaming) {
        node.rename(renaming);
    }

    fn describe(&self, node: &DirectNode, out: &mut dyn fmt::Write) -> fmt::Result {
        node.describe(out)
    }
}
