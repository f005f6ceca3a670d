use std::ops::{Index, IndexMut};

/// A state of an automaton. States are numbered from 0, so an id indexes a slice.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StateId(u32);

impl StateId {
    /// The state with this number. A number past 32 bits gives an id that no automaton has.
    #[inline]
    pub const fn new(index: usize) -> StateId {
        StateId(if index > u32::MAX as usize { u32::MAX } else { index as u32 })
    }

    /// This state's number.
    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

macro_rules! index_by_state {
    ($($collection:ty),*) => {$(
        impl<T> Index<StateId> for $collection {
            type Output = T;
            #[inline]
            fn index(&self, state: StateId) -> &T {
                &self[state.index()]
            }
        }

        impl<T> IndexMut<StateId> for $collection {
            #[inline]
            fn index_mut(&mut self, state: StateId) -> &mut T {
                &mut self[state.index()]
            }
        }
    )*};
}

index_by_state!([T], Vec<T>);
