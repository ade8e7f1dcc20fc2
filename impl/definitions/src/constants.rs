//! The constants that all nodes of a run share.

use serde::Serialize;
use sinrcolor_protocol::Slots;

use crate::Values;

/// The constants of a run, derived or given. Those that the algorithm does not use are `None`.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Constants {
    /// The chance of an invalid result that the derived constants aim at.
    pub failure: f64,
    /// The slow sending probability.
    pub p1: Option<f64>,
    /// The fast sending probability.
    pub p2: Option<f64>,
    /// The length of a phase of Rand4DeltaColoring.
    pub kappa0: Option<Slots>,
    /// The slots in which a slow message gets through.
    pub kappa1: Option<Slots>,
    /// The slots in which a fast message gets through.
    pub kappa2: Option<Slots>,
    /// The number of phases of Rand4DeltaColoring.
    pub phases: Option<u32>,
    /// The length of an active interval.
    pub interval: Option<Slots>,
    /// The most active nodes allowed in one region.
    pub k: Option<u32>,
    /// MW-coloring's K: the most independent nodes within two hops.
    pub two_hop_bound: Option<u32>,
    /// The slots between the timed transmissions of `direct`, on average.
    pub gap: Option<u32>,
    /// The transmissions after which a color of `direct` is established.
    pub trial: Option<u32>,
    /// The slots for which `direct` runs after the last wake-up.
    pub budget: Option<Slots>,
    /// The paper's d: the number of colors that are reduced.
    pub input_palette: Option<u32>,
    /// The number of colors that the result may use.
    pub palette: Option<u32>,
    /// Those that have no field here.
    #[serde(flatten)]
    pub(crate) others: Values,
}
