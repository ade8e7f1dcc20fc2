//! The paper's corollary: MW-coloring, then AsyncColorReduction.
//!
//! There is no common hand-over. Each node starts the reduction when it has its own MW color, and
//! goes on serving MW-coloring for neighbors that wake later.
//!
//! The paper lets concurrent algorithms share the air by dividing their probabilities. Here a node
//! puts both messages of one rate into one transmission, so each keeps its full probability and
//! the interference is that of one algorithm.
//!
//! MW colors crowd at the start of each block of K + 1, and nodes that wake together become leaders
//! together. With schedules in step, a tenth of all nodes would announce in one interval and drown
//! each other out. So each leader starts its schedule late, by a random share of one block.

use core::fmt;

use crate::{
    AsyncNode, AsyncReduction, Message, Mw, MwNode, NodeId, Promise, Protocol, Reaction, Renaming,
    Slots, Start, Status, Streams, Subject, Symmetry,
};

/// MW-coloring followed by AsyncColorReduction: Δ+1 colors from nothing, waking at any time.
#[derive(Clone, Debug)]
pub struct MwAsync {
    mw: Mw,
    reduction: AsyncReduction,
}

impl MwAsync {
    /// The arguments are those of [`Mw::new`] and [`AsyncReduction::new`].
    pub fn new(
        max_degree: u32,
        two_hop_bound: u32,
        kappa1: Slots,
        kappa2: Slots,
        interval: Slots,
    ) -> Self {
        let mw = Mw::new(max_degree, two_hop_bound, kappa1, kappa2);
        let reduction =
            AsyncReduction::new(max_degree, mw.promise().palette, kappa1, kappa2, interval);
        let block = interval.saturating_mul(Slots::from(two_hop_bound) + 1);
        Self {
            mw,
            reduction: reduction.scattered(block),
        }
    }

    /// Runs the reduction [as printed](AsyncReduction::as_printed).
    #[must_use]
    pub fn as_printed(mut self) -> Self {
        self.reduction = self.reduction.as_printed();
        self
    }
}

/// A node of [`MwAsync`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct MwAsyncNode {
    mw: MwNode,
    reduction: Option<AsyncNode>,
}

/// One transmission of [`MwAsync`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct MessagePair {
    /// The part for MW-coloring.
    pub mw: Option<Message>,
    /// The part for the reduction.
    pub reduction: Option<Message>,
}

impl MessagePair {
    #[inline]
    fn of(mw: Option<Message>, reduction: Option<Message>) -> Option<Self> {
        (mw.is_some() || reduction.is_some()).then_some(Self { mw, reduction })
    }
}

impl fmt::Display for MessagePair {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.mw, self.reduction) {
            (Some(mw), Some(reduction)) => write!(f, "{reduction}; MW: {mw}"),
            (Some(mw), None) => write!(f, "MW: {mw}"),
            (None, Some(reduction)) => reduction.fmt(f),
            (None, None) => f.write_str("nothing"),
        }
    }
}

impl Protocol for MwAsync {
    type Node = MwAsyncNode;
    type Message = MessagePair;

    fn promise(&self) -> Promise {
        self.reduction.promise()
    }

    fn wake(&self, start: Start) -> MwAsyncNode {
        MwAsyncNode {
            mw: self.mw.wake(start),
            reduction: None,
        }
    }

    #[inline]
    fn streams(&self, node: &MwAsyncNode) -> Streams<MessagePair> {
        let mw = self.mw.streams(&node.mw);
        let reduction = node
            .reduction
            .as_ref()
            .map_or(Streams::silent(), |node| self.reduction.streams(node));
        Streams {
            slow: MessagePair::of(mw.slow, reduction.slow),
            fast: MessagePair::of(mw.fast, reduction.fast),
        }
    }

    #[inline]
    fn deadline(&self, node: &MwAsyncNode) -> Option<Slots> {
        let reduction = node
            .reduction
            .as_ref()
            .and_then(|node| self.reduction.deadline(node));
        self.mw
            .deadline(&node.mw)
            .into_iter()
            .chain(reduction)
            .min()
    }

    #[inline]
    fn advance(&self, node: &mut MwAsyncNode, slots: Slots) {
        self.mw.advance(&mut node.mw, slots);
        if let Some(reduction) = &mut node.reduction {
            self.reduction.advance(reduction, slots);
        } else if let Some(color) = node.mw.color() {
            node.reduction = Some(
                self.reduction
                    .wake(Start::new(node.mw.id()).with_input_color(color)),
            );
        }
    }

    #[inline]
    fn receive(&self, node: &mut MwAsyncNode, from: NodeId, pair: &MessagePair) -> Reaction {
        let in_mw = pair
            .mw
            .as_ref()
            .map(|message| self.mw.receive(&mut node.mw, from, message));
        let in_reduction = (node.reduction.as_mut().zip(pair.reduction.as_ref()))
            .map(|(node, message)| self.reduction.receive(node, from, message));
        Reaction::changed_if([in_mw, in_reduction].contains(&Some(Reaction::Changed)))
    }

    #[inline]
    fn pending_pick(&self, node: &MwAsyncNode) -> Option<u32> {
        self.reduction.pending_pick(node.reduction.as_ref()?)
    }

    fn pick(&self, node: &mut MwAsyncNode, index: u32) {
        if let Some(node) = &mut node.reduction {
            self.reduction.pick(node, index);
        }
    }

    /// The reduction's status, in which the MW color is the input color.
    #[inline]
    fn status(&self, node: &MwAsyncNode) -> Status {
        node.reduction
            .as_ref()
            .map_or_else(Status::default, |node| self.reduction.status(node))
    }

    fn subject(&self, pair: &MessagePair) -> Subject {
        let of = |half: Option<Message>| {
            half.map_or(Subject::new("nothing"), |message| message.subject())
        };
        of(pair.reduction).and(of(pair.mw))
    }

    fn symmetry(&self) -> Symmetry {
        Symmetry::of_node_ids()
    }

    fn rename(&self, node: &mut MwAsyncNode, renaming: &mut dyn Renaming) {
        self.mw.rename(&mut node.mw, renaming);
        if let Some(node) = &mut node.reduction {
            self.reduction.rename(node, renaming);
        }
    }

    fn describe(&self, node: &MwAsyncNode, out: &mut dyn fmt::Write) -> fmt::Result {
        match &node.reduction {
            Some(node) => self.reduction.describe(node, out),
            None => self.mw.describe(&node.mw, out),
        }
    }
}
