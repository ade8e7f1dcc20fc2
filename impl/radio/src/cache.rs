//! Values that other crates work out from a network once, and then share among all its runs.

use std::any::Any;
use std::panic::{AssertUnwindSafe, RefUnwindSafe};
use std::sync::{Arc, OnceLock};

/// At most one value of each type. It is a list that only grows, so a value can be lent out
/// without holding a lock.
#[derive(Clone, Debug, Default)]
pub(crate) struct Cache(OnceLock<Arc<Entry>>);

#[derive(Debug)]
struct Entry {
    /// A `OnceLock` of the entry's type, so that making one value does not hold up the others.
    value: AssertUnwindSafe<Box<dyn Any + Send + Sync>>,
    rest: Cache,
}

impl Cache {
    pub(crate) fn cell<T: Any + Send + Sync + RefUnwindSafe>(&self) -> &OnceLock<T> {
        let entry = self.0.get_or_init(|| {
            Arc::new(Entry {
                value: AssertUnwindSafe(Box::new(OnceLock::<T>::new())),
                rest: Self::default(),
            })
        });
        let cell = entry.value.downcast_ref();
        cell.unwrap_or_else(|| entry.rest.cell())
    }

    pub(crate) fn take<T: Any + Send + Sync + RefUnwindSafe>(&mut self) -> Option<T> {
        let entry = Arc::get_mut(self.0.get_mut()?)?;
        match entry.value.downcast_mut::<OnceLock<T>>() {
            Some(cell) => cell.take(),
            None => entry.rest.take(),
        }
    }
}
