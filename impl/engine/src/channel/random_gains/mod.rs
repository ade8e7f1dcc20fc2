//! SINR from positions, under shadowing or fading, or where powers differ.
//!
//! Each pair of a sender and a receiver has random factors of its own, so far senders have no
//! smooth sum. But no factor exceeds a known limit, and few receptions are close to β. So a
//! reception is decided in up to four stages, each of which answers only if the last would agree.
//!
//! 1. [All receivers](all_receivers) at once, in f32. The near senders' [factors] are bounded from
//!    the first bits of their draws. Each far sender counts with the highest factor there is.
//! 2. [One receiver](one_receiver) that this leaves open, with such bounds for every sender.
//! 3. The same, with the exact powers of ever weaker senders.
//! 4. A receiver within rounding error of β: the [reference](sinrcolor_radio::reference) itself.
//!
//! Lengths are in ranges, and a *gain* is a power as a multiple of the unshadowed power at one range.

mod all_receivers;
mod factors;
mod medium;
mod one_receiver;
mod receivers;
mod senders;
mod view;

pub(super) use all_receivers::{Scratch, decode};
pub(crate) use factors::GainBounds;
pub(super) use medium::RandomGains;
