//! Hands the events of a run to its trace, its history and its progress.

use sinrcolor_protocol::{NodeId, Slots, Status};
use sinrcolor_report::history::History;
use sinrcolor_sim::{Observer, Time, Transmission};

use crate::Lab;
use crate::monitor::Progress;

pub(crate) struct Observers<'a> {
    pub(crate) lab: &'a Lab,
    pub(crate) progress: Progress,
    /// `()` if none is written.
    pub(crate) trace: &'a mut dyn Observer,
    pub(crate) history: Option<&'a mut History>,
}

impl Observer for Observers<'_> {
    fn wants_sends(&self) -> bool {
        self.trace.wants_sends()
    }

    fn wake(&mut self, start: Time, node: NodeId) {
        self.trace.wake(start, node);
    }

    fn crash(&mut self, start: Time, node: NodeId) {
        if let Some(history) = &mut self.history {
            history.crash(start.slot, node);
        }
        self.trace.crash(start, node);
    }

    fn send_cut_short(&mut self, start: Time, from: NodeId) {
        self.trace.send_cut_short(start, from);
    }

    fn send(&mut self, transmission: &Transmission<'_>) {
        self.trace.send(transmission);
    }

    fn status(&mut self, slot: Slots, node: NodeId, status: &Status) {
        if let Some(history) = &mut self.history {
            history.record(slot, node, status);
        }
        self.trace.status(slot, node, status);
    }

    fn progress(&mut self, slot: Slots) {
        self.progress.set(slot);
    }

    fn should_stop(&self) -> bool {
        self.lab.is_stopped() || self.trace.should_stop()
    }
}
