//! Nodes in a sentence.

use sinrcolor_protocol::NodeId;

/// "0", "0 and 1", or "0, 1 and 2".
pub(crate) fn listed(nodes: &[NodeId]) -> String {
    let names: Vec<String> = nodes.iter().map(NodeId::to_string).collect();
    match names.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => names.concat(),
    }
}
