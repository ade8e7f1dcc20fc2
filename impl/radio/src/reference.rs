//! The SINR model, written plainly in f64. The engine must agree with it on every reception.
//!
//! Powers are added in rising order of node id, so that the order of a list cannot change a sum.
//! All nodes count as awake. Only [`decodes_throughout`] is told the time, and so only it fades.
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

use sinrcolor_protocol::NodeId;

use crate::{Network, Time};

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
    let mut others: Vec<T> = others.collect();
    others.sort_unstable();
    let interference: f64 = others.into_iter().map(&power_of).sum();
    power_of(signal) / (network.radio().noise_w() + interference)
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
    let covers = |start: Time, instant: Time| start <= instant && instant < start.a_slot_later();
    let power_of = |(id, start): (NodeId, Time)| network.faded_power(id, receiver, start.slot);
    let is_clear_at = |instant: Time| {
        let on_air = transmissions.iter().copied();
        let others = on_air.filter(|&(id, start)| id != sender && covers(start, instant));
        others.clone().all(|(id, _)| id != receiver)
            && ratio(network, (sender, start), others, power_of) >= network.radio().beta()
    };
    // Interference rises only when a transmission starts.
    let starts = transmissions.iter().map(|&(_, start)| start);
    let later = starts.filter(|&other| other != start && covers(start, other));
    network.graph().are_neighbors(sender, receiver)
        && std::iter::once(start).chain(later).all(is_clear_at)
}
