//! The built-in protocols. Each is defined as your own would be.

mod adaptive;
mod async_reduction;
mod color_reduction;
mod direct;
mod local_broadcast;
mod mis;
mod mw;
mod mw_async;
mod rand4delta;
mod rand_coloring;

pub use adaptive::ADAPTIVE;
pub use async_reduction::ASYNC_REDUCTION;
pub use color_reduction::COLOR_REDUCTION;
pub use direct::DIRECT;
pub use local_broadcast::LOCAL_BROADCAST;
pub use mis::MIS;
pub use mw::MW;
pub use mw_async::MW_ASYNC;
pub use rand_coloring::RAND_COLORING;
pub use rand4delta::RAND4DELTA;

fn times(count: u32, slots: sinrcolor_protocol::Slots) -> sinrcolor_protocol::Slots {
    slots.saturating_mul(count.into())
}
