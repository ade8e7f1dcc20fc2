//! Exact failure probabilities of Rand4DeltaColoring on a small graph.
//!
//! A state is the whole network between two phases, up to a renaming of the colors. What follows
//! it is found by running the real [`Rand4Delta`](sinrcolor_protocol::Rand4Delta) node on every
//! set of messages it could miss and every pick it could make. Two models of loss weigh those
//! steps:
//!
//! - In the **chain**, each directed link loses a phase's message independently.
//! - In the **decision process**, each sender's phase fails independently, and an adversary who
//!   sees the state and all the failures picks which neighbors miss each failed sender. It may pick
//!   none, so this covers every smaller chance of failure too.
//!
//! ```
//! use sinrcolor_model::probability::Solver;
//! use sinrcolor_properties::Graph;
//! use sinrcolor_protocol::NodeId;
//!
//! let edge = Graph::from_links(2, [(NodeId(0), NodeId(1))]);
//! let solver = Solver::new(&edge, 0.0)?;
//!
//! // Two nodes draw alike from five colors, and then alike again from the other four.
//! let invalid: Vec<f64> = solver.risks().take(2).map(|risk| risk.invalid).collect();
//! assert!((invalid[0] - 1.0 / 5.0).abs() < 1e-15);
//! assert!((invalid[1] - 1.0 / 20.0).abs() < 1e-15);
//! assert_eq!(solver.phases_needed(0.001), Some(4));
//! # Ok::<(), sinrcolor_model::probability::ProbabilityError>(())
//! ```
#![forbid(unsafe_code)]

mod adversary;
mod chain;
mod drn;
mod loss;
mod lumping;
mod moves;
mod phase;
#[doc(hidden)]
pub mod runs;
mod solver;
mod states;

pub use chain::Risk;
pub use drn::Export;
pub use runs::Bounds;
pub use solver::{PAPER_CONTRACTION, PAPER_LOSS, ProbabilityError, Solver};
