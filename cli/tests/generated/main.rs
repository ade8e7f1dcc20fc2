//! The simulator, the searches, the prover and `check --all` are held against each other on protocols
//! that are made from a seed. `scripts/soak protocols` runs many more.
//!
//! Each protocol is a small table, with a geometry of 2 to 4 nodes, a channel, clocks and faults.
//! A comparison that would take too many states gets a smaller model. So that none of this passes
//! vacuously, enough protocols must go through every comparison, and must violate an invariant.
//!
//! A new feature of the node contract joins `table.rs` and `protocol.rs`, or `handlers.rs`.

mod case;
mod chances;
mod command;
mod engines;
mod handlers;
mod protocol;
mod prover;
#[path = "../cli/recorder.rs"]
mod recorder;
mod simulator;
mod table;

use std::cell::RefCell;

use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngSeed, TestCaseResult, TestError, TestRunner};
use sinrcolor::model::{Channel, Verdict};
use sinrcolor::properties::Property;
use sinrcolor::protocol::RadioUse;

use self::case::{Case, cases, changing_cases, crowded_cases, radio_cases};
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
    on_the_sinr_channel: u32,
    proved_by_order: u32,
    proved_by_counting_slots: u32,
}

fn compare(case: &Case, tally: &mut Tally) -> TestCaseResult {
    tally.protocols += 1;
    let Some((small, searched)) = engines::reductions_change_nothing(case)? else {
        return Ok(());
    };
    simulator::runs_are_in_the_models(&small, &searched.reached)?;
    tally.on_the_sinr_channel += u32::from(case.channel == Channel::Sinr);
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

/// Tries `count` cases from a fixed seed, unless the environment names others. Gives whether the seed
/// was the fixed one.
fn for_each<S: Strategy>(count: u32, cases: &S, test: impl Fn(S::Value) -> TestCaseResult) -> bool {
    let mut config = Config {
        failure_persistence: None,
        ..Config::default()
    };
    if std::env::var_os("PROPTEST_CASES").is_none() {
        config.cases = count;
    }
    let has_its_own_seed = config.rng_seed == RngSeed::Random;
    if has_its_own_seed {
        config.rng_seed = RngSeed::Fixed(1);
    }
    let outcome = TestRunner::new(config).run(cases, test);
    if let Err(TestError::Fail(cause, smallest)) = &outcome {
        panic!("{cause}\nThe smallest case that fails: {smallest:?}");
    }
    outcome.unwrap();
    has_its_own_seed
}

#[test]
fn all_engines_agree_on_generated_protocols() {
    let tally = RefCell::new(Tally::default());
    let has_its_own_seed = for_each(PROTOCOLS, &cases(), |case| {
        compare(&case, &mut tally.borrow_mut())
    });
    let tally = tally.into_inner();
    println!("{tally:?}");
    // From any seed a share would now and then fall short by chance.
    if !has_its_own_seed {
        return;
    }
    assert!(4 * tally.through_all_comparisons >= 3 * tally.protocols);
    assert!(3 * tally.with_a_violated_invariant >= tally.protocols);
    assert!(3 * tally.with_an_invariant_that_holds_without_being_vacuous >= tally.protocols);
    assert!(4 * tally.on_the_sinr_channel >= tally.protocols);
    assert!(tally.proved_by_order > 0 && tally.proved_by_counting_slots > 0);
}

#[test]
fn all_engines_agree_on_collisions() {
    let differing = RefCell::new(0);
    let has_its_own_seed = for_each(200, &crowded_cases(), |case| {
        *differing.borrow_mut() += u32::from(engines::a_bare_graph_covers_its_geometry(&case)?);
        if let Some((small, searched)) = engines::reductions_change_nothing(&case)? {
            simulator::runs_are_in_the_models(&small, &searched.reached)?;
            engines::actors_agree(&small)?;
        }
        Ok(())
    });
    let differing = differing.into_inner();
    println!("for {differing} protocols, more holds on the geometry than on its bare graph");
    assert!(differing >= 5 || !has_its_own_seed);
}

#[test]
fn all_engines_agree_on_links_that_change() {
    let differing = RefCell::new(0);
    let has_its_own_seed = for_each(150, &changing_cases(), |case| {
        let Some((mut small, searched)) = engines::reductions_change_nothing(&case)? else {
            return Ok(());
        };
        engines::actors_agree(&small)?;
        engines::nodes_reach_what_each_graph_allows(&small, &searched)?;
        small.link_changes = 0;
        let plain = engines::unreduced_search(&small).unwrap();
        *differing.borrow_mut() += u32::from(plain.reached != searched.reached);
        Ok(())
    });
    let differing = differing.into_inner();
    println!("for {differing} protocols, the changes add states");
    assert!(differing >= 20 || !has_its_own_seed);
}

#[test]
fn all_engines_agree_on_carrier_sense_rssi_and_power() {
    let differing = RefCell::new(0);
    let has_its_own_seed = for_each(150, &radio_cases(), |case| {
        engines::other_models_refuse(&case)?;
        let Some((mut small, searched)) = engines::reductions_change_nothing(&case)? else {
            return Ok(());
        };
        simulator::runs_are_in_the_models(&small, &searched.reached)?;
        engines::actors_agree(&small)?;
        small.table.radio_use = RadioUse::MESSAGES;
        let plain = engines::unreduced_search(&small);
        *differing.borrow_mut() += u32::from(plain.is_none_or(|it| it.reached != searched.reached));
        Ok(())
    });
    let differing = differing.into_inner();
    println!("for {differing} protocols, the features change which states are reached");
    assert!(differing >= 40 || !has_its_own_seed);
}

#[test]
fn the_simulator_fails_as_often_as_the_exact_chance_says() {
    let by_chance = RefCell::new(0);
    let compare = |run: chances::PlannedRun| {
        *by_chance.borrow_mut() += u32::from(chances::samples_fit_the_exact_chances(&run)?);
        Ok(())
    };
    let has_its_own_seed = for_each(200, &chances::planned_runs(), compare);
    let by_chance = by_chance.into_inner();
    println!("{by_chance} protocols fail neither rarely nor nearly always");
    assert!(by_chance >= 60 || !has_its_own_seed);
}

#[test]
fn generated_handlers_do_what_a_plain_node_does() {
    let cases = (handlers::scripts(), handlers::histories());
    for_each(2000, &cases, |(script, (slots, seed))| {
        handlers::a_node_does_what_a_plain_one_does(&script, &slots, seed)
    });
}

#[test]
fn all_engines_agree_on_generated_handlers() {
    let by_chance = RefCell::new(0);
    let has_its_own_seed = for_each(100, &handlers::scripts(), |script| {
        *by_chance.borrow_mut() += u32::from(handlers::all_engines_agree(&script)?);
        Ok(())
    });
    let by_chance = by_chance.into_inner();
    println!("{by_chance} protocols fail neither rarely nor nearly always");
    assert!(by_chance >= 15 || !has_its_own_seed);
}
