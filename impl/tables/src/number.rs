//! Numbers as people write them: either decimal mark, grouped thousands, a unit, or an angle.

use sinrcolor_diagnostic::{Diagnostic, Flag, diagnostic, one_of, quoted};

use crate::{DecimalMark, Measure, Unit, is_one_of};

/// Whether a cell says that it has no value. NaN does not: it is the trace of a failed computation.
pub fn is_missing(cell: &str) -> bool {
    let marks = [
        "", "-", "--", "–", "—", "?", "na", "n/a", "#n/a", "null", "none", "unknown", "tbd",
    ];
    is_one_of(cell, &marks)
}

/// What a spreadsheet writes when a computation fails.
pub(crate) const SPREADSHEET_ERRORS: [&str; 5] = ["#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!"];

/// Whether a cell holds what a program or a spreadsheet writes when a computation fails.
pub fn is_failed_computation(cell: &str) -> bool {
    matches!(cell, "NaN" | "nan") || SPREADSHEET_ERRORS.contains(&cell)
}

/// Whether a cell is a number under some reading.
pub fn is_number(cell: &str) -> bool {
    if cell.parse::<f64>().is_ok() {
        return true;
    }
    if !cell.bytes().any(|byte| byte.is_ascii_digit()) {
        return false;
    }
    readings(split_measure(cell).0) != (None, None)
        || (cell.contains(['°', 'º', '.', ',']) && angle(cell).is_some())
}

/// Whether a cell holds something, and that is no number.
pub(crate) fn is_word(cell: &str) -> bool {
    !is_number(cell) && !is_missing(cell)
}

/// A cell's value, where a guess at its decimal mark is good enough.
pub(crate) fn rough_value(cell: &str) -> Option<f64> {
    let (with_point, with_comma) = readings(split_measure(cell).0);
    with_point.or(with_comma)
}

/// Whether a cell is in the usual range of received powers in dBm.
pub(crate) fn is_like_dbm(cell: &str) -> bool {
    rough_value(cell).is_some_and(|value| (-150.0..=-10.0).contains(&value))
}

/// The middle one of `values`, or the upper of two. It reorders them.
pub fn median(values: &mut [f64]) -> Option<f64> {
    let middle = values.len() / 2;
    (!values.is_empty()).then(|| *values.select_nth_unstable_by(middle, f64::total_cmp).1)
}

fn split_measure(cell: &str) -> (&str, Option<Measure>) {
    let cell = cell
        .split_once(" #")
        .map_or(cell, |(before, _comment)| before)
        .trim_end();
    let digits = cell.trim_end_matches(|c: char| c.is_alphabetic() || c == '°');
    match Measure::from_word(&cell[digits.len()..]) {
        Some(measure) => (digits.trim_end(), Some(measure)),
        None => (cell, None),
    }
}

/// The value if the decimal mark is a point, and if it is a comma.
fn readings(digits: &str) -> (Option<f64>, Option<f64>) {
    (with_mark(digits, '.', ','), with_mark(digits, ',', '.'))
}

fn with_mark(text: &str, decimal: char, grouping: char) -> Option<f64> {
    let (sign, text) = match text.strip_prefix(['-', '−', '–']) {
        Some(rest) => (-1.0, rest),
        None => (1.0, text.strip_prefix('+').unwrap_or(text)),
    };
    if !text.starts_with(|c: char| c.is_ascii_digit() || c == '.') || text.ends_with(',') {
        return None;
    }
    let (whole, fraction) = text.split_once(decimal).unwrap_or((text, ""));
    let groups_digits = |c: char| {
        c == grouping || matches!(c, ' ' | '\u{a0}' | '\u{202f}' | '\u{2009}' | '\'' | '’')
    };
    if whole.contains(groups_digits) {
        let mut groups = whole.split(groups_digits);
        let first = groups.next()?;
        let is_three_digits =
            |group: &str| group.len() == 3 && group.bytes().all(|byte| byte.is_ascii_digit());
        if !(1..=3).contains(&first.len()) || first.starts_with('0') || !groups.all(is_three_digits)
        {
            return None;
        }
    }
    let mut plain = whole.replace(groups_digits, "");
    if whole.len() < text.len() {
        plain.extend([".", fraction]);
    }
    plain.parse().ok().map(|value: f64| sign * value)
}

/// Which decimal mark a file would have, if none of its numbers shows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DecimalHint {
    /// JSON and workbooks store their own numbers with a point, whatever their strings hold.
    AlwaysPoint,
    LikelyPoint,
    /// Spreadsheets save semicolons where the comma is the decimal mark.
    LikelyComma,
}

/// Reads the numbers of one table. `1,234` and `1.234` are read as the other numbers suggest.
#[derive(Clone, Copy, Debug)]
pub struct Numbers {
    /// What `1.234` is read with, if that is known.
    lone_point: Option<DecimalMark>,
    /// What `1,234` is read with, if that is known.
    lone_comma: Option<DecimalMark>,
    pub has_decimal_commas: bool,
}

impl Numbers {
    pub(crate) fn detect<'a>(
        cells: impl Iterator<Item = &'a str>,
        hint: DecimalHint,
        given: Option<DecimalMark>,
    ) -> Self {
        use DecimalMark::{Comma, Point};
        let mut points = false;
        let mut commas = false;
        let mut unclear_commas = false;
        let mut integers = false;
        for cell in cells {
            if !cell.contains(',') {
                if !cell.contains('.') {
                    integers |= !cell.is_empty();
                    continue;
                } else if points {
                    continue;
                }
            }
            match readings(split_measure(cell).0) {
                (Some(_), None) => points = true,
                (None, Some(_)) => commas = true,
                (Some(_), Some(_)) => unclear_commas |= cell.contains(','),
                (None, None) => {}
            }
        }
        let (lone_point, lone_comma) = match (given, points, commas) {
            (Some(mark), ..) => (Some(mark), Some(mark)),
            (None, true, true) => (Some(Point), None),
            (None, true, false) if hint == DecimalHint::LikelyComma => (Some(Point), None),
            (None, true, false) => (Some(Point), Some(Point)),
            (None, false, true) => (Some(Comma), Some(Comma)),
            // Beside "950", the semicolon file's "1.250" may well be a whole number too.
            (None, false, false) if hint == DecimalHint::LikelyComma => {
                ((!integers).then_some(Point), Some(Comma))
            }
            (None, false, false) => (Some(Point), None),
        };
        Self {
            lone_point: if hint == DecimalHint::AlwaysPoint {
                Some(Point)
            } else {
                lone_point
            },
            lone_comma,
            has_decimal_commas: commas || (unclear_commas && lone_comma == Some(Comma)),
        }
    }

    /// A finite number and the unit written after it, or the end of a sentence that says why not.
    pub fn read(&self, cell: &str) -> Result<(f64, Option<Measure>), Diagnostic> {
        let refusal = |fault: &str| diagnostic!("is {}, which is not {fault}", quoted(cell));
        let finite = |value: f64, measure| match value.is_finite() {
            true => Ok((value, measure)),
            false => Err(refusal("a finite number")),
        };
        if let Ok(value) = cell.parse::<f64>()
            && (self.lone_point == Some(DecimalMark::Point) || !value.is_finite())
        {
            return finite(value, None);
        }
        let (digits, measure) = split_measure(cell);
        let mark = match digits.contains(',') {
            true => self.lone_comma,
            false => self.lone_point,
        };
        let value = match (readings(digits), mark) {
            ((None, None), _) => return Err(refusal("a number")),
            ((Some(point), Some(comma)), None) if point != comma => {
                return Err(diagnostic!(
                    "is {}, which could be {point} or {comma}; pass {}",
                    quoted(cell),
                    one_of(["point", "comma"].map(|mark| Flag::suggest("decimal", mark)))
                ));
            }
            ((_, Some(comma)), Some(DecimalMark::Comma)) => comma,
            ((Some(value), _) | (_, Some(value)), _) => value,
        };
        finite(value, measure)
    }

    /// A whole number from 0 to `most`.
    pub fn read_whole(&self, cell: &str, most: u64) -> Result<u64, Diagnostic> {
        let whole = match cell.parse::<u64>() {
            Ok(whole) => Some(whole),
            // Only one reading of "1,200" is whole.
            Err(_)
                if let (Some(a), Some(b)) = readings(cell)
                    && self.read(cell).is_err()
                    && a.min(b).fract() != 0.0
                    && a > 0.0 =>
            {
                Some(a.max(b) as u64)
            }
            Err(_) => match self.read(cell)? {
                (value, None) if value >= 0.0 && value.fract() == 0.0 => Some(value as u64),
                _ => None,
            },
        };
        whole.filter(|&whole| whole <= most).ok_or_else(|| {
            diagnostic!(
                "is {}, which is not a whole number from 0 to {most}",
                quoted(cell)
            )
        })
    }
}

/// Degrees from `-8.54`, `8,54° W` or `W 8°32'24"`, with the compass letter if there is one.
pub fn angle(cell: &str) -> Option<(f64, Option<char>)> {
    if let Ok(degrees) = cell.parse::<f64>() {
        return Some((degrees, None));
    }
    let cell = match split_measure(cell) {
        (digits, Some(Measure::Length(Unit::Degrees))) => digits,
        _ => cell,
    };
    let is_compass = |c: &char| "NSEW".contains(*c);
    let ends = [cell.chars().next_back(), cell.chars().next()];
    let letter = ends.into_iter().flatten().find(is_compass);
    let text = letter
        .map_or(cell, |letter| cell.trim_matches(letter))
        .trim();
    let unsigned = text.strip_prefix(['-', '−', '–']);
    if unsigned.is_some() && letter.is_some() {
        return None;
    }
    let text = unsigned.unwrap_or(text);
    let mut parts = text
        .split(|c: char| c.is_whitespace() || "°º'\"′″’”".contains(c))
        .filter(|part| !part.is_empty());
    let mut degrees: Option<f64> = None;
    let mut last = 0.0_f64;
    for (per_degree, part) in [1.0, 60.0, 3600.0].into_iter().zip(parts.by_ref()) {
        let is_plain = part.starts_with(|c: char| c.is_ascii_digit()) && !part.ends_with(',');
        let value: f64 = part.replace(',', ".").parse().ok().filter(|_| is_plain)?;
        if last.fract() != 0.0 || (degrees.is_some() && value > 60.0) {
            return None;
        }
        *degrees.get_or_insert(0.0) += value / per_degree;
        last = value;
    }
    let degrees = degrees.filter(|_| parts.next().is_none())?;
    let is_negative = unsigned.is_some() || matches!(letter, Some('S' | 'W'));
    Some((if is_negative { -degrees } else { degrees }, letter))
}
