//! Receivers so close to β, or to the threshold of carrier sense, that any slip in an error bound changes the answer.

use std::f64::consts::TAU;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use sinrcolor_protocol::NodeId;
use sinrcolor_radio::reference::Sent;
use sinrcolor_radio::{Clock, Fading, Network, Power, Radio, RadioBuilder, Ratio, Time, reference};

use super::geometries::{RANGE_M, effects, origins, placed, shapes};
use super::seeded;
use crate::VectorPath;
use crate::channel::{
    Channel, Decoded, EnergyDetector, EnergyScratch, Layout, Processor, Scratch, Signal,
};
use crate::tuning::Tuning;

type Transmissions = [(NodeId, Time)];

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

fn lowest_sinr(network: &Network, sender: NodeId, receiver: NodeId, all: &Transmissions) -> f64 {
    let instants = all
        .iter()
        .map(|&(_, start)| start)
        .filter(|&start| start >= START);
    let sinr_at = |instant: Time| {
        let on_air = all
            .iter()
            .filter(|(_, start)| (*start..start.a_slot_later()).contains(&instant));
        let mut others: Vec<_> = on_air.filter(|&&(id, _)| id != sender).collect();
        others.sort_unstable();
        let power = |&(id, start): &(NodeId, Time)| network.faded_power(id, receiver, start.slot);
        let interference: f64 = others.into_iter().map(power).sum();
        power(&(sender, START)) / (network.radio().noise_w() + interference)
    };
    let mut instants: Vec<Time> = instants.collect();
    instants.sort_unstable();
    instants.dedup();
    instants
        .into_iter()
        .map(sinr_at)
        .fold(f64::INFINITY, f64::min)
}

/// Plays the transmissions into a channel as the engine would, up to the end of `sender`'s.
fn heard_by(
    network: &Network,
    sender: NodeId,
    all: &Transmissions,
    path: VectorPath,
    sending_share: f64,
) -> Vec<NodeId> {
    let layout = Layout::of(network);
    let signal = |&(id, start): &(NodeId, Time)| {
        Signal::new(layout.sites[layout.places[id.index()] as usize], start, 0)
    };
    let mut signals: Vec<Signal> = all.iter().map(signal).collect();
    signals.sort_by_key(|signal| signal.start());
    let aligned = all.iter().all(|&(_, start)| start == START);
    let clock = if aligned {
        Clock::Aligned
    } else {
        Clock::Offset
    };
    let mut channel = Channel::new(
        network,
        clock,
        false,
        Processor::new(path).unwrap(),
        &Tuning::as_if_huge(1, sending_share),
    );
    if aligned {
        channel.replace_all(&signals);
    } else {
        signals.iter().for_each(|signal| channel.start(signal));
    }
    let (own, mut decoded) = (signal(&(sender, START)), Decoded::default());
    channel.decode(&[own], &mut Scratch::default(), &mut decoded);
    let is_silent = |id: &NodeId| all.iter().all(|(other, _)| other != id);
    let mut heard_by: Vec<NodeId> = layout
        .ids_in(&own.site, &decoded.masks)
        .filter(is_silent)
        .collect();
    heard_by.sort_unstable();
    heard_by
}

/// Moves β next to the receiver's SINR, and compares every way of deciding with the reference.
/// Returns the network with that β, unless no radio has it.
fn check_at_the_edge(
    network: &Network,
    effects: RadioBuilder,
    [sender, receiver]: [NodeId; 2],
    all: &Transmissions,
    margin: f64,
) -> Option<Network> {
    let beta = lowest_sinr(network, sender, receiver, all) * (1.0 + margin);
    let radio = quiet_radio(effects, network.radio().alpha(), beta)?;
    let network = Network::new(network.deployment().clone(), radio).unwrap();
    let decodes = |&to: &NodeId| reference::decodes_throughout(&network, (sender, START), to, all);
    let expected: Vec<NodeId> = network
        .graph()
        .neighbors(sender)
        .iter()
        .copied()
        .filter(decodes)
        .collect();
    assert_eq!(expected.contains(&receiver), margin <= 0.0);
    for path in VectorPath::available() {
        for sending_share in [0.0, 0.1, 1.0] {
            assert_eq!(
                heard_by(&network, sender, all, path, sending_share),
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
        let mut all = vec![(sender, START)];
        for (node, lag) in others {
            let id = NodeId(node.index(shape.len()) as u32);
            if id != receiver && all.iter().all(|&(other, _)| other != id) {
                all.push((id, start_after(if aligned { 0 } else { lag })));
            }
        }
        prop_assume!(check_at_the_edge(&network, effects, [sender, receiver], &all, margin).is_some());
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
        let link @ [sender, receiver] = [NodeId(0), NodeId(1)];
        let linked = (0..30).map(|later| Radio::builder().shadowing_db(30.0).seed(seed ^ later)).find_map(|effects| {
            let network = placed(&shape, [0.0; 3], quiet_radio(effects, alpha, 1.0)?);
            network.graph().are_neighbors(sender, receiver).then_some((network, effects))
        });
        prop_assume!(linked.is_some());
        let (network, effects) = linked.unwrap();
        let all = [(sender, START), (NodeId(2), START)];
        prop_assume!(check_at_the_edge(&network, effects, link, &all, margin).is_some());
    }

    #[test]
    fn a_ring_of_far_senders_that_matters_only_in_sum(
        (origin, alpha, radius) in (origins(), prop_oneof![Just(3.0), 2.0..4.0], 5.0..300.0),
        (ring, aligned, margin) in (vec(lags(), 8..300), any::<bool>(), margins()),
        fades: bool,
    ) {
        let effects = if fades { Radio::builder().fading(Fading::Rayleigh) } else { Radio::builder() };
        let mut shape = vec![[0.0; 3], [0.99, 0.0, 0.0]];
        let mut all = vec![(NodeId(0), START)];
        for (at, &lag) in ring.iter().enumerate() {
            let (sin, cos) = (TAU * at as f64 / ring.len() as f64).sin_cos();
            all.push((NodeId(shape.len() as u32), start_after(if aligned { 0 } else { lag })));
            shape.push([radius * cos, radius * sin, 0.0]);
        }
        let network = placed(&shape, origin, quiet_radio(effects, alpha, 1.0).unwrap());
        let link @ [sender, receiver] = [NodeId(0), NodeId(1)];
        if let Some(network) = check_at_the_edge(&network, effects, link, &all, margin) {
            for &(alone, _) in all.iter().filter(|_| !fades) {
                prop_assert!(reference::decodes(&network, sender, receiver, &[alone]));
            }
        } else {
            prop_assume!(false);
        }
    }
}
