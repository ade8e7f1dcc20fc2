//! A property: a name and a condition.

use std::any::{Any, TypeId};
use std::fmt;
use std::str::FromStr;

use crate::condition::Scope;
use crate::{Condition, Neighborhood, Statement, invariants};

/// A property of a protocol's runs: one of the paper's, or a value of your own.
///
/// ```
/// use sinrcolor_properties::{Condition, NodeView, Property};
///
/// struct Node {
///     retries: u8,
/// }
///
/// const FEW_RETRIES: Property = Property::invariant(
///     "few-retries",
///     "a node has retried more than 3 times",
///     &Condition::Node(|node: NodeView<Node>| node.state.retries <= 3),
/// );
/// assert_eq!(FEW_RETRIES.name(), "few-retries");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Property {
    /// No two neighbors hold the same final color.
    ValidColoring,
    /// Every color is within the palette, and a node that must pick has one free.
    Palette,
    /// No two neighbors are both leaders, or both announcing a second-level win.
    Independent,
    /// Once every awake node has finished, each is a leader or next to one.
    Maximal,
    /// Followers of one leader that are active together are independent.
    OneInterval,
    /// No region has more than k active nodes, nor more than its leaders' schedules allow.
    ActiveBound,
    /// The sending probabilities in each region add up to at most 1.
    ProbabilitySum,
    /// A valid coloring of all nodes with no conflict pending stays valid.
    Stable,
    /// The goal can be reached from every reachable state. Only the model checker can tell.
    CanFinish,
    /// No node breaks what a protocol owes its drivers. Only the model checker looks, and always.
    Contract,
    /// Made by [`Property::invariant`] or [`Property::goal`].
    Custom(Statement),
}

/// How much of a network a [`Property`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Extent {
    /// One node.
    Node,
    /// The two ends of one link.
    Link,
    /// More than that.
    Wider,
}

impl Property {
    /// Every built-in property.
    pub const ALL: &'static [Self] = &[
        Self::ValidColoring,
        Self::Palette,
        Self::Independent,
        Self::Maximal,
        Self::OneInterval,
        Self::ActiveBound,
        Self::ProbabilitySum,
        Self::Stable,
        Self::CanFinish,
        Self::Contract,
    ];

    /// A condition that must hold at every instant. `failure` says what a violation means, as a
    /// clause about the nodes at fault.
    pub const fn invariant<N: Any>(
        name: &'static str,
        failure: &'static str,
        condition: &'static Condition<N>,
    ) -> Self {
        Self::Custom(Statement {
            is_symmetric: false,
            is_symmetric_in_ids: false,
            ..Statement::new(name, failure, condition)
        })
    }

    /// A condition to be reached, with all nodes awake or down. A simulated run must end in it, and in a
    /// model it must stay within reach from every state.
    pub const fn goal<N: Any>(
        name: &'static str,
        failure: &'static str,
        condition: &'static Condition<N>,
    ) -> Self {
        let invariant = Self::invariant(name, failure, condition);
        Self::Custom(invariant.statement().into_goal())
    }

    /// Declares that renaming nodes or colors never changes the condition's answer. Only then does
    /// the checker use the protocol's own symmetry, which is faster, and wrong if this is false.
    #[must_use]
    pub const fn symmetric(self) -> Self {
        match self {
            Self::Custom(statement) => Self::Custom(Statement {
                is_symmetric: true,
                is_symmetric_in_ids: true,
                ..statement
            }),
            built_in => built_in,
        }
    }

    /// Declares the same of nodes alone: the condition only compares ids for equality. A proof for
    /// all networks needs this or [its weaker form](Self::symmetric_in_id_order).
    #[must_use]
    pub const fn symmetric_in_ids(self) -> Self {
        match self {
            Self::Custom(statement) => Self::Custom(Statement {
                is_symmetric_in_ids: true,
                ..statement
            }),
            built_in => built_in,
        }
    }

    /// Declares that the condition only compares ids with each other, by size or for equality.
    #[must_use]
    pub const fn symmetric_in_id_order(self) -> Self {
        match self {
            Self::Custom(statement) => Self::Custom(Statement {
                is_symmetric_in_id_order: true,
                ..statement
            }),
            built_in => built_in,
        }
    }

    /// Gives an invariant its premise: the situation that it is about. If that never comes about
    /// around any node, the checker marks its "holds" as vacuous.
    #[must_use]
    pub const fn vacuous_unless(self, premise: fn(Neighborhood<'_>) -> bool) -> Self {
        match self {
            Self::Custom(statement) => Self::Custom(statement.vacuous_unless(premise)),
            built_in => built_in,
        }
    }

    pub(crate) const fn statement(self) -> Statement {
        match self {
            Self::ValidColoring => invariants::VALID_COLORING,
            Self::Palette => invariants::PALETTE,
            Self::Independent => invariants::INDEPENDENT,
            Self::Maximal => invariants::MAXIMAL,
            Self::OneInterval => invariants::ONE_INTERVAL,
            Self::ActiveBound => invariants::ACTIVE_BOUND,
            Self::ProbabilitySum => invariants::PROBABILITY_SUM,
            Self::Stable => invariants::STABLE,
            Self::CanFinish => invariants::CAN_FINISH,
            Self::Contract => invariants::CONTRACT,
            Self::Custom(statement) => statement,
        }
    }

    /// The name on the command line and in JSON.
    pub const fn name(self) -> &'static str {
        self.statement().name
    }

    /// What a violation means, as a clause about the nodes named in it.
    pub const fn failure(self) -> &'static str {
        self.statement().failure
    }

    /// Whether it is a goal, and not an invariant.
    pub const fn is_goal(self) -> bool {
        self.statement().is_goal
    }

    /// Whether it is built in or [declared symmetric](Self::symmetric).
    pub const fn is_symmetric(self) -> bool {
        self.statement().is_symmetric
    }

    /// Whether it is symmetric, or [declared so in ids](Self::symmetric_in_ids).
    pub const fn is_symmetric_in_ids(self) -> bool {
        self.statement().is_symmetric_in_ids
    }

    /// Whether it is symmetric in ids, or [declared so in their order](Self::symmetric_in_id_order).
    pub const fn is_symmetric_in_id_order(self) -> bool {
        self.is_symmetric_in_ids() || self.statement().is_symmetric_in_id_order
    }

    /// How much of a network it is about.
    pub fn extent(self) -> Extent {
        let statement = self.statement();
        match statement.condition.scope() {
            Scope::Node => Extent::Node,
            Scope::Link if !statement.rests_on_a_third_node => Extent::Link,
            _ => Extent::Wider,
        }
    }

    /// Whether a run with moving nodes is still held to it once a link has appeared or vanished.
    ///
    /// Motion alone can break an invariant of links or neighborhoods, whatever the nodes do. But
    /// `stable` starts anew at each change, and a goal speaks only of the end.
    pub fn outlasts_link_changes(self) -> bool {
        let scope = self.statement().condition.scope();
        self.is_goal() || self == Self::Stable || matches!(scope, Scope::Node | Scope::Network)
    }

    /// The type of node whose own state it reads. `None` if it reads only statuses.
    pub fn node_type(self) -> Option<TypeId> {
        self.statement().condition.node_type()
    }
}

impl fmt::Display for Property {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// A name that is no built-in [`Property`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "unknown property {0:?}; the properties are {names}",
    names = Vec::from_iter(Property::ALL.iter().map(|one| one.name())).join(", ")
)]
pub struct UnknownProperty(String);

impl FromStr for Property {
    type Err = UnknownProperty;

    fn from_str(name: &str) -> Result<Self, UnknownProperty> {
        let known = Self::ALL.iter().find(|property| property.name() == name);
        known
            .copied()
            .ok_or_else(|| UnknownProperty(name.to_owned()))
    }
}
