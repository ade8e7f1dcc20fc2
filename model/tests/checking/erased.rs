//! The engines run every protocol as one erased type, which must hide nothing of the real one.

use std::fmt;
use std::hash::{BuildHasher, RandomState};
use std::sync::Arc;

use sinrcolor_model::erased::ErasedProtocol;
use sinrcolor_model::{CutOff, Engine, Model, Options};
use sinrcolor_properties::{Condition, NodeView, Property};
use sinrcolor_protocol::{
    Goal, Mis, NodeId, Promise, Protocol, Rand4Delta, Rate, Reaction, Slots, Start, Status,
    Streams, Symmetry,
};

use crate::{bounded, topology};

#[test]
fn erased_nodes_and_messages_hash_and_print_as_the_real_ones() {
    let real = Mis::new(2, 2);
    let erased = ErasedProtocol::new(Arc::new(real.clone()));
    let hasher = RandomState::new();
    let mut node = real.wake(Start::new(NodeId(0)));
    let mut twin = erased.wake(Start::new(NodeId(0)));
    let mut messages = 0;
    for _ in 0..20 {
        assert_eq!(hasher.hash_one(&twin), hasher.hash_one(&node));
        assert_eq!(format!("{twin:#?}"), format!("{node:#?}"));
        let sent = real.streams(&node);
        let twin_sent = erased.streams(&twin);
        assert_eq!(hasher.hash_one(twin_sent), hasher.hash_one(sent));
        assert_eq!(
            twin_sent.map(|message| format!("{message} {message:?}")),
            sent.map(|message| format!("{message} {message:?}"))
        );
        messages += sent.slow.iter().chain(&sent.fast).count();
        real.advance(&mut node, 1);
        erased.advance(&mut twin, 1);
    }
    assert!(messages > 0);
}

#[test]
fn a_property_reads_the_real_protocol_in_both_engines_and_in_a_proof() {
    const FIVE_COLORS: Property = Property::invariant(
        "five-colors",
        "the palette has another size",
        &Condition::Node(|node: NodeView| node.protocol::<Rand4Delta>().promise().palette == 5),
    )
    .symmetric();
    for (degree, holds) in [(1, true), (2, false)] {
        let protocol = Rand4Delta::new(degree, 1);
        let model = Model::new(protocol, topology("clique:2"), bounded(2, 2));
        let mut options = Options::default();
        let proof = model.prover(1).prove(&[FIVE_COLORS], &options).unwrap();
        assert_eq!(proof.holds(), holds);
        for &engine in Engine::ALL {
            options.engine = engine;
            let report = model.check(&[FIVE_COLORS], &options).unwrap();
            assert_eq!(report.holds(), holds);
        }
    }
}

/// A small node that sends a large new message in every slot.
struct Chatter;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Page([u64; 2048]);

impl fmt::Display for Page {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "page {}", self.0[0])
    }
}

impl Protocol for Chatter {
    type Node = u64;
    type Message = Page;

    fn promise(&self) -> Promise {
        Promise::new(Goal::Custom, 2)
    }
    fn wake(&self, _: Start) -> u64 {
        0
    }
    fn streams(&self, &slot: &u64) -> Streams<Page> {
        Streams::at(Rate::Slow, Page([slot; 2048]))
    }
    fn deadline(&self, _: &u64) -> Option<Slots> {
        Some(1)
    }
    fn advance(&self, slot: &mut u64, _: Slots) {
        *slot += 1;
    }
    fn receive(&self, _: &mut u64, _: NodeId, _: &Page) -> Reaction {
        Reaction::Quiet
    }
    fn symmetry(&self) -> Symmetry {
        Symmetry::of_node_ids()
    }
    fn status(&self, _: &u64) -> Status {
        Status::default()
    }
}

#[test]
fn the_stored_messages_count_towards_the_limit_on_memory() {
    let model = Model::new(Chatter, topology("path:1"), bounded(2, 2));
    let mut options = Options::default();
    options.max_bytes = 4 << 20;
    // The limit is looked at only now and then.
    options.max_states = Some(2 * options.max_bytes / size_of::<Page>() as u64);
    for &engine in Engine::ALL {
        options.engine = engine;
        let report = model.check(&[Property::Palette], &options).unwrap();
        assert_eq!(report.cut_off, Some(CutOff::Memory), "{engine:?}");
    }
    let proof = model.prover(1).prove(&[Property::Palette], &options);
    assert_eq!(proof.unwrap().cut_off, Some(CutOff::Memory));
}
