//! Each cell by the plain formula, with all planned cells sending: data among the data, and
//! acknowledgments among the acknowledgments.

use rayon::prelude::*;
use sinrcolor_protocol::NodeId;
use sinrcolor_radio::reference;

use crate::collection::{Collection, Plan, PlannedCell};
use crate::requirement::decibels;
use crate::verdict::strongest_neighbor;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Failure {
    pub cell: PlannedCell,
    pub cause: Cause,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cause {
    NotNeighbors,
    /// This node has another cell in the slot.
    OneRadio(NodeId),
    /// With β below 1, this neighbor is decoded in place of the data or the acknowledgment.
    StrongerSender(NodeId),
    /// The SINR lacks the margin. It has this many dB over β.
    WeakData(f64),
    WeakAcknowledgment(f64),
}

/// The data or the acknowledgment of one cell.
#[derive(Clone, Copy)]
pub(super) struct Signal<'a> {
    pub(super) from: NodeId,
    pub(super) to: NodeId,
    /// All cells on its channel in its slot.
    sharing: &'a [PlannedCell],
    is_acknowledgment: bool,
}

impl Signal<'_> {
    pub(super) fn senders(&self) -> Vec<NodeId> {
        let sender = |cell: &PlannedCell| match self.is_acknowledgment {
            true => cell.to,
            false => cell.from,
        };
        self.sharing.iter().map(sender).collect()
    }
}

pub(super) struct CheckedCell<'a> {
    pub(super) cell: PlannedCell,
    /// The data, and then the acknowledgment.
    pub(super) signals: [Signal<'a>; 2],
    /// The SINR of each over β, in dB. `None` if no SINR would do.
    pub(super) margins_db: Option<[f64; 2]>,
    pub(super) cause: Option<Cause>,
}

/// In the order of the plan.
pub(super) fn check<'a>(problem: Collection<'_>, plan: &'a Plan) -> Vec<CheckedCell<'a>> {
    let of_slot = |cells: &'a [PlannedCell]| {
        let mut radios = Vec::from_iter(cells.iter().flat_map(|cell| [cell.from, cell.to]));
        radios.sort_unstable();
        let is_needed_twice = |node: &NodeId| {
            let first = radios.partition_point(|other| other < node);
            radios.get(first + 1) == Some(node)
        };
        let mut checked = Vec::new();
        for sharing in cells.chunk_by(|a, b| a.channel == b.channel) {
            for &cell in sharing {
                let needed_twice = [cell.from, cell.to].into_iter().find(is_needed_twice);
                checked.push(check_cell(problem, cell, sharing, needed_twice));
            }
        }
        checked
    };
    let by_slot = plan.cells().par_chunk_by(|a, b| a.slot == b.slot);
    by_slot.flat_map_iter(of_slot).collect()
}

fn check_cell<'a>(
    problem: Collection<'_>,
    cell: PlannedCell,
    sharing: &'a [PlannedCell],
    needed_twice: Option<NodeId>,
) -> CheckedCell<'a> {
    let network = problem.network;
    let beta = network.radio().beta();
    let signal = |from, to, is_acknowledgment| Signal {
        from,
        to,
        sharing,
        is_acknowledgment,
    };
    let signals = [
        signal(cell.from, cell.to, false),
        signal(cell.to, cell.from, true),
    ];
    // From β = 1 on, the SINR already fails all but the strongest.
    let stronger_sender = |signal: &Signal<'_>| {
        let senders = (beta < 1.0).then(|| signal.senders())?;
        let strongest = strongest_neighbor(network, signal.to, |node| senders.contains(&node));
        strongest.filter(|&node| node != signal.from)
    };
    let are_neighbors = network.graph().are_neighbors(cell.from, cell.to);
    let impossible = (!are_neighbors)
        .then_some(Cause::NotNeighbors)
        .or(needed_twice.map(Cause::OneRadio))
        .or_else(|| (signals.iter().find_map(stronger_sender)).map(Cause::StrongerSender));
    let sinrs = signals.map(|it| reference::sinr(network, it.from, it.to, &it.senders()));
    let margins_db = sinrs.map(|sinr| decibels(sinr / beta));
    let needed = problem.requirement.needed_sinr(network);
    let causes = [Cause::WeakData, Cause::WeakAcknowledgment];
    let weak = (0..2).find(|&at| sinrs[at] < needed);
    let weak = weak.map(|at| causes[at](margins_db[at]));
    CheckedCell {
        cell,
        signals,
        margins_db: impossible.is_none().then_some(margins_db),
        cause: impossible.or(weak),
    }
}
