//! The file formats. Each turns its content into a [`Table`], and none says what the cells mean.

mod archive;
mod bonnmotion;
mod columns;
mod delimited;
mod json;
mod mobility;
mod named_rows;
mod ns2;
mod ns2_moves;
mod simulators;
mod tcl;
mod tossim;
mod unread;
mod workbook;
mod xml;

use sinrcolor_diagnostic::{Flag, diagnostic};

use self::archive::Content;
use crate::table::Request;
use crate::text::{self, split_first_line, starts_with_any};
use crate::{Field, Purpose, ReadOptions, Result, Source, Table, problem};

/// Tells the format from the content, so that a wrong extension or a pipe does no harm.
pub fn read_table(source: Source, purpose: Purpose, options: &ReadOptions) -> Result<Table> {
    let request = Request { purpose, options };
    unread::refuse_binary(&source.bytes)?;
    let is_zip = source.bytes.starts_with(b"PK\x03\x04");
    let content = is_zip.then(|| archive::open(&source.bytes)).transpose()?;
    let mut table = match (content, &source.columns) {
        (Some(Content::Workbook), _) => workbook::read(&source.bytes, request)?,
        _ if options.sheet.is_some() => {
            return Err(problem!(
                "this is no .xlsx workbook, so it has no use for {}",
                Flag::named("sheet")
            ));
        }
        (Some(Content::Kml(kml, others)), _) => {
            let mut table = read_bytes(kml, &source.name, request)?;
            table.format = "KMZ".to_owned();
            if others > 0 {
                table.warn(diagnostic!(
                    "read its main document, and left out {others} more"
                ));
            }
            table
        }
        (None, Some(columns)) => columns::read(columns, request)?,
        (None, None) => read_bytes(source.bytes, &source.name, request)?,
    };
    if source.gzipped {
        table.format.insert_str(0, "gzipped ");
    }
    Ok(table)
}

fn read_bytes(bytes: Vec<u8>, name: &str, request: Request<'_>) -> Result<Table> {
    let text = text::decode(bytes, request.options.encoding.as_deref())?;
    let mut table = read_text(&text.content, name, request).map_err(|mut problem| {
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
    let has_accents = |field: Field<'_>| !field.cells().all(str::is_ascii);
    if text.encoding_is_guessed && table.fields().any(has_accents) {
        table.warn(diagnostic!(
            "it is not UTF-8, and was read as Windows-1252; if ids look wrong, {}",
            text::encoding_advice()
        ));
    }
    Ok(table)
}

fn read_text(text: &str, name: &str, request: Request<'_>) -> Result<Table> {
    let text = without_code_fence(text);
    let (after_comments, lines_before) = skip_comments(text);
    let start = after_comments.trim_start();
    if request.is_for_deployment() {
        unread::refuse_graph(after_comments, lines_before)?;
        if let Some(table) = simulators::read(text, name, request.options) {
            return table;
        }
    }
    // A table's title can start with a bracket too: "[draft]", "<untitled>".
    let is_json = start
        .strip_prefix(['{', '['])
        .is_some_and(|rest| !rest.starts_with(char::is_alphabetic) || rest.starts_with("null"));
    let is_xml = start.starts_with('<')
        && (starts_with_any(start, &["<?", "<!", "<simconf", "<anim"]) || start.contains("</"));
    if is_json {
        json::limit::check(after_comments, request)?;
        json::read(after_comments, lines_before, request)
    } else if is_xml && request.is_for_deployment() {
        xml::read(text, name, request.options)
    } else {
        unread::refuse_yaml(after_comments)?;
        delimited::read(text, 0, request)
    }
}

/// The text from its first line that is neither blank nor a comment, and the lines before that.
fn skip_comments(mut text: &str) -> (&str, usize) {
    let mut lines = 0;
    loop {
        let (start, blank) = text::skip_blank_lines(text, b' ');
        lines += blank;
        if !starts_with_any(start, &["#", "//"]) {
            return (start, lines);
        }
        text = split_first_line(start).1;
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
