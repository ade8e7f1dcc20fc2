//! The successors of some states, under their canonical names. This is the work of one thread.

use std::ops::Range;

use sinrcolor_search::{CutOff, LocalState, Space, StationId, World, members};

use super::distribution::Distribution;
use super::node_table::NodeTable;
use super::outcome::Outcomes;
use super::state::State;
use super::steps::{Chain, Progress, Steps};
use super::tally::Tally;

/// Besides each state that has a new state of a node, one in this many has its symmetry tried.
const TRIED_EVERY: usize = 61;
/// The threshold of that trial, which starts from a chance of 1. No product of round chances is so
/// near it that rounding could decide a drop.
const THRESHOLD_OF_A_TRIAL: f64 = std::f64::consts::PI * 1e-4;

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

/// Where the chance of some states has gone.
pub(super) struct Successors {
    /// The states in which no node waits for a pick.
    pub(super) ready: Distribution,
    pub(super) picking: Distribution,
    pub(super) tally: Tally,
    /// The outcomes of single nodes' sends, fades and picks that were looked at on the way.
    pub(super) branches: u64,
}

impl Successors {
    pub(super) fn bytes(&self) -> usize {
        self.ready.bytes() + self.picking.bytes()
    }
}

pub(super) struct Expander<'a> {
    chain: &'a Chain<'a>,
    pub(super) space: Space,
    pub(super) nodes: NodeTable,
    outcomes: Outcomes,
}

impl<'a> Expander<'a> {
    pub(super) fn new(chain: &'a Chain<'a>, space: Space) -> Self {
        Self {
            chain,
            space,
            nodes: NodeTable::default(),
            outcomes: Outcomes::default(),
        }
    }

    /// The states at the start of slot 0.
    pub(super) fn start(&mut self, progress: Progress) -> Result<Successors, Halt> {
        self.space.stations.catch_up();
        let mut steps = Steps::new(self.chain, &mut self.space, &mut self.nodes, progress);
        steps.start(&[], 1.0)?;
        canonical(self.chain, steps)
    }

    /// Takes one step from each state in a `chunk` of a distribution, unless its run ends there.
    pub(super) fn expand(
        &mut self,
        from: &Distribution,
        chunk: Range<usize>,
        progress: Progress,
    ) -> Result<Successors, Halt> {
        let Chain { model, layout, .. } = self.chain;
        let Progress {
            slot, threshold, ..
        } = progress;
        self.space.stations.catch_up();
        let mut steps = Steps::new(self.chain, &mut self.space, &mut self.nodes, progress);
        let mut to_try = Vec::new();
        for at in chunk {
            steps.space.tick()?;
            let (key, chance) = from.get(at);
            let mut state = layout.unpack(key);
            let picking = steps
                .nodes
                .picking(steps.space, &state.stations[..layout.nodes]);
            // The simulator shows its watch no state in which a node waits for a pick.
            let outcome = (picking == 0).then(|| {
                self.outcomes
                    .of(&state, self.chain, steps.space, steps.nodes)
            });
            state.history |= outcome.map_or(0, |outcome| outcome.flags);
            let end = outcome.filter(|outcome| outcome.all_finished || slot == model.last_slot);
            match (end, members(picking).next()) {
                (Some(end), _) => {
                    let violated = state.history & layout.violations | end.violated_at_the_end;
                    (steps.tally).add_ended(
                        chance,
                        slot,
                        violated,
                        end.is_finished,
                        end.result_is_valid,
                    );
                }
                _ if chance < threshold => {
                    steps.drop_runs(state.history, chance);
                    continue;
                }
                (None, Some(node)) => steps.pick(&state, node, chance)?,
                (None, None) => steps.pass_slot(&state, chance)?,
            }
            let salt = slot as usize + at;
            let is_new = steps
                .nodes
                .mark_as_tried(steps.space, &state.stations[..layout.nodes]);
            if is_new || salt.is_multiple_of(TRIED_EVERY) {
                to_try.push((state, salt));
            }
        }
        let successors = canonical(self.chain, steps)?;
        for (state, salt) in to_try {
            self.try_symmetry(&state, progress, salt)?;
        }
        Ok(successors)
    }

    /// A false symmetry would give a wrong chance. So a state under other names must have the same
    /// outcome, and lead to the same states with the same chances.
    fn try_symmetry(&mut self, state: &State, progress: Progress, salt: usize) -> Result<(), Halt> {
        let trial = Progress {
            threshold: THRESHOLD_OF_A_TRIAL,
            ..progress
        };
        let world = world_of(self.chain, state);
        let Some(scrambled) = self.space.scrambled(&world, salt) else {
            return Ok(());
        };
        let mut renamed = *state;
        copy_stations(&scrambled, &mut renamed);
        let mut all_of = |state: &State| -> Result<_, Halt> {
            let picking = (self.nodes).picking(&self.space, &state.stations[..world.locals.len()]);
            let outcome = (picking == 0).then(|| {
                self.outcomes
                    .of(state, self.chain, &self.space, &mut self.nodes)
            });
            let mut steps = Steps::new(self.chain, &mut self.space, &mut self.nodes, trial);
            match outcome {
                // No run goes on from here, so the protocol is not asked to.
                Some(outcome)
                    if outcome.all_finished || trial.slot == self.chain.model.last_slot => {}
                Some(_) => steps.pass_slot(state, 1.0)?,
                // Which node picks first depends on the names, so each does.
                None => members(picking).try_for_each(|node| steps.pick(state, node, 1.0))?,
            }
            Ok((outcome, canonical(self.chain, steps)?))
        };
        let (own_outcome, own) = all_of(state)?;
        let (other_outcome, other) = all_of(&renamed)?;
        let is_alike = own_outcome == other_outcome
            && own.ready.is_like(&other.ready)
            && own.picking.is_like(&other.picking);
        is_alike.then_some(()).ok_or(Halt::FalseSymmetry)
    }
}

/// Gives each state that `steps` have reached the names that all its symmetric states get.
fn canonical(chain: &Chain<'_>, steps: Steps<'_>) -> Result<Successors, Halt> {
    let layout = &chain.layout;
    let mut successors = Successors {
        ready: chain.distribution(),
        picking: chain.distribution(),
        tally: steps.tally,
        branches: steps.branches,
    };
    let mut world = world_of(chain, &State::default());
    let mut key = Vec::new();
    for at in 0..steps.reached.len() {
        steps.space.tick()?;
        let (reached, chance) = steps.reached.get(at);
        let mut state = layout.unpack(reached);
        for (local, &station) in world.locals.iter_mut().zip(&state.stations) {
            if steps.space.stations.is_in_breach(station) {
                return Err(Halt::BrokenContract);
            }
            local.station = station;
        }
        steps.space.make_canonical(&mut world);
        copy_stations(&world, &mut state);
        layout.pack(&state, &mut key);
        match steps
            .nodes
            .picking(steps.space, &state.stations[..layout.nodes])
        {
            0 => successors.ready.add(&key, chance)?,
            _ => successors.picking.add(&key, chance)?,
        }
    }
    Ok(successors)
}

/// The nodes as the checker's symmetries take them.
fn world_of(chain: &Chain<'_>, state: &State) -> World<StationId> {
    let local = |&station| LocalState {
        station,
        ..LocalState::default()
    };
    World::new(state.stations[..chain.layout.nodes].iter().map(local))
}

#[inline]
fn copy_stations(world: &World<StationId>, state: &mut State) {
    for (station, local) in state.stations.iter_mut().zip(&world.locals) {
        *station = local.station;
    }
}
