//! A table of measurements to one received power for each directed link.

use std::collections::{BTreeSet, HashMap, HashSet};

use sinrcolor_protocol::NodeId;
use sinrcolor_sim::{Deployment, MeasuredLink, Power};

use super::{DeploymentFile, Reading, bursts};
use crate::error::{Problem, Result, Tally, listed, quoted};
use crate::flag::Flag;
use crate::number::{Numbers, is_failed_computation, is_missing};
use crate::options::ReadOptions;
use crate::role::Role;
use crate::table::{Field, Table, too_many_nodes};
use crate::unit::Measure;

/// No receiver reports a power outside this range. 0 and above are raw register values, or a
/// stand-in for "nothing heard".
const PLAUSIBLE_DBM: std::ops::Range<f64> = -250.0..0.0;

pub(super) fn read(table: &Table, rows: &[usize], options: &ReadOptions) -> Result<DeploymentFile> {
    if options.units.is_some() {
        return Err(Problem::new(format!(
            "{} is for positions, and this file has measured links",
            Flag::named("units")
        )));
    }
    let channels = Channels::new(table, rows, options)?;
    let mut measured = Measurements::read(table, rows, &channels, options)?;
    measured.check()?;
    let (ids, new_numbers) = order_by_id(measured.nodes);
    for (from, to, _) in &mut measured.samples {
        (*from, *to) = (new_numbers[*from as usize], new_numbers[*to as usize]);
    }
    for row in &mut measured.rows {
        [row.from, row.to] = [row.from, row.to].map(|node| NodeId(new_numbers[node.index()]));
    }
    let mut links = mean_powers(&mut measured.samples);
    let reversed = missing_directions(&links);
    let mut trace = match options.keeps_samples {
        true => bursts::samples(table, &table.numbers(options), &measured.rows, &links)?,
        false => None,
    };

    let fields = [Role::Sender, Role::Receiver, Role::Rssi].map(|role| table.required(role));
    let units = match fields[2].column.measure {
        Some(Measure::Milliwatts) => "mW",
        Some(Measure::Watts) => "W",
        _ => "dBm",
    };
    let mut reading = Reading::new(table, fields.into_iter().chain(channels.field), units);
    reading.skipped_rows = measured.unmeasured.count + measured.loops.count;
    let unmeasured = (measured.unmeasured).warning("skipped", "without a measurement");
    let loops = measured.loops.warning("skipped", "from a node to itself");
    let mut warnings: Vec<String> = unmeasured.into_iter().chain(loops).collect();
    let (count, one_way, samples) = (links.len(), reversed.len(), measured.samples.len());
    (reading.notes).push(format!("{count} directed links, {one_way} of them one-way"));
    if samples > count {
        (reading.notes).push(format!(
            "each the mean of its rows in dBm, {samples} rows in all"
        ));
    }
    reading.notes.extend(channels.note());
    (reading.notes).extend(trace.as_ref().map(|(_, bursts)| format!("{bursts} bursts")));
    if options.symmetric {
        reading.notes.push("one-way links mirrored".to_owned());
        if let Some((samples, _)) = &mut trace {
            let one_way: HashSet<_> = reversed.iter().map(|link| (link.to, link.from)).collect();
            // A row in the other direction has no power, so it says that nothing arrived.
            let dead: HashSet<_> = measured.rows.iter().map(|row| (row.to, row.from)).collect();
            for at in 0..samples.len() {
                let mut back = samples[at];
                if one_way.contains(&(back.from, back.to)) {
                    back.delivery *= f64::from(!dead.contains(&(back.from, back.to)));
                    (back.from, back.to) = (back.to, back.from);
                    samples.push(back);
                }
            }
        }
        links.extend(reversed);
    } else if one_way == count {
        warnings.push(format!(
            "no link was measured in both directions; if each row stands for both, pass {}",
            Flag::suggest_switch("symmetric")
        ));
    }
    let deployment = Deployment::from_measured(ids, links).and_then(|deployment| match trace {
        Some((samples, _)) => deployment.with_samples(samples),
        None => Ok(deployment),
    });
    Ok(DeploymentFile {
        deployment: deployment.map_err(Problem::new)?,
        degrees: None,
        range_m: None,
        reading,
        warnings,
    })
}

/// The channels of a table, and the one to keep.
struct Channels<'a> {
    field: Option<Field<'a>>,
    found: BTreeSet<&'a str>,
    wanted: Option<&'a str>,
}

/// pandas writes channel 11 as "11.0" as soon as one cell of the column is empty.
fn channel_name(cell: &str) -> &str {
    match cell.split_once(['.', ',']) {
        Some((whole, zeros)) if zeros.bytes().all(|digit| digit == b'0') => whole,
        _ => cell,
    }
}

impl<'a> Channels<'a> {
    fn new(table: &'a Table, rows: &[usize], options: &'a ReadOptions) -> Result<Self> {
        let field = table.field(Role::Channel);
        let found: BTreeSet<&str> = (field.iter())
            .flat_map(|field| rows.iter().map(|&row| channel_name(field.get(row))))
            .filter(|name| !name.is_empty())
            .collect();
        let wanted = options.radio_channel.as_deref().map(channel_name);
        if let Some(wanted) = wanted.filter(|wanted| !found.contains(wanted)) {
            let found = match found.is_empty() {
                true => "the file names none".to_owned(),
                false => format!("there are {}", listed(&found)),
            };
            let cause = format!(
                "nothing was measured on channel {}; {found}",
                quoted(wanted)
            );
            return Err(Problem::new(cause));
        }
        Ok(Self {
            field,
            found,
            wanted,
        })
    }

    /// A row without a channel holds for all of them.
    fn keeps(&self, row: usize) -> bool {
        (self.field.zip(self.wanted))
            .is_none_or(|(field, wanted)| [wanted, ""].contains(&channel_name(field.get(row))))
    }

    /// The row's channel among those found, or one past them if it has none.
    fn number(&self, row: usize) -> u32 {
        let own = self.field.map_or("", |field| channel_name(field.get(row)));
        let name = self.wanted.unwrap_or(own);
        self.found
            .iter()
            .take_while(|&&other| other != name)
            .count() as u32
    }

    fn note(&self) -> Option<String> {
        if let Some(wanted) = self.wanted {
            return Some(format!("channel {wanted} only"));
        }
        let first = self.found.first().filter(|_| self.found.len() > 1)?;
        let flag = Flag::suggest("radio-channel", first);
        Some(format!(
            "{} channels pooled ({flag} picks one)",
            self.found.len()
        ))
    }
}

#[derive(Default)]
struct Measurements<'a> {
    /// Numbered as they come.
    nodes: HashMap<&'a str, u32>,
    /// The sender, the receiver, and the power in dBm.
    samples: Vec<(u32, u32, f64)>,
    /// Only if the samples are to be kept.
    rows: Vec<bursts::Row>,
    unmeasured: Tally,
    loops: Tally,
}

impl<'a> Measurements<'a> {
    fn read(
        table: &'a Table,
        rows: &[usize],
        channels: &Channels<'_>,
        options: &ReadOptions,
    ) -> Result<Self> {
        let [sender, receiver, rssi] =
            [Role::Sender, Role::Receiver, Role::Rssi].map(|role| table.required(role));
        let (delivery, numbers) = (table.field(Role::DeliveryRatio), table.numbers(options));
        let mut all = Self::default();
        all.samples.reserve_exact(rows.len());
        for id in &table.listed_nodes {
            all.node(id);
        }
        for &row in rows {
            for end in [sender, receiver] {
                if is_failed_computation(end.get(row)) {
                    let fault = format!("is {}, which is no id", quoted(end.get(row)));
                    return Err(table.bad_cell(end, row, fault));
                }
            }
            let ends = (all.node(sender.get(row)), all.node(receiver.get(row)));
            if all.nodes.len() > Deployment::MAX_NODES {
                return Err(too_many_nodes(table.place(row)));
            } else if !channels.keeps(row) {
                continue;
            }
            let nothing_arrived =
                delivery.is_some_and(|ratio| matches!(numbers.read(ratio.get(row)), Ok((0.0, _))));
            let (Some(from), Some(to)) = ends else {
                all.unmeasured.add(table.place(row));
                continue;
            };
            if from == to {
                all.loops.add(table.place(row));
                continue;
            }
            let dbm = (!nothing_arrived && !is_missing(rssi.get(row)))
                .then(|| read_dbm(&numbers, rssi, row))
                .transpose()
                .map_err(|fault| table.bad_cell(rssi, row, fault))?;
            match dbm {
                Some(dbm) => all.samples.push((from, to, dbm)),
                None => all.unmeasured.add(table.place(row)),
            }
            all.rows.extend(options.keeps_samples.then(|| bursts::Row {
                row,
                from: NodeId(from),
                to: NodeId(to),
                channel: channels.number(row),
                power_w: dbm.map_or(0.0, |dbm| Power::from_dbm(dbm).watts()),
            }));
        }
        Ok(all)
    }

    fn node(&mut self, id: &'a str) -> Option<u32> {
        let next = self.nodes.len() as u32;
        (!is_missing(id)).then(|| *self.nodes.entry(id).or_insert(next))
    }

    fn check(&self) -> Result<()> {
        if self.samples.is_empty() {
            return Err(Problem::new("no row has a measured link between two nodes"));
        }
        let wholes = self.nodes.keys().filter_map(|id| id.strip_suffix(".0"));
        match wholes.filter(|whole| self.nodes.contains_key(whole)).min() {
            Some(whole) => Err(Problem::new(format!(
                "the ids {} and {} would be two nodes; write them alike",
                quoted(whole),
                quoted(&format!("{whole}.0"))
            ))),
            None => Ok(()),
        }
    }
}

/// The reverse of each link that was measured one way. `links` are sorted.
fn missing_directions(links: &[MeasuredLink]) -> Vec<MeasuredLink> {
    let is_measured =
        |from, to| (links.binary_search_by_key(&(from, to), |link| (link.from, link.to))).is_ok();
    (links.iter().filter(|link| !is_measured(link.to, link.from)))
        .map(|link| MeasuredLink::new(link.to, link.from, link.power_w))
        .collect()
}

fn read_dbm(numbers: &Numbers, rssi: Field<'_>, row: usize) -> Result<f64, String> {
    let (value, measure) = numbers.read(rssi.get(row))?;
    let dbm = match measure.or(rssi.column.measure) {
        None | Some(Measure::Dbm) => value,
        Some(Measure::Milliwatts) => Power::from_watts(value / 1000.0).dbm(),
        Some(Measure::Watts) => Power::from_watts(value).dbm(),
        Some(Measure::Length(_)) => f64::NAN,
    };
    if PLAUSIBLE_DBM.contains(&dbm) {
        return Ok(dbm);
    }
    Err(format!(
        "is {}, but a received power is below 0 dBm, such as -70; leave the cell empty where nothing was heard",
        quoted(rssi.get(row))
    ))
}

/// Orders the nodes by id, "n2" before "n10", so that the order of the rows changes no result.
/// Also gives each node's new number.
fn order_by_id(nodes: HashMap<&str, u32>) -> (Vec<String>, Vec<u32>) {
    let mut nodes: Vec<(&str, u32)> = nodes.into_iter().collect();
    nodes.sort_by_cached_key(|&(id, _)| {
        let stem = id.trim_end_matches(|c: char| c.is_ascii_digit());
        (stem, id[stem.len()..].parse::<u64>().ok(), id)
    });
    let mut new_numbers = vec![0; nodes.len()];
    for (new, &(_, old)) in (0..).zip(&nodes) {
        new_numbers[old as usize] = new;
    }
    let ids = nodes.into_iter().map(|(id, _)| id.to_owned());
    (ids.collect(), new_numbers)
}

/// Averages in dBm, where fading is about symmetric and one strong sample cannot dominate.
fn mean_powers(samples: &mut [(u32, u32, f64)]) -> Vec<MeasuredLink> {
    samples.sort_unstable_by(|a, b| (a.0, a.1).cmp(&(b.0, b.1)).then(a.2.total_cmp(&b.2)));
    let link = |samples: &[(u32, u32, f64)]| {
        let (from, to, lowest) = samples[0];
        // Summing the differences leaves equal samples exactly as they are.
        let dbm = lowest
            + samples.iter().map(|sample| sample.2 - lowest).sum::<f64>() / samples.len() as f64;
        MeasuredLink::new(NodeId(from), NodeId(to), Power::from_dbm(dbm).watts())
    };
    samples
        .chunk_by(|a, b| (a.0, a.1) == (b.0, b.1))
        .map(link)
        .collect()
}
