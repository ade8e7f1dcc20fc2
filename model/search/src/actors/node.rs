//! A node as an actor. It has no protocol logic: it passes each signal on to the [`Protocol`],
//! lets Stateright answer its picks, and then reports to the medium.

use std::sync::Arc;

use sinrcolor_properties::NodeEvent;
use sinrcolor_protocol::{NodeId, Protocol, Start, Status};
use stateright::actor::{Id, Out};

use super::signal::{Choice, Signal, Signaling};
use crate::station::{self, Station, StationOf};
use crate::{Assumptions, Setting};

/// The actor of one node.
pub struct NodeActor<P> {
    protocol: Arc<P>,
    assumptions: Assumptions,
    medium: Id,
}

/// Its input comes with the signal that wakes it.
pub(super) fn asleep<N, M>(id: Id) -> Station<N, M> {
    Station::Asleep(Start::new(NodeId(usize::from(id) as u32)))
}

impl<P: Protocol> NodeActor<P> {
    pub(super) fn new(protocol: &Arc<P>, setting: &Setting) -> Self {
        Self {
            protocol: protocol.clone(),
            assumptions: setting.assumptions,
            medium: Id::from(setting.graph.node_count()),
        }
    }

    pub(super) fn on_msg(
        &self,
        id: Id,
        state: &mut StationOf<P>,
        signal: Signal<P::Message>,
        out: &mut Out<impl Signaling<P>>,
    ) {
        match signal {
            Signal::Heard(from, message, rssi) => {
                return self.apply(state, NodeEvent::reception(from, message, rssi));
            }
            Signal::Busy => return self.apply(state, NodeEvent::Busy),
            Signal::Wake(start) => self.apply(state, NodeEvent::Wake(start)),
            Signal::EndSlot => self.apply(state, NodeEvent::Advance(1)),
            Signal::Crash => {
                let start = std::mem::replace(state, asleep(id)).start();
                return (start.into_iter())
                    .for_each(|it| out.send(self.medium, Signal::Crashed(it)));
            }
            Signal::Poll | Signal::Report(..) | Signal::Crashed(_) => {
                return self.report(state, out);
            }
        }
        self.pick_or_report(id, state, out);
    }

    pub(super) fn on_random(
        &self,
        id: Id,
        state: &mut StationOf<P>,
        choice: &Choice,
        out: &mut Out<impl Signaling<P>>,
    ) {
        if let &Choice::Pick(index) = choice {
            self.apply(state, NodeEvent::Pick(index));
            self.pick_or_report(id, state, out);
        }
    }

    fn apply(&self, state: &mut StationOf<P>, event: NodeEvent<P::Message>) {
        *state = station::react(&*self.protocol, &self.assumptions, state, event).0;
    }

    fn pick_or_report(&self, id: Id, state: &StationOf<P>, out: &mut Out<impl Signaling<P>>) {
        match state.pending_pick(&*self.protocol) {
            // Stateright's fingerprint does not tell whose choice is pending, unless the key does.
            Some(options) => out.choose_random(
                format!("pick of {id:?}"),
                (0..options).map(Choice::Pick).collect(),
            ),
            None => self.report(state, out),
        }
    }

    fn report(&self, state: &StationOf<P>, out: &mut Out<impl Signaling<P>>) {
        if let Station::Awake { node, offer, .. } = state {
            let status = Status::observe(&*self.protocol, node);
            out.send(self.medium, Signal::Report(status, *offer));
        }
    }
}
