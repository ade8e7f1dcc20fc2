//! Pairing: a node chooses the first neighbor that it hears, and has a partner if that one chose it too.
//!
//! It only compares ids for equality and says so, which a proof needs.

use std::fmt;

use sinrcolor::properties::{Condition, NodeView, Property};
use sinrcolor::protocol::handlers::{Handlers, Node};
use sinrcolor::protocol::{Goal, NodeId, Probability, Promise, Renaming, Symmetry};
use sinrcolor::sim::algorithms::{Definition, Length};

use super::{P, chance};

pub static PAIRING: Definition<Pairing> = Definition::new(
    "pairing",
    "Some neighbors form pairs",
    |run| {
        let p = chance(run.arguments())?;
        Ok((
            Pairing { p },
            Length::Exactly(run.max_slots().unwrap_or(1000)),
        ))
    },
    |model| {
        Ok(Pairing {
            p: chance(model.arguments())?,
        })
    },
)
.parameters(&[P])
.properties(&[MUTUAL]);

const MUTUAL: Property = Property::invariant(
    "mutual",
    "a node's partner has not chosen it",
    &Condition::Link(|a: NodeView<Node<Pairing>>, b| {
        let own = &a.state.state;
        !(own.is_paired && own.chosen == Some(b.id)) || b.state.state.chosen == Some(a.id)
    }),
)
.symmetric_in_ids();

pub struct Pairing {
    p: Probability,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct State {
    chosen: Option<NodeId>,
    is_paired: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Choice(Option<NodeId>);

impl fmt::Display for Choice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Some(id) => write!(f, "Choice(chosen={id})"),
            None => f.write_str("Choice(chosen=None)"),
        }
    }
}

impl Handlers for Pairing {
    type State = State;
    type Message = Choice;

    fn wake(&self, node: &mut Node<Self>) {
        node.repeat(Choice(None), self.p);
    }

    fn receive(&self, node: &mut Node<Self>, Choice(chosen): Choice, sender: NodeId) {
        if node.state.chosen.is_none() {
            node.state.chosen = Some(sender);
            node.repeat(Choice(Some(sender)), self.p);
        }
        node.state.is_paired |= node.state.chosen == Some(sender) && chosen == Some(node.id());
    }

    fn promise(&self) -> Promise {
        Promise::new(Goal::Custom, 0).endless()
    }

    fn symmetry(&self) -> Symmetry {
        Symmetry::of_node_ids()
    }

    fn rename(&self, state: &mut State, renaming: &mut dyn Renaming) {
        state.chosen = state.chosen.map(|id| renaming.node(id));
    }

    fn rename_message(&self, message: &mut Choice, renaming: &mut dyn Renaming) {
        message.0 = message.0.map(|id| renaming.node(id));
    }
}
