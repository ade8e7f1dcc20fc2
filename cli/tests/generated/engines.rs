//! The reduced search, the unreduced one and the actor model reach the same states and verdicts.

use proptest::prelude::*;
use proptest::test_runner::TestCaseResult;
use rustc_hash::FxHashSet;
use sinrcolor::model::{
    Channel, Clocks, Engine, Model, ModelError, Options, ProofError, Report, Topology, Verdict,
};
use sinrcolor::properties::{Graph, Property};
use sinrcolor::protocol::{NodeId, Protocol};

use crate::case::{Case, with_room_for};
use crate::protocol::{Generated, NO_PAIR, NO_RISING_PAIR, Nodes, PROPERTIES, RECORD_NETWORKS};

const MOST_STATES: u64 = 1_000;
const MOST_STATES_OF_ACTORS: u64 = 100;

/// What a complete search has found.
pub(crate) struct Searched {
    pub(crate) reached: FxHashSet<Nodes>,
    /// `None` if the windows cannot be kept.
    pub(crate) report: Option<Report>,
}

/// `None` if the search was cut off.
fn search(
    model: &Model<Generated>,
    properties: &[Property],
    options: &Options,
) -> Option<Searched> {
    let mut options = options.clone();
    options.times = true;
    let checked = model.check(&[properties, &[RECORD_NETWORKS]].concat(), &options);
    let reached = model.protocol().take_record();
    let report = match checked {
        Err(ModelError::WindowsTooShort) => None,
        other => Some(other.unwrap()),
    };
    let is_complete = report
        .as_ref()
        .is_none_or(|report| report.cut_off.is_none());
    is_complete.then_some(Searched { reached, report })
}

fn unreduced(states: u64) -> Options {
    let mut options = with_room_for(states);
    options.reduce = false;
    options
}

/// `None` if the case is too large.
pub(crate) fn unreduced_search(case: &Case) -> Option<Searched> {
    search(&case.model(), PROPERTIES, &unreduced(MOST_STATES))
}

/// All that a user is told, but for the sizes and the choice among equally short runs.
fn told(searched: &Searched) -> Option<String> {
    let report = searched.report.as_ref()?;
    let steps = |(property, verdict): &(Property, Verdict)| match verdict {
        Verdict::Violated(found) => (*property, Some(found.run.steps.len())),
        _ => (*property, None),
    };
    let steps = Vec::from_iter(report.verdicts.iter().map(steps));
    Some(format!(
        "{steps:?} {:?} {:?}",
        report.vacuous, report.slots_to_goal
    ))
}

/// Gives the case that was small enough, and what its unreduced search has found.
pub(crate) fn reductions_change_nothing(
    case: &Case,
) -> Result<Option<(Case, Searched)>, TestCaseError> {
    for case in case.and_smaller() {
        let model = case.model();
        let Some(plain) = unreduced_search(&case) else {
            continue;
        };
        let reduced = search(&model, PROPERTIES, &Options::default()).unwrap();
        prop_assert_eq!(told(&reduced), told(&plain), "the reduced search");
        let restored = under_all_names(&model, &reduced.reached);
        // A radio, or a list of inputs, need not have the symmetries of its graph.
        let are_alike = match case.has_its_radio() || case.fixed_inputs().is_some() {
            true => reduced.reached.is_subset(&plain.reached) && plain.reached.is_subset(&restored),
            false => restored == plain.reached,
        };
        prop_assert!(are_alike, "the reduced search reaches other states");

        for found in plain.report.iter().flat_map(Report::counterexamples) {
            let judged = model.judge(&found.run, found.property, &Options::default())?;
            prop_assert_eq!(
                judged.counterexamples().count(),
                1,
                "{} again",
                found.property
            );
        }

        let with_order = search(&model, &[NO_RISING_PAIR], &Options::default()).unwrap();
        let plain_with_order = search(&model, &[NO_RISING_PAIR], &unreduced(MOST_STATES)).unwrap();
        prop_assert_eq!(told(&with_order), told(&plain_with_order));
        return Ok(Some((case, plain)));
    }
    Ok(None)
}

/// Gives whether a case was small enough.
pub(crate) fn actors_agree(case: &Case) -> Result<bool, TestCaseError> {
    for case in case.and_smaller() {
        let model = case.model();
        let Some(plain) = search(&model, PROPERTIES, &unreduced(MOST_STATES_OF_ACTORS)) else {
            continue;
        };
        let mut options = Options::default();
        options.engine = Engine::Stateright;
        let actors = search(&model, PROPERTIES, &options).unwrap();
        prop_assert_eq!(told(&actors), told(&plain), "the actor model");
        prop_assert!(
            actors.reached == plain.reached,
            "the actor model reaches other states"
        );
        return Ok(true);
    }
    Ok(false)
}

/// What holds on a bare graph under SINR holds on a geometry with that graph, goals included. Gives
/// whether some verdict differs, which shows that the two models are not the same.
pub(crate) fn a_bare_graph_covers_its_geometry(case: &Case) -> Result<bool, TestCaseError> {
    let mut case = case.clone();
    case.channel = Channel::Sinr;
    case.clocks = Clocks::Aligned;
    case.beta = "10";
    case.has_fading = false;
    let [bare, placed] = [true, false].map(|is_bare| {
        unreduced_search(&Case {
            is_bare,
            ..case.clone()
        })
    });
    let (Some(bare), Some(placed)) = (bare, placed) else {
        return Ok(false);
    };
    prop_assert!(
        placed.reached.is_subset(&bare.reached),
        "the geometry reaches more"
    );
    let holding = |searched: Searched| {
        let verdicts = searched.report.unwrap().verdicts.into_iter();
        FxHashSet::from_iter(verdicts.filter(|it| it.1 == Verdict::Holds).map(|it| it.0))
    };
    let [bare, placed] = [bare, placed].map(holding);
    prop_assert!(
        bare.is_subset(&placed),
        "{:?} hold, and on the geometry {:?}",
        bare,
        placed
    );
    Ok(bare != placed)
}

/// A link may change before anything is sent. So the model reaches all that is reached on its own
/// graph, and on each that differs from it in one link. No proof covers it.
pub(crate) fn nodes_reach_what_each_graph_allows(
    case: &Case,
    searched: &Searched,
) -> TestCaseResult {
    let still = Case {
        link_changes: 0,
        marked: None,
        ..case.clone()
    };
    let graph = case.network().graph().clone();
    let pairs = graph
        .nodes()
        .flat_map(|a| graph.nodes().map(move |b| (a, b)));
    for pair in pairs.filter(|(a, b)| a <= b && case.fixed_inputs().is_none()) {
        let kept = graph.links().filter(|&link| link != pair);
        let added = Some(pair).filter(|&(a, b)| !graph.are_neighbors(a, b));
        let other = Graph::from_links(graph.node_count(), kept.chain(added));
        let model = still.model_on(Topology::from_graph(other).unwrap());
        let reached = search(&model, PROPERTIES, &unreduced(MOST_STATES))
            .unwrap()
            .reached;
        prop_assert!(
            reached.is_subset(&searched.reached),
            "with {:?} changed",
            pair
        );
    }
    let proof = case
        .model()
        .prover(2)
        .prove(&[NO_PAIR], &Options::default());
    prop_assert!(proof.is_err());
    Ok(())
}

/// A protocol that uses the radio's features gets no verdict from a model or a proof without them.
pub(crate) fn other_models_refuse(case: &Case) -> TestCaseResult {
    let uses = case.table.radio_use;
    let refusal = |change: &dyn Fn(&mut Case)| {
        let mut other = case.clone();
        change(&mut other);
        other.model().check(PROPERTIES, &with_room_for(1)).err()
    };
    let needs_a_radio = Some(ModelError::NeedsARadio(uses));
    prop_assert_eq!(&refusal(&|case| case.is_bare = true), &needs_a_radio);
    for channel in [
        Channel::Reliable,
        Channel::Lossy,
        Channel::Bounded { slow: 3, fast: 3 },
    ] {
        prop_assert_eq!(&refusal(&|case| case.channel = channel), &needs_a_radio);
    }
    let under_fading = uses.rssi.then_some(ModelError::RssiUnderFading);
    prop_assert_eq!(refusal(&|case| case.has_fading = true), under_fading);
    let proof = case
        .model()
        .prover(2)
        .prove(&[NO_PAIR], &Options::default());
    prop_assert_eq!(proof, Err(ProofError::NeedsARadio(uses)));
    Ok(())
}

fn permutations(count: u32) -> Vec<Vec<u32>> {
    (0..count).fold(vec![Vec::new()], |shorter, new| {
        let inserting = |order: &Vec<u32>, at| [&order[..at], &[new], &order[at..]].concat();
        let places = 0..=new as usize;
        (places.flat_map(|at| shorter.iter().map(move |order| inserting(order, at)))).collect()
    })
}

/// The states under every renaming that the protocol declares and the graph allows.
fn under_all_names(model: &Model<Generated>, states: &FxHashSet<Nodes>) -> FxHashSet<Nodes> {
    let graph: &Graph = model.topology().graph();
    let symmetry = model.protocol().symmetry();
    let mut automorphisms = permutations(graph.node_count() as u32);
    automorphisms.retain(|ids| {
        let moved = |node: NodeId| NodeId(ids[node.index()]);
        let keeps_links = graph
            .links()
            .all(|(a, b)| graph.are_neighbors(moved(a), moved(b)));
        ids.is_sorted() || (symmetry.node_ids && keeps_links)
    });
    let mut recolorings = permutations(model.protocol().table.colors);
    recolorings.retain(|colors| colors.is_sorted() || !symmetry.colors.is_empty());

    let mut all = FxHashSet::default();
    for (state, ids) in states
        .iter()
        .flat_map(|state| automorphisms.iter().map(move |ids| (state, ids)))
    {
        for colors in &recolorings {
            let mut renamed = vec![None; state.len()];
            for node in state.iter().flatten().map(|node| node.renamed(ids, colors)) {
                renamed[node.id.index()] = Some(node);
            }
            all.insert(renamed);
        }
    }
    all
}
