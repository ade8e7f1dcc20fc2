//! Protocols with their [`Definition`]s, run with constants derived from the network.
//!
//! ```
//! use sinrcolor_sim::algorithms::{Algorithm, Options, Plan};
//! use sinrcolor_sim::{Generator, Network, Radio};
//!
//! let network = Network::new(Generator::Uniform.generate(100, 1)?, Radio::default())?;
//! let plan = Plan::new(&network, Options::new(Algorithm::RandColoring))?;
//! assert_eq!(plan.constants().palette, Some(network.graph().max_degree() + 1));
//! assert!(plan.run(&mut ())?.is_valid());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
#![forbid(unsafe_code)]

mod algorithm;
mod constants;
mod contention;
mod context;
mod definition;
pub mod definitions;
mod derive;
mod derived;
mod error;
mod foreign;
mod load;
mod metric;
mod moves;
mod options;
mod parameter;
pub mod parameters;
mod plan;
mod run;
mod sending;
mod start;
mod two_hops;

#[doc(hidden)]
pub use algorithm::Defined;
pub use algorithm::{Algorithm, UnknownAlgorithm};
pub use constants::Constants;
pub use context::{Arguments, Length, ModelContext, ModelDefaults, RunContext, StageEnd};
pub use definition::Definition;
pub use derive::{Election, Shortfall};
pub use error::PlanError;
pub use metric::{Metric, MetricValues};
pub use moves::Moves;
pub use options::{Interval, Options};
pub use parameter::{Kind, Parameter, Value, Values};
pub use plan::Plan;
pub use run::{Latency, Run, Stage};
#[doc(hidden)]
pub use {
    foreign::{Abort, Foreign},
    metric::AnyMetrics,
};
