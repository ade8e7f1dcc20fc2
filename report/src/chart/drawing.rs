//! Line, step and dot charts as SVG.

#[path = "marks.rs"]
mod marks;
#[path = "scale.rs"]
mod scale;

use std::fmt::{self, Display, Formatter};

use self::marks::Pen;
use self::scale::Scale;
use super::svg::{self, FAINT_INK, INK, Text, flow, text_width};

/// It displays as an SVG document.
pub(crate) struct Chart {
    /// Printed above the chart.
    pub(crate) title: Option<String>,
    pub(crate) x: Axis,
    pub(crate) y: Axis,
    pub(crate) style: Style,
    pub(crate) series: Vec<Series>,
}

pub(crate) struct Axis {
    caption: String,
    kind: Kind,
}

#[derive(PartialEq)]
pub(crate) enum Kind {
    Linear,
    /// Linear, in whole numbers.
    Count,
    Log,
    /// The value of a point is the index of its name.
    Categories(Vec<String>),
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Style {
    /// Markers with error bars, joined by lines.
    Lines,
    /// Markers with error bars, side by side in each category.
    Dots,
    /// Each value holds until the next. A low chart, for the side of a page.
    Steps,
}

pub(crate) struct Series {
    /// For the legend, unless it is empty.
    pub(crate) name: String,
    /// In rising order of x.
    pub(crate) points: Vec<Point>,
}

#[derive(Clone, Copy)]
pub(crate) struct Point {
    pub(crate) x: f64,
    pub(crate) y: f64,
    pub(crate) interval: Option<(f64, f64)>,
}

impl Axis {
    pub(crate) fn new(caption: impl Into<String>, kind: Kind) -> Self {
        let caption = caption.into() + if kind == Kind::Log { ", log scale" } else { "" };
        Self { caption, kind }
    }
}

const TICK_FONT: f64 = 12.0;
const LEGEND_ROW: f64 = 19.0;
const LEGEND_SAMPLE: f64 = 32.0;

/// Where the parts of a chart go.
struct Layout {
    x: Scale,
    y: Scale,
    width: f64,
    height: f64,
    left: f64,
    right: f64,
    top: f64,
    bottom: f64,
    has_slanted_labels: bool,
    /// The place of each series that has a name.
    legend: Vec<(f64, f64)>,
}

impl Layout {
    fn new(chart: &Chart) -> Self {
        let points = || chart.series.iter().flat_map(|series| &series.points);
        let mut heights: Vec<f64> = points().map(|point| point.y).collect();
        // An interval may reach below zero where no value can, and is cut off there.
        let floor = heights.iter().copied().fold(f64::MAX, f64::min) / 3.0;
        heights.extend(
            points()
                .filter_map(|point| point.interval)
                .flat_map(|(low, high)| [low.max(floor), high]),
        );
        let x = Scale::new(
            &chart.x,
            &points().map(|point| point.x).collect::<Vec<_>>(),
            false,
        );
        let y = Scale::new(&chart.y, &heights, true);
        let widest = |scale: &Scale| {
            scale
                .ticks
                .iter()
                .map(|(_, label)| text_width(label, TICK_FONT))
                .fold(0.0, f64::max)
        };

        let (width, depth) = if chart.style == Style::Steps {
            (460.0, 170.0)
        } else {
            (600.0, 290.0)
        };
        let left = widest(&y).max(26.0) + 36.0;
        let has_slanted_labels = (widest(&x) + 8.0) * x.ticks.len() as f64 > width - left - 24.0;
        let (left, labels_height) = match has_slanted_labels {
            true => (
                left.max((0.8 * widest(&x) - 20.0).min(200.0)),
                16.0 + 0.6 * widest(&x),
            ),
            false => (left, 20.0),
        };
        let named = chart.series.iter().filter(|series| !series.name.is_empty());
        let places = flow(
            named.map(|series| LEGEND_SAMPLE + text_width(&series.name, TICK_FONT) + 14.0),
            width - left,
        );
        let legend_top = if chart.title.is_some() { 36.0 } else { 8.0 };
        let top = legend_top
            + 8.0
            + places
                .last()
                .map_or(0.0, |&(_, row)| LEGEND_ROW * (row + 1) as f64);
        Self {
            x,
            y,
            width,
            height: top + depth + labels_height + 28.0,
            left,
            right: width - 24.0,
            top,
            bottom: top + depth,
            has_slanted_labels,
            legend: places
                .iter()
                .map(|&(x, row)| (left + x, legend_top + LEGEND_ROW * (row as f64 + 0.5)))
                .collect(),
        }
    }

    fn x(&self, value: f64) -> f64 {
        self.left + self.x.fraction(value) * (self.right - self.left)
    }

    fn y(&self, value: f64) -> f64 {
        self.bottom - self.y.fraction(value) * (self.bottom - self.top)
    }
}

impl Display for Chart {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let layout = Layout::new(self);
        let description = format!("{} against {}", self.y.caption, self.x.caption);
        svg::open(
            f,
            layout.width,
            layout.height,
            self.title.as_ref().unwrap_or(&description),
        )?;
        if let Some(title) = &self.title {
            let size = (15.0 * (layout.width - 24.0) / text_width(title, 16.0)).min(15.0);
            let (x, title) = (layout.width / 2.0, Text(title));
            writeln!(
                f,
                r#"<text x="{x}" y="24" text-anchor="middle" font-size="{size:.1}" font-weight="bold">{title}</text>"#
            )?;
        }
        self.draw_axes(f, &layout)?;
        for (at, series) in self.series.iter().enumerate() {
            self.draw_series(f, &layout, Pen(at), series)?;
        }
        let named = self
            .series
            .iter()
            .enumerate()
            .filter(|(_, series)| !series.name.is_empty());
        for ((at, series), &(x, y)) in named.zip(&layout.legend) {
            if self.style != Style::Dots {
                Pen(at).line(f, &format!("M{x:.1} {y:.1}h26"))?;
            }
            if self.style != Style::Steps {
                Pen(at).marker(
                    f,
                    x + if self.style == Style::Dots {
                        21.0
                    } else {
                        13.0
                    },
                    y,
                )?;
            }
            let (x, y, name) = (x + LEGEND_SAMPLE, y + 4.0, Text(&series.name));
            writeln!(
                f,
                r#"<text x="{x:.1}" y="{y:.1}" font-size="{TICK_FONT}">{name}</text>"#
            )?;
        }
        writeln!(f, "</svg>")
    }
}

impl Chart {
    fn draw_axes(&self, f: &mut Formatter<'_>, layout: &Layout) -> fmt::Result {
        let &Layout {
            left,
            right,
            top,
            bottom,
            ..
        } = layout;
        writeln!(f, r#"<g font-size="{TICK_FONT}" fill="{FAINT_INK}">"#)?;
        for (value, label) in &layout.y.ticks {
            let y = layout.y(*value);
            writeln!(
                f,
                r##"<path d="M{left:.1} {y:.1}H{right:.1}" stroke="#e3e6ea"/>"##
            )?;
            writeln!(
                f,
                r#"<text x="{:.1}" y="{:.1}" text-anchor="end">{}</text>"#,
                left - 7.0,
                y + 4.0,
                Text(label)
            )?;
        }
        for (value, label) in &layout.x.ticks {
            let (x, y, label) = (layout.x(*value), bottom + 18.0, Text(label));
            writeln!(f, r#"<path d="M{x:.1} {bottom:.1}v4" stroke="{INK}"/>"#)?;
            match layout.has_slanted_labels {
                true => writeln!(
                    f,
                    r#"<text transform="translate({:.1} {:.1}) rotate(-35)" text-anchor="end">{label}</text>"#,
                    x + 4.0,
                    y - 2.0
                ),
                false => writeln!(
                    f,
                    r#"<text x="{x:.1}" y="{y:.1}" text-anchor="middle">{label}</text>"#
                ),
            }?;
        }
        writeln!(f, "</g>")?;
        // A page finds the plot's area by this class, to draw its cursor there.
        writeln!(
            f,
            r#"<path class="axes" d="M{left:.1} {top:.1}V{bottom:.1}H{right:.1}" fill="none" stroke="{INK}"/>"#
        )?;
        let (middle_x, middle_y) = ((left + right) / 2.0, (top + bottom) / 2.0);
        writeln!(
            f,
            r#"<text x="{middle_x:.1}" y="{:.1}" text-anchor="middle">{}</text>"#,
            layout.height - 10.0,
            Text(&self.x.caption)
        )?;
        writeln!(
            f,
            r#"<text transform="translate(19 {middle_y:.1}) rotate(-90)" text-anchor="middle">{}</text>"#,
            Text(&self.y.caption)
        )
    }

    fn draw_series(
        &self,
        f: &mut Formatter<'_>,
        layout: &Layout,
        pen: Pen,
        series: &Series,
    ) -> fmt::Result {
        let count = self.series.len() as f64;
        let shift = match self.style {
            Style::Dots => (pen.0 as f64 - (count - 1.0) / 2.0) * (0.7 / count).min(0.14),
            _ => 0.0,
        };
        let shown = series
            .points
            .iter()
            .filter(|point| layout.x.shows(point.x) && layout.y.shows(point.y));
        let placed =
            shown.map(|point| (layout.x(point.x + shift), layout.y(point.y), point.interval));
        if self.style != Style::Dots {
            let segment = |(at, (x, y, _)): (usize, (f64, f64, _))| match (at, self.style) {
                (0, _) => format!("M{x:.1} {y:.1}"),
                (_, Style::Steps) => format!("H{x:.1}V{y:.1}"),
                _ => format!("L{x:.1} {y:.1}"),
            };
            pen.line(
                f,
                &placed.clone().enumerate().map(segment).collect::<String>(),
            )?;
        }
        for (x, y, interval) in placed.filter(|_| self.style != Style::Steps) {
            if let Some((low, high)) = interval.filter(|(low, high)| low < high) {
                pen.error_bar(f, x, layout.y(low), layout.y(high))?;
            }
            pen.marker(f, x, y)?;
        }
        Ok(())
    }
}

impl Series {
    /// A count over `0..=end`, from its changes. Of the changes that share a column of pixels only
    /// the extremes and the last are kept, so that no spike is lost.
    pub(super) fn steps(name: &str, changes: &[(u64, u64)], end: u64) -> Self {
        const COLUMNS: u64 = 800;
        let column = |&(slot, _): &(u64, u64)| slot / (end / COLUMNS + 1);
        let mut kept = Vec::new();
        for chunk in changes.chunk_by(|a, b| column(a) == column(b)) {
            let by_count = |change: &&(u64, u64)| change.1;
            let extremes = [
                chunk.iter().min_by_key(by_count),
                chunk.iter().max_by_key(by_count),
            ];
            kept.extend(
                extremes
                    .into_iter()
                    .chain([chunk.first(), chunk.last()])
                    .flatten()
                    .copied(),
            );
        }
        kept.sort_unstable();
        kept.dedup_by_key(|&mut (_, count)| count);
        kept.extend(kept.last().map(|&(_, count)| (end, count)));
        let point = |(slot, count)| Point {
            x: slot as f64,
            y: count as f64,
            interval: None,
        };
        Self {
            name: name.to_owned(),
            points: kept.into_iter().map(point).collect(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn thinning_keeps_a_spike_of_one_slot() {
        let changes: Vec<(u64, u64)> = (0..100_000)
            .map(|slot| (slot, if slot == 51_234 { 99 } else { slot % 7 }))
            .collect();
        let points = Series::steps("", &changes, 100_000).points;
        assert!(points.len() < 3300);
        assert!(
            points
                .iter()
                .any(|point| (point.x, point.y) == (51_234.0, 99.0))
        );
        assert_eq!(
            points.last().map(|point| (point.x, point.y)),
            Some((100_000.0, 4.0))
        );
    }
}
