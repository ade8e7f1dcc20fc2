//! A class in Python as a protocol. It is a binding of [`Handlers`](sinrcolor_protocol::handlers).
//!
//! A node's attributes are kept as plain `value`s, so the engines compare, hash and rename them
//! with no help from Python. A handler gets them through a `node`, which notes what it asks for.
//! The `rules` call Python once for each case, remember the outcome, and apply it to the real node.

mod declared;
mod definition;
mod failure;
mod growth;
mod message;
mod node;
mod rules;
mod state;
mod value;

pub(crate) use declared::Declaration;
pub(crate) use definition::register;
pub(crate) use failure::{Failures, mistake};
pub(crate) use node::Node;
