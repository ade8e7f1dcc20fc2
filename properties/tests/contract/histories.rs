//! The random histories are as varied as their documentation says, and are all legal.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Mutex;

use sinrcolor_properties::check_contract;
use sinrcolor_protocol::*;

const PERIOD: Slots = 1 << 20;

/// Notes what happens to its nodes.
#[derive(Default)]
struct Recorder(Mutex<Seen>);

#[derive(Default)]
struct Seen {
    wakes: BTreeMap<u32, u32>,
    inputs: BTreeSet<(u32, u32)>,
    /// The slots by which a message and the answer to it were late, together.
    delays: BTreeSet<Slots>,
    has_illegal_event: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Node {
    start: Start,
    clock: Slots,
    /// By sender: how far behind its clock seems to be.
    lags: [Option<Slots>; 4],
}

impl std::fmt::Display for Node {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{self:?}")
    }
}

impl Protocol for Recorder {
    type Node = Node;
    type Message = Node;

    fn promise(&self) -> Promise {
        Promise::new(Goal::Custom, 0)
    }

    fn wake(&self, start: Start) -> Node {
        let mut seen = self.0.lock().unwrap();
        *seen.wakes.entry(start.id.0).or_default() += 1;
        seen.inputs
            .insert((start.id.0, start.input_color.unwrap().0));
        Node {
            start,
            clock: 0,
            lags: [None; 4],
        }
    }

    fn streams(&self, node: &Node) -> Streams<Node> {
        Streams::at(Rate::Slow, *node)
    }

    fn probability(&self, _: &Node) -> Option<Probability> {
        Some(Probability::one_in(4))
    }

    fn deadline(&self, _: &Node) -> Option<Slots> {
        None
    }

    fn advance(&self, node: &mut Node, slots: Slots) {
        self.0.lock().unwrap().has_illegal_event |= slots == 0;
        node.clock = (node.clock + slots) % PERIOD;
    }

    fn receive(&self, node: &mut Node, from: NodeId, sender: &Node) -> Reaction {
        let mut seen = self.0.lock().unwrap();
        seen.has_illegal_event |= sender.start.input_color == node.start.input_color;
        let lag = (node.clock + PERIOD - sender.clock) % PERIOD;
        node.lags[from.index() % 4] = Some(lag);
        let back = sender.lags[node.start.id.index() % 4];
        seen.delays.extend(back.map(|back| (lag + back) % PERIOD));
        Reaction::Quiet
    }

    fn status(&self, _: &Node) -> Status {
        Status::default()
    }
}

#[test]
fn two_to_four_nodes_have_valid_inputs_and_messages_up_to_a_slot_late() {
    let recorder = Recorder::default();
    check_contract(&recorder).unwrap();
    let seen = recorder.0.into_inner().unwrap();
    assert!(!seen.has_illegal_event);
    assert_eq!(Vec::from_iter(seen.delays), [0, 1]);
    assert_eq!(Vec::from_iter(seen.wakes.keys().copied()), [0, 1, 2, 3]);
    assert!(2 * seen.wakes[&2] > seen.wakes[&0], "{:?}", seen.wakes);
    let colors = BTreeSet::from_iter(seen.inputs.iter().map(|input| input.1));
    assert_eq!(Vec::from_iter(colors), [0, 1, 2, 3]);
    assert!(seen.inputs.contains(&(0, 2)), "{:?}", seen.inputs);
}

#[test]
fn an_observed_status_has_the_nodes_own_probability() {
    let recorder = Recorder::default();
    let node = recorder.wake(Start::new(NodeId(0)).with_input_color(Color(0)));
    let status = Status::observe(&recorder, &node);
    assert_eq!(status.probability, Some(Probability::one_in(4)));
}
