//! The files that a run or a frame is written to. Each is checked before the long work starts.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use sinrcolor_formats::{Degrees, Destination, OutputFormat};
use sinrcolor_report::html;
use sinrcolor_report::map::Map;
use sinrcolor_report::page::Page;
use sinrcolor_report::plot::Plot;
use sinrcolor_sim::Network;

use super::{LoadedNetwork, field_keys};
use crate::system::output_in;
use crate::wording::{Flag, grouped};
use crate::{Keys, Lab, Result};

/// Past these, the page is tens of megabytes and a browser stalls on it.
const MOST_NODES: usize = 200_000;
const MOST_LINKS: usize = 5_000_000;

/// The pictures of a run or a frame.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct PictureOptions {
    /// Where to write a page that works offline: the map, a replay, charts and the summary.
    pub report: Option<PathBuf>,
    /// Where to write the map alone, as SVG.
    pub plot: Option<PathBuf>,
}

/// Where the report and the plot go.
pub(crate) struct Pictures {
    pub(crate) report: Option<Destination>,
    pub(crate) plot: Option<Destination>,
}

impl PictureOptions {
    pub(crate) fn keys() -> Keys<Self> {
        field_keys! {
            Self;
            /// Write a page that works offline: the map, a replay, charts and the summary
            report: "FILE.html" = Some(path),
            /// Write the map alone
            plot: "FILE.svg" = Some(path),
        }
    }

    pub(crate) fn pictures(&self, inputs: &[Option<&Path>]) -> Result<Pictures> {
        Ok(Pictures {
            report: output_in(&self.report, inputs, "report", &["html", "htm"])?,
            plot: output_in(&self.plot, inputs, "plot", &["svg"])?,
        })
    }
}

impl Pictures {
    pub(crate) fn are_wanted(&self) -> bool {
        self.report.is_some() || self.plot.is_some()
    }

    pub(crate) fn check_size(&self, network: &Network) -> Result<()> {
        let [report, plot] = ["report", "plot"].map(Flag::named);
        let nodes = network.graph().node_count();
        let links = network.graph().link_count();
        ensure!(
            self.report.is_none() || (nodes <= MOST_NODES && links <= MOST_LINKS),
            Options,
            "{report} takes up to {} nodes and {} links, and this network has {} and {}; {plot} draws any",
            grouped(MOST_NODES),
            grouped(MOST_LINKS),
            grouped(nodes),
            grouped(links)
        );
        Ok(())
    }

    pub(crate) fn write(&self, lab: &Lab, network: &Network, page: Page<'_>) -> Result<()> {
        let map = Map::new(network);
        if let Some(file) = &self.plot {
            file.write(|out| write!(out, "{}", Plot::new(network, &map, page.subject)))?;
        }
        if let Some(file) = &self.report {
            let has_command = !lab.arguments.is_empty();
            let command = has_command.then(|| html::command(&lab.program, &lab.arguments));
            let html = page.render(network, &map, command);
            let html = html.map_err(|cause| error!(Io, "cannot make the report: {cause}"))?;
            file.write(|out| out.write_all(html.as_bytes()))?;
        }
        Ok(())
    }
}

/// Only a frame or a plan that `is_feasible` is written to the file of the option `name`.
pub(crate) fn may_write(lab: &Lab, name: &'static str, noun: &str, is_feasible: bool) -> bool {
    if !is_feasible {
        let flag = Flag::named(name);
        lab.warn(format_args!(
            "the {noun} is not shown to be feasible, so {flag} is not written"
        ));
    }
    is_feasible
}

/// Where a coloring or a frame goes, in the format that its extension names.
pub(crate) struct LabelsOut {
    pub(crate) file: Destination,
    format: OutputFormat,
}

impl LabelsOut {
    pub(crate) fn new(file: Destination) -> Result<Self> {
        let path = file.path().display();
        match OutputFormat::from_path(file.path()) {
            Some(format) => Ok(Self { file, format }),
            None => bail!(
                Options,
                "cannot write {path}: the formats are .csv, .tsv, .json and .geojson"
            ),
        }
    }

    pub(crate) fn write(
        &self,
        lab: &Lab,
        loaded: &LoadedNetwork,
        write: impl FnOnce(&mut dyn Write, OutputFormat, Option<&[Degrees]>) -> io::Result<()>,
    ) -> Result<()> {
        let degrees = loaded.degrees.as_deref();
        if self.format == OutputFormat::GeoJson && degrees.is_none() {
            lab.warn(
                "the deployment has no latitudes and longitudes, so the GeoJSON has no place on a world map",
            );
        }
        Ok(self.file.write(|out| write(out, self.format, degrees))?)
    }
}
