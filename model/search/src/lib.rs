//! The model checker of sinrcolor. Use it through `sinrcolor-model`.
//!
//! A `space` has the states and steps that the `channel` allows, and an engine searches them.
//! The second engine is Stateright's, on actors of its own, and the two are held against each other.
//! Both run the protocol as an [`erased`] one, so they are compiled here and not in their users.
//!
//! The hidden items are for the other crates in `model`, and may change in any release.
#![forbid(unsafe_code)]

mod actors;
mod assumptions;
#[doc(hidden)]
mod channel;
mod conditions;
#[doc(hidden)]
mod engine;
#[doc(hidden)]
pub mod erased;
mod error;
mod explorer;
mod id_trial;
mod limits;
mod loss_bound;
mod model;
#[doc(hidden)]
mod radio;
#[cfg(test)]
mod reduction_tests;
mod run;
mod setting;
#[doc(hidden)]
mod space;
mod starts;
mod station;
mod step_view;
mod story;
mod topology;
mod verdict;
mod wording;
#[doc(hidden)]
mod world;

pub use actors::{Participant, ParticipantState};
pub use assumptions::{Assumptions, Channel, Clocks, Inputs, Waking};
pub use error::ModelError;
pub use explorer::Explorer;
use limits::Stop;
pub use limits::{CutOff, Engine, Options};
pub use run::{Run, RunError, Step};
pub use setting::Setting;
pub use story::Story;
pub use topology::{Topology, TopologyError};
pub use verdict::{Counterexample, Report, SlotsToGoal, Verdict};
#[doc(hidden)]
pub use {
    channel::{ChannelRules, Hearings, Offer, Outcome, Sends, slow_probability},
    engine::Store,
    limits::Budget,
    model::ErasedModel,
    radio::{ListenerTable, NodeSet, OnAir, RadioTable, members, set_of},
    space::{Event, MessageId, Reductions, Space, StationId, Stations},
    step_view::{describe, moment},
    topology::permutations,
    world::{LocalState, RATES, Senders, World},
};
