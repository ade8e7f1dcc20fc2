//! Telling the caller how far long work has come, and letting the caller cancel it.

use sinrcolor_engine::Observer;
use sinrcolor_protocol::Slots;

/// Is told the task at hand, and the share of it that is done. It is called often, and from any thread.
pub type Progress<'a> = &'a (dyn Fn(Task, f64) + Sync);

/// A [`Progress`] that can cancel the work, which then ends at once.
pub type TryProgress<'a> = &'a (dyn Fn(Task, f64) -> Result<(), Cancelled> + Sync);

/// What a [`TryProgress`] returns to cancel the work, and what the work then returns.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the work was stopped")]
pub struct Cancelled;

/// Does `work` for a caller that never cancels it.
pub(crate) fn to_the_end<T>(
    progress: Progress<'_>,
    work: impl FnOnce(TryProgress<'_>) -> Result<T, Cancelled>,
) -> T {
    let never_cancels = |task, done| {
        progress(task, done);
        Ok(())
    };
    work(&never_cancels).expect("only the progress callback cancels work")
}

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
    /// The search for a collection plan's tree.
    Routing,
    /// Frames of a collection plan, with their losses.
    Replaying,
}

/// Passes on the progress of a simulation that should take `slots` slots.
pub(crate) struct SlotProgress<'a> {
    progress: TryProgress<'a>,
    task: Task,
    slots: Slots,
    /// The callback's last answer.
    pub(crate) answer: Result<(), Cancelled>,
}

impl<'a> SlotProgress<'a> {
    pub(crate) fn new(progress: TryProgress<'a>, task: Task, slots: Slots) -> Self {
        Self {
            progress,
            task,
            slots,
            answer: Ok(()),
        }
    }
}

impl Observer for SlotProgress<'_> {
    fn progress(&mut self, slot: Slots) {
        self.answer = (self.progress)(self.task, (slot as f64 / self.slots as f64).min(1.0));
    }

    fn should_stop(&self) -> bool {
        self.answer.is_err()
    }
}
