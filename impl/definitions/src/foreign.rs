//! What the commands need of a protocol whose rules are in another language, which is Python.
//!
//! These items are for the package, and may change in any release.

use sinrcolor_engine::Setup;
use sinrcolor_protocol::Slots;
use sinrcolor_radio::Network;

use crate::metric::AnyMetrics;

/// The class that a definition was made from.
pub trait Foreign: AnyMetrics {
    /// It changes with the class's code, so that a sweep does not go on with other rules.
    fn digest(&self) -> String;

    /// Does `work`, during which Python keeps its state for this thread. Otherwise it makes one for
    /// each call of a handler, which takes five times as long as the call.
    fn host(&self, work: Box<dyn FnOnce() + Send + '_>);

    /// A run tests only a sample of the handlers' calls for hidden state. While the exact solver has
    /// the run's protocol, all are to be tested, as they are in a model.
    fn set_is_solved(&self, is_solved: bool);

    /// A sentence on the attribute that has had the most values in the searches so far.
    fn growth(&self) -> Option<String>;

    /// Whether a search that has found this many `states` seems to have no end.
    fn keeps_growing(&self, states: u64) -> bool;
}

/// What a handler that has failed unwinds with, since no method of a protocol returns an error.
/// A run that it passes through calls it with the slot that was starting.
pub struct Abort(pub Box<Locate>);

type Locate = dyn Fn(&Network, &Setup, Slots) + Send;
