//! What a user's own condition sees, and how such properties compare.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use sinrcolor_properties::{Condition, Extent, Graph, NodeState, Property, Rules, Scene, Watch};
use sinrcolor_protocol::{Goal, NodeId, Promise, Status};

/// On a path of three, where a node with no state sleeps.
fn at_fault(condition: &'static Condition<u8>, states: [Option<u8>; 3]) -> Option<Vec<u32>> {
    let graph = Graph::from_links(3, [(NodeId(0), NodeId(1)), (NodeId(1), NodeId(2))]);
    let rules = Rules::new(Promise::new(Goal::Custom, 0));
    let statuses = states.map(|state| state.map(|_| Status::default()));
    let states = states.map(|state| state.as_ref().map(NodeState::of));
    let scene = Scene::new(&graph, &rules, &statuses).with_states(&states);
    let nodes = scene.violation(Property::invariant("own", "", condition))?;
    Some(nodes.iter().map(|node| node.0).collect())
}

#[test]
fn a_link_is_asked_in_both_orders() {
    static NO_STEP_UP: Condition<u8> = Condition::Link(|a, b| a.state + 1 != *b.state);
    for states in [[4, 5, 9], [5, 4, 9]] {
        assert_eq!(at_fault(&NO_STEP_UP, states.map(Some)), Some(vec![0, 1]));
    }
    assert_eq!(at_fault(&NO_STEP_UP, [4, 9, 5].map(Some)), None);

    // A watch asks only at the end that changed, here the second of the pair.
    let graph = Graph::from_links(2, [(NodeId(0), NodeId(1))]);
    let rules = Rules::new(Promise::new(Goal::Custom, 0));
    let mut watch = Watch::new(
        &graph,
        rules,
        &[Property::invariant("own", "", &NO_STEP_UP)],
    );
    for (node, state) in [(NodeId(0), 4_u8), (NodeId(1), 5)] {
        watch.update(node, Status::default());
        watch.update_state(node, NodeState::of(&state));
        watch.judge(0);
    }
    assert_eq!(watch.violations().len(), 1);
}

#[test]
fn the_degree_counts_sleeping_neighbors_too() {
    static KNOWS_DEGREE: Condition<u8> = Condition::Neighborhood(|around| {
        let is_right = usize::from(*around.center.state) == around.degree();
        is_right.then_some(()).ok_or(vec![around.center.id])
    });
    assert_eq!(at_fault(&KNOWS_DEGREE, [Some(1), Some(2), None]), None);
    let found = at_fault(&KNOWS_DEGREE, [Some(1), Some(1), None]);
    assert_eq!(found, Some(vec![1]));
}

#[test]
fn the_network_lists_the_awake_nodes() {
    static BLAMES_ALL: Condition<u8> =
        Condition::Network(|network| Err(network.nodes().map(|node| node.id).collect()));
    let found = at_fault(&BLAMES_ALL, [Some(0), None, Some(0)]);
    assert_eq!(found, Some(vec![0, 2]));
    assert_eq!(at_fault(&BLAMES_ALL, [None; 3]), None);
}

#[test]
fn properties_compare_and_print_by_name() {
    static ANY: Condition = Condition::Node(|_| true);
    let [a, same, b] = [("a", "x"), ("a", "y"), ("b", "x")]
        .map(|(name, failure)| Property::invariant(name, failure, &ANY));
    assert!(a == same && a != b && a < b);
    let hash = |property| BuildHasherDefault::<DefaultHasher>::new().hash_one(property);
    assert!(hash(a) == hash(same) && hash(a) != hash(b));
    assert_eq!(format!("{a} {a:?}"), r#"a Custom("a")"#);
    assert_eq!(format!("{:?}", NodeState::of(&1)), "NodeState");
}

#[test]
fn a_property_knows_its_extent_and_its_declared_symmetry() {
    use Property::*;
    let extents = [Palette, ValidColoring, Independent, OneInterval, Maximal].map(Property::extent);
    assert_eq!(
        extents,
        [
            Extent::Node,
            Extent::Link,
            Extent::Link,
            Extent::Wider,
            Extent::Wider
        ]
    );
    let own = Property::invariant("own", "", &Condition::<()>::Node(|_| true));
    let declared = [own, own.symmetric_in_ids(), own.symmetric(), Palette]
        .map(|one| (one.is_symmetric_in_ids(), one.is_symmetric()));
    assert_eq!(
        declared,
        [(false, false), (true, false), (true, true), (true, true)]
    );
}
