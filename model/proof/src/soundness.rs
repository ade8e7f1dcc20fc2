//! A proof must cover every real run. The runs here share no code with it, nor with the checker.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Rng;
use sinrcolor_properties::{Condition, Extent, Graph, NodeView, Property};
use sinrcolor_protocol::{
    AsyncReduction, Color, ColorReduction, Direct, Mis, Mw, NodeId, Protocol, Rand4Delta, Rate,
    Start, Streams,
};
use sinrcolor_search::erased::{ErasedMessage, ErasedNode, ErasedProtocol, Rename};
use sinrcolor_search::{Assumptions, Budget, Channel, Clocks, Inputs, Waking, permutations};

use crate::ends::{End, EndId};
use crate::link::{InputPairs, Link};
use crate::open_node::{Pace, Precision};
use crate::pairs::Pairs;
use crate::slot_count::SlotCount;
use crate::{ErasedProver, Ids, LinkIds, Monitor, OpenNode, alone};

#[path = "../../search/src/reduction_tests/built_in_models.rs"]
mod built_in_models;

const ALWAYS: Property = Property::invariant("always", "", &Condition::Link(|_: NodeView, _| true));

/// The pairs of node states that a proof has visited.
struct Cover {
    protocol: ErasedProtocol,
    ids: Ids,
    assumptions: Assumptions,
    /// By the node, its id and its partner's.
    ends_of: HashMap<(ErasedNode, LinkIds), HashSet<EndId>>,
    partners: HashMap<EndId, HashSet<EndId>>,
}

impl Cover {
    fn of<P: Protocol + Send + 'static>(
        protocol: P,
        degree: u32,
        assumptions: Assumptions,
        mode: Mode,
    ) -> Self {
        Self::of_erased(
            ErasedProtocol::new(Arc::new(protocol)),
            degree,
            assumptions,
            mode,
        )
    }

    fn of_erased(
        protocol: ErasedProtocol,
        degree: u32,
        assumptions: Assumptions,
        mode: Mode,
    ) -> Self {
        let prover = ErasedProver {
            protocol: protocol.clone(),
            max_degree: degree,
            assumptions,
        };
        let setting = prover.setting(&[ALWAYS]);
        let ids = Ids {
            degree,
            are_ordered: mode.orders_ids,
        };
        let precision = Precision {
            pace: mode.pace,
            slots: mode.slots,
        };
        let mut node = OpenNode::new(&setting, ids, precision, Budget::unlimited());
        let [mut of_nodes, mut of_links] =
            [Extent::Node, Extent::Link].map(|extent| Monitor::new(&setting, extent));
        alone::explore(&mut node, &mut of_nodes).unwrap();
        let mut link = Link::new(&mut node);
        let mut pairs = Pairs::default();
        pairs
            .explore(&mut link, mode.inputs, &mut of_links)
            .unwrap();

        let mut partners: HashMap<EndId, HashSet<EndId>> = HashMap::new();
        for ([a, b], _) in &pairs.found {
            partners.entry(a.end).or_default().insert(b.end);
            partners.entry(b.end).or_default().insert(a.end);
        }
        let mut members = Vec::new();
        for &end in partners.keys() {
            if let End::Awake { components, .. } = *link.ends.get(end) {
                for &component in link.ends.set(components).iter() {
                    let states = link.ends.components.members(component);
                    members.extend(states.iter().map(|&state| (state, end)));
                }
            }
        }
        let mut ends_of: HashMap<_, HashSet<EndId>> = HashMap::new();
        for (state, end) in members {
            let state = &node.states[state as usize];
            let key = (state.node.clone(), state.places.link(ids));
            ends_of.entry(key).or_default().insert(end);
        }
        Self {
            protocol,
            ids,
            assumptions,
            ends_of,
            partners,
        }
    }

    /// The ends that have `node`, under any names for its other neighbors. Names in order must
    /// leave the highest ones over.
    fn ends(
        &self,
        graph: &Graph,
        [own, partner]: [NodeId; 2],
        node: &ErasedNode,
    ) -> HashSet<EndId> {
        let mut known = vec![own, partner];
        known.extend(graph.neighbors(own).iter().filter(|&&id| id != partner));
        let mut namings = Vec::from_iter(permutations(self.ids.degree as usize + 1, |_| true));
        if self.ids.are_ordered {
            known.sort_unstable();
            namings.truncate(1);
        }
        let mut ends = HashSet::new();
        for places in namings {
            let name = |id: NodeId| {
                let at = known.iter().position(|&other| other == id).unwrap();
                self.ids.at(places[at].index())
            };
            let link = LinkIds {
                own: name(own),
                partner: name(partner),
            };
            let mut node = node.clone();
            (self.protocol).rename(&mut node, &mut Rename(name, |color| color));
            ends.extend(self.ends_of.get(&(node, link)).into_iter().flatten());
        }
        ends
    }

    fn has(&self, graph: &Graph, [a, b]: [NodeId; 2], nodes: [&ErasedNode; 2]) -> bool {
        let seconds = self.ends(graph, [b, a], nodes[1]);
        (self.ends(graph, [a, b], nodes[0]).iter())
            .any(|first| !self.partners[first].is_disjoint(&seconds))
    }

    /// The first pair of neighbors in a random run that is not covered.
    fn uncovered(&self, nodes: usize, seed: u64, real: Assumptions) -> Option<String> {
        let rng = &mut Rng::seed_from_u64(seed);
        let graph = random_graph(nodes, self.ids.degree, rng);
        let mut network = Network::new(&self.protocol, &graph, real, rng);
        let mut seen = HashSet::new();
        for step in 0..60 * network.clock_count {
            network.step(step % network.clock_count, rng);
            for (a, b) in graph.links() {
                if let [Some(first), Some(second)] = [a, b].map(|v| &network.nodes[v.index()])
                    && seen.insert((a, b, first.clone(), second.clone()))
                    && !self.has(&graph, [a, b], [first, second])
                {
                    return Some(format!("step {step}: {a} is {first:?}, and {b} {second:?}"));
                }
            }
        }
        None
    }

    fn has_every_random_run(&self) {
        let mut config = Config::with_cases(24);
        config.failure_persistence = None;
        if config.rng_seed == RngSeed::Random {
            config.rng_seed = RngSeed::Fixed(1);
        }
        let covers = |(nodes, seed)| {
            prop_assert_eq!(self.uncovered(nodes, seed, self.assumptions), None);
            Ok(())
        };
        (TestRunner::new(config).run(&(2..=50_usize, any::<u64>()), covers)).unwrap();
    }
}

/// Links join nodes that are near in number, so that triangles are common.
fn random_graph(nodes: usize, degree: u32, rng: &mut Rng) -> Graph {
    let (mut degrees, mut links) = (vec![0; nodes], HashSet::new());
    for _ in 0..nodes * degree as usize {
        let a = rng.random_range(..nodes);
        let b = (a + rng.random_range(1..=3_usize)) % nodes;
        if a != b && degrees[a].max(degrees[b]) < degree && links.insert((a.min(b), a.max(b))) {
            degrees[a] += 1;
            degrees[b] += 1;
        }
    }
    let id = |node: usize| NodeId(node as u32);
    Graph::from_links(nodes, links.iter().map(|&(a, b)| (id(a), id(b))))
}

struct Network<'a> {
    protocol: &'a ErasedProtocol,
    graph: &'a Graph,
    windows: [u8; 2],
    clock_count: usize,
    ranks: Vec<usize>,
    starts: Vec<Start>,
    wake_chances: Vec<f64>,
    nodes: Vec<Option<ErasedNode>>,
    offers: Vec<Streams<ErasedMessage>>,
    /// The nodes that were awake when each sender's slot began.
    listeners: Vec<Vec<NodeId>>,
    /// By receiver and sender: the chance to hear, and the misses in a row at each rate.
    links: HashMap<(NodeId, NodeId), (f64, [u8; 2])>,
}

impl<'a> Network<'a> {
    fn new(
        protocol: &'a ErasedProtocol,
        graph: &'a Graph,
        assumptions: Assumptions,
        rng: &mut Rng,
    ) -> Self {
        let count = graph.node_count();
        let clock_count = if assumptions.clocks == Clocks::Offset {
            3
        } else {
            1
        };
        let mut starts = Vec::from_iter(graph.nodes().map(Start::new));
        if let Inputs::All(palette) = assumptions.inputs {
            for node in graph.nodes() {
                let mut free = Vec::from_iter((0..palette).map(|color| Some(Color(color))));
                let neighbors = graph.neighbors(node).iter();
                free.retain(|&it| {
                    neighbors
                        .clone()
                        .all(|v| starts[v.index()].input_color != it)
                });
                starts[node.index()].input_color = free[rng.random_range(..free.len())];
            }
        }
        let chances = match assumptions.waking {
            Waking::Together => [1.0; 3],
            _ => [1.0, 0.3, 0.05],
        };
        let directed = graph.links().flat_map(|(a, b)| [(a, b), (b, a)]);
        Self {
            protocol,
            graph,
            windows: match assumptions.channel {
                Channel::Bounded { slow, fast } => [slow, fast],
                _ => [u8::MAX; 2],
            },
            clock_count,
            ranks: (0..count)
                .map(|_| rng.random_range(..clock_count))
                .collect(),
            starts,
            wake_chances: (0..count)
                .map(|_| chances[rng.random_range(..3_usize)])
                .collect(),
            nodes: vec![None; count],
            offers: vec![Streams::silent(); count],
            listeners: vec![Vec::new(); count],
            links: (directed.map(|link| (link, (rng.random(), [0; 2])))).collect(),
        }
    }

    fn step(&mut self, rank: usize, rng: &mut Rng) {
        let mut due = Vec::from_iter(self.graph.nodes().filter(|v| self.ranks[v.index()] == rank));
        due.shuffle(rng);
        due.iter().for_each(|&sender| self.send(sender, rng));
        due.iter().for_each(|&node| self.start_slot(node, rng));
        for node in due {
            let neighbors = self.graph.neighbors(node).iter().copied();
            self.listeners[node.index()] =
                (neighbors.filter(|v| self.nodes[v.index()].is_some())).collect();
        }
    }

    fn send(&mut self, from: NodeId, rng: &mut Rng) {
        let offer = self.offers[from.index()];
        let listeners = &self.listeners[from.index()];
        let mut rates = vec![Rate::Fast, Rate::Slow];
        rates.retain(|&rate| offer.get(rate).is_some());
        let is_due =
            |misses: [u8; 2], rate: Rate| misses[rate as usize] + 1 >= self.windows[rate as usize];
        let owes = |&&rate: &&Rate| {
            listeners
                .iter()
                .any(|&to| is_due(self.links[&(to, from)].1, rate))
        };
        let by_chance = rates.get(rng.random_range(..2_usize) % rates.len().max(1));
        let Some(&sent) = rates.iter().find(owes).or(by_chance) else {
            return;
        };
        for &to in listeners {
            let (chance, misses) = self.links.get_mut(&(to, from)).unwrap();
            // With two messages, a loss could leave both due at once.
            let hears = rates.len() == 2 || is_due(*misses, sent) || rng.random_bool(*chance);
            rates.iter().for_each(|&rate| misses[rate as usize] += 1);
            if hears {
                misses[sent as usize] = 0;
                let node = self.nodes[to.index()].as_mut().unwrap();
                let _ = self.protocol.receive(node, from, offer.get(sent).unwrap());
            }
        }
    }

    fn start_slot(&mut self, id: NodeId, rng: &mut Rng) {
        let protocol = self.protocol;
        let at = id.index();
        let node = match &mut self.nodes[at] {
            Some(node) => {
                protocol.advance(node, 1);
                node
            }
            asleep if rng.random_bool(self.wake_chances[at]) => {
                asleep.insert(protocol.wake(self.starts[at]))
            }
            None => return,
        };
        while let Some(options) = protocol.pending_pick(node) {
            protocol.pick(node, rng.random_range(..options));
        }
        let offers = [self.offers[at], protocol.streams(node)];
        let [old, new] = offers.map(|offer| offer.map(|message| protocol.subject(&message)));
        self.offers[at] = offers[1];
        for rate in [Rate::Slow, Rate::Fast] {
            for &to in (self.graph.neighbors(id).iter()).filter(|_| old.get(rate) != new.get(rate))
            {
                self.links.get_mut(&(to, id)).unwrap().1[rate as usize] = 0;
            }
        }
    }
}

#[derive(Clone, Copy)]
struct Mode {
    pace: Pace,
    slots: SlotCount,
    orders_ids: bool,
    inputs: InputPairs,
}

const MERGED: Mode = Mode {
    pace: Pace::AnyNumberASlot,
    slots: SlotCount::NONE,
    orders_ids: false,
    inputs: InputPairs::Valid,
};
const ONCE: Mode = Mode {
    pace: Pace::OnceASlot,
    ..MERGED
};

fn bounded(slow: u8, fast: u8) -> Assumptions {
    Assumptions::new(Channel::Bounded { slow, fast })
}

fn offset(mut assumptions: Assumptions) -> Assumptions {
    assumptions.clocks = Clocks::Offset;
    assumptions
}

fn with_inputs(mut assumptions: Assumptions, palette: u32) -> Assumptions {
    assumptions.inputs = Inputs::All(palette);
    assumptions
}

#[test]
fn mis_at_degree_3() {
    Cover::of(Mis::new(1, 1), 3, bounded(2, 2), MERGED).has_every_random_run();
}

#[test]
fn mis_on_both_clocks_and_at_both_paces() {
    for assumptions in [bounded(2, 2), offset(bounded(2, 2))] {
        for mode in [MERGED, ONCE] {
            Cover::of(Mis::new(2, 2), 2, assumptions, mode).has_every_random_run();
        }
    }
}

#[test]
fn mw_with_each_kind_of_window() {
    for assumptions in [bounded(2, 2), bounded(1, 2), offset(bounded(2, 1))] {
        Cover::of(Mw::new(2, 3, 2, 2), 2, assumptions, MERGED).has_every_random_run();
    }
}

#[test]
fn async_reduction_with_either_inputs() {
    for inputs in [InputPairs::Any, InputPairs::Valid] {
        let protocol = AsyncReduction::new(2, 3, 1, 1, 4);
        let mode = Mode { inputs, ..MERGED };
        Cover::of(protocol, 2, with_inputs(bounded(2, 2), 3), mode).has_every_random_run();
    }
}

#[test]
fn color_reduction_at_degree_3() {
    let mut assumptions = with_inputs(bounded(2, 2), 6);
    assumptions.waking = Waking::Together;
    Cover::of(ColorReduction::new(3, 6, 2), 3, assumptions, MERGED).has_every_random_run();
}

#[test]
fn protocols_that_never_end() {
    let lossy = Assumptions::new(Channel::Lossy);
    Cover::of(Rand4Delta::new(1, 1), 2, offset(lossy), ONCE).has_every_random_run();
    Cover::of(Direct::new(2, 1, 1), 2, bounded(2, 2), MERGED).has_every_random_run();
}

#[test]
fn every_built_in_protocol_on_a_link() {
    for (algorithm, protocol, assumptions) in built_in_models::all() {
        println!("{algorithm}");
        // A proof refuses the others.
        if protocol.symmetry().node_ids {
            Cover::of_erased(protocol, 1, assumptions, ONCE).has_every_random_run();
        }
    }
}

#[test]
fn ids_in_every_order() {
    let ordered = Mode {
        orders_ids: true,
        ..MERGED
    };
    Cover::of(Mis::new(1, 1), 2, offset(bounded(2, 2)), ordered).has_every_random_run();
    // Its messages name third nodes.
    Cover::of(Mw::new(2, 3, 1, 1), 2, bounded(2, 2), ordered).has_every_random_run();
}

#[test]
fn any_count_of_slots_among_nodes_that_wake_together() {
    for mut assumptions in [bounded(2, 2), offset(bounded(2, 2))] {
        assumptions.waking = Waking::Together;
        for (last, after_last) in [(2, 0), (6, 6), (7, 4)] {
            let slots = SlotCount { last, after_last };
            let mode = Mode { slots, ..MERGED };
            Cover::of(Mis::new(2, 1), 2, assumptions, mode).has_every_random_run();
        }
    }
}

#[test]
fn runs_outside_the_assumptions_are_not_covered() {
    let cover = Cover::of(Mis::new(2, 2), 2, bounded(2, 2), MERGED);
    for real in [bounded(3, 3), offset(bounded(2, 2))] {
        assert!((0..24).any(|seed| cover.uncovered(50, seed, real).is_some()));
    }
}
