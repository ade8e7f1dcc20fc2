//! The renamings that merge states which differ only in the names of their colors.

use sinrcolor_protocol::{Color, Protocol, Rand4Delta, Rand4DeltaNode};
use sinrcolor_search::erased::Rename;
use smallvec::SmallVec;

/// Leaves the colors below `kept` alone, and numbers the others on from there as they appear in
/// `nodes`. Gives how many of those there are.
pub(crate) fn number_colors(protocol: &Rand4Delta, nodes: &mut [Rand4DeltaNode], kept: u32) -> u32 {
    let mut seen = SmallVec::<[Color; 8]>::new();
    let mut name = |color: Color| {
        if color.0 < kept {
            return color;
        }
        let known = seen.iter().position(|&seen| seen == color);
        let place = known.unwrap_or_else(|| {
            seen.push(color);
            seen.len() - 1
        });
        Color(kept + place as u32)
    };
    for node in nodes {
        protocol.rename(node, &mut Rename(|id| id, &mut name));
    }
    seen.len() as u32
}

pub(crate) fn swap_colors(protocol: &Rand4Delta, node: &mut Rand4DeltaNode, [a, b]: [Color; 2]) {
    let name = |color| match color {
        _ if color == a => b,
        _ if color == b => a,
        _ => color,
    };
    protocol.rename(node, &mut Rename(|id| id, name));
}
