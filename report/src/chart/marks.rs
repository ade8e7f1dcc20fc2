//! How one series looks. Shape and dashes repeat what its color says.

use std::fmt::{self, Formatter};

/// Okabe and Ito's colors, which stay apart with each kind of color blindness. Their yellow is too
/// faint on white, and a gray takes its place.
const COLORS: [&str; 8] = [
    "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#8a8a8a",
];
const DASHES: [&str; 5] = ["none", "7 3", "2 3", "9 3 2 3", "4 4"];
/// Paths from the marker's center.
const SHAPES: [&str; 7] = [
    "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0z",
    "m-3.6-3.6h7.2v7.2h-7.2z",
    "m0-5l4.8 8.4h-9.6z",
    "m0-5.2l5.2 5.2l-5.2 5.2l-5.2-5.2z",
    "m0 5l4.8-8.4h-9.6z",
    "m-1.7-4.8h3.4v3.1h3.1v3.4h-3.1v3.1h-3.4v-3.1h-3.1v-3.4h3.1z",
    "m5 0l-8.4 4.8v-9.6z",
];

/// See [`Series::pen`](super::Series::pen).
#[derive(Clone, Copy)]
pub(super) struct Pen(pub(super) usize);

impl Pen {
    fn color(self) -> &'static str {
        COLORS[self.0 % COLORS.len()]
    }

    pub(super) fn line(self, f: &mut Formatter<'_>, path: &str) -> fmt::Result {
        let color = self.color();
        let dashes = DASHES[self.0 % DASHES.len()];
        writeln!(
            f,
            r#"<path d="{path}" fill="none" stroke="{color}" stroke-width="1.7" stroke-linejoin="round" stroke-dasharray="{dashes}"/>"#
        )
    }

    pub(super) fn marker(self, f: &mut Formatter<'_>, x: f64, y: f64) -> fmt::Result {
        let color = self.color();
        let shape = SHAPES[self.0 % SHAPES.len()];
        writeln!(
            f,
            r#"<path d="M{x:.1} {y:.1}{shape}" fill="{color}" stroke="white" stroke-width="0.6"/>"#
        )
    }

    pub(super) fn error_bar(
        self,
        f: &mut Formatter<'_>,
        x: f64,
        low: f64,
        high: f64,
    ) -> fmt::Result {
        let color = self.color();
        let left = x - 3.0;
        writeln!(
            f,
            r#"<path d="M{left:.1} {low:.1}h6m-3 0V{high:.1}m-3 0h6" fill="none" stroke="{color}" stroke-width="1.1"/>"#
        )
    }
}
