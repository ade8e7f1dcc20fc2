//! The renamings that merge states which differ only in the names of their colors.

use sinrcolor_protocol::{Color, NodeId, Renaming};
use smallvec::SmallVec;

/// Leaves the colors below `kept` alone, and numbers the others on from there as they appear.
pub(crate) struct ByAppearance {
    kept: u32,
    seen: SmallVec<[Color; 8]>,
}

impl ByAppearance {
    pub(crate) fn keeping(kept: u32) -> Self {
        Self {
            kept,
            seen: SmallVec::new(),
        }
    }

    /// How many different colors it has renamed.
    pub(crate) fn renamed(&self) -> u32 {
        self.seen.len() as u32
    }
}

impl Renaming for ByAppearance {
    fn node(&mut self, id: NodeId) -> NodeId {
        id
    }

    fn color(&mut self, color: Color) -> Color {
        if color.0 < self.kept {
            return color;
        }
        let known = self.seen.iter().position(|&seen| seen == color);
        let place = known.unwrap_or_else(|| {
            self.seen.push(color);
            self.seen.len() - 1
        });
        Color(self.kept + place as u32)
    }
}

/// Exchanges two colors.
pub(crate) struct Swap(pub(crate) Color, pub(crate) Color);

impl Renaming for Swap {
    fn node(&mut self, id: NodeId) -> NodeId {
        id
    }

    fn color(&mut self, color: Color) -> Color {
        match color {
            color if color == self.0 => self.1,
            color if color == self.1 => self.0,
            color => color,
        }
    }
}
