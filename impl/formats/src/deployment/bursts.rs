//! Rows of measurements to what each link delivered of each of its sender's bursts.
//!
//! A trace has no row for a burst that a node missed, so the bursts are told from the rows of the
//! nodes that heard them. Those rows carry each receiver's own time, some seconds apart.

use std::collections::BTreeMap;

use sinrcolor_protocol::NodeId;
use sinrcolor_sim::{MeasuredLink, Sample};

use crate::error::{Result, quoted};
use crate::number::Numbers;
use crate::role::Role;
use crate::table::{Field, Table};

/// One row, with the nodes' final numbers.
pub(super) struct Row {
    pub(super) row: usize,
    pub(super) from: NodeId,
    pub(super) to: NodeId,
    pub(super) channel: u32,
    /// 0 if nothing was heard.
    pub(super) power_w: f64,
}

/// A sample for each of `links` and each burst of its sender, and the number of bursts. `None` if the
/// table has no delivery ratios and measures no link twice. `links` are sorted.
pub(super) fn samples(
    table: &Table,
    numbers: &Numbers,
    rows: &[Row],
    links: &[MeasuredLink],
) -> Result<Option<(Vec<Sample>, usize)>> {
    let (ratios, times) = (table.field(Role::DeliveryRatio), table.field(Role::Time));
    if ratios.is_none() && rows.iter().filter(|row| row.power_w > 0.0).count() == links.len() {
        return Ok(None);
    }
    let mut heard = Vec::with_capacity(rows.len());
    for (row, delivery) in rows.iter().zip(deliveries(table, numbers, ratios, rows)?) {
        let mut sample = Sample::new(row.from, row.to, delivery, row.power_w);
        sample.channel = row.channel;
        if let Some(times) = times {
            sample.time = seconds(times.get(row.row), numbers)
                .map_err(|fault| table.bad_cell(times, row.row, fault))?;
        }
        heard.push(sample);
    }
    let link = |sample: &Sample| (sample.from, sample.channel, sample.to);
    heard.sort_by(|a, b| link(a).cmp(&link(b)).then(a.time.total_cmp(&b.time)));

    let (mut samples, mut bursts) = (Vec::new(), 0);
    for sent in heard.chunk_by_mut(|a, b| (a.from, a.channel) == (b.from, b.channel)) {
        let (from, channel) = (sent[0].from, sent[0].channel);
        for link in sent
            .chunk_by_mut(|a, b| a.to == b.to)
            .filter(|_| times.is_none())
        {
            (0..)
                .zip(link)
                .for_each(|(count, it)| it.time = f64::from(count));
        }
        let starts = date_to_bursts(sent);
        bursts += starts.len();
        let first = links.partition_point(|link| link.from < from);
        for link in links[first..].iter().take_while(|link| link.from == from) {
            let own = &sent[sent.partition_point(|sample| sample.to < link.to)..];
            let mut own = own.iter().take_while(|it| it.to == link.to).peekable();
            samples.extend(starts.iter().map(|&start| {
                let mut missed = Sample::new(from, link.to, 0.0, 0.0);
                (missed.channel, missed.time) = (channel, start);
                own.next_if(|it| it.time == start).map_or(missed, |it| *it)
            }));
        }
    }
    Ok(Some((samples, bursts)))
}

/// Gives each row the time at which its burst starts, and lists those times. The rows are one
/// sender's on one channel, in order of receiver and time.
///
/// Rows within half the usual time between bursts are one round. Of those, each link's first row is
/// the round's first burst, its second row a second burst, and so on.
fn date_to_bursts(sent: &mut [Sample]) -> Vec<f64> {
    let mut rounds: Vec<f64> = sent.iter().map(|sample| sample.time).collect();
    let period = period(sent);
    rounds.sort_by(f64::total_cmp);
    rounds.dedup_by(|time, start| *time - *start <= period / 2.0);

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

/// Without a column of ratios, a row is a burst that arrived whole.
fn deliveries(
    table: &Table,
    numbers: &Numbers,
    ratios: Option<Field<'_>>,
    rows: &[Row],
) -> Result<Vec<f64>> {
    let says_percent = |field: Field<'_>| field.column.name.contains('%');
    let delivery = |row: &Row| {
        let Some(field) = ratios.filter(|_| row.power_w > 0.0) else {
            return Ok(f64::from(row.power_w > 0.0));
        };
        let cell = field.get(row.row);
        let (number, whole) = match cell.strip_suffix('%') {
            None if !says_percent(field) => (cell, 1.0),
            number => (number.unwrap_or(cell).trim_end(), 100.0),
        };
        let share = numbers.read(number).ok().map(|(value, _)| value / whole);
        share.filter(|it| (0.0..=1.0).contains(it)).ok_or_else(|| {
            let fault = format!(
                "is {}, but a delivery ratio is from 0 to 1; for percentages, put % in the \
                 column's name",
                quoted(cell)
            );
            table.bad_cell(field, row.row, fault)
        })
    };
    rows.iter().map(delivery).collect()
}

/// A number as it is, or a date such as `2018-01-11T16:32:22.5` in seconds.
fn seconds(cell: &str, numbers: &Numbers) -> Result<f64, String> {
    let number = numbers.read(cell).ok().map(|(number, _)| number);
    (date_seconds(cell).or(number)).ok_or_else(|| {
        let cell = quoted(cell);
        format!("is {cell}, which is neither a number nor a date such as 2018-01-11T16:32:22")
    })
}

fn date_seconds(cell: &str) -> Option<f64> {
    let (date, clock) = cell.split_once(['T', ' ']).unwrap_or((cell, "0:0"));
    let date: Vec<u16> =
        (date.split(['-', '/']).map(|part| part.parse().ok())).collect::<Option<_>>()?;
    let &[year @ 1000..=9999, month @ 1..=12, day @ 1..=31] = &date[..] else {
        return None;
    };
    // Counted from March, so that a leap day ends its year.
    let (year, month) = (
        u32::from(year) - u32::from(month < 3),
        (u32::from(month) + 9) % 12,
    );
    let days = 365 * year + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5;
    let of_day = |text: &str| {
        let parts = text.trim().split(':').zip([3600.0, 60.0, 1.0]);
        let part =
            |(part, unit): (&str, f64)| Some(part.replace(',', ".").parse::<f64>().ok()? * unit);
        parts
            .map(part)
            .sum::<Option<f64>>()
            .filter(|it| it.is_finite())
    };
    let (clock, zone) = clock.split_at(clock.find(['+', '-', 'Z']).unwrap_or(clock.len()));
    let ahead = match zone.split_at_checked(1) {
        None | Some(("Z", "")) => 0.0,
        Some((sign, digits)) => {
            let (hours, minutes) = digits.split_at_checked(2)?;
            let size = of_day(&format!("{hours}:0{}", minutes.trim_start_matches(':')))?;
            if sign == "-" { -size } else { size }
        }
    };
    Some(f64::from(days + u32::from(day)) * 86_400.0 + of_day(clock)? - ahead)
}

#[cfg(test)]
mod tests {
    use super::date_seconds;

    #[test]
    fn dates_are_as_far_apart_as_on_the_calendar() {
        let between = |a, b| date_seconds(b).unwrap() - date_seconds(a).unwrap();
        assert_eq!(between("2017-12-31T23:59:58.5", "2018-01-01 00:00:01"), 2.5);
        assert_eq!(between("2024-02-28", "2024/03/01"), 2.0 * 86_400.0);
        assert_eq!(
            between("1970-01-01", "2018-01-11T16:32:22Z"),
            1_515_688_342.0
        );
        assert_eq!(
            between("2018-01-11T12:00+0130", "2018-01-11T12:00-01:00"),
            9000.0
        );
        for text in [
            "11.01.2018",
            "2018-13-01",
            "2018-01-11Tnoon",
            "2018-01-11T1:nan",
            "-5",
        ] {
            assert_eq!(date_seconds(text), None, "{text}");
        }
    }
}
