//! Random networks that shrink to small ones.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use sinrcolor_protocol::NodeId;
use sinrcolor_radio::{
    Deployment, Fading, MeasuredLink, Network, Power, Radio, RadioBuilder, Ratio,
};

/// A power of two, so that distances in a grid of ranges tie exactly.
pub(super) const RANGE_M: f64 = 8.0;

/// No link budget yet, and half of the time no shadowing or fading either.
pub(super) fn effects() -> impl Strategy<Value = RadioBuilder> {
    let random = (select(&[4.0, 0.0, 0.01, 12.0]), fadings(), any::<u64>());
    let random = random.prop_map(|(sigma_db, radio, seed)| radio.shadowing_db(sigma_db).seed(seed));
    prop_oneof![Just(Radio::builder()), random]
}

fn fadings() -> impl Strategy<Value = RadioBuilder> {
    let shapes = select(&[0.5, 2.7, 1e4]).prop_map(Fading::Nakagami);
    let fading = proptest::option::weighted(0.7, prop_oneof![Just(Fading::Rayleigh), shapes]);
    fading.prop_map(|fading| {
        fading
            .into_iter()
            .fold(Radio::builder(), RadioBuilder::fading)
    })
}

fn radios() -> impl Strategy<Value = Radio> {
    let alpha = prop_oneof![select(&[4.0, 3.0, 2.0, 3.5, 8.0]), 2.0..8.0];
    let beta = prop_oneof![select(&[10.0, 1.0, 0.5, 2.0, 16.0, 1e-4]), 0.05..100.0];
    // Besides the default: next to no noise, and a range just below r_T.
    let edge_over_beta = select(&[2.0, 1e20, 1.000_001]);
    // A loss at 1 m caps the power within up to an eighth of the range.
    let loss_db = select(&[0.0, 0.0, 0.1, 30.0]);
    let budgets = (alpha, beta, edge_over_beta, loss_db);
    (effects(), budgets).prop_map(|(radio, budget): (_, (f64, f64, f64, f64))| {
        let (alpha, beta, margin, loss_db) = budget;
        let radio = radio.alpha(alpha).beta(Ratio::new(beta)).range_m(RANGE_M);
        let noise_w = RANGE_M.powf(-alpha) / beta / margin;
        let radio = radio
            .loss_at_1m_db(loss_db)
            .power(Power::from_watts(1024.0 * Ratio::from_db(loss_db).get()))
            .noise(Power::from_watts(1024.0 * noise_w));
        radio.build().unwrap()
    })
}

/// Positions in ranges.
pub(super) fn shapes(most: usize) -> impl Strategy<Value = Vec<[f64; 3]>> {
    let cube = move || vec([0.0..1.0, 0.0..1.0, 0.0..1.0], 1..=most);
    let stretched = |(points, sides): (Vec<[f64; 3]>, [f64; 3])| -> Vec<[f64; 3]> {
        points
            .iter()
            .map(|p| [0, 1, 2].map(|axis| p[axis] * sides[axis]))
            .collect()
    };
    let boxes = select(&[
        [3.0, 3.0, 0.0],
        [12.0, 12.0, 0.0],
        [0.5, 0.5, 0.0],
        [4.0, 4.0, 2.0],
        [40.0, 0.0, 0.0],
        [0.0, 0.0, 20.0],
        // Around the distance below which the power stops growing, and on one spot.
        [0.003, 0.003, 0.0],
        [0.0, 0.0, 0.0],
        // No links.
        [1e5, 1e5, 0.0],
    ]);
    let grid = vec([0..9_u8, 0..9_u8], 1..=most).prop_map(|cells| {
        cells
            .iter()
            .map(|&[x, y]| [f64::from(x) / 2.0, f64::from(y) / 2.0, 0.0])
            .collect()
    });
    let spreads = select(&[10.0, 60.0, 1e5]);
    let towns = (vec([0.0..1.0, 0.0..1.0, 0.0..0.01], 1..8), spreads, cube()).prop_map(
        |(centers, spread, points): (Vec<[f64; 3]>, f64, Vec<[f64; 3]>)| {
            let in_town =
                |(p, c): (&[f64; 3], &[f64; 3])| [0, 1, 2].map(|a| c[a] * spread + p[a] * 1.5);
            points
                .iter()
                .zip(centers.iter().cycle())
                .map(in_town)
                .collect()
        },
    );
    prop_oneof![5 => (cube(), boxes).prop_map(stretched), 2 => grid, 3 => towns]
}

/// Where a network lies: at the origin, at map coordinates, or near the limit of f64's millimeters.
pub(super) fn origins() -> impl Strategy<Value = [f64; 3]> {
    select(&[[0.0; 3], [4.65e5, 5.248e6, 400.0], [-3e12, 1e12, 0.0]])
}

pub(super) fn placed(ranges: &[[f64; 3]], origin: [f64; 3], radio: Radio) -> Network {
    let in_meters = |p: &[f64; 3]| [0, 1, 2].map(|axis| origin[axis] + p[axis] * RANGE_M);
    let deployment = Deployment::numbered(ranges.iter().map(in_meters).collect()).unwrap();
    Network::new(deployment, radio).unwrap()
}

pub(super) fn positioned(most: usize) -> impl Strategy<Value = Network> {
    (shapes(most), origins(), radios())
        .prop_map(|(shape, origin, radio)| placed(&shape, origin, radio))
}

/// So wide, and with so low an α, that senders in far cells decide many receptions.
pub(super) fn wide() -> impl Strategy<Value = Network> {
    let side = select(&[30.0, 60.0]);
    let pairs = (
        vec([0.0..1.0, 0.0..1.0, 0.0..1.0], 200..400),
        side,
        any::<bool>(),
    );
    let shapes = pairs.prop_map(|(points, side, has_height): (Vec<[f64; 3]>, f64, bool)| {
        let pair = |[x, y, z]: [f64; 3]| {
            let (x, y, height) = (x * side, y * side, f64::from(has_height) * z * 4.0);
            [[x, y, height], [x + z.sqrt(), y, height]]
        };
        points.into_iter().flat_map(pair).collect::<Vec<_>>()
    });
    let radios = (select(&[2.0, 2.4, 3.0]), select(&[1.0, 3.0])).prop_map(|(alpha, beta)| {
        let radio = Radio::builder().alpha(alpha).beta(Ratio::new(beta));
        radio.range_m(RANGE_M).build().unwrap()
    });
    (shapes, origins(), radios).prop_map(|(shape, origin, radio)| placed(&shape, origin, radio))
}

/// Whole decibels, as radios report them, which makes ties common.
fn measured() -> impl Strategy<Value = Network> {
    let links = vec((0..12_u32, 0..12_u32, -95..-60_i32, -3..=3_i32), 0..80);
    (links, select(&[10.0, 1.0, 0.25]), fadings()).prop_map(|(pairs, beta, radio)| {
        let mut links = std::collections::BTreeMap::new();
        for (a, b, dbm, skew) in pairs.into_iter().filter(|(a, b, ..)| a != b) {
            links.insert((a, b), dbm);
            if skew != 3 {
                links.insert((b, a), dbm + skew);
            }
        }
        let link = |((a, b), dbm): (_, i32)| {
            MeasuredLink::new(NodeId(a), NodeId(b), Power::from_dbm(dbm.into()).watts())
        };
        let ids = (0..12).map(|id| format!("m{id}")).collect();
        let deployment =
            Deployment::from_measured(ids, links.into_iter().map(link).collect()).unwrap();
        let radio = radio.beta(Ratio::new(beta)).build_for(&deployment).unwrap();
        Network::new(deployment, radio).unwrap()
    })
}

pub(super) fn networks(most: usize) -> impl Strategy<Value = Network> {
    prop_oneof![6 => positioned(most), 1 => measured()]
}

/// The same with any threshold of carrier sense, and often with powers and gains for each node.
pub(super) fn unequal(networks: impl Strategy<Value = Network>) -> impl Strategy<Value = Network> {
    let decibels =
        || proptest::option::weighted(0.4, vec(select(&[0.0, 0.0, -3.0, 2.5, -20.0, 9.0]), 1..6));
    let senses_db = select(&[0.0, 0.0, 0.0, -3.0, -17.0, 6.0, 60.0, -170.0]);
    (networks, decibels(), decibels(), senses_db).prop_map(|(network, powers, gains, sense_db)| {
        let mut deployment = network.deployment().clone();
        let nodes = deployment.node_count();
        let ratios =
            |decibels: Vec<f64>| decibels.into_iter().cycle().take(nodes).map(Ratio::from_db);
        if deployment.positions().is_some() {
            if let Some(powers) = powers {
                let own =
                    |ratio: Ratio| Some(Power::from_watts(network.radio().power_w() * ratio.get()));
                deployment = deployment
                    .with_powers(ratios(powers).map(own).collect())
                    .unwrap();
            }
            if let Some(gains) = gains {
                deployment = deployment.with_gains(ratios(gains).collect()).unwrap();
            }
        }
        let sense = Power::from_watts(network.sense_w() * Ratio::from_db(sense_db).get());
        Network::new(deployment, network.radio().sensing_at(sense)).unwrap()
    })
}
