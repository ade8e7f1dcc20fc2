//! Anneals a tree until no radio has many more cells than it must.
//!
//! The cost needs no schedule. It is the sum of each node's estimated cells, with a term that rises
//! steeply as they near the length of the frame.

use rand::RngExt;
use rand::seq::IndexedRandom;
use rand_xoshiro::Xoshiro256PlusPlus;

use super::links::Link;
use super::task::Task;
use super::tree::Tree;
use crate::progress::{self, Cancelled};

const MOVES_PER_NODE: f64 = 1000.0;
const MOST_MOVES: f64 = 1e7;
/// In cells.
const FIRST_TEMPERATURE: f64 = 3.0;
/// The share of a link's cells that interference is taken to leave alone.
const UNDISTURBED: f64 = 0.995;

struct Costs<'a> {
    task: &'a Task<'a>,
    /// The weight of the steep term.
    steepness: f64,
    /// How many standard deviations of its losses a link's spare cells cover.
    deviations: f64,
    /// By node, the cells in which it sends.
    sending: Vec<f64>,
    /// By node, those in which it sends or listens.
    busy: Vec<f64>,
}

impl Costs<'_> {
    fn cells(&self, link: &Link, load: u32) -> f64 {
        let load = f64::from(load);
        if !self.task.links.are_lossy || load == 0.0 {
            return load;
        }
        let losses = load * (1.0 / (link.success * UNDISTURBED) - 1.0);
        load + losses + self.deviations * losses.sqrt() + 1.0
    }

    fn of_node(&self, busy: f64) -> f64 {
        let frame = self.task.lower_bound.max(1) as f64;
        let squared = (busy / frame) * (busy / frame);
        busy + self.steepness * frame * squared * squared * squared
    }

    /// Gives how much the cost rose.
    fn set_load(&mut self, link: &Link, load: u32) -> f64 {
        let cells = self.cells(link, load);
        let more = cells - std::mem::replace(&mut self.sending[link.from.index()], cells);
        let mut rise = 0.0;
        for node in [link.from, link.to] {
            let before = self.busy[node.index()];
            self.busy[node.index()] += more;
            rise += self.of_node(before + more) - self.of_node(before);
        }
        rise
    }

    /// Gives how much the cost rose.
    fn attach(&mut self, tree: &mut Tree, new: Link) -> f64 {
        let old = tree.link(new.from);
        let mut rise = self.set_load(&old, 0);
        tree.attach(new);
        for link in tree.way_up(old.to).chain(tree.way_up(new.from)) {
            rise += self.set_load(link, tree.load(link.from));
        }
        rise
    }
}

pub(super) fn anneal(
    task: &Task<'_>,
    tree: &mut Tree,
    steepness: f64,
    effort: f64,
    rng: &mut Xoshiro256PlusPlus,
) -> Result<(), Cancelled> {
    let nodes = task.links.node_count();
    let mut costs = Costs {
        task,
        steepness,
        // Fitted to the quantiles of Poisson counts with means from 0.01 to 10.
        deviations: (-1.5 * libm::log(task.risk)).sqrt(),
        sending: vec![0.0; nodes],
        busy: vec![0.0; nodes],
    };
    for link in tree.links() {
        costs.set_load(link, tree.load(link.from));
    }
    let movable = Vec::from_iter(tree.links().map(|link| link.from));
    let moves = (effort * (MOVES_PER_NODE * movable.len() as f64).min(MOST_MOVES)) as u64;
    for step in 0..moves {
        let done = step as f64 / moves as f64;
        if step % 10_000 == 0 {
            (task.progress)(progress::Task::Routing, done)?;
        }
        let node = movable.choose(rng);
        let Some(new) = node.and_then(|&node| tree.draw_link(&task.links, node, rng)) else {
            continue;
        };
        let old = tree.link(new.from);
        let temperature = FIRST_TEMPERATURE * (1.0 - done) * (1.0 - done);
        if costs.attach(tree, new) > -temperature * libm::log(rng.random()) {
            costs.attach(tree, old);
        }
    }
    Ok(())
}
