//! A TOML file whose errors name the line.

use std::fmt::Display;
use std::fs::File;
use std::io::Read;
use std::ops::Range;
use std::path::Path;

use sinrcolor_diagnostic::{closest, diagnostic};
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use crate::error::{Error, Result, cannot};

const MOST_BYTES: u64 = 1 << 20;

pub(crate) type Item<'a> = Spanned<DeValue<'a>>;

pub(crate) type Entries<'t, 'a> = Vec<(&'static str, &'t Item<'a>)>;

pub(crate) struct Document {
    name: String,
    pub(crate) text: String,
}

impl Document {
    pub(crate) fn open(path: &Path) -> Result<Self> {
        let name = path.display().to_string();
        let mut bytes = Vec::new();
        File::open(path)
            .and_then(|file| file.take(MOST_BYTES + 1).read_to_end(&mut bytes))
            .map_err(cannot("read", &name))?;
        if bytes.len() as u64 > MOST_BYTES {
            return Err(Error::Input(diagnostic!(
                "{name}: it is over 1 MiB, too large for an experiment file"
            )));
        }
        // A byte order mark overrides the encoding.
        let (text, _, damaged) = encoding_rs::UTF_8.decode(&bytes);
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

    pub(crate) fn parse(&self) -> Result<DeTable<'_>> {
        let error = match DeTable::parse(&self.text) {
            Ok(table) => return Ok(table.into_inner()),
            Err(error) => error,
        };
        let span = error.span().unwrap_or_default();
        let line = self.text.lines().nth(self.line(&span) - 1).unwrap_or("");
        let cause = match line.chars().find_map(pasted_character) {
            Some(name) => format!("{}; the line has {name}", error.message()),
            None => error.message().to_owned(),
        };
        let line: String = line.trim().chars().take(80).collect();
        Err(self.error(span, format_args!("not TOML: {cause}, in: {line}")))
    }

    pub(crate) fn error(&self, span: Range<usize>, cause: impl Display) -> Error {
        let line = self.line(&span);
        Error::Input(diagnostic!("{}, line {line}: {cause}", self.name))
    }

    fn line(&self, span: &Range<usize>) -> usize {
        let before = self.text.bytes().take(span.start);
        1 + before.filter(|&byte| byte == b'\n').count()
    }

    /// A table's entries in the file's order, each under the one of `known` that it names.
    pub(crate) fn entries<'t, 'a>(
        &self,
        table: &'t DeTable<'a>,
        known: &[&'static str],
    ) -> Result<Entries<'t, 'a>> {
        let mut written: Vec<_> = table.iter().collect();
        written.sort_by_key(|(key, _)| key.span().start);
        let mut entries = Entries::new();
        for (key, item) in written {
            let name = self.one_of("key", key.get_ref(), key.span(), known)?;
            if entry(&entries, name).is_some() {
                return Err(self.error(key.span(), format_args!("{name} is given twice")));
            }
            entries.push((name, item));
        }
        Ok(entries)
    }

    /// The name that `word` spells, as a flag does or as a column does.
    pub(crate) fn one_of<'k>(
        &self,
        what: &str,
        word: &str,
        span: Range<usize>,
        known: &[&'k str],
    ) -> Result<&'k str> {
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
    pub(crate) fn scalar(&self, key: &str, item: &Item<'_>) -> Result<String> {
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
    pub(crate) fn list(&self, key: &str, item: &Item<'_>) -> Result<Vec<Spanned<String>>> {
        let items = one_or_many(item);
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
    pub(crate) fn tables<'t, 'a>(
        &self,
        key: &str,
        item: &'t Item<'a>,
    ) -> Result<Vec<Spanned<&'t DeTable<'a>>>> {
        let items = one_or_many(item);
        let table = |item: &'t Item<'a>| match item.get_ref().as_table() {
            Some(table) => Ok(Spanned::new(item.span(), table)),
            None => Err(self.error(item.span(), format_args!("{key} must be a table"))),
        };
        items.iter().map(table).collect()
    }
}

pub(crate) fn entry<'t, 'a>(entries: &Entries<'t, 'a>, key: &str) -> Option<&'t Item<'a>> {
    let (_, item) = entries.iter().find(|(name, _)| *name == key)?;
    Some(item)
}

fn one_or_many<'t, 'a>(item: &'t Item<'a>) -> &'t [Item<'a>] {
    let list = item.get_ref().as_array();
    list.map_or(std::slice::from_ref(item), |list| &list[..])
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

fn nearest<'k>(word: &str, known: &[&'k str]) -> Option<&'k str> {
    const SYNONYMS: [(&str, &str); 6] = [
        ("random", "nodes"),
        ("n", "nodes"),
        ("deployment", "file"),
        ("deployments", "file"),
        ("kind", "generator"),
        ("version", "format"),
    ];
    let mut known = known.iter().copied();
    let near = closest(word, known.clone());
    known.find(|name| SYNONYMS.contains(&(word, name))).or(near)
}
