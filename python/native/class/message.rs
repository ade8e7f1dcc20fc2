//! Messages by number. The contract makes a message `Copy`, so it cannot own its value.

use std::fmt;
use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::{LazyLock, Mutex};

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::value::Value;
use crate::lock::lock;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Message {
    /// That of the value. The number depends on which thread comes first, so no hash may use it.
    hash: u64,
    number: u64,
}

/// Each different message of one run or model. They are forgotten when this is dropped.
#[derive(Default)]
pub(super) struct Messages(Mutex<FxHashMap<Value, Message>>);

/// Those of all runs and models, since a message must print without its protocol.
static VALUES: LazyLock<Mutex<Values>> = LazyLock::new(Mutex::default);

#[derive(Default)]
struct Values {
    by_number: FxHashMap<u64, Value>,
    last_number: u64,
}

impl Messages {
    pub(super) fn of(&self, value: &Value) -> Message {
        *lock(&self.0).entry(value.clone()).or_insert_with(|| {
            let mut values = lock(&VALUES);
            values.last_number += 1;
            let number = values.last_number;
            values.by_number.insert(number, value.clone());
            let hash = FxBuildHasher.hash_one(value);
            Message { hash, number }
        })
    }
}

impl Drop for Messages {
    fn drop(&mut self) {
        for message in lock(&self.0).values() {
            lock(&VALUES).by_number.remove(&message.number);
        }
    }
}

impl Message {
    pub(super) fn value(self) -> Value {
        lock(&VALUES).by_number[&self.number].clone()
    }
}

impl Hash for Message {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.hash.hash(hasher);
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.value(), f)
    }
}

impl fmt::Debug for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.value(), f)
    }
}
