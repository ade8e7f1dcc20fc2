//! The models that are refused.

use sinrcolor_properties::Property;
use sinrcolor_protocol::RadioUse;

/// Why a `Model` cannot be checked.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ModelError {
    /// With no run at all, every property would hold.
    #[error("the model has no run: the graph has no valid coloring from the input palette")]
    NoRun,
    /// From some state in which no message has been missed, every run comes to a slot in which a
    /// node owes both its messages. That takes neighbors that are deaf in different slots.
    #[error(
        "from some state no run keeps both windows: a node's neighbors are deaf in turn, so that it comes to owe both its messages at once. Try longer windows"
    )]
    WindowsTooShort,
    /// A state under other names behaved differently. The search tries this on a sample of states.
    #[error(
        "the protocol's `symmetry` or `rename` is wrong, or a property is not as symmetric as it \
         declares: a renamed node behaves differently. If one id or color is special, such as a \
         sink's, it is not interchangeable. In Python, the declaration is the class's `ids`"
    )]
    FalseSymmetry,
    /// The property is another protocol's.
    #[error("{0} reads a type of node that this protocol does not have")]
    WrongNodeType(Property),
    /// The model has more of something than Stateright's actors have room for.
    #[error("Stateright's actor model takes at most {1} {0}")]
    TooManyForActors(&'static str, u32),
    /// A given leader would reboot as a leader, whatever had happened meanwhile.
    #[error("with reboots the leaders must be elected, not given")]
    RebootsGivenLeaders,
    /// A state does not record who sent in the slot before.
    #[error(
        "the sinr channel needs aligned clocks: on offset clocks a transmission overlaps two slots of every other node, and the model decides receptions one slot at a time. The lossy channel covers every such run, and `probability` samples them"
    )]
    OffsetClocksUnderSinr,
    /// Only the SINR channel on a network has powers.
    #[error("the protocol uses {0}, which only the sinr channel on a deployment can give it")]
    NeedsARadio(RadioUse),
    /// It could be any number.
    #[error(
        "under fading the RSSI can have any value, so a search cannot try them all. Leave out the fading, or let `probability` sample the runs"
    )]
    RssiUnderFading,
    /// The leaders would be given for a graph that the nodes no longer have when they wake.
    #[error("where links change the leaders must be elected, not given")]
    LinkChangesGivenLeaders,
    /// A link is then a matter of the powers.
    #[error(
        "on the sinr channel the links of a deployment follow from its powers, so none can change. Give a bare graph, or another channel"
    )]
    LinkChangesOnARadio,
}
