//! A generated protocol with a network and a model to try it in.

use proptest::prelude::*;
use proptest::sample::select;
use sinrcolor::model::{Assumptions, Channel, Clocks, Model, Options, Topology, Waking};
use sinrcolor::sim::{Deployment, Network, Radio};

use crate::protocol::{Generated, PROPERTIES};
use crate::table::{Table, tables};

#[derive(Clone, Debug)]
pub(crate) struct Case {
    pub(crate) table: Table,
    /// In meters, at a range of 10. The first two are neighbors.
    pub(crate) positions: Vec<[f64; 3]>,
    /// Below 1, a node can decode several messages at once.
    pub(crate) beta: &'static str,
    pub(crate) channel: Channel,
    pub(crate) clocks: Clocks,
    pub(crate) waking: Waking,
    pub(crate) crashes: u8,
    pub(crate) reboot: bool,
    /// Of the simulated runs.
    pub(crate) seed: u64,
}

pub(crate) fn cases() -> impl Strategy<Value = Case> {
    let bounded = (1..=3_u8, 1..=3_u8).prop_map(|(slow, fast)| Channel::Bounded { slow, fast });
    let others = prop_oneof![1 => Just(0), 6 => Just(1), 1 => Just(2)]
        .prop_flat_map(|count| prop::collection::vec((-8..16_i8, 1..9_i8), count));
    let fields = (
        tables(),
        others,
        select(&["10", "0.3"][..]),
        prop_oneof![1 => Just(Channel::Reliable), 1 => Just(Channel::Lossy), 6 => bounded],
        prop_oneof![3 => Just(Clocks::Aligned), 1 => Just(Clocks::Offset)],
        select(&[Waking::Together, Waking::AnyTime][..]),
        prop_oneof![8 => Just((0, false)), 1 => Just((1, false)), 1 => Just((1, true))],
        any::<u64>(),
    );
    fields.prop_map(
        |(table, others, beta, channel, clocks, waking, faults, seed)| {
            let mut positions = vec![[0.0; 3], [8.0, 0.0, 0.0]];
            // The fractions keep two nodes from sharing a place.
            for (at, (x, y)) in (1..).zip(others) {
                positions.push([f64::from(x) + 0.1 * f64::from(at), y.into(), 0.0]);
            }
            Case {
                table,
                positions,
                beta,
                channel,
                clocks,
                waking,
                crashes: faults.0,
                reboot: faults.1,
                seed,
            }
        },
    )
}

impl Case {
    pub(crate) fn network(&self) -> Network {
        let radio = Radio::builder().beta(self.beta.parse().unwrap());
        let radio = radio.range_m(10.0).build().unwrap();
        Network::new(Deployment::numbered(self.positions.clone()).unwrap(), radio).unwrap()
    }

    pub(crate) fn topology(&self) -> Topology {
        Topology::from_graph(self.network().graph().clone()).unwrap()
    }

    pub(crate) fn assumptions(&self) -> Assumptions {
        let mut assumptions = Assumptions::new(self.channel);
        assumptions.clocks = self.clocks;
        assumptions.waking = self.waking;
        assumptions.crashes = self.crashes;
        assumptions.reboot = self.reboot;
        assumptions.p1 = self.table.p1.unwrap_or(1.0);
        assumptions.p2 = self.table.p2.unwrap_or(1.0);
        assumptions
    }

    pub(crate) fn model(&self) -> Model<Generated> {
        self.model_on(self.topology())
    }

    pub(crate) fn model_on(&self, topology: Topology) -> Model<Generated> {
        Model::new(Generated::new(&self.table), topology, self.assumptions()).with_goals(PROPERTIES)
    }

    /// This case, and then ever simpler ones, for a comparison that has room for few states.
    pub(crate) fn and_smaller(&self) -> impl Iterator<Item = Self> {
        std::iter::successors(Some(self.clone()), |last| {
            let mut next = last.clone();
            if next.positions.len() > 2 {
                next.positions.pop();
            } else if next.crashes > 0 {
                next.crashes = 0;
                next.reboot = false;
            } else if next.clocks == Clocks::Offset {
                next.clocks = Clocks::Aligned;
            } else if next.table.colors > 0 {
                next.table.colors -= 1;
            } else {
                return None;
            }
            Some(next)
        })
    }
}

pub(crate) fn with_room_for(states: u64) -> Options {
    let mut options = Options::default();
    options.max_states = Some(states);
    options
}
