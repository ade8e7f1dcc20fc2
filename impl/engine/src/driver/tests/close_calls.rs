//! Receivers so close to β, or to the threshold of carrier sense, that any slip in an error bound changes the answer.

use std::f64::consts::TAU;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use sinrcolor_protocol::NodeId;
use sinrcolor_radio::reference::Sent;
use sinrcolor_radio::{
    Clock, Deployment, Fading, Network, Power, Radio, RadioBuilder, Ratio, Time, reference,
};

use super::geometries::{RANGE_M, effects, origins, placed, shapes};
use super::seeded;
use crate::VectorPath;
use crate::channel::{
    Channel, Decoded, EnergyDetector, EnergyScratch, Layout, Processor, Scratch, Signal,
};
use crate::tuning::Tuning;

const SLOT: u32 = 1 << 16;

/// The transmission under test starts here, and the others less than a slot before or after.
const START: Time = Time::new(7, 5);

fn start_after(ticks: i32) -> Time {
    let start = (START.slot as u32 * SLOT + u32::from(START.offset)).wrapping_add_signed(ticks);
    Time::new((start / SLOT).into(), start as u16)
}

/// Ticks from [`START`], among them those at which one sender leaves just as another joins.
fn lags() -> impl Strategy<Value = i32> {
    let ties = [
        -65_535, -61_440, -32_768, -1, 0, 1, 4096, 32_767, 32_768, 65_535,
    ];
    prop_oneof![select(ties.to_vec()), -65_535..=65_535]
}

/// How far β is from the receiver's SINR, as a share of it.
fn margins() -> impl Strategy<Value = f64> {
    let size = prop_oneof![
        select(&[0.0, f64::EPSILON]),
        (-15.0..-1.0).prop_map(libm::exp10)
    ];
    (size, select(&[-1.0, 1.0])).prop_map(|(size, sign)| size * sign)
}

fn alphas() -> impl Strategy<Value = f64> {
    prop_oneof![3 => select(&[4.0, 3.0, 2.0, 8.0]), 1 => 2.0..8.0]
}

/// The noise is so low that any β leaves the range below r_T.
fn quiet_radio(effects: RadioBuilder, alpha: f64, beta: f64) -> Option<Radio> {
    let radio = effects.alpha(alpha).beta(Ratio::new(beta)).range_m(RANGE_M);
    let noise = Power::from_watts(RANGE_M.powf(-alpha) * 1e-10);
    radio
        .power(Power::from_watts(1.0))
        .noise(noise)
        .build()
        .ok()
}

fn lowest_sinr(network: &Network, own: Sent, receiver: NodeId, all: &[Sent]) -> f64 {
    let instants = all
        .iter()
        .map(|sent| sent.start)
        .filter(|&start| start >= START);
    let sinr_at = |instant: Time| {
        let on_air = all
            .iter()
            .filter(|sent| (sent.start..sent.start.a_slot_later()).contains(&instant));
        let mut others: Vec<_> = on_air.filter(|sent| sent.from != own.from).collect();
        others.sort_unstable();
        let power = |sent: &Sent| sent.power_at(network, receiver);
        let interference: f64 = others.into_iter().map(power).sum();
        power(&own) / (network.radio().noise_w() + interference)
    };
    let mut instants: Vec<Time> = instants.collect();
    instants.sort_unstable();
    instants.dedup();
    instants
        .into_iter()
        .map(sinr_at)
        .fold(f64::INFINITY, f64::min)
}

/// Plays the transmissions into a channel as the engine would, up to the end of the first.
fn heard_by(network: &Network, all: &[Sent], path: VectorPath, sending_share: f64) -> Vec<NodeId> {
    let layout = Layout::of(network);
    let signal = |sent: &Sent| Signal::new(layout.site(sent.from), sent.start, sent.attenuation);
    let mut signals: Vec<Signal> = all.iter().map(signal).collect();
    signals.sort_by_key(|signal| signal.start());
    let aligned = all.iter().all(|sent| sent.start == START);
    let clock = if aligned {
        Clock::Aligned
    } else {
        Clock::Offset
    };
    let mut channel = Channel::new(
        network,
        clock,
        all.iter().any(|sent| sent.attenuation > 0),
        Processor::new(path).unwrap(),
        &Tuning::as_if_huge(1, sending_share),
    );
    if aligned {
        channel.replace_all(&signals);
    } else {
        signals.iter().for_each(|signal| channel.start(signal));
    }
    let (own, mut decoded) = (signal(&all[0]), Decoded::default());
    channel.decode(&[own], &mut Scratch::default(), &mut decoded);
    let is_silent = |id: &NodeId| all.iter().all(|sent| sent.from != *id);
    let mut heard_by: Vec<NodeId> = layout
        .ids_in(&own.site, &decoded.masks)
        .filter(is_silent)
        .collect();
    heard_by.sort_unstable();
    heard_by
}

/// Moves β next to the SINR of the first transmission at the receiver, and compares every way of
/// deciding with the reference. Returns the network with that β, unless no radio has it.
fn check_at_the_edge(
    network: &Network,
    effects: RadioBuilder,
    receiver: NodeId,
    all: &[Sent],
    margin: f64,
) -> Option<Network> {
    let beta = lowest_sinr(network, all[0], receiver, all) * (1.0 + margin);
    let old = network.radio();
    let radio = (effects.alpha(old.alpha()).range_m(old.range_m()))
        .power(Power::from_watts(old.power_w()))
        .noise(Power::from_watts(old.noise_w()));
    let radio = radio.beta(Ratio::new(beta)).build().ok()?;
    let network = Network::new(network.deployment().clone(), radio).unwrap();
    let decodes = |&to: &NodeId| reference::decodes_among(&network, all[0], to, all);
    let expected: Vec<NodeId> = network
        .graph()
        .neighbors(all[0].from)
        .iter()
        .copied()
        .filter(decodes)
        .collect();
    assert_eq!(expected.contains(&receiver), margin <= 0.0);
    for path in VectorPath::available() {
        for sending_share in [0.0, 0.1, 1.0] {
            assert_eq!(
                heard_by(&network, all, path, sending_share),
                expected,
                "{path}, {sending_share}"
            );
        }
    }
    Some(network)
}

proptest! {
    #![proptest_config(seeded(2500))]

    #[test]
    fn a_listener_within_rounding_error_of_the_sensing_threshold(
        (shape, origin, alpha, effects) in (shapes(300), origins(), alphas(), effects()),
        (listener, margin) in (any::<Index>(), margins()),
        senders in vec((any::<Index>(), select(&[0_u8, 0, 0, 7, 90])), 1..12),
    ) {
        let network = placed(&shape, origin, quiet_radio(effects, alpha, 1.0).unwrap());
        let id = |index: Index| NodeId(index.index(shape.len()) as u32);
        let listener = id(listener);
        let mut all = Vec::from_iter(senders.into_iter().map(|(from, db)| Sent::new(id(from), START, db)));
        all.retain(|sent| sent.from != listener);
        all.sort_unstable();
        all.dedup_by_key(|sent| sent.from);
        prop_assume!(!all.is_empty());
        let power_w: f64 = all.iter().map(|sent| sent.power_at(&network, listener)).sum();
        let radio = network.radio().sensing_at(Power::from_watts(power_w * (1.0 + margin)));
        let network = Network::new(network.deployment().clone(), radio).unwrap();

        let listens = |id: &NodeId| all.iter().all(|sent| sent.from != *id);
        let senses = |&id: &NodeId| reference::senses(&network, id, START, &all);
        let expected = Vec::from_iter(network.graph().nodes().filter(listens).filter(senses));
        prop_assert_eq!(expected.contains(&listener), margin <= 0.0);
        let layout = Layout::of(&network);
        let signal = |sent: &Sent| Signal::new(layout.sites[layout.places[sent.from.index()] as usize], START, sent.attenuation);
        let signals = Vec::from_iter(all.iter().map(signal));
        for path in VectorPath::available() {
            let detector = EnergyDetector::new(&network, Processor::new(path).unwrap());
            let mut scratch = EnergyScratch::default();
            let places = detector.detect(&signals, &(0..shape.len() as u32), &|_| false, &mut scratch);
            let mut found = Vec::from_iter(places.iter().map(|&at| layout.sites[at as usize].id).filter(listens));
            found.sort_unstable();
            prop_assert_eq!(&found, &expected, "{}", path);
        }
    }

    #[test]
    fn a_receiver_within_rounding_error_of_beta(
        (shape, origin, alpha, effects) in (shapes(200), origins(), alphas(), effects()),
        (link, margin) in (any::<Index>(), margins()),
        (others, aligned) in (vec((any::<Index>(), lags()), 1..40), any::<bool>()),
    ) {
        let network = placed(&shape, origin, quiet_radio(effects, alpha, 1.0).unwrap());
        let links: Vec<_> = network.graph().links().collect();
        prop_assume!(!links.is_empty());
        let &(sender, receiver) = link.get(&links);
        let mut all = vec![Sent::new(sender, START, 0)];
        for (node, lag) in others {
            let id = NodeId(node.index(shape.len()) as u32);
            if id != receiver && all.iter().all(|sent| sent.from != id) {
                all.push(Sent::new(id, start_after(if aligned { 0 } else { lag }), 0));
            }
        }
        prop_assume!(check_at_the_edge(&network, effects, receiver, &all, margin).is_some());
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    /// Under the widest shadowing, links are many ranges long, and at α = 8 a gain overflows an f32.
    #[test]
    fn an_interferer_right_beside_the_receiver_of_a_long_link(
        (alpha, seed, margin) in (alphas(), any::<u64>(), margins()),
        (length, gap) in (0.01..6.0, (-4.0..0.0).prop_map(libm::exp10)),
    ) {
        let shape = [[0.0; 3], [length, 0.3, 0.0], [length + gap, 0.3, 0.0]];
        let [sender, receiver] = [NodeId(0), NodeId(1)];
        let linked = (0..30).map(|later| Radio::builder().shadowing_db(30.0).seed(seed ^ later)).find_map(|effects| {
            let network = placed(&shape, [0.0; 3], quiet_radio(effects, alpha, 1.0)?);
            network.graph().are_neighbors(sender, receiver).then_some((network, effects))
        });
        prop_assume!(linked.is_some());
        let (network, effects) = linked.unwrap();
        let all = [sender, NodeId(2)].map(|from| Sent::new(from, START, 0));
        prop_assume!(check_at_the_edge(&network, effects, receiver, &all, margin).is_some());
    }

    #[test]
    fn a_ring_of_far_senders_that_matters_only_in_sum(
        (origin, alpha, radius) in (origins(), prop_oneof![Just(3.0), 2.0..4.0], 5.0..300.0),
        (ring, aligned, margin) in (vec(lags(), 8..300), any::<bool>(), margins()),
        fades: bool,
    ) {
        let effects = if fades { Radio::builder().fading(Fading::Rayleigh) } else { Radio::builder() };
        let mut shape = vec![[0.0; 3], [0.99, 0.0, 0.0]];
        let mut all = vec![Sent::new(NodeId(0), START, 0)];
        for (at, &lag) in ring.iter().enumerate() {
            let (sin, cos) = (TAU * at as f64 / ring.len() as f64).sin_cos();
            all.push(Sent::new(NodeId(shape.len() as u32), start_after(if aligned { 0 } else { lag }), 0));
            shape.push([radius * cos, radius * sin, 0.0]);
        }
        let network = placed(&shape, origin, quiet_radio(effects, alpha, 1.0).unwrap());
        let [sender, receiver] = [NodeId(0), NodeId(1)];
        if let Some(network) = check_at_the_edge(&network, effects, receiver, &all, margin) {
            for alone in all.iter().filter(|_| !fades) {
                prop_assert!(reference::decodes(&network, sender, receiver, &[alone.from]));
            }
        } else {
            prop_assume!(false);
        }
    }
}

/// A power and a gain of a node's own, and the attenuation of what it sends.
fn extreme_nodes() -> impl Strategy<Value = (Option<Power>, Ratio, u8)> {
    let power = (-15.0..9.0).prop_map(|tens| Power::from_watts(libm::exp10(tens)));
    let gain = select(&[1.0, 1.0, 1e-6, 1e6]).prop_map(Ratio::new);
    let attenuation = prop_oneof![select(&[0, 255]), any::<u8>()];
    (proptest::option::of(power), gain, attenuation)
}

/// With next to no noise, so that the weakest signals can be decoded.
fn extreme_radios() -> impl Strategy<Value = RadioBuilder> {
    let budgets = (select(&[1e-12, 1.0, 1e30]), select(&[RANGE_M, 1e-6]));
    (
        effects(),
        select(&[0.0, 0.0, 1e-6, 30.0]),
        alphas(),
        budgets,
    )
        .prop_map(|(radio, sigma_db, alpha, (power_w, range_m))| {
            (radio.shadowing_db(sigma_db).alpha(alpha).range_m(range_m))
                .power(Power::from_watts(power_w))
                .noise(Power::from_watts(1e-30))
        })
}

proptest! {
    #![proptest_config(seeded(2500))]

    /// Each interferer is put where it matters, so gains, strengths and squared distances go past
    /// both ends of f32.
    #[test]
    fn powers_gains_and_distances_at_the_limits_of_what_is_accepted(
        (radio, nodes) in (extreme_radios(), vec(extreme_nodes(), 3..7)),
        (length, beta) in ((-3.0..0.0).prop_map(libm::exp10), (-5.0..9.0).prop_map(libm::exp10)),
        (others, aligned, margin) in (vec((lags(), 0.0..TAU), 4), any::<bool>(), margins()),
    ) {
        let with = |positions| {
            let deployment = Deployment::numbered(positions).unwrap();
            let deployment = deployment.with_powers(nodes.iter().map(|node| node.0).collect()).unwrap();
            let deployment = deployment.with_gains(nodes.iter().map(|node| node.1).collect()).unwrap();
            Network::new(deployment, radio.build().unwrap()).unwrap()
        };
        let on_one_spot = with(vec![[0.0; 3]; nodes.len()]);
        let (range_m, alpha) = (on_one_spot.radio().range_m(), on_one_spot.radio().alpha());
        let [receiver, sender] = [NodeId(0), NodeId(1)];
        let factor = |sent: Sent| sent.power_at(&on_one_spot, receiver) / on_one_spot.radio().power_at(0.0);
        let meters_to_lose = |factor: f64| (range_m * factor.powf(1.0 / alpha)).min(1e15);

        let weaker = on_one_spot.link_factor(sender, receiver).min(on_one_spot.link_factor(receiver, sender));
        let length_m = length * meters_to_lose(weaker);
        let mut positions = vec![[0.0; 3], [length_m, 0.0, 0.0]];
        let mut all = vec![Sent::new(sender, START, nodes[1].2)];
        let tolerated = factor(all[0]) * (length_m / range_m).max(1e-3).powf(-alpha) / beta;
        for (node, &(lag, angle)) in nodes[2..].iter().zip(&others) {
            let sent = Sent::new(NodeId(positions.len() as u32), start_after(if aligned { 0 } else { lag }), node.2);
            let apart_m = meters_to_lose(factor(sent) / tolerated);
            positions.push([apart_m * angle.cos(), apart_m * angle.sin(), 0.0]);
            all.push(sent);
        }
        let network = with(positions);
        // Too many cases have no link, or no such β, to be rejected.
        if network.graph().are_neighbors(sender, receiver) {
            check_at_the_edge(&network, radio, receiver, &all, margin);
        }
    }
}

/// In f32, adding one of the ring to the first interferer changes nothing.
#[test]
fn many_senders_that_are_each_lost_to_rounding() {
    const RING: u32 = 40_000;
    let mut shape = vec![[0.002, 0.0, 0.0], [0.0; 3], [3.99, 0.0, 0.0]];
    shape.extend((0..RING).map(|at| {
        let (sin, cos) = (TAU * f64::from(at) / f64::from(RING)).sin_cos();
        [17_000.0 * cos, 17_000.0 * sin, 0.0]
    }));
    let senders = (0..RING + 3).filter(|&id| id != 1);
    let mut all = Vec::from_iter(senders.map(|id| Sent::new(NodeId(id), START, 0)));
    all[0].attenuation = 1;
    let effects = Radio::builder();
    let network = placed(&shape, [0.0; 3], quiet_radio(effects, 2.0, 1.0).unwrap());
    assert!(check_at_the_edge(&network, effects, NodeId(1), &all, 1e-5).is_some());
}

/// The gain of its path is too low for f32, and under the weaker radio its strength is too high.
#[test]
fn a_mighty_interferer_from_very_far() {
    for (alpha, radio_w, sender_w, attenuation) in [(2.5, 1e-12, 1e-12, 90), (2.0, 1e-30, 1e-15, 0)]
    {
        let powers = [sender_w, sender_w, 1e9].map(|watts| Some(Power::from_watts(watts)));
        let nodes = Deployment::numbered(vec![[9e-7, 0.0, 0.0], [0.0; 3], [1e9, 0.0, 0.0]]);
        let nodes = nodes.unwrap().with_powers(powers.to_vec()).unwrap();
        let radio = (Radio::builder().alpha(alpha).range_m(1e-6))
            .power(Power::from_watts(radio_w))
            .noise(Power::from_watts(1e-30));
        let network = Network::new(nodes, radio.build().unwrap()).unwrap();
        let all = [(0, attenuation), (2, 0)].map(|(id, db)| Sent::new(NodeId(id), START, db));
        for margin in [-0.1, 0.1] {
            assert!(check_at_the_edge(&network, radio, NodeId(1), &all, margin).is_some());
        }
    }
}
