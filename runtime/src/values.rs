//! What emitted code does with its stacks of values.

use alloc::vec::Vec;

/// Takes the top value. The automaton has made sure that there is one.
#[inline]
pub fn pop<T>(stack: &mut Vec<T>) -> T {
    match stack.pop() {
        Some(value) => value,
        None => out_of_step(),
    }
}

/// Adds `item` to the list on top of `stack`, without moving the list.
#[inline]
pub fn append<T>(stack: &mut [Vec<T>], item: T) {
    match stack.last_mut() {
        Some(list) => list.push(item),
        None => out_of_step(),
    }
}

/// A list of one, with the room that pushing to an empty one would give it.
#[inline]
pub fn list<T>(item: T) -> Vec<T> {
    let mut list = Vec::with_capacity(if size_of::<T>() <= 1024 { 4 } else { 1 });
    list.push(item);
    list
}

/// Marks what the generator has ruled out.
#[cold]
pub fn out_of_step() -> ! {
    unreachable!("the value stacks follow the automaton")
}
