//! Patterns as they are written.

mod literal;

pub use crate::literal::Literal;

/// More remarks than these would all have the same cause.
const MAX_NOTES: usize = 3;
