//! Each built-in protocol with small constants, for the tests that must leave none out.

use sinrcolor_protocol::Protocol;
use sinrcolor_sim::algorithms::definitions::{self, Visitor};
use sinrcolor_sim::algorithms::parameters::{INPUT_COLORS, KAPPA1, KAPPA2};
use sinrcolor_sim::algorithms::{Algorithm, Definition, Value, Values};

use crate::{Assumptions, Channel, Inputs, Waking};

pub(crate) trait BuiltIn {
    /// The `protocol` is for one link.
    fn test<P: Protocol + Send + 'static>(&mut self, protocol: P, assumptions: Assumptions);
}

pub(crate) fn test_each(test: &mut impl BuiltIn) {
    definitions::visit_all(&mut OnALink(test));
}

struct OnALink<'a, T>(&'a mut T);

impl<T: BuiltIn> Visitor for OnALink<'_, T> {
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
        println!("{algorithm}");
        self.0.test(protocol, assumptions);
    }
}
