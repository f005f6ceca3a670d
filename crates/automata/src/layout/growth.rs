//! How often an entry counts in an estimate of memory, which must hold while its collection grows.

/// A vector that has just doubled has room for twice its entries.
pub const VEC_GROWTH: usize = 2;

/// A hash table that doubles holds its old slots and twice as many new ones.
pub const TABLE_GROWTH: usize = 3;
