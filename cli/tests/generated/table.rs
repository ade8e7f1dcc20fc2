//! A protocol as a small table, and the strategy that makes one from a seed.

use proptest::prelude::*;
use proptest::sample::select;
use sinrcolor::protocol::{Input, InputKind, RadioUse};

/// The kinds of message.
pub(crate) const KINDS: [&str; 2] = ["ping", "pong"];
pub(crate) const MARKED: Input = Input::new("marked", InputKind::Switch, 0).tried_as(&[0, 1]);
const MOST_STATES: u8 = 4;

#[derive(Clone, Debug)]
pub(crate) struct Table {
    /// One for each state. A node wakes in the first, and a number past the last starts again.
    pub(crate) rows: Vec<Row>,
    /// The colors that a node draws from, which the rules only compare for equality.
    pub(crate) colors: u32,
    /// The colors that it promises to keep to, which may be fewer.
    pub(crate) palette: u32,
    pub(crate) id_use: IdUse,
    /// Whether it declares the symmetry that it has.
    pub(crate) declares: bool,
    /// With `None`, its definition does not take the probability, which is then 1.
    pub(crate) p1: Option<f64>,
    pub(crate) p2: Option<f64>,
    /// The state that no node may be in.
    pub(crate) forbidden: u8,
    /// The states that the two ends of a link may not be in.
    pub(crate) forbidden_pair: [u8; 2],
    /// The state that all nodes must be able to reach.
    pub(crate) goal: u8,
    /// The state in which a node wakes if its input is set. With `None` it reads no input.
    pub(crate) first_if_marked: Option<u8>,
    /// What the rows say about the other features has no effect.
    pub(crate) radio_use: RadioUse,
}

/// How much the rules can tell of an id. A guard that needs more is never met.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum IdUse {
    Equality,
    Order,
    Value,
}

#[derive(Clone, Debug)]
pub(crate) struct Row {
    pub(crate) timer: Option<Timer>,
    /// The kind of message at each rate.
    pub(crate) slow: Option<u8>,
    pub(crate) fast: Option<u8>,
    /// The node's own probability for the slow one, in halves. 0 gives the least that there is.
    pub(crate) halves: Option<u32>,
    /// Whether its messages name the node's peer, and whether that is their addressee too.
    pub(crate) names_peer: bool,
    pub(crate) addresses_peer: bool,
    /// On a reception, the first that fits is followed.
    pub(crate) rules: Vec<Rule>,
    /// The state after a busy slot.
    pub(crate) after_busy: Option<u8>,
    /// How many states further a rule leads if the RSSI is odd, so that each dB counts.
    pub(crate) further_if_odd: u8,
    /// In dB, for each rate.
    pub(crate) attenuations: [u8; 2],
}

#[derive(Clone, Debug)]
pub(crate) struct Timer {
    pub(crate) slots: u8,
    /// When it runs out, the node picks one of these states.
    pub(crate) next: Vec<u8>,
    pub(crate) draws_a_color: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Rule {
    pub(crate) kind: u8,
    pub(crate) guard: Guard,
    pub(crate) next: u8,
    /// Whether the sender becomes the node's peer.
    pub(crate) remembers: bool,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Guard {
    Always,
    SameColor,
    FromPeer,
    NamesMe,
    NamesMyPeer,
    FromLower,
    NamesLower,
    NamesBelowMyPeer,
    FromNodeZero,
    AtNodeOne,
}

impl Guard {
    pub(crate) fn needs(self) -> IdUse {
        match self {
            Self::FromLower | Self::NamesLower | Self::NamesBelowMyPeer => IdUse::Order,
            Self::FromNodeZero | Self::AtNodeOne => IdUse::Value,
            _ => IdUse::Equality,
        }
    }
}

fn guards() -> impl Strategy<Value = Guard> {
    use Guard::*;
    prop_oneof![
        4 => Just(Always),
        3 => select(&[SameColor, FromPeer, NamesMe, NamesMyPeer][..]),
        3 => select(&[FromLower, FromLower, NamesLower, NamesBelowMyPeer][..]),
        1 => select(&[FromNodeZero, AtNodeOne][..]),
    ]
}

fn rows() -> impl Strategy<Value = Row> {
    let state = || 0..MOST_STATES;
    let kind = || 0..KINDS.len() as u8;
    let next = prop_oneof![3 => Just(1), 1 => Just(2)]
        .prop_flat_map(move |options| prop::collection::vec(state(), options));
    let timer = (1..=3_u8, next, prop::bool::weighted(0.4));
    let timer = timer.prop_map(|(slots, next, draws_a_color)| Timer {
        slots,
        next,
        draws_a_color,
    });
    let rule = (kind(), guards(), state(), prop::bool::weighted(0.3));
    let rule = rule.prop_map(|(kind, guard, next, remembers)| Rule {
        kind,
        guard,
        next,
        remembers,
    });
    let fields = (
        prop::option::weighted(0.6, timer),
        prop::option::weighted(0.75, kind()),
        prop::option::weighted(0.35, kind()),
        prop::option::weighted(0.3, 0..=2_u32),
        any::<[bool; 2]>(),
        prop::collection::vec(rule, 0..=3),
        (
            prop::option::weighted(0.7, state()),
            0..=2_u8,
            prop::array::uniform2(select(&[0, 0, 3, 6, 15][..])),
        ),
    );
    fields.prop_map(
        |(timer, slow, fast, halves, [names, addresses], rules, radio)| Row {
            timer,
            slow,
            fast,
            halves,
            names_peer: names,
            addresses_peer: names && addresses,
            rules,
            after_busy: radio.0,
            further_if_odd: radio.1,
            attenuations: radio.2,
        },
    )
}

pub(crate) fn tables() -> impl Strategy<Value = Table> {
    use IdUse::*;
    let colors_and_palettes = [(0, 0), (0, 0), (2, 2), (2, 1), (3, 2), (3, 3)];
    let fields = (
        prop::collection::vec(rows(), 2..=usize::from(MOST_STATES)),
        select(colors_and_palettes.to_vec()),
        select(&[Equality, Equality, Order, Order, Value][..]),
        prop::bool::weighted(0.9),
        prop::option::weighted(0.9, Just(0.4)),
        prop::option::weighted(0.8, select(&[0.3, 0.3, 0.6][..])),
        prop::array::uniform4(0..MOST_STATES),
        prop::option::weighted(0.2, 1..MOST_STATES),
    );
    fields.prop_map(
        |(rows, (colors, palette), id_use, declares, p1, p2, states, first_if_marked)| Table {
            rows,
            colors,
            palette,
            id_use,
            declares,
            p1,
            p2,
            forbidden: states[0],
            forbidden_pair: [states[1], states[2]],
            goal: states[3],
            first_if_marked,
            radio_use: RadioUse::MESSAGES,
        },
    )
}

/// Tables whose nodes send from the start and react to every message, so that who hears whom decides
/// much of what happens.
pub(crate) fn talkative_tables() -> impl Strategy<Value = Table> {
    let reactions = prop::collection::vec((0..MOST_STATES, any::<bool>()), 8);
    (tables(), reactions).prop_map(|(mut table, mut reactions)| {
        table.rows[0].slow.get_or_insert(0);
        for row in &mut table.rows {
            for (kind, (next, remembers)) in (0..).zip(reactions.drain(..KINDS.len())) {
                row.rules.push(Rule {
                    kind,
                    guard: Guard::Always,
                    next,
                    remembers,
                });
            }
        }
        table
    })
}

/// At least one feature of the radio.
pub(crate) fn radio_uses() -> impl Strategy<Value = RadioUse> {
    (1..8_u8).prop_map(|features| {
        let mut uses = RadioUse::MESSAGES;
        uses.carrier_sense = features & 1 != 0;
        uses.rssi = features & 2 != 0;
        uses.power_control = features & 4 != 0;
        uses
    })
}

impl Table {
    /// Those that its nodes read.
    pub(crate) fn inputs(&self) -> &'static [Input] {
        self.first_if_marked.map_or(&[], |_| &[MARKED])
    }

    /// The state that a number in the table stands for.
    pub(crate) fn state(&self, number: u8) -> u8 {
        number % self.rows.len() as u8
    }
}
