//! Files that hold several sites, each with an origin of its own.

use std::collections::BTreeSet;

use sinrcolor_diagnostic::{Flag, listed, quoted};
use sinrcolor_tables::names::UNNAMED_ID;
use sinrcolor_tables::{Field, ReadOptions, Result, Role, Shape, Table, Unit, problem};

use super::ids;

/// The rows of the one site to read, and the column that chose them if one did.
pub(super) fn rows<'a>(
    table: &'a Table,
    options: &ReadOptions,
) -> Result<(Vec<usize>, Option<Field<'a>>)> {
    let all = 0..table.len();
    let lowercase = options.site.as_ref().map(|wanted| wanted.to_lowercase());
    let is_wanted = |site: Field<'_>, row| Some(site.get(row).to_lowercase()) == lowercase;
    let holds_wanted = |site: Field<'_>| all.clone().any(|row| is_wanted(site, row));
    let wanted = (options.site.as_ref())
        .filter(|_| !table.site_is_chosen || table.field(Role::Site).is_some_and(holds_wanted));
    // A column such as "building" shows that it holds sites by having the wanted one.
    let has_wanted = |&field: &Field<'_>| {
        wanted.is_some() && field.column.rank >= UNNAMED_ID - 2 && holds_wanted(field)
    };
    let Some(site) = table
        .field(Role::Site)
        .or_else(|| table.fields().find(has_wanted))
    else {
        return match wanted {
            Some(wanted) => Err(problem!(
                "there is no site {}, and no column of sites; {} can name one",
                quoted(wanted),
                Flag::named("columns")
            )),
            None => Ok((all.collect(), None)),
        };
    };
    let named = || site.cells().filter(|name| !name.is_empty());
    let sites: BTreeSet<&str> = named().collect();
    if let Some(wanted) = wanted {
        let rows: Vec<usize> = all.filter(|&row| is_wanted(site, row)).collect();
        if rows.is_empty() {
            return Err(problem!(
                "there is no site {}; the sites are {}",
                quoted(wanted),
                listed(sites)
            ));
        }
        return Ok((rows, Some(site)));
    }
    // Degrees share one origin, and a "site" that never repeats is the name of a node.
    let share_an_origin =
        table.plan.shape == Shape::Degrees || options.units.is_some_and(Unit::is_angle);
    let is_several = sites.len() > 1 && sites.len() < named().count() && !share_an_origin;
    let rows: Vec<usize> = all.collect();
    let Some(first) = sites.first().filter(|_| is_several) else {
        return Ok((rows, None));
    };
    let mut as_one = vec![(Role::Site, None)];
    if ids::choose(table, &rows, false).is_err() {
        as_one.push((Role::Id, None));
    }
    Err(problem!(
        "it holds {} sites, which may overlap if read as one: {}; choose with {} or the like, or read all with {}",
        sites.len(),
        listed(&sites),
        Flag::suggest("site", first),
        table.plan.advisor.suggest(&as_one)
    ))
}
