//! Handlers as a [`Protocol`].
//!
//! A handler asks for a random number in the middle of its work, but a driver gives one only as a
//! pick at the start of a slot. So a handler that asks for a number that it has not been given is
//! undone, and its event waits in the node. It is called again after each pick, until it has all
//! that it asks for. What it does counts only from the next slot, so no other node can tell.

use core::fmt::{self, Write};

use super::node::{Call, Event, Packet};
use super::rules::{Handlers, Node};
use crate::{
    Dbm, NodeId, Probability, Promise, Protocol, RadioUse, Rate, Reaction, Renaming, Slots, Start,
    Status, Streams, Subject, Symmetry,
};

#[diagnostic::do_not_recommend]
impl<H: Handlers> Protocol for H {
    type Node = Node<H>;
    type Message = H::Message;

    fn promise(&self) -> Promise {
        Handlers::promise(self)
    }

    fn wake(&self, start: Start) -> Node<H> {
        let mut node = Node::<H>::new(start);
        node.events.push_back(Event::Wake);
        start_slot(self, &mut node);
        node
    }

    fn streams(&self, node: &Node<H>) -> Streams<H::Message> {
        Streams {
            slow: offer::<H>(node).map(|(packet, _)| packet.message),
            fast: None,
        }
    }

    fn probability(&self, node: &Node<H>) -> Option<Probability> {
        offer::<H>(node).map(|(_, probability)| probability)
    }

    fn attenuation(&self, node: &Node<H>, _rate: Rate) -> u8 {
        offer::<H>(node).map_or(0, |(packet, _)| packet.attenuation)
    }

    fn deadline(&self, node: &Node<H>) -> Option<Slots> {
        let is_idle = node.sending.is_none() && node.queue.is_empty() && node.events.is_empty();
        if is_idle { node.timer } else { Some(1) }
    }

    fn advance(&self, node: &mut Node<H>, slots: Slots) {
        node.sending = None;
        node.timer = node.timer.map(|left| left.saturating_sub(slots));
        start_slot(self, node);
    }

    fn receive(&self, node: &mut Node<H>, from: NodeId, message: &H::Message) -> Reaction {
        react(self, node, Event::Receive(*message, from, None))
    }

    fn radio_use(&self) -> RadioUse {
        Handlers::radio_use(self)
    }

    fn receive_with_rssi(
        &self,
        node: &mut Node<H>,
        from: NodeId,
        message: &H::Message,
        rssi: Dbm,
    ) -> Reaction {
        let rssi = Handlers::radio_use(self).rssi.then_some(rssi);
        react(self, node, Event::Receive(*message, from, rssi))
    }

    fn busy(&self, node: &mut Node<H>) -> Reaction {
        if Handlers::radio_use(self).carrier_sense {
            return react(self, node, Event::Busy);
        }
        // Without carrier sense only the contract's check calls this, to see that the node stays as
        // it is. Queuing the event would change it, so that is done only if the handler draws.
        handle(self, node, Event::Busy, true).unwrap_or_else(|_| {
            node.events.push_back(Event::Busy);
            Reaction::Changed
        })
    }

    fn pending_pick(&self, node: &Node<H>) -> Option<u32> {
        node.pending_pick
    }

    fn pick(&self, node: &mut Node<H>, index: u32) {
        node.pending_pick = None;
        node.answers.push(index);
        start_slot(self, node);
    }

    fn status(&self, node: &Node<H>) -> Status {
        Status {
            color: node.color,
            // On offset clocks a run could otherwise end before an event that waits.
            finished: node.finished && node.events.is_empty(),
            ..Status::default()
        }
    }

    /// A channel that bounds losses promises nothing of a message that keeps changing.
    fn subject(&self, message: &H::Message) -> Subject {
        Subject::of_value(message)
    }

    fn symmetry(&self) -> Symmetry {
        Handlers::symmetry(self)
    }

    fn rename(&self, node: &mut Node<H>, renaming: &mut dyn Renaming) {
        node.start.id = renaming.node(node.start.id);
        node.color = node.color.map(|color| renaming.color(color));
        Handlers::rename(self, &mut node.state, renaming);
        let repeated = node.repeated.as_mut().map(|(packet, _)| packet);
        for packet in node
            .queue
            .iter_mut()
            .chain(&mut node.sending)
            .chain(repeated)
        {
            self.rename_message(&mut packet.message, renaming);
        }
        for event in &mut node.events {
            if let Event::Receive(message, sender, _) = event {
                self.rename_message(message, renaming);
                *sender = renaming.node(*sender);
            }
        }
    }

    fn describe(&self, node: &Node<H>, out: &mut dyn Write) -> fmt::Result {
        let mut text = alloc::string::String::new();
        Handlers::describe(self, &node.state, &mut text)?;
        if node.finished {
            text += ", finished";
        }
        if let Some(slots) = node.timer {
            write!(text, ", timer in {slots}")?;
        }
        out.write_str(text.trim_start_matches(", "))
    }

    fn has_handlers(&self) -> bool {
        true
    }

    fn timer_is_due(&self, node: &Node<H>) -> bool {
        node.timer == Some(1)
    }
}

fn offer<H: Handlers>(node: &Node<H>) -> Option<(Packet<H::Message>, Probability)> {
    let certain = node.sending.map(|packet| (packet, Probability::one_in(1)));
    certain.or(node.repeated)
}

/// Calls the handlers that are due, until one needs a pick.
fn start_slot<H: Handlers>(handlers: &H, node: &mut Node<H>) {
    loop {
        // A reception in the last slot may yet set the timer anew.
        if node.events.is_empty() && node.timer.take_if(|left| *left == 0).is_some() {
            node.events.push_back(Event::Timer);
        }
        let Some(event) = node.events.pop_front() else {
            break;
        };
        if let Err(options) = handle(handlers, node, event, false) {
            node.events.push_front(event);
            node.pending_pick = Some(options);
            return;
        }
    }
    node.sending = node.queue.pop_front();
}

/// For an event in the middle of a slot.
fn react<H: Handlers>(handlers: &H, node: &mut Node<H>, event: Event<H::Message>) -> Reaction {
    if node.events.is_empty()
        && let Ok(reaction) = handle(handlers, node, event, true)
    {
        return reaction;
    }
    node.events.push_back(event);
    Reaction::Changed
}

/// If the handler lacks a random number, the node stays as it was, and the error has the options.
fn handle<H: Handlers>(
    handlers: &H,
    node: &mut Node<H>,
    event: Event<H::Message>,
    is_mid_slot: bool,
) -> Result<Reaction, u32> {
    let before = node.clone();
    node.call.is_mid_slot = is_mid_slot;
    match event {
        Event::Wake => Handlers::wake(handlers, node),
        Event::Receive(message, sender, rssi) => {
            node.call.rssi = rssi;
            Handlers::receive(handlers, node, message, sender);
        }
        Event::Timer => handlers.timer(node),
        Event::Busy => Handlers::busy(handlers, node),
    }
    if let Some(options) = node.pending_pick {
        *node = before;
        return Err(options);
    }
    node.call = Call::default();
    node.answers.clear();
    Ok(Reaction::changed_if(*node != before))
}
