//! The state and the steps that [`Direct`](crate::Direct) and [`Adaptive`](crate::Adaptive) share: a
//! node times its own transmissions, remembers its neighbors' colors, and yields or defends its own.
//! How long it waits and which color it picks are left to the protocol.

use core::fmt;

use crate::neighbor_table::NeighborTable;
use crate::{Color, ColorSet, Message, NodeId, Rate, Reaction, Renaming, Slots, Status, Streams};

/// The transmissions after a conflict that come sooner than usual.
pub(crate) const HURRIED: u32 = 2;

/// A node of [`Direct`](crate::Direct).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct DirectNode {
    pub(crate) neighbors: NeighborTable,
    pub(crate) color: Option<Color>,
    /// The transmissions until the color is established.
    trial_left: u32,
    pub(crate) hurried_left: u32,
    pub(crate) step: Step,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Step {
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
    pub(crate) fn new(trial: u32) -> Self {
        Self {
            neighbors: NeighborTable::default(),
            color: None,
            trial_left: trial,
            hurried_left: 0,
            step: Step::Timing,
        }
    }

    /// The neighbors' colors below `palette`.
    pub(crate) fn taken(&self, palette: u32) -> ColorSet {
        let colors = self.neighbors.colors();
        colors.filter(|color| color.0 < palette).collect()
    }

    #[inline]
    pub(crate) fn must_pick_a_color(&self) -> bool {
        self.step == Step::Sending && self.color.is_none()
    }

    /// Sends after this many silent slots.
    pub(crate) fn wait(&mut self, slots: Slots) {
        self.step = match slots {
            0 => Step::Sending,
            slots_left => Step::Silent { slots_left },
        };
    }

    #[inline]
    pub(crate) fn streams(&self) -> Streams<Message> {
        let message = self.color.map(if self.trial_left == 0 {
            Message::Established
        } else {
            Message::Tentative
        });
        match (self.step, message) {
            (Step::Sending, Some(message)) => Streams::at(Rate::Fast, message),
            (Step::Resting, Some(message)) => Streams::at(Rate::Slow, message),
            _ => Streams::silent(),
        }
    }

    #[inline]
    pub(crate) fn deadline(&self) -> Option<Slots> {
        match self.step {
            Step::Silent { slots_left } => Some(slots_left),
            Step::Sending | Step::Yielding => self.color.map(|_| 1),
            Step::Timing | Step::Resting => None,
        }
    }

    #[inline]
    pub(crate) fn advance(&mut self, slots: Slots) {
        self.step = match self.step {
            Step::Silent { slots_left } if slots_left > slots => Step::Silent {
                slots_left: slots_left - slots,
            },
            Step::Silent { .. } => Step::Sending,
            Step::Sending if self.color.is_some() => {
                self.trial_left = self.trial_left.saturating_sub(1);
                self.hurried_left = self.hurried_left.saturating_sub(1);
                if self.trial_left == 0 && self.hurried_left == 0 {
                    Step::Resting
                } else {
                    Step::Timing
                }
            }
            Step::Yielding => {
                self.color = None;
                Step::Sending
            }
            unchanged => unchanged,
        };
    }

    /// `Changed` on a conflict. It ignores colors outside `palette`, and a new color gets a `trial`.
    #[inline]
    pub(crate) fn receive(
        &mut self,
        from: NodeId,
        message: &Message,
        palette: u32,
        trial: u32,
    ) -> Reaction {
        let (Message::Tentative(color) | Message::Established(color)) = *message else {
            return Reaction::Quiet;
        };
        // A node that is out of colors, which takes a wrong Δ, may not be given a pick here.
        if color.0 >= palette || self.must_pick_a_color() {
            return Reaction::Quiet;
        }
        self.neighbors.note(from, color);
        if self.color != Some(color) {
            return Reaction::Quiet;
        }
        self.hurried_left = HURRIED;
        if self.trial_left == 0 && matches!(message, Message::Tentative(_)) {
            self.step = Step::Silent { slots_left: 1 };
        } else {
            self.step = Step::Yielding;
            self.trial_left = trial;
        }
        Reaction::Changed
    }

    #[inline]
    pub(crate) fn status(&self) -> Status {
        Status {
            color: self.color,
            conflict_pending: self.step == Step::Yielding,
            ..Status::default()
        }
    }

    pub(crate) fn rename(&mut self, renaming: &mut dyn Renaming) {
        self.color = self.color.map(|color| renaming.color(color));
        self.neighbors.rename(renaming);
    }

    pub(crate) fn describe(&self, out: &mut dyn fmt::Write) -> fmt::Result {
        match (self.color, self.trial_left) {
            (None, _) => write!(out, "listens"),
            (_, 0) => write!(out, "established"),
            (_, left) => write!(out, "on trial for {left}"),
        }?;
        if let Step::Silent { slots_left } = self.step {
            write!(out, ", sends in {slots_left}")?;
        }
        self.neighbors.describe(out)
    }
}
