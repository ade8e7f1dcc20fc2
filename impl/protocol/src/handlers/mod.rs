//! The easy way to write a protocol: say what a node does when something happens to it.
//!
//! Every type with [`Handlers`] is a [`Protocol`](crate::Protocol), and keeps the contract about
//! deadlines and picks whatever its handlers do.
//!
//! ```
//! use sinrcolor_protocol::handlers::{Handlers, Node};
//! use sinrcolor_protocol::{NodeId, Probability};
//!
//! struct Flood;
//!
//! impl Handlers for Flood {
//!     /// The hops that the message took to get here.
//!     type State = Option<u32>;
//!     type Message = u32;
//!
//!     fn wake(&self, node: &mut Node<Self>) {
//!         if node.id() == NodeId(0) {
//!             node.state = Some(0);
//!             node.repeat(0, Probability::one_in(10));
//!         }
//!     }
//!
//!     fn receive(&self, node: &mut Node<Self>, hops: u32, _sender: NodeId) {
//!         if node.state.is_none() {
//!             node.state = Some(hops + 1);
//!             node.repeat(hops + 1, Probability::one_in(10));
//!         }
//!     }
//! }
//! ```

mod adapter;
mod node;
mod rules;

pub use node::{MOST_DRAWS, NodeOf};
pub use rules::{Handlers, Node};
