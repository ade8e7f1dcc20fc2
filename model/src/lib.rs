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

mod model;

pub use model::Model;
#[doc(inline)]
pub use sinrcolor_probability as probability;
pub use sinrcolor_proof::{Claim, Proof, ProofError, Prover};
pub use sinrcolor_search::{
    Assumptions, Channel, Clocks, Counterexample, CutOff, Engine, Explorer, Inputs, ModelError,
    Options, Participant, ParticipantState, Report, Run, RunError, Setting, SlotsToGoal, Step,
    Story, Topology, TopologyError, Verdict, Waking,
};
/// The version whose types [`Model::actor_model`] has.
pub use stateright;
// For `sinrcolor-lab`, which chooses the protocol at run time.
#[doc(hidden)]
pub use {
    sinrcolor_proof::ErasedProver,
    sinrcolor_search::{ErasedModel, erased},
};
