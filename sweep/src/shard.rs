//! Which of the runs this process does.

use std::fmt;
use std::str::FromStr;

use sinrcolor_diagnostic::{Flag, diagnostic};

use crate::error::{Error, Result};

/// A part of a sweep. It parses from `I/N`: part I of N, from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    pub(crate) index: usize,
    pub(crate) count: usize,
}

#[doc(hidden)]
impl Shard {
    pub const WHOLE: Self = Self { index: 1, count: 1 };

    /// Runs go to the shards in turn, so each gets its share of the slow settings.
    pub fn has(self, run: usize) -> bool {
        run % self.count + 1 == self.index
    }

    /// The task's place in its Slurm job array, if the environment has one.
    ///
    /// Slurm gives a list such as `1,3,5,7` a step of 1, so the step is worked out from the ends and
    /// the count. If a list is uneven, some task is off those steps and fails, and no two share a place.
    pub fn from_slurm(variable: impl Fn(&str) -> Option<String>) -> Result<Option<Self>> {
        let variable = |name: &str| variable(&format!("SLURM_ARRAY_TASK_{name}"));
        if variable("ID").is_none() {
            return Ok(None);
        }
        let number = |name| variable(name)?.parse::<usize>().ok();
        let place = || {
            let first = number("MIN")?;
            let count = number("COUNT")?;
            let offset = number("ID")?.checked_sub(first)?;
            let width = number("MAX")?.checked_sub(first)?;
            let gaps = count.checked_sub(1)?;
            let step = width.checked_div(gaps).unwrap_or(1).max(1);
            let is_even = gaps * step == width && offset.is_multiple_of(step);
            (is_even && offset <= width).then(|| Self {
                index: offset / step + 1,
                count,
            })
        };
        match place() {
            Some(shard) => Ok(Some(shard)),
            None => Err(Error::Shard(diagnostic!(
                "the SLURM_ARRAY_TASK_* variables describe no evenly spaced job array; \
                 submit one such as --array=1-8, or give {}",
                Flag::named("shard")
            ))),
        }
    }
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let parse = |(index, count): (&str, &str)| {
            Some(Self {
                index: index.parse().ok()?,
                count: count.parse().ok()?,
            })
        };
        text.split_once('/')
            .and_then(parse)
            .filter(|shard| (1..=shard.count).contains(&shard.index))
            .ok_or("a shard is I/N with I from 1 to N, such as 2/8")
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.count)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// What each task of `--array=IDS` takes for its shard.
    fn shards(ids: &[usize]) -> Vec<Option<Shard>> {
        let shard = |id: &usize| {
            let variable = |name: &str| match name.strip_prefix("SLURM_ARRAY_TASK_")? {
                "ID" => Some(*id),
                "MIN" => ids.first().copied(),
                "MAX" => ids.last().copied(),
                "COUNT" => Some(ids.len()),
                "STEP" => Some(1),
                _ => None,
            };
            Shard::from_slurm(|name| Some(variable(name)?.to_string())).ok()?
        };
        ids.iter().map(shard).collect()
    }

    #[test]
    fn an_even_array_is_split_in_order_and_any_other_has_a_task_that_fails() {
        for members in 1..1 << 12 {
            let ids = Vec::from_iter((0..12).filter(|id| members >> id & 1 == 1));
            let count = ids.len();
            let shards = shards(&ids);
            if ids.windows(3).all(|ids| ids[0] + ids[2] == 2 * ids[1]) {
                let in_order = (1..=count).map(|index| Some(Shard { index, count }));
                assert_eq!(shards, Vec::from_iter(in_order), "{ids:?}");
            } else {
                assert!(shards.contains(&None), "{ids:?}");
                let taken = shards.iter().flatten();
                assert!(taken.is_sorted_by(|a, b| a.index < b.index), "{ids:?}");
            }
        }
    }
}
