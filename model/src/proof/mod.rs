//! Proofs for networks of any size, by assume-guarantee reasoning on one node and on one link.
//!
//! 1. [`alone`] runs one node among neighbors that may say whatever it can say itself, until it can
//!    say nothing new. By induction over slots, no node of any network does more.
//! 2. [`pairs`] runs two such nodes as the ends of a link, with the channel's rules between them.
//!
//! What holds there holds in every network. What fails there is looked for on [`real_graphs`].

mod abstraction;
mod alone;
mod alphabet;
mod components;
mod ends;
mod hint;
mod ids;
mod judge;
mod link;
mod numbered;
mod open_node;
mod pairs;
mod real_graphs;
mod slot_count;
#[cfg(test)]
mod soundness;
mod state;
mod trials;
mod views;

use std::sync::Arc;

use sinrcolor_properties::{Extent, Graph, Property};
use sinrcolor_protocol::Protocol;

use self::abstraction::Attempt;
use self::ids::Ids;
use self::judge::Judge;
use self::link::{OWN, PARTNER};
use self::numbered::Numbered;
use self::open_node::{OpenNode, Pace, Precision};
use self::real_graphs::RealGraphs;
use self::slot_count::SlotCount;
use crate::limits::Budget;
use crate::model::FALSE_SYMMETRY;
use crate::{Assumptions, CutOff, Inputs, Options, Setting, Topology, Verdict, Waking};

/// Proves properties of a protocol for every network up to some degree, with any number of nodes.
///
/// ```
/// use sinrcolor_model::{Assumptions, Channel, Options, Prover};
/// use sinrcolor_properties::Property;
/// use sinrcolor_protocol::Mis;
///
/// let bounded = Assumptions::new(Channel::Bounded { slow: 2, fast: 2 });
/// let on_paths_and_cycles = Prover::new(Mis::new(2, 2), 2, bounded);
/// let proof = on_paths_and_cycles.prove(&[Property::Independent], &Options::default())?;
/// assert!(proof.holds());
/// # Ok::<(), sinrcolor_model::ProofError>(())
/// ```
#[derive(Debug)]
pub struct Prover<P> {
    protocol: Arc<P>,
    max_degree: u32,
    assumptions: Assumptions,
}

/// The result of [`Prover::prove`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Proof {
    /// One for each property, in the order asked. If the protocol may break the
    /// [contract](Property::Contract), that follows though it was not asked.
    pub claims: Vec<Claim>,
    /// Why some property is neither proved nor found to fail.
    pub cut_off: Option<CutOff>,
    /// All that a node can send at the full degree, if the proof got that far. In each, the receiver
    /// is 0 and the sender 1, unless ids are compared by order.
    pub messages: Option<Vec<String>>,
    /// The states of one node, at the last degree that was tried.
    pub node_states: u64,
    /// The states of one link there.
    pub link_states: u64,
    /// Whether it uses that a neighbor is heard at most once a slot.
    pub hears_once_a_slot: bool,
    /// Whether it uses that nodes that wake together count the same slots.
    pub counts_slots: bool,
    /// Whether it covers every order of the ids, since the protocol or a property can tell it.
    pub compares_ids_by_order: bool,
}

/// What is known of one property.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Claim {
    /// The property.
    pub property: Property,
    /// Its counterexample is on a real graph, and need not be a shortest one.
    pub verdict: Verdict,
    /// The graph of that counterexample.
    pub topology: Option<Topology>,
    /// The highest degree for which it is proved, or 0.
    pub proved_degree: u32,
    /// Whether it holds only because its premise never comes about.
    pub is_vacuous: bool,
    /// If it fails among arbitrary neighbors but on no graph that was tried, that run in words.
    pub hint: Option<Vec<String>>,
}

/// Why there can be no proof.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ProofError {
    /// See [`Proof::admit_degree`].
    #[error("a proof is for a degree from 1 to {max}, not {0}", max = Proof::MAX_DEGREE)]
    Degree(u32),
    /// See [`Proof::why_undecidable`].
    #[error("a proof cannot decide {0}: {1}")]
    Undecidable(Property, &'static str),
    /// The property is another protocol's.
    #[error("{0} reads a type of node that this protocol does not have")]
    WrongNodeType(Property),
    /// With no run at all, every property would hold.
    #[error("two neighbors need an input palette of at least 2 colors")]
    NoRun,
    /// [`Assumptions::leaders_given`] ties a node's waking to all its neighbors.
    #[error("a proof cannot skip the election: the leaders must be elected, not given")]
    LeadersGiven,
    /// [`Assumptions::crashes`] counts over the whole network.
    #[error("a proof does not cover crashes")]
    Crashes,
    /// The protocol's [`symmetry`](Protocol::symmetry) includes neither node ids nor their order.
    #[error(
        "a proof needs a protocol that only compares ids for equality, or by order. If this one \
         does, say so with `symmetry` and `rename`"
    )]
    NoSymmetry,
    /// A node or a property behaved differently under other ids.
    #[error("{FALSE_SYMMETRY}")]
    FalseSymmetry,
    /// A node kept an id that it had from a message.
    #[error("a proof needs nodes that remember no ids but their own and their neighbors'")]
    RemembersStrangers,
}

impl Proof {
    const MAX_DEGREE: u32 = 64;

    /// Refuses a degree of 0, and one far beyond any proof's reach.
    pub fn admit_degree(degree: u32) -> Result<(), ProofError> {
        let is_in_range = (1..=Self::MAX_DEGREE).contains(&degree);
        is_in_range.then_some(()).ok_or(ProofError::Degree(degree))
    }

    /// Why no proof can decide `property`, if none can.
    pub fn why_undecidable(property: Property) -> Option<&'static str> {
        if property.is_goal() {
            Some("it is a goal, and a proof covers only invariants")
        } else if property.extent() == Extent::Wider {
            Some("it is about more than one link")
        } else if !property.is_symmetric_in_id_order() {
            Some(
                "it may tell ids apart. If it does not, declare it `symmetric_in_ids`, or if only \
                 by their order, `symmetric_in_id_order`",
            )
        } else {
            None
        }
    }

    /// Whether every property holds.
    pub fn holds(&self) -> bool {
        (self.claims.iter()).all(|claim| claim.verdict == Verdict::Holds)
    }

    fn claim(&mut self, property: Property) -> &mut Claim {
        let known = self.claims.iter().position(|it| it.property == property);
        let at = known.unwrap_or_else(|| {
            self.claims.push(Claim {
                property,
                verdict: Verdict::Inconclusive,
                topology: None,
                proved_degree: 0,
                is_vacuous: false,
                hint: None,
            });
            self.claims.len() - 1
        });
        &mut self.claims[at]
    }
}

impl<P: Protocol + Send + 'static> Prover<P> {
    /// For the networks in which no node has more than `max_degree` neighbors.
    pub fn new(protocol: P, max_degree: u32, assumptions: Assumptions) -> Self {
        Self::sharing(Arc::new(protocol), max_degree, assumptions)
    }

    pub(crate) fn sharing(protocol: Arc<P>, max_degree: u32, assumptions: Assumptions) -> Self {
        Self {
            protocol,
            max_degree,
            assumptions,
        }
    }

    /// Of the `options` it takes the limits, the progress and the signal to stop.
    pub fn prove(&self, properties: &[Property], options: &Options) -> Result<Proof, ProofError> {
        self.admit(properties)?;
        let budget = Budget::new(options);
        let mut proof = Proof {
            claims: Vec::new(),
            cut_off: None,
            messages: None,
            node_states: 0,
            link_states: 0,
            hears_once_a_slot: false,
            counts_slots: false,
            compares_ids_by_order: !self.protocol.symmetry().node_ids
                || !properties.iter().all(|one| one.is_symmetric_in_ids()),
        };
        for &property in properties {
            proof.claim(property);
        }
        let mut open = Vec::from_iter(proof.claims.iter().map(|claim| claim.property));
        let one_neighbor = Ids {
            degree: 1,
            are_ordered: proof.compares_ids_by_order,
        };
        for precision in self.precisions(one_neighbor, &budget) {
            open = self.climb(&mut proof, open, precision, &budget)?;
        }
        Ok(proof)
    }

    fn admit(&self, properties: &[Property]) -> Result<(), ProofError> {
        Proof::admit_degree(self.max_degree)?;
        for &property in properties {
            if let Some(cause) = Proof::why_undecidable(property) {
                return Err(ProofError::Undecidable(property, cause));
            }
            if crate::model::is_foreign::<P>(&property) {
                return Err(ProofError::WrongNodeType(property));
            }
        }
        if matches!(
            self.assumptions.inputs,
            Inputs::All(..2) | Inputs::UpToOrder(..2)
        ) {
            return Err(ProofError::NoRun);
        }
        if self.assumptions.crashes > 0 {
            return Err(ProofError::Crashes);
        }
        if self.assumptions.leaders_given {
            return Err(ProofError::LeadersGiven);
        }
        let symmetry = self.protocol.symmetry();
        let is_declared = symmetry.node_ids || symmetry.id_order;
        is_declared.then_some(()).ok_or(ProofError::NoSymmetry)
    }

    fn setting(&self, properties: &[Property]) -> Setting {
        let link = Graph::from_links(2, [(OWN, PARTNER)]);
        let promise = self.protocol.promise();
        Setting::new(&link, self.assumptions, promise, properties, &[])
    }

    /// What the attempts know of the neighbors, each more than the last. The first is whichever gives
    /// a node with one neighbor few states. One that collects or counts what it hears in a
    /// slot has far more if that neighbor may be heard again and again.
    fn precisions(&self, ids: Ids, budget: &Budget) -> Vec<Precision> {
        const MOST_STATES: u64 = 200_000;
        let setting = self.setting(&[]);
        let node = |pace, slots, most_states| {
            let precision = Precision { pace, slots };
            let budget = budget.with_at_most(most_states);
            Numbered::new(&self.protocol, &setting, ids, precision, budget).without_trials()
        };
        let states = |pace, slots, most_states| {
            let mut node = node(pace, slots, most_states);
            let mut judge = Judge::new(&setting, Extent::Node);
            // The attempts that follow meet whatever ends this early.
            let _ = alone::explore(&mut node, &self.assumptions, &mut judge, &mut |_, _| false);
            node.state_count() as u64
        };
        let counted = match self.assumptions.waking {
            Waking::Together => {
                let mut node = node(Pace::OnceASlot, SlotCount::LONGEST, MOST_STATES);
                SlotCount::fitting(&mut node, &self.assumptions).unwrap_or(SlotCount::LONGEST)
            }
            Waking::AnyTime => SlotCount::NONE,
        };
        let mut slots = counted;
        let mut once = states(Pace::OnceASlot, counted, MOST_STATES);
        if counted != SlotCount::NONE {
            let uncounted = states(Pace::OnceASlot, SlotCount::NONE, once);
            if uncounted < once {
                slots = SlotCount::NONE;
                once = uncounted;
            }
        }
        // What merging saves grows with the degree, so it may cost a little here.
        let affordable = once + once / 4;
        let merging_pays = states(Pace::AnyNumberASlot, slots, affordable) <= affordable;
        let merged = merging_pays.then_some((Pace::AnyNumberASlot, slots));
        let mut all = Vec::from_iter(merged);
        all.extend([(Pace::OnceASlot, slots), (Pace::OnceASlot, counted)]);
        all.dedup();
        all.into_iter()
            .map(|(pace, slots)| Precision { pace, slots })
            .collect()
    }

    /// Proves the `open` properties for one degree after another, since each costs a fraction of
    /// the next and shows a violation far sooner. Gives those left open by a spurious violation.
    fn climb(
        &self,
        proof: &mut Proof,
        mut open: Vec<Property>,
        precision: Precision,
        budget: &Budget,
    ) -> Result<Vec<Property>, ProofError> {
        let is_suspected = |claim: &Claim| {
            claim.property == Property::Contract && claim.verdict == Verdict::Inconclusive
        };
        if !open.is_empty()
            && proof.cut_off == Some(CutOff::Violation)
            && proof.claims.iter().any(is_suspected)
        {
            // The contract may be broken only by neighbors that this attempt rules out.
            proof.claims.retain(|it| it.property != Property::Contract);
            proof.cut_off = None;
        }
        let are_ordered = proof.compares_ids_by_order;
        let real_graphs = RealGraphs {
            protocol: &self.protocol,
            assumptions: self.assumptions,
            max_degree: self.max_degree,
            compares_ids_by_order: are_ordered,
            budget,
        };
        let mut spurious = Vec::new();
        for degree in 1..=self.max_degree {
            if open.is_empty() {
                break;
            }
            let setting = self.setting(&open);
            let ids = Ids {
                degree,
                are_ordered,
            };
            let mut node = Numbered::new(&self.protocol, &setting, ids, precision, budget.clone());
            let attempt = Attempt::run(&mut node, &setting)?;
            drop(node);
            proof.cut_off = proof.cut_off.or(attempt.cut_off);
            proof.hears_once_a_slot |= precision.pace == Pace::OnceASlot;
            proof.counts_slots |= precision.slots != SlotCount::NONE;
            (proof.node_states, proof.link_states) = (attempt.node_states, attempt.link_states);
            if degree == self.max_degree && attempt.messages.is_some() {
                proof.messages = attempt.messages;
            }
            for (property, hint) in attempt.failed {
                let claim = proof.claim(property);
                if claim.hint.replace(hint).is_none()
                    && let Some((topology, found)) = real_graphs.violation(property)?
                {
                    claim.verdict = Verdict::of(Some(found), None);
                    (claim.topology, claim.hint) = (Some(topology), None);
                } else {
                    proof.cut_off = proof.cut_off.or(budget.clone().tick(|| 0).err());
                    match property {
                        Property::Contract => spurious.extend(&open),
                        _ => spurious.push(property),
                    }
                }
            }
            open = attempt.proved;
            for &property in &open {
                let claim = proof.claim(property);
                claim.proved_degree = claim.proved_degree.max(degree);
                if degree == self.max_degree {
                    claim.verdict = Verdict::of(None, None);
                    (claim.is_vacuous, claim.hint) = (attempt.vacuous.contains(&property), None);
                }
            }
        }
        spurious.retain(|&one| proof.claim(one).verdict == Verdict::Inconclusive);
        spurious.sort_unstable();
        spurious.dedup();
        Ok(spurious)
    }
}
