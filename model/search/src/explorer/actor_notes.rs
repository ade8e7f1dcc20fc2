//! What is added to Stateright's own view of the actors, which knows only single actions: a star on
//! those of a counterexample, the events of each step that one ends, and the picture of the network.

use rustc_hash::FxHashSet;
use serde_json::Value;

use super::narrator::{Narrator, STAR};
use crate::actors::{ErasedActors, ErasedState, Walk};

pub(super) struct ActorNotes {
    actors: ErasedActors,
    narrator: Narrator,
    /// The actions of the counterexamples, each as a state and a place among its actions.
    marked: FxHashSet<(ErasedState, usize)>,
}

impl ActorNotes {
    /// The `addresses` are those of the counterexamples.
    pub(super) fn new(actors: ErasedActors, narrator: Narrator, addresses: &[Vec<usize>]) -> Self {
        let walks = addresses.iter().filter_map(|it| Walk::along(&actors, it));
        Self {
            marked: walks.flat_map(|walk| walk.taken).collect(),
            actors,
            narrator,
        }
    }

    /// `shown` is what Stateright's server says of a state that follows the one at `path`. `None`
    /// if there is no more to add, as while the start of the run is being chosen.
    pub(super) fn add(&mut self, path: &str, shown: &mut Value) -> Option<()> {
        let address = format!("{path}/{}", shown["actionIndex"]);
        let indices = address.split('/').filter_map(|index| index.parse().ok());
        let walk = Walk::along(&self.actors, &Vec::from_iter(indices))?;
        if walk.taken.last().is_some_and(|it| self.marked.contains(it)) {
            shown["action"] = format!("{STAR}{}", shown["action"].as_str()?).into();
        }
        let run = walk.run?;
        let worlds = self.narrator.space.follow(&run).ok()?;
        let (now, earlier) = worlds.split_last()?;
        let last = earlier.last().zip(run.steps.last());
        let steps = run.steps.len();
        if let Some((before, step)) = last.filter(|_| walk.is_between_steps) {
            let action = shown["action"].as_str()?;
            let summary = self.narrator.summary(before, step, now);
            shown["action"] = format!("{action}\nends step {steps}: {summary}").into();
        }
        let picture = self.narrator.picture(steps, last, now);
        let diagram = shown["svg"].as_str()?;
        shown["svg"] = format!(r#"{picture}<div class="diagram">{diagram}</div>"#).into();
        Some(())
    }
}
