//! The algorithms' names, and what each needs and guarantees.

use std::fmt;
use std::str::FromStr;

use sinrcolor_properties::Property;

/// A built-in algorithm.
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
}

impl Algorithm {
    /// Every algorithm.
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
    ];

    /// The name on the command line and in JSON.
    pub const fn name(self) -> &'static str {
        match self {
            Self::RandColoring => "rand-coloring",
            Self::Rand4Delta => "rand4delta",
            Self::ColorReduction => "color-reduction",
            Self::LocalBroadcast => "local-broadcast",
            Self::Mis => "mis",
            Self::AsyncReduction => "async-reduction",
            Self::Mw => "mw",
            Self::MwAsync => "mw-async",
            Self::Direct => "direct",
        }
    }

    /// Whether it starts from a given coloring.
    pub const fn is_reduction(self) -> bool {
        matches!(self, Self::ColorReduction | Self::AsyncReduction)
    }

    /// Whether all nodes must start in the same slot.
    pub const fn needs_common_start(self) -> bool {
        self.for_late_nodes().is_some()
    }

    /// The nearest algorithm without the need for a common start, if this one has it.
    pub(super) const fn for_late_nodes(self) -> Option<Self> {
        match self {
            Self::RandColoring => Some(Self::MwAsync),
            Self::Rand4Delta => Some(Self::Mw),
            Self::ColorReduction => Some(Self::AsyncReduction),
            Self::LocalBroadcast => Some(Self::Direct),
            Self::Mis | Self::AsyncReduction | Self::Mw | Self::MwAsync | Self::Direct => None,
        }
    }

    /// The invariants that its runs must keep, whatever the constants.
    pub(super) const fn invariants(self) -> &'static [Property] {
        use Property::{
            ActiveBound, Independent, Maximal, OneInterval, Palette, Stable, ValidColoring,
        };
        match self {
            Self::LocalBroadcast => &[],
            Self::RandColoring | Self::ColorReduction => &[ValidColoring, Palette],
            Self::Rand4Delta | Self::Direct => &[ValidColoring, Palette, Stable],
            Self::Mis => &[Independent, Maximal],
            Self::Mw => &[ValidColoring, Palette, Independent, Maximal],
            Self::AsyncReduction | Self::MwAsync => &[
                ValidColoring,
                Palette,
                Independent,
                Maximal,
                OneInterval,
                ActiveBound,
            ],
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
    Algorithm::ALL
        .iter()
        .map(|algorithm| algorithm.name())
        .collect::<Vec<_>>()
        .join(", ")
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
