//! The options of a search.

use std::time::Duration;

use sinrcolor_model::{Engine, Options};

use crate::options::keys::whole_in;
use crate::{Key, Keys};

pub(crate) fn search_keys() -> Keys<Options> {
    let engine = Key::new(
        "engine",
        "ENGINE",
        "Our reduced search, which reaches much further, or Stateright's checker on its actor model [default: reduced]",
        |options: &mut Options, text| {
            let engine = Engine::ALL.iter().find(|engine| engine.name() == text);
            options.engine = *engine.ok_or("it must be reduced or stateright")?;
            Ok(())
        },
    );
    let keys = [
        engine.one_of(Engine::ALL.iter().map(|engine| engine.name())),
        Key::switch(
            "times",
            "Also find the least and the most slots from the last wake-up to the goal",
            |options: &mut Options, times| options.times = times,
        ),
        Key::switch(
            "no_reductions",
            "Keep symmetric states apart, and explore the losses that change nothing",
            |options: &mut Options, is_on| options.reduce = !is_on,
        ),
    ];
    Keys(keys.into()).under("The search")
}

pub(crate) fn limit_keys() -> Keys<Options> {
    let positive = |text: &str| {
        let number = text.parse().ok().filter(|&number: &f64| number > 0.0);
        number.ok_or_else(|| "it must be a number above 0".to_owned())
    };
    let keys = [
        Key::new(
            "max_states",
            "N",
            "Give up on a search after this many states",
            |options: &mut Options, text| {
                whole_in(text, 1..=u64::MAX).map(|most| options.max_states = Some(most))
            },
        ),
        Key::new(
            "timeout",
            "SECONDS",
            "Give up after this many seconds",
            move |options: &mut Options, text| {
                positive(text).map(|time| options.timeout = Duration::try_from_secs_f64(time).ok())
            },
        ),
        Key::new(
            "max_memory",
            "GIB",
            "Give up before using about this many GiB [default: 7]",
            move |options: &mut Options, text| {
                positive(text).map(|gib| options.max_bytes = (gib * f64::from(1 << 30)) as u64)
            },
        ),
    ];
    Keys(keys.into()).under("The search")
}
