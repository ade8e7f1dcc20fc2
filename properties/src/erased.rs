//! A protocol's own types, as a condition gets them from a driver that does not know them.

use std::any::{Any, type_name};
use std::fmt;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;

/// A copy of a node's own state, which a driver hands to the conditions that read it.
#[derive(Clone)]
pub struct NodeState(Arc<AssertUnwindSafe<Box<dyn Any + Send + Sync>>>);

impl NodeState {
    /// Copies `node`.
    pub fn of<N: Any + Clone + Send + Sync>(node: &N) -> Self {
        Self(Arc::new(AssertUnwindSafe(Box::new(node.clone()))))
    }

    #[inline]
    pub(crate) fn get<N: Any>(&self) -> Option<&N> {
        self.0.downcast_ref()
    }
}

impl fmt::Debug for NodeState {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("NodeState")
    }
}

/// The protocol that the nodes run, if the driver has given it.
#[derive(Clone, Copy, Default)]
pub(crate) struct AnyProtocol<'a>(pub(crate) Option<&'a (dyn Any + Sync)>);

// A protocol holds only constants, so a panic cannot leave it half changed.
impl std::panic::UnwindSafe for AnyProtocol<'_> {}
impl std::panic::RefUnwindSafe for AnyProtocol<'_> {}

impl<'a> AnyProtocol<'a> {
    pub(crate) fn get<P: Any>(self) -> &'a P {
        let protocol = self.0.and_then(|any| (any as &dyn Any).downcast_ref());
        protocol
            .unwrap_or_else(|| panic!("a property reads a protocol of type {}", type_name::<P>()))
    }
}

impl fmt::Debug for AnyProtocol<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Protocol")
    }
}
