//! The model as Stateright actors: one for each node, and one for the lossy medium.
//!
//! Stateright's own lossy network would drop the signals that end a slot too, and knows no
//! windows. So its network is ordered and reliable here, and the [medium](medium) chooses the
//! losses. The medium attends to one node at a time, which spares the orders of turns that all
//! lead to the same state. The invariants are asked between steps, when every node has had its turn.

mod medium;
mod node;
mod signal;
mod steps;

use std::borrow::Cow;
use std::sync::Arc;

use sinrcolor_properties::Property;
use sinrcolor_protocol::Protocol;
use stateright::Expectation;
use stateright::actor::{Actor, ActorModel, ActorModelState, Id, Network, Out};

use self::medium::{Medium, MediumState};
use self::node::NodeActor;
use self::signal::{Choice, Signal};
pub(crate) use self::steps::{Walk, action_indices, for_each_step, run_through, step_of};
use crate::conditions::{self, Conditions};
use crate::erased::ErasedProtocol;
use crate::setting::Snapshot;
use crate::station::Station;
use crate::{Inputs, ModelError, Setting};

pub(crate) type Actors<P> = ActorModel<Participant<P>, Setting>;
type ActorsState<P> = ActorModelState<Participant<P>>;

/// The only actors that the engine and the explorer are compiled for.
pub(crate) type ErasedActors = Actors<ErasedProtocol>;
pub(crate) type ErasedState = ActorsState<ErasedProtocol>;

/// Stateright copies the options of a choice into each next state.
const MOST_INPUT_COLORS: u32 = 1000;

pub(crate) fn actor_model<P: Protocol + 'static>(
    protocol: &Arc<P>,
    setting: Setting,
) -> Result<Actors<P>, ModelError> {
    let too_many = |what, most| Err(ModelError::TooManyForActors(what, most));
    if setting.invariants.len() > conditions::MOST {
        return too_many("invariants", conditions::MOST as u32);
    }
    if matches!(setting.assumptions.inputs, Inputs::All(colors) if colors > MOST_INPUT_COLORS) {
        return too_many("input colors", MOST_INPUT_COLORS);
    }
    let node = |_| Participant::Node(NodeActor::new(protocol, &setting));
    let mut model = ActorModel::new(setting.clone(), ())
        .actors(setting.graph.nodes().map(node))
        .actor(Participant::Medium(Medium::new(protocol, &setting)))
        .init_network(Network::new_ordered([]))
        .within_boundary(|_, state| !matches!(medium(state), MediumState::RuledOut));
    for (invariant, holds) in setting.invariants.iter().zip(conditions::all()) {
        model = model.property(Expectation::Always, invariant.name(), holds);
    }
    let is_goal = |model: &Actors<P>, state: &ActorsState<P>| {
        snapshot(&model.cfg, state).is_some_and(|now| model.cfg.reaches(&now, Property::CanFinish))
    };
    Ok(model.property(Expectation::Sometimes, "reaches its goal", is_goal))
}

impl<P: Protocol + 'static> Conditions for Actors<P> {
    fn holds(&self, index: usize, state: &Self::State) -> bool {
        let setting = &self.cfg;
        let invariant = self.cfg.invariants[index];
        snapshot(setting, state)
            .is_none_or(|now| setting.scene(&now).violation(invariant).is_none())
    }
}

/// What the properties see. `None` in the middle of a step.
pub(crate) fn snapshot<P: Protocol + 'static>(
    setting: &Setting,
    state: &ActorsState<P>,
) -> Option<Snapshot> {
    let MediumState::BetweenSteps(world) = medium(state) else {
        return None;
    };
    let stations = || (state.actor_states.iter()).filter_map(|actor| actor.station());
    let in_breach = (setting.graph.nodes().zip(stations())).filter(|(_, it)| it.is_in_breach());
    let read = stations().filter(|_| setting.reads_node_states);
    Some(Snapshot {
        statuses: world.stations().map(|it| it.status()).collect(),
        states: read.map(Station::node_state).collect(),
        breaches: in_breach.map(|(node, _)| node).collect(),
        down: world.stations().map(|it| it.down().is_some()).collect(),
        graph: setting.changed_graph(world),
        crashes: world.crashes,
        link_changes: world.link_changes,
        was_settled: world.was_settled,
        clock_count: world.clock_count(),
        has_misses: world.has_misses(),
    })
}

fn medium<P: Protocol>(state: &ActorsState<P>) -> &MediumState<P::Message> {
    match state.actor_states.last().map(Arc::as_ref) {
        Some(ParticipantState::Medium(medium)) => medium,
        _ => unreachable!("the medium is the last actor"),
    }
}

/// An actor of `Model::actor_model`. Node `i` has the id `i`, and the
/// medium comes last.
#[non_exhaustive]
#[expect(clippy::large_enum_variant, reason = "a model has a few")]
pub enum Participant<P> {
    /// Runs the protocol.
    Node(NodeActor<P>),
    /// Chooses the wake-up times, the losses, the crashes and the changes of links.
    Medium(Medium<P>),
}

/// The state of a [`Participant`], for a protocol with these nodes and messages.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ParticipantState<N, M: Copy> {
    /// That of a node.
    Node(Station<N, M>),
    /// That of the medium.
    Medium(Box<MediumState<M>>),
}

impl<N, M: Copy> ParticipantState<N, M> {
    /// The protocol's own state, if this is a node that is awake.
    pub fn node(&self) -> Option<&N> {
        self.station()?.node()
    }

    /// Whether this is the medium, and every node has had its turn.
    pub fn is_between_steps(&self) -> bool {
        matches!(self, Self::Medium(medium) if matches!(**medium, MediumState::BetweenSteps(_)))
    }

    fn station(&self) -> Option<&Station<N, M>> {
        match self {
            Self::Node(station) => Some(station),
            Self::Medium(_) => None,
        }
    }
}

impl<P: Protocol> Actor for Participant<P> {
    type Msg = Signal<P::Message>;
    type State = ParticipantState<P::Node, P::Message>;
    type Random = Choice;
    type Timer = ();
    type Storage = ();

    fn on_start(&self, id: Id, _: &Option<()>, out: &mut Out<Self>) -> Self::State {
        match self {
            Self::Node(_) => ParticipantState::Node(node::asleep(id)),
            Self::Medium(medium) => ParticipantState::Medium(Box::new(medium.on_start(out))),
        }
    }

    fn on_msg(
        &self,
        id: Id,
        state: &mut Cow<Self::State>,
        _: Id,
        signal: Self::Msg,
        out: &mut Out<Self>,
    ) {
        match (self, state.to_mut()) {
            (Self::Node(node), ParticipantState::Node(state)) => {
                node.on_msg(id, state, signal, out)
            }
            (Self::Medium(medium), ParticipantState::Medium(state)) => {
                medium.on_msg(state, signal, out)
            }
            _ => unreachable!("an actor keeps its kind of state"),
        }
    }

    fn on_random(
        &self,
        id: Id,
        state: &mut Cow<Self::State>,
        choice: &Choice,
        out: &mut Out<Self>,
    ) {
        match (self, state.to_mut()) {
            (Self::Node(node), ParticipantState::Node(state)) => {
                node.on_random(id, state, choice, out)
            }
            (Self::Medium(medium), ParticipantState::Medium(state)) => {
                medium.on_random(state, choice, out)
            }
            _ => unreachable!("an actor keeps its kind of state"),
        }
    }

    fn name(&self) -> String {
        match self {
            Self::Node(_) => "node".to_owned(),
            Self::Medium(_) => "medium".to_owned(),
        }
    }
}
