//! An abstract run to a violation, in words, with what the arbitrary neighbors said in it.

use std::cmp::Ordering;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use sinrcolor_protocol::Start;
use sinrcolor_search::{Offer, RATES, moment};

use crate::ends::End;
use crate::link::Link;
use crate::monitor::Violation;
use crate::pairs::Pairs;
use crate::{Halt, LetterId, OpenNode, StateId, ViewId};

#[derive(Clone, Copy)]
enum Event {
    /// It starts a slot, with this offer if that is prescribed.
    Turn(Option<Offer<LetterId>>),
    HearsPartner(LetterId),
    HearsOther(LetterId),
}

/// What a run of one node must be like.
struct Wanted<'a> {
    starts: Vec<Start>,
    /// How its id compares with its partner's.
    order: Option<Ordering>,
    /// All that the partner can see of it. With none, it may take any number of slots.
    script: Option<&'a [Event]>,
    last_view: ViewId,
}

/// For a property of one node.
pub(crate) fn of_node(node: &mut OpenNode, last_view: ViewId) -> Result<Vec<String>, Halt> {
    let wanted = Wanted {
        starts: node.starts().collect(),
        order: None,
        script: None,
        last_view,
    };
    let mut slots = 0;
    let mut lines = Vec::new();
    for (event, state) in shortest_run(node, &wanted)? {
        slots += usize::from(matches!(event, Event::Turn(_)));
        lines.push((slots - 1, sentence(node, "the node", event, state)?));
    }
    Ok(under_headings(lines, 1))
}

/// For a property of a link.
pub(crate) fn of_link(
    link: &mut Link,
    pairs: &Pairs,
    violation: &Violation,
) -> Result<Vec<String>, Halt> {
    let (path, is_swapped) = pairs.path_to(link, violation.state)?;
    let clock_count = usize::from(path[0].0[0].turn_in.max(path[0].0[1].turn_in)) + 1;
    let mut lines = Vec::new();
    for (side, name) in ["A", "B"].into_iter().enumerate() {
        let mut starts = Vec::new();
        let mut script = Vec::new();
        let mut steps = Vec::new();
        let mut id_order = None;
        for (step, window) in path.windows(2).enumerate() {
            let before = window[0].0[side];
            let (after, heard) = window[1];
            script.extend(heard[side].map(Event::HearsPartner));
            if let (&End::Awake { offer, .. }, 0) = (link.ends.get(after[side].end), before.turn_in)
            {
                script.push(Event::Turn(Some(offer)));
                if let End::Asleep { start, order } = *link.ends.get(before.end) {
                    starts.extend(start);
                    id_order = order;
                }
            }
            steps.resize(script.len(), step);
        }
        let wanted = Wanted {
            starts,
            order: id_order,
            script: Some(&script),
            last_view: violation.views[side ^ usize::from(is_swapped)],
        };
        let mut steps = steps.into_iter();
        let mut step = 0;
        for (event, state) in shortest_run(link.ends.node, &wanted)? {
            if !matches!(event, Event::HearsOther(_)) {
                step = steps.next().unwrap_or(step);
            }
            // With aligned clocks a message is told in the slot in which it is sent.
            let is_late = clock_count == 1 && matches!(event, Event::HearsPartner(_));
            let is_turn = matches!(event, Event::Turn(_));
            step -= usize::from(is_late);
            let text = sentence(link.ends.node, name, event, state)?;
            lines.push((step, !is_turn, text));
        }
    }
    lines.sort_by_key(|line| (line.0, clock_count == 1 && line.1));
    let lines = lines.into_iter().map(|(step, _, text)| (step, text));
    Ok(under_headings(lines.collect(), clock_count))
}

/// Each event with the state after it.
fn shortest_run(node: &mut OpenNode, wanted: &Wanted) -> Result<Vec<(Event, StateId)>, Halt> {
    // A state, how far it is in the script, and whether it shows. And how it was reached.
    let mut found = IndexMap::<_, (Option<usize>, Event), FxBuildHasher>::default();
    let scripted = |done: usize| match wanted.script {
        Some(script) => script.get(done).map(|&event| (event, done + 1)),
        None => Some((Event::Turn(None), 0)),
    };
    let all_show = node.shows_every_state();
    let mut from = None;
    loop {
        let (state, done) = match from.map(|at| found.get_index(at)) {
            None => (None, 0),
            Some(Some((&(state, done, shows), _))) => {
                let is_over = done == wanted.script.map_or(0, <[_]>::len);
                if is_over && shows && node.view(state) == wanted.last_view {
                    break;
                }
                (Some(state), done)
            }
            Some(None) => return Ok(Vec::new()),
        };
        let mut add = |state, done, event| {
            let shows = all_show || matches!(event, Event::Turn(_));
            found.entry((state, done, shows)).or_insert((from, event));
        };
        if let Some((event, done)) = scripted(done) {
            let states = match (state, event) {
                (Some(state), Event::HearsPartner(letter)) => node.hear_partner(state, letter)?,
                (Some(state), _) => node.end_slot(state)?,
                (None, _) => node.wake(wanted.starts.iter().copied(), wanted.order)?,
            };
            for state in states {
                match event {
                    Event::Turn(Some(offer)) if node.offer(state)? != offer => {}
                    _ => add(state, done, event),
                }
            }
        }
        if let Some(state) = state {
            let mut hear = |state, letter| add(state, done, Event::HearsOther(letter));
            node.hear_others(state, 0, &mut hear)?;
        }
        from = Some(from.map_or(0, |at| at + 1));
        node.record(0, 96 * found.len());
    }
    let mut run = Vec::new();
    while let Some((&(state, ..), &(parent, event))) = from.and_then(|at| found.get_index(at)) {
        run.push((event, state));
        from = parent;
    }
    run.reverse();
    Ok(run)
}

fn sentence(node: &mut OpenNode, name: &str, event: Event, state: StateId) -> Result<String, Halt> {
    let (letter, from) = match event {
        Event::HearsPartner(letter) => (letter, "the other end"),
        Event::HearsOther(letter) => (letter, "an arbitrary neighbor"),
        Event::Turn(_) => {
            let streams = node.offer(state)?.streams;
            let offers = RATES.iter().filter_map(|&rate| streams.get(rate));
            let offers =
                offers.map(|&letter| format!(", and offers {}", node.alphabet.text(letter)));
            let offers = String::from_iter(offers);
            let state = node.describe(state);
            return Ok(format!("{name} starts as ({state}){offers}"));
        }
    };
    let message = node.alphabet.text(letter);
    Ok(format!("{name} hears {message} from {from}"))
}

fn under_headings(lines: Vec<(usize, String)>, clock_count: usize) -> Vec<String> {
    let width = lines.last().map_or(0, |last| moment(last.0, 1).len()) + 4 * (clock_count - 1);
    let mut told = None;
    let line = |(step, text)| match told.replace(step) == Some(step) {
        true => format!("{:width$}  {text}", ""),
        false => format!("{:width$}  {text}", moment(step, clock_count)),
    };
    lines.into_iter().map(line).collect()
}
