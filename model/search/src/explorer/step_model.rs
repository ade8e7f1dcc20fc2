//! The model that Stateright's explorer walks: real runs, with one name for each node and color.
//!
//! It has no Stateright properties, since the explorer calls any that it has not searched safe.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rustc_hash::FxHashMap;
use stateright::Path;

use super::narrator::{Narrator, STAR};
use crate::space::{Space, Station, World};
use crate::{Counterexample, Report, RunError, Step, Stop};

/// The most choices listed in one state. The explorer draws them all before it shows any.
const MOST_CHOICES: usize = 200;

pub(super) struct StepModel(Mutex<Inner>);

struct Inner {
    narrator: Narrator,
    starts: Vec<ShownState>,
    /// The steps of the counterexamples, by the state that they leave.
    marked: FxHashMap<World, Vec<(Step, World)>>,
    choices: FxHashMap<World, Vec<Choice>>,
}

/// A state, with the text that the explorer shows for it.
#[derive(Clone, PartialEq)]
pub(super) struct ShownState {
    world: Arc<World>,
    text: Arc<str>,
}

impl Hash for ShownState {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.world.hash(state);
    }
}

impl fmt::Debug for ShownState {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Choice {
    label: Arc<str>,
    /// `None` for the note that the list is cut short.
    leads: Option<(Arc<Step>, ShownState)>,
}

impl StepModel {
    /// Also gives each counterexample's place in the explorer, such as `0/0/1`.
    pub(super) fn new(space: Space, report: &Report) -> Result<(Self, Vec<String>), RunError> {
        let mut inner = Inner {
            narrator: Narrator::new(space, report)?,
            starts: Vec::new(),
            marked: FxHashMap::default(),
            choices: FxHashMap::default(),
        };
        let mut starts = Vec::new();
        let addresses = (report.counterexamples())
            .map(|found| inner.mark(found, &mut starts))
            .collect::<Result<_, _>>()?;
        let _ = inner.narrator.space.initial_states(&mut |_, world| {
            index_in(&mut starts, world.clone());
            (starts.len() < MOST_CHOICES)
                .then_some(())
                .ok_or(Stop::Found)
        });
        inner.starts = starts.into_iter().map(|world| inner.shown(world)).collect();
        Ok((Self(Mutex::new(inner)), addresses))
    }

    fn lock(&self) -> MutexGuard<'_, Inner> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn index_in<T: PartialEq>(list: &mut Vec<T>, item: T) -> usize {
    let known = list.iter().position(|known| *known == item);
    known.unwrap_or_else(|| {
        list.push(item);
        list.len() - 1
    })
}

impl Inner {
    /// Puts a counterexample's steps first among the choices, and gives its address.
    fn mark(
        &mut self,
        found: &Counterexample,
        starts: &mut Vec<World>,
    ) -> Result<String, RunError> {
        let worlds = self.narrator.space.follow(&found.run)?;
        let mut address = index_in(starts, worlds[0].clone()).to_string();
        for (step, pair) in found.run.steps.iter().zip(worlds.windows(2)) {
            let marked = self.marked.entry(pair[0].clone()).or_default();
            address += &format!("/{}", index_in(marked, (step.clone(), pair[1].clone())));
        }
        Ok(address)
    }

    fn shown(&self, world: World) -> ShownState {
        let space = &self.narrator.space;
        let mut text = String::new();
        for (node, local) in space.setting.graph.nodes().zip(&world.locals) {
            text += &match space.stations.get(local.station) {
                Station::Asleep(start) => format!("node {node}: asleep, {start:?}\n"),
                Station::Down(start) => format!("node {node}: down, {start:?}\n"),
                Station::Awake { node: state, .. } => format!("node {node}: {state:?}\n"),
            };
            let neighbors = Vec::from_iter(space.setting.neighbors(&world, node));
            if world.link_changes > 0 {
                let ids = Vec::from_iter(neighbors.iter().map(|other| other.0));
                text += &format!("  neighbors: {ids:?}\n");
            }
            for from in neighbors {
                for rate in space.setting.loss_bound.counted_rates() {
                    let misses = local.misses.get(from, rate);
                    if misses > 0 {
                        text +=
                            &format!("  {rate:?} messages of {from} missed in a row: {misses}\n");
                    }
                }
            }
            if world.clock_count() > 1 {
                text += &format!("  steps before its slot ends: {}\n", local.turn_in + 1);
            }
        }
        if world.link_changes > 0 {
            text += &format!("changes of links so far: {}\n", world.link_changes);
        }
        ShownState {
            world: Arc::new(world),
            text: text.into(),
        }
    }

    fn list_choices(&mut self, world: &World) -> Vec<Choice> {
        let mut steps = self.marked.get(world).cloned().unwrap_or_default();
        let marked = steps.len();
        let listed = self.narrator.space.steps(world, &mut |space, next, taken| {
            if steps.iter().any(|(_, known)| known == next) {
                return Ok(());
            }
            if steps.len() >= MOST_CHOICES {
                return Err(Stop::Found);
            }
            steps.push((space.events(world, next, taken), next.clone()));
            Ok(())
        });
        let mut choices = Vec::new();
        for (at, (step, next)) in steps.into_iter().enumerate() {
            let star = if at < marked { STAR } else { "" };
            let label = self.narrator.summary(world, &step, &next);
            choices.push(Choice {
                label: format!("{star}{label}").into(),
                leads: Some((Arc::new(step), self.shown(next))),
            });
        }
        choices.extend(listed.err().map(|_| Choice {
            label: format!("there are more choices than these {MOST_CHOICES}").into(),
            leads: None,
        }));
        choices
    }
}

impl stateright::Model for StepModel {
    type State = ShownState;
    type Action = Choice;

    fn init_states(&self) -> Vec<ShownState> {
        self.lock().starts.clone()
    }

    fn actions(&self, state: &ShownState, actions: &mut Vec<Choice>) {
        let mut inner = self.lock();
        if !inner.choices.contains_key(&state.world) {
            let choices = inner.list_choices(&state.world);
            inner.choices.insert(World::clone(&state.world), choices);
        }
        actions.extend_from_slice(&inner.choices[&state.world]);
    }

    fn next_state(&self, _: &ShownState, choice: Choice) -> Option<ShownState> {
        choice.leads.map(|(_, next)| next)
    }

    fn format_action(&self, choice: &Choice) -> String {
        choice.label.to_string()
    }

    fn as_svg(&self, path: Path<ShownState, Choice>) -> Option<String> {
        let mut inner = self.lock();
        let path = path.into_vec();
        let ((now, _), earlier) = path.split_last()?;
        let last = earlier.last().and_then(|(before, choice)| {
            let (step, _) = choice.as_ref()?.leads.as_ref()?;
            Some((&*before.world, &**step))
        });
        Some(inner.narrator.picture(earlier.len(), last, &now.world))
    }
}
