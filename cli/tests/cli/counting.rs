//! A small protocol that tests shape with a few functions, and the commands on it.

use std::sync::{Arc, Mutex};

use serde_json::Value;
use sinrcolor::lab::{CheckOptions, Command, Lab, Monitor, ProveOptions, Registry};
use sinrcolor::properties::{Condition, NodeView, Property};
use sinrcolor::protocol::{
    Color, Goal, NodeId, Probability, Promise, Protocol, Reaction, Renaming, Slots, Start, Status,
    Streams, Symmetry,
};
use sinrcolor::sim::algorithms::parameters::{P1, P2};
use sinrcolor::sim::algorithms::{Definition, RunContext};

/// A node counts its first slots and the senders that it hears. The functions say the rest.
#[derive(Clone)]
pub(crate) struct Counting {
    /// The count stops here.
    pub(crate) slots: u8,
    pub(crate) offers: fn(&Node) -> Streams<u8>,
    pub(crate) is_certain: fn(&Node) -> bool,
    /// Whether a message from this sender counts. At most two do.
    pub(crate) counts: fn(&Node, NodeId, u8) -> bool,
    pub(crate) is_wrong: fn(&Node) -> bool,
    /// At its start a node draws one of this many colors, of which it promises `palette`.
    pub(crate) colors: u32,
    pub(crate) palette: u32,
    pub(crate) symmetry: Symmetry,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Node {
    pub(crate) id: NodeId,
    pub(crate) slot: u8,
    pub(crate) heard: u8,
    pub(crate) color: Option<Color>,
}

pub(crate) const PLAIN: Counting = Counting {
    slots: 2,
    offers: |node| Streams {
        slow: Some(node.slot),
        fast: None,
    },
    is_certain: |_| false,
    counts: |_, _, _| true,
    is_wrong: |_| false,
    colors: 0,
    palette: 0,
    symmetry: Symmetry::of_node_ids(),
};

impl Protocol for Counting {
    type Node = Node;
    type Message = u8;

    fn promise(&self) -> Promise {
        Promise::new(Goal::Custom, self.palette).endless()
    }

    fn wake(&self, start: Start) -> Node {
        Node {
            id: start.id,
            slot: 0,
            heard: 0,
            color: None,
        }
    }

    fn streams(&self, node: &Node) -> Streams<u8> {
        (self.offers)(node)
    }

    fn probability(&self, node: &Node) -> Option<Probability> {
        (self.is_certain)(node).then_some(Probability::one_in(1))
    }

    fn deadline(&self, node: &Node) -> Option<Slots> {
        (node.slot < self.slots).then_some(1)
    }

    fn advance(&self, node: &mut Node, _: Slots) {
        node.slot = self.slots.min(node.slot + 1);
    }

    fn receive(&self, node: &mut Node, from: NodeId, &message: &u8) -> Reaction {
        node.heard = 2.min(node.heard + u8::from((self.counts)(node, from, message)));
        Reaction::Changed
    }

    fn pending_pick(&self, node: &Node) -> Option<u32> {
        (self.colors > 0 && node.color.is_none()).then_some(self.colors)
    }

    fn pick(&self, node: &mut Node, index: u32) {
        node.color = Some(Color(index));
    }

    fn status(&self, node: &Node) -> Status {
        let mut status = Status::default();
        status.active = (self.is_wrong)(node);
        status.color = node.color;
        status
    }

    fn symmetry(&self) -> Symmetry {
        self.symmetry.clone()
    }

    fn rename(&self, node: &mut Node, renaming: &mut dyn Renaming) {
        node.id = renaming.node(node.id);
        node.color = node.color.map(|color| renaming.color(color));
    }
}

pub(crate) const RIGHT: Property = Property::invariant(
    "right",
    "a node is wrong",
    &Condition::Node(|node: NodeView| !node.status.active),
)
.symmetric();

/// Takes both probabilities, well below 1.
pub(crate) fn at_random(run: &mut RunContext<'_>) {
    run.arguments().get_or(&P1, 0.2).unwrap();
    run.arguments().get_or(&P2, 0.2).unwrap();
}

/// The definition of `$protocol` under the name `own`, whose runs call `$takes`.
macro_rules! own {
    ($protocol:expr, $takes:expr, $($property:expr),+) => {{
        use sinrcolor::sim::algorithms::parameters::{KAPPA1, P1, P2};
        use sinrcolor::sim::algorithms::{Definition, Length};
        static OWN: Definition<Counting> = Definition::new(
            "own",
            "",
            |run| {
                $takes(run);
                Ok(($protocol, Length::Exactly(9)))
            },
            |_| Ok($protocol),
        )
        .parameters(&[P1, P2, KAPPA1])
        .properties(&[$($property),+])
        .checked(&[$($property),+]);
        &OWN
    }};
}
pub(crate) use own;

#[derive(Default)]
struct Warnings(Mutex<Vec<String>>);

impl Monitor for Warnings {
    fn warn(&self, text: &str) {
        self.0.lock().unwrap().push(text.to_owned());
    }
}

/// The JSON, or its `results` if it has them, or the error of a command, and its warnings.
pub(crate) fn execute<C: Command>(
    definition: &'static Definition<Counting>,
    line: &str,
) -> (Result<Value, String>, String) {
    let warnings = Arc::new(Warnings::default());
    let lab = Lab::new(Registry::default().with(definition)).unwrap();
    let lab = lab.with_monitor(warnings.clone());
    let keys = C::keys(&lab);
    let mut options = C::default();
    keys.set(&mut options, "protocol", "own").unwrap();
    for (key, value) in line.split(' ').map(|word| word.split_once('=').unwrap()) {
        keys.set(&mut options, key, value).unwrap();
    }
    let result = options.execute(&lab).map_err(|error| error.to_string());
    let results = result.map(|result| {
        let json = serde_json::to_value(result).unwrap();
        json.get("results").unwrap_or(&json).clone()
    });
    (results, warnings.0.lock().unwrap().join("\n"))
}

pub(crate) fn check(definition: &'static Definition<Counting>, line: &str) -> Value {
    execute::<CheckOptions>(definition, line).0.unwrap()
}

pub(crate) fn prove(
    definition: &'static Definition<Counting>,
    line: &str,
) -> Result<Value, String> {
    execute::<ProveOptions>(definition, line).0
}

/// Of each result in turn.
pub(crate) fn verdicts(results: &Value) -> Vec<&str> {
    let properties = results.as_array().unwrap().iter();
    let properties = properties.flat_map(|result| result["properties"].as_array().unwrap());
    properties
        .map(|one| one["verdict"].as_str().unwrap())
        .collect()
}
