//! TOSSIM's topology files, with lines of `gain SENDER RECEIVER DB` and `noise NODE DBM VARIANCE`.
//!
//! TOSSIM's nodes send at 0 dBm, so a gain is also the received power.

use sinrcolor_diagnostic::{Flag, diagnostic};

use crate::number::{is_number, median, rough_value};
use crate::{Place, Problem, ReadOptions, Result, Table, Tally, text};

/// How many lines are searched for the format's keywords.
const OPENING_LINES: usize = 20;

pub(super) fn read(text: &str, options: &ReadOptions) -> Option<Result<Table>> {
    let is_entry = |(_, words): (usize, Vec<&str>)| match words.as_slice() {
        ["gain" | "noise", node, other, value] => {
            node.parse::<u32>().is_ok() && is_number(other) && is_number(value)
        }
        _ => false,
    };
    let is_tossim = lines(text).take(OPENING_LINES).any(is_entry)
        && lines(text)
            .filter(|(_, words)| words[0] == "gain")
            .any(is_entry);
    is_tossim.then(|| table(text, options))
}

/// The first words of each line that is no comment.
fn lines(text: &str) -> impl Iterator<Item = (usize, Vec<&str>)> {
    text::lines(text).filter_map(|(number, line)| {
        let content = line.split(['#', '%']).next()?;
        let words: Vec<&str> = content.split_whitespace().take(5).collect();
        (!words.is_empty()).then_some((number, words))
    })
}

fn table(text: &str, options: &ReadOptions) -> Result<Table> {
    let mut table = Table::with_fields(&["src", "dst", "rssi"], "TOSSIM gains", options)?;
    let mut floors = Vec::new();
    let mut others = Tally::default();
    for (number, words) in lines(text) {
        // Any other spelling would silently be a node of its own.
        let node = |word: &str| match word.parse::<u32>() {
            Ok(id) => Ok(id.to_string()),
            Err(_) => {
                let cause = format!("a node is {word:?}, which is not a whole number");
                Err(Problem::at(Place::Line(number), cause))
            }
        };
        match words.as_slice() {
            ["gain", from, to, gain] => {
                let link = [&node(from)?, &node(to)?, *gain];
                table.push(number, |index| link[index])?;
            }
            ["gain", ..] => {
                let cause = "a gain needs a sender, a receiver and a value";
                return Err(Problem::at(Place::Line(number), cause));
            }
            ["noise", id, floor, ..] => {
                table.listed_nodes.push(node(id)?);
                floors.extend(rough_value(floor));
            }
            _ => others.add(Place::Line(number)),
        }
    }
    table.notes.push("sent at 0 dBm".into());
    table.warn(others.warning("ignored", "of neither gain nor noise"));
    table.powers_are_settings = true;
    if let Some(median) = median(&mut floors) {
        table.settings_with_own_warning.push("noise".to_owned());
        table.warn(diagnostic!(
            "its noise lines are not used, as all nodes share one noise; {} is their median",
            Flag::suggest("noise", format_args!("{median}dBm"))
        ));
    }
    Ok(table)
}
