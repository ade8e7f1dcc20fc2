//! A table of measurements to one received power for each directed link.

use std::collections::{HashMap, HashSet};

use sinrcolor_diagnostic::{Diagnostic, Flag, diagnostic, listed, quoted};
use sinrcolor_protocol::NodeId;
use sinrcolor_radio::{Deployment, MeasuredLink, Power, Sample};
use sinrcolor_tables::number::{Numbers, is_failed_computation, is_missing};
use sinrcolor_tables::{
    Field, Problem, ReadOptions, Result, Role, Table, Tally, problem, too_many_nodes,
};

use super::bursts::{self, Deliveries};
use super::file::{DeploymentFile, Reading};
use super::powers::{Powers, Received};
use super::selection::Selection;
use super::times::Times;
use super::unused::{self, Topic};

pub(super) fn read(
    table: &Table,
    rows: &[usize],
    site: Option<Field<'_>>,
    options: &ReadOptions,
) -> Result<DeploymentFile> {
    if options.units.is_some() {
        return Err(problem!(
            "{} is for positions, and this file has measured links",
            Flag::named("units")
        ));
    }
    let numbers = table.numbers(options);
    let columns = CellReaders {
        powers: Powers::new(table, numbers, options)?,
        channels: Selection::of_channels(table, rows, options)?,
        sent_powers: Selection::of_sent_powers(table, rows, options)?,
        ratios: table.filled_field(Role::DeliveryRatio, rows.iter().copied()),
        numbers,
    };
    if options.keeps_samples && columns.ratios.is_none() {
        refuse_unread_delivery(table)?;
    }
    let mut measured = Measurements::read(table, rows, &columns, options)?;
    measured.check()?;
    let ids = measured.order_by_id();
    let mut links = mean_powers(&mut measured.samples);
    let reversed = missing_directions(&links);
    let mut deliveries = match options.keeps_samples {
        true => Deliveries::of(
            table,
            &measured.rows,
            &links,
            columns.ratios,
            &numbers,
            options,
        )?,
        false => None,
    };

    let used = columns.used(table, site, &measured, deliveries.as_ref());
    let mut reading = Reading::new(table, used, columns.powers.unit());
    reading.skipped_rows =
        measured.unmeasured.count + measured.placeholders.count + measured.loops.count;
    let rows_read = measured.samples.len();
    columns.add_notes(&mut reading, rows_read, links.len(), reversed.len());
    reading.note(deliveries.as_ref().map(|it| it.note.clone()));
    if options.symmetric {
        reading.note(diagnostic!("one-way links mirrored"));
    }

    let mut warnings = measured.warnings(&columns, deliveries.is_some());
    if !options.symmetric && reversed.len() == links.len() {
        warnings.push(diagnostic!(
            "no link was measured in both directions; if each row stands for both, pass {}",
            Flag::suggest_switch("symmetric")
        ));
    }
    warnings.extend(deliveries.iter().flat_map(|it| it.warnings.clone()));

    if options.symmetric {
        if let Some(deliveries) = &mut deliveries {
            mirror(&mut deliveries.samples, &reversed, &measured.rows);
        }
        links.extend(reversed);
    }
    let shows_only_arrivals = deliveries.as_ref().is_some_and(|it| it.shows_only_arrivals);
    let mut deployment = Deployment::from_measured(ids, links).map_err(Problem::new)?;
    if let Some(Deliveries { samples, .. }) = deliveries {
        deployment = deployment.with_samples(samples).map_err(Problem::new)?;
    }
    Ok(DeploymentFile {
        deployment,
        degrees: None,
        range_m: None,
        has_path_loss: columns.powers.sent_dbm.is_some(),
        shows_only_arrivals,
        reading,
        warnings: Vec::new(),
        diagnostics: warnings,
    })
}

/// A promise of delivery must not rest on the powers alone while the file says what arrived.
fn refuse_unread_delivery(table: &Table) -> Result<()> {
    let planned: Vec<_> = table.plan.columns.iter().collect();
    let mut names = unused::columns(table, &planned);
    names.retain(|name| Topic::of(name) == Some(Topic::Delivery));
    if names.is_empty() {
        return Ok(());
    }
    Err(problem!(
        "the delivery would be judged without {}, which says how much arrived; give the share that arrived, from 0 to 1, in a column called pdr, or give such a column that role with {}",
        listed(names),
        Flag::named("columns")
    ))
}

/// Gives each of the `reversed` links the samples of its measured direction.
fn mirror(samples: &mut Vec<Sample>, reversed: &[MeasuredLink], rows: &[bursts::Row]) {
    let one_way: HashSet<_> = reversed.iter().map(|link| (link.to, link.from)).collect();
    // A row in the other direction has no power, so it says that nothing arrived.
    let dead: HashSet<_> = rows.iter().map(|row| (row.to, row.from)).collect();
    for at in 0..samples.len() {
        let mut back = samples[at];
        if one_way.contains(&(back.from, back.to)) {
            back.delivery *= f64::from(!dead.contains(&(back.from, back.to)));
            std::mem::swap(&mut back.from, &mut back.to);
            samples.push(back);
        }
    }
}

/// The readers of a row's cells.
struct CellReaders<'a> {
    powers: Powers<'a>,
    channels: Selection<'a>,
    sent_powers: Selection<'a>,
    ratios: Option<Field<'a>>,
    numbers: Numbers,
}

impl<'a> CellReaders<'a> {
    /// The columns that bear on the result.
    fn used(
        &self,
        table: &'a Table,
        site: Option<Field<'a>>,
        measured: &Measurements<'_>,
        deliveries: Option<&Deliveries<'a>>,
    ) -> Vec<Field<'a>> {
        let mut used = Vec::from([Role::Sender, Role::Receiver].map(|role| table.required(role)));
        used.push(self.powers.field);
        used.extend(self.channels.field.into_iter().chain(site));
        used.extend(self.sent_powers.chosen().and(self.sent_powers.field));
        if deliveries.is_some() || measured.has_dead_rows {
            used.extend(self.ratios);
        }
        let times = deliveries.and_then(|it| it.times);
        used.extend(times.into_iter().flat_map(Times::fields));
        used
    }

    fn add_notes(&self, reading: &mut Reading, rows: usize, links: usize, one_way: usize) {
        if let Some(dbm) = self.powers.sent_dbm {
            reading.note(diagnostic!("sent at {} dBm", dbm as f32));
        }
        reading.note(diagnostic!(
            "{links} directed links, {one_way} of them one-way"
        ));
        if rows > links {
            reading.note(diagnostic!(
                "each the mean of its rows in dBm, {rows} rows in all"
            ));
        }
        reading.note(self.channels.chosen().or_else(|| self.channels.pooled()));
        reading.note(self.sent_powers.chosen());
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
    placeholders: Tally,
    loops: Tally,
    /// The rows whose delivery ratio is below 1.
    lossy: Tally,
    /// Some delivery ratio is 0.
    has_dead_rows: bool,
}

impl<'a> Measurements<'a> {
    fn read(
        table: &'a Table,
        rows: &[usize],
        columns: &CellReaders<'_>,
        options: &ReadOptions,
    ) -> Result<Self> {
        let [sender, receiver] = [Role::Sender, Role::Receiver].map(|role| table.required(role));
        let mut all = Self::default();
        all.samples.reserve_exact(rows.len());
        for id in &table.listed_nodes {
            all.node(id);
        }
        for &row in rows {
            let place = table.place(row);
            for end in [sender, receiver] {
                if is_failed_computation(end.get(row)) {
                    return Err(end.bad_value(row, "which is no id"));
                }
            }
            let ends = (all.node(sender.get(row)), all.node(receiver.get(row)));
            if all.nodes.len() > Deployment::MAX_NODES {
                return Err(too_many_nodes(place));
            } else if !(columns.channels.keeps(row) && columns.sent_powers.keeps(row)) {
                continue;
            }
            let (Some(from), Some(to)) = ends else {
                all.unmeasured.add(place);
                continue;
            };
            if from == to {
                all.loops.add(place);
                continue;
            }
            let share = (columns.ratios).and_then(|it| bursts::share(it, row, &columns.numbers));
            let received = match share {
                Some(0.0) => Received::Nothing,
                _ => columns.powers.get(row)?,
            };
            all.has_dead_rows |= share == Some(0.0);
            match received {
                Received::Dbm(dbm) => {
                    all.samples.push((from, to, dbm));
                    if columns.ratios.is_some() && share != Some(1.0) {
                        all.lossy.add(place);
                    }
                }
                Received::Nothing => all.unmeasured.add(place),
                Received::Placeholder => all.placeholders.add(place),
            }
            all.rows.extend(options.keeps_samples.then(|| bursts::Row {
                row,
                from: NodeId(from),
                to: NodeId(to),
                channel: columns.channels.number(row),
                received,
            }));
        }
        Ok(all)
    }

    fn warnings(&self, columns: &CellReaders<'_>, uses_ratios: bool) -> Vec<Diagnostic> {
        let unused_ratios = columns.ratios.filter(|_| !uses_ratios);
        let warnings = [
            self.unmeasured.warning("skipped", "without a measurement"),
            self.placeholders
                .warning("left out the power of", "whose number stands for no value"),
            columns.powers.placeholder_warning(),
            self.loops.warning("skipped", "from a node to itself"),
            unused_ratios.and_then(|ratios| self.unused_losses(ratios)),
        ];
        warnings.into_iter().flatten().collect()
    }

    /// The warning for delivery ratios that nothing asked for.
    fn unused_losses(&self, ratios: Field<'_>) -> Option<Diagnostic> {
        let lossy = self.lossy.warning("it shows losses in", "with a power")?;
        Some(diagnostic!(
            "{} is not used to judge links, though {lossy}; to keep only those that deliver, pass {} or the like",
            quoted(&ratios.column.name),
            Flag::suggest("min-pdr", 0.9)
        ))
    }

    /// Orders the nodes by id, "n2" before "n10", so that the order of the rows changes no result.
    fn order_by_id(&mut self) -> Vec<String> {
        let mut nodes: Vec<(&str, u32)> = std::mem::take(&mut self.nodes).into_iter().collect();
        nodes.sort_by_cached_key(|&(id, _)| {
            let stem = id.trim_end_matches(|c: char| c.is_ascii_digit());
            (stem, id[stem.len()..].parse::<u64>().ok(), id)
        });
        let mut new_numbers = vec![0; nodes.len()];
        for (new, &(_, old)) in (0..).zip(&nodes) {
            new_numbers[old as usize] = new;
        }
        let of_samples = (self.samples.iter_mut()).flat_map(|(from, to, _)| [from, to]);
        let of_rows = (self.rows.iter_mut()).flat_map(|row| [&mut row.from.0, &mut row.to.0]);
        for node in of_samples.chain(of_rows) {
            *node = new_numbers[*node as usize];
        }
        nodes.into_iter().map(|(id, _)| id.to_owned()).collect()
    }

    fn node(&mut self, id: &'a str) -> Option<u32> {
        let next = self.nodes.len() as u32;
        (!is_missing(id)).then(|| *self.nodes.entry(id).or_insert(next))
    }

    fn check(&self) -> Result<()> {
        if self.samples.is_empty() {
            return Err(Problem::new(
                "no row has a measured link between two nodes, with a power such as -70 dBm",
            ));
        }
        let wholes = self.nodes.keys().filter_map(|id| id.strip_suffix(".0"));
        match wholes.filter(|whole| self.nodes.contains_key(whole)).min() {
            Some(whole) => Err(problem!(
                "the ids {} and {} would be two nodes; write them alike",
                quoted(whole),
                quoted(&format!("{whole}.0"))
            )),
            None => Ok(()),
        }
    }
}

/// The reverse of each link that was measured one way. `links` are sorted.
fn missing_directions(links: &[MeasuredLink]) -> Vec<MeasuredLink> {
    links
        .iter()
        .filter(|link| bursts::find_link(links, link.to, link.from).is_none())
        .map(|link| MeasuredLink::new(link.to, link.from, link.power_w))
        .collect()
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
