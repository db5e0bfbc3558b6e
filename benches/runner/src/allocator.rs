//! Measures the heap, and keeps one contestant from paying for what the one before it has freed.

use std::hint::black_box;

/// Stops glibc from returning freed memory to the kernel, which would charge
/// each contestant for page faults that depend on who ran before it.
pub fn keep_freed_memory() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    {
        use std::ffi::c_int;
        unsafe extern "C" {
            safe fn mallopt(parameter: c_int, value: c_int) -> c_int;
        }
        const M_TRIM_THRESHOLD: c_int = -1;
        const M_MMAP_MAX: c_int = -4;
        mallopt(M_TRIM_THRESHOLD, c_int::MAX);
        mallopt(M_MMAP_MAX, 0);
    }
}

/// glibc merges small freed blocks at the next large request, so this makes one.
pub fn merge_freed_blocks() {
    drop(black_box(Vec::<u8>::with_capacity(1 << 16)));
}

/// The bytes that Rust and C have on the heap, with the allocator's own headers. Only glibc can
/// tell; elsewhere this is 0.
pub fn heap_bytes() -> usize {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    {
        /// glibc's `struct mallinfo2`.
        #[repr(C)]
        struct Usage {
            _counts: [usize; 4],
            mapped: usize,
            _small: [usize; 2],
            in_use: usize,
            _free: [usize; 2],
        }
        unsafe extern "C" {
            safe fn mallinfo2() -> Usage;
        }
        let usage = mallinfo2();
        usage.mapped + usage.in_use
    }
    #[cfg(not(all(target_os = "linux", target_env = "gnu")))]
    0
}
