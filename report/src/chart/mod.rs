//! Line, step and dot charts.

mod drawing;
mod marks;
mod scale;

/// It displays as an SVG document.
pub struct Chart {
    /// Printed above the chart.
    pub title: Option<String>,
    pub x: Axis,
    pub y: Axis,
    pub style: Style,
    pub series: Vec<Series>,
}

pub struct Axis {
    caption: String,
    pub kind: Kind,
}

#[derive(PartialEq)]
pub enum Kind {
    Linear,
    /// Linear, in whole numbers.
    Count,
    Log,
    /// The value of a point is the index of its name.
    Categories(Vec<String>),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    /// Markers with error bars, joined by lines.
    Lines,
    /// Markers with error bars, side by side in each category.
    Dots,
    /// Each value holds until the next. A low chart, for the side of a page.
    Steps,
}

pub struct Series {
    /// For the legend, unless it is empty.
    pub name: String,
    /// The number of its color, dashes and marker.
    pub pen: usize,
    /// In rising order of x.
    pub points: Vec<Point>,
}

#[derive(Clone, Copy)]
pub struct Point {
    pub x: f64,
    pub y: f64,
    pub interval: Option<(f64, f64)>,
}

impl Axis {
    pub fn new(caption: impl Into<String>, kind: Kind) -> Self {
        let caption = caption.into() + if kind == Kind::Log { ", log scale" } else { "" };
        Self { caption, kind }
    }
}

impl Chart {
    /// A low chart of counts, for the side of a page.
    pub(crate) fn of_counts(x: Axis, y: &str, mut series: Vec<Series>) -> Self {
        for (pen, series) in series.iter_mut().enumerate() {
            series.pen = pen;
        }
        Self {
            title: None,
            x,
            y: Axis::new(y, Kind::Count),
            style: Style::Steps,
            series,
        }
    }
}

impl Series {
    /// A count over `0..=end`, from its changes. Of the changes that share a column of pixels only
    /// the extremes and the last are kept, so that no spike is lost.
    pub(crate) fn steps(name: &str, changes: &[(u64, u64)], end: u64) -> Self {
        const COLUMNS: u64 = 800;
        let column = |&(slot, _): &(u64, u64)| slot / (end / COLUMNS + 1);
        let mut kept: Vec<(u64, u64)> = Vec::new();
        for chunk in changes.chunk_by(|a, b| column(a) == column(b)) {
            let by_count = |change: &&(u64, u64)| change.1;
            kept.extend(chunk.iter().min_by_key(by_count));
            kept.extend(chunk.iter().max_by_key(by_count));
            kept.extend(chunk.first());
            kept.extend(chunk.last());
        }
        kept.sort_unstable();
        kept.dedup_by_key(|&mut (_, count)| count);
        kept.extend(kept.last().map(|&(_, count)| (end, count)));
        let points = kept
            .iter()
            .map(|&(slot, count)| (slot as f64, count as f64));
        Self::exact(name, points)
    }

    /// Points without intervals.
    pub(crate) fn exact(name: &str, points: impl Iterator<Item = (f64, f64)>) -> Self {
        let point = |(x, y)| Point {
            x,
            y,
            interval: None,
        };
        Self {
            name: name.to_owned(),
            pen: 0,
            points: points.map(point).collect(),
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
