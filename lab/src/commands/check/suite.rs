//! The standard suite: what must hold, and what must be found when a safeguard is taken away.

use sinrcolor_model::Engine;

use super::task::{Expected, Task};
use crate::{CheckOptions, Lab, Result};

/// Twice the largest model. A fault that leaves no end of states then costs seconds, not all the memory.
pub(crate) const MOST_STATES: u64 = 2_000_000;

const MODELS: &str = include_str!("suite.txt");

pub(crate) fn tasks(lab: &Lab, engine: Engine) -> Result<Vec<Task>> {
    let keys = CheckOptions::all_keys(lab);
    let mut tasks = Vec::new();
    let is_model = |line: &&str| !line.is_empty() && !line.starts_with('#');
    for line in MODELS.lines().filter(is_model) {
        let mut options = CheckOptions::default();
        let mut expected = Expected::default();
        options.search.engine = engine;
        for word in line.split_whitespace() {
            match word.split_once('=') {
                None => options.protocol = Some(word.to_owned()),
                Some(("violated", names)) => expected.violated.extend(names.split(',')),
                Some(("vacuous", names)) => expected.vacuous.extend(names.split(',')),
                Some((key, text)) => keys.set(&mut options, key, text)?,
            }
        }
        let expecting = |task: Task| Task {
            // The tests try our own protocols' declarations, so every engine may trust them.
            is_for_each_numbering: task.is_for_each_numbering
                && !task.scenario.model.declares_ids_alike(&task.properties),
            expected: Some(expected.clone()),
            ..task
        };
        tasks.extend(options.tasks(lab)?.into_iter().map(expecting));
    }
    Ok(tasks)
}
