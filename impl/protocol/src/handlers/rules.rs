//! What a protocol of handlers says.

use core::fmt::{self, Debug, Display};
use core::hash::Hash;

use super::node::NodeOf;
use crate::{Goal, NodeId, Promise, RadioUse, Renaming, Symmetry};

/// A node of the protocol `H`.
pub type Node<H> = NodeOf<<H as Handlers>::State, <H as Handlers>::Message>;

/// The constants that all nodes share, and what each does when something happens to it.
///
/// What `wake` does counts from the node's first slot, and what the others do from the next slot.
/// Within a slot, `receive` and `busy` come before `timer`.
///
/// A handler may be called several times for one event, and only the last call counts. So it must
/// depend on nothing but its arguments and [`random`](NodeOf::random), and change only the node.
#[allow(unused_variables)]
pub trait Handlers: Sync {
    /// What a node remembers. It has its default value when `wake` is called.
    type State: Clone + Default + Eq + Hash + Debug + Send + Sync;
    /// What nodes send. `Display` is for people.
    type Message: Copy + Eq + Hash + Debug + Display + Send + Sync;

    /// The node's first slot starts.
    fn wake(&self, node: &mut Node<Self>);

    /// It has decoded a neighbor's message.
    fn receive(&self, node: &mut Node<Self>, message: Self::Message, sender: NodeId) {}

    /// The slots of [`set_timer`](NodeOf::set_timer) have ended.
    fn timer(&self, node: &mut Node<Self>) {}

    /// It has listened, sensed energy and decoded nothing. This needs carrier sense in
    /// [`radio_use`](Self::radio_use).
    fn busy(&self, node: &mut Node<Self>) {}

    /// By default the protocol's own properties say what it is to reach, and every node finishes.
    fn promise(&self) -> Promise {
        Promise::new(Goal::Custom, 0)
    }

    /// Whether it uses [`busy`](Self::busy), the [RSSI](NodeOf::rssi), or less than its full power.
    fn radio_use(&self) -> RadioUse {
        RadioUse::MESSAGES
    }

    /// The renamings that change nothing in the protocol's behavior. By default, none.
    fn symmetry(&self) -> Symmetry {
        Symmetry::none()
    }

    /// Renames every color and node id in the state. Needed only with a [`Symmetry`].
    fn rename(&self, state: &mut Self::State, renaming: &mut dyn Renaming) {}

    /// The same for a message.
    fn rename_message(&self, message: &mut Self::Message, renaming: &mut dyn Renaming) {}

    /// The state in a few words, for stories and pictures.
    fn describe(&self, state: &Self::State, out: &mut dyn fmt::Write) -> fmt::Result {
        match size_of::<Self::State>() {
            0 => Ok(()),
            _ => write!(out, "{state:?}"),
        }
    }
}
