//! The links that share one slot, on its channels.

use super::links::{Link, Links};

pub(super) struct Slot<'a> {
    links: &'a Links<'a>,
    channels: Vec<Vec<Placed>>,
    /// By node, whether it sends or listens.
    is_busy: Vec<bool>,
    /// How many pairs of links were tried, in all slots.
    pub(super) work: u64,
}

#[derive(Clone, Copy)]
pub(super) struct Placed {
    pub(super) link: Link,
    pub(super) interference_w: [f64; 2],
    most_w: [f64; 2],
}

impl Placed {
    pub(super) fn new(link: Link, allowance: f64) -> Self {
        Self {
            link,
            interference_w: [0.0; 2],
            most_w: link.most_w(allowance),
        }
    }

    fn can_take(&self, more_w: [f64; 2]) -> bool {
        (0..2).all(|at| self.interference_w[at] + more_w[at] <= self.most_w[at])
    }

    fn take(&mut self, more_w: [f64; 2]) {
        (0..2).for_each(|at| self.interference_w[at] += more_w[at]);
    }

    /// About the chance of a loss that this much more adds under fading.
    fn harm(&self, more_w: [f64; 2]) -> f64 {
        more_w[0] / self.link.bearable_w[0] + more_w[1] / self.link.bearable_w[1]
    }
}

impl<'a> Slot<'a> {
    pub(super) fn new(links: &'a Links<'a>, channels: u32) -> Self {
        Self {
            links,
            channels: vec![Vec::new(); channels as usize],
            is_busy: vec![false; links.node_count()],
            work: 0,
        }
    }

    /// Puts it on the one of these `channels` where it does the least harm, if it fits on any.
    pub(super) fn place(&mut self, new: Placed, channels: std::ops::Range<u32>) -> bool {
        let ends = [new.link.from, new.link.to];
        if ends.iter().any(|node| self.is_busy[node.index()]) {
            return false;
        }
        let mut best: Option<(f64, usize, Placed)> = None;
        for channel in channels.map(|channel| channel as usize) {
            if let Some((harm, placed)) = self.try_on(channel, new)
                && best.is_none_or(|(least, ..)| harm < least)
            {
                best = Some((harm, channel, placed));
                if harm == 0.0 {
                    break;
                }
            }
        }
        let Some((_, channel, placed)) = best else {
            return false;
        };
        for other in &mut self.channels[channel] {
            other.take(self.links.interference_w(&new.link, &other.link));
        }
        self.channels[channel].push(placed);
        ends.iter()
            .for_each(|node| self.is_busy[node.index()] = true);
        true
    }

    fn try_on(&mut self, channel: usize, mut new: Placed) -> Option<(f64, Placed)> {
        let mut harm = 0.0;
        let others = &mut self.channels[channel];
        for (at, other) in others.iter().enumerate() {
            self.work += 1;
            let caused_w = self.links.interference_w(&new.link, &other.link);
            if !other.can_take(caused_w) {
                // It has little room left, and will probably refuse the next one too.
                others[..=at].rotate_right(1);
                return None;
            }
            let suffered_w = self.links.interference_w(&other.link, &new.link);
            if !new.can_take(suffered_w) {
                return None;
            }
            new.take(suffered_w);
            harm += new.harm(suffered_w) + other.harm(caused_w);
        }
        Some((harm, new))
    }

    /// Holds the links that it has to this `allowance`, from now on.
    pub(super) fn limit(&mut self, allowance: f64) {
        for placed in self.channels.iter_mut().flatten() {
            placed.most_w = placed.link.most_w(allowance);
        }
    }

    /// Empties the slot, and tells `each` link with its channel.
    pub(super) fn drain(&mut self, mut each: impl FnMut(u32, Placed)) {
        for (channel, all) in (0..).zip(&mut self.channels) {
            for placed in all.drain(..) {
                self.is_busy[placed.link.from.index()] = false;
                self.is_busy[placed.link.to.index()] = false;
                each(channel, placed);
            }
        }
    }
}
