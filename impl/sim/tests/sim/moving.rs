//! The protocols that repair a coloring, among nodes that move.

use sinrcolor_protocol::{Adaptive, Direct, NodeId, Protocol};
use sinrcolor_sim::algorithms::{Algorithm, Options, Plan, Run};
use sinrcolor_sim::{Clock, Generator, Motion, Network, Radio, Setup, Simulation, Waypoint};

fn uniform(nodes: usize, seed: u64) -> Network {
    let deployment = Generator::Uniform.generate(nodes, seed).unwrap();
    Network::new(deployment, Radio::default()).unwrap()
}

fn at_speed(algorithm: Algorithm, speed: f64, duration_s: f64) -> Options {
    let mut options = Options::new(algorithm);
    (options.speed, options.duration_s) = (Some(speed), Some(duration_s));
    options
}

fn run(network: &Network, options: Options) -> Run {
    Plan::new(network, options).unwrap().run(&mut ()).unwrap()
}

#[test]
fn at_walking_speed_few_nodes_are_in_conflict_unless_nothing_repairs_them() {
    let network = uniform(1000, 1);
    let share = |algorithm| {
        let run = run(&network, at_speed(algorithm, 1.0, 1000.0));
        assert!(run.has_passed() && !run.owes_a_result);
        run.outcome.conflicts.unwrap().share
    };
    assert!(share(Algorithm::Direct) < 0.04);
    assert!(share(Algorithm::Adaptive) < 0.08);
    assert!(share(Algorithm::RandColoring) > 0.3);
}

#[test]
fn when_the_nodes_stop_the_coloring_becomes_valid() {
    for seed in 1..=200 {
        // Each node goes to where it is in another deployment, at up to 14 m/s.
        let [from, to] = [seed, seed + 1000].map(|seed| uniform(100, seed));
        let ends = from.positions().iter().zip(to.positions());
        let track = |(&from, &to)| vec![Waypoint::new(10.0, from), Waypoint::new(40.0, to)];
        let moving = from
            .deployment()
            .clone()
            .with_tracks(ends.map(track).collect(), None);
        let network = Network::new(moving.unwrap(), Radio::default()).unwrap();
        for algorithm in [Algorithm::Direct, Algorithm::Adaptive] {
            let mut options = Options::new(algorithm);
            (options.seed, options.clock) = (seed, Clock::ALL[seed as usize % 2]);
            let run = run(&network, options);
            assert!(
                run.owes_a_result && run.is_valid(),
                "{algorithm}, seed {seed}"
            );
            assert!(run.outcome.conflicts.unwrap().recolorings > 0);
            assert_eq!(
                sinrcolor_properties::conflicts(to.graph(), &run.colors()),
                []
            );
        }
    }
}

/// The most neighbors that one node remembers, after each of these times.
fn remembered<P: Protocol>(protocol: &P, p1: f64) -> [usize; 2] {
    let network = uniform(300, 1);
    let mut motion = Motion::new(&network, Some(3.0), 1, 0.01).unwrap();
    motion.end = 100_000;
    let simulation = Simulation::new(&network, protocol, Setup::new(p1, 1.0)).unwrap();
    let mut simulation = simulation.with_motion(Some(&motion));
    [10_000, 100_000].map(|slots| {
        simulation.run(slots, &mut ());
        let count = |id: NodeId| {
            let mut words = String::new();
            protocol
                .describe(&simulation.node(id).unwrap(), &mut words)
                .unwrap();
            words.matches(" ha").count()
        };
        network.graph().nodes().map(count).max().unwrap()
    })
}

#[test]
fn a_node_that_forgets_needs_no_more_memory_in_a_longer_run() {
    let direct = Direct::new(50, 150, 6);
    let mut adaptive = Adaptive::new();
    for [_, late] in [remembered(&direct, 0.006), remembered(&adaptive, 1.0)] {
        assert!(late > 200, "{late}");
    }
    adaptive.forget = 4;
    for [early, late] in [
        remembered(&direct.forgetting(6), 0.006),
        remembered(&adaptive, 1.0),
    ] {
        assert!(late < 70 && late < early + 15, "{early} and {late}");
    }
}

#[test]
fn the_palette_covers_the_highest_degree_of_any_epoch() {
    let network = uniform(200, 3);
    let plan = Plan::new(&network, at_speed(Algorithm::Direct, 4.0, 100.0)).unwrap();
    let moves = plan.moves().unwrap();
    assert_eq!(moves.epoch(), 21);
    let epochs = (0..moves.end()).step_by(21).chain([moves.end()]);
    let degrees = epochs.map(|slot| moves.network_in(&network, slot).graph().max_degree());
    let highest = degrees.max().unwrap();
    assert!(highest > network.graph().max_degree());
    assert_eq!(
        (moves.max_degree, plan.constants().palette),
        (highest, Some(highest + 1))
    );
}

#[test]
fn each_node_goes_at_the_speed_and_stays_in_the_bounding_box() {
    let network = uniform(100, 2);
    let mut options = at_speed(Algorithm::Direct, 7.0, 100.0);
    options.epoch = Some(1);
    let motion = Plan::new(&network, options)
        .unwrap()
        .moves()
        .unwrap()
        .motion
        .clone();
    let positions = |slot| {
        let mut positions = Vec::new();
        motion.place(slot, &mut positions);
        positions
    };
    let [start, next, end] = [0, 1, 10_000].map(positions);
    assert_eq!(start, network.positions());
    let mut checked = 0;
    for node in 0..100 {
        let step = [0, 1].map(|axis| next[node][axis] - start[node][axis]);
        // A node on a side of the box may turn back within its first step.
        if (step[0].hypot(step[1]) - 0.07).abs() > 1e-9 {
            continue;
        }
        for axis in 0..2 {
            let along = start.iter().map(|position| position[axis]);
            let (low, high) = (
                along.clone().fold(f64::MAX, f64::min),
                along.fold(0.0, f64::max),
            );
            if [low, high].contains(&start[node][axis]) {
                continue;
            }
            let mut expected = start[node][axis] + 10_000.0 * step[axis];
            while !(low..=high).contains(&expected) {
                expected = 2.0 * expected.clamp(low, high) - expected;
            }
            assert!((end[node][axis] - expected).abs() < 1e-6, "node {node}");
            checked += 1;
        }
    }
    assert!(checked > 180);
}
