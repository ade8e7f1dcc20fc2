//! The workload of the benchmarks, and the baseline that the engine is measured against.

mod arguments;
mod contender;
mod textbook;
mod workload;

pub use arguments::sizes_to_measure;
pub use contender::Contender;
pub use textbook::Textbook;
pub use workload::Workload;
