//! A frame, for `--report` and `--plot`.

use sinrcolor_sim::schedule::Schedule;

use super::summary::Summary;
use crate::input::LoadedNetwork;
use crate::report::{Content, Pictures, Subject};

/// The room that a summary gives its headings.
const HEADING_WIDTH: usize = 11;

pub(super) fn write(
    pictures: &Pictures,
    loaded: &LoadedNetwork,
    schedule: &Schedule,
    summary: &Summary<'_>,
) -> anyhow::Result<()> {
    let mut printed = Vec::new();
    summary.print(&mut printed, loaded)?;
    let printed = String::from_utf8_lossy(&printed);
    let lines = printed.lines().map(|line| {
        let (heading, text) = line.split_at_checked(HEADING_WIDTH).unwrap_or(("", line));
        (heading.trim_end(), text.to_owned())
    });
    let content = Content {
        title: format!("A TDMA frame for {}", loaded.origin),
        lines: lines.collect(),
        is_good: schedule.verdict.is_feasible(),
        watched: Vec::new(),
        subject: Subject::Frame {
            slots: schedule.frame.slots(),
            failing_links: schedule
                .verdict
                .failures
                .iter()
                .map(|link| (link.from, link.to))
                .collect(),
        },
    };
    pictures.write(&loaded.network, &content)
}
