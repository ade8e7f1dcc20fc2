//! A watch, which follows changes, finds what a look at the whole scene finds.

use proptest::prelude::*;
use sinrcolor_properties::{Graph, Property, Rules, Scene, Watch};
use sinrcolor_protocol::{Color, Goal, NodeId, Promise, Role, Status};

const NODES: u32 = 4;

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
            status
        })
}

proptest! {
    #![proptest_config(crate::seeded(3000))]

    #[test]
    fn the_first_violation_and_the_validity_agree(
        links in prop::collection::vec((0..NODES, 0..NODES), 0..7),
        instants in prop::collection::vec(prop::collection::vec((0..NODES, any_status()), 1..4), 1..12),
        goal in prop::sample::select(vec![Goal::Coloring, Goal::IndependentSet]),
    ) {
        let graph = Graph::from_links(NODES as usize, links.iter().map(|&(a, b)| (NodeId(a), NodeId(b))));
        let mut rules = Rules::new(Promise::new(goal, 4));
        (rules.k, rules.p1, rules.p2) = (2, 0.2, 0.45);
        let mut watch = Watch::new(&graph, rules, Property::ALL);
        let (mut statuses, mut was_settled, mut failed) = (vec![None; NODES as usize], false, Vec::new());
        for (slot, changes) in (0..).zip(instants) {
            for (node, status) in changes {
                watch.update(NodeId(node), status);
                statuses[node as usize] = Some(status);
            }
            watch.judge(slot);
            let scene = Scene::new(&graph, &rules, &statuses).after_settling(was_settled);
            was_settled |= scene.is_settled();
            prop_assert_eq!(watch.result_is_valid(), scene.result_is_valid());
            let mut concluded = watch.clone();
            concluded.conclude(slot);
            for &property in Property::ALL {
                failed.retain(|&earlier| earlier != Property::Maximal);
                failed.extend(scene.violation(property).map(|_| property));
                let seen = concluded.violations().iter().any(|violation| violation.property == property);
                prop_assert_eq!(seen, failed.contains(&property), "{} in slot {}", property, slot);
            }
        }
    }
}
