//! The numbers that the invariants hold a network to.

use sinrcolor_protocol::Promise;

/// The numbers that the invariants hold a network to.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Rules {
    /// What the protocol sets out to reach.
    pub promise: Promise,
    /// The most active nodes allowed in one region: 90, as in the paper, unless set.
    pub k: u32,
    /// The slow sending probability, for `probability-sum`. 0 unless set.
    pub p1: f64,
    /// The fast sending probability, for `probability-sum`. 0 unless set.
    pub p2: f64,
}

impl Rules {
    /// The paper's k.
    pub const PAPER_K: u32 = 90;

    /// The rules for a protocol with this promise.
    pub const fn new(promise: Promise) -> Self {
        Self {
            promise,
            k: Self::PAPER_K,
            p1: 0.0,
            p2: 0.0,
        }
    }
}
