//! The SINR model, written plainly in f64. The engine must agree with it on every reception, RSSI and
//! busy slot.
//!
//! Powers are added in rising order of node id, so that the order of a list cannot change a sum.
//! All nodes count as awake. [`sinr`] and [`decodes`] are not told the time, and so do not fade.
//!
//! ```
//! use sinrcolor_protocol::NodeId;
//! use sinrcolor_sim::{Deployment, Network, Radio, reference};
//!
//! let in_a_row = Deployment::numbered(vec![[0.0; 3], [50.0, 0.0, 0.0], [100.0, 0.0, 0.0]])?;
//! let network = Network::new(in_a_row, Radio::default())?;
//! let [left, middle, right] = [0, 1, 2].map(NodeId);
//! assert!(reference::decodes(&network, left, middle, &[left]));
//! assert!(!reference::decodes(&network, left, middle, &[left, right]));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use sinrcolor_protocol::{Dbm, NodeId};

use crate::{Network, Power, Ratio, Time};

/// A transmission. It lasts one slot.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Sent {
    /// The sender.
    pub from: NodeId,
    /// When it starts.
    pub start: Time,
    /// By how many dB it is below the sender's full power.
    pub attenuation: u8,
}

impl Sent {
    /// What `from` starts to send at `start`, `attenuation` dB below its full power.
    pub const fn new(from: NodeId, start: Time, attenuation: u8) -> Self {
        Self {
            from,
            start,
            attenuation,
        }
    }

    /// The share of the sender's full power.
    #[inline]
    pub fn share_of_power(&self) -> f64 {
        match self.attenuation {
            0 => 1.0,
            db => Ratio::from_db(-f64::from(db)).get(),
        }
    }

    /// The power in watts at which it arrives at `receiver`, with its fading.
    #[inline]
    pub fn power_at(&self, network: &Network, receiver: NodeId) -> f64 {
        network.faded_power(self.from, receiver, self.start.slot) * self.share_of_power()
    }

    /// That power to the nearest dBm.
    pub fn rssi_at(&self, network: &Network, receiver: NodeId) -> Dbm {
        let power = Power::from_watts(self.power_at(network, receiver));
        Dbm(power.dbm().round() as i16)
    }

    fn covers(&self, instant: Time) -> bool {
        (self.start..self.start.a_slot_later()).contains(&instant)
    }
}

/// The SINR of `sender` at `receiver` while `senders` are on the air.
///
/// The list may name `sender` or leave it out.
pub fn sinr(network: &Network, sender: NodeId, receiver: NodeId, senders: &[NodeId]) -> f64 {
    let others = senders.iter().copied().filter(|&id| id != sender);
    ratio(network, sender, others, |id| {
        network.received_power(id, receiver)
    })
}

fn ratio<T: Copy + Ord>(
    network: &Network,
    signal: T,
    others: impl Iterator<Item = T>,
    power_of: impl Fn(T) -> f64,
) -> f64 {
    power_of(signal) / (network.radio().noise_w() + sum(others, &power_of))
}

fn sum<T: Ord>(senders: impl Iterator<Item = T>, power_of: impl Fn(T) -> f64) -> f64 {
    let mut senders: Vec<T> = senders.collect();
    senders.sort_unstable();
    senders.into_iter().map(power_of).sum()
}

/// Whether `receiver` decodes `sender` while `senders` are on the air: it is a neighbor, it does
/// not send, and the SINR is at least β.
pub fn decodes(network: &Network, sender: NodeId, receiver: NodeId, senders: &[NodeId]) -> bool {
    network.graph().are_neighbors(sender, receiver)
        && !senders.contains(&receiver)
        && sinr(network, sender, receiver, senders) >= network.radio().beta()
}

/// Whether `receiver` [`decodes`] at every instant of the slot that `sender` begins at `start`,
/// with each power faded.
///
/// `transmissions` lists senders with their starts, and must hold all that overlap this one.
pub fn decodes_throughout(
    network: &Network,
    (sender, start): (NodeId, Time),
    receiver: NodeId,
    transmissions: &[(NodeId, Time)],
) -> bool {
    let at_full_power = |&(from, start): &(NodeId, Time)| Sent::new(from, start, 0);
    let all = Vec::from_iter(transmissions.iter().map(at_full_power));
    decodes_among(network, Sent::new(sender, start, 0), receiver, &all)
}

/// As [`decodes_throughout`], for transmissions at any power.
pub fn decodes_among(network: &Network, signal: Sent, receiver: NodeId, all: &[Sent]) -> bool {
    let power_of = |sent: Sent| sent.power_at(network, receiver);
    let is_clear_at = |instant: Time| {
        let others = on_air(all, instant).filter(|other| other.from != signal.from);
        others.clone().all(|other| other.from != receiver)
            && ratio(network, signal, others, power_of) >= network.radio().beta()
    };
    network.graph().are_neighbors(signal.from, receiver)
        && rises(all, signal.start).all(is_clear_at)
}

/// Whether the powers that reach `listener` add up to the [threshold](Network::sense_w) at some
/// instant of the slot that it begins at `start`.
///
/// `all` must hold the transmissions that overlap that slot.
pub fn senses(network: &Network, listener: NodeId, start: Time, all: &[Sent]) -> bool {
    rises(all, start).any(|instant| senses_at_once(network, listener, on_air(all, instant)))
}

/// The same at one instant, at which these are `on_air`.
pub fn senses_at_once(
    network: &Network,
    listener: NodeId,
    on_air: impl Iterator<Item = Sent>,
) -> bool {
    let others = on_air.filter(|sent| sent.from != listener);
    sum(others, |sent| sent.power_at(network, listener)) >= network.sense_w()
}

fn on_air(all: &[Sent], instant: Time) -> impl Iterator<Item = Sent> + Clone {
    all.iter().copied().filter(move |sent| sent.covers(instant))
}

/// `start`, and the later instants of that slot at which a transmission starts. A sum of powers
/// rises at no other.
fn rises(all: &[Sent], start: Time) -> impl Iterator<Item = Time> {
    let starts = all.iter().map(|sent| sent.start);
    let later = starts.filter(move |&other| start < other && other < start.a_slot_later());
    std::iter::once(start).chain(later)
}
