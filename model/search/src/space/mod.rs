//! The state space of the reduced search: where runs start, and which steps each state has.
//!
//! Nodes affect each other only through messages composed before a step, so the order of their
//! turns within it does not matter. One step is therefore one move of every node at once, and no
//! state holds a message in flight or a pending pick.

mod follow;
mod moves;
mod random_run;
mod reductions;
mod stations;
mod steps;
mod symmetry;

use sinrcolor_properties::Property;
use sinrcolor_protocol::{NodeId, Protocol, Rate, Start, Status};

pub use self::reductions::Reductions;
use self::stations::Picks;
pub use self::stations::{Event, MessageId, StationId, Stations};
pub(crate) use self::stations::{LocalState, Station, World};
use self::symmetry::Canonical;
use crate::setting::Snapshot;
use crate::starts::NextStart;
use crate::{Budget, ChannelRules, CutOff, Outcome, Senders, Setting, Stop};

type Visitor<'a> = dyn FnMut(&mut Space, &World) -> Result<(), Stop> + 'a;

/// What one node does in one step.
#[derive(Clone, Debug)]
struct Move {
    outcome: Outcome<StationId>,
    heard: Senders,
    picks: Picks,
}

impl AsRef<Outcome<StationId>> for Move {
    fn as_ref(&self) -> &Outcome<StationId> {
        &self.outcome
    }
}

/// Lists that are reused from state to state.
#[derive(Clone, Default)]
struct Scratch {
    moves: Vec<Vec<Move>>,
    hearings: Vec<(StationId, Senders)>,
}

/// A clone is for another thread, and numbers the nodes' states alike.
#[derive(Clone)]
pub struct Space {
    pub setting: Setting,
    pub stations: Stations,
    pub budget: Budget,
    canonical: Canonical,
    /// Those that the properties and the channel allow.
    reductions: Reductions,
    scratch: Scratch,
}

impl Space {
    pub(crate) fn new(setting: Setting, reductions: Reductions) -> Self {
        let reductions = Reductions {
            nodes: reductions.nodes && setting.may_move_nodes(),
            // A property that tells colors apart could fail in a state that is merged away.
            colors: reductions.colors && setting.all_properties(Property::is_symmetric),
            idle_losses: reductions.idle_losses && setting.loss_bound.is_monotone(),
            ..reductions
        };
        let mut symmetry = setting.protocol.symmetry();
        // The built-in properties tell the promised colors from the others.
        let palette = setting.rules.promise.palette;
        if symmetry.colors.start < palette {
            symmetry.colors.end = symmetry.colors.end.min(palette);
        }
        Self {
            canonical: Canonical::new(&setting, &symmetry, reductions),
            stations: Stations::new(setting.protocol.clone(), setting.assumptions),
            setting,
            budget: Budget::unlimited(),
            reductions,
            scratch: Scratch::default(),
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
        let read = world.stations().filter(|_| self.setting.reads_node_states);
        let node_state = |station| self.stations.node_state(station);
        let is_in_breach = |&node: &NodeId| self.stations.is_in_breach(world.station(node));
        Snapshot {
            statuses: self.statuses(world),
            states: read.map(node_state).collect(),
            breaches: self.setting.graph.nodes().filter(is_in_breach).collect(),
            down: self.downs(world),
            graph: self.setting.changed_graph(world),
            crashes: world.crashes,
            link_changes: world.link_changes,
            was_settled: world.was_settled,
            clock_count: world.clock_count(),
            has_misses: world.has_misses(),
        }
    }

    /// From here on no node crashes or reboots, and no link changes.
    pub(crate) fn end_faults(&mut self) {
        self.setting.assumptions.crashes = 0;
        self.setting.assumptions.reboot = false;
        self.setting.assumptions.link_changes = 0;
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
    pub fn make_canonical(&mut self, world: &mut World) {
        self.canonical.apply(world, &mut self.stations);
    }

    /// A state symmetric to `world`, unless no symmetry is in use.
    pub fn scrambled(&mut self, world: &World, salt: usize) -> Option<World> {
        self.canonical.scrambled(world, salt, &mut self.stations)
    }

    /// Whether any two states are taken for one.
    pub fn merges_symmetric_states(&self) -> bool {
        self.canonical.merges_states()
    }

    /// Whether a loss that changes no node is left out, where it would have made another state.
    pub(crate) fn skips_idle_losses(&self) -> bool {
        self.reductions.idle_losses && self.setting.loss_bound.counted_rates().next().is_some()
    }

    /// Called from every loop that can be long, so that a limit takes effect promptly.
    #[inline]
    pub fn tick(&mut self) -> Result<(), CutOff> {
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
