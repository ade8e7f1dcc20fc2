//! The options of a search.

use std::time::Duration;

use sinrcolor_model::{Engine, Options};

use super::{field_keys, parse, whole_in, words};
use crate::Keys;

pub(crate) fn search_keys() -> Keys<Options> {
    let mut keys = field_keys! {
        Options;
        /// Our reduced search, which reaches much further, or Stateright's checker on its actor
        /// model [default: reduced]
        engine: "ENGINE" = engine,
        /// Also find the least and the most slots from the last wake-up to the goal
        times: "" = parse,
        /// Keep symmetric states apart, and explore the losses that change nothing
        reduce as "no_reductions": "" = negated,
    };
    keys.named("engine").choices = words(Engine::ALL.iter().map(|engine| engine.name()));
    keys.under("The search")
}

pub(crate) fn limit_keys() -> Keys<Options> {
    let keys = field_keys! {
        Options;
        /// Give up on a search after this many states
        max_states: "N" = Some(states),
        /// Give up after this many seconds
        timeout: "SECONDS" = seconds,
        /// Give up before using about this many GiB [default: 7]
        max_bytes as "max_memory": "GIB" = gibibytes,
    };
    keys.under("The search")
}

fn engine(text: &str) -> Result<Engine, &'static str> {
    let engine = Engine::ALL.iter().find(|engine| engine.name() == text);
    engine.copied().ok_or("it must be reduced or stateright")
}

fn negated(text: &str) -> Result<bool, String> {
    parse(text).map(|is_on: bool| !is_on)
}

fn states(text: &str) -> Result<u64, String> {
    whole_in(text, 1..=u64::MAX)
}

fn seconds(text: &str) -> Result<Option<Duration>, &'static str> {
    Ok(Duration::try_from_secs_f64(positive(text)?).ok())
}

fn gibibytes(text: &str) -> Result<u64, &'static str> {
    Ok((positive(text)? * f64::from(1 << 30)) as u64)
}

fn positive(text: &str) -> Result<f64, &'static str> {
    let number = text.parse().ok().filter(|&number: &f64| number > 0.0);
    number.ok_or("it must be a number above 0")
}
