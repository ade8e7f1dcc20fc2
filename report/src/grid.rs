//! A frame or a plan as a grid: a column for each slot that is used, and a row for each channel.

use std::collections::BTreeSet;

use crate::record::{Record, list};

/// A larger grid stalls a browser.
const MOST_CELLS: usize = 20_000;

pub(crate) struct UsedCell {
    pub(crate) slot: u32,
    /// A frame without channels has one row, with no number.
    pub(crate) channel: Option<u32>,
    pub(crate) senders: usize,
    pub(crate) title: String,
    pub(crate) is_failing: bool,
}

/// The `cells` are in order of their slots. `fill` gives the color of a slot's heading.
pub(crate) fn grid(cells: &[UsedCell], fill: fn(u32) -> String) -> Record<'static> {
    let channels = BTreeSet::from_iter(cells.iter().map(|cell| cell.channel));
    let column = |cells: &[UsedCell]| {
        let on_channel = |&channel| {
            let used = cells.iter().find(|cell| cell.channel == channel);
            Record::new()
                .with("senders", used.map_or(0, |cell| cell.senders))
                .with("title", used.map_or("", |cell| &cell.title))
                .with("is_failing", used.is_some_and(|cell| cell.is_failing))
        };
        Record::new()
            .with("slot", cells[0].slot)
            .with("fill", fill(cells[0].slot))
            .with("cells", list(channels.iter().map(on_channel)))
    };
    let by_slot = cells.chunk_by(|a, b| a.slot == b.slot);
    let shown = MOST_CELLS / channels.len().max(1);
    Record::new()
        .with("channels", list(channels.iter().copied()))
        .with("slots", list(by_slot.clone().take(shown).map(column)))
        .with("is_cut", by_slot.count() > shown)
}
