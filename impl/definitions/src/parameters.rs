//! The parameters that several protocols share. Your own protocol may list them too.
#![allow(missing_docs, reason = "each has its help")]

use sinrcolor_properties::Rules;

use crate::{Kind, Parameter, Value};

pub const P1: Parameter = Parameter::new("p1", Kind::Probability, "The slow sending probability");
pub const P2: Parameter = Parameter::new("p2", Kind::Probability, "The fast sending probability");
pub const KAPPA1: Parameter = Parameter::new(
    "kappa1",
    Kind::Slots,
    "The time in which a slow message gets through",
)
.shown_as("κ1");
pub const KAPPA2: Parameter = Parameter::new(
    "kappa2",
    Kind::Slots,
    "The time in which a fast message gets through",
)
.shown_as("κ2");
pub const K: Parameter = Parameter::new(
    "k",
    Kind::Count,
    "The most active nodes allowed in one region",
)
.or(Value::Whole(Rules::PAPER_K as u64));
pub const BUDGET: Parameter = Parameter::new(
    "budget",
    Kind::Slots,
    "The time for which a protocol that never ends runs after the last wake-up",
);
pub const INPUT_COLORS: Parameter = Parameter::new(
    "input_colors",
    Kind::Count,
    "The size of the palette that a reduction's input colorings come from",
);
pub const LEADERS: Parameter = Parameter::new(
    "leaders",
    Kind::Word,
    "given: each maximal independent set wakes as the leaders. elected: MIS(1) runs too, as it must in a proof or with reboots",
)
.with_words(&["given", "elected"]);
pub const KAPPA0: Parameter = Parameter::new(
    "kappa0",
    Kind::Slots,
    "The length of a phase of Rand4DeltaColoring",
)
.shown_as("κ0");
pub const PHASES: Parameter = Parameter::new(
    "phases",
    Kind::CountOrZero,
    "The number of phases of Rand4DeltaColoring",
);
pub const INTERVAL: Parameter = Parameter::new(
    "interval",
    Kind::Slots,
    "The length of an active interval. In a run it may be \"paper\", for 2k²κ2",
)
.with_words(&["paper"]);
pub const TWO_HOP_BOUND: Parameter = Parameter::new(
    "two_hop_bound",
    Kind::CountOrZero,
    "MW-coloring's K: the most independent nodes within two hops",
)
.shown_as("K");
pub const GAP: Parameter = Parameter::new(
    "gap",
    Kind::Count,
    "The mean number of slots between a node's timed transmissions, which for adaptive is the first",
);
pub const TRIAL: Parameter = Parameter::new(
    "trial",
    Kind::Count,
    "The transmissions after which a color is established",
);
