//! Each SINR run on a small geometry is a path of the lossy model, step by step, and the
//! simulator and the model give each property the same verdict all along it.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};

use proptest::prelude::*;
use proptest::test_runner::{RngSeed, TestCaseResult};
use sinrcolor_model::{Assumptions, Channel, Clocks, Inputs, Model, Topology};
use sinrcolor_properties::{Condition, NodeView, Property};
use sinrcolor_protocol::{
    AsyncReduction, Color, ColorReduction, Direct, Mis, Mw, MwAsync, NodeId, Protocol, Rand4Delta,
    Slots, Start, Status,
};
use sinrcolor_sim::{Clock, Deployment, Network, Radio, Setup, Simulation};

use sinrcolor_sim::algorithms::definitions::{self, Visitor};
use sinrcolor_sim::algorithms::parameters::INPUT_COLORS;
use sinrcolor_sim::algorithms::{Definition, Value, Values};

use crate::recorder::Recorder;

const SLOTS: usize = 150;
const MOST_NODES: usize = 5;

#[derive(Clone, Debug)]
struct Case {
    /// Position and wake-up slot.
    nodes: Vec<(f64, f64, Slots)>,
    /// Below 1, a node can decode several messages at once.
    beta: &'static str,
    clock: Clock,
    /// At 1, a node is deaf while it offers a fast message.
    p2: f64,
    seed: u64,
}

fn cases() -> impl Strategy<Value = Case> {
    let node = (0.0..130.0, 0.0..130.0, prop_oneof![Just(0), 0..40u64]);
    (
        prop::collection::vec(node, 2..=MOST_NODES),
        prop::sample::select(&["10", "0.3"][..]),
        prop::sample::select(Clock::ALL),
        prop_oneof![2 => Just(0.5), 1 => Just(1.0)],
        any::<u64>(),
    )
        .prop_map(|(nodes, beta, clock, p2, seed)| Case {
            nodes,
            beta,
            clock,
            p2,
            seed,
        })
}

/// Fails on about one node state in 100, whatever a status or a `Reaction` shows of it.
fn unlucky<N: Hash + 'static>() -> Property {
    let is_lucky = |node: NodeView<N>| {
        !BuildHasherDefault::<DefaultHasher>::new()
            .hash_one(node.state)
            .is_multiple_of(100)
    };
    Property::invariant("lucky", "", Box::leak(Box::new(Condition::Node(is_lucky))))
}

fn is_a_path<P: Protocol + Send + 'static>(
    case: &Case,
    protocol: impl Fn(u32) -> P,
) -> TestCaseResult {
    let positions = case.nodes.iter().map(|&(x, y, _)| [x, y, 0.0]).collect();
    let radio = Radio::builder()
        .beta(case.beta.parse()?)
        .range_m(84.0)
        .build()?;
    let network = Network::new(Deployment::numbered(positions)?, radio)?;
    let graph = network.graph();
    let mut lossy = Assumptions::new(Channel::Lossy);
    (lossy.clocks, lossy.inputs) = (Clocks::Offset, Inputs::All(MOST_NODES as u32));
    (lossy.p1, lossy.p2, lossy.k) = (0.25, case.p2, 1);
    let model = Model::new(
        protocol(graph.max_degree()),
        Topology::from_graph(graph.clone())?,
        lossy,
    );

    let mut setup = Setup::new(0.25, case.p2);
    (setup.seed, setup.clock) = (case.seed, case.clock);
    let wake_slots = Vec::from_iter(case.nodes.iter().map(|node| node.2));
    setup.wake_slots = Some(wake_slots.clone());
    setup.input_colors = Some(graph.nodes().map(|node| Color(node.0)).collect());
    setup.k = lossy.k;
    setup.properties = Property::ALL.to_vec();
    // Only half the runs, since a property that reads the nodes changes when they are looked at.
    setup
        .properties
        .extend(case.seed.is_multiple_of(2).then(unlucky::<P::Node>));
    let properties = setup.properties.clone();
    let mut simulation = Simulation::with_node_states(&network, model.protocol(), setup)?;

    let start = |node: NodeId| Start::new(node).with_input_color(Color(node.0));
    let starts = graph.nodes().map(start).collect();
    let mut recorder = Recorder::new(&simulation, starts, &wake_slots, SLOTS);
    let clock_count = recorder.run.clock_count();

    let mut simulated = Vec::new();
    for _ in 0..SLOTS {
        simulation.step(&mut recorder);
        let observed = |node| Some(Status::observe(model.protocol(), &simulation.node(node)?));
        prop_assert_eq!(
            simulation.watch().statuses(),
            graph.nodes().map(observed).collect::<Vec<_>>()
        );
        simulated.push(
            graph
                .nodes()
                .map(|node| simulation.node(node))
                .collect::<Vec<_>>(),
        );
    }
    let modelled = model.follow(&recorder.run)?;
    let after_each_slot = modelled
        .chunks(clock_count)
        .skip(1)
        .map(|slot| slot.last().unwrap());
    prop_assert_eq!(after_each_slot.len(), SLOTS);
    for (slot, (simulated, modelled)) in simulated.iter().zip(after_each_slot).enumerate() {
        prop_assert_eq!(simulated, modelled, "after slot {}", slot);
    }
    for property in properties {
        let violations = model.violations(&recorder.run, property)?;
        let mut seen = simulation.watch().violations().iter();
        // The verdicts agree at every step if they turn to "violated" in the same one.
        prop_assert_eq!(
            seen.find(|seen| seen.property == property)
                .map(|seen| seen.slot as usize),
            violations
                .iter()
                .position(Option::is_some)
                .map(|step| step / clock_count),
            "{}",
            property
        );
    }
    Ok(())
}

/// Tries each built-in protocol, with its model's constants, until one fails.
struct EachDefinition<'a> {
    case: &'a Case,
    outcome: TestCaseResult,
}

impl Visitor for EachDefinition<'_> {
    fn visit<P: Protocol + Send + 'static>(&mut self, definition: &'static Definition<P>) {
        let given = Values::from([(INPUT_COLORS.name, Value::Whole(MOST_NODES as u64))]);
        let protocol = |degree: u32| {
            definition
                .model_for_degree(degree.max(1), &given)
                .unwrap()
                .0
        };
        if self.outcome.is_ok() {
            self.outcome = is_a_path(self.case, protocol);
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 60,
        rng_seed: RngSeed::Fixed(4),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn every_built_in_protocol(case in cases()) {
        let mut each = EachDefinition { case: &case, outcome: Ok(()) };
        definitions::visit_all(&mut each);
        each.outcome?;
    }

    #[test]
    fn the_synchronous_protocols(case in cases()) {
        is_a_path(&case, |max_degree| Rand4Delta::new(max_degree, 3).with_phases(20))?;
        is_a_path(&case, |max_degree| ColorReduction::new(max_degree, MOST_NODES as u32, 6))?;
    }

    #[test]
    fn the_asynchronous_protocols(case in cases()) {
        is_a_path(&case, |_| Mis::new(6, 3))?;
        is_a_path(&case, |max_degree| AsyncReduction::new(max_degree, MOST_NODES as u32, 6, 3, 10))?;
        is_a_path(&case, |max_degree| Mw::new(max_degree, 2, 6, 3))?;
        is_a_path(&case, |max_degree| MwAsync::new(max_degree, 1, 4, 2, 6))?;
    }

    #[test]
    fn a_conflict_that_is_heard_as_its_sender_redraws(case in cases()) {
        let mut pair = Case { nodes: vec![(0.0, 0.0, 0), (9.0, 0.0, 0)], clock: Clock::Offset, ..case };
        for _ in 0..40 {
            pair.seed = pair.seed.wrapping_add(1);
            is_a_path(&pair, |max_degree| Rand4Delta::new(max_degree, 2))?;
        }
    }

    #[test]
    fn direct(case in cases()) {
        is_a_path(&case, |max_degree| Direct::new(max_degree, 3, 2))?;
    }
}
