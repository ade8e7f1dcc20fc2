//! A simulated run is a run of the lossy model and of the SINR one, and of the bounded one for as long as its own
//! record shows that it has kept the windows.

use std::collections::HashMap;

use proptest::prelude::*;
use proptest::test_runner::TestCaseResult;
use rustc_hash::FxHashSet;
use sinrcolor::model::{Channel, Clocks, Run, Waking};
use sinrcolor::properties::Graph;
use sinrcolor::protocol::{
    NodeId, NodeInputs, Probability, Protocol, RadioUse, Rate, Slots, Start, Streams, Subject,
};
use sinrcolor::sim::{Clock, Setup, Simulation};

use crate::case::Case;
use crate::protocol::{Generated, Node, Nodes};
use crate::recorder::Recorder;

const RUNS: u64 = 8;
const SLOTS: usize = 12;

/// `reached` has the states of the case's model.
pub(crate) fn runs_are_in_the_models(case: &Case, reached: &FxHashSet<Nodes>) -> TestCaseResult {
    let network = case.network();
    let graph = network.graph();
    let model = case.model();
    let lossy = Case {
        // Only the SINR channel has the radio's features.
        channel: match case.table.radio_use {
            RadioUse::MESSAGES => Channel::Lossy,
            _ => Channel::Sinr,
        },
        ..case.clone()
    }
    .model();
    for seed in (0..RUNS).map(|run| case.seed.wrapping_add(run)) {
        let assumptions = case.assumptions();
        let mut setup = Setup::new(assumptions.p1, assumptions.p2);
        setup.seed = seed;
        setup.clock = if case.clocks == Clocks::Offset {
            Clock::Offset
        } else {
            Clock::Aligned
        };
        let wake_slot = |node: NodeId| match case.waking {
            Waking::Together => 0,
            _ => seed >> (2 * node.0) & 3,
        };
        let wake_slots: Vec<Slots> = graph.nodes().map(wake_slot).collect();
        setup.wake_slots = Some(wake_slots.clone());
        let marked = case.fixed_inputs().unwrap_or((seed >> 1) as u8);
        let inputs =
            |node: NodeId| NodeInputs::new(case.table.inputs(), |_| (marked >> node.0 & 1).into());
        setup.inputs = Some(graph.nodes().map(inputs).collect());
        let mut simulation = Simulation::new(&network, model.protocol(), setup)?;
        let start = |node| Start::new(node).with_inputs(inputs(node));
        let starts = graph.nodes().map(start).collect();
        let mut recorder = Recorder::new(&simulation, starts, &wake_slots, SLOTS);
        let mut simulated = Vec::new();
        for _ in 0..SLOTS {
            simulation.step(&mut recorder);
            simulated.push(Vec::from_iter(
                graph.nodes().map(|node| simulation.node(node)),
            ));
        }

        let mut run = recorder.run;
        let modelled = lossy.follow(&run)?;
        let after_each_slot = modelled.chunks(run.clock_count()).skip(1);
        for (simulated, modelled) in simulated.iter().zip(after_each_slot) {
            prop_assert_eq!(Some(simulated), modelled.last(), "the lossy model");
        }

        let kept = match case.channel {
            Channel::Bounded { slow, fast } => {
                steps_within([slow, fast], model.protocol(), graph, &run, &modelled)
            }
            Channel::Lossy => run.steps.len(),
            Channel::Sinr if case.has_its_radio() || case.has_a_plain_radio() => run.steps.len(),
            // No radio is the reliable channel, on which a node hears while it sends. Nor does a bare
            // graph stand for every radio.
            _ => 0,
        };
        run.steps.truncate(kept);
        model.follow(&run)?;
        for nodes in &modelled[..kept] {
            let state = Vec::from_iter(nodes.iter().map(|node| Some(node.as_ref()?.fields)));
            let is_reached = state.iter().all(Option::is_none) || reached.contains(&state);
            prop_assert!(is_reached, "the search has missed {:?}", state);
        }
    }
    Ok(())
}

/// What a node has on the air in one slot.
#[derive(Clone, Copy)]
struct OnAir {
    subjects: Streams<Subject>,
    listens: bool,
}

impl OnAir {
    fn of(protocol: &Generated, node: Option<&Node>) -> Self {
        let streams = node.map_or(Streams::silent(), |node| protocol.streams(node));
        let own = node.and_then(|node| protocol.probability(node));
        let own = own.map(|own| f64::from(own.numerator()) / f64::from(Probability::DENOMINATOR));
        let slow = streams
            .slow
            .map_or(0.0, |_| own.or(protocol.table.p1).unwrap_or(1.0));
        let fast = streams
            .fast
            .map_or(0.0, |_| protocol.table.p2.unwrap_or(1.0));
        Self {
            subjects: streams.map(|message| protocol.subject(&message)),
            listens: node.is_some() && slow + fast < 1.0,
        }
    }
}

/// The steps of `run` before the first that breaks one of the `windows`, by the manual's words.
/// `nodes` are those after each step.
fn steps_within(
    windows: [u8; 2],
    protocol: &Generated,
    graph: &Graph,
    run: &Run,
    nodes: &[Vec<Option<Node>>],
) -> usize {
    let mut on_air = vec![OnAir::of(protocol, None); graph.node_count()];
    // By sender: who listened when its slot began.
    let mut listeners: Vec<Vec<NodeId>> = vec![Vec::new(); graph.node_count()];
    let mut misses: HashMap<(NodeId, NodeId, Rate), u8> = HashMap::new();
    for (index, step) in run.steps.iter().enumerate() {
        let has_turn = |node: &NodeId| run.clock_ranks[node.index()] == run.instant(index).1;
        for from in graph.nodes().filter(has_turn) {
            for &to in listeners[from.index()]
                .iter()
                .filter(|to| on_air[to.index()].listens)
            {
                for rate in [Rate::Slow, Rate::Fast] {
                    let count = misses.entry((from, to, rate)).or_default();
                    let is_heard =
                        step.sends.contains(&(from, rate)) && step.receptions.contains(&(to, from));
                    let is_offered = on_air[from.index()].subjects.get(rate).is_some();
                    *count = if is_offered && !is_heard {
                        *count + 1
                    } else {
                        0
                    };
                    if *count == windows[rate as usize] {
                        return index;
                    }
                }
            }
        }
        for node in graph.nodes().filter(has_turn) {
            let old = on_air[node.index()].subjects;
            let new = OnAir::of(protocol, nodes[index][node.index()].as_ref());
            misses.retain(|&(from, _, rate), _| {
                from != node || old.get(rate) == new.subjects.get(rate)
            });
            on_air[node.index()] = new;
        }
        for node in graph.nodes().filter(has_turn) {
            let neighbors = graph.neighbors(node).iter().copied();
            listeners[node.index()] = neighbors.filter(|to| on_air[to.index()].listens).collect();
        }
    }
    run.steps.len()
}
