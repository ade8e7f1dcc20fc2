//! One attempt at a proof, for one degree and one pace of the arbitrary neighbors.

use sinrcolor_properties::{Extent, Property};

use super::ends::Ends;
use super::judge::Judge;
use super::link::{InputPairs, Link};
use super::open_node::{Halt, OpenNode};
use super::pairs::Pairs;
use super::{ProofError, alone, hint};
use crate::{CutOff, Setting};

/// What an attempt has shown.
#[derive(Default)]
pub(super) struct Attempt {
    /// The properties that hold.
    pub(super) proved: Vec<Property>,
    pub(super) vacuous: Vec<Property>,
    /// Those that fail in the abstraction, each with a run in words.
    pub(super) failed: Vec<(Property, Vec<String>)>,
    /// Why the others are in neither list.
    pub(super) cut_off: Option<CutOff>,
    /// Once they are known to be all.
    pub(super) messages: Option<Vec<String>>,
    pub(super) node_states: u64,
    pub(super) link_states: u64,
}

impl Attempt {
    pub(super) fn run(node: &mut dyn OpenNode, setting: &Setting) -> Result<Self, ProofError> {
        let mut attempt = Self::default();
        let ended = attempt.explore(node, setting);
        attempt.node_states = attempt.node_states.max(node.state_count() as u64);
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

    fn explore(&mut self, node: &mut dyn OpenNode, setting: &Setting) -> Result<(), Halt> {
        let assumptions = &setting.assumptions;
        let (mut judge, mut violations) = (Judge::new(setting, Extent::Node), Vec::new());
        let ended = alone::explore(node, assumptions, &mut judge, &mut |property, view| {
            violations.push((property, view));
            violations.len() == setting.properties.len()
        });
        self.node_states = node.state_count() as u64;
        for (property, view) in violations {
            let hint = hint::of_node(node, assumptions, view);
            self.failed.push((property, hint.unwrap_or_default()));
        }
        ended?;
        if self.failed.len() == setting.properties.len() {
            return Ok(());
        }
        self.conclude(judge);
        self.messages = Some(node.alphabet());

        let mut judge = Judge::new(setting, Extent::Link);
        if judge.is_done() {
            return Ok(());
        }
        node.single_out_partner();
        let mut link = Link::new(setting, Ends::new(node, *assumptions));
        let mut pairs = Pairs::default();
        if alone::starts(assumptions).nth(1).is_some() {
            let ended = pairs.explore(&mut link, InputPairs::Any, &mut judge);
            self.link_states = pairs.found.len() as u64;
            // What a limit has cut short must not be used again.
            ended?;
            if pairs.violations.is_empty() {
                self.conclude(judge);
                return Ok(());
            }
            (pairs, judge) = (Pairs::default(), Judge::new(setting, Extent::Link));
        }
        let ended = pairs.explore(&mut link, InputPairs::Valid, &mut judge);
        self.link_states = pairs.found.len() as u64;
        for violation in &pairs.violations {
            let hint = hint::of_link(&mut link, &pairs, violation);
            self.failed
                .push((violation.property, hint.unwrap_or_default()));
        }
        ended?;
        self.conclude(judge);
        Ok(())
    }

    /// After a search that was not cut off.
    fn conclude(&mut self, judge: Judge) {
        self.proved.extend(judge.open);
        self.vacuous.extend(judge.vacuous);
    }
}
