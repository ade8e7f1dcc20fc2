//! What a user can choose about exact probabilities.

use std::path::PathBuf;

use sinrcolor_model::probability::Solver;

use crate::options::keys::{field_keys, whole_in};
use crate::{GraphOptions, Keys, Result};

/// The options for the exact failure probabilities of Rand4DeltaColoring.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ProbabilityOptions {
    /// The graphs.
    pub graph: GraphOptions,
    /// The chance that a phase's message is lost.
    pub loss: f64,
    /// How many redraw steps to follow.
    pub phases: u32,
    /// The phases are reported that fail with at most this chance.
    pub failure: f64,
    /// Where to write one graph's Markov chain, in Storm's DRN format.
    pub export: Option<PathBuf>,
    /// Where to write the adversary's decision process, in the same format.
    pub export_worst: Option<PathBuf>,
}

impl Default for ProbabilityOptions {
    fn default() -> Self {
        Self {
            graph: GraphOptions::default(),
            loss: 1.0 / 12.0,
            phases: 20,
            failure: 0.001,
            export: None,
            export_worst: None,
        }
    }
}

impl ProbabilityOptions {
    pub(crate) fn all_keys() -> Keys<Self> {
        let own = field_keys! {
            Self;
            /// The chance that a phase's message is lost [default: the paper's 1/12]
            loss: "Q" = chance,
            /// How many redraw steps to follow [default: 20]
            phases: "T" = phases,
            /// Report the phases needed to fail with at most this chance [default: 0.001]
            failure: "P" = failure,
            /// Write the Markov chain in Storm's DRN format
            export: "FILE" = Some(path),
            /// Write the adversary's decision process in Storm's DRN format
            export_worst: "FILE" = Some(path),
        };
        GraphOptions::keys()
            .within(|options: &mut Self| &mut options.graph)
            .and(own)
    }
}

fn phases(text: &str) -> Result<u32, String> {
    whole_in(text, 0..=Solver::MAX_PHASES.into())
}

fn chance(text: &str) -> Result<f64, String> {
    let number = |word: &str| word.trim().parse::<f64>().ok();
    let chance = match text.split_once('/') {
        Some((above, below)) => number(above).zip(number(below)).map(|(a, b)| a / b),
        None => number(text),
    };
    chance
        .filter(|chance| (0.0..=1.0).contains(chance))
        .map(f64::abs)
        .ok_or_else(|| "write a probability from 0 to 1, such as 0.1 or 1/12".to_owned())
}

fn failure(text: &str) -> Result<f64, String> {
    chance(text)
        .ok()
        .filter(|&chance| 0.0 < chance && chance < 1.0)
        .ok_or_else(|| "write a probability above 0 and below 1, such as 0.001 or 1e-6".to_owned())
}
