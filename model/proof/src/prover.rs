//! The course of a proof: one attempt after another, at rising degree and precision.

use std::marker::PhantomData;
use std::sync::Arc;

use sinrcolor_properties::{Extent, Graph, Property};
use sinrcolor_protocol::{Protocol, RadioUse};
use sinrcolor_search::erased::ErasedProtocol;
use sinrcolor_search::{
    Assumptions, Budget, CutOff, ModelError, Options, Setting, Verdict, Waking,
};

use crate::attempt::Attempt;
use crate::link::{OWN, PARTNER};
use crate::open_node::{Pace, Precision};
use crate::proof::{Claim, Proof};
use crate::slot_count::SlotCount;
use crate::{Ids, Monitor, OpenNode, ProofError, alone, real_graphs};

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
    erased: ErasedProver,
    protocol: PhantomData<Arc<P>>,
}

impl<P: Protocol + Send + 'static> Prover<P> {
    /// For the networks in which no node has more than `max_degree` neighbors.
    pub fn new(protocol: P, max_degree: u32, assumptions: Assumptions) -> Self {
        Self::sharing(Arc::new(protocol), max_degree, assumptions)
    }

    #[doc(hidden)]
    pub fn sharing(protocol: Arc<P>, max_degree: u32, assumptions: Assumptions) -> Self {
        Self {
            erased: ErasedProver {
                protocol: ErasedProtocol::new(protocol),
                max_degree,
                assumptions,
            },
            protocol: PhantomData,
        }
    }

    /// Of the `options` it takes the limits, the progress and the signal to stop.
    pub fn prove(&self, properties: &[Property], options: &Options) -> Result<Proof, ProofError> {
        self.erased.prove(properties, options)
    }
}

/// A [`Prover`] without its protocol's type, so that a proof is compiled once.
#[derive(Debug)]
#[doc(hidden)]
pub struct ErasedProver {
    pub protocol: ErasedProtocol,
    pub max_degree: u32,
    pub assumptions: Assumptions,
}

#[doc(hidden)]
impl ErasedProver {
    pub fn prove(&self, properties: &[Property], options: &Options) -> Result<Proof, ProofError> {
        self.admit(properties)?;
        let mut options = options.clone();
        options.times = false;
        let budget = Budget::new(&options);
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
            open = self.prove_degree_by_degree(&mut proof, open, precision, &budget)?;
        }
        Ok(proof)
    }

    fn admit(&self, properties: &[Property]) -> Result<(), ProofError> {
        Proof::admit_degree(self.max_degree)?;
        if self.protocol.radio_use() != RadioUse::MESSAGES {
            return Err(ProofError::NeedsARadio(self.protocol.radio_use()));
        }
        for &property in properties {
            if let Some(cause) = Proof::why_undecidable(property) {
                return Err(ProofError::Undecidable(property, cause));
            }
            if !self.protocol.fits(property) {
                return Err(ProofError::WrongNodeType(property));
            }
        }
        if matches!(self.assumptions.inputs.palette(), Some(..2)) {
            return Err(ProofError::NoRun);
        }
        if self.assumptions.crashes > 0 {
            return Err(ProofError::Crashes);
        }
        if self.assumptions.link_changes > 0 {
            return Err(ProofError::LinkChanges);
        }
        if self.assumptions.leaders_given {
            return Err(ProofError::LeadersGiven);
        }
        if self.assumptions.admit() == Err(ModelError::OffsetClocksUnderSinr) {
            return Err(ProofError::OffsetClocksUnderSinr);
        }
        let symmetry = self.protocol.symmetry();
        let is_declared = symmetry.node_ids || symmetry.id_order;
        is_declared.then_some(()).ok_or(ProofError::NoSymmetry)
    }

    pub(crate) fn setting(&self, properties: &[Property]) -> Setting {
        let link = Graph::from_links(2, [(OWN, PARTNER)]);
        Setting::new(&self.protocol, &link, self.assumptions, properties, &[])
    }

    /// What the attempts know of the neighbors, each more than the last. The first is whichever gives
    /// a node with one neighbor few states. One that collects or counts what it hears in a
    /// slot has far more if that neighbor may be heard again and again.
    fn precisions(&self, ids: Ids, budget: &Budget) -> Vec<Precision> {
        const MOST_STATES: u64 = 200_000;
        let setting = self.setting(&[]);
        let precision = |pace, slots| Precision { pace, slots };
        let node = |pace, slots, most_states| {
            let budget = budget.with_at_most(most_states);
            OpenNode::new(&setting, ids, precision(pace, slots), budget).without_trials()
        };
        let states = |pace, slots, most_states| {
            let mut node = node(pace, slots, most_states);
            let mut monitor = Monitor::new(&setting, Extent::Node);
            // The attempts that follow meet whatever ends this early.
            let _ = alone::explore(&mut node, &mut monitor);
            node.states.len() as u64
        };
        let counted = match self.assumptions.waking == Waking::Together {
            true => {
                let mut node = node(Pace::OnceASlot, SlotCount::LONGEST, MOST_STATES);
                alone::fitting_count(&mut node).unwrap_or(SlotCount::LONGEST)
            }
            false => SlotCount::NONE,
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
        let mut all =
            Vec::from_iter(merging_pays.then_some(precision(Pace::AnyNumberASlot, slots)));
        all.extend([slots, counted].map(|slots| precision(Pace::OnceASlot, slots)));
        all.dedup();
        all
    }

    /// Proves the `open` properties for one degree after another, since each costs a fraction of
    /// the next and shows a violation far sooner. Gives those left open by a spurious violation.
    fn prove_degree_by_degree(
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
            let mut node = OpenNode::new(&setting, ids, precision, budget.clone());
            let attempt = Attempt::run(&mut node, &setting)?;
            drop(node);
            proof.cut_off = proof.cut_off.or(attempt.cut_off);
            proof.hears_once_a_slot |= precision.pace == Pace::OnceASlot;
            proof.counts_slots |= precision.slots != SlotCount::NONE;
            proof.node_states = attempt.node_states;
            proof.link_states = attempt.link_states;
            if degree == self.max_degree && attempt.messages.is_some() {
                proof.messages = attempt.messages;
            }
            for (property, hint) in attempt.failed {
                let search = || {
                    real_graphs::violation(property, &setting, self.max_degree, are_ordered, budget)
                };
                let claim = proof.claim(property);
                if claim.hint.replace(hint).is_none()
                    && let Some((topology, found)) = search()?
                {
                    claim.verdict = Verdict::of(Some(found), None);
                    claim.topology = Some(topology);
                    claim.hint = None;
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
                    claim.is_vacuous = attempt.vacuous.contains(&property);
                    claim.hint = None;
                }
            }
        }
        spurious.retain(|&one| proof.claim(one).verdict == Verdict::Inconclusive);
        spurious.sort_unstable();
        spurious.dedup();
        Ok(spurious)
    }
}
