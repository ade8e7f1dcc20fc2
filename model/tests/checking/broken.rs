//! Protocols with one rule broken, which the checker must catch.

use sinrcolor_model::{
    Assumptions, Channel, Inputs, Model, ModelError, Options, ProofError, Prover,
};
use sinrcolor_properties::Property::{self, *};
use sinrcolor_protocol::{
    AsyncReduction, Color, ColorReduction, Contest, Message, Mis, Mw, NodeId, Promise, Protocol,
    Rand4Delta, Reaction, Renaming, Slots, Start, Status, Streams, Subject, Symmetry,
};

use crate::{bounded, from_leaders, holds, together, topology, violated};

/// What a node makes of a message, in place of receiving it.
type Hearing<P> = fn(&P, &mut <P as Protocol>::Node, NodeId, Message);

#[derive(Clone)]
pub(crate) struct Broken<P: Protocol> {
    sound: P,
    on_waking: fn(&P, &mut P::Node),
    on_hearing: Hearing<P>,
    pub(crate) symmetry: Symmetry,
}

pub(crate) fn receive<P: Protocol<Message = Message>>(
    sound: &P,
    node: &mut P::Node,
    from: NodeId,
    message: Message,
) {
    let _ = sound.receive(node, from, &message);
}

pub(crate) fn hearing<P: Protocol>(sound: P, on_hearing: Hearing<P>) -> Broken<P> {
    Broken {
        symmetry: sound.symmetry(),
        sound,
        on_waking: |_, _| {},
        on_hearing,
    }
}

impl<P: Protocol<Message = Message>> Protocol for Broken<P> {
    type Node = P::Node;
    type Message = Message;

    fn wake(&self, start: Start) -> P::Node {
        let mut node = self.sound.wake(start);
        (self.on_waking)(&self.sound, &mut node);
        node
    }
    fn receive(&self, node: &mut P::Node, from: NodeId, message: &Message) -> Reaction {
        (self.on_hearing)(&self.sound, node, from, *message);
        Reaction::Changed
    }
    fn symmetry(&self) -> Symmetry {
        self.symmetry.clone()
    }
    fn promise(&self) -> Promise {
        self.sound.promise()
    }
    fn streams(&self, node: &P::Node) -> Streams<Message> {
        self.sound.streams(node)
    }
    fn deadline(&self, node: &P::Node) -> Option<Slots> {
        self.sound.deadline(node)
    }
    fn advance(&self, node: &mut P::Node, slots: Slots) {
        self.sound.advance(node, slots);
    }
    fn pending_pick(&self, node: &P::Node) -> Option<u32> {
        self.sound.pending_pick(node)
    }
    fn pick(&self, node: &mut P::Node, index: u32) {
        self.sound.pick(node, index);
    }
    fn status(&self, node: &P::Node) -> Status {
        self.sound.status(node)
    }
    fn subject(&self, message: &Message) -> Subject {
        self.sound.subject(message)
    }
    fn rename(&self, node: &mut P::Node, renaming: &mut dyn Renaming) {
        self.sound.rename(node, renaming);
    }
    fn describe(&self, _: &P::Node, out: &mut dyn std::fmt::Write) -> std::fmt::Result {
        out.write_str("<b>broken</b>")
    }
}

/// The steps of the counterexample. The same model with nothing broken must hold, and no proof may
/// cover the broken one.
#[track_caller]
fn caught<P>(broken: Broken<P>, graph: &str, assumptions: Assumptions, property: Property) -> usize
where
    P: Protocol<Message = Message> + Clone + Send + 'static,
{
    let intact = hearing(broken.sound.clone(), receive);
    holds(
        &Model::new(intact, topology(graph), assumptions),
        &[property],
    );
    let model = Model::new(broken.clone(), topology(graph), assumptions);
    is_not_proved(
        broken,
        model.topology().graph().max_degree(),
        assumptions,
        property,
    );
    violated(&model, property).run.steps.len()
}

#[track_caller]
fn is_not_proved<P>(broken: P, degree: u32, mut assumptions: Assumptions, property: Property)
where
    P: Protocol + Send + 'static,
{
    assumptions.leaders_given = false;
    match Prover::new(broken, degree, assumptions).prove(&[property], &Options::default()) {
        Ok(proof) => assert_eq!(proof.claims[0].verdict.name(), "violated"),
        Err(error) => assert!(matches!(error, ProofError::Undecidable(..)), "{error}"),
    }
}

pub(crate) fn mis(on_hearing: Hearing<Mis>) -> Broken<Mis> {
    hearing(Mis::new(2, 2), on_hearing)
}

#[test]
fn no_listen_phase() {
    let mut hasty = mis(receive);
    hasty.on_waking = |sound, node| sound.advance(node, 2);
    assert_eq!(caught(hasty, "clique:2", bounded(2, 2), Independent), 4);
}

#[test]
fn no_counter_reset() {
    let deaf = mis(|sound, node, from, message| {
        if !matches!(message, Message::Counter { .. }) {
            receive(sound, node, from, message);
        }
    });
    assert_eq!(caught(deaf, "clique:2", bounded(2, 2), Independent), 5);
}

#[test]
fn too_narrow_a_critical_range() {
    let narrow = mis(
        |sound, node, from, message| match (sound.streams(node).slow, message) {
            (Some(Message::Counter { value: own, .. }), Message::Counter { value, .. })
                if own != value => {}
            _ => receive(sound, node, from, message),
        },
    );
    assert_eq!(caught(narrow, "clique:2", bounded(2, 2), Independent), 6);
}

#[test]
fn giving_up_before_anyone_has_won() {
    let timid = mis(|sound, node, from, _| receive(sound, node, from, Message::Leader));
    assert_eq!(caught(timid, "clique:2", bounded(2, 2), Maximal), 4);
}

#[test]
fn a_livelock_of_starting_again_on_hearing_a_leader() {
    let stubborn = mis(|sound, node, from, message| {
        receive(sound, node, from, message);
        if sound.status(node).finished && sound.streams(node) == Streams::silent() {
            *node = sound.wake(Start::new(NodeId(0)));
        }
    });
    assert_eq!(caught(stubborn, "clique:2", bounded(2, 2), CanFinish), 0);
}

#[test]
fn a_heard_color_not_removed() {
    let forgetful = hearing(ColorReduction::new(1, 5, 2), |_, _, _, _| {});
    let assumptions = together(bounded(2, 2), Inputs::UpToOrder(5));
    assert_eq!(caught(forgetful, "clique:2", assumptions, ValidColoring), 3);
}

#[test]
fn a_palette_one_color_short() {
    let assumptions = together(bounded(2, 2), Inputs::UpToOrder(5));
    let model = Model::new(
        ColorReduction::new(1, 5, 2),
        topology("clique:3"),
        assumptions,
    );
    assert_eq!(violated(&model, Palette).nodes.len(), 1);
    is_not_proved(model.protocol().clone(), 2, assumptions, Palette);
}

#[test]
fn a_redraw_without_a_conflict() {
    let jumpy = hearing(Rand4Delta::new(1, 1), |sound, node, from, _| {
        let own = sound.status(node).color.unwrap();
        receive(sound, node, from, Message::Tentative(own));
    });
    let assumptions = together(Assumptions::new(Channel::Lossy), Inputs::None);
    assert_eq!(caught(jumpy, "clique:2", assumptions, Stable), 2);
}

#[test]
fn no_competition_at_the_second_level() {
    let deaf = hearing(
        AsyncReduction::new(2, 2, 1, 1, 4),
        |sound, node, from, message| {
            if !matches!(
                message,
                Message::Counter {
                    contest: Contest::Level2,
                    ..
                }
            ) {
                receive(sound, node, from, message);
            }
        },
    );
    assert_eq!(
        caught(deaf, "path:4", from_leaders(bounded(1, 1), 2), Independent),
        12
    );
}

#[test]
fn every_follower_given_the_same_interval() {
    let careless = hearing(
        AsyncReduction::new(2, 2, 2, 1, 4),
        |sound, node, from, mut message| {
            if let Message::Request { input_color, .. } = &mut message {
                *input_color = Color(0);
            }
            receive(sound, node, from, message);
        },
    );
    assert_eq!(
        caught(
            careless,
            "clique:3",
            from_leaders(bounded(2, 1), 2),
            ActiveBound
        ),
        10
    );
}

#[test]
fn not_moving_on_from_a_color_that_a_neighbor_holds() {
    let greedy = hearing(Mw::new(2, 2, 1, 1), |sound, node, from, message| {
        if !matches!(message, Message::Final(_)) {
            receive(sound, node, from, message);
        }
    });
    assert_eq!(caught(greedy, "path:4", bounded(1, 1), ValidColoring), 10);
}

#[test]
fn sending_too_often() {
    let at = |p1| {
        let mut assumptions = bounded(2, 2);
        (assumptions.p1, assumptions.p2) = (p1, 0.25);
        Model::new(Mis::new(2, 2), topology("path:3"), assumptions)
    };
    holds(&at(1.0 / 3.0), &[ProbabilitySum]);
    assert_eq!(violated(&at(0.34), ProbabilitySum).nodes.len(), 3);
}

#[test]
fn a_false_symmetry_is_an_error() {
    // A node follows a leader only if that has the id 0.
    let partial = || {
        mis(|sound, node, from, message| {
            if from == NodeId(0) || message != Message::Leader {
                receive(sound, node, from, message);
            }
        })
    };
    let mut honest = partial();
    honest.symmetry = Symmetry::none();
    violated(
        &Model::new(honest, topology("path:3"), bounded(2, 2)),
        Independent,
    );
    let lying = Model::new(partial(), topology("path:3"), bounded(2, 2));
    assert_eq!(
        lying.check(&[Independent], &Options::default()),
        Err(ModelError::FalseSymmetry)
    );

    let deaf_to_0 = hearing(Rand4Delta::new(1, 1), |sound, node, from, message| {
        if message != Message::Tentative(Color(0)) {
            receive(sound, node, from, message);
        }
    });
    let lying = Model::new(
        deaf_to_0,
        topology("clique:2"),
        Assumptions::new(Channel::Lossy),
    );
    assert_eq!(
        lying.check(&[CanFinish], &Options::default()),
        Err(ModelError::FalseSymmetry)
    );
}

#[test]
fn a_protocols_own_words_stay_text_in_the_explorer() {
    use std::io::{Read, Write};
    use std::net::{TcpListener, TcpStream};

    let model = Model::new(mis(receive), topology("clique:2"), bounded(2, 2));
    let report = model.check(&[Independent], &Options::default()).unwrap();
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = listener.local_addr().unwrap();
    let explorer = model.explore("test", &report, listener).unwrap();
    std::thread::spawn(move || explorer.run());

    let (mut stream, mut reply) = (TcpStream::connect(address).unwrap(), String::new());
    stream
        .write_all(b"GET /.states/0 HTTP/1.0\r\n\r\n")
        .unwrap();
    stream.read_to_string(&mut reply).unwrap();
    let states: serde_json::Value =
        serde_json::from_str(reply.split_once("\r\n\r\n").unwrap().1).unwrap();
    let svg = states[0]["svg"].as_str().unwrap();
    assert!(
        svg.contains("&lt;b&gt;broken") && !svg.contains("<b>"),
        "{svg}"
    );
}
