//! The `ActorModel` under Stateright's own checker, and the two engines against each other.

use std::collections::HashSet;

use sinrcolor_model::stateright::{Checker, Model as _};
use sinrcolor_model::{
    Assumptions, Channel, Clocks, Engine, Inputs, Model, ModelError, Options, Report, Topology,
    Verdict,
};
use sinrcolor_properties::Property::{self, *};
use sinrcolor_protocol::{AsyncReduction, ColorReduction, Direct, Mis, Mw, Protocol, Rand4Delta};

use crate::{ASYNC_PROPERTIES, bounded, crashing, from_leaders, together, topology};

/// With no limit set, so that the checker ends only when every state has been visited.
#[track_caller]
fn exhaust<P: Protocol + Send + 'static>(model: &Model<P>, properties: &[Property]) -> usize {
    let checker = model
        .actor_model(properties)
        .unwrap()
        .checker()
        .spawn_bfs()
        .join();
    checker.assert_properties();
    checker.unique_state_count()
}

#[test]
fn stateright_exhausts_rand4delta_on_every_graph_of_up_to_3_nodes() {
    let states = Topology::all_connected(3)
        .unwrap()
        .into_iter()
        .map(|graph| {
            let protocol = Rand4Delta::new(graph.graph().max_degree(), 1);
            let lossy = together(Assumptions::new(Channel::Lossy), Inputs::None);
            exhaust(&Model::new(protocol, graph, lossy), &[Palette, Stable])
        });
    assert_eq!(Vec::from_iter(states), [609, 109_075, 285_277]);
}

#[test]
fn stateright_exhausts_mis_on_every_graph_of_up_to_3_nodes() {
    let mis = |graph, assumptions| Model::new(Mis::new(2, 2), topology(graph), assumptions);
    let states = ["clique:2", "path:3"]
        .map(|graph| exhaust(&mis(graph, bounded(2, 2)), &[Independent, Maximal]));
    assert_eq!(states, [1_728, 164_355]);

    // Three rivals at once take minutes, even if all wake together. So any node may wake at any
    // time at which it does not make a third rival, and without losses at any time at all.
    let triangle = mis("clique:3", bounded(2, 2))
        .actor_model(&[Independent, Maximal])
        .unwrap();
    let two_rivals = triangle.within_boundary(|_, state| {
        let nodes = state.actor_states.iter().filter_map(|actor| actor.node());
        nodes
            .filter(|node| !Mis::new(2, 2).status(node).finished)
            .count()
            <= 2
    });
    let checker = two_rivals.checker().spawn_bfs().join();
    checker.assert_properties();
    let reliable = mis("clique:3", Assumptions::new(Channel::Reliable));
    assert_eq!(
        [
            checker.unique_state_count(),
            exhaust(&reliable, &[Independent, Maximal])
        ],
        [17_898, 5_377]
    );
}

#[test]
fn stateright_exhausts_async_reduction_on_the_edge_with_its_election() {
    let mut assumptions = bounded(10, 2);
    assumptions.inputs = Inputs::All(2);
    let model = Model::new(
        AsyncReduction::new(1, 2, 10, 2, 6),
        topology("clique:2"),
        assumptions,
    );
    assert_eq!(exhaust(&model, ASYNC_PROPERTIES), 1_033_476);
}

#[test]
fn stateright_finds_two_leaders_on_a_lossy_edge() {
    let lossy = Model::new(
        Mis::new(2, 2),
        topology("clique:2"),
        Assumptions::new(Channel::Lossy),
    );
    let checker = lossy
        .actor_model(&[Independent])
        .unwrap()
        .checker()
        .spawn_bfs()
        .join();
    let path = checker.assert_any_discovery("independent");
    let actors = &path.last_state().actor_states;
    let leads = |actor: usize| {
        lossy
            .protocol()
            .status(actors[actor].node().unwrap())
            .finished
    };
    assert!(leads(0) && leads(1) && actors[2].is_between_steps());
    checker.assert_no_discovery("contract");
}

/// Its hash of pending choices does not say whose they are.
#[test]
fn stateright_counts_as_many_states_as_a_plain_set() {
    let mut assumptions = Assumptions::new(Channel::Lossy);
    assumptions.clocks = Clocks::Offset;
    let model = Model::new(Rand4Delta::new(1, 1), topology("clique:2"), assumptions);
    let actors = model.actor_model(&[Palette]).unwrap();
    let (mut seen, mut open) = (HashSet::new(), actors.init_states());
    while let Some(state) = open.pop() {
        if seen.insert(state.clone()) {
            open.extend(actors.next_states(&state));
        }
    }
    assert_eq!(exhaust(&model, &[Palette]), seen.len());
}

#[track_caller]
fn assert_engines_agree<P: Protocol + Send + 'static>(
    protocol: P,
    graph: &str,
    assumptions: Assumptions,
) {
    let model = Model::new(protocol, topology(graph), assumptions);
    let check = |engine, reduce| {
        let mut options = Options::default();
        (options.engine, options.reduce, options.times) = (engine, reduce, true);
        model.check(Property::ALL, &options).unwrap()
    };
    let findings = |report: &Report| {
        let steps = |(_, verdict): &(_, Verdict)| match verdict {
            Verdict::Violated(found) => Some(found.run.steps.len()),
            _ => None,
        };
        let steps: Vec<_> = report.verdicts.iter().map(steps).collect();
        (
            report.cut_off,
            steps,
            report.vacuous.clone(),
            report.slots_to_goal,
        )
    };
    let (actors, plain) = (
        check(Engine::Stateright, true),
        check(Engine::Reduced, false),
    );
    assert_eq!(
        (actors.cut_off, actors.states, actors.transitions),
        (None, plain.states, plain.transitions)
    );
    assert_eq!(findings(&actors), findings(&check(Engine::Reduced, true)));
}

#[test]
fn both_engines_have_the_same_states_steps_and_findings() {
    let offset = |mut assumptions: Assumptions| {
        assumptions.clocks = Clocks::Offset;
        assumptions
    };
    for assumptions in [
        bounded(2, 2),
        offset(bounded(3, 2)),
        Assumptions::new(Channel::Lossy),
        Assumptions::new(Channel::Reliable),
    ] {
        assert_engines_agree(Mis::new(2, 2), "clique:2", assumptions);
        assert_engines_agree(Mw::new(1, 1, 2, 2), "clique:2", assumptions);
        let mut certain = assumptions;
        certain.p2 = 1.0;
        assert_engines_agree(Direct::new(1, 2, 1), "clique:2", certain);
    }
    assert_engines_agree(Mis::new(1, 1), "path:3", offset(bounded(1, 1)));
    assert_engines_agree(
        ColorReduction::new(2, 9, 2),
        "path:3",
        together(bounded(3, 3), Inputs::UpToOrder(9)),
    );
    let printed = AsyncReduction::new(2, 3, 2, 1, 4).as_printed();
    assert_engines_agree(
        printed,
        "clique:3",
        together(from_leaders(bounded(2, 1), 3), Inputs::All(3)),
    );
    assert_engines_agree(
        AsyncReduction::new(1, 2, 3, 2, 6),
        "clique:2",
        offset(from_leaders(bounded(3, 2), 2)),
    );
}

#[test]
fn both_engines_agree_with_crashes_and_reboots() {
    for (crashes, reboot) in [(1, false), (2, false), (1, true), (2, true)] {
        let mut assumptions = crashing(bounded(2, 2), crashes, reboot);
        assert_engines_agree(Mis::new(2, 2), "clique:2", assumptions);
        assert_engines_agree(Direct::new(1, 2, 1), "clique:2", assumptions);
        assert_engines_agree(
            ColorReduction::new(1, 3, 2),
            "clique:2",
            together(assumptions, Inputs::All(3)),
        );
        assumptions.clocks = Clocks::Offset;
        assert_engines_agree(Mis::new(1, 1), "clique:2", assumptions);
    }
    assert_engines_agree(Mis::new(1, 1), "path:3", crashing(bounded(1, 1), 1, true));
    assert_engines_agree(
        AsyncReduction::new(1, 2, 3, 2, 6),
        "clique:2",
        crashing(from_leaders(bounded(3, 2), 2), 1, false),
    );
}

#[test]
fn a_palette_that_the_actors_have_no_room_for_is_refused() {
    let assumptions = together(bounded(2, 2), Inputs::All(u32::MAX));
    let model = Model::new(
        ColorReduction::new(1, u32::MAX, 2),
        topology("clique:2"),
        assumptions,
    );
    assert!(matches!(
        model.actor_model(&[Palette]),
        Err(ModelError::TooManyForActors(..))
    ));
}
