//! What a user can choose about `probability`.

use std::path::PathBuf;

use crate::GraphOptions;
use crate::options::Typed;

/// The options for the chance that a run of a protocol fails. Without a protocol they ask for the
/// exact failure probabilities of Rand4DeltaColoring under independent losses.
///
/// A protocol takes the deployment from `graph`, and `failure`. Its other options are set through
/// the [keys](crate::Command::keys).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ProbabilityOptions {
    /// The protocol's name.
    pub protocol: Option<String>,
    /// The graphs, or the deployment.
    pub graph: GraphOptions,
    /// The chance that a phase's message is lost.
    pub loss: f64,
    /// How many redraw steps to follow.
    pub phases: u32,
    /// The phases are reported that fail with at most this chance. A protocol's derived constants aim at it.
    pub failure: f64,
    /// Where to write one graph's Markov chain, in Storm's DRN format.
    pub export: Option<PathBuf>,
    /// Where to write the adversary's decision process, in the same format.
    pub export_worst: Option<PathBuf>,
    /// The options whose meaning depends on the protocol, which may be named after them. A
    /// protocol's parameter may have the name of any, as `phases` does.
    pub(super) typed: Vec<Typed>,
}

impl Default for ProbabilityOptions {
    fn default() -> Self {
        Self {
            protocol: None,
            graph: GraphOptions::default(),
            loss: 1.0 / 12.0,
            phases: 20,
            failure: 0.001,
            export: None,
            export_worst: None,
            typed: Vec::new(),
        }
    }
}
