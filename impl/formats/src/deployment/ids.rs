//! Choosing the column that names the nodes.

use std::collections::HashMap;

use sinrcolor_diagnostic::{Diagnostic, Flag, diagnostic, quoted};
use sinrcolor_tables::names::{LEAST_SURE_ID, UNNAMED_ID};
use sinrcolor_tables::number::is_number;
use sinrcolor_tables::{Field, Problem, Result, Role, Table, is_one_of};

pub(super) struct Ids<'a> {
    pub(super) ids: Vec<String>,
    /// `None` if the rows were numbered.
    pub(super) field: Option<Field<'a>>,
    pub(super) warning: Option<Diagnostic>,
}

/// The best column that gives each of `rows` a name of its own, or else the rows' numbers.
pub(super) fn choose<'a>(table: &'a Table, rows: &[usize], follows_moves: bool) -> Result<Ids<'a>> {
    let mut warning = None;
    for field in table.id_fields() {
        let cells = || rows.iter().map(|&row| field.get(row));
        let is_unnamed = field.column.rank == UNNAMED_ID;
        let is_measurement =
            |cell: &str| is_number(cell) && !cell.bytes().all(|byte| byte.is_ascii_digit());
        if cells().all(str::is_empty) || (is_unnamed && cells().any(is_measurement)) {
            continue;
        }
        match check(table, field, rows) {
            Ok(()) => {
                let warning = cells().find(|id| id.contains('\n')).map(|id| {
                    diagnostic!("the id {} spans lines; is a quote left open?", quoted(id))
                });
                return Ok(Ids {
                    ids: cells().map(str::to_owned).collect(),
                    field: Some(field),
                    warning,
                });
            }
            Err(mut problem)
                if field.column.rank <= LEAST_SURE_ID || is_only_identifier(table, field) =>
            {
                problem.cause += match follows_moves {
                    true => diagnostic!(
                        "; a node that moves needs another time in each row, from a column such as time_s or the one that {} names as time",
                        Flag::named("columns")
                    ),
                    false => advice(table, rows),
                };
                return Err(problem);
            }
            Err(Problem {
                place: Some(place),
                cause,
            }) if !is_unnamed && warning.is_none() => {
                let name = quoted(&field.column.name);
                warning = Some(diagnostic!(
                    "numbered the rows from {}, as {name} cannot serve as ids ({place}: {cause})",
                    table.first_id
                ));
            }
            Err(_) => {}
        }
    }
    let ids = rows
        .iter()
        .map(|row| (table.first_id + row).to_string())
        .collect();
    Ok(Ids {
        ids,
        field: None,
        warning,
    })
}

/// How to read a table whose ids cannot serve.
fn advice(table: &Table, rows: &[usize]) -> Diagnostic {
    let advisor = &table.plan.advisor;
    let mut advice = diagnostic!(
        "; number the rows with {}",
        advisor.suggest(&[(Role::Id, None)])
    );
    let mut candidates = table.id_fields();
    if let Some(other) = candidates.find(|&field| check(table, field, rows).is_ok()) {
        let flag = advisor.suggest(&[(Role::Id, Some(other.column.index))]);
        advice += diagnostic!(" or take the ids from another column with {flag}");
    }
    let index = |role| Some(table.field(role)?.column.index);
    if let [Some(x), Some(y), Some(z)] = [Role::X, Role::Y, Role::Z].map(index)
        && !advisor.has_names()
        && index(Role::Time).is_none()
    {
        let shifted = [
            (Role::Time, Some(x)),
            (Role::X, Some(y)),
            (Role::Y, Some(z)),
        ];
        let flag = advisor.suggest(&shifted);
        advice += diagnostic!(" or, if the nodes move, pass {flag}");
    }
    advice
}

/// Whether the column is an address, with nothing else to tell the nodes apart.
fn is_only_identifier(table: &Table, field: Field<'_>) -> bool {
    is_one_of(&field.column.name, &["mac", "eui64", "uid", "uuid"])
        && table.id_fields().count() == 1
}

fn check(table: &Table, field: Field<'_>, rows: &[usize]) -> Result<()> {
    let mut seen: HashMap<&str, usize> = HashMap::with_capacity(rows.len());
    for &row in rows {
        let id = field.get(row);
        if id.is_empty() {
            return Err(Problem::at(table.place(row), "the id is empty"));
        }
        if let Some(first) = seen.insert(id, row) {
            return Err(table.repeated_id(id, row, first));
        }
    }
    Ok(())
}
