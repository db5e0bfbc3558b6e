//! One stack for the values of all of a grammar's types.
//!
//! A `Vec` for each type would be safe, but a short input would spend half its time allocating
//! them, and each brings its own code to grow and drop. One `Vec` of an enum would copy every value
//! at the size of the largest. Here a value takes its own size, and a word after it holds the *tag*
//! of its type, which every pop checks:
//!
//! ```text
//! | BOTTOM | a Vec, in three words | tag | a u32 | tag |
//! ```
//!
//! A grammar lists its types as the leaves of a tree of pairs, such as
//! `(Leaf<u32>, (Leaf<String>, Leaf<Expr>))`, and names one by its path: `Second<First<Here>>` is
//! `String`. The tag is that path as a number, so no two types of a stack share one.

use alloc::vec::Vec;
use core::marker::PhantomData;
use core::mem::MaybeUninit;

/// A stack of values whose types are the leaves of `Types`.
pub struct ValueStack<Types> {
    words: Words,
    /// Invariant, so that the values stay of the types that `drop_top` was made for.
    types: PhantomData<(Types, Invariant<Types>)>,
}

type Invariant<T> = fn(T) -> T;

/// A leaf of a tree of types.
pub struct Leaf<T>(PhantomData<T>);
/// The path to the leaf that the tree itself is.
pub struct Here;
/// A path into the first half of a pair.
pub struct First<Path>(PhantomData<Path>);
/// A path into the second half of a pair.
pub struct Second<Path>(PhantomData<Path>);

/// A tree of types. No other crate can name this trait or the next, so none can implement them.
pub trait TypeTree {
    /// Pops and drops the top value.
    ///
    /// # Safety
    ///
    /// Its type must be the one that `tag` names in this tree.
    unsafe fn drop_top(words: &mut Words, tag: usize);
}

/// A tree of types with a leaf at `Path`.
pub trait Holds<Path> {
    /// The type at that leaf.
    type Value;
    /// The path in binary, its first step lowest, under a leading 1.
    const TAG: usize;
}

impl<T> Holds<Here> for Leaf<T> {
    type Value = T;
    const TAG: usize = 1;
}

impl<A: Holds<Path>, B, Path> Holds<First<Path>> for (A, B) {
    type Value = A::Value;
    const TAG: usize = 2 * A::TAG;
}

impl<A, B: Holds<Path>, Path> Holds<Second<Path>> for (A, B) {
    type Value = B::Value;
    const TAG: usize = 2 * B::TAG + 1;
}

impl<T> TypeTree for Leaf<T> {
    unsafe fn drop_top(words: &mut Words, _: usize) {
        // SAFETY: the caller says that the top value is a `T`.
        drop(unsafe { words.pop::<T>() });
    }
}

impl<A: TypeTree, B: TypeTree> TypeTree for (A, B) {
    unsafe fn drop_top(words: &mut Words, tag: usize) {
        // SAFETY: the lowest bit of the tag chooses the half, and the rest is the tag within it.
        unsafe {
            if tag & 1 == 0 { A::drop_top(words, tag >> 1) } else { B::drop_top(words, tag >> 1) }
        }
    }
}

impl<Types: TypeTree> Default for ValueStack<Types> {
    #[inline]
    fn default() -> Self {
        let mut buffer = Vec::with_capacity(INITIAL_WORDS);
        buffer.push(MaybeUninit::new(BOTTOM));
        Self { words: Words { buffer, drop_top: Types::drop_top }, types: PhantomData }
    }
}

impl<Types> ValueStack<Types> {
    /// Pushes a value of the type at `Path`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push<Path>(&mut self, value: Types::Value)
    where
        Types: Holds<Path>,
    {
        self.words.push(value, Types::TAG);
    }

    /// Pops the top value. The automaton has made sure that it has the type at `Path`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pop<Path>(&mut self) -> Types::Value
    where
        Types: Holds<Path>,
    {
        self.words.check(Types::TAG);
        // SAFETY: only a value of this type is pushed with this tag.
        unsafe { self.words.pop() }
    }

    /// Adds `item` to the list on top, which has the type at `Path`, without moving the list.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn append<Path, Item>(&mut self, item: Item)
    where
        Types: Holds<Path, Value = Vec<Item>>,
    {
        const { assert!(align_of::<Vec<Item>>() <= align_of::<usize>()) };
        self.words.check(Types::TAG);
        let start = self.words.buffer.len() - words_for::<Vec<Item>>();
        // SAFETY: the tag shows that a list starts there, and a word's alignment is enough for it.
        let list = unsafe { &mut *self.words.buffer.as_mut_ptr().add(start).cast::<Vec<Item>>() };
        super::lists::append(list, item);
    }

    /// Drops the top value, of whichever type.
    #[inline]
    pub fn discard(&mut self) {
        self.words.discard();
    }
}

/// The tag under all values.
const BOTTOM: usize = 0;
/// Most allocators keep blocks of this size at hand.
const INITIAL_WORDS: usize = 128;

/// The stack without its types. Since it is this that has a `Drop`, a [`ValueStack`] may outlive
/// what its values borrow just as far as a `Vec` of them may.
pub struct Words {
    /// [`BOTTOM`], and then each value followed by its tag. So the last word is always a tag.
    buffer: Vec<MaybeUninit<usize>>,
    /// [`TypeTree::drop_top`] of the tree that the tags belong to.
    drop_top: unsafe fn(&mut Words, usize),
}

/// The words that a `T` and its tag take.
#[inline(always)]
const fn words_for<T>() -> usize {
    size_of::<T>().div_ceil(size_of::<usize>()) + 1
}

impl Words {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn push<T>(&mut self, value: T, tag: usize) {
        let start = self.buffer.len();
        let end = start + const { words_for::<T>() };
        if end > self.buffer.capacity() {
            self.grow(end);
        }
        // SAFETY: the buffer has room up to `end`, and the value needs no alignment to be written.
        unsafe {
            let words = self.buffer.as_mut_ptr();
            words.add(start).cast::<T>().write_unaligned(value);
            words.add(end - 1).write(MaybeUninit::new(tag));
            self.buffer.set_len(end);
        }
    }

    /// It is `extern "C"` for the reason that [`out_of_step`] gives.
    #[cold]
    #[inline(never)]
    extern "C" fn grow(&mut self, words: usize) {
        self.buffer.reserve(words - self.buffer.len());
    }

    /// # Safety
    ///
    /// The top value must be a `T`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    unsafe fn pop<T>(&mut self) -> T {
        let start = self.buffer.len() - const { words_for::<T>() };
        // SAFETY: a `T` starts there, and the shorter buffer no longer owns it.
        unsafe {
            self.buffer.set_len(start);
            self.buffer.as_ptr().add(start).cast::<T>().read_unaligned()
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn top_tag(&self) -> usize {
        // SAFETY: the buffer is never empty, and its last word is a tag.
        unsafe { self.buffer.as_ptr().add(self.buffer.len() - 1).read().assume_init() }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn check(&self, tag: usize) {
        if self.top_tag() != tag {
            out_of_step();
        }
    }

    fn discard_all(&mut self) {
        while self.top_tag() != BOTTOM {
            self.discard();
        }
    }

    fn discard(&mut self) {
        match self.top_tag() {
            BOTTOM => out_of_step(),
            // SAFETY: this is the tag of the top value, in the tree of `drop_top`.
            tag => unsafe { (self.drop_top)(self, tag) },
        }
    }
}

impl Drop for Words {
    #[inline]
    fn drop(&mut self) {
        if self.top_tag() != BOTTOM {
            // If a value's `Drop` panics, dropping the guard drops the values under it.
            let guard = Emptier(self);
            guard.0.discard_all();
        }
    }
}

struct Emptier<'a>(&'a mut Words);

impl Drop for Emptier<'_> {
    fn drop(&mut self) {
        self.0.discard_all();
    }
}

/// Marks what the generator has ruled out. It prints a message and aborts the process.
///
/// An `extern "C"` function never unwinds. If this one could, each of a parser's many checks would
/// need code to drop the values that are in locals, and those could not stay in registers.
#[cold]
#[inline(never)]
pub extern "C" fn out_of_step() -> ! {
    unreachable!("the stacks follow the automaton")
}

#[cfg(test)]
mod tests;
