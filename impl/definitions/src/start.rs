//! What a run starts from: wake-up times, faults, inputs, and a reduction's input coloring.

use rand::RngExt;
use rand::seq::SliceRandom;
use rand_xoshiro::Xoshiro256PlusPlus;
use sinrcolor_properties::{Graph, conflicts};
use sinrcolor_protocol::{Color, ColorSet, Input, NodeInputs, Slots};
use sinrcolor_radio::random::{Purpose, stream};
use sinrcolor_radio::{Fault, Network};

use crate::{Options, PlanError};

/// Each node's wake-up slot, unless all wake in slot 0.
pub(crate) fn wake_slots(
    network: &Network,
    options: &Options,
) -> Result<Option<Vec<Slots>>, PlanError> {
    match (options.wake_window, network.deployment().wake_slots()) {
        (Some(0), _) | (None, None) => Ok(None),
        (Some(window), _) => {
            let mut rng: Xoshiro256PlusPlus = stream(options.seed, Purpose::WakeSlots);
            Ok(Some(
                network
                    .graph()
                    .nodes()
                    .map(|_| rng.random_range(0..window))
                    .collect(),
            ))
        }
        (None, Some(slots)) => {
            if slots.iter().any(|&slot| slot != slots[0]) {
                options.algorithm.allow_late_nodes("the wake column")?;
            }
            Ok(Some(slots.to_vec()))
        }
    }
}

/// Each node's crash and reboot, unless none has any.
pub(crate) fn faults(network: &Network, options: &Options) -> Option<Vec<Option<Fault>>> {
    let Some(share) = options.crash else {
        return network.deployment().faults().map(<[_]>::to_vec);
    };
    let nodes = network.graph().node_count();
    let count = (share * nodes as f64).round() as usize;
    let mut rng: Xoshiro256PlusPlus = stream(options.seed, Purpose::Crashes);
    let mut faults = vec![None; nodes];
    for fault in &mut faults[..count] {
        let crash = rng.random_range(0..options.crash_window.unwrap_or(0).max(1));
        *fault = Some(Fault::new(
            crash,
            options.reboot_after.map(|slots| crash + slots),
        ));
    }
    faults.shuffle(&mut rng);
    (count > 0).then_some(faults)
}

/// Each node's values of the `declared` inputs, unless there are none.
pub(crate) fn inputs(
    network: &Network,
    declared: &'static [Input],
) -> Result<Option<Vec<NodeInputs>>, PlanError> {
    let deployment = network.deployment();
    for input in declared {
        let values = deployment.input(input.name).unwrap_or_default();
        if let Some(&value) = values.iter().find(|&&value| !input.kind.has(value)) {
            let name = input.name;
            return Err(PlanError::BadInput { name, value });
        }
    }
    let of_node = |node: usize| {
        NodeInputs::new(declared, |input| {
            deployment
                .input(input.name)
                .map_or(input.default, |all| all[node])
        })
    };
    Ok((!declared.is_empty()).then(|| (0..deployment.node_count()).map(of_node).collect()))
}

/// How the nodes are spread over the colors that are reduced.
#[derive(Clone, Copy)]
pub(crate) struct ColorClasses {
    pub(crate) palette: u32,
    /// The chance that two nodes have one color.
    pub(crate) alike: f64,
}

impl ColorClasses {
    /// 4Δ+1 colors, all equally likely.
    pub(crate) fn random(graph: &Graph) -> Self {
        let palette = 4 * graph.max_degree() + 1;
        Self {
            palette,
            alike: 1.0 / f64::from(palette),
        }
    }

    pub(crate) fn of(colors: &[Color]) -> Self {
        let mut sorted = colors.to_vec();
        sorted.sort_unstable();
        let share = |class: &[Color]| class.len() as f64 / colors.len() as f64;
        Self {
            palette: sorted.last().map_or(0, |color| color.0).saturating_add(1),
            alike: sorted
                .chunk_by(|a, b| a == b)
                .map(|class| share(class) * share(class))
                .sum(),
        }
    }
}

/// For a reduction, a valid coloring to start from. One that is not given is random.
pub(crate) fn input_colors(
    network: &Network,
    options: &Options,
) -> Result<Option<Vec<Color>>, PlanError> {
    let graph = network.graph();
    let Some(colors) = &options.initial else {
        let palette = ColorClasses::random(graph).palette;
        let is_needed = options.algorithm.is_reduction();
        return Ok(is_needed.then(|| random_coloring(graph, palette, options.seed)));
    };
    if colors.len() != graph.node_count() {
        return Err(PlanError::InitialLength {
            colors: colors.len(),
            nodes: graph.node_count(),
        });
    }
    let clashing = conflicts(graph, &colors.iter().copied().map(Some).collect::<Vec<_>>());
    if !clashing.is_empty() {
        let name = |node| network.deployment().id(node).to_owned();
        return Err(PlanError::InitialInvalid {
            conflicts: clashing
                .into_iter()
                .map(|(a, b)| (name(a), name(b)))
                .collect(),
        });
    }
    Ok(Some(colors.clone()))
}

fn random_coloring(graph: &Graph, palette: u32, seed: u64) -> Vec<Color> {
    let mut rng: Xoshiro256PlusPlus = stream(seed, Purpose::InputColors);
    let mut colors: Vec<Color> = Vec::with_capacity(graph.node_count());
    for node in graph.nodes() {
        let taken: ColorSet = graph
            .neighbors(node)
            .iter()
            .filter_map(|earlier| colors.get(earlier.index()).copied())
            .collect();
        colors.push(taken.nth_free(rng.random_range(0..taken.count_free(palette))));
    }
    colors
}
