//! A run under SINR.

use std::any::Any;

use sinrcolor_properties::Watch;
use sinrcolor_protocol::{NodeId, Protocol, Slots};
use sinrcolor_radio::{Clock, Fault, Motion, Network};

use super::aligned::Aligned;
use super::first_heard::FirstHeard;
use super::moving::Moving;
use super::node_rng::SendRates;
use super::nodes::{Nodes, Rounds, Stop};
use super::offset::Offset;
use super::recorder::RunRecorder;
use super::setup::{check_node_types, state_copier};
use super::shard::{Shard, Shared};
use super::{Observer, Outcome, Setup, SetupError, Traffic};
use crate::channel::{Channel, EnergyDetector, Layout, Processor};
use crate::tuning::Tuning;

/// How many transmissions and rounds pass between two calls of [`Observer::progress`].
const PROGRESS_INTERVAL: u64 = 4096;

/// A protocol running on a network.
///
/// Every reception is the one that the [reference](sinrcolor_radio::reference) gives, and the seed fixes
/// the whole run. Work follows the transmissions and deadlines: quiet nodes and slots are free.
///
/// ```
/// use sinrcolor_properties::Property;
/// use sinrcolor_protocol::RandColoring;
/// use sinrcolor_sim::{Generator, Network, Radio, Setup, Simulation};
///
/// let network = Network::new(Generator::Uniform.generate(200, 1)?, Radio::default())?;
/// let protocol = RandColoring::new(network.graph().max_degree(), 60, 50, 100);
/// let mut setup = Setup::new(0.008, 0.2);
/// setup.properties = vec![Property::ValidColoring];
///
/// let outcome = Simulation::new(&network, &protocol, setup)?.run(1_000_000, &mut ());
/// assert!(outcome.all_finished && outcome.result_valid && outcome.violations.is_empty());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Simulation<'a, P: Protocol> {
    shared: Shared<'a, P>,
    channel: Channel<'a>,
    nodes: Nodes<'a, P>,
    /// If the nodes move, it has the network and the channel in place of those above.
    moving: Option<Box<Moving<'a>>>,
    clock: Clock,
    processor: Processor,
    tuning: Tuning,
}

impl<'a, P: Protocol> Simulation<'a, P> {
    /// A run in which no node has woken yet.
    pub fn new(network: &'a Network, protocol: &'a P, setup: Setup) -> Result<Self, SetupError> {
        check_node_types(&setup.properties, None)?;
        Self::on_threads(network, protocol, &setup)
    }

    /// As [`new`](Self::new), for properties that may read the nodes' own states. If one does, the
    /// work follows every change of a node, each tick of a counter included.
    pub fn with_node_states(
        network: &'a Network,
        protocol: &'a P,
        setup: Setup,
    ) -> Result<Self, SetupError>
    where
        P::Node: 'static,
    {
        let mut simulation = Self::on_threads(network, protocol, &setup)?;
        simulation.shared.copy_state = state_copier::<P>(&setup.properties)?;
        Ok(simulation)
    }

    /// Lets properties [read the protocol's constants](sinrcolor_properties::NodeView::protocol).
    #[must_use]
    pub fn with_protocol_in_view(mut self) -> Self
    where
        P: Any,
    {
        self.nodes.recorder.watch.set_protocol(self.shared.protocol);
        self
    }

    /// Makes the nodes of a run that has not begun move. Such a run goes on when its nodes have
    /// finished. The caller must know that its links stay within [`Network::MAX_LINKS`].
    #[doc(hidden)]
    #[must_use]
    pub fn with_motion(mut self, motion: Option<&'a Motion>) -> Self {
        if let Some(motion) = motion {
            let network = self.shared.network;
            let moving = Moving::new(network, motion, self.clock, self.processor, self.tuning);
            self.moving = Some(Box::new(moving));
            self.nodes.recorder.measure_conflicts();
        }
        self
    }

    fn on_threads(
        network: &'a Network,
        protocol: &'a P,
        setup: &Setup,
    ) -> Result<Self, SetupError> {
        // Fast senders are few, but p1 may be unused and 0.
        let sending_share = setup.p1.max(setup.p2 / 256.0);
        let tuning = Tuning::new(network.graph().node_count(), setup.threads, sending_share);
        Self::with_tuning(network, protocol, setup, &tuning)
    }

    pub(crate) fn with_tuning(
        network: &'a Network,
        protocol: &'a P,
        setup: &Setup,
        tuning: &Tuning,
    ) -> Result<Self, SetupError> {
        let nodes = network.graph().node_count();
        setup.validate(nodes)?;
        let processor =
            Processor::new(setup.vector_path).ok_or(SetupError::NoSuchPath(setup.vector_path))?;
        let layout = Layout::of(network);
        let promise = protocol.promise();
        let uses = protocol.radio_use();
        let shared = Shared {
            protocol,
            copy_state: None,
            network,
            layout,
            detector: uses
                .carrier_sense
                .then(|| EnergyDetector::new(network, processor)),
            rates: SendRates::new(setup.p1, setup.p2),
            prefetches: layout.is_large(),
            first_heard: FirstHeard::new(layout, promise.goal),
        };
        let (shards, rounds) = match setup.clock {
            Clock::Offset => (
                1,
                Rounds::Offset(Offset::new(if uses.carrier_sense { nodes } else { 0 })),
            ),
            _ => (
                tuning.shards,
                Rounds::Aligned(Aligned::new(tuning, network.radio().beta())),
            ),
        };
        let first_place = |shard: usize| (nodes as u64 * shard as u64 / shards as u64) as u32;
        let shard = |at| Shard::new(&shared, setup, first_place(at)..first_place(at + 1));
        let mut recorder =
            RunRecorder::new(network.graph(), setup.rules(promise), &setup.properties);
        let events = |(_, fault): (_, Fault)| 1 + usize::from(fault.reboot.is_some());
        recorder.faults_to_come = setup.each_fault().map(events).sum();
        Ok(Self {
            nodes: Nodes {
                shards: (0..shards).map(shard).collect(),
                rounds,
                recorder,
                now: None,
            },
            shared,
            channel: Channel::new(network, setup.clock, uses.power_control, processor, tuning),
            moving: None,
            clock: setup.clock,
            processor,
            tuning: *tuning,
        })
    }

    /// Runs one slot. Afterwards each awake node is in its next slot, with its picks made.
    pub fn step(&mut self, observer: &mut dyn Observer) {
        self.advance(self.slot() + 1, observer, &mut |_, _, _| false);
    }

    /// Steps until every node has finished, `max_slots` slots have passed since the start of the
    /// run, or the observer asks to stop. Slots in which nothing happens take no time.
    pub fn run(&mut self, max_slots: Slots, observer: &mut dyn Observer) -> Outcome {
        self.run_until(max_slots, observer, |_| false);
        if let Rounds::Offset(rounds) = &self.nodes.rounds
            && observer.wants_sends()
        {
            rounds.report_cut_short(observer);
        }
        self.outcome()
    }

    /// Steps like [`run`](Self::run), but also stops once `done` says so, and concludes nothing.
    pub fn run_until(
        &mut self,
        max_slots: Slots,
        observer: &mut dyn Observer,
        mut done: impl FnMut(&Watch<'_>) -> bool,
    ) {
        let last = max_slots.min(Setup::LAST_SLOT);
        let ends_by_itself = self.moving.is_none();
        let mut rounds = 0;
        let mut next_progress = 0;
        self.advance(last, observer, &mut |slot, recorder, observer| {
            rounds += 1;
            if slot > 0 && rounds + recorder.transmissions >= next_progress {
                next_progress = rounds + recorder.transmissions + PROGRESS_INTERVAL;
                observer.progress(slot);
            }
            let has_finished = ends_by_itself && recorder.all_finished();
            slot < last && (has_finished || done(&recorder.watch) || observer.should_stop())
        });
    }

    /// The outcome if the run ends here. Unless that cuts off a protocol that ends by itself,
    /// this also judges the properties that speak of a run's end.
    pub fn outcome(&mut self) -> Outcome {
        let mut traffic = vec![Traffic::default(); self.shared.layout.sites.len()];
        for shard in &self.nodes.shards {
            shard.count_traffic(&mut traffic);
        }
        for signal in self.nodes.on_air() {
            traffic[signal.site.id.index()].transmissions -= 1;
        }
        let moved = self.moving.as_ref().map(|it| Layout::of(&it.network));
        let layout = moved.unwrap_or(self.shared.layout);
        let was_heard = |from, to| self.shared.first_heard.has(layout, from, to);
        self.nodes
            .recorder
            .conclude(self.slot(), traffic, &was_heard)
    }

    /// The number of slots that have passed.
    pub fn slot(&self) -> Slots {
        self.nodes.slot()
    }

    /// A copy of a node's state, or `None` while it sleeps or is down.
    pub fn node(&self, id: NodeId) -> Option<P::Node> {
        let place = self.place(id);
        let shard = self
            .nodes
            .shards
            .iter()
            .find(|shard| shard.places.contains(&place))?;
        shard.stations[(place - shard.places.start) as usize]
            .node_in(self.shared.protocol, self.nodes.now?)
    }

    /// By how many 65,536ths of a slot a node's slots start late.
    pub fn clock_offset(&self, id: NodeId) -> u16 {
        let place = self.place(id) as usize;
        self.nodes.shards[0]
            .offsets
            .get(place)
            .copied()
            .unwrap_or(0)
    }

    /// Leaves four clock offsets, so that ties are common.
    #[cfg(test)]
    pub(super) fn coarsen_clocks(&mut self) {
        self.nodes.shards[0]
            .offsets
            .iter_mut()
            .for_each(|offset| *offset &= 0x8001);
    }

    /// The invariants' view of the run.
    pub fn watch(&self) -> &Watch<'a> {
        &self.nodes.recorder.watch
    }

    fn advance(&mut self, last: Slots, observer: &mut dyn Observer, stop: &mut Stop<'_>) {
        match &mut self.moving {
            Some(moving) => moving.run(last, &mut self.nodes, &mut self.shared, observer, stop),
            None => _ = (self.nodes).run(last, &self.shared, &mut self.channel, observer, stop),
        }
    }

    /// A node's place in the layout.
    fn place(&self, id: NodeId) -> u32 {
        let moved = self.moving.as_ref().map(|it| Layout::of(&it.network));
        moved.unwrap_or(self.shared.layout).places[id.index()]
    }
}
