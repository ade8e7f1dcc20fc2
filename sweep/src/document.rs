//! A TOML file whose errors name the line.

use std::fmt::Display;
use std::fs::File;
use std::io::Read;
use std::ops::Range;
use std::path::Path;

use crate::error::Context;
use crate::{Error, Result};
use encoding_rs::{Encoding, UTF_8};
use toml::Spanned;
use toml::de::{DeTable, DeValue};

const MOST_BYTES: u64 = 1 << 20;

pub(super) type Item<'a> = Spanned<DeValue<'a>>;

pub(super) struct Document {
    name: String,
    pub(super) text: String,
}

impl Document {
    pub(super) fn open(path: &Path) -> Result<Self> {
        let name = path.display().to_string();
        let mut bytes = Vec::new();
        File::open(path)
            .and_then(|file| file.take(MOST_BYTES + 1).read_to_end(&mut bytes))
            .with_context(|| format!("cannot read {name}"))?;
        if bytes.len() as u64 > MOST_BYTES {
            bail!(
                Input,
                "{name}: it is over 1 MiB, too large for an experiment file"
            );
        }
        let (encoding, mark) = Encoding::for_bom(&bytes).unwrap_or((UTF_8, 0));
        let (text, damaged) = encoding.decode_without_bom_handling(&bytes[mark..]);
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        let document = Self { name, text };
        let is_unreadable = |c| c == '\0' || (damaged && c == char::REPLACEMENT_CHARACTER);
        match document.text.find(is_unreadable) {
            Some(at) => {
                Err(document.error(at..at, "this is not UTF-8 text; save the file as UTF-8"))
            }
            None => Ok(document),
        }
    }

    pub(super) fn parse(&self) -> Result<DeTable<'_>> {
        DeTable::parse(&self.text)
            .map(Spanned::into_inner)
            .map_err(|error| {
                let span = error.span().unwrap_or_default();
                let line = self
                    .text
                    .lines()
                    .nth(self.line(&span) - 1)
                    .unwrap_or_default();
                let cause = match line.chars().find_map(pasted_character) {
                    Some(name) => format!("{}; the line has {name}", error.message()),
                    None => error.message().to_owned(),
                };
                let line: String = line.trim().chars().take(80).collect();
                self.error(span, format_args!("not TOML: {cause}, in: {line}"))
            })
    }

    pub(super) fn error(&self, span: Range<usize>, cause: impl Display) -> Error {
        error!(Input, "{}, line {}: {cause}", self.name, self.line(&span))
    }

    fn line(&self, span: &Range<usize>) -> usize {
        1 + self
            .text
            .bytes()
            .take(span.start)
            .filter(|&byte| byte == b'\n')
            .count()
    }

    /// A table's entries in the file's order, each under the one of `known` that it names.
    pub(super) fn entries<'t, 'a>(
        &self,
        table: &'t DeTable<'a>,
        known: &[&'static str],
    ) -> Result<Vec<(&'static str, &'t Item<'a>)>> {
        let mut written: Vec<_> = table.iter().collect();
        written.sort_by_key(|(key, _)| key.span().start);
        let mut entries: Vec<(&str, &Item<'_>)> = Vec::new();
        for (key, item) in written {
            let name = self.one_of("key", key.get_ref(), key.span(), known)?;
            if entries.iter().any(|&(earlier, _)| earlier == name) {
                return Err(self.error(key.span(), format_args!("{name} is given twice")));
            }
            entries.push((name, item));
        }
        Ok(entries)
    }

    /// The name that `word` spells, as a flag does or as a column does.
    pub(super) fn one_of(
        &self,
        what: &str,
        word: &str,
        span: Range<usize>,
        known: &[&'static str],
    ) -> Result<&'static str> {
        let spelled = word.replace('-', "_");
        if let Some(name) = known.iter().find(|&&name| name == spelled) {
            return Ok(name);
        }
        let advice = match nearest(&spelled.to_lowercase(), known) {
            Some(name) => format!("did you mean {name:?}?"),
            None => format!("the choices here are {}", known.join(", ")),
        };
        Err(self.error(span, format_args!("unknown {what} {word:?}; {advice}")))
    }

    /// A single value, as it would be typed after a flag.
    pub(super) fn scalar(&self, key: &str, item: &Item<'_>) -> Result<String> {
        let text = match item.get_ref() {
            DeValue::String(text) => Some(text.to_string()),
            DeValue::Boolean(value) => Some(value.to_string()),
            DeValue::Integer(number) => i128::from_str_radix(number.as_str(), number.radix())
                .ok()
                .map(|n| n.to_string()),
            DeValue::Float(number) => number.as_str().parse::<f64>().ok().map(|n| n.to_string()),
            other => {
                let cause = format!(
                    "{key} takes a number or text here, not a TOML {}",
                    other.type_str()
                );
                return Err(self.error(item.span(), cause));
            }
        };
        text.ok_or_else(|| self.error(item.span(), format_args!("{key} is too large")))
    }

    /// One value or a list of different ones, each with its place.
    pub(super) fn list(&self, key: &str, item: &Item<'_>) -> Result<Vec<Spanned<String>>> {
        let items = item
            .get_ref()
            .as_array()
            .map_or(std::slice::from_ref(item), |list| &list[..]);
        if items.is_empty() {
            return Err(self.error(item.span(), format_args!("{key} is an empty list")));
        }
        let mut seen = std::collections::BTreeSet::new();
        let mut value = |item: &Item<'_>| {
            let text = self.scalar(key, item)?;
            if !seen.insert(text.clone()) {
                return Err(self.error(item.span(), format_args!("{key} lists {text} twice")));
            }
            Ok(Spanned::new(item.span(), text))
        };
        items.iter().map(&mut value).collect()
    }

    /// The tables written as `[[key]]`, or the one written as `[key]`.
    pub(super) fn tables<'t, 'a>(
        &self,
        key: &str,
        item: &'t Item<'a>,
    ) -> Result<Vec<Spanned<&'t DeTable<'a>>>> {
        let items = item
            .get_ref()
            .as_array()
            .map_or(std::slice::from_ref(item), |list| &list[..]);
        let table = |item: &'t Item<'a>| match item.get_ref().as_table() {
            Some(table) => Ok(Spanned::new(item.span(), table)),
            None => Err(self.error(item.span(), format_args!("{key} must be a table"))),
        };
        items.iter().map(table).collect()
    }
}

/// What a word processor or a web page puts in place of TOML's own characters.
fn pasted_character(c: char) -> Option<&'static str> {
    match c {
        '\u{a0}' | '\u{2007}' | '\u{202f}' => Some("a no-break space"),
        '\u{200b}' | '\u{feff}' => Some("an invisible character"),
        '“' | '”' | '„' | '‘' | '’' => Some("a curly quote"),
        '−' | '–' => Some("a dash for a minus sign"),
        _ => None,
    }
}

fn nearest(word: &str, known: &[&'static str]) -> Option<&'static str> {
    const SYNONYMS: [(&str, &str); 6] = [
        ("random", "nodes"),
        ("n", "nodes"),
        ("deployment", "file"),
        ("deployments", "file"),
        ("kind", "generator"),
        ("version", "format"),
    ];
    let synonym = SYNONYMS
        .iter()
        .find(|(other, name)| *other == word && known.contains(name));
    let likeness = |name: &str| {
        (strsim::jaro_winkler(word, name) + strsim::normalized_damerau_levenshtein(word, name))
            / 2.0
    };
    let closest = known
        .iter()
        .copied()
        .rev()
        .max_by(|a, b| likeness(a).total_cmp(&likeness(b)));
    synonym
        .map(|&(_, name)| name)
        .or(closest.filter(|name| likeness(name) >= 0.6))
}
