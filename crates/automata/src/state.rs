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

crate::define_id!(@index StateId, [T]);
crate::define_id!(@index StateId, Vec<T>);
