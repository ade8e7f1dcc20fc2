//! The graph of a file is that of its decimals, by exact arithmetic.

use std::fmt::Write;

use proptest::prelude::*;
use proptest::sample::select;
use sinrcolor_formats::Length;
use sinrcolor_radio::{Network, Radio};

use crate::common::read;
use crate::damage::seeded;

/// Each unit with its length in ten-thousandths of a meter, which is exact for all of them.
const UNITS: &[(&str, i128)] = &[
    ("m", 10_000),
    ("km", 10_000_000),
    ("cm", 100),
    ("mm", 10),
    ("ft", 3048),
    ("in", 254),
    ("yd", 9144),
    ("mi", 16_093_440),
];

/// `count` times 10^-`places`.
fn decimal(count: i128, places: u32) -> String {
    let sign = if count < 0 { "-" } else { "" };
    let one = 10_i128.pow(places);
    let width = places as usize + 1;
    format!(
        "{sign}{}.{:0width$}",
        count.abs() / one,
        count.abs() % one * 10
    )
}

/// The steps of a grid along each axis, and the range, all as multiples of one length.
const SHAPES: &[([i128; 3], i128)] = &[
    // Lines and grids, with the range equal to a spacing.
    ([1, 0, 0], 1),
    ([0, 1, 0], 2),
    ([1, 1, 0], 1),
    ([1, 1, 1], 1),
    // The range is a diagonal: 3-4-5, and 2-3-6-7 in space.
    ([3, 4, 0], 5),
    ([1, 1, 0], 5),
    ([0, 4, 3], 5),
    ([2, 3, 6], 7),
];

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn nodes_exactly_at_the_range_are_neighbors(
        (steps, range) in select(SHAPES),
        length in 1..3000_i128,
        places in 0..=3_u32,
        (unit, size) in select(UNITS),
        origin in [-1000..1000_i128, -1000..1000_i128, -1000..1000_i128],
        far in select(&[0, 1, 997, 1_000_003, 100_000_007][..]),
        is_range_in_meters in any::<bool>(),
        // On a line near the origin, one node is also moved by a thousandth of the last decimal.
        nudge in select(&[0, 0, 1, -1][..]),
    ) {
        let side = |axis: usize| if steps[axis] == 0 { 1 } else { [6, 5, 3][axis] };
        let cells = (0..side(0)).flat_map(|x| (0..side(1)).flat_map(move |y| (0..side(2)).map(move |z| [x, y, z])));
        let mut points: Vec<[i128; 3]> = cells
            .map(|cell: [i128; 3]| [0, 1, 2].map(|axis| 1000 * (origin[axis] * far + cell[axis] * steps[axis] * length)))
            .collect();
        if far <= 997 && points.len() <= 6 {
            let axis = steps.iter().position(|&step| step > 0).unwrap();
            points[0][axis] += nudge;
        }
        let places = places + 3;
        let range = 1000 * range * length;
        let mut text = format!("id,x ({unit}),y ({unit}),z ({unit})\n");
        for (id, point) in points.iter().enumerate() {
            let [x, y, z] = point.map(|count| decimal(count, places));
            writeln!(text, "{id},{x},{y},{z}").unwrap();
        }
        let typed = match is_range_in_meters {
            true => decimal(range * size, places + 4),
            false => decimal(range, places) + unit,
        };

        let radio = Radio::builder().range_m(typed.parse::<Length>().unwrap().meters());
        let network = Network::new(read(&text, "").deployment, radio.build().unwrap()).unwrap();
        let found: Vec<_> = network.graph().links().map(|(a, b)| (a.index(), b.index())).collect();
        let squared = |a: usize, b: usize| (0..3).map(|axis| (points[a][axis] - points[b][axis]).pow(2)).sum::<i128>();
        let pairs = (0..points.len()).flat_map(|a| (a + 1..points.len()).map(move |b| (a, b)));
        let exact: Vec<_> = pairs.filter(|&(a, b)| squared(a, b) <= range * range).collect();
        prop_assert_eq!(found, exact, "at a range of {}:\n{}", typed, text);
    }
}

#[test]
fn a_mean_that_is_exactly_the_threshold_reaches_it() {
    for tenths in 1..100 {
        let [low, high] = [-870 - tenths, -870 + tenths].map(|count| decimal(count, 1));
        let table = format!("src,dst,rssi\na,b,{low}\na,b,{high}\nb,a,-87\nb,c,-87.001\nc,b,-60\n");
        let deployment = read(table, "").deployment;
        let radio = Radio::builder().build_for(&deployment).unwrap();
        let network = Network::new(deployment, radio).unwrap();
        assert_eq!(network.graph().link_count(), 1, "{low} and {high}");
    }
}
