//! What the simulator's own watch says of one state.

use rustc_hash::FxHashMap;
use sinrcolor_properties::Watch;
use sinrcolor_protocol::Protocol;
use sinrcolor_search::Space;

use super::model::RunModel;
use super::node_table::NodeTable;
use super::state::{History, Layout, State};
use super::steps::Chain;

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Outcome {
    /// The flags that this state adds to the history.
    pub(super) flags: History,
    pub(super) all_finished: bool,
    /// The rest is for a run that ends here.
    pub(super) is_finished: bool,
    pub(super) result_is_valid: bool,
    /// The properties that only the end of a run can violate.
    pub(super) violated_at_the_end: History,
}

/// The outcomes that one thread has met, by all that the watch is shown of a state.
#[derive(Default)]
pub(super) struct Outcomes {
    known: FxHashMap<Box<[u32]>, Outcome>,
    key: Vec<u32>,
}

impl Outcomes {
    /// Where properties read the nodes' own states, few outcomes come again.
    const MOST_KEPT: usize = 1 << 17;

    #[inline]
    pub(super) fn of(
        &mut self,
        state: &State,
        chain: &Chain<'_>,
        space: &Space,
        nodes: &mut NodeTable,
    ) -> Outcome {
        let Chain { model, layout, .. } = chain;
        let was_settled = state.history & layout.settled != 0;
        let all_delivered = state.history & layout.all_delivered == layout.all_delivered;
        self.key.clear();
        self.key.extend([was_settled, all_delivered].map(u32::from));
        for &station in &state.stations[..layout.nodes] {
            self.key.push(match space.setting.reads_node_states {
                true => station.0,
                false => nodes.facts(space, station).status.unwrap_or(u32::MAX),
            });
        }
        if let Some(&known) = self.known.get(&self.key[..]) {
            return known;
        }
        if self.known.len() == Self::MOST_KEPT {
            self.known.clear();
        }
        let mut watch = watch_of(state, model, space);
        watch.set_was_settled(was_settled);
        if all_delivered {
            watch.links_first_heard(watch.links_unheard());
        }
        let outcome = judge(watch, model, layout);
        self.known.insert(self.key[..].into(), outcome);
        outcome
    }
}

fn watch_of<'a>(state: &State, model: &'a RunModel<'_>, space: &Space) -> Watch<'a> {
    let graph = model.network.graph();
    let mut watch = Watch::new(graph, space.setting.rules, model.properties);
    watch.set_protocol(model.protocol.as_any());
    for (node, &station) in graph.nodes().zip(&state.stations) {
        if let Some(&status) = space.stations.status(station) {
            watch.update(node, status);
        }
        if space.setting.reads_node_states
            && let Some(own) = space.stations.node_state(station)
        {
            watch.update_state(node, own);
        }
    }
    watch
}

fn judge(mut watch: Watch<'_>, model: &RunModel<'_>, layout: &Layout) -> Outcome {
    let violated = |watch: &Watch<'_>, with_goals: bool| {
        let mut flags = 0;
        for (place, &property) in model.properties.iter().enumerate() {
            let is_violated = (watch.violations().iter()).any(|found| found.property == property);
            flags |= History::from(is_violated && (with_goals || !property.is_goal())) << place;
        }
        flags
    };
    watch.judge(0);
    let settled = if watch.was_settled() {
        layout.settled
    } else {
        0
    };
    let flags = violated(&watch, false) | settled;
    let all_finished = watch.run_is_over(0);
    let is_finished = all_finished || model.finishes_at_the_last_slot;
    // As in a run: the end is not judged if it cuts a protocol off, nor is a goal without its time.
    if all_finished || !model.protocol.promise().run_ends() {
        watch.conclude(0);
    }
    Outcome {
        flags,
        all_finished,
        is_finished,
        result_is_valid: watch.result_is_valid(),
        violated_at_the_end: violated(&watch, is_finished),
    }
}
