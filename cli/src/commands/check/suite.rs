//! The standard suite: what must hold, and what must be found when a safeguard is taken away.

use clap::Parser;

use super::Selection;
use super::flags::Task;

const HOLDS: &[&str] = &[
    "rand4delta --all 4",
    "color-reduction --all 4",
    "mis --all 3",
    "mis --topology clique:2 --clock offset",
    "async-reduction --topology clique:2",
    "async-reduction --topology path:3",
    "mw --topology clique:2",
    "direct --topology clique:2",
    "direct --topology path:3",
];

const VIOLATED: &[&str] = &[
    "mis --topology clique:2 --channel lossy --property independent",
    "mis --topology clique:2 --kappa 2 --window 6 --property independent",
    "mis --topology clique:2 --channel reliable --property can-finish",
    "rand4delta --topology clique:2 --phases 2 --property valid-coloring",
    "color-reduction --topology clique:2 --channel lossy --property valid-coloring",
    "async-reduction --topology clique:3 --as-printed --property valid-coloring",
    "async-reduction --topology clique:3 --as-printed --property one-interval",
    "async-reduction --topology path:3 --k 1 --property active-bound",
];

#[derive(Parser)]
#[command(no_binary_name = true)]
struct Line {
    #[command(flatten)]
    selection: Selection,
}

/// Each task, with the verdict expected of all its properties.
pub(super) fn tasks() -> anyhow::Result<Vec<(Task, &'static str)>> {
    let mut tasks = Vec::new();
    for (lines, expected) in [(HOLDS, "holds"), (VIOLATED, "violated")] {
        for line in lines {
            let selected = Line::try_parse_from(line.split(' '))?.selection.tasks()?;
            tasks.extend(selected.into_iter().map(|task| (task, expected)));
        }
    }
    Ok(tasks)
}
