//! `--channel sinr`, with protocols that tell its rules apart. The example's TDMA has more.

use sinrcolor::lab::{CheckOptions, ProveOptions};
use sinrcolor::properties::{Condition, NodeView, Property};
use sinrcolor::protocol::{NodeId, Streams, Symmetry};
use sinrcolor::sim::algorithms::parameters::P1;
use sinrcolor::sim::algorithms::{Definition, RunContext};

use crate::common::{Folder, sinrcolor};
use crate::counting::{
    Counting, Node, PLAIN, RIGHT, at_random, check, execute, own, prove, verdicts,
};

/// Never regenerate it: later versions must go on replaying it.
const SAMPLE: &str = include_str!("../samples/counterexample-1-radio.json");

/// Node 0 is between the others, 2 m from node 1 and 9 m from node 2.
const NEAR_AND_FAR: &str = "x,y\n0,0\n2,0\n-9,0\n";

/// The verdicts of both engines, and of the search without reductions, which must be the same.
#[track_caller]
fn agreed(own: &'static Definition<Counting>, line: &str) -> String {
    let with = |flag| {
        let results = check(own, &format!("channel=sinr wake=together {line} {flag}"));
        verdicts(&results).join(" ")
    };
    let reduced = with("engine=reduced");
    assert_eq!(with("engine=stateright"), reduced, "{line}");
    assert_eq!(with("no_reductions=true"), reduced, "{line}");
    reduced
}

fn on(folder: &Folder, positions: &str) -> String {
    folder.write("nodes.csv", positions);
    format!("topology={} range=10", folder.path("nodes.csv").display())
}

const TWO_AT_ONCE: Counting = Counting {
    counts: |node, _, _| node.slot == 0,
    is_wrong: |node| node.heard == 2,
    ..PLAIN
};

#[test]
fn a_node_hears_one_sender_at_a_time_unless_beta_is_low() {
    let own = own!(TWO_AT_ONCE, at_random, RIGHT);
    let folder = Folder::new();
    let between = on(&folder, "x,y\n0,0\n5,0\n-6,0\n");
    assert_eq!(agreed(own, "topology=star:3"), "holds");
    assert_eq!(agreed(own, &between), "holds");
    assert_eq!(
        agreed(own, &format!("{between} fading=rayleigh beta=1")),
        "holds"
    );
    assert_eq!(agreed(own, &format!("{between} beta=0.2")), "violated");
    // Without fading the nearer one is too strong for this β.
    assert_eq!(agreed(own, &format!("{between} beta=0.9")), "holds");
    assert_eq!(
        agreed(own, &format!("{between} fading=rayleigh beta=0.9")),
        "violated"
    );
    assert_eq!(
        verdicts(&check(own, "topology=star:3 channel=lossy")),
        ["violated"]
    );
}

#[test]
fn a_proof_uses_the_rule_for_bare_graphs() {
    let one_at_a_time = own!(TWO_AT_ONCE, at_random, RIGHT);
    const NOT_BOTH: Property = Property::invariant(
        "not-both",
        "",
        &Condition::Link(|a: NodeView<Node>, b| a.state.heard == 0 || b.state.heard == 0),
    )
    .symmetric();
    let half_duplex = own!(TWO_AT_ONCE, at_random, NOT_BOTH);
    for (own, degree, under_sinr) in [
        (one_at_a_time, 3, "holds"),
        (half_duplex, 1, "holds"),
        // Both can hear a third node.
        (half_duplex, 2, "violated"),
    ] {
        let on = |channel| {
            prove(
                own,
                &format!("max_degree={degree} wake=together channel={channel}"),
            )
        };
        assert_eq!(verdicts(&on("sinr").unwrap()), [under_sinr]);
        assert_eq!(verdicts(&on("lossy").unwrap()), ["violated"]);
    }
}

/// Nodes 1 and 2 send for certain in every slot, and node 0 counts what it hears of node 2.
const BOTH_SEND: Counting = Counting {
    offers: |node| Streams {
        slow: (node.id != NodeId(0)).then_some(0),
        fast: None,
    },
    is_certain: |_| true,
    counts: |_, from, _| from == NodeId(2),
    symmetry: Symmetry::none(),
    ..PLAIN
};

const HEARS_NODE_2: Property = Property::goal(
    "hears-node-2",
    "node 0 does not hear node 2",
    &Condition::Node(|node: NodeView<Node>| node.id != NodeId(0) || node.state.heard > 0),
);

#[test]
fn the_radio_decides_capture_and_hidden_terminals() {
    let own = own!(BOTH_SEND, at_random, HEARS_NODE_2);
    let folder = Folder::new();
    for (positions, verdict) in [
        (NEAR_AND_FAR, "violated"),
        ("x,y\n0,0\n-9,0\n2,0\n", "holds"),
        // Node 1 is no neighbor of anyone, and still too near.
        ("x,y\n0,0\n-12,0\n9,0\n", "violated"),
        ("x,y\n0,0\n-30,0\n9,0\n", "holds"),
    ] {
        assert_eq!(agreed(own, &on(&folder, positions)), verdict, "{positions}");
    }
}

#[test]
fn on_a_bare_graph_a_goal_must_not_rest_on_a_collision() {
    let certain = own!(BOTH_SEND, at_random, HEARS_NODE_2);
    assert_eq!(agreed(certain, "topology=star:3"), "violated");
    assert_eq!(agreed(certain, "topology=0-2,1"), "violated");
    // Each may stay silent, and the only sender is heard.
    const BY_CHANCE: Counting = Counting {
        is_certain: |_| false,
        ..BOTH_SEND
    };
    assert_eq!(
        agreed(own!(BY_CHANCE, at_random, HEARS_NODE_2), "topology=star:3"),
        "holds"
    );
    let caveats = check(certain, "topology=star:3 channel=sinr")[0]["caveats"].to_string();
    assert!(caveats.contains("may fit no geometry"));
    assert!(!caveats.contains("chance"), "nothing here is random");
}

#[test]
fn nodes_are_mirrored_only_where_the_radio_is() {
    // The two geometries have one graph, but in the first one child is heard over the other.
    let own = own!(PLAIN, at_random, RIGHT);
    let folder = Folder::new();
    let states = |positions, flag| {
        let line = format!(
            "channel=sinr {} no_reductions={flag}",
            on(&folder, positions)
        );
        check(own, &line)[0]["states"].as_u64().unwrap()
    };
    assert_eq!(states(NEAR_AND_FAR, false), states(NEAR_AND_FAR, true));
    let mirrored = "x,y\n0,0\n8,0\n-8,0\n";
    assert!(states(mirrored, false) < states(mirrored, true));
}

#[test]
fn a_probability_of_0_never_sends_and_one_of_1_always_does() {
    const HEARS: Counting = Counting {
        is_wrong: |node| node.heard > 0,
        ..PLAIN
    };
    let own = own!(HEARS, at_random, RIGHT);
    for (p1, verdict) in [("0", "holds"), ("0.5", "violated"), ("1", "holds")] {
        assert_eq!(
            agreed(own, &format!("topology=path:2 p1={p1} p2=0.5")),
            verdict,
            "{p1}"
        );
    }
}

#[test]
fn the_model_has_the_probabilities_of_a_run_on_its_own_radio() {
    const HEARS: Counting = Counting {
        is_wrong: |node| node.heard > 0,
        ..PLAIN
    };
    fn by_the_radio(run: &mut RunContext<'_>) {
        let p1 = match run.network().radio().beta() {
            ..5.0 => 0.0,
            15.0.. => 0.5,
            _ => 1.0,
        };
        run.arguments().get_or(&P1, p1).unwrap();
    }
    let own = own!(HEARS, by_the_radio, RIGHT);
    let folder = Folder::new();
    let topology = on(&folder, "x,y\n0,0\n8,0\n");
    for (beta, verdict) in [(2, "holds"), (10, "holds"), (20, "violated")] {
        assert_eq!(
            agreed(own, &format!("{topology} beta={beta}")),
            verdict,
            "{beta}"
        );
    }
}

#[test]
fn offset_clocks_are_refused_with_the_reason() {
    let own = own!(PLAIN, at_random, RIGHT);
    let line = "channel=sinr clock=offset";
    let checked = execute::<CheckOptions>(own, &format!("{line} topology=path:2")).0;
    let proved = execute::<ProveOptions>(own, &format!("{line} max_degree=1")).0;
    for error in [checked.unwrap_err(), proved.unwrap_err()] {
        assert!(error.contains("overlaps two slots"), "{error}");
    }
}

#[test]
fn a_protocol_that_relies_on_chance_is_violated_and_pointed_to_probability() {
    let text = sinrcolor("check mis --topology clique:2 --channel sinr")
        .exits(1)
        .stdout;
    assert!(
        text.contains("`probability mis`") && text.contains("sends too"),
        "{text}"
    );
}

#[test]
fn the_printed_command_gives_the_model_again_with_its_radio() {
    let folder = Folder::new();
    folder.write("nodes.csv", NEAR_AND_FAR);
    let line = "check mis --topology nodes.csv --range 10 --beta 3 --channel sinr --json";
    let first = folder.run(line).exits(1).json()["results"][0].take();
    let explore = first["properties"][0]["explore"].as_str().unwrap();
    let (_, arguments) = explore.split_once(" explore ").unwrap();
    let again = folder.run(&format!("check {arguments} --json")).exits(1);
    assert_eq!(again.json()["results"][0]["model"], first["model"]);
    assert_eq!(first["model"]["radio"]["beta"], 3.0);
}

#[test]
fn a_saved_counterexample_has_its_radio_and_needs_no_other_file() {
    let folder = Folder::new();
    let replayed = folder
        .write("saved.json", SAMPLE)
        .run("replay saved.json --json");
    let replayed = replayed.exits(1).json();
    assert_eq!(
        (&replayed["recurs"], &replayed["has_radio"]),
        (&true.into(), &true.into())
    );
    for (old, new, words) in [
        ("\"beta\":10.0", "\"beta\":1000.0", "even alone"),
        ("\"beta\":10.0", "\"beta\":-1", "beta"),
        ("[[0.0,", "[[", "3 rows of 3 powers"),
        ("[[0.0,", "[[1.0,", "loop"),
        ("\"fading\":null", "\"fading\":\"some\"", "is no fading"),
        (
            "\"channel\":\"sinr\"",
            "\"channel\":\"lossy\"",
            "only the sinr channel",
        ),
        (
            "\"clock\":\"aligned\"",
            "\"clock\":\"offset\"",
            "aligned clocks",
        ),
    ] {
        assert!(SAMPLE.contains(old), "{old}");
        let damaged = folder.write("saved.json", SAMPLE.replace(old, new));
        damaged
            .run("replay saved.json")
            .refuses(&["saved.json", words]);
    }
}
