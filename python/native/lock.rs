//! Locks that outlive a failure.

use std::sync::{Mutex, MutexGuard, PoisonError};

/// A failure unwinds through locks, and leaves nothing behind them half changed.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
