//! The two ways in which nodes beyond a link change what the channel owes on it.

use sinrcolor_model::{Options, Prover};
use sinrcolor_properties::{Condition, NodeView, Property};
use sinrcolor_protocol::{
    Goal, NodeId, Promise, Protocol, Reaction, Renaming, Slots, Start, Status, Streams, Subject,
    Symmetry,
};

use crate::bounded;

/// A beacon. If a node hears two in its first slot, it addresses their senders in turn.
struct Beacon {
    has_fast_message: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
struct Node {
    age: Slots,
    heard: Vec<NodeId>,
    heard_at_once: Vec<NodeId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Said {
    Beacon(Option<NodeId>),
    Fast,
}

impl std::fmt::Display for Said {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{self:?}")
    }
}

const OLD: Slots = 3;

impl Protocol for Beacon {
    type Node = Node;
    type Message = Said;

    fn promise(&self) -> Promise {
        Promise::new(Goal::Custom, 0).endless()
    }
    fn wake(&self, _: Start) -> Node {
        Node::default()
    }
    fn streams(&self, node: &Node) -> Streams<Said> {
        Streams {
            slow: Some(Said::Beacon(node.heard_at_once.get(1).copied())),
            fast: self.has_fast_message.then_some(Said::Fast),
        }
    }
    fn subject(&self, said: &Said) -> Subject {
        match *said {
            Said::Beacon(Some(addressee)) => Subject::new("beacon").to(addressee),
            _ => Subject::new("to all"),
        }
    }
    fn deadline(&self, _: &Node) -> Option<Slots> {
        Some(1)
    }
    fn advance(&self, node: &mut Node, _: Slots) {
        node.age = OLD.min(node.age + 1);
        node.heard_at_once.reverse();
    }
    fn receive(&self, node: &mut Node, from: NodeId, said: &Said) -> Reaction {
        if *said != Said::Fast && !node.heard.contains(&from) {
            node.heard.push(from);
            if node.age == 0 && node.heard_at_once.len() < 2 {
                node.heard_at_once.push(from);
            }
        }
        Reaction::Changed
    }
    fn status(&self, _: &Node) -> Status {
        Status::default()
    }
    fn symmetry(&self) -> Symmetry {
        Symmetry::of_node_ids()
    }
    fn rename(&self, node: &mut Node, renaming: &mut dyn Renaming) {
        for id in node.heard.iter_mut().chain(&mut node.heard_at_once) {
            *id = renaming.node(*id);
        }
    }
}

/// The graph on which the proof finds the condition violated.
fn violated_on(prover: Prover<Beacon>, condition: &'static Condition<Node>) -> String {
    let property = Property::invariant("own", "", condition).symmetric_in_ids();
    let proof = prover.prove(&[property], &Options::default()).unwrap();
    proof.claims[0].topology.as_ref().unwrap().to_string()
}

#[test]
fn a_slow_message_that_is_always_due_yields_to_another_neighbors_fast_one() {
    static HEARS_AT_ONCE: Condition<Node> = Condition::Link(|a: NodeView<Node>, b| {
        a.state.age != 1 || b.state.age == 0 || a.state.heard.contains(&b.id)
    });
    let has_fast_message = true;
    let prover = Prover::new(Beacon { has_fast_message }, 2, bounded(1, 3));
    assert_eq!(violated_on(prover, &HEARS_AT_ONCE), "path:3");
}

#[test]
fn a_message_for_one_third_node_after_another_may_never_arrive() {
    static HEARS_IN_TIME: Condition<Node> = Condition::Link(|a: NodeView<Node>, b| {
        a.state.age.min(b.state.age) < OLD
            || b.state.heard_at_once.contains(&a.id)
            || a.state.heard.contains(&b.id)
    });
    let has_fast_message = false;
    let prover = Prover::new(Beacon { has_fast_message }, 3, bounded(2, 2));
    assert_eq!(violated_on(prover, &HEARS_IN_TIME), "star:4");
}
