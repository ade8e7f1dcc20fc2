//! What can follow one state, and with what chance.
//!
//! A slot takes several steps. The first goes over the sets of senders and their receptions, and
//! ends every node's slot. Each further step answers one pick. States that have become equal are
//! merged between steps, so the picks of several nodes add to the work and do not multiply it.

use sinrcolor_protocol::{Color, ColorSet, NodeId, Slots, Start};
use sinrcolor_search::{CutOff, MessageId, NodeSet, OnAir, Space, StationId, Topology, members};
use smallvec::SmallVec;

use super::distribution::Distribution;
use super::model::{InputColors, RunModel, Unsolvable};
use super::node_table::NodeTable;
use super::receptions::Receptions;
use super::state::{History, Layout, State};
use super::tally::Tally;

/// What all threads share.
pub(super) struct Chain<'a> {
    pub(super) model: &'a RunModel<'a>,
    pub(super) layout: Layout,
    receptions: Receptions,
}

impl<'a> Chain<'a> {
    pub(super) fn new(model: &'a RunModel<'a>, space: &Space) -> Result<Self, Unsolvable> {
        let radio = space.setting.radio.as_ref();
        Ok(Self {
            model,
            layout: Layout::new(model)?,
            receptions: Receptions::new(
                radio.expect("the topology is a network's"),
                space.setting.radio_use,
            )?,
        })
    }

    pub(super) fn distribution(&self) -> Distribution {
        Distribution::new(self.layout.words())
    }

    pub(super) fn tally(&self) -> Tally {
        Tally::new(self.model.properties.len())
    }
}

/// Where a pass stands.
#[derive(Clone, Copy)]
pub(super) struct Progress {
    pub(super) slot: Slots,
    /// A state that is less likely is dropped.
    pub(super) threshold: f64,
    /// Those visited so far, in all passes.
    pub(super) states: u64,
    /// What the pass holds, besides the successors that are being found.
    pub(super) bytes: usize,
    /// How many chunks have their successors in memory at once.
    pub(super) chunks: usize,
}

/// Takes steps in one slot, and collects where they lead.
pub(super) struct Steps<'a> {
    chain: &'a Chain<'a>,
    pub(super) space: &'a mut Space,
    pub(super) nodes: &'a mut NodeTable,
    progress: Progress,
    /// A branch that is less likely is dropped.
    least_chance: f64,
    /// Under the names that the steps gave them.
    pub(super) reached: Distribution,
    pub(super) tally: Tally,
    pub(super) branches: u64,
    on_air: OnAir,
    /// What each node sends in the slot.
    messages: [Option<MessageId>; Topology::MAX_NODES],
    key: Vec<u32>,
}

impl<'a> Steps<'a> {
    /// A pick with more options is dropped whole if each of them would be.
    const MOST_OPTIONS: u32 = 1 << 16;
    /// One branch costs a fraction of a state, so it is followed down to this share of the threshold.
    const BRANCH_SHARE: f64 = 1.0 / 32.0;

    pub(super) fn new(
        chain: &'a Chain<'a>,
        space: &'a mut Space,
        nodes: &'a mut NodeTable,
        progress: Progress,
    ) -> Self {
        space
            .budget
            .record(progress.states as usize, progress.bytes);
        Self {
            chain,
            space,
            nodes,
            progress,
            least_chance: progress.threshold * Self::BRANCH_SHARE,
            reached: chain.distribution(),
            tally: chain.tally(),
            branches: 0,
            on_air: OnAir::default(),
            messages: Default::default(),
            key: Vec::new(),
        }
    }

    /// To the start of slot 0, with each input coloring that begins with `colors`.
    pub(super) fn start(&mut self, colors: &[Color], chance: f64) -> Result<(), CutOff> {
        let model = self.chain.model;
        let graph = model.network.graph();
        let colors = match &model.input_colors {
            _ if self.drops(0, chance)? => return Ok(()),
            &InputColors::Random(palette) if colors.len() < graph.node_count() => {
                let neighbors = graph.neighbors(NodeId(colors.len() as u32)).iter();
                let earlier = neighbors.filter_map(|node| colors.get(node.index()).copied());
                let taken = ColorSet::from_iter(earlier);
                let free = taken.count_free(palette);
                return (0..free).try_for_each(|index| {
                    let longer = [colors, &[taken.nth_free(index)]].concat();
                    self.start(&longer, chance / f64::from(free))
                });
            }
            InputColors::Given(given) => given,
            _ => colors,
        };
        let mut state = State::default();
        for (node, station) in graph.nodes().zip(&mut state.stations) {
            let mut start = Start::new(node);
            start.input_color = colors.get(node.index()).copied();
            start.inputs = model.inputs.get(node.index()).copied().unwrap_or_default();
            *station = self.space.stations.asleep(start);
            if model.wake_slots[node.index()] == 0 {
                *station = self.nodes.after_its_slot(self.space, *station);
            }
        }
        self.reach(&state, chance)
    }

    /// Answers the pending pick of one node.
    pub(super) fn pick(&mut self, state: &State, node: NodeId, chance: f64) -> Result<(), CutOff> {
        let station = state.stations[node.index()];
        let options = self.nodes.facts(self.space, station).pick.unwrap_or(1);
        if options > Self::MOST_OPTIONS && chance / f64::from(options) < self.least_chance {
            self.drop_runs(state.history, chance);
            return Ok(());
        }
        let mut next = *state;
        for &(station, share) in self.nodes.picked(self.space, station, options)?.iter() {
            if !self.drops(state.history, chance * share)? {
                next.stations[node.index()] = station;
                self.reach(&next, chance * share)?;
            }
        }
        Ok(())
    }

    /// Lets the slot pass, from a state in which no node waits for a pick.
    pub(super) fn pass_slot(&mut self, state: &State, chance: f64) -> Result<(), CutOff> {
        let mut unheard = *state;
        for node in self.chain.model.network.graph().nodes() {
            unheard.stations[node.index()] = self.next_slot(node, state.stations[node.index()]);
        }
        self.send(state, &unheard, 0, chance)
    }

    /// Goes through all that the nodes from `node` on may send. `unheard` is where `state` leads if
    /// no one hears anything.
    fn send(
        &mut self,
        state: &State,
        unheard: &State,
        node: usize,
        chance: f64,
    ) -> Result<(), CutOff> {
        if node == self.chain.layout.nodes {
            return self.hear(state, *unheard, 0, chance);
        }
        for (sent, share) in self.nodes.facts(self.space, state.stations[node]).sends {
            if share == 1.0 || (share > 0.0 && !self.drops(state.history, chance * share)?) {
                let (message, attenuation) = sent.unzip();
                self.messages[node] = message;
                self.on_air.set(NodeId(node as u32), attenuation);
                self.send(state, unheard, node + 1, chance * share)?;
            }
        }
        Ok(())
    }

    /// Goes through all that the nodes from `first` on may hear, and puts it into `next`.
    fn hear(
        &mut self,
        state: &State,
        mut next: State,
        first: usize,
        chance: f64,
    ) -> Result<(), CutOff> {
        let chain = self.chain;
        for listener in chain.model.network.graph().nodes().skip(first) {
            if chain.model.wake_slots[listener.index()] > self.progress.slot {
                continue;
            }
            match *chain.receptions.of(listener, &self.on_air) {
                [(0, _)] if self.senses_energy(listener) => {
                    let station = self.space.stations.sense(state.stations[listener.index()]);
                    next.stations[listener.index()] = self.next_slot(listener, station);
                }
                [(0, _)] => {}
                [(heard, _)] => self.deliver(state, &mut next, listener, heard),
                ref faded => {
                    let mut branches = SmallVec::<[(State, f64); 4]>::new();
                    for &(heard, share) in faded {
                        let mut branch = next;
                        self.deliver(state, &mut branch, listener, heard);
                        // Most messages are no news, and their fates need no branches.
                        match branches.iter_mut().find(|known| known.0 == branch) {
                            Some(known) => known.1 += chance * share,
                            None => branches.push((branch, chance * share)),
                        }
                    }
                    for (branch, chance) in branches {
                        if !self.drops(branch.history, chance)? {
                            self.hear(state, branch, listener.index() + 1, chance)?;
                        }
                    }
                    return Ok(());
                }
            }
        }
        self.reach(&next, chance)
    }

    /// Whether a node that decodes nothing is told that the channel was busy.
    #[inline]
    fn senses_energy(&self, listener: NodeId) -> bool {
        self.space.setting.radio_use.carrier_sense
            && !self.on_air.has(listener)
            && self.chain.receptions.radio.senses(listener, &self.on_air)
    }

    #[inline]
    fn deliver(&mut self, state: &State, next: &mut State, listener: NodeId, heard: NodeSet) {
        let mut station = state.stations[listener.index()];
        for from in members(heard) {
            if let Some(message) = self.messages[from.index()] {
                let message = self.space.arriving(message, listener, from, &self.on_air);
                station = self.space.stations.hear(station, from, message);
                next.history |= self.chain.layout.delivered(listener, from);
            }
        }
        next.stations[listener.index()] = self.next_slot(listener, station);
    }

    /// The node at the start of the next slot, before any pick.
    #[inline]
    fn next_slot(&mut self, node: NodeId, station: StationId) -> StationId {
        match self.chain.model.wake_slots[node.index()] <= self.progress.slot + 1 {
            true => self.nodes.after_its_slot(self.space, station),
            false => station,
        }
    }

    /// Counts one branch as work, and drops it if it is too unlikely.
    #[inline]
    fn drops(&mut self, history: History, chance: f64) -> Result<bool, CutOff> {
        self.space.tick()?;
        self.branches += 1;
        let is_unlikely = chance < self.least_chance;
        if is_unlikely {
            self.drop_runs(history, chance);
        }
        Ok(is_unlikely)
    }

    pub(super) fn drop_runs(&mut self, history: History, chance: f64) {
        self.tally
            .add_dropped(chance, history & self.chain.layout.violations);
    }

    #[inline]
    fn reach(&mut self, state: &State, chance: f64) -> Result<(), CutOff> {
        if self.reached.len() % 1024 == 1023 {
            let Progress {
                states,
                bytes,
                chunks,
                ..
            } = self.progress;
            let bytes = bytes + chunks * self.reached.bytes();
            self.space.budget.record(states as usize, bytes);
        }
        self.chain.layout.pack(state, &mut self.key);
        self.reached.add(&self.key, chance)
    }
}
