//! The properties' names.

use std::fmt;
use std::str::FromStr;

/// A property of a protocol's runs.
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
}

impl Property {
    /// Every property.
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
    ];

    /// The name on the command line and in JSON.
    pub const fn name(self) -> &'static str {
        match self {
            Self::ValidColoring => "valid-coloring",
            Self::Palette => "palette",
            Self::Independent => "independent",
            Self::Maximal => "maximal",
            Self::OneInterval => "one-interval",
            Self::ActiveBound => "active-bound",
            Self::ProbabilitySum => "probability-sum",
            Self::Stable => "stable",
            Self::CanFinish => "can-finish",
        }
    }

    /// What a violation means, as a clause about the nodes named in it.
    pub const fn failure(self) -> &'static str {
        match self {
            Self::ValidColoring => "two neighbors hold the same final color",
            Self::Palette => "a node has no color within the palette",
            Self::Independent => "two neighbors have both won the same election",
            Self::Maximal => "a node is neither a leader nor next to one",
            Self::OneInterval => "two neighbors with one leader are active together",
            Self::ActiveBound => "too many nodes are active in one region",
            Self::ProbabilitySum => "the sending probabilities in one region add up to more than 1",
            Self::Stable => "a settled coloring became invalid",
            Self::CanFinish => "the goal can no longer be reached",
        }
    }
}

impl fmt::Display for Property {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// A name that is no [`Property`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownProperty(String);

impl fmt::Display for UnknownProperty {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<&str> = Property::ALL
            .iter()
            .map(|property| property.name())
            .collect();
        write!(
            f,
            "unknown property {:?}; the properties are {}",
            self.0,
            names.join(", ")
        )
    }
}

impl std::error::Error for UnknownProperty {}

impl FromStr for Property {
    type Err = UnknownProperty;

    fn from_str(name: &str) -> Result<Self, UnknownProperty> {
        let known = Self::ALL.iter().find(|property| property.name() == name);
        known
            .copied()
            .ok_or_else(|| UnknownProperty(name.to_owned()))
    }
}
