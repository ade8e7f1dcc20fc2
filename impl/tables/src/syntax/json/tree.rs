//! A JSON document in two flat buffers, at 16 bytes a value. `serde_json::Value` takes several
//! hundred for each node, and keeps only the last of two equal keys.

use std::fmt::{self, Write};

use serde::de::{self, DeserializeSeed, MapAccess, SeqAccess, Visitor};

use crate::{Place, Problem, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Scalar,
    List,
    Object,
}

struct Token {
    kind: Kind,
    /// The key is `text[key_start..key_end]`, and a scalar's text follows it.
    key_start: u32,
    key_end: u32,
    /// Where a scalar's text ends, or the first token after a container.
    end: u32,
}

pub(super) struct Tree {
    tokens: Vec<Token>,
    text: String,
}

#[derive(Clone, Copy)]
pub(super) struct Value<'a> {
    tree: &'a Tree,
    index: usize,
}

impl Tree {
    /// Parses one value or, as in JSON Lines, several. serde_json refuses nesting past 128 levels.
    pub(super) fn parse(json: &str, lines_before: usize) -> Result<Self> {
        let mut tree = Self {
            tokens: vec![Token {
                kind: Kind::List,
                key_start: 0,
                key_end: 0,
                end: 0,
            }],
            text: String::new(),
        };
        let mut parser = serde_json::Deserializer::from_str(json);
        while parser.end().is_err() {
            let parsed = Append::new(&mut tree).deserialize(&mut parser);
            parsed.map_err(|error| bad_json(json, lines_before, &error))?;
        }
        tree.tokens[0].end = tree.tokens.len() as u32;
        Ok(tree)
    }

    /// The list of the top-level values.
    pub(super) fn documents(&self) -> Value<'_> {
        Value {
            tree: self,
            index: 0,
        }
    }
}

fn bad_json(json: &str, lines_before: usize, error: &serde_json::Error) -> Problem {
    let message = error.to_string();
    let cause = match message.split(" at line ").next().unwrap_or_default() {
        _ if let Some(word) = non_finite_at(json, error) => {
            &format!("{word} is not a finite number; write null for a value that is unknown")
        }
        _ if error.is_eof() => "it is cut short",
        "recursion limit exceeded" => "it is nested too deeply",
        cause => cause,
    };
    let cause = format!("bad JSON at column {}: {cause}", error.column());
    Problem::at(Place::Line(lines_before + error.line()), cause)
}

/// The `NaN` or `Infinity` at which the parser stopped. Python writes them, though JSON has neither.
fn non_finite_at<'a>(json: &'a str, error: &serde_json::Error) -> Option<&'a str> {
    let line = json.lines().nth(error.line().checked_sub(1)?)?;
    let (before, _) = line.split_at_checked(error.column())?;
    let rest = &line[before.trim_end_matches(char::is_alphabetic).len()..];
    let word = rest.split(|c: char| !c.is_alphabetic()).next()?;
    word.parse::<f64>().is_ok().then_some(word)
}

impl<'a> Value<'a> {
    fn token(self) -> &'a Token {
        &self.tree.tokens[self.index]
    }

    pub(super) fn kind(self) -> Kind {
        self.token().kind
    }

    /// Empty, unless the value is in an object.
    pub(super) fn key(self) -> &'a str {
        &self.tree.text[self.token().key_start as usize..self.token().key_end as usize]
    }

    /// Empty for null and for containers.
    pub(super) fn text(self) -> &'a str {
        match self.kind() {
            Kind::Scalar => {
                &self.tree.text[self.token().key_end as usize..self.token().end as usize]
            }
            Kind::List | Kind::Object => "",
        }
    }

    fn end(self) -> usize {
        if self.kind() == Kind::Scalar {
            self.index + 1
        } else {
            self.token().end as usize
        }
    }

    /// Whether `other` is this value, or lies within it.
    pub(super) fn contains(self, other: Self) -> bool {
        (self.index..self.end()).contains(&other.index)
    }

    pub(super) fn children(self) -> impl Iterator<Item = Self> + Clone + use<'a> {
        let at = move |index| (index < self.end()).then_some(Self { index, ..self });
        std::iter::successors(at(self.index + 1), move |child| at(child.end()))
    }

    pub(super) fn first(self) -> Option<Self> {
        self.children().next()
    }

    /// How many children it has.
    pub(super) fn len(self) -> usize {
        self.children().count()
    }

    pub(super) fn is_list_of_scalars(self) -> bool {
        self.kind() == Kind::List && self.children().all(|item| item.kind() == Kind::Scalar)
    }

    pub(super) fn get(self, key: &str) -> Option<Self> {
        self.children()
            .find(|child| child.key().eq_ignore_ascii_case(key))
    }

    pub(super) fn text_of(self, key: &str) -> &'a str {
        self.get(key).map_or("", Self::text)
    }
}

/// Appends one value, whose key is already at the end of the text.
struct Append<'a> {
    tree: &'a mut Tree,
    key_start: usize,
}

impl<'a> Append<'a> {
    /// For a value without a key.
    fn new(tree: &'a mut Tree) -> Self {
        let key_start = tree.text.len();
        Self { tree, key_start }
    }

    fn push<E: de::Error>(&mut self, kind: Kind, text: fmt::Arguments<'_>) -> Result<usize, E> {
        let key_end = self.tree.text.len();
        self.tree.text.write_fmt(text).map_err(E::custom)?;
        let end = u32::try_from(self.tree.text.len()).map_err(|_| E::custom("it is too large"))?;
        self.tree.tokens.push(Token {
            kind,
            key_start: self.key_start as u32,
            key_end: key_end as u32,
            end,
        });
        Ok(self.tree.tokens.len() - 1)
    }

    fn scalar<E: de::Error>(mut self, text: fmt::Arguments<'_>) -> Result<(), E> {
        self.push(Kind::Scalar, text).map(drop)
    }

    fn container<E: de::Error>(
        mut self,
        kind: Kind,
        mut append_child: impl FnMut(&mut Tree) -> Result<bool, E>,
    ) -> Result<(), E> {
        let index = self.push(kind, format_args!(""))?;
        while append_child(self.tree)? {}
        self.tree.tokens[index].end = self.tree.tokens.len() as u32;
        Ok(())
    }
}

impl<'de> DeserializeSeed<'de> for Append<'_> {
    type Value = ();

    fn deserialize<D: de::Deserializer<'de>>(self, parser: D) -> Result<(), D::Error> {
        parser.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Append<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("any value")
    }

    fn visit_unit<E: de::Error>(self) -> Result<(), E> {
        self.scalar(format_args!(""))
    }

    fn visit_bool<E: de::Error>(self, value: bool) -> Result<(), E> {
        self.scalar(format_args!("{value}"))
    }

    fn visit_i64<E: de::Error>(self, value: i64) -> Result<(), E> {
        self.scalar(format_args!("{value}"))
    }

    fn visit_u64<E: de::Error>(self, value: u64) -> Result<(), E> {
        self.scalar(format_args!("{value}"))
    }

    fn visit_f64<E: de::Error>(self, value: f64) -> Result<(), E> {
        self.scalar(format_args!("{value:?}"))
    }

    fn visit_str<E: de::Error>(self, value: &str) -> Result<(), E> {
        self.scalar(format_args!("{}", value.trim()))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<(), A::Error> {
        self.container(Kind::List, |tree| {
            Ok(items.next_element_seed(Append::new(tree))?.is_some())
        })
    }

    fn visit_map<A: MapAccess<'de>>(self, mut members: A) -> Result<(), A::Error> {
        self.container(Kind::Object, |tree| {
            // A key parses as a string, whose token gives way to the value's.
            let key_start = tree.text.len();
            if members.next_key_seed(Append { tree, key_start })?.is_none() {
                return Ok(false);
            }
            tree.tokens.pop();
            members.next_value_seed(Append { tree, key_start })?;
            Ok(true)
        })
    }
}
