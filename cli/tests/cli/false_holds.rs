//! Small protocols, unlike the built-in ones, that a careless model would say hold.

use serde_json::Value;
use sinrcolor::lab::CheckOptions;
use sinrcolor::properties::{Condition, NodeView, Property, check_contract};
use sinrcolor::protocol::{Color, NodeId, Streams, Symmetry};
use sinrcolor::sim::algorithms::RunContext;
use sinrcolor::sim::algorithms::parameters::{P1, P2};

use crate::counting::{
    Counting, Node, PLAIN, RIGHT, at_random, check, execute, own, prove, verdicts,
};

#[test]
fn all_covers_each_numbering_that_a_protocol_can_tell_apart() {
    // In one slot, only the middle of a path with the highest id hears two lower ones.
    const TWO_LOWER: Counting = Counting {
        counts: |node, from, _| node.slot == 0 && from < node.id,
        is_wrong: |node| node.heard == 2,
        symmetry: Symmetry::none(),
        ..PLAIN
    };
    let own = own!(TWO_LOWER, at_random, RIGHT);
    assert_eq!(verdicts(&check(own, "topology=path:3")), ["holds"]);
    let all = check(own, "all=3");
    assert_eq!(verdicts(&all), ["holds", "violated", "violated"]);
    assert_eq!(all[1]["topology"], "0-2,1-2");
    let explore = all[1]["properties"][0]["explore"].as_str().unwrap();
    assert!(explore.contains("--topology 0-2,1-2"), "{explore}");
}

#[test]
fn all_covers_each_numbering_that_a_property_can_tell_apart() {
    const IN_SLOT_0: Counting = Counting {
        counts: |node, _, _| node.slot == 0,
        ..PLAIN
    };
    const fn hears_one<const ID: u32>(name: &'static str) -> Property {
        let condition = &Condition::Node(|it: NodeView<Node>| it.id.0 != ID || it.state.heard < 2);
        Property::invariant(name, "", condition)
    }
    let own = own!(
        IN_SLOT_0,
        at_random,
        hears_one::<0>("first"),
        hears_one::<2>("last")
    );
    let path = &check(own, "all=3")[1];
    // Each is violated under a numbering of its own, and its story is told in that.
    assert_eq!(path["properties"][0]["topology"], "0-1,0-2");
    assert_eq!(path["properties"][1]["topology"], "0-2,1-2");
    assert_eq!(path["numberings"], 3);
}

#[test]
fn interchangeable_colors_beyond_the_palette_violate_it() {
    const ONE_TOO_MANY: Counting = Counting {
        colors: 3,
        palette: 2,
        symmetry: Symmetry::of_node_ids().and_colors(0..3),
        ..PLAIN
    };
    let results = check(
        own!(ONE_TOO_MANY, at_random, Property::Palette),
        "topology=path:2",
    );
    assert_eq!(verdicts(&results), ["violated"]);
    assert_eq!(results[0]["properties"][0]["steps"], 1);
}

#[test]
fn a_property_that_is_less_symmetric_than_it_declares_is_refused() {
    const COLORFUL: Counting = Counting {
        colors: 3,
        palette: 3,
        symmetry: Symmetry::of_node_ids().and_colors(0..3),
        ..PLAIN
    };
    const NOT_TWO: &Condition = &Condition::Node(|it| it.status.color != Some(Color(2)));
    let own = own!(
        COLORFUL,
        at_random,
        Property::invariant("not-two", "", NOT_TWO).symmetric()
    );
    let error = execute::<CheckOptions>(own, "topology=path:2")
        .0
        .unwrap_err();
    assert!(error.contains("not as symmetric as it declares"), "{error}");
}

/// A node that has heard nobody in two slots takes itself to be alone.
const LONELY: Counting = Counting {
    offers: |_| Streams {
        slow: Some(0),
        fast: None,
    },
    is_wrong: |node| node.slot == 2 && node.heard == 0,
    ..PLAIN
};

fn taking_nothing(_: &mut RunContext<'_>) {}

const NOT_BESIDE_ONE: Property = Property::invariant(
    "not-beside-one",
    "a node is wrong, though it has a neighbor",
    &Condition::Link(|node: NodeView, _| !node.status.active),
)
.symmetric();

#[test]
fn a_models_node_is_deaf_where_a_runs_is() {
    let takes_p1 = own!(LONELY, at_random, NOT_BESIDE_ONE);
    let lists_p1 = own!(LONELY, taking_nothing, NOT_BESIDE_ONE);
    let one_over_degree = own!(LONELY, with_p1_by_degree, NOT_BESIDE_ONE);
    fn with_p1_by_degree(run: &mut RunContext<'_>) {
        let p1 = 1.0 / f64::from(run.max_degree());
        run.arguments().get_or(&P1, p1).unwrap();
    }
    for (own, on_a_link, on_a_path) in [
        (takes_p1, "holds", "holds"),
        (lists_p1, "violated", "violated"),
        (one_over_degree, "violated", "holds"),
    ] {
        let expected = [on_a_link, on_a_path, on_a_path];
        assert_eq!(verdicts(&check(own, "all=3 wake=together")), expected);
        let proof = prove(own, "max_degree=1 wake=together").unwrap();
        assert_eq!(verdicts(&proof), [on_a_link]);
    }
    let assumptions = check(lists_p1, "topology=path:2")[0]["assumptions"].to_string();
    assert!(
        assumptions.contains("p1 is 1, as in a run"),
        "{assumptions}"
    );
}

#[test]
fn a_model_that_cannot_be_deaf_as_a_run_is_warns() {
    let warnings = |own, line| execute::<CheckOptions>(own, line).1;
    let certain = own!(LONELY, taking_nothing, RIGHT);
    assert!(warnings(certain, "topology=path:2 channel=reliable").contains("sends for certain"));
    assert_eq!(warnings(certain, "topology=path:2"), "");
    assert!(warnings(certain, "topology=path:2 p1=0.3 p2=0.3").contains("whatever --p1 is"));
    fn by_positions(run: &mut RunContext<'_>) {
        run.network().deployment().positions().unwrap();
    }
    fn nearly_always_fast(run: &mut RunContext<'_>) {
        run.slots_to_deliver().unwrap();
        run.arguments().get_or(&P2, 0.95).unwrap();
    }
    for unknown in [
        own!(LONELY, by_positions, RIGHT),
        own!(LONELY, nearly_always_fast, RIGHT),
    ] {
        assert!(warnings(unknown, "topology=path:2").contains("give --p1 and --p2"));
    }
}

#[test]
fn a_node_may_miss_both_streams_before_a_slot_in_which_it_is_deaf() {
    // Color 0 offers both streams. Color 1 listens in slot 0, and sends for certain in slot 1.
    const TALKER_AND_LISTENER: Counting = Counting {
        offers: |node| match (node.color, node.slot) {
            (Some(Color(0)), ..2) => Streams {
                slow: Some(0),
                fast: Some(1),
            },
            (Some(Color(1)), 1) => Streams {
                slow: Some(2),
                fast: None,
            },
            _ => Streams::silent(),
        },
        is_certain: |node| node.color == Some(Color(1)),
        is_wrong: |node| node.color == Some(Color(1)) && node.slot == 2 && node.heard == 0,
        colors: 2,
        palette: 2,
        ..PLAIN
    };
    const HAS_HEARD: &Condition =
        &Condition::Link(|a, b| !(a.status.active && b.status.color == Some(Color(0))));
    let own = own!(
        TALKER_AND_LISTENER,
        at_random,
        Property::invariant("has-heard", "", HAS_HEARD).symmetric_in_ids()
    );
    for engine in ["reduced", "stateright"] {
        let results = check(
            own,
            &format!("topology=path:2 wake=together engine={engine}"),
        );
        assert_eq!(verdicts(&results), ["violated"], "{engine}");
    }
    let proof = prove(own, "max_degree=1 wake=together").unwrap();
    assert_eq!(verdicts(&proof), ["violated"]);
}

#[test]
fn windows_that_no_run_keeps_give_no_verdict() {
    // Each leaf of a star listens in two of three slots, so one of them hears one stream twice.
    const IN_TURN: Counting = Counting {
        slots: 3,
        offers: |node| Streams {
            slow: Some(0),
            fast: (node.id == NodeId(0)).then_some(1),
        },
        is_certain: |node| node.id.0 == u32::from(node.slot) + 1,
        symmetry: Symmetry::none(),
        ..PLAIN
    };
    let own = own!(IN_TURN, at_random, RIGHT);
    for wake in ["together", "any-time"] {
        let line = format!("topology=star:4 wake={wake}");
        let error = execute::<CheckOptions>(own, &line).0.unwrap_err();
        assert!(error.contains("no run keeps both windows"), "{error}");
    }
}

#[test]
fn a_goal_does_not_count_where_the_windows_cannot_be_kept() {
    // Node 0 offers both streams for ever. Node 1 is done while it has heard nothing by slot 1,
    // after which both are due.
    const DONE_BY_A_LOSS: Counting = Counting {
        slots: 1,
        offers: |node| Streams {
            slow: (node.id == NodeId(0)).then_some(0),
            fast: (node.id == NodeId(0)).then_some(1),
        },
        symmetry: Symmetry::none(),
        ..PLAIN
    };
    const DONE: &Condition<Node> = &Condition::Node(|it| (it.state.slot, it.state.heard) == (1, 0));
    let own = own!(DONE_BY_A_LOSS, at_random, Property::goal("done", "", DONE));
    let results = check(own, "topology=path:2 wake=together");
    // Out of reach from the very start.
    assert_eq!(results[0]["properties"][0]["steps"], 0);
}

#[test]
fn one_special_id_up_to_64_is_caught() {
    const fn sink<const ID: u32>(symmetry: Symmetry) -> Counting {
        Counting {
            is_wrong: |node| node.id.0 == ID && node.heard == 2,
            symmetry,
            ..PLAIN
        }
    }
    const fn from<const ID: u32>(symmetry: Symmetry) -> Counting {
        Counting {
            counts: |_, from, _| from.0 == ID,
            symmetry,
            ..PLAIN
        }
    }
    const NOT_AT_41: Property = Property::invariant(
        "not-at-41",
        "",
        &Condition::Node(|it: NodeView| it.id.0 != 41),
    );
    for own in [
        own!(sink::<5>(Symmetry::of_node_ids()), at_random, RIGHT),
        own!(sink::<64>(Symmetry::of_node_ids()), at_random, RIGHT),
        own!(from::<17>(Symmetry::of_node_ids()), at_random, RIGHT),
        own!(sink::<0>(Symmetry::of_id_order()), at_random, RIGHT),
        own!(from::<23>(Symmetry::of_id_order()), at_random, RIGHT),
        own!(PLAIN, at_random, NOT_AT_41.symmetric_in_ids()),
        own!(PLAIN, at_random, NOT_AT_41.symmetric_in_id_order()),
    ] {
        let error = prove(own, "max_degree=1").unwrap_err();
        assert!(error.contains("`symmetry` or `rename` is wrong"), "{error}");
    }

    let beyond_the_graph = own!(sink::<5>(Symmetry::of_node_ids()), at_random, RIGHT);
    let (results, warnings) = execute::<CheckOptions>(beyond_the_graph, "all=3");
    assert!(
        results.is_ok() && warnings.contains("some id up to 64"),
        "{warnings}"
    );
    // No automorphism moves the middle of a path.
    let in_the_graph = own!(sink::<1>(Symmetry::of_node_ids()), at_random, RIGHT);
    assert!(
        execute::<CheckOptions>(in_the_graph, "topology=path:3")
            .0
            .is_err()
    );
    assert!(check_contract(&sink::<5>(Symmetry::of_node_ids())).is_err());
    assert!(check_contract(&from::<64>(Symmetry::of_id_order())).is_err());
    assert!(check_contract(&PLAIN).is_ok());
}

#[test]
fn a_verdict_says_which_declarations_it_rests_on() {
    const COLORFUL: Counting = Counting {
        colors: 2,
        palette: 2,
        symmetry: Symmetry::of_node_ids().and_colors(0..2),
        ..PLAIN
    };
    let own = own!(COLORFUL, at_random, RIGHT);
    let declared = |results: Value| {
        let lines = results[0]["assumptions"].as_array().unwrap().iter();
        lines
            .filter(|line| line.as_str().unwrap().contains("declare"))
            .count()
    };
    assert_eq!(declared(check(own, "topology=path:2")), 3);
    assert_eq!(
        declared(check(own, "topology=path:2 no_reductions=true")),
        0
    );
    assert_eq!(declared(prove(own, "max_degree=1").unwrap()), 2);
}
