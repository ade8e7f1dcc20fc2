//! quickcheck with a fixed seed.

use quickcheck::{Gen, QuickCheck, Testable};

pub(crate) fn check(property: impl Testable) {
    QuickCheck::new()
        .rng(Gen::from_size_and_seed(40, 1))
        .tests(2000)
        .quickcheck(property);
}
