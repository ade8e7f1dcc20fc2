//! The files of Cooja's Mobility plugin.
//!
//! Each line has a mote's place in the simulation's list, a time in seconds, x and y. The plugin puts
//! the mote there at that time, and starts over after the last line.

use std::path::Path;

use sinrcolor_diagnostic::{Diagnostic, diagnostic, quoted};

use super::delimited;
use crate::options::Choice;
use crate::table::Request;
use crate::text::{self, code_lines};
use crate::{Columns, Problem, ReadOptions, Result, Role, Source, Table, Travel};

const ROLES: [Role; 4] = [Role::Id, Role::Time, Role::X, Role::Y];

/// One line, with its numbers as they are written.
pub(super) struct Jump {
    pub(super) mote: usize,
    pub(super) time_x_y: [String; 3],
}

fn jump(line: &str) -> Option<Jump> {
    let &[mote, time, x, y] = &Vec::from_iter(line.split_whitespace().take(5))[..] else {
        return None;
    };
    let is_number = |cell: &str| cell.parse().is_ok_and(f64::is_finite);
    let jump = Jump {
        mote: mote.parse().ok()?,
        time_x_y: [time, x, y].map(str::to_owned),
    };
    ([time, x, y].into_iter().all(is_number) && !time.starts_with('-')).then_some(jump)
}

/// A warning if the lines are not in order of time.
pub(super) fn disorder(jumps: &[Jump]) -> Option<Diagnostic> {
    let is_sorted = jumps.is_sorted_by_key(|jump| jump.time_x_y[0].parse().unwrap_or(0.0));
    (!is_sorted).then(|| diagnostic!("Cooja needs the moves in order of time, so they were sorted"))
}

/// For a run that follows the moves. `None` unless the plugin could read the text.
pub(super) fn read(text: &str, options: &ReadOptions) -> Option<Result<Table>> {
    if !options.follows_moves {
        return None;
    }
    let jumps: Option<Vec<Jump>> = code_lines(text).map(|(_, line)| jump(line)).collect();
    let disorder = disorder(&jumps?);
    let read = |options| delimited::read(text, 0, Request::deployment(options));
    let mut in_order = options.clone();
    (in_order.columns).get_or_insert(Columns(Choice::InOrder(ROLES.map(Some).to_vec())));
    // Without a header the second column could be anything. If it never falls, it is taken for the time.
    let table = match read(options) {
        Err(_) if disorder.is_none() => read(&in_order),
        table => table,
    };
    Some(table.map(|mut table| {
        let index = |role| Some(table.field(role)?.column.index);
        if ROLES.map(index) == [0, 1, 2, 3].map(Some) {
            table.format = "Cooja mobility file".to_owned();
            table.travel = Travel::JumpsAndRepeats;
            let advice = "if this is no file of Cooja's, give it a header that is no comment";
            table.warn(disorder.map(|warning| diagnostic!("{warning}; {advice}")));
        }
        table
    }))
}

/// The lines of the file that a simulation in `csc` names as `written`.
pub(super) fn read_beside(csc: &str, written: &str) -> Result<Vec<Jump>> {
    let folder = Path::new(csc).parent().unwrap_or(Path::new(""));
    let path = match written.strip_prefix("[CONFIG_DIR]/") {
        Some(relative) => folder.join(relative),
        // Only Cooja knows where its own folders are.
        None if written.starts_with('[') => folder.join(written.rsplit('/').next().unwrap_or("")),
        None => folder.join(written),
    };
    let of_the_plugin =
        |cause| Problem::new(diagnostic!("the file of its Mobility plugin, {cause}"));
    let source = Source::open(&path).map_err(of_the_plugin)?;
    let text = text::decode(source.bytes, None)?.content;
    let read = |(number, line)| {
        jump(line).ok_or_else(|| {
            let cause = format!("{} is not a mote, a time, x and y", quoted(line));
            of_the_plugin(Problem::at(crate::Place::Line(number), cause).in_file(&source.name))
        })
    };
    code_lines(&text).map(read).collect()
}
