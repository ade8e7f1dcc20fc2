//! Anneals the tree and the order together, with each change judged by the frame that it gives.

use rand::RngExt;
use rand::seq::IndexedRandom;
use rand_xoshiro::Xoshiro256PlusPlus;
use sinrcolor_protocol::NodeId;

use super::fill::{Choices, MOST_ALLOWANCE, fill};
use super::task::Task;
use super::tree::Tree;
use crate::collection::Plan;
use crate::progress::{self, Cancelled};

/// The search ends at the first of these. The work is some seconds' worth.
const STEPS_PER_NODE: f64 = 1000.0;
const MOST_WORK: f64 = 6e8;
/// In slots.
const FIRST_TEMPERATURE: f64 = 0.1;
/// The search starts from the best of these. A large network, which gets few steps, needs a high one.
const FIRST_ALLOWANCES: [f64; 4] = [0.007, 0.03, 0.1, 0.3];

/// What a frame costs. Of two, the lower is the better.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) struct Cost {
    /// How many nodes need other cells than they have stored.
    changed: usize,
    slots: u64,
    /// What drains the batteries, weighed in slots.
    energy: f64,
}

impl Cost {
    fn of(task: &Task<'_>, tree: &Tree, plan: &Plan) -> Self {
        let nodes = task.links.node_count();
        let mut cells = vec![0; nodes];
        for cell in plan.cells() {
            cells[cell.from.index()] += 1;
            cells[cell.to.index()] += 1;
        }
        let busiest = tree.links().map(|link| cells[link.from.index()]).max();
        let packets: u32 = task.problem.packets.iter().sum();
        let cells_per_packet = plan.cells().len() as f64 / f64::from(packets.max(1));
        Self {
            changed: task.stored.map_or(0, |it| it.changed_in(plan, nodes).len()),
            slots: plan.end(),
            energy: f64::from(busiest.unwrap_or(0)) / 10.0 + cells_per_packet / 2.0,
        }
    }

    /// On its way, the search may trade a slot for energy.
    fn in_slots(self) -> f64 {
        1e6 * self.changed as f64 + self.slots as f64 + self.energy
    }
}

/// Gives the best choices that it saw, after their cost.
pub(super) fn improve(
    task: &Task<'_>,
    tree: Tree,
    effort: f64,
    rng: &mut Xoshiro256PlusPlus,
) -> Result<(Cost, Choices), Cancelled> {
    let moved = (tree.links()).filter(|it| task.stored_parents[it.from.index()] != Some(it.to));
    let movable = Vec::from_iter(moved.map(|link| link.from));
    let tell = |done| (task.progress)(progress::Task::Improving, done);
    let mut work = 0;
    let mut starts = Vec::new();
    let allowances = if may_change_allowance(task) { 4 } else { 1 };
    for &allowance in &FIRST_ALLOWANCES[..allowances] {
        let choices = Choices {
            tree: tree.clone(),
            urgencies: vec![1.0; task.links.node_count()],
            extra_cells: vec![0; task.links.node_count()],
            allowance,
        };
        let (plan, more_work) = fill(task, &choices, &|| tell(0.0))?;
        work += more_work;
        starts.push((Cost::of(task, &tree, &plan), choices));
    }
    let mut best = cheapest(starts);
    let (mut cost, mut choices) = best.clone();
    let steps = (effort * STEPS_PER_NODE * movable.len() as f64) as u64;
    for step in 0..steps {
        let done = f64::max(
            step as f64 / steps as f64,
            work as f64 / (effort * MOST_WORK),
        );
        if done >= 1.0 || (task.stored.is_none() && cost.slots <= task.lower_bound) {
            break;
        }
        let Some(tried) = changed(task, &choices, &movable, rng) else {
            continue;
        };
        let (plan, more_work) = fill(task, &tried, &|| tell(done))?;
        work += more_work;
        let new_cost = Cost::of(task, &tried.tree, &plan);
        if new_cost < best.0 {
            best = (new_cost, tried.clone());
        }
        let temperature = FIRST_TEMPERATURE * (1.0 - done);
        if new_cost.in_slots() - cost.in_slots() <= -temperature * libm::log(rng.random()) {
            choices = tried;
            cost = new_cost;
        }
    }
    Ok(best)
}

/// The first among equals.
pub(super) fn cheapest(all: Vec<(Cost, Choices)>) -> (Cost, Choices) {
    let cheaper = |a: (Cost, Choices), b: (Cost, Choices)| if b.0 < a.0 { b } else { a };
    all.into_iter().reduce(cheaper).expect("one was tried")
}

/// With a stored plan the cost would not show the spare cells that a higher one calls for.
fn may_change_allowance(task: &Task<'_>) -> bool {
    task.links.are_lossy && task.stored.is_none()
}

fn changed(
    task: &Task<'_>,
    choices: &Choices,
    movable: &[NodeId],
    rng: &mut Xoshiro256PlusPlus,
) -> Option<Choices> {
    let node = *movable.choose(rng)?;
    let tree = &choices.tree;
    let kind = rng.random_range(0..100);
    if kind < 85 {
        let link = tree.draw_link(&task.links, node, rng)?;
        // A longer way seldom shortens a frame, but it may pass fewer nodes that keep their cells.
        let is_longer = tree.way_up(link.to).count() > tree.way_up(node).count();
        return (!is_longer || task.stored.is_some()).then(|| {
            let mut tried = choices.clone();
            tried.tree.attach(link);
            tried
        });
    }
    let mut tried = choices.clone();
    let factor = libm::exp(rng.random_range(-1.0..1.0));
    match kind >= 97 && may_change_allowance(task) {
        true => tried.allowance = (tried.allowance * factor).clamp(1e-5, MOST_ALLOWANCE),
        false => tried.urgencies[node.index()] *= factor,
    }
    Some(tried)
}
