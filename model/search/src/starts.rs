//! How runs start: all nodes asleep, with every set of leaders, input and order of clocks.
//!
//! A start is chosen as a list of numbers: the leaders as a mask, the place of each node's inputs
//! among their possible values, the input color of each node that gets one, and each node's clock rank.

use sinrcolor_properties::Graph;
use sinrcolor_protocol::{Color, Input, NodeId, NodeInputs, Start};

use crate::{Clocks, Inputs, Run, Setting};

/// What follows the numbers that have been chosen.
pub(crate) enum NextStart<'a> {
    /// One of these. There may be none.
    Choose(Box<dyn Iterator<Item = u32> + 'a>),
    Begin(Run),
}

impl Setting {
    pub(crate) fn next_start<'a>(&'a self, chosen: &'a [u32]) -> NextStart<'a> {
        let Some((leaders, chosen)) = chosen.split_first() else {
            return NextStart::Choose(Box::new(self.leader_sets().into_iter()));
        };
        let graph = &self.graph;
        let nodes = self.graph.node_count();
        let declared = self.assumptions.node_inputs;
        let Some((places, chosen)) = chosen.split_at_checked(nodes * declared.len()) else {
            let node = NodeId((chosen.len() / declared.len()) as u32);
            let values = self.values_of(&declared[chosen.len() % declared.len()], node);
            return NextStart::Choose(Box::new(0..values.len() as u32));
        };
        let (palette, gapless) = match self.assumptions.inputs {
            Inputs::None => (None, false),
            Inputs::All(palette) => (Some(palette), false),
            Inputs::UpToOrder(palette) => (Some(palette.min(nodes as u32)), true),
        };
        let is_colored = |node: &NodeId| palette.is_some() && leaders >> node.0 & 1 == 0;
        let colored: Vec<NodeId> = graph.nodes().filter(is_colored).collect();
        let Some((colors, ranks)) = chosen.split_at_checked(colored.len()) else {
            return extending(chosen, palette.unwrap_or(0), move |colors| {
                ends_validly(graph, &colored, colors)
                    && (!gapless || gaps(colors) <= colored.len() - colors.len())
            });
        };
        if self.assumptions.clocks == Clocks::Offset && ranks.len() < nodes {
            return extending(ranks, nodes as u32, move |ranks| {
                gaps(ranks) <= nodes - ranks.len()
            });
        }
        let mut starts: Vec<Start> = graph.nodes().map(Start::new).collect();
        for start in &mut starts {
            let mut places = places[start.id.index() * declared.len()..].iter();
            start.inputs = NodeInputs::new(declared, |input| {
                self.values_of(input, start.id)[places.next().map_or(0, |&place| place as usize)]
            });
            start.elected = leaders >> start.id.0 & 1 == 1;
        }
        for (node, &color) in colored.iter().zip(colors) {
            starts[node.index()].input_color = Some(Color(color));
        }
        let rank = |node| ranks.get(node).map_or(0, |&rank| rank as u8);
        NextStart::Begin(Run::new(starts, (0..nodes).map(rank).collect()))
    }

    /// The numbers that choose the start of `run`.
    pub(crate) fn start_numbers(&self, run: &Run) -> Vec<u32> {
        let colors = run.starts.iter().filter_map(|start| start.input_color);
        let mut numbers = vec![leaders_of(run)];
        numbers.extend(self.input_places(run).flatten());
        numbers.extend(colors.map(|color| color.0));
        if self.assumptions.clocks == Clocks::Offset {
            numbers.extend(run.clock_ranks.iter().map(|&rank| u32::from(rank)));
        }
        numbers
    }

    /// Why the model does not start as `run` does, if it does not.
    pub(crate) fn fault_in_start(&self, run: &Run) -> Option<&'static str> {
        let graph = &self.graph;
        if !graph.nodes().eq(run.starts.iter().map(|start| start.id))
            || run.clock_ranks.len() != graph.node_count()
        {
            return Some("the nodes are not those of the topology");
        }
        let ranks: Vec<u32> = run.clock_ranks.iter().map(|&rank| rank.into()).collect();
        let is_offset = run.clock_count() > 1;
        let must_be_aligned = self.assumptions.clocks == Clocks::Aligned || self.is_sinr();
        if gaps(&ranks) > 0 || (is_offset && must_be_aligned) {
            return Some("the clocks cannot be in that order");
        }
        if !self.leader_sets().contains(&leaders_of(run)) {
            return Some("those nodes cannot be given as the leaders");
        }
        let has_the_declared = |start: &Start| {
            start
                .inputs
                .iter()
                .map(|(input, _)| input)
                .eq(self.assumptions.node_inputs)
        };
        if !run.starts.iter().all(has_the_declared)
            || self.input_places(run).any(|place| place.is_none())
        {
            return Some("the nodes cannot have those inputs");
        }
        let palette = self.assumptions.inputs.palette();
        let input = |node: NodeId| run.starts[node.index()].input_color;
        let fits = |start: &Start| match (start.input_color, palette.filter(|_| !start.elected)) {
            (Some(color), Some(palette)) => color.0 < palette,
            (color, palette) => color.is_none() && palette.is_none(),
        };
        let clashes = |(a, b)| input(a).is_some() && input(a) == input(b);
        (!run.starts.iter().all(fits) || graph.links().any(clashes))
            .then_some("the input colors are not a valid coloring from the input palette")
    }

    /// The values of `input` that `node` may have.
    fn values_of<'a>(&'a self, input: &'a Input, node: NodeId) -> &'a [i32] {
        let given = self.given_inputs.get(input.name);
        given.map_or(input.tried(), |values| &values[node.index()..=node.index()])
    }

    /// The place of each node's each input among [those](Self::values_of), if it has one.
    fn input_places(&self, run: &Run) -> impl Iterator<Item = Option<u32>> {
        run.starts.iter().flat_map(move |start| {
            start.inputs.iter().map(move |(input, value)| {
                let place = self
                    .values_of(input, start.id)
                    .iter()
                    .position(|&one| one == value);
                place.map(|place| place as u32)
            })
        })
    }

    /// Each set of nodes that wakes as the leaders, as a mask.
    fn leader_sets(&self) -> Vec<u32> {
        if !self.assumptions.leaders_given {
            return vec![0];
        }
        let is_maximal_independent = |set: &u32| {
            let leads = |node: &NodeId| set >> node.0 & 1 == 1;
            (self.graph.nodes()).all(|v| leads(&v) != self.graph.neighbors(v).iter().any(leads))
        };
        (0..1 << self.graph.node_count())
            .filter(is_maximal_independent)
            .collect()
    }
}

fn leaders_of(run: &Run) -> u32 {
    let elected = run.starts.iter().filter(|start| start.elected);
    elected.map(|start| 1 << start.id.0).sum()
}

/// The numbers below `bound` with which `prefix` is still `acceptable`.
fn extending<'a>(
    prefix: &'a [u32],
    bound: u32,
    acceptable: impl Fn(&[u32]) -> bool + 'a,
) -> NextStart<'a> {
    let fits = move |&next: &u32| acceptable(&[prefix, &[next]].concat());
    NextStart::Choose(Box::new((0..bound).filter(fits)))
}

/// Whether the last of `colors`, which belong to the first of `nodes`, clashes with no other.
fn ends_validly(graph: &Graph, nodes: &[NodeId], colors: &[u32]) -> bool {
    let last = colors.len() - 1;
    (0..last).all(|at| colors[at] != colors[last] || !graph.are_neighbors(nodes[at], nodes[last]))
}

/// How many numbers below the largest are missing.
fn gaps(numbers: &[u32]) -> usize {
    let largest = numbers.iter().copied().max().unwrap_or(0);
    (0..largest)
        .filter(|number| !numbers.contains(number))
        .count()
}
