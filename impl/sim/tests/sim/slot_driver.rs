//! The driver for firmware and the simulator take a node through the same states.

use std::collections::VecDeque;

use sinrcolor_protocol::*;
use sinrcolor_sim::{Generator, Network, Observer, Radio, Setup, Simulation, Transmission};

const NODES: usize = 25;

/// What the simulator decided for one node, as that node's generator.
#[derive(Default)]
struct Picks {
    left: VecDeque<(u32, u32)>,
    bits: u32,
}

impl RandomSource for Picks {
    fn next_u32(&mut self) -> u32 {
        self.bits = self.bits.wrapping_mul(747_796_405).wrapping_add(1);
        self.bits.rotate_right(16)
    }

    fn pick(&mut self, options: u32) -> u32 {
        let (offered, index) = self.left.pop_front().unwrap();
        assert_eq!(options, offered);
        index
    }
}

#[derive(Default)]
struct Packets {
    arriving: VecDeque<(NodeId, Vec<u8>)>,
    taken: Vec<u8>,
    sent: Option<Vec<u8>>,
}

impl Transceiver for Packets {
    fn send(&mut self, packet: &[u8]) {
        self.sent = Some(packet.to_vec());
    }

    fn receive(&mut self) -> Option<(NodeId, &[u8])> {
        let from;
        (from, self.taken) = self.arriving.pop_front()?;
        Some((from, &self.taken))
    }
}

#[derive(Default)]
struct Events {
    picks: [Picks; NODES],
    sends: Vec<(NodeId, Rate, Vec<NodeId>)>,
}

impl Observer for Events {
    fn wants_sends(&self) -> bool {
        true
    }

    fn send(&mut self, sent: &Transmission<'_>) {
        self.sends
            .push((sent.from, sent.rate, sent.heard_by.to_vec()));
    }

    fn pick(&mut self, _: Slots, node: NodeId, options: u32, index: u32) {
        self.picks[node.index()].left.push_back((options, index));
    }
}

/// Each driver sleeps for as long as it says that it may. With p1 = 0 and p2 = 1 no send is left to
/// chance, so the packets must be the same too.
#[track_caller]
fn assert_same_states<P: Protocol<Message: Wire>>(protocol: &P, [p1, p2]: [f64; 2], slots: Slots) {
    let deployment = Generator::Uniform.generate(NODES, 3).unwrap();
    let network = Network::new(deployment, Radio::default()).unwrap();
    let ids = || network.graph().nodes();
    let (mut setup, mut events) = (Setup::new(p1, p2), Events::default());
    setup.wake_slots = Some(ids().map(|id| Slots::from(id.0 % 4) * 9).collect());
    let new_driver = |id| {
        let driver =
            SlotDriver::<_, NODES>::new(protocol, Start::new(id), Slots::from(id.0 % 4) * 9);
        (
            driver.with_rates(Probability::one_in(1000), Probability::one_in(1)),
            Packets::default(),
            Some(0),
        )
    };
    let mut nodes: Vec<_> = ids().map(new_driver).collect();
    let mut simulation = Simulation::new(&network, protocol, setup).unwrap();
    simulation.run_until(0, &mut events, |_| false);

    let (mut compared, mut receptions) = (0, 0);
    for slot in 0..slots {
        let states: Vec<_> = ids().map(|id| simulation.node(id)).collect();
        for (id, (driver, packets, alarm)) in ids().zip(&mut nodes) {
            let (state, picks) = (states[id.index()].as_ref(), &mut events.picks[id.index()]);
            if *alarm == Some(slot) || !packets.arriving.is_empty() {
                *alarm = driver.start_slot(slot, packets, picks);
                assert!(
                    state.is_none_or(|state| state == driver.node()),
                    "{id} in slot {slot}"
                );
                compared += 1;
            }
            assert!(picks.left.is_empty());
            assert!(state.is_none_or(|state| Status::observe(protocol, state) == driver.status()));
        }
        simulation.step(&mut events);
        let mut sent = vec![None; NODES];
        for (from, rate, heard_by) in events.sends.drain(..) {
            let streams = protocol.streams(states[from.index()].as_ref().unwrap());
            let packet = streams
                .get(rate)
                .unwrap()
                .encode(&mut [0; 64])
                .unwrap()
                .to_vec();
            for to in heard_by {
                nodes[to.index()]
                    .1
                    .arriving
                    .push_back((from, packet.clone()));
                receptions += 1;
            }
            sent[from.index()] = Some(packet);
        }
        let by_drivers: Vec<_> = nodes.iter_mut().map(|node| node.1.sent.take()).collect();
        assert!(p1 > 0.0 || by_drivers == sent, "slot {slot}");
    }
    assert!(
        receptions > 500 && compared > receptions,
        "{receptions} {compared}"
    );
    assert!(nodes.iter().all(|node| node.0.status().color.is_some()));
}

#[test]
fn adaptive() {
    assert_same_states(&Adaptive::new(), [0.0, 1.0], 4000);
}

#[test]
fn protocols_that_send_by_chance() {
    assert_same_states(&Direct::new(24, 30, 3), [0.02, 1.0], 1000);
    assert_same_states(&MwAsync::new(24, 3, 300, 20, 120), [0.02, 0.25], 60_000);
}
