//! Stateright models and exact failure probabilities of sinrcolor protocols.
//!
//! A [`Model`] runs any [`Protocol`](sinrcolor_protocol::Protocol), the very code that the
//! simulator runs, through every wake-up time, loss and pick on a small graph, and holds it to the
//! invariants of `sinrcolor-properties`. It says "holds" only after visiting every state.
//! [`Model::actor_model`] gives it as Stateright actors. A [`Prover`] covers all networks up to a
//! degree, of any size.
//!
//! ```
//! use sinrcolor_model::{Assumptions, Channel, Model, Options};
//! use sinrcolor_properties::Property;
//! use sinrcolor_protocol::Mis;
//!
//! let on_an_edge = |channel| {
//!     Model::new(Mis::new(2, 2), "clique:2".parse().unwrap(), Assumptions::new(channel))
//! };
//! let (properties, options) = ([Property::Independent], Options::default());
//!
//! let bounded = on_an_edge(Channel::Bounded { slow: 2, fast: 2 });
//! assert!(bounded.check(&properties, &options)?.holds());
//!
//! let lossy = on_an_edge(Channel::Lossy);
//! let report = lossy.check(&properties, &options)?;
//! let two_leaders = report.counterexamples().next().unwrap();
//! assert!(lossy.story(two_leaders)?.to_string().contains("1 misses it"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
#![forbid(unsafe_code)]

mod actors;
mod assumptions;
#[cfg(test)]
mod built_in_models;
mod channel;
mod conditions;
mod explorer;
mod id_trial;
mod limits;
mod model;
pub mod probability;
mod proof;
#[cfg(test)]
mod reduction_tests;
mod run;
mod search;
mod setting;
mod space;
mod starts;
mod station;
mod step_view;
mod story;
mod topology;
mod verdict;
mod world;

pub use actors::{Participant, ParticipantState};
pub use assumptions::{Assumptions, Channel, Clocks, Inputs, Waking};
pub use explorer::Explorer;
pub use limits::{CutOff, Engine, Options};
pub use model::{Model, ModelError};
pub use proof::{Claim, Proof, ProofError, Prover};
pub use run::{Run, RunError, Step};
pub use setting::Setting;
/// The version whose types [`Model::actor_model`] has.
pub use stateright;
pub use story::Story;
pub use topology::{Topology, TopologyError};
pub use verdict::{Counterexample, Report, SlotsToGoal, Verdict};
