//! Each reduction against the model without it, and that model against a plain one.

mod built_in_models;
mod reference;

use std::collections::HashSet;
use std::sync::Arc;

use sinrcolor_properties::{Graph, Property};
use sinrcolor_protocol::{
    AsyncReduction, Color, ColorReduction, Direct, Mis, Mw, NodeId, Protocol, Rand4Delta, Renaming,
    Start,
};

use crate::engine::{Found, ReducedSearch, Search};
use crate::erased::{ErasedNode, ErasedProtocol};
use crate::space::{Reductions, Space, World};
use crate::{
    Assumptions, Budget, Channel, Clocks, ErasedModel, Inputs, Options, Verdict, Waking,
    permutations,
};

const NONE: Reductions = Reductions::all_if(false);
const EACH: [Reductions; 6] = [
    Reductions {
        nodes: true,
        ..NONE
    },
    Reductions {
        colors: true,
        ..NONE
    },
    Reductions {
        idle_losses: true,
        ..NONE
    },
    // These models are too small for the search for alike colors to start by itself.
    Reductions {
        colors: true,
        many_steps: 1,
        ..NONE
    },
    Reductions::all_if(true),
    Reductions {
        many_steps: 1,
        ..Reductions::all_if(true)
    },
];

/// Every node's state, or its start while it sleeps.
type Nodes = Vec<Result<ErasedNode, Start>>;

fn model<P: Protocol + Send + 'static>(
    protocol: P,
    topology: &str,
    channel: Channel,
    change: impl FnOnce(&mut Assumptions),
) -> ErasedModel {
    let mut assumptions = Assumptions::new(channel);
    change(&mut assumptions);
    let protocol = ErasedProtocol::new(Arc::new(protocol));
    ErasedModel::new(protocol, topology.parse().unwrap(), assumptions)
}

const fn bounded(slow: u8, fast: u8) -> Channel {
    Channel::Bounded { slow, fast }
}

fn nodes_of(space: &Space, world: &World) -> Nodes {
    let node = |station| {
        let station = space.stations.get(station);
        (station.node().cloned()).ok_or_else(|| station.start().unwrap())
    };
    world.stations().map(node).collect()
}

fn reachable(model: &ErasedModel, with: Reductions) -> HashSet<Nodes> {
    let search = ReducedSearch::run(model.space(with, &[]), None, &mut |_, _| Found::Nothing);
    assert_eq!(search.graph().cut_off, None);
    search
        .worlds()
        .map(|world| nodes_of(&search.space, &world))
        .collect()
}

struct Names<'a> {
    nodes: &'a [NodeId],
    first_color: u32,
    colors: &'a [NodeId],
}

impl Renaming for Names<'_> {
    fn node(&mut self, id: NodeId) -> NodeId {
        self.nodes[id.index()]
    }

    fn color(&mut self, color: Color) -> Color {
        let place = color.0.checked_sub(self.first_color);
        let name = place.and_then(|place| self.colors.get(place as usize));
        name.map_or(color, |name| Color(self.first_color + name.0))
    }
}

/// The states under every automorphism and every permutation of colors, by brute force.
fn in_all_names(
    protocol: &ErasedProtocol,
    graph: &Graph,
    states: &HashSet<Nodes>,
) -> HashSet<Nodes> {
    let palette = protocol.symmetry().colors;
    let mut maps = Vec::from_iter(permutations(graph.node_count(), |_| true));
    maps.retain(|map| {
        graph
            .links()
            .all(|(a, b)| graph.are_neighbors(map[a.index()], map[b.index()]))
    });
    maps.truncate(if protocol.symmetry().node_ids {
        usize::MAX
    } else {
        1
    });
    let mut all = HashSet::new();
    for (nodes, colors) in maps
        .iter()
        .flat_map(|map| permutations(palette.len(), |_| true).map(move |colors| (map, colors)))
    {
        let mut names = Names {
            nodes,
            first_color: palette.start,
            colors: &colors,
        };
        for state in states {
            let mut renamed = state.clone();
            for (mut node, place) in state.iter().cloned().zip(nodes) {
                match &mut node {
                    Ok(node) => protocol.rename(node, &mut names),
                    Err(start) => start.id = *place,
                }
                renamed[place.index()] = node;
            }
            all.insert(renamed);
        }
    }
    all
}

/// Each reduction must reach the same node states up to names, and give the same verdicts and times with
/// counterexamples as short. Returns the number of states without reductions and with all.
#[track_caller]
fn assert_sound(model: &ErasedModel) -> (u64, u64) {
    let timed = Options {
        times: true,
        ..Options::default()
    };
    let findings = |with| {
        let report = model
            .check_reduced(Property::ALL, with, &Budget::new(&timed))
            .unwrap();
        assert_eq!(report.cut_off, None);
        let steps = |(property, verdict): &(Property, Verdict)| match verdict {
            Verdict::Violated(found) => (*property, Some(found.run.steps.len())),
            _ => (*property, None),
        };
        let steps: Vec<_> = report.verdicts.iter().map(steps).collect();
        (report.states, (steps, report.vacuous, report.slots_to_goal))
    };
    let everything = reachable(model, NONE);
    let (unreduced, expected) = findings(NONE);
    let mut reduced = 0;
    let has_colors = model.protocol.symmetry().colors.len() > 1;
    for with in EACH
        .into_iter()
        .filter(|with| has_colors || with.many_steps > 1)
    {
        let kept = reachable(model, with);
        let restored = in_all_names(&model.protocol, model.topology.graph(), &kept);
        assert!(
            restored == everything,
            "{with:?}: {} of {}",
            restored.len(),
            everything.len()
        );
        let (states, verdicts) = findings(with);
        assert_eq!(verdicts, expected, "{with:?}");
        reduced = states;
    }
    (unreduced, reduced)
}

#[test]
fn reductions_keep_every_built_in_protocol() {
    for (algorithm, protocol, assumptions) in built_in_models::all() {
        println!("{algorithm}");
        let link = "clique:2".parse().unwrap();
        assert_sound(&ErasedModel::new(protocol, link, assumptions));
    }
}

#[test]
fn reductions_keep_mis() {
    let mis = |topology, channel| model(Mis::new(2, 2), topology, channel, |_| {});
    assert_eq!(assert_sound(&mis("path:3", bounded(2, 2))), (5559, 1877));
    assert_sound(&mis("clique:3", Channel::Reliable));
    assert_sound(&mis("clique:2", Channel::Lossy));
    assert_sound(&mis("path:3", bounded(3, 2)));
    assert_sound(&mis("clique:2", bounded(5, 3)));
}

#[test]
fn reductions_keep_the_synchronous_protocols() {
    let together = |assumptions: &mut Assumptions| assumptions.waking = Waking::Together;
    // The palette of Δ = 1, since 9! permutations of colors would be too many to try.
    let endless = Rand4Delta::new(1, 1);
    assert_eq!(
        assert_sound(&model(
            endless.clone(),
            "clique:3",
            Channel::Lossy,
            together
        )),
        (126, 4)
    );
    assert_sound(&model(
        endless.with_phases(2),
        "path:3",
        Channel::Lossy,
        |_| {},
    ));
    assert_sound(&model(
        Rand4Delta::new(1, 2),
        "path:3",
        bounded(3, 3),
        together,
    ));
    for channel in [bounded(2, 2), bounded(3, 3)] {
        assert_sound(&model(
            ColorReduction::new(2, 3, 2),
            "cycle:4",
            channel,
            |assumptions| {
                together(assumptions);
                assumptions.inputs = Inputs::All(3);
            },
        ));
    }
}

#[test]
fn reductions_keep_the_protocols_with_two_streams() {
    let from_leaders = |colors| {
        move |assumptions: &mut Assumptions| {
            assumptions.inputs = Inputs::All(colors);
            assumptions.leaders_given = true;
        }
    };
    let ours = AsyncReduction::new(2, 2, 2, 2, 6);
    assert_eq!(
        assert_sound(&model(
            ours.clone(),
            "clique:3",
            bounded(2, 2),
            from_leaders(2)
        )),
        (132_570, 2081)
    );
    let printed = AsyncReduction::new(2, 3, 2, 1, 4).as_printed();
    assert_sound(&model(printed, "clique:3", bounded(2, 1), from_leaders(3)));
    assert_sound(&model(Mw::new(2, 2, 2, 2), "path:3", bounded(2, 2), |_| {}));
    assert_sound(&model(
        Mw::new(1, 1, 1, 2),
        "clique:2",
        bounded(1, 2),
        |_| {},
    ));
}

#[test]
fn reductions_keep_direct() {
    let (unreduced, reduced) = assert_sound(&model(
        Direct::new(2, 1, 1),
        "path:3",
        bounded(2, 2),
        |assumptions| assumptions.p2 = 1.0,
    ));
    assert!(unreduced > 10 * reduced);
}

#[test]
fn reductions_keep_offset_clocks() {
    let offset = |assumptions: &mut Assumptions| assumptions.clocks = Clocks::Offset;
    assert_sound(&model(Mis::new(2, 2), "clique:2", bounded(3, 2), offset));
    assert_sound(&model(Mis::new(1, 1), "path:3", bounded(1, 1), offset));
    assert_sound(&model(
        Rand4Delta::new(1, 1),
        "clique:2",
        Channel::Lossy,
        offset,
    ));
}
