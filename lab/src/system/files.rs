//! Opening inputs, and checking result files before the long work starts.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use sinrcolor_formats::{Destination, Source};

use crate::{Lab, Result};

/// Reads a file, or standard input for `-`.
pub(crate) fn open(lab: &Lab, path: &Path) -> Result<Source> {
    if let Some(source) = lab.sources.get(path) {
        return Ok(source.clone());
    }
    if path != "-" {
        return Ok(Source::open(path)?);
    }
    if io::stdin().is_terminal() {
        lab.note("reading standard input; end it with Ctrl-D");
    }
    Ok(Source::from_reader("standard input", io::stdin().lock())?)
}

/// Checks that `path` can be written, and is none of `inputs`. Those that are `None` are skipped.
pub fn destination(path: &Path, inputs: &[Option<&Path>]) -> Result<Destination> {
    if path == "-" {
        bail!(
            Options,
            "a result file needs a name; standard output already has the summary or the JSON"
        );
    }
    // Standard input may be a file too, as in `run - --out nodes.csv < nodes.csv`.
    let on_disk = inputs.iter().flatten().map(|&input| match input == "-" {
        true => Path::new("/dev/stdin"),
        false => input,
    });
    Ok(Destination::new(path, &Vec::from_iter(on_disk))?)
}

/// The files that a command reads, and those that it has been asked to write so far.
pub(crate) struct Files<'a> {
    inputs: Vec<Option<&'a Path>>,
    outputs: Vec<Destination>,
}

impl<'a> Files<'a> {
    pub(crate) fn reading(inputs: &[Option<&'a Path>]) -> Self {
        Self {
            inputs: inputs.to_vec(),
            outputs: Vec::new(),
        }
    }

    /// Also refuses two results with one path, of which only the later would survive.
    pub(crate) fn output(&mut self, path: &Option<PathBuf>) -> Result<Option<Destination>> {
        let Some(path) = path else {
            return Ok(None);
        };
        let file = destination(path, &self.inputs)?;
        if self.outputs.iter().any(|other| other.is_same_file(&file)) {
            bail!(Options, "{} is named for two results", path.display());
        }
        self.outputs.push(file.clone());
        Ok(Some(file))
    }
}
