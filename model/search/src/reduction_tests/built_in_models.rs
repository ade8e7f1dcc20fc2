//! Each built-in protocol with small constants, for the tests that must leave none out.
//! The tests of the prover include this file too.

use std::sync::Arc;

use sinrcolor_protocol::Protocol;
use sinrcolor_sim::algorithms::definitions::{self, Visitor};
use sinrcolor_sim::algorithms::parameters::{INPUT_COLORS, KAPPA1, KAPPA2};
use sinrcolor_sim::algorithms::{Algorithm, Definition, Value, Values};

use super::{Assumptions, Channel, ErasedProtocol, Inputs, Waking};

/// Each protocol is for one link.
pub(crate) fn all() -> Vec<(Algorithm, ErasedProtocol, Assumptions)> {
    let mut all = OnALink(Vec::new());
    definitions::visit_all(&mut all);
    assert_eq!(all.0.len(), Algorithm::ALL.len());
    all.0
}

struct OnALink(Vec<(Algorithm, ErasedProtocol, Assumptions)>);

impl Visitor for OnALink {
    fn visit<P: Protocol + Send + 'static>(&mut self, definition: &'static Definition<P>) {
        let given = [KAPPA1, KAPPA2, INPUT_COLORS].map(|one| (one.name, Value::Whole(2)));
        let (protocol, _) = definition
            .model_for_degree(1, &Values::from(given))
            .unwrap();
        let algorithm = Algorithm::of(definition);
        let mut assumptions = Assumptions::new(Channel::Bounded { slow: 2, fast: 2 });
        if algorithm.is_reduction() {
            assumptions.inputs = Inputs::All(2);
        }
        if algorithm.needs_common_start() {
            assumptions.waking = Waking::Together;
        }
        let protocol = ErasedProtocol::new(Arc::new(protocol));
        self.0.push((algorithm, protocol, assumptions));
    }
}
