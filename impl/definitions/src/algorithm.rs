//! A choice of algorithm.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::str::FromStr;

use sinrcolor_properties::Property;
use sinrcolor_protocol::Input;

use crate::definition::{AnyDefinition, Facts};
use crate::foreign::Foreign;
use crate::metric::AnyMetrics;
use crate::{Definition, MetricValues, Parameter, PlanError, definitions};

/// An algorithm: one of the paper's, one of ours, or any that has a [`Definition`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// Rand4DeltaColoring, then ColorReduction: Δ+1 colors.
    #[default]
    RandColoring,
    /// Rand4DeltaColoring: 4Δ+1 colors.
    Rand4Delta,
    /// ColorReduction: from a given coloring to Δ+1 colors.
    ColorReduction,
    /// Every node sends with p1 for κ1 slots.
    LocalBroadcast,
    /// MIS(1): leaders.
    Mis,
    /// AsyncColorReduction: from a given coloring to Δ+1 colors.
    AsyncReduction,
    /// MW-coloring: (Δ+1)(K+1) colors.
    Mw,
    /// MW-coloring, then AsyncColorReduction: Δ+1 colors.
    MwAsync,
    /// Our own protocol: straight to Δ+1 colors.
    Direct,
    /// Our own protocol for nodes that know nothing of the network.
    Adaptive,
    /// Made by [`Algorithm::of`].
    Custom(Defined),
}

/// A [`Definition`] of any type of protocol. Two are equal if their names are.
#[derive(Clone, Copy)]
pub struct Defined {
    pub(crate) facts: &'static Facts,
    pub(crate) definition: &'static dyn AnyDefinition,
}

impl Defined {
    const fn of<P>(definition: &'static Definition<P>) -> Self {
        Self {
            facts: &definition.facts,
            definition,
        }
    }
}

impl PartialEq for Defined {
    fn eq(&self, other: &Self) -> bool {
        self.facts.name == other.facts.name
    }
}

impl Eq for Defined {}

impl Hash for Defined {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.facts.name.hash(state);
    }
}

impl fmt::Debug for Defined {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self.facts.name, f)
    }
}

impl Algorithm {
    /// Every built-in algorithm.
    pub const ALL: &'static [Self] = &[
        Self::RandColoring,
        Self::Rand4Delta,
        Self::ColorReduction,
        Self::LocalBroadcast,
        Self::Mis,
        Self::AsyncReduction,
        Self::Mw,
        Self::MwAsync,
        Self::Direct,
        Self::Adaptive,
    ];

    /// The algorithm that `definition` defines.
    pub fn of<P>(definition: &'static Definition<P>) -> Self {
        let is_it = |known: &&Self| std::ptr::eq(known.defined().facts, &definition.facts);
        let known = Self::ALL.iter().find(is_it).copied();
        known.unwrap_or(Self::Custom(Defined::of(definition)))
    }

    pub(crate) const fn defined(self) -> Defined {
        match self {
            Self::RandColoring => Defined::of(&definitions::RAND_COLORING),
            Self::Rand4Delta => Defined::of(&definitions::RAND4DELTA),
            Self::ColorReduction => Defined::of(&definitions::COLOR_REDUCTION),
            Self::LocalBroadcast => Defined::of(&definitions::LOCAL_BROADCAST),
            Self::Mis => Defined::of(&definitions::MIS),
            Self::AsyncReduction => Defined::of(&definitions::ASYNC_REDUCTION),
            Self::Mw => Defined::of(&definitions::MW),
            Self::MwAsync => Defined::of(&definitions::MW_ASYNC),
            Self::Direct => Defined::of(&definitions::DIRECT),
            Self::Adaptive => Defined::of(&definitions::ADAPTIVE),
            Self::Custom(defined) => defined,
        }
    }

    /// The name on the command line and in JSON.
    pub const fn name(self) -> &'static str {
        self.defined().facts.name
    }

    /// What it does, in one line.
    pub const fn about(self) -> &'static str {
        self.defined().facts.about
    }

    /// The parameters of its runs.
    pub const fn parameters(self) -> &'static [Parameter] {
        self.defined().facts.parameters
    }

    /// The parameters of its model.
    pub fn model_parameters(self) -> &'static [Parameter] {
        self.defined().facts.of_model()
    }

    /// The values that each of its nodes is given.
    pub const fn inputs(self) -> &'static [Input] {
        self.defined().facts.inputs
    }

    /// What is read from each node at the end, with no values yet.
    pub fn metrics(self) -> Vec<MetricValues> {
        let metrics = self.defined().facts.metrics;
        metrics.map_or(Vec::new(), AnyMetrics::empty)
    }

    /// The invariants and goals that its runs are held to, whatever the constants.
    pub const fn properties(self) -> &'static [Property] {
        self.defined().facts.properties
    }

    /// What its model is checked for, unless other properties are named.
    pub fn checked(self) -> Vec<Property> {
        let usual = || [self.properties(), &[Property::CanFinish]].concat();
        self.defined()
            .facts
            .checked
            .map_or_else(usual, <[_]>::to_vec)
    }

    /// Whether it starts from a given coloring.
    pub const fn is_reduction(self) -> bool {
        self.defined().facts.is_reduction
    }

    /// Whether all nodes must start in the same slot.
    pub const fn needs_common_start(self) -> bool {
        self.defined().facts.needs_common_start
    }

    /// The class that it was made from, if it is written in Python.
    #[doc(hidden)]
    pub const fn foreign(self) -> Option<&'static dyn Foreign> {
        self.defined().facts.foreign
    }

    /// The bytes that its run takes for each node and for each link.
    #[doc(hidden)]
    pub const fn memory(self) -> (u64, u64) {
        let facts = self.defined().facts;
        (facts.bytes_per_node, facts.bytes_per_link)
    }

    /// Refuses wake-ups at different times, which come from `cause`, if it needs a common start.
    pub(crate) fn allow_late_nodes(self, cause: &'static str) -> Result<(), PlanError> {
        let algorithm = self;
        match self.defined().facts.for_late_nodes {
            Some(instead) => Err(PlanError::NeedsCommonStart {
                algorithm,
                instead,
                cause,
            }),
            None if self.needs_common_start() => Err(PlanError::LateNodes { algorithm, cause }),
            None => Ok(()),
        }
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// A name that is no [`Algorithm`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("unknown algorithm {0:?}; the algorithms are {names}", names = names())]
pub struct UnknownAlgorithm(String);

fn names() -> String {
    Vec::from_iter(Algorithm::ALL.iter().map(Algorithm::to_string)).join(", ")
}

impl FromStr for Algorithm {
    type Err = UnknownAlgorithm;

    fn from_str(name: &str) -> Result<Self, UnknownAlgorithm> {
        let known = Self::ALL.iter().find(|algorithm| algorithm.name() == name);
        known
            .copied()
            .ok_or_else(|| UnknownAlgorithm(name.to_owned()))
    }
}
