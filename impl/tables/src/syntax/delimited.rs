//! Tables in text, with cells between commas, semicolons, tabs, bars, drawn lines or spaces.
//!
//! The `csv` crate does not serve here: it has no runs of spaces, no quotes after a space, and a
//! stray quote in a title or a comment makes it swallow the rest of the file.

use std::borrow::Cow;

use sinrcolor_radio::Deployment;

use crate::number::{DecimalHint, SPREADSHEET_ERRORS};
use crate::table::layout::{self, Sample};
use crate::table::{Dialect, MAX_COLUMNS, Request, Row, body};
use crate::text::{self, split_first_line, starts_with_any};
use crate::{Place, Problem, Result, Table, too_many_nodes};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Separator {
    Mark(u8),
    Spaces,
    /// Two or more spaces, as between aligned columns whose cells hold single ones.
    Gaps,
}

impl Separator {
    fn mark(self) -> Option<u8> {
        match self {
            Self::Mark(mark) => Some(mark),
            Self::Spaces | Self::Gaps => None,
        }
    }
}

/// The first wins a tie. Spaces come before commas for the sake of `1,5 200,5`.
const SEPARATORS: [(Separator, &str); 6] = [
    (Separator::Mark(b'\t'), "tab-separated table"),
    (Separator::Mark(b';'), "semicolon-separated table"),
    (Separator::Mark(b'|'), "bar-separated table"),
    (Separator::Spaces, "space-separated table"),
    (Separator::Mark(b','), "comma-separated table"),
    (Separator::Gaps, "table of aligned columns"),
];

/// Reads `text`, which starts after `lines_before` lines of its file.
pub(super) fn read(text: &str, lines_before: usize, request: Request<'_>) -> Result<Table> {
    let text = &*with_plain_bars(text);
    let rows = |separator, has_comments| Rows {
        rest: text,
        line: lines_before,
        separator,
        has_comments,
    };
    let samples = |has_comments| {
        SEPARATORS.map(|(separator, _)| {
            let dialect = separator.mark().map_or(Dialect::Spaces, |_| Dialect::Marks);
            Sample::new(rows(separator, has_comments), dialect, Place::Line)
        })
    };
    // Where every row of numbers starts like "#1", that is how its ids are written.
    let has_numbered_ids = || {
        text::lines(text)
            .filter_map(|(_, line)| line.strip_prefix('#'))
            .filter_map(|rest| rest.split([' ', '\t', ',', ';', '|']).next())
            .any(|id| id.contains(|c: char| c.is_ascii_digit()))
    };
    let mut sampled = samples(true);
    let has_comments = sampled.iter().any(Sample::has_numbers) || !has_numbered_ids();
    if !has_comments {
        sampled = samples(false);
    }
    let (best, layout) = layout::find(&sampled, request)?;
    if !layout.plan.shape.has_links() {
        check_length(text, lines_before)?;
    }
    let (separator, name) = SEPARATORS[best];
    let hint = match separator {
        Separator::Mark(b';') => DecimalHint::LikelyComma,
        _ => DecimalHint::LikelyPoint,
    };
    let format = match (&layout.matrix, &layout.header) {
        (Some(_), _) => format!("square {name}"),
        (None, Some(_)) => name.to_owned(),
        (None, None) => format!("{name} without a header"),
    };
    let mut table = body::collect(rows(separator, has_comments), &layout, &format, hint)?;
    table.is_delimited = true;
    Ok(table)
}

/// A table that is drawn with box characters, as one of bars and dashes.
fn with_plain_bars(text: &str) -> Cow<'_, str> {
    let is_box = |c: char| ('\u{2500}'..='\u{257f}').contains(&c);
    let is_drawn = |(_, line): (usize, &str)| line.starts_with(is_box) || line.contains(" │ ");
    if text.is_ascii() || !text::lines(text).take(50).any(is_drawn) {
        return text.into();
    }
    let mut plain = String::with_capacity(text.len());
    for line in text.split_inclusive('\n') {
        let is_rule = line.chars().all(|c| is_box(c) || c.is_whitespace());
        let bar = if is_rule { ' ' } else { '|' };
        plain.extend(line.chars().map(|c| if is_box(c) { bar } else { c }));
    }
    plain.into()
}

/// Refuses more rows than there can be nodes, before the time and the memory for them are spent.
fn check_length(text: &str, lines_before: usize) -> Result<()> {
    // Room for titles and notes, so that only the reading itself decides close cases.
    const MOST_LINES: usize = Deployment::MAX_NODES + 1000;
    if text.len() < 4 * MOST_LINES {
        return Ok(());
    }
    let starts_a_row = |line: &str| line.starts_with(|c: char| c.is_alphanumeric() || c == '"');
    let mut rows = text::lines(text).filter(|(_, line)| starts_a_row(line));
    match rows.nth(MOST_LINES) {
        Some((number, _)) => Err(too_many_nodes(Place::Line(lines_before + number))),
        None => Ok(()),
    }
}

struct Rows<'a> {
    rest: &'a str,
    line: usize,
    separator: Separator,
    has_comments: bool,
}

impl<'a> Iterator for Rows<'a> {
    type Item = Result<Row<'a>>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut follows_blank = false;
        let filler = self.separator.mark().unwrap_or(b' ');
        loop {
            let (rest, blank) = text::skip_blank_lines(self.rest, filler);
            self.rest = rest;
            if rest.is_empty() {
                return None;
            }
            follows_blank |= blank > 0;
            self.line += blank + 1;
            let number = self.line;
            let comment = self.comment();
            let cells = match comment {
                Some(rest) => Some(Rows { rest, ..*self }.cells().unwrap_or_default()),
                None => self.cells(),
            };
            let Some(cells) = cells else {
                self.rest = "";
                let cause = format!("the row has more than {MAX_COLUMNS} cells");
                return Some(Err(Problem::at(Place::Line(number), cause)));
            };
            let is_rule = |cell: &Cow<'_, str>| {
                cell.is_empty()
                    || (cell.len() > 2 && cell.bytes().all(|byte| b"-=:+_*|".contains(&byte)))
            };
            if !cells.iter().all(is_rule) {
                return Some(Ok(Row {
                    number,
                    cells,
                    is_comment: comment.is_some(),
                    follows_blank,
                }));
            }
            follows_blank = true;
        }
    }
}

impl<'a> Rows<'a> {
    /// Takes the line if it is a comment, and returns it without its mark.
    fn comment(&mut self) -> Option<&'a str> {
        let start = self.rest.trim_start_matches(' ');
        let is_marked = self.has_comments && starts_with_any(start, &["#", "//", "%", "```"]);
        if !is_marked || start.starts_with("#N/A") || starts_with_any(start, &SPREADSHEET_ERRORS) {
            return None;
        }
        let (line, rest) = split_first_line(start);
        self.rest = rest;
        Some(line.trim_start_matches(['#', '/', '%', '`']))
    }

    /// Takes one row, or gives up on one with too many cells.
    fn cells(&mut self) -> Option<Vec<Cow<'a, str>>> {
        let mark = self.separator.mark().map(char::from);
        let mut cells = Vec::new();
        while cells.len() < MAX_COLUMNS {
            self.rest = self.skip_padding(self.rest);
            let is_over = self.rest.is_empty() || self.rest.starts_with('\n');
            if mark.is_none() && (is_over || (!cells.is_empty() && self.rest.starts_with("# "))) {
                self.rest = split_first_line(self.rest).1;
                return Some(cells);
            }
            cells.push(self.quoted_cell().unwrap_or_else(|| self.plain_cell()));
            if let Some(mark) = mark {
                let Some(rest) = self.rest.strip_prefix(mark) else {
                    self.rest = self.rest.strip_prefix('\n').unwrap_or(self.rest);
                    return Some(cells);
                };
                self.rest = rest;
            }
        }
        None
    }

    fn skip_padding(&self, text: &'a str) -> &'a str {
        let keeps_tabs = self.separator == Separator::Mark(b'\t');
        text.trim_start_matches(|c: char| {
            c.is_whitespace() && c != '\n' && !(c == '\t' && keeps_tabs)
        })
    }

    fn plain_cell(&mut self) -> Cow<'a, str> {
        let bytes = self.rest.as_bytes();
        let end = match self.separator {
            Separator::Mark(mark) => bytes.iter().position(|&byte| byte == mark || byte == b'\n'),
            Separator::Spaces => self.rest.find(char::is_whitespace),
            Separator::Gaps => (0..bytes.len())
                .find(|&at| matches!(bytes[at..], [b'\n' | b'\t', ..] | [b' ', b' ', ..])),
        };
        let (cell, rest) = self.rest.split_at(end.unwrap_or(bytes.len()));
        self.rest = rest;
        Cow::Borrowed(cell.trim_end())
    }

    /// Takes a cell in quotes. A quote that does not enclose a whole cell is just a character.
    fn quoted_cell(&mut self) -> Option<Cow<'a, str>> {
        let inner = self.rest.strip_prefix('"')?;
        let mut end = inner.find('"')?;
        while inner[end + 1..].starts_with('"') {
            end += 2 + inner[end + 2..].find('"')?;
        }
        let cell = &inner[..end];
        let after = &inner[end + 1..];
        let rest = self.skip_padding(after);
        let is_separated = match self.separator {
            Separator::Mark(mark) => rest.starts_with(char::from(mark)),
            Separator::Spaces | Separator::Gaps => rest.len() < after.len(),
        };
        if !(is_separated || rest.is_empty() || rest.starts_with('\n')) {
            return None;
        }
        self.rest = rest;
        self.line += cell.matches('\n').count();
        let cell = cell.trim();
        Some(if cell.contains('"') {
            Cow::Owned(cell.replace("\"\"", "\""))
        } else {
            Cow::Borrowed(cell)
        })
    }
}
