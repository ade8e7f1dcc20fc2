//! The protocols through their public API, one node at a time.

mod contract;
mod messages;
mod pure;
mod rules;
#[path = "../../src/seeded.rs"]
mod seeded;
