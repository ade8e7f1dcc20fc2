//! From the actors' actions to whole steps and [`Run`]s, and back.

use rustc_hash::FxHashSet;
use sinrcolor_protocol::NodeId;
use stateright::Model;
use stateright::actor::ActorModelAction::{Deliver, SelectRandom};
use stateright::actor::Id;

use super::medium::MediumState;
use super::signal::{Choice, Signal};
use super::{ErasedActors, ErasedState, medium};
use crate::{Run, Step, Stop};

type Action = <ErasedActors as Model>::Action;

/// Gets the end of a step with its actions, or `None` after each action on the way there.
type Visitor<'a> = dyn FnMut(Option<(ErasedState, &[Action])>) -> Result<(), Stop> + 'a;

/// Takes every sequence of actions from `state` until the medium is between steps again.
pub(crate) fn for_each_step(
    model: &ErasedActors,
    state: &ErasedState,
    visit: &mut Visitor,
) -> Result<(), Stop> {
    let mut seen = FxHashSet::default();
    let mut taken = Vec::new();
    // For each state on the way, the actions that are left to try.
    let mut open = vec![(state.clone(), actions(model, state).into_iter())];
    while let Some((state, left)) = open.last_mut() {
        let Some(action) = left.next() else {
            open.pop();
            continue;
        };
        let next = model.next_state(state, action.clone());
        taken.truncate(open.len() - 1);
        taken.push(action);
        visit(None)?;
        let Some(next) = next.filter(|next| Model::within_boundary(model, next)) else {
            continue;
        };
        if matches!(medium(&next), MediumState::BetweenSteps(_)) {
            visit(Some((next, &taken)))?;
        // With a signal in flight there is only one way on, so only choices are remembered.
        } else if next.network.len() > 0 || seen.insert(next.clone()) {
            let left = actions(model, &next).into_iter();
            open.push((next, left));
        }
    }
    Ok(())
}

fn actions(model: &ErasedActors, state: &ErasedState) -> Vec<Action> {
    let mut actions = Vec::new();
    model.actions(state, &mut actions);
    actions
}

/// The events of a path of states between steps, from one in which all nodes sleep.
pub(crate) fn run_through(model: &ErasedActors, path: &[&ErasedState]) -> Option<Run> {
    let MediumState::BetweenSteps(first) = medium(path.first()?) else {
        return None;
    };
    let mut run = first.run_from_here(|known| known.start());
    for pair in path.windows(2) {
        let found = for_each_step(model, pair[0], &mut |end| match end {
            Some((next, taken)) if next == *pair[1] => {
                run.steps.push(step_of(taken));
                Err(Stop::Found)
            }
            _ => Ok(()),
        });
        found.err()?;
    }
    Some(run)
}

pub(crate) fn step_of(actions: &[Action]) -> Step {
    let mut step = Step::default();
    for action in actions {
        match action {
            SelectRandom { actor, random, .. } => match *random {
                Choice::Sends(ref rates) => {
                    let sent = |(id, rate): (u32, &Option<_>)| Some((NodeId(id), (*rate)?));
                    step.sends.extend((0..).zip(rates).filter_map(sent));
                }
                Choice::Pick(index) => step.picks.push((node(*actor), index)),
                Choice::Crashes(node) => step.crashes.push(node),
                Choice::LinkChanges(a, b) => step.link_changes.push((a, b)),
                _ => {}
            },
            Deliver { dst, msg, .. } => match *msg {
                Signal::Heard(from, ..) => step.receptions.push((node(*dst), from)),
                Signal::Busy => step.busy.push(node(*dst)),
                Signal::Wake(_) => step.wakes.push(node(*dst)),
                _ => {}
            },
            _ => {}
        }
    }
    step
}

fn node(actor: Id) -> NodeId {
    NodeId(usize::from(actor) as u32)
}

/// The way to one of the explorer's addresses.
pub(crate) struct Walk {
    /// Each state that is left, with the place of the action that leaves it.
    pub(crate) taken: Vec<(ErasedState, usize)>,
    /// The whole steps. `None` until the start of the run is chosen.
    pub(crate) run: Option<Run>,
    pub(crate) is_between_steps: bool,
}

impl Walk {
    /// The way back from [`action_indices`].
    pub(crate) fn along(model: &ErasedActors, indices: &[usize]) -> Option<Self> {
        let mut state = model.init_states().pop()?;
        let mut indices = indices.iter().skip(1);
        let mut taken = Vec::new();
        let mut run: Option<Run> = None;
        let mut in_step = Vec::new();
        loop {
            if let MediumState::BetweenSteps(world) = medium(&state) {
                match &mut run {
                    Some(run) => run.steps.push(step_of(&in_step)),
                    None => run = Some(world.run_from_here(|known| known.start())),
                }
                in_step.clear();
            }
            let Some(&index) = indices.next() else {
                return Some(Self {
                    taken,
                    run,
                    is_between_steps: in_step.is_empty(),
                });
            };
            let action = actions(model, &state).into_iter().nth(index)?;
            let next = model.next_state(&state, action.clone())?;
            taken.push((std::mem::replace(&mut state, next), index));
            in_step.push(action);
        }
    }
}

/// The place of each of a run's actions among those that are possible then, as the explorer's
/// addresses have them. `None` if the actors have no such run.
pub(crate) fn action_indices(model: &ErasedActors, run: &Run) -> Option<Vec<usize>> {
    let mut state = model.init_states().pop()?;
    let mut indices = vec![0];
    let mut take = |state: &mut ErasedState, is_wanted: &dyn Fn(Id, &Choice) -> bool| {
        let is_next = |action: &Action| match action {
            SelectRandom { actor, random, .. } => is_wanted(*actor, random),
            _ => true,
        };
        let (index, action) =
            (actions(model, state).into_iter().enumerate()).find(|(_, action)| is_next(action))?;
        indices.push(index);
        *state = model.next_state(state, action.clone())?;
        Some(action)
    };
    for number in model.cfg.start_numbers(run) {
        take(&mut state, &|_, choice| *choice == Choice::Start(number))?;
    }
    for step in &run.steps {
        let mut picks = step.picks.clone();
        let mut link_changes = &step.link_changes[..];
        loop {
            let heard = medium(&state).heard();
            let unheard = |to| step.heard_by(to).nth(heard.iter().count());
            let next_heard: Vec<_> = model.cfg.graph.nodes().map(unheard).collect();
            let has_heard_all = |to: NodeId| {
                next_heard[to.index()].is_none() && heard.is_busy == step.busy.contains(&to)
            };
            let taken = take(&mut state, &|actor, choice| match *choice {
                Choice::Sends(ref rates) => {
                    // Without collisions a step may leave out a send that no one hears.
                    let count = rates.iter().flatten().count();
                    let is_chosen =
                        |&(from, rate): &(NodeId, _)| rates.get(from.index()) == Some(&Some(rate));
                    step.sends.iter().all(is_chosen)
                        && (count == step.sends.len() || !model.cfg.is_sinr())
                }
                Choice::Hears(to, from) => next_heard[to.index()] == Some(from),
                Choice::HearsNoMore(to) => {
                    has_heard_all(to) && !step.wakes.contains(&to) && !step.crashes.contains(&to)
                }
                Choice::Crashes(to) => has_heard_all(to) && step.crashes.contains(&to),
                Choice::Senses(to) => step.busy.contains(&to),
                Choice::Wakes(to) => step.wakes.contains(&to),
                Choice::Pick(index) => {
                    picks.iter().find(|pick| pick.0 == node(actor)) == Some(&(node(actor), index))
                }
                Choice::LinkChanges(a, b) => link_changes.first() == Some(&(a, b)),
                Choice::LinksStay => link_changes.is_empty(),
                Choice::Start(_) => false,
            })?;
            if let SelectRandom { actor, random, .. } = taken {
                match random {
                    Choice::LinkChanges(..) => link_changes = &link_changes[1..],
                    Choice::Pick(_) => {
                        picks.remove(picks.iter().position(|pick| pick.0 == node(actor))?);
                    }
                    _ => {}
                }
            }
            if matches!(medium(&state), MediumState::BetweenSteps(_)) {
                break;
            }
        }
    }
    Some(indices)
}
