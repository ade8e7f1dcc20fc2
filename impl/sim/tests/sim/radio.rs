//! Fading and shadowing, held against their closed forms.

use sinrcolor_protocol::{LocalBroadcast, NodeId, Slots};
use sinrcolor_sim::{
    Deployment, Fading, Generator, Network, NetworkError, Observer, Radio, Setup, Simulation,
    Transmission,
};

const SLOTS: Slots = 120_000;
const SENDER: NodeId = NodeId(0);
const RECEIVER: NodeId = NodeId(1);

/// For each slot, a bit for each node that sent, and whether the receiver heard the sender.
#[derive(Default)]
struct Slotted {
    senders: Vec<u8>,
    was_heard: Vec<bool>,
}

impl Observer for Slotted {
    fn wants_sends(&self) -> bool {
        true
    }

    fn send(&mut self, sent: &Transmission<'_>) {
        let slot = sent.start.slot as usize;
        self.senders.resize(slot + 1, 0);
        self.was_heard.resize(slot + 1, false);
        self.senders[slot] |= 1 << sent.from.0;
        self.was_heard[slot] |= sent.from == SENDER && sent.heard_by.contains(&RECEIVER);
    }
}

/// One link and two interferers, each of which alone leaves it above β, and both together do not.
fn link_with_interferers(fading: Fading) -> Network {
    let positions = vec![
        [-25.0, 0.0, 0.0],
        [0.0; 3],
        [0.0, 66.0, 0.0],
        [70.0, 0.0, 0.0],
    ];
    let radio = Radio::builder().ieee_802_15_4().fading(fading);
    Network::new(
        Deployment::numbered(positions).unwrap(),
        radio.build().unwrap(),
    )
    .unwrap()
}

/// The share of receptions with no interferer, with the first, with the second, and with both.
fn shares(network: &Network) -> [f64; 4] {
    let (protocol, mut seen) = (LocalBroadcast::new(SLOTS), Slotted::default());
    let mut simulation = Simulation::new(network, &protocol, Setup::new(0.5, 0.0)).unwrap();
    simulation.run(SLOTS, &mut seen);
    [0b0001, 0b0101, 0b1001, 0b1101].map(|senders| {
        let slots = seen.senders.iter().zip(&seen.was_heard);
        let slots = slots.filter(|&(&these, _)| these == senders);
        slots.clone().filter(|&(_, &was_heard)| was_heard).count() as f64 / slots.count() as f64
    })
}

#[track_caller]
fn assert_close(found: [f64; 4], expected: [f64; 4], within: f64) {
    let is_close = |(found, expected): (&f64, f64)| (found - expected).abs() <= within;
    assert!(
        found.iter().zip(expected).all(is_close),
        "{found:?} for {expected:?}"
    );
}

/// Of βN/S, and of βI/S for the two interferers: 0 dBm less 40 dB, α = 3, β = 10 and −100 dBm.
fn ratios() -> [f64; 3] {
    let [signal, first, second] = [25.0, 66.0, 70.0_f64].map(|meters| 1e-7 / meters.powi(3));
    [1e-13, first, second].map(|power| 10.0 * power / signal)
}

#[test]
fn rayleigh_fading_and_nakagami_with_an_m_of_1_agree_with_the_closed_form() {
    let [noise, first, second] = ratios();
    let divisors = [
        1.0,
        1.0 + first,
        1.0 + second,
        (1.0 + first) * (1.0 + second),
    ];
    let expected = divisors.map(|divisor| (-noise).exp() / divisor);
    // Each share is of about 7,500 slots, so this is three standard errors.
    for fading in [Fading::Rayleigh, Fading::Nakagami(1.0)] {
        assert_close(shares(&link_with_interferers(fading)), expected, 0.018);
    }
}

#[test]
fn nakagami_fading_vanishes_as_m_grows() {
    let [noise, first, second] = ratios();
    let sums = [0.0, first, second, first + second];
    let unfaded = sums.map(|sum| f64::from(noise + sum <= 1.0));
    assert_eq!(unfaded, [1.0, 1.0, 1.0, 0.0]);
    let distance = |m| {
        let found = shares(&link_with_interferers(Fading::Nakagami(m)));
        found
            .iter()
            .zip(unfaded)
            .map(|(a, b)| (a - b).abs())
            .sum::<f64>()
    };
    let distances = [0.5, 2.0, 20.0, 1e5].map(distance);
    assert!(
        distances.is_sorted_by(|a, b| a > b) && distances[3] == 0.0,
        "{distances:?}"
    );
}

#[test]
fn each_fading_factor_has_a_mean_of_1_and_is_new_for_each_transmission_and_receiver() {
    for m in [0.5, 1.0, 3.5] {
        let network = link_with_interferers(Fading::Nakagami(m));
        let factor = |from, to, slot| {
            let (from, to) = (NodeId(from), NodeId(to));
            network.faded_power(from, to, slot) / network.received_power(from, to) - 1.0
        };
        let mean = |of: &dyn Fn(Slots) -> f64| (0..40_000).map(of).sum::<f64>() / 40_000.0;
        assert!(mean(&|slot| factor(0, 1, slot)).abs() < 0.02);
        assert!((m * mean(&|slot| factor(0, 1, slot).powi(2)) - 1.0).abs() < 0.06);
        for (from, to, later) in [(0, 1, 1), (1, 0, 0), (0, 2, 0), (2, 1, 0), (1, 2, 1)] {
            let correlation = m * mean(&|slot| factor(0, 1, slot) * factor(from, to, slot + later));
            assert!(
                correlation.abs() < 0.02,
                "{from} {to} {later}: {correlation}"
            );
        }
    }
}

#[test]
fn shadowing_is_normal_up_to_its_cut_and_follows_the_seed() {
    let deployment = Generator::Uniform.generate(500, 1).unwrap();
    let offsets = |seed| {
        let [plain, shadowed] = [0.0, 5.0].map(|sigma_db| {
            let radio = Radio::builder().shadowing_db(sigma_db).seed(seed);
            Network::new(deployment.clone(), radio.build().unwrap()).unwrap()
        });
        let pairs = (0..500).flat_map(|a| (0..a).map(move |b| (NodeId(a), NodeId(b))));
        let in_sigmas =
            |(a, b)| 2.0 * (shadowed.received_power(a, b) / plain.received_power(a, b)).log10();
        pairs.map(in_sigmas).collect::<Vec<f64>>()
    };
    let (first, second) = (offsets(1), offsets(2));
    for (bound, normal) in [(-2.0, 0.02275), (0.0, 0.5), (1.0, 0.84134), (3.0, 0.99865)] {
        let share = first.iter().filter(|&&it| it < bound).count() as f64 / first.len() as f64;
        assert!((share - normal).abs() < 0.004, "{share} below {bound}");
    }
    let widest = first.iter().fold(0.0, |most, it| it.abs().max(most));
    assert!((widest - 4.0).abs() < 1e-9, "{widest}");
    let together: f64 = first.iter().zip(&second).map(|(a, b)| a * b).sum();
    assert!((together / first.len() as f64).abs() < 0.01);
}

#[test]
fn shadowed_links_are_found_among_all_pairs() {
    for (kind, sigma_db) in [
        (Generator::Uniform, 12.0),
        (Generator::Cluster, 3.0),
        (Generator::Line, 30.0),
    ] {
        let radio = Radio::builder()
            .alpha(2.5)
            .range_m(15.0)
            .shadowing_db(sigma_db);
        let radio = radio.build().unwrap();
        let deployment = kind.generate(1500, 1).unwrap();
        let network = Network::new(deployment.clone(), radio).unwrap();
        let pairs = (0..1500).flat_map(|a| (a + 1..1500).map(move |b| (NodeId(a), NodeId(b))));
        let links = Vec::from_iter(
            pairs.filter(|&(a, b)| network.received_power(a, b) >= radio.power_at(15.0)),
        );
        assert!(
            links.len() > 500 && network.graph().links().eq(links.iter().copied()),
            "{kind}"
        );
        let refusal = Network::with_link_limit(deployment, radio, 10).unwrap_err();
        assert_eq!(refusal, NetworkError::OverLinkLimit { links: links.len() });
    }
}
