//! The flags that name a deployment and a radio, the network they make, and the files around it.

mod files;
mod network;
mod radio;
mod reading;

pub(crate) use files::{LabelsOut, check_distinct, destination, open};
pub(crate) use network::{EndOfHeadings, LoadedNetwork, NetworkArgs, NetworkJson};
pub(crate) use radio::{RadioArgs, rounded};
pub(crate) use reading::ReadingArgs;
