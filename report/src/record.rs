//! A result as an ordered list of named fields.
//!
//! A command builds one [`Record`], and each output takes the fields that are [`Shown`] in it. The
//! JSON, which Python reads too, is its `Serialize`. The text and a report's summary are its
//! [`lines`](Record::lines). A row of a sweep's table is its [`columns`](Record::columns). Names are
//! values, so a field can be added at run time.

use std::borrow::Cow;
use std::fmt::{self, Display};

use serde::de::{MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::{Map, Value as Json};
use sinrcolor_diagnostic::{Diagnostic, diagnostic};

use crate::text::grouped;

#[derive(Default)]
pub struct Record<'a> {
    fields: Vec<Field<'a>>,
    /// Whether the result is good, and its last line.
    pub(crate) verdict: Option<(bool, Diagnostic)>,
}

struct Field<'a> {
    name: Cow<'static, str>,
    shown: Shown,
    value: Value<'a>,
}

/// The outputs that have a field.
#[derive(Clone, Copy, PartialEq)]
pub enum Shown {
    Everywhere,
    /// In the JSON, and unless it is a list, in a sweep's table.
    AsData,
    InJson,
    InTable,
    /// In the text and in a report, with its name as the heading.
    InText,
}

#[derive(Deserialize)]
#[serde(untagged)]
pub enum Value<'a> {
    Record(Record<'a>),
    List(Vec<Value<'a>>),
    Plain(Json),
    #[serde(skip)]
    Words(Diagnostic),
    /// A list of this length whose items are made as they are written, for one item to a node.
    #[serde(skip)]
    Lazy(usize, Box<dyn Fn(usize) -> Record<'static> + 'a>),
}

impl<'a> Record<'a> {
    pub fn new() -> Self {
        Self::default()
    }

    pub fn add(&mut self, name: impl Into<Cow<'static, str>>, shown: Shown, value: Value<'a>) {
        let name = name.into();
        self.fields.push(Field { name, shown, value });
    }

    /// Adds a field that is shown [as data](Shown::AsData). `None` is null.
    pub fn with(mut self, name: &'static str, value: impl Into<Value<'a>>) -> Self {
        self.add(name, Shown::AsData, value.into());
        self
    }

    /// As [`with`](Self::with), but `None` leaves the field out.
    pub fn with_some(self, name: &'static str, value: Option<impl Into<Value<'a>>>) -> Self {
        match value {
            Some(value) => self.with(name, value),
            None => self,
        }
    }

    /// Adds a field that only the JSON has.
    pub fn with_json(mut self, name: &'static str, value: impl Into<Value<'a>>) -> Self {
        self.add(name, Shown::InJson, value.into());
        self
    }

    /// Adds all the fields of `other`, and takes its verdict.
    pub fn and(mut self, other: Self) -> Self {
        self.fields.extend(other.fields);
        self.verdict = other.verdict.or(self.verdict);
        self
    }

    /// Adds a line of the text.
    pub fn line(&mut self, heading: &'static str, text: impl Display) {
        self.add(heading, Shown::InText, Value::Words(Diagnostic::new(text)));
    }

    /// Adds any number of lines, of which only the first has the heading.
    pub fn paragraph(
        &mut self,
        mut heading: &'static str,
        texts: impl IntoIterator<Item: Display>,
    ) {
        for text in texts {
            self.line(std::mem::take(&mut heading), text);
        }
    }

    /// Sets the verdict, which ends the text and heads a report.
    pub fn conclude(&mut self, is_good: bool, text: impl Display) {
        self.verdict = Some((is_good, Diagnostic::new(text)));
    }

    /// Each heading with its text.
    pub fn lines(&self) -> impl Iterator<Item = (&str, Diagnostic)> {
        let fields = self.shown_in(&[Shown::InText]);
        let lines = fields.filter_map(|field| Some((&*field.name, field.value.in_words()?)));
        lines.chain(self.verdict.clone().map(|(_, text)| ("verdict", text)))
    }

    /// The lines, each after `indent`, with the headings padded to `width`.
    pub fn text(&self, indent: &str, width: usize) -> Diagnostic {
        let line = |(heading, text)| diagnostic!("{indent}{heading:width$} {text}\n");
        Diagnostic::join(self.lines().map(line), "")
    }

    /// Its cells in a sweep's table. The fields of an inner record are columns of their own.
    pub fn columns(&self) -> Map<String, Json> {
        let mut columns = Map::new();
        for field in self.shown_in(&[Shown::AsData, Shown::InTable]) {
            match &field.value {
                Value::Plain(value) => columns.extend([(field.name.to_string(), value.clone())]),
                Value::Record(inner) => columns.extend(inner.columns()),
                _ => {}
            }
        }
        columns
    }

    fn shown_in(&self, outputs: &'static [Shown]) -> impl Iterator<Item = &Field<'a>> {
        let fields = self.fields.iter();
        fields.filter(|field| field.shown == Shown::Everywhere || outputs.contains(&field.shown))
    }
}

impl<'a> Value<'a> {
    /// What `value` serializes to, in the order of its fields. `serde_json`'s own value sorts them.
    pub fn of(value: &impl Serialize) -> Self {
        let json = serde_json::to_string(value).expect("a result has only names as keys");
        serde_json::from_str(&json).expect("it was just written as JSON")
    }

    pub fn lazy(length: usize, item: impl Fn(usize) -> Record<'static> + 'a) -> Self {
        Self::Lazy(length, Box::new(item))
    }

    fn in_words(&self) -> Option<Diagnostic> {
        Some(match self {
            Self::Words(words) => words.clone(),
            Self::Plain(Json::Null) => return None,
            Self::Plain(Json::String(text)) => text.as_str().into(),
            Self::Plain(Json::Number(count)) if count.is_u64() => grouped(count.as_u64()?).into(),
            other => serde_json::to_string(other).ok()?.into(),
        })
    }
}

macro_rules! plain_values {
    ($($plain:ty),*) => {$(
        impl From<$plain> for Value<'_> {
            fn from(value: $plain) -> Self {
                Self::Plain(value.into())
            }
        }
    )*};
}

plain_values!(bool, u32, u64, usize, f64, &str, String, Json);

impl<'a> From<Record<'a>> for Value<'a> {
    fn from(record: Record<'a>) -> Self {
        Self::Record(record)
    }
}

impl<'a, T: Into<Value<'a>>> From<Option<T>> for Value<'a> {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Plain(Json::Null), Into::into)
    }
}

pub fn list<'a>(items: impl IntoIterator<Item: Into<Value<'a>>>) -> Value<'a> {
    Value::List(items.into_iter().map(Into::into).collect())
}

impl Serialize for Record<'_> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let fields = Vec::from_iter(self.shown_in(&[Shown::AsData, Shown::InJson]));
        out.collect_map(fields.iter().map(|field| (&field.name, &field.value)))
    }
}

impl Serialize for Value<'_> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Record(record) => record.serialize(out),
            Self::List(items) => items.serialize(out),
            Self::Plain(value) => value.serialize(out),
            Self::Words(words) => out.collect_str(words),
            Self::Lazy(length, item) => out.collect_seq((0..*length).map(item)),
        }
    }
}

impl<'de> Deserialize<'de> for Record<'_> {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        input.deserialize_map(Self::new())
    }
}

impl<'de> Visitor<'de> for Record<'_> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<M: MapAccess<'de>>(mut self, mut entries: M) -> Result<Self, M::Error> {
        while let Some((name, value)) = entries.next_entry::<String, _>()? {
            self.add(name, Shown::AsData, value);
        }
        Ok(self)
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;
    use sinrcolor_diagnostic::Flag;

    use super::*;

    #[test]
    fn a_field_named_at_run_time_reaches_every_output() {
        let mut record = Record::new().with("slots", 7_u64);
        record.conclude(true, "valid");
        record.add(String::from("energy"), Shown::Everywhere, 1200_u64.into());
        let json = serde_json::to_string(&record).unwrap();
        assert_eq!(json, r#"{"slots":7,"energy":1200}"#);
        let text = record.text("", 7).to_string();
        assert_eq!(text, "energy  1,200\nverdict valid\n");
        assert_eq!(record.columns()["energy"], 1200);
    }

    #[test]
    fn a_table_has_inner_fields_and_no_lists() {
        let record = Record::new()
            .with("radio", Record::new().with("alpha", 4.0))
            .with("watched", list(["palette"]))
            .with_json("crash", 0.5);
        assert_eq!(Json::from(record.columns()), json!({ "alpha": 4.0 }));
    }

    #[test]
    fn a_serialized_value_keeps_its_order_and_its_numbers() {
        let json = r#"{"z":1.0,"a":[{"y":null,"b":-3}],"m":0.30000000000000004}"#;
        let value = Value::of(&serde_json::from_str::<Record<'_>>(json).unwrap());
        assert_eq!(serde_json::to_string(&value).unwrap(), json);
    }

    #[test]
    fn the_text_keeps_its_options_as_values() {
        let mut record = Record::new();
        record.conclude(false, format_args!("raise {}", Flag::named("max_slots")));
        let text = record.text("", 0).spelled(Flag::key);
        assert_eq!(text, "verdict raise max_slots\n");
    }
}
