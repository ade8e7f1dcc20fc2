//! The channel's rules, for both engines and for proofs: who may send what, who may miss it, and what is owed
//! afterwards. An engine only enumerates what they allow.

mod links;
mod offer;
mod sinr;

use sinrcolor_properties::Scene;
use sinrcolor_protocol::{NodeId, Rate, Role, Start, Status};
use smallvec::{SmallVec, smallvec};

pub use self::offer::{Offer, slow_probability};
pub use self::sinr::Hearings;
pub(crate) use self::sinr::Loss;
use crate::world::{LocalState, Misses, World};
use crate::{OnAir, RATES, Senders, Setting, Waking};

/// The rate at which each node sent in the slot that ends.
pub type Sends = [Option<Rate>];

/// One node after a step.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Outcome<S> {
    /// Before any sender's new subject has restarted a count.
    pub local: LocalState<S>,
    /// For each rate, whether the subject that the node offers has changed.
    pub new_subject: [bool; 2],
}

/// The channel's rules. An engine implements the first few methods, which describe its nodes.
pub trait ChannelRules {
    type Station: Copy;
    type Subject: PartialEq;

    fn setting(&self) -> &Setting;
    /// `None` while the node sleeps or is down.
    fn status(&self, station: Self::Station) -> Option<Status>;
    /// Of the message on offer at `rate`, if there is one.
    fn subject(&self, station: Self::Station, rate: Rate) -> Option<Self::Subject>;
    fn is_deaf(&self, station: Self::Station) -> bool;

    /// If the node is down, what it would be told at a reboot.
    #[inline]
    fn down(&self, _station: Self::Station) -> Option<Start> {
        None
    }

    /// Whether the nodes have more neighbors than the graph shows.
    #[inline]
    fn is_part_of_a_network(&self) -> bool {
        false
    }

    #[inline]
    fn is_awake(&self, station: Self::Station) -> bool {
        self.status(station).is_some()
    }

    fn statuses(&self, world: &World<Self::Station>) -> SmallVec<[Option<Status>; 6]> {
        (world.locals.iter().map(|local| self.status(local.station))).collect()
    }

    /// Whether each node is down. Empty if none has crashed.
    #[inline]
    fn downs(&self, world: &World<Self::Station>) -> SmallVec<[bool; 8]> {
        let locals = world.locals.iter().filter(|_| world.crashes > 0);
        (locals.map(|local| self.down(local.station).is_some())).collect()
    }

    /// Whether `node` has listened through all of the transmission that `from` ends next.
    #[inline]
    fn listens(&self, world: &World<Self::Station>, node: NodeId, from: NodeId) -> bool {
        let local = world.local(node);
        self.is_awake(local.station)
            && !self.is_deaf(local.station)
            && (!local.was_deaf || local.turn_in <= world.local(from).turn_in)
    }

    /// The rates at which a node may have sent in the slot that this step ends. Without
    /// collisions, not sending is the same as a message that all neighbors miss.
    #[inline]
    fn rates(&self, world: &World<Self::Station>, sender: NodeId) -> &'static [Rate] {
        let local = world.local(sender);
        let is_due = |rate| self.owes(world, sender, rate);
        let offers = |rate| self.subject(local.station, rate).is_some();
        match [offers(Rate::Slow), offers(Rate::Fast)] {
            _ if local.turn_in > 0 => &[],
            [false, false] => &[],
            [true, false] => &[Rate::Slow],
            [false, true] => &[Rate::Fast],
            _ if is_due(Rate::Fast) => &[Rate::Fast],
            // The slow one is always due, but yields if a neighbor out of view is owed the fast one.
            _ if self.is_part_of_a_network() && !self.setting().loss_bound.is_monotone() => &RATES,
            _ if is_due(Rate::Slow) => &[Rate::Slow],
            _ => &RATES,
        }
    }

    /// Whether not sending is a choice of its own, beside the [`rates`](Self::rates).
    #[inline]
    fn may_stay_silent(&self, world: &World<Self::Station>, sender: NodeId) -> bool {
        self.setting().is_sinr() && !self.is_deaf(world.station(sender))
    }

    /// Those who have sent, each with its power.
    #[inline]
    fn on_air(&self, world: &World<Self::Station>, sends: &Sends) -> OnAir {
        let has_power_control = self.setting().radio_use.power_control;
        let mut on_air = OnAir::default();
        for (node, rate) in self.setting().graph.nodes().zip(sends) {
            let status = has_power_control
                .then(|| self.status(world.station(node)))
                .flatten();
            on_air.set(
                node,
                rate.map(|rate| status.map_or(0, |it| it.attenuation(rate))),
            );
        }
        on_air
    }

    /// On the SINR channel, all that `node` may hear. `None` on the others, where it hears any of
    /// the senders that it [listens](Self::listens) to, and must hear those that are due.
    #[inline]
    fn radio_hearings(
        &self,
        world: &World<Self::Station>,
        node: NodeId,
        sends: &Sends,
    ) -> Option<Hearings> {
        let setting = self.setting();
        setting
            .is_sinr()
            .then(|| match self.is_awake(world.station(node)) {
                true => setting.hearings(
                    node,
                    setting.neighbor_set(world, node),
                    &self.on_air(world, sends),
                ),
                false => smallvec![Senders::default()],
            })
    }

    /// Every way for all the nodes to have sent. A [dead end](Self::is_dead_end) has none.
    #[inline]
    fn all_sends(
        &self,
        world: &World<Self::Station>,
    ) -> impl Iterator<Item = SmallVec<[Option<Rate>; 8]>> + use<Self> {
        let nodes = self.setting().graph.nodes();
        // Each node's rates and its number of choices. A choice past the rates is silence.
        let choices_of = |node| {
            let rates = self.rates(world, node);
            let count = rates.len() + usize::from(self.may_stay_silent(world, node));
            (rates, count.max(1))
        };
        let choices: SmallVec<[(&[Rate], usize); 6]> = nodes.map(choices_of).collect();
        let ways = match self.is_dead_end(world) {
            true => 0,
            false => choices.iter().map(|&(_, count)| count).product(),
        };
        (0..ways).map(move |mut way| {
            let mut choose = |&(rates, count): &(&[Rate], usize)| {
                let choice = way % count;
                way /= count;
                rates.get(choice).copied()
            };
            choices.iter().map(&mut choose).collect()
        })
    }

    /// Whether `node` may miss no more of what `from` sends at `rate`.
    #[inline]
    fn is_due(&self, world: &World<Self::Station>, node: NodeId, from: NodeId, rate: Rate) -> bool {
        let misses = world.local(node).misses.get(from, rate);
        self.setting().loss_bound.is_due(rate, misses)
    }

    /// Whether the message of `sender` at `rate` is due to a neighbor that listens.
    #[inline]
    fn owes(&self, world: &World<Self::Station>, sender: NodeId, rate: Rate) -> bool {
        let mut neighbors = self.setting().neighbors(world, sender);
        neighbors
            .any(|node| self.is_due(world, node, sender, rate) && self.listens(world, node, sender))
    }

    /// A sender whose message the channel had to deliver to `node` now, and that is not in `heard`.
    #[inline]
    fn overdue_sender(
        &self,
        world: &World<Self::Station>,
        node: NodeId,
        sends: &Sends,
        heard: Senders,
    ) -> Option<NodeId> {
        self.setting().neighbors(world, node).find(|&from| {
            !heard.contains(from)
                && sends[from.index()].is_some_and(|rate| self.is_due(world, node, from, rate))
                && self.listens(world, node, from)
        })
    }

    /// Whether the step may pass without `node` starting a slot.
    #[inline]
    fn may_wait(&self, world: &World<Self::Station>, node: NodeId) -> bool {
        let local = world.local(node);
        let wakes_any_time = self.setting().assumptions.waking == Waking::AnyTime;
        local.turn_in > 0
            || (!self.is_awake(local.station)
                && (wakes_any_time || self.down(local.station).is_some()))
    }

    /// Whether `node` may start a slot in this step, which may be its first or its first after a crash.
    #[inline]
    fn may_start_a_slot(&self, world: &World<Self::Station>, node: NodeId) -> bool {
        let local = world.local(node);
        local.turn_in == 0
            && (self.setting().assumptions.reboot || self.down(local.station).is_none())
    }

    #[inline]
    fn may_crash(&self, world: &World<Self::Station>, node: NodeId) -> bool {
        let local = world.local(node);
        world.crashes < self.setting().assumptions.crashes
            && local.turn_in == 0
            && self.down(local.station).is_none()
    }

    /// What the channel notes of a `node` that has `heard` these senders and ends in `station`.
    #[inline]
    fn outcome(
        &self,
        world: &World<Self::Station>,
        node: NodeId,
        sends: &Sends,
        heard: Senders,
        station: Self::Station,
    ) -> Outcome<Self::Station> {
        let before = world.local(node);
        let loss_bound = self.setting().loss_bound;
        let mut local = LocalState { station, ..*before };
        for from in self.setting().neighbors(world, node) {
            let Some(sent) = sends[from.index()].filter(|_| self.listens(world, node, from)) else {
                continue;
            };
            let is_offered = |&rate: &Rate| self.subject(world.station(from), rate).is_some();
            for rate in RATES.into_iter().filter(is_offered) {
                let misses = if rate == sent && heard.contains(from) {
                    0
                } else {
                    loss_bound.after_a_miss(rate, before.misses.get(from, rate))
                };
                local.misses.set(from, rate, misses);
            }
        }
        if !self.is_awake(station) {
            local.misses = Misses::default();
        }
        if before.turn_in > 0 {
            local.turn_in -= 1;
        } else {
            local.turn_in = world.clock_count() - 1;
            local.was_deaf = local.turn_in > 0
                && self.is_awake(station)
                && (!self.is_awake(before.station) || self.is_deaf(before.station));
        }
        let is_new = |rate| self.subject(before.station, rate) != self.subject(station, rate);
        Outcome {
            local,
            new_subject: [is_new(Rate::Slow), is_new(Rate::Fast)],
        }
    }

    /// The state after each node's outcome, unless the assumptions rule the combination out.
    #[inline]
    fn after(
        &self,
        world: &World<Self::Station>,
        outcomes: &[impl AsRef<Outcome<Self::Station>>],
    ) -> Option<World<Self::Station>> {
        let mut next = world.clone();
        self.write_after(world, outcomes, &mut next).map(|()| next)
    }

    /// As [`after`](Self::after), into any state of as many nodes.
    #[inline]
    fn write_after(
        &self,
        world: &World<Self::Station>,
        outcomes: &[impl AsRef<Outcome<Self::Station>>],
        next: &mut World<Self::Station>,
    ) -> Option<()> {
        let setting = self.setting();
        next.was_settled = world.was_settled;
        next.crashes = world.crashes;
        next.link_changes = world.link_changes;
        for (local, outcome) in next.locals.iter_mut().zip(outcomes) {
            *local = outcome.as_ref().local;
        }
        for (sender, outcome) in setting.graph.nodes().zip(outcomes) {
            for rate in RATES {
                if outcome.as_ref().new_subject[rate as usize] {
                    for neighbor in setting.neighbors(world, sender) {
                        next.locals[neighbor.index()].misses.set(sender, rate, 0);
                    }
                }
            }
        }
        if setting.assumptions.crashes > 0 {
            for node in setting.graph.nodes() {
                let was_down = self.down(world.station(node));
                let is_down = self.down(next.station(node));
                if was_down.is_none() && is_down.is_some() {
                    next.crashes =
                        (next.crashes < setting.assumptions.crashes).then(|| next.crashes + 1)?;
                }
                // A node that reboots has no color yet, so the network must settle again.
                next.was_settled &= was_down.is_none() || is_down.is_some();
            }
        }
        if self.wakes_without_a_leader(world, next) {
            return None;
        }
        self.note_settling(next);
        Some(())
    }

    #[inline]
    fn note_settling(&self, world: &mut World<Self::Station>) {
        let setting = self.setting();
        if setting.tracks_settling && !world.was_settled {
            let statuses = self.statuses(world);
            let down = self.downs(world);
            let graph = setting.graph_in(world);
            let scene = Scene::new(&graph, &setting.rules, &statuses);
            world.was_settled = scene.with_down(&down).is_settled();
        }
    }

    /// At the end of a step, makes the link between `a` and `b` appear or vanish.
    fn change_link(&self, world: &mut World<Self::Station>, (a, b): (NodeId, NodeId)) {
        for (node, other) in [(a, b), (b, a)] {
            let local = &mut world.locals[node.index()];
            local.changed_links ^= 1 << other.0;
            RATES
                .into_iter()
                .for_each(|rate| local.misses.set(other, rate, 0));
        }
        world.link_changes += 1;
        world.was_settled = false;
        self.note_settling(world);
    }

    /// Whether no step keeps the windows, because a node whose slot ends owes both its messages to
    /// neighbors that listen. The run has kept them so far, so the state itself counts.
    #[inline]
    fn is_dead_end(&self, world: &World<Self::Station>) -> bool {
        self.setting().graph.nodes().any(|sender| {
            let local = world.local(sender);
            let is_counted = |rate| {
                self.setting().loss_bound.counts(rate)
                    && self.subject(local.station, rate).is_some()
            };
            local.turn_in == 0
                && RATES.into_iter().all(is_counted)
                && RATES.into_iter().all(|rate| self.owes(world, sender, rate))
        })
    }

    #[inline]
    fn wakes_without_a_leader(
        &self,
        world: &World<Self::Station>,
        next: &World<Self::Station>,
    ) -> bool {
        let Setting {
            graph, assumptions, ..
        } = self.setting();
        let leads = |node| {
            (self.status(next.station(node))).is_some_and(|it| it.role == Role::Leader)
                || (self.down(next.station(node))).is_some_and(|start| start.elected)
        };
        // Nodes that must wake in slot 0 cannot wait for a leader whose clock is later.
        assumptions.leaders_given
            && assumptions.waking == Waking::AnyTime
            && (graph.nodes())
                .any(|node| self.wakes(world, next, node) && !graph.region(node).any(leads))
    }

    #[inline]
    fn wakes(
        &self,
        world: &World<Self::Station>,
        next: &World<Self::Station>,
        node: NodeId,
    ) -> bool {
        !self.is_awake(world.station(node)) && self.is_awake(next.station(node))
    }
}

impl<S> AsRef<Self> for Outcome<S> {
    fn as_ref(&self) -> &Self {
        self
    }
}
