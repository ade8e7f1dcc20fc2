//! How a search is run, and when it gives up. Stateright's own limits let a cut-off search pass for a complete one,
//! so they are enforced here.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// Which search decides the properties. Both give the same verdicts, with counterexamples as short.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// Our own, which merges states that are alike and so reaches much further.
    #[default]
    Reduced,
    /// Stateright's checker on the `ActorModel` of `Model::actor_model`, with no reductions.
    Stateright,
}

impl Engine {
    /// Every engine.
    pub const ALL: &'static [Self] = &[Self::Reduced, Self::Stateright];

    /// `reduced` or `stateright`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Reduced => "reduced",
            Self::Stateright => "stateright",
        }
    }
}

/// How a search is run.
#[derive(Clone)]
#[non_exhaustive]
pub struct Options {
    /// The most states to visit. No limit unless set.
    pub max_states: Option<u64>,
    /// The longest time to take. No limit unless set.
    pub timeout: Option<Duration>,
    /// The most memory to take, by the search's own estimate: 7 GiB unless set.
    pub max_bytes: u64,
    /// Whether to use the reductions, which keep every verdict if the protocol's
    /// [`symmetry`](sinrcolor_protocol::Protocol::symmetry) is true. On unless set.
    pub reduce: bool,
    /// The reduced search, unless set.
    pub engine: Engine,
    /// Whether to find [`Report::slots_to_goal`](crate::Report::slots_to_goal). Off unless set.
    pub times: bool,
    /// The threads of the reduced search: 1 unless set. They change no result, but for where a limit on
    /// time or memory strikes.
    pub threads: usize,
    /// Told now and then how many states have been found.
    pub progress: Option<Arc<dyn Fn(u64) + Send + Sync>>,
    /// Once another thread sets it, the search ends with the verdicts that it has.
    pub stop: Option<Arc<AtomicBool>>,
    /// Asked now and then, with the number of states, whether the search seems to have no end.
    #[doc(hidden)]
    pub keeps_growing: Option<Arc<dyn Fn(u64) -> bool + Send + Sync>>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            max_states: None,
            timeout: None,
            max_bytes: 7 << 30,
            reduce: true,
            engine: Engine::Reduced,
            times: false,
            threads: 1,
            progress: None,
            stop: None,
            keeps_growing: None,
        }
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("max_states", &self.max_states)
            .field("timeout", &self.timeout)
            .field("max_bytes", &self.max_bytes)
            .field("reduce", &self.reduce)
            .field("engine", &self.engine)
            .field("times", &self.times)
            .field("threads", &self.threads)
            .finish_non_exhaustive()
    }
}

/// Why a search did not visit every state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CutOff {
    /// It reached [`Options::max_states`].
    States,
    /// It reached [`Options::timeout`].
    Time,
    /// It reached [`Options::max_bytes`].
    Memory,
    /// It had found a violation, and either no property was left or it had gone on for a million
    /// more states.
    Violation,
    /// Stateright took two states for one, by their 64-bit fingerprints.
    Collision,
    /// A state under other names had other successors. `Model::check`
    /// makes an error of it.
    FalseSymmetry,
    /// [`Options::stop`] was set.
    Interrupted,
    /// The state of a node seemed to grow without end.
    Growth,
}

impl fmt::Display for CutOff {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::States => "the limit on states was reached",
            Self::Time => "the time ran out",
            Self::Memory => "the limit on memory was reached",
            Self::Interrupted => "the search was interrupted",
            Self::Growth => "a node's state kept growing",
            Self::Violation => "a violation had been found",
            Self::FalseSymmetry => "the protocol's symmetry is false",
            Self::Collision => "two states had the same fingerprint",
        })
    }
}

/// Why an enumeration ends early.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stop {
    /// The visitor has what it wanted.
    Found,
    Limit(CutOff),
}

impl Stop {
    /// Whether an enumeration ended because its visitor had what it wanted.
    pub(crate) fn was_found(enumeration: Result<(), Self>) -> Result<bool, CutOff> {
        match enumeration {
            Ok(()) => Ok(false),
            Err(Self::Found) => Ok(true),
            Err(Self::Limit(limit)) => Err(limit),
        }
    }
}

impl From<CutOff> for Stop {
    fn from(limit: CutOff) -> Self {
        Self::Limit(limit)
    }
}

/// What is left of the limits.
#[derive(Clone)]
#[doc(hidden)]
pub struct Budget {
    /// With at least one thread.
    pub options: Options,
    /// In place of that of the options.
    pub max_states: u64,
    deadline: Option<Instant>,
    ticks: u32,
    states: u64,
    search_bytes: usize,
}

#[doc(hidden)]
impl Budget {
    const TICKS_PER_CHECK: u32 = 256;

    /// Starts the clock.
    pub fn new(options: &Options) -> Self {
        let from_now = |time| Instant::now().checked_add(time);
        let mut options = options.clone();
        options.threads = options.threads.max(1);
        Self {
            max_states: options.max_states.unwrap_or(u64::MAX),
            deadline: options.timeout.and_then(from_now),
            options,
            ticks: 0,
            states: 0,
            search_bytes: 0,
        }
    }

    pub fn unlimited() -> Self {
        Self::new(&Options {
            max_bytes: u64::MAX,
            ..Options::default()
        })
    }

    /// The same, with room for no more than this many `states`.
    pub fn with_at_most(&self, states: u64) -> Self {
        Self {
            max_states: self.max_states.min(states),
            ..self.clone()
        }
    }

    #[inline]
    pub fn record(&mut self, states: usize, search_bytes: usize) {
        self.states = states as u64;
        self.search_bytes = search_bytes;
    }

    /// Counts one piece of work, and now and then checks the limits.
    #[inline]
    pub fn tick(&mut self, table_bytes: impl FnOnce() -> usize) -> Result<(), CutOff> {
        self.ticks = self.ticks.wrapping_add(1);
        // The first tick checks too, so that a search that starts after the deadline ends at once.
        if self.ticks % Self::TICKS_PER_CHECK != 1 {
            return Ok(());
        }
        let options = &self.options;
        if let Some(progress) = &options.progress {
            progress(self.states);
        }
        if (options.stop.as_ref()).is_some_and(|stop| stop.load(Ordering::Relaxed)) {
            return Err(CutOff::Interrupted);
        }
        if (options.keeps_growing.as_ref()).is_some_and(|asks| asks(self.states)) {
            return Err(CutOff::Growth);
        }
        if self
            .deadline
            .is_some_and(|deadline| Instant::now() >= deadline)
        {
            return Err(CutOff::Time);
        }
        let fits =
            (self.search_bytes + options.threads * table_bytes()) as u64 <= options.max_bytes;
        fits.then_some(()).ok_or(CutOff::Memory)
    }
}
