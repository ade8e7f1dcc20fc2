//! The file formats. Each turns its content into a [`Table`], and none says what the cells mean.

mod bonnmotion;
mod columns;
mod cooja;
mod delimited;
mod geojson;
mod graphs;
mod json;
mod json_records;
mod json_sites;
mod json_tree;
mod ns2;
mod simulators;
mod tossim;
mod workbook;

use crate::error::{Problem, Result};
use crate::flag::Flag;
use crate::options::ReadOptions;
use crate::source::Source;
use crate::table::Table;
use crate::table::want::Want;
use crate::text;

/// Tells the format from the content, so that a wrong extension or a pipe does no harm.
pub(crate) fn read(source: Source, want: Want, options: &ReadOptions) -> Result<Table> {
    let mut table = if source.bytes.starts_with(b"PK\x03\x04") {
        workbook::read(&source.bytes, want, options)?
    } else if source.bytes.starts_with(&[0xd0, 0xcf, 0x11, 0xe0]) {
        return Err(Problem::new(
            "this is an old .xls workbook, or one with a password; save it as .xlsx or CSV",
        ));
    } else if options.sheet.is_some() {
        return Err(Problem::new(format!(
            "this is no .xlsx workbook, so it has no use for {}",
            Flag::named("sheet")
        )));
    } else if let Some(columns) = &source.columns {
        columns::read(columns, want, options)?
    } else {
        let text = text::decode(source.bytes, options.encoding.as_deref())?;
        let mut table =
            read_text(&text.content, &source.name, want, options).map_err(|mut problem| {
                if text.encoding_is_guessed {
                    let flag = Flag::named("encoding");
                    problem.cause += &format!(
                        " (the file is not UTF-8, and was read as Windows-1252 for want of {flag})"
                    );
                }
                problem
            })?;
        if text.encoding != encoding_rs::UTF_8 {
            table
                .notes
                .push(format!("encoded in {}", text.encoding.name()));
        }
        let has_accents = |table: &Table| {
            table
                .fields()
                .any(|field| (0..table.len()).any(|row| !field.get(row).is_ascii()))
        };
        if text.encoding_is_guessed && has_accents(&table) {
            table.warnings.push(format!(
                "it is not UTF-8, and was read as Windows-1252; if ids look wrong, {}",
                text::encoding_advice()
            ));
        }
        table
    };
    if source.gzipped {
        table.format.insert_str(0, "gzipped ");
    }
    Ok(table)
}

fn read_text(text: &str, name: &str, want: Want, options: &ReadOptions) -> Result<Table> {
    let text = without_code_fence(text);
    if want == Want::Deployment {
        graphs::refuse(text)?;
        if let Some(table) = simulators::read(text, name, options) {
            return table;
        }
    }
    let is_comment =
        |line: &&str| line.trim().is_empty() || line.starts_with('#') || line.starts_with("//");
    let comments = text.split_inclusive('\n').take_while(is_comment);
    let after_comments = &text[comments.clone().map(str::len).sum()..];
    let start = after_comments.trim_start();
    // A table's title can start with a bracket too: "[draft]", "<untitled>".
    let is_json = start
        .strip_prefix(['{', '['])
        .is_some_and(|rest| !rest.starts_with(char::is_alphabetic) || rest.starts_with("null"));
    let is_xml = start.starts_with('<')
        && (["<?", "<!", "<simconf"]
            .iter()
            .any(|tag| start.starts_with(tag))
            || start.contains("</"));
    if is_json {
        json::read(after_comments, comments.count(), want, options)
    } else if is_xml && want == Want::Deployment {
        cooja::read(text, options)
    } else {
        delimited::read(text, 0, want, options)
    }
}

/// Text copied from a chat or a README keeps its fence. The line ends stay, for the line numbers.
fn without_code_fence(text: &str) -> &str {
    let fenced = text
        .strip_prefix("```")
        .and_then(|rest| rest.trim_end().strip_suffix("```"));
    fenced
        .and_then(|inner| Some(&inner[inner.find('\n')?..]))
        .unwrap_or(text)
}
