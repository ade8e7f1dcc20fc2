//! Breadth-first search, by either engine, and what is concluded from it.
//!
//! States are numbered and judged in breadth-first order, whatever the threads. So the first state
//! found with a property is a nearest one, and the counts and counterexamples are always the same.

mod edges;
mod expansion;
mod findings;
mod goals;
mod packing;
mod reduced;
mod state_graph;
mod stateright;
mod store;
mod times;

pub(crate) use self::edges::StateId;
pub(crate) use self::findings::Findings;
pub(crate) use self::goals::is_a_trap;
pub(crate) use self::reduced::ReducedSearch;
pub(crate) use self::state_graph::{Found, Search, StateGraph};
pub(crate) use self::stateright::ActorSearch;
pub use self::store::Store;
