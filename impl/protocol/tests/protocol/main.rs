//! The protocols through their public API, one node at a time.

mod messages;
mod pure;
mod rules;
#[path = "../../src/seeded.rs"]
mod seeded;
mod slot_driver;
