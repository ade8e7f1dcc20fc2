//! Each command: its options, its work, and the record of its result.

/// Makes the JSON of a result that of its `record`.
macro_rules! serialize_as_record {
    ($result:ty) => {
        impl serde::Serialize for $result {
            fn serialize<S: serde::Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
                serde::Serialize::serialize(&self.record(), out)
            }
        }
    };
}

pub(crate) mod check;
pub(crate) mod collect;
pub(crate) mod command;
pub(crate) mod explore;
pub(crate) mod links;
pub(crate) mod probability;
pub(crate) mod prove;
pub(crate) mod replay;
pub(crate) mod run;
pub(crate) mod schedule;
pub(crate) mod sweep;
mod validation;
pub(crate) mod verify;
