//! A radio in memory. On a real node, a driver for the radio chip takes its place.

use sinrcolor_protocol::{Message, NodeId, Transceiver};

pub const NODES: usize = 20;
const COLUMNS: usize = 5;

/// The nodes stand in a grid, and each reaches the eight around it.
pub fn are_neighbors(a: usize, b: usize) -> bool {
    a != b && (a / COLUMNS).abs_diff(b / COLUMNS) <= 1 && (a % COLUMNS).abs_diff(b % COLUMNS) <= 1
}

#[derive(Clone, Copy, Default)]
struct Packet {
    from: usize,
    bytes: [u8; Message::MAX_BYTES],
    length: usize,
}

#[derive(Default)]
pub struct Radio {
    sent: Option<Packet>,
    received: Packet,
    pub has_received: bool,
}

impl Transceiver for Radio {
    fn send(&mut self, bytes: &[u8]) {
        let packet = self.sent.insert(Packet::default());
        packet.bytes[..bytes.len()].copy_from_slice(bytes);
        packet.length = bytes.len();
    }

    fn receive(&mut self) -> Option<(NodeId, &[u8])> {
        let Packet {
            from,
            bytes,
            length,
        } = &self.received;
        core::mem::take(&mut self.has_received).then(|| (NodeId(*from as u32), &bytes[..*length]))
    }
}

/// Ends a slot. A node that was silent hears a packet if exactly one of its neighbors sent. With
/// `is_noisy` it hears only the first byte, which is no message.
pub fn end_slot(radios: &mut [Radio; NODES], is_noisy: bool) {
    let sent: [Option<Packet>; NODES] = core::array::from_fn(|node| radios[node].sent.take());
    if sent.iter().all(Option::is_none) {
        return;
    }
    for to in (0..NODES).filter(|&node| sent[node].is_none()) {
        let neighbors = (0..NODES).filter(|&from| are_neighbors(from, to));
        let mut audible = neighbors.filter_map(|from| {
            Some(Packet {
                from,
                ..sent[from]?
            })
        });
        if let (Some(mut packet), None) = (audible.next(), audible.next()) {
            packet.length = if is_noisy { 1 } else { packet.length };
            (radios[to].received, radios[to].has_received) = (packet, true);
        }
    }
}
