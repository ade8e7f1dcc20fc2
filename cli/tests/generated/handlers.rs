//! Handlers that are made from a seed. The layer that makes a protocol of them is held to a plain
//! node, which counts slots from 0 and draws its random numbers at once.

use std::collections::VecDeque;

use proptest::prelude::*;
use proptest::test_runner::TestCaseResult;
use serde_json::Value;
use sinrcolor::formats::Source;
use sinrcolor::lab::{CheckOptions, Command, Lab, ProbabilityOptions, Registry};
use sinrcolor::properties::{Condition, NodeView, Property, check_contract};
use sinrcolor::protocol::handlers::{Handlers, Node};
use sinrcolor::protocol::{
    Color, Goal, NodeId, Probability, Promise, Protocol, RadioUse, Rate, Start,
};
use sinrcolor::sim::algorithms::{Definition, Length};

const STATES: u8 = 3;
const WAKE: usize = 0;
const RECEIVE: usize = 1;
const TIMER: usize = 2;
const BUSY: usize = 3;

#[derive(Clone, Debug)]
enum Step {
    Enter(u8),
    Send(u8),
    /// With a chance in halves.
    Repeat(u32, u8),
    Silence,
    SetTimer(u64),
    CancelTimer,
    Finish(bool),
    /// Draws one of these.
    Draw(Vec<Vec<Step>>),
}

/// For each state, the steps of each handler. A message is its sender's state, and is added to the
/// receiver's to find the row.
#[derive(Clone, Debug)]
pub(crate) struct Script {
    rows: Vec<[Vec<Step>; 4]>,
    runs_until_valid: bool,
}

pub(crate) fn scripts() -> impl Strategy<Value = Script> {
    let plain = prop_oneof![
        4 => (0..STATES).prop_map(Step::Enter),
        2 => (0..2_u8).prop_map(Step::Send),
        3 => (1..=2_u32, 0..2_u8).prop_map(|(halves, db)| Step::Repeat(halves, 3 * db)),
        1 => Just(Step::Silence),
        3 => (1..4_u64).prop_map(Step::SetTimer),
        1 => Just(Step::CancelTimer),
        1 => any::<bool>().prop_map(Step::Finish),
    ];
    let step = plain.prop_recursive(2, 6, 2, |step| {
        prop::collection::vec(prop::collection::vec(step, 0..3), 1..4).prop_map(Step::Draw)
    });
    let row = prop::array::uniform4(prop::collection::vec(step, 1..4));
    (prop::collection::vec(row, STATES as usize), any::<bool>()).prop_map(
        |(rows, runs_until_valid)| Script {
            rows,
            runs_until_valid,
        },
    )
}

impl Script {
    fn steps(&self, state: u8, handler: usize) -> &[Step] {
        &self.rows[usize::from(state % STATES)][handler]
    }
}

fn follow(steps: &[Step], node: &mut Node<Script>) {
    for step in steps {
        match *step {
            Step::Enter(state) => {
                node.state = state;
                node.color = Some(Color(state.into()));
            }
            Step::Send(db) if node.queued() < 2 => node.send_attenuated(node.state, db),
            Step::Send(_) => {}
            Step::Repeat(halves, db) => {
                node.repeat_attenuated(node.state, Probability::ratio(halves, 2), db)
            }
            Step::Silence => node.silence(),
            Step::SetTimer(slots) => node.set_timer(slots),
            Step::CancelTimer => node.cancel_timer(),
            Step::Finish(finished) => node.finished = finished,
            Step::Draw(ref ways) => follow(&ways[node.random(ways.len() as u32) as usize], node),
        }
    }
}

impl Handlers for Script {
    type State = u8;
    type Message = u8;

    fn wake(&self, node: &mut Node<Self>) {
        follow(self.steps(node.id().0 as u8, WAKE), node);
    }

    fn receive(&self, node: &mut Node<Self>, message: u8, _: NodeId) {
        follow(self.steps(node.state + message, RECEIVE), node);
    }

    fn timer(&self, node: &mut Node<Self>) {
        follow(self.steps(node.state, TIMER), node);
    }

    fn busy(&self, node: &mut Node<Self>) {
        follow(self.steps(node.state, BUSY), node);
    }

    fn promise(&self) -> Promise {
        let promise = Promise::new(Goal::Custom, 0);
        if self.runs_until_valid {
            promise.until_valid()
        } else {
            promise
        }
    }

    fn radio_use(&self) -> RadioUse {
        RadioUse::MESSAGES.and_carrier_sense().and_power_control()
    }
}

/// A message, its attenuation and its probability.
type Offer = (u8, u8, Probability);

#[derive(Default)]
struct PlainNode {
    state: u8,
    finished: bool,
    queue: VecDeque<Offer>,
    repeated: Option<Offer>,
    /// The slot before which `timer` is called.
    timer: Option<u64>,
    draws: u32,
}

/// The `draw`th random number of a history.
fn answer(seed: u32, draw: &mut u32, options: u32) -> u32 {
    *draw += 1;
    seed.rotate_left(5 * *draw) % options
}

impl PlainNode {
    /// What it does counts `from` that slot.
    fn follow(&mut self, steps: &[Step], from: u64, seed: u32) {
        for step in steps {
            match *step {
                Step::Enter(state) => self.state = state,
                Step::Send(db) if self.queue.len() < 2 => {
                    self.queue
                        .push_back((self.state, db, Probability::one_in(1)))
                }
                Step::Send(_) => {}
                Step::Repeat(halves, db) => {
                    self.repeated = Some((self.state, db, Probability::ratio(halves, 2)))
                }
                Step::Silence => self.repeated = None,
                Step::SetTimer(slots) => self.timer = Some(from + slots),
                Step::CancelTimer => self.timer = None,
                Step::Finish(finished) => self.finished = finished,
                Step::Draw(ref ways) => {
                    let way = answer(seed, &mut self.draws, ways.len() as u32);
                    self.follow(&ways[way as usize], from, seed);
                }
            }
        }
    }
}

/// For each slot, the messages that arrive. `None` is a busy channel.
pub(crate) fn histories() -> impl Strategy<Value = (Vec<Vec<Option<u8>>>, u32)> {
    let slot = prop_oneof![
        Just(Vec::new()),
        prop::collection::vec(prop::option::of(0..STATES), 1..4)
    ];
    (prop::collection::vec(slot, 30), any::<u32>())
}

pub(crate) fn a_node_does_what_a_plain_one_does(
    script: &Script,
    slots: &[Vec<Option<u8>>],
    seed: u32,
) -> TestCaseResult {
    let mut plain = PlainNode::default();
    plain.follow(script.steps(0, WAKE), 0, seed);
    let mut node = Protocol::wake(script, Start::new(NodeId(0)));
    let mut draws = 0;
    for (slot, events) in (0..).zip(slots) {
        if plain.timer.take_if(|due| *due == slot).is_some() {
            plain.follow(script.steps(plain.state, TIMER), slot, seed);
        }
        while let Some(options) = script.pending_pick(&node) {
            script.pick(&mut node, answer(seed, &mut draws, options));
        }
        let message = script.streams(&node).slow;
        let offer = (message.zip(script.probability(&node)))
            .map(|(message, p)| (message, script.attenuation(&node, Rate::Slow), p));
        let expected = (
            plain.state,
            plain.finished,
            plain.queue.pop_front().or(plain.repeated),
        );
        prop_assert_eq!(
            (node.state, script.status(&node).finished, offer),
            expected,
            "slot {}",
            slot
        );
        for &event in events {
            let (_, steps) = match event {
                Some(message) => (
                    Protocol::receive(script, &mut node, NodeId(1), &message),
                    script.steps(plain.state + message, RECEIVE),
                ),
                None => (
                    Protocol::busy(script, &mut node),
                    script.steps(plain.state, BUSY),
                ),
            };
            plain.follow(steps, slot + 1, seed);
        }
        script.advance(&mut node, 1);
    }
    Ok(())
}

const PROPERTIES: &[Property] = &[
    Property::invariant(
        "apart",
        "",
        &Condition::Link(|a: NodeView<Node<Script>>, b| (a.state.state, b.state.state) != (2, 2)),
    ),
    Property::goal(
        "alike",
        "",
        &Condition::Link(|a: NodeView<Node<Script>>, b| a.state.state + b.state.state == 2),
    ),
];

fn execute<C: Command>(lab: &Lab, given: &[(&str, &str)]) -> Value {
    let always = [
        ("protocol", "script"),
        ("topology", "line.csv"),
        ("range", "8"),
        ("threads", "1"),
    ];
    let options = C::keys(lab).read([&always, given].concat()).unwrap();
    serde_json::to_value(options.execute(lab).unwrap()).unwrap()
}

/// Gives whether some chance was known, and far enough from 0 and 1 for the comparison to say much.
pub(crate) fn all_engines_agree(script: &Script) -> Result<bool, TestCaseError> {
    check_contract(script).map_err(|breach| TestCaseError::fail(breach.to_string()))?;
    let [for_run, for_model] = [script.clone(), script.clone()];
    let definition = Definition::from_closures(
        "script",
        "",
        move |_| Ok((for_run.clone(), Length::Exactly(3))),
        move |_| Ok(for_model.clone()),
    );
    let line = Source::from_bytes("line.csv", "x,y\n0,0\n5,0\n10,0\n")?;
    let lab = Lab::new(Registry::default().with(definition.properties(PROPERTIES).leak()))?;
    let lab = lab.with_source("line.csv", line);

    let [reduced, actors] = ["reduced", "stateright"].map(|engine| {
        let given = [
            ("channel", "sinr"),
            ("wake", "together"),
            ("max_states", "500"),
            ("engine", engine),
        ];
        execute::<CheckOptions>(&lab, &given)["results"][0].take()
    });
    let [verdicts, of_actors] =
        [&reduced, &actors].map(|result| result["properties"].as_array().unwrap());
    prop_assert_eq!(verdicts.len(), 3, "the contract is broken: {}", reduced);
    for (own, other) in verdicts.iter().zip(of_actors) {
        let is_open = [own, other]
            .iter()
            .any(|one| one["verdict"] == "inconclusive");
        prop_assert!(
            is_open || (&own["verdict"], &own["steps"]) == (&other["verdict"], &other["steps"])
        );
    }

    let sampling = [
        ("method", "sampled"),
        ("runs", "1000"),
        ("confidence", "0.999999"),
    ];
    let exact = execute::<ProbabilityOptions>(&lab, &[("method", "exact"), ("max_states", "3e4")]);
    let sampled = execute::<ProbabilityOptions>(&lab, &sampling);
    let interval = |json: &Value, at: &str| {
        ["low", "high"].map(|end| json.pointer(at).unwrap()[end].as_f64().unwrap())
    };
    let mut is_by_chance = false;
    for at in [
        "/chance_of_failure",
        "/chance_unfinished",
        "/properties/0",
        "/properties/1",
    ] {
        let [[least, most], [low, high]] = [interval(&exact, at), interval(&sampled, at)];
        prop_assert!(low <= most && least <= high, "{}\n{}", exact, sampled);
        is_by_chance |= most - least < 1e-3 && (0.05..0.95).contains(&least);
    }
    Ok(is_by_chance)
}
