//! The exact chance that a simulated run fails, for any protocol on a small network.
//!
//! A run is a Markov chain. Its state is every node's state and the little history that the verdict
//! needs. The solver keeps the chance of each state, and moves that distribution forward one slot at
//! a time: over every set of senders, the receptions that the SINR formula gives it, and every pick.
//! States that the protocol's symmetry maps onto each other are one.
//!
//! Most states are too unlikely to matter. A *pass* drops those below a threshold, and counts their
//! chance as unknown, so its answer is an interval that holds the true value. Passes with ever lower
//! thresholds follow until that interval is narrow.
//!
//! These items are for `sinrcolor-lab`, and may change in any release.

mod distribution;
mod expansion;
mod model;
mod node_table;
mod outcome;
mod pass;
mod receptions;
mod refinement;
mod state;
mod steps;
mod tally;

pub use model::{InputColors, RunModel, Unsolvable};
pub use refinement::{Patience, Solved};
pub use tally::{Bounds, Chances};
