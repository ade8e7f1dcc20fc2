//! The one adapter from a [`Protocol`] to a Stateright [`Actor`]. It has no protocol logic.
//!
//! A medium wakes the node, hands it what it hears and ends its slots. The node answers each of
//! its picks through Stateright, and then tells the medium what it offers in the new slot.

use std::borrow::Cow;
use std::sync::Arc;

use sinrcolor_protocol::{NodeId, Protocol, Start, Streams};
use stateright::actor::{Actor, Id, Out};

pub(crate) struct NodeActor<P> {
    pub(crate) protocol: Arc<P>,
    pub(crate) start: Start,
    pub(crate) medium: Id,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Station<N, M> {
    Asleep(Start),
    Awake {
        node: N,
        /// Composed when the slot began. With offset clocks the node may have changed since.
        offer: Streams<M>,
    },
}

pub(crate) type StationOf<P> = Station<<P as Protocol>::Node, <P as Protocol>::Message>;

/// What passes between the medium and a node.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Signal<M> {
    Wake,
    Heard(NodeId, M),
    EndSlot,
    Offer(Streams<M>),
}

impl<P: Protocol> NodeActor<P> {
    fn begin_slot(&self, id: Id, node: P::Node, out: &mut Out<Self>) -> StationOf<P> {
        let offer = if let Some(options) = self.protocol.pending_pick(&node) {
            // Stateright's fingerprint does not tell whose choice is pending, unless the key does.
            out.choose_random(format!("pick of {id:?}"), (0..options).collect());
            Streams::silent()
        } else {
            let offer = self.protocol.streams(&node);
            out.send(self.medium, Signal::Offer(offer));
            offer
        };
        Station::Awake { node, offer }
    }
}

impl<P: Protocol> Actor for NodeActor<P> {
    type Msg = Signal<P::Message>;
    type State = StationOf<P>;
    type Random = u32;
    type Timer = ();
    type Storage = ();

    fn on_start(&self, _: Id, _: &Option<()>, _: &mut Out<Self>) -> Self::State {
        Station::Asleep(self.start)
    }

    fn on_msg(
        &self,
        id: Id,
        state: &mut Cow<Self::State>,
        _: Id,
        signal: Self::Msg,
        out: &mut Out<Self>,
    ) {
        let next = match (state.as_ref().clone(), signal) {
            (Station::Asleep(start), Signal::Wake) => {
                self.begin_slot(id, self.protocol.wake(start), out)
            }
            (Station::Awake { mut node, offer }, Signal::Heard(from, message)) => {
                let _ = self.protocol.receive(&mut node, from, &message);
                Station::Awake { node, offer }
            }
            (Station::Awake { mut node, .. }, Signal::EndSlot) => {
                self.protocol.advance(&mut node, 1);
                self.begin_slot(id, node, out)
            }
            _ => return,
        };
        *state = Cow::Owned(next);
    }

    fn on_random(&self, id: Id, state: &mut Cow<Self::State>, index: &u32, out: &mut Out<Self>) {
        if let Station::Awake { mut node, .. } = state.as_ref().clone() {
            self.protocol.pick(&mut node, *index);
            *state = Cow::Owned(self.begin_slot(id, node, out));
        }
    }
}
