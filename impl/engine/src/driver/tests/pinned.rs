//! Small cases whose answers are known without the reference.

use sinrcolor_protocol::{LocalBroadcast, NodeId};
use sinrcolor_radio::{
    Clock, Deployment, MeasuredLink, Network, Power, Radio, Ratio, Time, reference,
};

use super::recording::Recording;
use crate::channel::{Processor, SlotDecoder};
use crate::tuning::Tuning;
use crate::{Setup, SetupError, Simulation, VectorPath};

fn on_a_line(meters: &[f64], beta: f64) -> Network {
    let positions = meters.iter().map(|&x| [x, 0.0, 0.0]).collect();
    let radio = Radio::builder()
        .beta(Ratio::new(beta))
        .range_m(80.0)
        .build();
    Network::new(Deployment::numbered(positions).unwrap(), radio.unwrap()).unwrap()
}

/// The receptions as sender and receiver, by the reference and by each vector path alike.
fn receptions(network: &Network, senders: &[u32]) -> Vec<(u32, u32)> {
    let senders: Vec<NodeId> = senders.iter().copied().map(NodeId).collect();
    let mut expected = Vec::new();
    for &from in &senders {
        let decodes = |&to: &NodeId| reference::decodes(network, from, to, &senders);
        expected.extend(
            network
                .graph()
                .nodes()
                .filter(decodes)
                .map(|to| (from.0, to.0)),
        );
    }
    for path in VectorPath::available() {
        let mut found = Vec::new();
        SlotDecoder::with(
            network,
            Processor::new(path).unwrap(),
            &Tuning::new(0, 1, 0.0),
        )
        .decode(&senders, |from, heard_by| {
            found.extend(heard_by.iter().map(|to| (from.0, to.0)))
        });
        assert_eq!(found, expected, "{path}");
    }
    expected
}

#[test]
fn two_equal_senders_drown_each_other_in_any_order() {
    let network = on_a_line(&[-50.0, 0.0, 50.0], 1.0001);
    assert_eq!(receptions(&network, &[0]), [(0, 1)]);
    assert_eq!(receptions(&network, &[0, 2]), []);
    assert_eq!(receptions(&network, &[2, 0]), []);
}

#[test]
fn below_a_beta_of_one_both_are_decoded() {
    let network = on_a_line(&[-50.0, 0.0, 50.0], 0.5);
    assert_eq!(receptions(&network, &[0, 2]), [(0, 1), (2, 1)]);
}

/// At the edge of the range, a twentieth of the signal is bearable. These two have a 28th each.
fn two_weak_interferers() -> Network {
    on_a_line(&[80.0, 0.0, -184.0, 184.0], 10.0)
}

#[test]
fn two_interferers_that_are_harmless_alone_spoil_a_message_together() {
    let network = two_weak_interferers();
    assert_eq!(receptions(&network, &[0, 2]), [(0, 1)]);
    assert_eq!(receptions(&network, &[0, 3]), [(0, 1)]);
    assert_eq!(receptions(&network, &[0, 2, 3]), []);
}

#[test]
fn on_offset_clocks_interferers_add_up_only_while_they_overlap() {
    let network = two_weak_interferers();
    let own = (NodeId(0), Time::new(1, 0));
    let decodes = |second_starts| {
        let all = [
            own,
            (NodeId(2), Time::new(0, 100)),
            (NodeId(3), Time::new(1, second_starts)),
        ];
        reference::decodes_throughout(&network, own, NodeId(1), &all)
    };
    assert!(decodes(100));
    assert!(!decodes(99));
}

#[test]
fn a_sender_hears_nothing() {
    // So low a β that a node's own signal would not stop it.
    let network = on_a_line(&[0.0, 0.0, 0.0], 0.01);
    assert_eq!(receptions(&network, &[0, 1]), [(0, 2), (1, 2)]);

    let protocol = LocalBroadcast::new(50);
    for &clock in Clock::ALL {
        let mut setup = Setup::new(1.0, 0.0);
        setup.clock = clock;
        let outcome = Simulation::new(&network, &protocol, setup)
            .unwrap()
            .run(100, &mut ());
        assert_eq!((outcome.transmissions, outcome.receptions), (150, 0));
        assert!(outcome.all_finished && !outcome.result_valid);
    }
}

#[test]
fn three_nodes_on_one_spot_give_finite_numbers() {
    let network = on_a_line(&[5.0, 5.0, 5.0], 10.0);
    let [a, b, c] = [0, 1, 2].map(NodeId);
    assert!((reference::sinr(&network, a, b, &[a]) / 2e13 - 1.0).abs() < 1e-12);
    assert!((reference::sinr(&network, a, b, &[a, c]) - 1.0).abs() < 1e-12);
    assert_eq!(receptions(&network, &[0]), [(0, 1), (0, 2)]);
    assert_eq!(receptions(&network, &[0, 2]), []);
}

#[test]
fn a_measured_link_interferes_even_if_it_makes_no_neighbors() {
    let link =
        |from, to, dbm| MeasuredLink::new(NodeId(from), NodeId(to), Power::from_dbm(dbm).watts());
    let links = vec![
        link(0, 1, -80.0),
        link(1, 0, -80.0),
        link(2, 1, -70.0),
        link(1, 3, -60.0),
        link(3, 1, -95.0),
    ];
    let ids = ["a", "b", "one-way", "weak"].map(String::from).to_vec();
    let deployment = Deployment::from_measured(ids, links).unwrap();
    let radio = Radio::builder().build_for(&deployment).unwrap();
    let network = Network::new(deployment, radio).unwrap();
    assert_eq!(
        network.graph().links().collect::<Vec<_>>(),
        [(NodeId(0), NodeId(1))]
    );
    assert_eq!(receptions(&network, &[0, 3]), [(0, 1)]);
    assert_eq!(receptions(&network, &[0, 2]), []);
}

#[test]
fn on_offset_clocks_a_message_after_a_silence_of_any_length_arrives() {
    let link = |from, to| MeasuredLink::new(NodeId(from), NodeId(to), 1e-9);
    let ids = ["a", "b"].map(String::from).to_vec();
    let deployment = Deployment::from_measured(ids, vec![link(0, 1), link(1, 0)]).unwrap();
    let radio = Radio::builder().build_for(&deployment).unwrap();
    let measured = Network::new(deployment, radio).unwrap();
    for network in [measured, on_a_line(&[0.0, 10.0], 10.0)] {
        let (protocol, mut setup) = (LocalBroadcast::new(2000), Setup::new(0.1, 0.0));
        setup.clock = Clock::Offset;
        let mut simulation = Simulation::new(&network, &protocol, setup).unwrap();
        let mut recording = Recording::default();
        simulation.run(1000, &mut recording);
        assert!(recording.sends.len() > 100);
        let listens = |id, start| Time::new(0, simulation.clock_offset(id)) <= start;
        recording.assert_matches_reference(&|_| &network, 998, listens);
    }
}

#[test]
fn ages_of_sleep_take_no_time_and_a_sleeper_hears_nothing() {
    let network = on_a_line(&[0.0, 10.0, 20.0], 10.0);
    let protocol = LocalBroadcast::new(100);
    for &clock in Clock::ALL {
        let mut setup = Setup::new(0.5, 0.0);
        (setup.clock, setup.wake_slots) = (clock, Some(vec![1 << 40, 0, 1 << 60]));
        let mut simulation = Simulation::new(&network, &protocol, setup).unwrap();
        let mut recording = Recording::default();
        let outcome = simulation.run(u64::MAX, &mut recording);
        assert_eq!(
            (outcome.all_finished, outcome.slots),
            (true, (1 << 60) + 100)
        );
        assert_eq!(outcome.links_unheard, 3);
        for send in recording.sends {
            assert_eq!(send.heard_by.len(), [1, 0, 2][send.from.index()]);
        }
    }
}

#[test]
fn a_run_that_is_cut_off_can_go_on_as_if_it_had_not_been() {
    let network = on_a_line(&[0.0, 30.0, 60.0, 90.0, 120.0], 10.0);
    let protocol = LocalBroadcast::new(300);
    for &clock in Clock::ALL {
        let mut setup = Setup::new(0.05, 0.0);
        setup.clock = clock;
        let new = || Simulation::new(&network, &protocol, setup.clone()).unwrap();
        let mut in_parts = new();
        let cut_off = in_parts.run(100, &mut ());
        assert_eq!((cut_off.all_finished, cut_off.slots), (false, 100));
        (0..100).for_each(|_| in_parts.step(&mut ()));
        assert_eq!(in_parts.slot(), 200);
        assert_eq!(in_parts.run(1000, &mut ()), new().run(1000, &mut ()));
    }
}

#[test]
fn a_bad_setup_is_refused() {
    let (network, protocol) = (on_a_line(&[0.0, 10.0], 10.0), LocalBroadcast::new(1));
    let refusal = |setup| Simulation::new(&network, &protocol, setup).err();
    let waking = |slots: &[u64]| {
        let mut setup = Setup::new(0.1, 0.1);
        setup.wake_slots = Some(slots.to_vec());
        setup
    };
    for setup in [
        Setup::new(1.5, 0.0),
        Setup::new(0.1, f64::NAN),
        Setup::new(-0.1, 0.0),
    ] {
        assert!(matches!(
            refusal(setup),
            Some(SetupError::BadProbability { .. })
        ));
    }
    assert!(matches!(
        refusal(waking(&[0])),
        Some(SetupError::LengthMismatch { .. })
    ));
    assert_eq!(
        refusal(waking(&[0, u64::MAX])),
        Some(SetupError::WakesTooLate(u64::MAX))
    );
}
