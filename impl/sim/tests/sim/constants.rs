//! `failure` holds where a few links are far harder than the rest, and with given constants.

use sinrcolor_protocol::NodeId;
use sinrcolor_sim::algorithms::{Algorithm, Interval, Options, Plan};
use sinrcolor_sim::{Clock, Deployment, Fading, Generator, MeasuredLink, Network, Power, Radio};

fn network(deployment: Deployment) -> Network {
    let radio = Radio::builder().build_for(&deployment).unwrap();
    Network::new(deployment, radio).unwrap()
}

fn uniform(nodes: usize) -> Network {
    network(Generator::Uniform.generate(nodes, 1).unwrap())
}

/// One long link in the middle of four crowds, which are too far away to be its neighbors.
fn courtyard() -> Network {
    let mut positions = Vec::new();
    for [x, y] in [[95.0, 85.0], [-95.0, 85.0], [95.0, -85.0], [-95.0, -85.0]] {
        positions.extend((0..16).map(|at| [x + f64::from(at % 4), y + f64::from(at / 4), 0.0]));
    }
    positions.extend([[-41.0, 0.0, 0.0], [41.0, 0.0, 0.0]]);
    network(Deployment::numbered(positions).unwrap())
}

/// Rooms of twelve motes with strong links. Mote 60 has one weak link, to mote 61. The `one_way`
/// links are added to those.
fn rooms(one_way: impl Iterator<Item = (u32, u32, f64)>) -> Network {
    let pairs = (0..60).flat_map(|from| (0..60).map(move |to| (from, to, -60.0)));
    let links = pairs
        .filter(|&(from, to, _)| from != to && from / 12 == to / 12)
        .chain([(60, 61, -86.0), (61, 60, -86.0)])
        .chain(one_way)
        .map(|(from, to, dbm)| {
            MeasuredLink::new(NodeId(from), NodeId(to), Power::from_dbm(dbm).watts())
        });
    let ids = (0..70).map(|mote| format!("m{mote}")).collect();
    network(Deployment::from_measured(ids, links.collect()).unwrap())
}

/// At a `failure` of 0.02, at most 2 invalid runs in 100 are expected.
#[track_caller]
fn assert_failure_holds(network: &Network, algorithm: Algorithm, set: impl Fn(&mut Options)) {
    let is_invalid = |&seed: &u64| {
        let mut options = Options::new(algorithm);
        (options.seed, options.failure) = (seed, 0.02);
        set(&mut options);
        let plan = Plan::new(network, options).unwrap();
        assert_eq!(
            plan.shortfall(),
            None,
            "{algorithm}: {:?}",
            plan.constants()
        );
        !plan.run(&mut ()).unwrap().is_valid()
    };
    let is_slow = matches!(
        algorithm,
        Algorithm::AsyncReduction | Algorithm::Mw | Algorithm::MwAsync
    );
    let (seeds, most) = if is_slow { (10, 1) } else { (100, 5) };
    let invalid = (1..=seeds).filter(is_invalid).count();
    assert!(
        invalid <= most,
        "{algorithm}: {invalid} of {seeds} are invalid"
    );
}

#[test]
fn one_hard_link_among_many_easy_ones() {
    let network = courtyard();
    for &algorithm in Algorithm::ALL {
        assert_failure_holds(&network, algorithm, |_| ());
    }
}

#[test]
fn motes_that_hear_all_and_are_not_heard() {
    let network = rooms((0..60).flat_map(|from| [(from, 60, -90.0), (from, 61, -90.0)]));
    for &algorithm in Algorithm::ALL {
        assert_failure_holds(&network, algorithm, |_| ());
    }
}

#[test]
fn motes_that_all_hear_and_that_hear_nobody() {
    let network = rooms((62..70).flat_map(|from| (0..62).map(move |to| (from, to, -55.0))));
    for &algorithm in Algorithm::ALL {
        assert_failure_holds(&network, algorithm, |_| ());
    }
}

#[test]
fn deep_fades_on_weak_links_and_shadowed_crowds() {
    let pair = Deployment::numbered(vec![[0.0; 3], [36.0, 0.0, 0.0]]).unwrap();
    let real = Radio::builder().ieee_802_15_4();
    // At this range a lone transmission arrives once in three times.
    let weak = real.range_m(46.0).fading(Fading::Nakagami(0.5));
    let shadowed = Radio::builder().shadowing_db(8.0).fading(Fading::Rayleigh);
    let far_pair = Deployment::numbered(vec![[0.0; 3], [45.9, 0.0, 0.0]]).unwrap();
    for (deployment, radio) in [
        (pair, real.fading(Fading::Rayleigh)),
        (far_pair, weak),
        (courtyard().deployment().clone(), shadowed),
    ] {
        let network = Network::new(deployment, radio.build().unwrap()).unwrap();
        for &algorithm in Algorithm::ALL {
            assert_failure_holds(&network, algorithm, |_| ());
        }
    }
}

type Setter = fn(&mut Options);

#[test]
fn the_other_constants_make_up_for_a_given_one() {
    let cases: [(Algorithm, Setter); 11] = [
        (Algorithm::Direct, |o| o.gap = Some(1)),
        (Algorithm::Direct, |o| {
            (o.gap, o.clock) = (Some(2), Clock::Offset)
        }),
        (Algorithm::Direct, |o| {
            (o.gap, o.trial) = (Some(1), Some(40))
        }),
        (Algorithm::Direct, |o| o.gap = Some(2000)),
        (Algorithm::Direct, |o| o.p1 = Some(1e-9)),
        (Algorithm::Direct, |o| o.p1 = Some(1.0)),
        (Algorithm::Direct, |o| o.p2 = Some(0.05)),
        (Algorithm::Rand4Delta, |o| o.phases = Some(5)),
        (Algorithm::Rand4Delta, |o| o.kappa0 = Some(300)),
        (Algorithm::RandColoring, |o| o.p2 = Some(0.05)),
        (Algorithm::AsyncReduction, |o| {
            o.interval = Some(Interval::Slots(200))
        }),
    ];
    let pair = network(Deployment::numbered(vec![[0.0; 3], [0.0, 60.0, 0.0]]).unwrap());
    for network in [pair, uniform(25)] {
        for (algorithm, set) in cases {
            assert_failure_holds(&network, algorithm, set);
        }
    }
}

#[test]
fn a_given_constant_that_cannot_be_made_up_for_is_named() {
    let cases: [(Algorithm, Setter, &[&str]); 8] = [
        (
            Algorithm::LocalBroadcast,
            |o| o.kappa1 = Some(200),
            &["kappa1"],
        ),
        (Algorithm::Mis, |o| o.kappa1 = Some(20), &["kappa1"]),
        (Algorithm::Rand4Delta, |o| o.phases = Some(0), &["phases"]),
        (
            Algorithm::RandColoring,
            |o| (o.phases, o.kappa2) = (Some(50), Some(2)),
            &["kappa2"],
        ),
        (Algorithm::AsyncReduction, |o| o.k = Some(1), &["k"]),
        (
            Algorithm::AsyncReduction,
            |o| o.kappa2 = Some(2),
            &["kappa2"],
        ),
        (Algorithm::Direct, |o| o.budget = Some(150), &["budget"]),
        (
            Algorithm::Direct,
            |o| (o.p1, o.trial) = (Some(1.0), Some(1)),
            &["p1", "trial"],
        ),
    ];
    let network = uniform(200);
    for (algorithm, set, given) in cases {
        let mut options = Options::new(algorithm);
        set(&mut options);
        let plan = Plan::new(&network, options).unwrap();
        let shortfall = plan.shortfall().unwrap();
        assert_eq!((shortfall.failure, &shortfall.given[..]), (1.0, given));
        assert!(
            !plan.run(&mut ()).unwrap().is_valid(),
            "{algorithm} with {given:?}"
        );
    }
}

#[test]
fn derived_constants_can_be_given_back_and_a_little_less_is_a_shortfall() {
    let network = uniform(200);
    for &algorithm in Algorithm::ALL {
        let mut o = Options::new(algorithm);
        let derived = Plan::new(&network, o.clone()).unwrap().constants().clone();
        (o.kappa1, o.kappa2) = (derived.kappa1, derived.kappa2);
        (o.phases, o.budget, o.k) = (derived.phases, derived.budget, derived.k);
        let plan = Plan::new(&network, o).unwrap();
        assert_eq!((plan.constants(), plan.shortfall()), (&derived, None));
    }

    let mut options = Options::new(Algorithm::ColorReduction);
    let kappa2 = Plan::new(&network, options.clone())
        .unwrap()
        .constants()
        .kappa2;
    options.kappa2 = kappa2.map(|slots| slots - 2);
    let failure = Plan::new(&network, options)
        .unwrap()
        .shortfall()
        .unwrap()
        .failure;
    assert!((0.001..0.002).contains(&failure), "{failure}");
}
