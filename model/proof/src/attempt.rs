//! One attempt at a proof, for one degree and one pace of the arbitrary neighbors.

use sinrcolor_properties::{Extent, Property};
use sinrcolor_search::{CutOff, Setting};

use crate::link::{InputPairs, Link};
use crate::pairs::Pairs;
use crate::{Halt, Monitor, OpenNode, ProofError, alone, hint};

/// What an attempt has shown.
#[derive(Default)]
pub(crate) struct Attempt {
    /// The properties that hold.
    pub(crate) proved: Vec<Property>,
    pub(crate) vacuous: Vec<Property>,
    /// Those that fail in the abstraction, each with a run in words.
    pub(crate) failed: Vec<(Property, Vec<String>)>,
    /// Why the others are in neither list.
    pub(crate) cut_off: Option<CutOff>,
    /// Once they are known to be all.
    pub(crate) messages: Option<Vec<String>>,
    pub(crate) node_states: u64,
    pub(crate) link_states: u64,
}

impl Attempt {
    pub(crate) fn run(node: &mut OpenNode, setting: &Setting) -> Result<Self, ProofError> {
        let mut attempt = Self::default();
        let ended = attempt.explore(node, setting);
        attempt.node_states = attempt.node_states.max(node.states.len() as u64);
        match ended {
            Ok(()) => {}
            Err(Halt::Limit(limit)) => attempt.cut_off = Some(limit),
            Err(Halt::Refused(error)) => return Err(error),
            Err(Halt::Breach(breach)) => {
                let lines = breach.to_string().lines().map(str::to_owned).collect();
                attempt.failed.push((Property::Contract, lines));
                attempt.cut_off = Some(CutOff::Violation);
            }
        }
        Ok(attempt)
    }

    fn explore(&mut self, node: &mut OpenNode, setting: &Setting) -> Result<(), Halt> {
        let mut monitor = Monitor::new(setting, Extent::Node);
        let ended = alone::explore(node, &mut monitor);
        self.node_states = node.states.len() as u64;
        for violation in &monitor.violations {
            let hint = hint::of_node(node, violation.views[0]).unwrap_or_default();
            self.failed.push((violation.property, hint));
        }
        ended?;
        if self.failed.len() == setting.properties.len() {
            return Ok(());
        }
        self.conclude(monitor);
        self.messages = Some(node.alphabet.texts());

        let mut monitor = Monitor::new(setting, Extent::Link);
        if monitor.is_done() {
            return Ok(());
        }
        let mut link = Link::new(node);
        let mut pairs = Pairs::default();
        if link.ends.node.starts().nth(1).is_some() {
            let ended = pairs.explore(&mut link, InputPairs::Any, &mut monitor);
            self.link_states = pairs.found.len() as u64;
            // What a limit has cut short must not be used again.
            ended?;
            if monitor.violations.is_empty() {
                self.conclude(monitor);
                return Ok(());
            }
            pairs = Pairs::default();
            monitor = Monitor::new(setting, Extent::Link);
        }
        let ended = pairs.explore(&mut link, InputPairs::Valid, &mut monitor);
        self.link_states = pairs.found.len() as u64;
        for violation in &monitor.violations {
            let hint = hint::of_link(&mut link, &pairs, violation).unwrap_or_default();
            self.failed.push((violation.property, hint));
        }
        ended?;
        self.conclude(monitor);
        Ok(())
    }

    /// After a search that was not cut off.
    fn conclude(&mut self, monitor: Monitor) {
        self.proved.extend(monitor.open);
        self.vacuous.extend(monitor.vacuous);
    }
}
