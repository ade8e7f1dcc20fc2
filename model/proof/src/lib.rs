//! Proofs for networks of any size, by assume-guarantee reasoning on one node and on one link.
//!
//! Use this crate through `sinrcolor-model`. Its modules go in this order:
//!
//! 1. `alone` runs one node among neighbors that may say whatever it can say itself, until it can
//!    say nothing new. By induction over slots, no node of any network does more.
//! 2. `pairs` runs two such nodes as the ends of a link, with the channel's rules between them.
//!
//! What holds there holds in every network. What fails there is looked for on `real_graphs`.
#![forbid(unsafe_code)]

mod alone;
mod alphabet;
mod attempt;
mod components;
mod ends;
mod error;
mod hint;
mod ids;
mod link;
mod monitor;
mod open_node;
mod pairs;
mod proof;
mod prover;
mod real_graphs;
mod slot_count;
#[cfg(test)]
mod soundness;
mod state;
mod trials;
mod views;

pub use error::ProofError;
pub use proof::{Claim, Proof};
pub use prover::{ErasedProver, Prover};

// What nearly every module speaks of.
use alphabet::LetterId;
use error::Halt;
use ids::{Ids, LinkIds};
use monitor::Monitor;
use open_node::{OpenNode, StateId};
use views::ViewId;
