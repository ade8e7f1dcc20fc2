//! Zip archives: workbooks, KMZ, and those that are known only to be refused.

use std::fmt::Display;
use std::io::{Cursor, Read};

use super::unread::{BY_GDAL, BY_SPREADSHEET, not_read};
use crate::{Problem, Result, Source, problem, source};

pub(super) enum Content {
    Workbook,
    /// The main document of a KMZ, and how many other documents it has.
    Kml(Vec<u8>, usize),
}

pub(super) fn open(bytes: &[u8]) -> Result<Content> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    // Every part is unpacked without being kept, since the sizes that a zip declares can be false.
    let mut room = Source::MAX_BYTES;
    let mut names = Vec::new();
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        names.push(String::from_utf8_lossy(part.name_raw()).to_lowercase());
        let size = if part.size() > room {
            part.size()
        } else {
            source::measure(part.take(room + 1)).map_err(damaged)?
        };
        room = room.checked_sub(size).ok_or_else(source::too_large)?;
    }
    let has = |ending: &str| names.iter().any(|name| name.ends_with(ending));
    let is_kml = |&at: &usize| names[at].ends_with(".kml") && !names[at].starts_with("__macosx/");
    let documents: Vec<usize> = (0..names.len()).filter(is_kml).collect();
    if has("[content_types].xml") || has("xl/workbook.xml") {
        Ok(Content::Workbook)
    } else if let Some(&main) = documents.iter().min_by_key(|&&at| names[at].contains('/')) {
        let mut kml = Vec::new();
        let mut part = archive.by_index(main).map_err(damaged)?;
        part.read_to_end(&mut kml).map_err(damaged)?;
        Ok(Content::Kml(kml, documents.len() - 1))
    } else if has(".shp") {
        let way = format!("unpack it, and {BY_GDAL}");
        Err(not_read("a zipped shapefile", &way))
    } else if has("mimetype") {
        Err(not_read(
            "an OpenDocument file such as .ods",
            BY_SPREADSHEET,
        ))
    } else {
        Err(Problem::new(
            "this is a zip archive but no .xlsx workbook or KMZ; unpack it, or save it as .xlsx or CSV",
        ))
    }
}

pub(super) fn damaged(error: impl Display) -> Problem {
    let error: String = error.to_string().escape_debug().take(200).collect();
    problem!("the archive or workbook is damaged or cut short: {error}")
}
