//! Files that hold several sites, each with an origin of its own.

use std::collections::BTreeSet;

use crate::error::{Problem, Result, listed, quoted};
use crate::options::{ReadOptions, Unit};
use crate::table::Table;
use crate::table::names::Role;
use crate::table::plan::Shape;

/// The rows of the one site to read.
pub(super) fn rows(table: &Table, options: &ReadOptions) -> Result<Vec<usize>> {
    let all = 0..table.len();
    let wanted = options.site.as_ref().filter(|_| !table.site_is_chosen);
    let Some(site) = table.field(Role::Site) else {
        return match wanted {
            Some(_) => Err(Problem::new(
                "--site needs a column of sites; name it with --columns site=NAME",
            )),
            None => Ok(all.collect()),
        };
    };
    let named = || {
        all.clone()
            .map(|row| site.get(row))
            .filter(|name| !name.is_empty())
    };
    let sites: BTreeSet<&str> = named().collect();
    if let Some(wanted) = wanted {
        let lowercase = wanted.to_lowercase();
        let rows: Vec<usize> = all
            .filter(|&row| site.get(row).to_lowercase() == lowercase)
            .collect();
        if rows.is_empty() {
            return Err(Problem::new(format!(
                "there is no site {}; the sites are {}",
                quoted(wanted),
                listed(sites)
            )));
        }
        return Ok(rows);
    }
    // Degrees share one origin, and a "site" that never repeats is the name of a node.
    let share_an_origin =
        table.plan.shape == Shape::Degrees || options.units == Some(Unit::Degrees);
    if sites.len() > 1 && sites.len() < named().count() && !share_an_origin {
        return Err(Problem::new(format!(
            "it holds {} sites, which may overlap if read as one: {}; choose with --site NAME, or read all with --columns site=-",
            sites.len(),
            listed(&sites)
        )));
    }
    Ok(all.collect())
}
