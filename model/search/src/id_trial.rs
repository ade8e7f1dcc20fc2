//! A test of the declaration that ids are only compared for equality.
//!
//! The ids are rotated, so that each node has every id once. In each of the model's first states, a
//! renamed node must then do what the node does, up to the new names.

use rustc_hash::FxHashSet;
use sinrcolor_properties::Graph;
use sinrcolor_protocol::NodeId;

use crate::engine::{Found, ReducedSearch};
use crate::erased::Rename;
use crate::space::{Space, StationId, Stations, World};
use crate::{ChannelRules, Clocks, RATES};

/// The states of the network from which the nodes' states are taken.
const MOST_STATES: u64 = 10_000;
/// About how many states of a node, of a link and of the network are tried under each rotation.
const MOST_TRIED: usize = 2_000;

/// Adds `by` to each id below `count`, and starts again at 0.
#[derive(Clone, Copy)]
struct Rotation {
    by: u32,
    count: u32,
}

/// A node at the start of a slot.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Node {
    id: NodeId,
    station: StationId,
}

pub(crate) fn passes(mut space: Space, highest: NodeId) -> bool {
    // Only a node at the start of its slot can be renamed.
    space.setting.assumptions.clocks = Clocks::Aligned;
    space.budget = space.budget.with_at_most(MOST_STATES);
    let search = ReducedSearch::run(space, None, &mut |_, _| Found::Nothing);
    let worlds = Vec::from_iter(search.worlds());
    let mut space = search.space;
    let graph = space.setting.graph.clone();

    let possible_links = space.setting.possible_links();
    let mut stations = FxHashSet::default();
    let mut links = FxHashSet::default();
    for world in &worlds {
        let node = |id| Node {
            id,
            station: world.station(id),
        };
        if stations.len() < MOST_TRIED {
            stations.extend(world.stations());
        }
        for (to, from) in possible_links.iter().flat_map(|&(a, b)| [(a, b), (b, a)]) {
            if links.len() < MOST_TRIED && space.listens(world, to, from) {
                links.insert([node(to), node(from)]);
            }
        }
    }

    let count = (highest.0.saturating_add(1)).max(graph.node_count() as u32);
    let keeps_the_graphs_ids = count as usize == graph.node_count();
    let sample = worlds.iter().step_by(worlds.len() / MOST_TRIED + 1);
    let unrenamed = space.stations.clone();
    (1..count).all(|by| {
        let rotation = Rotation { by, count };
        space.stations = unrenamed.detached();
        let table = &mut space.stations;
        stations
            .iter()
            .all(|&station| rotation.keeps_turn(table, station))
            && links
                .iter()
                .all(|&link| rotation.keeps_receptions(table, link))
            && (!keeps_the_graphs_ids || rotation.keeps_answers(&mut space, sample.clone()))
    })
}

impl Rotation {
    fn id(self, id: NodeId) -> NodeId {
        match id.0 < self.count {
            true => NodeId((id.0 + self.by) % self.count),
            false => id,
        }
    }

    fn station(self, stations: &mut Stations, station: StationId) -> StationId {
        stations.renamed(station, &mut Rename(|id| self.id(id), |color| color))
    }

    /// Whether the renamed node has the same status, and starts its next slot in the same ways.
    fn keeps_turn(self, stations: &mut Stations, station: StationId) -> bool {
        let renamed = self.station(stations, station);
        let mut status = stations.status(station).copied();
        if let Some(status) = &mut status {
            status.leader = status.leader.map(|id| self.id(id));
        }
        let mut next = |station| {
            let beginnings = stations.beginnings(station).iter();
            FxHashSet::from_iter(beginnings.map(|&(station, _)| station))
        };
        let own = next(station);
        let others = next(renamed);
        let expected = FxHashSet::from_iter(own.iter().map(|&it| self.station(stations, it)));
        expected == others && status.as_ref() == stations.status(renamed)
    }

    /// Whether the renamed receiver reacts alike to what the renamed sender offers.
    fn keeps_receptions(self, stations: &mut Stations, [receiver, sender]: [Node; 2]) -> bool {
        let renamed_receiver = self.station(stations, receiver.station);
        let renamed_sender = self.station(stations, sender.station);
        RATES.into_iter().all(|rate| {
            let message = |station| Some(stations.offer(station).get(rate)?.message);
            let (Some(own), Some(other)) = (message(sender.station), message(renamed_sender))
            else {
                return message(sender.station) == message(renamed_sender);
            };
            let heard = stations.hear(receiver.station, sender.id, own);
            let other = stations.hear(renamed_receiver, self.id(sender.id), other);
            // Renaming composes the offer anew, so the other node goes through it too.
            let unchanged = Self { by: 0, ..self };
            self.station(stations, heard) == unchanged.station(stations, other)
        })
    }

    /// Whether the properties say the same of the renamed networks.
    fn keeps_answers<'a>(
        self,
        space: &mut Space,
        mut worlds: impl Iterator<Item = &'a World>,
    ) -> bool {
        let graph = space.setting.graph.clone();
        worlds.all(|world| {
            let mut renamed = world.clone();
            for node in graph.nodes() {
                let station = self.station(&mut space.stations, world.station(node));
                renamed.locals[self.id(node).index()].station = station;
            }
            let graph = space.setting.graph_in(world);
            let links = graph.links().map(|(a, b)| (self.id(a), self.id(b)));
            let mut renamed = space.snapshot(&renamed);
            renamed.graph = Some(Graph::from_links(graph.node_count(), links));
            space.setting.answers(&space.snapshot(world)) == space.setting.answers(&renamed)
        })
    }
}
