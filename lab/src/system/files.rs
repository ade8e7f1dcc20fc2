//! Opening inputs, and checking result files before the long work starts.

use std::io::{self, IsTerminal, Write};
use std::path::Path;

use sinrcolor_formats::{
    Degrees, Destination, Label, OutputFormat, Source, write_frame, write_labels,
};
use sinrcolor_sim::schedule::Frame;

use super::LoadedNetwork;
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
    let on_disk = inputs.iter().flatten().map(|&input| {
        if input == "-" {
            Path::new("/dev/stdin")
        } else {
            input
        }
    });
    Ok(Destination::new(path, &on_disk.collect::<Vec<_>>())?)
}

/// Refuses two results with one path, of which only the later would survive.
pub(crate) fn check_distinct(destinations: &[Option<&Destination>]) -> Result<()> {
    let given: Vec<&Destination> = destinations.iter().flatten().copied().collect();
    for (at, destination) in given.iter().enumerate() {
        if given[..at]
            .iter()
            .any(|earlier| earlier.is_same_file(destination))
        {
            bail!(
                Options,
                "{} is named for two results",
                destination.path().display()
            );
        }
    }
    Ok(())
}

/// Where a coloring or a frame goes, in the format that its extension names.
pub(crate) struct LabelsOut {
    pub(crate) destination: Destination,
    format: OutputFormat,
}

impl LabelsOut {
    pub(crate) fn new(path: &Path, inputs: &[Option<&Path>]) -> Result<Self> {
        let destination = destination(path, inputs)?;
        let format = OutputFormat::from_path(path).ok_or_else(|| {
            error!(
                Options,
                "cannot write {}: the formats are .csv, .tsv, .json and .geojson",
                path.display()
            )
        })?;
        Ok(Self {
            destination,
            format,
        })
    }

    /// `colors` are in input order.
    pub(crate) fn write_colors(
        &self,
        lab: &Lab,
        loaded: &LoadedNetwork,
        colors: &[Option<u32>],
    ) -> Result<()> {
        let (deployment, degrees) = (loaded.network.deployment(), self.degrees(lab, loaded));
        let write = |out: &mut dyn Write| {
            write_labels(out, self.format, Label::Color, deployment, degrees, colors)
        };
        Ok(self.destination.write(write)?)
    }

    pub(crate) fn write_frame(
        &self,
        lab: &Lab,
        loaded: &LoadedNetwork,
        frame: &Frame,
    ) -> Result<()> {
        let (deployment, degrees) = (loaded.network.deployment(), self.degrees(lab, loaded));
        let write = |out: &mut dyn Write| write_frame(out, self.format, deployment, degrees, frame);
        Ok(self.destination.write(write)?)
    }

    fn degrees<'a>(&self, lab: &Lab, loaded: &'a LoadedNetwork) -> Option<&'a [Degrees]> {
        if self.format == OutputFormat::GeoJson && loaded.degrees.is_none() {
            lab.warn(
                "the deployment has no latitudes and longitudes, so the GeoJSON has no place on a world map",
            );
        }
        loaded.degrees.as_deref()
    }
}
