//! All who follow a run.

use sinrcolor_protocol::{NodeId, Slots, Status};
use sinrcolor_sim::{Observer, Time, Transmission};

use super::trace::Trace;
use crate::Lab;
use crate::monitor::Progress;
use crate::report::History;

pub(super) struct Watchers<'a> {
    pub(super) lab: &'a Lab,
    pub(super) progress: Progress,
    pub(super) trace: Option<Trace<'a>>,
    pub(super) history: Option<History>,
}

impl<'a> Watchers<'a> {
    /// Ends the progress.
    pub(super) fn finish(self) -> (Option<Trace<'a>>, Option<History>) {
        (self.trace, self.history)
    }
}

impl Observer for Watchers<'_> {
    fn wants_sends(&self) -> bool {
        self.trace.is_some()
    }

    fn wake(&mut self, start: Time, node: NodeId) {
        self.trace
            .iter_mut()
            .for_each(|trace| trace.wake(start, node));
    }

    fn crash(&mut self, start: Time, node: NodeId) {
        if let Some(history) = &mut self.history {
            history.crash(start.slot, node);
        }
        (self.trace.iter_mut()).for_each(|trace| trace.crash(start, node));
    }

    fn send_cut_short(&mut self, start: Time, from: NodeId) {
        self.trace
            .iter_mut()
            .for_each(|trace| trace.send_cut_short(start, from));
    }

    fn send(&mut self, transmission: &Transmission<'_>) {
        self.trace
            .iter_mut()
            .for_each(|trace| trace.send(transmission));
    }

    fn status(&mut self, slot: Slots, node: NodeId, status: &Status) {
        if let Some(history) = &mut self.history {
            history.record(slot, node, status);
        }
        self.trace
            .iter_mut()
            .for_each(|trace| trace.status(slot, node, status));
    }

    fn progress(&mut self, slot: Slots) {
        self.progress.set(slot);
    }

    fn should_stop(&self) -> bool {
        self.lab.is_stopped() || self.trace.as_ref().is_some_and(Trace::should_stop)
    }
}
