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
//!
//! A timed transmission is one slot of the fast stream, so Direct is meant to run with p2 = 1.

use core::fmt;

use smallvec::SmallVec;

use crate::{
    Color, ColorSet, Goal, Message, NodeId, Promise, Protocol, Rate, Reaction, Renaming, Slots,
    Start, Status, Streams, Subject, Symmetry,
};

/// Direct: Δ+1 colors from nothing. It keeps running, and mends conflicts when nodes join.
#[derive(Clone, Debug)]
pub struct Direct {
    palette: u32,
    gap: u32,
    trial: u32,
    choices: u32,
}

/// The transmissions after a conflict that are hurried: one at once, and one within half a gap.
const HURRIED: u32 = 2;

impl Direct {
    /// For degrees up to `max_degree`. Transmissions are about `gap` slots apart, and a color is
    /// established after `trial` of them. Both are at least 1.
    pub fn new(max_degree: u32, gap: u32, trial: u32) -> Self {
        Self {
            palette: max_degree.saturating_add(1),
            gap: gap.max(1),
            trial: trial.max(1),
            choices: u32::MAX,
        }
    }

    /// Picks among the lowest `choices` free colors only, so that few colors are used in all.
    #[must_use]
    pub fn preferring_low(mut self, choices: u32) -> Self {
        self.choices = choices.max(1);
        self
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

/// A node of [`Direct`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct DirectNode {
    /// The last color heard from each neighbor, in order of id.
    neighbors: SmallVec<[(NodeId, Color); 4]>,
    color: Option<Color>,
    /// The transmissions until the color is established.
    trial_left: u32,
    hurried_left: u32,
    step: Step,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Step {
    /// Picks the time of its next transmission.
    Timing,
    Silent {
        slots_left: Slots,
    },
    /// Sends in this slot, after picking a color if it has none.
    Sending,
    /// Sends an established color with p1.
    Resting,
    /// Has heard its color, and picks again when the slot ends.
    Yielding,
}

impl DirectNode {
    fn taken(&self) -> ColorSet {
        self.neighbors.iter().map(|&(_, color)| color).collect()
    }

    #[inline]
    fn must_pick_a_color(&self) -> bool {
        self.step == Step::Sending && self.color.is_none()
    }

    #[inline]
    fn remember(&mut self, neighbor: NodeId, color: Color) {
        match self
            .neighbors
            .binary_search_by_key(&neighbor, |&(id, _)| id)
        {
            Ok(place) => self.neighbors[place].1 = color,
            Err(place) => self.neighbors.insert(place, (neighbor, color)),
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
        DirectNode {
            neighbors: SmallVec::new(),
            color: None,
            trial_left: self.trial,
            hurried_left: 0,
            step: Step::Timing,
        }
    }

    #[inline]
    fn streams(&self, node: &DirectNode) -> Streams<Message> {
        let message = node.color.map(if node.trial_left == 0 {
            Message::Established
        } else {
            Message::Tentative
        });
        match (node.step, message) {
            (Step::Sending, Some(message)) => Streams::at(Rate::Fast, message),
            (Step::Resting, Some(message)) => Streams::at(Rate::Slow, message),
            _ => Streams::silent(),
        }
    }

    #[inline]
    fn deadline(&self, node: &DirectNode) -> Option<Slots> {
        match node.step {
            Step::Silent { slots_left } => Some(slots_left),
            Step::Sending | Step::Yielding => node.color.map(|_| 1),
            Step::Timing | Step::Resting => None,
        }
    }

    #[inline]
    fn advance(&self, node: &mut DirectNode, slots: Slots) {
        node.step = match node.step {
            Step::Silent { slots_left } if slots_left > slots => Step::Silent {
                slots_left: slots_left - slots,
            },
            Step::Silent { .. } => Step::Sending,
            Step::Sending if node.color.is_some() => {
                node.trial_left = node.trial_left.saturating_sub(1);
                node.hurried_left = node.hurried_left.saturating_sub(1);
                if node.trial_left == 0 && node.hurried_left == 0 {
                    Step::Resting
                } else {
                    Step::Timing
                }
            }
            Step::Yielding => {
                node.color = None;
                Step::Sending
            }
            unchanged => unchanged,
        };
    }

    #[inline]
    fn receive(&self, node: &mut DirectNode, from: NodeId, message: &Message) -> Reaction {
        let (Message::Tentative(color) | Message::Established(color)) = *message else {
            return Reaction::Quiet;
        };
        // A node that is out of colors, which takes a wrong Δ, may not be given a pick here.
        if color.0 >= self.palette || node.must_pick_a_color() {
            return Reaction::Quiet;
        }
        node.remember(from, color);
        if node.color != Some(color) {
            return Reaction::Quiet;
        }
        node.hurried_left = HURRIED;
        if node.trial_left == 0 && matches!(message, Message::Tentative(_)) {
            node.step = Step::Silent { slots_left: 1 };
        } else {
            (node.step, node.trial_left) = (Step::Yielding, self.trial);
        }
        Reaction::Changed
    }

    #[inline]
    fn pending_pick(&self, node: &DirectNode) -> Option<u32> {
        if node.must_pick_a_color() {
            return Some(node.taken().count_free(self.palette).min(self.choices))
                .filter(|&free| free > 0);
        }
        (node.step == Step::Timing).then(|| self.silence(node).1)
    }

    fn pick(&self, node: &mut DirectNode, index: u32) {
        if node.must_pick_a_color() {
            node.color = Some(node.taken().nth_free(index));
            return;
        }
        node.step = match Slots::from(self.silence(node).0) + Slots::from(index) {
            0 => Step::Sending,
            slots_left => Step::Silent { slots_left },
        };
    }

    #[inline]
    fn status(&self, node: &DirectNode) -> Status {
        Status {
            color: node.color,
            out_of_colors: node.must_pick_a_color() && self.pending_pick(node).is_none(),
            conflict_pending: node.step == Step::Yielding,
            ..Status::default()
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
        node.color = node.color.map(|color| renaming.color(color));
        for (id, color) in &mut node.neighbors {
            (*id, *color) = (renaming.node(*id), renaming.color(*color));
        }
        node.neighbors.sort_unstable();
    }

    fn describe(&self, node: &DirectNode, out: &mut dyn fmt::Write) -> fmt::Result {
        match (node.color, node.trial_left) {
            (None, _) => write!(out, "listens"),
            (_, 0) => write!(out, "established"),
            (_, left) => write!(out, "on trial for {left}"),
        }?;
        if let Step::Silent { slots_left } = node.step {
            write!(out, ", sends in {slots_left}")?;
        }
        node.neighbors
            .iter()
            .try_for_each(|(id, color)| write!(out, ", {id} has {color}"))
    }
}
