//! The machine's cores, and hints to its memory system. In a large network, waiting for memory is
//! most of the work.

const CACHE_LINE: usize = 64;

/// `threads`, or for 0 the number of cores.
pub fn threads_or_cores(threads: usize) -> usize {
    match threads {
        0 => std::thread::available_parallelism().map_or(1, usize::from),
        threads => threads,
    }
}

/// Starts loading the cache line in which a value starts.
#[inline(always)]
pub fn prefetch<T>(value: &T) {
    prefetch_address(std::ptr::from_ref(value).cast());
}

/// Starts loading a value, or the first four cache lines and the last of a large one.
#[inline(always)]
pub fn prefetch_whole<T>(value: &T) {
    let start = std::ptr::from_ref(value).cast::<i8>();
    // Alignment keeps the end of a value in the same line as the start of its last part.
    let last = size_of::<T>().saturating_sub(align_of::<T>().min(CACHE_LINE));
    for line in 0..last.div_ceil(CACHE_LINE).min(4) {
        prefetch_address(start.wrapping_add(line * CACHE_LINE));
    }
    prefetch_address(start.wrapping_add(last));
}

/// Starts loading the first cache lines of a slice.
#[inline(always)]
pub fn prefetch_lines<const LINES: usize, T>(values: &[T]) {
    for line in 0..LINES {
        prefetch_address(values.as_ptr().cast::<i8>().wrapping_add(line * CACHE_LINE));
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

/// An empty vector for a table that is read at random. On Linux it asks for huge pages, without
/// which nearly every read also misses the cache of page addresses.
pub fn large_vec<T>(capacity: usize) -> Vec<T> {
    let table: Vec<T> = Vec::with_capacity(capacity);
    #[cfg(target_os = "linux")]
    {
        const HUGE_PAGE: usize = 2 << 20;
        let start = table.as_ptr().cast::<u8>();
        let skipped = start.addr().wrapping_neg() % HUGE_PAGE;
        let length = (capacity * size_of::<T>()).saturating_sub(skipped) / HUGE_PAGE * HUGE_PAGE;
        if length > 0 {
            let first_page = start.wrapping_add(skipped).cast_mut().cast();
            // SAFETY: the pages lie within the vector's allocation, and this advice changes no
            // contents. If it is refused, the table is only slower.
            unsafe { libc::madvise(first_page, length, libc::MADV_HUGEPAGE) };
        }
    }
    table
}

/// Runs `work`, compiled for the processor's widest vectors. That takes `#[inline(always)]` on the
/// closure and on all that it calls.
#[inline(always)]
pub fn vectorized<R>(work: impl FnOnce() -> R) -> R {
    fearless_simd::dispatch!(fearless_simd::Level::new(), _ => work())
}
