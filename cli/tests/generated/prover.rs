//! Whatever a model reaches, a proof for its degree does not call impossible.

use proptest::prelude::*;
use sinrcolor::model::{Options, Proof, ProofError, Verdict};
use sinrcolor::properties::Property;

use crate::case::{Case, with_room_for};
use crate::engines::Searched;
use crate::protocol::{RECORD_LINKS, without_names};
use crate::table::IdUse;

const MOST_STATES: u64 = 1_500;

/// Gives the proof, unless it was cut off. A protocol that cannot be proved must be refused.
pub(crate) fn proofs_cover(
    case: &Case,
    searched: &Searched,
) -> Result<Option<Proof>, TestCaseError> {
    let model = case.model();
    let graph = model.topology().graph();
    let prover = model.prover(graph.max_degree());
    let proof = prover.prove(&[RECORD_LINKS], &with_room_for(MOST_STATES))?;
    if proof.cut_off.is_some() {
        return Ok(None);
    }
    prop_assert!(proof.holds());
    let covered = model.protocol().take_record();
    for state in &searched.reached {
        for (a, b) in graph.links() {
            if let [Some(a), Some(b)] = [state[a.index()], state[b.index()]] {
                let ends = without_names([a, b], &case.table);
                prop_assert!(covered.contains(&ends), "the proof leaves out {:?}", [a, b]);
            }
        }
    }

    let violated = searched
        .report
        .iter()
        .flat_map(|report| report.counterexamples());
    let violated = violated.map(|found| found.property);
    let violated: Vec<Property> = violated.filter(|one| !one.is_goal()).collect();
    for claim in prover.prove(&violated, &Options::default())?.claims {
        prop_assert_ne!(&claim.verdict, &Verdict::Holds, "{}", claim.property);
    }
    Ok(Some(proof))
}

/// The nearest case that a proof covers. The others must be refused.
pub(crate) fn provable(case: &Case) -> Result<Case, TestCaseError> {
    let mut provable = case.clone();
    provable.crashes = 0;
    provable.reboot = false;
    provable.is_bare = true;
    if !case.table.declares || case.table.id_use == IdUse::Value {
        let refused = provable
            .model()
            .prover(1)
            .prove(&[RECORD_LINKS], &Options::default());
        prop_assert_eq!(refused, Err(ProofError::NoSymmetry));
        provable.table.declares = true;
        provable.table.id_use = case.table.id_use.min(IdUse::Order);
    }
    Ok(provable)
}
