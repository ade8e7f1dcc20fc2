//! The simulator, the definitions and the planner, through the public interface.

mod adaptive;
mod constants;
mod radio;
mod reliability;
mod scale;
mod schedule;
mod slot_driver;
