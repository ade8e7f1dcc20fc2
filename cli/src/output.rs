//! Results to standard output, and remarks to standard error.

use std::fmt::Display;
use std::io::{self, BufWriter, Write};

use anyhow::Context;
use serde::Serialize;

/// The version of every `--json` document.
const JSON_FORMAT: u32 = 1;

/// Writes to standard output. A reader that has seen enough, such as `head`, is no error.
pub(crate) fn print_with(
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> anyhow::Result<()> {
    let mut out = BufWriter::new(io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        result => result.context("cannot write to standard output"),
    }
}

/// Prints a struct as one JSON document, with `"format"` as its first key.
pub(crate) fn print_json(body: &impl Serialize) -> anyhow::Result<()> {
    #[derive(Serialize)]
    struct Document<'a, T> {
        format: u32,
        #[serde(flatten)]
        body: &'a T,
    }
    print_with(|out| {
        serde_json::to_writer(
            &mut *out,
            &Document {
                format: JSON_FORMAT,
                body,
            },
        )?;
        writeln!(out)
    })
}

/// A line on standard error, for timings and progress.
pub(crate) fn note(text: impl Display) {
    let _ = writeln!(io::stderr(), "{text}");
}

pub(crate) fn warn(text: impl Display) {
    note(format_args!("warning: {text}"));
}

/// 1234567 as "1,234,567".
pub(crate) fn grouped(number: impl TryInto<u64>) -> String {
    indicatif::HumanCount(number.try_into().unwrap_or(u64::MAX)).to_string()
}

/// The first ids of a list, quoted, and how many more there are.
pub(crate) fn some_of(ids: &[impl AsRef<str>]) -> String {
    const MOST_SHOWN: usize = 20;
    let shown: Vec<String> = ids
        .iter()
        .take(MOST_SHOWN)
        .map(|id| format!("{:?}", id.as_ref()))
        .collect();
    match ids.len() - shown.len() {
        0 => shown.join(", "),
        more => format!("{} and {} more", shown.join(", "), grouped(more)),
    }
}

/// "1 link", or "1,200 links".
pub(crate) fn counted(count: impl TryInto<u64>, noun: &str) -> String {
    let count = count.try_into().unwrap_or(u64::MAX);
    format!(
        "{} {noun}{}",
        grouped(count),
        if count == 1 { "" } else { "s" }
    )
}

/// One line of a summary.
pub(crate) fn line(out: &mut dyn Write, heading: &str, text: String) -> io::Result<()> {
    writeln!(out, "{heading:<10} {text}")
}
