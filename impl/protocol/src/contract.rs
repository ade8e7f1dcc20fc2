//! The contract between a protocol and whatever drives it.

use core::fmt::{Debug, Display};
use core::hash::{Hash, Hasher};
use core::ops::Range;

use crate::{Color, Dbm, Input, NodeId, NodeInputs, Probability, Promise, RadioUse, Slots, Status};

/// A distributed protocol: the constants that all nodes share, and the rules each follows.
///
/// A [`Node`](Protocol::Node) is a plain value with no clock, generator or I/O in it. The
/// simulator, the model checker and firmware all drive it the same way.
///
/// # What a driver does
///
/// It calls [`wake`](Protocol::wake) at the start of the node's first slot. Then, in each slot:
///
/// 1. While [`pending_pick`](Protocol::pending_pick) is `Some(n)`, it answers with
///    [`pick`](Protocol::pick) and a uniform index below `n`.
/// 2. It reads [`streams`](Protocol::streams) and sends at most one of their messages, each with
///    the probability of its rate, or with the node's own [`probability`](Protocol::probability).
/// 3. It hands over with [`receive`](Protocol::receive) each message whose transmission ends in
///    the slot. With offset clocks that message was composed up to one slot before this one began.
/// 4. It calls [`busy`](Protocol::busy) if the node listened, sensed energy and decoded nothing.
/// 5. It ends the slot with [`advance`](Protocol::advance).
///
/// A driver may skip quiet slots and let them pass in one call, up to the node's
/// [`deadline`](Protocol::deadline).
///
/// # What a protocol owes
///
/// - Advancing by `a` and then by `b` equals advancing by `a + b`.
/// - Before the deadline, time changes neither the status, nor the rates and subjects in use, nor
///   the node's own probability or power. It may change a counter inside a message.
/// - The deadline falls by 1 in each slot, and [`Reaction::Quiet`] is true.
/// - A reception or a busy slot never leaves a pick pending. A node that must redraw sets its
///   deadline to 1.
/// - It [declares](Protocol::radio_use) each feature of the radio that it uses.
/// - Picks come to an end, and a color that is called final is kept, and stays called so.
/// - Time is relative, so that nodes in equal situations are equal values.
///
/// `check_contract`, in `sinrcolor-properties`, tries these rules on random histories. A protocol
/// that is written as [`handlers`](crate::handlers) keeps those about time and picks by itself.
pub trait Protocol: Sync {
    /// One node's state.
    type Node: Clone + Eq + Hash + Debug + Send + Sync;
    /// What nodes send. The sender's id travels beside it. `Display` is for people.
    type Message: Copy + Eq + Hash + Debug + Display + Send + Sync;

    /// What the protocol sets out to reach, for the invariants to judge.
    fn promise(&self) -> Promise;

    /// The node at the start of its first slot.
    fn wake(&self, start: Start) -> Self::Node;

    /// What the node offers to send in this slot.
    fn streams(&self, node: &Self::Node) -> Streams<Self::Message>;

    /// The node's own probability of sending its slow message in this slot, in place of p1.
    ///
    /// It may change at a deadline, or with [`Reaction::Changed`]. A channel that bounds losses
    /// does not look at its value: it gives the message the slow window, across any such change.
    fn probability(&self, _node: &Self::Node) -> Option<Probability> {
        None
    }

    /// After how many slots, at least 1, the node next acts by itself. `None` is never.
    fn deadline(&self, node: &Self::Node) -> Option<Slots>;

    /// Ends `slots` slots: at least 1, and at most the deadline.
    fn advance(&self, node: &mut Self::Node, slots: Slots);

    /// Hands over a message from a neighbor.
    fn receive(&self, node: &mut Self::Node, from: NodeId, message: &Self::Message) -> Reaction;

    /// Which of the next three methods it has.
    fn radio_use(&self) -> RadioUse {
        RadioUse::MESSAGES
    }

    /// Takes the place of [`receive`](Self::receive), with the power at which the message arrived.
    /// That includes its fading, but no noise or interference.
    fn receive_with_rssi(
        &self,
        node: &mut Self::Node,
        from: NodeId,
        message: &Self::Message,
        _rssi: Dbm,
    ) -> Reaction {
        self.receive(node, from, message)
    }

    /// In the slot that ends, the node did not send, sensed energy and decoded nothing.
    ///
    /// The energy need not be a neighbor's: distant senders add up.
    fn busy(&self, _node: &mut Self::Node) -> Reaction {
        Reaction::Quiet
    }

    /// By how many dB below its full power the node sends the message that it offers at `rate`.
    ///
    /// Its neighbors are those at full power, and the SINR decides which of them still decode it.
    fn attenuation(&self, _node: &Self::Node, _rate: Rate) -> u8 {
        0
    }

    /// The number of options, at least 1, if the node waits for a random pick.
    fn pending_pick(&self, _node: &Self::Node) -> Option<u32> {
        None
    }

    /// Answers the pending pick with an index below its number of options.
    fn pick(&self, _node: &mut Self::Node, _index: u32) {}

    /// What an observer may know of the node.
    fn status(&self, node: &Self::Node) -> Status;

    /// What makes two messages "the same" to a channel that bounds losses in a row.
    fn subject(&self, _message: &Self::Message) -> Subject {
        Subject::new("message")
    }

    /// The renamings that change nothing in the protocol's behavior. By default, none.
    fn symmetry(&self) -> Symmetry {
        Symmetry::none()
    }

    /// Renames every color and node id in the state. Needed only with a [`Symmetry`].
    fn rename(&self, _node: &mut Self::Node, _renaming: &mut dyn Renaming) {}

    /// The node's counters in a few words, for stories and pictures.
    fn describe(&self, _node: &Self::Node, _out: &mut dyn core::fmt::Write) -> core::fmt::Result {
        Ok(())
    }

    /// Whether it is made of [`Handlers`](crate::handlers::Handlers). Then its nodes have their own
    /// probabilities, and what a property can read changes only at a deadline or with `Changed`.
    #[doc(hidden)]
    fn has_handlers(&self) -> bool {
        false
    }

    /// Whether the handler `timer` is called when this slot ends. Stories tell that.
    #[doc(hidden)]
    fn timer_is_due(&self, _node: &Self::Node) -> bool {
        false
    }
}

impl Status {
    /// The node's status together with the rates that it is using.
    #[inline]
    pub fn observe<P: Protocol>(protocol: &P, node: &P::Node) -> Self {
        let streams = protocol.streams(node);
        let attenuation = |rate| {
            streams
                .get(rate)
                .map_or(0, |_| protocol.attenuation(node, rate))
        };
        Self {
            sends_slow: streams.slow.is_some(),
            sends_fast: streams.fast.is_some(),
            probability: streams.slow.and_then(|_| protocol.probability(node)),
            slow_attenuation: attenuation(Rate::Slow),
            fast_attenuation: attenuation(Rate::Fast),
            ..protocol.status(node)
        }
    }

    /// By how many dB below its full power the node sends at `rate`.
    pub const fn attenuation(&self, rate: Rate) -> u8 {
        match rate {
            Rate::Slow => self.slow_attenuation,
            Rate::Fast => self.fast_attenuation,
        }
    }
}

/// All that a node is told about itself when it wakes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Start {
    /// Its id, unique in the network.
    pub id: NodeId,
    /// Its color in the coloring that a reduction starts from.
    pub input_color: Option<Color>,
    /// Whether it skips the first-level election as its winner, so that the second level of
    /// [`AsyncReduction`](crate::AsyncReduction) can be studied alone.
    pub elected: bool,
    /// The values that [`input`](Self::input) looks up.
    pub inputs: NodeInputs,
}

impl Start {
    /// A node that knows only its id.
    pub const fn new(id: NodeId) -> Self {
        Self {
            id,
            input_color: None,
            elected: false,
            inputs: NodeInputs::NONE,
        }
    }

    /// Gives the node an input color.
    #[must_use]
    pub const fn with_input_color(mut self, color: Color) -> Self {
        self.input_color = Some(color);
        self
    }

    /// Gives the node its inputs.
    #[must_use]
    pub const fn with_inputs(mut self, inputs: NodeInputs) -> Self {
        self.inputs = inputs;
        self
    }

    /// The node's value of `input`.
    ///
    /// # Panics
    ///
    /// If it was not given one, as when the protocol's definition does not list `input`.
    pub fn input(&self, input: &Input) -> i32 {
        let name = input.name;
        match self.inputs.iter().find(|(given, _)| given.name == name) {
            Some((_, value)) => value,
            None => panic!("a node reads the input {name}, which is not among the declared inputs"),
        }
    }

    /// Lets the node wake as a leader.
    #[must_use]
    pub const fn as_elected(mut self) -> Self {
        self.elected = true;
        self
    }
}

/// One of the paper's two sending probabilities. Their values belong to the driver.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Rate {
    /// p1, which all nodes can use at once. A message gets through in κ1 slots.
    Slow,
    /// p2, for a few nodes at a time. A message gets through in κ2 slots.
    Fast,
}

/// The message that a node offers at each rate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Streams<M> {
    /// Sent with probability p1.
    pub slow: Option<M>,
    /// Sent with probability p2.
    pub fast: Option<M>,
}

impl<M> Streams<M> {
    /// Nothing to send.
    pub const fn silent() -> Self {
        Self {
            slow: None,
            fast: None,
        }
    }

    /// One message at one rate.
    pub const fn at(rate: Rate, message: M) -> Self {
        match rate {
            Rate::Slow => Self {
                slow: Some(message),
                fast: None,
            },
            Rate::Fast => Self {
                slow: None,
                fast: Some(message),
            },
        }
    }

    /// The message offered at `rate`.
    pub const fn get(&self, rate: Rate) -> Option<&M> {
        match rate {
            Rate::Slow => self.slow.as_ref(),
            Rate::Fast => self.fast.as_ref(),
        }
    }

    /// Converts both messages.
    pub fn map<N>(self, convert: impl Fn(M) -> N) -> Streams<N> {
        Streams {
            slow: self.slow.map(&convert),
            fast: self.fast.map(&convert),
        }
    }
}

/// Whether a driver must look at a node again after a reception.
///
/// Most receptions change nothing that a driver tracks, and saying so keeps them cheap.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub enum Reaction {
    /// The status, the deadline, the rates in use and the node's own probability and power are as
    /// before. Private state may differ.
    Quiet,
    /// Any of them may have changed. Always a safe answer.
    Changed,
}

impl Reaction {
    /// `Changed` if `changed`, else `Quiet`.
    #[inline]
    pub const fn changed_if(changed: bool) -> Self {
        if changed { Self::Changed } else { Self::Quiet }
    }
}

/// A message without its counters and colors.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Subject {
    /// The kind of message.
    pub kind: &'static str,
    /// The one neighbor it is meant for, if any. All neighbors can hear it.
    pub addressee: Option<NodeId>,
    /// The same for a second message in the one transmission.
    companion: Option<(&'static str, Option<NodeId>)>,
    /// The hash of the whole message, where each different one is a subject of its own.
    value: u64,
}

impl Subject {
    /// A message for all neighbors.
    pub const fn new(kind: &'static str) -> Self {
        Self {
            kind,
            addressee: None,
            companion: None,
            value: 0,
        }
    }

    /// A subject that only equal messages share.
    pub(crate) fn of_value(message: &impl Hash) -> Self {
        /// FNV-1a, since `core` has no hasher.
        struct Fnv(u64);
        impl Hasher for Fnv {
            fn write(&mut self, bytes: &[u8]) {
                for &byte in bytes {
                    self.0 = (self.0 ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
                }
            }

            fn finish(&self) -> u64 {
                self.0
            }
        }
        let mut hasher = Fnv(0xcbf2_9ce4_8422_2325);
        message.hash(&mut hasher);
        Self {
            value: hasher.finish(),
            ..Self::new("message")
        }
    }

    /// The subject of two messages sent as one. It changes when either does.
    pub(crate) const fn and(mut self, companion: Self) -> Self {
        self.companion = Some((companion.kind, companion.addressee));
        self
    }

    /// Names the addressee.
    #[must_use]
    pub const fn to(mut self, addressee: NodeId) -> Self {
        self.addressee = Some(addressee);
        self
    }
}

/// Which renamings commute with a protocol's rules.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Symmetry {
    /// Whether node ids are only ever compared for equality.
    pub node_ids: bool,
    /// Whether node ids are only ever compared with each other, by size or for equality. That
    /// follows from `node_ids`, whatever this says.
    pub id_order: bool,
    /// The colors that may be permuted among themselves. Input colors are never renamed.
    pub colors: Range<u32>,
}

impl Symmetry {
    /// Nothing may be renamed.
    pub const fn none() -> Self {
        Self {
            node_ids: false,
            id_order: false,
            colors: 0..0,
        }
    }

    /// Node ids may be permuted.
    pub const fn of_node_ids() -> Self {
        Self {
            node_ids: true,
            ..Self::none()
        }
    }

    /// Node ids may be replaced by any others in the same order, as where ties are broken by id.
    pub const fn of_id_order() -> Self {
        Self {
            id_order: true,
            ..Self::none()
        }
    }

    /// These colors may be permuted too.
    #[must_use]
    pub const fn and_colors(mut self, colors: Range<u32>) -> Self {
        self.colors = colors;
        self
    }
}

/// A permutation of node ids and of colors.
pub trait Renaming {
    /// The new name of a node.
    fn node(&mut self, id: NodeId) -> NodeId;
    /// The new name of a color.
    fn color(&mut self, color: Color) -> Color;
}
