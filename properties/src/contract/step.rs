//! The rules, as checks of one node and one event.

use std::collections::HashSet;
use std::fmt::{Debug, Display};
use std::hash::{Hash, Hasher};

use sinrcolor_protocol::{
    Color, Dbm, NodeId, Protocol, Rate, Reaction, Slots, Status, Streams, Subject,
};

use super::breach::ContractRule::{self, *};

/// On failure, the broken rule and a sentence on how it is broken.
pub(crate) type Checked = Result<(), (ContractRule, String)>;

pub(super) const MAX_PICKS: usize = 100_000;

/// The rules for any state. A driver asks nothing else of a node that waits for a pick.
pub(crate) fn check_node<P: Protocol>(protocol: &P, node: &P::Node) -> Checked {
    if let Some(options) = protocol.pending_pick(node) {
        return require(options > 0, PickHasOptions, "a pick has 0 options");
    }
    let deadline = protocol.deadline(node);
    require(deadline != Some(0), PositiveDeadline, "the deadline is 0")
}

/// Notes in `kept` the first color that the node calls final, and holds it to that.
pub(crate) fn check_final_color<P: Protocol>(
    protocol: &P,
    node: &P::Node,
    kept: &mut Option<Color>,
) -> Checked {
    if protocol.pending_pick(node).is_some() {
        return Ok(());
    }
    let status = protocol.status(node);
    let color = status.color.filter(|_| status.color_is_final);
    *kept = kept.or(color);
    equal(FinalColorStays, "the final color", [*kept, color])
}

/// Looks past a pending pick, where a driver that holds only states cannot: some answers must bring
/// the picks to an end, and all must leave a `kept` color as it is.
pub(crate) fn check_picks<P: Protocol>(
    protocol: &P,
    node: &P::Node,
    mut kept: Option<Color>,
) -> Checked {
    let Some(options) = protocol.pending_pick(node) else {
        return Ok(());
    };
    let mut path = vec![(node.clone(), 0..options)];
    let mut seen = HashSet::new();
    let must_try_all = kept.is_some();
    let mut has_ended = false;
    for _ in 0..MAX_PICKS {
        let Some((node, indices)) = path.last_mut().filter(|_| must_try_all || !has_ended) else {
            break;
        };
        let Some(index) = indices.next() else {
            path.pop();
            continue;
        };
        let mut next = node.clone();
        protocol.pick(&mut next, index);
        match protocol.pending_pick(&next) {
            // A pick with no options is a breach of its own.
            None | Some(0) => {
                has_ended = true;
                check_final_color(protocol, &next, &mut kept)?;
            }
            Some(options) if seen.insert(next.clone()) => path.push((next, 0..options)),
            Some(_) => {}
        }
    }
    require(has_ended, PicksEnd, "no answers bring its picks to an end")
}

/// What time must leave as it is, until the deadline.
struct Steady {
    status: Status,
    subjects: Streams<Subject>,
}

impl Steady {
    fn of<P: Protocol>(protocol: &P, node: &P::Node) -> Self {
        Self {
            status: Status::observe(protocol, node),
            subjects: protocol.streams(node).map(|sent| protocol.subject(&sent)),
        }
    }
}

/// Checks waits that all start from the same node. A search tries many in each state, and a long
/// one is split into shorter ones, so what is known of those is kept.
#[derive(Default)]
pub(super) struct Waits {
    at_first: Option<Steady>,
    /// Every wait of up to this many slots has kept the rules.
    passed: Slots,
}

impl Waits {
    /// The rules for a node before and after `advance(slots)`.
    pub(super) fn check_advance<P: Protocol>(
        &mut self,
        protocol: &P,
        slots: Slots,
        [before, after]: [&P::Node; 2],
    ) -> Checked {
        let splits = match slots {
            ..=1 => &[][..],
            2 | 3 => &[1],
            _ => &[1, slots / 2],
        };
        for &first in splits {
            let mut node = before.clone();
            protocol.advance(&mut node, first);
            if first > self.passed {
                self.check_waiting(protocol, first, [before, &node])?;
            }
            protocol.advance(&mut node, slots - first);
            let what = format_args!("advanced by {first} and then by the rest, the node");
            equal(AdditiveAdvance, what, [after, &node])?;
        }
        if protocol.deadline(before) == Some(slots) {
            return Ok(());
        }
        self.check_waiting(protocol, slots, [before, after])
    }

    /// The rules for a node before and after an advance that stops short of its deadline.
    fn check_waiting<P: Protocol>(
        &mut self,
        protocol: &P,
        slots: Slots,
        nodes: [&P::Node; 2],
    ) -> Checked {
        let when = format_args!("before the deadline, after Advance({slots}),");
        let picks = nodes.map(|node| protocol.pending_pick(node));
        equal(SteadyBeforeDeadline, format_args!("{when} the pick"), picks)?;
        let old = (self.at_first).get_or_insert_with(|| Steady::of(protocol, nodes[0]));
        let new = Steady::of(protocol, nodes[1]);
        let what = format_args!("{when} the status");
        equal(SteadyBeforeDeadline, what, [&old.status, &new.status])?;
        let what = format_args!("{when} the subject");
        equal(SteadyBeforeDeadline, what, [&old.subjects, &new.subjects])?;
        let [old, new] = nodes.map(|node| protocol.deadline(node));
        let what = format_args!("after Advance({slots}) the deadline");
        equal(DeadlineCountsDown, what, [old.map(|old| old - slots), new])?;
        self.passed += Slots::from(slots == self.passed + 1);
        Ok(())
    }
}

/// For a protocol that has not declared it, the RSSI must make no difference to a reception that has
/// led from the first of `nodes` to the second. A weak and a strong one are tried.
pub(super) fn check_rssi_is_unread<P: Protocol>(
    protocol: &P,
    from: NodeId,
    message: &P::Message,
    [before, after]: [&P::Node; 2],
) -> Checked {
    let is_unread = |rssi| {
        let mut node = before.clone();
        let _ = protocol.receive_with_rssi(&mut node, from, message, rssi);
        node == *after
    };
    let is_kept = protocol.radio_use().rssi || [Dbm(-120), Dbm(0)].into_iter().all(is_unread);
    let detail = "`receive_with_rssi` differs from `receive`, but `radio_use` lacks `and_rssi`";
    require(is_kept, DeclaredRadioUse, detail)
}

/// At the start of a slot, a node must have no use for the features that are not declared.
pub(super) fn check_slot_uses_no_more<P: Protocol>(protocol: &P, node: &P::Node) -> Checked {
    if protocol.pending_pick(node).is_some() {
        return Ok(());
    }
    let declared = protocol.radio_use();
    let is_full = |rate| protocol.attenuation(node, rate) == 0;
    let is_kept = declared.power_control || (is_full(Rate::Slow) && is_full(Rate::Fast));
    let detail = "an `attenuation` is above 0, but `radio_use` lacks `and_power_control`";
    require(is_kept, DeclaredRadioUse, detail)?;
    if declared.carrier_sense {
        return Ok(());
    }
    let mut after = node.clone();
    let _ = protocol.busy(&mut after);
    let detail = "`busy` changes the node, but `radio_use` lacks `and_carrier_sense`";
    require(after == *node, DeclaredRadioUse, detail)
}

/// The rules for a node before and after a reception or a busy slot.
pub(crate) fn check_receive<P: Protocol>(
    protocol: &P,
    reaction: Reaction,
    nodes: [&P::Node; 2],
) -> Checked {
    let has_no_pick = protocol.pending_pick(nodes[1]).is_none();
    let detail = "receive left a pick pending";
    require(has_no_pick, NoPickAfterReceive, detail)?;
    if reaction == Reaction::Changed {
        return Ok(());
    }
    let deadlines = nodes.map(|node| protocol.deadline(node));
    equal(QuietChangesNothing, "after Quiet the deadline", deadlines)?;
    let statuses = nodes.map(|node| Status::observe(protocol, node));
    equal(QuietChangesNothing, "after Quiet the status", statuses)
}

/// Looks for a field that moves by the full length of every wait from 1 to 2^62 slots. A periodic
/// or capped counter falls short at some wait, and the longer ones are then not tried.
pub(crate) fn check_relative_time<P: Protocol>(protocol: &P, idle: &P::Node) -> Checked {
    if protocol.pending_pick(idle).is_some() || protocol.deadline(idle).is_some() {
        return Ok(());
    }
    let before = Fields::of(idle);
    let counts = |slots: Slots| {
        let mut later = idle.clone();
        protocol.advance(&mut later, slots);
        let after = Fields::of(&later);
        (before.iter().zip(after)).any(|(old, new)| old.abs_diff(new) == slots)
    };
    let is_bounded = (0..=62).any(|bits| !counts(1 << bits));
    let detail = "the node has no deadline, yet one of its fields counts slots without bound";
    require(is_bounded, RelativeTime, detail)
}

/// Collects the 64-bit fields of a value from its `Hash`.
struct Fields(Vec<i64>);

impl Fields {
    fn of(value: &impl Hash) -> Vec<i64> {
        let mut fields = Self(Vec::new());
        value.hash(&mut fields);
        fields.0
    }
}

impl Hasher for Fields {
    fn write(&mut self, bytes: &[u8]) {
        self.0.extend(bytes.try_into().map(i64::from_ne_bytes));
    }

    fn finish(&self) -> u64 {
        self.0.len() as u64
    }
}

pub(super) fn require(holds: bool, rule: ContractRule, detail: impl Display) -> Checked {
    (holds.then_some(())).ok_or_else(|| (rule, detail.to_string()))
}

fn equal<T: PartialEq + Debug>(
    rule: ContractRule,
    what: impl Display,
    [expected, found]: [T; 2],
) -> Checked {
    let detail = format_args!("{what} is\n    {found:?}\n  and should be\n    {expected:?}");
    require(found == expected, rule, detail)
}
