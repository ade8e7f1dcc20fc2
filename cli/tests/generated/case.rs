//! A generated protocol with a network and a model to try it in.

use proptest::prelude::*;
use proptest::sample::select;
use sinrcolor::model::{Assumptions, Channel, Clocks, Model, Options, Topology, Waking};
use sinrcolor::sim::{Deployment, Fading, Network, Power, Radio};

use crate::protocol::{Generated, PROPERTIES};
use crate::table::{MARKED, Table, radio_uses, tables, talkative_tables};

#[derive(Clone, Debug)]
pub(crate) struct Case {
    pub(crate) table: Table,
    /// In meters, at a range of 10. The first two are neighbors.
    pub(crate) positions: Vec<[f64; 3]>,
    /// Below 1, a node can decode several messages at once.
    pub(crate) beta: &'static str,
    pub(crate) has_fading: bool,
    /// By how many dB the threshold of carrier sense is below the default.
    pub(crate) keener_sense_db: f64,
    /// By how many dB the last node's own power is above the radio's.
    pub(crate) last_stronger_db: f64,
    /// A bit for each node, if the topology fixes the inputs.
    pub(crate) marked: Option<u8>,
    pub(crate) channel: Channel,
    /// Whether the model knows only the graph. That matters only on the SINR channel.
    pub(crate) is_bare: bool,
    pub(crate) clocks: Clocks,
    pub(crate) waking: Waking,
    pub(crate) crashes: u8,
    pub(crate) reboot: bool,
    pub(crate) link_changes: u8,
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
        (
            select(&["10", "0.3"][..]),
            prop::bool::weighted(0.2),
            any::<bool>(),
        ),
        prop_oneof![1 => Just(Channel::Reliable), 1 => Just(Channel::Lossy), 4 => Just(Channel::Sinr), 6 => bounded],
        prop_oneof![3 => Just(Clocks::Aligned), 1 => Just(Clocks::Offset)],
        select(&[Waking::Together, Waking::AnyTime][..]),
        prop_oneof![8 => Just((0, false)), 1 => Just((1, false)), 1 => Just((1, true))],
        any::<u64>(),
        any::<Option<u8>>(),
    );
    fields.prop_map(
        |(
            table,
            others,
            (beta, has_fading, is_bare),
            channel,
            clocks,
            waking,
            faults,
            seed,
            marked,
        )| {
            let mut positions = vec![[0.0; 3], [8.0, 0.0, 0.0]];
            // The fractions keep two nodes from sharing a place.
            for (at, (x, y)) in (1..).zip(others) {
                positions.push([f64::from(x) + 0.1 * f64::from(at), y.into(), 0.0]);
            }
            Case {
                table,
                positions,
                beta,
                has_fading,
                keener_sense_db: 0.0,
                last_stronger_db: 0.0,
                marked,
                channel,
                is_bare,
                clocks: if channel == Channel::Sinr {
                    Clocks::Aligned
                } else {
                    clocks
                },
                waking,
                crashes: faults.0,
                reboot: faults.1,
                link_changes: 0,
                seed,
            }
        },
    )
}

/// On a bare graph whose links appear and vanish.
pub(crate) fn changing_cases() -> impl Strategy<Value = Case> {
    (cases(), crowded_cases(), 1..=2_u8).prop_map(|(case, crowded, link_changes)| Case {
        // Nodes that seldom send would not notice.
        table: if case.seed.is_multiple_of(3) {
            case.table
        } else {
            crowded.table
        },
        positions: crowded.positions,
        is_bare: true,
        link_changes,
        ..case
    })
}

/// On the SINR channel, with three nodes that often send at once.
pub(crate) fn crowded_cases() -> impl Strategy<Value = Case> {
    let third = select(
        &[
            [-2.0, 1.0],
            [-7.0, 1.0],
            [4.0, 6.0],
            [9.0, 1.0],
            [15.0, 3.0],
        ][..],
    );
    (cases(), talkative_tables(), third).prop_map(|(case, table, [x, y])| Case {
        table: Table {
            colors: 0,
            palette: 0,
            ..table
        },
        positions: vec![[0.0; 3], [8.0, 0.0, 0.0], [x, y, 0.0]],
        channel: Channel::Sinr,
        clocks: Clocks::Aligned,
        crashes: 0,
        reboot: false,
        ..case
    })
}

/// The same, with protocols that use carrier sense, RSSI or power control, and with unequal radios.
pub(crate) fn radio_cases() -> impl Strategy<Value = Case> {
    let keener_sense_db = select(&[0.0, 12.0, -8.0][..]);
    let last_stronger_db = select(&[0.0, 0.0, 7.0][..]);
    let fields = (
        crowded_cases(),
        radio_uses(),
        keener_sense_db,
        last_stronger_db,
    );
    fields.prop_map(|(mut case, radio_use, keener_sense_db, last_stronger_db)| {
        case.table.radio_use = radio_use;
        Case {
            has_fading: case.has_fading && !radio_use.rssi,
            is_bare: false,
            keener_sense_db,
            last_stronger_db,
            ..case
        }
    })
}

impl Case {
    pub(crate) fn network(&self) -> Network {
        let radio = Radio::builder().beta(self.beta.parse().unwrap());
        let radio = if self.has_fading {
            radio.fading(Fading::Rayleigh)
        } else {
            radio
        };
        let radio = radio.range_m(10.0);
        let plain = radio.build().unwrap();
        let sense = Power::from_watts(2.0 * plain.beta() * plain.noise_w());
        let radio = radio.sense(Power::from_dbm(sense.dbm() - self.keener_sense_db));
        let mut deployment = Deployment::numbered(self.positions.clone()).unwrap();
        if self.last_stronger_db != 0.0 {
            let stronger = Power::from_watts(plain.power_w()).dbm() + self.last_stronger_db;
            let mut powers = vec![None; self.positions.len() - 1];
            powers.push(Some(Power::from_dbm(stronger)));
            deployment = deployment.with_powers(powers).unwrap();
        }
        Network::new(deployment, radio.build().unwrap()).unwrap()
    }

    pub(crate) fn topology(&self) -> Topology {
        let topology = match self.is_bare {
            true => Topology::from_graph(self.network().graph().clone()).unwrap(),
            false => Topology::from_network(&self.network()).unwrap(),
        };
        let Some(marked) = self.fixed_inputs() else {
            return topology;
        };
        let values = (0..self.positions.len()).map(|node| i32::from(marked >> node & 1));
        topology.with_input(MARKED.name, values.collect())
    }

    /// A bit for each node, if the nodes read an input and the topology fixes it.
    pub(crate) fn fixed_inputs(&self) -> Option<u8> {
        self.table.first_if_marked.and(self.marked)
    }

    /// Whether the rule for bare graphs covers this radio.
    pub(crate) fn has_a_plain_radio(&self) -> bool {
        self.beta == "10" && !self.has_fading
    }

    /// Whether the model is on the SINR channel, and has the radio.
    pub(crate) fn has_its_radio(&self) -> bool {
        self.channel == Channel::Sinr && !self.is_bare
    }

    pub(crate) fn assumptions(&self) -> Assumptions {
        let mut assumptions = Assumptions::new(self.channel);
        assumptions.clocks = self.clocks;
        assumptions.waking = self.waking;
        assumptions.crashes = self.crashes;
        assumptions.reboot = self.reboot;
        assumptions.link_changes = self.link_changes;
        assumptions.node_inputs = self.table.inputs();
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
            if next.link_changes > 1 {
                next.link_changes = 1;
            } else if next.positions.len() > 2 {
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
