//! The workload of the benchmarks, and the baseline that the engine is measured against.

mod textbook;
mod workload;

pub use textbook::Textbook;
pub use workload::Workload;
