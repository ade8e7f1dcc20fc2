//! The simulator, the searches, the prover and `check --all` are held against each other on protocols
//! that are made from a seed. `scripts/soak protocols` runs many more.
//!
//! A new feature of the node contract joins `table.rs` and `protocol.rs`.

mod case;
mod command;
mod engines;
mod protocol;
mod prover;
#[path = "../cli/recorder.rs"]
mod recorder;
mod simulator;
mod table;

use std::cell::RefCell;

use proptest::test_runner::{Config, RngSeed, TestCaseResult, TestError, TestRunner};
use sinrcolor::model::Verdict;
use sinrcolor::properties::Property;

use self::case::{Case, cases};
use self::protocol::{NO_COMMON_PEER, NO_PAIR};

/// Unless `PROPTEST_CASES` is set.
const PROTOCOLS: u32 = 400;

/// How many protocols had each outcome, to show that there was something to compare.
#[derive(Debug, Default)]
struct Tally {
    protocols: u32,
    /// No comparison was left out for want of room.
    through_all_comparisons: u32,
    with_a_violated_invariant: u32,
    /// Of those that have a premise.
    with_an_invariant_that_holds_without_being_vacuous: u32,
    proved_by_order: u32,
    proved_by_counting_slots: u32,
}

fn compare(case: &Case, tally: &mut Tally) -> TestCaseResult {
    tally.protocols += 1;
    let Some((small, searched)) = engines::reductions_change_nothing(case)? else {
        return Ok(());
    };
    simulator::runs_are_in_the_models(&small, &searched.reached)?;
    let has_actors = engines::actors_agree(&small)?;
    let has_numberings = command::all_covers_every_numbering(case)?;

    let mut proof = None;
    for provable in prover::provable(&small)?.and_smaller() {
        if let Some(searched) = engines::unreduced_search(&provable) {
            proof = prover::proofs_cover(&provable, &searched)?;
        }
        if proof.is_some() {
            break;
        }
    }

    tally.through_all_comparisons += u32::from(has_actors && has_numberings && proof.is_some());
    if let Some(proof) = proof {
        tally.proved_by_order += u32::from(proof.compares_ids_by_order);
        tally.proved_by_counting_slots += u32::from(proof.counts_slots);
    }
    if let Some(report) = searched.report {
        let is_violated = report
            .counterexamples()
            .any(|found| !found.property.is_goal());
        let holds = |property: &Property| {
            report.verdicts.contains(&(*property, Verdict::Holds))
                && !report.vacuous.contains(property)
        };
        let with_premises = [NO_PAIR, NO_COMMON_PEER, Property::Palette];
        tally.with_a_violated_invariant += u32::from(is_violated);
        tally.with_an_invariant_that_holds_without_being_vacuous +=
            u32::from(with_premises.iter().any(holds));
    }
    Ok(())
}

#[test]
fn all_engines_agree_on_generated_protocols() {
    let mut config = Config {
        failure_persistence: None,
        ..Config::default()
    };
    if std::env::var_os("PROPTEST_CASES").is_none() {
        config.cases = PROTOCOLS;
    }
    let has_its_own_seed = config.rng_seed == RngSeed::Random;
    if has_its_own_seed {
        config.rng_seed = RngSeed::Fixed(1);
    }
    let tally = RefCell::new(Tally::default());
    let outcome =
        TestRunner::new(config).run(&cases(), |case| compare(&case, &mut tally.borrow_mut()));
    if let Err(TestError::Fail(cause, smallest)) = &outcome {
        panic!("{cause}\nThe smallest case that fails: {smallest:?}");
    }
    outcome.unwrap();

    let tally = tally.into_inner();
    println!("{tally:?}");
    // From any seed a share would now and then fall short by chance.
    if !has_its_own_seed {
        return;
    }
    assert!(4 * tally.through_all_comparisons >= 3 * tally.protocols);
    assert!(3 * tally.with_a_violated_invariant >= tally.protocols);
    assert!(3 * tally.with_an_invariant_that_holds_without_being_vacuous >= tally.protocols);
    assert!(tally.proved_by_order > 0 && tally.proved_by_counting_slots > 0);
}
