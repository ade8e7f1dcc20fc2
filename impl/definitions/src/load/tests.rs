//! The loads, and the constants made from them, against a plain loop over all links and nodes.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Rng;
use sinrcolor_radio::{Clock, Deployment, MeasuredLink, Power, Radio, Ratio};

use super::*;
use crate::{Algorithm, Options, Plan};

/// Tight groups, whose links are short and easy, and a few long links between them.
fn geometric() -> impl Strategy<Value = Network> {
    let alpha = prop::sample::select(vec![2.0, 3.0, 3.5, 4.0, 6.0]);
    let beta = prop::sample::select(vec![0.5, 2.0, 10.0, 1000.0]);
    let shape = (any::<bool>(), any::<bool>(), 200.0..2000.0);
    (any::<u64>(), alpha, beta, shape).prop_map(|(seed, alpha, beta, (is_3d, has_ties, side))| {
        let mut rng = Rng::seed_from_u64(seed);
        let mut positions = Vec::new();
        for group in 0..rng.random_range(4..20) {
            let (size, width) = if group < 3 {
                (2, 90.0)
            } else {
                (rng.random_range(1..40), 30.0)
            };
            let mut point = |width: f64| {
                [1.0, 1.0, f64::from(is_3d)].map(|axis| axis * width * rng.random::<f64>())
            };
            let corner = point(side);
            for _ in 0..size {
                let offset = point(width);
                let position = [0, 1, 2].map(|axis| corner[axis] + offset[axis]);
                let step = if has_ties { 16.0 } else { 0.001 };
                positions.push(position.map(|meters| (meters / step).round() * step));
            }
        }
        let radio = Radio::builder()
            .alpha(alpha)
            .beta(Ratio::new(beta))
            .range_m(80.0);
        Network::new(
            Deployment::numbered(positions).unwrap(),
            radio.build().unwrap(),
        )
        .unwrap()
    })
}

/// Strong links in a band, faint ones that go one way, and a few weak links into motes that hear all.
fn measured() -> impl Strategy<Value = Network> {
    (any::<u64>(), 10..120_u32, 1..4_u32).prop_map(|(seed, nodes, exposed)| {
        let mut rng = Rng::seed_from_u64(seed);
        let mut links = Vec::new();
        for (from, to) in (0..nodes).flat_map(|from| (0..nodes).map(move |to| (from, to))) {
            let dbm = match from.abs_diff(to) {
                0 => continue,
                1..=6 if from.min(to) < exposed => -87..-83,
                1..=6 if rng.random_bool(0.9) => -70..-50,
                _ if to < exposed || rng.random_bool(0.1) => -105..-88,
                _ => continue,
            };
            let power = Power::from_dbm(rng.random_range::<i32, _>(dbm).into());
            links.push(MeasuredLink::new(NodeId(from), NodeId(to), power.watts()));
        }
        let ids = (0..nodes).map(|node| node.to_string()).collect();
        let deployment = Deployment::from_measured(ids, links).unwrap();
        let radio = Radio::builder().build_for(&deployment).unwrap();
        Network::new(deployment, radio).unwrap()
    })
}

/// Each node has a power and a gain of its own.
fn unequal() -> impl Strategy<Value = Network> {
    (geometric(), any::<u64>()).prop_map(|(network, seed)| {
        let mut rng = Rng::seed_from_u64(seed);
        let mut ratio = || Ratio::from_db(rng.random_range(-9.0..4.0));
        let power_w = network.radio().power_w();
        let nodes = || network.graph().nodes();
        let powers = nodes().map(|_| Some(Power::from_watts(power_w * ratio().get())));
        let deployment = network.deployment().clone().with_powers(powers.collect());
        let deployment = deployment
            .unwrap()
            .with_gains(nodes().map(|_| ratio()).collect());
        Network::new(deployment.unwrap(), *network.radio()).unwrap()
    })
}

fn any_network() -> impl Strategy<Value = Network> {
    prop_oneof![geometric(), measured(), unequal()]
}

/// The same nodes in another order. Those with positions are numbered anew, as in a file without ids.
fn shuffled(network: &Network, seed: u64) -> Network {
    let old = network.deployment();
    let mut order: Vec<NodeId> = network.graph().nodes().collect();
    order.shuffle(&mut Rng::seed_from_u64(seed));
    let deployment = if let Some(positions) = old.positions() {
        let moved = Deployment::numbered(in_order(&order, positions));
        match old.powers().zip(old.gains()) {
            Some((powers, gains)) => moved
                .and_then(|it| it.with_powers(in_order(&order, powers)))
                .and_then(|it| it.with_gains(in_order(&order, gains))),
            None => moved,
        }
    } else {
        let place = |node| NodeId(order.iter().position(|&other| other == node).unwrap() as u32);
        let moved =
            |link: &MeasuredLink| MeasuredLink::new(place(link.from), place(link.to), link.power_w);
        let ids = order.iter().map(|&node| old.id(node).to_owned()).collect();
        Deployment::from_measured(
            ids,
            old.measured_links().unwrap().iter().map(moved).collect(),
        )
    };
    Network::new(deployment.unwrap(), *network.radio()).unwrap()
}

fn in_order<T: Copy>(order: &[NodeId], values: &[T]) -> Vec<T> {
    order.iter().map(|node| values[node.index()]).collect()
}

fn plain_load(network: &Network, from: NodeId, to: NodeId) -> Load {
    let (graph, radio) = (network.graph(), network.radio());
    let allowance = network.received_power(from, to) / radio.beta() - radio.noise_w();
    let mut load = Load {
        total: 1.0,
        ..Load::default()
    };
    for other in graph.nodes().filter(|&other| other != from && other != to) {
        let share = (network.received_power(other, to) / allowance).min(1.0);
        load.total += share;
        if !graph.are_neighbors(from, other) {
            load.hidden += share;
            load.hidden_strong += share * share;
        }
    }
    load
}

fn covers(bound: Load, load: Load) -> bool {
    let parts = |load: Load| [load.total, load.hidden, load.hidden_strong];
    std::iter::zip(parts(bound), parts(load)).all(|(bound, part)| bound >= part - 1e-9)
}

proptest! {
    #![proptest_config(Config {
        cases: 42,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn every_link_is_bounded_once_and_lies_in_a_class_that_covers_it(network in any_network()) {
        let (graph, classes) = (network.graph(), link_classes(&network, 1));
        let mut seen = std::collections::BTreeSet::new();
        for_each_link(&network, 1, |from, to, bound| {
            assert!(graph.are_neighbors(from, to) && seen.insert((from, to)));
            let load = plain_load(&network, from, to);
            assert!(covers(bound, load), "{bound:?} for {load:?}");
            let degree = graph.neighbors(to).len() as u32;
            let fits = |class: &LinkClass| (class.least_degree..=class.degree).contains(&degree);
            assert!(classes.iter().any(|class| fits(class) && covers(class.load, bound)));
        });
        prop_assert_eq!(seen.len(), 2 * graph.link_count());
        prop_assert_eq!(classes.iter().map(|class| class.links).sum::<u64>(), seen.len() as u64);
    }

    #[test]
    fn p1_suits_the_hardest_link_and_kappa1_is_just_enough_for_all(network in any_network()) {
        let plan = Plan::new(&network, Options::new(Algorithm::LocalBroadcast)).unwrap();
        let (p1, kappa1) = (plan.constants().p1.unwrap(), plan.constants().kappa1.unwrap() as f64);
        let directed = network.graph().links().flat_map(|(a, b)| [(a, b), (b, a)]);
        let loads: Vec<f64> = directed.map(|(from, to)| plain_load(&network, from, to).total).collect();
        let hardest = loads.iter().copied().fold(1.0, f64::max);
        // p1 is rounded to three digits.
        prop_assert!((0.93..1.005).contains(&(p1 * (1.0 + hardest))), "{p1} for {hardest}");
        let unheard = |slots: f64| -> f64 {
            loads.iter().map(|&load| (1.0 - p1 * (1.0 - p1).powf(load)).powf(slots)).sum()
        };
        prop_assert!(unheard(kappa1) <= 0.001);
        prop_assert!(loads.is_empty() || unheard(0.85 * kappa1) > 0.001);
    }

    #[test]
    fn the_order_of_the_rows_changes_no_constant(network in any_network(), seed: u64, is_aligned: bool) {
        let other = shuffled(&network, seed);
        prop_assert_eq!(link_classes(&network, 1), link_classes(&other, 1));
        for &algorithm in Algorithm::ALL {
            let mut options = Options::new(algorithm);
            options.clock = if is_aligned { Clock::Aligned } else { Clock::Offset };
            let [one, other] = [&network, &other].map(|network| Plan::new(network, options.clone()).unwrap());
            prop_assert_eq!(one.constants(), other.constants());
            prop_assert_eq!(one.shortfall(), None);
        }
    }
}

#[test]
fn far_boxes_overstate_the_loads_of_a_large_network_only_a_little_on_any_threads() {
    let deployment = sinrcolor_radio::Generator::Uniform
        .generate(10_000, 1)
        .unwrap();
    let network = Network::new(deployment, Radio::default()).unwrap();
    for_each_link(&network, 1, |from, to, bound| {
        if to.0 % 200 == 0 {
            let load = plain_load(&network, from, to);
            assert!(
                covers(bound, load) && bound.total < 1.1 * load.total,
                "{bound:?} for {load:?}"
            );
        }
    });
    assert_eq!(link_classes(&network, 1), link_classes(&network, 2));
}
