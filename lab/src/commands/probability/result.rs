//! The result of `probability`.

use std::io::{self, Write};

use serde::Serialize;
use sinrcolor_model::probability::Bounds;
use sinrcolor_sim::Network;

use super::chances::RunChances;
use super::phase_tables::{write_all, write_one};
use super::phases::Solution;
use crate::{CommandResult, Conclusion, write_lines};

/// What [`ProbabilityOptions`](crate::ProbabilityOptions) give.
#[non_exhaustive]
pub struct ProbabilityResult {
    /// Without a protocol, one for each graph.
    pub solutions: Vec<Solution>,
    pub(super) is_list: bool,
    pub(super) runs: Option<RunChances>,
}

impl ProbabilityResult {
    /// With a protocol, the chance that its run is not valid.
    pub fn chance_of_failure(&self) -> Option<Bounds> {
        self.runs.as_ref().map(|runs| runs.chances.failure)
    }

    /// The solution, if one graph was asked for and not a list of them.
    fn single(&self) -> Option<&Solution> {
        self.solutions.first().filter(|_| !self.is_list)
    }
}

impl CommandResult for ProbabilityResult {
    /// Success whatever the chance is, unless a limit has cut the work off.
    fn conclusion(&self) -> Conclusion {
        Conclusion::of(
            false,
            self.runs.as_ref().is_none_or(|runs| runs.cut_off.is_none()),
        )
    }

    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        match (&self.runs, self.single()) {
            (Some(runs), _) => write_lines(out, &runs.record()),
            (None, Some(one)) => write_one(out, one),
            (None, None) => write_all(out, &self.solutions),
        }
    }

    fn network(&self) -> Option<&Network> {
        self.runs.as_ref().map(|runs| &runs.setting.loaded.network)
    }
}

impl Serialize for ProbabilityResult {
    fn serialize<S: serde::Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        match (&self.runs, self.single()) {
            (Some(runs), _) => runs.record().serialize(out),
            (None, Some(one)) => one.serialize(out),
            (None, None) => out.collect_map([("results", &self.solutions)]),
        }
    }
}
