//! What the maps and the charts share. They use plain attributes, which every SVG editor keeps.

use std::fmt::{self, Display, Formatter, Write};

pub(crate) const INK: &str = "#1f2328";
pub(crate) const FAINT_INK: &str = "#59636e";
pub(crate) const ALARM: &str = "#c4161c";

/// Opens a picture on a white ground, so that it reads on dark pages too.
pub(crate) fn open(f: &mut Formatter<'_>, width: f64, height: f64, title: &str) -> fmt::Result {
    writeln!(
        f,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0}" height="{height:.0}" viewBox="0 0 {width:.0} {height:.0}" role="img" font-family="Helvetica, Arial, sans-serif" font-size="13" fill="{INK}">"#
    )?;
    writeln!(f, "<title>{}</title>", Text(title))?;
    writeln!(
        f,
        r#"<rect width="{width:.0}" height="{height:.0}" rx="6" fill="white"/>"#
    )
}

/// A line of text at a place. Each of the `attributes` starts with a space.
pub(crate) fn text(
    f: &mut Formatter<'_>,
    at: [f64; 2],
    attributes: &str,
    text: &str,
) -> fmt::Result {
    let [x, y] = at;
    let text = Text(text);
    writeln!(
        f,
        r#"<text x="{x:.1}" y="{y:.1}"{attributes}>{text}</text>"#
    )
}

/// A generous guess, since the reader's fonts are unknown.
pub(crate) fn text_width(text: &str, font_size: f64) -> f64 {
    let em = |c: char| match c {
        'i' | 'l' | 't' | 'f' | 'r' | ' ' | ',' | '.' | '-' | '/' | '(' | ')' => 0.35,
        'm' | 'w' | 'A'..='Z' => 0.78,
        '\u{2e80}'.. => 1.0,
        _ => 0.58,
    };
    font_size * text.chars().map(em).sum::<f64>()
}

/// Users' text, escaped.
pub(crate) struct Text<'a>(pub(crate) &'a str);

impl Display for Text<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|c| match c {
            '<' => f.write_str("&lt;"),
            '>' => f.write_str("&gt;"),
            '&' => f.write_str("&amp;"),
            '"' => f.write_str("&quot;"),
            '\t' | '\n' | '\r' => f.write_char(' '),
            // XML has no way to write these.
            '\0'..='\x1f' | '\u{fffe}' | '\u{ffff}' => f.write_char(char::REPLACEMENT_CHARACTER),
            _ => f.write_char(c),
        })
    }
}

/// A legend's entries, set in as many rows as they need: each one's x and row.
pub(crate) fn flow(widths: impl Iterator<Item = f64>, room: f64) -> Vec<(f64, usize)> {
    let mut x = 0.0;
    let mut row = 0;
    let place = |width: f64| {
        if x > 0.0 && x + width > room {
            x = 0.0;
            row += 1;
        }
        x += width;
        (x - width, row)
    };
    widths.map(place).collect()
}

/// The largest of 1, 2 and 5 times a power of ten that is at most `limit`.
pub(crate) fn round_down(limit: f64) -> f64 {
    let power = 10_f64.powf(limit.log10().floor());
    [5.0, 2.0]
        .map(|digit| digit * power)
        .into_iter()
        .find(|&round| round <= limit)
        .unwrap_or(power)
}

/// A round number, without the noise of binary fractions.
pub(crate) fn number(value: f64) -> String {
    let value: f64 = format!("{value:.11e}").parse().unwrap_or(value) + 0.0;
    let size = value.abs();
    let text = if value != 0.0 && !(1e-4..1e10).contains(&size) {
        format!("{size:e}")
    } else if size.fract() == 0.0 {
        crate::text::grouped(size as u64)
    } else {
        size.to_string()
    };
    let sign = if value < 0.0 { "−" } else { "" };
    format!("{sign}{text}")
}
