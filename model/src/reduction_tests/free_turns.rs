//! The nodes in Stateright's own `ActorModel`, in any interleaving, with the medium as one more
//! actor. It shares only the adapter with the model that `check` searches.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::collections::{BTreeMap, HashSet};
use std::sync::Arc;

use sinrcolor_properties::Graph;
use sinrcolor_protocol::{
    AsyncReduction, Color, Message, Mis, Mw, NodeId, Protocol, Rand4Delta, Rate, Start, Streams,
};
use stateright::Model as _;
use stateright::actor::{Actor, ActorModel, Command, Id, Network, Out};

use super::{NONE, Nodes, bounded, model, reachable};
use crate::actor::{NodeActor, Signal, Station, StationOf};
use crate::topology::permutations;
use crate::{Channel, Inputs, Topology};

/// `ActorModel` sorts its messages.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Sorted(Signal<Message>);

impl Ord for Sorted {
    fn cmp(&self, other: &Self) -> Ordering {
        format!("{self:?}").cmp(&format!("{other:?}"))
    }
}

impl PartialOrd for Sorted {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

enum Party<P> {
    Node(NodeActor<P>),
    Medium(Medium<P>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum PartyState<S> {
    Node(S),
    Medium(Air),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
enum Chance {
    Pick(u32),
    Slot(Plan),
}

/// All that the medium decides for one slot.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct Plan {
    sends: Vec<Option<Rate>>,
    hears: Vec<Vec<NodeId>>,
    wakes: Vec<bool>,
}

struct Medium<P> {
    protocol: Arc<P>,
    graph: Graph,
    /// Slow and fast. A run that cannot keep both simply ends.
    windows: Option<[u8; 2]>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Air {
    offers: Vec<Option<Streams<Message>>>,
    offers_awaited: usize,
    /// By sender, rate and receiver.
    misses: BTreeMap<(NodeId, Rate, NodeId), u8>,
}

impl<P: Protocol<Message = Message>> Medium<P> {
    fn offered(&self, air: &Air, from: NodeId) -> Vec<Rate> {
        let is_on = |rate: &Rate| air.offers[from.index()].is_some_and(|o| o.get(*rate).is_some());
        [Rate::Slow, Rate::Fast].into_iter().filter(is_on).collect()
    }

    /// The counts after a slot, if it breaks no window.
    fn misses_after(&self, air: &Air, plan: &Plan) -> Option<BTreeMap<(NodeId, Rate, NodeId), u8>> {
        let mut misses = BTreeMap::new();
        let Some(windows) = self.windows else {
            return Some(misses);
        };
        for (from, to) in self.graph.links().flat_map(|(a, b)| [(a, b), (b, a)]) {
            for rate in self.offered(air, from) {
                let is_heard = plan.sends[from.index()] == Some(rate)
                    && plan.hears[to.index()].contains(&from);
                if air.offers[to.index()].is_some() && !is_heard {
                    let count = air.misses.get(&(from, rate, to)).unwrap_or(&0) + 1;
                    (count < windows[rate as usize]).then_some(())?;
                    misses.insert((from, rate, to), count);
                }
            }
        }
        Some(misses)
    }

    fn plans(&self, air: &Air) -> Vec<Chance> {
        let mut plans = vec![Plan::default()];
        for node in self.graph.nodes() {
            let mut rates: Vec<_> = self.offered(air, node).into_iter().map(Some).collect();
            rates.extend(rates.is_empty().then_some(None));
            let is_awake = air.offers[node.index()].is_some();
            let neighbors = self.graph.neighbors(node).iter().copied();
            let senders: Vec<NodeId> = neighbors
                .filter(|&v| is_awake && !self.offered(air, v).is_empty())
                .collect();
            let mut hearings = std::collections::BTreeSet::new();
            for order in permutations(senders.len(), &|_| true) {
                let order: Vec<NodeId> = order.iter().map(|at| senders[at.index()]).collect();
                hearings.extend((0..=order.len()).map(|count| order[..count].to_vec()));
            }
            for plan in std::mem::take(&mut plans) {
                for (rate, heard) in rates
                    .iter()
                    .flat_map(|rate| hearings.iter().map(move |h| (rate, h)))
                {
                    for wakes in [false, true]
                        .into_iter()
                        .filter(|&wakes| !(wakes && is_awake))
                    {
                        let mut plan = plan.clone();
                        plan.sends.push(*rate);
                        plan.hears.push(heard.clone());
                        plan.wakes.push(wakes);
                        plans.push(plan);
                    }
                }
            }
        }
        plans.retain(|plan| self.misses_after(air, plan).is_some());
        plans.into_iter().map(Chance::Slot).collect()
    }

    fn take_offer(&self, air: &mut Air, from: NodeId, offer: Streams<Message>) {
        let old = air.offers[from.index()]
            .replace(offer)
            .unwrap_or(Streams::silent());
        let subject =
            |streams: Streams<Message>, rate| streams.get(rate).map(|m| self.protocol.subject(m));
        air.misses.retain(|&(sender, rate, _), _| {
            sender != from || subject(old, rate) == subject(offer, rate)
        });
        air.offers_awaited -= 1;
    }

    fn close_slot(&self, air: &mut Air, plan: &Plan, out: &mut Out<Party<P>>) {
        air.misses = self.misses_after(air, plan).unwrap();
        for node in self.graph.nodes() {
            for &from in &plan.hears[node.index()] {
                let offer = air.offers[from.index()].unwrap();
                let message = *offer.get(plan.sends[from.index()].unwrap()).unwrap();
                out.send(node.index().into(), Sorted(Signal::Heard(from, message)));
            }
            let turn = match air.offers[node.index()] {
                Some(_) => Signal::EndSlot,
                None if plan.wakes[node.index()] => Signal::Wake,
                None => continue,
            };
            out.send(node.index().into(), Sorted(turn));
            air.offers_awaited += 1;
        }
    }

    fn plan_if_ready(&self, air: &Air, out: &mut Out<Party<P>>) {
        if air.offers_awaited == 0 {
            out.choose_random("the medium's plan", self.plans(air));
        }
    }
}

impl<P: Protocol<Message = Message>> Party<P> {
    fn as_node(
        state: &mut Cow<PartyState<StationOf<P>>>,
        out: &mut Out<Self>,
        act: impl FnOnce(&mut Cow<StationOf<P>>, &mut Out<NodeActor<P>>),
    ) {
        let PartyState::Node(station) = state.to_mut() else {
            unreachable!()
        };
        let (mut next, mut commands) = (Cow::Owned(station.clone()), Out::new());
        act(&mut next, &mut commands);
        *station = next.into_owned();
        for command in commands {
            match command {
                Command::Send(to, signal) => out.send(to, Sorted(signal)),
                Command::ChooseRandom(key, options) => {
                    out.choose_random(key, options.into_iter().map(Chance::Pick).collect());
                }
                other => panic!("{other:?}"),
            }
        }
    }
}

impl<P: Protocol<Message = Message>> Actor for Party<P> {
    type Msg = Sorted;
    type State = PartyState<StationOf<P>>;
    type Random = Chance;
    type Timer = ();
    type Storage = ();

    fn on_start(&self, id: Id, storage: &Option<()>, out: &mut Out<Self>) -> Self::State {
        match self {
            Self::Node(node) => PartyState::Node(node.on_start(id, storage, &mut Out::new())),
            Self::Medium(medium) => {
                let air = Air {
                    offers: vec![None; medium.graph.node_count()],
                    offers_awaited: 0,
                    misses: BTreeMap::new(),
                };
                medium.plan_if_ready(&air, out);
                PartyState::Medium(air)
            }
        }
    }

    fn on_msg(
        &self,
        id: Id,
        state: &mut Cow<Self::State>,
        from: Id,
        signal: Sorted,
        out: &mut Out<Self>,
    ) {
        match (self, state.to_mut(), signal.0) {
            (Self::Medium(medium), PartyState::Medium(air), Signal::Offer(offer)) => {
                medium.take_offer(air, NodeId(usize::from(from) as u32), offer);
                medium.plan_if_ready(air, out);
            }
            (Self::Node(node), _, signal) => {
                Self::as_node(state, out, |state, out| {
                    node.on_msg(id, state, from, signal, out)
                });
            }
            _ => unreachable!(),
        }
    }

    fn on_random(
        &self,
        id: Id,
        state: &mut Cow<Self::State>,
        chance: &Chance,
        out: &mut Out<Self>,
    ) {
        match (self, state.to_mut(), chance) {
            (Self::Medium(medium), PartyState::Medium(air), Chance::Slot(plan)) => {
                medium.close_slot(air, plan, out);
                medium.plan_if_ready(air, out);
            }
            (Self::Node(node), _, Chance::Pick(index)) => {
                Self::as_node(state, out, |state, out| {
                    node.on_random(id, state, index, out)
                });
            }
            _ => unreachable!(),
        }
    }
}

/// The nodes' states whenever the medium is about to close a slot, and the number of all states.
fn between_slots<P: Protocol<Message = Message>>(
    protocol: P,
    topology: &str,
    windows: Option<[u8; 2]>,
    starts: &[Start],
) -> (HashSet<Nodes<P>>, usize) {
    let graph = topology.parse::<Topology>().unwrap().graph().clone();
    let (protocol, medium) = (Arc::new(protocol), Id::from(graph.node_count()));
    let node = |&start: &Start| {
        Party::Node(NodeActor {
            protocol: protocol.clone(),
            start,
            medium,
        })
    };
    let actors = ActorModel::new((), ())
        .actors(starts.iter().map(node))
        .actor(Party::Medium(Medium {
            protocol: protocol.clone(),
            graph,
            windows,
        }))
        .init_network(Network::new_ordered([]));
    let (mut seen, mut open, mut found) = (HashSet::new(), actors.init_states(), HashSet::new());
    while let Some(state) = open.pop() {
        if !seen.insert(state.clone()) {
            continue;
        }
        open.extend(actors.next_states(&state));
        let (air, nodes) = state.actor_states.split_last().unwrap();
        if matches!(
            &**air,
            PartyState::Medium(Air {
                offers_awaited: 0,
                ..
            })
        ) {
            let node = |state: &Arc<PartyState<StationOf<P>>>| match &**state {
                PartyState::Node(Station::Awake { node, .. }) => Ok(node.clone()),
                PartyState::Node(Station::Asleep(start)) => Err(*start),
                PartyState::Medium(_) => unreachable!(),
            };
            found.insert(nodes.iter().map(node).collect());
        }
    }
    (found, seen.len())
}

#[track_caller]
fn assert_same<P>(protocol: P, topology: &str, channel: Channel)
where
    P: Protocol<Message = Message> + Clone + Send + 'static,
{
    let ours = model(protocol.clone(), topology, channel, |_| {});
    let starts: Vec<Start> = ours.topology().graph().nodes().map(Start::new).collect();
    let windows = match channel {
        Channel::Bounded { slow, fast } => Some([slow, fast]),
        _ => None,
    };
    let (literal, interleaved) = between_slots(protocol, topology, windows, &starts);
    assert!(
        reachable(&ours, NONE) == literal,
        "the literal model has {}",
        literal.len()
    );
    assert!(interleaved > 5 * literal.len());
}

#[test]
fn one_step_a_slot_reaches_what_any_order_of_turns_does() {
    assert_same(Mis::new(2, 2), "clique:2", bounded(2, 2));
    assert_same(Mis::new(2, 2), "clique:2", Channel::Lossy);
    assert_same(Mis::new(1, 2), "path:3", bounded(2, 2));
    assert_same(
        Rand4Delta::new(1, 1).with_phases(2),
        "clique:2",
        Channel::Lossy,
    );
    assert_same(Mw::new(1, 1, 3, 2), "clique:2", bounded(3, 2));
}

#[test]
fn a_leaders_two_streams_keep_both_windows() {
    let protocol = AsyncReduction::new(1, 2, 3, 2, 6);
    let start = |node, color| Start::new(NodeId(node)).with_input_color(Color(color));
    let mut literal = HashSet::new();
    for starts in [[start(0, 0), start(1, 1)], [start(0, 1), start(1, 0)]] {
        literal.extend(between_slots(protocol.clone(), "clique:2", Some([3, 2]), &starts).0);
    }
    let ours = model(protocol, "clique:2", bounded(3, 2), |a| {
        a.inputs = Inputs::All(2)
    });
    assert!(reachable(&ours, NONE) == literal);
}
