//! The first node learns the sum of all readings. A node takes the first sender that it hears as
//! its parent, and keeps reporting its own reading plus its children's latest reports.
//!
//! It shows an input and metrics.

use std::collections::BTreeMap;
use std::fmt;

use sinrcolor::properties::{Condition, NetworkView, Property};
use sinrcolor::protocol::{
    Goal, Input, InputKind, NodeId, Promise, Protocol, Reaction, Slots, Start, Status, Streams,
};
use sinrcolor::sim::algorithms::parameters::{BUDGET, KAPPA1, P1};
use sinrcolor::sim::algorithms::{Definition, Kind, Length, Metric, Parameter};

pub const READING: Input = Input::new("reading", InputKind::Whole, 1).tried_as(&[-1, 2]);
const RISING: Parameter = Parameter::new("rising", Kind::Switch, "Broken: a sum never falls");

pub static TREE_SUM: Definition<TreeSum> = Definition::new(
    "tree-sum",
    "The first node learns the sum of all readings",
    |run| {
        // Within this many hops every node has joined. Its way back can be longer.
        let hops = Slots::from(crate::depth(run.network().graph())) + 1;
        let enough = (3 * hops).saturating_mul(run.slots_to_deliver()?);
        let budget = run.arguments().get_or(&BUDGET, enough)?;
        let rising = run.arguments().get(&RISING)?;
        Ok((TreeSum { rising }, Length::Exactly(budget)))
    },
    |model| {
        let rising = model.arguments().get(&RISING)?;
        Ok(TreeSum { rising })
    },
)
.parameters(&[P1, KAPPA1, BUDGET, RISING])
.model_parameters(&[RISING])
.inputs(&[READING])
.metrics(&[
    Metric::new("total", "Sum at the root", |node| {
        node.is_root().then(|| node.sum() as f64)
    }),
    Metric::new("children", "Children", |node| {
        Some(node.children.len() as f64)
    }),
])
.properties(&[SUMMED]);

const SUMMED: Property = Property::goal(
    "summed",
    "the root does not have the sum of all readings",
    &Condition::Network(|network: NetworkView<Node>| {
        let sum: i64 = network.nodes().map(|node| node.state.reading).sum();
        let is_right = network
            .nodes()
            .any(|node| node.state.is_root() && node.state.sum() == sum);
        is_right.then_some(()).ok_or(vec![NodeId(0)])
    }),
);

pub struct TreeSum {
    rising: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Node {
    id: NodeId,
    reading: i64,
    /// The root is its own.
    parent: Option<NodeId>,
    children: BTreeMap<NodeId, i64>,
}

impl Node {
    fn is_root(&self) -> bool {
        self.parent == Some(self.id)
    }

    fn sum(&self) -> i64 {
        self.reading + self.children.values().sum::<i64>()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Report {
    parent: NodeId,
    sum: i64,
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "sum {} for {}", self.sum, self.parent)
    }
}

impl Protocol for TreeSum {
    type Node = Node;
    type Message = Report;

    fn promise(&self) -> Promise {
        Promise::new(Goal::Custom, 0).endless()
    }

    fn wake(&self, start: Start) -> Node {
        Node {
            id: start.id,
            reading: start.input(&READING).into(),
            parent: Some(start.id).filter(|&id| id == NodeId(0)),
            children: BTreeMap::new(),
        }
    }

    fn streams(&self, node: &Node) -> Streams<Report> {
        let sum = node.sum();
        let slow = node.parent.map(|parent| Report { parent, sum });
        Streams { slow, fast: None }
    }

    fn receive(&self, node: &mut Node, from: NodeId, report: &Report) -> Reaction {
        let is_ignored = self.rising && node.children.get(&from) > Some(&report.sum);
        if report.parent == node.id && !is_ignored {
            node.children.insert(from, report.sum);
        }
        let joins = node.parent.is_none();
        node.parent.get_or_insert(from);
        Reaction::changed_if(joins)
    }

    fn deadline(&self, _node: &Node) -> Option<Slots> {
        None
    }

    fn advance(&self, _node: &mut Node, _slots: Slots) {}

    fn status(&self, _node: &Node) -> Status {
        Status::default()
    }

    fn describe(&self, node: &Node, out: &mut dyn fmt::Write) -> fmt::Result {
        write!(out, "sum {}", node.sum())
    }
}
