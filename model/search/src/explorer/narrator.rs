//! What the explorer says and draws of a step, with either engine.

use sinrcolor_properties::Property;
use sinrcolor_protocol::NodeId;

use super::picture::Picture;
use crate::space::{Space, World};
use crate::step_view::{StepView, moment};
use crate::{Report, RunError, Step};

/// Opens the label of each choice that a counterexample takes. `page.js` looks for it.
pub(super) const STAR: &str = "★ ";

pub(super) struct Narrator {
    pub(super) space: Space,
    properties: Vec<Property>,
    /// Where the counterexamples of goals end. No state shows by itself that a goal is out of reach.
    traps: Vec<(Property, World)>,
}

impl Narrator {
    pub(super) fn new(mut space: Space, report: &Report) -> Result<Self, RunError> {
        let mut traps = Vec::new();
        for found in report.counterexamples().filter(|it| it.property.is_goal()) {
            let end = space.follow(&found.run)?.pop();
            traps.extend(end.map(|trap| (found.property, trap)));
        }
        Ok(Self {
            space,
            properties: report.verdicts.iter().map(|verdict| verdict.0).collect(),
            traps,
        })
    }

    /// One line for a list of choices.
    pub(super) fn summary(&mut self, before: &World, step: &Step, after: &World) -> String {
        let view = StepView::of(&mut self.space, before, step, after);
        let mut parts = Vec::new();
        for sent in &view.transmissions {
            for copy in sent.copies.iter().filter(|copy| copy.effect.is_some()) {
                let verb = if copy.is_heard { "hears" } else { "misses" };
                parts.push(format!("{} {verb} {}", copy.to, sent.from));
            }
        }
        let without_counters =
            |change: &String| change.split(" (").next().unwrap_or(change).to_owned();
        parts.extend((view.busy.iter().chain(&view.changes)).map(without_counters));
        if parts.is_empty() {
            return "time passes".to_owned();
        }
        parts.join(", ")
    }

    /// The state `now` as HTML, after this many `steps`. The `last` comes with the state that it left.
    pub(super) fn picture(
        &mut self,
        steps: usize,
        last: Option<(&World, &Step)>,
        now: &World,
    ) -> String {
        let view = last.map(|(before, step)| StepView::of(&mut self.space, before, step, now));
        let heading = match steps.checked_sub(1) {
            Some(index) => {
                let when = moment(index, now.clock_count().into());
                format!("After step {steps}, at the start of {when}")
            }
            None => "Before the first slot".to_owned(),
        };
        let picture = Picture {
            space: &self.space,
            world: now,
            view: view.as_ref(),
            heading,
            violations: &self.violations(now),
        };
        picture.to_string()
    }

    fn violations(&self, world: &World) -> Vec<(Property, Vec<NodeId>)> {
        let violation = |&property: &Property| match property {
            _ if property.is_goal() => {
                (self.traps.contains(&(property, world.clone()))).then(|| (property, Vec::new()))
            }
            _ => Some((property, self.space.violation(world, property)?)),
        };
        self.properties.iter().filter_map(violation).collect()
    }
}
