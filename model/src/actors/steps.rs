//! From the actors' actions to whole steps and [`Run`]s, and back.

use rustc_hash::FxHashSet;
use sinrcolor_protocol::{NodeId, Protocol};
use stateright::Model;
use stateright::actor::{ActorModelAction, Id};

use super::medium::MediumState;
use super::signal::{Choice, Signal};
use super::{Actors, ActorsState, medium};
use crate::limits::Stop;
use crate::{Run, Step};

type Action<P> = <Actors<P> as Model>::Action;

/// Gets the end of a step with its actions, or `None` after each action on the way there.
type Visitor<'a, P> = dyn FnMut(Option<(ActorsState<P>, &[Action<P>])>) -> Result<(), Stop> + 'a;

/// Takes every sequence of actions from `state` until the medium is between steps again.
pub(crate) fn steps<P: Protocol>(
    model: &Actors<P>,
    state: &ActorsState<P>,
    visit: &mut Visitor<P>,
) -> Result<(), Stop> {
    let (mut seen, mut taken) = (FxHashSet::default(), Vec::new());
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

fn actions<P: Protocol>(model: &Actors<P>, state: &ActorsState<P>) -> Vec<Action<P>> {
    let mut actions = Vec::new();
    model.actions(state, &mut actions);
    actions
}

/// The events of a path of states between steps, from one in which all nodes sleep.
pub(crate) fn run_through<P: Protocol>(model: &Actors<P>, path: &[&ActorsState<P>]) -> Option<Run> {
    let MediumState::BetweenSteps(first) = medium(path.first()?) else {
        return None;
    };
    let mut run = first.run_from_here(|known| known.start());
    for pair in path.windows(2) {
        let found = steps(model, pair[0], &mut |end| match end {
            Some((next, taken)) if next == *pair[1] => {
                run.steps.push(step_of::<P>(taken));
                Err(Stop::Found)
            }
            _ => Ok(()),
        });
        found.err()?;
    }
    Some(run)
}

fn step_of<P: Protocol>(actions: &[Action<P>]) -> Step {
    let mut step = Step::default();
    for action in actions {
        match action {
            ActorModelAction::SelectRandom {
                random: Choice::Sends(rates),
                ..
            } => {
                let sent = (0..)
                    .zip(rates)
                    .filter_map(|(id, rate)| Some((NodeId(id), (*rate)?)));
                step.sends.extend(sent);
            }
            &ActorModelAction::SelectRandom {
                actor,
                random: Choice::Pick(index),
                ..
            } => step.picks.push((node(actor), index)),
            &ActorModelAction::SelectRandom {
                random: Choice::Crashes(node),
                ..
            } => step.crashes.push(node),
            &ActorModelAction::Deliver {
                dst,
                msg: Signal::Heard(from, _),
                ..
            } => step.receptions.push((node(dst), from)),
            &ActorModelAction::Deliver {
                dst,
                msg: Signal::Wake(_),
                ..
            } => step.wakes.push(node(dst)),
            _ => {}
        }
    }
    step
}

fn node(actor: Id) -> NodeId {
    NodeId(usize::from(actor) as u32)
}

/// The place of each of a run's actions among those that are possible then, as the explorer's
/// addresses have them. `None` if the actors have no such run.
pub(crate) fn action_indices<P: Protocol>(model: &Actors<P>, run: &Run) -> Option<Vec<usize>> {
    let (mut state, mut indices) = (model.init_states().pop()?, vec![0]);
    let mut take = |state: &mut ActorsState<P>, is_wanted: &dyn Fn(Id, &Choice) -> bool| {
        let is_next = |action: &Action<P>| match action {
            ActorModelAction::SelectRandom { actor, random, .. } => is_wanted(*actor, random),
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
        loop {
            let unheard = |to: NodeId| {
                let heard = step.receptions.iter().filter(move |heard| heard.0 == to);
                heard.map(|heard| heard.1).nth(medium(&state).heard_count())
            };
            let next_heard: Vec<_> = model.cfg.graph.nodes().map(unheard).collect();
            let taken = take(&mut state, &|actor, choice| match *choice {
                Choice::Sends(ref rates) => (step.sends.iter())
                    .all(|&(from, rate)| rates.get(from.index()) == Some(&Some(rate))),
                Choice::Hears(to, from) => next_heard[to.index()] == Some(from),
                Choice::HearsNoMore(to) => {
                    next_heard[to.index()].is_none()
                        && !step.wakes.contains(&to)
                        && !step.crashes.contains(&to)
                }
                Choice::Crashes(to) => {
                    next_heard[to.index()].is_none() && step.crashes.contains(&to)
                }
                Choice::Wakes(to) => step.wakes.contains(&to),
                Choice::Pick(index) => {
                    picks.iter().find(|pick| pick.0 == node(actor)) == Some(&(node(actor), index))
                }
                Choice::Start(_) => false,
            })?;
            if let ActorModelAction::SelectRandom {
                actor,
                random: Choice::Pick(_),
                ..
            } = taken
            {
                picks.remove(picks.iter().position(|pick| pick.0 == node(actor))?);
            }
            if matches!(medium(&state), MediumState::BetweenSteps(_)) {
                break;
            }
        }
    }
    Some(indices)
}
