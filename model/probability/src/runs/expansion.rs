//! What follows one state, and with what chance. This is the work of one thread.
//!
//! A slot takes several steps. The first goes over the sets of senders and their receptions, and
//! ends every node's slot. Each further step answers one pick. States that have become equal are
//! merged between steps, so the picks of several nodes add to the work and do not multiply it.

use sinrcolor_protocol::{Color, ColorSet, NodeId, Slots, Start};
use sinrcolor_search::{
    CutOff, LocalState, MessageId, NodeSet, Space, StationId, Topology, World, members,
};
use smallvec::SmallVec;

use super::distribution::Distribution;
use super::model::{InputColors, RunModel};
use super::node_table::NodeTable;
use super::outcome::{Outcome, Outcomes};
use super::receptions::Receptions;
use super::state::{History, Layout, State};
use super::tally::Tally;

/// Why a pass ends early.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Halt {
    Limit(CutOff),
    FalseSymmetry,
    BrokenContract,
}

impl From<CutOff> for Halt {
    fn from(limit: CutOff) -> Self {
        Self::Limit(limit)
    }
}

/// What all threads share.
pub(super) struct Chain<'a> {
    pub(super) model: &'a RunModel<'a>,
    pub(super) layout: Layout,
    pub(super) receptions: Receptions,
}

/// Where the chance of some states has gone.
pub(super) struct Successors {
    /// The states in which no node waits for a pick.
    pub(super) ready: Distribution,
    pub(super) picking: Distribution,
    pub(super) tally: Tally,
}

/// When a step is taken, and how closely it is followed.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub(super) slot: Slots,
    /// A state that is less likely is dropped.
    pub(super) threshold: f64,
}

impl Step {
    /// One way on from a state costs a fraction of the whole state, so it is followed further.
    fn least_branch(self) -> f64 {
        self.threshold / 32.0
    }
}

/// What each node sends in a slot.
#[derive(Clone, Copy, Default)]
struct OnAir {
    senders: NodeSet,
    messages: [Option<MessageId>; Topology::MAX_NODES],
}

/// One way for a node to end a slot.
struct NodeEnd {
    station: StationId,
    /// The links that have delivered to it.
    flags: History,
    chance: f64,
}

pub(super) struct Expander<'a> {
    chain: &'a Chain<'a>,
    pub(super) space: Space,
    nodes: NodeTable,
    outcomes: Outcomes,
    /// The successors of the current state. Many sets of senders lead to the same one, and merging
    /// them here spares the search for their canonical form.
    recent: Vec<(State, f64)>,
    world: World<StationId>,
    key: Vec<u32>,
}

impl Successors {
    pub(super) fn new(chain: &Chain<'_>) -> Self {
        Self {
            ready: Distribution::new(chain.layout.words()),
            picking: Distribution::new(chain.layout.words()),
            tally: Tally::new(chain.model.properties.len()),
        }
    }

    pub(super) fn bytes(&self) -> usize {
        self.ready.bytes() + self.picking.bytes()
    }
}

impl<'a> Expander<'a> {
    /// Past this many, the `recent` states take longer to compare than to store.
    const MOST_RECENT: usize = 24;
    /// A pick with more options is dropped whole if each of them would be.
    const MOST_OPTIONS: u32 = 1 << 16;

    pub(super) fn new(chain: &'a Chain<'a>, space: Space) -> Self {
        Self {
            world: World {
                locals: SmallVec::from_elem(LocalState::default(), chain.layout.nodes),
                was_settled: false,
                crashes: 0,
            },
            chain,
            space,
            nodes: NodeTable::default(),
            outcomes: Outcomes::default(),
            recent: Vec::new(),
            key: Vec::new(),
        }
    }

    pub(super) fn bytes(&self) -> usize {
        self.nodes.bytes()
    }

    /// Adds the states at the start of slot 0, for each input coloring that begins with `colors`.
    pub(super) fn start(
        &mut self,
        colors: &[Color],
        chance: f64,
        step: Step,
        out: &mut Successors,
    ) -> Result<(), Halt> {
        let model = self.chain.model;
        let graph = model.network.graph();
        let colors = match &model.input_colors {
            _ if self.is_dropped(0, chance, step, out)? => return Ok(()),
            &InputColors::Random(palette) if colors.len() < graph.node_count() => {
                let neighbors = graph.neighbors(NodeId(colors.len() as u32)).iter();
                let earlier = neighbors.filter_map(|node| colors.get(node.index()).copied());
                let taken = ColorSet::from_iter(earlier);
                let free = taken.count_free(palette);
                return (0..free).try_for_each(|index| {
                    let longer = [colors, &[taken.nth_free(index)]].concat();
                    self.start(&longer, chance / f64::from(free), step, out)
                });
            }
            InputColors::Given(given) => given,
            _ => colors,
        };
        let mut state = State::default();
        for (node, station) in graph.nodes().zip(&mut state.stations) {
            let mut start = Start::new(node);
            start.input_color = colors.get(node.index()).copied();
            *station = self.space.stations.asleep(start);
            if model.wake_slots[node.index()] == 0 {
                *station = self.nodes.after_its_slot(&mut self.space, *station);
            }
        }
        self.store(state, chance, out)
    }

    /// Adds what follows a state. The declared symmetry is tried on it if it `is_a_sample`, or has
    /// a node's state on which that has not been done.
    pub(super) fn expand(
        &mut self,
        (mut state, chance): (State, f64),
        step: Step,
        salt: usize,
        out: &mut Successors,
    ) -> Result<(), Halt> {
        const TRIED_EVERY: usize = 61;
        let layout = &self.chain.layout;
        let outcome = self.outcome(&state);
        state.history |= outcome.map_or(0, |outcome| outcome.flags);
        let violated = state.history & layout.violations;
        let is_last_slot = step.slot == self.chain.model.last_slot;
        let end = outcome.filter(|outcome| outcome.all_finished || is_last_slot);
        if end.is_none() && chance < step.threshold {
            out.tally.add_dropped(chance, violated);
            return Ok(());
        }
        let mut is_new = false;
        for &station in &state.stations[..layout.nodes] {
            is_new |=
                !std::mem::replace(&mut self.nodes.facts(&self.space, station).is_tried, true);
        }
        if is_new || salt.is_multiple_of(TRIED_EVERY) {
            self.try_symmetry(&state, step.slot, salt)?;
        }
        if let Some(end) = end {
            let violated = violated | end.violated_at_the_end;
            (out.tally).add_ended(
                chance,
                step.slot,
                violated,
                end.is_finished,
                end.result_is_valid,
            );
            return Ok(self.space.tick()?);
        }
        match self.picking_nodes(&state) {
            0 => self.send(&state, 0, OnAir::default(), chance, step, out)?,
            nodes => self.pick(&state, nodes.trailing_zeros() as usize, chance, step, out)?,
        }
        self.store_recent(out)
    }

    /// `None` while a node waits for a pick, since the simulator shows no such state to its watch.
    #[inline]
    fn outcome(&mut self, state: &State) -> Option<Outcome> {
        let Chain { model, layout, .. } = self.chain;
        let is_ready = self.picking_nodes(state) == 0;
        is_ready.then(|| (self.outcomes).of(state, model, layout, &self.space, &mut self.nodes))
    }

    #[inline]
    fn picking_nodes(&mut self, state: &State) -> NodeSet {
        let mut nodes = 0;
        for (node, &station) in state.stations[..self.chain.layout.nodes].iter().enumerate() {
            nodes |= NodeSet::from(self.nodes.facts(&self.space, station).pick.is_some()) << node;
        }
        nodes
    }

    /// Counts one branch as work, and drops it if it is too unlikely.
    #[inline]
    fn is_dropped(
        &mut self,
        history: History,
        chance: f64,
        step: Step,
        out: &mut Successors,
    ) -> Result<bool, CutOff> {
        self.space.tick()?;
        let is_dropped = chance < step.least_branch();
        if is_dropped {
            let violated = history & self.chain.layout.violations;
            out.tally.add_dropped(chance, violated);
        }
        Ok(is_dropped)
    }

    /// Answers the pending pick of one node.
    fn pick(
        &mut self,
        state: &State,
        node: usize,
        chance: f64,
        step: Step,
        out: &mut Successors,
    ) -> Result<(), Halt> {
        let station = state.stations[node];
        let options = self.nodes.facts(&self.space, station).pick.unwrap_or(1);
        if options > Self::MOST_OPTIONS && chance / f64::from(options) < step.least_branch() {
            let violated = state.history & self.chain.layout.violations;
            out.tally.add_dropped(chance, violated);
            return Ok(());
        }
        for &(station, share) in self.nodes.picked(&mut self.space, station, options)?.iter() {
            if !self.is_dropped(state.history, chance * share, step, out)? {
                let mut next = *state;
                next.stations[node] = station;
                self.store(next, chance * share, out)?;
            }
        }
        Ok(())
    }

    /// Goes through all that the nodes from `node` on may send, beside what is `on_air`.
    fn send(
        &mut self,
        state: &State,
        node: usize,
        mut on_air: OnAir,
        chance: f64,
        step: Step,
        out: &mut Successors,
    ) -> Result<(), Halt> {
        let nodes = self.chain.layout.nodes;
        if node == nodes {
            let mut ends = SmallVec::<[_; 6]>::new();
            for node in self.chain.model.network.graph().nodes() {
                ends.push(self.ends_of(node, state.stations[node.index()], &on_air, step.slot));
            }
            return self.combine(*state, &ends, chance, step, out);
        }
        let earlier = on_air.senders;
        for (message, share) in self.nodes.facts(&self.space, state.stations[node]).sends {
            if share > 0.0 && !self.is_dropped(state.history, chance * share, step, out)? {
                on_air.messages[node] = message;
                on_air.senders = earlier | NodeSet::from(message.is_some()) << node;
                self.send(state, node + 1, on_air, chance * share, step, out)?;
            }
        }
        Ok(())
    }

    /// Each different way for `node` to hear what is `on_air` in `slot`, and to start the next.
    #[inline]
    fn ends_of(
        &mut self,
        node: NodeId,
        station: StationId,
        on_air: &OnAir,
        slot: Slots,
    ) -> SmallVec<[NodeEnd; 2]> {
        let wake_slot = self.chain.model.wake_slots[node.index()];
        let heard_sets = match wake_slot <= slot {
            true => self.chain.receptions.of(node, on_air.senders),
            false => &[(0, 1.0)],
        };
        let mut ends = SmallVec::<[NodeEnd; 2]>::new();
        for &(heard, chance) in heard_sets {
            let mut end = NodeEnd {
                station,
                flags: 0,
                chance,
            };
            for from in members(heard) {
                if let Some(message) = on_air.messages[from.index()] {
                    end.station = self.space.stations.hear(end.station, from, message);
                    end.flags |= self.chain.layout.delivered(node, from);
                }
            }
            if wake_slot <= slot + 1 {
                end.station = self.nodes.after_its_slot(&mut self.space, end.station);
            }
            let is_same =
                |known: &&mut NodeEnd| known.station == end.station && known.flags == end.flags;
            match ends.iter_mut().find(is_same) {
                Some(known) => known.chance += chance,
                None => ends.push(end),
            }
        }
        ends
    }

    /// Takes one of the `ends` of each of the last nodes.
    fn combine(
        &mut self,
        mut next: State,
        ends: &[SmallVec<[NodeEnd; 2]>],
        mut chance: f64,
        step: Step,
        out: &mut Successors,
    ) -> Result<(), Halt> {
        let first = self.chain.layout.nodes - ends.len();
        for (at, own) in ends.iter().enumerate() {
            let (last, others) = own.split_last().expect("a node ends its slot in some way");
            for end in others {
                if !self.is_dropped(next.history, chance * end.chance, step, out)? {
                    let mut branch = next;
                    branch.stations[first + at] = end.station;
                    branch.history |= end.flags;
                    self.combine(branch, &ends[at + 1..], chance * end.chance, step, out)?;
                }
            }
            // Most nodes have one end, and this spares them the call.
            next.stations[first + at] = last.station;
            next.history |= last.flags;
            chance *= last.chance;
            if !others.is_empty() && self.is_dropped(next.history, chance, step, out)? {
                return Ok(());
            }
        }
        match self.recent.iter_mut().find(|known| known.0 == next) {
            Some(known) => known.1 += chance,
            None => self.recent.push((next, chance)),
        }
        match self.recent.len() {
            ..Self::MOST_RECENT => Ok(()),
            _ => self.store_recent(out),
        }
    }

    fn store_recent(&mut self, out: &mut Successors) -> Result<(), Halt> {
        while let Some((state, chance)) = self.recent.pop() {
            self.store(state, chance, out)?;
        }
        Ok(())
    }

    /// Adds a successor, under the names that all its symmetric states get.
    #[inline]
    fn store(&mut self, mut state: State, chance: f64, out: &mut Successors) -> Result<(), Halt> {
        self.load_world(&state);
        if (self.world.stations()).any(|station| self.space.stations.is_in_breach(station)) {
            return Err(Halt::BrokenContract);
        }
        self.space.make_canonical(&mut self.world);
        copy_stations(&self.world, &mut state);
        self.chain.layout.pack(&state, &mut self.key);
        let distribution = match self.picking_nodes(&state) {
            0 => &mut out.ready,
            _ => &mut out.picking,
        };
        Ok(distribution.add(&self.key, chance)?)
    }

    #[inline]
    fn load_world(&mut self, state: &State) {
        for (local, &station) in self.world.locals.iter_mut().zip(&state.stations) {
            local.station = station;
        }
    }

    /// A false symmetry would give a wrong chance. So a state under other names must have the same
    /// outcome, and lead to the same states with the same chances.
    #[cold]
    fn try_symmetry(&mut self, state: &State, slot: Slots, salt: usize) -> Result<(), Halt> {
        self.load_world(state);
        let Some(world) = self.space.scrambled(&self.world, salt) else {
            return Ok(());
        };
        let mut renamed = *state;
        copy_stations(&world, &mut renamed);
        let own = self.every_step(state, slot)?;
        let other = self.every_step(&renamed, slot)?;
        let is_alike = own.ready.is_like(&other.ready)
            && own.picking.is_like(&other.picking)
            && self.outcome(state) == self.outcome(&renamed);
        is_alike.then_some(()).ok_or(Halt::FalseSymmetry)
    }

    /// The likely successors of a state. Which node picks first depends on the names, so each does.
    fn every_step(&mut self, state: &State, slot: Slots) -> Result<Successors, Halt> {
        let step = Step {
            slot,
            // No product of round chances is so near it that rounding could decide a drop.
            threshold: std::f64::consts::PI * 1e-4,
        };
        let mut out = Successors::new(self.chain);
        match self.picking_nodes(state) {
            0 => self.send(state, 0, OnAir::default(), 1.0, step, &mut out)?,
            nodes => members(nodes)
                .try_for_each(|node| self.pick(state, node.index(), 1.0, step, &mut out))?,
        }
        self.store_recent(&mut out)?;
        Ok(out)
    }
}

#[inline]
fn copy_stations(world: &World<StationId>, state: &mut State) {
    for (station, local) in state.stations.iter_mut().zip(&world.locals) {
        *station = local.station;
    }
}
