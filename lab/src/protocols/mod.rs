//! The protocols that are known by name, behind types that are not generic.

mod checkable;
pub(crate) mod driver;
pub(crate) mod model_options;
pub(crate) mod registry;
pub(crate) mod sending;

pub(crate) const BREACH: &str =
    "test the protocol with `check_contract`, and if it passes, please report this";
