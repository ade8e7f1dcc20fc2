//! The protocol that follows a table, its properties, and a record of the states that they were shown.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, Mutex};

use rustc_hash::FxHashSet;
use sinrcolor::properties::{Condition, NetworkView, NodeView, Property};
use sinrcolor::protocol::{
    Color, Dbm, Goal, NodeId, Probability, Promise, Protocol, RadioUse, Rate, Reaction, Renaming,
    Slots, Start, Status, Streams, Subject, Symmetry,
};
use sinrcolor::sim::algorithms::parameters::{P1, P2};
use sinrcolor::sim::algorithms::{Definition, Length, RunContext};

use crate::table::{Guard, IdUse, KINDS, MARKED, Row, Table};

/// The nodes of a network, `None` while asleep or down.
pub(crate) type Nodes = Vec<Option<Fields>>;

/// A clone shares the record. Each node has one, so that the properties can read the table.
#[derive(Clone)]
pub(crate) struct Generated {
    pub(crate) table: Arc<Table>,
    record: Arc<Mutex<FxHashSet<Nodes>>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Fields {
    pub(crate) id: NodeId,
    pub(crate) peer: Option<NodeId>,
    pub(crate) color: Option<Color>,
    state: u8,
    /// 0 if the state has no timer, or while the node picks.
    slots_left: u8,
    pick: Option<Pick>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Pick {
    Color,
    State,
}

#[derive(Clone)]
pub(crate) struct Node {
    pub(crate) fields: Fields,
    protocol: Generated,
}

impl PartialEq for Node {
    fn eq(&self, other: &Self) -> bool {
        self.fields == other.fields
    }
}

impl Eq for Node {}

impl Hash for Node {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.fields.hash(hasher);
    }
}

impl fmt::Debug for Node {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.fields.fmt(f)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Message {
    kind: u8,
    color: Option<Color>,
    named: Option<NodeId>,
    addressee: Option<NodeId>,
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self:?}")
    }
}

impl Generated {
    pub(crate) fn new(table: &Table) -> Self {
        Self {
            table: Arc::new(table.clone()),
            record: Arc::default(),
        }
    }

    /// For runs of this many `slots`, with no parameters or properties yet.
    pub(crate) fn definition(self, slots: Slots) -> Definition<Self> {
        let inputs = self.table.inputs();
        let for_model = self.clone();
        let for_run = move |run: &mut RunContext<'_>| {
            for (rate, probability) in [(P1, self.table.p1), (P2, self.table.p2)] {
                if let Some(probability) = probability {
                    run.arguments().get_or(&rate, probability)?;
                }
            }
            Ok((self.clone(), Length::Exactly(slots)))
        };
        Definition::from_closures("generated", "", for_run, move |_| Ok(for_model.clone()))
            .inputs(inputs)
    }

    /// What [`RECORD_NETWORKS`] or [`RECORD_LINKS`] was shown since the last call.
    pub(crate) fn take_record(&self) -> FxHashSet<Nodes> {
        std::mem::take(&mut self.record.lock().unwrap())
    }

    fn row(&self, node: &Fields) -> &Row {
        &self.table.rows[usize::from(node.state)]
    }

    fn enter(&self, node: &mut Fields, state: u8) {
        node.state = self.table.state(state);
        node.slots_left = self.row(node).timer.as_ref().map_or(0, |timer| timer.slots);
        node.pick = None;
    }

    fn follow_a_rule(
        &self,
        node: &mut Fields,
        from: NodeId,
        message: &Message,
        further: u8,
    ) -> Reaction {
        let mut rules = self.row(node).rules.iter();
        let fitting = rules
            .find(|rule| rule.kind == message.kind && self.meets(rule.guard, node, from, message));
        let Some(rule) = fitting else {
            return Reaction::Quiet;
        };
        if rule.remembers {
            node.peer = Some(from);
        }
        self.enter(node, rule.next + further);
        Reaction::Changed
    }

    fn meets(&self, guard: Guard, node: &Fields, from: NodeId, message: &Message) -> bool {
        let both = message.named.zip(node.peer);
        guard.needs() <= self.table.id_use
            && match guard {
                Guard::Always => true,
                Guard::SameColor => message.color == node.color,
                Guard::FromPeer => node.peer == Some(from),
                Guard::NamesMe => message.named == Some(node.id),
                Guard::NamesMyPeer => both.is_some_and(|(named, peer)| named == peer),
                Guard::FromLower => from < node.id,
                Guard::NamesLower => message.named.is_some_and(|named| named < node.id),
                Guard::NamesBelowMyPeer => both.is_some_and(|(named, peer)| named < peer),
                Guard::FromNodeZero => from == NodeId(0),
                Guard::AtNodeOne => node.id == NodeId(1),
            }
    }
}

impl Protocol for Generated {
    type Node = Node;
    type Message = Message;

    fn promise(&self) -> Promise {
        Promise::new(Goal::Custom, self.table.palette).endless()
    }

    fn wake(&self, start: Start) -> Node {
        let mut fields = Fields {
            id: start.id,
            peer: None,
            color: None,
            state: 0,
            slots_left: 0,
            pick: None,
        };
        let if_marked = self.table.first_if_marked;
        let first = if_marked.filter(|_| start.input(&MARKED) == 1);
        self.enter(&mut fields, first.unwrap_or(0));
        Node {
            fields,
            protocol: self.clone(),
        }
    }

    fn streams(&self, Node { fields, .. }: &Node) -> Streams<Message> {
        let row = self.row(fields);
        let kinds = Streams {
            slow: row.slow,
            fast: row.fast,
        };
        kinds.map(|kind| Message {
            kind,
            color: fields.color,
            named: fields.peer.filter(|_| row.names_peer),
            addressee: fields.peer.filter(|_| row.addresses_peer),
        })
    }

    fn probability(&self, node: &Node) -> Option<Probability> {
        Some(Probability::ratio(self.row(&node.fields).halves?, 2))
    }

    fn deadline(&self, node: &Node) -> Option<Slots> {
        Some(node.fields.slots_left.into()).filter(|&slots| slots > 0)
    }

    fn advance(&self, Node { fields, .. }: &mut Node, slots: Slots) {
        let Some(timer) = &self.row(fields).timer else {
            return;
        };
        fields.slots_left -= slots as u8;
        if fields.slots_left == 0 {
            let draws = timer.draws_a_color && self.table.colors > 0;
            fields.pick = Some(if draws { Pick::Color } else { Pick::State });
        }
    }

    fn pending_pick(&self, Node { fields, .. }: &Node) -> Option<u32> {
        match fields.pick? {
            Pick::Color => Some(self.table.colors),
            Pick::State => Some(self.row(fields).timer.as_ref()?.next.len() as u32),
        }
    }

    fn pick(&self, Node { fields, .. }: &mut Node, index: u32) {
        if fields.pick == Some(Pick::Color) {
            fields.color = Some(Color(index));
            fields.pick = Some(Pick::State);
        } else if let Some(timer) = &self.row(fields).timer {
            self.enter(fields, timer.next[index as usize]);
        }
    }

    fn receive(&self, node: &mut Node, from: NodeId, message: &Message) -> Reaction {
        self.follow_a_rule(&mut node.fields, from, message, 0)
    }

    fn radio_use(&self) -> RadioUse {
        self.table.radio_use
    }

    fn receive_with_rssi(
        &self,
        node: &mut Node,
        from: NodeId,
        message: &Message,
        rssi: Dbm,
    ) -> Reaction {
        let is_odd = self.table.radio_use.rssi && rssi.0 % 2 != 0;
        let further = self.row(&node.fields).further_if_odd * u8::from(is_odd);
        self.follow_a_rule(&mut node.fields, from, message, further)
    }

    fn busy(&self, Node { fields, .. }: &mut Node) -> Reaction {
        let next = self.row(fields).after_busy;
        let Some(next) = next.filter(|_| self.table.radio_use.carrier_sense) else {
            return Reaction::Quiet;
        };
        self.enter(fields, next);
        Reaction::Changed
    }

    fn attenuation(&self, node: &Node, rate: Rate) -> u8 {
        let db = self.row(&node.fields).attenuations[rate as usize];
        db * u8::from(self.table.radio_use.power_control)
    }

    fn status(&self, Node { fields, .. }: &Node) -> Status {
        let mut status = Status::default();
        status.color = fields.color;
        status.leader = fields.peer;
        status.active = fields.state == self.table.state(self.table.forbidden);
        status.announcing = fields.state == self.table.state(self.table.forbidden_pair[0]);
        status.finished = fields.state == self.table.state(self.table.goal);
        status
    }

    fn subject(&self, message: &Message) -> Subject {
        let subject = Subject::new(KINDS[usize::from(message.kind)]);
        message.addressee.map_or(subject, |to| subject.to(to))
    }

    fn symmetry(&self) -> Symmetry {
        let of_ids = match self.table.id_use {
            IdUse::Equality => Symmetry::of_node_ids(),
            IdUse::Order => Symmetry::of_id_order(),
            IdUse::Value => Symmetry::none(),
        };
        match self.table.declares {
            true => of_ids.and_colors(0..self.table.colors),
            false => Symmetry::none(),
        }
    }

    fn rename(&self, Node { fields, .. }: &mut Node, renaming: &mut dyn Renaming) {
        fields.id = renaming.node(fields.id);
        fields.peer = fields.peer.map(|peer| renaming.node(peer));
        fields.color = fields.color.map(|color| renaming.color(color));
    }
}

fn is_the_forbidden_pair(a: NodeView<Node>, b: NodeView<Node>) -> bool {
    let table = &a.state.protocol.table;
    a.status.announcing && b.state.fields.state == table.state(table.forbidden_pair[1])
}

const NO_STATE: Property = Property::invariant(
    "no-state",
    "a node is in the forbidden state",
    &Condition::Node(|node: NodeView| !node.status.active),
)
.symmetric();

pub(crate) const NO_PAIR: Property = Property::invariant(
    "no-pair",
    "two neighbors are in the forbidden states",
    &Condition::Link(|a, b| !is_the_forbidden_pair(a, b)),
)
.symmetric()
.vacuous_unless(|around| around.center.status.announcing && around.neighbors().count() > 0);

pub(crate) const NO_COMMON_PEER: Property = Property::invariant(
    "no-common-peer",
    "two neighbors have the same peer",
    &Condition::Link(|a: NodeView, b| {
        a.status.leader.is_none() || a.status.leader != b.status.leader
    }),
)
.symmetric()
.vacuous_unless(|around| around.center.status.leader.is_some());

/// It tells the order of ids, so it is checked apart from the others.
pub(crate) const NO_RISING_PAIR: Property = Property::invariant(
    "no-rising-pair",
    "two neighbors are in the forbidden states, in the order of their ids",
    &Condition::Link(|a, b| !(is_the_forbidden_pair(a, b) && a.id < b.id)),
)
.symmetric_in_id_order();

const ALL_DONE: Property = Property::goal(
    "all-done",
    "the nodes cannot all be in the goal's state",
    &Condition::Node(|node: NodeView| node.status.finished),
)
.symmetric();

pub(crate) const PROPERTIES: &[Property] = &[
    NO_STATE,
    NO_PAIR,
    NO_COMMON_PEER,
    Property::Palette,
    ALL_DONE,
];

/// Its chance of violation is that of some node ending in this state.
const fn not_in<const STATE: u8>(name: &'static str) -> Property {
    let condition = &Condition::Node(|node: NodeView<Node>| node.state.fields.state != STATE);
    Property::goal(name, "", condition).symmetric()
}

/// With these, the chances of a run tell much about the states that it ends in.
pub(crate) const ENDINGS: [Property; 4] = [
    not_in::<0>("not-in-0"),
    not_in::<1>("not-in-1"),
    not_in::<2>("not-in-2"),
    not_in::<3>("not-in-3"),
];

/// It always holds, and records each state of a network in which a node is awake.
pub(crate) const RECORD_NETWORKS: Property = Property::invariant(
    "record-networks",
    "",
    &Condition::Network(|network: NetworkView<Node>| {
        let mut nodes = vec![None; network.graph().node_count()];
        for node in network.nodes() {
            nodes[node.id.index()] = Some(node.state.fields);
        }
        if let Some(node) = network.nodes().next() {
            node.state.protocol.record.lock().unwrap().insert(nodes);
        }
        Ok(())
    }),
)
.symmetric();

/// It always holds, and records the two ends of each link.
pub(crate) const RECORD_LINKS: Property = Property::invariant(
    "record-links",
    "",
    &Condition::Link(|a: NodeView<Node>, b| {
        // A proof asks again under higher ids, which would only repeat the record.
        if a.id.max(b.id) < NodeId(4) {
            let ends = without_names([a.state.fields, b.state.fields], &a.state.protocol.table);
            a.state.protocol.record.lock().unwrap().insert(ends);
        }
        true
    }),
)
.symmetric();

/// The two ends of a link with the lowest ids that the protocol cannot tell from theirs.
pub(crate) fn without_names(ends: [Fields; 2], table: &Table) -> Nodes {
    let mut ids = Vec::new();
    for id in ends
        .iter()
        .flat_map(|end| [Some(end.id), end.peer])
        .flatten()
    {
        ids.extend((!ids.contains(&id)).then_some(id));
    }
    if table.id_use == IdUse::Order {
        ids.sort_unstable();
    }
    let name = |id| NodeId(ids.iter().position(|&known| known == id).unwrap() as u32);
    let renamed = |end: Fields| Fields {
        id: name(end.id),
        peer: end.peer.map(name),
        ..end
    };
    ends.map(|end| Some(renamed(end))).into()
}

impl Fields {
    pub(crate) fn renamed(self, ids: &[u32], colors: &[u32]) -> Self {
        Self {
            id: NodeId(ids[self.id.index()]),
            peer: self.peer.map(|peer| NodeId(ids[peer.index()])),
            color: self.color.map(|color| Color(colors[color.0 as usize])),
            ..self
        }
    }
}
