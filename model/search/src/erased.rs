//! Any protocol as one type, so that the checker, the explorer and the prover are compiled once.
//!
//! [`ErasedProtocol`] is itself a [`Protocol`], which passes each call through a trait object to the
//! real one. This file is all that is compiled again for each protocol.
//!
//! An erased value compares, hashes and prints exactly as the real one does. Hashes decide which of
//! several symmetric states is kept, and so which counterexample is told.

use std::any::{Any, TypeId};
use std::cell::Cell;
use std::fmt::{self, Debug, Display};
use std::hash::{BuildHasher, Hash, Hasher};
use std::panic::RefUnwindSafe;
use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use rustc_hash::{FxBuildHasher, FxHashSet};
use sinrcolor_properties::{NodeState, Property};
use sinrcolor_protocol::{
    Color, Dbm, NodeId, Probability, Promise, Protocol, RadioUse, Rate, Reaction, Renaming, Slots,
    Start, Status, Streams, Subject, Symmetry,
};

/// A protocol of any type. It panics on the nodes and messages of another type of protocol.
#[derive(Clone)]
pub struct ErasedProtocol {
    calls: Arc<dyn Protocol<Node = ErasedNode, Message = ErasedMessage> + Send>,
    real: Arc<dyn Any + Send + Sync>,
    node_type: TypeId,
    /// What an [`ErasedNode`] takes on the heap.
    pub node_bytes: usize,
    /// What each different [`ErasedMessage`] takes, with its entry in the table of all.
    pub message_bytes: usize,
}

// It has no state of its own. `Model` also holds the real protocol, whose type decides.
impl RefUnwindSafe for ErasedProtocol {}
impl std::panic::UnwindSafe for ErasedProtocol {}

impl ErasedProtocol {
    pub fn new<P: Protocol + Send + 'static>(protocol: Arc<P>) -> Self {
        const ALLOCATOR_OVERHEAD: usize = 16;
        const TABLE_ENTRY: usize = 32;
        Self {
            calls: Arc::new(Adapter(protocol.clone())),
            real: protocol,
            node_type: TypeId::of::<P::Node>(),
            node_bytes: size_of::<P::Node>() + ALLOCATOR_OVERHEAD,
            message_bytes: size_of::<P::Message>() + ALLOCATOR_OVERHEAD + TABLE_ENTRY,
        }
    }

    /// The real protocol.
    pub fn as_any(&self) -> &(dyn Any + Send + Sync) {
        &*self.real
    }

    /// Whether `property` reads no nodes of another protocol.
    pub fn fits(&self, property: Property) -> bool {
        property
            .node_type()
            .is_none_or(|read| read == self.node_type)
    }

    /// The node's counters in the protocol's own words.
    pub fn counters(&self, node: &ErasedNode) -> String {
        let mut text = String::new();
        // Whatever was written before a failure is still the best description there is.
        let _ = self.describe(node, &mut text);
        text
    }
}

impl Debug for ErasedProtocol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("ErasedProtocol")
    }
}

/// Implements [`Protocol`] twice from one list of its methods: for the [`Adapter`] with the bodies
/// in the list, and for [`ErasedProtocol`] by calling the adapter.
macro_rules! erase {
    ($(fn $method:ident(&$this:ident $(, $name:ident: $type:ty)*) $(-> $result:ty)? $body:block)*) => {
        #[deny(clippy::missing_trait_methods, reason = "a default would hide the real method")]
        impl<P: Protocol + Send + 'static> Protocol for Adapter<P> {
            type Node = ErasedNode;
            type Message = ErasedMessage;

            $(fn $method(&$this $(, $name: $type)*) $(-> $result)? $body)*
        }

        impl Protocol for ErasedProtocol {
            type Node = ErasedNode;
            type Message = ErasedMessage;

            $(#[inline] fn $method(&$this $(, $name: $type)*) $(-> $result)? {
                $this.calls.$method($($name),*)
            })*
        }
    };
}

struct Adapter<P>(Arc<P>);

erase! {
    fn promise(&self) -> Promise {
        self.0.promise()
    }
    fn wake(&self, start: Start) -> ErasedNode {
        ErasedNode(Box::new(self.0.wake(start)))
    }
    fn streams(&self, node: &ErasedNode) -> Streams<ErasedMessage> {
        self.0.streams(node.get()).map(|message| ErasedMessage::of(&message))
    }
    fn probability(&self, node: &ErasedNode) -> Option<Probability> {
        self.0.probability(node.get())
    }
    fn deadline(&self, node: &ErasedNode) -> Option<Slots> {
        self.0.deadline(node.get())
    }
    fn advance(&self, node: &mut ErasedNode, slots: Slots) {
        self.0.advance(node.get_mut(), slots);
    }
    fn receive(&self, node: &mut ErasedNode, from: NodeId, message: &ErasedMessage) -> Reaction {
        self.0.receive(node.get_mut(), from, downcast(message.0))
    }
    fn radio_use(&self) -> RadioUse {
        self.0.radio_use()
    }

    fn receive_with_rssi(&self, node: &mut ErasedNode, from: NodeId, message: &ErasedMessage, rssi: Dbm) -> Reaction {
        self.0.receive_with_rssi(node.get_mut(), from, downcast(message.0), rssi)
    }

    fn busy(&self, node: &mut ErasedNode) -> Reaction {
        self.0.busy(node.get_mut())
    }

    fn attenuation(&self, node: &ErasedNode, rate: Rate) -> u8 {
        self.0.attenuation(node.get(), rate)
    }

    fn pending_pick(&self, node: &ErasedNode) -> Option<u32> {
        self.0.pending_pick(node.get())
    }
    fn pick(&self, node: &mut ErasedNode, index: u32) {
        self.0.pick(node.get_mut(), index);
    }
    fn status(&self, node: &ErasedNode) -> Status {
        self.0.status(node.get())
    }
    fn subject(&self, message: &ErasedMessage) -> Subject {
        self.0.subject(downcast(message.0))
    }
    fn symmetry(&self) -> Symmetry {
        self.0.symmetry()
    }
    fn rename(&self, node: &mut ErasedNode, renaming: &mut dyn Renaming) {
        self.0.rename(node.get_mut(), renaming);
    }
    fn describe(&self, node: &ErasedNode, out: &mut dyn fmt::Write) -> fmt::Result {
        self.0.describe(node.get(), out)
    }
    fn has_handlers(&self) -> bool {
        self.0.has_handlers()
    }
    fn timer_is_due(&self, node: &ErasedNode) -> bool {
        self.0.timer_is_due(node.get())
    }
}

const OTHER_TYPE: &str = "a node or a message goes only to its own protocol";

fn downcast<T: Any>(value: &dyn Any) -> &T {
    value.downcast_ref().expect(OTHER_TYPE)
}

/// `Eq` and `Hash` for a trait object.
trait Value: Any + Debug + Send + Sync {
    fn equals(&self, other: &dyn Any) -> bool;
    fn hash_into(&self, hasher: &mut dyn Hasher);
    /// In one call, where `hash_into` makes one for each field.
    fn quick_hash(&self) -> u64;
}

impl<T: Any + Debug + Eq + Hash + Send + Sync> Value for T {
    fn equals(&self, other: &dyn Any) -> bool {
        other.downcast_ref() == Some(self)
    }

    fn hash_into(&self, mut hasher: &mut dyn Hasher) {
        self.hash(&mut hasher);
    }

    fn quick_hash(&self) -> u64 {
        FxBuildHasher.hash_one(self)
    }
}

trait Node: Value {
    fn boxed(&self) -> Box<dyn Node>;
    fn copy_from(&mut self, other: &dyn Any);
    fn state(&self) -> NodeState;
}

impl<T: Value + Clone> Node for T {
    fn boxed(&self) -> Box<dyn Node> {
        Box::new(self.clone())
    }

    fn copy_from(&mut self, other: &dyn Any) {
        self.clone_from(downcast(other));
    }

    fn state(&self) -> NodeState {
        NodeState::of(self)
    }
}

trait Message: Value + Display {
    fn leaked(&self) -> &'static dyn Message;
}

impl<T: Value + Display + Copy> Message for T {
    fn leaked(&self) -> &'static dyn Message {
        Box::leak(Box::new(*self))
    }
}

impl PartialEq for dyn Message {
    fn eq(&self, other: &Self) -> bool {
        Value::equals(self, other)
    }
}

impl Eq for dyn Message {}

impl Hash for dyn Message {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        Value::hash_into(self, hasher);
    }
}

/// The state of a node of any protocol.
pub struct ErasedNode(Box<dyn Node>);

impl ErasedNode {
    /// The real node, which must be an `N`.
    pub fn get<N: Any>(&self) -> &N {
        downcast(&*self.0)
    }

    fn get_mut<N: Any>(&mut self) -> &mut N {
        let node: &mut dyn Any = &mut *self.0;
        node.downcast_mut().expect(OTHER_TYPE)
    }

    /// For a table that is asked often.
    #[inline]
    pub fn quick_hash(&self) -> u64 {
        Value::quick_hash(&*self.0)
    }

    /// A copy of the real node, for the properties that read it.
    pub fn real_state(&self) -> NodeState {
        Node::state(&*self.0)
    }
}

impl Clone for ErasedNode {
    #[inline]
    fn clone(&self) -> Self {
        Self(Node::boxed(&*self.0))
    }

    /// It allocates nothing, so hot loops use it.
    #[inline]
    fn clone_from(&mut self, other: &Self) {
        Node::copy_from(&mut *self.0, &*other.0);
    }
}

impl PartialEq for ErasedNode {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        Value::equals(&*self.0, &*other.0)
    }
}

impl Eq for ErasedNode {}

impl Hash for ErasedNode {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        Value::hash_into(&*self.0, hasher);
    }
}

impl Debug for ErasedNode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Debug::fmt(&self.0, f)
    }
}

/// A message of any protocol.
///
/// The contract makes messages `Copy`, so this one cannot own its value. Each different message is
/// therefore stored once, for as long as the process runs. There are far fewer than node states.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct ErasedMessage(&'static dyn Message);

impl ErasedMessage {
    fn of(message: &(dyn Message + 'static)) -> Self {
        const CACHED: usize = 1024;
        static ALL: LazyLock<Mutex<FxHashSet<&dyn Message>>> = LazyLock::new(Mutex::default);
        thread_local! {
            /// By their hashes. It spares the threads the wait for the lock.
            static RECENT: [Cell<Option<&'static dyn Message>>; CACHED] =
                const { [const { Cell::new(None) }; CACHED] };
        }
        let place = Value::quick_hash(message) as usize % CACHED;
        let recent = RECENT.with(|recent| recent[place].get());
        if let Some(known) = recent.filter(|&known| known == message) {
            return Self(known);
        }
        let mut all = ALL.lock().unwrap_or_else(PoisonError::into_inner);
        let known = all.get(message).copied();
        let stored = known.unwrap_or_else(|| message.leaked());
        all.insert(stored);
        RECENT.with(|recent| recent[place].set(Some(stored)));
        Self(stored)
    }
}

impl Display for ErasedMessage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(self.0, f)
    }
}

impl Debug for ErasedMessage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Debug::fmt(self.0, f)
    }
}

/// A [`Renaming`] from two functions.
pub struct Rename<N, C>(pub N, pub C);

impl<N: FnMut(NodeId) -> NodeId, C: FnMut(Color) -> Color> Renaming for Rename<N, C> {
    fn node(&mut self, id: NodeId) -> NodeId {
        self.0(id)
    }

    fn color(&mut self, color: Color) -> Color {
        self.1(color)
    }
}
