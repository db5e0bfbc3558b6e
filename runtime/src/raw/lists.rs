//! Builds lists as `Vec::push` does, but with each item written straight to its place.
//!
//! `push` may unwind while it grows the list, and must then drop the item. For that the optimiser
//! builds every item on the native stack first, and the copy from there stalls the processor.

use alloc::vec::Vec;
use core::mem::ManuallyDrop;

/// A list of one, with the room that pushing to an empty one would give it.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn list<T>(item: T) -> Vec<T> {
    let item = ManuallyDrop::new(item);
    let mut list = Vec::with_capacity(if size_of::<T>() <= 1024 { 4 } else { 1 });
    // SAFETY: the list is empty, and has room for at least one item.
    unsafe { write_last(&mut list, ManuallyDrop::into_inner(item)) };
    list
}

/// Adds `item` to the end of `list`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn append<T>(list: &mut Vec<T>, item: T) {
    if list.len() == list.capacity() {
        grow(list);
    }
    // SAFETY: the list has room for one more item.
    unsafe { write_last(list, item) };
}

/// It is `extern "C"` for the reason that [`out_of_step`](super::values::out_of_step) gives.
#[inline(never)]
extern "C" fn grow<T>(list: &mut Vec<T>) {
    list.reserve(1);
}

/// # Safety
///
/// The list's capacity must exceed its length.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn write_last<T>(list: &mut Vec<T>, item: T) {
    let length = list.len();
    // SAFETY: that place is within the allocation, and is initialised before the length covers it.
    unsafe {
        list.as_mut_ptr().add(length).write(item);
        list.set_len(length + 1);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use alloc::string::ToString;

    fn holds_the_same_as_push<T: Clone + PartialEq + core::fmt::Debug>(item: impl Fn(u8) -> T) {
        let mut built = list(item(0));
        let mut twin = alloc::vec![item(0)];
        for number in 1..70 {
            assert_eq!(built, twin);
            append(&mut built, item(number));
            twin.push(item(number));
        }
    }

    #[test]
    fn lists_of_items_of_any_size_are_as_push_makes_them() {
        holds_the_same_as_push(|_| ());
        holds_the_same_as_push(|number| number);
        holds_the_same_as_push(|number| number.to_string());
        holds_the_same_as_push(|number| [number; 2000]);
    }
}
