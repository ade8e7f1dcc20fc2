//! What makes a search quick changes no result.

use sinrcolor_model::{Assumptions, Channel, Inputs, Model, Options, Report, Topology};
use sinrcolor_properties::Property::{self, *};
use sinrcolor_protocol::{Direct, Mis, Protocol, Rand4Delta};

use crate::{bounded, crashing, together, topology};

#[track_caller]
fn on_any_threads<P: Protocol + Send + 'static>(
    model: &Model<P>,
    properties: &[Property],
    max_states: Option<u64>,
) -> Report {
    let [one, two, five] = [1, 2, 5].map(|threads| {
        let mut options = Options::default();
        (options.threads, options.max_states, options.times) = (threads, max_states, true);
        model.check(properties, &options).unwrap()
    });
    assert_eq!(format!("{one:?}"), format!("{two:?}"));
    assert_eq!(format!("{one:?}"), format!("{five:?}"));
    one
}

#[test]
fn threads_give_the_same_counts_verdicts_and_counterexamples() {
    let (all, mis) = ([Independent, Maximal, CanFinish], Mis::new(2, 2));
    let star = Model::new(mis.clone(), topology("star:4"), bounded(2, 2));
    assert!(on_any_threads(&star, &all, None).holds());
    assert_eq!(on_any_threads(&star, &all, Some(5000)).states, 5000);

    let late = Model::new(mis.clone(), topology("cycle:4"), bounded(3, 3));
    assert_eq!(
        on_any_threads(&late, &[Independent], None)
            .counterexamples()
            .count(),
        1
    );
    let mortal = Model::new(mis, topology("path:3"), crashing(bounded(2, 2), 1, false));
    assert!(
        on_any_threads(&mortal, &all, None)
            .counterexamples()
            .count()
            > 0
    );

    let direct = Model::new(Direct::new(2, 2, 2), topology("clique:3"), bounded(2, 2));
    assert!(on_any_threads(&direct, &[Palette, CanFinish], Some(20_000)).states > 1000);
}

/// The counts are those of release 0.1.0, which tried every color that some node held.
#[test]
fn taking_alike_colors_in_order_loses_no_transition() {
    let (mut states, mut transitions) = (0, 0);
    for graph in Topology::all_connected(5).unwrap() {
        let protocol = Rand4Delta::new(graph.graph().max_degree(), 1);
        let model = Model::new(
            protocol,
            graph,
            together(Assumptions::new(Channel::Lossy), Inputs::None),
        );
        let report = model
            .check(&[Palette, Stable, CanFinish], &Options::default())
            .unwrap();
        (states, transitions) = (states + report.states, transitions + report.transitions);
    }
    assert_eq!((states, transitions), (609, 8814));
}
