//! The built-in protocols, with their state counts pinned.

use sinrcolor_model::{Assumptions, Channel, Clocks, Inputs, Model, Options, Topology};
use sinrcolor_properties::Property::*;
use sinrcolor_protocol::{
    AsyncReduction, Color, ColorReduction, Mis, Mw, Rand4Delta, Role, Status,
};

use crate::{ASYNC_PROPERTIES, bounded, from_leaders, holds, together, topology, violated};

fn on_every_graph(max_nodes: usize, states: impl Fn(Topology, u32) -> u64) -> Vec<u64> {
    let graphs = Topology::all_connected(max_nodes).unwrap().into_iter();
    graphs
        .map(|graph| states(graph.clone(), graph.graph().max_degree()))
        .collect()
}

#[test]
fn rand4delta_holds_on_every_graph_of_up_to_4_nodes() {
    let states = on_every_graph(4, |graph, max_degree| {
        let lossy = together(Assumptions::new(Channel::Lossy), Inputs::None);
        holds(
            &Model::new(Rand4Delta::new(max_degree, 1), graph, lossy),
            &[Palette, Stable, CanFinish],
        )
    });
    assert_eq!(states, [3, 5, 4, 8, 12, 12, 8, 10, 6]);
}

#[test]
fn color_reduction_holds_on_every_graph_of_up_to_4_nodes() {
    let states = on_every_graph(4, |graph, max_degree| {
        let colors = 4 * max_degree + 1;
        let assumptions = together(bounded(2, 2), Inputs::UpToOrder(colors));
        let model = Model::new(
            ColorReduction::new(max_degree, colors, 2),
            graph,
            assumptions,
        );
        holds(&model, &[ValidColoring, Palette, CanFinish])
    });
    assert_eq!(states, [13, 195, 24, 1285, 1567, 1466, 405, 540, 39]);
}

#[test]
fn color_reduction_holds_from_every_input_coloring_and_not_only_up_to_order() {
    let assumptions = together(bounded(2, 2), Inputs::All(9));
    let model = Model::new(
        ColorReduction::new(2, 9, 2),
        topology("path:3"),
        assumptions,
    );
    assert_eq!(holds(&model, &[ValidColoring, Palette, CanFinish]), 9972);
}

#[test]
fn with_offset_clocks_a_phase_of_color_reduction_has_one_slot_less() {
    let on_an_edge = |window| {
        let mut assumptions = together(bounded(window, window), Inputs::All(5));
        assumptions.clocks = Clocks::Offset;
        Model::new(
            ColorReduction::new(1, 5, 3),
            topology("clique:2"),
            assumptions,
        )
    };
    violated(&on_an_edge(3), ValidColoring);
    holds(&on_an_edge(2), &[ValidColoring, Palette, CanFinish]);
}

#[test]
fn mis_holds_on_every_graph_of_up_to_3_nodes() {
    let states = on_every_graph(3, |graph, _| {
        holds(
            &Model::new(Mis::new(2, 2), graph, bounded(2, 2)),
            &[Independent, Maximal, CanFinish],
        )
    });
    assert_eq!(states, [78, 1877, 128_746]);
}

#[test]
fn mis_holds_with_offset_clocks() {
    let mut assumptions = bounded(2, 2);
    assumptions.clocks = Clocks::Offset;
    let states = ["clique:2", "path:3"].map(|name| {
        holds(
            &Model::new(Mis::new(2, 2), topology(name), assumptions),
            &[Independent, Maximal, CanFinish],
        )
    });
    assert_eq!(states, [355, 70_385]);
}

#[test]
fn mis_needs_its_window_and_some_loss() {
    let on_an_edge = |assumptions| Model::new(Mis::new(2, 2), topology("clique:2"), assumptions);
    assert_eq!(
        violated(&on_an_edge(bounded(3, 3)), Independent)
            .run
            .steps
            .len(),
        5
    );
    let reliable = on_an_edge(Assumptions::new(Channel::Reliable));
    assert_eq!(violated(&reliable, CanFinish).run.steps[0].wakes.len(), 2);
    holds(&reliable, &[Independent]);
}

#[test]
fn mw_holds_on_the_path_of_three() {
    let model = Model::new(Mw::new(2, 2, 2, 2), topology("path:3"), bounded(2, 2));
    assert_eq!(
        holds(&model, &[ValidColoring, Palette, Independent, CanFinish]),
        1952
    );
}

#[test]
fn mw_moves_on_twice_where_three_neighbors_have_one_number() {
    let model = Model::new(
        Mw::new(3, 3, 1, 1),
        topology("0-1,1-2,2-0,0-3,1-4,2-5"),
        bounded(1, 1),
    );
    let is_taken = |color| {
        let has_it = move |all: &[Option<Status>]| {
            all.iter().flatten().any(|s| s.color == Some(Color(color)))
        };
        model.witness(has_it, &Options::default()).is_some()
    };
    assert_eq!([4, 5, 6, 7].map(is_taken), [true, true, true, false]);
}

/// A rival may be only κ1 slots behind the winner, or on aligned clocks one more.
#[test]
fn the_election_needs_a_kappa2_of_at_most_kappa1() {
    for (clocks, slack) in [(Clocks::Aligned, 1), (Clocks::Offset, 0)] {
        for kappa1 in 1..=4 {
            let with = |kappa2: u8| {
                let mut assumptions = bounded(kappa1, kappa2);
                assumptions.clocks = clocks;
                Model::new(
                    Mis::new(kappa1.into(), kappa2.into()),
                    topology("clique:2"),
                    assumptions,
                )
            };
            holds(&with(kappa1 + slack), &[Independent]);
            violated(&with(kappa1 + slack + 1), Independent);
        }
    }
}

fn async_on(name: &str, input_colors: u32, as_printed: bool) -> Model<AsyncReduction> {
    let graph = topology(name);
    let ours = AsyncReduction::new(graph.graph().max_degree(), input_colors, 10, 2, 6);
    let protocol = if as_printed { ours.as_printed() } else { ours };
    Model::new(protocol, graph, from_leaders(bounded(10, 2), input_colors))
}

#[test]
fn async_reduction_holds_on_the_edge_and_the_path_of_three() {
    let states = [("clique:2", 2), ("path:3", 3)]
        .map(|(name, colors)| holds(&async_on(name, colors, false), ASYNC_PROPERTIES));
    assert_eq!(states, [956, 161_022]);
}

#[test]
fn async_reduction_holds_with_its_election_and_offset_clocks() {
    let mut assumptions = bounded(10, 2);
    (assumptions.inputs, assumptions.clocks) = (Inputs::All(2), Clocks::Offset);
    let model = Model::new(
        AsyncReduction::new(1, 2, 10, 2, 6),
        topology("clique:2"),
        assumptions,
    );
    assert_eq!(holds(&model, ASYNC_PROPERTIES), 44_387);
}

/// Only with 4 nodes can two neighbors follow different leaders, and so meet in MIS(2).
#[test]
fn async_reduction_holds_where_the_second_level_has_rivals() {
    let protocol = AsyncReduction::new(2, 2, 2, 2, 6);
    let model = Model::new(protocol, topology("path:4"), from_leaders(bounded(2, 2), 2));
    assert_eq!(holds(&model, ASYNC_PROPERTIES), 230_552);
    let are_rivals = |all: &[Option<Status>]| all[1..3].iter().all(|s| s.is_some_and(|s| s.active));
    assert!(model.witness(are_rivals, &Options::default()).is_some());
}

#[test]
fn correction_2_keeps_colors_that_are_equal_modulo_delta_apart() {
    let found = violated(&async_on("clique:3", 3, true), OneInterval);
    let mut inputs: Vec<_> = found
        .run
        .starts
        .iter()
        .filter_map(|start| start.input_color)
        .collect();
    inputs.sort();
    assert_eq!(inputs, [Color(0), Color(2)]);
    assert_eq!(
        holds(&async_on("clique:3", 3, false), ASYNC_PROPERTIES),
        83_799
    );
}

/// With Δ input colors the printed period is ours, so the guard is the only difference.
#[test]
fn correction_3_keeps_a_late_node_from_picking_a_color_it_has_not_heard() {
    let printed = async_on("clique:3", 2, true);
    holds(&printed, &[OneInterval]);
    let found = violated(&printed, ValidColoring);
    let steps = &found.run.steps;
    let first_pick = steps.iter().position(|step| !step.picks.is_empty());
    assert!(steps.iter().rposition(|step| !step.wakes.is_empty()) >= first_pick);
    holds(&async_on("clique:3", 2, false), ASYNC_PROPERTIES);
}

/// Each invariant's premise comes about in a model where the invariant holds.
#[test]
fn no_property_is_vacuous() {
    type Premise = fn(&[Status]) -> bool;
    fn count(all: &[Status], test: fn(&Status) -> bool) -> usize {
        all.iter().filter(|status| test(status)).count()
    }
    let all_awake = |premise: Premise| {
        move |all: &[Option<Status>]| {
            all.iter()
                .copied()
                .collect::<Option<Vec<_>>>()
                .is_some_and(|all| premise(&all))
        }
    };
    let options = Options::default();
    let path = async_on("path:3", 2, false);
    let premises: [(&str, Premise); 5] = [
        ("valid-coloring", |all| {
            count(all, |s| s.color_is_final) == 3
        }),
        ("palette", |all| {
            count(all, |s| s.color.is_some_and(|color| color.0 > 0)) == 2
        }),
        ("independent", |all| count(all, |s| s.announcing) == 2),
        ("one-interval and active-bound", |all| {
            count(all, |s| s.active) == 2
        }),
        ("probability-sum", |all| {
            count(all, |s| s.sends_slow && s.sends_fast) == 1
        }),
    ];
    for (name, premise) in premises {
        assert!(
            path.witness(all_awake(premise), &options).is_some(),
            "{name}"
        );
    }

    let mis = Model::new(Mis::new(2, 2), topology("path:3"), bounded(2, 2));
    let ends_lead = |all: &[Status]| {
        all.iter().all(|s| s.finished) && count(all, |s| s.role == Role::Leader) == 2
    };
    assert!(
        mis.witness(all_awake(ends_lead), &options).is_some(),
        "maximal"
    );
    assert!(
        mis.witness(
            all_awake(|all| count(all, |s| s.role == Role::Leader) == 3),
            &options
        )
        .is_none()
    );

    let edge = Model::new(
        Rand4Delta::new(1, 1),
        topology("clique:2"),
        Assumptions::new(Channel::Lossy),
    );
    assert!(
        edge.witness(all_awake(|all| all[0].color != all[1].color), &options)
            .is_some(),
        "stable"
    );
    assert!(
        edge.witness(all_awake(|all| all[0].color == all[1].color), &options)
            .is_some(),
        "can-finish"
    );
}
