//! The constants that a definition can have derived from the network.
//!
//! Each method takes the [parameters](crate::parameters) that it names, which the definition must
//! list. A value that the user gave is kept, and takes part in deriving the others.

use sinrcolor_protocol::{Adaptive, Slots};

use crate::derive::Election;
use crate::parameters::{
    BUDGET, GAP, INTERVAL, K, KAPPA0, KAPPA1, KAPPA2, P1, P2, PHASES, TRIAL, TWO_HOP_BOUND,
};
use crate::two_hops::{has_disks_in_a_plane, two_hop_bound};
use crate::{PlanError, RunContext};

impl RunContext<'_> {
    /// The slots in which every link delivers while all nodes send with p1, but for the chance of
    /// failure. It takes [`P1`] and [`KAPPA1`], and derives those that are not given.
    pub fn slots_to_deliver(&mut self) -> Result<Slots, PlanError> {
        let (p1, kappa1) = self.derive(1).local_broadcast()?;
        self.arguments.settle(&P1, p1)?;
        self.arguments.settle(&KAPPA1, kappa1)
    }

    /// The number of phases of Rand4DeltaColoring, and κ0, in a protocol with this many `parts`
    /// that share the chance of failure. It takes [`P1`], [`PHASES`] and [`KAPPA0`].
    pub fn derive_phases(&mut self, parts: u32) -> Result<(u32, Slots), PlanError> {
        let palette = self.input_palette();
        let phases = self.derive(parts).phases(palette)?;
        self.arguments.settle(&P1, phases.p1)?;
        let count = self.arguments.settle(&PHASES, phases.count)?;
        Ok((count, self.arguments.settle(&KAPPA0, phases.kappa0)?))
    }

    /// The length of a phase of ColorReduction, in a protocol with this many `parts`. It takes
    /// [`P2`] and [`KAPPA2`].
    pub fn derive_reduction(&mut self, parts: u32) -> Result<Slots, PlanError> {
        let alike = self.classes.alike;
        let (p2, kappa2) = self.derive(parts).reduction(alike)?;
        self.arguments.settle(&P2, p2)?;
        self.arguments.settle(&KAPPA2, kappa2)
    }

    /// κ1 and κ2 for an election of leaders. It takes [`P1`], [`P2`], [`KAPPA1`] and [`KAPPA2`].
    pub fn derive_election(&mut self, election: Election) -> Result<(Slots, Slots), PlanError> {
        let alike = self.classes.alike;
        let rates = self.derive(2).election(election, alike)?;
        self.arguments.settle(&P1, rates.p1)?;
        self.arguments.settle(&P2, rates.p2)?;
        let kappa1 = self.arguments.settle(&KAPPA1, rates.kappa1)?;
        Ok((kappa1, self.arguments.settle(&KAPPA2, rates.kappa2)?))
    }

    /// The length of an active interval of AsyncColorReduction. It takes [`K`] and [`INTERVAL`].
    pub fn derive_interval(&mut self, kappa2: Slots) -> Result<Slots, PlanError> {
        self.arguments.get::<u32>(&K)?;
        let alike = self.classes.alike;
        let interval = self.derive(2).interval(alike, kappa2)?;
        self.arguments.settle(&INTERVAL, interval)
    }

    /// A bound on the independent nodes within two hops of one node. It takes [`TWO_HOP_BOUND`].
    pub fn derive_two_hop_bound(&mut self) -> Result<u32, PlanError> {
        let given = self.arguments.optional(&TWO_HOP_BOUND)?;
        let bound = given.unwrap_or_else(|| {
            self.networks
                .iter()
                .map(|it| two_hop_bound(it))
                .fold(0, u32::max)
        });
        if given.is_none() && self.networks.len() > 1 && !has_disks_in_a_plane(self.network) {
            let warning = "the two-hop bound K is derived at up to three instants of the run, and may be exceeded in between";
            self.arguments.warn(warning);
        }
        self.arguments.settle(&TWO_HOP_BOUND, bound)
    }

    /// The gap, the trial and the budget of nodes that time their transmissions as
    /// [`Direct`](sinrcolor_protocol::Direct) does. It takes [`P1`], [`P2`], [`GAP`], [`TRIAL`] and
    /// [`BUDGET`].
    pub fn derive_trial(&mut self) -> Result<(u32, u32, Slots), PlanError> {
        let derived = self.derive(1).direct();
        self.arguments.settle(&P1, derived.p1)?;
        self.arguments.settle(&P2, derived.p2)?;
        let gap = self.arguments.settle(&GAP, derived.gap)?;
        let trial = self.arguments.settle(&TRIAL, derived.trial)?;
        Ok((gap, trial, self.arguments.settle(&BUDGET, derived.budget)?))
    }

    /// The slots until no conflict is left among nodes whose gaps grow as those of `protocol` do.
    /// It takes [`BUDGET`].
    pub fn derive_budget(&mut self, protocol: &Adaptive) -> Result<Slots, PlanError> {
        let budget = self.derive(1).adaptive(protocol)?;
        self.arguments.settle(&BUDGET, budget)
    }
}
