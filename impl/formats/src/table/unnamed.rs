//! Telling what columns without names hold, from their values.

use super::Row;
use super::names::Role;
use super::plan::Want;
use crate::number::is_number;

/// `numeric` says of each column whether it holds numbers.
pub(super) fn roles(
    rows: &[&Row<'_>],
    numeric: &[bool],
    want: Want,
) -> Result<Vec<Option<Role>>, String> {
    let filled: Vec<usize> = (0..numeric.len())
        .filter(|&index| rows.iter().any(|row| !row.cell(index).is_empty()))
        .collect();
    let assigned = match (want, filled.as_slice()) {
        (Want::Deployment, _) => positions(rows, &filled, numeric)?,
        (Want::Colors, &[id, value]) if numeric[value] => {
            vec![(id, Role::Id), (value, Role::Color)]
        }
        (Want::Slots, &[id, value]) if numeric[value] => vec![(id, Role::Id), (value, Role::Slot)],
        _ => {
            return Err(format!(
                "expected {}, but there are {} columns without a header; list them with {}",
                want.described(),
                filled.len(),
                want.flag()
            ));
        }
    };
    let mut roles = vec![None; numeric.len()];
    for (index, role) in assigned {
        roles[index] = Some(role);
    }
    Ok(roles)
}

fn positions(
    rows: &[&Row<'_>],
    filled: &[usize],
    numeric: &[bool],
) -> Result<Vec<(usize, Role)>, String> {
    let cells = |index: usize| {
        rows.iter()
            .map(move |row| row.cell(index))
            .filter(|cell| is_number(cell))
    };
    let (mut axes, words): (Vec<usize>, Vec<usize>) =
        filled.iter().partition(|&&index| numeric[index]);
    let mut id = words.first().copied();
    if axes.len() > 2 && axes[0] == filled[0] {
        let first: Vec<&str> = cells(axes[0]).collect();
        let is_padded = |cell: &&str| {
            cell.len() > 1
                && cell.starts_with('0')
                && cell.bytes().all(|byte| byte.is_ascii_digit())
        };
        let is_fractional = |cell: &&str| {
            cell.replace(',', ".")
                .parse::<f64>()
                .map_or(true, |value| value.fract() != 0.0)
        };
        let has_decimal_mark =
            |cell: &&str| cell.contains(['.', ',']) && !cell.contains(['e', 'E']);
        let is_dbm = |cell: &str| {
            cell.parse()
                .is_ok_and(|value: f64| (-130.0..-10.0).contains(&value))
        };
        let could_be_links = axes.len() == 3
            && cells(axes[1]).all(|cell| first.contains(&cell))
            && cells(axes[2]).all(is_dbm);
        if !could_be_links && (numbers_the_rows(&first) || first.iter().any(is_padded)) {
            id = Some(axes.remove(0));
        } else if axes.len() == 3
            && !first.iter().any(is_fractional)
            && !first.iter().all(has_decimal_mark)
        {
            return Err(
                "there is no header, and the whole numbers of the first column could be ids or x; \
                 pass --columns id,x,y or --columns x,y,z (or src,dst,rssi for measured links)"
                    .to_owned(),
            );
        }
    }
    if !(2..=3).contains(&axes.len()) {
        return Err(format!(
            "there are {} columns and no header; list them in order, as in --columns id,x,y,z, with - for one to skip",
            filled.len()
        ));
    }
    let axes = axes.into_iter().zip([Role::X, Role::Y, Role::Z]);
    Ok(id
        .map(|index| (index, Role::Id))
        .into_iter()
        .chain(axes)
        .collect())
}

/// Whether these count the rows: from 0 or 1 in any order, or upward with at most a rare gap.
fn numbers_the_rows(cells: &[&str]) -> bool {
    let whole = |cell: &&str| {
        cell.parse::<f64>()
            .ok()
            .filter(|value| *value >= 0.0 && value.fract() == 0.0)
            .map(|value| value as u64)
    };
    let Some(mut numbers) = cells.iter().map(whole).collect::<Option<Vec<u64>>>() else {
        return false;
    };
    let gaps = |numbers: &[u64]| {
        numbers
            .windows(2)
            .filter(|pair| pair[1].checked_sub(pair[0]) != Some(1))
            .count()
    };
    if numbers.len() >= 3
        && numbers.is_sorted_by(|a, b| a < b)
        && gaps(&numbers) <= numbers.len() / 10
    {
        return true;
    }
    numbers.sort_unstable();
    numbers.first().is_some_and(|&lowest| lowest <= 1) && gaps(&numbers) == 0
}
