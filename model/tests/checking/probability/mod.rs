//! The solver against closed forms and against brute force.

mod unlumped;

use sinrcolor_model::Topology;
use sinrcolor_model::probability::{PAPER_CONTRACTION, PAPER_LOSS, ProbabilityError, Solver};
use sinrcolor_properties::Graph;
use sinrcolor_protocol::NodeId;

use unlumped::Unlumped;

fn graph(topology: &str) -> Graph {
    topology.parse::<Topology>().unwrap().graph().clone()
}

fn solver(topology: &str, loss: f64) -> Solver {
    Solver::new(&graph(topology), loss).unwrap()
}

/// The error allowed is relative, so that it means as much in a late phase as in the first.
#[track_caller]
fn assert_close(found: impl IntoIterator<Item = f64>, expected: &[f64]) {
    let found: Vec<f64> = found.into_iter().take(expected.len()).collect();
    let close = |(a, b): (&f64, &f64)| (a - b).abs() <= 1e-12 * b;
    assert!(
        found.len() == expected.len() && found.iter().zip(expected).all(close),
        "found {found:?}\nexpected {expected:?}"
    );
}

#[test]
fn an_edge_follows_its_closed_forms() {
    let series = |ratio: f64| (0..=30).map(|t| ratio.powi(t) / 5.0).collect::<Vec<_>>();
    for q in [0.0, 0.01, PAPER_LOSS, 0.5, 0.9, 1.0] {
        let edge = solver("path:2", q);
        let stays = q * q + (1.0 - q) * (1.0 - q) / 4.0;
        assert_close(edge.risks().map(|risk| risk.invalid), &series(stays));
        assert_close(edge.risks().map(|risk| risk.conflict[1]), &series(stays));
        assert_close(edge.contraction(10), &[stays]);

        // One redraw alone would end the conflict, so the adversary lets a lone failure through.
        let stays_at_worst = q * q + (1.0 - q * q) / 4.0;
        assert_close(edge.worst_invalid(), &series(stays_at_worst));
        assert_close([edge.contraction_bound()], &[stays_at_worst]);
    }
}

#[test]
fn lumping_changes_no_probability() {
    for topology in ["path:3", "clique:3", "path:4", "0-1,2-3"] {
        let graph = graph(topology);
        let all: Vec<NodeId> = graph.nodes().collect();
        let brute = Unlumped::new(&graph);
        for loss in [PAPER_LOSS, 0.6] {
            let solver = Solver::new(&graph, loss).unwrap();
            assert_close(
                solver.risks().map(|risk| risk.invalid),
                &brute.chain(&all, loss, 4),
            );
            assert_close(solver.worst_invalid(), &brute.worst(&all, loss, 4));
            for node in graph.nodes().take(2) {
                let conflicts = solver.risks().map(|risk| risk.conflict[node.index()]);
                assert_close(conflicts, &brute.chain(&[node], loss, 4));
            }
        }
    }
}

#[test]
fn the_states_are_the_partitions_of_the_nodes() {
    for (nodes, bell) in [(2, 2), (3, 5), (4, 15), (5, 52), (6, 203)] {
        assert_eq!(solver(&format!("path:{nodes}"), 0.1).states(), bell);
    }
    // Five colors cannot tell six nodes apart.
    assert_eq!(solver("0-1,2-3,4-5", 0.1).states(), 202);
}

#[test]
fn the_papers_lemma_holds_on_every_graph_of_up_to_five_nodes() {
    let topologies = Topology::all_connected(5).unwrap();
    assert_eq!(topologies.len(), 30);
    for topology in topologies {
        let solver = Solver::new(topology.graph(), PAPER_LOSS).unwrap();
        assert!(solver.contraction_bound() < PAPER_CONTRACTION, "{topology}");
        assert!(
            solver.contraction(20).unwrap() < PAPER_CONTRACTION,
            "{topology}"
        );
        let worst: Vec<f64> = solver.worst_invalid().take(21).collect();
        assert!(
            worst
                .windows(2)
                .all(|pair| 0.0 < pair[1] && pair[1] < pair[0]),
            "{topology}"
        );
    }
}

#[test]
fn the_lemma_fails_when_most_messages_are_lost() {
    let path = solver("path:3", 0.95);
    assert!(path.contraction(20).unwrap() > PAPER_CONTRACTION);
    assert!(path.contraction_bound() > PAPER_CONTRACTION);
}

#[test]
fn no_adversary_beats_the_contraction_bound() {
    let graph = graph("path:3");
    let brute = Unlumped::new(&graph);
    for loss in [0.0, PAPER_LOSS, 0.6] {
        let solver = Solver::new(&graph, loss).unwrap();
        let first = solver.risks().next().unwrap().conflict[1];
        for (phase, worst) in (0..).zip(brute.worst(&[NodeId(1)], loss, 6)).skip(1) {
            assert!(worst <= first * solver.contraction_bound().powi(phase));
        }
    }
}

#[test]
fn the_expected_phases_are_the_sum_of_the_chances_of_being_invalid() {
    for topology in ["path:2", "star:4", "clique:5"] {
        let solver = solver(topology, 0.4);
        let sum = solver.risks().take(300).map(|risk| risk.invalid).sum();
        assert_close(solver.expected_phases(), &[sum]);
    }
}

#[test]
fn the_expected_phases_stay_accurate_near_total_loss() {
    let heard = 2f64.powi(-40);
    let leaves = 2.0 * heard * (1.0 - heard) + 0.75 * heard * heard;
    assert_close(
        solver("path:2", 1.0 - heard).expected_phases(),
        &[0.2 / leaves],
    );
    assert_eq!(solver("path:3", 1.0).expected_phases(), None);
}

#[test]
fn the_phases_needed_are_the_first_that_suffice() {
    let edge = solver("path:2", 0.0);
    assert_eq!(edge.phases_needed(0.5), Some(0));
    assert_eq!(edge.phases_needed(0.051), Some(1));
    assert_eq!(edge.phases_needed(0.049), Some(2));
    assert_eq!(solver("path:2", 1.0).phases_needed(0.1), None);
}

#[test]
fn nodes_without_links_are_always_valid() {
    let lonely = Solver::new(&Graph::from_links(3, []), 0.5).unwrap();
    assert_close(lonely.risks().map(|risk| risk.invalid), &[0.0; 3]);
    assert_close(lonely.worst_invalid(), &[0.0; 3]);
    assert_eq!(lonely.expected_phases(), Some(0.0));
    assert_eq!(lonely.contraction(5), None);
}

#[test]
fn limits_are_refused() {
    let refusal = |topology, loss| Solver::new(&graph(topology), loss).unwrap_err();
    assert_eq!(refusal("path:8", 0.1), ProbabilityError::TooManyNodes(8));
    for loss in [-0.1, 1.1, f64::NAN] {
        assert!(matches!(
            refusal("path:2", loss),
            ProbabilityError::BadLoss(_)
        ));
    }
    assert!(solver("clique:5", 0.1).export_decision_process().is_ok());
    assert!(matches!(
        solver("clique:6", 0.1).export_decision_process(),
        Err(ProbabilityError::TooManyChoices(_))
    ));
}
