//! Each protocol keeps what the contract says it owes, whatever it hears.

use quickcheck::{Arbitrary, Gen};
use sinrcolor_protocol::*;

use crate::messages::Likely;
use crate::seeded::check;

#[derive(Clone, Debug)]
enum Event {
    Wait(u8),
    Hear(u8, Message, Message),
}

#[derive(Clone, Debug)]
struct Life {
    input_color: u8,
    events: Vec<(Event, u32)>,
}

impl Arbitrary for Life {
    fn arbitrary(g: &mut Gen) -> Self {
        let event = |g: &mut Gen| match bool::arbitrary(g) && bool::arbitrary(g) {
            true => Event::Wait(u8::arbitrary(g)),
            false => Event::Hear(
                u8::arbitrary(g) % 3,
                Likely::arbitrary(g).0,
                Likely::arbitrary(g).0,
            ),
        };
        Self {
            input_color: u8::arbitrary(g),
            events: (0..150).map(|_| (event(g), u32::arbitrary(g))).collect(),
        }
    }
}

fn live<P: Protocol>(protocol: &P, life: Life, compose: impl Fn(Message, Message) -> P::Message) {
    let tracked = |node: &P::Node| (Status::observe(protocol, node), protocol.deadline(node));
    let subjects = |node: &P::Node| {
        protocol
            .streams(node)
            .map(|message| protocol.subject(&message))
    };
    let input_color = Color(u32::from(life.input_color % 4));
    let mut node = protocol.wake(Start::new(NodeId(0)).with_input_color(input_color));
    for (event, choice) in life.events {
        while let Some(options) = protocol.pending_pick(&node) {
            protocol.pick(&mut node, choice % options);
        }
        let (status, deadline) = tracked(&node);
        assert_ne!(deadline, Some(0), "{node:?}");
        assert!(!status.color_is_final || status.color.is_some());
        match event {
            Event::Wait(slots) => {
                let slots = (Slots::from(slots % 8) + 1).min(deadline.unwrap_or(Slots::MAX));
                let mut slot_by_slot = node.clone();
                for passed in 0..slots {
                    assert_eq!(
                        tracked(&slot_by_slot),
                        (status, deadline.map(|left| left - passed))
                    );
                    assert_eq!(subjects(&slot_by_slot), subjects(&node));
                    assert_eq!(protocol.pending_pick(&slot_by_slot), None);
                    protocol.advance(&mut slot_by_slot, 1);
                }
                protocol.advance(&mut node, slots);
                assert_eq!(node, slot_by_slot);
            }
            Event::Hear(from, first, second) => {
                let reaction = protocol.receive(
                    &mut node,
                    NodeId(u32::from(from) + 1),
                    &compose(first, second),
                );
                assert_eq!(protocol.pending_pick(&node), None);
                assert!(
                    reaction == Reaction::Changed || tracked(&node) == (status, deadline),
                    "{node:?}"
                );
            }
        }
        if status.color_is_final {
            assert_eq!(protocol.status(&node).color, status.color);
        }
    }
}

macro_rules! keeps_the_contract {
    ($($name:ident: $protocol:expr,)*) => {$(
        #[test]
        fn $name() {
            check((|life| live(&$protocol, life, |message, _| message)) as fn(Life));
        }
    )*};
}

keeps_the_contract! {
    local_broadcast: LocalBroadcast::new(9),
    rand4delta: Rand4Delta::new(1, 3).with_phases(9),
    rand4delta_out_of_colors: Rand4Delta::new(0, 3),
    color_reduction: ColorReduction::new(2, 4, 5),
    rand_coloring: RandColoring::new(1, 4, 3, 5),
    mis: Mis::new(3, 2),
    async_reduction: AsyncReduction::new(3, 4, 3, 2, 7),
    async_reduction_as_printed: AsyncReduction::new(3, 4, 6, 2, 7).as_printed(),
    mw: Mw::new(3, 1, 2, 2),
    direct: Direct::new(3, 4, 2),
    direct_out_of_colors: Direct::new(1, 4, 2).preferring_low(1),
}

#[test]
fn mw_async() {
    fn pair(mw: Message, reduction: Message) -> MessagePair {
        MessagePair {
            mw: Some(mw),
            reduction: Some(reduction),
        }
    }
    check((|life| live(&MwAsync::new(3, 1, 2, 2, 7), life, pair)) as fn(Life));
}
