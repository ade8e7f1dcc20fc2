//! Proofs for networks of any size, by assume-guarantee reasoning on one node and on one link.
//!
//! Use this crate through `sinrcolor-model`.
//!
//! A proof searches two finite systems, in which real nodes have *arbitrary* neighbors. Each node
//! and each link of any real run behaves as some run of these systems does. So an invariant of a
//! node or a link that holds in them holds in every network. What fails in them is looked for on
//! `real_graphs`. `ids` explains why a few ids can stand for all, and `soundness` tests the whole.
//!
//! # One node: `alone`
//!
//! A node's *commitment* is its first final color, and its first input color if it finds that by
//! itself. A *letter* is a message, up to ids, with its sender's commitment. Without commitments a
//! neighbor could announce one final color after another, and `palette` could not be proved.
//!
//! The search runs one node from every start and with every pick. Each neighbor may send any known
//! letter in any slot, as long as its commitment only grows. Whatever the node offers becomes a
//! known letter. The search ends when no state and no letter is new.
//!
//! Then every node of a real run is in a state that was found, and sends only known letters. That
//! follows by induction over time. A message that a node hears was composed earlier, so it is a
//! known letter. It arrives in the order of sending, so its sender's commitment only grows. The
//! search has therefore tried that step, and has added what the node offers next.
//!
//! # One link: `pairs`
//!
//! Each end is such a node, with one arbitrary neighbor fewer. Those can do all that its real
//! neighbors do, even if these are neighbors of each other. Between the two ends go only the
//! messages that they really offer, under the channel's own rules, with any wake-up times and
//! either order of their clocks and ids. The rest of a network acts on those rules in two ways:
//!
//! - A message for a third node may get a new addressee, which restarts the count of its misses.
//!   So here that count restarts in every slot. Lower counts allow every step that higher ones do.
//! - With a slow window of 1, a node may send its fast message because another neighbor is owed it.
//!   So here it may send either message, unless the fast one is due on this link.
//!
//! # What keeps it small
//!
//! Each of these keeps or adds runs, and drops none.
//!
//! - Neighbors are renumbered in the order in which the node mentions them, unless ids have an order.
//! - A neighbor may say any number of letters in a slot, so that more states merge. If that makes
//!   the search larger, or gives a violation that no graph shows, it is held to one.
//! - The `slot_count` is left out where it makes the search larger, until such a violation needs it.
//! - An end sees only the other's offers. So a link's state has a set of states for each end.
//! - A link's state is dropped if the same one is known with no more misses.
//! - At first both ends may have any input color. Only if that fails is each valid pair searched.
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
