//! Remarks and progress, while the work goes on.

use crate::wording::Diagnostic;

/// Is told how the work goes, from any thread. Every method does nothing by default.
#[allow(unused_variables)]
pub trait Monitor: Send + Sync {
    /// Something that may change what the result means.
    fn warn(&self, text: &str) {}

    /// A timing, or another remark.
    fn note(&self, text: &str) {}

    /// `done` of some `unit`, such as "slots", out of `total` if that is known.
    fn progress(&self, unit: &'static str, done: u64, total: Option<u64>) {}

    /// The work whose progress was told has ended.
    fn progress_ended(&self) {}

    /// A warning or a note, for a monitor that spells options in its own way.
    #[doc(hidden)]
    fn remark(&self, is_warning: bool, message: &Diagnostic) {
        match is_warning {
            true => self.warn(&message.to_string()),
            false => self.note(&message.to_string()),
        }
    }
}

impl Monitor for () {}
