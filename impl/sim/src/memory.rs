//! Hints to the memory system. In a large network, waiting for memory is most of the work.

const CACHE_LINE: usize = 64;

/// Starts loading the first cache line of a value.
#[inline(always)]
pub(crate) fn prefetch<T>(value: &T) {
    prefetch_address(std::ptr::from_ref(value).cast());
}

/// Starts loading the first few cache lines of a slice. The processor follows on by itself.
#[inline(always)]
pub(crate) fn prefetch_all<T>(values: &[T]) {
    let last = size_of_val(values).saturating_sub(1);
    for line in 0..3 {
        prefetch_address(
            values
                .as_ptr()
                .cast::<i8>()
                .wrapping_add(last.min(line * CACHE_LINE)),
        );
    }
}

#[inline(always)]
fn prefetch_address(_address: *const i8) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 processor has SSE, and a prefetch neither reads nor faults.
    unsafe {
        std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(_address);
    }
}
