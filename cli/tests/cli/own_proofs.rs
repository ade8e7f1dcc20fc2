//! What a proof knows of a user's protocol, beyond that neighbors say what nodes can.

use sinrcolor::properties::{Condition, NodeView, Property};
use sinrcolor::protocol::Symmetry;

use crate::counting::{Counting, Node, PLAIN, RIGHT, at_random, own, prove, verdicts};

#[test]
fn a_node_that_sends_for_certain_hears_nothing() {
    const ALWAYS_SENDS: Counting = Counting {
        is_certain: |_| true,
        is_wrong: |node| node.heard > 0,
        ..PLAIN
    };
    let proof = prove(own!(ALWAYS_SENDS, at_random, RIGHT), "max_degree=3").unwrap();
    assert_eq!(verdicts(&proof), ["holds"]);
}

#[test]
fn neighbors_that_wake_together_count_the_same_slots() {
    const IN_STEP: Counting = Counting {
        slots: 5,
        counts: |node, _, slot| slot != node.slot,
        is_wrong: |node| node.heard > 0,
        ..PLAIN
    };
    const AT_MOST_ONE_APART: Counting = Counting {
        counts: |node, _, slot| slot > node.slot || slot + 1 < node.slot,
        ..IN_STEP
    };
    let in_step = own!(IN_STEP, at_random, RIGHT);
    let one_apart = own!(AT_MOST_ONE_APART, at_random, RIGHT);
    for (own, line, expected) in [
        (in_step, "wake=together", "holds"),
        (in_step, "wake=any-time", "violated"),
        (in_step, "wake=together clock=offset", "violated"),
        (one_apart, "wake=together clock=offset", "holds"),
    ] {
        let proof = prove(own, &format!("max_degree=3 {line}")).unwrap();
        assert_eq!(verdicts(&proof), [expected], "{line}");
    }
}

#[test]
fn a_lone_node_is_among_the_real_graphs() {
    const EXPECTS_A_NEIGHBOR: Counting = Counting {
        is_wrong: |node| node.slot == 2 && node.heard == 0,
        ..PLAIN
    };
    let own = own!(EXPECTS_A_NEIGHBOR, at_random, RIGHT);
    let proof = prove(own, "max_degree=2 wake=together").unwrap();
    assert_eq!(proof[0]["properties"][0]["topology"], "path:1");
}

const COUNTS_LOWER_IDS: Counting = Counting {
    counts: |node, from, _| node.slot == 0 && from < node.id,
    is_wrong: |node| node.heard == 2,
    symmetry: Symmetry::of_id_order(),
    ..PLAIN
};

#[test]
fn a_violation_that_needs_one_order_of_the_ids_is_found_in_it() {
    let proof = prove(own!(COUNTS_LOWER_IDS, at_random, RIGHT), "max_degree=2").unwrap();
    let claim = &proof[0]["properties"][0];
    assert_eq!(claim["topology"], "0-2,1-2");
    assert_eq!(claim["proved_degree"], 1);
}

#[test]
fn a_property_may_compare_ids_by_order() {
    const fn hears<const WHEN_HIGHER: bool>() -> Property {
        let condition = &Condition::Link(|a: NodeView<Node>, b| {
            (a.id > b.id) != WHEN_HIGHER || a.state.slot == 0 || a.state.heard > 0
        });
        Property::invariant("hears", "", condition).symmetric_in_id_order()
    }
    let line = "max_degree=2 wake=together window=1";
    let higher = prove(own!(COUNTS_LOWER_IDS, at_random, hears::<true>()), line);
    assert_eq!(verdicts(&higher.unwrap()), ["holds"]);
    let lower = prove(own!(COUNTS_LOWER_IDS, at_random, hears::<false>()), line);
    assert_eq!(verdicts(&lower.unwrap()), ["violated"]);
}

#[test]
fn a_protocol_that_calculates_with_ids_is_refused() {
    const BY_DISTANCE: Counting = Counting {
        counts: |node, from, _| from.0.abs_diff(node.id.0) == 1,
        ..COUNTS_LOWER_IDS
    };
    const BY_PARITY: Counting = Counting {
        counts: |_, from, _| from.0 % 2 == 0,
        ..COUNTS_LOWER_IDS
    };
    for own in [
        own!(BY_DISTANCE, at_random, RIGHT),
        own!(BY_PARITY, at_random, RIGHT),
    ] {
        let error = prove(own, "max_degree=2").unwrap_err();
        assert!(error.contains("`symmetry` or `rename` is wrong"), "{error}");
    }
}
