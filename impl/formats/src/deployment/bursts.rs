//! Rows of measurements to what each link delivered of each of its sender's bursts.
//!
//! A trace of broadcasts has no row for a burst that a node missed, so the bursts are told from the
//! rows of the nodes that heard them. Those rows carry each receiver's own time, some seconds apart.
//! Where each link was probed by itself, a missing row means nothing, and only a link's own rows count.

use std::collections::{BTreeMap, HashMap};

use sinrcolor_diagnostic::{Diagnostic, Flag, diagnostic};
use sinrcolor_protocol::NodeId;
use sinrcolor_radio::{MeasuredLink, Power, Sample};
use sinrcolor_tables::number::Numbers;
use sinrcolor_tables::{Field, MissingRows, Problem, ReadOptions, Result, Table, problem};

use super::powers::Received;
use super::times::Times;

/// The channel of rows that name none, in a file that has channels.
const UNKNOWN_CHANNEL: u32 = u32::MAX;

/// One row, with the nodes' final numbers.
pub(super) struct Row {
    pub(super) row: usize,
    pub(super) from: NodeId,
    pub(super) to: NodeId,
    pub(super) channel: Option<u32>,
    pub(super) received: Received,
}

/// What each link delivered, burst by burst.
pub(super) struct Deliveries<'a> {
    pub(super) samples: Vec<Sample>,
    pub(super) times: Option<Times<'a>>,
    pub(super) shows_only_arrivals: bool,
    pub(super) note: Diagnostic,
    pub(super) warnings: Vec<Diagnostic>,
}

impl<'a> Deliveries<'a> {
    /// `None` if the table has no delivery ratios and measures no link twice. `links` are sorted.
    pub(super) fn of(
        table: &'a Table,
        rows: &[Row],
        links: &[MeasuredLink],
        ratios: Option<Field<'_>>,
        numbers: &Numbers,
        options: &ReadOptions,
    ) -> Result<Option<Self>> {
        let with_power = rows
            .iter()
            .filter(|row| matches!(row.received, Received::Dbm(_)));
        if ratios.is_none() && with_power.count() == links.len() {
            return Ok(None);
        }
        let times = Times::of(table);
        let mut heard = samples(rows, links, ratios, numbers)?;
        date(&mut heard, rows, times, numbers)?;
        heard.retain(|sample| find_link(links, sample.from, sample.to).is_some());
        let shows_only_arrivals = ratios.is_none()
            && !rows
                .iter()
                .any(|row| matches!(row.received, Received::Nothing));
        let mut warnings = Vec::from_iter(shows_only_arrivals.then(|| {
            "it has no delivery ratios and shows only what arrived, so its links may deliver less than is counted here".into()
        }));

        let stated = options.missing_rows.or(table.missing_rows);
        let missing_rows = match stated {
            Some(stated) => stated,
            None if times.is_some() && are_simultaneous(&heard) => MissingRows::Lost,
            None if lack_nothing(&heard, links) => MissingRows::Unsent,
            None => return Err(ambiguous()),
        };
        let (samples, note) = match missing_rows {
            MissingRows::Lost => {
                let broadcasts = Broadcasts::of(heard, links);
                if stated.is_none() && broadcasts.inferred > 0 {
                    warnings.push(diagnostic!(
                        "a sender's rows share their times, so they were read as broadcasts, and {} missing rows as losses; if each link was probed by itself, pass {}",
                        broadcasts.inferred,
                        Flag::suggest("missing-rows", "unsent")
                    ));
                }
                let note = diagnostic!("{} bursts", broadcasts.bursts);
                (broadcasts.samples, note)
            }
            _ => (heard, "delivery from each link's own rows".into()),
        };
        Ok(Some(Self {
            samples,
            times,
            shows_only_arrivals,
            note,
            warnings,
        }))
    }
}

/// The samples of links whose senders broadcast.
struct Broadcasts {
    samples: Vec<Sample>,
    /// How many bursts at least one node heard.
    bursts: usize,
    /// How many times a link missed one and has no row to say so.
    inferred: usize,
}

impl Broadcasts {
    /// Only a row that heard something shows a burst. k7 files have rows for what did not arrive
    /// too, but with no channel, or with the time at which the whole series began.
    fn of(mut heard: Vec<Sample>, links: &[MeasuredLink]) -> Self {
        let silent: Vec<Sample> = heard.extract_if(.., |it| it.power_w == 0.0).collect();
        let mut samples = Vec::new();
        let mut bursts = 0;
        let mut missed: HashMap<(NodeId, NodeId), usize> = HashMap::new();
        for sent in heard.chunk_by_mut(is_one_sender_and_channel) {
            if sent[0].channel == UNKNOWN_CHANNEL {
                samples.extend_from_slice(sent);
                continue;
            }
            let starts = date_to_bursts(sent);
            bursts += starts.len();
            for link in links_from(links, sent[0].from) {
                let own = rows_to(sent, link.to);
                *missed.entry((link.from, link.to)).or_default() += starts.len() - own.len();
                add_with_missed(&mut samples, link, sent[0].channel, own, &starts);
            }
        }
        // A link's silent rows beyond the bursts that it missed are bursts that nobody heard.
        for sample in silent {
            match missed.get_mut(&(sample.from, sample.to)) {
                Some(count @ 1..) => *count -= 1,
                _ => samples.push(sample),
            }
        }
        Self {
            samples,
            bursts,
            inferred: missed.values().sum(),
        }
    }
}

fn ambiguous() -> Problem {
    problem!(
        "some receivers of a sender have fewer rows than others; pass {} if it broadcast and they heard nothing, or {} if each link was probed by itself",
        Flag::suggest("missing-rows", "lost"),
        Flag::suggest("missing-rows", "unsent")
    )
}

/// A delivery ratio, from 0 to 1. `None` if the cell holds none.
pub(super) fn share(ratios: Field<'_>, row: usize, numbers: &Numbers) -> Option<f64> {
    let cell = ratios.get(row);
    let (number, whole) = match cell.strip_suffix('%') {
        None if !ratios.column.name.contains('%') => (cell, 1.0),
        number => (number.unwrap_or(cell).trim_end(), 100.0),
    };
    let share = numbers.read(number).ok()?.0 / whole;
    (0.0..=1.0).contains(&share).then_some(share)
}

/// A sample for each row, without its time. With no `ratios`, a row is a burst that arrived whole.
fn samples(
    rows: &[Row],
    links: &[MeasuredLink],
    ratios: Option<Field<'_>>,
    numbers: &Numbers,
) -> Result<Vec<Sample>> {
    let sample = |row: &Row| {
        let power_w = match row.received {
            Received::Dbm(dbm) => Some(Power::from_dbm(dbm).watts()),
            // The delivery ratio says that something arrived, though not how strongly.
            Received::Placeholder => ratios
                .and(find_link(links, row.from, row.to))
                .map(|link| link.power_w),
            Received::Nothing => None,
        };
        let delivery = match ratios.filter(|_| power_w.is_some()) {
            None => f64::from(power_w.is_some()),
            Some(ratios) => share(ratios, row.row, numbers).ok_or_else(|| {
                let fault = "but a delivery ratio is from 0 to 1; for percentages, put % in the \
                             column's name";
                ratios.bad_value(row.row, fault)
            })?,
        };
        let mut sample = Sample::new(row.from, row.to, delivery, power_w.unwrap_or(0.0));
        sample.channel = row.channel.unwrap_or(UNKNOWN_CHANNEL);
        Ok(sample)
    };
    rows.iter().map(sample).collect()
}

/// Gives the samples of `rows` their times, and sorts them by sender, channel, receiver and time.
/// Without `times`, each link's first row is at time 0, its second at 1, and so on.
fn date(
    heard: &mut [Sample],
    rows: &[Row],
    times: Option<Times<'_>>,
    numbers: &Numbers,
) -> Result<()> {
    if let Some(times) = times {
        let rows: Vec<usize> = rows.iter().map(|row| row.row).collect();
        for (sample, time) in heard.iter_mut().zip(times.read(&rows, numbers)?) {
            sample.time = time;
        }
    }
    let link = |sample: &Sample| (sample.from, sample.channel, sample.to);
    heard.sort_by(|a, b| link(a).cmp(&link(b)).then(a.time.total_cmp(&b.time)));
    if times.is_none() {
        for own in heard.chunk_by_mut(|a, b| link(a) == link(b)) {
            for (count, sample) in (0..).zip(own) {
                sample.time = f64::from(count);
            }
        }
    }
    Ok(())
}

fn is_one_sender_and_channel(a: &Sample, b: &Sample) -> bool {
    (a.from, a.channel) == (b.from, b.channel)
}

/// The rows of each sender on each channel that the file names.
fn by_sender_and_channel(heard: &[Sample]) -> impl Iterator<Item = &[Sample]> + Clone {
    (heard.chunk_by(is_one_sender_and_channel)).filter(|sent| sent[0].channel != UNKNOWN_CHANNEL)
}

/// `links` are sorted by sender and receiver.
pub(super) fn find_link(links: &[MeasuredLink], from: NodeId, to: NodeId) -> Option<&MeasuredLink> {
    let found = links.binary_search_by_key(&(from, to), |link| (link.from, link.to));
    found.ok().map(|at| &links[at])
}

fn links_from(links: &[MeasuredLink], from: NodeId) -> &[MeasuredLink] {
    let rest = &links[links.partition_point(|link| link.from < from)..];
    &rest[..rest.partition_point(|link| link.from == from)]
}

fn rows_to(sent: &[Sample], to: NodeId) -> &[Sample] {
    let rest = &sent[sent.partition_point(|sample| sample.to < to)..];
    &rest[..rest.partition_point(|sample| sample.to == to)]
}

/// Whether a sender's receivers heard it at the very same times, as only a broadcast allows.
fn are_simultaneous(heard: &[Sample]) -> bool {
    let mut is_any_shared = false;
    for sent in by_sender_and_channel(heard).filter(|sent| sent[0].to != sent[sent.len() - 1].to) {
        let mut rows: Vec<(f64, NodeId)> = sent.iter().map(|it| (it.time, it.to)).collect();
        rows.sort_by(|a, b| a.0.total_cmp(&b.0));
        let instants = rows.chunk_by(|a, b| a.0 == b.0);
        if instants.clone().count() != rounds(sent).len() {
            return false;
        }
        is_any_shared |= instants
            .into_iter()
            .any(|rows| rows[0].1 != rows[rows.len() - 1].1);
    }
    is_any_shared
}

/// Whether all links of a sender have equally many rows on each channel.
fn lack_nothing(heard: &[Sample], links: &[MeasuredLink]) -> bool {
    by_sender_and_channel(heard).all(|sent| {
        let links = links_from(links, sent[0].from).iter();
        let mut counts = links.map(|link| rows_to(sent, link.to).len());
        let first = counts.next();
        counts.all(|count| Some(count) == first)
    })
}

/// Adds a link's `own` samples, and between them those for the bursts among `starts` that it missed.
fn add_with_missed(
    samples: &mut Vec<Sample>,
    link: &MeasuredLink,
    channel: u32,
    own: &[Sample],
    starts: &[f64],
) {
    let missed = |time: f64, bursts: usize| {
        let mut sample = Sample::new(link.from, link.to, 0.0, 0.0);
        sample.channel = channel;
        sample.time = time;
        sample.bursts = bursts as u32;
        sample
    };
    let mut rest = starts;
    for next in own.iter().map(Some).chain([None]) {
        let count = rest.partition_point(|&start| next.is_none_or(|next| start < next.time));
        // Two samples stand for a whole run, so that the memory follows the rows.
        match rest[..count] {
            [] => {}
            [only] => samples.push(missed(only, 1)),
            [first, .., last] => samples.extend([missed(first, count - 1), missed(last, 1)]),
        }
        samples.extend(next);
        rest = rest.get(count + 1..).unwrap_or_default();
    }
}

/// The times at which a sender's rounds start. Rows within half the usual time between bursts are
/// one round.
fn rounds(sent: &[Sample]) -> Vec<f64> {
    let mut rounds: Vec<f64> = sent.iter().map(|sample| sample.time).collect();
    let period = period(sent);
    rounds.sort_by(f64::total_cmp);
    rounds.dedup_by(|time, start| *time - *start <= period / 2.0);
    rounds
}

/// Gives each row the time at which its burst starts, and lists those times. The rows are one
/// sender's on one channel, in order of receiver and time.
///
/// In each [round](rounds), a link's first row is the first burst, its second row a second burst,
/// and so on.
fn date_to_bursts(sent: &mut [Sample]) -> Vec<f64> {
    let rounds = rounds(sent);
    let round = |sample: &Sample| rounds.partition_point(|&start| start <= sample.time);
    let repeats = sent.chunk_by(|a, b| a.to == b.to && round(a) == round(b));
    let bursts: Vec<(usize, usize)> =
        (repeats.flat_map(|rows| rows.iter().map(round).zip(0..))).collect();
    let mut starts = BTreeMap::new();
    for (sample, &burst) in sent.iter().zip(&bursts) {
        let start = starts.entry(burst).or_insert(sample.time);
        *start = sample.time.min(*start);
    }
    // The time is what tells the bursts apart from here on.
    let mut last = f64::NEG_INFINITY;
    for start in starts.values_mut() {
        last = start.max(last.next_up());
        *start = last;
    }
    for (sample, burst) in sent.iter_mut().zip(&bursts) {
        sample.time = starts[burst];
    }
    starts.into_values().collect()
}

/// The median time between the rows of the link that has most, and so missed the fewest bursts.
fn period(sent: &[Sample]) -> f64 {
    let best = sent
        .chunk_by(|a, b| a.to == b.to)
        .max_by_key(|link| link.len());
    let gaps = best
        .unwrap_or_default()
        .windows(2)
        .map(|pair| pair[1].time - pair[0].time);
    let mut gaps: Vec<f64> = gaps.filter(|&gap| gap > 0.0).collect();
    gaps.sort_by(f64::total_cmp);
    (gaps.get(gaps.len().saturating_sub(1) / 2)).map_or(f64::INFINITY, |&median| median)
}
