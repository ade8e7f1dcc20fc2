//! Values that differ from node to node, such as a sensor's reading.

use core::fmt;
use core::hash::{Hash, Hasher};

/// A value that each node is given when it wakes, from the deployment's column of this name.
///
/// ```
/// use sinrcolor_protocol::{Input, InputKind, NodeId, NodeInputs, Start};
///
/// const CELSIUS: Input = Input::new("celsius", InputKind::Decimal(1), 200).tried_as(&[-5, 200]);
///
/// let start = Start::new(NodeId(0)).with_inputs(NodeInputs::new(&[CELSIUS], |_| 215));
/// assert_eq!(start.input(&CELSIUS), 215);
/// assert_eq!(start.inputs.to_string(), "celsius 21.5");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Input {
    /// In lower case, with underscores between words.
    pub name: &'static str,
    /// What a file may say, and which number the node gets for it.
    pub kind: InputKind,
    /// The value of every node in a deployment that has no such column.
    pub default: i32,
    tried: &'static [i32],
}

/// The type of an [`Input`]. A node holds no float and no text, so it gets each as an `i32`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(
    unpredictable_function_pointer_comparisons,
    reason = "at worst a file is read twice"
)]
pub enum InputKind {
    /// A whole number.
    Whole,
    /// A number with up to this many decimals, at most 9. With 2, the node gets 21.5 as 2150.
    Decimal(u8),
    /// 1 for true, and 0 for false.
    Switch,
    /// One of these words, as its place in the list.
    Word(&'static [&'static str]),
    /// A whole number from 0 up.
    #[doc(hidden)]
    Count,
    /// All columns that have no other use, as the number of a JSON object. The function gives its text.
    #[doc(hidden)]
    Row(fn(i32) -> &'static str),
}

impl Input {
    /// An input that a model tries only with its `default`.
    pub const fn new(name: &'static str, kind: InputKind, default: i32) -> Self {
        Self {
            name,
            kind,
            default,
            tried: &[],
        }
    }

    /// Where no file has the input, a model gives each node each of these values.
    #[must_use]
    pub const fn tried_as(mut self, values: &'static [i32]) -> Self {
        self.tried = values;
        self
    }

    /// The values that a model tries. There is at least one.
    pub fn tried(&self) -> &[i32] {
        match self.tried {
            [] => core::slice::from_ref(&self.default),
            values => values,
        }
    }
}

impl InputKind {
    /// Whether `value` stands for anything.
    pub fn has(self, value: i32) -> bool {
        match self {
            Self::Whole | Self::Row(_) => true,
            Self::Count => value >= 0,
            Self::Decimal(decimals) => decimals <= 9,
            Self::Switch => matches!(value, 0 | 1),
            Self::Word(words) => usize::try_from(value).is_ok_and(|place| place < words.len()),
        }
    }

    /// Whether `value` is a row without columns, which messages leave out.
    #[doc(hidden)]
    pub fn is_empty(self, value: i32) -> bool {
        matches!(self, Self::Row(_)) && value == 0
    }

    /// `value` as a file would have it.
    pub fn show(self, value: i32) -> impl fmt::Display {
        fmt::from_fn(move |f| match self {
            _ if !self.has(value) => write!(f, "{value}"),
            Self::Whole | Self::Count | Self::Decimal(0) => write!(f, "{value}"),
            Self::Decimal(decimals) => {
                let one = 10_u32.pow(decimals.into());
                let sign = if value < 0 { "-" } else { "" };
                let whole = value.unsigned_abs() / one;
                let fraction = value.unsigned_abs() % one;
                write!(
                    f,
                    "{sign}{whole}.{fraction:0width$}",
                    width = decimals.into()
                )
            }
            Self::Switch => write!(f, "{}", value == 1),
            Self::Word(words) => f.write_str(words[value as usize]),
            Self::Row(text) => f.write_str(text(value)),
        })
    }
}

/// One node's value of each declared [`Input`].
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct NodeInputs {
    declared: &'static [Input],
    values: [i32; Self::MOST],
}

impl NodeInputs {
    /// The most inputs of one protocol.
    pub const MOST: usize = 8;

    pub(crate) const NONE: Self = Self {
        declared: &[],
        values: [0; Self::MOST],
    };

    /// Asks for the `value` of each of the `declared` inputs in turn.
    ///
    /// # Panics
    ///
    /// If there are more than [`MOST`](Self::MOST).
    pub fn new(declared: &'static [Input], mut value: impl FnMut(&'static Input) -> i32) -> Self {
        assert!(declared.len() <= Self::MOST, "a node has at most 8 inputs");
        Self {
            declared,
            values: core::array::from_fn(|at| declared.get(at).map_or(0, &mut value)),
        }
    }

    /// Each input with its value.
    pub fn iter(&self) -> impl Iterator<Item = (&'static Input, i32)> + use<> {
        self.declared.iter().zip(self.values)
    }
}

// A node without inputs adds nothing to a hash, so they cost its search no time.
impl Hash for NodeInputs {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.iter().for_each(|(_, value)| value.hash(hasher));
    }
}

/// Such as "reading 3, sink true".
impl fmt::Display for NodeInputs {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let said = (self.iter()).filter(|(input, value)| !input.kind.is_empty(*value));
        for (place, (input, value)) in said.enumerate() {
            let comma = if place == 0 { "" } else { ", " };
            write!(f, "{comma}{} {}", input.name, input.kind.show(value))?;
        }
        Ok(())
    }
}

impl fmt::Debug for NodeInputs {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{self}]")
    }
}
