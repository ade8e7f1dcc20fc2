//! AsyncColorReduction, the paper's Algorithms 2 to 5.
//!
//! Nodes wake at any time, each with its color from a valid coloring with d colors.
//!
//! 1. They elect leaders with [MIS(1)](crate::Mis). A leader takes color 0, and keeps a periodic
//!    schedule with one interval for each input color.
//! 2. Every other node asks the first leader it hears for the start of its interval, and waits.
//! 3. In its interval it runs MIS(2), with p2 and κ2, against the few neighbors that other leaders
//!    have made active at the same time. It starts again whenever one of them wins.
//! 4. On winning it picks one of the colors 1 to Δ that it has not heard, announces it with p2 for
//!    κ2 slots, and from then on with p1, for neighbors that wake later.
//!
//! Two departures from the paper, which [`AsyncReduction::as_printed`] undoes:
//!
//! - The period has d intervals, not Δ. Otherwise neighbors whose input colors are equal modulo Δ
//!   are active together under one leader.
//! - A node asks for no interval until it has been awake for κ1 slots. Otherwise it can pick
//!   before it has heard the neighbors that were colored while it slept.
//!
//! A third stays even then. In the paper a leader pauses its slow beacon while it grants. Ours
//! keeps it up, in the slots that the grant leaves free.

use core::fmt;

use crate::competition::{Competition, Kappa};
use crate::mis::{self, MisNode};
use crate::requests::Requests;
use crate::timetable::Timetable;
use crate::{
    Color, ColorSet, Contest, Goal, Message, Mis, NodeId, Promise, Protocol, Rate, Reaction,
    Renaming, Role, Slots, Start, Status, Streams, Subject, Symmetry,
};

/// AsyncColorReduction: from d colors to Δ+1, for nodes that wake at any time.
#[derive(Clone, Debug)]
pub struct AsyncReduction {
    palette: u32,
    election: Mis,
    kappa2: Kappa,
    timetable: Timetable,
    guards_late_nodes: bool,
    /// A leader picks a delay below this for its schedule. With 0 it has none, as in the paper.
    scatter: u32,
}

impl AsyncReduction {
    /// For degrees up to `max_degree` and input colors below `input_palette`.
    ///
    /// An active interval lasts `interval` slots. A node without rivals needs 2κ2 + 1 of them, and
    /// each rival can cost it about 3κ2 more. One that does not win waits for its next interval.
    pub fn new(
        max_degree: u32,
        input_palette: u32,
        kappa1: Slots,
        kappa2: Slots,
        interval: Slots,
    ) -> Self {
        Self {
            palette: max_degree.saturating_add(1),
            election: Mis::new(kappa1, kappa2),
            kappa2: Kappa::new(kappa2),
            timetable: Timetable::new(interval, input_palette),
            guards_late_nodes: true,
            scatter: 0,
        }
    }

    /// Undoes our two corrections: a period of Δ intervals, and no guard for late nodes.
    #[must_use]
    pub fn as_printed(mut self) -> Self {
        self.timetable = self.timetable.with_intervals(self.palette - 1);
        self.guards_late_nodes = false;
        self.scatter = 0;
        self
    }

    /// Has each leader start its schedule late, by a random time below `slots`.
    pub(crate) fn scattered(mut self, slots: Slots) -> Self {
        self.scatter = u32::try_from(slots).unwrap_or(u32::MAX);
        self
    }

    fn lead(&self, delay: u32) -> Step {
        Step::Leading {
            clock: self.timetable.earlier(0, delay.into()),
            requests: Requests::new(),
        }
    }

    fn follow(&self, leader: NodeId, listening_left: Slots) -> Step {
        let follower = match listening_left {
            slots_left @ 1.. if self.guards_late_nodes => Follower::Listening { slots_left },
            _ => Follower::Requesting,
        };
        Step::Following(leader, follower)
    }

    #[inline]
    fn advance_follower(&self, follower: &mut Follower, slots: Slots) {
        match follower {
            Follower::Listening { slots_left } | Follower::Waiting { slots_left }
                if *slots_left > slots =>
            {
                *slots_left -= slots;
            }
            Follower::Listening { .. } => *follower = Follower::Requesting,
            Follower::Waiting { .. } => {
                let slots_left = self.timetable.active_slots();
                *follower = Follower::Active {
                    competition: Competition::begin(),
                    slots_left,
                };
            }
            Follower::Active {
                competition,
                slots_left,
            } => {
                competition.advance(slots, self.kappa2);
                *slots_left -= slots;
                if competition.has_won(self.kappa2) {
                    *follower = Follower::Picking;
                } else if *slots_left == 0 {
                    *follower = Follower::Waiting {
                        slots_left: self.timetable.period() - self.timetable.active_slots(),
                    };
                }
            }
            Follower::Requesting | Follower::Picking => {}
        }
    }

    #[inline]
    fn grant(&self, clock: Slots, requests: &Requests<Color>) -> Option<Message> {
        let notice = self.kappa2.slots();
        let answer = requests.answering(notice)?;
        let began = self.timetable.earlier(clock, answer.elapsed);
        let wait = self.timetable.wait(answer.detail, began, notice) - answer.elapsed;
        Some(Message::Grant {
            follower: answer.follower,
            wait,
        })
    }
}

/// A node of [`AsyncReduction`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct AsyncNode {
    id: NodeId,
    input_color: Color,
    /// The final colors heard, with the leaders' 0: F_v is the rest. Empty once the node has its own.
    taken: ColorSet,
    step: Step,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Step {
    /// MIS(1), up to the end of the winner's announcement.
    Electing(MisNode),
    /// Colored(1), with the paper's c'_v and Q.
    Leading {
        clock: Slots,
        requests: Requests<Color>,
    },
    /// Level2(w).
    Following(NodeId, Follower),
    /// Colored(2).
    Announcing {
        color: Color,
        slots_left: Slots,
    },
    Colored(Color),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Follower {
    /// Sits out the rest of its first κ1 slots.
    Listening {
        slots_left: Slots,
    },
    Requesting,
    Waiting {
        slots_left: Slots,
    },
    Active {
        competition: Competition,
        slots_left: Slots,
    },
    Picking,
}

impl AsyncNode {
    #[inline]
    fn is_about_to_lead(&self) -> bool {
        matches!(&self.step, Step::Electing(election) if election.has_announced())
    }

    #[inline]
    fn needs_a_color(&self) -> bool {
        match &self.step {
            Step::Electing(election) => election.is_competing(),
            Step::Following(..) => true,
            _ => false,
        }
    }
}

impl Protocol for AsyncReduction {
    type Node = AsyncNode;
    type Message = Message;

    fn promise(&self) -> Promise {
        Promise::new(Goal::Coloring, self.palette)
    }

    fn wake(&self, start: Start) -> AsyncNode {
        AsyncNode {
            id: start.id,
            input_color: start.input_color.unwrap_or_default(),
            taken: (!start.elected).then_some(Color(0)).into_iter().collect(),
            step: Step::Electing(self.election.wake(start)),
        }
    }

    #[inline]
    fn streams(&self, node: &AsyncNode) -> Streams<Message> {
        match &node.step {
            Step::Electing(election) => self.election.streams(election),
            Step::Leading { clock, requests } => Streams {
                slow: Some(Message::Leader),
                fast: self.grant(*clock, requests),
            },
            &Step::Following(leader, Follower::Requesting) => Streams::at(
                Rate::Slow,
                Message::Request {
                    leader,
                    input_color: node.input_color,
                },
            ),
            Step::Following(_, Follower::Active { competition, .. }) => {
                competition.streams(Rate::Fast, Contest::Level2)
            }
            Step::Following(..) => Streams::silent(),
            &Step::Announcing { color, .. } => Streams::at(Rate::Fast, Message::Won(color)),
            &Step::Colored(color) => Streams::at(Rate::Slow, Message::Final(color)),
        }
    }

    #[inline]
    fn deadline(&self, node: &AsyncNode) -> Option<Slots> {
        match &node.step {
            Step::Electing(election) => self.election.deadline(election),
            Step::Leading { requests, .. } => requests.deadline(self.kappa2.slots()),
            Step::Following(
                _,
                Follower::Active {
                    competition,
                    slots_left,
                },
            ) => Some(competition.deadline(self.kappa2).min(*slots_left)),
            Step::Following(
                _,
                Follower::Listening { slots_left } | Follower::Waiting { slots_left },
            )
            | Step::Announcing { slots_left, .. } => Some(*slots_left),
            Step::Following(_, Follower::Requesting | Follower::Picking) | Step::Colored(_) => None,
        }
    }

    #[inline]
    fn advance(&self, node: &mut AsyncNode, slots: Slots) {
        match &mut node.step {
            Step::Colored(_) => {}
            Step::Following(_, follower) => self.advance_follower(follower, slots),
            Step::Leading { clock, requests } => {
                *clock = self.timetable.later(*clock, slots);
                requests.advance(slots, self.kappa2.slots());
            }
            Step::Electing(election) => {
                self.election.advance(election, slots);
                if !election.is_competing() {
                    node.taken.clear();
                }
                if election.has_announced() && self.scatter == 0 {
                    node.step = self.lead(0);
                }
            }
            Step::Announcing { slots_left, .. } if *slots_left > slots => *slots_left -= slots,
            &mut Step::Announcing { color, .. } => node.step = Step::Colored(color),
        }
    }

    #[inline]
    fn receive(&self, node: &mut AsyncNode, from: NodeId, message: &Message) -> Reaction {
        if let Message::Won(color) | Message::Final(color) = *message
            && node.needs_a_color()
            && color.0 < self.palette
        {
            node.taken.insert(color);
        }
        match (&mut node.step, *message) {
            (Step::Electing(election), _) => {
                let listening_left = self.election.listening_left(election);
                let reaction = self.election.receive(election, from, message);
                if election.is_following() {
                    node.step = self.follow(from, listening_left);
                }
                reaction
            }
            (
                Step::Leading { requests, .. },
                Message::Request {
                    leader,
                    input_color,
                },
            ) if leader == node.id => requests.push(from, input_color, self.kappa2.slots()),
            (
                Step::Following(leader, own @ Follower::Requesting),
                Message::Grant { follower, wait },
            ) if from == *leader && follower == node.id => {
                *own = Follower::Waiting {
                    slots_left: wait.max(1),
                };
                Reaction::Changed
            }
            (
                Step::Following(_, Follower::Active { competition, .. }),
                Message::Counter {
                    contest: Contest::Level2,
                    value,
                },
            ) => competition.hear_counter(from, value, self.kappa2),
            (Step::Following(_, Follower::Active { competition, .. }), Message::Won(_)) => {
                *competition = Competition::begin_after_this_slot();
                Reaction::Changed
            }
            _ => Reaction::Quiet,
        }
    }

    #[inline]
    fn pending_pick(&self, node: &AsyncNode) -> Option<u32> {
        if node.is_about_to_lead() {
            return Some(self.scatter);
        }
        match node.step {
            Step::Following(_, Follower::Picking) => node.taken.free_choices(self.palette),
            _ => None,
        }
    }

    fn pick(&self, node: &mut AsyncNode, index: u32) {
        if node.is_about_to_lead() {
            node.step = self.lead(index);
            return;
        }
        node.step = Step::Announcing {
            color: node.taken.nth_free(index),
            slots_left: self.kappa2.slots(),
        };
        node.taken.clear();
    }

    #[inline]
    fn status(&self, node: &AsyncNode) -> Status {
        let status = match &node.step {
            Step::Electing(election) => self.election.status(election),
            Step::Leading { .. } => mis::colored(Role::Leader, Color(0)),
            Step::Following(leader, own) => Status {
                leader: Some(*leader),
                active: matches!(own, Follower::Active { .. }),
                out_of_colors: matches!(own, Follower::Picking)
                    && self.pending_pick(node).is_none(),
                ..mis::following()
            },
            &Step::Announcing { color, .. } => Status {
                announcing: true,
                ..mis::colored(Role::Follower, color)
            },
            &Step::Colored(color) => mis::colored(Role::Follower, color),
        };
        Status {
            input_color: Some(node.input_color),
            ..status
        }
    }

    fn subject(&self, message: &Message) -> Subject {
        message.subject()
    }

    fn symmetry(&self) -> Symmetry {
        Symmetry::of_node_ids().and_colors(1..self.palette)
    }

    fn rename(&self, node: &mut AsyncNode, renaming: &mut dyn Renaming) {
        node.id = renaming.node(node.id);
        node.taken.rename(renaming);
        match &mut node.step {
            Step::Electing(election) => self.election.rename(election, renaming),
            Step::Leading { requests, .. } => requests.rename(renaming),
            Step::Following(leader, follower) => {
                *leader = renaming.node(*leader);
                if let Follower::Active { competition, .. } = follower {
                    competition.rename(renaming);
                }
            }
            Step::Announcing { color, .. } | Step::Colored(color) => {
                *color = renaming.color(*color)
            }
        }
    }

    fn describe(&self, node: &AsyncNode, out: &mut dyn fmt::Write) -> fmt::Result {
        match &node.step {
            Step::Electing(election) => self.election.describe(election, out),
            Step::Leading { clock, requests } => {
                write!(out, "c' = {clock}, ")?;
                requests.describe(out)
            }
            Step::Following(_, Follower::Listening { slots_left }) => {
                write!(out, "asks in {slots_left}")
            }
            Step::Following(_, Follower::Requesting) => write!(out, "asks for an interval"),
            Step::Following(_, Follower::Waiting { slots_left }) => {
                write!(out, "t = -{slots_left}")
            }
            Step::Following(_, Follower::Active { competition, .. }) => {
                write!(out, "MIS(2): ")?;
                competition.describe(self.kappa2, out)
            }
            Step::Announcing { slots_left, .. } => write!(out, "announces for {slots_left}"),
            Step::Following(_, Follower::Picking) | Step::Colored(_) => Ok(()),
        }
    }
}
