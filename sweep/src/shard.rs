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
    pub fn from_slurm(variable: impl Fn(&str) -> Option<String>) -> Result<Option<Self>> {
        let variable = |name: &str| variable(&format!("SLURM_ARRAY_TASK_{name}"));
        if variable("ID").is_none() {
            return Ok(None);
        }
        let number = |name| variable(name)?.parse::<usize>().ok();
        let place = || {
            let first = number("MIN")?;
            let count = number("COUNT")?;
            let step = number("STEP").unwrap_or(1);
            let offset = number("ID")?.checked_sub(first)?;
            let width = number("MAX")?.checked_sub(first)?;
            let is_even =
                count.checked_sub(1)?.checked_mul(step)? == width && offset.checked_rem(step)? == 0;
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

    fn in_array(id: u32, min: u32, max: u32, step: u32, count: u32) -> Option<String> {
        let values = [
            ("_ID", id),
            ("_MIN", min),
            ("_MAX", max),
            ("_STEP", step),
            ("_COUNT", count),
        ];
        let variable = |name: &str| {
            values
                .iter()
                .find(|(end, _)| name.ends_with(end))
                .map(|(_, n)| n.to_string())
        };
        Shard::from_slurm(variable)
            .ok()
            .flatten()
            .map(|shard| shard.to_string())
    }

    #[test]
    fn a_task_finds_its_place_in_any_even_array() {
        assert_eq!(in_array(0, 0, 3, 1, 4).unwrap(), "1/4");
        assert_eq!(in_array(4, 1, 4, 1, 4).unwrap(), "4/4");
        assert_eq!(in_array(15, 10, 20, 5, 3).unwrap(), "2/3");
        assert_eq!(in_array(7, 7, 7, 1, 1).unwrap(), "1/1");
        assert_eq!(in_array(2, 1, 5, 1, 3), None);
        assert_eq!(in_array(1, 1, 1, 0, 1), None);
    }
}
