//! A fast and exact SINR simulator for distributed wireless protocols, and TDMA schedules.
//!
//! A [`Deployment`] under a [`Radio`] is a [`Network`]. A [`Simulation`] runs any
//! [`Protocol`](sinrcolor_protocol::Protocol) on it, with exactly the receptions of the plain
//! [`mod@reference`]. [`algorithms`] runs a protocol from its definition, with derived constants, and
//! [`schedule`] makes TDMA frames.
//!
//! ```
//! use sinrcolor_protocol::LocalBroadcast;
//! use sinrcolor_sim::{Clock, Generator, Network, Radio, Setup, Simulation};
//!
//! let radio = Radio::builder().alpha(3.5).range_m(60.0).build()?;
//! let network = Network::new(Generator::Uniform.generate(300, 1)?, radio)?;
//! let mut setup = Setup::new(0.005, 0.0);
//! setup.clock = Clock::Offset;
//!
//! let protocol = LocalBroadcast::new(10_000);
//! let outcome = Simulation::new(&network, &protocol, setup)?.run(10_000, &mut ());
//! assert_eq!(outcome.links_unheard, 0);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub mod algorithms;
mod channel;
mod deployment;
mod engine;
mod faults;
mod float;
mod generator;
mod kd_tree;
mod load;
mod memory;
mod neighbor_search;
mod network;
mod radio;
mod random;
pub mod reference;
pub mod schedule;
mod time;
mod trace;
mod units;

pub use channel::VectorPath;
pub use deployment::{Deployment, DeploymentError, MeasuredLink};
pub use engine::{
    Observer, Outcome, Script, ScriptedNode, ScriptedNode as Cast, ScriptedRun, Setup, SetupError,
    Simulation, Transmission,
};
pub use faults::Fault;
pub use generator::{Generator, UnknownGenerator};
pub use network::{Network, NetworkError};
pub use radio::{Fading, Radio, RadioBuilder, RadioError, UnknownFading};
pub use time::{Clock, Time, UnknownClock};
pub use trace::Sample;
pub use units::{Power, Ratio, UnitError, parse_count};
