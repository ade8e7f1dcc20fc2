//! Ends with a message when memory runs out in spite of the estimates, where Rust would abort.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::sync::atomic::{AtomicBool, Ordering};

use sinrcolor_lab::Conclusion;
use sinrcolor_lab::text::Size;

use crate::output::{self, exit_code};

/// A `#[global_allocator]` with which running out of memory is exit code 3, and not an abort.
pub struct ExitOnFailure;

// SAFETY: every call goes to `System` unchanged, and none unwinds.
unsafe impl GlobalAlloc for ExitOnFailure {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        or_exit(unsafe { System.alloc(layout) }, layout.size())
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        or_exit(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        or_exit(unsafe { System.realloc(block, layout, size) }, size)
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}

#[inline]
fn or_exit(block: *mut u8, size: usize) -> *mut u8 {
    if block.is_null() {
        exit(size)
    }
    block
}

#[cold]
fn exit(size: usize) -> ! {
    static IS_EXITING: AtomicBool = AtomicBool::new(false);
    thread_local!(static HAS_FAILED: Cell<bool> = const { Cell::new(false) });
    // The cleanup may itself run out of memory, and so may other threads meanwhile.
    if !HAS_FAILED.replace(true) {
        if IS_EXITING.swap(true, Ordering::Relaxed) {
            std::thread::sleep(std::time::Duration::from_secs(5));
        }
        output::note(format_args!(
            "error: out of memory: the system refused {} more, so the work is unfinished; raise \
             the limit on memory, or use a smaller input",
            Size(size as u64)
        ));
        sinrcolor_formats::discard_pending_files();
    }
    // SAFETY: it takes no pointer. Unlike `process::exit`, it runs no code that could allocate.
    unsafe { libc::_exit(exit_code(Conclusion::CutOff).into()) }
}

/// glibc reserves 64 MiB of addresses for each thread's arena, which `ulimit -v` counts as used.
pub(crate) fn share_one_arena_if_limited() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    if sinrcolor_lab::is_address_space_limited() {
        // SAFETY: it takes no pointer, and no other thread has started.
        unsafe { libc::mallopt(libc::M_ARENA_MAX, 1) };
    }
}
