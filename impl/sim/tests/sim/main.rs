//! The simulator, the definitions and the planner, through the public interface.

mod adaptive;
mod constants;
mod fading;
mod moving;
mod own_definitions;
mod radio;
mod reliability;
mod scale;
mod schedule;
mod slot_driver;

// The built-in definitions use nothing that a user's cannot: here their paths from `crate` reach
// only public items. The linter is enough to tell, and generates no second simulator for each.
#[cfg(clippy)]
#[path = "../../../definitions/src/definitions/mod.rs"]
#[allow(dead_code, unreachable_pub, reason = "they only have to compile")]
mod built_in;
#[cfg(clippy)]
use sinrcolor_sim::algorithms::*;
