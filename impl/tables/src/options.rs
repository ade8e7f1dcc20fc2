//! What the user can say about a file, where the file does not say it.

use std::str::FromStr;

use sinrcolor_diagnostic::quoted;
use sinrcolor_protocol::{Input, InputKind};
use sinrcolor_radio::Power;

use crate::{ParseOptionError, Role, Unit};

/// Settles what a file leaves open. Messages name each field by its flag, such as `--columns`.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct ReadOptions {
    /// Which column holds what.
    pub columns: Option<Columns>,
    /// The unit of the coordinates, whatever their names say.
    pub units: Option<Unit>,
    /// The decimal mark, for numbers such as `1,234`.
    pub decimal: Option<DecimalMark>,
    /// The encoding of a file that is not Unicode, such as `windows-1251`.
    pub encoding: Option<String>,
    /// The worksheet to read.
    pub sheet: Option<String>,
    /// The site to keep: a value of the `site` column, or the name of a JSON list.
    pub site: Option<String>,
    /// Keep only the links measured on these channels, which have commas between them.
    pub radio_channel: Option<String>,
    /// Keep only the links measured with this value of `tx_power`.
    pub tx_power: Option<String>,
    /// The power sent, which turns a table of path loss into received powers.
    pub power: Option<Power>,
    /// What it means that one receiver has no row where another has one.
    pub missing_rows: Option<MissingRows>,
    /// The caller sets the range, so what the file says of one needs no warning.
    #[doc(hidden)]
    pub has_range: bool,
    /// A link measured in one direction only has that power in both.
    pub symmetric: bool,
    /// Of a Cooja file with both links and positions, read the positions.
    pub prefers_positions: bool,
    /// Of measured links, keep what each burst delivered, if the file has delivery ratios or
    /// repeated measurements. A least delivery ratio and a frame's reliability need that.
    pub keeps_samples: bool,
    /// Give the deployment the file's moves as its tracks. Otherwise only the start is read.
    pub follows_moves: bool,
    /// The nodes' inputs to read, each from the column of its name, if there is one.
    pub inputs: &'static [Input],
}

impl ReadOptions {
    /// Whether the nodes' one input is the rest of their row.
    #[doc(hidden)]
    pub fn reads_other_columns(&self) -> bool {
        matches!(self.inputs, [input] if matches!(input.kind, InputKind::Row(_)))
    }

    /// Those of a deployment's options that hold for its coloring too, which was likely saved by
    /// the same program.
    pub fn for_labels(&self) -> Self {
        Self {
            decimal: self.decimal,
            encoding: self.encoding.clone(),
            ..Self::default()
        }
    }

    pub(crate) fn choice(&self) -> Option<&Choice> {
        self.columns.as_ref().map(|columns| &columns.0)
    }

    /// Whether the user gave a column for one of `roles`.
    pub(crate) fn gives(&self, roles: &[Role]) -> bool {
        match self.choice() {
            Some(Choice::InOrder(given)) => given.iter().flatten().any(|role| roles.contains(role)),
            Some(Choice::ByName(given)) => {
                (given.iter()).any(|(role, name)| name.is_some() && roles.contains(role))
            }
            None => false,
        }
    }

    /// Whether the user said which columns place the nodes, so that a geometry does not.
    pub(crate) fn overrides_geometry(&self) -> bool {
        use Role::{Latitude, Longitude, PathLoss, Rssi, X, Y};
        self.gives(&[X, Y, Latitude, Longitude, Rssi, PathLoss])
            || matches!(self.choice(), Some(Choice::InOrder(_)))
    }
}

/// What it means that one receiver of a sender has no row where another has one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MissingRows {
    /// The sender broadcast, and that receiver heard nothing. It parses from `lost`.
    Lost,
    /// Each link was measured by itself, and nothing was sent on that one. It parses from `unsent`.
    Unsent,
}

impl FromStr for MissingRows {
    type Err = ParseOptionError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text {
            "lost" => Ok(Self::Lost),
            "unsent" => Ok(Self::Unsent),
            _ => Err(ParseOptionError::new(text, "is neither lost nor unsent")),
        }
    }
}

/// Which column holds what, in one of two forms.
///
/// - `id,x,y` lists the columns from the left, with `-` for one to skip.
/// - `x=East,y=3,z=-` gives columns by name or number, and `-` for none. The rest is detected.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Columns(pub(crate) Choice);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Choice {
    InOrder(Vec<Option<Role>>),
    ByName(Vec<(Role, Option<String>)>),
}

impl FromStr for Columns {
    type Err = ParseOptionError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let mut seen = Vec::new();
        let mut role = |word: &str| match Role::from_word(word) {
            Some(role) if seen.contains(&role) => {
                Err(ParseOptionError(format!("{role} is given twice")))
            }
            Some(role) => {
                seen.push(role);
                Ok(role)
            }
            None => Err(ParseOptionError(format!(
                "{} is none of {}; list the columns in order, as in id,-,x,y, or name them, as in x=East,y=North",
                quoted(word),
                Role::named().map(Role::word).collect::<Vec<_>>().join(", ")
            ))),
        };
        let is_none = |word: &str| matches!(word, "" | "-" | "_");
        let parts = text.split(',').map(str::trim);
        let choice = if text.contains('=') {
            let named = parts.map(|part| {
                let (word, name) = part.split_once('=').unwrap_or((part, part));
                let name = Some(name.trim()).filter(|name| !is_none(name));
                Ok((role(word.trim())?, name.map(str::to_owned)))
            });
            Choice::ByName(named.collect::<Result<_, _>>()?)
        } else {
            let roles = parts.map(|word| (!is_none(word)).then(|| role(word)).transpose());
            Choice::InOrder(roles.collect::<Result<_, _>>()?)
        };
        Ok(Self(choice))
    }
}

/// The mark before a number's fraction. The other one groups thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecimalMark {
    /// `1,234.5`; parses from `point`.
    Point,
    /// `1.234,5`; parses from `comma`.
    Comma,
}

impl FromStr for DecimalMark {
    type Err = ParseOptionError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text {
            "point" | "dot" | "." => Ok(Self::Point),
            "comma" | "," => Ok(Self::Comma),
            _ => Err(ParseOptionError::new(text, "is neither point nor comma")),
        }
    }
}
