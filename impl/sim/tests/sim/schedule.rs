//! Frames and bounds, held against the reference formula directly.

use std::collections::BTreeSet;
use std::ops::Range;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use sinrcolor_protocol::NodeId;
use sinrcolor_sim::schedule::{
    Frame, Planner, Progress, RandomAccess, Requirement, ScheduleError, Verdict,
};
use sinrcolor_sim::{Deployment, Generator, MeasuredLink, Network, Power, Radio, Ratio, reference};

const QUIET: Progress<'static> = &|_, _| {};

fn uniform(nodes: usize, seed: u64) -> Network {
    Network::new(
        Generator::Uniform.generate(nodes, seed).unwrap(),
        Radio::default(),
    )
    .unwrap()
}

/// With a range of 1 m.
fn placed(positions: Vec<[f64; 3]>, alpha: f64, beta: f64) -> Network {
    shadowed(positions, alpha, beta, 0.0)
}

fn shadowed(positions: Vec<[f64; 3]>, alpha: f64, beta: f64, sigma_db: f64) -> Network {
    let radio = Radio::builder()
        .shadowing_db(sigma_db)
        .alpha(alpha)
        .beta(Ratio::new(beta))
        .range_m(1.0);
    Network::new(
        Deployment::numbered(positions).unwrap(),
        radio.build().unwrap(),
    )
    .unwrap()
}

fn on_a_line(xs: &[f64]) -> Network {
    placed(xs.iter().map(|&x| [x, 0.0, 0.0]).collect(), 4.0, 10.0)
}

fn can_share(network: &Network, senders: &[NodeId], margin_db: f64) -> bool {
    let needed = network.radio().beta() * Ratio::from_db(margin_db).get();
    senders.iter().all(|&from| {
        network.graph().neighbors(from).iter().all(|&to| {
            let is_heard = |&&other: &&NodeId| network.graph().are_neighbors(other, to);
            senders.iter().filter(is_heard).count() == 1
                && reference::decodes(network, from, to, senders)
                && reference::sinr(network, from, to, senders) >= needed
        })
    })
}

fn works(network: &Network, frame: &Frame, margin_db: f64) -> bool {
    let cell = |node| frame.cell(node).unwrap();
    let has_one_radio = |node| {
        let cells: Vec<_> = network.graph().region(node).map(cell).collect();
        (cells.iter()).all(|a| cells.iter().all(|b| a.slot != b.slot || a == b))
    };
    frame.slots().iter().all(Option::is_some)
        && network.graph().nodes().all(has_one_radio)
        && (frame.cells().iter()).all(|(_, senders)| can_share(network, senders, margin_db))
}

/// By trying every set of senders, on one channel or two.
fn shortest_frame(network: &Network, channels: u32) -> u64 {
    let (graph, sets) = (network.graph(), 1usize << network.graph().node_count());
    let members = |set: usize| Vec::from_iter(graph.nodes().filter(|node| set >> node.0 & 1 == 1));
    let are_apart = |one: usize, other: usize| {
        let has = |center, set: usize| graph.region(center).any(|node| set >> node.0 & 1 == 1);
        !graph
            .nodes()
            .any(|center| has(center, one) && has(center, other))
    };
    let is_slot = |set: usize| {
        let mut on_second =
            (0..if channels > 1 { sets } else { 1 }).filter(|part| part & !set == 0);
        on_second.any(|part| {
            are_apart(part, set ^ part)
                && [part, set ^ part]
                    .iter()
                    .all(|&cell| can_share(network, &members(cell), 0.0))
        })
    };
    let slots: Vec<usize> = (1..sets).filter(|&set| is_slot(set)).collect();
    let mut shortest = vec![0];
    for set in 1..sets {
        let within = slots.iter().filter(|&&slot| slot & !set == 0);
        shortest.push(1 + within.map(|slot| shortest[set ^ slot]).min().unwrap());
    }
    shortest[sets - 1]
}

/// Clumps and strips, some nodes on one spot, flat or not, under any radio.
fn geometries() -> impl Strategy<Value = Network> {
    let spots = prop::collection::vec(([0.0..1.0, 0.0..1.0, 0.0..1.0], 1..40usize), 1..80);
    let sizes = prop::sample::select(vec![
        [3.0, 3.0, 0.0],
        [7.0, 7.0, 0.0],
        [40.0, 0.5, 0.0],
        [4.0; 3],
    ]);
    let alphas = prop::sample::select(vec![2.0, 2.6, 4.0, 8.0]);
    let betas = prop::sample::select(vec![0.05, 0.9, 1.0, 10.0, 1e4]);
    let sigmas = prop::sample::select(vec![0.0, 0.0, 6.0]);
    (spots, sizes, alphas, betas, sigmas).prop_map(|(spots, size, alpha, beta, sigma_db)| {
        let copies = |(spot, luck): ([f64; 3], usize)| {
            vec![[0, 1, 2].map(|axis| spot[axis] * size[axis]); if luck < 4 { luck } else { 1 }]
        };
        shadowed(
            spots.into_iter().flat_map(copies).collect(),
            alpha,
            beta,
            sigma_db,
        )
    })
}

/// Powers with no geometry behind them, different in the two directions, and with gaps.
fn measurements() -> impl Strategy<Value = Network> {
    const NODES: u32 = 24;
    prop::collection::vec(-150.0..-70.0, (NODES * NODES) as usize).prop_map(|dbm: Vec<f64>| {
        let links = (0..).zip(dbm).filter_map(|(pair, dbm)| {
            let (from, to) = (NodeId(pair / NODES), NodeId(pair % NODES));
            (from != to && dbm > -120.0)
                .then(|| MeasuredLink::new(from, to, Power::from_dbm(dbm).watts()))
        });
        let ids = (0..NODES).map(|node| node.to_string()).collect();
        let deployment = Deployment::from_measured(ids, links.collect()).unwrap();
        let radio = Radio::builder().build_for(&deployment).unwrap();
        Network::new(deployment, radio).unwrap()
    })
}

/// The same nodes, with powers down to 15 dB below the radio's, and gains from -4 to 4 dB.
fn with_own_radios(network: &Network, seed: u64) -> Network {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut draws = |db: Range<f64>| {
        Vec::from_iter(
            network
                .graph()
                .nodes()
                .map(|_| Ratio::from_db(rng.random_range(db.clone()))),
        )
    };
    let power = |share: Ratio| Some(Power::from_watts(share.get() * network.radio().power_w()));
    let powers = draws(-15.0..0.0).into_iter().map(power).collect();
    let deployment = network.deployment().clone().with_powers(powers).unwrap();
    Network::new(
        deployment.with_gains(draws(-4.0..4.0)).unwrap(),
        *network.radio(),
    )
    .unwrap()
}

fn networks() -> impl Strategy<Value = Network> {
    let unequal =
        (geometries(), any::<u64>()).prop_map(|(network, seed)| with_own_radios(&network, seed));
    prop_oneof![3 => geometries(), 1 => measurements(), 1 => unequal]
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 128,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn central_frames_work_and_the_lower_bound_is_true(
        network in networks(),
        margin_db in prop::sample::select(vec![0.0, 1.0, 3.0]),
        seed in 0..100u64,
    ) {
        let planner = Planner::new(&network, margin_db).unwrap();
        let schedule = planner.central(seed, 0.1, QUIET);
        prop_assert!(works(&network, &schedule.frame, margin_db));
        prop_assert!(schedule.verdict.is_feasible());
        prop_assert_eq!(schedule.frame.senders().len() as u64, schedule.frame.length());

        let nodes = planner.lower_bound_nodes();
        prop_assert_eq!(nodes.len() as u64, planner.lower_bound());
        for (at, &a) in nodes.iter().enumerate() {
            for &b in &nodes[..at] {
                prop_assert!(a != b && !can_share(&network, &[a, b], margin_db));
            }
        }
    }

    #[test]
    fn frames_on_several_channels_work(network in networks(), channels in 2..6u32, seed in 0..100u64) {
        let planner = Planner::under(&network, Requirement::default(), channels).unwrap();
        let frame = planner.central(seed, 0.05, QUIET).frame;
        prop_assert!(works(&network, &frame, 0.0));
        let used = BTreeSet::from_iter(frame.cells().iter().map(|(cell, _)| cell.channel.unwrap()));
        prop_assert!(used.iter().copied().eq(0..used.len() as u32) && used.len() as u32 <= channels);
        prop_assert!(planner.lower_bound() <= frame.length());
    }

    #[test]
    fn the_lower_bound_holds_on_two_channels(xs in prop::collection::vec(0.0..5.0, 1..7)) {
        let network = on_a_line(&xs);
        let planner = Planner::under(&network, Requirement::default(), 2).unwrap();
        let shortest = shortest_frame(&network, 2);
        prop_assert!(planner.lower_bound() <= shortest);
        prop_assert_eq!(planner.central(1, 1.0, QUIET).frame.length(), shortest);
    }

    #[test]
    fn a_verdict_counts_the_links_that_the_reference_fails(network in networks(), length in 1..60u32) {
        let frame = Frame::new(network.graph().nodes().map(|node| node.0 % length));
        let mut failing = Vec::new();
        for (_, senders) in frame.senders() {
            for &from in &senders {
                let neighbors = network.graph().neighbors(from).iter();
                // One radio decodes the strongest, and the first among equals.
                let is_outdone = |to| senders.iter().any(|&other| {
                    let [own, its] = [from, other].map(|node| network.received_power(node, to));
                    network.graph().are_neighbors(other, to) && (its > own || (its == own && other < from))
                });
                let deaf = neighbors.filter(|&&to| is_outdone(to) || !reference::decodes(&network, from, to, &senders));
                failing.extend(deaf.map(|&to| (from, to)));
            }
        }
        let verdict = Verdict::of(&network, &frame, 0.0, QUIET);
        let mut listed: Vec<_> = verdict.failures.iter().map(|link| (link.from, link.to)).collect();
        listed.sort();
        failing.sort();
        prop_assert_eq!(verdict.failing_links, failing.len() as u64);
        prop_assert_eq!(verdict.is_feasible(), failing.is_empty());
        prop_assert_eq!(listed, failing);
        prop_assert!(verdict.failures.is_sorted_by_key(|link| link.margin_db));
    }

    #[test]
    fn tiny_networks_get_their_shortest_frame(xs in prop::collection::vec(0.0..7.0, 1..10)) {
        let network = on_a_line(&xs);
        let planner = Planner::new(&network, 0.0).unwrap();
        let shortest = shortest_frame(&network, 1);
        prop_assert!(planner.lower_bound() <= shortest);
        prop_assert_eq!(planner.central(1, 1.0, QUIET).frame.length(), shortest);
    }
}

#[test]
fn interferers_that_are_harmless_alone_add_up() {
    // Node 1 is at the edge of node 0's range, and nodes 2 and 3 each take 63% of its tolerance.
    let network = placed(
        vec![
            [-1.0, 0.0, 0.0],
            [0.0; 3],
            [0.0, 2.37, 0.0],
            [0.0, -2.38, 0.0],
        ],
        4.0,
        10.0,
    );
    let judge = |slots: [u32; 4]| Verdict::of(&network, &Frame::new(slots), 0.0, QUIET);
    assert!(judge([0, 1, 0, 1]).is_feasible() && judge([0, 1, 1, 0]).is_feasible());

    let verdict = judge([0, 1, 0, 0]);
    assert_eq!((verdict.failing_links, verdict.failing_slots), (1, 1));
    let link = verdict.failures[0];
    assert_eq!((link.from, link.to, link.slot), (NodeId(0), NodeId(1), 0));
    let sinr: f64 = 20.0 / (1.0 + 20.0 / 2.37f64.powi(4) + 20.0 / 2.38f64.powi(4));
    assert!((link.margin_db.unwrap() - 10.0 * (sinr / 10.0).log10()).abs() < 1e-9);
    let interferers = link.strongest_interferers(&network, &[3, 0, 2].map(NodeId), 5);
    assert_eq!(
        interferers
            .iter()
            .map(|(node, _)| node.0)
            .collect::<Vec<_>>(),
        [2, 3]
    );
}

#[test]
fn own_powers_and_gains_decide_the_neighbors_and_who_can_share_a_slot() {
    let equal = on_a_line(&[0.0, 0.9, 3.5, 4.4]);
    let [a, b, c, d] = [0, 1, 2, 3].map(NodeId);
    let with = |more_db: [f64; 4], gains_db: [f64; 4]| {
        let power = |db| {
            Some(Power::from_watts(
                equal.radio().power_w() * Ratio::from_db(db).get(),
            ))
        };
        let deployment = equal
            .deployment()
            .clone()
            .with_powers(more_db.map(power).into());
        let deployment = deployment
            .unwrap()
            .with_gains(gains_db.map(Ratio::from_db).into());
        Network::new(deployment.unwrap(), *equal.radio()).unwrap()
    };
    // A link of 0.9 m has 1.83 dB to spare, and both directions need it.
    let is_linked = |more_db, gains_db| with(more_db, gains_db).graph().are_neighbors(a, b);
    assert!(is_linked([-1.8, 0.0, 0.0, 0.0], [0.0; 4]));
    assert!(!is_linked([-1.9, 20.0, 0.0, 0.0], [0.0; 4]));
    assert!(is_linked([-4.8, 0.0, 0.0, 0.0], [1.0, 2.0, 0.0, 0.0]));

    let is_feasible = |network: &Network| {
        let frame = Frame::new([0, 1, 0, 1]);
        Verdict::of(network, &frame, 0.0, QUIET).is_feasible()
    };
    assert!(is_feasible(&equal));
    let loud = with([0.0, 0.0, 10.0, 0.0], [0.0; 4]);
    assert!(!is_feasible(&loud) && !reference::decodes(&loud, a, b, &[a, c]));
    assert!(reference::decodes(&loud, c, d, &[a, c]));
}

#[test]
fn a_node_without_a_slot_is_not_feasible() {
    let verdict = Verdict::of(
        &on_a_line(&[0.0, 0.5]),
        &Frame::new([Some(0), None]),
        0.0,
        QUIET,
    );
    assert_eq!(
        (verdict.is_feasible(), verdict.unscheduled),
        (false, vec![NodeId(1)])
    );
}

#[test]
fn far_senders_count_too() {
    // Pairs 15 ranges apart: at α = 2 no two are rivals, but together they drown each other.
    let pair = |at: u32| {
        let [x, y] = [at / 12, at % 12].map(|place| f64::from(place) * 15.0);
        [[x, y, 0.0], [x + 1.0, y, 0.0]]
    };
    let network = placed((0..144).flat_map(pair).collect(), 2.0, 10.0);
    let planner = Planner::new(&network, 0.0).unwrap();
    let frame = planner.central(1, 0.5, QUIET).frame;
    assert!(works(&network, &frame, 0.0));
    assert_eq!(planner.lower_bound(), 2);
    assert!((3..=5).contains(&frame.length()), "{}", frame.length());
}

#[test]
fn improvement_beats_first_fit_on_the_reference_network() {
    for seed in 1..=3 {
        let network = uniform(1000, seed);
        let planner = Planner::new(&network, 0.0).unwrap();
        let [first_fit, improved] =
            [0.0, 0.1].map(|effort| planner.central(seed, effort, QUIET).frame);
        assert!(works(&network, &first_fit, 0.0) && works(&network, &improved, 0.0));
        assert!(first_fit.length() > 95 && improved.length() <= 86);
        assert!(planner.lower_bound() >= 60);
    }
}

#[test]
fn four_channels_nearly_halve_the_frame_of_the_reference_network() {
    let network = uniform(1000, 1);
    let planner = Planner::under(&network, Requirement::default(), 4).unwrap();
    let frame = planner.central(1, 0.1, QUIET).frame;
    assert!(works(&network, &frame, 0.0));
    assert!(frame.length() <= 48, "{}", frame.length());
    assert!(planner.lower_bound() > network.graph().max_degree().into());
}

#[test]
fn first_fit_is_not_shut_out_of_its_slots_on_a_larger_network() {
    let network = uniform(10_000, 1);
    let schedule = Planner::new(&network, 0.0).unwrap().central(1, 0.0, QUIET);
    assert!(schedule.verdict.is_feasible());
    assert!(
        schedule.frame.length() <= 170,
        "{}",
        schedule.frame.length()
    );
}

#[test]
fn the_distributed_frame_is_a_coloring_at_the_reuse_distance() {
    let network = uniform(1000, 1);
    let result = Planner::new(&network, 0.0)
        .unwrap()
        .distributed(1, 1, QUIET)
        .unwrap();
    let (frame, chosen) = (&result.schedule.frame, &result.attempts[result.chosen]);
    assert!(works(&network, frame, 0.0));
    assert!(frame.length() <= 140 && frame.length() == chosen.frame);
    assert!(!result.attempts[0].feasible && result.slots_spent() > chosen.slots);

    let ranges = chosen.reuse_distance_m / network.radio().range_m();
    assert!((chosen.power_w / ranges.powi(4) - 1.0).abs() < 1e-9);
    let at_reuse_distance = network.radio().power_at(chosen.reuse_distance_m);
    for (_, senders) in frame.senders() {
        for (at, &a) in senders.iter().enumerate() {
            assert!(
                senders[..at]
                    .iter()
                    .all(|&b| network.received_power(a, b) < at_reuse_distance)
            );
        }
    }
}

#[test]
fn the_distributed_method_copes_with_other_radios_and_shapes() {
    let grid = |step: f64| {
        (0..150).map(move |at| [f64::from(at / 5) * step, f64::from(at % 5) * step, 0.0])
    };
    for (network, margin_db) in [
        (placed(grid(0.9).collect(), 2.0, 10.0), 0.0),
        (placed(grid(0.9).collect(), 6.0, 0.5), 2.0),
        (placed(grid(0.0).take(40).collect(), 4.0, 10.0), 0.0),
        (placed(grid(2.0).collect(), 4.0, 10.0), 0.0),
        (shadowed(grid(0.4).take(50).collect(), 3.0, 10.0, 6.0), 0.0),
        (
            with_own_radios(&placed(grid(0.4).take(50).collect(), 3.0, 10.0), 1),
            0.0,
        ),
        (on_a_line(&[0.0]), 0.0),
    ] {
        let result = Planner::new(&network, margin_db)
            .unwrap()
            .distributed(1, 1, QUIET)
            .unwrap();
        assert!(
            works(&network, &result.schedule.frame, margin_db),
            "{:?}",
            result.attempts
        );
    }
}

#[test]
fn a_margin_that_noise_alone_denies_is_refused() {
    let network = on_a_line(&[0.0, 0.5, 1.5]);
    assert!(Planner::new(&network, 3.0).is_ok());
    let refusal = Planner::new(&network, 3.1).unwrap_err().to_string();
    assert!(
        refusal.contains(r#"from "1" to "2" is only 3.01 dB"#),
        "{refusal}"
    );
    assert!(matches!(
        Planner::new(&network, f64::NAN),
        Err(ScheduleError::BadMargin(_))
    ));
}

#[test]
fn random_access_serves_one_sender_of_a_clique_at_a_time() {
    let clique = on_a_line(&[0.0; 30]);
    let random = RandomAccess::of(&clique, 1, 1, QUIET).unwrap();
    // A slot serves a sender with a chance of about 1/e, and all 30 take about 30 ln 30 of those.
    assert!((120..900).contains(&random.slots), "{random:?}");
    assert_eq!(RandomAccess::of(&on_a_line(&[0.0, 5.0]), 1, 1, QUIET), None);
}

#[test]
fn only_senders_on_one_channel_interfere() {
    let two_pairs = on_a_line(&[0.0, 0.9, 2.0, 2.9]);
    let judge = |channels: [u32; 4]| {
        let frame = Frame::new([0, 1, 0, 1]).with_channels(channels.to_vec());
        Verdict::of(&two_pairs, &frame, 0.0, QUIET)
    };
    let without = Verdict::of(&two_pairs, &Frame::new([0, 1, 0, 1]), 0.0, QUIET);
    assert_eq!((without.failing_links, without.failing_slots), (2, 2));
    assert_eq!(judge([7; 4]), without);
    assert_eq!(judge([0, 0, 1, 0]).failing_links, 1);
    assert!(judge([0, 0, 1, 1]).is_feasible());
}

#[test]
fn a_node_has_one_radio() {
    let path = on_a_line(&[0.0, 0.9, 1.8]);
    let failures = |slots: [u32; 3]| {
        let frame = Frame::new(slots).with_channels(vec![0, 1, 2]);
        let verdict = Verdict::of(&path, &frame, 0.0, QUIET);
        assert_eq!(verdict.failing_slots, 1);
        (verdict.failures.iter())
            .map(|link| (link.from.0, link.to.0, link.other_channel_sender))
            .collect::<Vec<_>>()
    };
    assert_eq!(
        failures([0, 1, 0]),
        [(0, 1, Some(NodeId(2))), (2, 1, Some(NodeId(0)))]
    );
    assert_eq!(failures([0, 0, 1]), [(0, 1, None), (1, 0, None)]);
}
