//! Reading a deployment: positions or measured links, and an account of how they were read.

mod bursts;
mod coordinates;
mod geodesy;
mod ids;
mod links;
mod positions;
mod sites;
mod spread;
mod tracks;
mod units;

use std::fmt;

use serde::Serialize;
use sinrcolor_sim::Deployment;

pub use self::geodesy::Degrees;
use crate::error::{ReadError, Result};
use crate::options::ReadOptions;
use crate::source::Source;
use crate::syntax;
use crate::table::plan::Column;
use crate::table::want::{Shape, Want};
use crate::table::{Field, Table};

/// A deployment, and what was learned in reading it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct DeploymentFile {
    /// The nodes. Degrees have become meters east, north and up from the middle of the network.
    pub deployment: Deployment,
    /// Each node's latitude and longitude, if the file gave them.
    pub degrees: Option<Vec<Degrees>>,
    /// The range in meters that the file itself sets, as Cooja's radio medium does.
    pub range_m: Option<f64>,
    /// How the file was read.
    pub reading: Reading,
    /// What the user should be told, such as the number of skipped rows.
    pub warnings: Vec<String>,
}

/// How a file was read. It prints as one line.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Reading {
    /// The format, in words.
    pub format: String,
    /// For each role that was read, such as `x`, the column that held it. In JSON, an object.
    #[serde(serialize_with = "as_object")]
    pub columns: Vec<(String, String)>,
    /// The unit of the coordinates or the powers, as the file has them.
    pub units: String,
    /// 2, or 3 if the heights differ. Measured links have none.
    pub dimensions: Option<u8>,
    /// How many rows had no position, or no measurement.
    pub skipped_rows: usize,
    /// The other choices that were made.
    pub notes: Vec<String>,
}

fn as_object<S: serde::Serializer>(
    pairs: &[(String, String)],
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serializer.collect_map(pairs.iter().map(|(role, name)| (role, name)))
}

impl Reading {
    fn new<'a>(table: &Table, fields: impl IntoIterator<Item = Field<'a>>, units: &str) -> Self {
        let named = |column: &Column| (column.role.to_string(), column.name.clone());
        Self {
            format: table.format.clone(),
            columns: fields
                .into_iter()
                .map(|field| named(field.column))
                .collect(),
            units: units.to_owned(),
            dimensions: None,
            skipped_rows: 0,
            notes: table.notes.clone(),
        }
    }
}

impl fmt::Display for Reading {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{};", self.format)?;
        for (at, (role, name)) in self.columns.iter().enumerate() {
            write!(f, "{}{role}", if at == 0 { " " } else { ", " })?;
            if !name.eq_ignore_ascii_case(role) {
                write!(f, " = {}", name.replace(char::is_control, " "))?;
            }
        }
        write!(f, "; {}", self.units)?;
        if let Some(dimensions) = self.dimensions {
            write!(f, ", {dimensions}D")?;
        }
        self.notes.iter().try_for_each(|note| write!(f, "; {note}"))
    }
}

/// Reads positions or measured links, in any of the formats that the [crate] lists.
pub fn read_deployment(source: Source, options: &ReadOptions) -> Result<DeploymentFile, ReadError> {
    let name = source.name.clone();
    let mut file = read(source, options).map_err(|problem| problem.in_file(&name))?;
    for warning in &mut file.warnings {
        warning.insert_str(0, &format!("{name}: "));
    }
    Ok(file)
}

fn read(source: Source, options: &ReadOptions) -> Result<DeploymentFile> {
    let table = syntax::read(source, Want::Deployment, options)?;
    let rows = sites::rows(&table, options)?;
    let mut file = match table.plan.shape {
        Shape::Links => links::read(&table, &rows, options)?,
        _ => positions::read(&table, rows, options)?,
    };
    if let Some(site) = &options.site {
        file.reading.notes.push(format!("site {site} only"));
    }
    let found = file.deployment.node_count();
    if let Some(declared) = table.declared_nodes.filter(|&declared| declared != found) {
        file.warnings.push(format!(
            "it declares {declared} nodes but holds {found}; is it cut short?"
        ));
    }
    file.warnings.extend(table.warnings);
    Ok(file)
}
