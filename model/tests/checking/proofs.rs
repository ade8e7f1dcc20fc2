//! Proofs for all networks up to a degree.

use sinrcolor_model::{
    Assumptions, Channel, Claim, Clocks, CutOff, Inputs, Model, Options, Proof, ProofError, Prover,
    Verdict,
};
use sinrcolor_properties::Property::{self, *};
use sinrcolor_properties::{Condition, NodeView};
use sinrcolor_protocol::{
    AsyncReduction, Color, ColorReduction, Goal, Message, Mis, Mw, NodeId, Promise, Protocol,
    Rand4Delta, Rate, Reaction, Renaming, Slots, Start, Status, Streams, Symmetry,
};

use crate::broken::{mis, receive};
use crate::{bounded, from_leaders, together};

fn prove<P: Protocol + Send + 'static>(
    protocol: P,
    degree: u32,
    assumptions: Assumptions,
    properties: &[Property],
) -> Result<Proof, ProofError> {
    Prover::new(protocol, degree, assumptions).prove(properties, &Options::default())
}

/// The one claim of a proof. A counterexample must be a run of the graph that it names.
#[track_caller]
fn claim<P>(protocol: P, degree: u32, assumptions: Assumptions, property: Property) -> Claim
where
    P: Protocol + Clone + Send + 'static,
{
    let proof = prove(protocol.clone(), degree, assumptions, &[property]);
    let claim = proof.unwrap().claims.pop().unwrap();
    if let Verdict::Violated(found) = &claim.verdict {
        let graph = claim.topology.clone().unwrap();
        assert!(graph.graph().max_degree() <= degree);
        let model = Model::new(protocol, graph, assumptions);
        let violations = model.violations(&found.run, claim.property).unwrap();
        assert_eq!(violations.last(), Some(&Some(found.nodes.clone())));
    }
    claim
}

fn offset(mut assumptions: Assumptions) -> Assumptions {
    assumptions.clocks = Clocks::Offset;
    assumptions
}

#[test]
fn the_papers_algorithms_hold_at_small_degrees() {
    let holds = |proof: Result<Proof, ProofError>| {
        let proof = proof.unwrap();
        assert!(proof.holds() && proof.claims.iter().all(|claim| !claim.is_vacuous));
    };
    holds(prove(Mis::new(2, 2), 3, bounded(2, 2), &[Independent]));
    holds(prove(Mis::new(3, 3), 2, bounded(3, 3), &[Independent]));
    holds(prove(
        Mis::new(2, 2),
        2,
        offset(bounded(2, 2)),
        &[Independent],
    ));
    let all = [ValidColoring, Palette, Independent];
    holds(prove(Mw::new(2, 3, 2, 2), 2, bounded(2, 2), &all));
    let mut any_inputs = bounded(2, 2);
    any_inputs.inputs = Inputs::All(3);
    holds(prove(
        AsyncReduction::new(2, 3, 2, 2, 6),
        2,
        any_inputs,
        &all,
    ));
    let lockstep = together(bounded(2, 2), Inputs::All(13));
    holds(prove(ColorReduction::new(3, 13, 2), 3, lockstep, &all[..2]));
}

#[test]
fn a_phase_that_offset_clocks_cut_short_is_found() {
    let assumptions = offset(together(bounded(2, 2), Inputs::All(3)));
    let found = claim(ColorReduction::new(2, 3, 2), 2, assumptions, ValidColoring);
    assert_eq!(found.verdict.name(), "violated");
}

#[test]
fn a_neighbor_is_heard_once_a_slot_where_that_matters() {
    let lossy = Assumptions::new(Channel::Lossy);
    let proof = prove(Rand4Delta::new(3, 1), 3, lossy, &[Palette]).unwrap();
    assert!(proof.holds() && proof.hears_once_a_slot);
    // A phase of 3 slots brings 6 colors from 2 neighbors only if each could change its color.
    let found = claim(
        Rand4Delta::new(1, 3),
        2,
        together(lossy, Inputs::None),
        Palette,
    );
    assert_eq!(
        (found.verdict, found.proved_degree),
        (Verdict::Inconclusive, 1)
    );
    let hint = found.hint.unwrap().join("\n");
    assert_eq!(
        hint.matches("from an arbitrary neighbor").count(),
        5,
        "{hint}"
    );
    assert!(hint.contains("no color free"), "{hint}");
}

#[test]
fn a_bug_that_needs_three_neighbors_is_harmless_at_degree_2() {
    // A node that knows three rivals takes itself for the winner.
    let crowded = || {
        mis(|sound, node, from, message| {
            receive(sound, node, from, message);
            let mut text = String::new();
            sound.describe(node, &mut text).unwrap();
            if text.matches("d(").count() == 3 {
                *node = sound.wake(Start::new(NodeId(0)).as_elected());
            }
        })
    };
    let at = |degree| claim(crowded(), degree, bounded(2, 2), Independent);
    assert_eq!(at(2).verdict, Verdict::Holds);
    let found = at(3);
    assert_eq!((found.verdict.name(), found.proved_degree), ("violated", 2));
    assert_eq!(found.topology.unwrap().graph().max_degree(), 3);
}

#[test]
fn a_proof_that_is_cut_off_is_inconclusive() {
    let prover = Prover::new(Mis::new(2, 2), 2, bounded(2, 2));
    let full = prover.prove(&[Independent], &Options::default()).unwrap();
    let all = full.node_states + full.link_states;
    for (most, proved_degree) in [(1, 0), (full.node_states / 3, 1), (all - 1, 1)] {
        let mut options = Options::default();
        options.max_states = Some(most);
        let proof = prover.prove(&[Independent], &options).unwrap();
        let claim = &proof.claims[0];
        assert_eq!(proof.cut_off, Some(CutOff::States));
        assert_eq!(
            (&claim.verdict, claim.proved_degree),
            (&Verdict::Inconclusive, proved_degree)
        );
    }
    let mut options = Options::default();
    options.max_bytes = 200_000;
    let proof = prover.prove(&[Independent], &options).unwrap();
    assert_eq!(
        (proof.holds(), proof.cut_off),
        (false, Some(CutOff::Memory))
    );
}

#[test]
fn a_protocol_that_tells_ids_apart_is_refused() {
    let refusal = |broken| prove(broken, 2, bounded(2, 2), &[Independent]).unwrap_err();
    fn unless(
        is_deaf: bool,
        sound: &Mis,
        node: &mut <Mis as Protocol>::Node,
        heard: (NodeId, Message),
    ) {
        if !is_deaf {
            receive(sound, node, heard.0, heard.1);
        }
    }
    for partial in [
        mis(|sound, node, from, said| unless(from.0 == 0, sound, node, (from, said))),
        mis(|sound, node, from, said| unless(from.0 > 1000, sound, node, (from, said))),
        mis(|sound, node, from, said| unless(from.0 % 4 == 3, sound, node, (from, said))),
    ] {
        assert_eq!(refusal(partial), ProofError::FalseSymmetry);
    }
    let mut undeclared = mis(receive);
    undeclared.symmetry = Symmetry::none();
    assert_eq!(refusal(undeclared), ProofError::NoSymmetry);

    let with = |quirk| prove(Parents(quirk), 2, bounded(2, 2), &[ANYTHING]).unwrap_err();
    assert_eq!(with(Quirk::PrefersLowerIds), ProofError::FalseSymmetry);
    assert_eq!(with(Quirk::RenamesTooLittle), ProofError::FalseSymmetry);
    assert_eq!(
        with(Quirk::KeepsGrandparent),
        ProofError::RemembersStrangers
    );
}

/// A node takes the first neighbor that it hears as its parent, and from then on names that.
#[derive(Clone)]
struct Parents(Quirk);

#[derive(Clone, Copy, PartialEq)]
enum Quirk {
    None,
    PrefersLowerIds,
    RenamesTooLittle,
    KeepsGrandparent,
    /// It has a color from hearing its parent until its slot ends.
    Blinks,
    /// With both a parent and a sibling, it changes its status and says that it has not.
    KeepsQuiet,
    /// It says so only of a second message from its parent in the slot of the first.
    ExpectsOneASlot,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Child {
    id: NodeId,
    parent: Option<NodeId>,
    has_sibling: bool,
    blinks: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct MyParent(Option<NodeId>);

impl std::fmt::Display for MyParent {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{self:?}")
    }
}

impl Protocol for Parents {
    type Node = Child;
    type Message = MyParent;

    fn promise(&self) -> Promise {
        Promise::new(Goal::Custom, 0).endless()
    }
    fn wake(&self, start: Start) -> Child {
        Child {
            id: start.id,
            parent: None,
            has_sibling: false,
            blinks: false,
        }
    }
    fn streams(&self, node: &Child) -> Streams<MyParent> {
        Streams::at(Rate::Slow, MyParent(node.parent))
    }
    fn deadline(&self, node: &Child) -> Option<Slots> {
        node.blinks.then_some(1)
    }
    fn advance(&self, node: &mut Child, _: Slots) {
        node.blinks = false;
    }
    fn receive(&self, node: &mut Child, from: NodeId, &MyParent(its): &MyParent) -> Reaction {
        if self.0 == Quirk::ExpectsOneASlot && node.blinks && node.parent == Some(from) {
            node.has_sibling = true;
            return Reaction::Quiet;
        }
        if node.parent.is_some() {
            node.has_sibling |= node.parent == its;
            return Reaction::changed_if(self.0 != Quirk::KeepsQuiet);
        }
        node.parent = match self.0 {
            Quirk::PrefersLowerIds => Some(from).filter(|&from| from < node.id),
            Quirk::KeepsGrandparent => its.or(Some(from)),
            _ => Some(from),
        };
        node.blinks = matches!(self.0, Quirk::Blinks | Quirk::ExpectsOneASlot);
        Reaction::Changed
    }
    fn status(&self, node: &Child) -> Status {
        let mut status = Status::default();
        (status.finished, status.color) = (node.has_sibling, node.blinks.then_some(Color(0)));
        status
    }
    fn symmetry(&self) -> Symmetry {
        Symmetry::of_node_ids()
    }
    fn rename(&self, node: &mut Child, renaming: &mut dyn Renaming) {
        node.id = renaming.node(node.id);
        if self.0 != Quirk::RenamesTooLittle {
            node.parent = node.parent.map(|id| renaming.node(id));
        }
    }
}

const fn own<N: 'static>(condition: &'static Condition<N>) -> Property {
    Property::invariant("own", "", condition).symmetric_in_ids()
}

const ANYTHING: Property = own(&Condition::Node(|_: NodeView| true));
const NO_TRIANGLE: Property = own(&Condition::Node(|node: NodeView| !node.status.finished));

#[test]
fn a_third_node_may_be_a_neighbor_of_both() {
    const NO_SIBLINGS: Property = own(&Condition::Link(|a: NodeView<Child>, b| {
        a.state.parent.is_none() || a.state.parent != b.state.parent
    }));
    // One is named in a message, and the other in the states that a property reads.
    for property in [NO_TRIANGLE, NO_SIBLINGS] {
        let found = claim(Parents(Quirk::None), 2, bounded(2, 2), property);
        assert_eq!(found.proved_degree, 1);
        assert_eq!(found.topology.unwrap().to_string(), "clique:3");
    }
}

#[test]
fn a_users_properties_of_a_node_and_of_a_link_are_proved() {
    const NOT_ITS_OWN_PARENT: Property = own(&Condition::Node(|node: NodeView<Child>| {
        node.state.parent != Some(node.id)
    }));
    const HAS_A_PARENT_FIRST: Property = own(&Condition::Link(|a: NodeView<Child>, b| {
        !(a.state.has_sibling && a.state.parent.is_none()) && b.state.id == b.id
    }));
    for property in [NOT_ITS_OWN_PARENT, HAS_A_PARENT_FIRST] {
        let found = claim(Parents(Quirk::None), 4, offset(bounded(2, 2)), property);
        assert_eq!(found.verdict, Verdict::Holds);
    }
}

#[test]
fn on_offset_clocks_the_middle_of_a_slot_counts() {
    const OF_A_NODE: Property = own(&Condition::Node(|a: NodeView| a.status.color.is_none()));
    const OF_A_LINK: Property = own(&Condition::Link(|a: NodeView, _| a.status.color.is_none()));
    for property in [OF_A_NODE, OF_A_LINK] {
        let on = |assumptions| claim(Parents(Quirk::Blinks), 2, assumptions, property).verdict;
        assert_eq!(on(bounded(2, 2)), Verdict::Holds);
        assert_eq!(on(offset(bounded(2, 2))).name(), "violated");
    }
}

#[test]
fn a_breach_of_the_contract_ends_a_proof() {
    let proof = prove(Parents(Quirk::KeepsQuiet), 2, bounded(2, 2), &[ANYTHING]).unwrap();
    let verdicts = (proof.claims.iter()).map(|claim| (claim.property, claim.verdict.name()));
    let expected = [(ANYTHING, "inconclusive"), (Contract, "violated")];
    assert_eq!(Vec::from_iter(verdicts), expected);
    let proof = prove(
        Parents(Quirk::ExpectsOneASlot),
        2,
        bounded(2, 2),
        &[ANYTHING],
    )
    .unwrap();
    assert!(proof.holds() && proof.hears_once_a_slot && proof.cut_off.is_none());
}

#[test]
fn among_nodes_that_wake_together_none_leads_while_the_others_listen() {
    const NONE_FOLLOWS_YET: Property = own(&Condition::Link(|a: NodeView, b| {
        !a.status.finished || b.status.role != sinrcolor_protocol::Role::Listening
    }));
    let assumptions = together(bounded(2, 2), Inputs::None);
    assert!(
        prove(Mis::new(2, 2), 2, assumptions, &[NONE_FOLLOWS_YET])
            .unwrap()
            .holds()
    );
}

#[test]
fn a_spurious_violation_on_a_link_comes_with_its_run() {
    // At degree 2 the sibling of both would be one node, with two parents. A link cannot see that.
    const NOT_BOTH_HAVE_SIBLINGS: Property = own(&Condition::Link(|a: NodeView<Child>, b| {
        let has_one_through = |a: NodeView<Child>, b: NodeView<Child>| {
            a.state.parent == Some(b.id) && a.state.has_sibling
        };
        !(has_one_through(a, b) && has_one_through(b, a))
    }));
    let found = claim(
        Parents(Quirk::None),
        2,
        bounded(2, 2),
        NOT_BOTH_HAVE_SIBLINGS,
    );
    assert_eq!(found.verdict, Verdict::Inconclusive);
    let hint = found.hint.unwrap().join("\n");
    assert!(
        hint.contains("from an arbitrary neighbor") && hint.contains("slot 1"),
        "{hint}"
    );
}

#[test]
fn what_a_proof_cannot_decide_is_refused() {
    const UNDECLARED: Property = Property::invariant("", "", &Condition::Node(|_: NodeView| true));
    let refusal = |degree, property| prove(Mis::new(2, 2), degree, bounded(2, 2), &[property]);
    for property in [
        Maximal,
        OneInterval,
        ActiveBound,
        Stable,
        CanFinish,
        UNDECLARED,
    ] {
        assert!(matches!(
            refusal(2, property),
            Err(ProofError::Undecidable(..))
        ));
    }
    assert_eq!(refusal(0, Independent), Err(ProofError::Degree(0)));
    let foreign = own(&Condition::Node(|_: NodeView<Child>| true));
    assert_eq!(refusal(2, foreign), Err(ProofError::WrongNodeType(foreign)));
    let one_color = together(bounded(2, 2), Inputs::All(1));
    let proof = prove(ColorReduction::new(2, 1, 2), 2, one_color, &[Palette]);
    assert_eq!(proof, Err(ProofError::NoRun));
    let given = from_leaders(bounded(2, 2), 3);
    let proof = prove(AsyncReduction::new(2, 3, 2, 2, 6), 2, given, &[Palette]);
    assert_eq!(proof, Err(ProofError::LeadersGiven));
}

#[test]
fn a_verdict_about_what_never_happens_is_vacuous() {
    // No interval is long enough to win in, and two leaders are never neighbors.
    let mut assumptions = bounded(1, 1);
    assumptions.inputs = Inputs::All(2);
    let found = claim(
        AsyncReduction::new(1, 2, 1, 1, 2),
        1,
        assumptions,
        ValidColoring,
    );
    assert_eq!((found.verdict, found.is_vacuous), (Verdict::Holds, true));
}
