//! For each [cell](super::tree), the senders around it, and the [far field](super::far_field) of
//! the others that its parent lists.
//!
//! So a cell's list and the far fields from it up to the root cover every sender once. A cell
//! catches up with its parent only when it is asked, and all its nodes share that work.

use std::ops::Range;

use fearless_simd::Simd;

use super::Signal;
use super::columns::{Columns, Numbers, Viewpoint};
use super::far_field::{Estimate, FarField};
use super::geometric::Geometric;
use super::on_air::OnAir;
use super::path_loss::Precision::Rough;
use super::path_loss::{Propagation, PropagationKernel};
use super::tree::TreeCell;

/// The lists of one thread, by level and cell.
#[derive(Default)]
pub(super) struct Lists {
    levels: Vec<Vec<List>>,
    near: Numbers,
}

#[derive(Clone, Copy, Default)]
struct Bin {
    /// Its entries start where those of the bin before it end.
    end: usize,
    /// How many of the parent's entries in this bin have been seen.
    seen: usize,
    far: FarField,
}

/// In order of time. The first bin may still hold senders that have been removed.
#[derive(Default)]
pub(super) struct List {
    pub(super) columns: Columns,
    start: usize,
    bins: Vec<Bin>,
    /// Of the last signal that it caught up for: its bin, and the number of the next transmission.
    own_bin: u128,
    next_number: u64,
}

impl List {
    #[inline(always)]
    pub(super) fn entries(&self, bin: usize) -> Range<usize> {
        let before = self.bins.get(bin.wrapping_sub(1));
        before.map_or(self.start, |before| before.end)..self.bins[bin].end
    }

    #[inline(always)]
    fn is_current(&self, on_air: &OnAir, signal: &Signal) -> bool {
        (self.own_bin, self.next_number) == (on_air.own_bin(signal), on_air.numbers().end)
    }

    /// Moves the bins to those around `signal`. Returns the first that may lack senders.
    #[inline(always)]
    fn advance(&mut self, on_air: &OnAir, signal: &Signal) -> usize {
        let own_bin = on_air.own_bin(signal);
        let count = on_air.bins();
        let passed = own_bin - std::mem::replace(&mut self.own_bin, own_bin);
        let passed = passed.min(self.bins.len() as u128) as usize;
        if let Some(last) = self.bins.drain(..passed).next_back() {
            self.start = last.end;
        }
        if self.start > self.columns.len() / 2 {
            self.columns.remove_first(self.start);
            self.bins.iter_mut().for_each(|bin| bin.end -= self.start);
            self.start = 0;
        }
        let open = self.bins.len().saturating_sub(1);
        self.bins.resize(count, Bin::default());
        open
    }

    /// For the root.
    #[inline(always)]
    fn take_all(
        &mut self,
        propagation: impl Propagation,
        on_air: &OnAir,
        signal: &Signal,
        cell: &TreeCell,
    ) {
        let first = on_air.numbers().start;
        let mut number = self.next_number.max(first);
        for bin in self.advance(on_air, signal)..on_air.bins() {
            let new = &on_air.senders()[(number - first) as usize..];
            let count = new.partition_point(|other| on_air.bin_of(signal, other) <= bin);
            let entries = (number..).zip(&new[..count]);
            let entries = entries.map(|(number, it)| (number as u32, cell.offset(it.position)));
            self.columns.extend(propagation, count, entries);
            number += count as u64;
            self.bins[bin].end = self.columns.len();
        }
    }
}

impl Lists {
    /// Brings the lists around the sender of `signal` up to date.
    #[inline(always)]
    pub(super) fn catch_up(&mut self, channel: &Geometric<'_>, signal: &Signal) {
        let leaf = channel.levels.len() - 1;
        let is_current = |lists: &Vec<List>| {
            lists[channel.levels[leaf].cell_of(&signal.site)].is_current(&channel.on_air, signal)
        };
        if !self.levels.get(leaf).is_some_and(is_current) {
            self.catch_up_on_each_level(channel, signal);
        }
    }

    #[inline(never)]
    fn catch_up_on_each_level(&mut self, channel: &Geometric<'_>, signal: &Signal) {
        for level in &channel.levels[self.levels.len()..] {
            let lists = level.cells.iter().map(|_| List::default());
            self.levels.push(lists.collect());
        }
        let catch_up = CatchUp {
            lists: self,
            channel,
            signal,
        };
        channel.propagation.run(channel.processor, catch_up);
    }

    /// The cell on one level that holds the sender of `signal`, and its list.
    #[inline(always)]
    pub(super) fn around<'a>(
        &'a self,
        channel: &'a Geometric<'_>,
        signal: &Signal,
        level: usize,
    ) -> (&'a TreeCell, &'a List) {
        let index = channel.levels[level].cell_of(&signal.site);
        let cells = &channel.levels[level].cells;
        (&cells[index], &self.levels[level][index])
    }

    /// Adds to each of the `bins` the senders that the list on `level` lacks, for all points
    /// within `radius` ranges of `position`.
    #[inline(always)]
    pub(super) fn add_far_fields(
        &self,
        (channel, signal, level): (&Geometric<'_>, &Signal, usize),
        (position, radius): ([f64; 3], f64),
        bins: &mut [Estimate],
    ) {
        for level in 1..level + 1 {
            let (cell, list) = self.around(channel, signal, level);
            let factors = (channel.series).factors(cell.offset(position), radius, cell.reach);
            for (estimate, bin) in bins.iter_mut().zip(&list.bins) {
                *estimate += bin.far.estimate(&factors);
            }
        }
    }
}

struct CatchUp<'a> {
    lists: &'a mut Lists,
    channel: &'a Geometric<'a>,
    signal: &'a Signal,
}

impl PropagationKernel for CatchUp<'_> {
    #[inline(always)]
    fn run<S: Simd>(self, cpu: S, propagation: impl Propagation) {
        let channel = self.channel;
        let signal = self.signal;
        let near = &mut self.lists.near;
        let on_air = &channel.on_air;
        let mut parent: Option<(&TreeCell, &List)> = None;
        for (level, lists) in channel.levels.iter().zip(&mut self.lists.levels) {
            let index = level.cell_of(&signal.site);
            let cell = &level.cells[index];
            let list = &mut lists[index];
            match parent {
                _ if list.is_current(on_air, signal) => {}
                None => list.take_all(propagation, on_air, signal, cell),
                Some((parent_cell, parent)) => {
                    let from = Viewpoint {
                        offset: parent_cell.offset(cell.center_m()),
                        near: cell.reach,
                        near_are_rare: false,
                    };
                    for index in list.advance(on_air, signal)..on_air.bins() {
                        let bin = &mut list.bins[index];
                        let all = parent.entries(index);
                        let new = all.start + std::mem::replace(&mut bin.seen, all.len())..all.end;
                        let count = new.len();
                        let how = (cpu, propagation, Rough);
                        near.clear();
                        let sums = parent.columns.split(how, new, from, near, None);
                        let error = channel.far_error(Rough, count);
                        bin.far
                            .add((propagation, &channel.series), sums, count, error);
                        let entries = near.as_slice().iter().filter_map(|&number| {
                            Some((number, cell.offset(on_air.get(number)?.position)))
                        });
                        list.columns
                            .extend(propagation, near.as_slice().len(), entries);
                        bin.end = list.columns.len();
                    }
                }
            }
            list.next_number = on_air.numbers().end;
            parent = Some((cell, list));
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::VecDeque;

    use super::super::{Layout, Processor, VectorPath};
    use super::*;
    use crate::tuning::Tuning;
    use sinrcolor_radio::geometry::distance;
    use sinrcolor_radio::random::mix;
    use sinrcolor_radio::{Clock, Generator, Network, Radio, Time};

    /// Returns how many senders it found in far fields.
    fn assert_all_count_once(lists: &Lists, channel: &Geometric<'_>, signal: &Signal) -> usize {
        let (on_air, radio) = (&channel.on_air, channel.network.radio());
        let (position, mut unlisted) = (signal.site.position, 0);
        for level in 0..channel.levels.len() {
            let (_, list) = lists.around(channel, signal, level);
            let mut far = vec![Estimate::default(); on_air.bins()];
            lists.add_far_fields((channel, signal, level), (position, 0.0), &mut far);
            let mut exact = vec![0.0; on_air.bins()];
            for (number, sender) in on_air.numbers().zip(on_air.senders()) {
                let bin = on_air.bin_of(signal, sender);
                let is_it = |&entry: &usize| list.columns.numbers()[entry] == number as u32;
                let listed = list.entries(bin).filter(is_it).count();
                assert!(listed <= 1);
                if listed == 0 {
                    let length_m = distance(sender.position, position);
                    exact[bin] += radio.power_at(length_m) / radio.power_at(radio.range_m());
                    unlisted += 1;
                }
            }
            for (bin, (exact, far)) in exact.into_iter().zip(far).enumerate() {
                let (low, high) = (far.middle.low, far.middle.high);
                let may_hold_removed = bin == 0 && on_air.bins() > 1;
                assert!(exact <= high, "level {level}, bin {bin}");
                assert!(may_hold_removed || low <= exact, "level {level}, bin {bin}");
                let is_stored = |&number: &u32| on_air.get(number).is_some();
                let listed = &list.columns.numbers()[list.entries(bin)];
                assert!(may_hold_removed || listed.iter().all(is_stored));
            }
        }
        unlisted
    }

    #[test]
    fn a_list_and_its_far_fields_hold_each_sender_however_long_it_has_waited() {
        for (&clock, alpha) in Clock::ALL.iter().flat_map(|it| [(it, 2.5), (it, 4.0)]) {
            let radio = Radio::builder().alpha(alpha).range_m(20.0).build().unwrap();
            let network = Network::new(Generator::Uniform.generate(2000, 1).unwrap(), radio);
            let (network, mut signals) = (network.unwrap(), Vec::new());
            // Silences of a multiple of four slots bring the same ticks back.
            for slot in [0, 1, 2, 3, 5, 9, 10, 1 << 40, (1 << 40) + 1] {
                for &site in &Layout::of(&network).sites {
                    let node = mix(site.place.into());
                    let offset = if clock == Clock::Aligned {
                        0
                    } else {
                        node as u16
                    };
                    if mix(node ^ slot).is_multiple_of(20) {
                        let start = Time::new(slot, offset);
                        signals.push(Signal::new(site, start, 0));
                    }
                }
            }
            signals.sort_by_key(|signal| signal.start());
            let processor = Processor::new(VectorPath::detect()).unwrap();
            let mut channel =
                Geometric::new(&network, clock, processor, &Tuning::as_if_huge(1, 0.2));
            let (mut lists, mut stored, mut unlisted) = (Lists::default(), VecDeque::new(), 0);
            let mut coming = signals.iter().peekable();
            for signal in &signals {
                let (starts_in_time, before) = (signal.start().a_slot_later(), stored.len());
                while let Some(other) = coming.next_if(|other| other.start() < starts_in_time) {
                    stored.push_back(*other);
                }
                let has_ended = |other: &mut Signal| other.start().a_slot_later() <= signal.start();
                if clock == Clock::Offset {
                    let new = stored.iter().skip(before);
                    new.for_each(|other| channel.on_air.start(other));
                    while stored.pop_front_if(has_ended).is_some() {
                        channel.on_air.remove_oldest();
                    }
                } else if stored.len() > before {
                    stored.drain(..before);
                    channel.on_air.replace_all(stored.make_contiguous());
                }
                lists.catch_up(&channel, signal);
                unlisted += assert_all_count_once(&lists, &channel, signal);
            }
            assert!(unlisted > 100 * signals.len(), "{unlisted}");
        }
    }
}
