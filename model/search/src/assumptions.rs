//! What a model takes for granted. A verdict says nothing about runs outside it.

use sinrcolor_properties::Rules;
use sinrcolor_protocol::{Input, Promise};

use crate::ModelError;

/// Which messages may be lost.
///
/// Only [`Sinr`](Self::Sinr) has collisions. On the others a node hears any allowed subset of its
/// sending neighbors, in any order, unless it [sends for certain](Assumptions::half_duplex). With
/// [`Lossy`](Self::Lossy) that includes all that SINR allows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Channel {
    /// Every node sends in every slot, and every message arrives: both windows are 1.
    Reliable,
    /// What a node keeps sending reaches each awake neighbor at least once in any window of slots.
    ///
    /// A link counts the slots missed in a row. It starts again on a delivery, when the receiver
    /// wakes, and when the message's [`Subject`](sinrcolor_protocol::Subject) or rate changes. A
    /// node sends one message a slot, so a fast window of 1 keeps its slow message waiting.
    ///
    /// A message sent with a node's own probability has the slow window, whatever that probability
    /// is and however it changes.
    Bounded {
        /// The window of a slow message, at least 1: the paper's κ1.
        slow: u8,
        /// The window of a fast message, at least 1: the paper's κ2.
        fast: u8,
    },
    /// Any message may be lost, for ever.
    Lossy,
    /// The radio decides who hears, from the set of senders. A node that sends hears nothing, and
    /// one that does not send for certain may stay silent for ever. The clocks must be aligned.
    ///
    /// On a topology [from a network](crate::Topology::from_network) the SINR formula decides, and
    /// under fading any message may be lost or get through. On a bare graph the only sender is
    /// heard by all its neighbors, and of several a node hears one or none. A goal must then stay
    /// within reach whichever that is.
    ///
    /// A protocol with carrier sense, RSSI or power control needs this channel and a network. Under
    /// fading a node that decodes nothing may sense energy whenever some fades allow both.
    Sinr,
}

/// How the nodes' slots lie against each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Clocks {
    /// All slots start together.
    Aligned,
    /// The nodes' slots start in any fixed order, ties included.
    Offset,
}

/// When the nodes wake.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Waking {
    /// All in slot 0.
    Together,
    /// Each in any slot, however late.
    AnyTime,
}

/// The input colorings that runs start from. Each is valid.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Inputs {
    /// The nodes get no input color.
    None,
    /// Every coloring from a palette of this size.
    All(u32),
    /// One for each order of the nodes: those that use the lowest colors of the palette, with no gap.
    UpToOrder(u32),
}

impl Inputs {
    /// The number of input colors, if the nodes get any.
    #[doc(hidden)]
    pub const fn palette(self) -> Option<u32> {
        match self {
            Self::None => None,
            Self::All(palette) | Self::UpToOrder(palette) => Some(palette),
        }
    }
}

/// The runs that a `Model` has, and the numbers that it holds them to.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Assumptions {
    /// Which messages may be lost.
    pub channel: Channel,
    /// Aligned, unless set.
    pub clocks: Clocks,
    /// At any time, unless set.
    pub waking: Waking,
    /// None, unless set.
    pub inputs: Inputs,
    /// The inputs that the nodes read, none unless set. Where the topology does not
    /// [fix](crate::Topology::with_input) one, each node gets each of its tried values.
    pub node_inputs: &'static [Input],
    /// Whether to skip the election. Each maximal independent set in turn then wakes as the
    /// leaders, with no input color, and no other node wakes before a leader next to it has woken
    /// or crashed.
    pub leaders_given: bool,
    /// The k of `active-bound`: the paper's 90, unless set.
    pub k: u32,
    /// Whether a node that sends with probability 1 is deaf to all that overlaps that slot, which
    /// then does not count towards any window. On unless set. It is never so on the reliable
    /// channel, and always on the SINR channel.
    pub half_duplex: bool,
    /// The slow sending probability, for `probability-sum` and `half_duplex`. 0 unless set.
    pub p1: f64,
    /// The fast sending probability, for the same. 0 unless set.
    pub p2: f64,
    /// Whether on the SINR channel a p1 or p2 of 0 means that such a message is never sent. Unless
    /// this is set, 0 stands for any probability below 1.
    pub zero_means_never: bool,
    /// The most crashes in one run, 0 unless set. A node may crash wherever one of its slots would
    /// start, and the properties then speak of the others. A goal must stay within reach with no
    /// further crash or reboot.
    pub crashes: u8,
    /// Whether a node that has crashed may wake again, with nothing remembered. Off unless set.
    pub reboot: bool,
    /// The most links that appear or vanish in one run, 0 unless set. Any two nodes may become
    /// neighbors, so the protocol's Δ must allow for that. Each change starts `stable` anew, and a goal
    /// must stay within reach with no further one.
    pub link_changes: u8,
}

impl Assumptions {
    /// Nodes with aligned clocks and no input, that wake at any time, on this channel.
    pub const fn new(channel: Channel) -> Self {
        Self {
            channel,
            clocks: Clocks::Aligned,
            waking: Waking::AnyTime,
            inputs: Inputs::None,
            node_inputs: &[],
            leaders_given: false,
            k: Rules::PAPER_K,
            half_duplex: true,
            p1: 0.0,
            p2: 0.0,
            zero_means_never: false,
            crashes: 0,
            reboot: false,
            link_changes: 0,
        }
    }

    /// Refuses what no model can have together.
    #[doc(hidden)]
    pub fn admit(&self) -> Result<(), ModelError> {
        if self.reboot && self.leaders_given {
            return Err(ModelError::RebootsGivenLeaders);
        }
        if self.link_changes > 0 && self.leaders_given {
            return Err(ModelError::LinkChangesGivenLeaders);
        }
        if self.channel == Channel::Sinr && self.clocks != Clocks::Aligned {
            return Err(ModelError::OffsetClocksUnderSinr);
        }
        Ok(())
    }

    pub(crate) fn rules(&self, promise: Promise) -> Rules {
        let mut rules = Rules::new(promise);
        rules.k = self.k;
        rules.p1 = self.p1;
        rules.p2 = self.p2;
        rules
    }
}
