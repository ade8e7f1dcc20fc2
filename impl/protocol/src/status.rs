//! What the invariants see of a protocol and of its nodes.

use crate::{Color, NodeId, Probability};

/// A node's public state. Start from [`Status::default`] and set what applies.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Status {
    /// The color it holds from the promised palette.
    pub color: Option<Color>,
    /// Whether it will keep that color for ever.
    pub color_is_final: bool,
    /// Its color in the larger coloring that is being built or reduced.
    pub input_color: Option<Color>,
    /// Whether it had to pick a color and found none free.
    pub out_of_colors: bool,
    /// Whether it has heard of a conflict and will redraw.
    pub conflict_pending: bool,
    /// Its part in the first-level election.
    pub role: Role,
    /// The leader it follows.
    pub leader: Option<NodeId>,
    /// Whether it is in its active interval and has not won yet.
    pub active: bool,
    /// Whether it is announcing a win at the second level.
    pub announcing: bool,
    /// Whether it has its result, by its own rule. It may go on serving others.
    pub finished: bool,
    /// Whether it offers a message at the slow rate. [`Status::observe`] fills this in.
    pub sends_slow: bool,
    /// Whether it offers a message at the fast rate. [`Status::observe`] fills this in.
    pub sends_fast: bool,
    /// Its own probability of sending that slow message. [`Status::observe`] fills this in.
    pub probability: Option<Probability>,
    /// By how many dB below its full power it sends the slow one. [`Status::observe`] fills this in.
    pub slow_attenuation: u8,
    /// The same for the fast one.
    pub fast_attenuation: u8,
}

/// A node's part in an election of leaders.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Role {
    /// The protocol elects no one, or the node's election has not begun.
    #[default]
    Peer,
    /// In the listen phase.
    Listening,
    /// Counting up to win.
    Competing,
    /// Has won.
    Leader,
    /// Has heard a leader.
    Follower,
}

/// What a protocol sets out to reach.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Promise {
    /// The result.
    pub goal: Goal,
    /// The number of colors: every color is below it.
    pub palette: u32,
    /// Whether every node finishes by its own rule.
    pub ends: bool,
    /// Whether a run is over once its result is valid, though its nodes would go on.
    pub stops_when_valid: bool,
}

impl Promise {
    /// The palette of a protocol that is not told how many colors it may use.
    pub const UNKNOWN_PALETTE: u32 = u32::MAX;

    /// A protocol whose nodes finish, with `palette` colors.
    pub const fn new(goal: Goal, palette: u32) -> Self {
        Self {
            goal,
            palette,
            ends: true,
            stops_when_valid: false,
        }
    }

    /// The nodes run for ever instead.
    #[must_use]
    pub const fn endless(mut self) -> Self {
        self.ends = false;
        self
    }

    /// The nodes run for ever, but a run is over once its result is valid, with every goal reached
    /// and no crash or reboot to come. A run that does not get there in its time is cut off.
    #[must_use]
    pub const fn until_valid(mut self) -> Self {
        self.stops_when_valid = true;
        self.endless()
    }

    /// Whether a run comes to an end by itself, and not only when its time is up.
    #[doc(hidden)]
    pub const fn run_ends(&self) -> bool {
        self.ends || self.stops_when_valid
    }
}

/// The kinds of result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Goal {
    /// Every node has a color that none of its neighbors has.
    Coloring,
    /// The leaders are a maximal independent set, and every node knows its role.
    IndependentSet,
    /// Every node has been heard by each of its neighbors.
    Broadcast,
    /// Whatever the protocol's own goal properties say. Colors are then mere labels, which
    /// neighbors may share.
    Custom,
}
