//! The properties of protocols, built in and your own, each written once.
//!
//! A [`Property`] is a name and a [`Condition`]. The model checker asks a [`Scene`] about a whole
//! state, and the simulator keeps a [`Watch`] that asks the same questions where something changed.
//!
//! ```
//! use sinrcolor_properties::{Graph, Property, Rules, Scene};
//! use sinrcolor_protocol::{Color, Goal, NodeId, Promise, Status};
//!
//! let edge = Graph::from_links(2, [(NodeId(0), NodeId(1))]);
//! let rules = Rules::new(Promise::new(Goal::Coloring, 2));
//! let mut status = Status::default();
//! status.color = Some(Color(1));
//! status.color_is_final = true;
//!
//! let both_alike = [Some(status), Some(status)];
//! let scene = Scene::new(&edge, &rules, &both_alike);
//! assert_eq!(scene.violation(Property::ValidColoring), Some(vec![NodeId(0), NodeId(1)]));
//! assert_eq!(scene.violation(Property::Palette), None);
//! ```
#![forbid(unsafe_code)]

mod coloring;
mod condition;
mod contract;
mod erased;
mod graph;
mod invariants;
mod judge;
mod load;
mod property;
mod rules;
mod scene;
mod statement;
mod watch;

pub use coloring::conflicts;
#[doc(hidden)]
pub use condition::Closure;
pub use condition::{Condition, Neighborhood, NetworkView, NodeView};
pub use contract::{
    ContractBreach, ContractRule, NodeEvent, check_contract, check_contract_with_inputs,
};
pub use erased::NodeState;
pub use graph::{Graph, LinkChange};
pub use property::{Extent, Property, UnknownProperty};
pub use rules::Rules;
pub use scene::Scene;
#[doc(hidden)]
pub use statement::Statement;
pub use watch::{Violation, Watch};
