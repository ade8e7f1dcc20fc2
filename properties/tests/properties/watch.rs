//! A watch, which follows changes, finds what a look at the whole scene finds.

use proptest::prelude::*;
use sinrcolor_properties::{
    Condition, Graph, LinkChange, NodeState, Property, Rules, Scene, Watch,
};
use sinrcolor_protocol::{Color, Goal, NodeId, Probability, Promise, Role, Status};

const NODES: u32 = 4;

/// One of each shape, on a node state that no status shows.
const CONDITIONS: [Condition<u8>; 4] = [
    Condition::Node(|node| *node.state != 9),
    Condition::Link(|a, b| *a.state != *b.state + 7),
    Condition::Neighborhood(|around| {
        let sum: u8 = around.neighbors().map(|node| node.state).sum();
        (sum < 14).then_some(()).ok_or(vec![around.center.id])
    }),
    Condition::Network(|network| {
        let sum: u8 = network.nodes().map(|node| node.state).sum();
        (!sum.is_multiple_of(7)).then_some(()).ok_or(Vec::new())
    }),
];
const INVARIANTS: [Property; 4] = [
    Property::invariant("node", "", &CONDITIONS[0]),
    Property::invariant("link", "", &CONDITIONS[1]),
    Property::invariant("neighborhood", "", &CONDITIONS[2]),
    Property::invariant("network", "", &CONDITIONS[3]),
];

fn any_status() -> impl Strategy<Value = Status> {
    let role = prop::sample::select(vec![
        Role::Competing,
        Role::Leader,
        Role::Follower,
        Role::Follower,
    ]);
    let flags = prop::array::uniform8(prop::bool::weighted(0.3));
    (
        prop::option::weighted(0.9, 0..13u32),
        role,
        0..2u32,
        0..2u32,
        flags,
    )
        .prop_map(|(color, role, leader, input, flags)| {
            let mut status = Status::default();
            (status.color, status.role, status.input_color) = (
                color.map(|color| Color(color / 3)),
                role,
                Some(Color(input)),
            );
            [
                status.color_is_final,
                status.active,
                status.announcing,
                status.sends_slow,
                status.sends_fast,
                status.conflict_pending,
                ..,
            ] = flags;
            (status.leader, status.finished) = (
                (status.active || flags[6]).then_some(NodeId(leader)),
                !flags[7],
            );
            status.probability = (status.sends_slow && input == 1).then(|| Probability::one_in(2));
            status
        })
}

/// For each instant, the pair whose link changes. None does if its two are the same.
fn changed_links() -> impl Strategy<Value = Vec<(u32, u32)>> {
    prop::collection::vec(
        prop_oneof![3 => Just((0, 0)), 1 => (0..NODES, 0..NODES)],
        12,
    )
}

fn change_link(graph: &mut Graph, watch: &mut Watch<'_>, (a, b): (u32, u32)) -> bool {
    if a != b {
        let (a, b) = (NodeId(a), NodeId(b));
        let changes = [LinkChange::new((a, b), !graph.are_neighbors(a, b))];
        graph.change_links(&changes);
        watch.change_links(graph.clone(), &changes);
    }
    a != b
}

proptest! {
    #![proptest_config(crate::seeded(3000))]

    #[test]
    fn the_first_violation_and_the_validity_agree(
        links in prop::collection::vec((0..NODES, 0..NODES), 0..7),
        instants in prop::collection::vec(prop::collection::vec((0..NODES, prop::option::weighted(0.8, any_status()), 0..12u8), 1..4), 1..12),
        goal in prop::sample::select(vec![Goal::Coloring, Goal::IndependentSet]),
        changed_links in changed_links(),
    ) {
        let start = Graph::from_links(NODES as usize, links.iter().map(|&(a, b)| (NodeId(a), NodeId(b))));
        let mut rules = Rules::new(Promise::new(goal, 4));
        (rules.k, rules.p1, rules.p2) = (2, 0.2, 0.45);
        let properties = [Property::ALL, &INVARIANTS].concat();
        let (mut watch, mut graph) = (Watch::new(&start, rules, &properties), start.clone());
        let mut states = vec![None; NODES as usize];
        let (mut statuses, mut was_settled, mut failed) = (vec![None; NODES as usize], false, Vec::new());
        let (mut max_sum, mut down) = (0.0_f64, [false; NODES as usize]);
        for (slot, changes) in (0..).zip(instants) {
            for (node, status, state) in changes {
                // A state from 10 up stands for a crash.
                if std::mem::replace(&mut down[node as usize], state >= 10) && state < 10 {
                    was_settled = false;
                }
                if state >= 10 {
                    watch.crash(NodeId(node));
                    (statuses[node as usize], states[node as usize]) = (None, None);
                    continue;
                }
                let status = status.or(statuses[node as usize]).unwrap_or_default();
                watch.update_state(NodeId(node), NodeState::of(&state));
                states[node as usize] = Some(NodeState::of(&state));
                watch.update(NodeId(node), status);
                statuses[node as usize] = Some(status);
            }
            was_settled &= !change_link(&mut graph, &mut watch, changed_links[slot as usize]);
            watch.judge(slot);
            let scene = Scene::new(&graph, &rules, &statuses).with_states(&states).with_down(&down).after_settling(was_settled);
            was_settled |= scene.is_settled();
            prop_assert_eq!(watch.result_is_valid(), scene.result_is_valid());
            for center in graph.nodes() {
                let region = graph.region(center).filter_map(|node| statuses[node.index()]);
                let slow = |status: &Status| if status.probability.is_some() { 0.5 } else { rules.p1 };
                let sum = |status: Status| f64::from(status.sends_slow) * slow(&status) + f64::from(status.sends_fast) * rules.p2;
                max_sum = max_sum.max(region.map(sum).sum());
            }
            prop_assert!((watch.max_probability_sum() - max_sum).abs() < 1e-9);
            for &property in &properties {
                failed.extend(scene.violation(property).map(|_| property));
                let seen = watch.violations().iter().any(|violation| violation.property == property);
                prop_assert_eq!(seen, failed.contains(&property), "{} in slot {}", property, slot);
            }
        }
    }

    #[test]
    fn a_goal_is_reached_when_the_whole_scene_reaches_it(
        links in prop::collection::vec((0..NODES, 0..NODES), 0..7),
        instants in prop::collection::vec(prop::collection::vec((0..NODES, 0..12u8), 1..4), 1..12),
        shape in 0..4usize,
        changed_links in changed_links(),
    ) {
        static SHAPES: [Condition<u8>; 4] = CONDITIONS;
        let start = Graph::from_links(NODES as usize, links.iter().map(|&(a, b)| (NodeId(a), NodeId(b))));
        let (rules, goal) = (Rules::new(Promise::new(Goal::Custom, 0)), Property::goal("goal", "", &SHAPES[shape]));
        let (mut watch, mut graph) = (Watch::new(&start, rules, &[goal]), start.clone());
        let (mut statuses, mut states) = (vec![None; NODES as usize], vec![None; NODES as usize]);
        let mut down = [false; NODES as usize];
        for (slot, changes) in (0..).zip(instants) {
            for (node, state) in changes {
                down[node as usize] = state >= 10;
                if state >= 10 {
                    watch.crash(NodeId(node));
                    (statuses[node as usize], states[node as usize]) = (None, None);
                    continue;
                }
                watch.update(NodeId(node), Status::default());
                watch.update_state(NodeId(node), NodeState::of(&state));
                (statuses[node as usize], states[node as usize]) = (Some(Status::default()), Some(NodeState::of(&state)));
            }
            change_link(&mut graph, &mut watch, changed_links[slot as usize]);
            watch.judge(slot);
            let reached = Scene::new(&graph, &rules, &statuses).with_states(&states).with_down(&down).reaches(goal);
            prop_assert_eq!(watch.result_is_valid(), reached);
            prop_assert!(watch.violations().is_empty());
            let mut concluded = watch.clone();
            concluded.conclude(slot);
            prop_assert_eq!(concluded.violations().is_empty(), reached);
        }
    }
}

fn edge() -> Graph {
    Graph::from_links(2, [(NodeId(0), NodeId(1))])
}

#[test]
fn a_broadcast_counts_down_its_directed_links() {
    let graph = edge();
    let mut watch = Watch::new(&graph, Rules::new(Promise::new(Goal::Broadcast, 0)), &[]);
    assert_eq!(watch.links_unheard(), 2);
    watch.links_first_heard(2);
    assert_eq!(watch.links_unheard(), 0);
}

#[test]
fn only_so_many_violations_of_a_property_are_kept() {
    let graph = Graph::from_links(2 * Watch::KEPT_PER_PROPERTY, []);
    let rules = Rules::new(Promise::new(Goal::Coloring, 1));
    let mut watch = Watch::new(&graph, rules, &[Property::Palette]);
    let mut stuck = Status::default();
    stuck.out_of_colors = true;
    graph.nodes().for_each(|node| watch.update(node, stuck));
    watch.judge(0);
    assert_eq!(watch.violations().len(), Watch::KEPT_PER_PROPERTY);
}

#[test]
fn under_a_custom_goal_neighbors_may_share_a_color_and_one_may_be_active() {
    let (graph, rules) = (edge(), Rules::new(Promise::new(Goal::Custom, 0)));
    let mut statuses = [Status::default(); 2];
    (statuses[0].color, statuses[1].color) = (Some(Color(0)), Some(Color(0)));
    statuses[0].active = true;
    let statuses = statuses.map(Some);
    let scene = Scene::new(&graph, &rules, &statuses);
    assert!(scene.result_is_valid());
    assert_eq!(scene.violation(Property::ActiveBound), None);
}
