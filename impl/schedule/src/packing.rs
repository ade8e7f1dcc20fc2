//! A partial frame that is feasible at all times, with what each of its links can still take.
//!
//! Near senders charge each link their exact power. Far senders charge all of a sender's links one
//! upper bound, so no interference is left out.

use sinrcolor_protocol::NodeId;
use sinrcolor_radio::bits::Bits;
use sinrcolor_radio::decay::{LANES, Lanes, least};
use sinrcolor_radio::machine::vectorized;

use crate::demands::Demands;
use crate::evictions::Evictions;
use crate::sample_check::SampleCheck;

#[derive(Debug, Default)]
struct Occupants {
    senders: Vec<NodeId>,
    coordinates: [Vec<f64>; 3],
    /// For each sender, the least slack of its links.
    near_slack: Vec<f64>,
    /// For each sender, what the far senders charge it.
    far_load: Vec<f64>,
}

pub(crate) struct Packing<'a> {
    demands: &'a Demands<'a>,
    sample_check: Option<SampleCheck<'a>>,
    sample_work: u64,
    far_ceiling: f64,
    cells: Vec<Occupants>,
    /// For each link of a placed sender, its tolerance less the power of the near senders.
    slack: Vec<Lanes>,
    /// The ceilings of the senders of the cell at hand. 0 marks one that is to leave.
    ceilings: Vec<f64>,
    /// The places in that cell of the near senders.
    near: Vec<usize>,
    trial_slack: Vec<Lanes>,
    /// Counts the blocks of arithmetic done, as a clock that is the same on every machine.
    work: u64,
}

impl<'a> Packing<'a> {
    pub(crate) fn new(demands: &'a Demands<'a>, sample_check: Option<SampleCheck<'a>>) -> Self {
        Self {
            demands,
            sample_check,
            sample_work: 0,
            far_ceiling: demands.far_ceiling(),
            cells: Vec::new(),
            slack: vec![[0.0; LANES]; demands.block_count()],
            ceilings: Vec::new(),
            near: Vec::new(),
            trial_slack: Vec::new(),
            work: 0,
        }
    }

    pub(crate) fn work(&self) -> u64 {
        self.work * self.demands.cost() + self.sample_work
    }

    pub(crate) fn length(&self) -> usize {
        self.cells.len()
    }

    pub(crate) fn senders(&self, cell: usize) -> &[NodeId] {
        &self.cells[cell].senders
    }

    /// Adds an empty cell.
    pub(crate) fn open_cell(&mut self) {
        self.cells.push(Occupants::default());
    }

    /// Gives up a cell and returns its senders. The last cell takes its number.
    pub(crate) fn close_cell(&mut self, cell: usize) -> Vec<NodeId> {
        self.cells.swap_remove(cell).senders
    }

    /// Finds senders whose leaving lets the newcomer into `cell`, and gives their total weight if
    /// that is below the limit.
    pub(crate) fn price(&mut self, cell: usize, mut evictions: Evictions<'_>) -> Option<u64> {
        vectorized(
            #[inline(always)]
            || {
                let far_load = self.split_ceilings(evictions.newcomer, cell);
                self.protect_newcomer(cell, far_load, &mut evictions)?;
                self.protect_senders(cell, &mut evictions)
            },
        )?;
        if let Some(sample_check) = &self.sample_check {
            sample_check.protect(
                &self.cells[cell].senders,
                &mut evictions,
                &mut self.sample_work,
            )?;
        }
        Some(evictions.total)
    }

    /// Puts a node into a cell that has room for it.
    pub(crate) fn insert(&mut self, node: NodeId, cell: usize) {
        let demands = self.demands;
        vectorized(
            #[inline(always)]
            || {
                let far_load = self.charge_senders(node, cell, 1.0);
                let cell = &mut self.cells[cell];
                let slack = &mut self.slack[demands.blocks(node)];
                slack.copy_from_slice(demands.tolerances(node));
                for &place in &self.near {
                    demands.add(-1.0, cell.senders[place], node, slack);
                }
                self.work += (self.near.len() * slack.len()) as u64;
                cell.senders.push(node);
                for (axis, value) in cell.coordinates.iter_mut().zip(demands.position(node)) {
                    axis.push(value);
                }
                cell.near_slack.push(least(slack));
                cell.far_load.push(far_load);
            },
        );
    }

    pub(crate) fn remove(&mut self, node: NodeId, cell: usize) {
        let held = &mut self.cells[cell];
        let place = held.senders.iter().position(|&sender| sender == node);
        let place = place.expect("the node is in the cell");
        held.senders.swap_remove(place);
        for column in held
            .coordinates
            .iter_mut()
            .chain([&mut held.near_slack, &mut held.far_load])
        {
            column.swap_remove(place);
        }
        vectorized(
            #[inline(always)]
            || self.charge_senders(node, cell, -1.0),
        );
    }

    /// Fills in `ceilings` and `near`, and gives the sum of the far ceilings.
    #[inline(always)]
    fn split_ceilings(&mut self, node: NodeId, cell: usize) -> f64 {
        (self.demands).ceilings(node, &self.cells[cell].coordinates, &mut self.ceilings);
        self.work += 4 + self.ceilings.len() as u64 / 4;
        self.near.clear();
        let far_ceiling = self.far_ceiling;
        let (blocks, rest) = self.ceilings.as_chunks::<LANES>();
        let mut far_loads = [0.0; LANES];
        for (at, block) in blocks.iter().enumerate() {
            let mut near_lanes = 0u8;
            for lane in 0..LANES {
                let is_near = block[lane] > far_ceiling;
                near_lanes |= u8::from(is_near) << lane;
                far_loads[lane] += if is_near { 0.0 } else { block[lane] };
            }
            for lane in Bits(near_lanes.into()) {
                self.near.push(at * LANES + lane);
            }
        }
        let mut far_load: f64 = far_loads.iter().sum();
        for (place, &ceiling) in (blocks.len() * LANES..).zip(rest) {
            if ceiling > far_ceiling {
                self.near.push(place);
            } else {
                far_load += ceiling;
            }
        }
        far_load
    }

    /// Charges the cell's senders `times` the node's power, and gives the node's own far load.
    #[inline(always)]
    fn charge_senders(&mut self, node: NodeId, cell: usize, times: f64) -> f64 {
        let far_load = self.split_ceilings(node, cell);
        let cell = &mut self.cells[cell];
        for (load, &ceiling) in cell.far_load.iter_mut().zip(&self.ceilings) {
            *load += times
                * if ceiling > self.far_ceiling {
                    0.0
                } else {
                    ceiling
                };
        }
        for &place in &self.near {
            let sender = cell.senders[place];
            let slack = &mut self.slack[self.demands.blocks(sender)];
            self.demands.add(-times, node, sender, slack);
            cell.near_slack[place] = least(slack);
            self.work += 1 + slack.len() as u64;
        }
        far_load
    }

    /// Sends away the newcomer's rivals, and then others until all its own links hold.
    #[inline(always)]
    fn protect_newcomer(
        &mut self,
        cell: usize,
        mut far_load: f64,
        evictions: &mut Evictions<'_>,
    ) -> Option<()> {
        let demands = self.demands;
        let node = evictions.newcomer;
        let senders = &self.cells[cell].senders;
        let slack = &mut self.trial_slack;
        demands.tolerances(node).clone_into(slack);
        for &place in &self.near {
            if evictions.is_rival[senders[place].index()] {
                evictions.add(senders[place])?;
                self.ceilings[place] = 0.0;
            } else {
                demands.add(-1.0, senders[place], node, slack);
                self.work += slack.len() as u64;
            }
        }
        loop {
            let least = least(slack);
            if least >= far_load {
                return Some(());
            }
            // Any sender would cost too much, so it does not matter which.
            if evictions.total + 1 >= evictions.limit {
                return None;
            }
            let link = slack
                .as_flattened()
                .iter()
                .position(|&left| left == least)?;
            let block = demands.blocks(node).start + link / LANES;
            let mut culprit = (0.0, None);
            for (place, (&sender, &ceiling)) in senders.iter().zip(&self.ceilings).enumerate() {
                let power = match ceiling > self.far_ceiling {
                    true => demands.interference(sender, block)[link % LANES],
                    false => ceiling,
                };
                let weight = f64::from(evictions.weights[sender.index()]);
                let relief = power.min(far_load - least) / weight;
                if relief > culprit.0 {
                    culprit = (relief, Some(place));
                }
            }
            self.work += (self.near.len() + senders.len()) as u64;
            let place = culprit.1?;
            evictions.add(senders[place])?;
            match std::mem::take(&mut self.ceilings[place]) {
                ceiling if ceiling > self.far_ceiling => {
                    demands.add(1.0, senders[place], node, slack)
                }
                ceiling => far_load -= ceiling,
            }
        }
    }

    /// Sends away each remaining sender that the newcomer would make fail.
    #[inline(always)]
    fn protect_senders(&mut self, cell: usize, evictions: &mut Evictions<'_>) -> Option<()> {
        let demands = self.demands;
        let cell = &self.cells[cell];
        let slack = &mut self.trial_slack;
        let loads = cell.near_slack.iter().zip(&cell.far_load);
        for ((&ceiling, (&near_slack, &far_load)), &sender) in
            self.ceilings.iter().zip(loads).zip(&cell.senders)
        {
            if ceiling <= near_slack - far_load || ceiling == 0.0 {
                continue;
            }
            self.slack[demands.blocks(sender)].clone_into(slack);
            // A far leaver was charged more than this, so the refund errs on the safe side.
            for &leaver in evictions.senders.iter() {
                demands.add(1.0, leaver, sender, slack);
            }
            let mut far_load = far_load;
            if ceiling > self.far_ceiling {
                demands.add(-1.0, evictions.newcomer, sender, slack);
            } else {
                far_load += ceiling;
            }
            self.work += ((2 + evictions.senders.len()) * slack.len()) as u64;
            if least(slack) < far_load {
                evictions.add(sender)?;
            }
        }
        Some(())
    }
}
