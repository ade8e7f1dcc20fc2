//! Nodes that crash, and nodes that come back.

use sinrcolor_model::{Assumptions, Channel, Model, ModelError, Options};
use sinrcolor_properties::Property::*;
use sinrcolor_protocol::{AsyncReduction, Direct, Mis, NodeId};

use crate::{bounded, crashing, from_leaders, holds, topology, violated};

fn reduction(crashes: u8, reboot: bool) -> Model<AsyncReduction> {
    let assumptions = crashing(from_leaders(bounded(3, 2), 2), crashes, reboot);
    Model::new(
        AsyncReduction::new(1, 2, 3, 2, 6),
        topology("clique:2"),
        assumptions,
    )
}

fn mis(graph: &str, crashes: u8, reboot: bool) -> Model<Mis> {
    Model::new(
        Mis::new(2, 2),
        topology(graph),
        crashing(bounded(2, 2), crashes, reboot),
    )
}

#[test]
fn a_dead_leader_strands_its_follower() {
    holds(&reduction(0, false), &[CanFinish]);
    // The follower's own crash would end the wait, and must not count as a way to finish.
    for crashes in [1, 2] {
        let model = reduction(crashes, false);
        holds(&model, &[ValidColoring, Palette]);
        let run = violated(&model, CanFinish).run;
        let down: Vec<NodeId> = run
            .steps
            .iter()
            .flat_map(|step| step.crashes.clone())
            .collect();
        assert!(matches!(down[..], [node] if run.starts[node.index()].elected));
    }
}

#[test]
fn given_leaders_cannot_reboot() {
    let refusal = reduction(1, true).check(&[Palette], &Options::default());
    assert!(matches!(refusal, Err(ModelError::RebootsGivenLeaders)));
}

#[test]
fn a_dead_leader_leaves_the_set_independent_and_not_maximal() {
    let model = mis("clique:2", 1, false);
    holds(&model, &[Independent]);
    let story = model.story(&violated(&model, Maximal)).unwrap().to_string();
    assert!(story.contains(" crashes"), "{story}");
}

#[test]
fn direct_survives_any_crash_and_reboot() {
    let states = [(0, false), (1, false), (1, true), (2, true)].map(|(crashes, reboot)| {
        let assumptions = crashing(Assumptions::new(Channel::Lossy), crashes, reboot);
        let model = Model::new(Direct::new(2, 2, 1), topology("path:3"), assumptions);
        holds(&model, &[Palette, CanFinish])
    });
    assert!(states.is_sorted_by(|a, b| a < b), "{states:?}");
}

#[test]
fn a_run_with_faults_that_the_model_does_not_have_is_refused() {
    let model = mis("clique:2", 1, false);
    let run = violated(&model, Maximal).run;
    let crashed = run
        .steps
        .iter()
        .find_map(|step| step.crashes.first().copied())
        .unwrap();
    assert_eq!(
        model.follow(&run).unwrap().last().unwrap()[crashed.index()],
        None
    );
    assert!(mis("clique:2", 0, false).follow(&run).is_err());

    let mut longer = run.clone();
    longer.steps.push(Default::default());
    longer.steps.last_mut().unwrap().wakes.push(crashed);
    assert!(model.follow(&longer).is_err());
    let rebooted = mis("clique:2", 1, true).follow(&longer).unwrap();
    let first_woken = rebooted
        .iter()
        .find_map(|nodes| nodes[crashed.index()].clone());
    assert_eq!(rebooted.last().unwrap()[crashed.index()], first_woken);
}
