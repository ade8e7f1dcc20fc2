//! Telling what columns without known names hold, from their values.

use std::collections::BTreeMap;

use sinrcolor_diagnostic::{Diagnostic, diagnostic, one_of};

use super::Row;
use super::advice::Advisor;
use crate::number::{is_like_dbm, is_number, is_word, rough_value};
use crate::options::Choice;
use crate::{Purpose, Role, names};

/// Roles, each with the index of its column.
type Assignment = Vec<(Role, Option<usize>)>;

enum Guess {
    Sure(Assignment),
    /// Why the values do not tell, and the readings that they allow, the likeliest first.
    Unsure(String, Vec<Assignment>),
}

/// The role of each column. `numeric` says of each whether it holds numbers.
pub(super) fn roles(
    rows: &[&Row<'_>],
    numeric: &[bool],
    purpose: Purpose,
) -> Result<Vec<Option<Role>>, Diagnostic> {
    match Values::new(rows, numeric).guess(purpose) {
        Guess::Sure(assigned) => {
            let mut roles = vec![None; numeric.len()];
            for (role, index) in assigned {
                if let Some(index) = index {
                    roles[index] = Some(role);
                }
            }
            Ok(roles)
        }
        Guess::Unsure(cause, readings) if readings.is_empty() => Err(diagnostic!(
            "there is no header, and {cause}; list them with {}",
            purpose.flag()
        )),
        Guess::Unsure(cause, readings) => {
            let advisor = Advisor::new(purpose, &[], Choice::InOrder(Vec::new()));
            let flags = one_of(readings.iter().map(|reading| advisor.suggest(reading)));
            Err(diagnostic!(
                "there is no header, and {cause}; list them in order, as in {flags}"
            ))
        }
    }
}

/// Ends the refusal of columns with these `names`, with a choice that suits them if any does.
pub(crate) fn advice(names: &[impl AsRef<str>], rows: &[&Row<'_>], purpose: Purpose) -> Diagnostic {
    let names: Vec<&str> = names.iter().map(AsRef::as_ref).collect();
    let is_numeric = |index| {
        let mut cells = rows.iter().map(|row| row.cell(index));
        cells.clone().any(is_number) && !cells.any(is_word)
    };
    let numeric: Vec<bool> = (0..names.len()).map(is_numeric).collect();
    let values = Values::new(rows, &numeric);
    let readings = match values.guess(purpose) {
        // Any two columns of numbers would pass for x and y, and give a "valid" run on nonsense.
        _ if purpose == Purpose::Deployment => {
            let axes = axes_by_name(&names, &values.numbers);
            values.links().into_iter().chain(axes).collect()
        }
        Guess::Sure(reading) => vec![reading],
        Guess::Unsure(_, readings) => readings,
    };
    let means_otherwise = |&(role, index): &(Role, Option<usize>)| {
        let named = index.and_then(|index| names::meaning(names[index]).role);
        named.is_some_and(|named| ![role, Role::Id, Role::SentPower].contains(&named))
    };
    let fitting = (readings.into_iter()).find(|reading| !reading.iter().any(means_otherwise));
    match fitting {
        Some(reading) => diagnostic!(
            "; say which is which with {} or the like",
            Advisor::new(purpose, &names, Choice::ByName(Vec::new())).suggest(&reading)
        ),
        None => diagnostic!(
            "; if some of them are those, name them with {}",
            purpose.flag()
        ),
    }
}

/// Two of the columns `numbers` whose names differ as those of two axes do, such as "px" and "py".
fn axes_by_name(names: &[&str], numbers: &[usize]) -> Option<Assignment> {
    const DEGREES: [Role; 2] = [Role::Latitude, Role::Longitude];
    const LENGTHS: [Role; 2] = [Role::X, Role::Y];
    let words = [
        ("latitude", "longitude", DEGREES),
        ("lat", "long", DEGREES),
        ("lat", "lon", DEGREES),
        ("lat", "lng", DEGREES),
        ("east", "north", LENGTHS),
        ("x", "y", LENGTHS),
    ];
    let lowercase = numbers.iter().map(|&at| (names[at].to_lowercase(), at));
    let columns: BTreeMap<String, usize> = lowercase.collect();
    words.iter().find_map(|(first, second, roles)| {
        columns.iter().find_map(|(name, &at)| {
            let (before, after) = name.rsplit_once(first)?;
            let &other = columns.get(&[before, second, after].concat())?;
            Some(assign(roles, &[at, other]))
        })
    })
}

/// The columns that have anything in them.
struct Values<'a> {
    rows: &'a [&'a Row<'a>],
    filled: Vec<usize>,
    numbers: Vec<usize>,
    words: Vec<usize>,
}

fn assign(roles: &[Role], columns: &[usize]) -> Assignment {
    let columns = columns.iter().copied().map(Some);
    roles.iter().copied().zip(columns).collect()
}

impl<'a> Values<'a> {
    fn new(rows: &'a [&'a Row<'a>], numeric: &[bool]) -> Self {
        let filled: Vec<usize> = (0..numeric.len())
            .filter(|&index| rows.iter().any(|row| !row.cell(index).is_empty()))
            .collect();
        let (numbers, words) = filled.iter().partition(|&&index| numeric[index]);
        Self {
            rows,
            filled,
            numbers,
            words,
        }
    }

    /// The numbers in a column.
    fn cells(&self, index: usize) -> impl Iterator<Item = &'a str> + Clone + use<'a> {
        (self.rows.iter().map(move |row| row.cell(index))).filter(|cell| is_number(cell))
    }

    fn is_whole(&self, index: usize) -> bool {
        (self.cells(index)).all(|cell| {
            (cell.replace(',', ".").parse()).is_ok_and(|value: f64| value.fract() == 0.0)
        })
    }

    fn has_decimal_marks(&self, index: usize) -> bool {
        (self.cells(index)).all(|cell| cell.contains(['.', ',']) && !cell.contains(['e', 'E']))
    }

    fn repeats(&self, index: usize) -> bool {
        let mut seen = std::collections::HashSet::new();
        !self.rows.iter().all(|row| seen.insert(row.cell(index)))
    }

    fn guess(&self, purpose: Purpose) -> Guess {
        match purpose {
            Purpose::Deployment => self.deployment(),
            Purpose::Colors => self.labels(&[Role::Id, Role::Color], purpose),
            Purpose::Slots => self.labels(&[Role::Id, Role::Slot, Role::Channel], purpose),
        }
    }

    fn labels(&self, roles: &[Role], purpose: Purpose) -> Guess {
        if let &[_, value] = self.filled.as_slice()
            && self.numbers.contains(&value)
        {
            return Guess::Sure(assign(roles, &self.filled));
        }
        let id = self.words.iter().chain(&self.filled).next().copied();
        let values =
            (self.numbers.iter().copied()).filter(|&at| Some(at) != id && self.is_whole(at));
        let columns: Vec<usize> = id.into_iter().chain(values).collect();
        let lengths = 2..=roles.len().min(columns.len());
        let reading = |length| assign(&roles[..length], &columns);
        let count = self.filled.len();
        let wanted = purpose.described();
        let cause = format!("it has {count} columns where {wanted} were expected");
        Guess::Unsure(cause, lengths.rev().map(reading).collect())
    }

    fn deployment(&self) -> Guess {
        const AXES: [Role; 3] = [Role::X, Role::Y, Role::Z];
        let mut id = self.words.first().copied();
        let mut axes = self.numbers.as_slice();
        let mut could_be_ids = false;
        if axes.len() > 2 && axes[0] == self.filled[0] {
            let first: Vec<&str> = self.cells(axes[0]).collect();
            let is_padded = |cell: &&str| {
                cell.len() > 1
                    && cell.starts_with('0')
                    && cell.bytes().all(|byte| byte.is_ascii_digit())
            };
            if numbers_the_rows(&first) || first.iter().any(is_padded) {
                id = Some(axes[0]);
                axes = &axes[1..];
            } else {
                could_be_ids = self.is_whole(axes[0]) && !self.has_decimal_marks(axes[0]);
            }
        }
        let with_id = |id: Option<usize>, axes: &[usize]| {
            [assign(&[Role::Id], id.as_slice()), assign(&AXES, axes)].concat()
        };
        let placed = |id: Option<usize>, axes| with_id(id.filter(|&id| !self.repeats(id)), axes);
        let links = self.links();
        let track = self.track();
        if self.is_square_of_powers() {
            let cause =
                "it could be a square table of powers, whose ids must come first in each row";
            return Guess::Unsure(cause.to_owned(), vec![placed(id, axes)]);
        }
        if (2..=3).contains(&axes.len()) && !could_be_ids && links.is_none() && track.is_none() {
            return Guess::Sure(with_id(id, axes));
        }
        let cause = match (&links, axes.len()) {
            (Some(_), _) => "the rows could be measured links".to_owned(),
            (None, _) if track.is_some() => "the second column could be a time".to_owned(),
            (None, 3) if could_be_ids => {
                "the whole numbers of the first column could be ids or x".to_owned()
            }
            _ => format!("it has {} columns", self.filled.len()),
        };
        let mut readings: Vec<Assignment> = links.into_iter().chain(track).collect();
        if could_be_ids && !self.repeats(axes[0]) {
            readings.push(placed(Some(axes[0]), &axes[1..]));
        }
        if axes.len() >= 2 {
            readings.push(placed(id, axes));
        }
        Guess::Unsure(cause, readings)
    }

    fn is_square_of_powers(&self) -> bool {
        let is_powers = |&at: &usize| {
            let others = self.cells(at).filter(|cell| !is_like_dbm(cell));
            others.map(rough_value).eq([Some(0.0)])
        };
        self.numbers.len() > 2
            && self.numbers.len() == self.rows.len()
            && self.numbers.iter().all(is_powers)
    }

    /// Two columns of ids, and then one of powers.
    fn links(&self) -> Option<Assignment> {
        let &[sender, receiver, ref rest @ ..] = self.filled.as_slice() else {
            return None;
        };
        let is_powers =
            |&&at: &&usize| self.numbers.contains(&at) && self.cells(at).all(is_like_dbm);
        let rssi = *rest.iter().take(2).find(is_powers)?;
        let is_level = self
            .cells(rssi)
            .all(|cell| Some(cell) == self.cells(rssi).next());
        let could_be_ids = |at: usize| {
            self.is_whole(at)
                && self.cells(at).all(|cell| !cell.starts_with('-'))
                && !(self.has_decimal_marks(at) && (is_level || rest.len() > 1))
        };
        let is_sender = |id| self.cells(sender).any(|cell| cell == id);
        let ids_recur = || {
            self.repeats(sender) || self.repeats(receiver) || self.cells(receiver).any(is_sender)
        };
        let are_ids = match [sender, receiver].map(|at| self.words.contains(&at)) {
            [true, true] => self.numbers.len() == 1 || self.repeats(sender),
            // With more columns, `id x y z` is likelier unless some id comes up again.
            [false, false] => {
                could_be_ids(sender) && could_be_ids(receiver) && (rest.len() == 1 || ids_recur())
            }
            _ => false,
        };
        let roles = [Role::Sender, Role::Receiver, Role::Rssi];
        are_ids.then(|| assign(&roles, &[sender, receiver, rssi]))
    }

    /// An id, a time and a position, as in Cooja's mobility files. The ids repeat, or most times
    /// are 0.
    fn track(&self) -> Option<Assignment> {
        let &[id, time, ref axes @ ..] = self.filled.as_slice() else {
            return None;
        };
        let is_time = |cell| rough_value(cell).is_some_and(|time| time >= 0.0);
        let starts = self
            .cells(time)
            .filter(|cell| rough_value(cell) == Some(0.0));
        let is_track = (2..=3).contains(&axes.len())
            && self.numbers.ends_with(&self.filled[1..])
            && self.is_whole(id)
            && (self.repeats(id) || 2 * starts.count() > self.rows.len())
            && self.cells(time).all(is_time);
        let roles = [Role::Id, Role::Time, Role::X, Role::Y, Role::Z];
        is_track.then(|| assign(&roles, &self.filled))
    }
}

/// Whether these count the rows: from 0 or 1 in any order, or upward with at most a rare gap.
fn numbers_the_rows(cells: &[&str]) -> bool {
    let whole = |cell: &&str| {
        let value: f64 = cell.parse().ok()?;
        (value >= 0.0 && value.fract() == 0.0).then_some(value as u64)
    };
    let Some(mut numbers) = cells.iter().map(whole).collect::<Option<Vec<u64>>>() else {
        return false;
    };
    let gaps = |numbers: &[u64]| {
        numbers
            .windows(2)
            .filter(|pair| pair[1].checked_sub(pair[0]) != Some(1))
            .count()
    };
    if numbers.len() >= 3
        && numbers.is_sorted_by(|a, b| a < b)
        && gaps(&numbers) <= numbers.len() / 10
    {
        return true;
    }
    numbers.sort_unstable();
    numbers.first().is_some_and(|&lowest| lowest <= 1) && gaps(&numbers) == 0
}
