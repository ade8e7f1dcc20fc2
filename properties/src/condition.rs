//! What a property asks of a network, and what it may look at.

use std::any::{Any, TypeId, type_name};
use std::panic::{AssertUnwindSafe, RefUnwindSafe};

use sinrcolor_protocol::{NodeId, Status};

use crate::erased::AnyProtocol;
use crate::{Graph, Rules, Scene};

/// A question about awake nodes, whose answer is `true` or `Ok` where the property holds. An `Err`
/// lists the nodes at fault.
///
/// `N` is the protocol's [`Node`](sinrcolor_protocol::Protocol::Node), for a condition that reads
/// a node's own state. With `()` it sees only statuses, and fits every protocol.
///
/// Take the narrowest that will do: the simulator asks again wherever something in view changed.
#[non_exhaustive]
pub enum Condition<N = ()> {
    /// Of each node.
    Node(fn(NodeView<'_, N>) -> bool),
    /// Of the two ends of each link, in both orders.
    Link(fn(NodeView<'_, N>, NodeView<'_, N>) -> bool),
    /// Of each node with its neighbors.
    Neighborhood(fn(Neighborhood<'_, N>) -> Result<(), Vec<NodeId>>),
    /// Of all nodes at once.
    Network(fn(NetworkView<'_, N>) -> Result<(), Vec<NodeId>>),
    #[doc(hidden)]
    Closure(Closure),
}

/// For a condition that is made at run time, from a closure.
///
/// A [`Property`](crate::Property) is `Copy` and ends up in results, so what it refers to stays in
/// memory until the program ends. Make each condition once, and not for every run.
impl<N: Any> Condition<N> {
    /// As [`Condition::Node`].
    pub fn node(holds: impl Fn(NodeView<'_, N>) -> bool + Sync + 'static) -> &'static Self {
        Self::leak(Scope::Node, move |scene, node| at_node(&holds, scene, node))
    }

    /// As [`Condition::Link`].
    pub fn link(
        holds: impl Fn(NodeView<'_, N>, NodeView<'_, N>) -> bool + Sync + 'static,
    ) -> &'static Self {
        Self::leak(Scope::Link, move |scene, node| {
            at_links(&holds, scene, node)
        })
    }

    /// As [`Condition::Neighborhood`].
    pub fn neighborhood(
        holds: impl Fn(Neighborhood<'_, N>) -> Result<(), Vec<NodeId>> + Sync + 'static,
    ) -> &'static Self {
        Self::leak(Scope::Neighborhood, move |scene, node| {
            holds(neighborhood(scene, node)?).err()
        })
    }

    /// As [`Condition::Network`].
    pub fn network(
        holds: impl Fn(NetworkView<'_, N>) -> Result<(), Vec<NodeId>> + Sync + 'static,
    ) -> &'static Self {
        Self::leak(Scope::Network, move |scene, _| holds(network(scene)).err())
    }

    fn leak(
        scope: Scope,
        ask: impl Fn(&Scene<'_>, NodeId) -> Option<Vec<NodeId>> + Sync + 'static,
    ) -> &'static Self {
        let ask = AssertUnwindSafe(Box::leak(Box::new(ask)) as &Ask);
        Box::leak(Box::new(Self::Closure(Closure { scope, ask })))
    }
}

/// A condition that was made at run time.
pub struct Closure {
    scope: Scope,
    ask: AssertUnwindSafe<&'static Ask>,
}

/// Gives the nodes at fault when it is asked at a node.
type Ask = dyn Fn(&Scene<'_>, NodeId) -> Option<Vec<NodeId>> + Sync;

/// One awake node.
#[derive(Debug)]
#[non_exhaustive]
pub struct NodeView<'a, N = ()> {
    /// Its id.
    pub id: NodeId,
    /// Its public status.
    pub status: &'a Status,
    /// Its own state.
    pub state: &'a N,
    /// The promise and the numbers that the run is held to.
    pub rules: &'a Rules,
    protocol: AnyProtocol<'a>,
}

impl<'a, N> NodeView<'a, N> {
    /// The protocol that the node runs, with the constants of this run or model.
    ///
    /// # Panics
    ///
    /// If the protocol is no `P`, or a driver of your own has not [given](Scene::with_protocol) it.
    pub fn protocol<P: Any>(&self) -> &'a P {
        self.protocol.get()
    }
}

impl<N> Clone for NodeView<'_, N> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<N> Copy for NodeView<'_, N> {}

/// An awake node and its neighbors.
#[derive(Debug)]
pub struct Neighborhood<'a, N = ()> {
    /// The node.
    pub center: NodeView<'a, N>,
    pub(crate) scene: &'a Scene<'a>,
}

impl<'a, N: Any> Neighborhood<'a, N> {
    /// The neighbors that are awake.
    pub fn neighbors(&self) -> impl Iterator<Item = NodeView<'a, N>> + use<'a, N> {
        let scene = self.scene;
        let all = scene.graph.neighbors(self.center.id).iter();
        all.filter_map(move |&node| view(scene, node))
    }

    /// The number of neighbors, awake or not.
    pub fn degree(&self) -> usize {
        self.scene.graph.neighbors(self.center.id).len()
    }
}

/// The whole network.
#[derive(Debug)]
pub struct NetworkView<'a, N = ()> {
    pub(crate) scene: &'a Scene<'a>,
    state: std::marker::PhantomData<&'a N>,
}

impl<'a, N: Any> NetworkView<'a, N> {
    /// The nodes that are awake, in order of id.
    pub fn nodes(&self) -> impl Iterator<Item = NodeView<'a, N>> + use<'a, N> {
        let scene = self.scene;
        (scene.graph.nodes()).filter_map(move |node| view(scene, node))
    }

    /// The graph, which also has the nodes that sleep or are down.
    pub fn graph(&self) -> &'a Graph {
        self.scene.graph
    }
}

/// `None` while the node sleeps.
#[inline]
fn view<'a, N: Any>(scene: &Scene<'a>, id: NodeId) -> Option<NodeView<'a, N>> {
    let status = scene.status(id)?;
    let given = || scene.states.get(id.index())?.as_ref()?.get();
    let Some(state) = (&() as &dyn Any).downcast_ref().or_else(given) else {
        panic!("a property reads nodes of type {}", type_name::<N>());
    };
    Some(NodeView {
        id,
        status,
        state,
        rules: scene.rules,
        protocol: scene.protocol,
    })
}

#[inline]
pub(crate) fn neighborhood<'a, N: Any>(
    scene: &'a Scene<'a>,
    id: NodeId,
) -> Option<Neighborhood<'a, N>> {
    view(scene, id).map(|center| Neighborhood { center, scene })
}

fn network<'a, N>(scene: &'a Scene<'a>) -> NetworkView<'a, N> {
    NetworkView {
        scene,
        state: std::marker::PhantomData,
    }
}

#[inline]
fn at_node<N: Any>(
    holds: impl Fn(NodeView<'_, N>) -> bool,
    scene: &Scene<'_>,
    node: NodeId,
) -> Option<Vec<NodeId>> {
    (!holds(view(scene, node)?)).then(|| vec![node])
}

#[inline]
fn at_links<N: Any>(
    holds: impl Fn(NodeView<'_, N>, NodeView<'_, N>) -> bool,
    scene: &Scene<'_>,
    node: NodeId,
) -> Option<Vec<NodeId>> {
    let around = neighborhood(scene, node)?;
    let own = around.center;
    let breaks = |&other: &_| !(holds(own, other) && holds(other, own));
    let other = around.neighbors().find(breaks)?;
    Some(vec![node, other.id])
}

/// Where a change at one node can change a condition's answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scope {
    Node,
    Link,
    Neighborhood,
    /// The regions whose load it raises.
    Load,
    Network,
}

/// A [`Condition`] without its type of node.
pub(crate) trait AnyCondition: Sync + RefUnwindSafe {
    fn scope(&self) -> Scope;

    /// The type of node state that it reads, if any.
    fn node_type(&self) -> Option<TypeId> {
        None
    }

    /// The nodes at fault when it is asked at `node`, which a condition on the network ignores.
    fn violation_at(&self, scene: &Scene<'_>, node: NodeId) -> Option<Vec<NodeId>>;
}

impl<N: Any> AnyCondition for Condition<N> {
    fn scope(&self) -> Scope {
        match self {
            Self::Node(_) => Scope::Node,
            Self::Link(_) => Scope::Link,
            Self::Neighborhood(_) => Scope::Neighborhood,
            Self::Network(_) => Scope::Network,
            Self::Closure(closure) => closure.scope,
        }
    }

    fn node_type(&self) -> Option<TypeId> {
        Some(TypeId::of::<N>()).filter(|&node| node != TypeId::of::<()>())
    }

    fn violation_at(&self, scene: &Scene<'_>, node: NodeId) -> Option<Vec<NodeId>> {
        let mut at_fault = match self {
            Self::Node(holds) => at_node(holds, scene, node),
            Self::Link(holds) => at_links(holds, scene, node),
            Self::Neighborhood(holds) => holds(neighborhood(scene, node)?).err(),
            Self::Network(holds) => holds(network(scene)).err(),
            Self::Closure(closure) => (closure.ask.0)(scene, node),
        }?;
        at_fault.sort_unstable();
        at_fault.dedup();
        Some(at_fault)
    }
}
