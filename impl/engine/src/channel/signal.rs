//! A transmission as the channel sees it, and how two of them overlap in time.

use sinrcolor_protocol::Slots;
use sinrcolor_radio::Time;
use sinrcolor_radio::reference::Sent;

use super::layout::Site;

pub(super) const TICKS_PER_SLOT: u32 = 1 << 16;
/// Start times are stored modulo this. That is enough, as overlapping ones are under a slot apart.
const TICK_PERIOD: u32 = 4 * TICKS_PER_SLOT;

/// A transmission, without its message. Its start is in two fields, so that it fits a cache line.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Signal {
    pub(crate) site: Site,
    slot: Slots,
    offset: u16,
    /// In dB below the sender's full power.
    pub(crate) attenuation: u8,
}

/// The instant during a transmission at which another one ends (*leaves*) or starts (*joins*),
/// as 2 × tick, plus 1 if it joins. So it sorts by time, and in a tie those that leave come first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Overlap(pub(super) u32);

impl Signal {
    #[inline]
    pub(crate) fn new(site: Site, start: Time, attenuation: u8) -> Self {
        Self {
            site,
            slot: start.slot,
            offset: start.offset,
            attenuation,
        }
    }

    #[inline]
    pub(crate) fn start(&self) -> Time {
        Time::new(self.slot, self.offset)
    }

    /// As the reference takes it.
    #[inline]
    pub(crate) fn sent(&self) -> Sent {
        Sent::new(self.site.id, self.start(), self.attenuation)
    }

    #[inline]
    pub(super) fn tick(&self) -> u32 {
        (self.slot % 4) as u32 * TICKS_PER_SLOT + u32::from(self.offset)
    }

    /// The ticks from this one's start to the end of an overlapping one: under two slots.
    #[inline]
    pub(super) fn ticks_to_end_of(&self, other_tick: u32) -> u32 {
        (other_tick + TICKS_PER_SLOT).wrapping_sub(self.tick()) % TICK_PERIOD
    }

    #[inline]
    pub(super) fn overlap_with(&self, other_tick: u32) -> Overlap {
        let end = self.ticks_to_end_of(other_tick);
        let joins = u32::from(end > TICKS_PER_SLOT);
        Overlap(2 * (end - joins * TICKS_PER_SLOT) + joins)
    }

    /// The start of an overlapping transmission, on a clock by which this one starts at 1.
    pub(super) fn relative_start(&self, other_tick: u32) -> Time {
        let ticks = self.ticks_to_end_of(other_tick);
        Time::new((ticks / TICKS_PER_SLOT).into(), ticks as u16)
    }
}

impl Overlap {
    pub(super) const START: Self = Self(1);

    #[inline]
    pub(super) fn joins(self) -> bool {
        self.0 % 2 == 1
    }

    /// Whether this transmission is on the air at `instant`: [`Self::START`], or when one joins.
    pub(super) fn covers(self, instant: Self) -> bool {
        if self.joins() {
            self <= instant
        } else {
            instant < self
        }
    }
}
