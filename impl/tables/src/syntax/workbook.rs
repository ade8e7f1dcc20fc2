//! `.xlsx` workbooks, streamed cell by cell so that a stray cell far away costs nothing.

use std::borrow::Cow;
use std::io::Cursor;

use calamine::{
    DataRef, ExcelDateTime, ExcelDateTimeType, Reader, Sheet, SheetType, SheetVisible, Xlsx,
};
use sinrcolor_diagnostic::{Flag, diagnostic, listed, quoted};

use super::archive::damaged;
use crate::number::DecimalHint;
use crate::table::layout::{self, Sample};
use crate::table::{Dialect, MAX_COLUMNS, Request, Row, body};
use crate::{Place, Problem, Result, Source, Table, problem, source};

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

pub(super) fn read(bytes: &[u8], request: Request<'_>) -> Result<Table> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let is_wanted = |sheet: &&Sheet| match &request.options.sheet {
        _ if sheet.typ != SheetType::WorkSheet => false,
        Some(wanted) => sheet.name.trim().to_lowercase() == wanted.trim().to_lowercase(),
        None => sheet.visible == SheetVisible::Visible,
    };
    let sheets = workbook.sheets_metadata().iter().filter(is_wanted);
    let names: Vec<String> = sheets.map(|sheet| sheet.name.clone()).collect();

    let mut found = Vec::new();
    let mut refusal: Option<(bool, Problem)> = None;
    for name in &names {
        check_size(&mut workbook, name)?;
        let sample = Sample::new(rows(&mut workbook, name)?, Dialect::Grid, Place::Row);
        let has_numbers = sample.has_numbers();
        match layout::find(&[sample], request) {
            Ok((_, layout)) => found.push((name, layout, has_numbers)),
            // The first sheet with numbers is the likeliest to be meant.
            Err(problem) => match refusal {
                Some((had_numbers, _)) if had_numbers || !has_numbers => {}
                _ => refusal = Some((has_numbers, in_sheet(problem, name))),
            },
        }
    }
    let best = found
        .iter()
        .map(|(_, layout, has_numbers)| (*has_numbers, layout.is_named()))
        .max();
    found.retain(|(_, layout, has_numbers)| Some((*has_numbers, layout.is_named())) == best);
    match (found.as_slice(), refusal) {
        // Unnamed numbers on one sheet do not outweigh a table with unknown names on another.
        ([(_, layout, _)], Some((true, problem))) if !layout.is_named() => Err(problem),
        ([(name, layout, _)], _) => {
            let rows = rows(&mut workbook, name)?;
            let mut table = body::collect(rows, layout, "xlsx workbook", DecimalHint::AlwaysPoint)
                .map_err(|problem| in_sheet(problem, name))?;
            table.notes.push(diagnostic!("sheet {}", quoted(name)));
            let others = workbook
                .sheet_names()
                .into_iter()
                .filter(|other| other != *name);
            table.settings_with_own_warning =
                others.map(|other| format!("sheet {other}")).collect();
            table.is_delimited = true;
            Ok(table)
        }
        ([], Some((_, problem))) => Err(problem),
        ([], None) => Err(problem!(
            "there is no such sheet; the sheets are {}",
            listed(workbook.sheet_names())
        )),
        (several, _) => {
            let names = listed(several.iter().map(|(name, ..)| name));
            let flag = Flag::suggest("sheet", several[0].0);
            let advice = match request.is_for_deployment() {
                true => diagnostic!("choose with {flag} or the like"),
                false => "save the one to check by itself".into(),
            };
            Err(problem!("several sheets hold a table: {names}; {advice}"))
        }
    }
}

fn in_sheet(problem: Problem, name: &str) -> Problem {
    Problem {
        cause: diagnostic!("in sheet {}, {}", quoted(name), problem.cause),
        ..problem
    }
}

/// A workbook stores a text once however many cells hold it, so a small one can unpack to any size.
fn check_size(workbook: &mut Workbook<'_>, sheet: &str) -> Result<()> {
    let mut reader = workbook.worksheet_cells_reader(sheet).map_err(damaged)?;
    let mut room = Source::MAX_BYTES;
    // Damage is reported by the reading, if it gets that far.
    while let Ok(Some(cell)) = reader.next_cell() {
        if let DataRef::SharedString(text) = cell.get_value() {
            room = (room.checked_sub(text.len() as u64)).ok_or_else(source::too_large)?;
        }
    }
    Ok(())
}

fn rows<'w>(
    workbook: &'w mut Workbook<'_>,
    sheet: &str,
) -> Result<impl Iterator<Item = Result<Row<'w>>>> {
    let mut reader = workbook.worksheet_cells_reader(sheet).map_err(damaged)?;
    let filled_cells =
        std::iter::from_fn(move || reader.next_cell().transpose()).filter_map(|cell| match cell {
            Ok(cell) => Some((cell.get_position(), text_of(cell.get_value())))
                .filter(|(_, text)| !text.is_empty())
                .map(Ok),
            Err(error) => Some(Err(damaged(error))),
        });
    let mut filled_cells = filled_cells.peekable();
    let mut last_number = 0;
    Ok(std::iter::from_fn(move || {
        let index = match filled_cells.peek()? {
            Ok(((index, _), _)) => *index,
            Err(problem) => return Some(Err(problem.clone())),
        };
        let mut cells = Vec::new();
        while let Some(Ok(((_, column), text))) =
            filled_cells.next_if(|cell| matches!(cell, Ok(((row, _), _)) if *row == index))
        {
            let column = column as usize;
            if column >= MAX_COLUMNS {
                return Some(Err(damaged("a cell lies beyond the last column")));
            }
            cells.resize(cells.len().max(column + 1), Cow::Borrowed(""));
            cells[column] = text;
        }
        let number = index as usize + 1;
        let follows_blank = number > std::mem::replace(&mut last_number, number) + 1;
        Some(Ok(Row {
            follows_blank,
            ..Row::new(number, cells)
        }))
    }))
}

fn text_of<'w>(value: &DataRef<'w>) -> Cow<'w, str> {
    Cow::Owned(match value {
        DataRef::Empty => String::new(),
        DataRef::SharedString(text) => return Cow::Borrowed(text.trim()),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            text.trim().to_owned()
        }
        DataRef::Int(number) => number.to_string(),
        DataRef::Float(number) if number.fract() == 0.0 && number.abs() < 1e20 => {
            number.to_string()
        }
        DataRef::Float(number) => format!("{number:?}"),
        DataRef::Bool(truth) => truth.to_string(),
        DataRef::Error(error) => error.to_string(),
        // A coordinate that the spreadsheet took for a date must not be read as a count of days.
        DataRef::DateTime(date) => date_text(date),
    })
}

/// A date, a time of day, or both, to the millisecond.
fn date_text(date: &ExcelDateTime) -> String {
    const DAY_MS: u64 = 86_400_000;
    let total_ms = (date.as_f64() * DAY_MS as f64).round() as u64;
    let clock = |ms: u64| {
        let seconds = (ms % 60_000) as f64 / 1000.0;
        format!(
            "{:02}:{:02}:{seconds:06.3}",
            ms / 3_600_000,
            ms / 60_000 % 60
        )
    };
    if date.is_duration() || total_ms < DAY_MS {
        return clock(total_ms);
    }
    // The day is taken at noon, which no rounding can move. Only the differences of times matter,
    // so a workbook that counts from 1904 needs no care.
    let noon = (total_ms / DAY_MS) as f64 + 0.5;
    let (year, month, day, ..) =
        ExcelDateTime::new(noon, ExcelDateTimeType::DateTime, false).to_ymd_hms_milli();
    match total_ms % DAY_MS {
        0 => format!("{year}-{month:02}-{day:02}"),
        ms => format!("{year}-{month:02}-{day:02} {}", clock(ms)),
    }
}
