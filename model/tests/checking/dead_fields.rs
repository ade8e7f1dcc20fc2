//! `Mis` forgets what can no longer matter. Here it is held against Algorithm 3 as printed, which
//! forgets nothing.

use std::collections::{BTreeMap, HashSet};
use std::sync::{Arc, Mutex};

use sinrcolor_model::{Assumptions, Clocks, Model, Options};
use sinrcolor_protocol::{
    Contest, Goal, Message, Mis, NodeId, Promise, Protocol, Rate, Reaction, Role, Slots, Start,
    Status, Streams, Subject,
};

use crate::{bounded, topology};

const KAPPA: i64 = 2;

struct Hoarding;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Hoarder {
    role: Role,
    /// The slots spent listening, or announcing.
    timer: i64,
    counter: i64,
    rivals: BTreeMap<NodeId, i64>,
}

impl Hoarder {
    fn xi(&self) -> i64 {
        let is_clear = |value: &i64| {
            self.rivals
                .values()
                .all(|rival| (value - rival).abs() > KAPPA)
        };
        (i64::MIN..=0).rev().find(is_clear).unwrap()
    }
}

impl Protocol for Hoarding {
    type Node = Hoarder;
    type Message = Message;

    fn promise(&self) -> Promise {
        Promise::new(Goal::IndependentSet, 1)
    }

    fn wake(&self, _: Start) -> Hoarder {
        Hoarder {
            role: Role::Listening,
            timer: 0,
            counter: 0,
            rivals: BTreeMap::new(),
        }
    }

    fn streams(&self, node: &Hoarder) -> Streams<Message> {
        let counter = Message::Counter {
            contest: Contest::Level1,
            value: node.counter,
        };
        match node.role {
            Role::Competing => Streams::at(Rate::Slow, counter),
            Role::Leader if node.timer < KAPPA => Streams::at(Rate::Fast, Message::Leader),
            Role::Leader => Streams::at(Rate::Slow, Message::Leader),
            _ => Streams::silent(),
        }
    }

    fn deadline(&self, _: &Hoarder) -> Option<Slots> {
        Some(1)
    }

    fn advance(&self, node: &mut Hoarder, _: Slots) {
        node.timer = KAPPA.min(node.timer + 1);
        if node.role == Role::Listening && node.timer == KAPPA {
            (node.role, node.counter) = (Role::Competing, node.xi());
        }
        if matches!(node.role, Role::Listening | Role::Competing) {
            node.counter += 1;
            node.rivals.values_mut().for_each(|rival| *rival += 1);
        }
        if node.role == Role::Competing && node.counter > KAPPA {
            (node.role, node.timer) = (Role::Leader, 0);
        }
    }

    fn receive(&self, node: &mut Hoarder, from: NodeId, message: &Message) -> Reaction {
        match (node.role, *message) {
            (Role::Leader | Role::Follower, _) => {}
            (role, Message::Counter { value, .. }) => {
                node.rivals.insert(from, value);
                if role == Role::Competing && (node.counter - value).abs() <= KAPPA {
                    node.counter = node.xi();
                }
            }
            _ => node.role = Role::Follower,
        }
        Reaction::Changed
    }

    fn status(&self, node: &Hoarder) -> Status {
        let mut status = Status::default();
        status.role = node.role;
        status
    }

    fn subject(&self, message: &Message) -> Subject {
        Mis::new(1, 1).subject(message)
    }
}

/// Shows a node's counter in its status, where a witness can see it.
struct Transparent<P>(P);

impl<P: Protocol<Message = Message>> Protocol for Transparent<P> {
    type Node = P::Node;
    type Message = Message;

    fn status(&self, node: &P::Node) -> Status {
        let mut status = Status::default();
        status.role = self.0.status(node).role;
        if let Some(Message::Counter { value, .. }) = self.0.streams(node).slow {
            status.input_color = Some(sinrcolor_protocol::Color(value as u32));
        }
        status
    }
    fn promise(&self) -> Promise {
        self.0.promise()
    }
    fn wake(&self, start: Start) -> P::Node {
        self.0.wake(start)
    }
    fn streams(&self, node: &P::Node) -> Streams<Message> {
        self.0.streams(node)
    }
    fn deadline(&self, node: &P::Node) -> Option<Slots> {
        self.0.deadline(node)
    }
    fn advance(&self, node: &mut P::Node, slots: Slots) {
        self.0.advance(node, slots);
    }
    fn receive(&self, node: &mut P::Node, from: NodeId, message: &Message) -> Reaction {
        self.0.receive(node, from, message)
    }
    fn subject(&self, message: &Message) -> Subject {
        self.0.subject(message)
    }
}

/// Every reachable combination of roles, rates and counters, and the number of states.
fn behavior<P>(
    protocol: P,
    graph: &str,
    assumptions: Assumptions,
) -> (HashSet<Vec<Option<Status>>>, usize)
where
    P: Protocol<Message = Message> + Send + 'static,
{
    let seen = Arc::new(Mutex::new(Vec::new()));
    let record = seen.clone();
    let never = move |all: &[Option<Status>]| {
        record.lock().unwrap().push(all.to_vec());
        false
    };
    Model::new(Transparent(protocol), topology(graph), assumptions)
        .witness(never, &Options::default());
    let seen = seen.lock().unwrap();
    (seen.iter().cloned().collect(), seen.len())
}

#[test]
fn forgetting_rivals_changes_no_role_and_no_counter() {
    let mut offset = bounded(2, 2);
    offset.clocks = Clocks::Offset;
    for (graph, assumptions) in [
        ("path:3", bounded(2, 2)),
        ("clique:2", bounded(4, 4)),
        ("clique:2", offset),
    ] {
        let (ours, our_states) = behavior(Mis::new(2, 2), graph, assumptions);
        let (printed, printed_states) = behavior(Hoarding, graph, assumptions);
        assert!(
            ours == printed,
            "{graph}: {} and {}",
            ours.len(),
            printed.len()
        );
        assert!(our_states < printed_states);
    }
}
