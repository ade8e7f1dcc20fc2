//! Each built-in protocol keeps the contract, among its own kind and whatever else it hears.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use sinrcolor_properties::check_contract;
use sinrcolor_protocol::*;

use crate::messages::message;

/// Node 0 runs `inner`, but hears random messages from three neighbors in place of the real ones.
/// The other nodes only send, so that it hears something in every state.
struct Garbled<'a, P: Protocol> {
    inner: &'a P,
    compose: fn(Message, Message) -> P::Message,
    seed: u32,
}

/// Mostly small fields, so that messages concern the node, and now and then extreme ones.
fn random_message(rng: &mut Xoshiro256PlusPlus) -> Message {
    let (kind, a, b): (u8, u32, i64) = rng.random();
    match rng.random_range(..64_u8) {
        0 => message(kind, a, b),
        1 => message(kind, u32::MAX, if b < 0 { i64::MIN } else { i64::MAX }),
        _ => message(kind, a % 3, b % 4),
    }
}

impl<P: Protocol> Protocol for Garbled<'_, P> {
    /// Node 0's state, with a digest of its past that seeds the next message.
    type Node = Option<(P::Node, u64)>;
    type Message = P::Message;

    fn promise(&self) -> Promise {
        self.inner.promise()
    }

    fn wake(&self, start: Start) -> Self::Node {
        let start = start.with_input_color(Color(self.seed % 4));
        (start.id == NodeId(0)).then(|| (self.inner.wake(start), self.seed.into()))
    }

    fn streams(&self, node: &Self::Node) -> Streams<P::Message> {
        let Some((node, _)) = node else {
            let any = Some((self.compose)(Message::Hello, Message::Hello));
            return Streams {
                slow: any,
                fast: any,
            };
        };
        self.inner.streams(node)
    }

    fn deadline(&self, node: &Self::Node) -> Option<Slots> {
        self.inner.deadline(&node.as_ref()?.0)
    }

    fn advance(&self, node: &mut Self::Node, slots: Slots) {
        if let Some((node, _)) = node {
            self.inner.advance(node, slots);
        }
    }

    fn receive(&self, node: &mut Self::Node, _: NodeId, _: &P::Message) -> Reaction {
        let hash = BuildHasherDefault::<DefaultHasher>::new().hash_one(&node);
        let Some((node, digest)) = node else {
            return Reaction::Quiet;
        };
        *digest = hash;
        let rng = &mut Xoshiro256PlusPlus::seed_from_u64(hash);
        let message = (self.compose)(random_message(rng), random_message(rng));
        self.inner
            .receive(node, NodeId(rng.random_range(1..4)), &message)
    }

    fn pending_pick(&self, node: &Self::Node) -> Option<u32> {
        self.inner.pending_pick(&node.as_ref()?.0)
    }

    fn pick(&self, node: &mut Self::Node, index: u32) {
        if let Some((node, _)) = node {
            self.inner.pick(node, index);
        }
    }

    fn status(&self, node: &Self::Node) -> Status {
        let status = node.as_ref().map(|(node, _)| self.inner.status(node));
        assert!(status.is_none_or(|status| !status.color_is_final || status.color.is_some()));
        status.unwrap_or_default()
    }

    fn subject(&self, message: &P::Message) -> Subject {
        self.inner.subject(message)
    }
}

fn check<P: Protocol>(inner: &P, compose: fn(Message, Message) -> P::Message) {
    check_contract(inner).unwrap();
    for seed in 0..4 {
        check_contract(&Garbled {
            inner,
            compose,
            seed,
        })
        .unwrap();
    }
}

macro_rules! keeps_the_contract {
    ($($name:ident: $protocol:expr,)*) => {$(
        #[test]
        fn $name() {
            check(&$protocol, |message, _| message);
        }
    )*};
}

const LONG: Slots = 1_000_000_000;

fn short_gaps() -> Adaptive {
    let mut protocol = Adaptive::new();
    (protocol.first_gap, protocol.gap_step, protocol.last_gap) = (2, 1, 5);
    (protocol.gap_per_node, protocol.trial) = (2, 2);
    protocol
}

fn forgetting(mut protocol: Adaptive) -> Adaptive {
    protocol.forget = 2;
    protocol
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
    direct_that_forgets: Direct::new(1, 4, 2).forgetting(1),
    adaptive: Adaptive::new(),
    adaptive_that_forgets: forgetting(short_gaps()),
    adaptive_with_short_gaps: short_gaps(),
}

#[test]
fn mw_async() {
    check(&MwAsync::new(3, 1, 2, 2, 7), |mw, reduction| MessagePair {
        mw: Some(mw),
        reduction: Some(reduction),
    });
}

#[test]
fn small_degrees_and_long_timers_raise_no_alarm() {
    for degree in [1, 2, 40] {
        check_contract(&Rand4Delta::new(degree, LONG)).unwrap();
        check_contract(&ColorReduction::new(degree, 2, LONG)).unwrap();
        check_contract(&AsyncReduction::new(degree, 2, LONG, 1000, Slots::MAX)).unwrap();
        check_contract(&MwAsync::new(degree, 2, LONG, 1000, 9000)).unwrap();
        check_contract(&Direct::new(degree, 1_000_000, 3)).unwrap();
    }
}
