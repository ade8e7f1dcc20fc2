//! The lossy medium as an actor. Whatever the [channel's rules](crate::channel) leave open is a
//! random choice, so that Stateright tries each.
//!
//! It first chooses how the run starts. In each step it then chooses who has sent at which rate,
//! and goes through the nodes: what each hears, in which order, and whether it wakes or crashes.
//! Last it chooses the links that change.

use std::sync::Arc;

use sinrcolor_protocol::{NodeId, Protocol, Rate, Start, Status, Subject};
use stateright::actor::{Id, Out};

use super::signal::{Choice, Signal, Signaling};
use crate::starts::NextStart;
use crate::world::World;
use crate::{ChannelRules, Offer, Outcome, Senders, Setting};

/// The actor of the medium.
pub struct Medium<P> {
    protocol: Arc<P>,
    setting: Setting,
}

/// Where the medium stands.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[expect(private_interfaces, reason = "users cannot name this type")]
pub enum MediumState<M: Copy> {
    /// The numbers chosen so far for the start of the run.
    Starting(Vec<u32>),
    /// Every node has had its turn.
    BetweenSteps(World<Known<M>>),
    /// Some have not.
    InStep(Turns<M>),
    /// All have, and links may still change after the pair that has changed last.
    ChangingLinks(World<Known<M>>, Option<(NodeId, NodeId)>),
    /// The choices of the last step are outside the assumptions.
    RuledOut,
}

/// What the medium knows of a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Known<M> {
    Asleep(Start),
    Reported(Status, Offer<M>),
    Down(Start),
}

/// A step in progress.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Turns<M: Copy> {
    before: World<Known<M>>,
    sends: Vec<Option<Rate>>,
    /// Of the nodes that have had their turn.
    outcomes: Vec<Outcome<Known<M>>>,
    /// By the node whose turn it is.
    heard: Senders,
    /// By those before it, where [collisions are open](Setting::has_open_collisions). A goal is then
    /// judged for each way of hearing, so two that change the nodes alike must stay apart.
    heard_before: Vec<Senders>,
}

impl<M> Known<M> {
    pub(super) fn status(&self) -> Option<Status> {
        match self {
            Self::Asleep(_) | Self::Down(_) => None,
            Self::Reported(status, _) => Some(*status),
        }
    }

    pub(super) fn start(&self) -> Option<Start> {
        match self {
            Self::Asleep(start) | Self::Down(start) => Some(*start),
            Self::Reported(..) => None,
        }
    }

    pub(super) fn down(&self) -> Option<Start> {
        self.start().filter(|_| matches!(self, Self::Down(_)))
    }

    fn message(&self, rate: Rate) -> Option<&M> {
        match self {
            Self::Asleep(_) | Self::Down(_) => None,
            Self::Reported(_, offer) => offer.streams.get(rate),
        }
    }
}

impl<M: Copy> Turns<M> {
    fn node(&self) -> NodeId {
        NodeId(self.outcomes.len() as u32)
    }
}

impl<M: Copy> MediumState<M> {
    /// What the node whose turn it is has heard so far.
    pub(super) fn heard(&self) -> Senders {
        match self {
            Self::InStep(turns) => turns.heard,
            _ => Senders::default(),
        }
    }
}

type State<P> = MediumState<<P as Protocol>::Message>;

const CHOICE: &str = "choice of the medium";

impl<P: Protocol> Medium<P> {
    pub(super) fn new(protocol: &Arc<P>, setting: &Setting) -> Self {
        Self {
            protocol: protocol.clone(),
            setting: setting.clone(),
        }
    }

    pub(super) fn on_start(&self, out: &mut Out<impl Signaling<P>>) -> State<P> {
        let mut state = MediumState::Starting(Vec::new());
        self.go_on(&mut state, out);
        state
    }

    pub(super) fn on_msg(
        &self,
        state: &mut State<P>,
        signal: Signal<P::Message>,
        out: &mut Out<impl Signaling<P>>,
    ) {
        let known = match signal {
            Signal::Report(status, offer) => Known::Reported(status, offer),
            Signal::Crashed(start) => Known::Down(start),
            _ => return,
        };
        if let MediumState::InStep(turns) = state {
            self.end_turn(turns, known);
            self.go_on(state, out);
        }
    }

    pub(super) fn on_random(
        &self,
        state: &mut State<P>,
        choice: &Choice,
        out: &mut Out<impl Signaling<P>>,
    ) {
        match (&mut *state, choice) {
            (MediumState::Starting(chosen), &Choice::Start(number)) => chosen.push(number),
            (MediumState::BetweenSteps(world), Choice::Sends(sends)) => {
                *state = MediumState::InStep(Turns {
                    before: world.clone(),
                    sends: sends.clone(),
                    outcomes: Vec::new(),
                    heard: Senders::default(),
                    heard_before: Vec::new(),
                });
            }
            (MediumState::InStep(turns), &Choice::Hears(_, from)) => {
                turns.heard = turns.heard.then(from)
            }
            (MediumState::InStep(turns), Choice::Senses(_)) => turns.heard = Senders::BUSY,
            (MediumState::InStep(turns), &Choice::Wakes(node)) => {
                let start = turns.before.station(node).start();
                return start
                    .into_iter()
                    .for_each(|start| out.send(actor(node), Signal::Wake(start)));
            }
            (MediumState::InStep(turns), &Choice::Crashes(node)) => {
                let Some(start) = turns.before.station(node).start() else {
                    self.deliver(turns, out);
                    return out.send(actor(node), Signal::Crash);
                };
                self.end_turn(turns, Known::Down(start));
            }
            (MediumState::InStep(turns), &Choice::HearsNoMore(node)) => {
                let local = *turns.before.local(node);
                let ends_its_slot = local.turn_in == 0 && self.is_awake(local.station);
                if ends_its_slot || turns.heard != Senders::default() {
                    self.deliver(turns, out);
                    let last = if ends_its_slot {
                        Signal::EndSlot
                    } else {
                        Signal::Poll
                    };
                    return out.send(actor(node), last);
                }
                self.end_turn(turns, local.station);
            }
            (MediumState::ChangingLinks(world, last), &Choice::LinkChanges(a, b)) => {
                self.change_link(world, (a, b));
                *last = Some((a, b));
            }
            (MediumState::ChangingLinks(world, _), Choice::LinksStay) => {
                *state = MediumState::BetweenSteps(world.clone());
            }
            _ => unreachable!("the medium offers only the choices that fit its state"),
        }
        self.go_on(state, out);
    }

    /// Up to the next choice, or to a signal that a node must answer.
    fn go_on(&self, state: &mut State<P>, out: &mut Out<impl Signaling<P>>) {
        let next = match &*state {
            MediumState::Starting(chosen) => match self.setting.next_start(chosen) {
                NextStart::Choose(numbers) => {
                    return out.choose_random(CHOICE, numbers.map(Choice::Start).collect());
                }
                NextStart::Begin(run) => {
                    MediumState::BetweenSteps(World::before(&run, Known::Asleep))
                }
            },
            MediumState::BetweenSteps(world) => {
                let sends = self
                    .all_sends(world)
                    .map(|sends| Choice::Sends(sends.to_vec()));
                return out.choose_random(CHOICE, sends.collect());
            }
            MediumState::InStep(turns) if turns.outcomes.len() < turns.sends.len() => {
                return match &self.choices(turns)[..] {
                    [only] => self.on_random(state, only, out),
                    several => out.choose_random(CHOICE, several.to_vec()),
                };
            }
            MediumState::InStep(turns) => (self.after(&turns.before, &turns.outcomes))
                .map_or(MediumState::RuledOut, |next| {
                    MediumState::ChangingLinks(next, None)
                }),
            MediumState::ChangingLinks(world, last) => {
                let pairs = self.setting.changeable_links(world, *last);
                let mut choices = vec![Choice::LinksStay];
                choices.extend(pairs.map(|(a, b)| Choice::LinkChanges(a, b)));
                if choices.len() > 1 {
                    return out.choose_random(CHOICE, choices);
                }
                MediumState::BetweenSteps(world.clone())
            }
            MediumState::RuledOut => return,
        };
        *state = next;
        self.go_on(state, out);
    }

    /// What can happen next to the node whose turn it is.
    fn choices(&self, turns: &Turns<P::Message>) -> Vec<Choice> {
        let world = &turns.before;
        let node = turns.node();
        let hearings = self.radio_hearings(world, node, &turns.sends);
        let can_hear = |&from: &NodeId| match &hearings {
            _ if turns.heard.contains(from) || turns.heard.is_busy => false,
            Some(all) => all
                .iter()
                .any(|one| one.starts_with(turns.heard.then(from))),
            None => turns.sends[from.index()].is_some() && self.listens(world, node, from),
        };
        let senders = self.setting.neighbors(world, node).filter(can_hear);
        let mut choices: Vec<Choice> = senders.map(|from| Choice::Hears(node, from)).collect();
        let may_sense = hearings
            .as_ref()
            .is_some_and(|all| all.contains(&Senders::BUSY));
        if may_sense && turns.heard == Senders::default() {
            choices.push(Choice::Senses(node));
        }
        let is_awake = self.is_awake(world.station(node));
        let is_owed_nothing = match &hearings {
            Some(all) => all.contains(&turns.heard),
            None => (self.overdue_sender(world, node, &turns.sends, turns.heard)).is_none(),
        };
        if is_owed_nothing && (is_awake || self.may_wait(world, node)) {
            choices.push(Choice::HearsNoMore(node));
        }
        if !is_awake && self.may_start_a_slot(world, node) {
            choices.push(Choice::Wakes(node));
        }
        if is_owed_nothing && self.may_crash(world, node) {
            choices.push(Choice::Crashes(node));
        }
        choices
    }

    fn deliver(&self, turns: &Turns<P::Message>, out: &mut Out<impl Signaling<P>>) {
        let node = turns.node();
        if turns.heard.is_busy {
            out.send(actor(node), Signal::Busy);
        }
        for from in turns.heard.iter() {
            let sender = &turns.before.local(from).station;
            if let Some(&message) = turns.sends[from.index()].and_then(|rate| sender.message(rate))
            {
                let on_air = self.on_air(&turns.before, &turns.sends);
                let rssi = self.setting.rssi(node, from, &on_air);
                out.send(actor(node), Signal::Heard(from, message, rssi));
            }
        }
    }

    fn end_turn(&self, turns: &mut Turns<P::Message>, station: Known<P::Message>) {
        let heard = std::mem::take(&mut turns.heard);
        let outcome = self.outcome(&turns.before, turns.node(), &turns.sends, heard, station);
        turns.outcomes.push(outcome);
        if self.setting.has_open_collisions() {
            turns.heard_before.push(heard);
        }
    }
}

fn actor(node: NodeId) -> Id {
    Id::from(node.index())
}

impl<P: Protocol> ChannelRules for Medium<P> {
    type Station = Known<P::Message>;
    type Subject = Subject;

    fn setting(&self) -> &Setting {
        &self.setting
    }

    fn status(&self, station: Self::Station) -> Option<Status> {
        station.status()
    }

    fn subject(&self, station: Self::Station, rate: Rate) -> Option<Subject> {
        station
            .message(rate)
            .map(|message| self.protocol.subject(message))
    }

    fn is_deaf(&self, station: Self::Station) -> bool {
        matches!(station, Known::Reported(_, offer) if offer.is_deaf)
    }

    fn down(&self, station: Self::Station) -> Option<Start> {
        station.down()
    }
}
