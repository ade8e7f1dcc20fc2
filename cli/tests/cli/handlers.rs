//! What the checks make of protocols that are written as handlers.

use std::sync::{Arc, Mutex};

use sinrcolor::lab::{CheckOptions, Command, Lab, Monitor, Registry};
use sinrcolor::properties::{ContractRule, check_contract};
use sinrcolor::protocol::handlers::{Handlers, Node};
use sinrcolor::protocol::{Goal, Promise};
use sinrcolor::sim::algorithms::parameters::P1;
use sinrcolor::sim::algorithms::{Definition, Length};

/// It backs off on a busy channel, but has not declared carrier sense.
struct BacksOff {
    is_at_random: bool,
}

impl Handlers for BacksOff {
    type State = u32;
    type Message = u8;

    fn wake(&self, node: &mut Node<Self>) {
        node.send(0);
    }

    fn busy(&self, node: &mut Node<Self>) {
        if self.is_at_random {
            node.state = node.random(2);
        }
    }

    fn promise(&self) -> Promise {
        Promise::new(Goal::Custom, 0)
    }
}

#[test]
fn an_undeclared_busy_is_noticed_even_if_it_starts_with_a_draw() {
    let breach = |is_at_random| check_contract(&BacksOff { is_at_random }).err();
    assert!(breach(false).is_none());
    assert_eq!(breach(true).unwrap().rule, ContractRule::DeclaredRadioUse);
}

#[derive(Default)]
struct Warnings(Mutex<String>);

impl Monitor for Warnings {
    fn warn(&self, message: &str) {
        *self.0.lock().unwrap() += message;
    }
}

#[test]
fn p1_is_said_to_have_no_effect_only_if_the_definition_does_not_read_it() {
    for reads_p1 in [false, true] {
        let protocol = || BacksOff {
            is_at_random: false,
        };
        let definition = Definition::from_closures(
            "own",
            "",
            move |_| Ok((protocol(), Length::Exactly(3))),
            move |model| {
                if reads_p1 {
                    model.arguments().optional::<f64>(&P1)?;
                }
                Ok(protocol())
            },
        );
        let warnings = Arc::new(Warnings::default());
        let lab =
            Lab::new(Registry::default().with(definition.model_parameters(&[P1]).leak())).unwrap();
        let lab = lab.with_monitor(warnings.clone());
        let given = [
            ("protocol", "own"),
            ("topology", "path:2"),
            ("p1", "0.1"),
            ("p2", "0.2"),
        ];
        let options = CheckOptions::keys(&lab).read(given).unwrap();
        options.execute(&lab).unwrap();
        let said = warnings.0.lock().unwrap();
        assert_eq!(said.contains("--p1 has no effect"), !reads_p1, "{said}");
    }
}
