//! The calls of actions, and values that depend on all of them.

use std::fmt::Debug;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::rc::Rc;

/// The calls of actions.
pub struct Log {
    /// About one call of `attempt` in so many fails.
    calls_per_failure: u64,
    calls: Vec<String>,
    /// Shared with every value that is alive.
    alive: Rc<()>,
}

/// A value too large for registers, whose drop is noticed.
pub struct Tracked([u64; 3], #[allow(dead_code)] Rc<()>);

impl Debug for Tracked {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.fmt(f)
    }
}

pub trait Value {
    fn from_tracked(tracked: Tracked) -> Self;
}

impl Value for Tracked {
    fn from_tracked(tracked: Tracked) -> Self {
        tracked
    }
}

impl Value for Box<Tracked> {
    fn from_tracked(tracked: Tracked) -> Self {
        Box::new(tracked)
    }
}

impl Value for u64 {
    fn from_tracked(tracked: Tracked) -> Self {
        tracked.0[0]
    }
}

impl Value for () {
    fn from_tracked(_: Tracked) {}
}

impl Log {
    pub fn new(calls_per_failure: u64) -> Self {
        Self { calls_per_failure, calls: Vec::new(), alive: Rc::default() }
    }

    /// A value that depends on all the inputs.
    pub fn record<T: Value>(&mut self, action: usize, inputs: impl Debug) -> T {
        T::from_tracked(self.call(action, &inputs))
    }

    /// The same, but now and then an error.
    pub fn attempt<T: Value>(
        &mut self,
        action: usize,
        inputs: impl Debug,
    ) -> Result<T, Box<dyn std::error::Error + Send + Sync>> {
        let tracked = self.call(action, &inputs);
        if tracked.0[0].is_multiple_of(self.calls_per_failure) {
            Err("refused".into())
        } else {
            Ok(T::from_tracked(tracked))
        }
    }

    #[inline(never)]
    fn call(&mut self, action: usize, inputs: &dyn Debug) -> Tracked {
        self.calls.push(format!("{action}{inputs:?}"));
        let mut hasher = DefaultHasher::new();
        (self.calls.len(), self.calls.last()).hash(&mut hasher);
        Tracked([hasher.finish(), 1, 2], self.alive.clone())
    }

    #[allow(dead_code, reason = "only some grammars ask")]
    pub fn len(&self) -> usize {
        self.calls.len()
    }

    /// The calls, once every value is gone.
    pub fn finish(self) -> Vec<String> {
        assert_eq!(Rc::strong_count(&self.alive), 1, "a value was leaked");
        self.calls
    }
}
