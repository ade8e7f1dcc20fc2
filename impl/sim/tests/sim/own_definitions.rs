//! Definitions and properties that are made at run time, and properties that read constants.

use sinrcolor_properties::{Condition, NodeView, Property};
use sinrcolor_protocol::{LocalBroadcast, NodeId};
use sinrcolor_sim::algorithms::{Algorithm, Definition, Length, Options, Plan};
use sinrcolor_sim::{Generator, Network, Radio};

/// The first violation in a broadcast of `slots`, as the number of nodes at fault.
fn first_violation(slots: u64, condition: &'static Condition) -> Option<usize> {
    let definition = Definition::from_closures(
        format!("send-{slots}").leak(),
        "",
        move |_| Ok((LocalBroadcast::new(slots), Length::Exactly(slots))),
        move |_| Ok(LocalBroadcast::new(slots)),
    )
    .properties(vec![Property::invariant("own", "", condition)].leak());
    let deployment = Generator::Uniform.generate(20, 1).unwrap();
    let network = Network::new(deployment, Radio::default()).unwrap();
    let options = Options::new(Algorithm::of(definition.leak()));
    let run = Plan::new(&network, options).unwrap().run(&mut ()).unwrap();
    assert_eq!(run.outcome.slots, slots);
    run.outcome.violations.first().map(|it| it.nodes.len())
}

#[test]
fn each_kind_of_condition_can_be_a_closure() {
    for holds in [true, false] {
        let answer = move |nodes| {
            if holds {
                Ok(())
            } else {
                Err((0..nodes).map(NodeId).collect())
            }
        };
        let conditions = [
            Condition::node(move |_| holds),
            Condition::link(move |_, _| holds),
            Condition::neighborhood(move |_| answer(3)),
            Condition::network(move |_| answer(4)),
        ];
        for (nodes, condition) in (1..).zip(conditions) {
            assert_eq!(first_violation(5, condition), (!holds).then_some(nodes));
        }
    }
}

#[test]
fn a_property_reads_the_constants_of_its_run() {
    static LASTS_SEVEN: Condition = Condition::Node(|node: NodeView| {
        let protocol: &LocalBroadcast = node.protocol();
        format!("{protocol:?}") == format!("{:?}", LocalBroadcast::new(7))
    });
    assert_eq!(first_violation(7, &LASTS_SEVEN), None);
    assert_eq!(first_violation(8, &LASTS_SEVEN), Some(1));
}
