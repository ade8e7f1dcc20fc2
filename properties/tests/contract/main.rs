//! The contract checker, on the built-in protocols and on one with planted faults.

mod built_in;
mod histories;
#[path = "../../../impl/protocol/tests/protocol/messages.rs"]
mod messages;
mod planted;
