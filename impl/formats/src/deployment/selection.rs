//! Choosing among measurements by their channel, and by the power that they were sent with.

use std::collections::{BTreeSet, HashMap};

use sinrcolor_diagnostic::{Diagnostic, Flag, diagnostic, listed, quoted};
use sinrcolor_tables::{Field, Problem, ReadOptions, Result, Role, Table};

/// The values of one column, and those to keep.
pub(super) struct Selection<'a> {
    pub(super) field: Option<Field<'a>>,
    /// Sorted.
    found: Vec<&'a str>,
    /// Empty to keep all.
    wanted: Vec<&'a str>,
}

/// pandas writes channel 11 as "11.0" as soon as one cell of the column is empty.
fn plain(cell: &str) -> &str {
    match cell.split_once(['.', ',']) {
        Some((whole, zeros)) if zeros.bytes().all(|digit| digit == b'0') => whole,
        _ => cell,
    }
}

impl<'a> Selection<'a> {
    pub(super) fn of_channels(
        table: &'a Table,
        rows: &[usize],
        options: &'a ReadOptions,
    ) -> Result<Self> {
        let wanted = options
            .radio_channel
            .iter()
            .flat_map(|list| list.split(','));
        Self::new(table.field(Role::Channel), rows, wanted, "on channel")
    }

    /// Refuses a sender's rows at several powers, since their mean is no power that it ever had.
    pub(super) fn of_sent_powers(
        table: &'a Table,
        rows: &[usize],
        options: &'a ReadOptions,
    ) -> Result<Self> {
        let field = table.field(Role::SentPower);
        let wanted = options.tx_power.as_deref().into_iter();
        let powers = Self::new(field, rows, wanted, "with the power")?;
        // A path loss is the same at any power.
        let matters = powers.wanted.is_empty() && table.field(Role::Rssi).is_some();
        let Some(field) = field.filter(|_| matters) else {
            return Ok(powers);
        };
        let senders = table.required(Role::Sender);
        let mut power_of: HashMap<&str, &str> = HashMap::new();
        for &row in rows.iter().filter(|&&row| !field.get(row).is_empty()) {
            let power = powers.value(row);
            let first = *power_of.entry(senders.get(row)).or_insert(power);
            if first != power {
                let cause = diagnostic!(
                    "{} was measured at several values of {}, which are {}; choose with {} or the like, or take their mean with {}",
                    quoted(senders.get(row)),
                    quoted(&field.column.name),
                    listed(&powers.found),
                    Flag::suggest("tx-power", first),
                    table.plan.advisor.suggest(&[(Role::SentPower, None)]),
                );
                return Err(Problem::at(table.place(row), cause));
            }
        }
        Ok(powers)
    }

    fn new(
        field: Option<Field<'a>>,
        rows: &[usize],
        wanted: impl Iterator<Item = &'a str>,
        phrase: &str,
    ) -> Result<Self> {
        let found: BTreeSet<&str> = (field.iter())
            .flat_map(|field| rows.iter().map(|&row| plain(field.get(row))))
            .filter(|value| !value.is_empty())
            .collect();
        let wanted: Vec<&str> = wanted.map(|value| plain(value.trim())).collect();
        if let Some(absent) = wanted.iter().find(|value| !found.contains(*value)) {
            let found = match found.is_empty() {
                true => "the file names none".to_owned(),
                false => format!("there are {}", listed(&found)),
            };
            let cause = format!("nothing was measured {phrase} {}; {found}", quoted(absent));
            return Err(Problem::new(cause));
        }
        Ok(Self {
            field,
            found: found.into_iter().collect(),
            wanted,
        })
    }

    fn value(&self, row: usize) -> &'a str {
        self.field.map_or("", |field| plain(field.get(row)))
    }

    /// A row without a value holds for all of them.
    pub(super) fn keeps(&self, row: usize) -> bool {
        self.wanted.is_empty()
            || self.value(row).is_empty()
            || self.wanted.contains(&self.value(row))
    }

    /// The place of the row's value among those found. `None` if it has none though others do.
    pub(super) fn number(&self, row: usize) -> Option<u32> {
        match self.found.binary_search(&self.value(row)) {
            Ok(place) => Some(place as u32),
            Err(_) => self.found.is_empty().then_some(0),
        }
    }

    /// For instance "channel 15 only".
    pub(super) fn chosen(&self) -> Option<Diagnostic> {
        let role = self.field?.column.role;
        (!self.wanted.is_empty()).then(|| diagnostic!("{role} {} only", self.wanted.join(", ")))
    }

    /// A note for channels of which none was chosen.
    pub(super) fn pooled(&self) -> Option<Diagnostic> {
        (self.wanted.is_empty() && self.found.len() > 1).then(|| {
            let flag = Flag::suggest("radio-channel", self.found[0]);
            diagnostic!("{} channels pooled ({flag} picks one)", self.found.len())
        })
    }
}
