//! What a definition of one's own may not do, and what its properties are guaranteed.

use sinrcolor::lab::{
    Command, CommandResult, Conclusion, ErrorKind, Lab, ProveOptions, Registry, RunOptions,
};
use sinrcolor::model::{Assumptions, Channel, Model, ModelError, Options, Verdict};
use sinrcolor::properties::{Condition, NetworkView, NodeView, Property};
use sinrcolor::protocol::{Mis, MisNode, NodeId, Role};
use sinrcolor::sim::algorithms::parameters::{KAPPA1, P1};
use sinrcolor::sim::algorithms::{self, Algorithm, Definition, Kind, Length, Parameter, Plan};
use sinrcolor::sim::{Generator, Network, Radio, Setup, SetupError, Simulation};

fn named(name: &'static str) -> Definition<Mis> {
    Definition::new(
        name,
        "",
        |run| {
            let kappa = run.slots_to_deliver()?;
            Ok((Mis::new(kappa, kappa), Length::Roughly(kappa)))
        },
        |_| Ok(Mis::new(2, 2)),
    )
}

fn leaked<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}

fn network() -> Network {
    Network::new(Generator::Uniform.generate(5, 1).unwrap(), Radio::default()).unwrap()
}

const ON_BYTES: Property =
    Property::invariant("on-bytes", "", &Condition::Node(|_: NodeView<u8>| true));
const ON_MIS: Property =
    Property::invariant("on-mis", "", &Condition::Node(|_: NodeView<MisNode>| true));

#[test]
fn a_released_program_keeps_a_parameter_that_is_named_as_a_later_option() {
    for name in [
        "move",
        "speed",
        "slot_length",
        "duration",
        "epoch",
        "link_changes",
        "recolorings",
    ] {
        let definition =
            named("own").parameters(leaked([Parameter::new(name, Kind::Count, "own")]));
        let lab = Lab::new(Registry::default().with(leaked(definition))).unwrap();
        let keys = RunOptions::keys(&lab);
        let mut options = RunOptions::default();
        keys.set(&mut options, name, "3").unwrap();
        assert_eq!(options.plan.given().get(name), Some(&3_u32.into()));
    }
}

#[test]
fn a_name_that_would_mean_two_things_is_refused() {
    let with = |name, kind| named("own").parameters(leaked([Parameter::new(name, kind, "")]));
    let called = |name| Property::invariant(name, "", &Condition::Node(|_: NodeView| true));
    for (definition, cause) in [
        (named("mis"), "two protocols are named"),
        (named("My MIS"), "lower-case"),
        (with("max-rounds", Kind::Count), "lower-case"),
        (with("gap", Kind::Probability), "different kinds"),
        (with("slots", Kind::Count), "a result's key"),
        (with("seeds", Kind::Count), "a result's key"),
        (with("window1", Kind::Count), "a result's key"),
        (with("range", Kind::Count), "an option"),
        (with("window", Kind::Count), "an option"),
        (
            named("own").properties(leaked([called("palette")])),
            "two properties",
        ),
        (
            named("own").properties(leaked([called("a"), called("a")])),
            "two properties",
        ),
        (named("own").properties(&[ON_BYTES]), "type of node"),
    ] {
        let error = Lab::new(Registry::default().with(leaked(definition)))
            .err()
            .expect(cause);
        assert_eq!(error.kind(), ErrorKind::Definition);
        assert!(error.to_string().contains(cause), "{error}");
    }
    let fine = with("gap", Kind::Count).properties(&[ON_MIS]);
    assert!(Lab::new(Registry::default().with(leaked(fine))).is_ok());
}

#[test]
fn a_parameter_must_be_listed_to_be_read() {
    let network = network();
    let plan = |definition| {
        Plan::new(
            &network,
            algorithms::Options::new(Algorithm::of(leaked(definition))),
        )
    };
    let error = plan(named("own").parameters(&[P1]))
        .unwrap_err()
        .to_string();
    assert!(
        error.contains("kappa1") && error.contains("listed"),
        "{error}"
    );
    assert!(plan(named("own").parameters(&[P1, KAPPA1])).is_ok());
}

#[test]
fn a_property_never_goes_without_the_states_that_it_reads() {
    let (network, protocol) = (network(), Mis::new(2, 2));
    let setup = |property| {
        let mut setup = Setup::new(0.1, 0.1);
        setup.properties = vec![property];
        setup
    };
    let missing = |property| Some(SetupError::NodeStatesMissing(property));
    assert_eq!(
        Simulation::new(&network, &protocol, setup(ON_MIS)).err(),
        missing(ON_MIS)
    );
    assert_eq!(
        Simulation::with_node_states(&network, &protocol, setup(ON_BYTES)).err(),
        missing(ON_BYTES)
    );
    let checked = mis_on_an_edge().check(&[ON_BYTES], &Options::default());
    assert_eq!(checked, Err(ModelError::WrongNodeType(ON_BYTES)));
}

fn mis_on_an_edge() -> Model<Mis> {
    let bounded = Assumptions::new(Channel::Bounded { slow: 2, fast: 2 });
    Model::new(Mis::new(2, 2), "clique:2".parse().unwrap(), bounded)
}

#[test]
fn a_property_that_names_a_node_is_not_hidden_by_symmetry() {
    fn never_leads<const ID: u32>(node: NodeView) -> bool {
        (node.id, node.status.role) != (NodeId(ID), Role::Leader)
    }
    for condition in [never_leads::<0>, never_leads::<1>] {
        let property = Property::invariant("never-leads", "", leaked(Condition::Node(condition)));
        let report = mis_on_an_edge().check(&[property], &Options::default());
        assert_eq!(report.unwrap().counterexamples().count(), 1);
    }
    let states = |property| {
        mis_on_an_edge()
            .check(&[property], &Options::default())
            .unwrap()
            .states
    };
    assert!(states(ON_MIS.symmetric()) < states(ON_MIS));
}

#[test]
fn any_number_of_properties_each_get_their_verdict() {
    const ALONE: Condition = Condition::Network(|network: NetworkView| {
        (network.nodes().count() < 2)
            .then_some(())
            .ok_or_else(Vec::new)
    });
    let property = |at: usize| match at % 7 {
        6 => Property::invariant(format!("p{at}").leak(), "", &ALONE),
        _ => Property::invariant(
            format!("p{at}").leak(),
            "",
            &Condition::Node(|_: NodeView| true),
        ),
    };
    let properties: Vec<Property> = (0..30).map(property).collect();
    let report = mis_on_an_edge()
        .check(&properties, &Options::default())
        .unwrap();
    let holding: Vec<bool> = (report
        .verdicts
        .iter()
        .map(|(_, verdict)| *verdict == Verdict::Holds))
    .collect();
    assert_eq!(holding, (0..30).map(|at| at % 7 != 6).collect::<Vec<_>>());
}

#[test]
fn a_proof_covers_the_own_properties_that_are_declared_for_any_ids() {
    const LEADERS_HAVE_COLOR: Property = Property::invariant(
        "leaders-have-color",
        "",
        &Condition::Node(|it: NodeView| {
            it.status.role != Role::Leader || it.status.color.is_some()
        }),
    )
    .symmetric_in_ids();
    let own = named("own").properties(&[LEADERS_HAVE_COLOR, ON_MIS]);
    let lab = Lab::new(Registry::default().with(leaked(own))).unwrap();
    let mut options = ProveOptions::default();
    (options.protocol, options.max_degree) = ("own".to_owned(), 2);
    let result = options.execute(&lab).unwrap();
    assert_eq!(result.conclusion(), Conclusion::Success);
    assert_eq!(result.proof.claims[0].property, LEADERS_HAVE_COLOR);
    let (left_out, cause) = &result.undecided[0];
    assert!(*left_out == ON_MIS && cause.contains("symmetric_in_ids"));
}
