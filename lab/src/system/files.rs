//! Opening inputs, and checking result files before the long work starts.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use sinrcolor_formats::{Destination, Source};

use crate::wording::Flag;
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

/// The [`destination`] of a result, if one was asked for.
pub(crate) fn output(
    path: &Option<PathBuf>,
    inputs: &[Option<&Path>],
) -> Result<Option<Destination>> {
    let checked = path.as_deref().map(|path| destination(path, inputs));
    checked.transpose()
}

/// As [`output`], for an `option` that writes one format. Its name is the first of its `endings`.
pub(crate) fn output_in(
    path: &Option<PathBuf>,
    inputs: &[Option<&Path>],
    option: &'static str,
    endings: &[&str],
) -> Result<Option<Destination>> {
    let file = output(path, inputs)?;
    if let Some(path) = path
        && let Some(ending) = path.extension()
        && !endings
            .iter()
            .any(|known| ending.eq_ignore_ascii_case(known))
    {
        bail!(
            Options,
            "cannot write {}: {} writes {}, so end the name in .{}",
            path.display(),
            Flag::named(option),
            endings[0].to_uppercase(),
            endings[0]
        );
    }
    Ok(file)
}

/// Refuses two results with one path, of which only the later would survive.
pub(crate) fn check_distinct(outputs: &[Option<&Destination>]) -> Result<()> {
    let given = Vec::from_iter(outputs.iter().flatten());
    for (at, file) in given.iter().enumerate() {
        if given[..at].iter().any(|earlier| earlier.is_same_file(file)) {
            let path = file.path().display();
            bail!(Options, "{path} is named for two results");
        }
    }
    Ok(())
}
