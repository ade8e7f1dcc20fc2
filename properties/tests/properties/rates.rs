//! What is only probable, as a rate over fixed seeds.

use std::collections::BTreeSet;

use sinrcolor_properties::Property;
use sinrcolor_protocol::{Color, NodeId, Slots, Status};
use sinrcolor_sim::algorithms::{Algorithm, Options, Plan, Run, definitions};
use sinrcolor_sim::{Clock, Deployment, Generator, Network, Observer, Radio};

fn uniform(nodes: usize, seed: u64) -> Network {
    Network::new(
        Generator::Uniform.generate(nodes, seed).unwrap(),
        Radio::default(),
    )
    .unwrap()
}

fn run(network: &Network, algorithm: Algorithm, seed: u64, set: impl Fn(&mut Options)) -> Run {
    let mut options = Options::new(algorithm);
    options.seed = seed;
    set(&mut options);
    Plan::new(network, options).unwrap().run(&mut ()).unwrap()
}

fn violates(run: &Run, property: Property) -> bool {
    run.outcome
        .violations
        .iter()
        .any(|violation| violation.property == property)
}

#[test]
fn runs_fail_no_more_often_than_asked_and_the_constants_are_not_far_too_careful() {
    for algorithm in [Algorithm::LocalBroadcast, Algorithm::ColorReduction] {
        for &clock in Clock::ALL {
            let fails = |&seed: &u64| {
                !run(&uniform(150, seed), algorithm, seed, |o| {
                    (o.failure, o.clock) = (0.3, clock)
                })
                .is_valid()
            };
            let failures = (1..=100).filter(fails).count();
            assert!(
                (1..=30).contains(&failures),
                "{algorithm}, {clock}: {failures}"
            );
        }
    }
}

#[test]
fn the_smallest_networks_fail_no_more_often_than_asked() {
    for nodes in [2, 3] {
        let line = (0..nodes).map(|node| [50.0 * f64::from(node), 0.0, 0.0]);
        let network = Network::new(
            Deployment::numbered(line.collect()).unwrap(),
            Radio::default(),
        )
        .unwrap();
        for (&algorithm, &clock) in Algorithm::ALL
            .iter()
            .flat_map(|a| Clock::ALL.iter().map(move |c| (a, c)))
        {
            let fails = |&seed: &u64| {
                !run(&network, algorithm, seed, |o| {
                    (o.failure, o.clock) = (0.02, clock)
                })
                .is_valid()
            };
            let failures = (1..=500).filter(fails).count();
            // 10 are expected at the very limit.
            assert!(
                failures <= 16,
                "{algorithm}, {clock}, {nodes} nodes: {failures}"
            );
        }
    }
}

#[test]
fn mw_async_spreads_the_announcements_of_one_mw_color() {
    #[derive(Default)]
    struct Crowd {
        announcing: BTreeSet<NodeId>,
        largest: usize,
    }
    impl Observer for Crowd {
        fn status(&mut self, _slot: Slots, node: NodeId, status: &Status) {
            if status.announcing {
                self.announcing.insert(node)
            } else {
                self.announcing.remove(&node)
            };
            self.largest = self.largest.max(self.announcing.len());
        }
    }

    let (network, mut crowd) = (uniform(1000, 1), Crowd::default());
    let plan = Plan::new(&network, Options::new(Algorithm::MwAsync)).unwrap();
    assert!(plan.run(&mut crowd).unwrap().is_valid());
    // Leaders elected together would otherwise have dozens of followers drown each other out.
    assert!(crowd.largest < 15, "{}", crowd.largest);
}

#[test]
fn a_small_k_makes_active_bound_fire() {
    let network = uniform(200, 1);
    let free = run(&network, Algorithm::AsyncReduction, 1, |_| ());
    let most = free.outcome.max_active;
    assert!(free.is_valid() && most >= 2);
    assert!(run(&network, Algorithm::AsyncReduction, 1, |o| o.k = Some(most)).is_valid());
    assert!(violates(
        &run(&network, Algorithm::AsyncReduction, 1, |o| o.k =
            Some(most - 1)),
        Property::ActiveBound
    ));
}

#[test]
fn correction_2_keeps_one_leaders_active_followers_independent() {
    let fired = |as_printed| {
        let fires = |&seed: &u64| {
            let run = run(&uniform(60, seed), Algorithm::AsyncReduction, seed, |o| {
                o.as_printed = as_printed
            });
            violates(&run, Property::OneInterval)
        };
        (1..=10).filter(fires).count()
    };
    assert!(fired(true) >= 8);
    assert_eq!(fired(false), 0);
}

#[test]
fn correction_3_keeps_a_late_node_from_picking_too_soon() {
    let triangle = Deployment::numbered(vec![[0.0; 3], [10.0, 0.0, 0.0], [5.0, 8.0, 0.0]]).unwrap();
    let network = Network::new(
        triangle.with_wake_slots(vec![0, 0, 60_000]).unwrap(),
        Radio::default(),
    )
    .unwrap();
    let invalid = |as_printed| {
        let set = |o: &mut Options| {
            (o.p1, o.kappa2, o.as_printed) = (Some(0.002), Some(40), as_printed);
            o.initial = Some([0, 1, 2].map(Color).to_vec());
        };
        (1..=1000)
            .filter(|&seed| {
                violates(
                    &run(&network, Algorithm::AsyncReduction, seed, set),
                    Property::ValidColoring,
                )
            })
            .count()
    };
    assert!(invalid(true) >= 5, "{}", invalid(true));
    assert_eq!(invalid(false), 0);
}

#[test]
fn nodes_that_join_leave_a_colored_network_as_it_is() {
    const OLD: usize = 1000;
    const JOIN: Slots = 6000;
    struct ColorsAtJoin(Vec<Option<Color>>);
    impl Observer for ColorsAtJoin {
        fn status(&mut self, slot: Slots, node: NodeId, status: &Status) {
            if slot < JOIN {
                self.0[node.index()] = status.color;
            }
        }
    }

    let algorithms = [Algorithm::Direct, Algorithm::of(&definitions::ADAPTIVE)];
    let on_each_clock = |algorithm| Clock::ALL.iter().map(move |&clock| (algorithm, clock));
    for (algorithm, clock) in algorithms.into_iter().flat_map(on_each_clock) {
        let mut changed = 0;
        for seed in 1..=5 {
            // The newcomers land in the same square.
            let placed = |seed| {
                Generator::Uniform
                    .generate(OLD, seed)
                    .unwrap()
                    .positions()
                    .unwrap()
                    .to_vec()
            };
            let positions = [&placed(seed)[..], &placed(seed + 100)[..OLD / 10]].concat();
            let wake_slots = (0..positions.len())
                .map(|node| if node < OLD { 0 } else { JOIN })
                .collect();
            let deployment = Deployment::numbered(positions)
                .unwrap()
                .with_wake_slots(wake_slots)
                .unwrap();
            let network = Network::new(deployment, Radio::default()).unwrap();
            let mut options = Options::new(algorithm);
            (options.seed, options.clock) = (seed, clock);
            let mut before = ColorsAtJoin(vec![None; OLD]);
            let run = Plan::new(&network, options)
                .unwrap()
                .run(&mut before)
                .unwrap();
            assert!(run.is_valid() && before.0.iter().all(Option::is_some));
            changed += before
                .0
                .iter()
                .zip(run.colors())
                .filter(|(before, after)| *before != after)
                .count();
        }
        println!(
            "{algorithm}, {clock}: {changed} of {} old nodes changed color",
            5 * OLD
        );
        assert!(changed < 5 * OLD / 500);
    }
}
