//! A fast and exact SINR simulator for distributed wireless protocols, and TDMA schedules.
//!
//! A [`Deployment`] under a [`Radio`] is a [`Network`]. A [`Simulation`] runs any
//! `Protocol` on it, with exactly the receptions of the plain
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
#![forbid(unsafe_code)]

#[doc(hidden)]
pub use sinrcolor_engine::ScriptedNode as Cast;
pub use sinrcolor_engine::{
    Conflicts, Observer, Outcome, Script, ScriptedNode, ScriptedRun, Setup, SetupError, Simulation,
    Traffic, Transmission, VectorPath,
};
pub use sinrcolor_radio::{
    Clock, Deployment, DeploymentError, Fading, Fault, Generator, MeasuredLink, Network,
    NetworkError, Power, Radio, RadioBuilder, RadioError, Ratio, Sample, Time, UnitError,
    UnknownClock, UnknownFading, UnknownGenerator, Waypoint, reference,
};
#[doc(hidden)]
pub use sinrcolor_radio::{Motion, binomial, machine::threads_or_cores, parse_count};

#[doc(inline)]
pub use sinrcolor_definitions as algorithms;
#[doc(inline)]
pub use sinrcolor_schedule as schedule;
