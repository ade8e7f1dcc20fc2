//! A small correct protocol, with one fault planted at a time.

use sinrcolor_properties::{ContractRule, check_contract};
use sinrcolor_protocol::*;

/// Most faults show only after several such timers and a reception.
const TIMER: Slots = 1_000_000_007;
const ROUNDS: u32 = 5;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Fault {
    None,
    CountsCalls,
    EarlyStatus,
    EarlyRate,
    EarlySubject,
    EarlyPick,
    ZeroDeadline,
    StaleDeadline,
    PickOnReceive,
    QuietStatus,
    QuietRate,
    QuietDeadline,
    QuietAboutSecondNeighbor,
    NoOptions,
    EndlessPicks,
    LosesFinalColor,
    ComparesIds,
    ComparesColors,
    PicksLowColors,
    PicksAmongTheLowest64,
    WakesById,
    ForgetsToRename,
    KeepsAge,
    UndeclaredBusy,
    UndeclaredRssi,
    UndeclaredPower,
    EarlyPower,
    QuietPower,
    QuietBusy,
    PickOnBusy,
    QuietWhenWeak,
    /// No fault: it has room, or options, for only one neighbor.
    PanicsAboveDegree1,
    NoOptionsAboveDegree1,
}

/// Picks a color in each of some rounds, and then idles with a periodic clock.
struct Rounds(Fault);

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
struct Node {
    id: NodeId,
    color: Option<Color>,
    round: u32,
    slots_left: Slots,
    /// In rising order.
    heard: Vec<NodeId>,
    marked: bool,
    clock: Slots,
}

impl Rounds {
    /// Whether `fault` is planted, and the node is in its last round and has heard a neighbor.
    fn shows(&self, fault: Fault, node: &Node) -> bool {
        self.0 == fault && node.round == ROUNDS - 1 && !node.heard.is_empty()
    }

    fn shows_early(&self, fault: Fault, node: &Node) -> bool {
        self.shows(fault, node) && node.slots_left == 1
    }
}

impl Protocol for Rounds {
    type Node = Node;
    type Message = Color;

    fn promise(&self) -> Promise {
        Promise::new(Goal::Coloring, 5)
    }

    fn wake(&self, start: Start) -> Node {
        Node {
            id: start.id,
            slots_left: TIMER,
            marked: self.0 == Fault::WakesById && start.id == NodeId(0),
            ..Node::default()
        }
    }

    fn streams(&self, node: &Node) -> Streams<Color> {
        let color = node.color.expect("a driver answers the picks first");
        if self.shows_early(Fault::EarlySubject, node) {
            return Streams::at(Rate::Slow, Color(9));
        }
        let is_fast =
            self.shows_early(Fault::EarlyRate, node) || self.0 == Fault::QuietRate && node.marked;
        Streams::at(if is_fast { Rate::Fast } else { Rate::Slow }, color)
    }

    fn subject(&self, color: &Color) -> Subject {
        Subject::new(if color.0 == 9 { "other" } else { "color" })
    }

    fn deadline(&self, node: &Node) -> Option<Slots> {
        if node.round == ROUNDS {
            return (self.0 == Fault::ZeroDeadline).then_some(0);
        }
        let is_stale = self.shows(Fault::StaleDeadline, node);
        Some(node.slots_left.min(if is_stale { 10 } else { TIMER }))
    }

    fn advance(&self, node: &mut Node, slots: Slots) {
        if node.round == ROUNDS {
            node.clock += slots;
            node.clock %= if self.0 == Fault::KeepsAge {
                Slots::MAX
            } else {
                TIMER
            };
            return;
        }
        node.marked ^= self.shows(Fault::CountsCalls, node);
        node.slots_left -= slots;
        if node.slots_left == 0 {
            (node.round, node.slots_left, node.color) = (node.round + 1, TIMER, None);
        }
    }

    fn receive(&self, node: &mut Node, from: NodeId, &color: &Color) -> Reaction {
        let is_new = !node.heard.contains(&from);
        if is_new {
            assert!(self.0 != Fault::PanicsAboveDegree1 || node.heard.is_empty());
            node.heard.push(from);
            node.heard.sort_unstable();
        }
        match self.0 {
            _ if !self.shows(self.0, node) => {}
            Fault::PickOnReceive => node.color = None,
            Fault::QuietStatus | Fault::QuietRate | Fault::QuietPower => node.marked = true,
            Fault::QuietAboutSecondNeighbor => node.marked = node.heard.len() > 1,
            Fault::QuietDeadline => node.slots_left = TIMER,
            Fault::ComparesIds => node.clock = (from < node.id).into(),
            Fault::ComparesColors => node.clock = (Some(color) < node.color).into(),
            _ => {}
        }
        Reaction::changed_if(is_new && node.heard.len() == 1)
    }

    fn radio_use(&self) -> RadioUse {
        match self.0 {
            Fault::EarlyPower | Fault::QuietPower => RadioUse::MESSAGES.and_power_control(),
            Fault::QuietBusy | Fault::PickOnBusy => RadioUse::MESSAGES.and_carrier_sense(),
            Fault::QuietWhenWeak => RadioUse::MESSAGES.and_rssi(),
            _ => RadioUse::MESSAGES,
        }
    }

    fn receive_with_rssi(
        &self,
        node: &mut Node,
        from: NodeId,
        color: &Color,
        rssi: Dbm,
    ) -> Reaction {
        let is_weak = rssi < Dbm(-90);
        node.marked |= is_weak && self.shows(Fault::UndeclaredRssi, node);
        if is_weak && self.shows(Fault::QuietWhenWeak, node) {
            node.slots_left = TIMER;
        }
        self.receive(node, from, color)
    }

    fn busy(&self, node: &mut Node) -> Reaction {
        match self.0 {
            _ if !self.shows(self.0, node) => {}
            Fault::UndeclaredBusy => node.marked = true,
            Fault::QuietBusy => node.slots_left = TIMER,
            Fault::PickOnBusy => node.color = None,
            _ => {}
        }
        Reaction::Quiet
    }

    fn attenuation(&self, node: &Node, _rate: Rate) -> u8 {
        let is_lowered = self.shows(Fault::UndeclaredPower, node)
            || self.shows_early(Fault::EarlyPower, node)
            || self.0 == Fault::QuietPower && node.marked;
        is_lowered.into()
    }

    fn pending_pick(&self, node: &Node) -> Option<u32> {
        let options = match self.0 {
            Fault::NoOptions if self.shows(self.0, node) => 0,
            Fault::NoOptionsAboveDegree1 if node.heard.len() > 1 => 0,
            Fault::PicksLowColors => 2,
            Fault::PicksAmongTheLowest64 => 64,
            _ => 5,
        };
        (node.color.is_none() || self.shows_early(Fault::EarlyPick, node)).then_some(options)
    }

    fn pick(&self, node: &mut Node, index: u32) {
        if !self.shows(Fault::EndlessPicks, node) {
            node.color = Some(Color(index));
        }
    }

    fn status(&self, node: &Node) -> Status {
        let mut status = Status::default();
        status.color = node.color;
        status.color_is_final =
            node.round == ROUNDS || self.0 == Fault::LosesFinalColor && node.round == ROUNDS - 1;
        let shows_mark = matches!(self.0, Fault::QuietStatus | Fault::QuietAboutSecondNeighbor);
        status.active = self.shows_early(Fault::EarlyStatus, node) || shows_mark && node.marked;
        status
    }

    fn symmetry(&self) -> Symmetry {
        let is_wide = self.0 == Fault::PicksAmongTheLowest64;
        Symmetry::of_node_ids().and_colors(0..if is_wide { 128 } else { 5 })
    }

    fn rename(&self, node: &mut Node, renaming: &mut dyn Renaming) {
        node.id = renaming.node(node.id);
        node.color = node.color.map(|color| renaming.color(color));
        if self.0 != Fault::ForgetsToRename {
            node.heard
                .iter_mut()
                .for_each(|id| *id = renaming.node(*id));
            node.heard.sort_unstable();
        }
    }
}

#[test]
fn a_correct_protocol_passes_even_if_built_for_one_neighbor() {
    for limit in [
        Fault::None,
        Fault::PanicsAboveDegree1,
        Fault::NoOptionsAboveDegree1,
    ] {
        check_contract(&Rounds(limit)).unwrap();
    }
}

#[test]
fn each_fault_is_caught_and_its_rule_named() {
    use {ContractRule as Rule, Fault::*};
    let early = [EarlyStatus, EarlyRate, EarlySubject, EarlyPick, EarlyPower];
    let quiet = [
        QuietStatus,
        QuietRate,
        QuietDeadline,
        QuietAboutSecondNeighbor,
        QuietPower,
        QuietBusy,
        QuietWhenWeak,
    ];
    let asymmetric = [
        ComparesIds,
        ComparesColors,
        PicksLowColors,
        PicksAmongTheLowest64,
        WakesById,
        ForgetsToRename,
    ];
    for (rule, faults) in [
        (Rule::AdditiveAdvance, &[CountsCalls][..]),
        (Rule::SteadyBeforeDeadline, &early),
        (Rule::PositiveDeadline, &[ZeroDeadline]),
        (Rule::DeadlineCountsDown, &[StaleDeadline]),
        (Rule::NoPickAfterReceive, &[PickOnReceive, PickOnBusy]),
        (Rule::QuietChangesNothing, &quiet),
        (Rule::PickHasOptions, &[NoOptions]),
        (Rule::PicksEnd, &[EndlessPicks]),
        (Rule::FinalColorStays, &[LosesFinalColor]),
        (Rule::Symmetry, &asymmetric),
        (
            Rule::DeclaredRadioUse,
            &[UndeclaredBusy, UndeclaredRssi, UndeclaredPower],
        ),
        (Rule::RelativeTime, &[KeepsAge]),
    ] {
        for &fault in faults {
            let found = check_contract(&Rounds(fault)).map_err(|breach| breach.rule);
            assert_eq!(found, Err(rule), "{fault:?}");
        }
    }
}

#[test]
fn unwrap_shows_the_rule_the_last_events_and_the_node() {
    let breach = check_contract(&Rounds(Fault::PickOnReceive)).unwrap_err();
    let text = format!("{breach:?}");
    let lines: Vec<&str> = text.lines().collect();
    assert_eq!(lines[0], "the protocol breaks the rule NoPickAfterReceive:");
    let [.., event, before, after] = lines[..] else {
        panic!("{text}");
    };
    assert!(breach.events[0].starts_with("Wake(") && event.starts_with("  Receive { from"));
    assert_eq!(
        lines[3],
        format!("  ({} earlier)", breach.events.len() - 20)
    );
    assert!(before.starts_with("before") && before.contains("color: Some("));
    assert!(after.starts_with("after") && after.contains("color: None"));
    let at_waking = check_contract(&Rounds(Fault::WakesById)).unwrap_err();
    assert!(!at_waking.to_string().contains("earlier"));
}
