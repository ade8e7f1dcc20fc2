//! Direct: straight to Δ+1 colors, with no common clock or start. It is not from the paper, and
//! has no proof for general n.
//!
//! A node remembers the last color it heard from each neighbor.
//!
//! 1. On waking it listens for a random time, so that the picks of neighbors are spread out and
//!    most are made knowing the earlier ones.
//! 2. It picks a color that it does not remember for any neighbor. One of Δ+1 is always free.
//! 3. It sends a new color in a short burst with p2, and then with p1 for ever.
//! 4. When it hears its own color, it picks again.
//! 5. A color held through a trial period is established. Its holder does not yield to a newer
//!    one, but answers with a burst, so that nodes that join leave a colored network as it is.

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
    listen: u32,
    burst: Slots,
    trial: Slots,
    choices: u32,
}

impl Direct {
    /// For degrees up to `max_degree`. A waking node listens for 0 to `listen` slots. A new color
    /// is sent fast for `burst` slots, at least 1, and is established `trial` slots after that.
    pub fn new(max_degree: u32, listen: u32, burst: Slots, trial: Slots) -> Self {
        Self {
            palette: max_degree.saturating_add(1),
            listen,
            burst: burst.max(1),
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
}

/// A node of [`Direct`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct DirectNode {
    /// The last color heard from each neighbor, in order of id.
    neighbors: SmallVec<[(NodeId, Color); 4]>,
    step: Step,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Step {
    /// Picks how long to listen.
    Waking,
    Listening {
        slots_left: Slots,
    },
    Picking,
    Bursting {
        color: Color,
        slots_left: Slots,
    },
    OnTrial {
        color: Color,
        slots_left: Slots,
    },
    Established(Color),
    Defending {
        color: Color,
        slots_left: Slots,
    },
    /// Has heard its color, and picks again when the slot ends.
    Yielding(Color),
}

impl DirectNode {
    #[inline]
    fn color(&self) -> Option<Color> {
        match self.step {
            Step::Waking | Step::Listening { .. } | Step::Picking => None,
            Step::Bursting { color, .. }
            | Step::OnTrial { color, .. }
            | Step::Established(color)
            | Step::Defending { color, .. }
            | Step::Yielding(color) => Some(color),
        }
    }

    fn taken(&self) -> ColorSet {
        self.neighbors.iter().map(|&(_, color)| color).collect()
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
            step: Step::Waking,
        }
    }

    #[inline]
    fn streams(&self, node: &DirectNode) -> Streams<Message> {
        match node.step {
            Step::Bursting { color, .. } => Streams::at(Rate::Fast, Message::Tentative(color)),
            Step::OnTrial { color, .. } => Streams::at(Rate::Slow, Message::Tentative(color)),
            Step::Established(color) => Streams::at(Rate::Slow, Message::Established(color)),
            Step::Defending { color, .. } => Streams::at(Rate::Fast, Message::Established(color)),
            Step::Waking | Step::Listening { .. } | Step::Picking | Step::Yielding(_) => {
                Streams::silent()
            }
        }
    }

    #[inline]
    fn deadline(&self, node: &DirectNode) -> Option<Slots> {
        match node.step {
            Step::Listening { slots_left }
            | Step::Bursting { slots_left, .. }
            | Step::OnTrial { slots_left, .. }
            | Step::Defending { slots_left, .. } => Some(slots_left),
            Step::Yielding(_) => Some(1),
            Step::Waking | Step::Picking | Step::Established(_) => None,
        }
    }

    #[inline]
    fn advance(&self, node: &mut DirectNode, slots: Slots) {
        match &mut node.step {
            Step::Listening { slots_left }
            | Step::Bursting { slots_left, .. }
            | Step::OnTrial { slots_left, .. }
            | Step::Defending { slots_left, .. }
                if *slots_left > slots =>
            {
                *slots_left -= slots;
            }
            Step::Listening { .. } | Step::Yielding(_) => node.step = Step::Picking,
            &mut Step::Bursting { color, .. } => {
                node.step = Step::OnTrial {
                    color,
                    slots_left: self.trial,
                }
            }
            &mut (Step::OnTrial { color, .. } | Step::Defending { color, .. }) => {
                node.step = Step::Established(color)
            }
            Step::Waking | Step::Picking | Step::Established(_) => {}
        }
    }

    #[inline]
    fn receive(&self, node: &mut DirectNode, from: NodeId, message: &Message) -> Reaction {
        let (Message::Tentative(color) | Message::Established(color)) = *message else {
            return Reaction::Quiet;
        };
        // A node that is out of colors must not be given a pick by a reception.
        if color.0 >= self.palette || node.step == Step::Picking {
            return Reaction::Quiet;
        }
        node.remember(from, color);
        if node.color() != Some(color) {
            return Reaction::Quiet;
        }
        node.step = match (node.step, message) {
            (Step::Established(_) | Step::Defending { .. }, Message::Tentative(_)) => {
                Step::Defending {
                    color,
                    slots_left: self.burst.saturating_add(1),
                }
            }
            _ => Step::Yielding(color),
        };
        Reaction::Changed
    }

    #[inline]
    fn pending_pick(&self, node: &DirectNode) -> Option<u32> {
        match node.step {
            Step::Waking => Some(self.listen.saturating_add(1)),
            Step::Picking => Some(node.taken().count_free(self.palette).min(self.choices))
                .filter(|&free| free > 0),
            _ => None,
        }
    }

    fn pick(&self, node: &mut DirectNode, index: u32) {
        node.step = match node.step {
            Step::Waking if index == 0 => Step::Picking,
            Step::Waking => Step::Listening {
                slots_left: index.into(),
            },
            _ => Step::Bursting {
                color: node.taken().nth_free(index),
                slots_left: self.burst,
            },
        };
    }

    #[inline]
    fn status(&self, node: &DirectNode) -> Status {
        Status {
            color: node.color(),
            out_of_colors: node.step == Step::Picking && self.pending_pick(node).is_none(),
            conflict_pending: matches!(node.step, Step::Yielding(_)),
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
        if let Step::Bursting { color, .. }
        | Step::OnTrial { color, .. }
        | Step::Established(color)
        | Step::Defending { color, .. }
        | Step::Yielding(color) = &mut node.step
        {
            *color = renaming.color(*color);
        }
        for (id, color) in &mut node.neighbors {
            (*id, *color) = (renaming.node(*id), renaming.color(*color));
        }
        node.neighbors.sort_unstable();
    }

    fn describe(&self, node: &DirectNode, out: &mut dyn fmt::Write) -> fmt::Result {
        match node.step {
            Step::Listening { slots_left } => write!(out, "listens for {slots_left}"),
            Step::Bursting { .. } => write!(out, "new"),
            Step::OnTrial { slots_left, .. } => write!(out, "on trial for {slots_left}"),
            Step::Established(_) => write!(out, "established"),
            Step::Defending { .. } => write!(out, "defends"),
            Step::Waking | Step::Picking | Step::Yielding(_) => write!(out, "picks"),
        }?;
        node.neighbors
            .iter()
            .try_for_each(|(id, color)| write!(out, ", {id} has {color}"))
    }
}
