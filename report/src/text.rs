//! Numbers and lists for people.

use std::fmt;

/// 1234567 as "1,234,567".
pub fn grouped(number: impl TryInto<u64>) -> String {
    match number.try_into().unwrap_or(u64::MAX) {
        small @ ..1000 => small.to_string(),
        large => format!("{},{:03}", grouped(large / 1000), large % 1000),
    }
}

/// "1 link", or "1,200 links".
pub fn counted(count: impl TryInto<u64>, noun: &str) -> String {
    let count = count.try_into().unwrap_or(u64::MAX);
    let plural = if count == 1 { "" } else { "s" };
    format!("{} {noun}{plural}", grouped(count))
}

/// 0.89999 as "89.99%". It rounds down, so that what falls short never looks enough.
pub fn percent(share: f64) -> String {
    format!("{}%", (share * 1e4 + 1e-8).floor() / 100.0)
}

/// `value` to this many significant digits.
pub fn to_digits(value: f64, digits: usize) -> f64 {
    format!("{value:.0$e}", digits - 1).parse().unwrap_or(value)
}

/// The first ids of a list, quoted, and how many more there are.
pub fn some_of(ids: &[impl AsRef<str>]) -> String {
    const MOST_SHOWN: usize = 20;
    let quoted = ids.iter().map(|id| format!("{:?}", id.as_ref()));
    let shown: Vec<String> = quoted.take(MOST_SHOWN).collect();
    match ids.len() - shown.len() {
        0 => shown.join(", "),
        more => format!("{} and {} more", shown.join(", "), grouped(more)),
    }
}

/// A number of bytes, shown without allocating.
#[derive(Clone, Copy, Debug)]
pub struct Size(pub u64);

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            ..0x10_0000 => write!(f, "{} KiB", self.0.div_ceil(1 << 10)),
            0x10_0000..0x4000_0000 => write!(f, "{} MiB", self.0.div_ceil(1 << 20)),
            _ => write!(f, "{:.2} GiB", self.0 as f64 / f64::from(1 << 30)),
        }
    }
}
