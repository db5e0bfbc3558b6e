//! Keeps one contestant from paying for the memory that the one before it has freed.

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
