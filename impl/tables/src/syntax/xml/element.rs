//! Streaming a document as elements.
//!
//! Only the elements that stand for one node or link are held whole, so a trace with millions of
//! packets takes no memory for them.

use std::collections::BTreeSet;
use std::fmt::Display;

use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};
use sinrcolor_diagnostic::quoted;

use crate::{Place, Problem, Result};

const MOST_LEVELS: usize = 64;

/// Names are without their prefix, and texts are trimmed.
pub(super) struct Element {
    pub(super) name: String,
    pub(super) line: usize,
    pub(super) attributes: Vec<(String, String)>,
    pub(super) text: String,
    pub(super) children: Vec<Element>,
}

impl Element {
    pub(super) fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes()
            .find(|(key, _)| *key == name)
            .map(|(_, value)| value)
    }

    /// Empty if there is no such attribute.
    pub(super) fn value_of(&self, name: &str) -> &str {
        self.attribute(name).unwrap_or_default()
    }

    pub(super) fn attributes(&self) -> impl Iterator<Item = (&str, &str)> {
        self.attributes
            .iter()
            .map(|(key, value)| (key.as_str(), value.as_str()))
            .filter(|(key, _)| !key.starts_with("xmlns"))
    }

    pub(super) fn child(&self, name: &str) -> Option<&Self> {
        self.children.iter().find(|child| child.name == name)
    }

    /// The elements at any depth below it that have no children.
    pub(super) fn leaves(&self) -> Vec<&Self> {
        let mut leaves = Vec::new();
        for child in &self.children {
            match child.children.is_empty() {
                true => leaves.push(child),
                false => leaves.extend(child.leaves()),
            }
        }
        leaves
    }

    /// Its name and its text.
    pub(super) fn cell(&self) -> (&str, &str) {
        (&self.name, &self.text)
    }

    pub(super) fn place(&self) -> Place {
        Place::Line(self.line)
    }

    pub(super) fn problem(&self, cause: impl Display) -> Problem {
        Problem::at(self.place(), cause)
    }
}

/// The names of what a reader passed over, each once.
#[derive(Default)]
pub(super) struct PassedOver(pub(super) BTreeSet<String>);

impl PassedOver {
    pub(super) fn add(&mut self, name: &str) {
        if !self.0.contains(name) {
            self.0.insert(name.to_owned());
        }
    }
}

/// Calls `visit` at the end of each element, with the name of its parent. An element whose name is
/// among `records` comes with all that is in it, and any other without its children.
pub(super) fn walk(
    text: &str,
    records: &[&str],
    mut visit: impl FnMut(Element, &str) -> Result<()>,
) -> Result<()> {
    let mut parser = Parser::new(text);
    let mut open: Vec<Element> = Vec::new();
    loop {
        match parser.next()? {
            Event::Start(_) if open.len() == MOST_LEVELS => {
                return Err(parser.problem("the XML is nested too deeply"));
            }
            Event::Start(tag) => open.push(parser.element(&tag)?),
            Event::Text(text) => append(&mut open, &text.into_inner()),
            Event::CData(text) => append(&mut open, &text.into_inner()),
            Event::GeneralRef(name) => {
                // Left as it is, an unknown one in a coordinate becomes an error instead of a lost digit.
                let reference = format!("&{};", name.into_inner());
                let unescaped = unescape(&reference);
                append(&mut open, unescaped.as_deref().unwrap_or(&reference));
            }
            Event::End(_) => {
                let Some(mut element) = open.pop() else {
                    continue;
                };
                element.text.truncate(element.text.trim_end().len());
                let is_in_record = open.iter().any(|it| records.contains(&it.name.as_str()));
                match open.last_mut() {
                    Some(parent) if is_in_record => parent.children.push(element),
                    parent => visit(element, parent.map_or("", |it| &it.name))?,
                }
            }
            Event::Eof => {
                return open.last().map_or(Ok(()), |element| {
                    let name = quoted(&element.name);
                    Err(parser.problem(format!("the XML is cut short inside the element {name}")))
                });
            }
            _ => {}
        }
    }
}

fn append(open: &mut [Element], text: &str) {
    if let Some(element) = open.last_mut() {
        let is_start = element.text.is_empty();
        element.text += if is_start { text.trim_start() } else { text };
    }
}

/// Events, with the line on which the last one started.
pub(super) struct Parser<'a> {
    reader: Reader<&'a [u8]>,
    text: &'a str,
    line: usize,
    /// Up to where the lines are counted.
    counted: usize,
}

impl<'a> Parser<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        let mut reader = Reader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        // Scripts that write KML seldom escape the & in a name.
        reader.config_mut().allow_dangling_amp = true;
        Self {
            reader,
            text,
            line: 1,
            counted: 0,
        }
    }

    fn next(&mut self) -> Result<Event<'a>> {
        let offset = (self.reader.buffer_position() as usize).min(self.text.len());
        let passed = &self.text.as_bytes()[self.counted..offset];
        self.line += passed.iter().filter(|&&byte| byte == b'\n').count();
        self.counted = offset;
        match self.reader.read_event() {
            Err(error) => Err(self.malformed(error)),
            Ok(Event::DocType(_)) => Err(self.problem(
                "XML with a DOCTYPE is refused, as its entities can expand without limit",
            )),
            Ok(event) => Ok(event),
        }
    }

    /// The root element, without what is in it.
    pub(super) fn root(mut self) -> Result<Element> {
        loop {
            match self.next()? {
                Event::Start(tag) => return self.element(&tag),
                Event::Eof => {
                    return Err(self.problem("the XML is cut short before its first element"));
                }
                _ => {}
            }
        }
    }

    fn element(&self, tag: &BytesStart<'_>) -> Result<Element> {
        let mut attributes = Vec::new();
        // The check for repeats is quadratic, and a repeat becomes a column of its own anyway.
        for attribute in tag.attributes().with_checks(false) {
            let attribute = attribute.map_err(|error| self.malformed(error))?;
            let value = attribute.normalized_value(XmlVersion::Implicit1_0);
            let value = value.map_err(|error| self.malformed(error))?;
            let key = attribute.key.into_inner();
            attributes.push((key.to_owned(), value.trim().to_owned()));
        }
        Ok(Element {
            name: tag.local_name().into_inner().to_owned(),
            line: self.line,
            attributes,
            text: String::new(),
            children: Vec::new(),
        })
    }

    fn malformed(&self, error: impl Display) -> Problem {
        self.problem(format!("bad XML: {}", error.to_string().escape_debug()))
    }

    fn problem(&self, cause: impl Display) -> Problem {
        Problem::at(Place::Line(self.line), cause)
    }
}
