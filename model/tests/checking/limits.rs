//! A search that is cut off never says "holds".

use std::time::Duration;

use sinrcolor_model::{
    Assumptions, Channel, CutOff, Inputs, Model, ModelError, Options, Report, Verdict,
};
use sinrcolor_properties::Property::*;
use sinrcolor_protocol::{ColorReduction, Mis};

use crate::{bounded, holds, together, topology};

fn mis_within(graph: &str, assumptions: Assumptions, limit: impl FnOnce(&mut Options)) -> Report {
    let mut options = Options::default();
    limit(&mut options);
    let model = Model::new(Mis::new(2, 2), topology(graph), assumptions);
    model
        .check(&[Independent, Maximal, CanFinish], &options)
        .unwrap()
}

#[track_caller]
fn assert_inconclusive(report: &Report, limit: CutOff) {
    assert_eq!(report.cut_off, Some(limit));
    assert!(
        report
            .verdicts
            .iter()
            .all(|verdict| verdict.1 == Verdict::Inconclusive)
    );
}

#[test]
fn every_limit_below_the_number_of_states_is_inconclusive() {
    let states = holds(
        &Model::new(Mis::new(2, 2), topology("clique:2"), bounded(2, 2)),
        &[Maximal],
    );
    for limit in 0..states {
        let report = mis_within("clique:2", bounded(2, 2), |o| o.max_states = Some(limit));
        assert_inconclusive(&report, CutOff::States);
        assert_eq!(report.states, limit);
    }
    assert!(mis_within("clique:2", bounded(2, 2), |o| o.max_states = Some(states)).holds());
}

#[test]
fn time_and_memory_end_a_search_that_would_never_finish() {
    let late = mis_within("clique:12", bounded(2, 2), |o| {
        o.timeout = Some(Duration::ZERO)
    });
    assert_inconclusive(&late, CutOff::Time);
    let large = mis_within("cycle:8", bounded(2, 2), |o| o.max_bytes = 1 << 20);
    assert_inconclusive(&large, CutOff::Memory);
}

#[test]
fn a_violation_stands_though_the_search_is_cut_off() {
    let report = mis_within("clique:2", Assumptions::new(Channel::Lossy), |o| {
        o.max_states = Some(50)
    });
    let names: Vec<_> = report
        .verdicts
        .iter()
        .map(|verdict| verdict.1.name())
        .collect();
    assert_eq!(names, ["violated", "inconclusive", "inconclusive"]);
}

#[test]
fn a_model_without_runs_is_an_error() {
    let two_colors = together(bounded(2, 2), Inputs::All(2));
    let model = Model::new(
        ColorReduction::new(2, 2, 2),
        topology("clique:3"),
        two_colors,
    );
    assert_eq!(
        model.check(&[Palette], &Options::default()),
        Err(ModelError::NoRun)
    );
}
