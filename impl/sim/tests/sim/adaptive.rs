//! `adaptive` with one set of numbers, on networks that have nothing in common.

use sinrcolor_sim::algorithms::{Algorithm, Options, Plan, definitions};
use sinrcolor_sim::{Clock, Deployment, Fading, Generator, Network, Radio, RadioBuilder};

fn uniform(nodes: usize, seed: u64) -> Vec<[f64; 3]> {
    Generator::Uniform
        .generate(nodes, seed)
        .unwrap()
        .positions()
        .unwrap()
        .to_vec()
}

fn network(positions: Vec<[f64; 3]>, radio: RadioBuilder) -> Network {
    Network::new(
        Deployment::numbered(positions).unwrap(),
        radio.build().unwrap(),
    )
    .unwrap()
}

fn options(seed: u64, clock: Clock) -> Options {
    let mut options = Options::new(Algorithm::of(&definitions::ADAPTIVE));
    (options.seed, options.clock) = (seed, clock);
    options
}

/// The run must be valid, with no color above its node's degree.
#[track_caller]
fn slots_to_valid(network: &Network, options: Options) -> u64 {
    let run = Plan::new(network, options).unwrap().run(&mut ()).unwrap();
    assert!(run.is_valid(), "{:?}", run.outcome.violations);
    for (node, color) in network.graph().nodes().zip(run.colors()) {
        assert!(color.unwrap().0 as usize <= network.graph().neighbors(node).len());
    }
    run.outcome.slots_to_valid.unwrap()
}

#[test]
fn it_is_nearly_as_fast_as_a_protocol_that_knows_the_network() {
    for (clock, most) in [(Clock::Aligned, 700), (Clock::Offset, 1300)] {
        let run = |seed| {
            slots_to_valid(
                &network(uniform(1000, seed), Radio::builder()),
                options(seed, clock),
            )
        };
        let mean = (1..=40).map(run).sum::<u64>() / 40;
        assert!(mean <= most, "{clock}: {mean}");
    }
}

#[test]
fn it_colors_crowds_sparse_networks_and_both_at_once() {
    let shrunk = |positions: Vec<[f64; 3]>, by: f64| {
        positions
            .into_iter()
            .map(move |p| p.map(|axis| 150.0 + axis / by))
    };
    let with_a_room = || {
        uniform(200, 1)
            .into_iter()
            .chain(shrunk(uniform(150, 2), 60.0))
            .collect()
    };
    let real = Radio::builder()
        .ieee_802_15_4()
        .shadowing_db(4.0)
        .fading(Fading::Rayleigh);
    for network in [
        network(vec![[0.0; 3]], Radio::builder()),
        network(uniform(300, 1), Radio::builder().range_m(20.0)),
        network(uniform(200, 1), Radio::builder().alpha(2.0).range_m(60.0)),
        network(with_a_room(), Radio::builder().range_m(35.0)),
        network(with_a_room(), real),
    ] {
        for (seed, &clock) in (1..=4).zip(Clock::ALL.iter().cycle()) {
            let mut options = options(seed, clock);
            options.wake_window = (seed > 2).then_some(30_000);
            slots_to_valid(&network, options);
        }
    }
}

#[test]
fn a_crowd_in_which_no_sender_is_stronger_does_not_jam_itself() {
    let crowd = network(vec![[0.0; 3]; 300], Radio::builder());
    assert!(slots_to_valid(&crowd, options(1, Clock::Aligned)) < 5000);
}

#[test]
fn the_ramp_clears_a_jam_in_which_nobody_hears_anything() {
    // At the first gap, 30 of these send in each slot, and none is stronger than another.
    let crowd = network(vec![[0.0; 3]; 120], Radio::builder());
    let mut options = options(1, Clock::Aligned);
    options.gap = Some(4);
    assert!(slots_to_valid(&crowd, options) < 3000);
}

#[test]
fn a_newcomer_on_fading_links_joins_a_network_that_has_long_been_quiet() {
    let old = (0..12).map(|at| [f64::from(at) / 10.0, 0.0, 0.0]);
    let deployment = Deployment::numbered(old.chain([[84.0, 0.0, 0.0]]).collect()).unwrap();
    let deployment = deployment
        .with_wake_slots([&[0; 12][..], &[600_000]].concat())
        .unwrap();
    for seed in 1..=400 {
        let radio = Radio::builder()
            .fading(Fading::Rayleigh)
            .seed(seed)
            .build()
            .unwrap();
        let network = Network::new(deployment.clone(), radio).unwrap();
        slots_to_valid(&network, options(seed, Clock::Aligned));
    }
}
