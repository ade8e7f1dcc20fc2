//! The state space of the reduced search: where runs start, and which steps each state has.
//!
//! Nodes affect each other only through messages composed before a step, so the order of their
//! turns within it does not matter. One step is therefore one move of every node at once, and no
//! state holds a message in flight or a pending pick.

mod follow;
mod machine;
mod moves;
mod random_run;
mod stations;
mod steps;
mod symmetry;

use std::sync::Arc;

use sinrcolor_properties::Property;
use sinrcolor_protocol::{NodeId, Protocol, Rate, Start, Status};

pub(crate) use self::machine::{Rename, StationId};
pub(crate) use self::stations::Stations;
use self::{machine::Numbered, symmetry::Canonical};
use crate::channel::{ChannelRules, LossBound};
use crate::limits::{Budget, Stop};
use crate::setting::Snapshot;
use crate::starts::NextStart;
use crate::world::{self, RATES};
use crate::{CutOff, Setting};

pub(crate) type World = world::World<StationId>;
pub(crate) type LocalState = world::LocalState<StationId>;

type Visitor<'a> = dyn FnMut(&mut Space, &World) -> Result<(), Stop> + 'a;

/// The ways in which a search may be smaller than the model.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Reductions {
    /// States that an automorphism of the graph maps onto each other are one.
    pub(crate) nodes: bool,
    /// States that differ by a permutation of colors are one.
    pub(crate) colors: bool,
    /// A message is not lost where hearing it leads to the same node state.
    ///
    /// Such a loss only raises a link's count of misses. Lower counts allow every later step that
    /// higher ones do, so the same node states are reached, as soon. `can-finish` is kept too: from
    /// the higher counts, a window of steps without loss leads to the very state that it leads to
    /// from the lower ones. That needs the window to pass with the node listening, which a
    /// [dead end](ChannelRules::is_dead_end) can prevent. So goals are searched without this
    /// reduction if nodes can be deaf and can offer two messages.
    pub(crate) idle_losses: bool,
}

impl Reductions {
    pub(crate) const fn all_if(wanted: bool) -> Self {
        Self {
            nodes: wanted,
            colors: wanted,
            idle_losses: wanted,
        }
    }
}

/// A clone is for another thread, and numbers the nodes' states alike.
#[derive(Clone)]
pub(crate) struct Space {
    pub(crate) setting: Setting,
    pub(crate) stations: Stations,
    pub(crate) budget: Budget,
    loss_bound: LossBound,
    canonical: Canonical,
    skips_idle_losses: bool,
    scratch: steps::Scratch,
}

impl Space {
    pub(crate) fn new<P: Protocol + Send + 'static>(
        protocol: Arc<P>,
        setting: Setting,
        reductions: Reductions,
    ) -> Self {
        // A property that tells nodes or colors apart could fail in a state that is merged away.
        let reductions = Reductions {
            nodes: reductions.nodes && setting.all_properties(Property::is_symmetric_in_ids),
            colors: reductions.colors && setting.all_properties(Property::is_symmetric),
            ..reductions
        };
        let stations = Stations::new(Numbered::new(protocol, setting.assumptions));
        let mut symmetry = stations.machine().symmetry();
        // The built-in properties tell the promised colors from the others.
        let palette = setting.rules.promise.palette;
        if symmetry.colors.start < palette {
            symmetry.colors.end = symmetry.colors.end.min(palette);
        }
        let loss_bound = LossBound::of(setting.assumptions.channel);
        Self {
            canonical: Canonical::new(&setting.graph, &symmetry, reductions),
            setting,
            stations,
            budget: Budget::unlimited(),
            loss_bound,
            skips_idle_losses: reductions.idle_losses && loss_bound.is_monotone(),
            scratch: steps::Scratch::default(),
        }
    }

    /// Visits every initial state, always in the same order.
    pub(crate) fn initial_states(&mut self, visit: &mut Visitor) -> Result<(), Stop> {
        self.initial_states_after(&self.setting.clone(), &[], visit)
    }

    fn initial_states_after(
        &mut self,
        setting: &Setting,
        chosen: &[u32],
        visit: &mut Visitor,
    ) -> Result<(), Stop> {
        match setting.next_start(chosen) {
            NextStart::Choose(mut numbers) => numbers.try_for_each(|number| {
                self.tick()?;
                self.initial_states_after(setting, &[chosen, &[number]].concat(), visit)
            }),
            NextStart::Begin(run) => {
                let world = World::before(&run, |start| self.stations.asleep(start));
                visit(self, &world)
            }
        }
    }

    #[inline]
    pub(crate) fn snapshot(&self, world: &World) -> Snapshot {
        let read = world
            .locals
            .iter()
            .filter(|_| self.setting.reads_node_states);
        let is_in_breach = |&node: &NodeId| self.stations.is_in_breach(world.station(node));
        Snapshot {
            statuses: self.statuses(world),
            states: read
                .map(|local| self.stations.machine().node_state(local.station))
                .collect(),
            breaches: self.setting.graph.nodes().filter(is_in_breach).collect(),
            down: self.downs(world),
            crashes: world.crashes,
            was_settled: world.was_settled,
            clock_count: world.clock_count(),
            has_misses: world.has_misses(),
        }
    }

    /// From here on no node crashes or reboots.
    pub(crate) fn end_faults(&mut self) {
        (
            self.setting.assumptions.crashes,
            self.setting.assumptions.reboot,
        ) = (0, false);
    }

    /// The nodes at fault, if `world` violates `invariant`.
    pub(crate) fn violation(&self, world: &World, invariant: Property) -> Option<Vec<NodeId>> {
        (self.setting.scene(&self.snapshot(world))).violation(invariant)
    }

    /// The one state that stands for all those symmetric to `world`.
    pub(crate) fn canonical(&mut self, world: &World) -> World {
        let mut world = world.clone();
        self.make_canonical(&mut world);
        world
    }

    #[inline]
    pub(crate) fn make_canonical(&mut self, world: &mut World) {
        self.canonical.apply(world, &mut self.stations);
    }

    /// A state symmetric to `world`, unless no symmetry is in use.
    pub(crate) fn scrambled(&mut self, world: &World, salt: usize) -> Option<World> {
        self.canonical.scrambled(world, salt, &mut self.stations)
    }

    /// The rates whose counts of misses are part of a state.
    pub(crate) fn counted_rates(&self) -> impl Iterator<Item = Rate> {
        RATES
            .into_iter()
            .filter(|&rate| self.loss_bound.counts(rate))
    }

    /// The most that a count of misses can be.
    pub(crate) fn most_misses(&self, rate: Rate) -> u8 {
        self.loss_bound.after_a_miss(rate, u8::MAX)
    }

    /// Whether a loss that changes no node is left out, where it would have made another state.
    pub(crate) fn skips_idle_losses(&self) -> bool {
        self.skips_idle_losses && self.counted_rates().next().is_some()
    }

    /// Called from every loop that can be long, so that a limit takes effect promptly.
    #[inline]
    fn tick(&mut self) -> Result<(), CutOff> {
        self.budget
            .tick(|| self.stations.bytes() + self.canonical.bytes())
    }
}

impl ChannelRules for Space {
    type Station = StationId;
    type Subject = u32;

    #[inline]
    fn setting(&self) -> &Setting {
        &self.setting
    }

    #[inline]
    fn loss_bound(&self) -> LossBound {
        self.loss_bound
    }

    #[inline]
    fn status(&self, station: StationId) -> Option<Status> {
        self.stations.status(station).copied()
    }

    #[inline]
    fn is_awake(&self, station: StationId) -> bool {
        self.stations.is_awake(station)
    }

    #[inline]
    fn subject(&self, station: StationId, rate: Rate) -> Option<u32> {
        Some(self.stations.offer(station).get(rate)?.subject)
    }

    #[inline]
    fn is_deaf(&self, station: StationId) -> bool {
        self.stations.is_deaf(station)
    }

    #[inline]
    fn down(&self, station: StationId) -> Option<Start> {
        self.stations.down(station)
    }
}
