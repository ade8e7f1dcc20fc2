//! The driver for firmware, on a scripted radio.

use std::collections::VecDeque;

use sinrcolor_protocol::*;

const ME: Start = Start::new(NodeId(0));
const ADAPTIVE: Adaptive = Adaptive::new();

#[derive(Default)]
struct Radio {
    sent: Vec<Vec<u8>>,
    arriving: VecDeque<(u32, Vec<u8>)>,
    taken: Vec<u8>,
    attenuations: Vec<u8>,
    has_energy: bool,
}

impl Transceiver for Radio {
    fn send(&mut self, packet: &[u8]) {
        self.sent.push(packet.to_vec());
    }

    fn receive(&mut self) -> Option<(NodeId, &[u8])> {
        let from;
        (from, self.taken) = self.arriving.pop_front()?;
        Some((NodeId(from), &self.taken))
    }

    fn send_attenuated(&mut self, packet: &[u8], db: u8) {
        self.attenuations.push(db);
        self.send(packet);
    }

    /// A sender's id is also its path loss.
    fn receive_with_rssi(&mut self) -> Option<(NodeId, &[u8], Dbm)> {
        let (from, packet) = self.receive()?;
        Some((from, packet, Dbm(-(from.0 as i16))))
    }

    fn sensed_energy(&mut self) -> bool {
        std::mem::take(&mut self.has_energy)
    }
}

struct Congruential(u64);

impl RandomSource for Congruential {
    fn next_u32(&mut self) -> u32 {
        self.0 = self
            .0
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        (self.0 >> 32) as u32
    }
}

fn tentative(from: u32, color: u32) -> (u32, Vec<u8>) {
    let mut buffer = [0; Message::MAX_BYTES];
    (
        from,
        Message::Tentative(Color(color))
            .encode(&mut buffer)
            .unwrap()
            .to_vec(),
    )
}

/// Offers a message at each rate for ever.
struct Both;

impl Protocol for Both {
    type Node = ();
    type Message = Message;

    fn promise(&self) -> Promise {
        Promise::new(Goal::Broadcast, 0)
    }

    fn wake(&self, _: Start) {}

    fn streams(&self, (): &()) -> Streams<Message> {
        Streams {
            slow: Some(Message::Hello),
            fast: Some(Message::Leader),
        }
    }

    fn deadline(&self, (): &()) -> Option<Slots> {
        None
    }

    fn advance(&self, (): &mut (), _: Slots) {}

    fn receive(&self, (): &mut (), _: NodeId, _: &Message) -> Reaction {
        Reaction::Quiet
    }

    fn status(&self, (): &()) -> Status {
        Status::default()
    }
}

#[test]
fn it_sends_as_a_coin_in_each_slot_would_and_sleeps_in_between() {
    const SENDS: usize = 40_000;
    // The slow stream gets what the fast one leaves.
    for (p1, p2, chance, fast_share) in [
        (10, 4, 0.35, 0.25 / 0.35),
        (2000, 6000, 1.0 / 1500.0, 0.25),
        (1, 4, 1.0, 0.25),
    ] {
        let [p1, p2] = [p1, p2].map(Probability::one_in);
        let mut driver = SlotDriver::<_, 0>::new(&Both, ME, 0).with_rates(p1, p2);
        let (mut radio, mut random) = (Radio::default(), Congruential(1));
        let mut slots = vec![0];
        while radio.sent.len() < SENDS {
            slots.push(
                driver
                    .start_slot(slots[slots.len() - 1], &mut radio, &mut random)
                    .unwrap(),
            );
        }
        assert!(slots.len() <= SENDS + 2);
        let share = |count: usize| count as f64 / SENDS as f64;
        for times in [0.3, 1.0, 3.0] {
            let silent = (times / chance) as i32;
            let longer = slots
                .windows(2)
                .filter(|pair| pair[1] - pair[0] > silent as Slots);
            assert!((share(longer.count()) - f64::powi(1.0 - chance, silent)).abs() < 0.01);
        }
        let fast = radio
            .sent
            .iter()
            .filter(|packet| Message::decode(packet) == Ok(Message::Leader));
        assert!((share(fast.count()) - fast_share).abs() < 0.01);
    }
}

#[test]
fn each_option_of_a_pick_has_as_many_draws_as_any_other() {
    struct Counter(u32);
    impl RandomSource for Counter {
        fn next_u32(&mut self) -> u32 {
            self.0 += 1;
            self.0 - 1
        }
    }
    for options in [1, 2, 5, 8, 9, 1000] {
        let mut random = Counter(0);
        assert!((0..5000).all(|count| random.pick(options) == count % options));
    }
}

#[test]
fn garbage_changes_nothing_and_takes_no_room() {
    fn after(packets: Vec<(u32, Vec<u8>)>) -> (AdaptiveNode, Dropped) {
        let mut driver = SlotDriver::<_, 1>::new(&ADAPTIVE, ME, 0);
        let (mut radio, mut random) = (Radio::default(), Congruential(1));
        driver.start_slot(0, &mut radio, &mut random);
        radio
            .arriving
            .extend(packets.into_iter().chain([tentative(9, 0)]));
        driver.start_slot(1, &mut radio, &mut random);
        (driver.node().clone(), driver.dropped())
    }
    fn property(mut packets: Vec<(u32, Vec<u8>)>) -> bool {
        packets.retain(|(_, bytes)| Message::decode(bytes).is_err());
        packets.push(tentative(ME.id.0, 0));
        let (count, (node, dropped)) = (packets.len() as u32, after(packets));
        node == after(Vec::new()).0 && (dropped.garbage, dropped.no_room) == (count, 0)
    }
    crate::seeded::check(property as fn(_) -> bool);
}

#[test]
fn a_node_hears_only_the_neighbors_that_it_has_room_for() {
    let mut driver = SlotDriver::<_, 3>::new(&ADAPTIVE, ME, 0);
    let (mut radio, mut random) = (Radio::default(), Congruential(7));
    assert!(driver.start_slot(0, &mut radio, &mut random) > Some(1));
    radio
        .arriving
        .extend((1..=10).map(|from| tentative(from, u32::MAX - 1)));
    radio.arriving.push_back(tentative(2, 3));
    let next = driver.start_slot(1, &mut radio, &mut random).unwrap();
    driver.start_slot(next, &mut radio, &mut random);
    // Three neighbors make a palette of 0 to 3, and the second has since taken 3.
    assert_eq!(
        (driver.dropped().no_room, radio.sent),
        (7, vec![tentative(0, 2).1])
    );
}

#[test]
fn an_early_or_repeated_call_does_nothing_and_a_late_one_catches_up() {
    let protocol = LocalBroadcast::new(50);
    let mut driver = SlotDriver::<_, 4>::new(&protocol, ME, 10);
    let (mut radio, mut random) = (Radio::default(), Congruential(1));
    let mut call = |slot| {
        (
            driver.start_slot(slot, &mut radio, &mut random),
            radio.sent.len(),
        )
    };
    assert_eq!(
        [9, 10, 10, 4, 30, 1000].map(&mut call),
        [
            (Some(10), 0),
            (Some(11), 1),
            (Some(11), 1),
            (Some(11), 1),
            (Some(31), 2),
            (None, 2)
        ]
    );
    assert!(driver.status().finished);
}

/// Counts its busy slots, and answers each message once, at a power that depends on the RSSI.
struct Echo;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
struct EchoNode {
    busy_slots: u8,
    heard: Option<Dbm>,
    answers: Option<Dbm>,
}

impl Protocol for Echo {
    type Node = EchoNode;
    type Message = Message;

    fn promise(&self) -> Promise {
        Promise::new(Goal::Custom, 0).endless()
    }

    fn radio_use(&self) -> RadioUse {
        RadioUse::MESSAGES
            .and_carrier_sense()
            .and_rssi()
            .and_power_control()
    }

    fn wake(&self, _: Start) -> EchoNode {
        EchoNode::default()
    }

    fn streams(&self, node: &EchoNode) -> Streams<Message> {
        Streams {
            slow: node.answers.map(|_| Message::Hello),
            fast: None,
        }
    }

    fn attenuation(&self, node: &EchoNode, _: Rate) -> u8 {
        node.answers.map_or(0, |rssi| (90 + rssi.0) as u8)
    }

    fn deadline(&self, node: &EchoNode) -> Option<Slots> {
        node.heard.or(node.answers).map(|_| 1)
    }

    fn advance(&self, node: &mut EchoNode, _: Slots) {
        node.answers = node.heard.take();
    }

    fn receive(&self, _: &mut EchoNode, _: NodeId, _: &Message) -> Reaction {
        unreachable!("the protocol has declared that it reads the RSSI")
    }

    fn receive_with_rssi(
        &self,
        node: &mut EchoNode,
        _: NodeId,
        _: &Message,
        rssi: Dbm,
    ) -> Reaction {
        node.heard = Some(rssi);
        Reaction::Changed
    }

    fn busy(&self, node: &mut EchoNode) -> Reaction {
        node.busy_slots += 1;
        Reaction::Quiet
    }

    fn status(&self, _: &EchoNode) -> Status {
        Status::default()
    }
}

#[test]
fn a_slot_is_busy_only_if_the_node_was_awake_listened_and_decoded_nothing() {
    let mut driver = SlotDriver::<_, 2>::new(&Echo, ME, 0);
    let mut radio = Radio::default();
    let mut random = Congruential(1);
    let garbage = (5, vec![255; 3]);
    // For each slot that starts: the packet and the energy of the one before, and the count after it.
    for (slot, packet, has_energy, busy_slots) in [
        (0, None, true, 0),
        (1, None, true, 1),
        (2, None, false, 1),
        (7, Some(tentative(70, 0)), true, 1),
        (8, None, true, 1),
        (9, Some(garbage), true, 2),
        (10, Some(tentative(90, 0)), true, 2),
    ] {
        radio.arriving.extend(packet);
        radio.has_energy = has_energy;
        driver.start_slot(slot, &mut radio, &mut random);
        assert_eq!(driver.node().busy_slots, busy_slots, "slot {slot}");
    }
    // The second answer is at full power.
    assert_eq!((radio.sent.len(), radio.attenuations), (2, vec![20]));
}
