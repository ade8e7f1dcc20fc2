//! The paper's counts of independent nodes, against placements that exceed them.

use std::f64::consts::TAU;

use sinrcolor_sim::{Deployment, Network, Radio};

/// Asserts that the points are independent at a range of 1, and within `radius` of the origin.
fn count_independent(points: Vec<[f64; 3]>, radius: f64) -> usize {
    assert!(
        points
            .iter()
            .all(|[x, y, z]| x.hypot(*y).hypot(*z) <= radius)
    );
    let radio = Radio::builder().range_m(1.0).build().unwrap();
    let network = Network::new(Deployment::numbered(points).unwrap(), radio).unwrap();
    assert_eq!(network.graph().link_count(), 0);
    network.graph().node_count()
}

#[test]
fn correction_4_nineteen_independent_nodes_fit_within_two_ranges() {
    let ring = |count: u32, radius: f64, turn: f64| {
        (0..count)
            .map(move |at| TAU * f64::from(at) / f64::from(count) + turn)
            .map(move |angle| [radius * angle.cos(), radius * angle.sin(), 0.0])
    };
    let points =
        ring(1, 0.0, 0.0)
            .chain(ring(6, 1.02, 0.0))
            .chain(ring(12, 1.9705, 15_f64.to_radians()));
    assert_eq!(count_independent(points.collect(), 2.0), 19);
}

#[test]
fn correction_5_a_node_in_space_can_have_twelve_independent_neighbors() {
    let (short, long) = (0.52, 0.52 * 1.618);
    let corners = [
        (short, long),
        (-short, long),
        (short, -long),
        (-short, -long),
    ];
    let icosahedron = corners
        .into_iter()
        .flat_map(|(a, b)| [[0.0, a, b], [a, b, 0.0], [b, 0.0, a]]);
    assert_eq!(count_independent(icosahedron.collect(), 1.0), 12);
}
