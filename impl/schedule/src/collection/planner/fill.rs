//! Gives a tree its cells, slot by slot.
//!
//! A link is ready when its sender probably has a packet, and its receiver's queue is short. The
//! ready links take the slot in the order of the work that is left to them. Once its children are
//! done, a link gets spare cells until its [`Backlog`] is unlikely enough.

use sinrcolor_protocol::NodeId;

use super::backlog::Backlog;
use super::slot::{Placed, Slot};
use super::task::Task;
use super::tree::Tree;
use crate::collection::{Plan, PlannedCell};
use crate::progress::Cancelled;

/// A node is sent no more packets while it has this many. That fits the buffers of small nodes.
const LONG_QUEUE: f64 = 5.0;
/// From this mean on, a queue or a backlog probably has a packet.
const PROBABLY_ONE: f64 = 0.5;
/// No allowance is higher.
pub(super) const MOST_ALLOWANCE: f64 = 0.5;
/// New cells must hardly disturb stored ones, or those would need new spares.
const STORED_ALLOWANCE: f64 = 5e-4;

/// All that decides a frame. The lists are by node, for its link to its parent.
#[derive(Clone)]
pub(super) struct Choices {
    pub(super) tree: Tree,
    /// A factor on how urgent it is.
    pub(super) urgencies: Vec<f64>,
    /// Spare cells beyond the estimate, which a replay has called for.
    pub(super) extra_cells: Vec<u32>,
    /// With losses, about the chance of one that interference may add to a signal.
    pub(super) allowance: f64,
}

#[derive(Clone, Default)]
struct Node {
    children: Vec<NodeId>,
    backlog: Backlog,
    /// Its backlog, if a cell that works half the time took half a packet off.
    left: f64,
    /// The sum of its children's.
    left_below: f64,
    /// Whether a child has sent since its own last cell.
    has_changed_below: bool,
    /// How many children are not done.
    open_children: u32,
    /// The cells that it has been given so far, and all its stored ones.
    cells: u32,
    /// It gets no new cell before this slot, since it has stored ones until then.
    free_from: u32,
    /// Whether its cells are enough by the estimate.
    has_enough: bool,
    /// The extra cells that it has yet to get.
    extra_cells: u32,
    is_done: bool,
    is_listed: bool,
}

impl Node {
    fn queue(&self) -> f64 {
        self.left - self.left_below
    }
}

struct Filler<'a> {
    task: &'a Task<'a>,
    choices: &'a Choices,
    nodes: Vec<Node>,
    /// Each node whose link is ready is among these, with its urgency.
    listed: Vec<(f64, NodeId)>,
    work: u64,
}

/// Also gives the work that it took. `tick` is called now and then.
pub(super) fn fill(
    task: &Task<'_>,
    choices: &Choices,
    tick: &dyn Fn() -> Result<(), Cancelled>,
) -> Result<(Plan, u64), Cancelled> {
    let tree = &choices.tree;
    let is_kept = |cell: &&PlannedCell| {
        tree.parent(cell.from) == Some(cell.to) && cell.channel < task.channels
    };
    let stored = task.stored.iter().flat_map(|stored| stored.plan.cells());
    let mut stored = stored.filter(is_kept).peekable();
    let mut filler = Filler::new(task, choices, stored.clone());
    let mut slot = Slot::new(&task.links, task.channels);
    let mut cells = Vec::new();
    for now in 0.. {
        if !filler.sort_ready() && stored.peek().is_none() {
            break;
        }
        if now % 1024 == 0 {
            tick()?;
        }
        while let Some(cell) = stored.next_if(|cell| cell.slot == now) {
            // The stored cells of a slot need only the margin among themselves.
            let placed = Placed::new(tree.link(cell.from), f64::INFINITY);
            let stays = slot.place(placed, cell.channel..cell.channel + 1);
            filler.nodes[cell.from.index()].cells -= u32::from(!stays);
        }
        if task.links.are_lossy {
            slot.limit(STORED_ALLOWANCE);
        }
        filler.place_ready(&mut slot, now);
        slot.drain(|channel, placed| {
            let link = placed.link;
            filler.send(link.from, task.links.success(&link, placed.interference_w));
            cells.push(PlannedCell {
                slot: now,
                channel,
                from: link.from,
                to: link.to,
            });
        });
    }
    Ok((Plan::new(cells), filler.work + slot.work))
}

impl<'a> Filler<'a> {
    fn new(
        task: &'a Task<'a>,
        choices: &'a Choices,
        stored: impl Iterator<Item = &'a PlannedCell>,
    ) -> Self {
        let tree = &choices.tree;
        let mut nodes = vec![Node::default(); task.links.node_count()];
        for link in tree.links() {
            let load = tree.load(link.from);
            let own = &mut nodes[link.from.index()];
            own.backlog = Backlog::certain(load);
            own.left = load.into();
            own.extra_cells = choices.extra_cells[link.from.index()];
            own.is_done = load == 0;
            let parent = &mut nodes[link.to.index()];
            parent.children.push(link.from);
            parent.left_below += f64::from(load);
            parent.open_children += u32::from(load > 0);
        }
        for cell in stored {
            nodes[cell.from.index()].cells += 1;
            nodes[cell.from.index()].free_from = cell.slot + 1;
        }
        let mut filler = Self {
            task,
            choices,
            work: 10 * nodes.len() as u64,
            nodes,
            listed: Vec::new(),
        };
        tree.links().for_each(|link| filler.list(link.from));
        filler
    }

    fn is_ready(&self, node: NodeId) -> bool {
        let own = &self.nodes[node.index()];
        let Some(parent) = self.choices.tree.parent(node).filter(|_| !own.is_done) else {
            return false;
        };
        // A sink's queue is never above 0. A link that waited would miss its parent's stored cells.
        let must_wait = own.left >= PROBABLY_ONE
            && self.nodes[parent.index()].queue() >= LONG_QUEUE
            && self.task.stored.is_none();
        !must_wait && (own.open_children == 0 || own.queue() >= PROBABLY_ONE)
    }

    fn allowance(&self, node: NodeId) -> f64 {
        let own = &self.nodes[node.index()];
        if !self.task.links.are_lossy {
            return f64::INFINITY;
        }
        if own.has_enough {
            return self.choices.allowance;
        }
        // A spare cell that is seldom needed may fail often. Its two signals share the risk.
        let need = own.backlog.risk().unwrap_or(1.0);
        (self.task.risk / need / 2.0).clamp(self.choices.allowance, MOST_ALLOWANCE)
    }

    fn list(&mut self, node: NodeId) {
        if !self.nodes[node.index()].is_listed && self.is_ready(node) {
            self.nodes[node.index()].is_listed = true;
            self.listed.push((0.0, node));
        }
    }

    /// Leaves the links that are ready in the list, the most urgent first. Says if there are any.
    fn sort_ready(&mut self) -> bool {
        let mut listed = std::mem::take(&mut self.listed);
        listed.retain_mut(|(urgency, node)| {
            let is_ready = self.is_ready(*node);
            let own = &mut self.nodes[node.index()];
            // The slots in which it has yet to send or to listen.
            *urgency = (own.left + own.left_below) * self.choices.urgencies[node.index()];
            own.is_listed = is_ready;
            is_ready
        });
        listed.sort_by(|a, b| b.0.total_cmp(&a.0));
        self.listed = listed;
        !self.listed.is_empty()
    }

    fn place_ready(&mut self, slot: &mut Slot<'_>, now: u32) {
        self.work += 4 * (1 + self.listed.len() as u64);
        for &(_, node) in &self.listed {
            let placed = Placed::new(self.choices.tree.link(node), self.allowance(node));
            let own = &mut self.nodes[node.index()];
            if now >= own.free_from && slot.place(placed, 0..self.task.channels) {
                own.cells += 1;
                own.extra_cells -= u32::from(own.has_enough);
            }
        }
    }

    /// `node` has a cell that works with the chance `success`.
    fn send(&mut self, node: NodeId, success: f64) {
        let own = &self.nodes[node.index()];
        if own.is_done {
            return;
        }
        let are_lossy = self.task.links.are_lossy;
        let negligible = 1e-3 * self.task.risk;
        let mut below = Backlog::default();
        for child in &own.children {
            below.add(&self.nodes[child.index()].backlog, negligible);
        }
        let link = self.choices.tree.link(node);
        let own = &mut self.nodes[node.index()];
        // This link's losses and those below add up over a deep tree, once for each change below.
        let independence = f64::from(std::mem::take(&mut own.has_changed_below)) * (1.0 - success);
        own.backlog
            .after_cell(success, &below, independence, negligible);
        // Without a spare cell, a packet that was left behind would keep the link a frame late.
        let has_spare = !are_lossy || own.cells > self.choices.tree.load(node);
        // A link with stored cells keeps them as they are, unless a replay calls for more.
        let is_safe = |risk| risk <= self.task.risk || own.free_from > 0;
        own.has_enough |=
            has_spare && own.open_children == 0 && own.backlog.risk().is_some_and(is_safe);
        let is_done = own.has_enough && own.extra_cells == 0;
        if is_done {
            own.is_done = true;
            own.backlog = Backlog::default();
        }
        let sent = if is_done {
            own.left
        } else {
            success * own.queue().clamp(0.0, 1.0)
        };
        own.left -= sent;
        let children = own.children.len();
        let parent = &mut self.nodes[link.to.index()];
        parent.left_below -= sent;
        parent.has_changed_below = true;
        parent.open_children -= u32::from(is_done);
        self.list(link.to);
        (0..children).for_each(|at| self.list(self.nodes[node.index()].children[at]));
        self.work += (10 + children as u64) * if are_lossy { 8 } else { 1 };
    }
}
