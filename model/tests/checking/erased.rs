//! The engines run every protocol as one erased type, which must hide nothing of the real one.

use std::hash::{BuildHasher, RandomState};
use std::sync::Arc;

use sinrcolor_model::erased::ErasedProtocol;
use sinrcolor_model::{Engine, Model, Options};
use sinrcolor_properties::{Condition, NodeView, Property};
use sinrcolor_protocol::{Mis, NodeId, Protocol, Rand4Delta, Start};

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
