//! The receptions of whole runs under Rayleigh fading, held against the closed form.

use sinrcolor_protocol::{LocalBroadcast, NodeId, Slots};
use sinrcolor_sim::{
    Clock, Fading, Generator, Network, Observer, Radio, Ratio, Setup, Simulation, Time,
    Transmission,
};

/// An interferer is far if it has less than this share of the power at the range.
const FAR: f64 = 0.004;

#[derive(Default)]
struct Sends(Vec<(NodeId, Time, Vec<NodeId>)>);

impl Observer for Sends {
    fn wants_sends(&self) -> bool {
        true
    }

    fn send(&mut self, sent: &Transmission<'_>) {
        self.0.push((sent.from, sent.start, sent.heard_by.to_vec()));
    }
}

/// One listening neighbor of one transmission. Powers are times β, as shares of the signal's mean.
struct Trial {
    noise: f64,
    /// Each with its start, and whether it is far.
    interferers: Vec<(f64, Time, bool)>,
    was_heard: bool,
}

impl Trial {
    /// If the interferers that `count` are all on the air at once.
    fn chance(&self, counts: impl Fn(bool) -> bool) -> f64 {
        let counted = self.interferers.iter().filter(|it| counts(it.2));
        (-self.noise).exp() / counted.map(|it| 1.0 + it.0).product::<f64>()
    }
}

/// By transmission.
fn trials(nodes: usize, beta: f64, clock: Clock, p: f64, slots: Slots) -> Vec<Vec<Trial>> {
    let radio = Radio::builder()
        .alpha(2.5)
        .beta(Ratio::new(beta))
        .range_m(50.0);
    let radio = radio.fading(Fading::Rayleigh).build().unwrap();
    let network = Network::new(Generator::Uniform.generate(nodes, 1).unwrap(), radio).unwrap();
    let mut setup = Setup::new(p, 0.0);
    setup.clock = clock;
    let protocol = LocalBroadcast::new(slots);
    let mut sends = Sends::default();
    Simulation::new(&network, &protocol, setup)
        .unwrap()
        .run(2 * slots, &mut sends);

    let all = &sends.0;
    let end = |start: Time| Time::new(start.slot + 1, start.offset);
    let of_send = |(from, start, heard_by): &(NodeId, Time, Vec<NodeId>)| {
        let first = all.partition_point(|other| end(other.1) <= *start);
        let last = all.partition_point(|other| other.1 < end(*start));
        let others = Vec::from_iter(all[first..last].iter().filter(|other| other.0 != *from));
        let trial = |&to: &NodeId| {
            let per_watt = beta / network.received_power(*from, to);
            let interferer = |other: &&(NodeId, Time, _)| {
                let power_w = network.received_power(other.0, to);
                (
                    power_w * per_watt,
                    other.1,
                    power_w < FAR * radio.power_at(50.0),
                )
            };
            Trial {
                noise: radio.noise_w() * per_watt,
                interferers: others.iter().map(interferer).collect(),
                was_heard: heard_by.contains(&to),
            }
        };
        let neighbors = network.graph().neighbors(*from).iter();
        let listening = neighbors.filter(|&&to| others.iter().all(|other| other.0 != to));
        listening.map(trial).collect()
    };
    // In the first slot some neighbors still sleep.
    all.iter()
        .filter(|send| send.1.slot > 0)
        .map(of_send)
        .collect()
}

/// By how many standard errors the receptions exceed the sum of their chances.
fn excess<'a>(trials: impl Iterator<Item = &'a Trial>, chance: impl Fn(&Trial) -> f64) -> f64 {
    let mut difference = 0.0;
    let mut variance = 0.0;
    for trial in trials {
        let chance = chance(trial);
        difference += f64::from(trial.was_heard) - chance;
        variance += chance * (1.0 - chance);
    }
    difference / variance.sqrt()
}

#[test]
fn near_and_far_interferers_count_as_in_the_closed_form_at_any_beta() {
    for (beta, p) in [(10.0, 0.004), (0.5, 0.03)] {
        let trials = trials(4000, beta, Clock::Aligned, p, (4.0 / p) as Slots);
        let with =
            |counts: fn(bool) -> bool| excess(trials.iter().flatten(), |it| it.chance(counts));
        assert!(with(|_| true).abs() < 4.0, "β = {beta}: {}", with(|_| true));
        // So the test would notice if either kind were left out.
        assert!(with(|is_far| is_far) < -8.0 && with(|is_far| !is_far) < -8.0);
    }
}

#[test]
fn the_receivers_of_one_transmission_fade_independently() {
    let trials = trials(1000, 10.0, Clock::Aligned, 0.004, 8000);
    let surprise = |trial: &Trial| f64::from(trial.was_heard) - trial.chance(|_| true);
    let pairs = trials.iter().flat_map(|trials| trials.chunks_exact(2));
    let products = Vec::from_iter(pairs.map(|pair| surprise(&pair[0]) * surprise(&pair[1])));
    let error = products.iter().map(|it| it * it).sum::<f64>().sqrt();
    assert!(products.len() > 100_000);
    assert!(products.iter().sum::<f64>().abs() < 4.0 * error);
}

#[test]
fn on_offset_clocks_two_interferers_add_up_only_if_they_meet() {
    let trials = trials(100, 2.0, Clock::Offset, 0.01, 150_000);
    let with_two = |meet: bool| {
        trials
            .iter()
            .flatten()
            .filter(move |trial| match trial.interferers[..] {
                [(_, first, _), (_, second, _)] => {
                    meet == (second < Time::new(first.slot + 1, first.offset))
                }
                _ => false,
            })
    };
    let at_once = |trial: &Trial| trial.chance(|_| true);
    // Only the stronger counts. The weaker of two exponential powers is exponential too.
    let in_turn = |trial: &Trial| {
        let [a, b] = [0, 1].map(|at| trial.interferers[at].0);
        (-trial.noise).exp() * (1.0 / (1.0 + a) + 1.0 / (1.0 + b) - 1.0 / (1.0 + a * b / (a + b)))
    };
    assert!(excess(with_two(true), at_once).abs() < 4.0);
    assert!(excess(with_two(false), in_turn).abs() < 4.0);
    assert!(excess(with_two(false), at_once) > 8.0);
}
