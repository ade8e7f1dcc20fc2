//! ColorReduction, the paper's Algorithm 1.2.
//!
//! All nodes start together from a valid coloring with d colors, and run d phases of κ2 slots. In
//! phase i the nodes of input color i, which are independent, each pick one of the Δ+1 colors that
//! they have not heard, and send it with probability p2. Everyone else listens.

use core::fmt;

use crate::{
    Color, ColorSet, Goal, Message, NodeId, Promise, Protocol, Rate, Reaction, Renaming, Slots,
    Start, Status, Streams, Subject, Symmetry,
};

/// ColorReduction: from d colors to Δ+1, for nodes that start together.
#[derive(Clone, Debug)]
pub struct ColorReduction {
    palette: u32,
    input_palette: u32,
    kappa2: Slots,
}

impl ColorReduction {
    /// For degrees up to `max_degree` and input colors below `input_palette`, with phases of
    /// `kappa2` slots, at least 1. A node without an input color takes 0.
    pub fn new(max_degree: u32, input_palette: u32, kappa2: Slots) -> Self {
        Self {
            palette: max_degree.saturating_add(1),
            input_palette,
            kappa2: kappa2.max(1),
        }
    }

    fn slots_of(&self, phases: u32) -> Slots {
        self.kappa2.saturating_mul(phases.into())
    }

    pub(crate) fn begin(&self, input_color: Color) -> ReductionNode {
        let slots_left = self.slots_of(input_color.0);
        ReductionNode {
            input_color,
            slots_left,
            step: Step::Waiting {
                taken: ColorSet::new(),
            },
        }
    }
}

/// A node of [`ColorReduction`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ReductionNode {
    input_color: Color,
    /// Until the step ends.
    slots_left: Slots,
    step: Step,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Step {
    /// Listens until its own phase, and then picks.
    Waiting {
        taken: ColorSet,
    },
    Announcing(Color),
    /// Sits out the later phases.
    Colored(Color),
}

impl Protocol for ColorReduction {
    type Node = ReductionNode;
    type Message = Message;

    fn promise(&self) -> Promise {
        Promise::new(Goal::Coloring, self.palette)
    }

    fn wake(&self, start: Start) -> ReductionNode {
        self.begin(start.input_color.unwrap_or_default())
    }

    #[inline]
    fn streams(&self, node: &ReductionNode) -> Streams<Message> {
        match node.step {
            Step::Announcing(color) => Streams::at(Rate::Fast, Message::Final(color)),
            _ => Streams::silent(),
        }
    }

    #[inline]
    fn deadline(&self, node: &ReductionNode) -> Option<Slots> {
        (node.slots_left > 0).then_some(node.slots_left)
    }

    #[inline]
    fn advance(&self, node: &mut ReductionNode, slots: Slots) {
        node.slots_left = node.slots_left.saturating_sub(slots);
        if let (0, &Step::Announcing(color)) = (node.slots_left, &node.step) {
            node.step = Step::Colored(color);
            node.slots_left = self.slots_of(
                self.input_palette
                    .saturating_sub(node.input_color.0)
                    .saturating_sub(1),
            );
        }
    }

    #[inline]
    fn receive(&self, node: &mut ReductionNode, _from: NodeId, message: &Message) -> Reaction {
        if let (Step::Waiting { taken }, &Message::Final(color)) = (&mut node.step, message)
            && color.0 < self.palette
        {
            taken.insert(color);
        }
        Reaction::Quiet
    }

    #[inline]
    fn pending_pick(&self, node: &ReductionNode) -> Option<u32> {
        match &node.step {
            Step::Waiting { taken } if node.slots_left == 0 => taken.free_choices(self.palette),
            _ => None,
        }
    }

    fn pick(&self, node: &mut ReductionNode, index: u32) {
        if let Step::Waiting { taken } = &node.step {
            node.step = Step::Announcing(taken.nth_free(index));
            node.slots_left = self.kappa2;
        }
    }

    #[inline]
    fn status(&self, node: &ReductionNode) -> Status {
        let color = match node.step {
            Step::Waiting { .. } => None,
            Step::Announcing(color) | Step::Colored(color) => Some(color),
        };
        Status {
            color,
            color_is_final: color.is_some(),
            input_color: Some(node.input_color),
            out_of_colors: color.is_none()
                && node.slots_left == 0
                && self.pending_pick(node).is_none(),
            finished: color.is_some() && node.slots_left == 0,
            ..Status::default()
        }
    }

    fn subject(&self, message: &Message) -> Subject {
        message.subject()
    }

    fn symmetry(&self) -> Symmetry {
        Symmetry::of_node_ids().and_colors(0..self.palette)
    }

    fn rename(&self, node: &mut ReductionNode, renaming: &mut dyn Renaming) {
        match &mut node.step {
            Step::Waiting { taken } => taken.rename(renaming),
            Step::Announcing(color) | Step::Colored(color) => *color = renaming.color(*color),
        }
    }

    fn describe(&self, node: &ReductionNode, out: &mut dyn fmt::Write) -> fmt::Result {
        match &node.step {
            Step::Waiting { taken } => write!(out, "picks in {}, heard {taken:?}", node.slots_left),
            Step::Announcing(_) => write!(out, "announces for {}", node.slots_left),
            Step::Colored(_) => Ok(()),
        }
    }
}
