//! The times of rows: numbers, dates, and times of day.

use sinrcolor_diagnostic::{diagnostic, quoted};
use sinrcolor_tables::names::{meaning, words_of};
use sinrcolor_tables::number::{Numbers, is_missing};
use sinrcolor_tables::{Field, Result, Role, Table};

const DAY_S: f64 = 86_400.0;
/// A time of day that is this much later than that of the row before has gone back over midnight.
const LONGEST_STEP_S: f64 = 21.0 * 3600.0;

/// The words for each unit of time in a column's name, and its seconds.
const UNITS: [(&str, f64); 7] = [
    ("s sec secs seconds", 1.0),
    ("ms msec millis milliseconds", 1e-3),
    ("us µs usec micros microseconds", 1e-6),
    ("ns nsec nanos nanoseconds", 1e-9),
    ("min mins minutes", 60.0),
    ("h hours", 3600.0),
    ("d days", DAY_S),
];
/// In seconds this is past the year 5000, so it is a clock with a finer unit.
const MOST_SECONDS: f64 = 1e11;
/// A spreadsheet counts days, and these are the years 1982 to 2064.
const SERIAL_DAYS: std::ops::Range<f64> = 30_000.0..60_000.0;

/// The seconds of the unit that a column's name ends with, and the name before it.
fn unit_in(name: &str) -> Option<(f64, String)> {
    let mut words = words_of(name);
    let last = words.pop()?;
    let (_, seconds) = UNITS
        .iter()
        .find(|(names, _)| names.split(' ').any(|name| name == last))?;
    Some((*seconds, words.join(" ")))
}

/// How to read `3/4/2024`.
#[derive(Clone, Copy)]
enum Order {
    MonthFirst,
    DayFirst,
}

/// The columns that say when each row was measured.
#[derive(Clone, Copy)]
pub(super) struct Times<'a> {
    time: Field<'a>,
    /// The date, if `time` has only the time of day.
    date: Option<Field<'a>>,
}

impl<'a> Times<'a> {
    pub(super) fn of(table: &'a Table) -> Option<Self> {
        let date = table.field(Role::Date);
        let time = table.field(Role::Time).or(date)?;
        let is_of_day = time_of_day(time.get(0)).is_some() || is_compact(time.get(0), 6);
        let lacks_date = time.column.role == Role::Time && is_of_day;
        let date = date.filter(|_| lacks_date);
        Some(Self { time, date })
    }

    /// A column such as `time_ms`, whose name alone gives it no role.
    pub(super) fn with_unit(table: &'a Table) -> Option<Self> {
        let is_a_time = |field: &Field<'_>| {
            unit_in(&field.column.name)
                .is_some_and(|(_, rest)| meaning(&rest).role == Some(Role::Time))
        };
        let time = table.fields().find(is_a_time)?;
        Some(Self { time, date: None })
    }

    /// The unit of the times that are [read](Self::read), in seconds. They run from `first` to
    /// `last`, and `row` is any row that has one.
    pub(super) fn unit_s(
        self,
        row: usize,
        [first, last]: [f64; 2],
        numbers: &Numbers,
    ) -> Result<f64> {
        let column = self.time.column;
        let is_a_number = numbers.read(&self.text(row)).is_ok();
        let may_be_days = SERIAL_DAYS.contains(&first) && last - first < 31.0;
        let are_seconds = column.unknown_unit.is_none() && last < MOST_SECONDS && !may_be_days;
        match unit_in(&column.name) {
            _ if !is_a_number => Ok(1.0),
            _ if column.role == Role::Date => Err(self
                .time
                .bad_value(row, "a plain number; write it as 2018-01-11 16:32:22")),
            Some((seconds, _)) => Ok(seconds),
            None if are_seconds => Ok(1.0),
            None => {
                let fault = "in a unit that is not known; end the column's name with s, ms, us, ns, min, h or days, as in time_ms";
                Err(self.time.bad_value(row, fault))
            }
        }
    }

    pub(super) fn has(self, row: usize) -> bool {
        !is_missing(self.time.get(row))
    }

    pub(super) fn fields(self) -> impl Iterator<Item = Field<'a>> {
        std::iter::once(self.time).chain(self.date)
    }

    /// The time of each of `rows`: a number as it is, and anything else in seconds.
    pub(super) fn read(self, rows: &[usize], numbers: &Numbers) -> Result<Vec<f64>> {
        let month_first = self.read_in(Order::MonthFirst, rows, numbers);
        let has_slash = |&row: &usize| self.fields().any(|field| field.get(row).contains('/'));
        let day_first = match rows.iter().any(has_slash) {
            true => self.read_in(Order::DayFirst, rows, numbers),
            false => month_first.clone(),
        };
        let (row, fault) = match (month_first, day_first) {
            (Ok(one), Ok(other)) => match first_disagreement(&one, &other) {
                // Days that follow each other are likelier than the same day of several months.
                None if span(&one) <= span(&other) => return Ok(one),
                None => return Ok(other),
                Some(at) => (rows[at], "could have the day or the month first"),
            },
            (Ok(times), Err(_)) | (Err(_), Ok(times)) => return Ok(times),
            (Err(one), Err(other)) => (one.max(other), "is no number, date or time of day"),
        };
        let fault = diagnostic!(
            "is {}, which {fault}; write it as 2018-01-11 16:32:22",
            quoted(&self.text(row))
        );
        Err(self.time.bad_cell(row, fault))
    }

    fn text(self, row: usize) -> std::borrow::Cow<'a, str> {
        match self.date {
            Some(date) => format!("{} {}", date.get(row), self.time.get(row)).into(),
            None => self.time.get(row).into(),
        }
    }

    /// The error is the first row that cannot be read.
    fn read_in(self, order: Order, rows: &[usize], numbers: &Numbers) -> Result<Vec<f64>, usize> {
        let mut last_of_day: Option<f64> = None;
        let mut midnight = 0.0;
        let time = |&row: &usize| {
            let text = self.text(row);
            if let Ok((number, _)) = numbers.read(&text) {
                return Ok(number);
            }
            let Some(of_day) = time_of_day(&text) else {
                return date_and_time(&text, order).ok_or(row);
            };
            let step = of_day - last_of_day.replace(of_day).unwrap_or(of_day);
            if (-DAY_S..-DAY_S / 2.0).contains(&step) {
                midnight += DAY_S;
            } else if midnight > 0.0 && step > LONGEST_STEP_S {
                // The rows of the next node start before midnight again.
                midnight -= DAY_S;
            }
            Ok(midnight + of_day)
        };
        rows.iter().map(time).collect()
    }
}

/// A place at which two readings of the same times put them in different orders.
fn first_disagreement(one: &[f64], other: &[f64]) -> Option<usize> {
    if one == other {
        return None;
    }
    let mut places: Vec<usize> = (0..one.len()).collect();
    places.sort_by(|&a, &b| one[a].total_cmp(&one[b]));
    let mut pairs = places.windows(2);
    (pairs.find(|pair| other[pair[0]] > other[pair[1]])).map(|pair| pair[1])
}

/// Whether it is this many digits and nothing else, as `20240501` and `150000` are.
fn is_compact(text: &str, digits: usize) -> bool {
    text.len() == digits && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn span(times: &[f64]) -> f64 {
    let times = times.iter().copied();
    times.clone().fold(f64::MIN, f64::max) - times.fold(f64::MAX, f64::min)
}

/// Seconds from `16:32`, `4:32:22 PM` or `16:32:22.5+01:00`. `32:22.5` is minutes and seconds.
fn time_of_day(text: &str) -> Option<f64> {
    let text = text
        .trim_end_matches("UTC")
        .trim_end_matches('Z')
        .to_ascii_uppercase();
    let (clock, zone) = text.split_at(text.find(['+', '-']).unwrap_or(text.len()));
    let clock = clock.trim();
    let (digits, half) = clock.split_at(clock.find(['A', 'P']).unwrap_or(clock.len()));
    let part = |part: &str| {
        let number: f64 = part.trim().replace(',', ".").parse().ok()?;
        number.is_finite().then_some(number)
    };
    let parts: Vec<f64> = digits.split(':').map(part).collect::<Option<_>>()?;
    let [hours, minutes, seconds] = match parts[..] {
        [minutes, seconds] if digits.contains(['.', ',']) => [0.0, minutes, seconds],
        [hours, minutes] => [hours, minutes, 0.0],
        [hours, minutes, seconds] => [hours, minutes, seconds],
        _ => return None,
    };
    let hours = match half {
        "" => hours,
        "AM" => hours % 12.0,
        "PM" => hours % 12.0 + 12.0,
        _ => return None,
    };
    let ahead_minutes = match zone.replace(':', "").as_str() {
        "" => 0,
        zone if zone.len() == 3 => 60 * zone.parse::<i32>().ok()?,
        zone if zone.len() == 5 => zone
            .parse::<i32>()
            .ok()
            .map(|it| it / 100 * 60 + it % 100)?,
        _ => return None,
    };
    Some((hours * 60.0 + minutes - f64::from(ahead_minutes)) * 60.0 + seconds)
}

/// Seconds from `2018-01-11T16:32:22`, `11.01.2018 16:32`, `1/11/18` or `11 Jan 2018`.
fn date_and_time(text: &str, order: Order) -> Option<f64> {
    let in_digits = with_month_as_number(text);
    let text = in_digits.as_deref().unwrap_or(text);
    let (date, clock) = text.split_once(['T', ' ']).unwrap_or((text, "0:0"));
    let parts = match is_compact(date, 8) {
        true => vec![&date[..4], &date[4..6], &date[6..]],
        false => date.trim_end_matches(',').split(['-', '/', '.']).collect(),
    };
    let clock = match is_compact(clock, 6) {
        true => &[&clock[..2], &clock[2..4], &clock[4..]].join(":"),
        false => clock,
    };
    let numbers = parts.iter().map(|part| part.parse().ok());
    let parts: Vec<u32> = numbers.collect::<Option<_>>()?;
    let [year, month, day] = match (&parts[..], order) {
        (&[year @ 1000..=9999, month, day], _) => [year, month, day],
        (&[month, day, year], Order::MonthFirst) if date.contains('/') => [year, month, day],
        (&[day, month, year], _) if year >= 1000 || !date.contains('-') => [year, month, day],
        _ => return None,
    };
    let year = match year {
        ..69 => year + 2000,
        69..100 => year + 1900,
        _ => year,
    };
    if !matches!((year, month, day), (1000..=9999, 1..=12, 1..=31)) {
        return None;
    }
    // Counted from March, so that a leap day ends its year.
    let year = year - u32::from(month < 3);
    let month = (month + 9) % 12;
    let days = 365 * year + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5 + day;
    Some(f64::from(days) * DAY_S + time_of_day(clock)?)
}

/// `11 Jan 2018 16:32`, `11-Jan-18` or `January 11, 2018` as `11.1.2018 16:32` and so on.
fn with_month_as_number(text: &str) -> Option<String> {
    const MONTHS: [&str; 12] = [
        "jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec",
    ];
    let month_of = |word: &str| {
        let start = word.get(..3)?;
        MONTHS.iter().position(|it| start.eq_ignore_ascii_case(it))
    };
    let clock_start = text.find(':').and_then(|colon| text[..colon].rfind(' '));
    let (date, clock) = text.split_at(clock_start.unwrap_or(text.len()));
    let mut words = date
        .split([' ', '-', ',', '.'])
        .filter(|word| !word.is_empty());
    let month = words.clone().find_map(month_of)? + 1;
    let day = words.find(|word| month_of(word).is_none())?;
    let year = words.find(|word| month_of(word).is_none())?;
    Some(format!("{day}.{month}.{year}{clock}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dates_are_as_far_apart_as_on_the_calendar() {
        let seconds = |text| date_and_time(text, Order::MonthFirst);
        for (earlier, later, apart) in [
            ("2017-12-31T23:59:58.5", "2018-01-01 00:00:01", 2.5),
            ("28-Feb-24", "March 1, 2024 0:00:05", 172_805.0),
            ("2024-02-28", "2024/03/01", 2.0 * 86_400.0),
            ("1970-01-01", "2018-01-11T16:32:22Z", 1_515_688_342.0),
            ("2018-01-11T12:00+0130", "2018-01-11T12:00-01:00", 9000.0),
            ("11.01.2018 00:05", "1/11/18 12:06:00 AM", 60.0),
            ("2018-01-11 12:30 UTC", "1/11/2018, 1:30 pm", 3600.0),
        ] {
            assert_eq!(
                seconds(later).unwrap() - seconds(earlier).unwrap(),
                apart,
                "{later}"
            );
        }
        for text in [
            "2018-13-01",
            "2018-01-11Tnoon",
            "2018-01-11T1:nan",
            "-5",
            "18-01-11",
        ] {
            assert_eq!(seconds(text), None, "{text}");
        }
    }
}
