//! The file formats. Each turns its content into a [`Table`], and none says what the cells mean.

mod archive;
mod bonnmotion;
mod columns;
mod delimited;
mod geojson;
mod json;
mod json_limit;
mod json_records;
mod json_sites;
mod json_tree;
mod json_wrappers;
mod named_rows;
mod ns2;
mod simulators;
mod tcl;
mod tossim;
mod unread;
mod workbook;
mod xml;

use sinrcolor_diagnostic::{Flag, diagnostic};

use self::archive::Content;
use crate::error::{Problem, Result};
use crate::options::ReadOptions;
use crate::source::Source;
use crate::table::Table;
use crate::table::want::Want;
use crate::text;

/// Tells the format from the content, so that a wrong extension or a pipe does no harm.
pub fn read(source: Source, want: Want, options: &ReadOptions) -> Result<Table> {
    unread::refuse_binary(&source.bytes)?;
    let is_zip = source.bytes.starts_with(b"PK\x03\x04");
    let content = is_zip.then(|| archive::open(&source.bytes)).transpose()?;
    let mut table = match (content, &source.columns) {
        (Some(Content::Workbook), _) => workbook::read(&source.bytes, want, options)?,
        _ if options.sheet.is_some() => {
            return Err(Problem::new(diagnostic!(
                "this is no .xlsx workbook, so it has no use for {}",
                Flag::named("sheet")
            )));
        }
        (Some(Content::Kml(kml, others)), _) => {
            let mut table = read_bytes(kml, &source.name, want, options)?;
            table.format = "KMZ".to_owned();
            if others > 0 {
                (table.warnings).push(diagnostic!(
                    "read its main document, and left out {others} more"
                ));
            }
            table
        }
        (None, Some(columns)) => columns::read(columns, want, options)?,
        (None, None) => read_bytes(source.bytes, &source.name, want, options)?,
    };
    if source.gzipped {
        table.format.insert_str(0, "gzipped ");
    }
    Ok(table)
}

fn read_bytes(bytes: Vec<u8>, name: &str, want: Want, options: &ReadOptions) -> Result<Table> {
    let text = text::decode(bytes, options.encoding.as_deref())?;
    let mut table = read_text(&text.content, name, want, options).map_err(|mut problem| {
        if text.encoding_is_guessed {
            let flag = Flag::named("encoding");
            problem.cause += diagnostic!(
                " (the file is not UTF-8, and was read as Windows-1252 for want of {flag})"
            );
        }
        problem
    })?;
    if text.encoding != encoding_rs::UTF_8 {
        table
            .notes
            .push(diagnostic!("encoded in {}", text.encoding.name()));
    }
    let has_accents = |table: &Table| {
        table
            .fields()
            .any(|field| (0..table.len()).any(|row| !field.get(row).is_ascii()))
    };
    if text.encoding_is_guessed && has_accents(&table) {
        table.warnings.push(diagnostic!(
            "it is not UTF-8, and was read as Windows-1252; if ids look wrong, {}",
            text::encoding_advice()
        ));
    }
    Ok(table)
}

fn read_text(text: &str, name: &str, want: Want, options: &ReadOptions) -> Result<Table> {
    let text = without_code_fence(text);
    let (after_comments, lines_before) = skip_comments(text);
    let start = after_comments.trim_start();
    if want == Want::Deployment {
        unread::refuse_graph(after_comments, lines_before)?;
        if let Some(table) = simulators::read(text, name, options) {
            return table;
        }
    }
    // A table's title can start with a bracket too: "[draft]", "<untitled>".
    let is_json = start
        .strip_prefix(['{', '['])
        .is_some_and(|rest| !rest.starts_with(char::is_alphabetic) || rest.starts_with("null"));
    let is_xml = start.starts_with('<')
        && (["<?", "<!", "<simconf", "<anim"]
            .iter()
            .any(|tag| start.starts_with(tag))
            || start.contains("</"));
    if is_json {
        json_limit::check(after_comments, want, options)?;
        json::read(after_comments, lines_before, want, options)
    } else if is_xml && want == Want::Deployment {
        xml::read(text, options)
    } else {
        unread::refuse_yaml(after_comments)?;
        delimited::read(text, 0, want, options)
    }
}

/// The text from its first line that is neither blank nor a comment, and the lines before that.
fn skip_comments(mut text: &str) -> (&str, usize) {
    let mut lines = 0;
    loop {
        let (start, blank) = text::skip_blank_lines(text, b' ');
        lines += blank;
        if !(start.starts_with('#') || start.starts_with("//")) {
            return (start, lines);
        }
        text = start.split_once('\n').map_or("", |(_, rest)| rest);
        lines += 1;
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
