//! On offset clocks, how senders leave and join during a transmission.

use std::ops::Range;

use super::far_field::Bounds;
use super::signal::TICKS_PER_SLOT;

/// Something about a sender, with the [ticks](super::Signal::ticks_to_end_of) to its end.
#[derive(Clone, Copy, Default)]
pub(super) struct Timed<T> {
    pub(super) end: u32,
    pub(super) value: T,
}

/// The first `leaving` of the `senders` leave, and the others join, both in order of time. This
/// gives them all in that order, each with whether it joins. In a tie, those that leave come first.
#[inline(always)]
pub(super) fn changes<T>(senders: &[Timed<T>], leaving: usize) -> impl Iterator<Item = (&T, bool)> {
    let mut leaver = 0;
    let mut joiner = leaving;
    senders.iter().map(move |_| {
        // With no branch, since the order is random.
        let end = |index: usize| senders[index.min(senders.len() - 1)].end;
        let is_sooner = end(joiner) < end(leaver) + TICKS_PER_SLOT;
        let joins = (leaver == leaving) | ((joiner < senders.len()) & is_sooner);
        let next = std::hint::select_unpredictable(joins, joiner, leaver);
        joiner += usize::from(joins);
        leaver += usize::from(!joins);
        (&senders[next].value, joins)
    })
}

/// Some senders that all leave or all join, in order of time.
pub(super) struct Run<'a, F> {
    /// For each count of them that have left or joined, the sum of those on the air.
    pub(super) sums: &'a [f64],
    /// The ticks to the end of each, by index.
    pub(super) end_of: F,
}

/// The most that those that leave and those that join add up to at one instant. If that is below
/// `floor`, it may be less.
pub(super) fn peak<F: Fn(usize) -> u32>(runs: &[Run<'_, F>; 2], floor: f64) -> f64 {
    let [leavers, joiners] = runs.each_ref().map(|run| 0..run.sums.len() - 1);
    let mut peak = runs[0].sums[0];
    bisect(runs, [leavers, joiners], floor, &mut peak);
    peak
}

/// Over a time in which only the `leaving` and the `joining` do so. Most halves have too low a
/// bound to be looked at.
fn bisect<F: Fn(usize) -> u32>(
    runs @ [leavers, joiners]: &[Run<'_, F>; 2],
    [leaving, joining]: [Range<usize>; 2],
    floor: f64,
    peak: &mut f64,
) {
    let bound = leavers.sums[leaving.start] + joiners.sums[joining.end];
    if joining.is_empty() || bound < floor || bound <= *peak {
        return;
    }
    let middle = joining.start.midpoint(joining.end);
    let end = (joiners.end_of)(middle);
    let mut gone = leaving.start;
    let mut most_gone = leaving.end;
    while gone < most_gone {
        let leaver = gone.midpoint(most_gone);
        match (leavers.end_of)(leaver) + TICKS_PER_SLOT <= end {
            true => gone = leaver + 1,
            false => most_gone = leaver,
        }
    }
    *peak = peak.max(leavers.sums[gone] + joiners.sums[middle + 1]);
    bisect(
        runs,
        [leaving.start..gone, joining.start..middle],
        floor,
        peak,
    );
    bisect(
        runs,
        [gone..leaving.end, middle + 1..joining.end],
        floor,
        peak,
    );
}

/// From the sums of the [bins](super::on_air) around a transmission, bounds on the sum during each
/// part of it. In part i, the senders of bin i leave, those of a slot later join, and those
/// between stay.
#[inline(always)]
pub(super) fn parts(bins: &[Bounds]) -> impl Iterator<Item = Bounds> {
    let per_slot = bins.len() / 2;
    // A subtracted bin's sum is below twice the peak, so nothing that counts is lost.
    let mut staying = Bounds::default();
    bins[1..per_slot].iter().for_each(|&bin| staying += bin);
    (0..per_slot + 1).map(move |part| {
        let leaving = bins[part];
        let joining = bins[part + per_slot];
        let sum = Bounds {
            low: staying.low,
            high: staying.high + leaving.high + joining.high,
        };
        staying.low += joining.low - bins[part + 1].low;
        staying.high += joining.high - bins[part + 1].high;
        sum
    })
}
