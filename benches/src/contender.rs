//! The ways to run a [`Workload`].

use std::fmt;
use std::hint::black_box;

use sinrcolor_protocol::Slots;
use sinrcolor_sim::{Clock, VectorPath};

use crate::{Textbook, Workload};

/// A simulator with its settings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Contender {
    /// The [`Textbook`] loop.
    Textbook,
    /// The engine on one thread and aligned clocks.
    Aligned,
    /// The engine on offset clocks.
    Offset,
    /// The engine on aligned clocks, allowed two threads.
    TwoThreads,
    /// The engine on aligned clocks, held to one vector path.
    Path(VectorPath),
}

impl Contender {
    /// Those worth timing on a workload. A million nodes take the textbook loop a second a slot.
    pub fn all_for(nodes: usize, alpha: f64) -> Vec<Self> {
        let mut all = vec![Self::Aligned, Self::Offset];
        if alpha == 4.0 {
            all.push(Self::TwoThreads);
            all.extend((nodes <= 100_000).then_some(Self::Textbook));
            all.extend(VectorPath::available().skip(1).map(Self::Path));
        }
        all
    }

    /// Sets it up, and returns a function that runs some more slots.
    pub fn start(self, workload: &Workload) -> Box<dyn FnMut(Slots) + '_> {
        let mut setup = Workload::setup(Clock::Aligned);
        match self {
            Self::Textbook => {
                let mut textbook = Textbook::new(workload.network(), Workload::P1);
                return Box::new(move |slots| {
                    (0..slots).for_each(|_| textbook.step());
                    black_box(&textbook);
                });
            }
            Self::Aligned => {}
            Self::Offset => setup.clock = Clock::Offset,
            Self::TwoThreads => setup.threads = 2,
            Self::Path(path) => setup.vector_path = path,
        }
        let mut engine = workload.engine(setup);
        Box::new(move |slots| engine.run_until(engine.slot() + slots, &mut (), |_| false))
    }
}

impl fmt::Display for Contender {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Textbook => f.pad("textbook"),
            Self::Aligned => f.pad("aligned"),
            Self::Offset => f.pad("offset"),
            Self::TwoThreads => f.pad("two-threads"),
            Self::Path(path) => path.fmt(f),
        }
    }
}
