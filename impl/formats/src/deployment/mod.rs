//! Reading a deployment: positions or measured links, and an account of how they were read.

mod bursts;
mod coordinates;
mod file;
mod geodesy;
mod heights;
mod ids;
mod inputs;
mod links;
mod moves;
mod node_radios;
mod other_columns;
mod positions;
mod powers;
mod selection;
mod sites;
mod spread;
mod times;
mod tracks;
mod units;
pub(crate) mod unused;

use sinrcolor_diagnostic::{Flag, diagnostic};
use sinrcolor_tables::{
    Purpose, ReadError, ReadOptions, Result, Source, name_the_file, problem, read_table,
};

pub use self::file::{DeploymentFile, Reading};
pub use self::geodesy::Degrees;
pub use self::other_columns::{ROW, row_number};

/// Reads positions or measured links, in any of the formats that the [crate] lists.
pub fn read_deployment(source: Source, options: &ReadOptions) -> Result<DeploymentFile, ReadError> {
    let name = source.name.clone();
    let mut file = read(source, options).map_err(|problem| problem.in_file(&name))?;
    file.warnings = name_the_file(&name, &mut file.diagnostics);
    Ok(file)
}

fn read(source: Source, options: &ReadOptions) -> Result<DeploymentFile> {
    let table = read_table(source, Purpose::Deployment, options)?;
    if options.follows_moves && table.plan.shape.has_links() {
        return Err(problem!(
            "{} needs positions: measured links say nothing of the powers at any other place",
            Flag::named("move")
        ));
    }
    let (rows, site) = sites::rows(&table, options)?;
    let mut file = match table.plan.shape.has_links() {
        true => links::read(&table, &rows, site, options)?,
        false => positions::read(&table, rows, site, options)?,
    };
    if let Some(nodes) = &table.node_inputs {
        let rows = inputs::rows_of(&file.deployment, nodes)?;
        file = inputs::add(file, nodes, &rows, options)?;
    }
    if let Some(site) = &options.site {
        file.reading.note(diagnostic!("site {site} only"));
    }
    let found = file.deployment.node_count();
    if let Some(declared) = table.declared_nodes.filter(|&declared| declared > found) {
        file.diagnostics.push(diagnostic!(
            "it declares {declared} nodes but holds {found}; is it cut short?"
        ));
    }
    let is_flat = file.reading.dimensions == Some(2);
    let of_unused = unused::warnings(
        &table,
        &file.reading.unused,
        &file.deployment,
        is_flat,
        options,
    );
    file.diagnostics.extend(of_unused);
    // Only now, since a column such as the noise does not change the radio by being an input.
    if options.reads_other_columns() {
        let nodes = table.node_inputs.as_deref().unwrap_or(&table);
        other_columns::note_as_read(nodes, &mut file.reading);
    }
    file.diagnostics.extend(table.warnings);
    Ok(file)
}
