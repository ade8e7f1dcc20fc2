//! Telling the caller how far long work has come.

use sinrcolor_protocol::Slots;

use crate::Observer;

/// Is told the task at hand, and the share of it that is done. It is called often, and from any thread.
pub type Progress<'a> = &'a (dyn Fn(Task, f64) + Sync);

/// The parts of the work that can take long.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Task {
    /// The central method's first frame.
    FirstFit,
    /// The central method's search for shorter frames.
    Improving,
    /// One attempt of the distributed method.
    Coloring,
    /// The plain formula at every link.
    Checking,
    /// The local broadcast that a frame is compared with.
    RandomAccess,
}

/// Passes on the progress of a simulation that should take `slots` slots.
pub(super) struct Ticker<'a> {
    progress: Progress<'a>,
    task: Task,
    slots: Slots,
}

impl<'a> Ticker<'a> {
    pub(super) fn new(progress: Progress<'a>, task: Task, slots: Slots) -> Self {
        Self {
            progress,
            task,
            slots,
        }
    }
}

impl Observer for Ticker<'_> {
    fn progress(&mut self, slot: Slots) {
        (self.progress)(self.task, (slot as f64 / self.slots as f64).min(1.0));
    }
}
