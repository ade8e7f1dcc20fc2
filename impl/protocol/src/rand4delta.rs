//! Rand4DeltaColoring, the paper's Algorithm 1.1.
//!
//! A node draws one of the 4Δ+1 colors. In each phase it sends that color with probability p1 for
//! κ0 slots and notes the colors it hears. If it heard its own, it draws again among those it did
//! not hear. A phase is too short for every message to arrive, so no node ever knows that its
//! color is safe: it stops after a fixed number of phases, and is right with high probability.
//!
//! The paper redraws at the start of a phase and sends in a last phase that no one acts on. Here
//! the redraw ends the phase, so T phases are T redraws, with the same outcome.

use core::fmt;

use crate::{
    Color, ColorSet, Goal, Message, NodeId, Promise, Protocol, Rate, Reaction, Renaming, Slots,
    Start, Status, Streams, Subject, Symmetry,
};

/// Rand4DeltaColoring: 4Δ+1 colors from nothing.
#[derive(Clone, Debug)]
pub struct Rand4Delta {
    palette: u32,
    kappa0: Slots,
    phases: Option<u32>,
}

impl Rand4Delta {
    /// For degrees up to `max_degree`, with phases of `kappa0` slots, at least 1. It runs for ever.
    pub fn new(max_degree: u32, kappa0: Slots) -> Self {
        Self {
            palette: max_degree.saturating_mul(4).saturating_add(1),
            kappa0: kappa0.max(1),
            phases: None,
        }
    }

    /// Stops after this many phases, and makes the color final.
    #[must_use]
    pub fn with_phases(mut self, phases: u32) -> Self {
        self.phases = Some(phases);
        self
    }
}

/// A node of [`Rand4Delta`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Rand4DeltaNode {
    /// `None` while the node draws.
    color: Option<Color>,
    /// The colors heard in this phase: F_v is the rest.
    heard: ColorSet,
    slots_left: Slots,
    phases_left: Option<u32>,
}

impl Rand4DeltaNode {
    #[inline]
    pub(crate) fn final_color(&self) -> Option<Color> {
        self.color.filter(|_| self.phases_left == Some(0))
    }

    #[inline]
    fn color_on_trial(&self) -> Option<Color> {
        self.color.filter(|_| self.phases_left != Some(0))
    }

    #[inline]
    fn in_conflict(&self) -> bool {
        self.color.is_some_and(|color| self.heard.contains(color))
    }
}

impl Protocol for Rand4Delta {
    type Node = Rand4DeltaNode;
    type Message = Message;

    fn promise(&self) -> Promise {
        let promise = Promise::new(Goal::Coloring, self.palette);
        if self.phases.is_some() {
            promise
        } else {
            promise.endless()
        }
    }

    fn wake(&self, _start: Start) -> Rand4DeltaNode {
        Rand4DeltaNode {
            color: None,
            heard: ColorSet::new(),
            slots_left: self.kappa0,
            phases_left: self.phases,
        }
    }

    #[inline]
    fn streams(&self, node: &Rand4DeltaNode) -> Streams<Message> {
        node.color_on_trial().map_or(Streams::silent(), |color| {
            Streams::at(Rate::Slow, Message::Tentative(color))
        })
    }

    #[inline]
    fn deadline(&self, node: &Rand4DeltaNode) -> Option<Slots> {
        node.color_on_trial().map(|_| node.slots_left)
    }

    #[inline]
    fn advance(&self, node: &mut Rand4DeltaNode, slots: Slots) {
        if node.color_on_trial().is_none() {
            return;
        }
        node.slots_left -= slots;
        if node.slots_left > 0 {
            return;
        }
        node.slots_left = self.kappa0;
        node.phases_left = node.phases_left.map(|phases| phases - 1);
        if node.in_conflict() {
            node.color = None;
        } else {
            node.heard.clear();
        }
    }

    #[inline]
    fn receive(&self, node: &mut Rand4DeltaNode, _from: NodeId, message: &Message) -> Reaction {
        match (node.color_on_trial(), *message) {
            (Some(own), Message::Tentative(color)) if color.0 < self.palette => {
                node.heard.insert(color);
                Reaction::changed_if(color == own)
            }
            _ => Reaction::Quiet,
        }
    }

    #[inline]
    fn pending_pick(&self, node: &Rand4DeltaNode) -> Option<u32> {
        match node.color {
            None => node.heard.free_choices(self.palette),
            Some(_) => None,
        }
    }

    fn pick(&self, node: &mut Rand4DeltaNode, index: u32) {
        node.color = Some(node.heard.nth_free(index));
        node.heard.clear();
    }

    #[inline]
    fn status(&self, node: &Rand4DeltaNode) -> Status {
        let finished = node.final_color().is_some();
        Status {
            color: node.color,
            color_is_final: finished,
            out_of_colors: node.color.is_none() && self.pending_pick(node).is_none(),
            conflict_pending: node.in_conflict(),
            finished,
            ..Status::default()
        }
    }

    fn subject(&self, message: &Message) -> Subject {
        message.subject()
    }

    fn symmetry(&self) -> Symmetry {
        Symmetry::of_node_ids().and_colors(0..self.palette)
    }

    fn rename(&self, node: &mut Rand4DeltaNode, renaming: &mut dyn Renaming) {
        node.color = node.color.map(|color| renaming.color(color));
        node.heard.rename(renaming);
    }

    fn describe(&self, node: &Rand4DeltaNode, out: &mut dyn fmt::Write) -> fmt::Result {
        match node.phases_left {
            Some(phases) => write!(out, "phases left: {phases}"),
            None => Ok(()),
        }
    }
}
