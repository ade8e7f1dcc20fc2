//! A leader's periodic schedule of active intervals, and the paper's τ.

use crate::{Color, Slots};

/// One interval for each input color, repeated for ever.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Timetable {
    interval: Slots,
    intervals: u32,
}

impl Timetable {
    /// Keeps sums of two periods from overflowing.
    const LONGEST_PERIOD: Slots = 1 << 62;

    pub(crate) fn new(interval: Slots, intervals: u32) -> Self {
        let intervals = intervals.max(1);
        Self {
            interval: interval.clamp(2, Self::LONGEST_PERIOD / Slots::from(intervals)),
            intervals,
        }
    }

    pub(crate) fn with_intervals(self, intervals: u32) -> Self {
        Self::new(self.interval, intervals)
    }

    #[inline]
    pub(crate) fn period(self) -> Slots {
        self.interval * Slots::from(self.intervals)
    }

    /// For how long a follower is active.
    ///
    /// With offset clocks a follower starts up to one slot after its leader's interval does. It
    /// leaves the last slot unused, so that it is done before the next interval's nodes start.
    pub(crate) fn active_slots(self) -> Slots {
        self.interval - 1
    }

    /// The leader's clock c'_v, `slots` later.
    #[inline]
    pub(crate) fn later(self, clock: Slots, slots: Slots) -> Slots {
        let period = self.period();
        if slots < period - clock {
            clock + slots
        } else {
            (clock + slots % period) % period
        }
    }

    /// The leader's clock, `slots` earlier.
    pub(crate) fn earlier(self, clock: Slots, slots: Slots) -> Slots {
        self.later(clock, self.period() - slots % self.period())
    }

    /// The paper's −τ: the shortest wait, of at least `notice`, until an interval of `color` starts.
    pub(crate) fn wait(self, color: Color, clock: Slots, notice: Slots) -> Slots {
        let start = Slots::from(color.0 % self.intervals) * self.interval;
        notice + self.earlier(start, self.later(clock, notice))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_wait_is_the_shortest_that_reaches_the_colors_interval() {
        fn agrees(interval: u8, intervals: u8, color: u8, clock: u16, notice: u8) -> bool {
            let timetable = Timetable::new((interval % 12).into(), (intervals % 9).into());
            let clock = Slots::from(clock) % timetable.period();
            let start = Slots::from(color) * timetable.interval % timetable.period();
            let counted =
                (notice.into()..).find(|wait| (clock + wait) % timetable.period() == start);
            counted == Some(timetable.wait(Color(color.into()), clock, notice.into()))
        }
        crate::seeded::check(agrees as fn(u8, u8, u8, u16, u8) -> bool);
    }

    #[test]
    fn the_clock_wraps_after_any_number_of_slots() {
        let timetable = Timetable::new(5, 2);
        assert_eq!(timetable.later(7, Slots::MAX), 2);
        assert_eq!(timetable.earlier(7, Slots::MAX), 2);
        assert_eq!(Timetable::new(1 << 61, 2).period(), 1 << 62);
    }
}
