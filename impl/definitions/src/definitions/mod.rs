//! The built-in protocols. Each is defined as your own would be: a test compiles these files outside
//! the crate, where they can reach only what is public.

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
mod slots;

use sinrcolor_protocol::Protocol;

use crate::Definition;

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

/// Something that is done with each definition, whatever its type of protocol.
#[doc(hidden)]
pub trait Visitor {
    fn visit<P: Protocol + Send + 'static>(&mut self, definition: &'static Definition<P>);
}

/// The one list of the built-in definitions, for the registry and for tests that must miss none.
#[doc(hidden)]
pub fn visit_all(visitor: &mut impl Visitor) {
    visitor.visit(&RAND_COLORING);
    visitor.visit(&RAND4DELTA);
    visitor.visit(&COLOR_REDUCTION);
    visitor.visit(&LOCAL_BROADCAST);
    visitor.visit(&MIS);
    visitor.visit(&ASYNC_REDUCTION);
    visitor.visit(&MW);
    visitor.visit(&MW_ASYNC);
    visitor.visit(&DIRECT);
    visitor.visit(&ADAPTIVE);
}
