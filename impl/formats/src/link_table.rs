//! Writing links with their powers.

use std::io::{self, Write};

use sinrcolor_protocol::NodeId;
use sinrcolor_radio::{Network, Power};

use crate::labels::id_cell;

/// Writes the CSV `src,dst,rssi`, with the mean power of each of the directed `links` in dBm.
pub fn write_links(
    out: &mut dyn Write,
    network: &Network,
    links: impl IntoIterator<Item = (NodeId, NodeId)>,
) -> io::Result<()> {
    let ids: Vec<_> = (network.deployment().ids().iter().map(|id| id_cell(id))).collect();
    writeln!(out, "src,dst,rssi")?;
    links.into_iter().try_for_each(|(from, to)| {
        let dbm = Power::from_watts(network.received_power(from, to)).dbm();
        // A plain 0 is what many programs write where nothing was heard.
        let dbm = if dbm == 0.0 { -0.0 } else { dbm };
        writeln!(out, "{},{},{dbm}", ids[from.index()], ids[to.index()])
    })
}
