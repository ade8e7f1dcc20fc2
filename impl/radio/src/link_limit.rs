//! Refuses a graph with too many links before it is stored.

use sinrcolor_properties::Graph;
use sinrcolor_protocol::NodeId;

pub(crate) const MAX_LINKS: usize = 200_000_000;

/// Why a deployment and a radio make no network.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NetworkError {
    /// There are more than [`Network::MAX_LINKS`](crate::Network::MAX_LINKS) pairs of neighbors.
    #[error(
        "the network is past the link limit of 200 million; check the unit of the positions, or \
         use a shorter range"
    )]
    TooManyLinks,
    /// There are more pairs of neighbors than [`Network::with_link_limit`](crate::Network::with_link_limit) was to allow.
    #[error("the network has {links} links, which is more than allowed")]
    OverLinkLimit {
        /// How many there are.
        links: usize,
    },
}

pub(crate) fn graph_within_limit(
    nodes: usize,
    max_links: usize,
    at_most: usize,
    links: impl Iterator<Item = (NodeId, NodeId)> + Clone,
) -> Result<Graph, NetworkError> {
    if at_most > max_links.min(MAX_LINKS) {
        let count = links.clone().take(MAX_LINKS + 1).count();
        check_link_count(count, max_links)?;
    }
    Ok(Graph::from_links(nodes, links))
}

pub(crate) fn check_link_count(links: usize, max_links: usize) -> Result<(), NetworkError> {
    match links {
        _ if links > MAX_LINKS => Err(NetworkError::TooManyLinks),
        _ if links > max_links => Err(NetworkError::OverLinkLimit { links }),
        _ => Ok(()),
    }
}
