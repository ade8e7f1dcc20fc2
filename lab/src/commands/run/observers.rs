//! Hands the events of a run to its trace, its history and its progress.

use sinrcolor_protocol::{NodeId, Slots, Status};
use sinrcolor_report::history::History;
use sinrcolor_sim::{Observer, Time, Transmission};

use super::trace::Trace;
use crate::Lab;
use crate::monitor::Progress;

pub(crate) struct Observers<'a, 'b> {
    pub(crate) lab: &'a Lab,
    pub(crate) progress: Progress,
    pub(crate) trace: Option<&'a mut Trace<'b>>,
    pub(crate) history: Option<&'a mut History>,
}

impl Observer for Observers<'_, '_> {
    fn wants_sends(&self) -> bool {
        self.trace.is_some()
    }

    fn wake(&mut self, start: Time, node: NodeId) {
        if let Some(trace) = &mut self.trace {
            trace.wake(start, node);
        }
    }

    fn crash(&mut self, start: Time, node: NodeId) {
        if let Some(history) = &mut self.history {
            history.crash(start.slot, node);
        }
        if let Some(trace) = &mut self.trace {
            trace.crash(start, node);
        }
    }

    fn send_cut_short(&mut self, start: Time, from: NodeId) {
        if let Some(trace) = &mut self.trace {
            trace.send_cut_short(start, from);
        }
    }

    fn send(&mut self, transmission: &Transmission<'_>) {
        if let Some(trace) = &mut self.trace {
            trace.send(transmission);
        }
    }

    fn status(&mut self, slot: Slots, node: NodeId, status: &Status) {
        if let Some(history) = &mut self.history {
            history.record(slot, node, status);
        }
        if let Some(trace) = &mut self.trace {
            trace.status(slot, node, status);
        }
    }

    fn progress(&mut self, slot: Slots) {
        self.progress.set(slot);
    }

    fn should_stop(&self) -> bool {
        self.lab.is_stopped() || self.trace.as_ref().is_some_and(|trace| trace.should_stop())
    }
}
