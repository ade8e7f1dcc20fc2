//! Deployments, the radio, and the network that they make, with the plain SINR [`mod@reference`].
//!
//! Programs use this crate through `sinrcolor-sim`. The hidden modules and methods are for the
//! engine and the planners, and may change in any release.

#[doc(hidden)]
pub mod binomial;
#[doc(hidden)]
pub mod bits;
mod cache;
mod deployment;
mod epochs;
mod fault;
#[doc(hidden)]
pub mod float;
mod frame;
mod generator;
#[doc(hidden)]
pub mod geometry;
#[doc(hidden)]
pub mod kd_tree;
mod link_limit;
mod link_rule;
#[doc(hidden)]
pub mod machine;
mod motion;
#[doc(hidden)]
pub mod neighbor_search;
mod network;
mod node_radios;
mod radio;
#[doc(hidden)]
pub mod random;
pub mod reference;
#[doc(hidden)]
pub mod samples;
mod shadowed_search;
mod time;
mod tracks;
mod units;

pub use deployment::{Deployment, DeploymentError, MeasuredLink};
pub use fault::Fault;
pub use frame::{Cell, Frame};
pub use generator::{Generator, UnknownGenerator};
pub use link_limit::NetworkError;
pub use network::Network;
#[doc(hidden)]
pub use node_radios::NodeRadios;
#[doc(hidden)]
pub use radio::{FactorBounds, Fader, Shadowing, decay};
pub use radio::{Fading, Radio, RadioBuilder, RadioError, UnknownFading};
pub use samples::Sample;
pub use time::{Clock, Time, UnknownClock};
pub use tracks::Waypoint;
pub use units::{Power, Ratio, UnitError, parse_count};
#[doc(hidden)]
pub use {epochs::Epochs, motion::Motion, tracks::Tracks};
