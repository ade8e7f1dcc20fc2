//! What only the simulator relies on is checked on every explored step too.

use sinrcolor_model::{Assumptions, Channel, Clocks, Engine, Model, Options, Report, Verdict};
use sinrcolor_properties::Property::{Contract, Palette};
use sinrcolor_properties::{Condition, NodeView, Property};
use sinrcolor_protocol::{
    Color, Goal, NodeId, Probability, Promise, Protocol, Rate, Reaction, Slots, Start, Status,
    Streams, Symmetry,
};

use crate::{bounded, topology};

#[derive(Clone, Copy, PartialEq)]
enum Fault {
    None,
    LateDeadline,
    FalseQuiet,
    /// Right for one slot at a time.
    ShortAdvance,
    /// The rest begin when its first slot ends.
    EndlessPicks,
    RepicksFinalColor,
    UnmarksFinalColor,
}

/// Sends for 4 slots, and then listens until it has heard a neighbor.
struct Greeting(Fault, Option<Probability>);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Node {
    slots_left: Slots,
    has_heard: bool,
    picked: Option<u32>,
}

impl Protocol for Greeting {
    type Node = Node;
    type Message = u8;

    fn promise(&self) -> Promise {
        Promise::new(Goal::Custom, 2)
    }
    fn wake(&self, _: Start) -> Node {
        Node {
            slots_left: 4,
            has_heard: false,
            picked: None,
        }
    }
    fn streams(&self, node: &Node) -> Streams<u8> {
        match node.slots_left {
            0 => Streams::silent(),
            _ => Streams::at(Rate::Slow, 0),
        }
    }
    fn probability(&self, _: &Node) -> Option<Probability> {
        self.1
    }
    fn deadline(&self, node: &Node) -> Option<Slots> {
        match self.0 {
            _ if node.slots_left == 0 => None,
            Fault::LateDeadline => Some(node.slots_left + 1),
            Fault::EndlessPicks | Fault::RepicksFinalColor | Fault::UnmarksFinalColor => Some(1),
            _ => Some(node.slots_left),
        }
    }
    fn pending_pick(&self, node: &Node) -> Option<u32> {
        let picks = matches!(self.0, Fault::EndlessPicks | Fault::RepicksFinalColor);
        (picks && node.slots_left < 4 && node.picked.is_none()).then_some(2)
    }
    fn pick(&self, node: &mut Node, index: u32) {
        node.picked = Some(index).filter(|_| self.0 != Fault::EndlessPicks);
    }
    fn advance(&self, node: &mut Node, slots: Slots) {
        let slots = if self.0 == Fault::ShortAdvance {
            slots.min(3)
        } else {
            slots
        };
        node.slots_left = node.slots_left.saturating_sub(slots);
    }
    fn receive(&self, node: &mut Node, _: NodeId, _: &u8) -> Reaction {
        node.has_heard = true;
        Reaction::changed_if(self.0 != Fault::FalseQuiet)
    }
    fn symmetry(&self) -> Symmetry {
        Symmetry::of_node_ids()
    }
    fn status(&self, node: &Node) -> Status {
        let mut status = Status::default();
        status.finished = node.has_heard;
        status.color = Some(Color(node.picked.unwrap_or(0)));
        status.color_is_final = self.0 != Fault::UnmarksFinalColor || node.slots_left == 4;
        status
    }
}

fn check(model: &Model<Greeting>, property: Property, engine: Engine) -> Report {
    let mut options = Options::default();
    options.engine = engine;
    model.check(&[property], &options).unwrap()
}

#[test]
fn a_breach_is_reported_with_its_rule_though_it_was_not_asked_for() {
    for &engine in Engine::ALL {
        let model = |fault| Model::new(Greeting(fault, None), topology("clique:2"), bounded(2, 2));
        assert_eq!(
            check(&model(Fault::None), Palette, engine).verdicts,
            [(Palette, Verdict::Holds)]
        );
        for (fault, rule) in [
            (Fault::LateDeadline, "SteadyBeforeDeadline"),
            (Fault::FalseQuiet, "QuietChangesNothing"),
            (Fault::ShortAdvance, "AdditiveAdvance"),
            (Fault::EndlessPicks, "PicksEnd"),
            (Fault::RepicksFinalColor, "FinalColorStays"),
            (Fault::UnmarksFinalColor, "FinalColorStays"),
        ] {
            let report = check(&model(fault), Palette, engine);
            let found = report.counterexamples().next().expect(rule);
            assert_eq!((found.property, found.run.steps.len()), (Contract, 2));
            let story = model(fault).story(found).unwrap().to_string();
            assert!(story.contains(rule) && !report.holds(), "{story}");
            let proof = model(fault)
                .prover(2)
                .prove(&[Palette], &Options::default());
            let verdicts = proof
                .unwrap()
                .claims
                .into_iter()
                .map(|it| it.verdict.name());
            assert_eq!(
                Vec::from_iter(verdicts),
                ["inconclusive", "violated"],
                "{rule}"
            );
        }
    }
}

#[test]
fn a_node_that_sends_for_certain_is_promised_nothing_and_hears_nothing() {
    const HEARS_IN_TIME: Property = Property::invariant(
        "hears-in-time",
        "",
        &Condition::Node(|node: NodeView<Node>| node.state.has_heard || node.state.slots_left > 0),
    );
    for &engine in Engine::ALL {
        for clocks in [Clocks::Aligned, Clocks::Offset] {
            let holds = |one_in, channel, property| {
                let mut assumptions =
                    crate::together(Assumptions::new(channel), sinrcolor_model::Inputs::None);
                assumptions.clocks = clocks;
                let protocol = Greeting(Fault::None, Some(Probability::one_in(one_in)));
                check(
                    &Model::new(protocol, topology("clique:2"), assumptions),
                    property,
                    engine,
                )
                .holds()
            };
            let channel = Channel::Bounded { slow: 2, fast: 2 };
            assert!(holds(2, channel, HEARS_IN_TIME) && holds(2, channel, Property::CanFinish));
            assert!(!holds(1, channel, HEARS_IN_TIME));
            assert!(!holds(1, Channel::Lossy, Property::CanFinish));
            assert!(holds(1, Channel::Reliable, HEARS_IN_TIME));
        }
    }
}
