//! The standard suite: what must hold, and what must be found when a safeguard is taken away.

use sinrcolor_model::Engine;
use sinrcolor_properties::Property;

use super::task::Task;
use crate::{CheckOptions, Command, Lab, Result};

pub(super) const VACUOUS: &str = "holds vacuously";

/// Twice the largest model. A fault that leaves no end of states then costs seconds, not all the memory.
pub(super) const MOST_STATES: u64 = 2_000_000;

const MODELS: &str = include_str!("suite.txt");

/// The names of the properties that do not simply hold.
#[derive(Clone, Default)]
pub(super) struct Expected {
    violated: Vec<&'static str>,
    vacuous: Vec<&'static str>,
}

impl Expected {
    pub(super) fn of(&self, property: Property) -> &'static str {
        match property.name() {
            name if self.violated.contains(&name) => "violated",
            name if self.vacuous.contains(&name) => VACUOUS,
            _ => "holds",
        }
    }
}

pub(super) fn tasks(lab: &Lab, engine: Engine) -> Result<Vec<Task>> {
    let (keys, mut tasks) = (CheckOptions::keys(lab), Vec::new());
    for line in MODELS
        .lines()
        .filter(|line| !line.is_empty() && !line.starts_with('#'))
    {
        let (mut options, mut expected) = (CheckOptions::default(), Expected::default());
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
