//! Pictures and pages: a result's report and plot, and the charts and templates that sweeps use too.

#[path = "bounds.rs"]
mod bounds;
#[path = "chart/drawing.rs"]
pub(crate) mod chart;
#[path = "embedding.rs"]
mod embedding;
#[path = "frame.rs"]
mod frame;
#[path = "history.rs"]
mod history;
#[path = "html.rs"]
pub(crate) mod html;
#[path = "map.rs"]
mod map;
#[path = "page.rs"]
mod page;
#[path = "palette.rs"]
mod palette;
#[path = "plot.rs"]
mod plot;
#[path = "svg.rs"]
mod svg;

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use serde::Serialize;
use sinrcolor_formats::Destination;
use sinrcolor_formats::Flag;
use sinrcolor_protocol::{NodeId, Slots};
use sinrcolor_sim::Network;
use sinrcolor_sim::schedule::{Frame, Reception, Verdict};

pub(crate) use self::history::History;
use self::history::Look;
use self::map::Map;
use self::plot::Plot;
use crate::input::{self, LoadedNetwork};
use crate::text::grouped;
use crate::{Key, Keys, Lab, Result, Summary};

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

/// Where the report and the plot go, checked before the long work starts.
pub(crate) struct Pictures {
    pub(crate) report: Option<Destination>,
    pub(crate) plot: Option<Destination>,
}

pub(crate) struct Content<'a> {
    pub(crate) title: String,
    /// The summary, as headings and their texts. One is headed "verdict".
    pub(crate) lines: Vec<(&'a str, String)>,
    pub(crate) is_good: bool,
    pub(crate) watched: Vec<Watched>,
    pub(crate) subject: Subject<'a>,
}

/// A property, and how the run fared with it.
#[derive(Serialize)]
pub(crate) struct Watched {
    pub(crate) name: &'static str,
    /// What a violation is.
    pub(crate) meaning: &'static str,
    pub(crate) outcome: String,
    pub(crate) is_violated: bool,
}

pub(crate) enum Subject<'a> {
    Run {
        history: &'a History,
        end: Slots,
        /// Whether neighbors must differ in color.
        has_conflicts: bool,
    },
    Frame {
        frame: &'a Frame,
        verdict: &'a Verdict,
    },
}

impl PictureOptions {
    pub(crate) fn keys() -> Keys<Self> {
        Keys(vec![
            Key::path(
                "report",
                "FILE.html",
                "Write a page that works offline: the map, a replay, charts and the summary",
                |options: &mut Self, path| options.report = Some(path),
            ),
            Key::path(
                "plot",
                "FILE.svg",
                "Write the map alone",
                |options: &mut Self, path| options.plot = Some(path),
            ),
        ])
    }

    pub(crate) fn pictures(&self, inputs: &[Option<&Path>]) -> Result<Pictures> {
        let destination = |path: &Path, flag, endings: &[&str]| {
            let ending = path
                .extension()
                .map(|ending| ending.to_string_lossy().to_lowercase());
            let destination = input::destination(path, inputs)?;
            ensure!(
                ending.is_none_or(|ending| endings.contains(&ending.as_str())),
                Options,
                "cannot write {}: {} writes {}, so end the name in .{}",
                path.display(),
                Flag::named(flag),
                endings[0].to_uppercase(),
                endings[0]
            );
            Ok(destination)
        };
        Ok(Pictures {
            report: self
                .report
                .as_deref()
                .map(|path| destination(path, "report", &["html", "htm"]))
                .transpose()?,
            plot: self
                .plot
                .as_deref()
                .map(|path| destination(path, "plot", &["svg"]))
                .transpose()?,
        })
    }
}

impl Pictures {
    pub(crate) fn are_wanted(&self) -> bool {
        self.report.is_some() || self.plot.is_some()
    }

    pub(crate) fn check_size(&self, network: &Network) -> Result<()> {
        let [report, plot] = ["report", "plot"].map(Flag::named);
        let (nodes, links) = (network.graph().node_count(), network.graph().link_count());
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

    pub(crate) fn write_frame(
        &self,
        lab: &Lab,
        loaded: &LoadedNetwork,
        frame: &Frame,
        verdict: &Verdict,
        summary: impl FnOnce() -> Summary,
    ) -> Result<()> {
        if !self.are_wanted() {
            return Ok(());
        }
        let mut verdict = Cow::Borrowed(verdict);
        if loaded.shows_only_arrivals {
            // A table or a chart of these would promise a delivery that the file cannot show.
            let verdict = verdict.to_mut();
            verdict.reliabilities.clear();
            for link in verdict.weakest.iter_mut().chain(&mut verdict.failures) {
                link.reliability = None;
            }
        }
        let verdict = &*verdict;
        let content = Content {
            title: format!("A TDMA frame for {}", loaded.origin),
            lines: summary(),
            is_good: verdict.is_feasible(),
            watched: Vec::new(),
            subject: Subject::Frame { frame, verdict },
        };
        self.write(lab, &loaded.network, &content)
    }

    pub(crate) fn write(&self, lab: &Lab, network: &Network, content: &Content<'_>) -> Result<()> {
        let map = Map::new(network);
        if let Some(file) = &self.plot {
            file.write(|out| write!(out, "{}", Plot::new(network, &map, &content.subject)))?;
        }
        if let Some(file) = &self.report {
            let page = page::render(
                network,
                &map,
                content,
                (!lab.arguments.is_empty()).then(|| html::command(lab, lab.arguments.clone())),
            )?;
            file.write(|out| out.write_all(page.as_bytes()))?;
        }
        Ok(())
    }
}

impl Subject<'_> {
    /// The map, as SVG.
    pub(crate) fn plot(&self, network: &Network) -> String {
        Plot::new(network, &Map::new(network), self).to_string()
    }

    fn noun(&self) -> &'static str {
        match self {
            Self::Run { .. } => "color",
            Self::Frame { .. } => "slot",
        }
    }

    fn fault_noun(&self) -> &'static str {
        match self {
            Self::Run { .. } => "conflict",
            Self::Frame { .. } => "failing link",
        }
    }

    fn final_looks(&self) -> Vec<Look> {
        match self {
            Self::Run { history, .. } => history.final_looks(),
            Self::Frame { frame, .. } => frame.slots().iter().copied().map(Look::labeled).collect(),
        }
    }

    /// The links to mark at the end.
    fn faults(&self, network: &Network, looks: &[Look]) -> Vec<(NodeId, NodeId)> {
        match self {
            Self::Run {
                has_conflicts: false,
                ..
            } => Vec::new(),
            Self::Run { .. } => network
                .graph()
                .links()
                .filter(|(a, b)| looks[a.index()].clashes_with(looks[b.index()]))
                .collect(),
            Self::Frame { verdict, .. } => ends(&verdict.failures),
        }
    }

    fn weakest_links(&self) -> Vec<(NodeId, NodeId)> {
        match self {
            Self::Run { .. } => Vec::new(),
            Self::Frame { verdict, .. } => ends(&verdict.weakest),
        }
    }
}

fn ends(links: &[Reception]) -> Vec<(NodeId, NodeId)> {
    links.iter().map(|link| (link.from, link.to)).collect()
}
