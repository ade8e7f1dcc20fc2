//! What a search notes of each state, and the report that follows from it.

use sinrcolor_properties::Property;

use super::goals::winning_states;
use super::{Found, Search, StateId, times};
use crate::setting::Snapshot;
use crate::space::Space;
use crate::{Counterexample, CutOff, Engine, ModelError, Options, Report, Setting, Verdict};

pub(crate) struct Findings {
    setting: Setting,
    engine: Engine,
    /// For each of the setting's invariants, the first state that violates it.
    pub(super) violations: Vec<Option<StateId>>,
    /// The invariants whose premise no state has met.
    vacuous: Vec<Property>,
    /// Each goal, and whether each state reaches it.
    goals: Vec<(Property, Vec<bool>)>,
    /// For each state, whether some link counts a missed slot.
    has_misses: Vec<bool>,
    /// If times are wanted: for each state its number of clocks, or 0 while a node sleeps.
    clock_counts: Option<Vec<u8>>,
    /// If nodes may crash or links change: for each state the count of such faults before it.
    faults: Option<Vec<u16>>,
}

impl Findings {
    pub(crate) fn new(setting: &Setting, options: &Options) -> Self {
        let timed = options.times.then_some(Property::CanFinish);
        let goals = (setting.properties.iter().copied().chain(timed)).filter(|one| one.is_goal());
        Self {
            setting: setting.clone(),
            engine: options.engine,
            violations: vec![None; setting.invariants.len()],
            vacuous: setting.invariants.clone(),
            goals: goals.map(|goal| (goal, Vec::new())).collect(),
            has_misses: Vec::new(),
            clock_counts: options.times.then(Vec::new),
            faults: (setting.assumptions.crashes > 0 || setting.links_may_differ).then(Vec::new),
        }
    }

    /// Takes the states in the order of their numbers.
    pub(crate) fn judge(&mut self, id: StateId, state: &Snapshot) -> Found {
        self.observe(state);
        let mut found = Found::Nothing;
        for index in 0..self.violations.len() {
            let invariant = self.setting.invariants[index];
            if self.violations[index].is_none()
                && self.setting.scene(state).violation(invariant).is_some()
            {
                found = self.add_violation(index, id);
            }
        }
        found
    }

    /// All of [`judge`](Self::judge) but the invariants.
    pub(super) fn observe(&mut self, state: &Snapshot) {
        let scene = self.setting.scene(state);
        self.vacuous
            .retain(|&invariant| !scene.meets_premise(invariant));
        for (goal, is_reached) in &mut self.goals {
            is_reached.push(self.setting.reaches(state, *goal));
        }
        self.has_misses.push(state.has_misses);
        if let Some(counts) = &mut self.clock_counts {
            let are_awake = !state.is_any_asleep();
            counts.push(if are_awake { state.clock_count } else { 0 });
        }
        if let Some(faults) = &mut self.faults {
            faults.push(state.faults());
        }
    }

    pub(super) fn add_violation(&mut self, index: usize, id: StateId) -> Found {
        self.violations[index] = Some(id);
        let is_settled = |&property: &Property| self.violation(property).is_some();
        match self.goals.is_empty() && self.setting.properties.iter().all(is_settled) {
            true => Found::All,
            false => Found::Some,
        }
    }

    fn violation(&self, invariant: Property) -> Option<StateId> {
        self.violations[self.setting.invariants.binary_search(&invariant).ok()?]
    }

    /// `space` follows each counterexample again, so one that the rules do not allow is an error.
    pub(crate) fn report(
        self,
        search: &mut dyn Search,
        space: &mut Space,
    ) -> Result<Report, ModelError> {
        let graph = search.graph();
        let cut_off = graph.cut_off;
        if graph.states == 0 && cut_off.is_none() {
            return Err(ModelError::NoRun);
        }
        if cut_off == Some(CutOff::FalseSymmetry) {
            return Err(ModelError::FalseSymmetry);
        }
        let mut report = Report::new(graph.states, graph.edges.len(), self.engine);
        report.cut_off = cut_off;
        // Only a complete graph tells what is out of reach.
        let is_reached = |goal| {
            let known = self.goals.iter().find(|known| known.0 == goal);
            known.filter(|_| cut_off.is_none()).map(|known| &known.1)
        };
        let is_fault = |from: StateId, to: StateId| {
            (self.faults.as_ref())
                .is_some_and(|faults| faults[from as usize] != faults[to as usize])
        };
        // A crash of the nodes that are stuck is no way to the goal, and a reboot or a change of links
        // may never come.
        let is_onwards = |from, to| !is_fault(from, to);
        // From these states the channel cannot keep its windows for ever, so they are neither traps
        // nor a way to a goal.
        let must_end = match cut_off {
            None => graph.edges.leads_only_to_dead_ends(is_onwards),
            Some(_) => Vec::new(),
        };
        let goes_on = |state: StateId| must_end.get(state as usize) != Some(&true);
        // Where no loss is to blame for that, a verdict would be about too few runs.
        if (must_end.iter().zip(&self.has_misses)).any(|(&ends, &has_misses)| ends && !has_misses) {
            return Err(ModelError::WindowsTooShort);
        }
        let is_kept = |from, to| is_onwards(from, to) && goes_on(to);
        let timed = self
            .clock_counts
            .as_ref()
            .zip(is_reached(Property::CanFinish));
        report.slots_to_goal = timed.map(|(clock_counts, is_goal)| {
            let needs_a_copy = self.faults.is_some() || must_end.contains(&true);
            let kept = needs_a_copy.then(|| graph.edges.filtered(is_kept));
            let edges = [&graph.edges, kept.as_ref().unwrap_or(&graph.edges)];
            times::slots_to_goal(edges, is_fault, goes_on, is_goal, clock_counts)
        });

        // The limits still hold here, and no longer once a counterexample is written out.
        let mut first_trap = |is_goal: &Vec<bool>| {
            if self.setting.has_open_collisions() {
                let is_winning = winning_states(search, is_goal, &is_onwards)?;
                return Ok(is_winning
                    .iter()
                    .position(|&wins| !wins)
                    .map(|at| at as StateId));
            }
            let mut traps = search.graph().edges.traps(is_goal, is_kept);
            Ok(traps.find(|&state| goes_on(state)))
        };
        let mut properties = self.setting.properties.clone();
        if self.violation(Property::Contract).is_some() && !properties.contains(&Property::Contract)
        {
            properties.push(Property::Contract);
        }
        let at_fault = |&property: &Property| match is_reached(property) {
            Some(is_goal) => first_trap(is_goal),
            None => Ok(self.violation(property)),
        };
        let states: Vec<Result<_, CutOff>> = properties.iter().map(at_fault).collect();
        for (property, state) in properties.into_iter().zip(states) {
            let cut_off = cut_off.or(state.err());
            report.cut_off = report.cut_off.or(cut_off);
            let found = state.unwrap_or_default().map(|state| {
                let run = search.run_to(state)?;
                let end = space.follow(&run).ok()?.pop()?;
                let nodes = match property.is_goal() {
                    true => Vec::new(),
                    false => space.violation(&end, property)?,
                };
                Some(Counterexample {
                    property,
                    nodes,
                    run,
                })
            });
            let found = found.map(|found| found.ok_or(ModelError::FalseSymmetry));
            let verdict = Verdict::of(found.transpose()?, cut_off);
            if verdict == Verdict::Holds && self.vacuous.contains(&property) {
                report.vacuous.push(property);
            }
            report.verdicts.push((property, verdict));
        }
        Ok(report)
    }
}
