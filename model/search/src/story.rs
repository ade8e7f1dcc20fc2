//! A counterexample in words: who sent what, who missed it, and who chose what.

use std::fmt;

use sinrcolor_properties::Property;
use sinrcolor_protocol::{NodeId, Streams};

use crate::space::{Space, World};
use crate::step_view::{StepView, describe_node, moment};
use crate::wording::listed;
use crate::{Counterexample, Setting, Step};

/// A counterexample told slot by slot. `Display` prints its lines.
///
/// Messages that are news to no neighbor are left out. The wording is for people, and may change.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Story {
    lines: Vec<String>,
    has_a_random_sender: bool,
}

/// What happens at one moment, or alike at each from `first` to `last`.
struct Passage {
    first: usize,
    last: usize,
    sentences: Vec<String>,
}

/// How far the way on from a trap is followed, in search of a state that repeats.
const LONGEST_EPILOGUE: usize = 60;

impl Story {
    /// `worlds` are the states of the run.
    pub(crate) fn of(space: &mut Space, worlds: &[World], found: &Counterexample) -> Self {
        let run = &found.run;
        let clocks = found.run.clock_count();
        let end = &worlds[run.steps.len()];
        let mut lines = Vec::new();
        if clocks > 1 {
            let starts = |rank: usize| {
                let on_time = |node: &NodeId| usize::from(run.clock_ranks[node.index()]) == rank;
                listed(&Vec::from_iter(space.setting.graph.nodes().filter(on_time)))
            };
            let order: Vec<String> = (0..clocks).map(starts).collect();
            lines.push(format!(
                "Slots start in the order {}. A message is told when it ends.",
                order.join(", then ")
            ));
        }
        let with_inputs = run
            .starts
            .iter()
            .filter(|start| !start.inputs.to_string().is_empty());
        lines.extend(with_inputs.map(|start| format!("Node {} has {}.", start.id, start.inputs)));
        lines.extend(tell(space, worlds, &run.steps, 0, clocks));
        lines.push(violation_sentence(
            &space.setting,
            found.property,
            &found.nodes,
        ));
        for node in space.setting.graph.nodes() {
            let state = describe_node(space, end.station(node));
            lines.push(format!("  node {node}: {state}"));
        }
        if let (Property::Contract, Some(&node)) = (found.property, found.nodes.first()) {
            let mut steps = worlds.iter().zip(&run.steps);
            if let Some(breach) = steps.find_map(|(world, step)| space.breach_in(world, step, node))
            {
                let text = format!("At node {node}, {breach}");
                lines.extend(text.lines().map(str::to_owned));
            }
        }
        if found.property.is_goal() {
            space.end_faults();
            lines.extend(epilogue(
                space,
                found.property,
                end,
                run.steps.len(),
                clocks,
            ));
        }
        let stations = &space.stations;
        let mut visited = worlds.iter().flat_map(|world| &world.locals);
        let has_a_random_sender = visited.any(|local| {
            stations.offer(local.station) != Streams::silent() && !stations.is_deaf(local.station)
        });
        Self {
            lines,
            has_a_random_sender,
        }
    }

    /// Whether at some point of the run a node may send or stay silent.
    #[doc(hidden)]
    pub fn has_a_random_sender(&self) -> bool {
        self.has_a_random_sender
    }

    /// The lines, without line ends.
    pub fn lines(&self) -> &[String] {
        &self.lines
    }
}

impl fmt::Display for Story {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.lines.iter().try_for_each(|line| writeln!(f, "{line}"))
    }
}

pub(crate) fn violation_sentence(
    setting: &Setting,
    property: Property,
    nodes: &[NodeId],
) -> String {
    let whose = match nodes.len() {
        0 => String::new(),
        1 => format!(" (node {})", listed(nodes)),
        _ => format!(" (nodes {})", listed(nodes)),
    };
    let for_ever = match property {
        _ if property.is_goal() && setting.has_open_collisions() => {
            "if collisions come out badly, "
        }
        Property::Custom(_) if property.is_goal() => "whatever happens next, ",
        _ => "",
    };
    format!(
        "{property} is violated: {for_ever}{}{whose}",
        property.failure()
    )
}

/// `steps` lead through `worlds`, and the first of them is step `offset` of the run.
fn tell(
    space: &mut Space,
    worlds: &[World],
    steps: &[Step],
    offset: usize,
    clocks: usize,
) -> Vec<String> {
    let mut passages: Vec<Passage> = Vec::new();
    let mut add = |when: usize, sentences: Vec<String>| match passages.last_mut() {
        _ if sentences.is_empty() => {}
        Some(last) if last.last == when => last.sentences.extend(sentences),
        _ => passages.push(Passage {
            first: when,
            last: when,
            sentences,
        }),
    };
    for (index, (step, pair)) in (offset..).zip(steps.iter().zip(worlds.windows(2))) {
        let view = StepView::of(space, &pair[0], step, &pair[1]);
        let sends = view.transmissions.iter().filter_map(|sent| sent.sentence());
        // With aligned clocks a message is told in the slot in which it is sent.
        let sent_at = index.saturating_sub(usize::from(clocks == 1));
        add(sent_at, sends.chain(view.busy).collect());
        add(index, view.changes);
    }
    passages.dedup_by(|next, run| {
        let repeats = next.sentences == run.sentences && next.first == run.last + 1 && clocks == 1;
        run.last += usize::from(repeats);
        repeats
    });
    let heading = |passage: &Passage| match passage.last - passage.first {
        0 => moment(passage.first, clocks),
        _ => format!("slots {}-{}", passage.first, passage.last),
    };
    let widths = passages.iter().map(|passage| heading(passage).len());
    let width = widths.max().unwrap_or(0);
    let mut lines = Vec::new();
    for passage in &passages {
        let mut heading = heading(passage);
        for sentence in &passage.sentences {
            lines.push(format!("{heading:width$}  {sentence}"));
            heading.clear();
        }
    }
    lines
}

/// One way on from a trap, up to where it repeats.
fn epilogue(
    space: &mut Space,
    goal: Property,
    trap: &World,
    offset: usize,
    clocks: usize,
) -> Vec<String> {
    // Where collisions are open, some ways on do lead to the goal.
    let misses_the_goal =
        |space: &mut Space, next: &World| !space.setting.reaches(&space.snapshot(next), goal);
    let mut worlds = vec![trap.clone()];
    let mut steps = Vec::new();
    while steps.len() < LONGEST_EPILOGUE {
        let Some((step, next)) = space.find_step(&worlds[steps.len()], misses_the_goal) else {
            break;
        };
        let seen_at = worlds.iter().position(|earlier| *earlier == next);
        steps.push(step);
        worlds.push(next);
        if let Some(seen_at) = seen_at {
            let when = |steps: usize| moment((offset + steps).saturating_sub(1), clocks);
            let mut lines = tell(space, &worlds, &steps, offset, clocks);
            if !lines.is_empty() {
                lines.insert(0, "From there it can go on like this, for ever:".to_owned());
                let [last, earlier] = [steps.len(), seen_at].map(when);
                lines.push(format!("{last} starts as {earlier} did."));
            }
            return lines;
        }
    }
    Vec::new()
}
