//! The checker, the prover and the solver, through their public API.

mod actors;
mod broken;
mod contract;
mod crashes;
mod dead_fields;
mod erased;
mod exhaustive;
mod limits;
mod probability;
mod proofs;
mod proofs_channel;
mod runs;
mod threads;

use sinrcolor_model::{
    Assumptions, Channel, Counterexample, Inputs, Model, Options, Topology, Waking,
};
use sinrcolor_properties::Property;
use sinrcolor_protocol::Protocol;

const ASYNC_PROPERTIES: &[Property] = &[
    Property::ValidColoring,
    Property::Palette,
    Property::Independent,
    Property::OneInterval,
    Property::ActiveBound,
    Property::CanFinish,
];

fn topology(name: &str) -> Topology {
    name.parse().unwrap()
}

fn bounded(slow: u8, fast: u8) -> Assumptions {
    Assumptions::new(Channel::Bounded { slow, fast })
}

fn together(mut assumptions: Assumptions, inputs: Inputs) -> Assumptions {
    (assumptions.waking, assumptions.inputs) = (Waking::Together, inputs);
    assumptions
}

fn from_leaders(mut assumptions: Assumptions, input_colors: u32) -> Assumptions {
    (assumptions.leaders_given, assumptions.inputs) = (true, Inputs::All(input_colors));
    assumptions
}

fn crashing(mut assumptions: Assumptions, crashes: u8, reboot: bool) -> Assumptions {
    (assumptions.crashes, assumptions.reboot) = (crashes, reboot);
    assumptions
}

/// The number of states, in all of which the properties must hold.
#[track_caller]
fn holds<P: Protocol + Send + 'static>(model: &Model<P>, properties: &[Property]) -> u64 {
    let report = model.check(properties, &Options::default()).unwrap();
    if let Some(found) = report.counterexamples().next() {
        panic!("on {}:\n{}", model.topology(), model.story(found).unwrap());
    }
    assert!(report.holds() && report.cut_off.is_none());
    report.states
}

/// The counterexample, which must be a run that ends in the violation, and no sooner.
#[track_caller]
fn violated<P: Protocol + Send + 'static>(model: &Model<P>, property: Property) -> Counterexample {
    let options = Options::default();
    let report = model.check(&[property], &options).unwrap();
    let found = report
        .counterexamples()
        .next()
        .expect("a violation")
        .clone();
    let violations = |run| {
        model
            .judge(run, property, &options)
            .unwrap()
            .counterexamples()
            .count()
    };
    assert_eq!(violations(&found.run), 1);
    let mut shorter = found.run.clone();
    if shorter.steps.pop().is_some() {
        assert_eq!(violations(&shorter), 0);
    }
    found
}
