//! A type for each kind of number, so that one cannot stand for another.

/// Defines a 32-bit id that indexes slices and vectors.
#[doc(hidden)]
#[macro_export]
macro_rules! define_id {
    ($(#[$doc:meta])* $visibility:vis $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        $visibility struct $name(u32);

        impl $name {
            /// The id with this number, which must fit 32 bits.
            #[inline]
            $visibility const fn new(index: usize) -> $name {
                debug_assert!(index <= u32::MAX as usize);
                $name(index as u32)
            }

            /// This id's number.
            #[inline]
            $visibility const fn index(self) -> usize {
                self.0 as usize
            }
        }

        $crate::define_id!(@index $name, [T]);
        $crate::define_id!(@index $name, Vec<T>);
    };
    (@index $name:ident, $collection:ty) => {
        impl<T> std::ops::Index<$name> for $collection {
            type Output = T;
            #[inline]
            fn index(&self, id: $name) -> &T {
                &self[id.index()]
            }
        }

        impl<T> std::ops::IndexMut<$name> for $collection {
            #[inline]
            fn index_mut(&mut self, id: $name) -> &mut T {
                &mut self[id.index()]
            }
        }
    };
}

define_id! {
    /// One of an alphabet's [`Classes`](super::Classes).
    pub ClassId
}

define_id! {
    /// A set of classes that a move reads. Each class is the label with its own number.
    pub LabelId
}

define_id! {
    /// A set of symbols in a [`LabelPool`](super::LabelPool), before there are classes.
    pub SetId
}

impl From<ClassId> for LabelId {
    #[inline]
    fn from(class: ClassId) -> LabelId {
        LabelId(class.0)
    }
}
