//! The channel once more, as plainly as it can be said for aligned clocks. It shares nothing with
//! the rules that both engines use, and calls the protocol directly.

use std::collections::{BTreeMap, HashSet};

use sinrcolor_properties::Graph;
use sinrcolor_protocol::{
    AsyncReduction, Color, Direct, Mis, Mw, NodeId, Protocol, Rand4Delta, Rate, Start,
};

use super::{NONE, Nodes, bounded, model, reachable};
use crate::erased::{ErasedMessage, ErasedNode, ErasedProtocol};
use crate::{Channel, ErasedModel, Inputs, permutations};

/// By receiver, sender and rate.
type Misses = BTreeMap<(NodeId, NodeId, Rate), u8>;

struct Reference<'a> {
    protocol: &'a ErasedProtocol,
    graph: &'a Graph,
    /// Slow and fast. A run that cannot keep both simply ends.
    windows: Option<[u8; 2]>,
    fast_is_certain: bool,
}

fn product<T: Clone>(lists: impl Iterator<Item = Vec<T>>) -> Vec<Vec<T>> {
    lists.fold(vec![Vec::new()], |all, list| {
        let longer = |known: &Vec<T>| {
            Vec::from_iter(
                list.iter()
                    .map(|next| [&known[..], std::slice::from_ref(next)].concat()),
            )
        };
        all.iter().flat_map(longer).collect()
    })
}

impl Reference<'_> {
    fn message(&self, nodes: &Nodes, from: NodeId, rate: Rate) -> Option<ErasedMessage> {
        self.protocol
            .streams(nodes[from.index()].as_ref().ok()?)
            .get(rate)
            .copied()
    }

    fn offered(&self, nodes: &Nodes, from: NodeId) -> Vec<Rate> {
        let is_on = |&rate: &Rate| self.message(nodes, from, rate).is_some();
        [Rate::Slow, Rate::Fast].into_iter().filter(is_on).collect()
    }

    fn after_picks(&self, node: ErasedNode) -> Vec<ErasedNode> {
        let Some(options) = self.protocol.pending_pick(&node) else {
            return vec![node];
        };
        let picked = |index| {
            let mut node = node.clone();
            self.protocol.pick(&mut node, index);
            self.after_picks(node)
        };
        (0..options).flat_map(picked).collect()
    }

    /// Each way for `to` to get through the slot, with its counts of misses.
    fn turns(
        &self,
        nodes: &Nodes,
        misses: &Misses,
        sends: &[Option<Rate>],
        to: NodeId,
    ) -> Vec<(Result<ErasedNode, Start>, Misses)> {
        let node = match &nodes[to.index()] {
            Ok(node) => node,
            &Err(start) => {
                let woken = self
                    .after_picks(self.protocol.wake(start))
                    .into_iter()
                    .map(Ok);
                return woken
                    .chain([Err(start)])
                    .map(|node| (node, Misses::new()))
                    .collect();
            }
        };
        let is_deaf = self.fast_is_certain && sends[to.index()] == Some(Rate::Fast);
        let mut senders = self.graph.neighbors(to).to_vec();
        senders.retain(|from| !is_deaf && sends[from.index()].is_some());
        let mut turns = Vec::new();
        for order in permutations(senders.len(), |_| true) {
            for count in 0..=order.len() {
                let mut node = node.clone();
                let mut own = misses.clone();
                own.retain(|link, _| link.0 == to);
                for &from in senders.iter().filter(|_| self.windows.is_some()) {
                    for rate in self.offered(nodes, from) {
                        *own.entry((to, from, rate)).or_default() += 1;
                    }
                }
                for from in order[..count].iter().map(|at| senders[at.index()]) {
                    let rate = sends[from.index()].unwrap();
                    let _ = (self.protocol).receive(
                        &mut node,
                        from,
                        &self.message(nodes, from, rate).unwrap(),
                    );
                    own.remove(&(to, from, rate));
                }
                if own
                    .iter()
                    .all(|(link, &missed)| missed < self.windows.unwrap()[link.2 as usize])
                {
                    self.protocol.advance(&mut node, 1);
                    turns.extend(
                        self.after_picks(node)
                            .into_iter()
                            .map(|node| (Ok(node), own.clone())),
                    );
                }
            }
        }
        turns
    }

    fn reachable(&self, starts: &[Start]) -> HashSet<Nodes> {
        let first: Nodes = starts.iter().copied().map(Err).collect();
        let mut seen = HashSet::new();
        let mut open = vec![(first, Misses::new())];
        while let Some((nodes, misses)) = open.pop() {
            if !seen.insert((nodes.clone(), misses.clone())) {
                continue;
            }
            let rates = |from| match self.offered(&nodes, from) {
                none if none.is_empty() => vec![None],
                some => some.into_iter().map(Some).collect(),
            };
            for sends in product(self.graph.nodes().map(rates)) {
                for turns in product(
                    self.graph
                        .nodes()
                        .map(|to| self.turns(&nodes, &misses, &sends, to)),
                ) {
                    let (next, counts): (Nodes, Vec<Misses>) = turns.into_iter().unzip();
                    let subject = |nodes, &(_, from, rate): &_| {
                        self.message(nodes, from, rate)
                            .map(|sent| self.protocol.subject(&sent))
                    };
                    let kept = (counts.into_iter().flatten())
                        .filter(|(link, _)| subject(&nodes, link) == subject(&next, link));
                    open.push((next.clone(), kept.collect()));
                }
            }
        }
        seen.into_iter().map(|(nodes, _)| nodes).collect()
    }
}

#[track_caller]
fn assert_same(ours: &ErasedModel, starts: &[&[Start]]) {
    let assumptions = ours.assumptions;
    let reference = Reference {
        protocol: &ours.protocol,
        graph: ours.topology.graph(),
        windows: match assumptions.channel {
            Channel::Bounded { slow, fast } => Some([slow, fast]),
            _ => None,
        },
        fast_is_certain: assumptions.p2 == 1.0,
    };
    let expected: HashSet<_> = starts
        .iter()
        .flat_map(|starts| reference.reachable(starts))
        .collect();
    assert!(
        reachable(ours, NONE) == expected,
        "the reference has {}",
        expected.len()
    );
}

const PLAIN: [Start; 3] = [
    Start::new(NodeId(0)),
    Start::new(NodeId(1)),
    Start::new(NodeId(2)),
];

#[test]
fn the_channels_rules_reach_what_the_plain_ones_do() {
    let edge = [&PLAIN[..2]];
    assert_same(
        &model(Mis::new(2, 2), "clique:2", bounded(2, 2), |_| {}),
        &edge,
    );
    assert_same(
        &model(Mis::new(2, 2), "clique:2", Channel::Lossy, |_| {}),
        &edge,
    );
    assert_same(
        &model(Mis::new(1, 2), "path:3", bounded(2, 2), |_| {}),
        &[&PLAIN],
    );
    assert_same(
        &model(
            Rand4Delta::new(1, 1).with_phases(2),
            "clique:2",
            Channel::Lossy,
            |_| {},
        ),
        &edge,
    );
    assert_same(
        &model(Mw::new(1, 1, 3, 2), "clique:2", bounded(3, 2), |_| {}),
        &edge,
    );
}

#[test]
fn a_leaders_two_streams_keep_both_windows() {
    let start = |node, color| Start::new(NodeId(node)).with_input_color(Color(color));
    let protocol = AsyncReduction::new(1, 2, 3, 2, 6);
    assert_same(
        &model(protocol, "clique:2", bounded(3, 2), |a| {
            a.inputs = Inputs::All(2)
        }),
        &[&[start(0, 0), start(1, 1)], &[start(0, 1), start(1, 0)]],
    );
}

#[test]
fn a_slot_in_which_a_node_sends_for_certain_counts_towards_no_window() {
    for window in [1, 2] {
        let direct = model(
            Direct::new(1, 2, 2),
            "clique:2",
            bounded(window, window),
            |a| a.p2 = 1.0,
        );
        assert_same(&direct, &[&PLAIN[..2]]);
    }
}
