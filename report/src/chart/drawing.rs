//! A chart as SVG.

use std::fmt::{self, Display, Formatter};

use super::marks::Pen;
use super::scale::Scale;
use super::{Chart, Series, Style};
use crate::svg::{self, FAINT_INK, INK, Text, flow, text_width};

const CENTERED: &str = r#" text-anchor="middle""#;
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
        let intervals = points().filter_map(|point| point.interval);
        heights.extend(intervals.flat_map(|(low, high)| [low.max(floor), high]));
        let places = Vec::from_iter(points().map(|point| point.x));
        let x = Scale::new(&chart.x, &places, false);
        let y = Scale::new(&chart.y, &heights, true);
        let widest = |scale: &Scale| {
            let widths = scale
                .ticks
                .iter()
                .map(|(_, label)| text_width(label, TICK_FONT));
            widths.fold(0.0, f64::max)
        };

        let (width, depth) = match chart.style {
            Style::Steps => (460.0, 170.0),
            _ => (600.0, 290.0),
        };
        let mut left = widest(&y).max(26.0) + 36.0;
        let mut labels_height = 20.0;
        let has_slanted_labels = (widest(&x) + 8.0) * x.ticks.len() as f64 > width - left - 24.0;
        if has_slanted_labels {
            left = left.max((0.8 * widest(&x) - 20.0).min(200.0));
            labels_height = 16.0 + 0.6 * widest(&x);
        }
        let named = chart.series.iter().filter(|series| !series.name.is_empty());
        let places = flow(
            named.map(|series| LEGEND_SAMPLE + text_width(&series.name, TICK_FONT) + 14.0),
            width - left,
        );
        let legend_top = if chart.title.is_some() { 36.0 } else { 8.0 };
        let legend_rows = places.last().map_or(0, |&(_, row)| row + 1);
        let top = legend_top + 8.0 + LEGEND_ROW * legend_rows as f64;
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
        let name = self.title.as_ref().unwrap_or(&description);
        svg::open(f, layout.width, layout.height, name)?;
        if let Some(title) = &self.title {
            let size = (15.0 * (layout.width - 24.0) / text_width(title, 16.0)).min(15.0);
            let x = layout.width / 2.0;
            let title = Text(title);
            writeln!(
                f,
                r#"<text x="{x}" y="24" text-anchor="middle" font-size="{size:.1}" font-weight="bold">{title}</text>"#
            )?;
        }
        self.draw_axes(f, &layout)?;
        for (at, series) in self.series.iter().enumerate() {
            self.draw_series(f, &layout, at, series)?;
        }
        let named = self.series.iter().filter(|series| !series.name.is_empty());
        let font = format!(r#" font-size="{TICK_FONT}""#);
        for (series, &(x, y)) in named.zip(&layout.legend) {
            let pen = Pen(series.pen);
            if self.style != Style::Dots {
                pen.line(f, &format!("M{x:.1} {y:.1}h26"))?;
            }
            match self.style {
                Style::Lines => pen.marker(f, x + 13.0, y)?,
                Style::Dots => pen.marker(f, x + 21.0, y)?,
                Style::Steps => {}
            }
            svg::text(f, [x + LEGEND_SAMPLE, y + 4.0], &font, &series.name)?;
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
            svg::text(f, [left - 7.0, y + 4.0], r#" text-anchor="end""#, label)?;
        }
        for (value, label) in &layout.x.ticks {
            let x = layout.x(*value);
            let y = bottom + 18.0;
            writeln!(f, r#"<path d="M{x:.1} {bottom:.1}v4" stroke="{INK}"/>"#)?;
            match layout.has_slanted_labels {
                true => writeln!(
                    f,
                    r#"<text transform="translate({:.1} {:.1}) rotate(-35)" text-anchor="end">{}</text>"#,
                    x + 4.0,
                    y - 2.0,
                    Text(label)
                ),
                false => svg::text(f, [x, y], CENTERED, label),
            }?;
        }
        writeln!(f, "</g>")?;
        // A page finds the plot's area by this class, to draw its cursor there.
        writeln!(
            f,
            r#"<path class="axes" d="M{left:.1} {top:.1}V{bottom:.1}H{right:.1}" fill="none" stroke="{INK}"/>"#
        )?;
        let middle_x = (left + right) / 2.0;
        let middle_y = (top + bottom) / 2.0;
        svg::text(
            f,
            [middle_x, layout.height - 10.0],
            CENTERED,
            &self.x.caption,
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
        at: usize,
        series: &Series,
    ) -> fmt::Result {
        let pen = Pen(series.pen);
        let count = self.series.len() as f64;
        let shift = match self.style {
            Style::Dots => (at as f64 - (count - 1.0) / 2.0) * (0.7 / count).min(0.14),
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
            let path: String = placed.clone().enumerate().map(segment).collect();
            pen.line(f, &path)?;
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
