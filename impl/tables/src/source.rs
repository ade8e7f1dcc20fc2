//! A file's bytes, unpacked and within the size limit.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::Arc;

use flate2::bufread::MultiGzDecoder;

use crate::{Problem, ReadError, Result, problem};

/// The content of one input file, and the name that messages call it by.
#[derive(Clone, Debug)]
pub struct Source {
    #[doc(hidden)]
    pub name: String,
    pub(crate) bytes: Vec<u8>,
    pub(crate) gzipped: bool,
    /// In place of the bytes.
    pub(crate) columns: Option<Arc<[NamedColumn]>>,
}

pub(crate) type NamedColumn = (String, Vec<String>);

/// A gzip that unpacks to more than this is measured before any more of it is kept.
const UNPACKED_ON_TRUST: u64 = 32 << 20;

impl Source {
    /// The most bytes of one input, after unpacking: 2 GiB.
    pub const MAX_BYTES: u64 = 2 << 30;

    /// Reads a file, and unpacks it if it is gzipped.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, ReadError> {
        let path = path.as_ref();
        let name = path.display().to_string();
        let bytes = read_file(path).map_err(|problem| problem.in_file(&name))?;
        Self::from_bytes(name, bytes)
    }

    /// Reads a stream to its end, and unpacks it if it is gzipped.
    pub fn from_reader(name: impl Into<String>, reader: impl Read) -> Result<Self, ReadError> {
        let name = name.into();
        let bytes = read_all(reader, 0).map_err(|problem| problem.in_file(&name))?;
        Self::from_bytes(name, bytes)
    }

    /// Takes bytes that are in memory, and unpacks them if they are gzipped.
    pub fn from_bytes(
        name: impl Into<String>,
        bytes: impl Into<Vec<u8>>,
    ) -> Result<Self, ReadError> {
        let name = name.into();
        let mut bytes = bytes.into();
        let gzipped = bytes.starts_with(&[0x1f, 0x8b]);
        if gzipped {
            bytes = unpack(&bytes, UNPACKED_ON_TRUST, Self::MAX_BYTES)
                .map_err(|problem| problem.in_file(&name))?;
        } else if bytes.len() as u64 > Self::MAX_BYTES {
            return Err(too_large().in_file(&name));
        }
        Ok(Self {
            name,
            bytes,
            gzipped,
            columns: None,
        })
    }

    /// Takes a table that is in memory, as the name and the cells of each column.
    ///
    /// The names mean what they do in a file. Every row is data, and the decimal mark is a point.
    /// A last column named `<index>` gives the ids, unless the name of another says that it does.
    /// Two more are no columns: `<crs>` names the coordinate system in its one cell, and `<unused>`
    /// lists what the caller left out of the table.
    pub fn from_columns(name: impl Into<String>, columns: Vec<(String, Vec<String>)>) -> Self {
        Self {
            name: name.into(),
            bytes: Vec::new(),
            gzipped: false,
            columns: Some(columns.into()),
        }
    }

    /// Its content in any encoding, for a file that is no table. In memory, that is its one cell.
    #[doc(hidden)]
    pub fn into_text(self) -> Result<String, ReadError> {
        if let Some([(_, cells)]) = self.columns.as_deref() {
            return Ok(cells.concat());
        }
        let text = crate::text::decode(self.bytes, None);
        Ok(text.map_err(|problem| problem.in_file(&self.name))?.content)
    }
}

pub(crate) fn too_large() -> Problem {
    Problem::new("it holds more than the limit of 2 GiB, once unpacked")
}

fn unreadable(error: io::Error) -> Problem {
    match error.kind() {
        io::ErrorKind::NotFound => Problem::new("no such file"),
        _ => problem!("cannot read it: {error}"),
    }
}

fn read_file(path: &Path) -> Result<Vec<u8>> {
    if path.is_dir() {
        return Err(Problem::new("this is a folder, not a file"));
    }
    let file = File::open(path).map_err(unreadable)?;
    let size = file.metadata().map_err(unreadable)?.len();
    if size > Source::MAX_BYTES {
        return Err(too_large());
    }
    read_all(file, size)
}

fn read_all(reader: impl Read, expected: u64) -> Result<Vec<u8>> {
    let mut bytes = Vec::with_capacity(expected as usize);
    reader
        .take(Source::MAX_BYTES + 1)
        .read_to_end(&mut bytes)
        .map_err(unreadable)?;
    Ok(bytes)
}

fn unpack(packed: &[u8], on_trust: u64, limit: u64) -> Result<Vec<u8>> {
    let damaged = |error| problem!("the gzip is damaged or cut short: {error}");
    let mut decoder = MultiGzDecoder::new(packed).take(limit + 1);
    let mut bytes = Vec::new();
    decoder
        .by_ref()
        .take(on_trust)
        .read_to_end(&mut bytes)
        .map_err(damaged)?;
    let rest = measure(decoder).map_err(damaged)?;
    let size = bytes.len() as u64 + rest;
    if size > limit {
        return Err(too_large());
    }
    if rest > 0 {
        bytes = Vec::with_capacity(size as usize);
        MultiGzDecoder::new(packed)
            .read_to_end(&mut bytes)
            .map_err(damaged)?;
    }
    Ok(bytes)
}

/// The length of a stream, found without keeping it.
pub(crate) fn measure(stream: impl Read) -> io::Result<u64> {
    io::copy(
        &mut io::BufReader::with_capacity(1 << 19, stream),
        &mut io::sink(),
    )
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use super::*;

    #[test]
    fn the_limit_counts_every_member_of_a_gzip() {
        let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
        encoder.write_all(&[b'7'; 1000]).unwrap();
        let packed = encoder.finish().unwrap().repeat(3);
        assert_eq!(unpack(&packed, 100, 3000).unwrap(), [b'7'; 3000]);
        assert_eq!(unpack(&packed, 100, 2999), Err(too_large()));
    }
}
